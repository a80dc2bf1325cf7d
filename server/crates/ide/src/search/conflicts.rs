//! Gives each LR conflict its counterexample, and says so where a stronger target would not have it.

use bnf_ls_analysis::parsing::of_derivation;
use bnf_ls_analysis::text::{on_one_line, shorten};
use bnf_ls_analysis::{Analysis, Code, Target};
use bnf_ls_grammar::bnf::{Bnf, Origin, Symbol};
use bnf_ls_grammar::counterexample::{
    Cause, ConflictPair, Counterexample, CounterexampleFinder, Derivation, Kind, Piece,
};
use bnf_ls_grammar::lr::{Class, Table};
use bnf_ls_grammar::{Atom, Budget, Exhausted};

use crate::diagnostics::{ambiguous, conflict};
use crate::{ConflictDerivation, Diagnostic};

const STEPS_PER_PREFIX: usize = 1_000_000;
/// Limits each try at one input with two derivations. Past the first conflicts, the second and lower limit applies.
const STEPS_PER_TRY: [usize; 2] = [150_000, 15_000];
const CONFLICTS_TRIED_IN_FULL: usize = 40;
const MAX_TRIES: usize = 3;
/// A longer derivation shows only this many symbols and brackets on each side of the dot.
const MAX_PIECES_PER_SIDE: usize = 60;

/// Adds counterexamples to the conflicts' diagnostics, until the budget is spent.
pub(crate) fn explain_conflicts(
    analysis: &Analysis,
    table: &Table,
    diagnostics: &mut [Diagnostic],
    budget: &mut Budget,
) -> Result<(), Exhausted> {
    if diagnostics.iter().all(|diagnostic| diagnostic.subject.is_none()) {
        return Ok(());
    }
    let (bnf, class) = (analysis.bnf().map_err(|_| Exhausted)?, table.automaton.class);
    let mut tables = vec![table];
    for stronger in [Class::Slr1, Class::Lalr1].into_iter().filter(|&it| it > class) {
        tables.push(analysis.table_within(stronger, budget).ok_or(Exhausted)?);
    }
    // These tables have the same states, and the weakest keeps a way to each of its conflicts.
    let finder = CounterexampleFinder::new(analysis.grammar(), bnf, table, analysis.shortest(), budget)?;
    for (index, diagnostic) in diagnostics.iter_mut().enumerate() {
        let kind = if diagnostic.code == Code::ShiftReduce { Kind::ShiftReduce } else { Kind::ReduceReduce };
        let Some(node) = diagnostic.subject else { continue };
        let in_table = |table: &&Table| {
            let all = analysis.causes(table);
            all.binary_search_by_key(&(node, kind), |it| (it.node, it.kind)).ok().map(|index| &all[index])
        };
        // The conflict as each table has it, up to the first table that is strong enough not to.
        let lasting = Vec::from_iter(tables.iter().map_while(in_table));
        let Some(&cause) = lasting.last() else { continue };
        let (found, enough) = match tables.get(lasting.len()) {
            Some(stronger) => {
                let pair = &cause.pairs[0];
                let found = budget.share(STEPS_PER_PREFIX, |budget| finder.without_lookahead(pair, budget));
                (found.ok().map(|it| (pair, it)), Some(stronger.automaton.class))
            }
            None => {
                search(&finder, cause, STEPS_PER_TRY[usize::from(index >= CONFLICTS_TRIED_IN_FULL)], budget)
            }
        };
        if let Some(enough) = enough {
            name_stronger_class(diagnostic, class, enough);
        }
        if let Some((pair, found)) = found {
            add_counterexample(analysis, bnf, diagnostic, (kind, pair), &found);
        }
        budget.spend(1)?;
    }
    Ok(())
}

/// Searches for a counterexample: one input with two derivations, else two inputs with a shared prefix, else any two.
/// Also returns the class LR(1) if the search proves that it does not have the conflict.
fn search<'c>(
    finder: &CounterexampleFinder,
    cause: &'c Cause,
    steps_per_try: usize,
    budget: &mut Budget,
) -> (Option<(&'c ConflictPair, Counterexample)>, Option<Class>) {
    let lookahead = |pair: &ConflictPair| finder.printable_atom(pair.lookaheads.iter()).unwrap_or(Atom::END);
    for pair in cause.pairs.iter().take(MAX_TRIES) {
        if let Ok(Some(found)) = budget.share(steps_per_try, |it| finder.unifying(pair, lookahead(pair), it))
        {
            return (Some((pair, found)), None);
        }
    }
    let shared = budget.share(STEPS_PER_PREFIX, |budget| {
        for pair in &cause.pairs {
            for atom in std::iter::once(lookahead(pair)).chain(pair.lookaheads.iter()) {
                if let Some(found) = finder.with_shared_prefix(pair, atom, budget)? {
                    return Ok(Some((pair, found)));
                }
            }
        }
        Ok::<_, Exhausted>(None)
    });
    if let Ok(Some(found)) = shared {
        return (Some(found), None);
    }
    let pair = &cause.pairs[0];
    let apart = budget.share(STEPS_PER_PREFIX, |it| finder.with_own_prefixes(pair, lookahead(pair), it));
    // Merging makes no shift/reduce conflict. There, it is precedence that has cut the way off.
    let is_merged = shared.is_ok() && cause.kind == Kind::ReduceReduce;
    (apart.ok().map(|it| (pair, it)), is_merged.then_some(Class::Lr1))
}

/// Says in the message why `class` has the conflict, and in the help that the class `enough` does not.
fn name_stronger_class(diagnostic: &mut Diagnostic, class: Class, enough: Class) {
    diagnostic.message += match class {
        Class::Lr0 => "; one token of lookahead would decide it",
        Class::Slr1 => "; that is only because SLR(1) reduces on all of FOLLOW",
        Class::Lalr1 | Class::Lr1 => "; that is only because LALR(1) merges states",
    };
    let target = Target::ALL.iter().find(|target| target.lr_class() == Some(enough));
    diagnostic.help =
        target.map(|target| format!("the target `{}` does not have this conflict", target.name()));
}

fn add_counterexample(
    analysis: &Analysis,
    bnf: &Bnf,
    diagnostic: &mut Diagnostic,
    (kind, pair): (Kind, &ConflictPair),
    found: &Counterexample,
) {
    let actions = if kind == Kind::ShiftReduce { ["reduce", "shift"] } else { ["reduce", "or reduce"] };
    for ((derivation, action), item) in found.derivations.iter().zip(actions).zip(pair.items) {
        let (atoms, dot) = derivation.input();
        diagnostic.derivations.push(ConflictDerivation {
            name: if conflict::accepts(bnf, item) { "accept" } else { action },
            example: atoms.into_iter().map(|atom| analysis.sample_of_atom(atom)).collect(),
            example_dot: Some(dot),
            tree: bracketed(analysis, bnf, derivation),
            drawing: found.unifies.then(|| of_derivation(analysis, bnf, derivation)),
        });
    }
    diagnostic.example.clone_from(&diagnostic.derivations[0].example);
    diagnostic.example_dot = diagnostic.derivations[0].example_dot;
    if found.unifies {
        diagnostic.message += ambiguous::PROVED;
    }
}

/// Formats a derivation as `[sum: [sum: sum + sum •] + sum]`. A repetition is named by its text, and a group not at all.
fn bracketed(analysis: &Analysis, bnf: &Bnf, derivation: &Derivation) -> String {
    let name = |nonterminal| match bnf.origins[nonterminal] {
        Origin::Rule(rule) => Some(analysis.reading.rules[rule].spelling.clone()),
        _ => None,
    };
    let tokens =
        |atoms: &[Atom]| Vec::from_iter(atoms.iter().map(|&it| analysis.sample_of_atom(it))).join(" ");
    let opening = |head| match bnf.origins[head] {
        Origin::Rounds(node, _) => Some(shorten(&analysis.reading.show(node))),
        _ => name(head),
    };
    // The brackets of the added start rule say nothing.
    let (focus, added) = (&derivation.focus, usize::from(derivation.focus.start == 0));
    let pieces = &derivation.pieces[focus.start + added..focus.end - added];
    let dot = pieces.iter().position(|piece| *piece == Piece::Dot).unwrap_or(0);
    let shown = dot.saturating_sub(MAX_PIECES_PER_SIDE)..pieces.len().min(dot + MAX_PIECES_PER_SIDE);
    let mut text = String::from(if shown.start > 0 { "…" } else { "" });
    let mut is_joined = text.is_empty();
    for piece in &pieces[shown.clone()] {
        let word = match piece {
            Piece::Open(it) => {
                opening(bnf.productions[*it].head).map_or("[".to_owned(), |name| format!("[{name}:"))
            }
            Piece::Close => "]".to_owned(),
            Piece::Dot => "•".to_owned(),
            Piece::Empty(empty) => name(*empty).map(|name| format!("[{name}:]")).unwrap_or_default(),
            Piece::Leaf(Symbol::Nonterminal(it), atoms) => name(*it).unwrap_or_else(|| tokens(atoms)),
            Piece::Leaf(Symbol::Terminal(_), atoms) => tokens(atoms),
        };
        if !word.is_empty() {
            text += if is_joined || *piece == Piece::Close { "" } else { " " };
            text += &word;
            is_joined = matches!(piece, Piece::Open(_)) && word == "[";
        }
    }
    on_one_line(&text) + if shown.end < pieces.len() { " …" } else { "" }
}
