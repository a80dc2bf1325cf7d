//! Moves a shadowed token's rule or directive, with its comments, above the token that wins its texts.
//!
//! It is offered only if both can be produced afterwards.
//!
//! Before:
//! ```bnf
//! grammar Lamp;
//! order : SWITCH WORD ;
//! WORD : [a-z]+ ;
//! // The only verb.
//! ‸SWITCH : 'switch' ;
//! ```
//!
//! After:
//! ```bnf
//! grammar Lamp;
//! order : SWITCH WORD ;
//! // The only verb.
//! SWITCH : 'switch' ;
//! WORD : [a-z]+ ;
//! ```

use bnf_ls_analysis::lexemes::{Definition, Shadowed};
use bnf_ls_analysis::text::quote;
use bnf_ls_analysis::{Analysis, Code};
use bnf_ls_grammar::{Budget, RuleKind};
use bnf_ls_syntax::{Reading, Source, Span, TextEdit, apply_edits};

use super::{AssistError, AssistName, Assists, Context, MAX_PER_HANDLER, Offer, Subject};
use crate::FileAnalysis;

/// The search runs again for the selected tokens, at each move of the cursor.
const MAX_STEPS: usize = 3_000_000;

const CHANGES_READING: &str = "moving it would change how the file is read";

pub(super) fn move_token<'a>(assists: &mut Assists<'a>, context: &Context<'a>) {
    let (file, analysis, reading) = (context.file, context.analysis, &context.analysis.reading);
    let is_selected = |definition| match definition {
        Definition::Rule(rule) => context.selects(rule) && !analysis.allows(Code::ShadowedToken, rule),
        Definition::Directive(index) => reading.directives[index].span.touches(context.selection),
        Definition::Use(_) => false,
    };
    let has_none =
        file.is_searched() && file.diagnostics_so_far().iter().all(|it| it.code != Code::ShadowedToken);
    if has_none || !analysis.reports(Code::ShadowedToken) {
        return;
    }
    let found = analysis.shadowed_tokens(is_selected, &mut Budget::new(MAX_STEPS));
    for Shadowed { loser, winners, move_above, .. } in found.into_iter().take(MAX_PER_HANDLER) {
        let Some((winner, _)) = move_above.map(|at| &winners[at]) else { continue };
        let (Some(moved), Some(target)) =
            (text_of(reading, loser.definition), text_of(reading, winner.definition))
        else {
            continue;
        };
        let subject = match loser.definition {
            Definition::Rule(rule) => rule.into(),
            Definition::Directive(index) => Subject::Directive(index),
            Definition::Use(terminal) => terminal.into(),
        };
        let title = format!("Move {} above {}", quote(&loser.name), quote(&winner.name));
        let offer = Offer::new(AssistName::MoveToken, subject, title);
        assists.add_edits(offer.for_finding((Code::ShadowedToken, loser.span)), move || {
            // The comment above the winner may be the heading that makes the rules below it tokens.
            let mut attempts = [true, false].into_iter().map(|it| reading.move_above(moved, target, it));
            let edits = attempts.find(|edits| reads_the_same(file, analysis, edits));
            edits.ok_or_else(|| AssistError::NotApplicable(CHANGES_READING.to_owned()))
        });
    }
}

/// Returns the text of a rule or of a directive's comment, unless it is in several pieces.
fn text_of(reading: &Reading, definition: Definition) -> Option<Span> {
    match definition {
        Definition::Rule(rule) => match &reading.rules[rule].definitions[..] {
            [only] => Some(only.span),
            _ => None,
        },
        Definition::Directive(index) => {
            reading.comments.iter().copied().find(|comment| comment.contains(reading.directives[index].body))
        }
        Definition::Use(_) => None,
    }
}

/// Returns whether the edited text has the same start, and the same rules with the same roles.
fn reads_the_same(file: &FileAnalysis, old: &Analysis, edits: &[TextEdit]) -> bool {
    let Ok(new) = Analysis::of_source(&Source::new(&apply_edits(file.text(), edits)), &file.config) else {
        return false;
    };
    let outline = |analysis: &Analysis| {
        let (reading, grammar) = (&analysis.reading, analysis.grammar());
        let mut rules = Vec::from_iter(reading.own_rules().map(|rule| {
            let alternatives = grammar.alternatives(rule).iter().map(|&it| reading.show_production(it));
            let mode = reading.lexicon.rule(rule).map(|it| (it.mode.clone(), it.token.is_some()));
            (Vec::from_iter(alternatives), grammar.kind(rule) == RuleKind::Lexical, mode)
        }));
        rules.sort_unstable();
        let start = analysis.has_parser_rules().then(|| reading.rules[grammar.start()].name.clone());
        (rules, start, reading.errors.len(), reading.comments.len())
    };
    outline(old) == outline(&new)
}
