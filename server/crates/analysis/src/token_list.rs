//! The tokens of an input, with the names of their types.

use std::rc::Rc;

use bnf_ls_grammar::{AtomSet, Budget, IdVec, Node, Stop, Terminal, TerminalId};
use bnf_ls_syntax::Span;
use rustc_hash::FxHashMap;

use crate::{Analysis, LimitError};

/// The step budget of the lexer, which is several times what the largest input takes with a usual grammar.
const MAX_STEPS: usize = 500_000_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ListedToken {
    pub span: Span,
    /// The terminals that it can be, as the grammar spells them. Invalid text has none, and ends the list.
    pub types: Rc<[String]>,
}

impl Analysis {
    /// Splits an input into the tokens that the parser gets. Fails if that takes too many steps.
    pub fn list_tokens<'a>(
        &'a self,
        input: &'a str,
        stop: Stop<'a>,
    ) -> Result<impl Iterator<Item = ListedToken> + 'a, LimitError> {
        let tokens = self.lexer().tokens(input, &mut Budget::with_stop(MAX_STEPS, stop));
        let tokens = tokens.map_err(|_| LimitError::Lexing(MAX_STEPS))?;
        let (types, mut names) = (TokenTypes::new(self), FxHashMap::default());
        Ok((0..).map_while(move |position| {
            let (span, atoms) = (tokens.span(position)?, tokens.input.get(position)?);
            let types = names
                .entry(atoms.clone())
                .or_insert_with(|| types.of(atoms).map(|terminal| self.show_terminal(terminal)).collect());
            Some(ListedToken { span, types: Rc::clone(types) })
        }))
    }
}

/// The terminals that a token can be: those that the parser sees, and not the characters inside token rules.
pub struct TokenTypes<'a> {
    analysis: &'a Analysis,
    terminals: Vec<TerminalId>,
}

impl<'a> TokenTypes<'a> {
    pub fn new(analysis: &'a Analysis) -> Self {
        let grammar = analysis.grammar();
        let kind_of_start = grammar.kind(grammar.start());
        let mut is_seen: IdVec<TerminalId, bool> =
            grammar.terminals().values().map(|terminal| *terminal == Terminal::Token).collect();
        for node in grammar.nodes().filter(|&node| grammar.kind(grammar.rule_of(node)) == kind_of_start) {
            if let Node::Terminal(terminal) = grammar.node(node) {
                is_seen[terminal] = !matches!(grammar.terminals()[terminal], Terminal::AnyOf(_));
            }
        }
        Self { analysis, terminals: is_seen.ids().filter(|&terminal| is_seen[terminal]).collect() }
    }

    pub fn all(&self) -> &[TerminalId] {
        &self.terminals
    }

    /// Returns the terminals that match a token with these atoms.
    pub fn of(&self, atoms: &AtomSet) -> impl Iterator<Item = TerminalId> {
        let alphabet = &self.analysis.alphabet;
        self.terminals.iter().copied().filter(move |&terminal| alphabet.atoms_of(terminal).intersects(atoms))
    }
}
