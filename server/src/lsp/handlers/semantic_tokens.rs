//! Semantic tokens. The types are standard ones, which every theme colours, and a modifier says what each really is.

use bnf_ls_ide::SemanticToken;
use bnf_ls_syntax::Span;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types as lsp;

use super::Session;
use crate::lsp::protocol::Positions;

const TYPES: [&str; 6] = ["function", "string", "enumMember", "regexp", "keyword", "comment"];
const MODIFIERS: [&str; 5] = ["definition", "nonterminal", "terminal", "empty", "skipped"];

pub fn capability() -> lsp::SemanticTokensServerCapabilities {
    let options = lsp::SemanticTokensOptions {
        legend: lsp::SemanticTokensLegend {
            token_types: TYPES.map(Into::into).into(),
            token_modifiers: MODIFIERS.map(Into::into).into(),
        },
        range: Some(true),
        full: Some(lsp::SemanticTokensFullOptions::Bool(true)),
        ..Default::default()
    };
    options.into()
}

/// Limits the tokens of one answer, whose JSON tree takes 400 bytes for each.
const MAX_TOKENS: usize = 200_000;

impl Session {
    pub async fn semantic_tokens(
        &self,
        uri: &lsp::Url,
        range: Option<lsp::Range>,
    ) -> Result<Option<lsp::SemanticTokens>> {
        self.answer(uri, move |positions, analysis, _| {
            let wanted = range.map_or(Span::new(0, usize::MAX), |range| positions.span(range));
            let tokens = analysis.semantic_tokens().into_iter().filter(|(span, _)| span.touches(wanted));
            let data = encode(tokens.take(MAX_TOKENS), analysis.text(), positions);
            Some(lsp::SemanticTokens { result_id: None, data })
        })
        .await
    }
}

/// Encodes the tokens for the protocol: each lies on one line, and its position is relative to the one before.
fn encode(
    spans: impl Iterator<Item = (Span, SemanticToken)>,
    text: &str,
    positions: Positions,
) -> Vec<lsp::SemanticToken> {
    let (mut tokens, mut last) = (Vec::new(), lsp::Position::default());
    for (span, token) in spans {
        let (token_type, token_modifiers_bitset) = legend_of(token);
        let mut from = span.start;
        for line in text[span].split(['\n', '\r']) {
            if !line.is_empty() {
                let lsp::Range { start, end } = positions.range(Span::new(from, from + line.len()));
                tokens.push(lsp::SemanticToken {
                    delta_line: start.line - last.line,
                    delta_start: start.character - if start.line == last.line { last.character } else { 0 },
                    length: end.character - start.character,
                    token_type,
                    token_modifiers_bitset,
                });
                last = start;
            }
            from += line.len() + 1;
        }
    }
    tokens
}

/// Returns a token's index in [`TYPES`], and its bit set of [`MODIFIERS`].
fn legend_of(token: SemanticToken) -> (u32, u32) {
    let (kind, modifiers): (_, &[_]) = match token {
        SemanticToken::Head => ("function", &["nonterminal", "definition"]),
        SemanticToken::Nonterminal => ("function", &["nonterminal"]),
        SemanticToken::Terminal => ("string", &["terminal"]),
        SemanticToken::Token => ("enumMember", &["terminal"]),
        SemanticToken::Class => ("regexp", &["terminal"]),
        SemanticToken::Empty => ("keyword", &["empty"]),
        SemanticToken::Skipped => ("comment", &["skipped"]),
        SemanticToken::Comment => ("comment", &[]),
    };
    let index = |list: &[&str], name| list.iter().position(|it| *it == name).unwrap_or_default() as u32;
    (index(&TYPES, kind), modifiers.iter().map(|&name| 1 << index(&MODIFIERS, name)).sum())
}
