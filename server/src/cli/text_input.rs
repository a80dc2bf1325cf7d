//! The text that a command runs through a grammar: an argument, standard input or a file.

use std::path::{Path, PathBuf};

use clap::Args;

use super::{GrammarFlags, Input};
use crate::files::{self, Failure};

#[derive(Args)]
pub struct GrammarAndText {
    /// A grammar file, or `-` for standard input
    file: PathBuf,
    /// The text of the input, or `-` for standard input
    #[arg(required_unless_present = "input_file", allow_hyphen_values = true)]
    input: Option<String>,
    /// Read the input from a file
    #[arg(long, value_name = "PATH", conflicts_with = "input")]
    input_file: Option<PathBuf>,
}

/// A text, and what messages call it.
pub struct NamedText {
    pub name: String,
    pub text: String,
}

impl GrammarAndText {
    pub fn open(&self, flags: &GrammarFlags) -> Result<(Input, NamedText), Failure> {
        if files::is_standard_input(&self.file) && self.input_path().is_some_and(files::is_standard_input) {
            return Err(Failure::new("<stdin>", "it cannot hold both the grammar and the input"));
        }
        let grammar = Input::open(&self.file, flags)?;
        let (name, text) = match self.input_path() {
            Some(path) => (files::name(path), files::read_input(path)?),
            None => ("<input>".to_owned(), self.input.clone().unwrap_or_default()),
        };
        Ok((grammar, NamedText { name, text }))
    }

    fn input_path(&self) -> Option<&Path> {
        let named = self.input.as_deref().map(Path::new).filter(|path| files::is_standard_input(path));
        named.or(self.input_file.as_deref())
    }
}
