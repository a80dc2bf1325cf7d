//! Makes a rule a [token](tokens.md), or syntax again, by a directive. A name without a rule can be declared as a token.
//!
//! Before:
//! ```bnf
//! <range> ::= <version> ".." <version>
//! ‸<version> ::= "1" | "1" "." "5"
//! ```
//!
//! After:
//! ```bnf
//! <range> ::= <version> ".." <version>
//! # bnf-ls: token <version>
//! <version> ::= "1" | "1" "." "5"
//! ```

use bnf_ls_analysis::directives::edit;
use bnf_ls_analysis::text::quote;
use bnf_ls_analysis::{Code, Severity};
use bnf_ls_grammar::{Node, RuleId};
use bnf_ls_syntax::{RuleRole, TerminalKind, TokenRules};

use super::{AssistError, AssistName, Assists, Context, Offer};
use crate::Diagnostic;

const HAS_NO_EFFECT: &str =
    "no directive can change that here; see the flag `--tokens` and the `token` directives";

/// The findings that are about how a parser gets through a rule, and so are not made inside a token.
const OF_SYNTAX: [Code; 8] = [
    Code::LeftRecursion,
    Code::CommonPrefix,
    Code::FirstPlusOverlap,
    Code::NullableRepetition,
    Code::Cycle,
    Code::ShiftReduce,
    Code::ReduceReduce,
    Code::Ambiguous,
];

pub(super) fn switch_token<'a>(assists: &mut Assists<'a>, context: &Context<'a>) {
    let (analysis, reading) = (context.analysis, &context.analysis.reading);
    if reading.notation.token_rules == TokenRules::Fixed {
        return;
    }
    declare_name(assists, context);
    // A homework's sets must stay as they are, and in ABNF a token would change the language. A directive can still ask.
    let offers_tokens = reading.notation.token_rules == TokenRules::Inferred;
    let Some(around) = context.rule() else { return };
    let used = context.node(|_| true).and_then(|node| match analysis.grammar().node(node) {
        Node::Rule(rule) => Some(rule),
        Node::Terminal(terminal) => Some(reading.lexicon.rule_of_token(terminal)?.rule),
        _ => None,
    });
    let finding = finding_in(context, around);
    for rule in (finding.is_some() || context.head().is_some()).then_some(around).into_iter().chain(used) {
        let is_token = reading.lexicon.rule(rule).is_some_and(|it| it.reaches_parser());
        let (role, noun) = if is_token { (RuleRole::Syntax, "syntax") } else { (RuleRole::Token, "a token") };
        let is_eligible =
            || offers_tokens && !analysis.grammar().is_entry(rule) && analysis.is_productive(rule);
        if !(is_token || is_eligible() && reading.could_be_token(rule)) {
            continue;
        }
        let mut offer = Offer::new(
            AssistName::SwitchToken,
            rule,
            format!("Read {} as {noun}", analysis.quote_rule(rule)),
        );
        if let Some(finding) = finding.filter(|_| rule == around) {
            offer = offer.for_finding((finding.code, finding.span));
        }
        assists.add_edits(offer, move || {
            analysis
                .switch_role(rule, role)
                .ok_or_else(|| AssistError::NotApplicable(HAS_NO_EFFECT.to_owned()))
        });
    }
}

/// Returns a finding in the rule that would go if it were a token. One under the selection comes first.
fn finding_in<'a>(context: &Context<'a>, rule: RuleId) -> Option<&'a Diagnostic> {
    let name = &context.analysis.reading.rules[rule].name;
    let findings = context.file.diagnostics_so_far().iter();
    let own = findings.filter(|it| it.rule.as_ref() == Some(name) && it.severity != Severity::Hint);
    own.filter(|it| OF_SYNTAX.contains(&it.code)).min_by_key(|it| !it.span.touches(context.selection))
}

fn declare_name<'a>(assists: &mut Assists<'a>, context: &Context<'a>) {
    let (analysis, reading) = (context.analysis, &context.analysis.reading);
    let is_here = |&node: &_| reading.span(node).contains(context.selection);
    let Some(name) = analysis.usage.unknown_names.iter().find(|name| name.uses.iter().any(is_here)) else {
        return;
    };
    // Where terminals are bare words, quotes say the same in fewer marks.
    if reading.terminals[name.terminal].kind != TerminalKind::Undefined {
        return;
    }
    let (spelling, first_use) = (&reading.terminals[name.terminal].spelling, name.uses[0]);
    let offer = Offer::new(
        AssistName::DeclareToken,
        name.terminal,
        format!("Declare {} as a token", quote(spelling)),
    );
    let finding = (Code::UndefinedRule, reading.span(first_use));
    let offer = offer.fixing(analysis, analysis.grammar().rule_of(first_use), finding);
    assists.add_edits(offer, move || Ok(vec![edit::set(reading, &format!("token {spelling}"))]));
}
