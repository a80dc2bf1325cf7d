//! Offers a normal form of the whole grammar. The four handlers that use this only decide where.

use bnf_ls_grammar::rewrite::NormalForm;
use bnf_ls_grammar::{RuleId, RuleKind};

use super::make_ll1::line_edits;
use super::{AssistError, AssistKind, AssistName, Assists, Context, Offer, Subject};
use crate::fix::normal_form;

/// A longer text is not tried while the menu is listed, so there a refusal shows only once the action is chosen.
const MAX_BYTES_TRIED: usize = 16 << 10;

/// Returns the syntactic rule whose head the cursor is on, if the editor asks for refactorings.
pub(super) fn head(context: &Context) -> Option<RuleId> {
    let is_syntactic = |&rule: &RuleId| context.analysis.grammar().kind(rule) == RuleKind::Syntactic;
    context.head().filter(is_syntactic).filter(|_| context.kinds.contains(&AssistKind::Refactor))
}

pub(super) fn add<'a>(
    assists: &mut Assists<'a>,
    context: &Context<'a>,
    name: AssistName,
    title: &str,
    form: NormalForm,
) {
    let (file, analysis) = (context.file, context.analysis);
    let offer = Offer::new(name, Subject::Selection, title);
    let is_small = file.text().len() <= MAX_BYTES_TRIED;
    match if is_small { normal_form::would_change(analysis, form) } else { Ok(true) } {
        Ok(true) => assists.add_edits(offer, move || {
            let text = normal_form::text_in(analysis, &file.config, form)?.ok_or(AssistError::NoChange)?;
            Ok(line_edits(file.text(), &text))
        }),
        Ok(false) => {}
        Err(reason) => assists.add_disabled(offer, reason.to_string()),
    }
}
