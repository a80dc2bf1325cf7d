//! The marks with which an editor comments lines out, so that they are read as comments.

use crate::characters::{fold, is_blank, is_line_break, is_space};
use crate::{Notation, Options, Reading, directive};

type Block = (&'static str, &'static str);

const ISO: Block = ("(*", "*)");
const C: Block = ("/*", "*/");

/// At least one of the two is there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CommentMarks {
    pub line: Option<&'static str>,
    pub block: Option<Block>,
}

impl CommentMarks {
    /// Where a notation has several, the file's first comment on a line of its own chooses.
    pub fn of(reading: &Reading) -> Self {
        let (text, usual) = (reading.text(), Self::usual(reading.notation));
        if matches!(reading.notation, Notation::Abnf | Notation::Gbnf | Notation::Antlr | Notation::Yacc) {
            return usual;
        }
        let starts_line =
            |at: usize| text[..at].trim_end_matches(is_blank).chars().next_back().is_none_or(is_line_break);
        let mut own_lines = reading.comments.iter().filter(|comment| starts_line(comment.start));
        let marks = own_lines.find_map(|&comment| usual.like(&text[comment])).unwrap_or(usual);
        Self { line: marks.line.filter(|_| !line_mark_could_be_terminal(reading)), ..marks }
    }

    /// For a text with no rules. It may have had some, which are now all commented out.
    pub fn of_unreadable(text: &str, options: &Options) -> Self {
        let said = options.forced.or(&directive::habits(text, &directive::find(text))).or(&options.defaults);
        let named = || match options.extension.as_deref()?.to_ascii_lowercase().as_str() {
            "g4" => Some(Notation::Antlr),
            "y" | "yy" => Some(Notation::Yacc),
            other => Notation::from_name(other),
        };
        let usual = Self::usual(said.notation.or_else(named).unwrap_or(Notation::Textbook));
        match text.trim_start_matches(is_space) {
            first if first.starts_with(';') => Self::usual(Notation::Abnf),
            first => usual.like(first).unwrap_or(usual),
        }
    }

    fn usual(notation: Notation) -> Self {
        let (line, block) = match notation {
            Notation::Textbook | Notation::Bnf => (Some("#"), Some(C)),
            Notation::Ebnf => (None, Some(ISO)),
            Notation::W3c => (None, Some(C)),
            Notation::Abnf => (Some(";"), None),
            Notation::Gbnf => (Some("#"), None),
            Notation::Antlr | Notation::Yacc => (Some("//"), Some(C)),
        };
        Self { line, block }
    }

    /// With the mark that opens `comment`. A `;` is not taken up, since it could end the rule above.
    fn like(self, comment: &str) -> Option<Self> {
        let line = ["#", "//", "--", "%"].into_iter().find(|mark| comment.starts_with(mark));
        let block = [ISO, C].into_iter().find(|block| comment.starts_with(block.0));
        (line.is_some() || block.is_some())
            .then(|| Self { line: line.or(self.line), block: block.or(self.block) })
    }
}

/// In a file without quotes, a mark that opens an alternative on an indented line is read as its first symbol.
fn line_mark_could_be_terminal(reading: &Reading) -> bool {
    let (text, comments) = (reading.text(), &reading.comments);
    let goes_on_indented = |mut at: usize| loop {
        let next = text.len() - text[at..].trim_start_matches(is_space).len();
        if text[at..next].contains(is_line_break) && text[..next].ends_with(is_blank) && next < text.len() {
            return true;
        }
        match comments.binary_search_by_key(&next, |comment| comment.start) {
            Ok(index) => at = comments[index].end,
            Err(_) => return false,
        }
    };
    let is_in_comment = |at: usize| {
        comments.get(comments.partition_point(|it| it.end < at)).is_some_and(|comment| comment.start < at)
    };
    let definitions = reading.grammar.rules().flat_map(|rule| &reading.rules[rule].definitions);
    let is_bar = |c| fold(c) == '|' || c == '/' && reading.dialect.slash_is_bar;
    let bars = text.match_indices(is_bar).map(|(at, bar)| at + bar.len()).filter(|&at| !is_in_comment(at));
    !reading.dialect.quoting && definitions.map(|it| it.operator.end).chain(bars).any(goes_on_indented)
}
