//! Moves a rule or a comment to an earlier place, with the comments that belong to it.

use crate::base::Reading;
use crate::text::characters::{is_space, line_breaks, line_end, line_start, starts_line};
use crate::text::{Span, TextEdit};

impl Reading {
    /// Returns the edits that put `moved` before `target`, and before the comments above that if `passes_comments`.
    pub fn move_above(&self, moved: Span, target: Span, passes_comments: bool) -> Vec<TextEdit> {
        let (text, newline) = (self.text(), &self.style().newline);
        let block = Span::new(self.start_of_comments_above(moved), self.end_of_comments_after(moved.end));
        let place = if passes_comments { self.start_of_comments_above(target) } else { target.start };
        let (first, last) = (line_start(text, block.start), line_end(text, block.end));
        let has_own_lines = starts_line(text, block.start) && text[block.end..last].chars().all(is_space);
        let (mut removed, mut gap) = (block, newline.to_string());
        if has_own_lines {
            // The line break before it goes with it, since the last line may have none after it.
            let before = without_line_break(&text[..first]);
            removed = Span::new(before.len(), last);
            // So does an empty line that sets it apart, unless the next line would then touch the one before.
            let is_set_apart =
                text[last..].trim().is_empty() || line_breaks(leading_space(&text[last..])) > 1;
            if is_set_apart && without_line_break(before).len() < before.len() {
                removed.start = without_line_break(before).len();
                gap += newline;
            }
        }
        let indent = if starts_line(text, place) { &text[line_start(text, place)..place] } else { "" };
        let inserted = format!("{}{gap}{}", &text[block], indent.trim_start_matches('\u{feff}'));
        vec![
            TextEdit { span: Span::empty(place), text: inserted },
            TextEdit { span: removed, text: String::new() },
        ]
    }

    /// Returns where the comments on the lines right above a span start. Of the directives, only `allow` is among them.
    fn start_of_comments_above(&self, span: Span) -> usize {
        let (text, mut start) = (self.text(), span.start);
        for comment in self.comments[..self.comments.partition_point(|it| it.end <= span.start)].iter().rev()
        {
            let gap = &text[comment.end..start];
            let next = self.directives.partition_point(|it| it.body.start < comment.start);
            let directive = self.directives.get(next).filter(|it| comment.contains(it.body));
            let is_for_file =
                directive.is_some_and(|it| text[it.body].split(is_space).next() != Some("allow"));
            if is_for_file
                || !gap.chars().all(is_space)
                || line_breaks(gap) > 1
                || !starts_line(text, comment.start)
            {
                break;
            }
            start = comment.start;
        }
        start
    }

    /// Returns where the comments end that follow an offset on its line.
    fn end_of_comments_after(&self, mut end: usize) -> usize {
        for comment in &self.comments[self.comments.partition_point(|it| it.start < end)..] {
            let gap = &self.text()[end..comment.start];
            if !gap.chars().all(is_space) || line_breaks(gap) > 0 {
                break;
            }
            end = comment.start + self.text()[*comment].trim_end().len();
        }
        end
    }
}

fn without_line_break(text: &str) -> &str {
    text.strip_suffix("\r\n").or_else(|| text.strip_suffix(['\n', '\r'])).unwrap_or(text)
}

fn leading_space(text: &str) -> &str {
    &text[..text.len() - text.trim_start_matches(is_space).len()]
}
