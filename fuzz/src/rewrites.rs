//! No fix, refactoring, rename or formatting changes the language or breaks the text.

use bnf_ls_ide::{Analysis, Code, Config, Folder, Source, Target, TextEdit, apply_edits};

use crate::{assert_within, choices, some_span};

const LONGEST_COMPARED: usize = 4;
/// These are meant to change the grammar, or how it is read.
const NOT_NEUTRAL: [&str; 3] = ["correct-name", "define-rule", "set "];

pub fn rewrites(input: &[u8]) {
    let (Ok(text), mut random) = (str::from_utf8(input), choices(input)) else { return };
    let mut config = Config::default();
    config.flags.target = random.choice([None, None, Some(Target::Ll1), Some(Target::Lalr1)]).flatten();
    let analyse = |text: &str| Analysis::new(&Source::new(text), &config);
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
            for assist in before.assists(span).iter().filter(|assist| !assist.id.fixes_all()) {
                let (Ok(edits), id) = (before.resolve(&assist.id), assist.id.to_string()) else { continue };
                let after = edited(&edits);
                if !NOT_NEUTRAL.iter().any(|name| id.starts_with(name)) {
                    assert_same_language(&id, &before, &after);
                }
            }
        }
    }
}

fn assert_same_language(action: &str, before: &Analysis, after: &Analysis) {
    let both = format!("{action} turns {:?} into {:?}", before.text(), after.text());
    assert!(syntax_errors(after) <= syntax_errors(before), "a syntax error: {both}");
    if syntax_errors(before) == 0 {
        let difference = before.compare(after, LONGEST_COMPARED).map(|compared| compared.difference);
        assert_eq!(difference.unwrap_or_default(), None, "{both}");
    }
}

fn syntax_errors(analysis: &Analysis) -> usize {
    let errors = analysis.reading_diagnostics().into_iter().filter(|it| it.code == Code::SyntaxError);
    errors.count() + usize::from(analysis.unreadable().is_some())
}
