//! Chooses the marks with which an editor comments lines out, so that they are read as comments.

use crate::base::{C_COMMENT, CommentMarks, Descriptor, ISO_COMMENT, Notation, Options, Reading, directive};
use crate::text::characters::{fold, is_blank, is_line_break, is_space, starts_line};

impl CommentMarks {
    /// Returns a file's marks. If its notation has several, its first whole-line comment decides.
    pub fn of(reading: &Reading) -> Self {
        let (text, usual) = (reading.text(), reading.notation.comment_marks);
        if !reading.notation.has_dialects {
            return usual;
        }
        let mut own_lines = reading.comments.iter().filter(|comment| starts_line(text, comment.start));
        let marks = own_lines.find_map(|&comment| usual.like(&text[comment])).unwrap_or(usual);
        Self { line: marks.line.filter(|_| !line_mark_could_be_terminal(reading)), ..marks }
    }

    /// Returns the marks for a text with no rules. It may have had some, which are now commented out.
    pub fn of_unreadable(text: &str, options: &Options) -> Self {
        let explicit = options.resolve(text, &directive::find(text)).notation;
        let extension = options.extension.as_deref();
        let by_extension = Notation::ALL.iter().copied().find(|notation| notation.has_extension(extension));
        let notation = explicit.or(by_extension).or_else(|| Notation::from_name(extension?));
        let usual = notation.map_or(Descriptor::DEFAULT.comment_marks, |notation| notation.comment_marks);
        match text.trim_start_matches(is_space) {
            first if first.starts_with(';') => Self { line: Some(";"), block: None },
            first => usual.like(first).unwrap_or(usual),
        }
    }

    /// Adopts the mark that opens `comment`. A `;` is not adopted, since it could end the rule above.
    fn like(self, comment: &str) -> Option<Self> {
        let line = ["#", "//", "--", "%"].into_iter().find(|mark| comment.starts_with(mark));
        let block = [ISO_COMMENT, C_COMMENT].into_iter().find(|block| comment.starts_with(block.0));
        (line.is_some() || block.is_some())
            .then(|| Self { line: line.or(self.line), block: block.or(self.block) })
    }
}

/// Tells whether the file is unquoted and opens an alternative on an indented line, where a mark is a symbol.
fn line_mark_could_be_terminal(reading: &Reading) -> bool {
    let (text, comments) = (reading.text(), &reading.comments);
    let continues_indented = |mut at: usize| loop {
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
    !reading.dialect.quoting && definitions.map(|it| it.operator.end).chain(bars).any(continues_indented)
}
