//! Finds what the cursor is on.
//!
//! A symbol stands for itself, a bracket or a repetition mark for what it encloses, and a bar or a rule's operator for
//! the alternative after it.

use bnf_ls_analysis::Analysis;
use bnf_ls_grammar::{Node, NodeId, RuleId, TerminalId};
use bnf_ls_syntax::{Attachment, Definition, Named, Role, Span};

pub(super) enum Subject {
    Rule(RuleId),
    Terminal(TerminalId),
    /// An alternative, a group, a repetition or the like.
    Part(NodeId),
}

impl From<Named> for Subject {
    fn from(named: Named) -> Self {
        match named {
            Named::Rule(rule) => Self::Rule(rule),
            Named::Terminal(terminal) => Self::Terminal(terminal),
        }
    }
}

/// Returns what the cursor is on, and the span to highlight.
pub(super) fn at(analysis: &Analysis, offset: usize) -> Option<(Subject, Span)> {
    let (behind, ahead) = analysis.reading.text().split_at_checked(offset)?;
    let (previous, next) = (behind.chars().next_back(), ahead.chars().next());
    let here = || under(analysis, Span::new(offset, offset + next?.len_utf8()));
    // A cursor at the end of a word is still on it, unless something else starts there.
    let ending_here = || {
        under(analysis, Span::new(offset - previous?.len_utf8(), offset))
            .filter(|(_, span)| span.end == offset)
    };
    if next.is_some_and(char::is_whitespace) {
        ending_here().or_else(here)
    } else {
        here().or_else(ending_here)
    }
}

fn under(analysis: &Analysis, character: Span) -> Option<(Subject, Span)> {
    let reading = &analysis.reading;
    let symbol = reading.occurrence_at(character.start).filter(|it| it.span.contains(character));
    // In a body, the model decides: a token stays a token there, and a string may be several characters.
    if let Some(symbol) = symbol.filter(|it| !matches!(it.role, Role::Use(_))) {
        return Some((symbol.named.into(), symbol.span));
    }
    // The host language has its own server. Only the brace that opens an action stands for it.
    let is_in_code = |it: &Attachment| it.span.start < character.start && character.end <= it.span.end;
    if reading.notation.has_mid_rule_actions && reading.attachments.iter().any(is_in_code) {
        return None;
    }
    let holds = |definition: &&Definition| definition.span.contains(character);
    let (rule, definition) =
        reading.rules.iter().find_map(|(rule, text)| Some((rule, text.definitions.iter().find(holds)?)))?;

    if character.start < definition.operator.start || analysis.has_comment_in(character) {
        return None;
    }
    let alternatives = &analysis.grammar().alternatives(rule)[definition.alternatives.clone()];
    let node = innermost(analysis, alternative_at(analysis, alternatives, character)?, character);
    let node = reading.written_node(node);
    let subject = match analysis.grammar().node(node) {
        Node::Rule(rule) => Subject::Rule(rule),
        Node::Terminal(terminal) => Subject::Terminal(terminal),
        Node::Unknown => return None,
        Node::Except if symbol.is_some() => return symbol.map(|taken| (taken.named.into(), taken.span)),
        _ => Subject::Part(node),
    };
    // An editor drops a hover whose range does not hold the cursor.
    let span = reading.span(node);
    Some((subject, Span::new(span.start.min(character.start), span.end.max(character.end))))
}

/// Returns the alternative that holds the character, or else the next one.
fn alternative_at(analysis: &Analysis, alternatives: &[NodeId], character: Span) -> Option<NodeId> {
    alternatives.iter().copied().find(|&alternative| character.start < analysis.reading.span(alternative).end)
}

fn innermost(analysis: &Analysis, mut node: NodeId, character: Span) -> NodeId {
    let (grammar, span) = (analysis.grammar(), |node| analysis.reading.span(node));
    loop {
        let children = grammar.children(node);
        let inner = match grammar.node(node) {
            Node::Text => None,
            Node::Choice if analysis.reading.notation.has_mid_rule_actions => None,
            Node::Choice if children.first().is_some_and(|&first| span(first).start <= character.start) => {
                alternative_at(analysis, children, character)
            }
            _ => children.iter().copied().find(|&child| span(child).contains(character)),
        };
        match (inner, grammar.parent(node)) {
            (Some(inner), _) => node = inner,
            // The brackets of `{ a }` are both the repetition's and its group's.
            (None, Some(parent))
                if matches!(grammar.node(parent), Node::Repeat(_)) && span(parent) == span(node) =>
            {
                return parent;
            }
            (None, _) => return node,
        }
    }
}
