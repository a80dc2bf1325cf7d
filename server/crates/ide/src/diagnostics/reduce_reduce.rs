//! A point at which a bottom-up parser could finish more than one alternative.
//!
//! It is reported at the earliest of them, which is the one that Yacc takes, with an example as for `shift-reduce`.
//! Where the conflict exists only because SLR(1) goes by FOLLOW sets, or because LALR(1) merges states, the message says
//! so and names the target that does not have it.
//!
//! Bad:
//! ```bnf
//! # bnf-ls: target=lalr1
//! stmt → call | variable
//! call → name
//! variable → name
//! ```
//!
//! Good:
//! ```bnf
//! # bnf-ls: target=lalr1
//! stmt → call | variable
//! call → name ( )
//! variable → name
//! ```

use std::collections::BTreeSet;

use bnf_ls_analysis::Analysis;
use bnf_ls_grammar::bnf::Bnf;
use bnf_ls_grammar::counterexample::Cause;

use super::{Diagnostic, conflict};

pub(super) fn to_diagnostic(analysis: &Analysis, bnf: &Bnf, cause: &Cause) -> Diagnostic {
    let mut rivals = BTreeSet::from_iter(cause.pairs.iter().map(|it| conflict::node_of(bnf, it.items[1])));
    rivals.remove(&cause.node);
    let own = conflict::reduction(analysis, cause.node);
    let dilemma = match (rivals.first(), rivals.len()) {
        (None, _) => format!("{own} in more than one way"),
        (Some(&only), 1) => format!("either {own} or {}", conflict::reduction(analysis, only)),
        (_, count) => format!("either {own} or make one of {count} other reductions"),
    };
    let related = rivals.into_iter().filter(|&node| conflict::is_own(analysis, node));
    conflict::diagnostic(analysis, cause, &dilemma)
        .related(related.map(|node| (conflict::span(analysis, node), "can be reduced too".to_owned())))
        .help("let one rule stand for what both match, or make what follows them differ")
}
