//! Finds a shortest sentence that only one of two grammars accepts.

use bnf_ls_grammar::bnf::Bnf;
use bnf_ls_grammar::earley::{self, Parse};
use bnf_ls_grammar::sentences::{self, Comparison};
use bnf_ls_grammar::{Atom, AtomSet, Budget, Input};

use super::common::{SharedTerminals, Text};
use super::spelling::sample_character;
use super::{MAX_STEPS, Sentence, exception_note};
use crate::{Analysis, LimitError};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Compared {
    pub difference: Option<Difference>,
    /// The length of the difference, or else the length up to which the languages agree.
    pub searched_up_to: usize,
    /// Whether either language may have sentences longer than that.
    pub has_longer: bool,
    /// What lengths count: "token" or "character".
    pub unit: &'static str,
    /// What the comparison ignored in each grammar.
    pub notes: [Vec<String>; 2],
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Difference {
    pub sentence: Sentence,
    /// Which grammar accepts the sentence: 0 or 1.
    pub accepted_by: usize,
}

impl Analysis {
    /// Compares the two languages on sentences of up to `max_length` tokens, or until the step budget runs out.
    pub fn compare(&self, other: &Self, max_length: usize) -> Result<Compared, LimitError> {
        let pair = [self, other];
        let shared = SharedTerminals::new(pair);
        let [first, second] =
            shared.grammars.each_ref().map(|grammar| Bnf::new(grammar).map_err(|_| LimitError::Repetitions));
        let bnfs = [&first?, &second?];
        let alphabet = &bnfs[0].alphabet;
        let text_of = |atom: Atom| match alphabet.terminal_of(atom).map(|it| &shared.texts[it].0) {
            Some(Text::Word(word)) => word.clone(),
            _ => sample_character(alphabet.chars_of(atom)).to_string(),
        };
        let mut order = Vec::from_iter(alphabet.atoms());
        order.sort_by_cached_key(|&atom| !text_of(atom).chars().all(|it| it.is_ascii_graphic()));
        let unit = if shared.is_of_characters { "character" } else { "token" };
        let notes = pair.map(notes);
        let (atoms, accepted_by) =
            match sentences::compare(bnfs, &order, max_length, &mut Budget::new(MAX_STEPS)) {
                Comparison::Differ { sentence, accepted_by } => (sentence, accepted_by),
                Comparison::AgreeBelow { length, has_longer } => {
                    let searched_up_to = length.saturating_sub(1);
                    return Ok(Compared { difference: None, searched_up_to, has_longer, unit, notes });
                }
            };
        let input = Input::from_iter(atoms.iter().copied().map(AtomSet::of));
        for (side, bnf) in bnfs.into_iter().enumerate() {
            let start = bnf.nonterminal_of(shared.grammars[side].start());
            let parse = earley::parse(bnf, start, &input, &mut Budget::new(10 * MAX_STEPS));
            if parse.map(|it| matches!(it, Parse::Accepted { .. })) != Ok(side == accepted_by) {
                return Err(LimitError::UnconfirmedDifference { length: atoms.len(), unit });
            }
        }
        let spelling_of = |&atom: &Atom| {
            let own = alphabet.terminal_of(atom).and_then(|it| shared.texts[it].1[accepted_by]);
            let own = own.filter(|_| !shared.is_of_characters);
            own.map_or_else(|| text_of(atom), |own| pair[accepted_by].sample_of(own))
        };
        let separator = if shared.is_of_characters { "" } else { " " };
        let sentence = Sentence {
            text: Vec::from_iter(atoms.iter().copied().map(text_of)).join(separator),
            tokens: atoms.iter().map(spelling_of).collect(),
        };
        let difference = Some(Difference { sentence, accepted_by });
        Ok(Compared { difference, searched_up_to: atoms.len(), has_longer: true, unit, notes })
    }
}

fn notes(analysis: &Analysis) -> Vec<String> {
    let lexer = "tokens are compared by their literals or names, not by what their lexer rules match";
    let precedence = "precedence declarations are not applied";
    let unseen = [
        (!analysis.reading.lexicon.rules.is_empty()).then_some(lexer),
        (!analysis.grammar().precedence().of_terminals.is_empty()).then_some(precedence),
    ];
    unseen.into_iter().flatten().map(str::to_owned).chain(exception_note(analysis)).collect()
}
