//! Finds the lines with which a file says where its tokens are: `@terminals`, `<?TOKENS?>`, `@pass` and headings.

use bnf_ls_grammar::RuleId;

use super::words::{is_among, words_of};
use crate::base::{PASS, Reading, TOKEN_DIVIDERS};
use crate::text::Span;

/// A longer comment is a sentence about tokens, not a heading.
const MAX_HEADING_BYTES: usize = 400;
const MAX_HEADING_WORDS: usize = 4;

const TOKEN_WORDS: &str =
    "tokens token terminals terminal lexical lexer lexemes lexis scanner terminales terminais léxico";
/// A heading may hold these besides.
const FILLERS: &str =
    "rules rule grammar symbols elements definitions productions structure section part atoms basic the and";
const SYNTAX_WORDS: &str =
    "syntax syntactic parser grammar productions rules non nonterminals expressions statements";

#[derive(Default)]
pub(super) struct Marks {
    /// The offset after which all rules are tokens.
    divider: Option<usize>,
    /// The rules that `@pass` names.
    pub skipped: Vec<RuleId>,
    /// The offset of each heading in text order, and whether it opens the tokens or ends them.
    pub headings: Vec<(usize, bool)>,
}

impl Marks {
    pub fn of(reading: &Reading) -> Self {
        let (text, mut marks) = (reading.text(), Self::default());
        for &line in &reading.skipped {
            if TOKEN_DIVIDERS.iter().any(|divider| text[line].starts_with(divider)) {
                marks.divider = marks.divider.or(Some(line.start));
            } else if let Some(rest) = text[line].strip_prefix(PASS) {
                let name = rest.trim_start_matches([' ', '\t', ':', '=']);
                marks.skipped.extend(reading.rule_named(name).or_else(|| reading.rule_named(PASS)));
            }
        }
        let heading = |&span: &Span| Some((span.start, opens_tokens(text, span)?));
        marks.headings = reading.comments.iter().chain(&reading.skipped).filter_map(heading).collect();
        marks.headings.sort_unstable();
        marks
    }

    /// Returns the rules under the divider, if the file has one with some rule above it.
    pub fn section(&self, reading: &Reading) -> Option<impl Iterator<Item = RuleId>> {
        let divider = self.divider.filter(|&at| reading.head(reading.grammar.start()).start < at)?;
        Some(reading.grammar.rules().filter(move |&rule| reading.head(rule).start > divider))
    }
}

/// Returns whether a heading is that of the tokens or that of the syntax, or `None` if the text is neither.
fn opens_tokens(text: &str, span: Span) -> Option<bool> {
    let heading = Some(&text[span]).filter(|it| it.len() <= MAX_HEADING_BYTES)?;
    let count = heading.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()).count();
    if count > MAX_HEADING_WORDS || !crate::text::characters::starts_line(text, span.start) {
        return None;
    }
    let has = |list| words_of(heading).any(|word| is_among(word, list));
    let is_plain = || words_of(heading).all(|word| is_among(word, TOKEN_WORDS) || is_among(word, FILLERS));
    if has(TOKEN_WORDS) && is_plain() { Some(true) } else { has(SYNTAX_WORDS).then_some(false) }
}
