//! What the grid and the list form of a parse table share.

use bnf_ls_analysis::ParserClass;
use bnf_ls_analysis::tables::{ParseTable, StateText};
use bnf_ls_analysis::text::counted;
use maud::{Markup, html};

use super::text::{more, tokens, truncated};

pub(super) const MAX_LOOKAHEADS: usize = 12;
pub(super) const MAX_ITEM_CHARS: usize = 200;

/// Lists the first items of a state: the kernel, and then the closure.
pub(super) fn items(state: &StateText, max_items: usize) -> Markup {
    html! {
        ul.items {
            @for (at, item) in state.kernel.iter().chain(&state.closure).take(max_items).enumerate() {
                li.closure[at >= state.kernel.len()] {
                    (truncated(&item.item, MAX_ITEM_CHARS))
                    @if !item.lookaheads.is_empty() { " " span.ahead { (tokens(&item.lookaheads, MAX_LOOKAHEADS)) } }
                }
            }
        }
        (more(state.kernel.len() + state.closure.len(), max_items))
    }
}

pub(super) fn no_picture(table: &ParseTable) -> Markup {
    html! {
        p.note {
            "A picture of " (counted(row_count(table), "state")) " and their edges would be too large to read. "
            code { "bnf-ls " (table_command(table.class)) " --format dot" } " prints the automaton for Graphviz."
        }
    }
}

/// Returns the number of rows in the whole table, of which this may be an excerpt.
pub(super) fn row_count(table: &ParseTable) -> usize {
    table.counts.map_or(table.rows.len(), |counts| counts.states)
}

pub(super) fn table_command(class: ParserClass) -> String {
    format!("table FILE --kind {}", class.name())
}

/// Returns the production that an entry such as `r3` reduces.
pub(super) fn reduced_production<'t>(table: &'t ParseTable, entry: &str) -> Option<&'t String> {
    table.productions.get(entry.strip_prefix('r')?.parse::<usize>().ok()?)
}
