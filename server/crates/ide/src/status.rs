//! What an editor shows of a file at a glance, and how it comments a line out.

use bnf_ls_grammar::Stop;

use crate::{Analysis, CommentMarks, classes};

impl Analysis {
    /// A text that is no grammar has them too.
    pub fn comment_marks(&self) -> CommentMarks {
        match self.facts() {
            Some(facts) => CommentMarks::of(&facts.reading),
            None => CommentMarks::of_unreadable(self.text(), &self.config.reading_options()),
        }
    }

    /// A few words, such as "SLR(1), LALR(1), LR(1)". It can take long.
    pub fn classes_in_short(&self, stop: Stop) -> Option<String> {
        self.facts().map(|facts| classes::summary(facts, stop))
    }
}
