//! How a file lays its rules out. Unlike its dialect, none of this changes what the text means.

use bnf_ls_grammar::rewrite::Form;
use bnf_ls_grammar::{Count, Node, NodeId, RuleId};
use rustc_hash::FxHashSet;

use crate::characters::{fold, is_blank, is_line_break, is_space, line_breaks};
use crate::dialect::Bracket;
use crate::{Notation, Reading, Span};

#[derive(Debug)]
pub(crate) struct Style {
    pub newline: &'static str,
    pub bar: &'static str,
    /// What opens and what closes a comment on a line of its own.
    pub comment: (&'static str, &'static str),
    pub epsilon: String,
    /// Whether symbols touch, as in `E+n`.
    pub is_tight: bool,
    /// Whether brackets hold a blank on each side.
    pub is_padded: bool,
    /// Whether each alternative repeats its head.
    pub repeats_heads: bool,
    pub parts_rules_by_blank_lines: bool,
    pub repetition: Repetition,
    /// The brackets that only group.
    pub group: Option<(char, char)>,
    pub has_options: bool,
    pub mentioned: FxHashSet<RuleId>,
    /// The rules that `%type` and the like name.
    pub declared: FxHashSet<RuleId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Repetition {
    None,
    /// `x*`
    Postfix,
    /// `{ x }`
    Braces,
    /// `[ x... ]`
    Ellipsis,
    /// `*x`
    Prefix,
}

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
            .filter(|&node| grammar.parent(node).is_some() && !reading.span(node).is_empty());
        let padding: Vec<bool> =
            groups.map(|group| text[reading.span(group)].chars().nth(1).is_some_and(is_space)).collect();
        let definitions = || {
            reading
                .rules
                .values()
                .filter(|rule| rule.imported_from.is_none())
                .flat_map(|rule| &rule.definitions)
        };
        let repeated =
            definitions().filter(|definition| !definition.head.is_empty()).count() > reading.rules.len();
        let before_blank_lines = definitions().filter(|definition| {
            let after = &text[definition.span.end..];
            line_breaks(&after[..after.len() - after.trim_start_matches(is_space).len()]) > 1
        });
        let repetition = repetition(reading, is_kind(|node| matches!(node, Node::Repeat(_))));
        Self {
            newline: text.find(is_line_break).map_or("\n", |at| {
                ["\r\n", "\r", "\n"].into_iter().find(|end| text[at..].starts_with(end)).unwrap_or("\n")
            }),
            bar: if reading.notation == Notation::Abnf { "/" } else { "|" },
            comment: comment(reading),
            epsilon: epsilon(reading, sequences()),
            is_tight,
            is_padded: match padding.len() {
                0 => !matches!(repetition, Repetition::Postfix | Repetition::Prefix),
                groups => padding.iter().filter(|&&is_padded| is_padded).count() * 2 > groups,
            },
            repeats_heads: repeated
                && reading.notation != Notation::Abnf
                && definitions().all(|definition| definition.alternatives.len() == 1),
            parts_rules_by_blank_lines: before_blank_lines.count() * 2 >= definitions().count().max(2),
            repetition,
            group: match (dialect.marks.round, dialect.marks.curly) {
                _ if dialect.marks.square == Bracket::Group => Some(('[', ']')),
                (_, Bracket::Group) => Some(('{', '}')),
                (Bracket::Group | Bracket::GroupByShape, _) => Some(('(', ')')),
                _ => None,
            },
            has_options: repetition != Repetition::None
                && (repetition == Repetition::Postfix || dialect.marks.square == Bracket::Option),
            mentioned: reading.mentions.iter().map(|mention| mention.rule).collect(),
            declared: reading.declarations.rule_mentions.iter().map(|&(_, rule)| rule).collect(),
        }
    }

    pub fn form(&self) -> Form {
        let is_extended = self.repetition != Repetition::None;
        let groups = is_extended && self.group.is_some();
        Form { groups, options: self.has_options, loops: self.repetition == Repetition::Braces || groups }
    }
}

/// A textbook or BNF file gets no operator that it does not use already.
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
    match reading.notation {
        Notation::Abnf => Repetition::Prefix,
        Notation::Gbnf | Notation::W3c | Notation::Antlr => Repetition::Postfix,
        _ if postfix > bracketed && marks.postfix => Repetition::Postfix,
        _ if marks.ellipsis && marks.square == Bracket::Option => Repetition::Ellipsis,
        Notation::Ebnf if marks.curly == Bracket::Loop => Repetition::Braces,
        _ if marks.curly == Bracket::Loop && (loops > 0 || bracketed > 0 && reading.dialect.quoting) => {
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
    match (empty.iter().find(|span| !span.is_empty()), reading.notation) {
        // What an empty alternative holds there is an action or a label.
        (_, Notation::Antlr) => String::new(),
        (_, Notation::Yacc) => {
            // `%empty` is Bison's own, so a file that does without it may be meant for another Yacc.
            let is_marked = |&span: &Span| reading.text()[span].starts_with("%empty");
            let is_unmarked = |&span: &Span| span.is_empty() || reading.text()[span].starts_with('{');
            let avoids =
                reading.declarations.is_go || empty.iter().any(is_unmarked) && !empty.iter().any(is_marked);
            if avoids { "" } else { "%empty" }.to_owned()
        }
        (Some(&span), _) => reading.on_one_line(span),
        _ if !empty.is_empty() => String::new(),
        _ if reading.dialect.doubtful_epsilon.is_some() => {
            reading.dialect.doubtful_epsilon.clone().unwrap_or_default()
        }
        (_, Notation::Ebnf) => String::new(),
        (_, Notation::Textbook) => word.to_owned(),
        _ if reading.dialect.quoting => "\"\"".to_owned(),
        _ => word.to_owned(),
    }
}

fn comment(reading: &Reading) -> (&'static str, &'static str) {
    const KINDS: [(&str, &str); 4] = [("#", ""), ("//", ""), ("(*", " *)"), ("/*", " */")];
    let text = reading.text();
    let starts_line =
        |at: usize| text[..at].trim_end_matches(is_blank).chars().next_back().is_none_or(is_line_break);
    let comments = reading.comments.iter().filter(|comment| starts_line(comment.start));
    let used = comments
        .take(1)
        .find_map(|&comment| KINDS.into_iter().find(|kind| text[comment].starts_with(kind.0)));
    used.unwrap_or(match reading.notation {
        Notation::Abnf => (";", ""),
        Notation::Ebnf => KINDS[2],
        Notation::W3c | Notation::Yacc => KINDS[3],
        Notation::Antlr => KINDS[1],
        Notation::Textbook | Notation::Bnf | Notation::Gbnf => KINDS[0],
    })
}
