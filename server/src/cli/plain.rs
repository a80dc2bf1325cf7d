//! What `sets`, `table` and `parse` print, with their notes and without colours, for an editor to show.

use std::io::{self, Write};

use anstream::adapter::strip_str;
use bnf_ls_ide::{Analysis, ParseOptions, ParserClass, Source};

use super::render::{Document, parse, sets, snippet, table, trace};
use super::terminal::note_line;

pub enum View {
    Sets,
    Table(ParserClass),
    Parse(String),
    Trace(String, ParserClass),
}

impl View {
    /// `source` is the text that `analysis` is of. The error says why there is nothing to show.
    pub fn text(
        &self,
        name: &str,
        source: &Source,
        analysis: &Analysis,
        stop: &dyn Fn() -> bool,
    ) -> Result<String, String> {
        if let Some(unreadable) = analysis.unreadable() {
            return Err(unreadable.message.clone());
        }
        let grammar = Document { name, text: analysis.text(), source };
        let mut out = Vec::new();
        self.write(&mut out, grammar, analysis, stop).map_err(|error| error.to_string())?;
        Ok(strip_str(&String::from_utf8_lossy(&out)).to_string())
    }

    fn write(
        &self,
        out: &mut dyn Write,
        grammar: Document,
        analysis: &Analysis,
        stop: &dyn Fn() -> bool,
    ) -> io::Result<()> {
        let result = match self {
            Self::Sets => {
                let sets = analysis.sets().map_err(io::Error::other)?;
                sets::write_head(out, &sets, &Vec::from_iter(sets::assumptions(grammar, &sets)))?;
                sets::write_rules(out, &sets)?;
                "sets"
            }
            Self::Table(class) => {
                table::text::write(out, &analysis.table(*class, stop).map_err(io::Error::other)?)?;
                "entries"
            }
            Self::Parse(text) => {
                let parsed = analysis.parse(text, ParseOptions::default(), stop).map_err(io::Error::other)?;
                let input = Document { name: "<input>", text, source: &Source::new(text) };
                parse::write(out, &parsed, input)?;
                parsed.notes.iter().try_for_each(|note| write!(out, "{}", note_line(input.name, note)))?;
                "results"
            }
            Self::Trace(text, class) => {
                trace::write(out, &analysis.trace(text, *class).map_err(io::Error::other)?)?;
                "results"
            }
        };
        write!(out, "{}", snippet::misreadings(grammar, analysis, result))
    }
}
