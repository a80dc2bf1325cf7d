//! Joins the lexer to the parsers.

use bnf_ls_grammar::earley::{self, Parse};
use bnf_ls_grammar::leftmost::Leftmost;
use bnf_ls_grammar::lr::{Automaton, Class};
use bnf_ls_grammar::table_driven::deterministic;
use bnf_ls_grammar::{AtomSet, Budget, Exhausted, Input, NodeId, TerminalId};
use bnf_ls_syntax::Span;

use crate::Analysis;
use crate::lexer::{Exceptions, Exclusion, Token, TokenSpans, Tokens, invalid_token};

/// How often the end of input may be read. A rule such as `line : item (NEWLINE | EOF)` reads it before the start does.
const MAX_END_TOKENS: usize = 8;
/// From this many tokens on, building the LALR(1) table may pay. It then gets some steps for each token, up to a limit
/// that holds it within 100 MB.
const MIN_TOKENS_FOR_TABLE: usize = 10_000;
const TABLE_STEPS_PER_TOKEN: usize = 4;
const MAX_TABLE_STEPS: usize = 5_000_000;

pub enum Outcome {
    Accepted(Accepted),
    /// With an `exception`, the span is the phrase that it excludes, and nothing is expected.
    Rejected {
        span: Span,
        expected: AtomSet,
        exception: Option<NodeId>,
    },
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

/// Returns whether a text is a sentence, with the lexer and all exceptions applied.
pub fn accepts(analysis: &Analysis, text: &str, budget: &mut Budget) -> Result<bool, Exhausted> {
    Ok(matches!(run(analysis, text, budget)?, Outcome::Accepted(_)))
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
        let (end, mut exceptions) = (&analysis.lexer().tables.end, analysis.lexer().exceptions(text));
        loop {
            let (position, expected) =
                match self.parse_once(analysis, text, &input, automaton, exceptions.as_mut(), budget)? {
                    Parse::Rejected { position, expected } => (position, expected),
                    Parse::Accepted { tree, other } => {
                        let trees = std::iter::once(tree).chain(other).collect();
                        return Ok(Outcome::Accepted(Accepted { trees, tokenization: self }));
                    }
                };
            let reads_end = position == input.len() && expected.intersects(end);
            let (position, expected) = without_end.take().unwrap_or((position, expected));
            if !reads_end || input.len() == length + MAX_END_TOKENS {
                if let Some(exceptions) = &mut exceptions
                    && let Some(Exclusion { exception, span, .. }) =
                        exceptions.last_excluded.filter(|it| it.end == position)
                {
                    exceptions.waived_at = Some(position);
                    let again = self.parse_once(analysis, text, &input, None, Some(exceptions), budget)?;
                    if expected.is_empty()
                        || !matches!(again, Parse::Rejected { position: same, .. } if same == position)
                    {
                        return Ok(Outcome::Rejected {
                            span,
                            expected: AtomSet::default(),
                            exception: Some(exception),
                        });
                    }
                }
                return Ok(Outcome::Rejected {
                    span: self.found_at(analysis, text, position),
                    expected,
                    exception: None,
                });
            }
            without_end = Some((position, expected));
            input.push(end);
        }
    }

    /// Returns the LALR(1) automaton, if the input is long enough to pay for it. It cannot test exceptions.
    fn automaton<'a>(
        &self,
        analysis: &'a Analysis,
        tokens: usize,
        budget: &mut Budget,
    ) -> Option<&'a Automaton> {
        if tokens < MIN_TOKENS_FOR_TABLE
            || matches!(self, Self::Lattice(_))
            || analysis.lexer().tables.tests_phrases
        {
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
        mut exceptions: Option<&mut Exceptions>,
        budget: &mut Budget,
    ) -> Result<Parse, Exhausted> {
        let bnf = analysis.parsing_bnf().map_err(|_| Exhausted)?;
        if let Some(automaton) = automaton
            && let Some(parse) = deterministic::parse(bnf, automaton, input, budget)?
        {
            return Ok(parse);
        }
        let start = bnf.nonterminal_of(analysis.grammar().start());
        let next = |position, terminal| self.read(analysis, text, position, terminal).1;
        let token_at = |position| self.text_at(analysis, text, position);
        let mut filter = |guard, positions, budget: &mut Budget| {
            exceptions.as_mut().map_or(Ok(true), |it| it.allows(guard, positions, token_at, budget))
        };
        earley::parse_lattice(bnf, start, input, &next, &mut filter, budget)
    }

    /// Returns the text from a position to the next, whichever terminal reads it. Skipped text is empty.
    fn text_at(&self, analysis: &Analysis, text: &str, position: usize) -> (Span, usize) {
        let found = match self {
            Self::Longest(spans) => spans.get(position).map(|span| (span, position + 1)),
            Self::Lattice(_) => text.get(position..).and_then(|rest| rest.chars().next()).map(|character| {
                let (next, is_skipped) = (
                    position + character.len_utf8(),
                    analysis.lexer().tables.skipped.contains(character as u32),
                );
                (Span::new(if is_skipped { next } else { position }, next), next)
            }),
        };
        found.unwrap_or((Span::empty(text.len()), position + 1))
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
