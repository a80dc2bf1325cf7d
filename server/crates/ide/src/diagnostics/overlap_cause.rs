//! Why one token does not decide a `first-plus-overlap`, and the help that says so.

use bnf_ls_analysis::text::{on_one_line, quote};
use bnf_ls_analysis::{Analysis, Target};
use bnf_ls_grammar::ambiguity::Ambiguity;
use bnf_ls_grammar::explain::{EndlessPrefix, Growth, Piece};

use super::overlap_groups::Group;
use super::{ambiguous, dangling_else, first_plus_overlap};

/// What a search has proved about an overlap.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OverlapCause {
    DanglingElse,
    /// Some sentence has two trees that diverge at the overlap.
    Ambiguous,
    /// This many tokens decide it, and no fewer.
    NeedsTokens(usize),
    /// Two branches can start with the same tokens, however many are looked at.
    PrefixOfAnyLength,
    /// The searches ended without proving any of the others.
    Unknown,
}

/// A cause with its proof.
pub(crate) enum Evidence {
    /// The shape proves it, so the two trees only illustrate it.
    DanglingElse(Option<Ambiguity>),
    Ambiguous(Ambiguity),
    NeedsTokens(usize),
    PrefixOfAnyLength(EndlessPrefix),
    None,
}

impl OverlapCause {
    /// Returns the name that JSON gives it.
    pub fn name(self) -> &'static str {
        match self {
            Self::DanglingElse => "dangling-else",
            Self::Ambiguous => "ambiguous",
            Self::NeedsTokens(_) => "needs-tokens",
            Self::PrefixOfAnyLength => "prefix-of-any-length",
            Self::Unknown => "unknown",
        }
    }

    /// Says it in a few words, as a clause that can stand alone.
    pub fn phrase(self) -> String {
        match self {
            Self::DanglingElse => "this is the dangling else".to_owned(),
            Self::Ambiguous => "the grammar is ambiguous here".to_owned(),
            Self::NeedsTokens(tokens) => format!("it needs {tokens} tokens of lookahead"),
            Self::PrefixOfAnyLength => "both ways can start with a prefix of any length".to_owned(),
            Self::Unknown => "no cause was found within the search's budget".to_owned(),
        }
    }
}

impl Evidence {
    pub fn cause(&self) -> OverlapCause {
        match self {
            Self::DanglingElse(_) => OverlapCause::DanglingElse,
            Self::Ambiguous(_) => OverlapCause::Ambiguous,
            Self::NeedsTokens(tokens) => OverlapCause::NeedsTokens(*tokens),
            Self::PrefixOfAnyLength(_) => OverlapCause::PrefixOfAnyLength,
            Self::None => OverlapCause::Unknown,
        }
    }

    pub fn ambiguity(&self) -> Option<&Ambiguity> {
        match self {
            Self::DanglingElse(ambiguity) => ambiguity.as_ref(),
            Self::Ambiguous(ambiguity) => Some(ambiguity),
            _ => None,
        }
    }
}

/// Writes the help of an overlap once the searches are done: the cause, and then the way out. That is `rewrite`, if
/// one helps.
pub(crate) fn help(
    analysis: &Analysis,
    group: &Group,
    evidence: &Evidence,
    rewrite: Option<String>,
) -> String {
    if let Some(help) = dangling_else::help_for_overlap(analysis, group.first()) {
        return help;
    }
    let has_rewrite = rewrite.is_some();
    let way_out = rewrite.unwrap_or_else(|| first_plus_overlap::way_out(analysis, group));
    match evidence {
        Evidence::None if has_rewrite => way_out,
        Evidence::Ambiguous(ambiguity) => {
            let statement = ambiguous::statement(analysis, ambiguity);
            format!("ambiguous: {statement}, so no lookahead decides it; {way_out}")
        }
        Evidence::NeedsTokens(tokens) => {
            let target =
                Target::with_lookahead(*tokens).filter(|it| it.lookahead() > analysis.target.lookahead());
            let or_target = target.map(|target| format!(", or set the target `{}`", target.name()));
            format!("needs {tokens} tokens; {way_out}{}", or_target.unwrap_or_default())
        }
        Evidence::PrefixOfAnyLength(prefix) => {
            let prefix = quote_prefix(analysis, prefix);
            format!(
                "both can start with {prefix} has any length, so no fixed lookahead decides it; {way_out}"
            )
        }
        Evidence::DanglingElse(_) | Evidence::None => format!("{}; {way_out}", evidence.cause().phrase()),
    }
}

/// Quotes the prefix, and names the part of it that grows.
fn quote_prefix(analysis: &Analysis, prefix: &EndlessPrefix) -> String {
    let grammar = analysis.grammar();
    let word = |piece: &Piece| match *piece {
        Piece::Token(atom) => analysis.sample_of_atom(atom),
        Piece::Phrase(node) if grammar.parent(node).is_none() => {
            analysis.reading.rules[grammar.rule_of(node)].spelling.clone()
        }
        Piece::Phrase(node) => analysis.reading.show(analysis.reading.written_node(node)),
    };
    let words = |pieces: &[Piece]| Vec::from_iter(pieces.iter().map(word));
    let (end, subject) = match &prefix.growth {
        Growth::Cycle(round) => (format!("{{ {} }}", words(round).join(" ")), "which".to_owned()),
        Growth::Rule(body) => {
            let name = word(&Piece::Phrase(*body));
            let subject =
                if prefix.start.is_empty() { "which".to_owned() } else { format!("and {}", quote(&name)) };
            (name, subject)
        }
    };
    format!("`{}`, {subject}", on_one_line(&[words(&prefix.start), vec![end]].concat().join(" ")))
}
