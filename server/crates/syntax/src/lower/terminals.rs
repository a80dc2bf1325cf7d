//! Gives each terminal one id, however it is spelled.

use std::borrow::Cow;

use bnf_ls_grammar::{CharSet, GrammarBuilder, IdVec, RuleId, Terminal, TerminalId};
use rustc_hash::FxHashMap;

use crate::base::ast::Symbol;
use crate::base::spelling::spell_class;
use crate::base::{Dialect, TerminalKind, TerminalText};
use crate::text::characters::{cases, only_char};
use crate::text::escapes;

pub(super) struct Terminals<'w> {
    pub texts: IdVec<TerminalId, TerminalText>,
    ids: FxHashMap<Key<'w>, TerminalId>,
    dialect: &'w Dialect,
}

#[derive(PartialEq, Eq, Hash)]
enum Key<'w> {
    Char(u32),
    Class(CharSet),
    Literal(&'w str),
    Named(&'w str),
    /// Any token but these, in order.
    TokenSet(Vec<TerminalId>),
    /// Prose such as "see the syntax rules" means something else in each rule.
    Pointer(RuleId, &'w str),
}

impl<'w> Terminals<'w> {
    pub fn new(dialect: &'w Dialect) -> Self {
        let end = TerminalText { spelling: "$".to_owned(), value: "$".to_owned(), kind: TerminalKind::End };
        Self { texts: vec![end].into(), ids: FxHashMap::default(), dialect }
    }

    pub fn symbol(&mut self, builder: &mut GrammarBuilder, symbol: &'w Symbol, rule: RuleId) -> TerminalId {
        let key = self.key(symbol, rule);
        self.intern(builder, key, || (symbol.spelling.clone(), symbol.value.clone(), symbol.kind))
    }

    pub fn find(&self, symbol: &'w Symbol, rule: RuleId) -> Option<TerminalId> {
        self.ids.get(&self.key(symbol, rule)).copied()
    }

    pub fn named(&self, name: &'w str) -> Option<TerminalId> {
        self.ids.get(&Key::Named(name)).copied()
    }

    fn key(&self, symbol: &'w Symbol, rule: RuleId) -> Key<'w> {
        // Where punctuation is quoted, `ID` names a token and `"ID"` spells another.
        let is_literal = symbol.kind == TerminalKind::Literal
            || symbol.kind == TerminalKind::Word && !self.dialect.quoting && symbol.value == symbol.spelling;
        match only_char(&symbol.value) {
            _ if symbol.kind == TerminalKind::Prose && symbol.value.starts_with(['!', '.']) => {
                Key::Pointer(rule, &symbol.value)
            }
            _ if !is_literal => Key::Named(&symbol.value),
            Some(c) => Key::Char(c as u32),
            None => Key::Literal(&symbol.value),
        }
    }

    pub fn token(&mut self, builder: &mut GrammarBuilder, name: &'w str) -> TerminalId {
        self.intern(builder, Key::Named(name), || (name.into(), name.into(), TerminalKind::Token))
    }

    /// Interns the set of all tokens but `excluded`. It gets its members when all tokens are known.
    pub fn any_token_but(
        &mut self,
        builder: &mut GrammarBuilder,
        mut excluded: Vec<TerminalId>,
        spelling: &'w str,
    ) -> TerminalId {
        excluded.sort_unstable();
        excluded.dedup();
        let mut names: Vec<&str> = excluded.iter().map(|&id| &*self.texts[id].value).collect();
        names.sort_unstable();
        let value = format!("~({})", names.join("|"));
        self.intern(builder, Key::TokenSet(excluded), || {
            (spelling.into(), value.into(), TerminalKind::TokenSet)
        })
    }

    /// Returns each "any token but these", with those that it excludes.
    pub fn token_sets(&self) -> impl Iterator<Item = (TerminalId, &[TerminalId])> {
        self.ids.iter().filter_map(|(key, &id)| match key {
            Key::TokenSet(excluded) => Some((id, &excluded[..])),
            _ => None,
        })
    }

    pub fn character(&mut self, builder: &mut GrammarBuilder, code: u32) -> TerminalId {
        self.chars(builder, &CharSet::of(code), None)
    }

    pub fn case_insensitive(&mut self, builder: &mut GrammarBuilder, code: u32) -> TerminalId {
        let set = CharSet::from_ranges(cases(code).into_iter().chain([code]).map(|case| (case, case)));
        let has_cases = |letter: &char| {
            set.single().is_none() && (letter.is_ascii() || !self.dialect.notation.strings_ignore_case)
        };
        let Some(letter) = char::from_u32(code).filter(has_cases) else {
            return self.character(builder, code);
        };
        let notation = self.dialect.notation;
        self.intern(builder, Key::Class(set.clone()), || {
            let spelling = if notation.strings_ignore_case {
                format!("\"{letter}\"")
            } else {
                spell_class(&set, notation)
            };
            (spelling.into(), letter.to_string().into(), TerminalKind::Class)
        })
    }

    pub fn chars(
        &mut self,
        builder: &mut GrammarBuilder,
        set: &CharSet,
        spelling: Option<&'w str>,
    ) -> TerminalId {
        let notation = self.dialect.notation;
        let Some(code) = set.single() else {
            return self.intern(builder, Key::Class(set.clone()), || {
                let spelling = spelling.map_or_else(|| spell_class(set, notation).into(), Cow::from);
                (spelling.clone(), spelling, TerminalKind::Class)
            });
        };
        self.intern(builder, Key::Char(code), || {
            let spelling = spelling.map_or_else(|| (notation.spell_character)(code).into(), Cow::from);
            (spelling, escapes::to_string(&[code]).into(), TerminalKind::Literal)
        })
    }

    fn intern(
        &mut self,
        builder: &mut GrammarBuilder,
        key: Key<'w>,
        describe: impl FnOnce() -> (Cow<'w, str>, Cow<'w, str>, TerminalKind),
    ) -> TerminalId {
        // Most uses are not the first, and a look-up costs less than an entry.
        if let Some(&known) = self.ids.get(&key) {
            return known;
        }
        *self.ids.entry(key).or_insert_with_key(|key| {
            let (spelling, value, kind) = describe();
            self.texts.push(TerminalText {
                spelling: spelling.into_owned(),
                value: value.into_owned(),
                kind,
            });
            builder.terminal(match key {
                Key::Char(code) => Terminal::Chars(CharSet::of(*code)),
                Key::Class(set) => Terminal::Chars(set.clone()),
                Key::Literal(_) | Key::Named(_) | Key::Pointer(..) | Key::TokenSet(_) => Terminal::Token,
            })
        })
    }
}
