//! Reads ANTLR 4: combined, lexer and parser grammars, with the files that they import.
//!
//! Lexer rules are over characters. In parser rules a token is a terminal, whether its name or its literal stands
//! there.

mod atom;
mod body;
mod characters;
mod cursor;
mod file;
mod link;
mod rule;
mod vocabulary;

use crate::base::ast::Ast;
use crate::base::spelling::{ClassSpelling, printable};
use crate::base::{
    C_COMMENT, CommentMarks, Descriptor, Dialect, EmptySpelling, Input, Notation, Reading, Repetition,
    TerminalKind, TokenRules, Unreadable, WordJoiner,
};
use crate::text::Span;
use crate::text::characters::{after_trivia, is_word};

use file::File;
use rule::is_token_name;

pub(crate) const ANTLR: Notation = Notation(&Descriptor {
    name: "antlr",
    extensions: &["g4"],
    language_ids: &["antlr", "antlr4"],
    default_target: |_| "antlr",
    order_is_precedence: true,
    token_rules: TokenRules::Fixed,
    shares_names_across_files: true,
    is_implicit_token: |value| is_token_name(value) || value.starts_with('\''),
    has_signature,
    reader: Some(read),
    literal_text,
    has_dialects: false,
    comment_marks: CommentMarks { line: Some("//"), block: Some(C_COMMENT) },
    repetition: Some(Repetition::Postfix),
    empty: EmptySpelling::AlwaysBlank,
    has_actions: true,
    has_prefix_labels: true,
    has_token_aliases: true,
    fragment_modifier: Some("fragment "),
    has_own_tool: true,
    name_punctuation: "",
    word_joiner: WordJoiner::Capital,
    name_problem,
    keywords: Some(|| vec!["EOF", "fragment"]),
    reference_in_code,
    directive_comment: ("//", ""),
    placeholder: "'TODO'",
    spell_character: |code| match printable(code) {
        Some(c) if !matches!(c, '\'' | '\\') => format!("'{c}'"),
        _ => format!("'{}'", characters::escape(code)),
    },
    class_spelling: ClassSpelling {
        escape: characters::escape,
        negated_opener: "~[",
        ..ClassSpelling::REGEX
    },
    ..Descriptor::DEFAULT
});

const RESERVED: &str = "EOF catch channels finally fragment grammar import lexer locals mode options parser private protected \
     public returns throws tokens";

fn read<'t>(&Input { source, text, siblings, .. }: &Input<'t>) -> Result<Ast<'t>, Unreadable> {
    let mut own = File::read(source, text, None)?;
    let mut ast = Ast::new(Dialect::of(ANTLR), std::mem::take(&mut own.comments));
    ast.errors = std::mem::take(&mut own.errors);
    ast.assumptions = std::mem::take(&mut own.assumptions);
    ast.extras.attachments = std::mem::take(&mut own.attachments);
    ast.extras.attachments.sort_by_key(|attachment| attachment.span);
    ast.extras.token_mentions = std::mem::take(&mut own.token_mentions);
    ast.extras.code = std::mem::take(&mut own.code);
    let has_header = own.name.is_some();
    let mut linked = link::link(own, siblings);
    ast.assumptions.append(&mut linked.assumptions);
    ast.extras.linked = std::mem::take(&mut linked.files);
    if linked.rules.is_empty() && has_header {
        return Err(Unreadable::only_declarations(ast.errors.first()));
    }
    vocabulary::resolve(linked, &mut ast);
    Ok(ast)
}

/// Tells whether the file is named as ANTLR's are, or opens with `grammar X;`.
fn has_signature(text: &str, extension: Option<&str>) -> bool {
    let header = || {
        let (first, rest) = next_word(text)?;
        let (keyword, rest) =
            if matches!(first, "lexer" | "parser") { next_word(rest)? } else { (first, rest) };
        Some(keyword == "grammar" && after_trivia(next_word(rest)?.1)?.starts_with(';'))
    };
    ANTLR.has_extension(extension) || header() == Some(true)
}

/// Returns the next word, and what follows it.
fn next_word(text: &str) -> Option<(&str, &str)> {
    let text = after_trivia(text)?;
    Some(text.split_at(text.len() - text.trim_start_matches(is_word).len()))
        .filter(|(word, _)| !word.is_empty())
}

fn name_problem(old: &str, new: &str) -> Option<&'static str> {
    if RESERVED.split_whitespace().any(|word| word == new) {
        return Some("it is a word of ANTLR itself");
    }
    if !new.starts_with(char::is_alphabetic) || !new.chars().all(is_word) {
        return Some("ANTLR takes a letter, then letters, digits and `_`");
    }
    match (is_token_name(old), is_token_name(new)) {
        (true, false) => Some("a token's name starts with a capital"),
        (false, true) => Some("only a token's name starts with a capital"),
        _ => None,
    }
}

/// Finds the `expr` of `$expr.text`, which ANTLR replaces even inside the host's strings.
fn reference_in_code(text: &str, at: usize) -> Span {
    let rest = text[at..].strip_prefix('$').map(|name| name.trim_start_matches(is_word));
    Span::new(at + 1, rest.map_or(at + 1, |rest| text.len() - rest.len()))
}

/// Unquotes a literal of a parser rule. Those of lexer rules are characters, which no parser rule sees.
fn literal_text(reading: &Reading, terminal: bnf_ls_grammar::TerminalId) -> Option<String> {
    let text = &reading.terminals[terminal];
    let value = text.value.strip_prefix('\'')?.strip_suffix('\'')?;
    matches!(text.kind, TerminalKind::Token | TerminalKind::Undefined).then(|| value.to_owned())
}
