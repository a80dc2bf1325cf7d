//! Directed graphs over small integers, and the one fixed point that FIRST, FOLLOW and LALR(1) all are.
//!
//! These are built on every keystroke and can be 100,000 vertices deep, so they are flat and never recurse.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use crate::{Id, IdSet, Union};

pub struct Graph {
    starts: Vec<u32>,
    targets: Vec<u32>,
}

impl Graph {
    /// Builds a graph. Each vertex's successors keep the order of `edges`.
    pub fn new(vertices: usize, edges: impl IntoIterator<Item = (usize, usize)>) -> Self {
        let edges: Vec<(u32, u32)> = edges.into_iter().map(|(from, to)| (from as u32, to as u32)).collect();
        let mut starts = vec![0u32; vertices + 1];
        for &(from, _) in &edges {
            starts[from as usize] += 1;
        }
        for vertex in 1..=vertices {
            starts[vertex] += starts[vertex - 1];
        }
        let mut targets = vec![0; edges.len()];
        for &(from, to) in edges.iter().rev() {
            starts[from as usize] -= 1;
            targets[starts[from as usize] as usize] = to;
        }
        Self { starts, targets }
    }

    fn len(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn successors(&self, vertex: usize) -> impl Iterator<Item = usize> + '_ {
        let range = self.starts[vertex] as usize..self.starts[vertex + 1] as usize;
        self.targets[range].iter().map(|&target| target as usize)
    }

    pub fn reachable_from(&self, roots: impl IntoIterator<Item = usize>) -> Vec<bool> {
        let mut reached = vec![false; self.len()];
        let mut pending: Vec<usize> = roots.into_iter().collect();
        while let Some(vertex) = pending.pop() {
            if !std::mem::replace(&mut reached[vertex], true) {
                pending.extend(self.successors(vertex));
            }
        }
        reached
    }

    /// Finds a shortest cycle through `start`, which comes first and is not repeated.
    pub fn shortest_cycle(&self, start: usize) -> Option<Vec<usize>> {
        let mut came_from = FxHashMap::default();
        let mut pending = VecDeque::from([start]);
        while let Some(vertex) = pending.pop_front() {
            for next in self.successors(vertex) {
                if next == start {
                    let mut cycle: Vec<_> =
                        std::iter::successors(Some(vertex), |at| came_from.get(at).copied()).collect();
                    cycle.reverse();
                    return Some(cycle);
                }
                came_from.entry(next).or_insert_with(|| {
                    pending.push_back(next);
                    vertex
                });
            }
        }
        None
    }

    /// Visits the strongly connected components, each after all those that it reaches (Tarjan).
    pub fn for_each_component(&self, mut visit: impl FnMut(&[usize])) {
        const UNSEEN: u32 = 0;
        const DONE: u32 = u32::MAX;
        let mut low = vec![UNSEEN; self.len()];
        let mut open: Vec<usize> = Vec::new();
        // A vertex, its depth in `open`, and its next edge.
        let mut path: Vec<(usize, u32, u32)> = Vec::new();
        for root in 0..self.len() {
            let mut entering = (low[root] == UNSEEN).then_some(root);
            loop {
                if let Some(vertex) = entering.take() {
                    open.push(vertex);
                    low[vertex] = open.len() as u32;
                    path.push((vertex, low[vertex], self.starts[vertex]));
                }
                let Some((vertex, depth, edge)) = path.last_mut() else { break };
                if *edge < self.starts[*vertex + 1] {
                    let next = self.targets[*edge as usize] as usize;
                    if low[next] == UNSEEN {
                        entering = Some(next);
                    } else {
                        low[*vertex] = low[*vertex].min(low[next]);
                        *edge += 1;
                    }
                    continue;
                }
                if low[*vertex] == *depth {
                    let first = *depth as usize - 1;
                    visit(&open[first..]);
                    open.drain(first..).for_each(|member| low[member] = DONE);
                }
                path.pop();
            }
        }
    }

    /// Numbers each vertex by its strongly connected component. No edge leads to a higher number.
    pub(crate) fn component_numbers(&self) -> Vec<usize> {
        let (mut numbers, mut next) = (vec![0; self.len()], 0);
        self.for_each_component(|members| {
            members.iter().for_each(|&member| numbers[member] = next);
            next += 1;
        });
        numbers
    }

    /// Lists the components that hold a cycle. They and their members are in ascending order.
    pub fn cyclic_components(&self) -> Vec<Vec<usize>> {
        let mut components = Vec::new();
        self.for_each_component(|members| {
            if members.len() > 1 || self.successors(members[0]).any(|next| next == members[0]) {
                let mut members = members.to_vec();
                members.sort_unstable();
                components.push(members);
            }
        });
        components.sort_unstable();
        components
    }

    /// Grows each set to hold the sets of all vertices that its vertex reaches.
    pub fn close<I: Id>(&self, sets: &mut [IdSet<I>]) {
        self.close_within(sets, usize::MAX);
    }

    /// Does the same as [`Graph::close`], but gives up and returns false once the new sets take more than `max_bytes`.
    pub(crate) fn close_within<I: Id>(&self, sets: &mut [IdSet<I>], max_bytes: usize) -> bool {
        let mut union = Union::default();
        self.for_each_component(|members| {
            if union.allocated() > max_bytes {
                return;
            }
            if let [vertex] = *members {
                let mut successors = self.successors(vertex);
                match (successors.next(), successors.next()) {
                    (None, _) => return,
                    (Some(only), None) if sets[vertex].is_empty() => {
                        return sets[vertex] = sets[only].clone();
                    }
                    _ => {}
                }
            }
            for &member in members {
                union.add(&sets[member]);
                self.successors(member).for_each(|next| union.add(&sets[next]));
            }
            let set = union.take();
            members.iter().for_each(|&member| sets[member] = set.clone());
        });
        union.allocated() <= max_bytes
    }
}
