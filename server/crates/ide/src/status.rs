//! Answers what an editor's status line and its comment command need to know of a file.

use bnf_ls_analysis::classes;
use bnf_ls_grammar::Stop;
use bnf_ls_syntax::CommentMarks;

use crate::FileAnalysis;

impl FileAnalysis {
    /// Returns the marks that comment text out in this file, even if it is no grammar.
    pub fn comment_marks(&self) -> CommentMarks {
        match self.analysis() {
            Some(analysis) => CommentMarks::of(&analysis.reading),
            None => CommentMarks::of_unreadable(self.text(), &self.config.reading_options()),
        }
    }

    /// Names the grammar's classes, such as "SLR(1), LALR(1), LR(1)". It can take long.
    pub fn class_summary(&self, stop: Stop) -> Option<String> {
        self.analysis().map(|analysis| classes::summary(analysis, stop))
    }
}
