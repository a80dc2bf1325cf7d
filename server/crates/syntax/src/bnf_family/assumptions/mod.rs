//! Turns the close runners-up of a search into assumptions, each with the directive that gives the other reading.

mod wording;

use super::candidates;
use super::score::{ERROR, File};
use super::search::{FAR, Rival, Verdict};
use super::sections::Sections;
use crate::base::Choice::{self, *};
use crate::base::{Assumption, Choices, Marks, Value};
use wording::Subject;

#[rustfmt::skip]
const EXPLAINED: [Choice; 22] = [
    Quoting, Round, Square, Curly, Postfix, Ellipsis, Terminator, Commas, Plus, Symbols, Remarks, SemicolonRemarks, LeadingBar,
    DoubledBar, LineBreaks, Slash, Ranges, InnerArrow, Labels, QuestionMark, Sentences, OptionalAngles,
];

/// `marks` are those of the dialect that is reported.
pub(super) fn of(sections: &Sections, file: &File, verdict: &Verdict, marks: Marks) -> Vec<Assumption> {
    let usual = candidates::usual(file, verdict.choices[Quoting]);
    let explain = |choice: Choice| {
        let chosen = verdict.choices[choice];
        let is_about_choice = |rival: &&Rival| match choice {
            Quoting => rival.choices[Quoting] != chosen && !rival.choices.is_on(Gbnf),
            _ => {
                rival.choices[choice] != chosen
                    && rival.choices == verdict.choices.with(choice, rival.choices[choice])
            }
        };
        let is_close = |rival: &&Rival| {
            rival.first_difference.is_some() && rival.cost - verdict.cost < margin(choice, &verdict.choices)
        };
        let rivals = verdict.rivals.iter().filter(is_about_choice).filter(is_close);
        // Whoever doubts an unusual value most likely expects the usual one.
        let rival = rivals.min_by_key(|rival| {
            (rival.choices[choice] != usual[choice], rival.choices[choice] != Value::Literal, rival.cost)
        })?;
        let index = rival.first_difference?;
        let (place, content) = sections.place_of(index, &verdict.choices, choice)?;
        let subject = Subject { text: sections.text(index), place, content: &content };
        let (other, statement) = (rival.choices[choice], subject.words(choice, chosen).0);
        let setting = setting(choice, chosen, other, &rival.choices, marks)?;
        Some(Assumption::new(
            statement,
            place.shifted(sections.start(index)),
            subject.words(choice, other).1,
            setting,
        ))
    };
    EXPLAINED.into_iter().filter(|_| !verdict.choices.is_on(Gbnf)).filter_map(explain).collect()
}

/// Returns how much more a rival may cost and still be mentioned. The less a reader expects a value, the more that is.
fn margin(choice: Choice, choices: &Choices) -> u32 {
    match (choice, choices[choice]) {
        (Square, Value::Class) => 4,
        (Curly, Value::Loop) if choices.is_on(Quoting) => ERROR,
        (Square | Curly | Round, Value::Option | Value::Loop | Value::Group) if choices.is_on(Quoting) => {
            u32::from(choice != Round && choices[choice] == Value::Group) * FAR
        }
        (Symbols, Value::Off) => 2,
        (Quoting | Commas | Ellipsis | OptionalAngles | QuestionMark, _) => ERROR / 4,
        (Terminator, Value::OptionalSemicolon) => FAR,
        // Among quoted terminals, a mark that does not end its rule gets a message of its own.
        (Terminator, _) if choices.is_on(Quoting) => 0,
        (Terminator, Value::Off) => ERROR / 2,
        (Square | Curly | Slash | Labels, Value::Literal | Value::Off)
        | (SemicolonRemarks, _)
        | (Plus, Value::Off)
        | (DoubledBar, Value::On) => ERROR,
        _ => FAR,
    }
}

fn setting(choice: Choice, chosen: Value, other: Value, rival: &Choices, marks: Marks) -> Option<String> {
    let flipped = Marks::of(rival);
    match choice {
        Remarks | SemicolonRemarks if other == Value::Off => Some("comments=none".to_owned()),
        Remarks => Some("comments=#,//,--".to_owned()),
        SemicolonRemarks => Some("comments=#,//,--,;".to_owned()),
        Round | Square | Curly if chosen != Value::Literal && other != Value::Literal => {
            choice.setting(other)
        }
        Round => Some(Marks { round: flipped.round, ..marks }.brackets_setting()),
        Square => Some(Marks { square: flipped.square, ..marks }.brackets_setting()),
        Curly => Some(Marks { curly: flipped.curly, ..marks }.brackets_setting()),
        _ => choice.setting(other),
    }
}
