//! The tokens of a text, in twelve bytes each.

use bnf_ls_grammar::Input;
use bnf_ls_syntax::Span;

use super::Token;

#[derive(Clone, Debug)]
pub struct Tokens {
    /// What the parser sees of them.
    pub input: Input,
    pub spans: TokenSpans,
}

#[derive(Clone, Debug)]
pub struct TokenSpans(Vec<[u32; 2]>);

impl TokenSpans {
    pub fn get(&self, position: usize) -> Option<Span> {
        self.0.get(position).map(|&[start, end]| Span::new(start as usize, end as usize))
    }
}

impl Tokens {
    /// Makes room for a token at each byte. Untouched room costs no memory, while growing would need two copies.
    pub(super) fn for_text(text: &str) -> Self {
        // The parser may append the end of the input a few times.
        let capacity = text.len() + 16;
        Self { input: Input::with_capacity(capacity), spans: TokenSpans(Vec::with_capacity(capacity)) }
    }

    pub(super) fn push(&mut self, token: Token) {
        self.input.push(&token.atoms);
        self.spans.0.push([token.span.start as u32, token.span.end as u32]);
    }

    pub fn span(&self, position: usize) -> Option<Span> {
        self.spans.get(position)
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = Token> + '_ {
        (0..self.spans.0.len()).filter_map(|position| {
            Some(Token { span: self.span(position)?, atoms: self.input.get(position)?.clone() })
        })
    }
}

impl Extend<Token> for Tokens {
    fn extend<T: IntoIterator<Item = Token>>(&mut self, tokens: T) {
        tokens.into_iter().for_each(|token| self.push(token));
    }
}
