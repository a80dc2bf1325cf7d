//! Finds where `bnf-ls parse` tries several readings of one text, and a parser that never backtracks takes the first.

use bnf_ls_analysis::Analysis;
use bnf_ls_analysis::text::quote;
use bnf_ls_grammar::{Budget, Terminal};

use crate::patterns::intersects;

/// The step budget for comparing ties with decisions.
const MAX_STEPS: usize = 50_000_000;

/// Describes the first decision whose branches start with different tokens that match the same text.
pub(super) fn undecided_tie(analysis: &Analysis) -> Option<String> {
    let lexicon = &analysis.reading.lexicon;
    if lexicon.is_native || lexicon.rules.is_empty() {
        return None;
    }
    let (ties, predictor, mut budget) = (analysis.token_ties(), analysis.predictor(), Budget::new(MAX_STEPS));
    for decision in predictor.decisions().filter(|&it| analysis.is_in_complete_parser_rule(it)) {
        let branches =
            Vec::from_iter(predictor.branches(decision).map(|branch| predictor.first_plus(branch)));
        budget.spend(branches.len() * ties.len()).ok()?;
        for tie in &ties {
            let mut taken = branches.iter().filter_map(|lookaheads| {
                tie.terminals.iter().find(|&&it| analysis.alphabet.atoms_of(it).intersects(lookaheads))
            });
            let Some(first) = taken.next() else { continue };
            if let Some(second) = taken.find(|&other| other != first) {
                let [first, second] = [first, second].map(|&it| quote(&analysis.show_terminal(it)));
                let (text, rule) =
                    (quote(&tie.text), analysis.quote_rule(analysis.grammar().rule_of(decision)));
                return Some(format!(
                    "{text} is both {first} and {second}, and {rule} takes the first alternative that fits, so the \
                     parser may accept less than the grammar"
                ));
            }
        }
    }
    None
}

/// Says so if token rules match characters that syntax rules also spell out, one by one.
pub(super) fn other_cuts(analysis: &Analysis) -> Option<String> {
    let spelled_out = &analysis.lexer().tables.spelled_out;
    if analysis.reading.lexicon.is_native || spelled_out.is_empty() {
        return None;
    }
    let mut classes = analysis.token_rules().ok()??.grammar.terminals().values();
    classes.any(|it| matches!(it, Terminal::Chars(own) if intersects(own, spelled_out))).then(|| {
        "syntax rules spell out characters that tokens match too, and the parser always takes the longest token, so it \
         may accept less than the grammar"
            .to_owned()
    })
}
