//! Finds what each comment inside a definition describes.

use bnf_ls_grammar::{Node, NodeId};

use super::{Comment, Place, end_of_trailing, runs_to_line_end};
use crate::base::Reading;
use crate::print::block::Block;

use crate::text::Span;
use crate::text::characters::{ends_line, is_line_break, is_space, line_breaks, starts_line};
use crate::text::columns::column_of;

#[derive(Clone, Copy)]
pub(in crate::print) struct Anchored {
    pub comment: Comment,
    /// `None` stands for the whole definition.
    pub alternative: Option<NodeId>,
    /// The item that it stands beside, if it is in the middle of the alternative.
    pub item: Option<NodeId>,
}

/// Anchors the comments from the block's first alternative to its end. In a rule that `stays`, a comment at the end of a
/// line that the last alternative shares with others describes the rule.
pub(in crate::print) fn of_block(reading: &Reading, block: &Block, stays: bool) -> Vec<Anchored> {
    let alternatives: Vec<NodeId> = block.slots.iter().map(|slot| slot.node).collect();
    let last = &block.slots[block.slots.len() - 1];
    let end_of_code = last.span.end;
    let shares_last_line = last.gap_before.is_some_and(|gap| {
        let is_on_line = |from: usize| !reading.text()[from..gap.end].contains(is_line_break);
        is_on_line(gap.start)
            || reading.comments_in(gap).last().is_some_and(|comment| is_on_line(comment.end))
    });
    let anchor = |&span: &Span| {
        let anchored = Anchors { reading, span }.among(&alternatives);
        let is_last = span.start >= end_of_code && anchored.comment.place.ends_line();
        let is_after_terminator_line = block.last.terminator.is_some_and(|terminator| {
            span.start >= terminator.end && starts_line(reading.text(), terminator.start)
        });
        if stays && is_last && (shares_last_line || is_after_terminator_line) {
            Anchored { alternative: None, ..anchored }
        } else {
            anchored
        }
    };
    reading
        .comments_in(Span::new(block.body_start(reading), block.body_end(reading)))
        .iter()
        .map(anchor)
        .collect()
}

struct Anchors<'r> {
    reading: &'r Reading,
    /// The comment.
    span: Span,
}

impl Anchors<'_> {
    fn among(&self, alternatives: &[NodeId]) -> Anchored {
        let (reading, span, text) = (self.reading, self.span, self.reading.text());
        let count = alternatives.partition_point(|&node| reading.span(node).start <= span.start);
        let next = alternatives.get(count).copied();
        let Some(before) = count.checked_sub(1).map(|index| alternatives[index]) else {
            let first = alternatives[0];
            let is_empty = reading.span(first).is_empty() && !starts_line(text, span.start);
            return self.at(first, None, if is_empty { self.after() } else { self.before() });
        };
        if span.end <= reading.span(before).end {
            return self.inside(before);
        }
        let from_before = Span::new(reading.span(before).end.min(span.start), span.start);
        let follows_bar = !reading.on_one_line(from_before).is_empty();
        match next {
            Some(next) if starts_line(text, span.start) && !self.continues_line_above(next) => {
                self.at(next, None, self.before())
            }
            _ if starts_line(text, span.start) => self.at(before, None, Place::Below),
            Some(next)
                if follows_bar && (!self.is_at_line_end() || text[from_before].contains(is_line_break)) =>
            {
                self.at(next, None, if reading.span(next).is_empty() { self.after() } else { self.before() })
            }
            _ => self.at(self.innermost_on_line(before), None, self.after()),
        }
    }

    fn inside(&self, alternative: NodeId) -> Anchored {
        let (reading, span) = (self.reading, self.span);
        let items = reading.grammar.children(alternative);
        let count = items.partition_point(|&item| reading.span(item).start <= span.start);
        let Some(&item) = items[..count].last() else { return self.at(alternative, None, self.after()) };
        if let Some(inner) = self.alternatives_of(item).filter(|_| span.end <= reading.span(item).end) {
            return self.among(inner);
        }
        match (items.get(count), self.last_on_line(item)) {
            (Some(&next), _) if starts_line(reading.text(), span.start) => {
                self.at(alternative, Some(next), self.before())
            }
            _ if starts_line(reading.text(), span.start) => self.at(alternative, Some(item), Place::Below),
            (_, Some(inner)) if self.is_at_line_end() => self.at(inner, None, Place::Trailing),
            _ => self.at(alternative, Some(item), self.after()),
        }
    }

    /// Returns the alternative that the comment's line shows: this one, or one inside it that has the line to itself.
    fn innermost_on_line(&self, alternative: NodeId) -> NodeId {
        let mut items = self.reading.grammar.children(alternative).iter().rev();
        items.find_map(|&item| self.last_on_line(item)).unwrap_or(alternative)
    }

    /// Returns the last alternative of a bracket over several lines, if that ends on the comment's line.
    fn last_on_line(&self, item: NodeId) -> Option<NodeId> {
        let (reading, text) = (self.reading, self.reading.text());
        let last = *self.alternatives_of(item)?.last()?;
        let is_on_line = !text.get(reading.span(last).end..self.span.start)?.contains(is_line_break);
        (is_on_line && text[reading.span(item)].contains(is_line_break)).then(|| self.innermost_on_line(last))
    }

    fn alternatives_of(&self, item: NodeId) -> Option<&[NodeId]> {
        let (grammar, children) = (&self.reading.grammar, self.reading.grammar.children(item));
        match grammar.node(item) {
            Node::Repeat(_) => self.alternatives_of(*children.first()?),
            Node::Choice if !self.reading.is_implied(*children.first()?) => Some(children),
            _ => None,
        }
    }

    /// Tells whether a comment on its own line belongs to the line above: it is indented past the next alternative,
    /// or stands before the bar.
    fn continues_line_above(&self, next: NodeId) -> bool {
        let (reading, text) = (self.reading, self.reading.text());
        let column = column_of(text, self.span.start);
        let is_right_below = |above: &Span| {
            let gap = &text[above.end..self.span.start];
            !starts_line(text, above.start)
                && column_of(text, above.start) == column
                && gap.chars().all(is_space)
                && line_breaks(gap) == 1
        };
        if !self.is_at_line_end() {
            let between = text.get(self.span.end..reading.span(next).start);
            return between.is_some_and(|between| !between.chars().all(is_space));
        }
        column > column_of(text, reading.span(next).start)
            || reading.comments_in(Span::new(0, self.span.start)).last().is_some_and(is_right_below)
    }

    fn is_at_line_end(&self) -> bool {
        runs_to_line_end(&self.reading.text()[self.span])
            || ends_line(self.reading.text(), end_of_trailing(self.reading, self.span.end))
    }

    fn before(&self) -> Place {
        if self.is_at_line_end() { Place::Above } else { Place::Before }
    }

    fn after(&self) -> Place {
        if self.is_at_line_end() { Place::Trailing } else { Place::Inline }
    }

    fn at(&self, alternative: NodeId, item: Option<NodeId>, place: Place) -> Anchored {
        Anchored {
            comment: Comment::new(self.reading, self.span, place),
            alternative: Some(alternative),
            item,
        }
    }
}
