//! Describes the token at which an input is rejected.

use bnf_ls_grammar::{AtomSet, Budget, TerminalId};
use bnf_ls_syntax::{Span, TerminalKind};

use crate::Analysis;
use crate::lexer::Tokens;
use crate::text::quote;
use crate::token_list::TokenTypes;

/// The step budget for lexing the input again. The parser has already read it within fewer.
const MAX_STEPS: usize = 500_000_000;
/// A token of more types than this is described by the first ones.
const MAX_TYPES: usize = 3;

pub(super) struct Found {
    /// The terminals that the token can be, as the grammar spells them.
    pub types: Vec<String>,
    /// Its quoted text, and its type where that says more, as in "`-2` (a `number`)".
    pub description: String,
}

pub(super) fn found(analysis: &Analysis, input: &str, span: Span, expected: &AtomSet) -> Found {
    let (text, all) = (&input[span], TokenTypes::new(analysis));
    let tokens = analysis.lexer().tokens(input, &mut Budget::new(MAX_STEPS)).ok();
    let atoms =
        tokens.iter().flat_map(Tokens::iter).find(|token| token.span == span).map(|token| token.atoms);
    let types = Vec::from_iter(all.of(&atoms.unwrap_or_default()));
    let is_keyword = text.starts_with(|first: char| first.is_alphabetic() || first == '_')
        && types.iter().any(|&terminal| analysis.is_spelled(terminal, text));
    let displaced = is_keyword.then(|| {
        let matching = analysis.terminals_matching(text);
        all.of(expected)
            .find(|&terminal| matching.contains(&terminal) && !analysis.is_spelled(terminal, text))
    });
    let named = types.iter().filter(|&&terminal| says_more(analysis, terminal, text));
    let named = Vec::from_iter(named.take(MAX_TYPES).map(|&terminal| with_article(analysis, terminal)));
    let description = match displaced.flatten() {
        Some(name) => format!("{} (a keyword, so not {})", quote(text), with_article(analysis, name)),
        None if named.is_empty() => quote(text),
        None => format!("{} ({})", quote(text), named.join(" or ")),
    };
    Found { types: types.iter().map(|&terminal| analysis.show_terminal(terminal)).collect(), description }
}

/// Returns whether a terminal is a name other than the text. A literal or a class only repeats the text.
fn says_more(analysis: &Analysis, terminal: TerminalId, text: &str) -> bool {
    let written = &analysis.reading.terminals[terminal];
    let is_name = matches!(
        written.kind,
        TerminalKind::Token | TerminalKind::Word | TerminalKind::Undefined | TerminalKind::Prose
    );
    is_name && !written.spelling.starts_with(['\'', '"']) && written.value != text && written.spelling != text
}

/// Quotes a terminal after "a" or "an". The first letter decides, which is right for the usual names.
fn with_article(analysis: &Analysis, terminal: TerminalId) -> String {
    let shown = analysis.show_terminal(terminal);
    let first = shown.chars().find(char::is_ascii_alphabetic).map(|first| first.to_ascii_lowercase());
    let article = if matches!(first, Some('a' | 'e' | 'i' | 'o')) { "an" } else { "a" };
    format!("{article} {}", quote(&shown))
}

impl Analysis {
    /// Returns whether a terminal stands for this one word, in any case.
    fn is_spelled(&self, terminal: TerminalId, word: &str) -> bool {
        let spelling = &self.lexer().tables.spellings[terminal];
        let names = spelling.names.iter().filter(|_| spelling.pattern.is_none());
        let literal = self.literal_of_token(terminal);
        spelling.literals.iter().chain(names).chain(&literal).any(|own| own.eq_ignore_ascii_case(word))
    }
}
