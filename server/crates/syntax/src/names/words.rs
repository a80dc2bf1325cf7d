//! Answers the questions of completion: the word that is being typed, and the notation's keywords.

use bnf_ls_grammar::NodeId;

use crate::base::{EmptySpelling, Reading};
use crate::text::Span;
use crate::text::characters::{fold, is_blank, is_word, line_start, truncated};

/// No name is looked for further back than this.
const MAX_NAME_LENGTH: usize = 200;

impl Reading {
    /// Returns the symbol that is being typed up to the offset, with the closing mark that an editor has added after
    /// it. `None` in a comment or in host code.
    pub fn word_at(&self, offset: usize) -> Option<Span> {
        let code = self.code[..self.code.partition_point(|span| span.start < offset)].last();
        let is_in_code =
            code.is_some_and(|&it| offset < it.end || offset == it.end && !self.text()[it].ends_with('}'));
        if is_in_code || self.comment_at(offset).is_some() {
            return None;
        }
        let line = self.text[line_start(&self.text, offset)..offset].chars().rev().take(MAX_NAME_LENGTH);
        let (before, after): (Vec<char>, _) = (line.collect(), truncated(&self.text[offset..], 4));
        let start_of = |length: usize| offset - before[..length].iter().map(|c| c.len_utf8()).sum::<usize>();
        let enclosed = |length: usize, close: char| {
            let closer = after.chars().next().filter(|&next| fold(next) == close);
            Span::new(start_of(length), offset + closer.map_or(0, char::len_utf8))
        };
        let symbol = self.occurrence_at(offset).map(|it| it.span).filter(|span| span.start < offset);
        let opener = symbol.and_then(|span| self.text()[span].chars().next()).map(fold);
        if let Some((span, '"' | '\'' | '<')) = symbol.filter(|span| offset < span.end).zip(opener) {
            return Some(span);
        }
        let name = before.iter().take_while(|&&c| is_word(c) || matches!(fold(c), ' ' | '-' | '\'')).count();
        let has_angles = self.rules.values().take(8).any(|rule| rule.spelling.starts_with('<'));
        if has_angles
            && before.get(name).is_some_and(|&c| fold(c) == '<')
            && before[..name].last() != Some(&' ')
        {
            return Some(enclosed(name + 1, '>'));
        }
        let is_joint = |c| self.notation.name_punctuation.contains(c);
        let word = before.iter().take_while(|&&c| is_word(c) || is_joint(c)).count();
        Some(match before.get(word).copied().map(fold) {
            Some(mark) if self.notation.keyword_prefix == Some(mark) => Span::new(start_of(word + 1), offset),
            Some(quote @ ('"' | '\''))
                if self
                    .occurrence_at(start_of(word))
                    .is_none_or(|it| it.span.start >= start_of(word + 1)) =>
            {
                enclosed(word + 1, quote)
            }
            _ if self.dialect.glued && symbol.is_some() => Span::new(symbol?.start, offset),
            _ => Span::new(
                start_of(before[..word].iter().rposition(|&c| is_word(c)).map_or(0, |last| last + 1)),
                offset,
            ),
        })
    }

    /// Returns the comment that text typed at the offset would become part of.
    pub fn comment_at(&self, offset: usize) -> Option<Span> {
        let &last = self.comments[..self.comments.partition_point(|span| span.start < offset)].last()?;
        let runs_on = || {
            !["*/", "*)"].iter().any(|end| self.text()[last].ends_with(end))
                && self.text[last.end..offset].chars().all(is_blank)
        };
        (offset < last.end || runs_on()).then_some(last)
    }

    /// Returns the marker of an empty alternative, such as `ε` or `%empty`. A label or an action is none.
    pub fn empty_marker(&self, alternative: NodeId) -> Option<Span> {
        let span = Some(self.span(alternative)).filter(|_| self.grammar.children(alternative).is_empty())?;
        match self.notation.empty {
            EmptySpelling::AlwaysBlank => None,
            EmptySpelling::Keyword { word, .. } => {
                self.text()[span].starts_with(word).then(|| Span::new(span.start, span.start + word.len()))
            }
            _ => Some(span).filter(|span| !span.is_empty()),
        }
    }

    /// Tells whether `ε` and `→` mean what they do in a textbook. The notations of real tools have neither.
    pub fn reads_textbook_marks(&self) -> bool {
        self.notation.has_dialects
    }

    /// Returns the notation's keywords, or else the file's spelling of ε.
    pub fn keywords(&self) -> Vec<&str> {
        match self.notation.keywords {
            Some(keywords) => keywords(),
            None => Vec::from_iter(Some(self.epsilon_spelling()).filter(|word| !word.is_empty())),
        }
    }
}
