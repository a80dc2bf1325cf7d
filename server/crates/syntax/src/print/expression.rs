//! Spells alternatives as a tree that can be laid out. What a rewrite left alone is copied from the text.

use bnf_ls_grammar::rewrite::{Alternative, Item, ItemKind};
use bnf_ls_grammar::{Count, Node, NodeId};

use super::layout::Breaks;
use super::layout::conventions::Conventions;
use super::layout::tree::{Bracket, Branch, Flow, Part};
use super::names::Names;
use crate::base::spelling::count_prefix;
use crate::base::{List, OneOrMore, OptionMark, Reading, Repetition, Style};
use crate::text::Span;
use crate::text::characters::{fold, is_blank, is_word};

#[derive(Clone, Copy)]
pub(super) struct Printer<'r> {
    pub reading: &'r Reading,
    pub style: &'r Style,
    pub conventions: &'r Conventions,
    pub names: &'r Names<'r>,
    /// Whether symbols touch wherever they can.
    pub is_tight: bool,
    pub breaks: Breaks,
}

/// Holds alternatives that need brackets.
#[derive(Clone, Copy)]
struct Inner<'i> {
    alternatives: &'i [Alternative],
    /// The old bracket whose layout a bracket around these has already taken.
    enclosing: Option<NodeId>,
}

impl<'r> Printer<'r> {
    pub fn new(reading: &'r Reading, conventions: &'r Conventions, names: &'r Names<'r>) -> Self {
        Self {
            reading,
            style: reading.style(),
            conventions,
            names,
            is_tight: false,
            breaks: Breaks::Anywhere,
        }
    }

    pub fn branches(&self, alternatives: &[Alternative], enclosing: Option<NodeId>) -> Vec<Branch> {
        let branch = |(index, alternative): (usize, &Alternative)| {
            let mut branch = match self.ellipsis(alternatives, index) {
                Some(dots) => Branch::of_text(self.reading.on_one_line(dots)),
                None => Branch { parts: self.parts(&alternative.items, enclosing), ..Branch::default() },
            };
            branch.origin = alternative.origin;
            branch.started_line = alternative.origin.is_some_and(|origin| self.started_line(origin));
            branch
        };
        alternatives.iter().enumerate().map(branch).collect()
    }

    /// Returns the span of the `...` in `a | ... | z`, if it still stands between the same two.
    fn ellipsis(&self, alternatives: &[Alternative], index: usize) -> Option<Span> {
        let [Item { origin: Some(dots), .. }] = alternatives[index].items[..] else { return None };
        let origin = self.reading.grammar.parent(dots).filter(|_| self.needs_its_neighbours(dots))?;
        let is_as_before = |offset: isize| {
            let neighbour = index.checked_add_signed(offset).and_then(|at| alternatives.get(at));
            let old = self.sibling(origin, offset).map(|old| Alternative::of(&self.reading.grammar, old));
            old.is_some() && neighbour == old.as_ref()
        };
        (is_as_before(-1) && is_as_before(1)).then(|| self.reading.span(dots))
    }

    fn parts(&self, items: &[Item], enclosing: Option<NodeId>) -> Vec<Part> {
        if let Some(list) = self.as_list(items) {
            return vec![self.list(&list)];
        }
        let mut parts: Vec<Part> = Vec::new();
        for (index, item) in items.iter().enumerate() {
            let mut part = self.item(item, enclosing);
            part.origin = item.origin.or(part.origin);
            if let Some(before) = parts.last() {
                part.gap = self.gap(&items[index - 1], item, &before.text, &part.text).to_owned();
                let old = part.origin.or(part.bracket.as_ref().and_then(|bracket| bracket.old_item));
                part.old_line = old.and_then(|node| self.line_started_by(node));
            }
            let is_new_prefix = item.origin.is_none() && index + 1 < items.len();
            if let Some(bracket) = &mut part.bracket
                && is_new_prefix
                && self.picks_one_symbol(&bracket.branches)
            {
                bracket.flow = Flow::Inline;
            }
            parts.push(part);
        }
        if parts.is_empty() { vec![Part::of_text(self.style.epsilon.clone())] } else { parts }
    }

    fn gap(&self, one: &Item, next: &Item, before: &str, after: &str) -> &'r str {
        let reading = self.reading;
        if let Some((one, next)) =
            one.origin.zip(next.origin).map(|(one, next)| (reading.span(one), reading.span(next)))
            && one.end <= next.start
            && next.start - one.end < 8
            && let gap = &reading.text()[Span::new(one.end, next.start)]
            && gap.chars().all(|c| is_blank(c) || c == ',' && reading.dialect.commas)
            && (self.is_tight || !self.style.is_tight)
        {
            return gap;
        }
        let joins_words = before.ends_with(|c| is_word(c) || c == '\'') && after.starts_with(is_word);
        let is_letter = |item: &Item| match item.kind {
            ItemKind::Rule(rule) => {
                self.names
                    .head(rule)
                    .trim_end_matches(|c: char| c == '\'' || c.is_ascii_digit())
                    .chars()
                    .count()
                    == 1
            }
            ItemKind::Terminal(terminal) => reading.terminals[terminal].spelling.chars().count() == 1,
            _ => false,
        };
        let joins_angles = one.as_rule().and(next.as_rule()).is_some()
            && before.ends_with(|c| fold(c) == '>')
            && after.starts_with(|c| fold(c) == '<');
        let touches = self.is_tight && (!joins_words || is_letter(one) && is_letter(next))
            || joins_angles && self.conventions.has_touching_angles;
        if touches && !reading.dialect.commas { "" } else { &self.conventions.symbol_gap }
    }

    fn item(&self, item: &Item, enclosing: Option<NodeId>) -> Part {
        let reading = self.reading;
        let is_implied = item.origin.is_some_and(|node| reading.is_implied(node));
        let inner = Inner { alternatives: item.inner(), enclosing };
        let text = match (&item.kind, item.origin.filter(|_| !is_implied)) {
            (_, Some(node)) | (&ItemKind::Opaque(node), _) if !self.needs_its_neighbours(node) => {
                let marks = self.old_marks(item);
                let bracket = marks.map(|(open, close, is_padded)| {
                    self.bracket(Inner { enclosing: None, ..inner }, open, close, is_padded)
                });
                return Part { bracket, ..Part::of_text(reading.on_one_line(reading.span(node))) };
            }
            (ItemKind::Opaque(node), _) => reading.show(*node),
            (&ItemKind::Terminal(terminal), _) => match reading.notation.shorthands {
                Some(shorthands) if is_implied => (shorthands.spell_terminal)(reading, terminal).to_owned(),
                _ => reading.terminals[terminal].spelling.clone(),
            },
            (ItemKind::Rule(rule), _) => self.names.reference(*rule),
            (ItemKind::Text(characters), _) => {
                let characters = characters.iter().map(|&terminal| Item::new(ItemKind::Terminal(terminal)));
                let parts = self.parts(&Vec::from_iter(characters), None);
                Branch { parts, ..Branch::default() }.on_one_line()
            }
            (ItemKind::Group(_), _) => {
                return self
                    .as_only_list(item.inner())
                    .map_or_else(|| self.group(inner), |list| self.list(&list));
            }
            (ItemKind::Repeat(_, count), _) => {
                return match self.as_only_list(item.inner()) {
                    Some(list) if *count == Count::OPTIONAL && list.count.min == 1 => {
                        self.list(&List { count: Count { min: 0, ..list.count }, ..list })
                    }
                    _ => self.repeat(inner, *count),
                };
            }
        };
        Part::of_text(text)
    }

    fn as_list<'i>(&self, items: &'i [Item]) -> Option<List<'i>> {
        (self.reading.notation.shorthands?.as_list)(self.reading, items)
    }

    fn as_only_list<'i>(&self, inner: &'i [Alternative]) -> Option<List<'i>> {
        let [only] = inner else { return None };
        self.as_list(&only.items)
    }

    fn list(&self, list: &List) -> Part {
        let alternatives = &[Alternative::new(list.element.to_vec())];
        self.operand(Inner { alternatives, enclosing: None }).marked(&count_prefix(list.count, '#'), "")
    }

    /// Tells whether the node is the `...` of `a | ... | z`, which is a range only where it stands.
    fn needs_its_neighbours(&self, node: NodeId) -> bool {
        let reading = self.reading;
        let is_class = |terminal| reading.terminals[terminal].spelling.starts_with('[');
        matches!(reading.grammar.node(node), Node::Terminal(terminal) if is_class(terminal) && reading.text()[reading.span(node)].trim_start_matches(['"', '\'']).starts_with(['.', '…']))
    }

    fn group(&self, inner: Inner) -> Part {
        self.between(self.style.group.unwrap_or(('(', ')')), inner)
    }

    fn between(&self, (open, close): (char, char), inner: Inner) -> Part {
        self.enclosed(self.bracket(inner, open.into(), close.into(), self.conventions.is_padded(open)))
    }

    fn bracket(&self, inner: Inner, open: String, close: String, is_padded: bool) -> Bracket {
        let old = self.old_bracket(inner.alternatives, inner.enclosing);
        let branches = self.branches(inner.alternatives, old.or(inner.enclosing));
        Bracket {
            open,
            close,
            is_padded,
            flow: self.inherited_flow(&branches),
            branches,
            old_item: old.map(|old| self.with_marks(old)),
            hanging: old.and_then(|old| self.hanging(old)),
            closes_below: old.is_some_and(|old| self.closes_below(old)),
        }
    }

    /// Makes a part of a new bracket.
    fn enclosed(&self, mut bracket: Bracket) -> Part {
        let inside =
            Vec::from_iter(bracket.branches.iter().map(Branch::on_one_line)).join(&self.conventions.bar);
        // `(*` and `*)` would make a comment.
        bracket.is_padded |= inside.starts_with('*');
        let padding = if bracket.is_padded { " " } else { "" };
        let text = format!("{}{padding}{}{padding}{}", bracket.open, inside.trim(), bracket.close);
        Part { bracket: Some(bracket), ..Part::of_text(text) }
    }

    /// Spells the operand of a postfix or prefix mark, in a group if it needs one.
    fn operand(&self, inner: Inner) -> Part {
        match inner.alternatives {
            [Alternative { items, .. }]
                if items.len() == 1
                    && !matches!(items[0].kind, ItemKind::Repeat(..) | ItemKind::Opaque(_))
                    && self.as_only_list(items[0].inner()).is_none() =>
            {
                let part = self.item(&items[0], inner.enclosing);
                Part { origin: items[0].origin, ..part }
            }
            _ => self.group(inner),
        }
    }

    fn repeat(&self, inner: Inner, count: Count) -> Part {
        let after = |suffix: &str| self.operand(inner).marked("", suffix);
        let before = |prefix: &str| self.operand(inner).marked(prefix, "");
        match (self.style.repetition, count) {
            (_, Count::OPTIONAL) if self.style.option == Some(OptionMark::Postfix) => after("?"),
            (Repetition::Postfix, Count::ANY) => after("*"),
            (_, Count::OPTIONAL) => self.between(('[', ']'), inner),
            (Repetition::Prefix, Count { min, .. }) if !count.varies() => before(&min.to_string()),
            (Repetition::Prefix, _) => before(&count_prefix(count, '*')),
            (Repetition::Ellipsis, Count::ANY) => {
                let padding = if self.conventions.is_padded('[') { " " } else { "" };
                self.operand(inner).marked(&format!("[{padding}"), &format!("...{padding}]"))
            }
            (Repetition::Ellipsis, Count::AT_LEAST_ONE) => after("..."),
            (_, Count::ANY) => self.between(('{', '}'), inner),
            (Repetition::Braces, Count::AT_LEAST_ONE) => match self.style.one_or_more {
                Some(OneOrMore::AfterBraces(mark)) => {
                    self.between(('{', '}'), inner).marked("", &mark.to_string())
                }
                None if self.reading.dialect.commas => self.between(('{', '}'), inner).marked("", "-"),
                _ => after("+"),
            },
            (_, Count::AT_LEAST_ONE) => after("+"),
            (Repetition::Braces, Count { min, .. })
                if !count.varies() && self.reading.notation.has_iso_operators =>
            {
                before(&format!("{min} * "))
            }
            (_, Count { min, .. }) if !count.varies() => after(&format!("{{{min}}}")),
            (_, Count { min, max }) => {
                after(&format!("{{{min},{}}}", max.map_or(String::new(), |max| max.to_string())))
            }
        }
    }
}
