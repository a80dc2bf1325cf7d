//! Random sentences. Each draws how many tokens it may have beyond the shortest, and shares them out on the way down,
//! so it always ends, and it neither stays tiny nor spends everything on its first symbol.

use fastrand::Rng;

use crate::{Budget, Exhausted, Grammar, Node, NodeId, Shortest, TerminalId};

/// Cycles add no token, so choices are limited too. Past this many for each token, the rest is as short as can be.
const CHOICES_FOR_TOKEN: usize = 200;

pub struct RandomSentences<'g> {
    grammar: &'g Grammar,
    shortest: &'g Shortest,
    random: Rng,
}

impl<'g> RandomSentences<'g> {
    pub fn new(grammar: &'g Grammar, shortest: &'g Shortest, seed: u64) -> Self {
        Self { grammar, shortest, random: Rng::with_seed(seed) }
    }

    /// Draws a sentence of a productive node, at most `extra` tokens longer than its shortest.
    pub fn draw(
        &mut self,
        node: NodeId,
        extra: u32,
        budget: &mut Budget,
    ) -> Result<Vec<TerminalId>, Exhausted> {
        let (grammar, shortest) = (self.grammar, self.shortest);
        let length = |node| shortest.length(node).unwrap_or(u32::MAX);
        let mut choices = CHOICES_FOR_TOKEN.saturating_mul(1 + length(node).saturating_add(extra) as usize);
        // What one part leaves unused goes to the next.
        let (mut sentence, mut spare) = (Vec::new(), 0);
        let mut pending = vec![(node, self.random.u32(0..=extra))];
        while let Some((node, share)) = pending.pop() {
            budget.spend(1)?;
            let (children, slack) = (grammar.children(node), share + std::mem::take(&mut spare));
            choices = choices.saturating_sub(1);
            match grammar.node(node) {
                _ if choices == 0 => shortest.write(grammar, node, &mut sentence, budget)?,
                Node::Terminal(terminal) => {
                    sentence.push(terminal);
                    spare = slack;
                }
                Node::Rule(rule) => pending.push((grammar.body(rule), slack)),
                Node::Choice => {
                    budget.spend(children.len())?;
                    let cost = |child| length(child) - length(node);
                    let fitting = Vec::from_iter(children.iter().copied().filter(|&it| cost(it) <= slack));
                    let mut pick = || fitting[self.random.u32(0..fitting.len() as u32) as usize];
                    // The more there is to spend, the likelier an alternative that can use it.
                    let picks = Vec::from_iter((0..=slack.min(8) / 4).map(|_| pick()));
                    let can_spend = |&it: &NodeId| cost(it) > 0;
                    let chosen = picks.iter().copied().find(can_spend).unwrap_or(picks[0]);
                    pending.push((chosen, slack - cost(chosen)));
                }
                Node::Repeat(count) => {
                    let round = length(children[0]);
                    let room = count.max.map_or(u32::MAX, |max| max.saturating_sub(count.min));
                    let more = self.random.u32(0..=(slack / round.max(1)).min(room).min(2 + slack / 4));
                    let rounds = count.min as usize + more as usize;
                    budget.spend(rounds)?;
                    spare = self.share_out(&vec![children[0]; rounds], slack - more * round, &mut pending);
                }
                _ => spare = self.share_out(children, slack, &mut pending),
            }
        }
        Ok(sentence)
    }

    /// Draws a number below `bound` for the caller's own choices, so that one seed decides everything.
    pub fn below(&mut self, bound: u32) -> u32 {
        self.random.u32(0..bound)
    }

    /// Queues the parts, each with a random share of the `slack` tokens. Returns how many are left over.
    fn share_out(&mut self, parts: &[NodeId], mut slack: u32, pending: &mut Vec<(NodeId, u32)>) -> u32 {
        let can_grow = |part: NodeId| !matches!(self.grammar.node(part), Node::Terminal(_) | Node::Text);
        let mut growing = parts.iter().filter(|&&part| can_grow(part)).count() as u32;
        for &part in parts.iter().rev() {
            let share = match growing {
                _ if !can_grow(part) => 0,
                1 => slack,
                _ => self.random.u32(0..=slack / growing * 2),
            };
            (growing, slack) = (growing - u32::from(can_grow(part)), slack - share);
            pending.push((part, share));
        }
        slack
    }
}
