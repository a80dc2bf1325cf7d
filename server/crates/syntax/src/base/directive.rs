//! Finds the `bnf-ls:` comments. This crate only uses those that set dialect options.
//!
//! They are found before the notation is known, since they may name it.

use memchr::memmem;

use crate::text::Span;
use crate::text::characters::{is_blank, is_space, line_end, line_start};

pub(crate) const PREFIX: &str = "bnf-ls:";
const OPENERS: [&str; 8] = ["(*", "/*", "//", "--", "#", ";", "!", "%"];

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Directive {
    /// From the comment's opening mark to the end of the directive.
    pub span: Span,
    /// What follows `bnf-ls:`, without space around it or the comment's closing mark.
    pub body: Span,
}

/// Holds one `key=value` of a directive. A word without `=` has an empty value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Setting<'t> {
    pub span: Span,
    pub key: &'t str,
    pub value: &'t str,
}

/// Holds a directive that is a verb with names, such as `token ident /[a-z]+/` or `entry a, b`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NameList {
    pub verb: Span,
    pub names: Span,
    /// Whether a `/` comes after the names.
    pub has_pattern: bool,
}

impl NameList {
    /// Splits the names at commas. A part that `is_name` does not know is split at spaces too, unless it is in `< >`.
    pub fn split(&self, text: &str, mut is_name: impl FnMut(&str) -> bool) -> Vec<Span> {
        let span = |part: &str| {
            let start = part.as_ptr().addr() - text.as_ptr().addr();
            Span::new(start, start + part.len())
        };
        let mut names = Vec::new();
        for part in text[self.names].split(',').map(str::trim).filter(|part| !part.is_empty()) {
            if self.has_pattern || is_name(part) {
                names.push(span(part));
            } else if part.starts_with('<') {
                names.extend(part.split_inclusive('>').map(str::trim).map(span));
            } else {
                names.extend(part.split_whitespace().map(span));
            }
        }
        names
    }
}

impl Directive {
    /// Cuts the directive into its first word and the names after it. Returns `None` if it is empty.
    pub fn names(&self, text: &str) -> Option<NameList> {
        let body = &text[self.body];
        let verb = Span::new(self.body.start, self.body.start + body.split(is_space).next()?.len());
        let rest = &body[verb.len()..];
        let pattern = rest.match_indices('/').map(|(at, _)| at).find(|&at| rest[..at].ends_with(is_space));
        let names = rest[..pattern.unwrap_or(rest.len())].trim_end_matches(is_space);
        let names = Span::new(
            verb.end + names.len() - names.trim_start_matches(is_space).len(),
            verb.end + names.len(),
        );
        (!verb.is_empty()).then_some(NameList { verb, names, has_pattern: pattern.is_some() })
    }

    /// Parses the settings, if the first word has a `=`. A value with spaces needs `< >` or double quotes.
    pub fn settings<'t>(&self, text: &'t str) -> Vec<Setting<'t>> {
        let mut settings = Vec::new();
        let mut rest = &text[self.body];
        if !is_setting(rest) {
            return settings;
        }
        while !rest.is_empty() {
            let mut length = rest.find(is_space).unwrap_or(rest.len());
            let (key, mut value) = rest[..length].split_once('=').unwrap_or((&rest[..length], ""));
            let closer = [('<', '>'), ('"', '"')].into_iter().find(|pair| value.starts_with(pair.0));
            let inside = (key.len() + 2).min(rest.len());
            if let Some((close, end)) =
                closer.and_then(|(_, close)| Some((close, rest[inside..].find(close)?)))
            {
                length = inside + end + 1;
                value = if close == '"' && end > 0 {
                    &rest[inside..length - 1]
                } else {
                    &rest[inside - 1..length]
                };
            }
            let start = self.body.end - rest.len();
            settings.push(Setting { span: Span::new(start, start + length), key, value });
            rest = rest[length..].trim_start_matches(is_space);
        }
        settings
    }

    /// Returns the unfinished directive before the offset on its line. Its body ends at the offset.
    pub fn typed_up_to(text: &str, offset: usize) -> Option<Self> {
        let line = Span::new(line_start(text, offset), offset);
        let typed = on_line(text, line, line.start + text[line].find(PREFIX)?)?;
        let is_open = text[typed.body.end..offset].chars().all(is_space);
        is_open.then_some(Self { body: Span::new(typed.body.start.min(offset), offset), ..typed })
    }
}

/// Tells whether a directive's body is made of settings, rather than a verb with its argument.
pub fn is_setting(body: &str) -> bool {
    body.split(is_space).next().is_some_and(|word| word.contains('='))
}

pub(crate) fn find(text: &str) -> Vec<Directive> {
    let mut directives = Vec::new();
    let mut from = 0;
    while let Some(found) = memmem::find(&text.as_bytes()[from..], PREFIX.as_bytes()) {
        let at = from + found;
        let end = line_end(text, at);
        directives.extend(on_line(text, Span::new(line_start(text, at), end), at));
        from = end;
    }
    directives
}

fn on_line(text: &str, line: Span, at: usize) -> Option<Directive> {
    let before = text[line.start..at].trim_end_matches(is_blank);
    let opener = OPENERS.into_iter().find(|opener| before.ends_with(opener))?;
    let is_block = opener.ends_with('*');
    let before =
        if is_block { &before[..before.len() - 2] } else { before.trim_end_matches(|c| opener.contains(c)) };
    let mut after = &text[at + PREFIX.len()..line.end];
    let is_in_string = |quote: char| before.matches(quote).count() % 2 == 1 && after.contains(quote);
    if is_in_string('"') || before.ends_with('\'') && is_in_string('\'') {
        return None;
    }
    if is_block {
        after = after.split(if opener == "(*" { "*)" } else { "*/" }).next().unwrap_or(after);
    }
    let start = at + PREFIX.len() + after.len() - after.trim_start_matches(is_space).len();
    let body = Span::new(start, start + after.trim_matches(is_space).len());
    Some(Directive { span: Span::new(line.start + before.len(), body.end), body })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_directives_in_each_kind_of_comment_but_not_in_strings() {
        let text = "## bnf-ls: a=1\r\nx = y ; (* bnf-ls: allow cycle *)\nz = \"# bnf-ls: no\"\nbnf-ls: no\n//bnf-ls:";
        let found: Vec<_> = find(text).iter().map(|found| (&text[found.span], &text[found.body])).collect();
        assert_eq!(
            found,
            [("## bnf-ls: a=1", "a=1"), ("(* bnf-ls: allow cycle", "allow cycle"), ("//bnf-ls:", "")]
        );
    }

    #[test]
    fn values_may_hold_spaces() {
        let text = "# bnf-ls: start=<a b> epsilon=\"no thing\"  odd x=\"";
        let settings = find(text)[0].settings(text);
        let pairs: Vec<_> = settings.iter().map(|setting| (setting.key, setting.value)).collect();
        assert_eq!(pairs, [("start", "<a b>"), ("epsilon", "no thing"), ("odd", ""), ("x", "\"")]);
    }
}
