//! Joins the lexer to the parsers.

use bnf_ls_grammar::earley::{self, Parse};
use bnf_ls_grammar::leftmost::Leftmost;
use bnf_ls_grammar::lr::{Automaton, Class};
use bnf_ls_grammar::table_driven::deterministic;
use bnf_ls_grammar::{Atom, AtomSet, Budget, Exhausted, Input, TerminalId};
use bnf_ls_syntax::Span;

use crate::Analysis;
use crate::lexer::{Token, TokenSpans, Tokens, invalid_token};

/// How often the end of input may be read. A rule such as `line : item (NEWLINE | EOF)` reads it before the start does.
const MAX_END_TOKENS: usize = 8;
/// From this many tokens on, building the LALR(1) table may pay. It then gets some steps for each token, up to a limit
/// that holds it within 100 MB.
const MIN_TOKENS_FOR_TABLE: usize = 10_000;
const TABLE_STEPS_PER_TOKEN: usize = 4;
const MAX_TABLE_STEPS: usize = 5_000_000;

pub enum Outcome {
    Accepted(Accepted),
    Rejected { span: Span, expected: AtomSet },
}

pub struct Accepted {
    /// The tree of the input, and a second one if it is ambiguous.
    pub trees: Vec<Leftmost>,
    tokenization: Tokenization,
}

/// Where the parser's tokens are in a text.
enum Tokenization {
    /// The tokens by longest match. A parser position is an index into them.
    Longest(TokenSpans),
    /// The candidate tokens at each byte offset. A parser position is such an offset.
    Lattice(Vec<Vec<Token>>),
}

/// Parses a text, tokenized by longest match. If that fails, the parser chooses among the other tokenizations.
pub fn run(analysis: &Analysis, text: &str, budget: &mut Budget) -> Result<Outcome, Exhausted> {
    let Tokens { input, spans } = analysis.lexer().tokens(text, budget)?;
    let first = Tokenization::Longest(spans).parse(analysis, text, input, budget)?;
    let Outcome::Rejected { span: reached, .. } = first else { return Ok(first) };
    let Some(lattice) = analysis.lexer().lattice(text, budget)? else { return Ok(first) };
    let offered =
        |tokens: &Vec<Token>| tokens.iter().fold(AtomSet::default(), |all, it| all.union(&it.atoms));
    let input = lattice.iter().map(offered).collect();
    Ok(match Tokenization::Lattice(lattice).parse(analysis, text, input, budget)? {
        Outcome::Rejected { span, .. } if span.start < reached.start => first,
        second => second,
    })
}

impl Accepted {
    /// Returns a function that gives the span of each token of a tree in turn.
    pub(super) fn leaves(&self, analysis: &Analysis, text: &str) -> impl FnMut(TerminalId) -> Span {
        let mut position = 0;
        move |terminal| {
            let (span, next) = self.tokenization.read(analysis, text, position, terminal);
            position = next;
            span
        }
    }
}

impl Tokenization {
    fn parse(
        self,
        analysis: &Analysis,
        text: &str,
        mut input: Input,
        budget: &mut Budget,
    ) -> Result<Outcome, Exhausted> {
        let automaton = self.automaton(analysis, input.len(), budget);
        let (length, mut without_end) = (input.len(), None);
        loop {
            let (position, expected) = match self.parse_once(analysis, text, &input, automaton, budget)? {
                Parse::Rejected { position, expected } => (position, expected),
                Parse::Accepted { tree, other } => {
                    let trees = std::iter::once(tree).chain(other).collect();
                    return Ok(Outcome::Accepted(Accepted { trees, tokenization: self }));
                }
            };
            let reads_end = position == input.len() && expected.contains(Atom::END);
            let (position, expected) = without_end.take().unwrap_or((position, expected));
            if !reads_end || input.len() == length + MAX_END_TOKENS {
                return Ok(Outcome::Rejected { span: self.found_at(analysis, text, position), expected });
            }
            without_end = Some((position, expected));
            input.push(&AtomSet::of(Atom::END));
        }
    }

    /// Returns the LALR(1) automaton, if the input is long enough to pay for it.
    fn automaton<'a>(
        &self,
        analysis: &'a Analysis,
        tokens: usize,
        budget: &mut Budget,
    ) -> Option<&'a Automaton> {
        if tokens < MIN_TOKENS_FOR_TABLE || matches!(self, Self::Lattice(_)) {
            return None;
        }
        let steps = MAX_TABLE_STEPS.min(TABLE_STEPS_PER_TOKEN * tokens);
        Some(&budget.share(steps, |share| analysis.table_within(Class::Lalr1, share))?.automaton)
    }

    /// Runs the LR parser if there is an automaton, and the Earley parser if that gives no answer.
    fn parse_once(
        &self,
        analysis: &Analysis,
        text: &str,
        input: &Input,
        automaton: Option<&Automaton>,
        budget: &mut Budget,
    ) -> Result<Parse, Exhausted> {
        let bnf = analysis.bnf().map_err(|_| Exhausted)?;
        if let Some(automaton) = automaton
            && let Some(parse) = deterministic::parse(bnf, automaton, input, budget)?
        {
            return Ok(parse);
        }
        let start = bnf.nonterminal_of(analysis.grammar().start());
        let next = |position, terminal| self.read(analysis, text, position, terminal).1;
        earley::parse_lattice(bnf, start, input, &next, budget)
    }

    /// Returns the text that the terminal takes at a position, and the position after it.
    fn read(&self, analysis: &Analysis, text: &str, position: usize, terminal: TerminalId) -> (Span, usize) {
        let found = match self {
            Self::Longest(spans) => spans.get(position).map(|span| (span, position + 1)),
            Self::Lattice(lattice) => {
                let mut tokens = lattice.get(position).into_iter().flatten();
                let own = tokens.find(|token| token.atoms.intersects(analysis.alphabet.atoms_of(terminal)));
                own.map(|token| (token.span, token.span.end))
            }
        };
        found.unwrap_or((Span::empty(text.len()), position + 1))
    }

    fn found_at(&self, analysis: &Analysis, text: &str, position: usize) -> Span {
        let lexer = analysis.lexer();
        let found = match self {
            Self::Longest(spans) => spans.get(position),
            Self::Lattice(lattice) => {
                let at = lexer.skip_space(text, position.min(text.len()));
                lattice
                    .get(at)
                    .map(|tokens| tokens.first().map_or_else(|| invalid_token(text, at).span, |it| it.span))
            }
        };
        found.unwrap_or(Span::empty(lexer.trim_end(text).len()))
    }
}
