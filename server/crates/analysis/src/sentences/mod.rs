//! Sentences of a grammar as text: the shortest, random ones, and one that tells two grammars apart.

mod common;
mod compare;
mod spelling;
mod token_kinds;
mod writer;

use bnf_ls_grammar::sentences::{self, Ending, MAX_SENTENCE_LENGTH, RandomSentences};
use bnf_ls_grammar::{Budget, IdVec, RuleId, RuleKind, TerminalId};
use rustc_hash::{FxHashMap, FxHashSet};

pub use self::compare::{Compared, Difference};
use self::writer::Writer;
use crate::text::{counted, quote, shorten};
use crate::{Analysis, LimitError};

/// The limit on the length of a sentence that is written out.
pub const MAX_SENTENCE_TOKENS: u32 = 100_000;
/// The step budget of a search. It keeps the search within a few hundred megabytes.
const MAX_STEPS: usize = 30_000_000;
/// How often in a row a random sentence may be one that was drawn before.
const MAX_REPEATED_DRAWS: usize = 100;
/// How many more sentences than were asked for are looked at, where the parser rejects some.
const MAX_REJECTED: usize = 1000;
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
        let (mut writer, mut budget) = (Writer::new(self), Budget::new(MAX_STEPS));
        let mut firsts = FxHashMap::default();
        let letter =
            |id| if id == TerminalId::END { id } else { *firsts.entry(writer.first_text(id)).or_insert(id) };
        let letters: IdVec<TerminalId, TerminalId> = self.reading.terminals.ids().map(letter).collect();
        let has_variants = letters.ids().any(|it| writer.has_variants(it));
        let bnf = self.bnf().map_err(|_| LimitError::Repetitions)?;
        let mut random = RandomSentences::new(self.grammar(), self.shortest(), 0);
        let mut write = |it: &[TerminalId]| writer.write(it, false, &mut |bound| random.below(bound));
        let (mut found, mut wanted) = (Found::default(), count);
        // A longer listing starts with the shorter one, so only its new sentences are written.
        let mut ending = loop {
            let listing = sentences::shortest_first(bnf, |it| letters[it], wanted, &mut budget);
            let mut new = listing.sentences.iter().skip(found.accepted.len() + found.rejected.len());
            while found.accepted.len() < count
                && let Some(terminals) = new.next()
            {
                found.add(write(terminals));
            }
            match listing.ending {
                _ if found.accepted.len() == count => break Ending::Enough,
                Ending::Enough if wanted < count + MAX_REJECTED => {
                    wanted = (wanted * 4).min(count + MAX_REJECTED)
                }
                other => break other,
            }
        };
        let is_empty = found.accepted.is_empty() && found.rejected.is_empty();
        if ending == Ending::Complete && !found.rejected.is_empty() {
            // Another text of a rejected sentence may be accepted.
            ending = Ending::Enough;
        }
        let note = match ending {
            Ending::Enough => None,
            Ending::Complete if is_empty => return Ok(empty_language(self)),
            Ending::Complete if has_variants => {
                Some("there are no other sentences, but for other texts of the tokens".to_owned())
            }
            Ending::Complete if self.has_classes() => {
                Some("there are no other sentences, but for other members of the classes".to_owned())
            }
            Ending::Complete => Some("the language has no other sentences".to_owned()),
            Ending::Unreached(_) if is_empty => {
                let (grammar, mut sentence) = (self.grammar(), Vec::new());
                let (start, mut budget) = (grammar.body(grammar.start()), Budget::new(MAX_STEPS));
                let written = self.shortest().write(grammar, start, &mut sentence, &mut budget);
                written.map_err(|_| LimitError::Derivation)?;
                found.add(write(&sentence));
                Some(format!(
                    "this shortest sentence has {length} tokens, and the search for others is past its limit"
                ))
            }
            Ending::Unreached(length) if length > MAX_SENTENCE_LENGTH => Some(format!(
                "any other sentence has more than {MAX_SENTENCE_LENGTH} tokens, which is past the limit"
            )),
            Ending::Unreached(length) => Some(format!("the search ran out of steps at {length} tokens")),
        };
        let listed = found.finish(count, note, writer);
        Ok(Sentences { is_complete: ending == Ending::Complete, ..listed })
    }

    /// Draws up to `count` distinct sentences from a seed, each at most `extra` tokens longer than the shortest.
    pub fn random_sentences(&self, count: usize, seed: u64, extra: u32) -> Result<Sentences, LimitError> {
        if min_length(self)?.is_none() {
            return Ok(empty_language(self));
        }
        let (grammar, mut writer) = (self.grammar(), Writer::new(self));
        let mut random = RandomSentences::new(grammar, self.shortest(), seed);
        let (mut found, mut seen, mut budget) =
            (Found::default(), FxHashSet::default(), Budget::new(MAX_STEPS));
        let mut repeats = 0;
        while found.accepted.len() < count && repeats < MAX_REPEATED_DRAWS {
            let Ok(drawn) = random.draw(grammar.body(grammar.start()), extra, &mut budget) else { break };
            let written = writer.write(&drawn, true, &mut |bound| random.below(bound));
            repeats += 1;
            let (Ok(sentence) | Err(sentence)) = &written;
            if seen.insert(sentence.text.clone()) {
                repeats = if written.is_ok() { 0 } else { repeats };
                found.add(written);
            }
        }
        let reason = if repeats == MAX_REPEATED_DRAWS {
            "more draws gave no new sentence"
        } else {
            "the draws ran out of steps"
        };
        let note = (found.accepted.len() < count).then(|| reason.to_owned());
        Ok(found.finish(count, note, writer))
    }
}

/// The sentences that were written, by what the parser says of them.
#[derive(Default)]
struct Found {
    accepted: Vec<Sentence>,
    rejected: Vec<Sentence>,
}

impl Found {
    fn add(&mut self, written: Result<Sentence, Sentence>) {
        match written {
            Ok(sentence) => self.accepted.push(sentence),
            Err(sentence) => self.rejected.push(sentence),
        }
    }

    /// Returns the accepted sentences. If there are none, the rejected ones still show what the rules derive.
    fn finish(mut self, count: usize, note: Option<String>, writer: Writer) -> Sentences {
        let mut notes = Vec::from_iter(note);
        if self.accepted.is_empty() && !self.rejected.is_empty() {
            self.rejected.truncate(count);
            self.accepted = self.rejected;
            notes = vec![
                "`parse` rejects these: the rules derive them, but the lexer or an exception is in the way"
                    .to_owned(),
            ];
        } else if let Some(first) = self.rejected.first() {
            let left_out = counted(self.rejected.len(), "sentence");
            notes.push(format!(
                "left out {left_out} that the lexer or an exception rules out, such as {}",
                quote(&first.text)
            ));
        }
        notes.extend(writer.unchecked);
        Sentences { sentences: self.accepted, is_complete: false, notes }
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
