//! Joins the lexer to the Earley parser.

use bnf_ls_grammar::earley::{self, Label, Parse, Tree};
use bnf_ls_grammar::{Atom, AtomSet, Budget, Exhausted, TerminalId};
use bnf_ls_syntax::Span;

use crate::Analysis;
use crate::lexer::{Token, stray};

/// A rule such as `line : item (NEWLINE | EOF)` can read the end of the input before the start rule does.
const MAX_ENDS: usize = 8;

pub enum Outcome {
    /// One tree or two, each with the text of its leaves.
    Accepted(Vec<(Tree, Vec<Span>)>),
    Rejected {
        span: Span,
        expected: AtomSet,
    },
}

/// A text as the parser sees it.
enum Cut {
    /// A position is a token.
    Longest(Vec<Token>),
    /// A position is an offset.
    Lattice(Vec<Vec<Token>>),
}

/// Longest match comes first. Where that fails, the parser chooses among the other ways to cut the text.
pub fn run(analysis: &Analysis, text: &str, budget: &mut Budget) -> Result<Outcome, Exhausted> {
    let first = Cut::Longest(analysis.lexer().tokens(text, budget)?).parse(analysis, text, budget)?;
    let Outcome::Rejected { span: reached, .. } = first else { return Ok(first) };
    let Some(lattice) = analysis.lexer().lattice(text, budget)? else { return Ok(first) };
    Ok(match Cut::Lattice(lattice).parse(analysis, text, budget)? {
        Outcome::Rejected { span, .. } if span.start < reached.start => first,
        second => second,
    })
}

impl Cut {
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
            if !reads_end || input.len() == length + MAX_ENDS {
                return Ok(Outcome::Rejected { span: self.found_at(analysis, text, position), expected });
            }
            without_end = Some((position, expected));
            input.push(AtomSet::of(Atom::END));
        }
    }

    /// The text that the terminal takes at a position, and the position after it.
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
                lattice.get(lexer.after_space(text, position.min(text.len()))).map(|tokens| {
                    tokens
                        .first()
                        .map_or_else(|| stray(text, lexer.after_space(text, position)).span, |it| it.span)
                })
            }
        };
        found.unwrap_or(Span::empty(lexer.without_last_space(text).len()))
    }
}
