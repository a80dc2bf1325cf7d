//! Tells comments from the terminals that look like their marks.

use super::{Gap, Kind, Lexer, MAX_NAME_LENGTH};
use crate::base::{COMMENT_MARKS, Choice, directive};
use crate::bnf_family::epsilon::is_epsilon;
use crate::bnf_family::heads::Operator;
use crate::bnf_family::rule::context::Next;
use crate::bnf_family::score::Sign;
use crate::bnf_family::words::is_usual_terminal;
use crate::text::characters::{
    fold, is_blank, is_line_break, is_space, is_word, line_end, nested_comment_end, normalized_name,
    truncated,
};
use crate::text::{Span, escapes};

/// Remembers failed searches, so that a run of unclosed comments is not searched again and again.
#[derive(Default)]
pub(super) struct Blocks {
    never_closed: [bool; 2],
    nesting_fails: bool,
}

impl Lexer<'_> {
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
        let is_glued = self.gap == Gap::None && !self.context.quoting;
        if self.blocks.never_closed[kind] || self.context.is_gbnf || is_glued || self.char_at(inside) == ')' {
            return None;
        }
        if !self.context.quoting && self.gap < Gap::Line && !is_space(self.char_at(inside)) {
            return self.closer(kind, inside, self.at + self.line_ahead().len());
        }
        let first = self.closer(kind, inside, self.text.len());
        self.blocks.never_closed[kind] = first.is_none();
        let first = first?;
        if kind == 1 || self.blocks.nesting_fails || !self.text[inside..first].contains("(*") {
            return Some(first);
        }
        let nested = nested_comment_end(self.text, inside);
        self.blocks.nesting_fails = nested.is_none();
        nested.or(Some(first))
    }

    fn closer(&self, kind: usize, from: usize, to: usize) -> Option<usize> {
        let stars = self.text.get(from..to)?.match_indices(|c| fold(c) == '*');
        stars.map(|(at, _)| from + at).find_map(|at| self.past(at, ["*)", "*/"][kind]))
    }

    /// Finds the end of a W3C constraint, such as `[WFC: Unique Att Spec]`.
    fn note_end(&self) -> Option<usize> {
        let inside = self.rest().strip_prefix('[')?.trim_start_matches(' ');
        let (kind, _) = truncated(inside, 4).split_once(':')?;
        let is_note =
            ["wfc", "vc", "nsc"].iter().any(|note| kind.eq_ignore_ascii_case(note)) && !self.context.is_gbnf;
        Some(self.at + is_note.then(|| self.line_ahead().find(']'))?? + 1)
    }

    /// Finds the end of a margin note such as `(3)` or `(the base case)`, or of a `%prec NAME`.
    fn margin_note_end(&self) -> Option<usize> {
        let is_after_symbol = self.gap == Gap::Blank && !self.opens_alternative();
        if !is_after_symbol || self.context.file.options.comments.as_ref().is_some_and(Vec::is_empty) {
            return None;
        }
        if self.rest().starts_with("%prec ") {
            let name = self.at + "%prec ".len();
            return is_word(self.char_at(name)).then(|| self.word_end(name));
        }
        let before = &self.text[..self.at];
        let follows_empty = self.lexed.tokens.last().is_some_and(|last| is_epsilon(&self.text[last.span]));
        let is_set_apart = before.ends_with("  ") || before.ends_with('\t') || follows_empty;
        if self.context.quoting || !is_set_apart || !self.rest().starts_with('(') {
            return None;
        }
        let line = self.line_ahead().trim_end_matches(is_blank);
        let note = line[1..].strip_suffix(')').filter(|note| note.chars().all(|c| is_word(c) || c == ' '))?;
        let is_note = note.parse::<u16>().is_ok()
            || note.trim().contains(' ') && (follows_empty || self.is_remark(note));
        (is_note && self.takes_remark(self.span(1))).then_some(self.at + line.len())
    }

    fn line_comment_end(&self) -> Option<usize> {
        let mut marks = COMMENT_MARKS.into_iter().chain(["!", "%"]);
        let (mark, inside) = marks.find_map(|mark| Some((mark, self.past(self.at, mark)?)))?;
        let words = self.text[inside..].trim_start_matches(|c| mark.contains(c)).trim_start_matches(is_blank);
        let is_comment = match mark {
            _ if words.starts_with(directive::PREFIX) => true,
            // In GBNF it would hide the rest of its line, which argues against that notation.
            "#" if self.context.is_gbnf
                && self.gap < Gap::Line
                && escapes::code_point(self.rest()).is_some() =>
            {
                self.context.note_once(Sign::CodePoint);
                true
            }
            _ if self.context.is_gbnf => mark == "#",
            "#" if escapes::code_point(self.rest()).is_some() => false,
            "#" if self.sigil_word('#').is_some_and(|end| self.text[..end].ends_with('#')) => false,
            _ if self.gap >= Gap::Line => self.starts_comment_line(mark, inside),
            // After a symbol, the prose of a standard only remarks on it.
            "!" => {
                self.rest().starts_with("!! ") && self.context.file.mostly_angled && !self.opens_alternative()
            }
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
                let opens_words = after.trim_start().starts_with(|c| is_word(c) || "-=*<".contains(c));
                opens_words && !self.runs_into_head(inside + after.len())
                    || self.context.quoting
                        && self.context.is_on(Choice::SemicolonRemarks, self.span(inside - self.at))
            }
            "!" if next == '!' && is_indented && self.opens_alternative() => false,
            "!" | "%" if !is_space(next) && !"!%-=*".contains(next) => false,
            "!" if is_indented && self.may_be_iso_bar() => false,
            // After an operator or a bar it may be the alternative.
            _ if self.opens_alternative() && is_indented && !self.context.quoting => self.is_remark(after),
            _ => true,
        }
    }

    fn starts_trailing_comment(&self, mark: &str, inside: usize) -> bool {
        let after = &self.line_ahead()[inside - self.at..];
        if let Some(marks) = &self.context.file.options.comments {
            return marks.iter().any(|listed| listed == mark) && (mark != ";" || after.contains(is_word));
        }
        if mark == ";" {
            return self.starts_semicolon_remark(inside, after);
        }
        if self.context.quoting {
            return (mark != "--" || self.gap > Gap::None) && (mark != "#" || !after.trim().is_empty());
        }
        // `#name` is an action marker or a terminal, unless a sentence follows.
        let after = if mark == "#" { after.trim_start_matches(is_word) } else { after };
        let stands_apart = self.gap > Gap::None || self.previous() == Some(Kind::Mark(';'));
        let next = self.char_at(inside);
        stands_apart
            && (is_space(next) || is_word(next) || mark.contains(next))
            && self.is_remark(after)
            && self.takes_remark(self.span(inside - self.at))
    }

    fn starts_semicolon_remark(&self, inside: usize, after: &str) -> bool {
        let context = self.context;
        let first = after.split(is_space).find(|word| !word.is_empty()).unwrap_or_default();
        let may_be_remark = context.quoting
            && matches!(context.file.operator, Operator::Define | Operator::Assign)
            && after.contains(is_word)
            && !self.runs_into_head(inside + after.len());
        if may_be_remark && (!first.starts_with(is_word) || context.names.is_bare_rule(first)) {
            context.note(Sign::SemicolonBeforeSymbol);
        } else if may_be_remark {
            context.note(Sign::SemicolonBeforeRemark);
        }
        may_be_remark && context.is_on(Choice::SemicolonRemarks, self.span(inside - self.at))
    }

    fn takes_remark(&self, mark: Span) -> bool {
        self.context.note(Sign::Remark);
        self.context.is_on(Choice::Remarks, mark)
    }

    /// Tells whether the line that ends at this offset goes on with the next head.
    fn runs_into_head(&self, line_end: usize) -> bool {
        line_end == self.text.len() && self.context.frame.next != Next::End
    }

    /// Tells whether a rule of EBNF is under way that has no `|`.
    fn may_be_iso_bar(&self) -> bool {
        let mut near = self.lexed.tokens.iter().rev().take(MAX_NAME_LENGTH);
        self.context.is_ebnf()
            && self.context.frame.head.is_some()
            && !near.any(|token| token.kind == Kind::Bar || token.is_any_of(";."))
    }

    /// Tells whether the text is words about the grammar, rather than more of its symbols.
    fn is_remark(&self, text: &str) -> bool {
        let is_known = |word: &str| self.context.names.is_used(word) || self.context.names.is_rule(word);
        let (mut symbols, mut others) = (0, 0);
        for chunk in text.split(is_space).filter(|chunk| !chunk.starts_with(['#', '@'])) {
            let name = normalized_name(chunk.trim_matches(|c| !is_word(fold(c)) && c != '\''));
            let is_glued =
                || name.len() < 5 && name.chars().any(|c| c.is_uppercase() && is_known(&c.to_string()));
            match name.len() {
                _ if chunk == "|" || chunk.starts_with(['<', '"']) => symbols += 1,
                0 | 1 => {}
                _ if is_known(&name) || is_glued() => symbols += 1,
                _ if is_usual_terminal(&name) || name.chars().all(|c| c.is_ascii_uppercase() || c == '_') => {
                }
                _ => others += 1,
            }
        }
        others > 0 && others >= symbols && !text.trim_start().starts_with('|')
    }
}
