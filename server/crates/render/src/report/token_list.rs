//! The tokens of the input that the panel tries.

use bnf_ls_analysis::Analysis;
use bnf_ls_analysis::text::{counted, shorten};
use bnf_ls_grammar::Stop;
use maud::{Markup, html};

use super::text::{left_out, prose, tokens};
use crate::PositionCursor;

const MAX_TOKENS: usize = 500;
const MAX_TYPES: usize = 12;

pub(super) fn token_list(analysis: &Analysis, input: &str, stop: Stop) -> Markup {
    let mut all = match analysis.list_tokens(input, stop) {
        Ok(all) => all,
        Err(reason) => return html! { p.note { "No tokens: " (prose(&reason.to_string())) } },
    };
    let shown = Vec::from_iter(all.by_ref().take(MAX_TOKENS));
    let count = shown.len() + all.count();
    let mut cursor = PositionCursor::new(input);
    html! {
        details.fold #tokens open {
            summary { strong { "Tokens" } " " span { (counted(count, "token")) } }
            div.scroll tabindex="0" role="region" aria-label="Tokens" {
                table.tokens {
                    thead { tr { @for title in ["At", "Bytes", "Type", "Text"] { th scope="col" { (title) } } } }
                    tbody {
                        @for token in &shown {
                            @let at = cursor.advance(token.span.start);
                            tr {
                                th scope="row" { (at.line) ":" (at.column) }
                                td { (token.span.start) ".." (token.span.end) }
                                @if token.types.is_empty() {
                                    td.conflict { span.flag { "invalid text" } }
                                } @else {
                                    td { (tokens(&token.types, MAX_TYPES)) }
                                }
                                td { (shorten(&input[token.span])) }
                            }
                        }
                    }
                }
            }
            @if count > MAX_TOKENS {
                (left_out(&format!("These are the first {MAX_TOKENS} tokens."), "tokens FILE INPUT"))
            }
        }
    }
}
