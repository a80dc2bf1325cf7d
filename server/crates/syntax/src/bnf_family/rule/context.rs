//! Defines [`Context`]: all that the reading of one section may depend on. It records what the reading asks for and sees.

use std::borrow::Cow;
use std::cell::{Cell, RefCell};

use super::token::{Kind, Token};
use crate::base::{Choice, ChoiceSet, Choices, Value};
use crate::bnf_family::conventions::Conventions;
use crate::bnf_family::heads::{Head, angled_name};
use crate::bnf_family::score::{Sign, Signs, Tally};
use crate::bnf_family::vocabulary::{Names, Vocabulary};
use crate::bnf_family::words::Style;
use crate::text::Span;
use crate::text::characters::normalized_name;

/// Says how a section stands in its file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::bnf_family) struct Frame {
    /// The text before the first rule has none.
    pub head: Option<Head>,
    pub next: Next,
}

/// Says what follows a section.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::bnf_family) enum Next {
    Rule,
    /// An operator without a head, which adds alternatives to this rule.
    Continuation,
    End,
}

pub(in crate::bnf_family) struct Context<'a> {
    pub text: &'a str,
    pub frame: Frame,
    pub file: &'a Conventions,
    pub names: Names<'a>,
    /// Every reading depends on these two choices.
    pub quoting: bool,
    pub is_gbnf: bool,
    /// The choice whose first place is wanted.
    pub watched: Option<Choice>,
    place_of_watched: Cell<Option<Span>>,
    choices: &'a Choices,
    asked: Cell<ChoiceSet>,
    tally: RefCell<Tally>,
}

impl Next {
    pub fn of(head: Option<&Head>) -> Self {
        head.map_or(Self::End, |head| if head.is_named() { Self::Rule } else { Self::Continuation })
    }
}

impl<'a> Context<'a> {
    pub fn new(
        text: &'a str,
        frame: Frame,
        file: &'a Conventions,
        vocabulary: &'a Vocabulary,
        choices: &'a Choices,
    ) -> Self {
        Self {
            text,
            frame,
            file,
            names: vocabulary.names(),
            quoting: choices.is_on(Choice::Quoting),
            is_gbnf: choices.is_on(Choice::Gbnf),
            watched: None,
            place_of_watched: Cell::default(),
            choices,
            asked: Cell::new(ChoiceSet::default().with(Choice::Quoting).with(Choice::Gbnf)),
            tally: RefCell::default(),
        }
    }

    /// Returns the value of a choice that decides what `place` means. Ask as late as possible: each dialect that differs
    /// on an asked choice needs its own reading of the section.
    pub fn value(&self, choice: Choice, place: Span) -> Value {
        self.asked.set(self.asked.get().with(choice));
        if self.watched == Some(choice) && self.place_of_watched.get().is_none() {
            self.place_of_watched.set(Some(place));
        }
        self.choices[choice]
    }

    pub fn is_on(&self, choice: Choice, place: Span) -> bool {
        self.value(choice, place) == Value::On
    }

    /// Returns what a bracket means, given either of a pair.
    pub fn bracket(&self, bracket: char, place: Span) -> Value {
        let choice = match bracket {
            '(' | ')' => Choice::Round,
            '[' | ']' => Choice::Square,
            _ => Choice::Curly,
        };
        self.value(choice, place)
    }

    /// Tells whether the operators of ISO 14977 apply.
    pub fn is_ebnf(&self) -> bool {
        self.quoting && self.file.may_be_ebnf()
    }

    /// Counts a sign for the score.
    pub fn note(&self, sign: Sign) {
        self.tally.borrow_mut()[sign] += 1;
    }

    /// Counts a sign at most once in the section, so that no one rule can outweigh the others.
    pub fn note_once(&self, sign: Sign) {
        self.tally.borrow_mut()[sign] = 1;
    }

    /// Counts `first` for the section's first fault of a kind, and `further` for a few more.
    pub fn note_fault(&self, first: Sign, further: Sign) {
        const MAX_FURTHER: u32 = 4;
        let mut tally = self.tally.borrow_mut();
        tally[further] = (tally[further] + tally[first]).min(MAX_FURTHER);
        tally[first] = 1;
    }

    pub fn count_of(&self, sign: Sign) -> u32 {
        self.tally.borrow()[sign]
    }

    /// Drops the signs so far, for a body whose tokens turn out to mean nothing.
    pub fn forget_signs(&self) {
        self.tally.take();
    }

    pub fn asked(&self) -> ChoiceSet {
        self.asked.get()
    }

    pub fn signs(&self) -> Signs {
        self.tally.borrow().signs()
    }

    pub fn place_of_watched(&self) -> Option<Span> {
        self.place_of_watched.get()
    }

    pub(super) fn name(&self, token: &Token) -> Cow<'a, str> {
        let text = &self.text[token.span];
        if token.kind == Kind::Angled { angled_name(text) } else { normalized_name(text) }
    }

    pub(super) fn is_defined(&self, token: &Token) -> bool {
        match token.kind {
            Kind::Angled => self.names.is_rule(&self.name(token)),
            Kind::Word => self.names.is_bare_rule(&self.name(token)),
            _ => false,
        }
    }

    pub(super) fn is_used(&self, name: &Token) -> bool {
        self.names.is_used(&self.name(name))
    }

    pub(super) fn style_of(&self, name: &Token) -> Style {
        if name.kind == Kind::Angled { Style::Angled } else { Style::of(&self.name(name)) }
    }
}
