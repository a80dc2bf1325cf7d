//! Turns rules, nodes and tokens into the words of a message, in the file's own spelling.

use bnf_ls_grammar::{Atom, AtomSet, CharSet, NodeId, RuleId, Terminal, TerminalId, TokenSet};
use bnf_ls_syntax::{Span, TerminalKind};

use crate::Analysis;
use crate::text::{list, quote};

impl Analysis {
    pub fn quote_rule(&self, rule: RuleId) -> String {
        quote(&self.reading.rules[rule].spelling)
    }

    pub fn quote_rules(&self, rules: &[RuleId]) -> String {
        list(rules.iter().map(|&rule| self.quote_rule(rule)))
    }

    /// Quotes the node's text. A part of a shorthand has none, so the whole shorthand stands for it.
    pub fn quote_node(&self, node: NodeId) -> String {
        quote(&self.reading.show(self.reading.written_node(node)))
    }

    /// Returns the whole alternative that holds the node, with its head, such as `exp → exp + term`.
    pub fn show_production_around(&self, node: NodeId) -> String {
        let grammar = self.grammar();
        let body = grammar.body(grammar.rule_of(node));
        let alternative = grammar.ancestors(node).find(|&around| grammar.parent(around) == Some(body));
        alternative.map_or(String::new(), |alternative| self.reading.show_production(alternative))
    }

    /// Returns the span from the first of some adjacent items to the last.
    pub fn span_of_items(&self, items: &[NodeId]) -> Span {
        self.reading.span(items[0]).to(self.reading.span(items[items.len() - 1]))
    }

    /// Quotes adjacent items as they are written, or joined by spaces if a line break or a comment lies between them.
    pub fn quote_items(&self, items: &[NodeId]) -> String {
        let span = self.span_of_items(items);
        let written = &self.reading.text()[span];
        if !written.contains(['\n', '\r']) && !self.has_comment_in(span) && !self.reading.is_implied(items[0])
        {
            return quote(written);
        }
        quote(&items.iter().map(|&item| self.reading.show(item)).collect::<Vec<_>>().join(" "))
    }

    pub fn has_comment_in(&self, span: Span) -> bool {
        let comments = &self.reading.comments;
        let next = comments.partition_point(|comment| comment.end <= span.start);
        comments.get(next).is_some_and(|comment| comment.start < span.end)
    }

    /// Returns a terminal's spelling. A class is shown as its ranges, however the file builds it.
    pub fn show_terminal(&self, terminal: TerminalId) -> String {
        let text = &self.reading.terminals[terminal];
        match &self.grammar().terminals()[terminal] {
            Terminal::Chars(chars) if text.kind == TerminalKind::Class => self.reading.show_chars(chars),
            _ => text.spelling.clone(),
        }
    }

    /// Names lookaheads by their terminals. If some are only part of a class, all characters merge into one class.
    pub fn show_lookaheads(&self, atoms: &AtomSet) -> Vec<String> {
        let (class, tokens) = self.class_and_tokens(atoms);
        class.into_iter().chain(end_last(&tokens).map(|terminal| self.show_terminal(terminal))).collect()
    }

    fn class_and_tokens(&self, atoms: &AtomSet) -> (Option<String>, TokenSet) {
        if let Some(tokens) = self.alphabet.as_terminals(atoms) {
            return (None, tokens);
        }
        let is_character = |atom: &Atom| !self.alphabet.chars_of(*atom).is_empty();
        let spelled = |atom| self.alphabet.terminal_of(atom);
        let needs_class = atoms.iter().any(|atom| spelled(atom).is_none());
        let (merged, single): (Vec<Atom>, Vec<Atom>) =
            atoms.iter().partition(|atom| needs_class && is_character(atom));
        let ranges = merged.iter().flat_map(|&atom| self.alphabet.chars_of(atom).ranges()).copied();
        let class = needs_class.then(|| self.reading.show_chars(&CharSet::from_ranges(ranges)));
        (class, single.into_iter().filter_map(spelled).collect())
    }

    /// Returns the text of a terminal for an example. A class gives one of its characters.
    pub fn sample_of(&self, terminal: TerminalId) -> String {
        let atoms = self.alphabet.atoms_of(terminal);
        let is_legible = |atom: &Atom| {
            sample(self.alphabet.chars_of(*atom)).is_some_and(|code| (0x21..0x7f).contains(&code))
        };
        let text = &self.reading.terminals[terminal];
        match (&self.grammar().terminals()[terminal], text.kind) {
            (Terminal::Chars(chars), TerminalKind::Class) if text.value.chars().count() > 1 => {
                self.sample_of_chars(chars)
            }
            (_, TerminalKind::Prose) => {
                let rule = self.rule_of_terminal(terminal);
                rule.map_or(&text.spelling, |rule| &self.reading.rules[rule].spelling).clone()
            }
            (Terminal::AnyOf(_), _) => {
                let atom = atoms.iter().find(is_legible).or(atoms.first());
                atom.map_or_else(String::new, |atom| self.sample_of_atom(atom))
            }
            _ => text.spelling.clone(),
        }
    }

    pub fn sample_of_atom(&self, atom: Atom) -> String {
        let is_set = |terminal| matches!(self.grammar().terminals()[terminal], Terminal::AnyOf(_));
        match self.alphabet.terminal_of(atom).filter(|&terminal| !is_set(terminal)) {
            Some(terminal) => self.sample_of(terminal),
            None => self.sample_of_chars(self.alphabet.chars_of(atom)),
        }
    }

    fn sample_of_chars(&self, chars: &CharSet) -> String {
        self.reading.show_chars(&sample(chars).map_or_else(CharSet::default, CharSet::of))
    }

    pub fn quote_lookaheads(&self, atoms: &AtomSet) -> String {
        let (class, tokens) = self.class_and_tokens(atoms);
        let count = class.iter().len() + tokens.len();
        let mut shown = class.into_iter().chain(end_last(&tokens).map(|it| self.show_terminal(it)));
        list((0..count).map(|_| quote(&shown.next().unwrap_or_default())))
    }
}

/// Returns a member of a class, one that is easy to read if there is one.
pub(crate) fn sample(chars: &CharSet) -> Option<u32> {
    let legible = (b'a'..=b'z').chain(b'0'..=b'9').chain(b'A'..=b'Z').chain(b'!'..=b'~').chain([b' ']);
    legible.map(u32::from).find(|&code| chars.contains(code)).or(chars.ranges().first().map(|range| range.0))
}

/// Iterates over a set with `$` last, as textbooks print it.
pub fn end_last(tokens: &TokenSet) -> impl Iterator<Item = TerminalId> {
    let end = tokens.contains(TerminalId::END).then_some(TerminalId::END);
    tokens.iter().filter(|&terminal| terminal != TerminalId::END).chain(end)
}
