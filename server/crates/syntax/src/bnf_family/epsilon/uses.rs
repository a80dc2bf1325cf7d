//! Gathers how a grammar uses each word that may mean ε.

use rustc_hash::FxHashSet;

use super::spellings::Likelihood;
use crate::base::TerminalKind;
use crate::base::ast::{AstRule, Branch, Expr, ExprKind, Symbol};
use crate::text::Span;

pub(super) struct Uses {
    pub spelling: String,
    pub likelihood: Likelihood,
    pub first: Span,
    /// The places of the definitions that hold it.
    pub rules: Vec<usize>,
    pub is_always_alone: bool,
    pub is_in_list: bool,
    pub is_in_recursive_rule: bool,
    pub is_whole_rule: bool,
}

/// Summarises the adjacent definitions of one rule.
struct RuleShape {
    alternatives: usize,
    /// The alternatives that are one terminal, and those of them that are a literal.
    terminals: usize,
    literals: usize,
    is_recursive: bool,
}

/// Surveys the symbols that have no rule, which `is_open` identifies. The likelier to mean ε come first.
pub(super) fn survey(rules: &[AstRule], doubtful: &[usize], is_open: impl Fn(&Symbol) -> bool) -> Vec<Uses> {
    let mut words = Vec::new();
    let (mut shape, mut shape_end) = (RuleShape::of(&[]), 0);
    for &place in doubtful {
        let rule = &rules[place];
        if place >= shape_end {
            let is_same = |other: &&AstRule| other.name == rule.name;
            shape_end = place + rules[place..].iter().take_while(is_same).count();
            shape = RuleShape::of(
                &rules[place - rules[..place].iter().rev().take_while(is_same).count()..shape_end],
            );
        }
        each_branch(&rule.branches, &mut |branch| {
            for item in branch.items.iter().filter(|item| item.symbol().is_some_and(&is_open)) {
                if let Some((symbol, uses)) = entry(&mut words, item, rule.branches.origin) {
                    uses.add(symbol, place, branch, &shape);
                }
            }
        });
    }
    // Where heads repeat far apart, one definition is not the whole rule.
    if words.iter().any(|uses| uses.is_whole_rule) {
        let runs = rules.chunk_by(|one, other| one.name == other.name).count();
        let is_scattered = runs > rules.iter().map(|rule| &rule.name).collect::<FxHashSet<_>>().len();
        words.iter_mut().for_each(|uses| uses.is_whole_rule &= !is_scattered);
    }
    words.sort_by_key(|uses| uses.likelihood);
    words
}

/// Calls `visit` on these alternatives and on those of each group inside them.
fn each_branch(branches: &[Branch], visit: &mut impl FnMut(&Branch)) {
    for branch in branches {
        visit(branch);
        for item in &branch.items {
            item.walk(&mut |expr| {
                if let ExprKind::Choice(inner) = &expr.kind {
                    inner.iter().for_each(&mut *visit);
                }
            });
        }
    }
}

/// Returns the record for a symbol that may mean ε.
fn entry<'w, 's>(
    words: &'w mut Vec<Uses>,
    item: &'s Expr,
    origin: usize,
) -> Option<(&'s Symbol<'s>, &'w mut Uses)> {
    let symbol = item.symbol()?;
    let likelihood = Likelihood::of(&symbol.spelling)?;
    let index = words.iter().position(|uses| uses.spelling == symbol.spelling).unwrap_or(words.len());
    if index == words.len() {
        words.push(Uses {
            spelling: symbol.spelling.to_string(),
            likelihood,
            first: item.span.shifted(origin),
            rules: Vec::new(),
            is_always_alone: true,
            is_in_list: false,
            is_in_recursive_rule: false,
            is_whole_rule: true,
        });
    }
    Some((symbol, &mut words[index]))
}

impl Uses {
    fn add(&mut self, symbol: &Symbol, place: usize, branch: &Branch, rule: &RuleShape) {
        if self.rules.last() != Some(&place) {
            self.rules.push(place);
        }
        let is_among_literals =
            symbol.kind == TerminalKind::Literal && rule.literals > 1 && symbol.spelling != "$";
        self.is_always_alone &= branch.items.len() == 1;
        self.is_in_list |= rule.terminals == rule.alternatives && (rule.terminals > 2 || is_among_literals);
        self.is_in_recursive_rule |= rule.is_recursive;
        self.is_whole_rule &= rule.alternatives == 1;
    }
}

impl RuleShape {
    fn of(definitions: &[AstRule]) -> Self {
        let branches = || definitions.iter().flat_map(|rule| rule.branches.iter());
        let is_terminal =
            |branch: &&Branch| matches!(branch.items[..], [Expr { kind: ExprKind::Terminal(_), .. }]);
        let lone_symbols = branches().filter_map(Branch::lone_symbol);
        let mut symbols = branches().flat_map(|branch| &branch.items).filter_map(Expr::symbol);
        Self {
            alternatives: branches().count(),
            terminals: branches().filter(is_terminal).count(),
            literals: lone_symbols.filter(|symbol| symbol.kind == TerminalKind::Literal).count(),
            is_recursive: symbols.any(|symbol| symbol.value == definitions[0].name),
        }
    }
}
