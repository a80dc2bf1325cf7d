//! Refuses a draft that would change what a Yacc parser does, though it touches no action.

use bnf_ls_grammar::rewrite::{Alternative, Draft};
use bnf_ls_grammar::{Node, NodeId, RuleId};
use rustc_hash::FxHashSet;

use crate::base::{AttachmentKind, Reading};
use crate::text::characters::quoted;

/// Says how the parser could change. Names and code in the variants are already quoted.
#[derive(Debug, thiserror::Error)]
pub(super) enum Refusal {
    #[error("a declaration names {0}, so it cannot go")]
    DeclaredRule(String),
    #[error("it could change the value that {0} has by `$$ = $1`")]
    DefaultAction(String),
    #[error("the action {0} reads values from outside its rule, which could move")]
    ReadsStack(String),
    #[error("it could change what the precedence of {0} settles")]
    Precedence(String),
}

pub(super) fn check(reading: &Reading, draft: &Draft) -> Result<(), Refusal> {
    let grammar = &reading.grammar;
    let declared = FxHashSet::from_iter(reading.declarations.rule_mentions.iter().map(|&(_, rule)| rule));
    let name = |rule: RuleId| quoted(&reading.rules[rule].name);
    if let Some(&rule) = draft.removed().iter().find(|rule| declared.contains(rule)) {
        return Err(Refusal::DeclaredRule(name(rule)));
    }
    let mut is_reshaped = false;
    for (rule, body) in draft.changed().filter(|&(rule, _)| draft.new_rule(rule).is_none()) {
        let is_kept = |alternative: &Alternative| {
            alternative.origin.is_some_and(|origin| {
                grammar.parent(origin) == Some(grammar.body(rule))
                    && *alternative == Alternative::of(grammar, origin)
            })
        };
        if body.iter().all(is_kept) {
            continue;
        }
        is_reshaped = true;
        if declared.contains(&rule) {
            return Err(Refusal::DefaultAction(name(rule)));
        }
        let kept: FxHashSet<NodeId> =
            body.iter().filter(|it| is_kept(it)).filter_map(|it| it.origin).collect();
        let gone = grammar.alternatives(rule).iter().filter(|node| !kept.contains(node));
        gone.flat_map(|&node| grammar.children(node))
            .try_for_each(|&node| check_precedence(reading, node))?;
    }
    let items = draft
        .changed()
        .flat_map(|(rule, body)| body.iter().flat_map(|it| &it.items).map(move |it| (rule, it)));
    let moved = items.filter_map(|(rule, item)| item.origin.filter(|&node| grammar.rule_of(node) != rule));
    moved.into_iter().try_for_each(|node| check_precedence(reading, node))?;
    let mut actions =
        reading.attachments.iter().filter(|it| is_reshaped && it.kind == AttachmentKind::Action);
    let action = actions.find(|action| reads_below_rule(&reading.text()[action.span]));
    action.map_or(Ok(()), |action| Err(Refusal::ReadsStack(quoted(&reading.text()[action.span]))))
}

fn check_precedence(reading: &Reading, node: NodeId) -> Result<(), Refusal> {
    match reading.grammar.node(node) {
        Node::Terminal(token) if reading.grammar.precedence().of_terminals.contains_key(&token) => {
            Err(Refusal::Precedence(quoted(&reading.terminals[token].spelling)))
        }
        _ => Ok(()),
    }
}

/// Tells whether the code holds `$0`, `$-1`, `$<type>0`, `@0` or the like.
fn reads_below_rule(code: &str) -> bool {
    code.split(['$', '@']).skip(1).any(|rest| {
        let index =
            rest.strip_prefix('<').and_then(|tag| Some(tag.split_once('>')?.1.trim_start_matches('>')));
        match index.unwrap_or(rest).as_bytes() {
            [b'0', ..] => true,
            [b'-', digit, ..] => digit.is_ascii_digit(),
            _ => false,
        }
    })
}
