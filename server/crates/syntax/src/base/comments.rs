//! Comment marks, and queries about the comments of a file.

use bnf_ls_grammar::RuleId;

use crate::base::Reading;
use crate::text::Span;
use crate::text::characters::{is_line_break, is_space, line_breaks, starts_line};

/// The marks that open and close a comment.
pub(crate) type Delimiters = (&'static str, &'static str);

pub(crate) const ISO_COMMENT: Delimiters = ("(*", "*)");
pub(crate) const C_COMMENT: Delimiters = ("/*", "*/");

/// Holds the marks with which an editor comments text out. At least one of the two is set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CommentMarks {
    pub line: Option<&'static str>,
    pub block: Option<Delimiters>,
}

impl Reading {
    /// Returns the comments that lie wholly in the span.
    pub fn comments_in(&self, span: Span) -> &[Span] {
        let first = self.comments.partition_point(|comment| comment.start < span.start);
        let rest = &self.comments[first..];
        &rest[..rest.partition_point(|comment| comment.end <= span.end)]
    }

    /// Returns the span's text with each comment or line break, and the space around it, as one blank.
    pub(crate) fn on_one_line(&self, span: Span) -> String {
        let mut pieces = Vec::new();
        let mut from = span.start;
        for comment in self.comments_in(span).iter().chain([&Span::empty(span.end)]) {
            let lines = self.text[from..comment.start].split(is_line_break);
            pieces.extend(lines.map(|line| line.trim_matches(is_space)).filter(|line| !line.is_empty()));
            from = comment.end;
        }
        pieces.join(" ")
    }

    /// Returns the comments on the lines right above the rule, without their marks and without directives.
    pub fn comment_above(&self, rule: RuleId) -> Option<String> {
        let (text, mut below) = (self.text(), self.rules[rule].definitions[0].span.start);
        let before = &self.comments[..self.comments.partition_point(|comment| comment.end <= below)];
        let is_next_above = |comment: &&Span| {
            let gap = &text[comment.end..std::mem::replace(&mut below, comment.start)];
            gap.chars().all(is_space) && line_breaks(gap) <= 1 && starts_line(text, comment.start)
        };
        let count = before.iter().rev().take_while(is_next_above).count();
        let lines = before[before.len() - count..].iter().flat_map(|&comment| words(&text[comment]));
        let lines: Vec<&str> =
            lines.filter(|line| !line.trim_start().starts_with(crate::base::directive::PREFIX)).collect();
        let has_words = |line: &&str| line.contains(char::is_alphanumeric);
        let lines = &lines[lines.iter().position(has_words)?..=lines.iter().rposition(has_words)?];
        let indent = |line: &&str| line.len() - line.trim_start_matches([' ', '\t']).len();
        let margin = lines.iter().filter(|line| !line.is_empty()).map(indent).min()?;
        let lines: Vec<&str> = lines.iter().map(|line| line.get(margin..).unwrap_or_default()).collect();
        self.is_own(rule).then(|| lines.join("\n"))
    }
}

fn words(comment: &str) -> Vec<&str> {
    let block = [C_COMMENT, ISO_COMMENT].into_iter().find(|(open, _)| comment.starts_with(open));
    let Some((open, close)) = block else {
        let mark = comment.chars().next().filter(|mark| !mark.is_alphanumeric());
        return vec![comment.trim_start_matches(|c| Some(c) == mark).trim_end()];
    };
    let inside = &comment[open.len()..];
    let inside = inside.strip_suffix(close).unwrap_or(inside).trim_matches('*');
    let lines = inside.lines().flat_map(|line| line.split('\r'));
    lines.map(|line| line.trim_start().strip_prefix('*').unwrap_or(line).trim_end()).collect()
}
