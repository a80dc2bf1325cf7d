//! Expressions over characters: the form of a rule on its way into the lexer's own grammar.

use bnf_ls_grammar::{CharSet, Count, NodeId, RuleId};
use regex_syntax::hir::{Class, Hir, HirKind};

#[derive(Clone, Debug)]
pub(super) enum Expression {
    Chars(CharSet),
    End,
    /// A rule of the lexer's own grammar.
    Rule(RuleId),
    Sequence(Vec<Self>),
    Choice(Vec<Self>),
    Repeat {
        body: Box<Self>,
        count: Count,
        is_greedy: bool,
    },
    /// `kept - excluded`, with the exception in the model that it comes from or lies in.
    Except {
        kept: Box<Self>,
        excluded: RuleId,
        source: NodeId,
    },
    /// What has no spelling in characters, such as a description. It matches nothing.
    Unknown,
}

impl Expression {
    pub fn text(text: &str, ignores_case: bool) -> Self {
        let place =
            |character| if ignores_case { any_case(character) } else { CharSet::of(character as u32) };
        Self::Sequence(text.chars().map(place).map(Self::Chars).collect())
    }

    pub fn repeated(self, count: Count) -> Self {
        Self::Repeat { body: Box::new(self), count, is_greedy: true }
    }

    /// Expands a regular expression. An assertion such as `\b` has no spelling.
    pub fn of_pattern(source: &str) -> Self {
        regex_syntax::parse(source).map_or(Self::Unknown, |hir| Self::of_hir(&hir))
    }

    fn of_hir(hir: &Hir) -> Self {
        match hir.kind() {
            HirKind::Empty => Self::Sequence(Vec::new()),
            HirKind::Literal(bytes) => {
                str::from_utf8(&bytes.0).map_or(Self::Unknown, |it| Self::text(it, false))
            }
            HirKind::Class(Class::Unicode(class)) => {
                Self::Chars(CharSet::from_ranges(class.iter().map(|it| (it.start().into(), it.end().into()))))
            }
            HirKind::Class(Class::Bytes(class)) => {
                Self::Chars(CharSet::from_ranges(class.iter().map(|it| (it.start().into(), it.end().into()))))
            }
            HirKind::Look(_) => Self::Unknown,
            HirKind::Repetition(repetition) => Self::Repeat {
                body: Box::new(Self::of_hir(&repetition.sub)),
                count: Count { min: repetition.min, max: repetition.max },
                is_greedy: repetition.greedy,
            },
            HirKind::Capture(capture) => Self::of_hir(&capture.sub),
            HirKind::Concat(parts) => Self::Sequence(parts.iter().map(Self::of_hir).collect()),
            HirKind::Alternation(parts) => Self::Choice(parts.iter().map(Self::of_hir).collect()),
        }
    }

    /// Strips the groups that hold only one expression.
    pub fn unwrapped(&self) -> &Self {
        match self {
            Self::Sequence(parts) | Self::Choice(parts) if parts.len() == 1 => parts[0].unwrapped(),
            _ => self,
        }
    }

    pub fn has_unknown(&self) -> bool {
        match self {
            Self::Unknown => true,
            Self::Chars(_) | Self::End | Self::Rule(_) => false,
            Self::Sequence(parts) | Self::Choice(parts) => parts.iter().any(Self::has_unknown),
            Self::Repeat { body: inner, .. } | Self::Except { kept: inner, .. } => inner.has_unknown(),
        }
    }

    fn is_rule(&self, rule: RuleId) -> bool {
        matches!(self.unwrapped(), Self::Rule(it) if *it == rule)
    }

    /// Replaces the direct left recursion in the body of `rule` with loops, since a thread cannot follow it.
    ///
    /// `A → A x | y A | z` becomes `B → y* z x*`. With `A → A s A` too, it becomes `B (s B)*`.
    pub fn without_left_recursion(self, rule: RuleId) -> Self {
        let mut alternatives = Vec::new();
        self.split(rule, &mut alternatives);
        let starts_with_rule = |items: &[Self]| items.first().is_some_and(|first| first.is_rule(rule));
        if !alternatives.iter().any(|items| starts_with_rule(items)) {
            return self;
        }
        let [mut prefixes, mut cores, mut suffixes, mut separators] = [const { Vec::new() }; 4];
        for mut items in alternatives {
            let is_left = starts_with_rule(&items);
            items.drain(..usize::from(is_left));
            let is_right = items.pop_if(|last| last.is_rule(rule)).is_some();
            let group = match (is_left, is_right) {
                (false, false) => &mut cores,
                (false, true) => &mut prefixes,
                (true, false) => &mut suffixes,
                (true, true) => &mut separators,
            };
            group.push(Self::Sequence(items));
        }
        let any_of = |group: Vec<Self>| (!group.is_empty()).then(|| Self::Choice(group).repeated(Count::ANY));
        let parts = [any_of(prefixes), Some(Self::Choice(cores)), any_of(suffixes)];
        let operand = Self::Sequence(parts.into_iter().flatten().collect());
        if separators.is_empty() {
            return operand;
        }
        let more = Self::Sequence(vec![Self::Choice(separators), operand.clone()]);
        Self::Sequence(vec![operand, more.repeated(Count::ANY)])
    }

    /// Lists the items of each alternative. `A? x` counts as `A x | x`.
    fn split(&self, rule: RuleId, alternatives: &mut Vec<Vec<Self>>) {
        match self.unwrapped() {
            Self::Choice(parts) => parts.iter().for_each(|part| part.split(rule, alternatives)),
            Self::Sequence(items) => match items.first().map(Self::unwrapped) {
                Some(Self::Repeat { body, count: Count::OPTIONAL, .. }) if body.is_rule(rule) => {
                    alternatives.push([&[Self::Rule(rule)], &items[1..]].concat());
                    alternatives.push(items[1..].to_vec());
                }
                _ => alternatives.push(items.clone()),
            },
            other => alternatives.push(vec![other.clone()]),
        }
    }
}

/// Returns a character with its other cases.
pub fn any_case(character: char) -> CharSet {
    let cases = [character, lower_case(character), only(character.to_uppercase()).unwrap_or(character)];
    CharSet::from_ranges(cases.map(|case| (case as u32, case as u32)))
}

/// Returns the lower case of a character, if that is one character too.
pub(super) fn lower_case(character: char) -> char {
    if character.is_ascii() {
        return character.to_ascii_lowercase();
    }
    only(character.to_lowercase()).unwrap_or(character)
}

fn only(mut characters: impl Iterator<Item = char>) -> Option<char> {
    characters.next().filter(|_| characters.next().is_none())
}
