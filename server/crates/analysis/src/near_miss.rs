//! Finds the rule that a mistyped name was meant to be.

use bnf_ls_grammar::RuleId;
use bnf_ls_syntax::Reading;

/// The step budget for all searches in one file. Once it is spent, no name is taken for a typo.
const MAX_STEPS: usize = 10_000_000;
/// The largest edit distance at which two names still count as alike.
const MAX_EDITS: usize = 3;

pub(crate) struct RuleNames<'r> {
    /// The names, shortest first, so that a search looks only at those of about the right length.
    names: Vec<(Name<'r>, RuleId)>,
    /// The case of the first letter, if all rules agree on it.
    initial: Option<Case>,
    steps: usize,
}

/// How likely it is that a bare word is a typo for a rule's name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Likeness {
    /// The two are so alike that nobody would give them to a token and a rule on purpose.
    Close,
    /// They differ as tokens and rules often do (`NUMBER` and `number`, `args` and `arg`), so more evidence is needed.
    Loose,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Case {
    Lower,
    Upper,
}

impl<'r> RuleNames<'r> {
    pub fn new(reading: &'r Reading) -> Self {
        let mut names: Vec<_> =
            reading.rules.iter().map(|(rule, text)| (Name::new(&text.name), rule)).collect();
        names.sort_by_key(|(name, _)| name.length);
        let mut initials = names.iter().filter_map(|(name, _)| name.initial());
        let initial = initials.next().filter(|&first| initials.all(|other| other == first));
        Self { names, initial, steps: 0 }
    }

    /// Returns the best guess for a name that is known to be wrong. `prefer` breaks ties.
    pub fn closest(&mut self, name: &str, prefer: impl Fn(RuleId) -> bool) -> Option<RuleId> {
        let name = Name::new(name);
        let near = self.within(&name, (name.length + 1).div_euclid(3).min(MAX_EDITS));
        let plausible =
            near.into_iter().filter(|&(distance, other, _)| distance * 3 <= name.length.max(other.length));
        plausible.min_by_key(|&(distance, _, rule)| (distance, !prefer(rule), rule)).map(|(.., rule)| rule)
    }

    /// Returns a rule whose name differs only in case, or in the marks between its words.
    pub fn respelled(&mut self, name: &str) -> Option<RuleId> {
        self.within(&Name::new(name), 0).into_iter().map(|(.., rule)| rule).min()
    }

    /// Returns the nearest rule that `accept` takes, for a word that may well be a token and no typo.
    pub fn mistyped_as(
        &mut self,
        word: &str,
        mut accept: impl FnMut(RuleId, Likeness) -> bool,
    ) -> Option<RuleId> {
        let word = Name::new(word);
        if word.letters < 3 {
            return None;
        }
        let stands_out = self.initial.zip(word.initial()).is_some_and(|(rules, own)| rules != own);
        let near = self.within(&word, if word.letters < 8 { 1 } else { 2 });
        let mut alike: Vec<_> = near
            .into_iter()
            .filter_map(|(distance, name, rule)| {
                Some((distance, likeness(&word, name, distance, stands_out)?, rule))
            })
            .collect();
        alike.sort_unstable();
        alike.into_iter().find(|&(_, likeness, rule)| accept(rule, likeness)).map(|(.., rule)| rule)
    }

    /// Returns the rules whose folded name is at most `edits` away, each with its distance.
    fn within(&mut self, name: &Name, edits: usize) -> Vec<(usize, &Name<'r>, RuleId)> {
        let from = self.names.partition_point(|(other, _)| other.length + edits < name.length);
        let mut near = Vec::new();
        for (other, rule) in
            self.names[from..].iter().take_while(|(other, _)| other.length <= name.length + edits)
        {
            // One edit adds at most one character and takes away at most one.
            let counts = name.counts.iter().zip(&other.counts);
            let may_be_near =
                counts.map(|(a, b)| u32::from(a.abs_diff(*b))).sum::<u32>() as usize <= 2 * edits;
            self.steps += if may_be_near { 1 + name.length * other.length } else { 1 };
            if self.steps > MAX_STEPS {
                return Vec::new();
            }
            let distance = may_be_near.then(|| strsim::osa_distance(&name.folded, &other.folded));
            near.extend(
                distance.filter(|&distance| distance <= edits).map(|distance| (distance, other, *rule)),
            );
        }
        near
    }
}

struct Name<'t> {
    text: &'t str,
    /// The name in lower case, without word separators.
    folded: String,
    length: usize,
    letters: usize,
    /// A histogram of `folded`, by code point modulo 32, which rules out most names without an edit distance.
    counts: [u8; 32],
}

impl<'t> Name<'t> {
    fn new(text: &'t str) -> Self {
        let kept = text.chars().filter(|character| !matches!(character, '-' | '_' | ' '));
        let mut folded = String::with_capacity(text.len());
        if text.is_ascii() {
            folded.extend(kept.map(|character| character.to_ascii_lowercase()));
        } else {
            folded.extend(kept.flat_map(char::to_lowercase));
        }
        let mut counts = [0u8; 32];
        for place in folded.chars().map(|character| character as usize % 32) {
            counts[place] = counts[place].saturating_add(1);
        }
        Self {
            text,
            length: folded.chars().count(),
            letters: folded.chars().filter(|character| character.is_alphabetic()).count(),
            counts,
            folded,
        }
    }

    /// Returns the folded name without digits and primes.
    fn stem(&self) -> String {
        self.folded.chars().filter(|character| character.is_alphabetic()).collect()
    }

    fn initial(&self) -> Option<Case> {
        let first = self.text.chars().next()?;
        if first.is_uppercase() { Some(Case::Upper) } else { first.is_lowercase().then_some(Case::Lower) }
    }

    fn is_all_capitals(&self) -> bool {
        self.text.chars().any(char::is_uppercase) && !self.text.chars().any(char::is_lowercase)
    }
}

/// Rates a word as a typo for a rule's name. `distance` is the edit distance between the folded names.
/// `stands_out` says that the word starts in another case than every rule does, as the file's terminals may.
fn likeness(word: &Name, rule: &Name, distance: usize, stands_out: bool) -> Option<Likeness> {
    let allowed = match (word.letters.min(rule.letters), word.letters.max(rule.letters)) {
        (8.., _) => 2,
        (_, 4..) => 1,
        _ => 0,
    };
    if distance > allowed {
        return None;
    }
    let (word_stem, rule_stem) = (word.stem(), rule.stem());
    let is_form_of = |form: &str, base: &str| matches!(form.strip_prefix(base), Some("" | "s" | "es"));
    // `tatement` owes its case to the letter that it lost. A short word, as `top` beside `Stop`, is likely meant.
    let lost_initial = word.letters >= 5 && rule.text.chars().skip(1).eq(word.text.chars());
    let is_convention = is_form_of(&word_stem, &rule_stem)
        || is_form_of(&rule_stem, &word_stem)
        || word.is_all_capitals() != rule.is_all_capitals()
        || stands_out && !lost_initial;
    let is_close = !is_convention && strsim::osa_distance(word.text, rule.text) <= allowed;
    Some(if is_close { Likeness::Close } else { Likeness::Loose })
}
