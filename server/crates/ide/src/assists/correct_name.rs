//! Changes a mistyped name to that of the nearest rule, wherever it stands.
//!
//! Before:
//! ```bnf
//! sum → trem + sum | ε
//! term → - trem | number
//! ```
//!
//! After:
//! ```bnf
//! sum → term + sum | ε
//! term → - term | number
//! ```

use bnf_ls_analysis::Code;
use bnf_ls_analysis::text::{in_places, quote};
use bnf_ls_syntax::TextEdit;

use super::{AssistName, Assists, Context, MAX_PER_HANDLER, Offer};

pub(super) fn correct_name<'a>(assists: &mut Assists<'a>, context: &Context<'a>) {
    let (analysis, reading) = (context.analysis, &context.analysis.reading);
    let mistyped = analysis.usage.unknown_names.iter().filter_map(|name| {
        let selected = name.uses.iter().find(|&&node| context.selects_rule_of(node))?;
        Some((name, &reading.rules[name.meant?].spelling, analysis.grammar().rule_of(*selected)))
    });
    for (name, meant, rule) in mistyped.take(MAX_PER_HANDLER) {
        let written = &reading.terminals[name.terminal].spelling;
        let uses = Vec::from_iter(name.uses.iter().copied().filter(|&node| !reading.is_copy(node)));
        let title = format!("Change {} to {}{}", quote(written), quote(meant), in_places(uses.len()));
        let finding = (Code::UndefinedRule, reading.span(name.uses[0]));
        let offer = Offer::new(AssistName::CorrectName, name.terminal, title).fixing(analysis, rule, finding);
        let edit = move |node| TextEdit { span: reading.span(node), text: meant.clone() };
        assists.add_edits(offer.preferred(), move || Ok(uses.iter().copied().map(edit).collect()));
    }
}
