//! Finds out how the parts of a new expression stood on the lines of the old text.

use bnf_ls_grammar::rewrite::{Alternative, Item};
use bnf_ls_grammar::{Node, NodeId};
use rustc_hash::FxHashMap;

use super::expression::Printer;
use super::layout::conventions::is_on_a_later_line;
use super::layout::tree::{Branch, Flow, Hanging, OldLine};
use crate::text::Span;
use crate::text::characters::{ends_line, is_line_break, is_space, starts_line};
use crate::text::columns::{column_of, indent_of, line_before};

impl Printer<'_> {
    /// Returns the flow of the old choices that two of these alternatives both come from.
    pub fn inherited_flow(&self, branches: &[Branch]) -> Flow {
        let mut first_seen: FxHashMap<NodeId, (usize, NodeId)> = FxHashMap::default();
        let mut flow = Flow::Inline;
        for (index, branch) in branches.iter().enumerate() {
            for source in self.sources(branch) {
                let Some(choice) = self.reading.grammar.parent(source) else { continue };
                let (other_index, other) = *first_seen.entry(choice).or_insert((index, source));
                if other_index != index && other != source {
                    flow = flow.max(self.conventions.flow(choice));
                }
            }
        }
        flow
    }

    /// Lists the old alternatives that a new one was made from, or has symbols of.
    fn sources(&self, branch: &Branch) -> impl Iterator<Item = NodeId> {
        let items = branch.parts.iter().filter_map(|part| part.origin);
        branch.origin.into_iter().chain(items.filter_map(|item| self.alternative_around(item)))
    }

    fn alternative_around(&self, item: NodeId) -> Option<NodeId> {
        let grammar = &self.reading.grammar;
        grammar.ancestors(item).find(|&node| grammar.node(node) == Node::Sequence)
    }

    /// Returns the old alternative that stood `offset` places after this one.
    pub fn sibling(&self, alternative: NodeId, offset: isize) -> Option<NodeId> {
        let siblings = self.reading.grammar.children(self.reading.grammar.parent(alternative)?);
        siblings.get(siblings.binary_search(&alternative).ok()?.checked_add_signed(offset)?).copied()
    }

    /// Tells whether the old alternative was the first on its line, after others on the line above.
    pub fn started_line(&self, alternative: NodeId) -> bool {
        self.sibling(alternative, -1)
            .is_some_and(|before| is_on_a_later_line(self.reading, before, alternative))
    }

    /// Tells whether the group only picks one symbol out of alternatives that were longer, as in `( "+" | "-" ) term`.
    pub fn picks_one_symbol(&self, branches: &[Branch]) -> bool {
        let was_longer = |source| self.reading.grammar.children(source).len() > 1;
        branches.iter().all(|branch| branch.is_one_symbol() && self.sources(branch).any(was_longer))
    }

    /// Returns the line that the item started, by itself or as the first thing in a bracket that is now gone.
    pub fn line_started_by(&self, item: NodeId) -> Option<OldLine> {
        let grammar = &self.reading.grammar;
        let opened =
            |&node: &NodeId| grammar.parent(node).filter(|&parent| grammar.children(parent)[0] == node);
        std::iter::successors(Some(item), opened).find_map(|node| self.old_line(node))
    }

    /// Returns where the item stood, if it started a line in the middle of its alternative.
    fn old_line(&self, item: NodeId) -> Option<OldLine> {
        let (reading, text) = (self.reading, self.reading.text());
        let alternative =
            reading.grammar.parent(item).filter(|&it| reading.grammar.node(it) == Node::Sequence)?;
        let (start, first) = (reading.span(item).start, reading.span(alternative).start);
        if start <= first || !starts_line(text, start) || reading.is_implied(item) {
            return None;
        }
        let offset = column_of(text, start).checked_sub(column_of(text, first));
        Some(OldLine { alternative, indent: line_before(text, start)?.to_owned(), offset })
    }

    /// Returns the old bracket that these alternatives stood in, unless that is `enclosing`.
    pub fn old_bracket(&self, inner: &[Alternative], enclosing: Option<NodeId>) -> Option<NodeId> {
        let (reading, grammar) = (self.reading, &self.reading.grammar);
        let choice = grammar.parent(inner.first()?.origin.filter(|&it| !reading.is_implied(it))?)?;
        (grammar.parent(choice).is_some() && Some(choice) != enclosing).then_some(choice)
    }

    /// Returns the repetition that an old bracket is the operand of, or else the bracket.
    pub fn with_marks(&self, bracket: NodeId) -> NodeId {
        let grammar = &self.reading.grammar;
        grammar
            .parent(bracket)
            .filter(|&parent| matches!(grammar.node(parent), Node::Repeat(_)))
            .unwrap_or(bracket)
    }

    /// Returns the indents inside an old bracket whose content started on the next line.
    pub fn hanging(&self, bracket: NodeId) -> Option<Hanging> {
        let (reading, text) = (self.reading, self.reading.text());
        let (span, inner) = (reading.span(bracket), reading.grammar.children(bracket));
        let first = reading.span(*inner.first()?);
        if first.is_empty() || !text.get(span.start..first.start)?.contains(is_line_break) {
            return None;
        }
        let base = indent_of(line_before(text, span.start)?);
        let indent = |at: usize| Some(indent_of(line_before(text, at)?).strip_prefix(base)?.to_owned());
        let first = indent(first.start).unwrap_or_default();
        let later = inner.iter().find(|&&alternative| self.started_line(alternative));
        let others = later.and_then(|&later| indent(reading.span(later).start)).unwrap_or(first.clone());
        Some(Hanging { first, others, close: indent(span.end).unwrap_or_default() })
    }

    /// Tells whether the old bracket closed on a line of its own.
    pub fn closes_below(&self, bracket: NodeId) -> bool {
        let written = &self.reading.text()[self.reading.span(bracket)];
        let inside = written.char_indices().last().map_or("", |(at, _)| &written[..at]);
        let content = inside.trim_end_matches(is_space);
        !content.is_empty()
            && inside[content.len()..].contains(is_line_break)
            && ends_line(inside, content.len())
    }

    /// Returns the old text around the alternatives of a copied bracket, such as `1*(` and `)`, and whether it is padded.
    pub fn old_marks(&self, item: &Item) -> Option<(String, String, bool)> {
        let reading = self.reading;
        let whole = reading.span(item.origin?);
        let span = |alternative: &Alternative| {
            alternative.origin.filter(|&it| !reading.is_implied(it)).map(|it| reading.span(it))
        };
        let inside = span(item.inner().first()?)?.to(span(item.inner().last()?)?);
        if !whole.contains(inside) || inside.start == whole.start {
            return None;
        }
        let open = reading.on_one_line(Span::new(whole.start, inside.start));
        let close = reading.on_one_line(Span::new(inside.end, whole.end));
        let is_padded = reading.text()[..inside.start].ends_with(is_space);
        Some((open, close, is_padded))
    }
}
