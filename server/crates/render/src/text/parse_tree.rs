//! A parse tree as text, one node on each line.

use std::io::{self, Write};

use anstyle::Style;
use bnf_ls_analysis::parsing::{ParseNodeKind, ParseTree};
use bnf_ls_analysis::text::sanitize;

/// After this many levels the indentation starts again, or a deep tree would take quadratic space.
const MAX_LEVELS: usize = 32;

pub(super) fn write_tree(
    out: &mut dyn Write,
    tree: &ParseTree,
    strong: Style,
    faint: Style,
) -> io::Result<()> {
    let count = tree.nodes().len();
    let (mut has_child, mut is_last) = (vec![false; count], vec![true; count]);
    for (at, parent) in (0..count).rev().filter_map(|at| Some((at, tree.parent(at)?))) {
        is_last[at] = !std::mem::replace(&mut has_child[parent], true);
    }
    let (opening, closing, empty) =
        (format!("{strong}"), format!("{strong:#}"), format!(" {faint}ε{faint:#}"));
    let (mut indent, mut line) = (Indent::default(), String::new());
    for (at, node) in tree.nodes().enumerate() {
        line.clear();
        if let Some(parent) = node.parent {
            let mut previous = at - 1;
            while previous != parent {
                indent.leave();
                previous = tree.parent(previous).unwrap_or(parent);
            }
            indent.enter(is_last[at], &mut line);
        }
        match node.kind {
            ParseNodeKind::Rule { .. } => {
                push_sanitized(&mut line, node.symbol);
                if !has_child[at] && node.span.is_empty() {
                    line += &empty;
                }
            }
            ParseNodeKind::Token { is_verbatim: true, .. } => {
                line += &opening;
                push_sanitized(&mut line, node.symbol);
                line += &closing;
            }
            ParseNodeKind::Token { text, .. } => {
                push_sanitized(&mut line, node.symbol);
                line.push(' ');
                line += &opening;
                push_quoted(&mut line, text);
                line += &closing;
            }
        }
        line.push('\n');
        out.write_all(line.as_bytes())?;
    }
    Ok(())
}

/// The branches to the left of a node. Their text is kept from one line to the next.
#[derive(Default)]
struct Indent {
    /// For the node that was entered last, and each of its ancestors but the root, whether it is a last child.
    path: Vec<bool>,
    /// The text for the part of the path from `hidden` to `drawn`. It is stale if `drawn` is the smaller.
    text: String,
    hidden: usize,
    drawn: usize,
}

impl Indent {
    fn column(is_last: bool) -> &'static str {
        if is_last { "   " } else { "│  " }
    }

    /// Goes down to a child, and writes what stands before it.
    fn enter(&mut self, is_last: bool, line: &mut String) {
        let hidden = self.path.len() / MAX_LEVELS * MAX_LEVELS;
        if hidden != self.hidden || self.drawn < hidden {
            self.text = if hidden > 0 { format!("+{hidden} ") } else { String::new() };
            (self.hidden, self.drawn) = (hidden, hidden);
        }
        self.text.extend(self.path[self.drawn..].iter().map(|&is_last| Self::column(is_last)));
        self.drawn = self.path.len();
        self.path.push(is_last);
        *line += &self.text;
        *line += if is_last { "└─ " } else { "├─ " };
    }

    fn leave(&mut self) {
        if let Some(is_last) = self.path.pop().filter(|_| self.path.len() < self.drawn) {
            self.drawn -= 1;
            if self.drawn >= self.hidden {
                self.text.truncate(self.text.len() - Self::column(is_last).len());
            }
        }
    }
}

fn is_printable_ascii(text: &str) -> bool {
    text.bytes().all(|byte| matches!(byte, b' '..=b'~'))
}

fn push_sanitized(line: &mut String, text: &str) {
    if is_printable_ascii(text) {
        *line += text;
    } else {
        *line += &sanitize(text);
    }
}

/// Writes a text as a Rust string literal.
fn push_quoted(line: &mut String, text: &str) {
    if is_printable_ascii(text) && !text.contains(['"', '\\']) {
        line.extend(["\"", text, "\""]);
    } else {
        push_sanitized(line, &format!("{text:?}"));
    }
}
