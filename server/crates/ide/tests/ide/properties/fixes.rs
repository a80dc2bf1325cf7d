//! Every fix keeps the language, the comments and the line ends, and removes what it was offered for.

use std::collections::BTreeMap;

use bnf_ls_analysis::Code;
use bnf_ls_grammar::testing::{Language, RandomGrammar, RandomItem, languages};
use bnf_ls_grammar::{Id, TerminalId};
use bnf_ls_ide::{Assist, AssistKind, AssistName, Diagnostic, FileAnalysis, fix};
use bnf_ls_syntax::{Source, Span};
use bnf_ls_testing::texts::Sample;

use crate::harness::{GrammarQueries, analyse_with, applied, config, is_rewrite};

const MAX_SENTENCE_TOKENS: usize = 5;

fn sentences(grammar: &RandomGrammar) -> Vec<Language> {
    let letters = |terminal: TerminalId| vec![char::from(b'a' + terminal.index() as u8)];
    languages(&grammar.grammar(), MAX_SENTENCE_TOKENS, letters).values().cloned().collect()
}

/// The languages of a text by rule, from the symbols that it is read as.
fn sentences_by_rule(sample: &Sample, analysis: &FileAnalysis) -> BTreeMap<String, Language> {
    let rules = analysis.sets().expect("a grammar").rules;
    let item = |symbol: &String| {
        let rule = rules.iter().position(|rule| rule.name == *symbol).map(RandomItem::Rule);
        let terminal = sample.spelling.terminals.iter().position(|terminal| terminal == symbol);
        rule.or(terminal.map(RandomItem::Terminal))
            .unwrap_or_else(|| panic!("{symbol} in\n{}", analysis.text()))
    };
    let bodies = rules
        .iter()
        .map(|rule| rule.alternatives.iter().map(|it| it.symbols.iter().map(item).collect()).collect());
    let grammar = RandomGrammar { rules: bodies.collect(), ..sample.grammar };
    rules.iter().map(|rule| rule.spelling.clone()).zip(sentences(&grammar)).collect()
}

/// Returns the comments sorted, since a comment moves with its alternative.
fn comments(text: &str) -> Vec<&str> {
    let mut comments: Vec<&str> =
        text.split("# note").skip(1).filter_map(|rest| rest.lines().next()).collect();
    comments.sort_unstable();
    comments
}

fn assert_faithful(sample: &Sample, after: &FileAnalysis) {
    let (old, new) = (sample.text.as_str(), after.text());
    let found = sentences_by_rule(sample, after);
    assert!(found.contains_key(sample.spelling.rules[0]), "the start is lost:\n{old}\n{new}");
    for (name, language) in sample.spelling.rules.iter().zip(sentences(&sample.grammar)) {
        assert!(found.get(*name).is_none_or(|found| *found == language), "{name} changed:\n{old}\n{new}");
    }
    assert_eq!(comments(old), comments(new), "\n{old}\n{new}");
    let crlf = if old.contains('\r') { new.matches('\n').count() } else { 0 };
    assert_eq!((new.matches("\r\n").count(), new.matches('\r').count()), (crlf, crlf), "{new:?}");
}

/// Checks for the one fair reason to refuse: the recursion runs through a rule that is reported as never finishing.
fn lacks_base_case(analysis: &FileAnalysis, refusals: &[String]) -> bool {
    let stuck = analysis.diagnostics().iter().filter(|finding| finding.code == Code::UnproductiveRule);
    let reasons =
        Vec::from_iter(stuck.map(|finding| format!("`{}` never finishes", &analysis.text()[finding.span])));
    refusals.iter().any(|refusal| reasons.iter().any(|reason| refusal.contains(reason)))
}

/// A cycle is left recursion too, and shares its fix.
fn is_for(assist: &Assist, finding: &Diagnostic) -> bool {
    is_rewrite(assist)
        && assist.fixes.is_some_and(|(code, span)| {
            (code, span) == (finding.code, finding.span)
                || (code, finding.code) == (Code::LeftRecursion, Code::Cycle)
        })
}

/// Left recursion must be gone from the rule. Of other findings, a rule may have several.
pub fn assert_removed(finding: &Diagnostic, before: &FileAnalysis, after: &FileAnalysis) {
    let is_gone = match finding.code {
        Code::LeftRecursion | Code::Cycle => {
            let rules = after.sets().expect("a grammar").rules;
            !rules.iter().any(|rule| Some(&rule.name) == finding.rule.as_ref() && rule.left_recursive)
        }
        _ => {
            let is_alike = |other: &&Diagnostic| other.message == finding.message;
            let count = |analysis: &FileAnalysis| analysis.diagnostics().iter().filter(is_alike).count();
            count(after) < count(before)
        }
    };
    assert!(is_gone, "{}\n{}\n{}", finding.message, before.text(), after.text());
}

#[test]
fn every_quick_fix_is_faithful_and_removes_its_finding() {
    let mut fixed: BTreeMap<Code, usize> = BTreeMap::new();
    for sample in (0..1000).map(Sample::new) {
        let before = analyse_with(&sample.settings(), &sample.text);
        for finding in before.diagnostics() {
            let assists = before.assists(Span::empty(finding.span.start), AssistKind::ALL);
            let own = Vec::from_iter(assists.iter().filter(|assist| is_for(assist, finding)));
            let needs_one = matches!(finding.code, Code::LeftRecursion | Code::Cycle | Code::CommonPrefix);
            assert!(!needs_one || !own.is_empty(), "no fix for {}\n{}", finding.message, sample.text);
            for assist in own {
                let is_beyond_help = assist.id.name == AssistName::RemoveOverlap && assist.disabled.is_some();
                if is_beyond_help || lacks_base_case(&before, assist.disabled.as_slice()) {
                    continue;
                }
                assert_eq!(assist.disabled, None, "{}\n{}", assist.title, sample.text);
                let after = analyse_with(&sample.settings(), &applied(&before, assist));
                assert_faithful(&sample, &after);
                assert_removed(finding, &before, &after);
                *fixed.entry(finding.code).or_default() += 1;
            }
        }
    }
    assert!(fixed.len() == 5 && fixed.values().all(|&count| count >= 10), "too few were tried: {fixed:?}");
}

#[test]
fn fix_is_faithful_leaves_nothing_that_it_can_fix_and_settles() {
    for sample in (1000..2000).map(Sample::new) {
        let run = |text: &str| fix(&Source::new(text), &config(&sample.settings()));
        let fixed = run(&sample.text);
        let (after, both) =
            (analyse_with(&sample.settings(), &fixed.text), format!("\n{}\n{}", sample.text, fixed.text));
        assert_faithful(&sample, &after);
        assert_eq!(fixed.remaining, after.diagnostics(), "{both}");
        let fixable = [Code::LeftRecursion, Code::Cycle, Code::CommonPrefix, Code::DuplicateAlternative];
        let is_fixed = !fixed.remaining.iter().any(|finding| fixable.contains(&finding.code));
        assert!(is_fixed || lacks_base_case(&after, &fixed.refusals), "{:?}{both}", fixed.refusals);
        assert_eq!(run(&fixed.text).text, fixed.text, "{both}");
    }
}
