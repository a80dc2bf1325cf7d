//! The states of an LR table, with their items and the transitions between them.

use bnf_ls_analysis::tables::{ItemText, ParseTable};
use bnf_ls_analysis::text::{counted, shorten};
use layout::core::base::Orientation;
use maud::{Markup, html};

use super::graph::{Edge, Graph};
use super::shapes::{Area, BASELINE, LINE_HEIGHT, text_width};
use crate::anchors::state_id;

const MAX_STATES: usize = 80;
/// With more arrows than this, they cross too often to follow.
const MAX_ARROWS: usize = 20;
/// With more items than this in all, states show only their kernels.
const MAX_ITEMS: usize = 80;
const MAX_KERNEL_ITEMS: usize = 12;
const PADDING: i64 = 8;

/// Draws an LR automaton. Each state links to its items, and is marked if it has a conflict. If there are many
/// transitions, each state gets one incoming arrow, and the others become lines of text in the state that they leave.
pub(crate) fn automaton(table: &ParseTable) -> Option<Markup> {
    if table.states.len() > MAX_STATES {
        return None;
    }
    let items: usize = table.states.iter().map(|state| state.kernel.len() + state.closure.len()).sum();
    let mut states: Vec<State> =
        (0..table.states.len()).map(|number| State::new(table, number, items <= MAX_ITEMS)).collect();
    let mut edges: Vec<Edge> = (0..states.len()).flat_map(|from| transitions(table, from)).collect();
    if edges.len() > MAX_ARROWS {
        let mut is_reached = vec![false; states.len()];
        edges.retain(|edge| {
            let is_first = !std::mem::replace(&mut is_reached[edge.to], true);
            if !is_first {
                states[edge.from].add("jump", format!("on {} go to {}", edge.label, edge.to));
            }
            is_first
        });
    }
    let placed =
        Graph { sizes: states.iter().map(State::size).collect(), edges }.place(Orientation::LeftToRight)?;
    let boxes = html! { @for (state, &area) in states.iter().zip(&placed.boxes) { (state.at(area)) } };
    let name = format!("{} automaton with {}", table.class.title(), counted(states.len(), "state"));
    Some(placed.picture("automaton", &name, boxes))
}

fn transitions(table: &ParseTable, from: usize) -> impl Iterator<Item = Edge> {
    let transitions = table.transitions(&table.rows[from]);
    transitions.map(move |(to, symbols)| Edge { from, to, label: shorten(&symbols) })
}

/// Shortens an item so that its dot stays visible, by dropping what lies far before it.
fn shorten_item(item: &str) -> String {
    let parts = item.split_once(" → ").and_then(|(head, body)| Some((head, body.split_once('•')?)));
    let Some((head, (before, after))) = parts.filter(|_| shorten(item) != item) else { return shorten(item) };
    let near = before.trim_end().rsplit_once(' ').map_or(before.to_owned(), |(_, last)| format!("… {last} "));
    format!("{} → {}•{}", shorten(head), shorten(&near), shorten(after))
}

struct State {
    number: usize,
    id: String,
    has_conflict: bool,
    accepts: bool,
    /// The CSS class and the text of each line.
    lines: Vec<(&'static str, String)>,
}

impl State {
    fn new(table: &ParseTable, number: usize, shows_closure: bool) -> Self {
        let (row, items) = (&table.rows[number], &table.states[number]);
        let mut state = Self {
            number,
            id: state_id(table, number),
            has_conflict: row.has_conflict(),
            accepts: row.accepts(),
            lines: Vec::new(),
        };
        let notes = [(state.has_conflict, " · conflict"), (state.accepts, " · accepts")];
        let notes: String = notes.into_iter().filter_map(|(holds, note)| holds.then_some(note)).collect();
        state.add("number", format!("{number}{notes}"));
        let line = |item: &ItemText| match &item.lookaheads[..] {
            [] => shorten_item(&item.item),
            lookaheads => format!("{}  [{}]", shorten_item(&item.item), shorten(&lookaheads.join(" "))),
        };
        let kernel = &items.kernel[..items.kernel.len().min(MAX_KERNEL_ITEMS)];
        let closure = if shows_closure { &items.closure[..] } else { &[] };
        state.lines.extend(kernel.iter().map(|item| ("kernel", line(item))));
        state.lines.extend(closure.iter().map(|item| ("closure", line(item))));
        let left_out = items.kernel.len() + items.closure.len() - kernel.len() - closure.len();
        if left_out > 0 {
            state.add("closure", format!("+ {}", counted(left_out, "item")));
        }
        state
    }

    fn add(&mut self, class: &'static str, text: String) {
        self.lines.push((class, text));
    }

    fn size(&self) -> (i64, i64) {
        let widest = self.lines.iter().map(|line| text_width(&line.1)).max().unwrap_or(0);
        (widest + 2 * PADDING, self.lines.len() as i64 * LINE_HEIGHT + PADDING)
    }

    fn at(&self, area: Area) -> Markup {
        let first = area.y + PADDING / 2 + LINE_HEIGHT / 2 + BASELINE;
        html! {
            a.state.faulty[self.has_conflict].start[self.number == 0] href={ "#" (self.id) } {
                rect x=(area.x) y=(area.y) width=(area.width) height=(area.height) rx="5" {}
                @for (row, (class, text)) in (0..).zip(&self.lines) {
                    text class=(class) x=(area.x + PADDING) y=(first + row * LINE_HEIGHT) { (text) }
                }
            }
        }
    }
}
