//! Infers the [`Style`] of a file from its rules.

use bnf_ls_grammar::rewrite::Form;
use bnf_ls_grammar::{Count, Node, NodeId};

use crate::base::{Delimiters, EmptySpelling, OneOrMore, OptionMark, Reading, Repetition, Style, Value};
use crate::text::characters::{fold, is_space, line_breaks, newline_of, starts_line};

/// A file repeats its heads even if a few rules have bars, as long as this many heads are repeated for each.
const MIN_REPEATS_FOR_EACH_BAR: usize = 8;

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
        let definitions = || reading.own_rules().flat_map(|rule| &reading.rules[rule].definitions);
        let repeated =
            definitions().filter(|it| !it.head.is_empty()).count().saturating_sub(reading.rules.len());
        let with_bars = definitions().filter(|definition| definition.alternatives.len() > 1).count();
        let last_definitions =
            || reading.own_rules().filter_map(|rule| reading.rules[rule].definitions.last());
        let before_blank_lines = last_definitions().filter(|definition| {
            let after = &text[definition.span.end..];
            line_breaks(&after[..after.len() - after.trim_start_matches(is_space).len()]) > 1
        });
        let repetition = repetition(reading, is_kind(|node| matches!(node, Node::Repeat(_))));
        let options = is_kind(|node| node == Node::Repeat(Count::OPTIONAL));
        let (bracketed, marked): (Vec<_>, Vec<_>) =
            options.partition(|&node| text[reading.span(node)].ends_with(|c| fold(c) == ']'));
        let has_square_options = dialect.marks.square == Value::Option;
        let is_group = |node| {
            grammar.parent(node).is_some_and(|parent| grammar.node(parent) == Node::Sequence)
                && grammar.children(node).len() > 1
        };
        Self {
            newline: newline_of(text),
            comment: comment(reading),
            epsilon: epsilon(reading, sequences()),
            is_tight,
            repeats_heads: repeated > with_bars * MIN_REPEATS_FOR_EACH_BAR
                && !reading.notation.has_incremental_operator,
            has_blank_lines_between_rules: before_blank_lines.count() * 2
                >= last_definitions().count().max(2),
            repetition,
            one_or_more: is_kind(|node| node == Node::Repeat(Count::AT_LEAST_ONE))
                .find_map(|node| one_or_more(reading, node)),
            group: match (dialect.marks.round, dialect.marks.curly) {
                _ if dialect.marks.square == Value::Group => Some(('[', ']')),
                (_, Value::Group) => Some(('{', '}')),
                (Value::Group | Value::GroupByShape, _) => Some(('(', ')')),
                _ => None,
            },
            has_groups: repetition != Repetition::None || is_kind(|node| node == Node::Choice).any(is_group),
            option: match repetition {
                _ if has_square_options && bracketed.len() > marked.len() => Some(OptionMark::Brackets),
                Repetition::Postfix => Some(OptionMark::Postfix),
                _ if marked.len() > bracketed.len() && dialect.marks.postfix => Some(OptionMark::Postfix),
                Repetition::None => None,
                _ => has_square_options.then_some(OptionMark::Brackets),
            },
            mentioned: reading.mentions.iter().map(|mention| mention.rule).collect(),
            declared: reading.declarations.rule_mentions.iter().map(|&(_, rule)| rule).collect(),
        }
    }

    pub fn form(&self) -> Form {
        let groups = self.has_groups && self.group.is_some();
        let loops = self.repetition == Repetition::Braces || self.repetition != Repetition::None && groups;
        Form {
            groups,
            options: self.option == Some(OptionMark::Brackets)
                || self.option.is_some() && (groups || self.repetition == Repetition::Postfix),
            loops,
            plus: loops && (self.repetition != Repetition::Braces || self.one_or_more.is_some()),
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
        _ if postfix > 0 && loops > 0 && marks.postfix => Repetition::Postfix,
        _ => Repetition::None,
    }
}

fn one_or_more(reading: &Reading, repeat: NodeId) -> Option<OneOrMore> {
    let mut marks = reading.text()[reading.span(repeat)].chars().rev().filter(|&c| !is_space(c)).map(fold);
    match (marks.next()?, marks.next()?) {
        (mark @ ('+' | '-'), '}') => Some(OneOrMore::AfterBraces(mark)),
        ('+', _) if reading.dialect.marks.round == Value::Group => Some(OneOrMore::Postfix),
        _ => None,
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
