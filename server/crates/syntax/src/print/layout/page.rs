//! Collects the lines of one definition, and sets the comments beside them once all lines are known.

use crate::print::comments::{Comment, Place, is_margin_note, runs_to_line_end};
use crate::text::characters::{is_blank, is_line_break, line_end};
use crate::text::columns::{TAB, advance, blanked, column_of, indent_of, line_before, width};

pub(in crate::print) struct Page<'t> {
    /// The old text, which holds the comments.
    source: &'t str,
    newline: &'static str,
    pub max_width: usize,
    done: Vec<Line>,
    line: Line,
    column: usize,
    /// Whether another rule stands on the first line, so that no comment can go above it.
    shares_first_line: bool,
}

#[derive(Default)]
struct Line {
    code: String,
    ending: String,
    above: Vec<Comment>,
    after: Vec<Comment>,
}

pub(in crate::print) struct LaidOut {
    pub text: String,
    /// Whether it ends in a comment that runs to the end of the line.
    pub ends_line: bool,
}

impl<'t> Page<'t> {
    pub fn new(source: &'t str, newline: &'static str, max_width: usize) -> Self {
        let (done, line, column, shares_first_line) = Default::default();
        Self { source, newline, max_width, done, line, column, shares_first_line }
    }

    /// Starts in the middle of a line. What stands before the column is no part of the result.
    pub fn starting_at(self, column: usize) -> Self {
        Self { column, shares_first_line: true, ..self }
    }

    /// Appends text exactly as it is.
    pub fn copy(&mut self, text: &str) {
        self.append(text, false);
    }

    /// Appends text, and leaves no blanks at the end of a line.
    pub fn push(&mut self, text: &str) {
        self.append(text, true);
    }

    fn append(&mut self, mut text: &str, trims: bool) {
        loop {
            let (line, rest) = text.split_at(line_end(text, 0));
            self.line.code.push_str(line);
            self.column = advance(self.column, line);
            if rest.is_empty() {
                return;
            }
            if trims {
                self.trim();
            }
            let (ending, rest) = rest.split_at(if rest.starts_with("\r\n") { 2 } else { 1 });
            self.line.ending = ending.to_owned();
            self.done.push(std::mem::take(&mut self.line));
            (self.column, text) = (0, rest);
        }
    }

    pub fn break_line(&mut self, indent: &str) {
        self.push(self.newline);
        self.push(indent);
    }

    /// Removes the blanks at the end of the line.
    pub fn trim(&mut self) {
        let kept = self.line.code.trim_end_matches(is_blank).len();
        self.column = self.column.saturating_sub(self.line.code.len() - kept);
        self.line.code.truncate(kept);
    }

    /// Adds a blank, unless the line ends with one or is empty.
    pub fn space(&mut self) {
        if self.column > 0 && !self.line.code.ends_with(is_blank) {
            self.push(" ");
        }
    }

    pub fn column(&self) -> usize {
        self.column
    }

    pub fn line_number(&self) -> usize {
        self.done.len()
    }

    pub fn fits(&self, width: usize) -> bool {
        self.column + width <= self.max_width
    }

    /// Returns the indent that puts a later line at the current column.
    pub fn indent_to_here(&self) -> String {
        const MAX_INDENT: usize = 200;
        let most = self.max_width.min(MAX_INDENT);
        if self.is_on_shared_line() || self.column > most {
            " ".repeat(self.column.min(most))
        } else {
            blanked(&self.line.code)
        }
    }

    pub fn line_indent(&self) -> &str {
        indent_of(&self.line.code)
    }

    fn is_on_shared_line(&self) -> bool {
        self.shares_first_line && self.done.is_empty()
    }

    /// Tells whether a comment waits for the end of this line.
    pub fn has_comment(&self) -> bool {
        !self.line.after.is_empty()
    }

    pub fn comment(&mut self, comment: Comment) {
        let text = &self.source[comment.span];
        match comment.place {
            Place::Before => {
                self.copy(text);
                self.push(" ");
            }
            Place::Inline => {
                self.trim();
                self.push(Some(self.old_gap(comment)).filter(|gap| !gap.is_empty()).unwrap_or(" "));
                self.copy(text);
            }
            Place::Above if !self.is_on_shared_line() => self.line.above.push(comment),
            Place::Above | Place::Trailing | Place::Below => self.line.after.push(comment),
        }
    }

    /// Counts the columns by which the lines pass the width, without their comments.
    pub fn excess(&self) -> usize {
        let widths = self.done.iter().map(|line| width(&line.code)).chain([self.column]);
        widths.map(|width| width.saturating_sub(self.max_width)).sum()
    }

    pub fn finish(mut self) -> LaidOut {
        self.done.push(std::mem::take(&mut self.line));
        let column = self.comment_column();
        let mut laid = LaidOut { text: String::new(), ends_line: false };
        for (index, line) in self.done.iter().enumerate() {
            self.write_line(line, column, index > 0 || !self.shares_first_line, &mut laid);
        }
        laid
    }

    /// Returns the old and the new column of the comments, if they were aligned. It moves right of the changed lines.
    fn comment_column(&self) -> Option<(usize, usize)> {
        let beside = || {
            let firsts = self.done.iter().filter_map(|line| Some((line, *line.after.first()?)));
            firsts.filter(|(_, comment)| comment.place == Place::Trailing)
        };
        let aligned = beside().map(|(_, comment)| comment).find(|comment| comment.is_aligned)?;
        let old = column_of(self.source, aligned.span.start);
        let gap = beside().map(|(_, comment)| width(self.old_gap(comment))).min()?.clamp(1, 2);
        let room = self.max_width.saturating_sub(beside().map(|(_, comment)| comment.width).max()?);
        let changed = beside().filter(|&(line, comment)| !self.is_unchanged(line, comment));
        let ends = changed.map(|(line, _)| width(line.code.trim_end_matches(is_blank)));
        let needed = ends.filter(|&end| end >= old).map(|end| end + gap).filter(|&column| column <= room);
        Some((old, needed.max().unwrap_or(old)))
    }

    fn write_line(&self, line: &Line, column: Option<(usize, usize)>, owns_line: bool, laid: &mut LaidOut) {
        let code = if line.after.is_empty() { &line.code } else { line.code.trim_end_matches(is_blank) };
        let (mut above, mut after) = (line.above.clone(), String::new());
        let (mut end, mut first_column) = (width(code), None);
        laid.ends_line = false;
        for &comment in &line.after {
            let text = &self.source[comment.span];
            let gap = if after.is_empty() { self.gap(line, comment, column) } else { " ".to_owned() };
            let is_beside = comment.place == Place::Trailing && !laid.ends_line;
            let fits = advance(end, &gap) + comment.width <= self.max_width
                || comment.is_directive
                || self.is_unchanged(line, comment);
            if is_beside && (fits || !owns_line || is_margin_note(text)) {
                first_column.get_or_insert(advance(end, &gap));
                after.push_str(&gap);
            } else if comment.place == Place::Trailing && first_column.is_none() && owns_line {
                // Above its line, it cannot be taken for a comment on the next alternative or rule.
                above.push(comment);
                continue;
            } else {
                let column = first_column.unwrap_or_else(|| column_of(self.source, comment.span.start));
                after.extend([self.newline, &self.fitted(&" ".repeat(column), comment)]);
            }
            after.push_str(text);
            end = advance(width(code), &after);
            laid.ends_line = runs_to_line_end(text);
        }
        for comment in above {
            let indent = self.fitted(indent_of(code), comment);
            laid.text.extend([&indent, &self.source[comment.span], self.newline]);
        }
        laid.text.extend([code, &after, &line.ending]);
    }

    /// Returns the indent, or less of it if the comment is too long for it.
    fn fitted(&self, indent: &str, comment: Comment) -> String {
        let room = self.max_width.saturating_sub(comment.width);
        if width(indent) <= room { indent.to_owned() } else { " ".repeat(room.max(1).min(width(indent))) }
    }

    /// Returns the blanks between a line's code and its first comment.
    fn gap(&self, line: &Line, comment: Comment, column: Option<(usize, usize)>) -> String {
        let old_gap = self.old_gap(comment);
        if self.is_unchanged(line, comment) && column.is_none_or(|(old, new)| old == new) {
            return old_gap.to_owned();
        }
        let end = width(line.code.trim_end_matches(is_blank));
        let least = if is_margin_note(&self.source[comment.span]) { "  " } else { " " };
        let wanted = match column {
            Some((_, new)) => new,
            None if old_gap.len() > 2 => column_of(self.source, comment.span.start),
            None => advance(end, old_gap),
        };
        let gap = if old_gap.ends_with('\t') {
            "\t".repeat(wanted.div_ceil(TAB).saturating_sub(end / TAB))
        } else {
            " ".repeat(wanted.saturating_sub(end))
        };
        let is_usable = |gap: &&str| {
            advance(end, gap) >= end + least.len() && advance(end, gap) + comment.width <= self.max_width
        };
        [gap.as_str(), if old_gap.len() > 1 { "  " } else { least }]
            .into_iter()
            .find(is_usable)
            .unwrap_or(least)
            .to_owned()
    }

    fn old_gap(&self, comment: Comment) -> &'t str {
        let before = &self.source[..comment.span.start];
        let code = before.trim_end_matches(is_blank);
        if code.ends_with(is_line_break) { "" } else { &before[code.len()..] }
    }

    /// Tells whether the comment stood after just this code.
    fn is_unchanged(&self, line: &Line, comment: Comment) -> bool {
        line_before(self.source, comment.span.start)
            .is_some_and(|old| old.trim_end_matches(is_blank) == line.code.trim_end_matches(is_blank))
    }
}
