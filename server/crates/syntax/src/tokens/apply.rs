//! Changes the model so that syntax sees each token as one terminal, and lists the lexer rules.

use std::sync::Arc;

use bnf_ls_grammar::{IdVec, Node, NodeId, RuleId, RuleKind, TerminalId};

use super::roles::{Role, Roles};
use super::shapes::Shapes;
use crate::base::{Command, LexerRule, Reading, TerminalKind, TerminalText};

/// Marks the names without a rule that the user has declared as tokens.
pub(super) fn declare_terminals(reading: &mut Reading, terminals: &[TerminalId]) {
    for &terminal in terminals {
        let kind = &mut reading.terminals[terminal].kind;
        if matches!(kind, TerminalKind::Undefined | TerminalKind::Word) {
            *kind = TerminalKind::Token;
        }
    }
}

pub(super) fn apply(reading: &mut Reading, roles: &Roles, shapes: &Shapes) {
    let mut tokens: IdVec<RuleId, Option<TerminalId>> = IdVec::filled(None, reading.rules.len());
    let mut is_in_comment = IdVec::filled(false, reading.rules.len());
    let mut pending = Vec::from_iter(roles.with(Role::Skipped));
    while let Some(rule) = pending.pop() {
        if !std::mem::replace(&mut is_in_comment[rule], true) {
            pending.extend(reading.grammar.references_in(rule).map(|(_, used)| used));
        }
    }
    for (rule, &role) in roles.0.iter().filter(|&(_, &role)| role != Role::Syntax) {
        let greedy = greedy(reading, shapes, rule, is_in_comment[rule]);
        let grammar = Arc::make_mut(&mut reading.grammar);
        grammar.set_kind(rule, RuleKind::Lexical);
        if matches!(role, Role::Token | Role::Skipped) {
            let text = &reading.rules[rule];
            let (spelling, value) = (text.spelling.clone(), text.name.clone());
            reading.terminals.push(TerminalText { spelling, value, kind: TerminalKind::Token });
            tokens[rule] = Some(grammar.add_token());
        }
        let commands = Vec::from_iter((role == Role::Skipped).then_some(Command::Skip));
        reading.lexicon.rules.push(LexerRule {
            rule,
            token: tokens[rule],
            is_fragment: role == Role::Fragment,
            mode: None,
            commands: vec![commands; grammar.alternatives(rule).len()],
            has_predicate: false,
            greedy,
        });
    }
    if reading.lexicon.rules.is_empty() {
        return;
    }
    let grammar = Arc::make_mut(&mut reading.grammar);
    reading.lexicon.token_uses = grammar.replace_uses_with_tokens(&tokens);
    let first = roles.with(Role::Syntax).next();
    if let Some(first) =
        first.filter(|_| roles.0[grammar.start()] != Role::Syntax && reading.declared_start.is_none())
    {
        grammar.set_start(first);
    }
}

/// Says of each repetition of a rule whether it is greedy.
///
/// Authors write `"/*" { character } "*/"` and mean the first closing mark. So in a comment or between quotes, a loop
/// over a class ends as early as it can. That changes nothing where the class lacks the mark.
fn greedy(reading: &Reading, shapes: &Shapes, rule: RuleId, is_in_comment: bool) -> Vec<bool> {
    let grammar = &reading.grammar;
    let is_closed = |repeat: NodeId| {
        let Some(items) = grammar.parent(repeat).map(|sequence| grammar.children(sequence)) else {
            return false;
        };
        let [.., before, closer] = *items else { return false };
        let closer = shapes.node(closer);
        before == repeat
            && closer.is_fixed
            && !closer.is_nullable
            && shapes.node(grammar.children(repeat)[0]).is_class()
            && (is_in_comment || !reading.lexicon.order_decides && shapes.is_quoted(items))
    };
    let repeats = grammar.nodes_of(rule).filter(|&node| matches!(grammar.node(node), Node::Repeat(_)));
    repeats.map(|repeat| !is_closed(repeat)).collect()
}
