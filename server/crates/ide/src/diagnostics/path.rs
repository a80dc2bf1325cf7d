//! Finds and describes the path from a rule back to itself, for `left-recursion` and `cycle`.

use bnf_ls_analysis::Analysis;
use bnf_ls_analysis::text::quote;
use bnf_ls_grammar::left_recursion::Recursion;
use bnf_ls_grammar::{Node, NodeId, RuleId};
use bnf_ls_syntax::Span;
use rustc_hash::FxHashMap;

/// A search may visit its whole component. In a component of up to this many rules, that is not charged to the budget.
const MAX_UNCHARGED_RULES: usize = 16;
/// The searches in larger components visit no more nodes than this in all.
const MAX_NODES_VISITED: usize = 5_000_000;
/// A message spells out no more steps of a path than this.
const MAX_STEPS_SHOWN: usize = 4;

/// Searches for the paths of many rules within one budget.
pub(super) struct Paths<'f> {
    analysis: &'f Analysis,
    recursion: &'f Recursion,
    /// The number of nodes in each component, keyed by its first rule.
    sizes: FxHashMap<RuleId, usize>,
    spent: usize,
}

pub(super) struct Path {
    /// The references on the path, at least one. Each lies in the rule that the one before it names.
    pub uses: Vec<NodeId>,
}

impl<'f> Paths<'f> {
    pub fn new(analysis: &'f Analysis, recursion: &'f Recursion) -> Self {
        Self { analysis, recursion, sizes: FxHashMap::default(), spent: 0 }
    }

    /// Returns a shortest path, or only its first step once the budget is spent. `rule` must be recursive.
    pub fn from(&mut self, rule: RuleId) -> Path {
        let (grammar, component) =
            (self.analysis.grammar(), self.recursion.component(rule).unwrap_or_default());
        if component.len() > MAX_UNCHARGED_RULES {
            let size = || component.iter().map(|&member| grammar.nodes_of(member).count()).sum();
            self.spent += *self.sizes.entry(component[0]).or_insert_with(size);
            if self.spent > MAX_NODES_VISITED {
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

    /// Lists the productions on the path, such as "`path → step end`, `step → path go`".
    pub fn show(&self, analysis: &Analysis) -> String {
        let shown = &self.uses[..self.uses.len().min(MAX_STEPS_SHOWN)];
        let productions =
            Vec::from_iter(shown.iter().map(|&node| quote(&analysis.show_production_around(node))));
        let home = analysis.grammar().rule_of(self.uses[0]);
        if shown.last().and_then(|&node| analysis.grammar().referenced(node)) == Some(home) {
            productions.join(", ")
        } else {
            format!("{}, and so on back to {}", productions.join(", "), analysis.quote_rule(home))
        }
    }

    /// Labels the steps in other rules, each as "`step` VERB `path`".
    pub fn later_steps(&self, analysis: &Analysis, verb: &str) -> impl Iterator<Item = (Span, String)> {
        self.uses[1..].iter().map(move |&node| {
            let from = analysis.quote_rule(analysis.grammar().rule_of(node));
            (analysis.reading.span(node), format!("{from} {verb} {}", analysis.quote_node(node)))
        })
    }
}

/// Returns whether a reference is a whole alternative of its rule, as in `a → a`.
pub(super) fn stands_alone(analysis: &Analysis, node: NodeId) -> bool {
    let grammar = analysis.grammar();
    grammar.ancestors(node).all(|around| match grammar.node(around) {
        Node::Sequence => grammar.children(around).len() == 1,
        Node::Repeat(count) => !count.allows(2),
        _ => true,
    })
}
