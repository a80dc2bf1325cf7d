//! Builds the hover for a place in the text: the sets of a rule or of a part of one, or how a terminal is read.

mod lexical;
mod render;
mod subject;
mod token;

use bnf_ls_analysis::Analysis;
use bnf_ls_analysis::sentences::shortest_of_rule;
use bnf_ls_analysis::sets::matching;
use bnf_ls_analysis::show::end_last;
use bnf_ls_analysis::text::{on_one_line, shorten};
use bnf_ls_grammar::{AtomSet, Node, NodeId, RuleId, TerminalId, TokenSet};
use bnf_ls_syntax::{Span, TerminalKind};

use self::subject::Subject;
use crate::FileAnalysis;

const MAX_SET_MEMBERS: usize = 30;
const MAX_SET_MEMBERS_IN_TABLE: usize = 10;
const MAX_TABLE_ROWS: usize = 20;
const MAX_COMMENT_LINES: usize = 20;
const MAX_LINE_CHARS: usize = 1000;

/// The content of a hover. All its text but `notes` and the names of `sets` is the grammar's, and must be escaped.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hover {
    pub span: Span,
    pub subject: String,
    pub notes: Vec<&'static str>,
    /// The comment above the rule, without its marks.
    pub comment: Option<String>,
    pub sets: Vec<(&'static str, TruncatedSet)>,
    /// The table of FIRST+, with a row for each alternative.
    pub rows: Vec<HoverRow>,
    /// How many alternatives are left out.
    pub more_rows: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HoverRow {
    pub alternative: String,
    /// The alternative's FIRST+, with the overlapping tokens first.
    pub first_plus: TruncatedSet,
    /// The lookaheads on which another alternative could be taken too.
    pub overlap: TruncatedSet,
}

/// The first members of a set, and the number of those that are left out.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct TruncatedSet {
    pub members: Vec<String>,
    pub more: usize,
}

impl FileAnalysis {
    /// Describes what is at the offset.
    pub fn hover(&self, offset: usize) -> Option<Hover> {
        let analysis = self.analysis()?;
        let (subject, span) = subject::at(analysis, offset)?;
        Some(match subject {
            Subject::Rule(rule) if analysis.is_opaque(rule) => lexical::of_rule(analysis, rule, span),
            Subject::Rule(rule) => of_rule(analysis, rule, span),
            Subject::Terminal(terminal) => of_terminal(analysis, terminal, span),
            Subject::Part(node) => of_part(analysis, node, span),
        })
    }
}

fn of_rule(analysis: &Analysis, rule: RuleId, span: Span) -> Hover {
    let body = analysis.grammar().body(rule);
    let kind = match analysis.reading.lexicon.rule(rule) {
        Some(lexical) if lexical.token.is_none() => "fragment",
        Some(lexical) if lexical.reaches_parser() => "lexer rule",
        Some(_) => "lexer rule whose token the parser does not see",
        None if rule == analysis.start.rule => "start rule",
        None if analysis.grammar().is_entry(rule) => "entry",
        None => "rule",
    };
    let mut notes = vec![kind, nullability(analysis, body)];
    notes.extend((!analysis.reading.is_own(rule)).then_some("imported"));
    notes.extend(analysis.left_recursion().holds(rule).then_some("left-recursive"));
    notes.extend((!analysis.is_productive(rule)).then_some("never finishes"));
    notes
        .extend(analysis.usage.incomplete[rule].then_some("has a syntax error, so its sets may lack tokens"));
    let hover = Hover::new(span, &analysis.reading.rules[rule].spelling, notes);
    let mut hover = hover.with_sets(analysis, body).with_table(analysis, body);
    hover.comment = comment_of(analysis, rule);
    let shortest = shortest_of_rule(analysis, rule).filter(|_| !analysis.usage.incomplete[rule]);
    hover.sets.extend(shortest.map(|text| ("Shortest", TruncatedSet { members: vec![text], more: 0 })));
    hover
}

fn of_terminal(analysis: &Analysis, terminal: TerminalId, span: Span) -> Hover {
    let lexical = analysis.reading.lexicon.rule_of_token(terminal).map(|it| it.rule);
    if let Some(rule) = lexical.filter(|&rule| analysis.is_opaque(rule)) {
        return lexical::of_rule(analysis, rule, span);
    }
    let is_left = analysis.usage.is_left_to_lexer(terminal);
    let is_declared = analysis.directives.tokens.patterns.contains_key(&terminal);
    let note = match analysis.reading.terminals[terminal].kind {
        _ if is_left => "token, left to a lexer",
        TerminalKind::End => "the end of the input",
        TerminalKind::Literal => "terminal",
        TerminalKind::Token => "token",
        TerminalKind::TokenSet => "any one of these tokens",
        TerminalKind::Word => "terminal, since no rule has this name",
        TerminalKind::Undefined => "has no rule, so it is analysed as a terminal",
        TerminalKind::Class => "any one of these characters",
        TerminalKind::Prose => "a description, analysed as one terminal",
    };
    let mut hover = Hover::new(span, &analysis.show_terminal(terminal), vec![note]);
    if let Some(rule) = lexical {
        hover.comment = comment_of(analysis, rule);
        lexical::add_matches(analysis, rule, &mut hover);
    } else if (is_left || is_declared)
        && let Some((pattern, _)) = &analysis.lexer().tables.spellings[terminal].pattern
    {
        hover.sets.push((
            "Matches",
            TruncatedSet { members: vec![shorten(&format!("/{}/", pattern.source))], more: 0 },
        ));
    }
    token::describe(analysis, terminal, &mut hover);
    hover
}

fn of_part(analysis: &Analysis, node: NodeId, span: Span) -> Hover {
    let grammar = analysis.grammar();
    let kind = match grammar.node(node) {
        Node::Sequence => "alternative",
        _ if analysis.reading.is_list(node) => "list, separated by commas",
        Node::Repeat(count) if count.allows(2) => "repetition",
        Node::Repeat(_) => "option",
        Node::Except => "exception, analysed as its left side",
        Node::Text => "string, analysed as its characters",
        _ if analysis.reading.notation.has_mid_rule_actions => "mid-rule action",
        _ => "group",
    };
    let hover = Hover::new(span, &analysis.reading.show(node), vec![kind, nullability(analysis, node)]);
    if analysis.is_opaque(grammar.rule_of(node)) {
        return Hover { notes: vec![kind, "inside a token"], ..hover };
    }
    let mut hover = hover.with_sets(analysis, node);
    let choice = match grammar.node(node) {
        Node::Sequence => {
            let first_plus = analysis.sets.first_plus(node);
            hover
                .sets
                .push(("FIRST+", truncated(analysis, &first_plus, &AtomSet::default(), MAX_SET_MEMBERS)));
            return hover;
        }
        Node::Repeat(_) => {
            let overlap = analysis.predictor().overlap(node);
            hover.sets.extend(
                overlap.map(|overlap| ("Overlap", truncated_lookaheads(analysis, &overlap.lookaheads))),
            );
            grammar.children(node)[0]
        }
        _ => node,
    };
    let has_alternatives = grammar.node(choice) == Node::Choice && grammar.children(choice).len() > 1;
    if has_alternatives { hover.with_table(analysis, choice) } else { hover }
}

/// Returns the comment above a rule, cut to a size that a popup can show.
pub(crate) fn comment_of(analysis: &Analysis, rule: RuleId) -> Option<String> {
    let comment = analysis.reading.comment_above(rule)?;
    let line = |line: &str| {
        on_one_line(&line.replace('\t', "    ").chars().take(MAX_LINE_CHARS).collect::<String>())
    };
    let mut lines: Vec<String> = comment.lines().take(MAX_COMMENT_LINES).map(line).collect();
    lines.extend(comment.lines().nth(MAX_COMMENT_LINES).map(|_| "…".to_owned()));
    Some(lines.join("\n"))
}

fn nullability(analysis: &Analysis, node: NodeId) -> &'static str {
    if analysis.sets.nullable(node) { "nullable" } else { "not nullable" }
}

impl Hover {
    fn new(span: Span, subject: &str, notes: Vec<&'static str>) -> Self {
        Self {
            span,
            subject: shorten(subject),
            notes,
            comment: None,
            sets: Vec::new(),
            rows: Vec::new(),
            more_rows: 0,
        }
    }

    fn with_sets(self, analysis: &Analysis, node: NodeId) -> Self {
        let overlap = overlap_at(analysis, node);
        let mut first = truncated(analysis, analysis.sets.first(node), &overlap, MAX_SET_MEMBERS);
        first.members.extend(analysis.sets.nullable(node).then(|| "ε".to_owned()));
        let follow = truncated(analysis, analysis.sets.follow(node), &overlap, MAX_SET_MEMBERS);
        Self { sets: vec![("FIRST", first), ("FOLLOW", follow)], ..self }
    }

    /// Adds the table of a choice's alternatives. If there are too many, it keeps those that overlap.
    fn with_table(self, analysis: &Analysis, choice: NodeId) -> Self {
        let overlap = overlap_at(analysis, choice);
        let overlap_of = |alternative| {
            analysis.alphabet.expand(&analysis.sets.first_plus(alternative)).intersection(&overlap)
        };
        let mut shown = analysis.grammar().children(choice).to_vec();
        let more_rows = shown.len().saturating_sub(MAX_TABLE_ROWS);
        shown.sort_by_cached_key(|&alternative| overlap_of(alternative).is_empty());
        shown.truncate(MAX_TABLE_ROWS);
        shown.sort_unstable();
        let row = |alternative| HoverRow {
            alternative: shorten(&analysis.reading.show(alternative)),
            first_plus: truncated(
                analysis,
                &analysis.sets.first_plus(alternative),
                &overlap,
                MAX_SET_MEMBERS_IN_TABLE,
            ),
            overlap: truncated_lookaheads(analysis, &overlap_of(alternative)),
        };
        Self { rows: shown.into_iter().map(row).collect(), more_rows, ..self }
    }
}

/// Returns the lookaheads on which a choice or a repetition has more than one way to go.
pub(crate) fn overlap_at(analysis: &Analysis, node: NodeId) -> AtomSet {
    let is_decision = matches!(analysis.grammar().node(node), Node::Choice | Node::Repeat(_));
    let overlap = is_decision.then(|| analysis.predictor().overlap(node)).flatten();
    overlap.map(|overlap| overlap.lookaheads).unwrap_or_default()
}

/// Lists up to `max` tokens. Those that match `overlap` come first, so that truncating the set does not hide them.
pub(crate) fn truncated(
    analysis: &Analysis,
    tokens: &TokenSet,
    overlap: &AtomSet,
    max: usize,
) -> TruncatedSet {
    let overlapping = matching(analysis, tokens, overlap);
    let others = tokens.difference(&overlapping);
    let shown = end_last(&overlapping).chain(end_last(&others)).take(max);
    let members = shown.map(|terminal| shorten(&analysis.show_terminal(terminal))).collect();
    TruncatedSet { members, more: tokens.len().saturating_sub(max) }
}

fn truncated_lookaheads(analysis: &Analysis, lookaheads: &AtomSet) -> TruncatedSet {
    let all = analysis.show_lookaheads(lookaheads);
    let members = all.iter().take(MAX_SET_MEMBERS_IN_TABLE).map(|token| shorten(token)).collect();
    TruncatedSet { members, more: all.len().saturating_sub(MAX_SET_MEMBERS_IN_TABLE) }
}
