//! Why a question about a grammar has no answer.

/// The answer would take more steps or memory than its limit allows.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum LimitError {
    #[error("the sets are past the limit of {0} members in all; an editor's hover shows those of one rule")]
    Sets(usize),
    #[error("the tables of this grammar are past the limit of {0} entries")]
    Rounds(usize),
    #[error("the {class} table is past the limit of {limit} items and entries")]
    Table { class: &'static str, limit: usize },
    #[error(
        "parsing takes more than the limit of {} million steps; a very ambiguous grammar, a huge count or a \
         left-recursive lexer rule can cause that",
        .0 / 1_000_000
    )]
    Parse(usize),
    #[error("splitting the input into tokens takes more than the limit of {} million steps", .0 / 1_000_000)]
    Lexing(usize),
    #[error(
        "parsing takes more than the limit on memory; a long input that needs more than one token of lookahead, a \
         huge tree, a huge count or a left-recursive lexer rule can cause that"
    )]
    ParseSize,
    #[error("the derivation is too long to write out; the tree has a higher limit")]
    ParseDerivation,
    #[error("the input or the grammar is too large for a trace")]
    TraceInput,
    #[error("the trace is past the limit of {0} steps")]
    Trace(usize),
    #[error("the grammar is too large once its counted repetitions are written out")]
    Repetitions,
    #[error("the shortest sentence takes too many steps to derive")]
    Derivation,
    #[error("the shortest sentence has {}{length} tokens, past the limit of {limit}", if *.length == u32::MAX { "at least " } else { "" })]
    SentenceLength { length: u32, limit: u32 },
    #[error("the parser could not confirm a difference of {length} {unit}s")]
    UnconfirmedDifference { length: usize, unit: &'static str },
}
