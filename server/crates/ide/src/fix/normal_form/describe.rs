//! Puts into words what a normal form is for, and what each of its stages did.

use bnf_ls_analysis::Analysis;
use bnf_ls_analysis::text::quote;
use bnf_ls_grammar::rewrite::{Draft, NormalForm, Scope, Stage};
use bnf_ls_grammar::{RuleId, RuleKind};
use bnf_ls_syntax::TerminalKind;

/// Returns the words that follow "cannot".
pub(super) fn goal(form: NormalForm) -> &'static str {
    match form {
        NormalForm::NoEmptyRules => "remove ε-rules",
        NormalForm::NoUnitRules => "remove unit rules",
        NormalForm::NoUselessSymbols => "remove useless symbols",
        NormalForm::Chomsky => "convert to Chomsky normal form",
    }
}

/// Says what a stage did, given the draft before and after it. It names only the file's own rules.
pub(super) fn stage(
    analysis: &Analysis,
    stage: Stage,
    scope: &Scope,
    before: &Draft,
    after: &Draft,
) -> String {
    let grammar = analysis.grammar();
    let removed = after.removed().difference(before.removed()).copied();
    let removed = Vec::from_iter(removed.filter(|&rule| after.new_rule(rule).is_none()));
    let changed =
        after.changed().filter(|&(rule, body)| after.new_rule(rule).is_none() && *before.body(rule) != *body);
    let changed = Vec::from_iter(changed.map(|(rule, _)| rule));
    let with = |words: &str, link: &str, rules: &[RuleId]| match rules {
        [] => words.to_owned(),
        _ => format!("{words}{link}{}", analysis.quote_rules(rules)),
    };
    match stage {
        Stage::MakePlain => with("replaced groups, options and loops with rules", " in ", &changed),
        Stage::RemoveEmptyRules if scope.only.is_some() => with("removed ε", " from ", scope.only.as_slice()),
        Stage::RemoveEmptyRules => {
            let is_nullable = |&rule: &RuleId| {
                grammar.kind(rule) == RuleKind::Syntactic && analysis.sets.nullable(grammar.body(rule))
            };
            with("removed ε-rules", "; nullable: ", &Vec::from_iter(grammar.rules().filter(is_nullable)))
        }
        Stage::RemoveUnitRules => {
            with(&with("removed unit rules", " from ", &changed), ", and unproductive rules: ", &removed)
        }
        Stage::RemoveUnproductive => with("removed unproductive rules", ": ", &removed),
        Stage::RemoveUnreachable => with("removed unreachable rules", ": ", &removed),
        Stage::IsolateTerminals => "gave a rule to each terminal that does not stand alone".to_owned(),
        Stage::SplitIntoPairs => "split long alternatives into pairs".to_owned(),
    }
}

/// Warns of a name without a rule. Books use one as their example of a useless symbol, but here it is a terminal.
pub(super) fn undefined_names(analysis: &Analysis, form: NormalForm) -> Option<String> {
    let terminals =
        analysis.usage.unknown_names.iter().map(|name| &analysis.reading.terminals[name.terminal]);
    let name = quote(&terminals.into_iter().find(|it| it.kind == TerminalKind::Undefined)?.spelling);
    matches!(form, NormalForm::NoUselessSymbols | NormalForm::Chomsky).then(|| {
        format!(
            "{name} has no rule, so it is kept as a terminal; to have it removed as unproductive, give it a rule \
             whose only alternative is {name}"
        )
    })
}
