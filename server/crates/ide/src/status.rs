//! What an editor shows of a file at a glance, and how it comments a line out.

use bnf_ls_analysis::classes;
use bnf_ls_grammar::Stop;
use bnf_ls_syntax::CommentMarks;

use crate::FileAnalysis;

impl FileAnalysis {
    /// A text that is no grammar has them too.
    pub fn comment_marks(&self) -> CommentMarks {
        match self.analysis() {
            Some(analysis) => CommentMarks::of(&analysis.reading),
            None => CommentMarks::of_unreadable(self.text(), &self.config.reading_options()),
        }
    }

    /// A few words, such as "SLR(1), LALR(1), LR(1)". It can take long.
    pub fn classes_in_short(&self, stop: Stop) -> Option<String> {
        self.analysis().map(|analysis| classes::summary(analysis, stop))
    }
}
