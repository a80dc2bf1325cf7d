//! The few lines that one diagnostic shows, cut to what is near its marks.
//!
//! The renderer takes time in proportion to the source that it is given, so it never gets a whole file or a huge line.

use std::ops::Range;

use bnf_ls_analysis::text::sanitize;
use bnf_ls_syntax::Span;

use crate::SourceFile;

/// A line of more bytes than this is cut.
const MAX_LINE_BYTES: usize = 110;
/// How many bytes of a cut line stay on each side of a mark's start and end.
const CONTEXT_BYTES: usize = 24;
/// Marks that are more lines apart than this get an excerpt each.
const MAX_GAP_LINES: usize = 2;

pub(crate) struct Excerpt {
    pub first_line: usize,
    pub text: String,
    /// Each mark's index among the spans, and its place in `text`.
    pub marks: Vec<(usize, Range<usize>)>,
}

#[derive(Clone, Copy)]
struct Mark {
    index: usize,
    line: usize,
    span: Span,
}

/// Returns the excerpts that show the spans, in text order. A span over several lines is marked on its first.
pub(crate) fn excerpts(source_file: SourceFile, spans: &[Span]) -> Vec<Excerpt> {
    let mark = |(index, span): (usize, &Span)| {
        let line = source_file.position(span.start).line;
        let end = source_file.line(line).end;
        Mark { index, line, span: Span::new(span.start.min(end), span.end.min(end)) }
    };
    let mut marks: Vec<Mark> = spans.iter().enumerate().map(mark).collect();
    marks.sort_by_key(|mark| mark.span);
    marks
        .chunk_by(|mark, next| next.line - mark.line <= MAX_GAP_LINES)
        .map(|near| excerpt(source_file, near))
        .collect()
}

fn excerpt(source_file: SourceFile, marks: &[Mark]) -> Excerpt {
    let mut excerpt = Excerpt { first_line: marks[0].line, text: String::new(), marks: Vec::new() };
    for line in marks[0].line..=marks[marks.len() - 1].line {
        let on_line: Vec<Mark> = marks.iter().copied().filter(|mark| mark.line == line).collect();
        excerpt.push_line(source_file.text, source_file.line(line), &on_line);
    }
    excerpt
}

impl Excerpt {
    fn push_line(&mut self, text: &str, line: Span, marks: &[Mark]) {
        let mut stops: Vec<usize> = marks.iter().flat_map(|mark| [mark.span.start, mark.span.end]).collect();
        stops.sort_unstable();
        let mut copied = line.start;
        let mut moved = Vec::new();
        // No text before the first mark or after the last one is needed to understand them.
        let kept = |is_needed: bool| {
            if line.len() <= MAX_LINE_BYTES { MAX_LINE_BYTES } else { CONTEXT_BYTES * usize::from(is_needed) }
        };
        for &stop in &stops {
            self.push_ends(&text[copied..stop], kept(!moved.is_empty()), kept(true));
            moved.push(self.text.len());
            copied = stop;
        }
        self.push_ends(&text[copied..line.end], kept(true), 0);
        self.text.push('\n');
        let place = |offset| moved[stops.partition_point(|&stop| stop < offset)];
        self.marks
            .extend(marks.iter().map(|mark| (mark.index, place(mark.span.start)..place(mark.span.end))));
    }

    /// Appends about `head` bytes from the start of the piece and `tail` from its end, with `…` for the rest.
    fn push_ends(&mut self, piece: &str, head: usize, tail: usize) {
        if piece.len() <= head + tail + CONTEXT_BYTES / 2 {
            return self.text.push_str(&sanitize(piece));
        }
        let boundary =
            |from: usize| (from..piece.len()).find(|&at| piece.is_char_boundary(at)).unwrap_or(piece.len());
        let (start, end) = (&piece[..boundary(head)], &piece[boundary(piece.len() - tail)..]);
        self.text.push_str(&sanitize(&format!("{start}…{end}")));
    }
}
