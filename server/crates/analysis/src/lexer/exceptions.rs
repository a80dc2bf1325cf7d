//! Tests the parser's phrases against the excluded side of `a - b`.
//!
//! The parser asks again each time that a phrase grows. So the automaton's state is kept for each long phrase, and each
//! token is read once.

use std::ops::Range;

use bnf_ls_grammar::bnf::Guard;
use bnf_ls_grammar::{Budget, Exhausted, Node, NodeId};
use bnf_ls_syntax::Span;
use rustc_hash::FxHashMap;

use super::Lexer;
use super::automaton::{Automaton, State};
use super::translation::SyntaxException;

/// A phrase of fewer positions is read again, which costs less than keeping its state.
const MIN_KEPT_LENGTH: usize = 16;

pub(crate) struct Exceptions<'a> {
    lexer: Lexer<'a>,
    text: &'a str,
    automaton: Automaton<'a>,
    /// How far each phrase has been read, by its exception and its first position.
    progress: FxHashMap<(NodeId, usize), Progress>,
    /// The phrase that was last excluded.
    pub last_excluded: Option<Exclusion>,
    /// A position at which all phrases may end. Parsing again with it shows whether a rejection is due to an exception.
    pub waived_at: Option<usize>,
}

/// A phrase of an input that an exception excludes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Exclusion {
    pub exception: NodeId,
    pub span: Span,
    /// The parser's position after the phrase.
    pub end: usize,
}

#[derive(Clone, Copy)]
struct Progress {
    position: usize,
    state: State,
    /// The text so far, from its first token to its last.
    span: Option<Span>,
}

impl<'a> Lexer<'a> {
    /// Returns a checker for the phrases of a text, or `None` if no exception can be checked.
    pub(crate) fn exceptions(self, text: &'a str) -> Option<Exceptions<'a>> {
        let chars = self.tables.chars.as_ref().filter(|_| self.tables.tests_phrases)?;
        let (progress, last_excluded, waived_at) = Default::default();
        Some(Exceptions {
            lexer: self,
            text,
            automaton: Automaton::new(chars),
            progress,
            last_excluded,
            waived_at,
        })
    }

    /// Returns an exception that is not checked, if the node is one, or is a token whose rule has one.
    pub(crate) fn unchecked_exception(self, node: NodeId) -> Option<NodeId> {
        let chars = self.tables.chars.as_ref()?;
        match self.grammar().node(node) {
            Node::Except => chars.checked(node).is_none().then_some(node),
            Node::Terminal(token) => chars.unchecked_in_tokens.get(&token).copied(),
            _ => None,
        }
    }
}

impl Exceptions<'_> {
    /// Returns whether the parser may use the phrase at some positions. `token_at` gives the text at a position, which is
    /// empty if it is skipped, and the next position.
    pub fn allows(
        &mut self,
        guard: Guard,
        positions: Range<usize>,
        token_at: impl Fn(usize) -> (Span, usize),
        budget: &mut Budget,
    ) -> Result<bool, Exhausted> {
        let (Guard::Whole(exception) | Guard::Prefix(exception)) = guard;
        let chars = self.automaton.chars;
        let Some(SyntaxException { kept, excluded }) = chars.checked(exception) else { return Ok(true) };
        if guard == Guard::Prefix(exception) && chars.properties[kept].is_partial
            || self.waived_at == Some(positions.end)
        {
            return Ok(true);
        }
        let mut progress = match self.progress.get(&(exception, positions.start)) {
            Some(&known) if known.position <= positions.end => known,
            _ => Progress {
                position: positions.start,
                state: self.automaton.start_of_excluded(excluded, budget)?,
                span: None,
            },
        };
        while progress.position < positions.end && progress.state != State::DEAD {
            budget.spend(1)?;
            let (token, next) = token_at(progress.position);
            progress = Progress { position: next, ..self.read(progress, token, budget)? };
        }
        if positions.len() >= MIN_KEPT_LENGTH {
            self.progress.insert((exception, positions.start), progress);
        }
        let is_allowed = match guard {
            Guard::Whole(_) => self.automaton.matches(progress.state).is_empty(),
            Guard::Prefix(_) => self.automaton.can_leave(chars.grammar.body(kept), progress.state, budget)?,
        };
        if let Some(span) = progress.span.filter(|_| !is_allowed) {
            self.last_excluded = Some(Exclusion { exception, span, end: positions.end });
        }
        Ok(is_allowed)
    }

    /// Reads one more token. A blank goes before it, unless the grammar reads blanks or the token continues a word.
    fn read(
        &mut self,
        mut progress: Progress,
        token: Span,
        budget: &mut Budget,
    ) -> Result<Progress, Exhausted> {
        if token.is_empty() {
            return Ok(progress);
        }
        let tables = self.lexer.tables;
        let is_separate = |before: Span| before.end < token.start || tables.spelled_out.is_empty();
        if tables.skipped.contains(' ' as u32) && progress.span.is_some_and(is_separate) {
            progress.state = self.automaton.run(progress.state, " ", budget)?;
        }
        progress.state = self.automaton.run(progress.state, &self.text[token], budget)?;
        progress.span = Some(progress.span.map_or(token, |before| before.to(token)));
        Ok(progress)
    }
}
