//! Defines [`Failure`], the error that keeps a file from being read, written or analysed.

use bnf_ls_analysis::Code;
use bnf_ls_render::Position;

use super::project::ProjectError;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Failure {
    /// The file, folder or stream, as the user would name it.
    pub subject: String,
    pub message: String,
    /// The code of the diagnostic that an editor would show for the same problem.
    pub code: Option<Code>,
    pub position: Option<Position>,
}

impl From<ProjectError> for Failure {
    fn from(ProjectError { path, place, message }: ProjectError) -> Self {
        let here = std::path::Path::new(".").canonicalize().unwrap_or_default();
        let subject = path.strip_prefix(here).unwrap_or(&path).to_string_lossy();
        Self {
            position: place.map(|(line, column)| Position { line, column }),
            ..Self::new(subject, message)
        }
    }
}

impl Failure {
    pub fn new(subject: impl Into<String>, message: impl ToString) -> Self {
        Self { subject: subject.into(), message: message.to_string(), code: None, position: None }
    }

    pub fn too_large(subject: impl Into<String>, message: impl ToString) -> Self {
        Self { code: Some(Code::TooLarge), ..Self::new(subject, message) }
    }

    /// Describes an I/O error. `action` is such as "cannot be read".
    pub fn of_io(subject: impl Into<String>, action: &str, error: &std::io::Error) -> Self {
        let reason = error.to_string();
        let reason = reason.split(" (os error").next().unwrap_or_default();
        let mut letters = reason.chars();
        let reason: String =
            letters.next().map(|first| first.to_ascii_lowercase()).into_iter().chain(letters).collect();
        Self::new(subject, format!("{action}: {reason}"))
    }
}
