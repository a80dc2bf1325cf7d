//! What `sets`, `table` and `parse` print, with their notes and without colours, for an editor to show.

use std::io::{self, Write};

use anstream::adapter::strip_str;
use bnf_ls_ide::{Analysis, ParseOptions, ParserClass, Source};

use super::render::table::{Grid, latex, markdown};
use super::render::{Document, parse, sets, snippet, table, trace};
use super::terminal::note_line;

pub enum View {
    Sets,
    Table(ParserClass),
    Parse(String),
    Trace(String, ParserClass),
}

/// How a table is written for pasting into a document.
#[derive(Clone, Copy, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Markup {
    Markdown,
    Latex,
}

impl View {
    /// Only the tables, without notes. The error says why there is none.
    pub fn marked_up(
        &self,
        markup: Markup,
        analysis: &Analysis,
        stop: &dyn Fn() -> bool,
    ) -> Result<String, String> {
        if let Some(unreadable) = analysis.unreadable() {
            return Err(unreadable.message.clone());
        }
        let mut out = Vec::new();
        let write_grid = if markup == Markup::Latex { latex::write_grid } else { markdown::write_grid };
        let write_table = if markup == Markup::Latex { latex::write } else { markdown::write };
        let written = match self {
            Self::Sets => {
                let [of_rules, of_alternatives] = Grid::of_sets(&analysis.sets()?);
                write_grid(&mut out, &of_rules)
                    .and_then(|()| writeln!(out))
                    .and_then(|()| write_grid(&mut out, &of_alternatives))
            }
            Self::Table(class) => write_table(&mut out, &analysis.table(*class, stop)?),
            Self::Trace(text, class) => write_grid(&mut out, &Grid::of_trace(&analysis.trace(text, *class)?)),
            Self::Parse(_) => return Err("a tree is no table; name a class to get its trace".to_owned()),
        };
        written.map_err(|error| error.to_string())?;
        Ok(String::from_utf8_lossy(&out).into_owned())
    }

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
