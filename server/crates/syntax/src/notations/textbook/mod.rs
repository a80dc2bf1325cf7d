//! The notation of courses and textbooks: `E -> T E' | ε`.

use crate::base::{Descriptor, EmptySpelling, Notation, TokenRules, WordJoiner};

pub(crate) const TEXTBOOK: Notation = Notation(&Descriptor {
    name: "textbook",
    extensions: &["grammar"],
    allows_bare_punctuation: true,
    is_for_exercises: true,
    token_rules: TokenRules::Declared,
    empty: EmptySpelling::Epsilon,
    word_joiner: WordJoiner::Prime,
    ..Descriptor::DEFAULT
});
