//! Writes directives, and changes those that are there.

use bnf_ls_grammar::RuleId;
use bnf_ls_syntax::{Reading, Span, TextEdit, is_setting};

use crate::Code;

/// Returns the edit that puts `setting`, a `key=value`, where it wins over the file's other settings. A verb with its
/// argument gets a line of its own.
pub fn set(reading: &Reading, setting: &str) -> TextEdit {
    if !is_setting(setting) {
        return reading.directive_at(0, setting);
    }
    let key = setting.split('=').next().unwrap_or_default();
    let written: Vec<_> = reading.directives.iter().flat_map(|it| it.settings(reading.text())).collect();
    match (written.iter().rfind(|old| old.key == key), written.last()) {
        (Some(old), _) => TextEdit { span: old.span, text: setting.to_owned() },
        (None, Some(last)) => TextEdit { span: Span::empty(last.span.end), text: format!(" {setting}") },
        (None, None) => reading.directive_at(0, setting),
    }
}

/// Returns the edit that writes an `allow` directive above a rule.
pub fn allow(reading: &Reading, rule: RuleId, codes: &[Code]) -> TextEdit {
    let names: Vec<&str> = codes.iter().map(|code| code.name()).collect();
    above(reading, rule, &format!("allow {}", names.join(" ")))
}

/// Returns the edit that writes a directive above a rule.
pub(crate) fn above(reading: &Reading, rule: RuleId, body: &str) -> TextEdit {
    let start = reading.rules[rule].definitions[0].span.start;
    let above = reading.directive_at(start, body);
    if reading.text()[above.span.start..start].trim().is_empty() {
        return above;
    }
    // Above the line, it would be for the rule that starts the line, or inside a comment.
    let newline = &above.text[above.text.trim_end_matches(['\r', '\n']).len()..];
    TextEdit { span: Span::empty(start), text: format!("{newline}{}", above.text) }
}

/// Returns the setting that makes a rule the start.
pub fn start_setting(reading: &Reading, rule: RuleId) -> String {
    format!("start={}", as_value(&reading.rules[rule].name))
}

/// Quotes a name if it could not otherwise be the value of a setting.
pub fn as_value(name: &str) -> String {
    if name.contains(char::is_whitespace) { format!("\"{name}\"") } else { name.to_owned() }
}

/// Deletes a directive with its comment's closing mark, and with its line if it has one to itself.
pub(crate) fn removal(reading: &Reading, directive: Span) -> TextEdit {
    let (text, comments) = (reading.text(), &reading.comments);
    let comment = comments.binary_search_by_key(&directive.start, |comment| comment.start);
    let end = comment.map_or(directive.end, |index| comments[index].end);
    let before = text[..directive.start].trim_end_matches([' ', '\t']);
    let starts_line = before.is_empty() || before.ends_with(['\n', '\r']);
    let newline = ["\r\n", "\n", "\r"].into_iter().find(|it| starts_line && text[end..].starts_with(it));
    TextEdit { span: Span::new(before.len(), end + newline.map_or(0, str::len)), text: String::new() }
}

/// Returns one edit that turns `old` into `new`, from the first line that differs to the last.
pub(crate) fn edit_between(old: &str, new: &str) -> TextEdit {
    fn lines(text: &str) -> impl DoubleEndedIterator<Item = &str> {
        text.split_inclusive('\n')
    }
    let length_if_same = |(old, new): (&str, &str)| (old == new).then_some(old.len());
    let start: usize = lines(old).zip(lines(new)).map_while(length_if_same).sum();
    let tail: usize =
        lines(&old[start..]).rev().zip(lines(&new[start..]).rev()).map_while(length_if_same).sum();
    TextEdit { span: Span::new(start, old.len() - tail), text: new[start..new.len() - tail].to_owned() }
}
