//! Tokenizes a text by ANTLR's lexer rules, and runs their commands, such as `skip` and `pushMode`.

use bnf_ls_grammar::{AtomSet, Budget, Exhausted, TerminalId};
use bnf_ls_syntax::{Command, Span};
use rustc_hash::FxHashMap;

use super::automaton::Alternative;
use super::scanner::{Match, Scanner};
use super::{Lexer, Rank, Token, Tokens, invalid_token, is_in_word};

struct Run<'f> {
    lexer: Lexer<'f>,
    by_name: FxHashMap<&'f str, TerminalId>,
    /// The current mode, or `None` in the default mode.
    mode: Option<&'f str>,
    outer_modes: Vec<Option<&'f str>>,
    /// The start of the text that a `more` command carries into the next token.
    more_at: Option<usize>,
    tokens: Tokens,
}

pub(super) fn tokens(scanner: &mut Scanner, text: &str, budget: &mut Budget) -> Result<Tokens, Exhausted> {
    let lexer = scanner.lexer;
    let by_name = lexer.tokens_by_name();
    let mut run = Run {
        lexer,
        by_name,
        mode: None,
        outer_modes: Vec::new(),
        more_at: None,
        tokens: Tokens::for_text(text),
    };
    let mut at = 0;
    while at < text.len() {
        let by_rule = run.rule_match(scanner, &text[at..], budget)?;
        let end = at + by_rule.map_or(0, |(length, _)| length);
        let other = run.other_match(scanner, text, at, budget)?.filter(|other| other.token.span.end >= end);
        match (by_rule, other) {
            // The literals of parser rules come before all lexer rules.
            (_, Some(Match { token, rank })) if token.span.end > end || rank == Rank::Literal => {
                at = token.span.end;
                run.tokens.extend((!token.atoms.is_empty()).then_some(token));
            }
            (Some((_, (rule, alternative))), other) => {
                let name = other.filter(|other| other.rank == Rank::Name).map(|other| other.token.atoms);
                run.run_commands(rule, alternative, Span::new(at, end), &name.unwrap_or_default());
                at = end;
            }
            (None, _) => {
                run.tokens.push(invalid_token(text, at));
                return Ok(run.tokens);
            }
        }
    }
    run.tokens
        .extend(run.more_at.map(|start| Token { span: Span::new(start, at), atoms: AtomSet::default() }));
    Ok(run.tokens)
}

impl<'f> Run<'f> {
    /// Returns the length of the longest match of a lexer rule, and the first alternative that has it.
    fn rule_match(
        &self,
        scanner: &mut Scanner<'f>,
        text: &str,
        budget: &mut Budget,
    ) -> Result<Option<(usize, Alternative)>, Exhausted> {
        let Some(automaton) = &mut scanner.automaton else { return Ok(None) };
        budget.spend(1)?;
        let start = automaton.start(self.mode, budget)?;
        Ok(automaton
            .longest(start, text, budget)?
            .map(|(length, state)| (length, automaton.matches(state)[0])))
    }

    /// Returns the best match that comes from no lexer rule: a literal, a name or a pattern.
    fn other_match(
        &self,
        scanner: &mut Scanner,
        text: &str,
        at: usize,
        budget: &mut Budget,
    ) -> Result<Option<Match>, Exhausted> {
        if self.mode.is_some() || self.more_at.is_some() {
            return Ok(None);
        }
        scanner.find_spellings(text, at, budget)?;
        let is_word =
            |span: Span| !text[..at].ends_with(is_in_word) && !text[span.end..].starts_with(is_in_word);
        scanner.matches.retain(|found| found.rank != Rank::Name || is_word(found.token.span));
        Ok(scanner.best())
    }

    /// Runs the commands of an alternative that matched. `named_atoms` is the token, if any, whose name is that text.
    fn run_commands(&mut self, rule: usize, alternative: usize, span: Span, named_atoms: &AtomSet) {
        let rule = &self.lexer.reading.lexicon.rules[rule];
        let (mut token, mut is_hidden) = (rule.token, false);
        let span = Span::new(self.more_at.take().unwrap_or(span.start), span.end);
        let mode =
            |name: &'f String| Some(name.as_str()).filter(|&name| !matches!(name, "DEFAULT_MODE" | "0"));
        for command in rule.commands.get(alternative).into_iter().flatten() {
            match command {
                Command::Skip => is_hidden = true,
                Command::More => self.more_at = Some(span.start),
                Command::Type(name) => token = self.by_name.get(name.as_str()).copied(),
                Command::Channel(name) => is_hidden |= !matches!(&**name, "0" | "DEFAULT_TOKEN_CHANNEL"),
                Command::Mode(name) => self.mode = mode(name),
                Command::PushMode(name) => {
                    self.outer_modes.push(std::mem::replace(&mut self.mode, mode(name)))
                }
                Command::PopMode => self.mode = self.outer_modes.pop().flatten(),
                Command::Other => {}
            }
        }
        if !is_hidden && self.more_at.is_none() {
            let atoms = token.map(|token| self.lexer.alphabet.atoms_of(token).union(named_atoms));
            self.tokens.push(Token { span, atoms: atoms.unwrap_or_default() });
        }
    }
}
