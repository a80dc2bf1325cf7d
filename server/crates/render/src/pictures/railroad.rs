//! A rule as a railroad diagram.

use bnf_ls_analysis::Analysis;
use bnf_ls_analysis::text::shorten;
use bnf_ls_grammar::{Count, Node, NodeId, RuleId};
use bnf_ls_syntax::TerminalKind;
use maud::{Markup, PreEscaped};
use railroad::svg::{Element, HDir, Renderer};
use railroad::{
    Choice, Comment, Empty, LabeledBox, Node as Drawn, Optional, Repeat, Sequence, SimpleEnd, SimpleStart,
    Stack,
};

use super::palette::Palette;
use super::shapes::{Area, CHIP_HEIGHT, Chip, canvas};

const MAX_BOXES: usize = 400;
const MIN_PALETTE_SYMBOLS: usize = 9;
/// A symbol in a palette counts as a quarter of a box.
const MAX_PALETTE_SYMBOLS: usize = 4 * MAX_BOXES;
const MAX_DEPTH: usize = 40;
/// A row wraps past this many pixels, less what the tracks around it take.
const MAX_ROW_PIXELS: i64 = 720;
const MIN_ROW_PIXELS: i64 = 240;
/// What a fork and its join add to the width of their branches.
const FORK_WIDTH: i64 = 48;
/// The length of the track between two boxes.
const GAP: i64 = 10;

type Track = Box<dyn Drawn>;

/// Draws a rule. Each use of a rule of this file links to `#rule-N`.
pub(crate) fn railroad(analysis: &Analysis, rule: RuleId) -> Option<Markup> {
    let body = Builder { analysis, boxes: 0 }.track(analysis.grammar().body(rule), MAX_ROW_PIXELS, 0)?;
    let whole = Sequence::<Track>::new(vec![Box::new(SimpleStart), body, Box::new(SimpleEnd)]);
    let size = whole.compute_geometry();
    let mut drawing = String::new();
    whole.render_with_geometry(&mut Renderer::new(&mut drawing), 0, 0, HDir::LTR, &size).ok()?;
    let name = format!("Railroad diagram of {}", analysis.reading.rules[rule].name);
    let area = Area { width: size.width, height: size.height, ..Area::default() };
    Some(canvas("railroad", &name, area, PreEscaped(drawing)))
}

struct Builder<'a> {
    analysis: &'a Analysis,
    boxes: usize,
}

impl Builder<'_> {
    fn track(&mut self, node: NodeId, max_width: i64, depth: usize) -> Option<Track> {
        let (analysis, children) = (self.analysis, self.analysis.grammar().children(node));
        if depth > MAX_DEPTH {
            return None;
        }
        let mut inner =
            |child: &NodeId, max_width: i64| self.track(*child, max_width.max(MIN_ROW_PIXELS), depth + 1);
        let chip = match (analysis.grammar().node(node), children) {
            (Node::Choice | Node::Sequence, [only]) => return inner(only, max_width),
            (Node::Sequence, []) => {
                self.count_box()?;
                return Some(Box::new(Empty));
            }
            (Node::Sequence, items) => {
                let items = items.iter().map(|item| inner(item, max_width - FORK_WIDTH));
                return Some(wrapped(items.collect::<Option<_>>()?, max_width));
            }
            (Node::Choice, branches) => return self.choice(branches, max_width, depth),
            (Node::Repeat(count), _) => {
                return Some(repeated(inner(&children[0], max_width - FORK_WIDTH)?, count));
            }
            (Node::Except, _) => {
                let label = Comment::new(shorten(&exception(analysis, node)));
                return Some(Box::new(LabeledBox::new(inner(&children[0], max_width - FORK_WIDTH)?, label)));
            }
            _ => chip(analysis, node)?,
        };
        self.count_box()?;
        Some(Box::new(chip))
    }

    fn choice(&mut self, branches: &[NodeId], max_width: i64, depth: usize) -> Option<Track> {
        let (analysis, inner) = (self.analysis, (max_width - FORK_WIDTH).max(MIN_ROW_PIXELS));
        let chips = Vec::from_iter(
            branches.iter().filter_map(|&it| chip(analysis, it)).take(MAX_PALETTE_SYMBOLS + 1),
        );
        let (mut tracks, has_palette) =
            (Vec::<Track>::new(), (MIN_PALETTE_SYMBOLS..=MAX_PALETTE_SYMBOLS).contains(&chips.len()));
        if has_palette {
            self.boxes += chips.len() / 4;
            self.count_box()?;
            tracks.push(Box::new(Palette::new(chips, inner)));
        }
        for &branch in branches.iter().filter(|&&it| !has_palette || chip(analysis, it).is_none()) {
            tracks.push(self.track(branch, inner, depth + 1)?);
        }
        if tracks.len() == 1 { tracks.pop() } else { Some(Box::new(Choice::new(tracks))) }
    }

    fn count_box(&mut self) -> Option<()> {
        self.boxes += 1;
        (self.boxes <= MAX_BOXES).then_some(())
    }
}

/// Returns the box for a node that is one symbol.
fn chip(analysis: &Analysis, node: NodeId) -> Option<Chip> {
    Some(match (analysis.grammar().node(node), analysis.grammar().children(node)) {
        (Node::Sequence, &[only]) => return chip(analysis, only),
        (Node::Rule(rule), _) => Chip::rule(analysis, rule),
        (Node::Text, _) => Chip::terminal(&analysis.reading.show(node)),
        (Node::Terminal(terminal), _) => match analysis.reading.terminals[terminal].kind {
            TerminalKind::Token => match analysis.reading.lexicon.rule_of_token(terminal) {
                Some(lexical) if analysis.is_opaque(lexical.rule) => Chip::rule(analysis, lexical.rule),
                _ => Chip::terminal(&analysis.show_terminal(terminal)),
            },
            TerminalKind::Class => Chip::terminal(&analysis.reading.show(node)),
            TerminalKind::Undefined if !analysis.usage.is_left_to_lexer(terminal) => {
                Chip::nonterminal(&analysis.reading.terminals[terminal].value).marked("faulty")
            }
            TerminalKind::Prose => Chip::terminal(&analysis.show_terminal(terminal)).marked("prose"),
            _ => Chip::terminal(&analysis.show_terminal(terminal)),
        },
        (Node::Unknown, _) => Chip::nonterminal("cannot be read").marked("faulty prose"),
        _ => return None,
    })
}

/// Puts items in one row if they fit, or else in rows under each other.
fn wrapped(items: Vec<Track>, max_width: i64) -> Track {
    let widths: Vec<i64> = items.iter().map(|item| item.compute_geometry().width + GAP).collect();
    if widths.iter().sum::<i64>() <= max_width {
        return Box::new(Sequence::new(items));
    }
    let (mut rows, mut row, mut used) = (Vec::new(), Vec::new(), 0);
    for (item, width) in items.into_iter().zip(widths) {
        if used + width > max_width - FORK_WIDTH && !row.is_empty() {
            rows.push(Sequence::new(std::mem::take(&mut row)));
            used = 0;
        }
        row.push(item);
        used += width;
    }
    rows.push(Sequence::new(row));
    Box::new(Stack::new(rows))
}

/// Draws a repetition. Its return track is labelled with the count, unless any number will do.
fn repeated(body: Track, count: Count) -> Track {
    let looped = |body, label: String| Box::new(Repeat::new(body, Comment::new(label)));
    let at_least_once: Track = match (count.min, count.max) {
        (_, Some(0)) => return Box::new(Empty),
        (_, Some(1)) => body,
        (0 | 1, None) => Box::new(Repeat::new(body, Empty)),
        (min, None) => looped(body, format!("at least {min} times")),
        (0, Some(max)) => looped(body, format!("at most {max} times")),
        (min, Some(max)) if min == max => looped(body, format!("{min} times")),
        (min, Some(max)) => looped(body, format!("{min} to {max} times")),
    };
    if count.min == 0 { Box::new(Optional::new(at_least_once)) } else { at_least_once }
}

/// Returns the label for `a - b`. The model lacks the `b`, so it comes from the text.
fn exception(analysis: &Analysis, node: NodeId) -> String {
    let (whole, kept) =
        (analysis.reading.show(node), analysis.reading.show(analysis.grammar().children(node)[0]));
    match whole.strip_prefix(&kept).and_then(|rest| rest.trim_start().strip_prefix('-')) {
        Some(taken) => format!("but not {}", taken.trim_start()),
        None => whole,
    }
}

/// The `railroad` crate's own boxes take no further CSS class, and its links are `xlink:href`.
impl Drawn for Chip {
    fn entry_height(&self) -> i64 {
        CHIP_HEIGHT / 2
    }

    fn height(&self) -> i64 {
        CHIP_HEIGHT
    }

    fn width(&self) -> i64 {
        Chip::width(self)
    }

    fn draw(&self, x: i64, y: i64, _: HDir) -> Element {
        Element::new("g").raw_text(&self.at(x, y).into_string())
    }
}
