//! Settles the operator conflicts of a Yacc rule, or a dangling else, with precedence declarations.
//!
//! Well-known operators get their usual precedence and associativity, among the declarations that are there already. The
//! others lean left and bind tighter than `*`. A token that is both infix and prefix gets its infix precedence. Nothing is
//! offered if the declarations would also settle some other conflict.
//!
//! Before:
//! ```bnf
//! %token NUM
//! %%
//! ‸exp: exp '+' exp | exp '*' exp | exp '^' exp | NUM ;
//! ```
//!
//! After:
//! ```bnf
//! %token NUM
//! %left '+'
//! %left '*'
//! %right '^'
//! %%
//! exp: exp '+' exp | exp '*' exp | exp '^' exp | NUM ;
//! ```

use std::collections::{BTreeMap, BTreeSet};

use bnf_ls_analysis::Analysis;
use bnf_ls_analysis::text::{list, quote};
use bnf_ls_grammar::counterexample::{Cause, Kind};
use bnf_ls_grammar::{Associativity, Node, NodeId, RuleId, TerminalId, rewrite};
use bnf_ls_syntax::{Span, TextEdit};

use super::{AssistName, Assists, Context, MAX_PER_HANDLER, Offer};
use crate::diagnostics::{conflict, dangling_else, shift_reduce};
use crate::operators::Binding;

/// How tightly an operator binds. The flag marks a postfix operator, which binds tighter than all others.
type Strength = (bool, Binding);

pub(super) fn declare_precedence<'a>(assists: &mut Assists<'a>, context: &Context<'a>) {
    let analysis = context.analysis;
    if !analysis.reading.notation.can_declare_precedence() {
        return;
    }
    let all = Vec::from_iter(conflict::known(analysis).filter(|cause| cause.kind == Kind::ShiftReduce));
    let rule_of = |cause: &Cause| analysis.grammar().rule_of(cause.node);
    let asked = all
        .chunk_by(|one, other| rule_of(one) == rule_of(other))
        .filter(|it| context.selects(rule_of(it[0])));
    for in_rule in asked.take(MAX_PER_HANDLER) {
        let plans = in_rule.iter().filter_map(|cause| for_else(analysis, cause));
        for plan in plans.chain(for_operators(analysis, rule_of(in_rule[0]), in_rule)) {
            let is_ranked = |it: TerminalId| plan.tokens.contains(&it) || line_of(analysis, it).is_some();
            let is_touched = |cause: &Cause| {
                deciding_token(analysis, cause.node).is_some_and(is_ranked)
                    && lookaheads(analysis, cause).any(is_ranked)
            };
            if !all
                .iter()
                .any(|cause| !plan.settles.iter().any(|it| it.node == cause.node) && is_touched(cause))
            {
                add(assists, analysis, plan);
            }
        }
    }
}

/// The declarations that one assist adds.
struct Plan<'f> {
    title: String,
    /// The conflicts that it settles. There is at least one.
    settles: Vec<&'f Cause>,
    /// The tokens that get a precedence.
    tokens: BTreeSet<TerminalId>,
    edits: Vec<TextEdit>,
}

/// Offers a plan. It chooses a meaning, so it is not a preferred fix.
fn add(assists: &mut Assists, analysis: &Analysis, Plan { title, settles, edits, .. }: Plan) {
    let (node, finding) = (settles[0].node, conflict::finding(analysis, settles[0]));
    let offer = Offer::new(AssistName::DeclarePrecedence, node, title);
    assists.add_edits(offer.fixing(analysis, analysis.grammar().rule_of(node), finding), move || {
        Ok(edits.clone())
    });
}

/// Plans the declaration that makes the parser shift the `else`, if the conflict is a dangling else.
fn for_else<'f>(analysis: &Analysis, cause: &'f Cause) -> Option<Plan<'f>> {
    let dangling = dangling_else::behind(analysis, cause)?;
    let (short, keyword) = (deciding_token(analysis, cause.node)?, terminal(analysis, dangling.keywords[0])?);
    let (place, mut tokens) = match (line_of(analysis, short), line_of(analysis, keyword)) {
        _ if lookaheads(analysis, cause).any(|it| it != keyword) => return None,
        (None, None) => (0, vec![short, keyword]),
        (None, Some(line)) => (line, vec![short]),
        (Some(line), None) => (line + 1, vec![keyword]),
        (Some(_), Some(_)) => return None,
    };
    tokens.dedup();
    let edit = analysis.reading.declare_precedence(place, &[(Associativity::Right, tokens.clone())])?;
    let title = format!("Declare a precedence, so that {}", dangling_else::binding(analysis, dangling));
    Some(Plan { title, settles: vec![cause], tokens: tokens.into_iter().collect(), edits: vec![edit] })
}

/// Plans the declarations for those of a rule's conflicts that are between operators.
fn for_operators<'f>(analysis: &Analysis, rule: RuleId, causes: &[&'f Cause]) -> Option<Plan<'f>> {
    let (strengths, reading) = (strengths(analysis, rule), &analysis.reading);
    let needed = |cause| {
        Some(Vec::from_iter(lookaheads(analysis, cause).chain([deciding_token(analysis, cause.node)?])))
    };
    let can_rank = |it: &TerminalId| strengths.contains_key(it) || line_of(analysis, *it).is_some();
    let is_new = |it: &TerminalId| line_of(analysis, *it).is_none();
    let mut settles = causes.to_vec();
    settles.retain(|cause| {
        shift_reduce::is_operator(analysis, cause)
            && dangling_else::behind(analysis, cause).is_none()
            && needed(cause).is_some_and(|all| all.iter().all(can_rank) && all.iter().any(is_new))
    });
    let tokens =
        BTreeSet::from_iter(settles.iter().filter_map(|cause| needed(cause)).flatten().filter(is_new));
    let mut levels: BTreeMap<Strength, Vec<TerminalId>> = BTreeMap::new();
    tokens.iter().for_each(|token| levels.entry(strengths[token]).or_default().push(*token));
    let declared =
        Vec::from_iter(strengths.iter().filter_map(|(it, strength)| {
            Some((*strength, reading.declarations.tokens.get(it)?.precedence?))
        }));
    let (mut edits, mut lines) = (Vec::new(), BTreeMap::<usize, Vec<_>>::new());
    for (strength, tokens) in levels {
        let leans = |line: usize| {
            reading.declarations.precedence[line].level.associativity != Associativity::Unspecified
        };
        if let Some((_, (_, peer))) =
            declared.iter().find(|(other, (line, _))| *other == strength && leans(*line))
        {
            let text = tokens.iter().map(|&it| format!("{} ", reading.terminals[it].spelling)).collect();
            edits.push(TextEdit { span: Span::empty(peer.start), text });
            continue;
        }
        let tighter =
            declared.iter().filter(|(other, _)| *other > strength).map(|(_, (line, _))| *line).min();
        let after_all = declared.iter().map(|(_, (line, _))| line + 1).max();
        let place = tighter.or(after_all).unwrap_or(reading.declarations.precedence.len());
        let associativity = match strength.1.associativity() {
            rewrite::Associativity::Right => Associativity::Right,
            _ => Associativity::Left,
        };
        lines.entry(place).or_default().push((associativity, tokens));
    }
    for (place, levels) in lines {
        edits.push(reading.declare_precedence(place, &levels)?);
    }
    edits.sort_by_key(|edit| edit.span);
    let named = list(tokens.iter().map(|&it| quote(&analysis.show_terminal(it))));
    (!edits.is_empty()).then(|| Plan {
        title: format!("Declare the usual precedence of {named}"),
        settles,
        tokens,
        edits,
    })
}

/// Returns the usual strength of the first and the last token of each of the rule's operators.
fn strengths(analysis: &Analysis, rule: RuleId) -> BTreeMap<TerminalId, Strength> {
    let grammar = analysis.grammar();
    let spelling = |it: TerminalId| analysis.reading.terminals[it].value.trim_matches(['"', '\'']);
    let used =
        BTreeSet::from_iter(grammar.nodes_of(rule).filter_map(|node| terminal(analysis, node)).map(spelling));
    let is_operand = |item: Option<&NodeId>| item.is_some_and(|&item| grammar.referenced(item) == Some(rule));
    let mut found = BTreeMap::new();
    for (place, &alternative) in grammar.alternatives(rule).iter().enumerate() {
        let items = grammar.children(alternative);
        let Some(first) = items.iter().find_map(|&item| terminal(analysis, item)) else { continue };
        // `T_PLUS` is known by its end.
        let name = spelling(first).rsplit('_').next().unwrap_or_default();
        let strength = match (is_operand(items.first()), is_operand(items.last())) {
            (true, true) => {
                (false, Binding::of_infix(name, |it| used.contains(it)).unwrap_or(Binding::Other(place)))
            }
            (true, false) => (true, Binding::Sign),
            (false, true) if items.len() > 2 && name.starts_with(char::is_alphabetic) => {
                (false, Binding::Clause)
            }
            (false, true) => (false, Binding::of_prefix(name)),
            (false, false) => continue,
        };
        for token in [first].into_iter().chain(deciding_token(analysis, alternative).filter(|_| !strength.0))
        {
            if is_operand(items.first()) && is_operand(items.last()) || !found.contains_key(&token) {
                found.insert(token, strength);
            }
        }
    }
    found
}

/// Returns the token whose precedence the alternative takes: the one that it names, or else its last.
fn deciding_token(analysis: &Analysis, alternative: NodeId) -> Option<TerminalId> {
    let last =
        || analysis.grammar().children(alternative).iter().rev().find_map(|&item| terminal(analysis, item));
    analysis.grammar().precedence().of_alternatives.get(&alternative).copied().unwrap_or_else(last)
}

fn lookaheads<'a>(analysis: &'a Analysis, cause: &'a Cause) -> impl Iterator<Item = TerminalId> + 'a {
    cause.lookaheads.iter().filter_map(|atom| analysis.alphabet.terminal_of(atom))
}

/// Returns the index of the precedence declaration that lists the token.
fn line_of(analysis: &Analysis, token: TerminalId) -> Option<usize> {
    Some(analysis.reading.declarations.tokens.get(&token)?.precedence?.0)
}

fn terminal(analysis: &Analysis, node: NodeId) -> Option<TerminalId> {
    if let Node::Terminal(terminal) = analysis.grammar().node(node) { Some(terminal) } else { None }
}
