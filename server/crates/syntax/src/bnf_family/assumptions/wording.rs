//! Says in words what a choice's value means.

use crate::base::Choice::{self, *};
use crate::base::Value;
use crate::base::ast::Expr;
use crate::bnf_family::rule::Content;
use crate::text::Span;
use crate::text::characters::quoted;

/// The place where a choice first matters.
pub(super) struct Subject<'a> {
    pub text: &'a str,
    pub place: Span,
    pub content: &'a Content,
}

impl Subject<'_> {
    /// Returns the statement that the choice has this value, and the title of the action that gives it this value.
    pub fn words(&self, choice: Choice, value: Value) -> (String, String) {
        let mark = quoted(&self.text[self.place]);
        let is_on = value == Value::On;
        let either = |subject: &str, on: [&str; 2], off: [&str; 2]| {
            let [statement, meaning] = if is_on { on } else { off };
            (format!("{subject} {statement}"), format!("Read {subject} as {meaning}"))
        };
        let fixed = |on: [&str; 2], off: [&str; 2]| {
            let [statement, action] = if is_on { on } else { off };
            (statement.to_owned(), action.to_owned())
        };
        const TERMINAL: [&str; 2] = ["is a terminal", "a terminal"];
        const SYMBOLS: [&str; 2] = ["is read as symbols", "symbols"];
        match choice {
            Round | Square | Curly => self.bracket_words(choice, value),
            Postfix | Ellipsis => {
                either(&format!("{mark} after a symbol"), ["repeats it", "a repetition"], TERMINAL)
            }
            Terminator => {
                let [statement, meaning] = match value {
                    Value::Off => TERMINAL,
                    Value::OptionalSemicolon => ["ends the rules that have one", "the end of its rule"],
                    _ => ["ends each rule", "the end of the rule"],
                };
                let mark = value.terminator().map_or(mark, |mark| format!("`{mark}`"));
                (format!("a final {mark} {statement}"), format!("Read a final {mark} as {meaning}"))
            }
            Symbols if value == Value::Off => {
                (format!("{mark} is one symbol"), "Read each word as one symbol".to_owned())
            }
            Symbols => (
                format!("{mark} is read as {}", quoted(&self.pieces())),
                format!("Split {mark} into symbols"),
            ),
            Remarks | SemicolonRemarks if is_on => (
                format!("{mark} before a remark starts a comment"),
                format!("Read {mark} before a remark as a comment"),
            ),
            Remarks | SemicolonRemarks => either(&format!("{mark} after a symbol"), TERMINAL, TERMINAL),
            Plus => either(
                "`+` between two symbols",
                ["only joins them", "a separator"],
                ["repeats the first", "a repetition"],
            ),
            Slash => either(&mark, ["separates alternatives", "a bar"], TERMINAL),
            Ranges if is_on => either(&mark, ["is a range of characters", "a range"], SYMBOLS),
            Ranges => (format!("{mark} is no range"), format!("Read {mark} as it is spelled")),
            InnerArrow if value == Value::Error => (
                format!("{mark} inside a rule is an error"),
                format!("Report {mark} inside a rule as an error"),
            ),
            InnerArrow => either(&format!("{mark} inside a rule"), TERMINAL, TERMINAL),
            Labels => either(&mark, ["is a label, and no symbol", "a label"], SYMBOLS),
            QuestionMark | Sentences => either(&mark, ["describes one terminal", "one terminal"], SYMBOLS),
            OptionalAngles => either(&mark, ["means the rule in angle brackets", "a rule"], TERMINAL),
            Commas => fixed(
                ["commas separate symbols", "Read commas as separators"],
                ["blanks separate symbols", "Read blanks as separators"],
            ),
            LineBreaks => fixed(
                ["each line of a rule is an alternative", "Read each line of a rule as an alternative"],
                [
                    "a line without a bar goes on with the alternative above",
                    "Read a line break in a rule as a blank",
                ],
            ),
            LeadingBar => fixed(
                [
                    "a bar that opens a rule follows an empty alternative",
                    "Read an empty alternative before a bar that opens a rule",
                ],
                ["a bar that opens a rule is ignored", "Ignore a bar that opens a rule"],
            ),
            DoubledBar if mark == "`||`" => {
                let [statement, meaning] =
                    if value == Value::Bar { ["separates alternatives", "a bar"] } else { TERMINAL };
                (format!("{mark} {statement}"), format!("Read {mark} as {meaning}"))
            }
            DoubledBar => fixed(
                [
                    "two bars in a row hold an empty alternative",
                    "Read an empty alternative between two bars in a row",
                ],
                ["two bars in a row are read as one", "Read two bars in a row as one"],
            ),
            _ => fixed(
                ["marks without quotes are operators", "Read marks without quotes as operators"],
                ["marks without quotes are terminals", "Read marks without quotes as terminals"],
            ),
        }
    }

    fn bracket_words(&self, choice: Choice, value: Value) -> (String, String) {
        let pair = match choice {
            _ if self.text[self.place].chars().count() > 2 => quoted(&self.text[self.place]),
            Round => "`( )`".to_owned(),
            Square => "`[ ]`".to_owned(),
            _ => "`{ }`".to_owned(),
        };
        let (statement, meaning) = match value {
            Value::Literal => ("are terminals", "terminals"),
            Value::Class if pair == "`[ ]`" => ("mark an option or a class", "an option or a class"),
            Value::Class => ("is a class of characters", "a class of characters"),
            Value::Option => ("mark an option", "an option"),
            Value::Loop => ("mark a repetition", "a repetition"),
            Value::GroupByShape => ("group where they hold a bar or are repeated", "a group"),
            Value::Name => ("mark the name of a rule", "the mark of a rule's name"),
            _ => ("only group", "a group"),
        };
        (format!("{pair} {statement}"), format!("Read {pair} as {meaning}"))
    }

    /// Returns the symbols that the place is split into, with blanks between them.
    fn pieces(&self) -> String {
        let mut pieces = Vec::new();
        let branches = self.content.rule.iter().flat_map(|rule| rule.branches.iter());
        for item in branches.flat_map(|branch| &branch.items) {
            item.walk(&mut |expr: &Expr| {
                if expr.symbol().is_some() && self.place.contains(expr.span) {
                    pieces.push(&self.text[expr.span]);
                }
            });
        }
        pieces.join(" ")
    }
}
