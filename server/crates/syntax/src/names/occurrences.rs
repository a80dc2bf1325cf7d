//! Lists every place where the text writes a rule or a terminal.

use bnf_ls_grammar::{IdVec, Node, TerminalId};

use super::host_code;
use crate::base::{Named, Occurrence, Reading, Role, TerminalKind};
use crate::text::Span;
use crate::text::characters::{angle_brackets, fold};

impl Reading {
    /// Returns all occurrences in the order of the text. None is empty, and no two overlap.
    pub fn occurrences(&self) -> &[Occurrence] {
        self.occurrences.get_or_init(|| {
            let mut found = self.outside_code();
            put_in_order(&mut found);
            found.extend(host_code::references(self, &found));
            put_in_order(&mut found);
            found
        })
    }

    /// Returns the occurrence that starts at the offset or holds it, or else the one that ends there.
    pub fn occurrence_at(&self, offset: usize) -> Option<Occurrence> {
        let all = self.occurrences();
        all[..all.partition_point(|it| it.span.start <= offset)]
            .last()
            .filter(|it| offset <= it.span.end)
            .copied()
    }

    /// Returns the name of a rule or a terminal. A literal or a class has none.
    pub fn name_of(&self, named: Named) -> Option<&str> {
        let text = match named {
            Named::Rule(rule) => return Some(&self.rules[rule].name),
            Named::Terminal(terminal) => &self.terminals[terminal],
        };
        let is_named =
            matches!(text.kind, TerminalKind::Token | TerminalKind::Word | TerminalKind::Undefined);
        (is_named && !is_quoted(&text.value)).then_some(&text.value)
    }

    /// Returns the span of the name in an occurrence, or `None` where a literal or an alias stands for a token.
    pub fn name_in(&self, occurrence: Occurrence) -> Option<Span> {
        let (span, written) = (occurrence.span, &self.text()[occurrence.span]);
        let has_aliases = self.notation.has_token_aliases;
        self.name_of(occurrence.named).filter(|_| !(has_aliases && is_quoted(written)))?;
        Some(match angle_brackets(written) {
            Some((open, close)) if written.ends_with(close) => {
                Span::new(span.start + open.len_utf8(), span.end - close.len_utf8())
            }
            _ => span,
        })
    }

    fn outside_code(&self) -> Vec<Occurrence> {
        let (grammar, declarations) = (&self.grammar, &self.declarations);
        let mut of_terminal: IdVec<TerminalId, Named> = self.terminals.ids().map(Named::Terminal).collect();
        for (token, rule) in self.lexicon.rules.iter().filter_map(|it| Some((it.token?, it.rule))) {
            of_terminal[token] = Named::Rule(rule);
        }
        let mut found = Vec::new();
        let mut add = |span, named, role| found.push(Occurrence { span, named, role });
        for (rule, text) in self.rules.iter() {
            text.definitions.iter().for_each(|it| add(it.head, Named::Rule(rule), Role::Definition));
        }
        for node in grammar.nodes() {
            let is_in_string =
                || grammar.parent(node).is_some_and(|parent| grammar.node(parent) == Node::Text);
            let named = match grammar.node(node) {
                Node::Rule(_) | Node::Terminal(_) if self.is_implied(node) => continue,
                Node::Rule(rule) => Named::Rule(rule),
                Node::Terminal(terminal) if !is_in_string() => of_terminal[terminal],
                _ => continue,
            };
            add(self.span(node), named, Role::Use(grammar.rule_of(node)));
        }
        for &(span, rule) in declarations.rule_mentions.iter().chain(&declarations.starts) {
            add(span, Named::Rule(rule), Role::Mention);
        }
        // A further start is listed here too. Sorting keeps the entry above for it.
        for mention in &self.mentions {
            add(mention.span, Named::Rule(mention.rule), Role::Use(mention.within));
        }
        for &(span, token) in &declarations.token_mentions {
            let declares = declarations.tokens.get(&token).is_some_and(|it| it.declaration == Some(span));
            add(span, of_terminal[token], if declares { Role::Definition } else { Role::Mention });
        }
        for &(span, terminal, role) in &self.terminal_mentions {
            add(span, of_terminal[terminal], role);
        }
        found
    }
}

/// Sorts the occurrences. Of two that overlap, as `~A` and its `A` do, the inner one stays.
fn put_in_order(found: &mut Vec<Occurrence>) {
    found.retain(|it| !it.span.is_empty());
    found.sort_by_key(|it| (it.span.end, std::cmp::Reverse(it.span.start)));
    found.dedup_by(|later, kept| later.span.start < kept.span.end);
}

fn is_quoted(written: &str) -> bool {
    written.starts_with(|c| matches!(fold(c), '\'' | '"')) || written.starts_with("_(")
}
