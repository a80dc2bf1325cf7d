//! `bnf-ls tokens`: the tokens of an input, with their types and positions.

use std::io::{self, Write};

use bnf_ls_analysis::token_list::ListedToken;
use bnf_ls_render::{Position, PositionCursor, text};
use clap::Args;
use serde::Serialize;

use crate::cli::{Format, GrammarAndText, GrammarFlags, NamedText, Status, terminal};
use crate::files::Failure;

#[derive(Args)]
pub struct Tokens {
    #[command(flatten)]
    inputs: GrammarAndText,
    #[command(flatten)]
    grammar: GrammarFlags,
    /// How to print them
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
}

#[derive(Serialize)]
struct JsonToken<'t> {
    types: &'t [String],
    text: &'t str,
    #[serde(flatten)]
    position: Position,
    start: usize,
    end: usize,
}

impl Tokens {
    pub(super) fn run(self) -> Result<Status, Failure> {
        let (grammar, NamedText { name, text }) = self.inputs.open(&self.grammar)?;
        let tokens = grammar.analysis.list_tokens(&text, &|| false);
        let mut is_valid = true;
        let mut tokens = tokens
            .map_err(|limit| Failure::too_large(&name, limit))?
            .inspect(|token| is_valid &= !token.types.is_empty());
        match self.format {
            Format::Json => terminal::print_plain(|out| write_json(out, &mut tokens, &text))?,
            Format::Text => terminal::print_styled(|out| {
                let mut cursor = PositionCursor::new(&text);
                tokens.try_for_each(|it| text::tokens::write(out, &it, cursor.advance(it.span.start), &text))
            })?,
        }
        // A closed pipe ends the list early, but does not change the exit status.
        tokens.for_each(drop);
        grammar.warn_if_misread("tokens");
        Ok(if is_valid { Status::Success } else { Status::Findings })
    }
}

/// Writes each token on a line of its own as it comes, so that the document is never in memory.
fn write_json(out: &mut dyn Write, tokens: impl Iterator<Item = ListedToken>, input: &str) -> io::Result<()> {
    let (mut cursor, mut separator, mut is_valid) = (PositionCursor::new(input), "", true);
    write!(out, "{{\n  \"tokens\": [")?;
    for ListedToken { span, types } in tokens {
        write!(out, "{}\n    ", std::mem::replace(&mut separator, ","))?;
        let (text, position) = (&input[span], cursor.advance(span.start));
        let token = JsonToken { types: &types, text, position, start: span.start, end: span.end };
        serde_json::to_writer(&mut *out, &token)?;
        is_valid &= !types.is_empty();
    }
    writeln!(out, "\n  ],\n  \"valid\": {is_valid}\n}}")
}
