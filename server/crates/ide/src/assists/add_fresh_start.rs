//! Adds a start rule that no rule uses, and whose only alternative is the old start.
//!
//! A directive that names the start then names the new rule. Where the notation or a setting outside the file names
//! it, as with GBNF's `root`, the name stays with the start, and a new rule takes its alternatives and its uses.
//!
//! Before:
//! ```bnf
//! ‸S → ( S ) S | ε
//! ```
//!
//! After:
//! ```bnf
//! S' → S
//! S → ( S ) S | ε
//! ```

use bnf_ls_grammar::{RuleKind, rewrite};

use super::{AssistName, Assists, Context, Offer};

pub(super) fn add_fresh_start<'a>(assists: &mut Assists<'a>, context: &Context<'a>) {
    let analysis = context.analysis;
    let (grammar, start) = (analysis.grammar(), analysis.start.rule);
    if context.head() != Some(start) || grammar.kind(start) == RuleKind::Lexical {
        return;
    }
    let uses = Vec::from_iter(grammar.nodes().filter(|&node| grammar.referenced(node) == Some(start)));
    if uses.is_empty() && grammar.alternatives(start).len() == 1 {
        return;
    }
    // A name that a flag or the notation gives cannot be changed from within the file.
    let is_name_fixed = analysis.directives.settings.start != analysis.settings.start
        || analysis.reading.declared_start == Some(start);
    let name = analysis.quote_rule(start);
    let title = if is_name_fixed {
        format!("Make {name} a fresh start rule, and move its alternatives to a new rule")
    } else {
        format!("Add a fresh start rule above {name}")
    };
    assists.add_rewrite(Offer::new(AssistName::AddFreshStart, start, title), move |draft| {
        if !is_name_fixed {
            return rewrite::add_fresh_start(draft);
        }
        uses.iter().try_for_each(|&node| analysis.check_reachable_by_rewrites(node))?;
        rewrite::move_out_of_start(draft)
    });
}
