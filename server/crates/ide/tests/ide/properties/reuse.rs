//! An analysis that is handed the results of the one before says just what a fresh one says.

use std::sync::Arc;

use bnf_ls_analysis::{Code, Config};
use bnf_ls_ide::FileAnalysis;
use bnf_ls_syntax::Source;
use bnf_ls_testing::config;
use bnf_ls_testing::texts::Sample;
use fastrand::Rng;

/// Each `‹a¦b›` is a place that an edit switches between `a` and `b`. Some switches change the model, and some change
/// only what lies beside it: comments, spellings, names, actions and settings.
const TEMPLATES: &[&str] = &[
    "‹¦# a note\n¦# bnf-ls: start=t\n¦# bnf-ls: target=lalr1\n¦# bnf-ls: target=any\n›\
     s → ‹if¦when› c s‹ ¦   ›‹e¦ee› | t\n‹e¦ee› → else s | ε\nt → t ‹+¦-› t | ‹n¦m¦t¦n | n›\n",
    "‹¦(* a note *)¦(* bnf-ls: allow-file first-plus-overlap *)¦(* bnf-ls: target=slr1 *)›\n\
     list = item, { ‹\"and\"¦\"or\"¦\"name\"›, item }, [ \"and\" ]‹;¦ ;¦›\n\
     item = \"name\" | \"name\", ‹list¦lisst¦( list›;\n‹¦spare = item;›\n",
    "‹¦; a note\n›word = 1*letter ‹\"x\"¦%x78¦\"y\"› [word]\nletter = ‹%x61-7A¦%x61-66¦ALPHA›‹¦ ›/ \"a\"\n",
    "‹¦/* a note */¦// bnf-ls: target=ll1›\n%token ‹NUM¦INT› NUM\n‹¦%left '+'¦%right '+'¦%left '+' '*'›\n‹¦%expect 4¦%start t›\n\
     %%\ne: e '+' e ‹¦%prec '*'› | e '*' e | t ‹{ a(); }¦{ b(); }› | t { a(); };\nt: NUM‹¦ | e›;\n",
    "grammar G; ‹¦// a note¦// bnf-ls: target=ll1¦// bnf-ls: target=ll1 start=t›\n\
     s: t ‹{a();}¦{b();}¦› | t {a();} | ‹'x'¦'y'› s;\nt: ‹ID¦ID ID¦›;\nID: ‹[a-z]¦[a-f]›+;\n",
];

fn after(earlier: &FileAnalysis, text: &str, config: &Config) -> FileAnalysis {
    FileAnalysis::after_edit(&Source::new(text), config, earlier.derived())
}

fn share_results(one: &FileAnalysis, other: &FileAnalysis) -> bool {
    one.derived().zip(other.derived()).is_some_and(|(one, other)| Arc::ptr_eq(&one, &other))
}

/// Analyses the texts in turn, compares each with a fresh analysis, and counts those that reused results.
fn reuses_in(texts: impl Iterator<Item = String>, config: &Config) -> usize {
    let (mut earlier, mut reuses) = (FileAnalysis::new(&Source::new(""), config), 0);
    for text in texts {
        let (edited, fresh) =
            (after(&earlier, &text, config), FileAnalysis::new(&Source::new(&text), config));
        let context = format!("{text}\nafter\n{}", earlier.text());
        assert_eq!(edited.diagnostics(), fresh.diagnostics(), "{context}");
        assert_eq!(edited.class_summary(&|| false), fresh.class_summary(&|| false), "{context}");
        reuses += usize::from(share_results(&earlier, &edited));
        earlier = edited;
    }
    reuses
}

#[test]
fn edits_in_and_beside_the_model_give_the_diagnostics_of_a_fresh_analysis() {
    for (seed, template) in TEMPLATES.iter().enumerate() {
        let mut random = Rng::with_seed(seed as u64);
        let parts = Vec::from_iter(template.split(['‹', '›']).map(|part| Vec::from_iter(part.split('¦'))));
        let mut chosen = Vec::from_iter(parts.iter().map(|options| options[0]));
        let texts = (0..120).map(|_| {
            // The parts at odd places are those between the brackets.
            let place = random.usize(..parts.len() / 2) * 2 + 1;
            let others = Vec::from_iter(parts[place].iter().filter(|&&option| option != chosen[place]));
            chosen[place] = others[random.usize(..others.len())];
            chosen.concat()
        });
        let reuses = reuses_in(texts, &Config::default());
        assert!((10..110).contains(&reuses), "{reuses} edits reused results in {template}");
    }
}

#[test]
fn random_keystrokes_give_the_diagnostics_of_a_fresh_analysis() {
    let mut reuses = 0;
    for seed in 0..40 {
        let (mut random, mut text) = (Rng::with_seed(seed), Sample::new(seed).text);
        let config = config(["target=ll1", "target=lalr1", "target=any"][seed as usize % 3]);
        let texts = (0..10).map(|_| {
            let places = Vec::from_iter(text.char_indices().map(|(at, _)| at));
            text.insert(
                places[random.usize(..places.len())],
                random.choice([' ', ' ', '\n', 'x', '|']).unwrap(),
            );
            text.clone()
        });
        reuses += reuses_in(texts, &config);
    }
    assert!(reuses > 50, "only {reuses} edits reused results");
}

#[test]
fn only_an_edit_that_keeps_the_model_reuses_the_results() {
    let config = Config::default();
    for (text, old, new, is_reused) in [
        ("# a note\ns → a s | b\n", "note", "longer note", true),
        ("s → a s | b\n", "|", "  |  ", true),
        ("s → a s | end\n", "end", "stop", true),
        // A single character is in the model, since it may overlap with a class.
        ("s → a s | b\n", "b", "c", false),
        ("/* a note */\n%left '+'\n%%\ne: e '+' e | 'n';\n", "note", "longer note", true),
        ("%left '+'\n%%\ne: e '+' e | 'n';\n", "left", "right", false),
        ("s → a s | b\n", "b", "a", false),
        ("# bnf-ls: start=s\ns → a t\nt → b s | c\n", "=s", "=t", false),
    ] {
        let earlier = FileAnalysis::new(&Source::new(text), &config);
        let edited = after(&earlier, &text.replace(old, new), &config);
        assert_eq!(share_results(&earlier, &edited), is_reused, "{new} in {text}");
    }
}

#[test]
fn an_action_decides_between_a_duplicate_and_a_common_prefix_in_one_model() {
    let (config, text) = (config("target=ll1"), "%%\ns: 'a' { one(); } | 'a' { one(); };\n");
    let codes = |file: &FileAnalysis| Vec::from_iter(file.diagnostics().iter().map(|it| it.code));
    let same = FileAnalysis::new(&Source::new(text), &config);
    assert_eq!(codes(&same), [Code::DuplicateAlternative]);
    let different = after(&same, &text.replacen("one", "two", 1), &config);
    assert!(share_results(&same, &different));
    assert_eq!(codes(&different), [Code::CommonPrefix]);
}
