//! Draws readable texts of one lexeme, by random walks on its DFA.

use bnf_ls_grammar::CharSet;

use super::Dfa;
use super::classes::{awkwardness, readable_member};

/// A text has at most this many characters more than the shortest.
const MAX_EXTRA_CHARS: u32 = 5;

/// How much likelier a letter or a digit is than another character, and an edge with several than another edge.
const WEIGHT_OF_PLAIN: u32 = 8;

pub(super) struct Walks {
    /// The edges of each state: the characters to draw from, and the next state.
    edges: Vec<Vec<(Vec<char>, usize)>>,
    /// How many characters each state needs to reach a match.
    distances: Vec<u32>,
}

impl Walks {
    /// Keeps to printable ASCII if the lexeme has such a text. Returns `None` if it has no text at all.
    pub fn new(dfa: &Dfa) -> Option<Self> {
        let printable = |chars: &CharSet| Vec::from_iter((' '..='~').filter(|&it| chars.contains(it.into())));
        let any = |chars: &CharSet| match printable(chars) {
            members if members.is_empty() => Vec::from_iter(readable_member(chars)),
            members => members,
        };
        Self::over(dfa, printable).or_else(|| Self::over(dfa, any))
    }

    fn over(dfa: &Dfa, members: impl Fn(&CharSet) -> Vec<char>) -> Option<Self> {
        let edges = Vec::from_iter(dfa.states.iter().map(|state| {
            let all = state.edges.iter().map(|(chars, next)| (members(chars), *next));
            Vec::from_iter(all.filter(|(members, _)| !members.is_empty()))
        }));
        let mut sources = vec![Vec::new(); edges.len()];
        for (state, own) in edges.iter().enumerate() {
            own.iter().for_each(|&(_, next)| sources[next].push(state));
        }
        let mut distances = Vec::from_iter(dfa.states.iter().map(|it| it.matched.map_or(u32::MAX, |_| 0)));
        let mut pending =
            std::collections::VecDeque::from_iter((0..edges.len()).filter(|&it| distances[it] == 0));
        while let Some(state) = pending.pop_front() {
            for &source in &sources[state] {
                if distances[source] == u32::MAX {
                    distances[source] = distances[state] + 1;
                    pending.push_back(source);
                }
            }
        }
        edges[0].iter().any(|&(_, next)| distances[next] < u32::MAX).then_some(Self { edges, distances })
    }

    /// Draws a text. `below` draws a number below its argument.
    pub fn draw(&self, below: &mut dyn FnMut(u32) -> u32) -> String {
        let nearest = self.edges[0].iter().map(|&(_, next)| self.distances[next]).min().unwrap_or(0);
        let (mut text, mut state) = (String::new(), 0);
        // Each step keeps a match within the characters that are left, so the walk ends in one.
        for left in (0..=nearest + below(MAX_EXTRA_CHARS + 1)).rev() {
            let fitting =
                Vec::from_iter(self.edges[state].iter().filter(|&&(_, next)| self.distances[next] <= left));
            let has_plain =
                |(members, _): &&(Vec<char>, usize)| members.iter().filter(|it| is_plain(it)).count() > 1;
            let Some((members, next)) = weighted(&fitting, has_plain, below) else { break };
            text.extend(weighted(members, is_plain, below));
            state = *next;
        }
        text
    }
}

fn is_plain(character: &char) -> bool {
    awkwardness(*character) < awkwardness('A')
}

fn weighted<'t, T>(
    items: &'t [T],
    is_favoured: impl Fn(&T) -> bool,
    below: &mut dyn FnMut(u32) -> u32,
) -> Option<&'t T> {
    let weight = |item: &T| if is_favoured(item) { WEIGHT_OF_PLAIN } else { 1 };
    let mut drawn = below(items.iter().map(weight).sum::<u32>().max(1));
    items.iter().find(|item| drawn.checked_sub(weight(item)).map(|rest| drawn = rest).is_none())
}
