//! The way from a rule back to itself, for `left-recursion` and `cycle`.

use bnf_ls_analysis::Analysis;
use bnf_ls_analysis::text::quote;
use bnf_ls_grammar::left_recursion::Recursion;
use bnf_ls_grammar::{Node, NodeId, RuleId};
use bnf_ls_syntax::Span;
use rustc_hash::FxHashMap;

/// Each search may cross all rules that lead to each other, so only those among this few are always made.
const SMALL_COMPONENT: usize = 16;
/// How many nodes the other searches may cross between them.
const BUDGET: usize = 5_000_000;
/// The most steps that a message spells out.
const LONGEST_SHOWN: usize = 4;

pub(super) struct Paths<'f> {
    analysis: &'f Analysis,
    recursion: &'f Recursion,
    /// By the first rule of a component.
    sizes: FxHashMap<RuleId, usize>,
    spent: usize,
}

pub(super) struct Path {
    /// Each stands in the rule that the one before names. There is at least one.
    pub uses: Vec<NodeId>,
}

impl<'f> Paths<'f> {
    pub fn new(analysis: &'f Analysis, recursion: &'f Recursion) -> Self {
        Self { analysis, recursion, sizes: FxHashMap::default(), spent: 0 }
    }

    /// A shortest path, or only a first step once the budget is spent. `rule` must be recursive.
    pub fn from(&mut self, rule: RuleId) -> Path {
        let (grammar, component) =
            (self.analysis.grammar(), self.recursion.component(rule).unwrap_or_default());
        if component.len() > SMALL_COMPONENT {
            let size = || component.iter().map(|&member| grammar.nodes_of(member).count()).sum();
            self.spent += *self.sizes.entry(component[0]).or_insert_with(size);
            if self.spent > BUDGET {
                return Path {
                    uses: self.recursion.uses_in(grammar, rule).map(|(node, _)| node).take(1).collect(),
                };
            }
        }
        Path { uses: self.recursion.shortest_path(grammar, rule, |node| !stands_alone(self.analysis, node)) }
    }
}

impl Path {
    pub fn span(&self, analysis: &Analysis) -> Span {
        analysis.reading.span(self.uses[0])
    }

    /// The productions on the way, such as "`path → step end`, `step → path go`".
    pub fn show(&self, analysis: &Analysis) -> String {
        let shown = &self.uses[..self.uses.len().min(LONGEST_SHOWN)];
        let productions =
            Vec::from_iter(shown.iter().map(|&node| quote(&analysis.show_production_around(node))));
        let home = analysis.grammar().rule_of(self.uses[0]);
        if shown.last().and_then(|&node| analysis.grammar().referenced(node)) == Some(home) {
            productions.join(", ")
        } else {
            format!("{}, and so on back to {}", productions.join(", "), analysis.quote_rule(home))
        }
    }

    /// The steps in other rules, each as "`step` VERB `path`".
    pub fn later_steps(&self, analysis: &Analysis, verb: &str) -> impl Iterator<Item = (Span, String)> {
        self.uses[1..].iter().map(move |&node| {
            let from = analysis.quote_rule(analysis.grammar().rule_of(node));
            (analysis.reading.span(node), format!("{from} {verb} {}", analysis.quote_node(node)))
        })
    }
}

/// Whether a use is a whole alternative of its rule, as in `a → a`.
pub(super) fn stands_alone(analysis: &Analysis, node: NodeId) -> bool {
    let grammar = analysis.grammar();
    grammar.ancestors(node).all(|around| match grammar.node(around) {
        Node::Sequence => grammar.children(around).len() == 1,
        Node::Repeat(count) => !count.allows(2),
        _ => true,
    })
}
