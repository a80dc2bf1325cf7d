//! Writes precedence declarations as the file writes its own.

use bnf_ls_grammar::{Associativity, TerminalId};

use crate::characters::{is_blank, is_line_break, line_end, line_start};
use crate::{Reading, Span, TextEdit};

impl Reading {
    /// The edit that adds one declaration for each of `levels`, loosest first. They go above the line
    /// `declarations.precedence[place]`, or below the last line if there is none such. `None` without a `%%`.
    pub fn declare_precedence(
        &self,
        place: usize,
        levels: &[(Associativity, Vec<TerminalId>)],
    ) -> Option<TextEdit> {
        let (text, lines, newline) = (self.text(), &self.declarations.precedence, self.newline());
        let section = self.declarations.section?;
        let beside = lines.get(place).or(lines.last()).map(|line| line.span);
        let model = beside.map_or("", |span| &text[span]);
        let after_keyword = model.trim_start_matches(|c: char| c == '%' || c.is_ascii_alphabetic());
        let gap = if after_keyword.starts_with('\t') { leading_blanks(after_keyword) } else { " " };
        // Among the rules a declaration needs its `;`.
        let end = if model.ends_with(';') || beside.is_some_and(|span| span > section) { ";" } else { "" };
        let anchor = beside.unwrap_or(section);
        let before = &text[line_start(text, anchor.start)..anchor.start];
        let starts_line = before.chars().all(is_blank);
        let indent = if starts_line { before.trim_start_matches('\u{feff}') } else { "" };
        let line = |(associativity, tokens): &(Associativity, Vec<TerminalId>)| {
            let names: Vec<&str> = tokens.iter().map(|&token| self.declarable_name(token)).collect();
            format!("{}{gap}{}{end}", keyword(*associativity), names.join(" "))
        };
        let line_break = format!("{newline}{indent}");
        let added = levels.iter().map(line).collect::<Vec<_>>().join(&line_break);
        let (at, text) = match beside {
            Some(last) if place >= lines.len() => (self.past_comment(last.end), line_break + &added),
            None if starts_line && self.follows_blank_line(anchor.start) => {
                (anchor.start, format!("{added}{newline}{line_break}"))
            }
            _ => (anchor.start, format!("{}{added}{line_break}", if starts_line { "" } else { newline })),
        };
        Some(TextEdit { span: Span::empty(at), text })
    }

    fn declarable_name(&self, token: TerminalId) -> &str {
        let declared = self.declarations.tokens.get(&token).and_then(|token| token.declaration);
        match declared {
            _ if token != TerminalId::END => &self.terminals[token].spelling,
            Some(name) => &self.text()[name],
            None => "YYEOF",
        }
    }

    /// A comment on the rest of the line stays with its declaration.
    fn past_comment(&self, at: usize) -> usize {
        let next = at + leading_blanks(&self.text[at..]).len();
        let comment = self.comments_in(Span::new(next, line_end(&self.text, next))).first();
        comment.filter(|comment| comment.start == next).map_or(at, |comment| comment.end)
    }

    fn follows_blank_line(&self, at: usize) -> bool {
        let before = self.text[..at].trim_end_matches(|c| is_blank(c) || is_line_break(c));
        crate::characters::line_breaks(&self.text[before.len()..at]) > 1
    }
}

fn leading_blanks(text: &str) -> &str {
    &text[..text.len() - text.trim_start_matches(is_blank).len()]
}

fn keyword(associativity: Associativity) -> &'static str {
    match associativity {
        Associativity::Left => "%left",
        Associativity::Right => "%right",
        Associativity::Neither => "%nonassoc",
        Associativity::Unsaid => "%precedence",
    }
}
