//! The words of the comments above a rule.

use bnf_ls_grammar::RuleId;

use crate::characters::{is_blank, is_line_break, is_space, line_breaks};
use crate::{Reading, Span};

impl Reading {
    /// The comments on the lines right above the rule, without their marks and without directives.
    pub fn comment_above(&self, rule: RuleId) -> Option<String> {
        let (text, mut below) = (self.text(), self.rules[rule].definitions[0].span.start);
        let before = &self.comments[..self.comments.partition_point(|comment| comment.end <= below)];
        let is_next_above = |comment: &&Span| {
            let gap = &text[comment.end..std::mem::replace(&mut below, comment.start)];
            let earlier = text[..comment.start].trim_end_matches(is_blank).chars().next_back();
            gap.chars().all(is_space) && line_breaks(gap) <= 1 && earlier.is_none_or(is_line_break)
        };
        let count = before.iter().rev().take_while(is_next_above).count();
        let lines = before[before.len() - count..].iter().flat_map(|&comment| words(&text[comment]));
        let lines: Vec<&str> =
            lines.filter(|line| !line.trim_start().starts_with(crate::directive::PREFIX)).collect();
        let has_words = |line: &&str| line.contains(char::is_alphanumeric);
        let lines = &lines[lines.iter().position(has_words)?..=lines.iter().rposition(has_words)?];
        let indent = |line: &&str| line.len() - line.trim_start_matches([' ', '\t']).len();
        let margin = lines.iter().filter(|line| !line.is_empty()).map(indent).min()?;
        let lines: Vec<&str> = lines.iter().map(|line| line.get(margin..).unwrap_or_default()).collect();
        self.is_own(rule).then(|| lines.join("\n"))
    }
}

fn words(comment: &str) -> Vec<&str> {
    let block = [("/*", "*/"), ("(*", "*)")].into_iter().find(|(open, _)| comment.starts_with(open));
    let Some((open, close)) = block else {
        let mark = comment.chars().next().filter(|mark| !mark.is_alphanumeric());
        return vec![comment.trim_start_matches(|c| Some(c) == mark).trim_end()];
    };
    let inside = &comment[open.len()..];
    let inside = inside.strip_suffix(close).unwrap_or(inside).trim_matches('*');
    let lines = inside.lines().flat_map(|line| line.split('\r'));
    lines.map(|line| line.trim_start().strip_prefix('*').unwrap_or(line).trim_end()).collect()
}
