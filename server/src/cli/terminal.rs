//! Standard output and standard error. Colours reach only a terminal, and a closed pipe is no error.

use std::io::{self, BufWriter, IsTerminal, Write};

pub use bnf_ls_ide::harmless;
use clap::builder::styling::{AnsiColor, Style};
use serde::Serialize;

use super::failure::Failure;

pub const STRONG: Style = Style::new().bold();
pub const FAINT: Style = Style::new().dimmed();
pub const ERROR: Style = AnsiColor::BrightRed.on_default().bold();
pub const WARNING: Style = AnsiColor::Yellow.on_default().bold();
pub const REMOVED: Style = AnsiColor::Red.on_default();
pub const ADDED: Style = AnsiColor::Green.on_default();

/// For text with styles. Whatever it holds of a grammar must be [`harmless`].
pub fn print_styled(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
    print_to(anstream::stdout().lock(), write)
}

pub fn print_json(value: &impl Serialize) -> Result<(), Failure> {
    print_to(io::stdout().lock(), |out| {
        serde_json::to_writer_pretty(&mut *out, value)?;
        writeln!(out)
    })
}

/// For text that a program may read back. A file or a pipe gets every byte, and a terminal each line in its style.
pub fn print_verbatim(text: &str, style_of: fn(&str) -> Style) -> Result<(), Failure> {
    if !io::stdout().is_terminal() {
        return print_to(io::stdout().lock(), |out| out.write_all(text.as_bytes()));
    }
    print_styled(|out| {
        text.lines().flat_map(|line| line.split('\r')).try_for_each(|line| {
            let style = style_of(line);
            writeln!(out, "{style}{}{style:#}", harmless(line))
        })
    })
}

/// A file or a pipe gets the text in its own encoding.
pub fn print_encoded(text: &str, bytes: &[u8]) -> Result<(), Failure> {
    match io::stdout().is_terminal() {
        true => print_verbatim(text, |_| Style::new()),
        false => print_to(io::stdout().lock(), |out| out.write_all(bytes)),
    }
}

/// Writes to standard error, whose own failure has nowhere to be told.
pub fn tell(styled: &str) {
    _ = anstream::stderr().lock().write_all(styled.as_bytes());
}

pub fn note(subject: &str, message: &str) {
    tell(&note_line(subject, message));
}

pub fn note_line(subject: &str, message: &str) -> String {
    format!("{STRONG}note{STRONG:#}: {}: {}\n", harmless(subject), harmless(message))
}

fn print_to(stream: impl Write, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
    let mut out = BufWriter::with_capacity(1 << 16, stream);
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::of_io("standard output", "cannot be written", &error))
        }
        _ => Ok(()),
    }
}
