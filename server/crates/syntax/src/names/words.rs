//! A notation's own words, and the word that is being typed.

use bnf_ls_grammar::NodeId;

use crate::characters::{at_most, fold, is_blank, is_word, line_start};
use crate::{Notation, Reading, Span, yacc};

/// No name is looked for further back than this.
const LONGEST_NAME: usize = 200;

impl Reading {
    /// The symbol that is being typed up to the offset, with the closing mark that an editor has added after it.
    /// `None` in a comment or in host code.
    pub fn word_at(&self, offset: usize) -> Option<Span> {
        let code = self.code[..self.code.partition_point(|span| span.start < offset)].last();
        let is_in_code =
            code.is_some_and(|&it| offset < it.end || offset == it.end && !self.text()[it].ends_with('}'));
        if is_in_code || self.comment_at(offset).is_some() {
            return None;
        }
        let line = self.text[line_start(&self.text, offset)..offset].chars().rev().take(LONGEST_NAME);
        let (before, after): (Vec<char>, _) = (line.collect(), at_most(&self.text[offset..], 4));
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
        let is_joint =
            |c| c == '-' && self.notation != Notation::Antlr || c == '.' && self.notation == Notation::Yacc;
        let word = before.iter().take_while(|&&c| is_word(c) || is_joint(c)).count();
        Some(match before.get(word).copied().map(fold) {
            Some('%') if self.notation == Notation::Yacc => Span::new(start_of(word + 1), offset),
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

    /// The comment that text typed at the offset would become part of.
    pub fn comment_at(&self, offset: usize) -> Option<Span> {
        let &last = self.comments[..self.comments.partition_point(|span| span.start < offset)].last()?;
        let runs_on = || {
            !["*/", "*)"].iter().any(|end| self.text()[last].ends_with(end))
                && self.text[last.end..offset].chars().all(is_blank)
        };
        (offset < last.end || runs_on()).then_some(last)
    }

    /// What says that an alternative is empty, such as `ε` or `%empty`. A label or an action does not.
    pub fn mark_of_nothing(&self, alternative: NodeId) -> Option<Span> {
        let span = Some(self.span(alternative)).filter(|_| self.grammar.children(alternative).is_empty())?;
        match self.notation {
            Notation::Antlr => None,
            Notation::Yacc => self.text()[span]
                .starts_with("%empty")
                .then(|| Span::new(span.start, span.start + "%empty".len())),
            _ => Some(span).filter(|span| !span.is_empty()),
        }
    }

    /// Whether `ε` and `→` mean what they do in a textbook. The notations of real tools have neither.
    pub fn reads_textbook_marks(&self) -> bool {
        matches!(self.notation, Notation::Textbook | Notation::Bnf | Notation::Ebnf | Notation::W3c)
    }

    /// The notation's own words, and the file's word for nothing.
    pub fn keywords(&self) -> Vec<&str> {
        match self.notation {
            Notation::Yacc => {
                yacc::KEYWORDS.split(' ').chain(["%empty", "%prec", "%dprec", "%merge"]).collect()
            }
            Notation::Antlr => vec!["EOF", "fragment"],
            Notation::Abnf => crate::abnf::core_rule_names().collect(),
            _ => Vec::from_iter(Some(self.word_for_nothing()).filter(|word| !word.is_empty())),
        }
    }
}
