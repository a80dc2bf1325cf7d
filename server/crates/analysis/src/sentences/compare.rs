//! A shortest sentence that only one of two grammars accepts.

use bnf_ls_grammar::bnf::Bnf;
use bnf_ls_grammar::earley::{self, Parse};
use bnf_ls_grammar::sentences::{self, Comparison};
use bnf_ls_grammar::{Atom, AtomSet, Budget};

use super::common::{Common, Text};
use super::spelling::sample_character;
use super::{STEPS, Sentence, exception_note};
use crate::{Analysis, LimitError};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Compared {
    pub difference: Option<Difference>,
    /// No shorter sentence tells them apart. Without a difference, none of this length does.
    pub searched_up_to: usize,
    /// False where both languages are known to end within the search.
    pub has_longer: bool,
    /// What lengths count: "token" or "character".
    pub unit: &'static str,
    /// For each grammar, what was not looked at.
    pub notes: [Vec<String>; 2],
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Difference {
    pub sentence: Sentence,
    /// 0 or 1.
    pub accepted_by: usize,
}

impl Analysis {
    /// Searches up to `longest` tokens, or until its steps run out.
    pub fn compare(&self, other: &Self, longest: usize) -> Result<Compared, LimitError> {
        let pair = [self, other];
        let common = Common::new(pair);
        let [first, second] =
            common.grammars.each_ref().map(|grammar| Bnf::new(grammar).map_err(|_| LimitError::Repetitions));
        let bnfs = [&first?, &second?];
        let alphabet = &bnfs[0].alphabet;
        let text_of = |atom: Atom| match alphabet.terminal_of(atom).map(|it| &common.texts[it].0) {
            Some(Text::Word(word)) => word.clone(),
            _ => sample_character(alphabet.chars_of(atom)).to_string(),
        };
        let mut order = Vec::from_iter(alphabet.atoms());
        order.sort_by_cached_key(|&atom| !text_of(atom).chars().all(|it| it.is_ascii_graphic()));
        let unit = if common.is_of_characters { "character" } else { "token" };
        let notes = pair.map(notes);
        let (atoms, accepted_by) = match sentences::compare(bnfs, &order, longest, &mut Budget::new(STEPS)) {
            Comparison::Differ { sentence, accepted_by } => (sentence, accepted_by),
            Comparison::AgreeBelow { length, has_longer } => {
                let searched_up_to = length.saturating_sub(1);
                return Ok(Compared { difference: None, searched_up_to, has_longer, unit, notes });
            }
        };
        let input = Vec::from_iter(atoms.iter().copied().map(AtomSet::of));
        for (side, bnf) in bnfs.into_iter().enumerate() {
            let start = bnf.nonterminal_of(common.grammars[side].start());
            let parse = earley::parse(bnf, start, &input, &mut Budget::new(10 * STEPS));
            if parse.map(|it| matches!(it, Parse::Accepted { .. })) != Ok(side == accepted_by) {
                return Err(LimitError::UnconfirmedDifference { length: atoms.len(), unit });
            }
        }
        let spelling_of = |&atom: &Atom| {
            let own = alphabet.terminal_of(atom).and_then(|it| common.texts[it].1[accepted_by]);
            let own = own.filter(|_| !common.is_of_characters);
            own.map_or_else(|| text_of(atom), |own| pair[accepted_by].sample_of(own))
        };
        let sentence = Sentence {
            text: Vec::from_iter(atoms.iter().copied().map(text_of)).join(if common.is_of_characters {
                ""
            } else {
                " "
            }),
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
