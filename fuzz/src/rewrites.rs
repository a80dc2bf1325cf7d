//! No fix, refactoring, rename or formatting changes the language or breaks the text.

use bnf_ls_analysis::{Code, Config, Target};
use bnf_ls_ide::{AssistKind, AssistName, FileAnalysis, Folder};
use bnf_ls_syntax::{Source, TextEdit, apply_edits};

use crate::{assert_within, choices, some_span};

const MAX_COMPARED_TOKENS: usize = 4;
/// These assists are meant to change the grammar, or how it is read.
const NOT_NEUTRAL: [AssistName; 3] = [AssistName::CorrectName, AssistName::DefineRule, AssistName::Set];

pub fn rewrites(input: &[u8]) {
    let (Ok(text), mut random) = (str::from_utf8(input), choices(input)) else { return };
    let mut config = Config::default();
    config.flags.target = random.choice([None, None, Some(Target::Ll1), Some(Target::Lalr1)]).flatten();
    let analyse = |text: &str| FileAnalysis::new(&Source::new(text), &config);
    let before = analyse(text);
    let edited = |edits: &[TextEdit]| {
        assert_within(text, edits.iter().map(|edit| edit.span));
        assert!(edits.is_sorted_by(|one, next| one.span.end <= next.span.start), "{edits:?} in {text:?}");
        analyse(&apply_edits(text, edits))
    };
    let span = some_span(text, &mut random);
    match random.u8(..8) {
        0 => {
            let fixed = before.fixed();
            // `fix` says so when the start that it had to guess is guessed differently afterwards.
            if !fixed.refusals.iter().any(|refusal| refusal.starts_with("the start was taken")) {
                assert_same_language("fix", &before, &analyse(&fixed.text));
            }
        }
        1 => {
            let after = edited(&before.format(None, &|| false).edits);
            assert_same_language("formatting", &before, &after);
            assert_eq!(after.format(None, &|| false).edits, [], "a second formatting of {text:?}");
        }
        2 => {
            let name = &text[some_span(text, &mut random)];
            for (_, edits) in Folder(vec![("grammar", &before)]).rename(span.start, name).unwrap_or_default()
            {
                assert_eq!(syntax_errors(&edited(&edits)), syntax_errors(&before), "{edits:?} in {text:?}");
            }
        }
        _ => {
            for assist in before
                .assists(span, AssistKind::ALL)
                .iter()
                .filter(|assist| assist.id.name != AssistName::MakeLl1)
            {
                let Ok(edits) = before.resolve(&assist.id) else { continue };
                let after = edited(&edits);
                if !NOT_NEUTRAL.contains(&assist.id.name) {
                    assert_same_language(&assist.title, &before, &after);
                }
            }
        }
    }
}

fn assert_same_language(action: &str, before: &FileAnalysis, after: &FileAnalysis) {
    let both = format!("{action} turns {:?} into {:?}", before.text(), after.text());
    assert!(syntax_errors(after) <= syntax_errors(before), "a syntax error: {both}");
    if let (0, Some(before), Some(after)) = (syntax_errors(before), before.analysis(), after.analysis()) {
        let difference = before.compare(after, MAX_COMPARED_TOKENS).map(|compared| compared.difference);
        assert_eq!(difference.unwrap_or_default(), None, "{both}");
    }
}

fn syntax_errors(file: &FileAnalysis) -> usize {
    let errors = file.reading_diagnostics().into_iter().filter(|it| it.code == Code::SyntaxError);
    errors.count() + usize::from(file.unreadable().is_some())
}
