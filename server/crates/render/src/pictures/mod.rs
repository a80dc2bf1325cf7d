//! Pictures as inline SVG. They carry classes but no style or colour, so a strict content security policy and any
//! theme can hold. Each is `None` where it would be too large to read.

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

/// Needs the variables `--fg`, `--bg`, `--muted`, `--accent`, `--terminal`, `--problem` and `--line`.
pub(crate) const STYLE: &str = include_str!("pictures.css");
