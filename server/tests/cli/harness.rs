//! A folder to run the binary in, and what a run gives.

use std::fs;
use std::io::{Seek, Write};
use std::path::PathBuf;
use std::process::{Command, Output};

use serde_json::Value;
use tempfile::TempDir;

pub const SOUND: &str = "list → item list | ε\n";
pub const RECURSIVE: &str = "sum → sum + number | number\n";
pub const RECURSIVE_FIXED: &str = "sum → number sum'\nsum' → + number sum' | ε\n";

pub struct Folder(TempDir);

#[derive(Debug, PartialEq, Eq)]
pub struct Run {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

/// Runs with a grammar on standard input.
pub fn run(arguments: &str, input: &str) -> Run {
    let mut stdin = tempfile::tempfile().expect("a temporary file");
    stdin.write_all(input.as_bytes()).and_then(|()| stdin.rewind()).expect("the input is written");
    Run::of(Folder::new().command(arguments).stdin(stdin))
}

impl Folder {
    pub fn new() -> Self {
        Self(TempDir::new().expect("a temporary folder"))
    }

    pub fn with(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        let path = self.path(name);
        fs::create_dir_all(path.parent().expect("a folder"))
            .and_then(|()| fs::write(&path, content))
            .expect(name);
        self
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).expect(name)
    }

    /// Builds a command that runs the binary. The arguments are separated by spaces.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_bnf-ls"));
        command.args(arguments.split_whitespace()).current_dir(self.0.path());
        command.env_remove("CLICOLOR_FORCE").env_remove("NO_COLOR");
        command
    }

    pub fn run(&self, arguments: &str) -> Run {
        Run::of(&mut self.command(arguments))
    }

    /// Runs the binary from a shell, after the commands in `limits`.
    #[cfg(unix)]
    pub fn run_limited(&self, limits: &str, arguments: &str) -> Run {
        let script = format!("{limits}; exec \"$0\" {arguments}");
        Run::of(
            Command::new("sh").args(["-c", &script, env!("CARGO_BIN_EXE_bnf-ls")]).current_dir(self.0.path()),
        )
    }
}

impl Run {
    pub fn of(command: &mut Command) -> Self {
        let Output { status, stdout, stderr } = command.output().expect("the binary runs");
        let text = |bytes| String::from_utf8(bytes).expect("all output is UTF-8");
        Self { status: status.code().expect("no signal ends it"), stdout: text(stdout), stderr: text(stderr) }
    }

    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error}: {self:?}"))
    }

    /// Returns the one line that a refused run prints.
    #[track_caller]
    pub fn refusal(&self) -> &str {
        assert_eq!((self.status, self.stdout.as_str(), self.stderr.lines().count()), (2, "", 1), "{self:?}");
        self.stderr.trim_end()
    }
}

pub fn items(array: &Value) -> &[Value] {
    array.as_array().unwrap_or_else(|| panic!("{array} is no array"))
}

/// Returns one field of each object in an array.
pub fn each<'v>(array: &'v Value, field: &str) -> Vec<&'v str> {
    items(array).iter().map(|object| object[field].as_str().expect(field)).collect()
}

pub fn sorted(strings: &Value) -> Vec<&str> {
    let mut sorted: Vec<&str> =
        items(strings).iter().map(|string| string.as_str().expect("a string")).collect();
    sorted.sort_unstable();
    sorted
}
