//! Makes random LL(1) grammars, and spoils them in ways that keep their language.

use std::collections::BTreeSet;

use bnf_ls_grammar::testing::{NaiveSets, RandomGrammar, RandomItem};
use bnf_ls_grammar::{Id, RuleId};
use fastrand::Rng;

const TERMINALS: usize = 12;
/// The letter of the first terminal. It comes after `e`, which a textbook file may use for ε.
pub const FIRST_TERMINAL: u8 = b'f';
/// No step of the scrambling may leave more symbols than this.
const MAX_SCRAMBLED_SIZE: usize = 120;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Symbol {
    Terminal(usize),
    Rule(usize),
}

/// Each rule's alternatives. A rule that the start does not lead to has none.
#[derive(Clone)]
pub struct PlainGrammar(Vec<Vec<Vec<Symbol>>>);

impl PlainGrammar {
    /// Draws grammars until one is LL(1), and has no useless rule.
    pub fn ll1(random: &mut Rng) -> Self {
        std::iter::repeat_with(|| Self::draw(random)).find(Self::is_ll1).expect("an endless supply")
    }

    fn draw(random: &mut Rng) -> Self {
        let count = random.usize(3..=6);
        let row = |random: &mut Rng, length: usize| {
            let symbol = |_| match random.usize(..5) {
                0 | 1 => Symbol::Rule(random.usize(..count)),
                _ => Symbol::Terminal(random.usize(..TERMINALS)),
            };
            Vec::from_iter((0..length).map(symbol))
        };
        let rows = |random: &mut Rng, most: usize| {
            Vec::from_iter(
                (0..random.usize(1..=most))
                    .map(|_| random.usize(1..=3))
                    .collect::<Vec<_>>()
                    .into_iter()
                    .map(|length| row(random, length)),
            )
        };
        let ending_in = |rule: usize, rows: Vec<Vec<Symbol>>| {
            Vec::from_iter(rows.into_iter().map(|row| [row, vec![Symbol::Rule(rule)]].concat()))
        };
        let mut rules = vec![Vec::new(); count];
        for rule in 0..count {
            rules[rule] = match random.usize(..6) {
                0 => [rows(random, 2), vec![Vec::new()]].concat(),
                1 => [ending_in(rule, rows(random, 2)), vec![Vec::new()]].concat(),
                2 => {
                    let tail = rules.len();
                    rules.push([ending_in(tail, rows(random, 2)), vec![Vec::new()]].concat());
                    ending_in(tail, rows(random, 2))
                }
                _ => rows(random, 3),
            };
        }
        Self(rules)
    }

    /// Tests by the naive sets, so that the test's input does not depend on what it tests.
    fn is_ll1(&self) -> bool {
        if self.reachable().len() < self.0.len() || !self.is_productive() {
            return false;
        }
        let grammar = self.as_random().grammar();
        let sets = NaiveSets::new(&grammar);
        (0..self.0.len()).map(RuleId::new).all(|rule| {
            let mut seen = BTreeSet::new();
            grammar.alternatives(rule).iter().all(|&alternative| {
                let follow = sets.follow[alternative].iter().filter(|_| sets.nullable[alternative]);
                let own = BTreeSet::from_iter(sets.first[alternative].iter().chain(follow));
                own.into_iter().all(|token| seen.insert(token))
            })
        })
    }

    fn is_productive(&self) -> bool {
        let mut finishes = vec![false; self.0.len()];
        for _ in 0..self.0.len() {
            let ends = |symbol: &Symbol| !matches!(*symbol, Symbol::Rule(rule) if !finishes[rule]);
            finishes = self.0.iter().map(|body| body.iter().any(|row| row.iter().all(ends))).collect();
        }
        !finishes.contains(&false)
    }

    fn reachable(&self) -> BTreeSet<usize> {
        let (mut reached, mut pending) = (BTreeSet::from([0]), vec![0]);
        while let Some(rule) = pending.pop() {
            for symbol in self.0[rule].iter().flatten() {
                if let &Symbol::Rule(used) = symbol
                    && reached.insert(used)
                {
                    pending.push(used);
                }
            }
        }
        reached
    }

    /// Takes random steps of inlining, unfactoring and adding left recursion, until it is no longer LL(1) and has had
    /// at least `steps` of them. Returns `None` if no such steps are found.
    pub fn scrambled(&self, random: &mut Rng, steps: usize) -> Option<Self> {
        let (mut grammar, mut taken) = (self.clone(), 0);
        for _ in 0..200 {
            let (mut next, rule) = (grammar.clone(), random.usize(..self.0.len()));
            let is_changed = match random.usize(..3) {
                0 => next.inline(random, rule, |place| place == 0),
                1 => next.inline(random, rule, |place| place > 0),
                _ => next.add_left_recursion(rule),
            };
            let reached = next.reachable();
            next.0
                .iter_mut()
                .enumerate()
                .filter(|(rule, _)| !reached.contains(rule))
                .for_each(|(_, it)| it.clear());
            if is_changed && next.size() <= MAX_SCRAMBLED_SIZE {
                (grammar, taken) = (next, taken + 1);
            }
            if taken >= steps && !grammar.without_gaps().is_ll1() {
                return Some(grammar.without_gaps());
            }
        }
        None
    }

    /// Multiplies out one use of a rule. After a prefix, that undoes left factoring.
    fn inline(&mut self, random: &mut Rng, rule: usize, is_wanted: impl Fn(usize) -> bool) -> bool {
        let places = self.0[rule].iter().enumerate().flat_map(|(row, symbols)| {
            symbols.iter().enumerate().filter_map(move |(place, &symbol)| match symbol {
                Symbol::Rule(used) => Some((row, place, used)),
                Symbol::Terminal(_) => None,
            })
        });
        let places = Vec::from_iter(places.filter(|&(_, place, _)| is_wanted(place)));
        let Some((row, place, used)) = random.choice(places) else { return false };
        let old = self.0[rule][row].clone();
        let new =
            Vec::from_iter(self.0[used].iter().map(|way| [&old[..place], way, &old[place + 1..]].concat()));
        self.0[rule].splice(row..=row, new);
        true
    }

    /// Turns `A → β T` with `T → α T | ε` into `A → A α | β`, and `T` itself into `T → T α | ε`.
    fn add_left_recursion(&mut self, rule: usize) -> bool {
        let Some(&Symbol::Rule(tail)) = self.0[rule].first().and_then(|row| row.last()) else { return false };
        let without_tail = |rule: usize| -> Option<Vec<Vec<Symbol>>> {
            let rows = self.0[rule].iter().filter(|row| rule != tail || !row.is_empty());
            rows.map(|row| row.strip_suffix(&[Symbol::Rule(tail)]).map(<[Symbol]>::to_vec)).collect()
        };
        let (Some(rounds), Some(bases)) = (without_tail(tail), without_tail(rule)) else { return false };
        if !self.0[tail].contains(&Vec::new()) {
            return false;
        }
        let recursive = rounds.into_iter().map(|round| [vec![Symbol::Rule(rule)], round].concat());
        self.0[rule] = recursive.chain(if rule == tail { vec![Vec::new()] } else { bases }).collect();
        true
    }

    fn without_gaps(&self) -> Self {
        let kept = Vec::from_iter(self.reachable());
        let renumbered = |&symbol: &Symbol| match symbol {
            Symbol::Rule(rule) => Symbol::Rule(kept.partition_point(|&it| it < rule)),
            terminal => terminal,
        };
        Self(
            kept.iter()
                .map(|&rule| self.0[rule].iter().map(|row| row.iter().map(renumbered).collect()).collect())
                .collect(),
        )
    }

    /// Counts the symbols of the bodies. An empty alternative counts as one.
    pub fn size(&self) -> usize {
        self.0.iter().flatten().map(|row| row.len().max(1)).sum()
    }

    pub fn as_random(&self) -> RandomGrammar {
        let item = |&symbol: &Symbol| match symbol {
            Symbol::Terminal(index) => RandomItem::Terminal(index),
            Symbol::Rule(index) => RandomItem::Rule(index),
        };
        let rules = self.0.iter().map(|body| body.iter().map(|row| row.iter().map(item).collect()).collect());
        RandomGrammar { rules: rules.collect(), terminals: TERMINALS }
    }

    /// Writes it with `rule` and `terminal` as templates, in which `@` stands for a letter. The start is `A`.
    pub fn text(&self, [rule, operator, terminal, empty, end]: [&str; 5]) -> String {
        let spell = |template: &str, letter: u8| template.replace('@', &char::from(letter).to_string());
        let symbol = |&symbol: &Symbol| match symbol {
            Symbol::Terminal(index) => spell(terminal, FIRST_TERMINAL + index as u8),
            Symbol::Rule(index) => spell(rule, b'A' + index as u8),
        };
        let row = |row: &Vec<Symbol>| {
            if row.is_empty() { empty.to_owned() } else { Vec::from_iter(row.iter().map(symbol)).join(" ") }
        };
        let line = |(index, body): (usize, &Vec<Vec<Symbol>>)| {
            format!(
                "{} {operator} {}{end}\n",
                symbol(&Symbol::Rule(index)),
                Vec::from_iter(body.iter().map(row)).join(" | ")
            )
        };
        self.0.iter().enumerate().map(line).collect()
    }
}
