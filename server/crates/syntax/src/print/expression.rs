//! Prints an alternative on one line. What a rewrite left alone is copied from the text.

use bnf_ls_grammar::rewrite::{Alternative, Item, ItemKind};
use bnf_ls_grammar::{Count, Node, NodeId};

use super::names::Names;

use crate::base::spelling::count_prefix;
use crate::base::{List, Reading, Repetition, Style};
use crate::text::Span;
use crate::text::characters::{is_blank, is_line_break, is_word};

pub(super) struct Printer<'r> {
    pub reading: &'r Reading,
    pub style: &'r Style,
    pub names: &'r Names<'r>,
    is_tight: bool,
}

impl<'r> Printer<'r> {
    pub fn spaced(reading: &'r Reading, names: &'r Names<'r>) -> Self {
        Self { reading, style: reading.style(), names, is_tight: false }
    }

    pub fn tight(reading: &'r Reading, names: &'r Names<'r>) -> Self {
        Self { is_tight: true, ..Self::spaced(reading, names) }
    }

    pub fn alternative(&self, alternative: &Alternative) -> String {
        if let Some(list) = self.as_list(std::slice::from_ref(alternative)) {
            return self.list(&list);
        }
        let mut text = String::new();
        let mut previous: Option<&Item> = None;
        for item in &alternative.items {
            let written = self.item(item);
            if let Some(previous) = previous {
                text.push_str(self.gap(previous, item, &text, &written));
            }
            text.push_str(&written);
            previous = Some(item);
        }
        if previous.is_some() { text } else { self.style.epsilon.clone() }
    }

    /// Prints an alternative in the place of `slot`. Each item that started a line there still does.
    pub fn alternative_in_lines(&self, alternative: &Alternative, slot: NodeId) -> String {
        let (reading, text) = (self.reading, self.reading.text());
        let indent = |item: &Item| {
            let start =
                reading.span(item.origin.filter(|&node| reading.grammar.parent(node) == Some(slot))?).start;
            let before = text[..start].trim_end_matches(is_blank);
            (start > reading.span(slot).start && before.ends_with(is_line_break))
                .then(|| &text[before.len()..start])
        };
        let mut written = String::new();
        for (index, line) in alternative.items.chunk_by(|_, next| indent(next).is_none()).enumerate() {
            if let Some(indent) = indent(&line[0]).filter(|_| index > 0) {
                written.extend([if reading.dialect.commas { "," } else { "" }, self.style.newline, indent]);
            }
            written.push_str(&self.alternative(&Alternative::new(line.to_vec())));
        }
        if alternative.is_empty() { self.alternative(alternative) } else { written }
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
                    .spelling(rule)
                    .trim_end_matches(|c: char| c == '\'' || c.is_ascii_digit())
                    .chars()
                    .count()
                    == 1
            }
            ItemKind::Terminal(terminal) => reading.terminals[terminal].spelling.chars().count() == 1,
            _ => false,
        };
        let touches = self.is_tight && (!joins_words || is_letter(one) && is_letter(next));
        let blank = if touches { "" } else { " " };
        if reading.dialect.commas { ", " } else { blank }
    }

    fn item(&self, item: &Item) -> String {
        let reading = self.reading;
        let is_implied = item.origin.is_some_and(|node| reading.is_implied(node));
        match (&item.kind, item.origin.filter(|_| !is_implied)) {
            (_, Some(node)) | (&ItemKind::Opaque(node), _) if !self.needs_its_neighbours(node) => {
                reading.on_one_line(reading.span(node))
            }
            (ItemKind::Opaque(node), _) => reading.show(*node),
            (&ItemKind::Terminal(terminal), _) => match reading.notation.shorthands {
                Some(shorthands) if is_implied => (shorthands.spell_terminal)(reading, terminal).to_owned(),
                _ => reading.terminals[terminal].spelling.clone(),
            },
            (ItemKind::Rule(rule), _) => self.names.spelling(*rule).to_owned(),
            (ItemKind::Text(characters), _) => {
                let characters = characters.iter().map(|&terminal| Item::new(ItemKind::Terminal(terminal)));
                self.alternative(&Alternative::new(characters.collect()))
            }
            (ItemKind::Group(inner), _) => {
                self.as_list(inner).map_or_else(|| self.group(inner), |list| self.list(&list))
            }
            (ItemKind::Repeat(inner, count), _) => match self.as_list(inner) {
                Some(list) if *count == Count::OPTIONAL && list.count.min == 1 => {
                    self.list(&List { count: Count { min: 0, ..list.count }, ..list })
                }
                _ => self.repeat(inner, *count),
            },
        }
    }

    fn as_list<'i>(&self, inner: &'i [Alternative]) -> Option<List<'i>> {
        let [only] = inner else { return None };
        (self.reading.notation.shorthands?.as_list)(self.reading, &only.items)
    }

    fn list(&self, list: &List) -> String {
        count_prefix(list.count, '#') + &self.operand(&[Alternative::new(list.element.to_vec())])
    }

    /// Tells whether the node is the `...` of `a | ... | z`, which is a range only where it stands.
    fn needs_its_neighbours(&self, node: NodeId) -> bool {
        let reading = self.reading;
        let is_class = |terminal| reading.terminals[terminal].spelling.starts_with('[');
        matches!(reading.grammar.node(node), Node::Terminal(terminal) if is_class(terminal) && reading.text()[reading.span(node)].trim_start_matches(['"', '\'']).starts_with(['.', '…']))
    }

    fn group(&self, inner: &[Alternative]) -> String {
        self.between(self.style.group.unwrap_or(('(', ')')), &self.choice(inner))
    }

    fn choice(&self, inner: &[Alternative]) -> String {
        let alternatives: Vec<_> = inner.iter().map(|alternative| self.alternative(alternative)).collect();
        alternatives.join(&format!(" {} ", self.reading.notation.bar)).trim().to_owned()
    }

    fn between(&self, (open, close): (char, char), inside: &str) -> String {
        // `(*` and `*)` would make a comment.
        let padding = if self.style.is_padded || inside.starts_with('*') { " " } else { "" };
        format!("{open}{padding}{inside}{padding}{close}")
    }

    /// Prints the operand of a postfix or prefix mark, in a group if it needs one.
    fn operand(&self, inner: &[Alternative]) -> String {
        match inner {
            [Alternative { items, .. }]
                if items.len() == 1
                    && !matches!(items[0].kind, ItemKind::Repeat(..) | ItemKind::Opaque(_))
                    && self.as_list(items[0].inner()).is_none() =>
            {
                self.item(&items[0])
            }
            _ => self.group(inner),
        }
    }

    fn repeat(&self, inner: &[Alternative], count: Count) -> String {
        let option = |inside: &str| self.between(('[', ']'), inside);
        let braces = || self.between(('{', '}'), &self.choice(inner));
        match (self.style.repetition, count) {
            (Repetition::Postfix, Count::OPTIONAL) => self.operand(inner) + "?",
            (Repetition::Postfix, Count::ANY) => self.operand(inner) + "*",
            (_, Count::OPTIONAL) => option(&self.choice(inner)),
            (Repetition::Prefix, Count { min, .. }) if !count.varies() => {
                format!("{min}{}", self.operand(inner))
            }
            (Repetition::Prefix, _) => count_prefix(count, '*') + &self.operand(inner),
            (Repetition::Ellipsis, Count::ANY) => option(&(self.operand(inner) + "...")),
            (Repetition::Ellipsis, Count::AT_LEAST_ONE) => self.operand(inner) + "...",
            (_, Count::ANY) => braces(),
            (Repetition::Braces, Count::AT_LEAST_ONE) if self.reading.dialect.commas => braces() + "-",
            (_, Count::AT_LEAST_ONE) => self.operand(inner) + "+",
            (Repetition::Braces, Count { min, .. })
                if !count.varies() && self.reading.notation.has_iso_operators =>
            {
                format!("{min} * {}", self.operand(inner))
            }
            (_, Count { min, .. }) if !count.varies() => format!("{}{{{min}}}", self.operand(inner)),
            (_, Count { min, max }) => format!(
                "{}{{{min},{}}}",
                self.operand(inner),
                max.map_or(String::new(), |max| max.to_string())
            ),
        }
    }
}
