//! The EBNF of ISO 14977 and of Wirth: `a = b, { c } ;` or `A = B { C } .`

use crate::base::{CommentMarks, Descriptor, EmptySpelling, ISO_COMMENT, Notation, WordJoiner};

pub(crate) const EBNF: Notation = Notation(&Descriptor {
    name: "ebnf",
    extensions: &["ebnf"],
    language_ids: &["ebnf"],
    comment_marks: CommentMarks { line: None, block: Some(ISO_COMMENT) },
    empty: EmptySpelling::Blank,
    has_iso_operators: true,
    word_joiner: WordJoiner::Mark('_'),
    directive_comment: ("(*", " *)"),
    ..Descriptor::DEFAULT
});
