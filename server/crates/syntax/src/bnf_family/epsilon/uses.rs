//! Gathers how a grammar uses each word that may mean ε.

use rustc_hash::FxHashSet;

use super::spellings::Likelihood;
use crate::base::TerminalKind;
use crate::base::ast::{AstRule, Branch, Expr, ExprKind, Symbol, each_choice};
use crate::text::Span;

pub(super) struct Survey {
    /// The likelier come first.
    pub words: Vec<Uses>,
    /// Whether `d` is a terminal, as it is where `e` is a letter.
    pub has_d: bool,
}

pub(super) struct Uses {
    pub spelling: String,
    pub likelihood: Likelihood,
    pub first: Span,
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

impl Survey {
    /// Surveys the symbols that have no rule, which `is_open` identifies.
    pub fn of(rules: &mut [AstRule], is_open: impl Fn(&Symbol) -> bool) -> Self {
        let mut survey = Self { words: Vec::new(), has_d: false };
        for same in rules.chunk_by_mut(|one, other| one.name == other.name) {
            let shape = RuleShape::of(same);
            for rule in same {
                each_choice(&mut rule.branches, &mut |branches| {
                    for branch in branches.iter() {
                        let symbols =
                            branch.items.iter().filter_map(|item| Some((item.symbol()?, item.span)));
                        for (symbol, span) in symbols.filter(|(symbol, _)| is_open(symbol)) {
                            survey.add(symbol, span, branch, &shape);
                        }
                    }
                });
            }
        }
        // Where heads repeat far apart, one definition is not the whole rule.
        let runs = rules.chunk_by(|one, other| one.name == other.name).count();
        let is_scattered = runs > rules.iter().map(|rule| &rule.name).collect::<FxHashSet<_>>().len();
        survey.words.iter_mut().for_each(|uses| uses.is_whole_rule &= !is_scattered);
        survey.words.sort_by_key(|uses| uses.likelihood);
        survey
    }

    fn add(&mut self, symbol: &Symbol, span: Span, branch: &Branch, rule: &RuleShape) {
        let word = &*symbol.spelling;
        self.has_d |= word == "d";
        let Some(likelihood) = Likelihood::of(word) else { return };
        let index = self.words.iter().position(|uses| uses.spelling == word).unwrap_or(self.words.len());
        if index == self.words.len() {
            self.words.push(Uses {
                spelling: word.to_owned(),
                likelihood,
                first: span,
                is_always_alone: true,
                is_in_list: false,
                is_in_recursive_rule: false,
                is_whole_rule: true,
            });
        }
        let is_among_literals = symbol.kind == TerminalKind::Literal && rule.literals > 1 && word != "$";
        let uses = &mut self.words[index];
        uses.is_always_alone &= branch.items.len() == 1;
        uses.is_in_list |= rule.terminals == rule.alternatives && (rule.terminals > 2 || is_among_literals);
        uses.is_in_recursive_rule |= rule.is_recursive;
        uses.is_whole_rule &= rule.alternatives == 1;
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
