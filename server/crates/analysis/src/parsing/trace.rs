//! A table-driven parser's steps in words: stack, input and action, as course notes print them.

use bnf_ls_grammar::leftmost::Event;
use bnf_ls_grammar::ll::Branch;
use bnf_ls_grammar::lr::{Action, Class};
use bnf_ls_grammar::table_driven::bottom_up::{self, Stacked};
use bnf_ls_grammar::table_driven::top_down::{self, Entry, Move};
use bnf_ls_grammar::table_driven::{Outcome, Step};
use bnf_ls_grammar::{AtomSet, Budget, Exhausted, NodeId};
use bnf_ls_syntax::Span;

use super::run;
use crate::lexer::Token;
use crate::tables::{entry, numbers, too_large};
use crate::text::{list, quote, shorten};
use crate::{Analysis, LimitError, ParserClass, TableError};

/// How many symbols of the stack and of the input a step shows, so that a trace grows only linearly.
const MAX_SHOWN_SYMBOLS: usize = 16;
const MAX_STEPS: usize = 1_000_000;
/// Each token is written out before the first step. A longer input could be traced only up to an early error.
const MAX_TOKENS: usize = 2 * MAX_STEPS;
/// The step budget for tokenizing, which runs both the lexer and the Earley parser.
const MAX_TOKENIZE_STEPS: usize = 40_000_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Trace {
    pub class: ParserClass,
    pub steps: Vec<TraceStep>,
    /// Why the parser did not accept, if it did not.
    pub failure: Option<String>,
    /// Whether the grammar accepts the input, whatever this parser does.
    pub is_sentence: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TraceStep {
    /// The stack, with its top on the right.
    pub stack: String,
    pub input: String,
    /// How many tokens have been read.
    pub position: usize,
    /// The kind of action: `expand`, `match`, `shift`, `reduce`, `accept` or `error`.
    pub kind: &'static str,
    pub action: String,
    /// The other actions in a cell with a conflict.
    pub passed_over: Vec<String>,
}

struct Tracer<'t> {
    analysis: &'t Analysis,
    tokens: Vec<String>,
    /// The position of the invalid token, if there is one.
    invalid_at: Option<usize>,
    steps: Vec<TraceStep>,
}

impl Trace {
    /// Says whether a failure is the fault of this parser or of the input.
    pub fn against_grammar(&self) -> &'static str {
        match (self.is_sentence, self.steps.iter().any(|step| !step.passed_over.is_empty())) {
            (true, true) => "the grammar accepts this input: a choice at a conflict lost it",
            (true, false) => "the grammar accepts this input, but this parser's table does not",
            (false, _) => "the grammar rejects this input too",
        }
    }
}

impl Analysis {
    /// Runs the table-driven parser of a class on a text. Fails if the input, the table or the trace passes its limit.
    pub fn trace(&self, text: &str, class: ParserClass) -> Result<Trace, LimitError> {
        let (tokens, is_sentence) = tokenize(self, text).map_err(|_| LimitError::TraceInput)?;
        let show = |token: &Token| match &text[token.span] {
            own if own.trim() == own => shorten(own),
            own => shorten(&format!("{own:?}")),
        };
        let invalid_at = tokens.iter().position(|token| token.atoms.is_empty());
        let mut tracer = Tracer {
            analysis: self,
            invalid_at,
            tokens: tokens.iter().map(show).collect(),
            steps: Vec::new(),
        };
        let input = Vec::from_iter(tokens.into_iter().map(|token| token.atoms));
        let failure = match class.bottom_up() {
            Some(bottom_up) => tracer.bottom_up(bottom_up, &input).map_err(|_| too_large(class.title()))?,
            None => tracer.top_down(&input),
        };
        if tracer.steps.len() + 1 >= MAX_STEPS && failure.is_some() {
            return Err(LimitError::Trace(MAX_STEPS));
        }
        Ok(Trace { class, steps: tracer.steps, failure, is_sentence })
    }
}

/// Returns the tokens, and whether they are a sentence. Longest match is used unless only another tokenization parses.
fn tokenize(analysis: &Analysis, text: &str) -> Result<(Vec<Token>, bool), Exhausted> {
    let mut budget = Budget::new(MAX_TOKENIZE_STEPS);
    let longest = analysis.lexer().tokens(text, &mut budget)?;
    if longest.input.len() > MAX_TOKENS {
        return Err(Exhausted);
    }
    let longest = Vec::from_iter(longest.iter());
    let run::Outcome::Accepted(accepted) = run::run(analysis, text, &mut budget)? else {
        return Ok((longest, false));
    };
    let (mut leaves, mut next_leaf) = (Vec::new(), accepted.leaves(analysis, text));
    accepted.trees[0].walk(analysis.parsing_bnf().map_err(|_| Exhausted)?, |event, _| {
        if let Event::Token(terminal) = event {
            leaves.push((terminal, next_leaf(terminal)));
        }
    });
    let token = |(terminal, span): (_, Span)| {
        let atoms = analysis.alphabet.atoms_of(terminal);
        let own = text[span].parse().ok().and_then(|character| analysis.alphabet.atom_of_char(character));
        Token {
            span,
            atoms: own.filter(|&own| atoms.contains(own)).map_or_else(|| atoms.clone(), AtomSet::of),
        }
    };
    let read = Vec::from_iter(leaves.into_iter().filter(|(_, span)| !span.is_empty()).map(token));
    let is_same = |(a, b): (&Token, &Token)| a.span == b.span && a.atoms.intersects(&b.atoms);
    let is_longest = read.len() == longest.len() && read.iter().zip(&longest).all(is_same);
    Ok((if is_longest { longest } else { read }, true))
}

impl Tracer<'_> {
    /// Records the steps of the LL(1) parser, and returns why it failed, if it did.
    fn top_down(&mut self, input: &[AtomSet]) -> Option<String> {
        let (analysis, grammar) = (self.analysis, self.analysis.grammar());
        let show_node = |node: NodeId| match grammar.parent(node) {
            Some(_) => format!("⟨{}⟩", shorten(&analysis.reading.show(node))),
            None => shorten(&analysis.reading.rules[grammar.rule_of(node)].spelling),
        };
        let show_entry = |entry: &Entry| match *entry {
            Entry::Terminal(terminal) => shorten(&analysis.show_terminal(terminal)),
            Entry::Choice(node) | Entry::Repeat(node, _) => show_node(node),
        };
        let outcome = top_down::parse(analysis.predictor(), input, &mut Budget::new(MAX_STEPS), |step| {
            let top = step.stack.last().map(show_entry).unwrap_or_default();
            self.record(&step, show_entry, |&action| match action {
                Move::Accept => ("accept", "accept".to_owned()),
                Move::Match => ("match", format!("match {top}")),
                Move::Take { branch: Branch::Leave(_), .. } => ("expand", format!("leave {top}")),
                Move::Take { decision, branch } => {
                    let entry = shorten(&entry(analysis, decision, branch));
                    match step.stack.last() {
                        Some(Entry::Repeat(..)) => ("expand", format!("{entry} {top}")),
                        _ if grammar.parent(decision).is_some() => ("expand", format!("{top} → {entry}")),
                        _ => ("expand", entry),
                    }
                }
            });
        });
        self.failure(outcome, |rule| {
            let rule = analysis.quote_rule(rule);
            format!("{rule} is left-recursive: it would be expanded for ever without reading a token")
        })
    }

    /// Records the steps of an LR parser, and returns why it failed, if it did.
    fn bottom_up(&mut self, class: Class, input: &[AtomSet]) -> Result<Option<String>, TableError> {
        let analysis = self.analysis;
        let (bnf, table) = (analysis.bnf()?, analysis.table(class, &|| false)?);
        let (numbers, tokens) = (numbers(table), self.tokens.clone());
        let show_entry = |entry: &bottom_up::Entry| {
            let state = numbers[entry.state];
            match entry.symbol {
                Stacked::Bottom => state.to_string(),
                Stacked::Token(at) => format!("{} {state}", tokens.get(at).map_or("$", |token| token)),
                Stacked::Nonterminal(it) => {
                    format!("{} {state}", shorten(&analysis.show_nonterminal(bnf, it)))
                }
            }
        };
        let outcome = bottom_up::parse(bnf, table, input, &mut Budget::new(MAX_STEPS), |step| {
            self.record(&step, show_entry, |&action| match action {
                Action::Accept => ("accept", "accept".to_owned()),
                Action::Shift(state) => ("shift", format!("shift {}", numbers[state])),
                Action::Reduce(it) => {
                    ("reduce", format!("reduce {}", shorten(&analysis.show_bnf_production(bnf, it))))
                }
            });
        });
        Ok(self.failure(outcome, |head| {
            let head = quote(&analysis.show_nonterminal(bnf, head));
            format!("it would reduce to {head} for ever without reading a token")
        }))
    }

    fn record<E, M>(
        &mut self,
        step: &Step<E, M>,
        show_entry: impl Fn(&E) -> String,
        show_move: impl Fn(&M) -> (&'static str, String),
    ) {
        let (hidden, rest) =
            (step.stack.len().saturating_sub(MAX_SHOWN_SYMBOLS), &self.tokens[step.position..]);
        let bottom = if hidden > 0 { "$ …" } else { "$" }.to_owned();
        let stack = Vec::from_iter([bottom].into_iter().chain(step.stack[hidden..].iter().map(show_entry)));
        let end = if rest.len() > MAX_SHOWN_SYMBOLS { "… $" } else { "$" };
        let input = Vec::from_iter(rest.iter().take(MAX_SHOWN_SYMBOLS).map(String::as_str).chain([end]));
        let mut moves = step.moves.iter().map(show_move);
        let (kind, action) = moves.next().unwrap_or(("error", "error".to_owned()));
        self.steps.push(TraceStep {
            stack: stack.join(" "),
            input: input.join(" "),
            position: step.position,
            kind,
            action,
            passed_over: moves.take(MAX_SHOWN_SYMBOLS).map(|(_, action)| action).collect(),
        });
    }

    fn failure<T>(
        &self,
        outcome: Result<Outcome<T>, Exhausted>,
        loops: impl Fn(T) -> String,
    ) -> Option<String> {
        Some(match outcome {
            Ok(Outcome::Accepted) => return None,
            Ok(Outcome::Loops(culprit)) => loops(culprit),
            Ok(Outcome::Rejected { position, .. }) if self.invalid_at == Some(position) => {
                format!("{} is no token of this grammar", quote(&self.tokens[position]))
            }
            Ok(Outcome::Rejected { position, expected }) => {
                let found =
                    self.tokens.get(position).map_or("the end of the input".to_owned(), |it| quote(it));
                match list(self.analysis.show_lookaheads(&expected).iter().map(|it| quote(it))) {
                    none if none.is_empty() => format!("it has no action for {found}"),
                    expected => format!("it has no action for {found}, only for {expected}"),
                }
            }
            Err(Exhausted) => format!("it is past the limit of {MAX_STEPS} steps"),
        })
    }
}
