//! Finds the lines with which a file says where its tokens are: `@terminals`, `<?TOKENS?>`, `@pass` and headings.

use bnf_ls_grammar::RuleId;

use super::words::{Words, words_of};
use crate::base::{PASS, Reading, TOKEN_DIVIDERS};
use crate::text::Span;
use crate::text::characters::starts_line;

/// A longer comment is a sentence about tokens, not a heading.
const MAX_HEADING_BYTES: usize = 400;
const MAX_HEADING_WORDS: usize = 4;

static TOKEN_WORDS: Words = Words::new(
    "tokens token terminals terminal lexical lexer lexemes lexis scanner terminales terminais léxico",
);
/// A heading may hold these besides.
static FILLERS: Words = Words::new(
    "rules rule grammar symbols elements definitions productions structure section part atoms basic the and",
);
static SYNTAX_WORDS: Words =
    Words::new("syntax syntactic parser grammar productions rules non nonterminals expressions statements");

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

    pub fn is_empty(&self) -> bool {
        self.divider.is_none() && self.skipped.is_empty() && self.headings.iter().all(|heading| !heading.1)
    }

    /// Returns the rules under the divider, if the file has one with some rule above it.
    pub fn section(&self, reading: &Reading) -> Option<impl Iterator<Item = RuleId>> {
        let divider = self.divider.filter(|&at| reading.head(reading.grammar.start()).start < at)?;
        Some(reading.grammar.rules().filter(move |&rule| reading.head(rule).start > divider))
    }
}

/// Returns whether a heading is that of the tokens or that of the syntax, or `None` if the text is neither.
fn opens_tokens(text: &str, span: Span) -> Option<bool> {
    let heading =
        Some(&text[span]).filter(|it| it.len() <= MAX_HEADING_BYTES && starts_line(text, span.start))?;
    let (mut names_tokens, mut names_syntax, mut is_plain) = (false, false, true);
    for (count, word) in words_of(heading).enumerate() {
        if count == MAX_HEADING_WORDS {
            return None;
        }
        let is_token_word = TOKEN_WORDS.contains(word);
        names_tokens |= is_token_word;
        names_syntax |= SYNTAX_WORDS.contains(word);
        is_plain = is_plain && (is_token_word || FILLERS.contains(word));
    }
    if names_tokens && is_plain { Some(true) } else { names_syntax.then_some(false) }
}
