//! Sentences of a grammar as text: the shortest, random ones, and one that tells two grammars apart.

mod common;
mod compare;
mod spelling;

use bnf_ls_grammar::sentences::{self, Ending, LONGEST_SEARCHED, RandomSentences};
use bnf_ls_grammar::{Budget, IdVec, Node, RuleId, TerminalId, usefulness};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Analysis;
use crate::analysis::NO_GRAMMAR;
use crate::facts::Facts;
use crate::wording::shorten;
pub use compare::{Compared, Difference};

/// The most tokens of a sentence that is written out.
pub const LONGEST_SENTENCE: u32 = 100_000;
/// It keeps a search within a few hundred megabytes.
const STEPS: usize = 30_000_000;
/// How often in a row a random sentence may be one that was drawn before.
const DRAWS: usize = 100;
/// A hover on a grammar with more nodes does not wait for the shortest sentences to be solved.
const LARGEST_FOR_HOVER: usize = 20_000;
const LONGEST_IN_HOVER: u32 = 60;
const TOO_LARGE: &str = "the grammar is too large once its counted repetitions are written out";

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sentence {
    /// As a parser would read it.
    pub text: String,
    /// As the file spells them.
    pub tokens: Vec<String>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Sentences {
    pub sentences: Vec<Sentence>,
    /// The language is known to have no others, but for the characters chosen for classes.
    pub is_complete: bool,
    /// Why there are fewer than were asked for, and what was not looked at.
    pub notes: Vec<String>,
}

impl Analysis {
    /// Distinct, and shortest first. The error says which limit is passed.
    pub fn shortest_sentences(&self, count: usize) -> Result<Sentences, String> {
        let facts = self.facts().ok_or(NO_GRAMMAR)?;
        let Some(least) = least_length(facts)? else { return Ok(empty_language(facts)) };
        let (texts, separator, mut budget) = (facts.sample_texts(), facts.separator(), Budget::new(STEPS));
        let mut firsts = FxHashMap::default();
        let letters: IdVec<TerminalId, TerminalId> = (texts.iter())
            .map(|(id, text)| if id == TerminalId::END { id } else { *firsts.entry(text).or_insert(id) })
            .collect();
        let bnf = facts.bnf().map_err(|_| TOO_LARGE)?;
        let mut listing = sentences::shortest_first(bnf, |it| letters[it], count, &mut budget);
        let note = match listing.ending {
            Ending::Enough => None,
            Ending::Complete if listing.sentences.is_empty() => return Ok(empty_language(facts)),
            Ending::Complete if facts.has_classes() => {
                Some("there are no other sentences, but for other members of the classes".to_owned())
            }
            Ending::Complete => Some("the language has no other sentences".to_owned()),
            Ending::Unreached(_) if listing.sentences.is_empty() => {
                let (grammar, mut sentence) = (facts.grammar(), Vec::new());
                (facts.shortest().write(
                    grammar,
                    grammar.body(grammar.start()),
                    &mut sentence,
                    &mut Budget::new(STEPS),
                ))
                .map_err(|_| "the shortest sentence takes too many steps to derive")?;
                listing.sentences.push(sentence);
                Some(format!(
                    "this shortest sentence has {least} tokens, and the search for others is past its limit"
                ))
            }
            Ending::Unreached(length) if length > LONGEST_SEARCHED => Some(format!(
                "any other sentence has more than {LONGEST_SEARCHED} tokens, which is past the limit"
            )),
            Ending::Unreached(length) => Some(format!("the search ran out of steps at {length} tokens")),
        };
        Ok(Sentences {
            sentences: listing
                .sentences
                .iter()
                .map(|it| facts.sentence(it, separator, |it| texts[it].clone()))
                .collect(),
            is_complete: listing.ending == Ending::Complete,
            notes: note.into_iter().chain(exception_note(facts)).collect(),
        })
    }

    /// Distinct, the same for the same seed, and each at most `extra` tokens longer than the shortest.
    pub fn random_sentences(&self, count: usize, seed: u64, extra: u32) -> Result<Sentences, String> {
        let facts = self.facts().ok_or(NO_GRAMMAR)?;
        if least_length(facts)?.is_none() {
            return Ok(empty_language(facts));
        }
        let (grammar, texts, separator) = (facts.grammar(), facts.sample_texts(), facts.separator());
        let mut random = RandomSentences::new(grammar, facts.shortest(), seed);
        let (mut found, mut seen, mut budget) =
            (Sentences::default(), FxHashSet::default(), Budget::new(STEPS));
        let mut repeats = 0;
        while found.sentences.len() < count && repeats < DRAWS {
            let Ok(drawn) = random.draw(grammar.body(grammar.start()), extra, &mut budget) else { break };
            let sentence = facts.sentence(&drawn, separator, |terminal| {
                facts
                    .varied_text(terminal, |bound| random.below(bound))
                    .unwrap_or_else(|| texts[terminal].clone())
            });
            repeats += 1;
            if seen.insert(sentence.text.clone()) {
                found.sentences.push(sentence);
                repeats = 0;
            }
        }
        if found.sentences.len() < count {
            let reason = if repeats == DRAWS {
                "more draws gave no new sentence"
            } else {
                "the draws ran out of steps"
            };
            found.notes.push(reason.to_owned());
        }
        found.notes.extend(exception_note(facts));
        Ok(found)
    }
}

/// For a hover: the tokens of a rule's shortest sentence, unless that takes long or is long.
pub(crate) fn shortest_of_rule(facts: &Facts, rule: RuleId) -> Option<String> {
    let (grammar, mut sentence) = (facts.grammar(), Vec::new());
    let shortest = (grammar.nodes().len() <= LARGEST_FOR_HOVER).then(|| facts.shortest())?;
    shortest.length(grammar.body(rule)).filter(|&length| length <= LONGEST_IN_HOVER)?;
    shortest.write(grammar, grammar.body(rule), &mut sentence, &mut Budget::new(LARGEST_FOR_HOVER)).ok()?;
    let texts = sentence.iter().filter(|&&it| it != TerminalId::END).map(|&it| facts.sample_text(it));
    let is_lexical = grammar.kind(rule) == bnf_ls_grammar::RuleKind::Lexical;
    let text = Vec::from_iter(texts).join(if is_lexical || facts.is_of_characters() { "" } else { " " });
    Some(if text.is_empty() { "ε".to_owned() } else { shorten(&text) })
}

/// `None` if there is no sentence.
fn least_length(facts: &Facts) -> Result<Option<u32>, String> {
    let past = |length: String| {
        format!("the shortest sentence has {length} tokens, past the limit of {LONGEST_SENTENCE}")
    };
    match facts.shortest().length(facts.grammar().body(facts.grammar().start())) {
        Some(u32::MAX) => Err(past(format!("at least {}", u32::MAX))),
        Some(length) if length > LONGEST_SENTENCE => Err(past(length.to_string())),
        length => Ok(length),
    }
}

fn empty_language(facts: &Facts) -> Sentences {
    let note = format!("the language is empty: {} never finishes", facts.quote_rule(facts.grammar().start()));
    Sentences { sentences: Vec::new(), is_complete: true, notes: vec![note] }
}

fn exception_note(facts: &Facts) -> Option<String> {
    let grammar = facts.grammar();
    let reachable = usefulness::reachable(grammar, []);
    let node =
        grammar.nodes().find(|&it| grammar.node(it) == Node::Except && reachable[grammar.rule_of(it)])?;
    Some(format!(
        "{} is taken as its left side, so a sentence may be one that it excludes",
        facts.quote_node(node)
    ))
}
