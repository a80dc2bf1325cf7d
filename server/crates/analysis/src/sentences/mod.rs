//! Sentences of a grammar as text: the shortest, random ones, and one that tells two grammars apart.

mod common;
mod compare;
mod spelling;

use bnf_ls_grammar::sentences::{self, Ending, MAX_SENTENCE_LENGTH, RandomSentences};
use bnf_ls_grammar::{Budget, IdVec, Node, RuleId, RuleKind, TerminalId, usefulness};
use rustc_hash::{FxHashMap, FxHashSet};

pub use self::compare::{Compared, Difference};
use crate::text::shorten;
use crate::{Analysis, LimitError};

/// The limit on the length of a sentence that is written out.
pub const MAX_SENTENCE_TOKENS: u32 = 100_000;
/// The step budget of a search. It keeps the search within a few hundred megabytes.
const MAX_STEPS: usize = 30_000_000;
/// How often in a row a random sentence may be one that was drawn before.
const MAX_REPEATED_DRAWS: usize = 100;
/// A hover on a grammar with more nodes does not wait for the shortest sentences to be solved.
const MAX_HOVER_NODES: usize = 20_000;
const MAX_HOVER_TOKENS: u32 = 60;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sentence {
    /// The sentence as an input to parse.
    pub text: String,
    /// Its terminals, as the file spells them.
    pub tokens: Vec<String>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Sentences {
    pub sentences: Vec<Sentence>,
    /// Whether the language is known to have no other sentences, apart from other members of character classes.
    pub is_complete: bool,
    /// Why there are fewer than were asked for, and what was not looked at.
    pub notes: Vec<String>,
}

impl Analysis {
    /// Lists up to `count` distinct sentences, shortest first. Fails if even the shortest passes a limit.
    pub fn shortest_sentences(&self, count: usize) -> Result<Sentences, LimitError> {
        let Some(length) = min_length(self)? else { return Ok(empty_language(self)) };
        let (texts, separator, mut budget) = (self.sample_texts(), self.separator(), Budget::new(MAX_STEPS));
        let mut firsts = FxHashMap::default();
        let letters: IdVec<TerminalId, TerminalId> = (texts.iter())
            .map(|(id, text)| if id == TerminalId::END { id } else { *firsts.entry(text).or_insert(id) })
            .collect();
        let bnf = self.bnf().map_err(|_| LimitError::Repetitions)?;
        let mut listing = sentences::shortest_first(bnf, |it| letters[it], count, &mut budget);
        let note = match listing.ending {
            Ending::Enough => None,
            Ending::Complete if listing.sentences.is_empty() => return Ok(empty_language(self)),
            Ending::Complete if self.has_classes() => {
                Some("there are no other sentences, but for other members of the classes".to_owned())
            }
            Ending::Complete => Some("the language has no other sentences".to_owned()),
            Ending::Unreached(_) if listing.sentences.is_empty() => {
                let (grammar, mut sentence) = (self.grammar(), Vec::new());
                let (start, mut budget) = (grammar.body(grammar.start()), Budget::new(MAX_STEPS));
                let written = self.shortest().write(grammar, start, &mut sentence, &mut budget);
                written.map_err(|_| LimitError::Derivation)?;
                listing.sentences.push(sentence);
                Some(format!(
                    "this shortest sentence has {length} tokens, and the search for others is past its limit"
                ))
            }
            Ending::Unreached(length) if length > MAX_SENTENCE_LENGTH => Some(format!(
                "any other sentence has more than {MAX_SENTENCE_LENGTH} tokens, which is past the limit"
            )),
            Ending::Unreached(length) => Some(format!("the search ran out of steps at {length} tokens")),
        };
        let spell = |terminals: &Vec<TerminalId>| self.sentence(terminals, separator, |it| texts[it].clone());
        Ok(Sentences {
            sentences: listing.sentences.iter().map(spell).collect(),
            is_complete: listing.ending == Ending::Complete,
            notes: note.into_iter().chain(exception_note(self)).collect(),
        })
    }

    /// Draws up to `count` distinct sentences from a seed, each at most `extra` tokens longer than the shortest.
    pub fn random_sentences(&self, count: usize, seed: u64, extra: u32) -> Result<Sentences, LimitError> {
        if min_length(self)?.is_none() {
            return Ok(empty_language(self));
        }
        let (grammar, texts, separator) = (self.grammar(), self.sample_texts(), self.separator());
        let mut random = RandomSentences::new(grammar, self.shortest(), seed);
        let (mut found, mut seen, mut budget) =
            (Sentences::default(), FxHashSet::default(), Budget::new(MAX_STEPS));
        let mut repeats = 0;
        while found.sentences.len() < count && repeats < MAX_REPEATED_DRAWS {
            let Ok(drawn) = random.draw(grammar.body(grammar.start()), extra, &mut budget) else { break };
            let sentence = self.sentence(&drawn, separator, |terminal| {
                self.varied_text(terminal, |bound| random.below(bound))
                    .unwrap_or_else(|| texts[terminal].clone())
            });
            repeats += 1;
            if seen.insert(sentence.text.clone()) {
                found.sentences.push(sentence);
                repeats = 0;
            }
        }
        if found.sentences.len() < count {
            let reason = if repeats == MAX_REPEATED_DRAWS {
                "more draws gave no new sentence"
            } else {
                "the draws ran out of steps"
            };
            found.notes.push(reason.to_owned());
        }
        found.notes.extend(exception_note(self));
        Ok(found)
    }
}

/// Returns a rule's shortest sentence for a hover, unless the grammar is large or the sentence is long.
pub fn shortest_of_rule(analysis: &Analysis, rule: RuleId) -> Option<String> {
    let (grammar, mut sentence) = (analysis.grammar(), Vec::new());
    let shortest = (grammar.nodes().len() <= MAX_HOVER_NODES).then(|| analysis.shortest())?;
    shortest.length(grammar.body(rule)).filter(|&length| length <= MAX_HOVER_TOKENS)?;
    shortest.write(grammar, grammar.body(rule), &mut sentence, &mut Budget::new(MAX_HOVER_NODES)).ok()?;
    let texts = sentence.iter().filter(|&&it| it != TerminalId::END).map(|&it| analysis.sample_text(it));
    let is_lexical = grammar.kind(rule) == RuleKind::Lexical;
    let text = Vec::from_iter(texts).join(if is_lexical || analysis.is_of_characters() { "" } else { " " });
    Some(if text.is_empty() { "ε".to_owned() } else { shorten(&text) })
}

/// Returns the length of the shortest sentence, or `None` if the language is empty.
fn min_length(analysis: &Analysis) -> Result<Option<u32>, LimitError> {
    match analysis.shortest().length(analysis.grammar().body(analysis.grammar().start())) {
        Some(length) if length > MAX_SENTENCE_TOKENS => {
            Err(LimitError::SentenceLength { length, limit: MAX_SENTENCE_TOKENS })
        }
        length => Ok(length),
    }
}

fn empty_language(analysis: &Analysis) -> Sentences {
    let note =
        format!("the language is empty: {} never finishes", analysis.quote_rule(analysis.grammar().start()));
    Sentences { sentences: Vec::new(), is_complete: true, notes: vec![note] }
}

fn exception_note(analysis: &Analysis) -> Option<String> {
    let grammar = analysis.grammar();
    let reachable = usefulness::reachable(grammar, []);
    let node =
        grammar.nodes().find(|&it| grammar.node(it) == Node::Except && reachable[grammar.rule_of(it)])?;
    Some(format!(
        "{} is taken as its left side, so a sentence may be one that it excludes",
        analysis.quote_node(node)
    ))
}
