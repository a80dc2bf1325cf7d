//! The EBNF of W3C specifications: `[7] a ::= b* [a-z] #x20`.

use crate::base::spelling::{ClassSpelling, printable, quoted_character};
use crate::base::{C_COMMENT, CommentMarks, Descriptor, Notation, Repetition, WordJoiner};

pub(crate) const W3C: Notation = Notation(&Descriptor {
    name: "w3c",
    comment_marks: CommentMarks { line: None, block: Some(C_COMMENT) },
    repetition: Some(Repetition::Postfix),
    word_joiner: WordJoiner::Mark('_'),
    directive_comment: ("/*", " */"),
    spell_character: |code| if printable(code).is_some() { quoted_character(code) } else { escape(code) },
    class_spelling: ClassSpelling { escape, also_escaped: "# ", ..ClassSpelling::REGEX },
    ..Descriptor::DEFAULT
});

fn escape(code: u32) -> String {
    format!("#x{code:X}")
}
