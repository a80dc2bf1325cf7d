//! Finds the rules that derive just themselves (`A ⇒+ A`), which gives their sentences infinitely many trees.

use crate::left_recursion::Recursion;
use crate::{Grammar, Node, Sets};

pub fn find(grammar: &Grammar, sets: &Sets) -> Recursion {
    Recursion::new(grammar, |node| {
        let children = grammar.children(node);
        match grammar.node(node) {
            Node::Sequence | Node::Text => {
                let mut non_nullable = (0..children.len()).filter(|&at| !sets.nullable(children[at]));
                match (non_nullable.next(), non_nullable.next()) {
                    (None, _) => children,
                    (Some(only), None) => &children[only..=only],
                    _ => &[],
                }
            }
            Node::Repeat(count) if !count.allows(1) || count.min > 1 && !sets.nullable(children[0]) => &[],
            _ => children,
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{RandomGrammar, RandomItem, Shape, languages};
    use crate::{Id, RuleId};

    /// A rule derives just itself if a copy of it derives a token that only the rule itself has gained.
    fn derives_itself(random: &RandomGrammar, rule: usize) -> bool {
        let mut marked = random.clone();
        marked.rules.push(random.rules[rule].clone());
        marked.rules[rule].push(vec![RandomItem::Terminal(random.terminals)]);
        marked.terminals += 1;
        let letters =
            |terminal: crate::TerminalId| vec![if terminal.index() == marked.terminals { '!' } else { 'a' }];
        languages(&marked.grammar(), 1, letters)[RuleId::new(random.rules.len())].contains("!")
    }

    #[test]
    fn agrees_with_deriving_a_marker() {
        let mut cyclic = 0;
        for seed in 0..1500 {
            let random = RandomGrammar::new(seed, Shape::COUNTED);
            let grammar = random.grammar();
            let cycles = find(&grammar, &Sets::new(&grammar));
            for rule in grammar.rules() {
                assert_eq!(cycles.holds(rule), derives_itself(&random, rule.index()), "seed {seed}");
                cyclic += usize::from(cycles.holds(rule));
            }
        }
        assert!(cyclic > 200, "only {cyclic} rules were on a cycle");
    }
}
