//! Joins the lexer to the Earley parser.

use bnf_ls_grammar::earley::{self, Label, Parse, Tree};
use bnf_ls_grammar::{Atom, AtomSet, Budget, Exhausted, TerminalId};
use bnf_ls_syntax::Span;

use crate::Analysis;
use crate::lexer::{Token, invalid_token};

/// How often the end of input may be read. A rule such as `line : item (NEWLINE | EOF)` reads it before the start does.
const MAX_END_TOKENS: usize = 8;

pub enum Outcome {
    /// The input has one tree or two, each given with the spans of its leaves.
    Accepted(Vec<(Tree, Vec<Span>)>),
    Rejected {
        span: Span,
        expected: AtomSet,
    },
}

/// A text as the parser sees it.
enum Tokenization {
    /// The tokens by longest match. A parser position is an index into them.
    Longest(Vec<Token>),
    /// The candidate tokens at each byte offset. A parser position is such an offset.
    Lattice(Vec<Vec<Token>>),
}

/// Parses a text, tokenized by longest match. If that fails, the parser chooses among the other tokenizations.
pub fn run(analysis: &Analysis, text: &str, budget: &mut Budget) -> Result<Outcome, Exhausted> {
    let first = Tokenization::Longest(analysis.lexer().tokens(text, budget)?.iter().collect())
        .parse(analysis, text, budget)?;
    let Outcome::Rejected { span: reached, .. } = first else { return Ok(first) };
    let Some(lattice) = analysis.lexer().lattice(text, budget)? else { return Ok(first) };
    Ok(match Tokenization::Lattice(lattice).parse(analysis, text, budget)? {
        Outcome::Rejected { span, .. } if span.start < reached.start => first,
        second => second,
    })
}

impl Tokenization {
    fn parse(&self, analysis: &Analysis, text: &str, budget: &mut Budget) -> Result<Outcome, Exhausted> {
        let bnf = analysis.bnf().map_err(|_| Exhausted)?;
        let start = bnf.nonterminal_of(analysis.grammar().start());
        let offered =
            |tokens: &Vec<Token>| tokens.iter().fold(AtomSet::default(), |all, it| all.union(&it.atoms));
        let mut input: Vec<AtomSet> = match self {
            Self::Longest(tokens) => tokens.iter().map(|token| token.atoms.clone()).collect(),
            Self::Lattice(lattice) => lattice.iter().map(offered).collect(),
        };
        let (length, mut without_end) = (input.len(), None);
        let next = |position, terminal| self.read(analysis, text, position, terminal).1;
        loop {
            let (position, expected) = match earley::parse_lattice(bnf, start, &input, &next, budget)? {
                Parse::Rejected { position, expected } => (position, expected),
                Parse::Accepted { tree, other } => {
                    let trees = std::iter::once(tree).chain(other);
                    return Ok(Outcome::Accepted(
                        trees.map(|tree| self.with_leaves(analysis, text, tree)).collect(),
                    ));
                }
            };
            let reads_end = position == input.len() && expected.contains(Atom::END);
            let (position, expected) = without_end.take().unwrap_or((position, expected));
            if !reads_end || input.len() == length + MAX_END_TOKENS {
                return Ok(Outcome::Rejected { span: self.found_at(analysis, text, position), expected });
            }
            without_end = Some((position, expected));
            input.push(AtomSet::of(Atom::END));
        }
    }

    /// Returns the text that the terminal takes at a position, and the position after it.
    fn read(&self, analysis: &Analysis, text: &str, position: usize, terminal: TerminalId) -> (Span, usize) {
        let found = match self {
            Self::Longest(tokens) => tokens.get(position).map(|token| (token.span, position + 1)),
            Self::Lattice(lattice) => {
                let mut tokens = lattice.get(position).into_iter().flatten();
                let own = tokens.find(|token| token.atoms.intersects(analysis.alphabet.atoms_of(terminal)));
                own.map(|token| (token.span, token.span.end))
            }
        };
        found.unwrap_or((Span::empty(text.len()), position + 1))
    }

    fn with_leaves(&self, analysis: &Analysis, text: &str, tree: Tree) -> (Tree, Vec<Span>) {
        let (mut spans, mut position) = (Vec::new(), 0);
        for node in &tree.nodes {
            if let Label::Token(terminal) = node.label {
                let (span, next) = self.read(analysis, text, position, terminal);
                spans.push(span);
                position = next;
            }
        }
        (tree, spans)
    }

    fn found_at(&self, analysis: &Analysis, text: &str, position: usize) -> Span {
        let lexer = analysis.lexer();
        let found = match self {
            Self::Longest(tokens) => tokens.get(position).map(|token| token.span),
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
