//! A parse tree, drawn tidily: a parent stands over the middle of its children, and subtrees as close as they can.

use bnf_ls_analysis::parsing::{ParseNode, ParseNodeKind, ParseTree};
use bnf_ls_analysis::text::{counted, shorten};
use maud::{Markup, html};

use super::shapes::{Area, CHIP_HEIGHT, Chip, LINE_HEIGHT, canvas, text_width};

const MAX_NODES: usize = 1000;
const LEVEL_HEIGHT: i64 = 50;
const GAP: i64 = 10;

pub(crate) fn tree(tree: &ParseTree) -> Option<Markup> {
    if tree.nodes().len() > MAX_NODES {
        return None;
    }
    let nodes = Vec::from_iter(tree.nodes());
    let mut children = vec![Vec::new(); nodes.len()];
    for (at, node) in nodes.iter().enumerate() {
        if let Some(parent) = node.parent {
            children[parent].push(at);
        }
    }
    let figures: Vec<Figure> =
        nodes.iter().zip(&children).map(|(node, own)| Figure::new(node, own)).collect();
    let mut places: Vec<(i64, i64)> = Vec::new();
    for (node, offset) in nodes.iter().zip(offsets(&figures, &children)) {
        places.push(
            node.parent.map_or((0, 0), |parent| (places[parent].0 + offset, places[parent].1 + LEVEL_HEIGHT)),
        );
    }
    let area = figures.iter().zip(&places).map(|(figure, &place)| figure.area(place)).reduce(Area::union)?;
    let content = html! {
        @for (node, (x, y)) in nodes.iter().zip(&places) {
            @if let Some((from_x, from_y)) = node.parent.map(|parent| places[parent]) {
                line x1=(from_x) y1=(from_y + CHIP_HEIGHT) x2=(x) y2=(y) {}
            }
        }
        @for (figure, &(x, y)) in figures.iter().zip(&places) {
            (figure.chip.at(x - figure.chip.width() / 2, y))
            @if let Some(note) = &figure.note { text.note x=(x) y=(y + CHIP_HEIGHT + LINE_HEIGHT - 3) { (note) } }
        }
    };
    let name = format!("Parse tree of {} with {}", nodes[0].symbol, counted(nodes.len(), "node"));
    Some(canvas("parse-tree", &name, area, content))
}

struct Figure {
    chip: Chip,
    /// What is written under a leaf: a token's text, or ε.
    note: Option<String>,
}

impl Figure {
    fn new(node: &ParseNode, children: &[usize]) -> Self {
        match &node.kind {
            ParseNodeKind::Rule { name, .. } => Self {
                chip: Chip::nonterminal(name),
                note: (children.is_empty() && node.span.is_empty()).then(|| "ε".to_owned()),
            },
            ParseNodeKind::Token { text, is_verbatim } => {
                Self { chip: Chip::terminal(node.symbol), note: (!is_verbatim).then(|| shorten(text)) }
            }
        }
    }

    fn half_width(&self) -> i64 {
        self.chip.width().max(self.note.as_deref().map_or(0, text_width)) / 2
    }

    fn area(&self, (x, y): (i64, i64)) -> Area {
        let height = CHIP_HEIGHT + if self.note.is_some() { LINE_HEIGHT } else { 0 };
        Area { x: x - self.half_width(), y, width: 2 * self.half_width(), height }
    }
}

/// Returns how far right of its parent each node stands. Nodes are in preorder, so a backward loop is bottom-up.
fn offsets(figures: &[Figure], children: &[Vec<usize>]) -> Vec<i64> {
    let mut offsets = vec![0; figures.len()];
    // The left and right edge of each level of a subtree, from its root down.
    let mut outlines: Vec<Vec<(i64, i64)>> = vec![Vec::new(); figures.len()];
    for (at, figure) in figures.iter().enumerate().rev() {
        let mut below: Vec<(i64, i64)> = Vec::new();
        for &child in &children[at] {
            let outline = std::mem::take(&mut outlines[child]);
            let shift =
                below.iter().zip(&outline).map(|(left, right)| left.1 + GAP - right.0).max().unwrap_or(0);
            offsets[child] = shift;
            for (level, (left, right)) in outline.into_iter().enumerate() {
                match below.get_mut(level) {
                    Some(edges) => edges.1 = right + shift,
                    None => below.push((left + shift, right + shift)),
                }
            }
        }
        let middle = children[at].last().map_or(0, |&last| offsets[last] / 2);
        for &child in &children[at] {
            offsets[child] -= middle;
        }
        let own = (-figure.half_width(), figure.half_width());
        let below = below.into_iter().map(|(left, right)| (left - middle, right - middle));
        // A note hangs into the next level, where the lines of a neighbour run.
        outlines[at] = [own].into_iter().chain(below).chain(figure.note.as_ref().map(|_| own)).collect();
    }
    offsets
}
