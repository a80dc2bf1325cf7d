//! Writes to standard output and standard error. Colours reach only a terminal, and a closed pipe is no error.

use std::io::{self, BufWriter, IsTerminal, Write};

use bnf_ls_analysis::text::sanitize;
use bnf_ls_render::style::{ERROR, note_line};
use clap::builder::styling::Style;
use serde::Serialize;

use crate::files::Failure;

/// Prints text with styles. Whatever it holds of a grammar must have passed through [`sanitize`].
pub fn print_styled(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
    print_to(anstream::stdout().lock(), |out| write(out))
}

/// Prints text that is too long to strip its styles from. `write` is told whether to write them.
pub fn print_long(write: impl FnOnce(&mut dyn Write, bool) -> io::Result<()>) -> Result<(), Failure> {
    if anstream::AutoStream::choice(&io::stdout()) == anstream::ColorChoice::Never {
        print_to(io::stdout().lock(), |out| write(out, false))
    } else {
        print_styled(|out| write(out, true))
    }
}

/// Prints text that has no styles, such as JSON that is written piece by piece.
pub fn print_plain(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
    print_to(io::stdout().lock(), |out| write(out))
}

pub fn print_json(value: &impl Serialize) -> Result<(), Failure> {
    print_to(io::stdout().lock(), |out| {
        serde_json::to_writer_pretty(&mut *out, value)?;
        writeln!(out)
    })
}

/// Prints text that a program may read back. A file or a pipe gets every byte, and a terminal each line in its style.
pub fn print_verbatim(text: &str, style_of: fn(&str) -> Style) -> Result<(), Failure> {
    if !io::stdout().is_terminal() {
        return print_to(io::stdout().lock(), |out| out.write_all(text.as_bytes()));
    }
    print_styled(|out| {
        text.lines().flat_map(|line| line.split('\r')).try_for_each(|line| {
            let style = style_of(line);
            writeln!(out, "{style}{}{style:#}", sanitize(line))
        })
    })
}

/// Prints `text` to a terminal, and to a file or a pipe the `bytes` that encode it.
pub fn print_encoded(text: &str, bytes: &[u8]) -> Result<(), Failure> {
    if io::stdout().is_terminal() {
        print_verbatim(text, |_| Style::new())
    } else {
        print_to(io::stdout().lock(), |out| out.write_all(bytes))
    }
}

/// Writes to standard error, ignoring a failure, which could be reported nowhere.
pub fn print_to_stderr(styled: &str) {
    _ = anstream::stderr().lock().write_all(styled.as_bytes());
}

/// Prints a failure as one line on standard error.
pub fn print_failure(failure: &Failure) {
    let code = failure.code.map(|code| format!("[{}]", code.name())).unwrap_or_default();
    let place = failure.position.map(|at| format!(":{}:{}", at.line, at.column)).unwrap_or_default();
    let (subject, message) = (sanitize(&failure.subject), sanitize(&failure.message));
    print_to_stderr(&format!("{ERROR}error{code}{ERROR:#}: {subject}{place}: {message}\n"));
}

pub fn note(subject: &str, message: &str) {
    print_to_stderr(&note_line(subject, message));
}

fn print_to<W: Write>(
    stream: W,
    write: impl FnOnce(&mut BufWriter<W>) -> io::Result<()>,
) -> Result<(), Failure> {
    let mut out = BufWriter::with_capacity(1 << 16, stream);
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::of_io("standard output", "cannot be written", &error))
        }
        _ => Ok(()),
    }
}
