//! The page of each code. It is the comment that the code's file opens with, whose examples run as tests.

use crate::Code;

impl Code {
    /// What the code means, with a bad and a good example, in Markdown.
    pub fn page(self) -> String {
        let lines = self.comment().map(|line| format!("{line}\n"));
        format!("# {}\n\n{}", self.name(), String::from_iter(lines))
    }

    /// The page's first paragraph, on one line.
    pub fn summary(self) -> String {
        Vec::from_iter(self.comment().take_while(|line| !line.is_empty())).join(" ")
    }

    fn comment(self) -> impl Iterator<Item = &'static str> {
        let lines = self.source().lines().map_while(|line| line.strip_prefix("//!"));
        lines.map(|line| line.strip_prefix(' ').unwrap_or(line))
    }

    fn source(self) -> &'static str {
        match self {
            Self::SyntaxError => include_str!("syntax_error.rs"),
            Self::UnsupportedNotation => include_str!("unsupported_notation.rs"),
            Self::TooLarge => include_str!("too_large.rs"),
            Self::InvalidDirective => include_str!("invalid_directive.rs"),
            Self::SkippedText => include_str!("skipped_text.rs"),
            Self::UndefinedRule => include_str!("undefined_rule.rs"),
            Self::UnreachableRule => include_str!("unreachable_rule.rs"),
            Self::UnproductiveRule => include_str!("unproductive_rule.rs"),
            Self::DuplicateRule => include_str!("duplicate_rule.rs"),
            Self::DuplicateAlternative => include_str!("duplicate_alternative.rs"),
            Self::Cycle => include_str!("cycle.rs"),
            Self::NullableRepetition => include_str!("nullable_repetition.rs"),
            Self::LeftRecursion => include_str!("left_recursion.rs"),
            Self::CommonPrefix => include_str!("common_prefix.rs"),
            Self::FirstPlusOverlap => include_str!("first_plus_overlap.rs"),
            Self::ShiftReduce => include_str!("shift_reduce.rs"),
            Self::ReduceReduce => include_str!("reduce_reduce.rs"),
            Self::Ambiguous => include_str!("ambiguous.rs"),
            Self::FailedExample => include_str!("failed_example.rs"),
        }
    }
}
