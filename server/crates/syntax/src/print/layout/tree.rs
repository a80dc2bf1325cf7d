//! Defines what is laid out: spelled symbols in their brackets, with their comments and what is known of their old lines.

use bnf_ls_grammar::NodeId;

use crate::print::comments::{Comment, Place};
use crate::text::Span;
use crate::text::columns::width;

/// Says how the alternatives of a choice share lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::print) enum Flow {
    /// All on one line.
    Inline,
    /// Several on each of several lines.
    Filled,
    /// One a line.
    Stacked,
}

/// Holds one alternative.
#[derive(Default)]
pub(in crate::print) struct Branch {
    /// There is at least one. That of an empty alternative is the file's mark for it, which may be no text.
    pub parts: Vec<Part>,
    pub origin: Option<NodeId>,
    /// Whether it started a line, in a choice that has several alternatives on each.
    pub started_line: bool,
    /// The old alternative of the same rule whose place it takes.
    pub slot: Option<NodeId>,
    /// The text of that alternative, if it is unchanged.
    pub unchanged: Option<Span>,
}

/// Holds a symbol, or a bracket with its marks.
#[derive(Default)]
pub(in crate::print) struct Part {
    /// What separates it from the part before it, on one line.
    pub gap: String,
    /// The whole part on one line, without comments.
    pub text: String,
    pub origin: Option<NodeId>,
    /// Where it stood, if it started a line in the middle of its alternative.
    pub old_line: Option<OldLine>,
    pub bracket: Option<Bracket>,
    pub comments: Vec<Comment>,
}

pub(in crate::print) struct OldLine {
    pub alternative: NodeId,
    pub indent: String,
    /// How far right of its alternative's start it stood. `None` is left of it.
    pub offset: Option<usize>,
}

pub(in crate::print) struct Bracket {
    /// The bracket with the marks before it, as in `1*(`.
    pub open: String,
    pub close: String,
    pub is_padded: bool,
    pub branches: Vec<Branch>,
    pub flow: Flow,
    /// The old bracket that it takes the place of, with its marks.
    pub old_item: Option<NodeId>,
    /// The indents of a bracket whose content starts on the next line.
    pub hanging: Option<Hanging>,
    /// Whether the closing bracket starts a line.
    pub closes_below: bool,
}

/// Holds indents that are added to that of the line on which a bracket opens.
pub(in crate::print) struct Hanging {
    pub first: String,
    pub others: String,
    pub close: String,
}

impl Branch {
    pub fn of_text(text: String) -> Self {
        Self { parts: vec![Part::of_text(text)], ..Self::default() }
    }

    pub fn on_one_line(&self) -> String {
        self.parts.iter().flat_map(|part| [&*part.gap, &part.text]).collect()
    }

    pub fn is_blank(&self) -> bool {
        self.parts.iter().all(|part| part.text.is_empty())
    }

    pub fn is_one_symbol(&self) -> bool {
        matches!(&self.parts[..], [only] if only.bracket.is_none())
    }

    /// Tells whether it takes several lines at any width.
    pub fn is_tall(&self) -> bool {
        self.parts.iter().any(|part| part.old_line.is_some() || part.is_tall())
            || self.parts.iter().filter(|part| part.has_comment(Place::ends_line)).count() > 1
    }

    pub fn has_comment(&self, is_wanted: fn(Place) -> bool) -> bool {
        self.parts.iter().any(|part| part.has_comment(is_wanted))
    }

    /// Estimates the width of its longest line, if it breaks only where it must.
    pub fn width(&self) -> usize {
        let (mut widest, mut line, mut follows_tall) = (0, 0, false);
        for part in &self.parts {
            let is_tall = part.is_tall();
            if part.old_line.is_some() || follows_tall && is_tall {
                line = 0;
            }
            line += width(&part.gap) + if is_tall { part.broken_width() } else { part.width() };
            widest = widest.max(line);
            follows_tall |= is_tall;
        }
        widest
    }
}

impl Part {
    pub fn of_text(text: String) -> Self {
        Self { text, ..Self::default() }
    }

    /// Adds the marks of a repetition.
    pub fn marked(mut self, prefix: &str, suffix: &str) -> Self {
        self.text = format!("{prefix}{}{suffix}", self.text);
        if let Some(bracket) = &mut self.bracket {
            bracket.open.insert_str(0, prefix);
            bracket.close.push_str(suffix);
        }
        self
    }

    pub fn branches(&self) -> &[Branch] {
        self.bracket.as_ref().map_or(&[], |bracket| &bracket.branches)
    }

    pub fn is_tall(&self) -> bool {
        self.bracket.as_ref().is_some_and(|bracket| {
            bracket.hanging.is_some()
                || flow_with_comments(bracket.flow, &bracket.branches) != Flow::Inline
                || bracket.branches.iter().any(Branch::is_tall)
        })
    }

    /// Tells whether it has such a comment, at any depth.
    pub fn has_comment(&self, is_wanted: fn(Place) -> bool) -> bool {
        self.comments.iter().any(|comment| is_wanted(comment.place))
            || self.branches().iter().any(|branch| branch.has_comment(is_wanted))
    }

    /// Returns its width on one line, with the comments inside that line.
    pub fn width(&self) -> usize {
        width(&self.text) + self.comments_width(Place::is_inside_line)
    }

    /// Estimates its width with one alternative a line.
    pub fn broken_width(&self) -> usize {
        let Some(bracket) = &self.bracket else { return self.width() };
        let with_comment = |branch: &Branch| {
            branch.width() + branch.parts.last().map_or(0, |last| last.comments_width(Place::is_trailing))
        };
        let widest = bracket.branches.iter().map(with_comment).max().unwrap_or(0);
        width(&bracket.open) + widest + width(&bracket.close) + "  ".len()
    }

    /// Returns the width of such comments at any depth, each with a blank before it.
    pub fn comments_width(&self, is_wanted: fn(Place) -> bool) -> usize {
        let own = self.comments.iter().filter(|comment| is_wanted(comment.place));
        let inner = self.branches().iter().flat_map(|branch| &branch.parts);
        own.map(|comment| comment.width + 1).chain(inner.map(|part| part.comments_width(is_wanted))).sum()
    }
}

/// Returns the flow that lets each comment stand beside its alternative.
pub(in crate::print) fn flow_with_comments(flow: Flow, branches: &[Branch]) -> Flow {
    let needs_break = |pair: &[Branch]| {
        pair[0].has_comment(Place::ends_line) || pair[1].has_comment(|place| place == Place::Above)
    };
    match flow {
        _ if branches.len() == 1 => Flow::Inline,
        Flow::Inline if branches.windows(2).any(needs_break) => Flow::Stacked,
        _ => flow,
    }
}

/// Returns the flow for a choice that is too wide for one line. A long list of single symbols fills its lines.
pub(in crate::print) fn flow_when_too_wide(branches: &[Branch]) -> Flow {
    const MIN_FILLED: usize = 8;
    let symbols = branches.iter().filter(|branch| branch.is_one_symbol()).count();
    if symbols >= MIN_FILLED && symbols * 4 >= branches.len() * 3 { Flow::Filled } else { Flow::Stacked }
}
