//! Changes that are offered at a place in the text.
//!
//! Each assist is one file with one handler, `fn(&mut Assists, &Context)`. A handler only decides whether its assist
//! applies. The edits are printed and verified when the user chooses it, since an editor asks at every move of the cursor.

mod add_fresh_start;
mod collector;
mod context;
mod correct_name;
mod declare_precedence;
mod define_rule;
mod extract_rule;
mod id;
mod inline_rule;
mod left_factor;
mod make_ll1;
mod merge_heads;
mod move_token;
mod normal_form_offer;
mod precedence_cascade;
mod recursion_to_loop;
mod remove_duplicate_alternative;
mod remove_empty_rules;
mod remove_left_recursion;
mod remove_overlap;
mod remove_unit_rules;
mod remove_unreachable_rule;
mod remove_useless_symbols;
mod split_dangling_else;
mod switch_token;
mod to_chomsky_normal_form;
mod to_plain_bnf;
mod write_directive;

use bnf_ls_syntax::{Span, TextEdit};

pub use self::collector::{Assist, AssistError};
use self::collector::{Assists, Offer};
use self::context::{Context, MAX_PER_HANDLER};
use self::id::Subject;
pub use self::id::{AssistId, AssistKind, AssistName};
pub use self::make_ll1::FixPreview;
use crate::FileAnalysis;

type Handler = for<'a> fn(&mut Assists<'a>, &Context<'a>);

/// Lists the handlers in the order of the menu: fixes, then ways to silence a finding, then refactorings.
const HANDLERS: &[Handler] = &[
    remove_left_recursion::remove_left_recursion,
    left_factor::left_factor,
    remove_overlap::remove_overlap,
    declare_precedence::declare_precedence,
    correct_name::correct_name,
    remove_duplicate_alternative::remove_duplicate_alternative,
    move_token::move_token,
    precedence_cascade::precedence_cascade,
    make_ll1::make_ll1,
    split_dangling_else::split_dangling_else,
    define_rule::define_rule,
    remove_unreachable_rule::remove_unreachable_rule,
    merge_heads::merge_heads,
    switch_token::switch_token,
    write_directive::write_directive,
    extract_rule::extract_rule,
    inline_rule::inline_rule,
    recursion_to_loop::recursion_to_loop,
    to_plain_bnf::to_plain_bnf,
    add_fresh_start::add_fresh_start,
    remove_empty_rules::remove_empty_rules,
    remove_unit_rules::remove_unit_rules,
    remove_useless_symbols::remove_useless_symbols,
    to_chomsky_normal_form::to_chomsky_normal_form,
];

impl FileAnalysis {
    /// Lists the assists of the given kinds at a cursor or a selection. Those that fix a finding there come first, and
    /// the disabled ones last.
    pub fn assists(&self, selection: Span, kinds: &[AssistKind]) -> Vec<Assist<'_>> {
        self.offers(selection, kinds).map_or_else(Vec::new, Assists::finish)
    }

    /// Builds the edits of an assist that was listed for this text. They are in order and do not overlap.
    pub fn resolve(&self, id: &AssistId) -> Result<Vec<TextEdit>, AssistError> {
        self.offers(id.selection(), AssistKind::ALL).ok_or(AssistError::Outdated)?.resolve(id)
    }

    fn offers(&self, selection: Span, kinds: &[AssistKind]) -> Option<Assists<'_>> {
        let context = Context::new(self, selection, kinds)?;
        let mut assists = Assists::new(&context);
        for handler in HANDLERS {
            handler(&mut assists, &context);
        }
        Some(assists)
    }
}
