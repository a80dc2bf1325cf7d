//! Finds the terminals on which two grammars that both define their tokens are compared: one for each kind of text.
//!
//! So names play no part, and a text that only one lexer takes for a token can appear in a sentence.

use bnf_ls_grammar::TerminalId;
use bnf_ls_syntax::TerminalKind;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Analysis;
use crate::lexemes::pairing;
use crate::text::{counted, list, quote};

/// All texts that are the same tokens in one grammar, and also in the other.
pub(super) struct TokenKind {
    pub text: String,
    pub terminals: [Vec<TerminalId>; 2],
}

pub(super) struct TokenKinds {
    pub kinds: Vec<TokenKind>,
    /// What is left out in each grammar.
    pub notes: [Vec<String>; 2],
}

impl TokenKinds {
    pub fn new(pair: [&Analysis; 2]) -> Self {
        let (found, mut notes) = (pairing(pair), [Vec::new(), Vec::new()]);
        notes[0].extend(found.only_up_to.map(|length| {
            format!(
                "the tokens of the two grammars are compared only on texts of up to {}",
                counted(length, "character")
            )
        }));
        for side in 0..2 {
            let mut skipped = found
                .kinds
                .iter()
                .filter(|(types, _)| types[side] == Some(Vec::new()) && types[1 - side].is_none());
            let sample = skipped.next();
            notes[side].extend(sample.map(|(_, text)| {
                format!("only this grammar skips {}; skipped text is not compared", quote(text))
            }));
        }
        let kind = |(types, text): ([Option<_>; 2], String)| TokenKind {
            text,
            terminals: types.map(Option::unwrap_or_default),
        };
        let mut kinds = Vec::from_iter(found.kinds.into_iter().map(kind));
        let by_name = paired_by_name(pair, &kinds);
        for side in 0..2 {
            let own = FxHashSet::from_iter(by_name.iter().map(|it| it[side]));
            kinds.iter_mut().for_each(|kind| kind.terminals[side].retain(|it| !own.contains(it)));
            let defined = by_name.iter().filter(|it| !is_only_named(pair[side], it[side]));
            notes[side].extend(by_name_note(pair[side], defined.map(|it| it[side]).collect()));
        }
        kinds.extend(by_name.into_iter().map(|terminals| TokenKind {
            text: pair[0].reading.terminals[terminals[0]].value.clone(),
            terminals: terminals.map(|terminal| vec![terminal]),
        }));
        kinds.retain(|kind| kind.terminals.iter().any(|own| !own.is_empty()));
        Self { kinds, notes }
    }
}

/// Says that what some tokens match was not compared, if there are any.
pub(super) fn by_name_note(analysis: &Analysis, tokens: Vec<TerminalId>) -> Option<String> {
    let names = list(tokens.iter().map(|&it| quote(&analysis.reading.terminals[it].spelling)));
    let (verb, object) = if tokens.len() == 1 { ("is", "it matches") } else { ("are", "they match") };
    (!tokens.is_empty()).then(|| format!("{names} {verb} compared by name, not by what {object}"))
}

/// Pairs the tokens of one name that only one grammar defines, or for which neither lexer has a text.
fn paired_by_name(pair: [&Analysis; 2], kinds: &[TokenKind]) -> Vec<[TerminalId; 2]> {
    let with_text =
        [0, 1].map(|side| FxHashSet::from_iter(kinds.iter().flat_map(|it| &it.terminals[side]).copied()));
    let exact = pair.map(|it| {
        FxHashMap::from_iter(named_tokens(it).map(|(_, id)| (&it.reading.terminals[id].value, id)))
    });
    // Case is ignored only among the names that have no exact twin.
    let has_twin =
        |side: usize, id: TerminalId| exact[1 - side].contains_key(&pair[side].reading.terminals[id].value);
    let theirs = FxHashMap::from_iter(named_tokens(pair[1]).filter(|&(_, id)| !has_twin(1, id)));
    let twin = |name: &String, own: TerminalId| {
        exact[1].get(&pair[0].reading.terminals[own].value).or_else(|| theirs.get(name))
    };
    let pairs = named_tokens(pair[0]).filter_map(|(name, own)| Some([own, *twin(&name, own)?]));
    let is_paired = |it: &[TerminalId; 2]| {
        let is_open = |side: usize| is_only_named(pair[side], it[side]);
        let is_keyword = |side: usize| {
            pair[side]
                .literal_of_token(it[side])
                .is_some_and(|text| text == pair[1 - side].reading.terminals[it[1 - side]].value)
        };
        let is_seen = |side: usize| {
            pair[side].reading.lexicon.rule_of_token(it[side]).is_none_or(|rule| rule.reaches_parser())
        };
        is_open(0) != is_open(1) && !is_keyword(0) && !is_keyword(1)
            || (0..2).all(|side| !with_text[side].contains(&it[side]) && is_seen(side))
    };
    pairs.filter(is_paired).collect()
}

/// Lists the terminals that are names, each with its name in lower case.
pub(super) fn named_tokens(analysis: &Analysis) -> impl Iterator<Item = (String, TerminalId)> {
    let is_name = |kind| matches!(kind, TerminalKind::Token | TerminalKind::Word | TerminalKind::Undefined);
    let names = analysis.reading.terminals.iter().filter(move |(_, text)| is_name(text.kind));
    names.map(|(terminal, text)| (text.value.to_lowercase(), terminal))
}

/// Returns whether the grammar does not say what a token matches. A default pattern is only a guess.
pub(super) fn is_only_named(analysis: &Analysis, terminal: TerminalId) -> bool {
    analysis.reading.lexicon.rule_of_token(terminal).is_none()
        && !analysis.has_own_pattern(terminal)
        && analysis.literal_of_token(terminal).is_none()
}
