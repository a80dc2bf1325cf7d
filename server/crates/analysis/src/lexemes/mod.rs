//! Questions about all texts that the lexer can match, answered on automata.
//!
//! A lexeme is one way to write a token: a literal, a name, a class, a pattern or a token rule. `automaton` runs all
//! lexemes of a mode side by side, and the other files search its states.

mod automaton;
mod classes;
mod dfa;
mod pairing;
mod pattern_dfa;
mod search;
mod shadowing;
mod token_rules;
mod token_texts;
mod walks;

use bnf_ls_grammar::{Budget, CharSet, RuleId, Terminal, TerminalId};
use bnf_ls_syntax::{Command, LexerRule};
use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) use self::automaton::{LexemeAutomaton, StateId};
pub use self::dfa::{Dfa, DfaState};
pub(crate) use self::pairing::pairing;
pub use self::shadowing::{Contestant, Definition, Shadowed};
pub use self::token_rules::{Tie, TokenRule, TokenRules};
pub(crate) use self::token_texts::TokenTexts;
use crate::Analysis;
use crate::lexer::{Rank, any_case};
use crate::token_list::TokenTypes;

/// The step budget for running one text through the lexemes.
const MAX_TEXT_STEPS: usize = 5_000_000;

/// An index into the list of lexemes.
pub(crate) type LexemeId = usize;

pub(crate) struct Lexeme<'a> {
    pub kind: LexemeKind<'a>,
    /// The terminal that it spells. A `skip` pattern has none.
    pub terminal: Option<TerminalId>,
    /// The terminal that each alternative gives the parser, or `None` for one whose text the parser never sees.
    pub gives: Vec<Option<TerminalId>>,
    /// `None` is the default mode.
    pub mode: Option<&'a str>,
    /// The least wins. ANTLR's rules have the rank of literals, but come after them.
    pub rank: (Rank, bool),
}

#[derive(Clone, Copy)]
pub(crate) enum LexemeKind<'a> {
    Literal(&'a str),
    /// The name of a terminal that has no other spelling.
    Name(&'a str),
    Class,
    Pattern(&'a str),
    /// A rule, by its index in the lexicon and its id in the lexer's own grammar.
    Rule {
        index: usize,
        root: RuleId,
    },
}

/// Lists the lexemes by rank, and those of one rank in the order of the file.
fn lexemes(analysis: &Analysis) -> Vec<Lexeme<'_>> {
    let (tables, lexicon) = (analysis.lexer().tables, &analysis.reading.lexicon);
    let (mut lexemes, mut has_rule) = (Vec::new(), FxHashSet::default());
    let by_name = analysis.lexer().tokens_by_name();
    for root in tables.chars.iter().flat_map(|chars| &chars.roots) {
        let kind = LexemeKind::Rule { index: root.index, root: root.rule };
        let rank =
            if lexicon.is_native { (Rank::Literal, true) } else { (tables.rule_ranks[root.index], false) };
        lexemes.push(Lexeme {
            kind,
            terminal: Some(root.token),
            gives: gives(&lexicon.rules[root.index], &by_name),
            mode: root.mode.as_deref(),
            rank,
        });
        has_rule.extend(lexicon.is_native.then_some(root.token));
    }
    let hidden = lexicon.rules.iter().filter(|it| !lexicon.is_native && !it.reaches_parser());
    let hidden = FxHashSet::from_iter(hidden.filter_map(|it| it.token));
    let mut add = |kind, terminal: Option<TerminalId>, rank| {
        let given = terminal.filter(|it| !hidden.contains(it));
        let rank = (if given.is_some() { rank } else { Rank::Class }, false);
        lexemes.push(Lexeme { kind, terminal, gives: vec![given], mode: None, rank });
    };
    for (terminal, spelling) in tables.spellings.iter() {
        for literal in spelling.literals.iter().filter(|text| !text.is_empty()) {
            add(LexemeKind::Literal(literal), Some(terminal), Rank::Literal);
        }
        match &spelling.pattern {
            Some((pattern, rank)) => add(LexemeKind::Pattern(&pattern.source), Some(terminal), *rank),
            None if has_rule.contains(&terminal) => {}
            None => {
                for name in spelling.names.iter().filter(|text| !text.is_empty()) {
                    add(LexemeKind::Name(name), Some(terminal), Rank::Name);
                }
            }
        }
    }
    for &terminal in TokenTypes::new(analysis).all().iter().filter(|_| !lexicon.is_native) {
        if matches!(analysis.grammar().terminals()[terminal], Terminal::Chars(_)) {
            add(LexemeKind::Class, Some(terminal), Rank::Class);
        }
    }
    for pattern in &tables.skip_patterns {
        add(LexemeKind::Pattern(&pattern.source), None, Rank::Class);
    }
    lexemes.sort_by_key(|lexeme| lexeme.rank);
    lexemes
}

/// Returns the terminal that each alternative of a rule gives once its commands have run.
fn gives(rule: &LexerRule, by_name: &FxHashMap<&str, TerminalId>) -> Vec<Option<TerminalId>> {
    let given = |commands: &Vec<Command>| {
        commands.iter().try_fold(rule.token?, |token, command| match command {
            Command::Type(name) => by_name.get(name.as_str()).copied(),
            Command::Channel(name) if matches!(&**name, "0" | "DEFAULT_TOKEN_CHANNEL") => Some(token),
            Command::Skip | Command::More | Command::Channel(_) => None,
            _ => Some(token),
        })
    };
    rule.commands.iter().map(given).collect()
}

impl Lexeme<'_> {
    /// Returns the terminal that a match of an alternative gives. Only ANTLR's alternatives can differ in that.
    pub fn given_by(&self, alternative: usize) -> Option<TerminalId> {
        *self.gives.get(alternative).or(self.gives.first())?
    }

    /// Returns the index of its rule in the lexicon.
    pub fn rule(&self) -> Option<usize> {
        match self.kind {
            LexemeKind::Rule { index, .. } => Some(index),
            _ => None,
        }
    }

    /// Returns the characters that may stand at each place of a literal, a name or a class.
    fn places(&self, analysis: &Analysis) -> Vec<CharSet> {
        let Some(terminal) = self.terminal else { return Vec::new() };
        match (self.kind, &analysis.grammar().terminals()[terminal]) {
            (LexemeKind::Literal(text) | LexemeKind::Name(text), _) => {
                let ignores_case = analysis.lexer().tables.spellings[terminal].ignores_case;
                text.chars()
                    .map(|it| if ignores_case { any_case(it) } else { CharSet::of(it.into()) })
                    .collect()
            }
            (_, Terminal::Chars(chars)) => vec![chars.clone()],
            _ => Vec::new(),
        }
    }

    /// Returns whether this lexeme takes from the other each text that both match.
    fn beats(&self, other: &Self, analysis: &Analysis) -> bool {
        match (self.rule(), other.rule()) {
            (Some(own), Some(theirs)) if analysis.reading.lexicon.order_decides => own < theirs,
            _ => self.rank < other.rank && !other.joins(analysis),
        }
    }

    /// Returns whether its terminal is offered beside a better match of the same length.
    fn joins(&self, analysis: &Analysis) -> bool {
        self.rank.0 == if analysis.reading.lexicon.is_native { Rank::Name } else { Rank::Class }
    }
}

impl Analysis {
    /// Lists the terminals that match a whole text, whether or not they win it.
    pub(crate) fn terminals_matching(&self, text: &str) -> Vec<TerminalId> {
        let budget = &mut Budget::new(MAX_TEXT_STEPS);
        let Ok(mut automaton) = LexemeAutomaton::new(self, budget) else { return Vec::new() };
        let state = automaton.run(None, text, budget).unwrap_or(StateId::DEAD);
        automaton.matches(state).filter_map(|(lexeme, _)| automaton.lexemes[lexeme].terminal).collect()
    }
}
