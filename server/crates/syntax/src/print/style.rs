//! Infers the [`Style`] of a file from its rules.

use bnf_ls_grammar::rewrite::Form;
use bnf_ls_grammar::{Count, Node, NodeId};

use crate::base::{Delimiters, EmptySpelling, Reading, Repetition, Style, Value};
use crate::text::characters::{fold, is_space, line_breaks, newline_of, starts_line};

impl Style {
    pub fn of(reading: &Reading) -> Self {
        let (text, grammar, dialect) = (reading.text(), &reading.grammar, &reading.dialect);
        let is_kind =
            |wanted: fn(Node) -> bool| grammar.nodes().filter(move |&node| wanted(grammar.node(node)));
        let sequences = || is_kind(|node| node == Node::Sequence);
        let gaps = sequences().flat_map(|node| grammar.children(node).windows(2));
        let mut touching =
            gaps.map(|pair| reading.span(pair[0]).end == reading.span(pair[1]).start).peekable();
        let is_tight = !dialect.quoting && touching.peek().is_some() && touching.all(|touches| touches);
        let groups = is_kind(|node| node == Node::Choice)
            .filter(|&node| grammar.parent(node).is_some() && !reading.span(node).is_empty())
            .filter(|&node| !reading.is_implied(grammar.children(node)[0]));
        let padding: Vec<bool> =
            groups.map(|group| text[reading.span(group)].chars().nth(1).is_some_and(is_space)).collect();
        let definitions = || reading.own_rules().flat_map(|rule| &reading.rules[rule].definitions);
        let repeated =
            definitions().filter(|definition| !definition.head.is_empty()).count() > reading.rules.len();
        let before_blank_lines = definitions().filter(|definition| {
            let after = &text[definition.span.end..];
            line_breaks(&after[..after.len() - after.trim_start_matches(is_space).len()]) > 1
        });
        let repetition = repetition(reading, is_kind(|node| matches!(node, Node::Repeat(_))));
        Self {
            newline: newline_of(text),
            comment: comment(reading),
            epsilon: epsilon(reading, sequences()),
            is_tight,
            is_padded: match padding.len() {
                0 => !matches!(repetition, Repetition::Postfix | Repetition::Prefix),
                groups => padding.iter().filter(|&&is_padded| is_padded).count() * 2 > groups,
            },
            repeats_heads: repeated
                && !reading.notation.has_incremental_operator
                && definitions().all(|definition| definition.alternatives.len() == 1),
            has_blank_lines_between_rules: before_blank_lines.count() * 2 >= definitions().count().max(2),
            repetition,
            group: match (dialect.marks.round, dialect.marks.curly) {
                _ if dialect.marks.square == Value::Group => Some(('[', ']')),
                (_, Value::Group) => Some(('{', '}')),
                (Value::Group | Value::GroupByShape, _) => Some(('(', ')')),
                _ => None,
            },
            has_options: repetition != Repetition::None
                && (repetition == Repetition::Postfix || dialect.marks.square == Value::Option),
            mentioned: reading.mentions.iter().map(|mention| mention.rule).collect(),
            declared: reading.declarations.rule_mentions.iter().map(|&(_, rule)| rule).collect(),
        }
    }

    pub fn form(&self) -> Form {
        let is_extended = self.repetition != Repetition::None;
        let groups = is_extended && self.group.is_some();
        let loops = self.repetition == Repetition::Braces || groups;
        Form {
            groups,
            options: self.has_options,
            loops,
            plus: loops && self.repetition != Repetition::Braces,
        }
    }
}

/// Chooses how to write repetitions. A textbook or BNF file gets no operator that it does not use yet.
fn repetition(reading: &Reading, repeats: impl Iterator<Item = NodeId>) -> Repetition {
    let (mut postfix, mut bracketed, mut loops) = (0, 0, 0);
    for node in repeats {
        match reading.text()[reading.span(node)].chars().next_back().map(fold) {
            Some('*' | '+' | '?') => postfix += 1,
            _ => bracketed += 1,
        }
        loops += usize::from(reading.grammar.node(node) != Node::Repeat(Count::OPTIONAL));
    }
    let marks = reading.dialect.marks;
    match reading.notation.repetition {
        Some(fixed) => fixed,
        _ if postfix > bracketed && marks.postfix => Repetition::Postfix,
        _ if marks.ellipsis && marks.square == Value::Option => Repetition::Ellipsis,
        _ if reading.notation.has_iso_operators && marks.curly == Value::Loop => Repetition::Braces,
        _ if marks.curly == Value::Loop && (loops > 0 || bracketed > 0 && reading.dialect.quoting) => {
            Repetition::Braces
        }
        _ => Repetition::None,
    }
}

fn epsilon(reading: &Reading, sequences: impl Iterator<Item = NodeId>) -> String {
    let empty: Vec<_> = sequences
        .filter(|&node| reading.grammar.children(node).is_empty())
        .map(|node| reading.span(node))
        .collect();
    let word = if reading.options.writes_ascii { "epsilon" } else { "ε" };
    match (empty.iter().find(|span| !span.is_empty()), &reading.notation.empty) {
        (_, EmptySpelling::AlwaysBlank) => String::new(),
        (_, EmptySpelling::Keyword { is_avoided, .. }) if is_avoided(reading, &empty) => String::new(),
        (_, EmptySpelling::Keyword { word, .. }) => word.to_string(),
        (Some(&span), _) => reading.on_one_line(span),
        _ if !empty.is_empty() => String::new(),
        _ if reading.dialect.doubtful_epsilon.is_some() => {
            reading.dialect.doubtful_epsilon.clone().unwrap_or_default()
        }
        (_, EmptySpelling::Blank) => String::new(),
        (_, EmptySpelling::QuotesOrEpsilon) if reading.dialect.quoting => "\"\"".to_owned(),
        _ => word.to_owned(),
    }
}

fn comment(reading: &Reading) -> Delimiters {
    const KINDS: [(&str, &str); 4] = [("#", ""), ("//", ""), ("(*", " *)"), ("/*", " */")];
    let text = reading.text();
    let first = reading.comments.iter().find(|comment| starts_line(text, comment.start));
    let used = first.and_then(|&comment| KINDS.into_iter().find(|kind| text[comment].starts_with(kind.0)));
    used.unwrap_or(reading.notation.directive_comment)
}
