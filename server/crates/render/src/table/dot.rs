//! Automata for Graphviz.

use std::io::{self, Write};

use bnf_ls_analysis::tables::{ItemAutomaton, ParseTable};
use bnf_ls_analysis::text::sanitize;

use super::item_line;

const HEAD: &str = "digraph {\n  rankdir=LR;\n  node [shape=box, style=rounded, fontname=monospace];\n  edge [fontname=monospace];";

/// Writes an LR automaton. A state with a conflict is red, and the one that accepts has two borders.
pub fn write(out: &mut dyn Write, table: &ParseTable) -> io::Result<()> {
    writeln!(out, "{HEAD}")?;
    for (number, (state, row)) in table.states.iter().zip(&table.rows).enumerate() {
        let kernel = state.kernel.iter().map(|item| format!("{}\\l", escape(&item_line(item))));
        let closure = state.closure.iter().map(|item| format!("+ {}\\l", escape(&item_line(item))));
        let colour = if row.has_conflict() { ", color=red" } else { "" };
        let borders = if row.accepts() { ", peripheries=2" } else { "" };
        let items: String = kernel.chain(closure).collect();
        writeln!(out, "  {number} [label=\"{number}\\n{items}\"{colour}{borders}];")?;
        for (target, symbols) in table.transitions(row) {
            writeln!(out, "  {number} -> {target} [label=\"{}\"];", escape(&symbols))?;
        }
    }
    writeln!(out, "}}")
}

pub fn write_items(out: &mut dyn Write, automaton: &ItemAutomaton) -> io::Result<()> {
    writeln!(out, "{HEAD}")?;
    for (number, item) in automaton.items.iter().enumerate() {
        writeln!(out, "  {number} [label=\"{}\"];", escape(item))?;
    }
    for (from, symbol, to) in &automaton.edges {
        let attributes = symbol.as_ref().map_or("label=\"ε\", style=dashed".to_owned(), |symbol| {
            format!("label=\"{}\"", escape(symbol))
        });
        writeln!(out, "  {from} -> {to} [{attributes}];")?;
    }
    writeln!(out, "}}")
}

/// Escapes a quoted label, in which Graphviz also reads HTML entities.
fn escape(text: &str) -> String {
    sanitize(text).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
