//! The styles of text for a terminal.

use anstyle::{AnsiColor, Style};
use bnf_ls_analysis::text::sanitize;

pub const STRONG: Style = Style::new().bold();
pub const FAINT: Style = Style::new().dimmed();
pub const ERROR: Style = AnsiColor::BrightRed.on_default().bold();
pub const WARNING: Style = AnsiColor::Yellow.on_default().bold();
pub const REMOVED: Style = AnsiColor::Red.on_default();
pub const ADDED: Style = AnsiColor::Green.on_default();

/// Formats a remark about a file as one line.
pub fn note_line(subject: &str, message: &str) -> String {
    format!("{STRONG}note{STRONG:#}: {}: {}\n", sanitize(subject), sanitize(message))
}
