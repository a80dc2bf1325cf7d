//! Gives the page of each code. It is the comment that the code's file opens with, whose examples run as tests.

use bnf_ls_analysis::Code;

/// Returns the page in Markdown: what the code means, with a bad and a good example.
pub fn page(code: Code) -> String {
    let lines = comment(code).map(|line| format!("{line}\n"));
    format!("# {}\n\n{}", code.name(), String::from_iter(lines))
}

/// Returns the page's first paragraph, on one line.
pub fn summary(code: Code) -> String {
    Vec::from_iter(comment(code).take_while(|line| !line.is_empty())).join(" ")
}

fn comment(code: Code) -> impl Iterator<Item = &'static str> {
    let lines = source(code).lines().map_while(|line| line.strip_prefix("//!"));
    lines.map(|line| line.strip_prefix(' ').unwrap_or(line))
}

fn source(code: Code) -> &'static str {
    match code {
        Code::SyntaxError => include_str!("syntax_error.rs"),
        Code::UnsupportedNotation => include_str!("unsupported_notation.rs"),
        Code::TooLarge => include_str!("too_large.rs"),
        Code::InvalidDirective => include_str!("invalid_directive.rs"),
        Code::SkippedText => include_str!("skipped_text.rs"),
        Code::UndefinedRule => include_str!("undefined_rule.rs"),
        Code::UnreachableRule => include_str!("unreachable_rule.rs"),
        Code::UnproductiveRule => include_str!("unproductive_rule.rs"),
        Code::UnquotedTerminal => include_str!("unquoted_terminal.rs"),
        Code::DuplicateRule => include_str!("duplicate_rule.rs"),
        Code::DuplicateAlternative => include_str!("duplicate_alternative.rs"),
        Code::ShadowedToken => include_str!("shadowed_token.rs"),
        Code::Cycle => include_str!("cycle.rs"),
        Code::NullableRepetition => include_str!("nullable_repetition.rs"),
        Code::LeftRecursion => include_str!("left_recursion.rs"),
        Code::CommonPrefix => include_str!("common_prefix.rs"),
        Code::FirstPlusOverlap => include_str!("first_plus_overlap.rs"),
        Code::ShiftReduce => include_str!("shift_reduce.rs"),
        Code::ReduceReduce => include_str!("reduce_reduce.rs"),
        Code::Ambiguous => include_str!("ambiguous.rs"),
        Code::FailedExample => include_str!("failed_example.rs"),
    }
}
