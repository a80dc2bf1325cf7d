//! Decides which token each name and literal in a parser rule is.

use bnf_ls_grammar::RuleKind;
use rustc_hash::{FxHashMap, FxHashSet};

use super::link::Linked;
use super::rule::is_token_name;
use crate::base::TerminalKind;
use crate::base::ast::{Ast, ExprKind, Symbol, each_expr};

pub(super) fn resolve(linked: Linked, ast: &mut Ast) {
    let Linked { mut rules, origins, tokens, lacks_tokens, lacks_rules, has_implicit_literals, .. } = linked;
    let mut known: FxHashSet<String> = tokens.iter().cloned().collect();
    let mut by_literal = FxHashMap::default();
    for rule in rules.iter().filter(|rule| rule.ast.kind == RuleKind::Lexical && !rule.lexer.is_fragment) {
        known.insert(rule.ast.name.to_string());
        if let Some(literal) = &rule.literal {
            by_literal.entry(literal.clone()).or_insert_with(|| rule.ast.name.to_string());
        }
    }
    let takes_any_literal = has_implicit_literals || lacks_tokens;
    let token = |symbol: &mut Symbol| {
        let is_known = match (symbol.kind, by_literal.get(&*symbol.value)) {
            (TerminalKind::Literal, Some(name)) => {
                symbol.value = name.clone().into();
                true
            }
            (TerminalKind::Literal, None) => {
                symbol.value = format!("'{}'", symbol.value).into();
                takes_any_literal
            }
            (TerminalKind::Token, _) => lacks_tokens || known.contains(&*symbol.value),
            _ => return,
        };
        symbol.kind = if is_known { TerminalKind::Token } else { TerminalKind::Undefined };
    };
    for rule in &mut rules {
        each_expr(&mut rule.ast.branches, &mut |expr| match &mut expr.kind {
            ExprKind::Terminal(symbol) => token(symbol),
            ExprKind::Name(symbol) if lacks_rules => symbol.kind = TerminalKind::Token,
            _ => {}
        });
    }
    ast.extras.origins = origins;
    ast.extras.tokens = tokens;
    ast.extras.first_rule = rules
        .iter()
        .map(|rule| &rule.ast.name)
        .find(|name| !is_token_name(name))
        .map(|name| name.to_string());
    for rule in rules {
        if rule.ast.kind == RuleKind::Lexical {
            ast.extras.lexer_rules.push(rule.lexer);
        }
        ast.rules.push(rule.ast);
    }
}
