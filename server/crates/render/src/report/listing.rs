//! The source with its line numbers, for the links of a stand-alone page to lead to.

use maud::html;

use super::frame::Section;
use super::page::Page;
use super::text::truncated;

/// Past this many bytes of markup, only the lines that a link leads to are listed.
const MAX_LISTING_BYTES: usize = 2 << 20;
const MARKUP_BYTES_PER_LINE: usize = 24;
const MAX_LINE_CHARS: usize = 1000;
/// The listing is split into chunks, so that a browser can skip those that are not visible.
const LINES_PER_CHUNK: usize = 100;

pub(super) fn section(page: &Page) -> Section {
    let (text, linked, mut taken) = (page.file.text(), page.linked.borrow(), 0);
    let count = page.line_count() - usize::from(text.ends_with(['\r', '\n']));
    let fitting = (0..count)
        .take_while(|&line| {
            taken += page.line(line).len().min(MAX_LINE_CHARS) + MARKUP_BYTES_PER_LINE;
            taken <= MAX_LISTING_BYTES
        })
        .count();
    let lines = Vec::from_iter((0..fitting).chain(linked.range(fitting..).copied()));
    let body = html! {
        @if fitting < count {
            p.note { "These are the first " (fitting) " of " (count) " lines, and the later ones that a link leads to." }
        }
        div.listing.long[lines.len() > LINES_PER_CHUNK] {
            @for chunk in lines.chunks(LINES_PER_CHUNK) {
                ol start=(chunk[0] + 1) {
                    @for &line in chunk {
                        li id=[linked.contains(&line).then(|| format!("L{}", line + 1))]
                            value=[(line >= fitting).then_some(line + 1)] {
                            (truncated(&text[page.line(line)], MAX_LINE_CHARS))
                        }
                    }
                }
            }
        }
    };
    Section::new("source", "Source", body)
}
