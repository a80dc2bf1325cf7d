//! The token rules as another lexer needs them: over characters, with their ranks, and as tables.

use bnf_ls_grammar::{Budget, Exhausted, Grammar, NodeId, RuleId, TerminalId};
use rustc_hash::FxHashSet;

use super::{Dfa, LexemeAutomaton, LexemeId, LexemeKind, pairing};
use crate::Analysis;
use crate::lexer::Rank;

/// The step budget for all tables.
const MAX_STEPS: usize = 20_000_000;

pub struct TokenRules<'a> {
    /// The lexer's own grammar, whose terminals are sets of characters.
    pub grammar: &'a Grammar,
    pub non_greedy: &'a FxHashSet<NodeId>,
    /// The rules that have a token, in the order of the lexicon.
    pub rules: Vec<TokenRule>,
    automaton: LexemeAutomaton<'a>,
    budget: Budget<'static>,
}

#[derive(Clone)]
pub struct TokenRule {
    /// Its index in the lexicon.
    pub index: usize,
    /// Its id in the lexer's own grammar.
    pub root: RuleId,
    pub rank: Rank,
    /// The terminal that each alternative gives the parser, or `None` if its text is skipped.
    pub gives: Vec<Option<TerminalId>>,
    lexeme: LexemeId,
}

/// A text that the lexer offers as several terminals.
pub struct Tie {
    pub text: String,
    pub terminals: Vec<TerminalId>,
}

impl Analysis {
    /// Returns the token rules, or `None` if the grammar has none.
    pub fn token_rules(&self) -> Result<Option<TokenRules<'_>>, Exhausted> {
        let Some(chars) = self.lexer().tables.chars.as_ref().filter(|it| !it.roots.is_empty()) else {
            return Ok(None);
        };
        let mut budget = Budget::new(MAX_STEPS);
        let automaton = LexemeAutomaton::new(self, &mut budget)?;
        let mut rules = Vec::from_iter(automaton.lexemes.iter().enumerate().filter_map(|(id, lexeme)| {
            let LexemeKind::Rule { index, root } = lexeme.kind else { return None };
            let gives = (0..chars.grammar.alternatives(root).len()).map(|it| lexeme.given_by(it)).collect();
            Some(TokenRule { index, root, rank: lexeme.rank.0, gives, lexeme: id })
        }));
        rules.sort_by_key(|rule| rule.index);
        Ok(Some(TokenRules {
            grammar: &chars.grammar,
            non_greedy: &chars.non_greedy,
            rules,
            automaton,
            budget,
        }))
    }

    /// Lists the sets of terminals that tie on some text, as far as a bounded search finds them.
    pub fn token_ties(&self) -> Vec<Tie> {
        let kinds = pairing([self, self]).kinds.into_iter();
        let ties = kinds.filter_map(|([terminals, _], text)| Some(Tie { text, terminals: terminals? }));
        ties.filter(|tie| tie.terminals.len() > 1).collect()
    }
}

impl TokenRules<'_> {
    /// Returns the DFA of a rule, unless the rule nests or the DFA has more than `max_states` states.
    pub fn dfa(&mut self, rule: &TokenRule, max_states: usize) -> Option<Dfa> {
        if self.automaton.analysis.lexer().tables.chars.as_ref()?.properties[rule.root].is_nested {
            return None;
        }
        self.automaton.dfa(rule.lexeme, max_states, &mut self.budget).ok().filter(|dfa| dfa.is_complete)
    }
}
