//! Tells comments from the terminals that look like their marks.

use super::{Gap, Kind, Lexer};
use crate::base::COMMENT_MARKS;
use crate::bnf_family::words::is_usual_terminal;
use crate::text::characters::{
    fold, is_blank, is_line_break, is_space, is_word, line_end, normalized_name, truncated,
};
use crate::text::{Span, escapes};

/// Remembers failed searches, so that a run of unclosed comments is not searched again and again.
#[derive(Default)]
pub(super) struct Blocks {
    never_closed: [bool; 2],
    nesting_fails: bool,
}

impl Lexer<'_, '_> {
    /// Takes the comment that starts here, if one does.
    pub(super) fn comment(&mut self) -> bool {
        let Some(end) =
            self.block_end().or_else(|| self.line_comment_end()).or_else(|| self.margin_note_end())
        else {
            return false;
        };
        let end = self.at + self.text[self.at..end].trim_end_matches(is_space).len();
        self.lexed.comments.push(Span::new(self.at, end));
        let spans_lines = self.text[self.at..end].contains(is_line_break);
        self.gap = self.gap.max(if spans_lines { Gap::Line } else { Gap::Blank });
        self.at = end;
        true
    }

    /// Lexes the comments between a head and its operator, where nothing else can stand.
    pub(super) fn comments_between(&mut self, start: usize, end: usize) {
        let resume = (self.at, self.gap);
        self.at = start;
        while self.skip_space() && self.at < end && self.comment() {}
        (self.at, self.gap) = resume;
    }

    fn block_end(&mut self) -> Option<usize> {
        let kind = ["(*", "/*"].into_iter().position(|opener| self.past(self.at, opener).is_some());
        let Some(kind) = kind else { return self.note_end() };
        let inside = self.after(self.after(self.at));
        let is_glued = self.gap == Gap::None && !self.lexing.quoting;
        if self.blocks.never_closed[kind] || self.lexing.is_gbnf || is_glued || self.char_at(inside) == ')' {
            return None;
        }
        if !self.lexing.quoting && self.gap < Gap::Line && !is_space(self.char_at(inside)) {
            return self.closer(kind, inside, self.at + self.line_ahead().len());
        }
        let first = self.closer(kind, inside, self.text.len());
        self.blocks.never_closed[kind] = first.is_none();
        let first = first?;
        if kind == 1 || self.blocks.nesting_fails || !self.text[inside..first].contains("(*") {
            return Some(first);
        }
        let nested = self.nested_end(inside);
        self.blocks.nesting_fails = nested.is_none();
        nested.or(Some(first))
    }

    fn closer(&self, kind: usize, from: usize, to: usize) -> Option<usize> {
        let stars = self.text.get(from..to)?.match_indices(|c| fold(c) == '*');
        stars.map(|(at, _)| from + at).find_map(|at| self.past(at, ["*)", "*/"][kind]))
    }

    /// Finds the end of an ISO comment, which may nest.
    fn nested_end(&self, from: usize) -> Option<usize> {
        let mut depth = 1;
        for (at, _) in self.text[from..].match_indices('*') {
            let at = from + at;
            if self.text[at + 1..].starts_with(')') {
                depth -= usize::from(!self.text[..at].ends_with('('));
            } else {
                depth += usize::from(self.text[..at].ends_with('('));
            }
            if depth == 0 {
                return Some(at + 2);
            }
        }
        None
    }

    /// Finds the end of a W3C constraint, such as `[WFC: Unique Att Spec]`.
    fn note_end(&self) -> Option<usize> {
        let inside = self.rest().strip_prefix('[')?.trim_start_matches(' ');
        let (kind, _) = truncated(inside, 4).split_once(':')?;
        let is_note =
            ["wfc", "vc", "nsc"].iter().any(|note| kind.eq_ignore_ascii_case(note)) && !self.lexing.is_gbnf;
        Some(self.at + is_note.then(|| self.line_ahead().find(']'))?? + 1)
    }

    /// Finds the end of a margin note such as `(3)` or `(the base case)`, or of a `%prec NAME`.
    fn margin_note_end(&mut self) -> Option<usize> {
        let is_after_symbol = self.gap == Gap::Blank && !self.opens_alternative();
        if !is_after_symbol || self.input.options.comments.as_ref().is_some_and(Vec::is_empty) {
            return None;
        }
        if self.rest().starts_with("%prec ") {
            let name = self.at + "%prec ".len();
            return is_word(self.char_at(name)).then(|| self.word_end(name));
        }
        let before = &self.text[..self.at];
        let is_set_apart = before.ends_with("  ") || before.ends_with('\t');
        if self.lexing.quoting || !is_set_apart || !self.rest().starts_with('(') {
            return None;
        }
        let line = self.line_ahead().trim_end_matches(is_blank);
        let note = line[1..].strip_suffix(')').filter(|note| note.chars().all(|c| is_word(c) || c == ' '))?;
        let is_note = note.parse::<u16>().is_ok() || note.trim().contains(' ') && self.is_remark(note);
        is_note.then(|| self.lexed.doubtful_comments.push(Span::new(self.at, self.at + 1)))?;
        Some(self.at + line.len())
    }

    fn line_comment_end(&mut self) -> Option<usize> {
        let is_directive =
            self.input.directives.binary_search_by_key(&self.at, |directive| directive.span.start).is_ok();
        let mut marks = COMMENT_MARKS.into_iter().chain(["!", "%"]);
        let (mark, inside) = marks.find_map(|mark| Some((mark, self.past(self.at, mark)?)))?;
        let is_comment = match mark {
            _ if is_directive => true,
            _ if self.lexing.is_gbnf => mark == "#",
            "#" if escapes::code_point(self.rest()).is_some() => false,
            _ if self.gap >= Gap::Line => self.starts_comment_line(mark, inside),
            // After a symbol, the prose of a standard only remarks on it.
            "!" => self.rest().starts_with("!! ") && self.heads.mostly_angled && !self.opens_alternative(),
            "%" => false,
            _ => self.starts_trailing_comment(mark, inside),
        };
        is_comment.then(|| line_end(self.text, self.at))
    }

    fn starts_comment_line(&self, mark: &str, inside: usize) -> bool {
        let next = self.char_at(inside);
        let after = &self.line_ahead()[inside - self.at..];
        let is_indented = self.text[..self.at].ends_with(is_blank);
        match mark {
            ";" if next == ';' => true,
            ";" => {
                let has_head = self.limit < inside + after.len();
                !has_head && after.trim_start().starts_with(|c| is_word(c) || "-=*<".contains(c))
                    || self.lexing.semicolon_comments && (!is_indented || self.lexing.quoting)
            }
            "!" if next == '!' && is_indented && self.opens_alternative() => false,
            "!" | "%" if !is_space(next) && !"!%-=*".contains(next) => false,
            // After an operator or a bar it may be the alternative.
            _ if self.opens_alternative() && is_indented && !self.lexing.quoting => self.is_remark(after),
            _ => true,
        }
    }

    fn starts_trailing_comment(&mut self, mark: &str, inside: usize) -> bool {
        let after = &self.line_ahead()[inside - self.at..];
        if let Some(marks) = &self.input.options.comments {
            return marks.iter().any(|listed| listed == mark) && (mark != ";" || after.contains(is_word));
        }
        if mark == ";" {
            return self.lexing.semicolon_comments
                && after.contains(is_word)
                && self.limit >= inside + after.len();
        }
        if self.lexing.quoting {
            return mark != "--" || self.gap > Gap::None;
        }
        // `#name` is an action marker or a terminal, unless a sentence follows.
        let after = if mark == "#" { after.trim_start_matches(is_word) } else { after };
        let stands_apart = self.gap > Gap::None || self.previous() == Some(Kind::Mark(';'));
        let next = self.char_at(inside);
        let is_comment =
            stands_apart && (is_space(next) || is_word(next) || mark.contains(next)) && self.is_remark(after);
        if is_comment {
            self.lexed.doubtful_comments.push(Span::new(self.at, inside));
        }
        is_comment
    }

    /// Tells whether the text is words about the grammar, rather than more of its symbols.
    fn is_remark(&self, text: &str) -> bool {
        let Some(known) = &self.lexing.known_words else { return text.contains(is_word) };
        let (mut symbols, mut others) = (0, 0);
        for chunk in text.split(is_space).filter(|chunk| !chunk.starts_with(['#', '@'])) {
            let name = normalized_name(chunk.trim_matches(|c| !is_word(fold(c)) && c != '\''));
            let is_glued = || {
                name.len() < 5 && name.chars().any(|c| known.contains(&*c.to_string()) && c.is_uppercase())
            };
            match name.len() {
                _ if chunk == "|" || chunk.starts_with('<') => symbols += 1,
                0 | 1 => {}
                _ if known.contains(&name) || is_glued() => symbols += 1,
                _ if is_usual_terminal(&name) || name.chars().all(|c| c.is_ascii_uppercase() || c == '_') => {
                }
                _ => others += 1,
            }
        }
        others > 0 && others >= symbols && !text.trim_start().starts_with('|')
    }
}
