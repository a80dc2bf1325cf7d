//! Pictures as inline SVG. They have classes but no inline style or colour, so they work under a strict content
//! security policy and in any theme. Each function returns `None` if its picture would be too large to read.

mod automaton;
mod graph;
mod palette;
mod railroad;
mod rule_graph;
mod shapes;
#[cfg(test)]
mod tests;
mod tree;

pub(crate) use automaton::automaton;
pub(crate) use railroad::railroad;
pub(crate) use rule_graph::rule_graph;
pub(crate) use tree::tree;

/// The style sheet. It needs the variables `--fg`, `--bg`, `--muted`, `--accent`, `--terminal`, `--problem`, `--line`.
pub(crate) const STYLE: &str = include_str!("pictures.css");
