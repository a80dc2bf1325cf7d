//! The GBNF of llama.cpp: `root ::= [a-z]+ "x"{2,5}`.

use crate::base::spelling::{c_escape, quoted_character};
use crate::base::{CommentMarks, Descriptor, Notation, Repetition, TokenRules};
use crate::text::characters::is_alphanumeric_or_hyphen;

pub(crate) const GBNF: Notation = Notation(&Descriptor {
    name: "gbnf",
    extensions: &["gbnf"],
    language_ids: &["gbnf"],
    default_target: |_| "backtracking",
    strings_are_characters: true,
    token_rules: TokenRules::Fixed,
    start_rule: Some("root"),
    has_dialects: false,
    comment_marks: CommentMarks { line: Some("#"), block: None },
    repetition: Some(Repetition::Postfix),
    has_own_tool: true,
    name_problem: |_, name| {
        (!name.chars().all(is_alphanumeric_or_hyphen)).then_some("GBNF takes letters, digits and `-`")
    },
    reserved_meaning: |_, name| (name == "root").then_some("the start of every GBNF grammar"),
    spell_character: |code| match char::from_u32(code) {
        Some('"' | '\\') => format!("\"{}\"", c_escape(code)),
        _ => quoted_character(code),
    },
    continues_lines: false,
    ..Descriptor::DEFAULT
});
