//! The source with its line numbers, for the links of a stand-alone page to lead to.

use maud::html;

use super::frame::Section;
use super::page::Page;
use super::text::cut;

/// Past this many bytes of markup, only the lines that a link leads to are listed.
const ROOM: usize = 2 << 20;
const BYTES_AROUND_A_LINE: usize = 24;
const LONGEST_LINE: usize = 1000;
/// A browser skips the parts that are out of view.
const LINES_PER_PART: usize = 100;

pub(super) fn section(page: &Page) -> Section {
    let (text, linked, mut taken) = (page.file.text(), page.linked.borrow(), 0);
    let count = page.line_count() - usize::from(text.ends_with(['\r', '\n']));
    let fitting = (0..count)
        .take_while(|&line| {
            taken += page.line(line).len().min(LONGEST_LINE) + BYTES_AROUND_A_LINE;
            taken <= ROOM
        })
        .count();
    let lines = Vec::from_iter((0..fitting).chain(linked.range(fitting..).copied()));
    let body = html! {
        @if fitting < count {
            p.note { "These are the first " (fitting) " of " (count) " lines, and the later ones that a link leads to." }
        }
        div.listing.long[lines.len() > LINES_PER_PART] {
            @for part in lines.chunks(LINES_PER_PART) {
                ol start=(part[0] + 1) {
                    @for &line in part {
                        li id=[linked.contains(&line).then(|| format!("L{}", line + 1))]
                            value=[(line >= fitting).then_some(line + 1)] {
                            (cut(&text[page.line(line)], LONGEST_LINE))
                        }
                    }
                }
            }
        }
    };
    Section::new("source", "Source", body)
}
