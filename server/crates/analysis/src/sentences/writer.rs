//! Writes a sequence of terminals as an input, and checks that the parser accepts it.

use bnf_ls_grammar::{Budget, IdVec, Node, TerminalId};
use bnf_ls_syntax::TerminalKind;
use rustc_hash::FxHashMap;

use super::Sentence;
use crate::Analysis;
use crate::lexemes::TokenTexts;
use crate::lexer::Rank;
use crate::parsing::{Outcome, run, unchecked_condition};

/// The step budget for parsing all sentences, and the share of one.
const MAX_STEPS: usize = 200_000_000;
const STEPS_PER_PARSE: usize = 10_000_000;
/// How often a rejected sentence is written again with other texts for its tokens.
const MAX_RETRIES: usize = 6;

/// Draws a number below its argument.
pub(super) type Below<'r> = &'r mut dyn FnMut(u32) -> u32;

pub(super) struct Writer<'a> {
    analysis: &'a Analysis,
    /// The shortest texts of each terminal. It has at least one.
    shortest: IdVec<TerminalId, Vec<String>>,
    token_texts: Option<TokenTexts<'a>>,
    separator: &'static str,
    /// Whether each terminal may have the separator before it, which depends on its lexer mode.
    is_separated: IdVec<TerminalId, bool>,
    /// The steps for parsing, if the lexer or an exception can reject what the rules derive.
    budget: Option<Budget<'static>>,
    /// What the parser could not check.
    pub unchecked: Option<String>,
}

impl<'a> Writer<'a> {
    pub fn new(analysis: &'a Analysis) -> Self {
        let (grammar, separator) = (analysis.grammar(), analysis.separator());
        let defines_tokens = analysis.defines_tokens();
        let mut token_texts = defines_tokens.then(|| TokenTexts::new(analysis).ok()).flatten();
        let shortest = |terminal| {
            let texts = token_texts.as_mut().filter(|_| analysis.literal_of_token(terminal).is_none());
            let texts = texts.map(|texts| texts.shortest(terminal)).filter(|texts| !texts.is_empty());
            texts.unwrap_or_else(|| vec![analysis.sample_text(terminal)])
        };
        let shortest = grammar.terminals().ids().map(shortest).collect();
        let is_separated =
            |terminal| token_texts.as_mut().is_none_or(|it| it.skips_before(terminal, separator));
        let is_separated = grammar.terminals().ids().map(is_separated).collect();
        let is_checked = defines_tokens || grammar.nodes().any(|node| grammar.node(node) == Node::Except);
        let budget = is_checked.then(|| Budget::new(MAX_STEPS));
        Self { analysis, shortest, token_texts, separator, is_separated, budget, unchecked: None }
    }

    /// Returns the most readable of a terminal's shortest texts.
    pub fn first_text(&self, terminal: TerminalId) -> &str {
        &self.shortest[terminal][0]
    }

    /// Returns whether a terminal has several shortest texts.
    pub fn has_variants(&self, terminal: TerminalId) -> bool {
        self.shortest[terminal].len() > 1
    }

    /// Writes a sentence, with random texts or else the shortest. The error is a sentence that the parser rejects
    /// however it was written.
    pub fn write(
        &mut self,
        terminals: &[TerminalId],
        is_random: bool,
        below: Below,
    ) -> Result<Sentence, Sentence> {
        let terminals = Vec::from_iter(terminals.iter().copied().filter(|&it| it != TerminalId::END));
        let tokens =
            terminals.iter().map(|&it| self.analysis.reading.terminals[it].spelling.clone()).collect();
        let mut first = None;
        for attempt in 0..=MAX_RETRIES {
            let pieces = self.pieces(&terminals, is_random || attempt > 1, below);
            // A blank is not skipped everywhere: a mode, or a token that begins with one, can forbid it.
            let text = self.joined(&terminals, &pieces, if attempt % 3 == 1 { "" } else { self.separator });
            if first.as_ref() != Some(&text)
                && self.keeps_tokens_apart(&text, &pieces)
                && self.may_be_accepted(&text)
            {
                return Ok(Sentence { text, tokens });
            }
            first.get_or_insert(text);
        }
        Err(Sentence { text: first.unwrap_or_default(), tokens })
    }

    /// Chooses a text for each terminal. Repeated tokens take their shortest texts in turn, as in `a + b`.
    fn pieces(&mut self, terminals: &[TerminalId], is_random: bool, below: Below) -> Vec<String> {
        let (analysis, mut uses) = (self.analysis, FxHashMap::<TerminalId, usize>::default());
        let piece = |&terminal: &TerminalId| {
            let terminal = analysis.first_member(terminal);
            let drawn = is_random.then(|| {
                let texts =
                    self.token_texts.as_mut().filter(|_| analysis.literal_of_token(terminal).is_none());
                texts
                    .and_then(|it| it.draw(terminal, below))
                    .or_else(|| analysis.varied_text(terminal, &mut *below))
            });
            drawn.flatten().unwrap_or_else(|| {
                let (texts, count) = (&self.shortest[terminal], uses.entry(terminal).or_default());
                *count += 1;
                texts[(*count - 1) % texts.len()].clone()
            })
        };
        terminals.iter().map(piece).collect()
    }

    fn joined(&self, terminals: &[TerminalId], pieces: &[String], separator: &str) -> String {
        let mut text = String::new();
        for (at, (&terminal, piece)) in terminals.iter().zip(pieces).enumerate() {
            text.extend([if at > 0 && self.is_separated[terminal] { separator } else { "" }, piece]);
        }
        text
    }

    /// Returns whether the lexer finds as many tokens as were written. With nothing between them, two may merge.
    fn keeps_tokens_apart(&mut self, text: &str, pieces: &[String]) -> bool {
        let (lexer, lexicon) = (self.analysis.lexer(), &self.analysis.reading.lexicon);
        // Where rules spell out words, the parser may cut the text in another way than the lexer.
        let has_one_cut =
            lexicon.is_native || !lexicon.rules.is_empty() && lexer.tables.spelled_out.is_empty();
        let Some(budget) = self.budget.as_mut().filter(|_| has_one_cut) else { return true };
        let tokens = budget.share(STEPS_PER_PARSE, |share| lexer.tokens(text, share)).ok();
        tokens.is_none_or(|tokens| tokens.iter().count() == pieces.iter().filter(|it| !it.is_empty()).count())
    }

    /// Returns whether the parser accepts the text, or is not asked, or cannot tell.
    fn may_be_accepted(&mut self, text: &str) -> bool {
        let Some(budget) = &mut self.budget else { return true };
        let unchecked = match budget.share(STEPS_PER_PARSE, |share| run(self.analysis, text, share)) {
            Ok(Outcome::Rejected { .. }) => return false,
            Ok(Outcome::Accepted(accepted)) => unchecked_condition(self.analysis, &accepted),
            Err(_) => Some("some sentences were not parsed back, since that ran out of steps".to_owned()),
        };
        self.unchecked = self.unchecked.take().or(unchecked);
        true
    }
}

impl Analysis {
    /// Returns whether the grammar says what some of its tokens match, by a rule or a pattern.
    pub(super) fn defines_tokens(&self) -> bool {
        let spellings = &self.lexer().tables.spellings;
        !self.reading.lexicon.rules.is_empty()
            || spellings.ids().any(|terminal| self.has_own_pattern(terminal))
    }

    /// Returns whether a directive or a regular expression in a rule, not a default, gives the terminal its pattern.
    pub(super) fn has_own_pattern(&self, terminal: TerminalId) -> bool {
        let text = &self.reading.terminals[terminal];
        self.lexer().tables.spellings[terminal].pattern.as_ref().is_some_and(|(pattern, rank)| {
            matches!(rank, Rank::Directive(_))
                || text.kind == TerminalKind::Prose && text.value.contains(&pattern.source)
        })
    }
}
