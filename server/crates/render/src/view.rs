//! What `sets`, `table` and `parse` print, for an editor to show or to paste into a document.

use std::io::{self, Write};

use anstream::adapter::strip_str;
use bnf_ls_analysis::parsing::{self, ParseOptions};
use bnf_ls_analysis::{Analysis, LimitError, ParserClass, sets, tables};
use bnf_ls_grammar::Stop;
use bnf_ls_ide::FileAnalysis;
use bnf_ls_syntax::Source;

use crate::style::note_line;
use crate::table::{self, Grid, latex, markdown};
use crate::{SourceFile, text};

/// What to show. `Parse` and `Trace` hold the input.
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

/// Why there is nothing to show.
#[derive(Debug, thiserror::Error)]
pub enum ViewError {
    #[error("{0}")]
    NoGrammar(String),
    #[error("a tree is no table; name a class to get its trace")]
    NoTable,
    #[error(transparent)]
    Limit(#[from] LimitError),
    #[error(transparent)]
    Io(#[from] io::Error),
}

impl View {
    /// Returns what the command prints, with its notes and without colours. `source` is the text that `file` is of.
    pub fn text(
        &self,
        name: &str,
        source: &Source,
        file: &FileAnalysis,
        stop: Stop,
    ) -> Result<String, ViewError> {
        let (analysis, mut out) = (grammar(file)?, Vec::new());
        let grammar = SourceFile { name, text: file.text(), source };
        let result = match self {
            Self::Sets => {
                let sets = sets::sets(analysis)?;
                let assumptions = Vec::from_iter(text::sets::assumptions(grammar, &sets));
                text::sets::write_head(&mut out, &sets, &assumptions)?;
                text::sets::write_rules(&mut out, &sets)?;
                "sets"
            }
            Self::Table(class) => {
                table::text::write(&mut out, &tables::table(analysis, *class, stop)?)?;
                "entries"
            }
            Self::Parse(input) => {
                let parsed = parsing::parse(analysis, input, ParseOptions::default(), stop)?;
                let input = SourceFile { name: "<input>", text: input, source: &Source::new(input) };
                text::parse::write(&mut out, &parsed, input)?;
                parsed.notes.iter().try_for_each(|note| write!(out, "{}", note_line(input.name, note)))?;
                "results"
            }
            Self::Trace(input, class) => {
                text::trace::write(&mut out, &analysis.trace(input, *class)?)?;
                "results"
            }
        };
        write!(out, "{}", text::snippet::misreadings(grammar, file, result))?;
        Ok(strip_str(&String::from_utf8_lossy(&out)).to_string())
    }

    /// Returns only the tables, without notes.
    pub fn marked_up(&self, markup: Markup, file: &FileAnalysis, stop: Stop) -> Result<String, ViewError> {
        let (analysis, mut out) = (grammar(file)?, Vec::new());
        let write_grid = if markup == Markup::Latex { latex::write_grid } else { markdown::write_grid };
        let write_table = if markup == Markup::Latex { latex::write } else { markdown::write };
        match self {
            Self::Sets => {
                let [of_rules, of_alternatives] = Grid::of_sets(&sets::sets(analysis)?);
                write_grid(&mut out, &of_rules)?;
                writeln!(out)?;
                write_grid(&mut out, &of_alternatives)?;
            }
            Self::Table(class) => write_table(&mut out, &tables::table(analysis, *class, stop)?)?,
            Self::Trace(input, class) => {
                write_grid(&mut out, &Grid::of_trace(&analysis.trace(input, *class)?))?
            }
            Self::Parse(_) => return Err(ViewError::NoTable),
        }
        Ok(String::from_utf8_lossy(&out).into_owned())
    }
}

fn grammar(file: &FileAnalysis) -> Result<&Analysis, ViewError> {
    file.grammar().map(AsRef::as_ref).map_err(|reason| ViewError::NoGrammar(reason.message.clone()))
}
