//! Reads the comment that a diagnostic's or an assist's file opens with.

use std::fmt::Write;

pub struct Comment {
    lines: Vec<String>,
}

/// Two `bnf` blocks, each under its label.
pub struct Example {
    pub before: String,
    pub after: String,
}

impl Comment {
    pub fn of(source: &str) -> Self {
        let lines = source.lines().map_while(|line| line.strip_prefix("//!"));
        Self { lines: lines.map(|line| line.strip_prefix(' ').unwrap_or(line).to_owned()).collect() }
    }

    /// Returns the examples. There must be one, and every block must be part of one, so that nothing goes untested.
    pub fn examples(&self, file: &str, labels: [&str; 2]) -> Vec<Example> {
        let mut blocks = Vec::new();
        for (index, _) in self.lines.iter().enumerate().filter(|(_, line)| *line == "```bnf") {
            let label = self.lines[..index].iter().rfind(|line| !line.is_empty());
            let wanted = labels[blocks.len() % 2];
            assert!(
                label.is_some_and(|label| label.starts_with(wanted)),
                "{file}: a block lacks `{wanted}:`"
            );
            let inside = self.lines[index + 1..].iter().take_while(|line| *line != "```");
            blocks.push(inside.map(|line| expand(line) + "\n").collect::<String>());
        }
        assert!(!blocks.is_empty() && blocks.len().is_multiple_of(2), "{file} needs an example: {labels:?}");
        blocks.chunks(2).map(|pair| Example { before: pair[0].clone(), after: pair[1].clone() }).collect()
    }

    /// Writes the comment as Markdown, with what the user sees of each example under its first block.
    pub fn markdown(&self, seen: &[String]) -> String {
        let mut text = String::new();
        let (mut blocks, mut is_in_block) = (0, false);
        for line in &self.lines {
            _ = writeln!(text, "{line}");
            if line == "```" && is_in_block {
                if blocks % 2 == 0 {
                    _ = writeln!(text, "\n{}", seen[blocks / 2]);
                }
                blocks += 1;
            }
            is_in_block = line == "```bnf" || is_in_block && line != "```";
        }
        text
    }

    pub fn summary(&self) -> String {
        let paragraph = self.lines.iter().take_while(|line| !line.is_empty());
        Vec::from_iter(paragraph.map(|line| line.replace('|', "\\|"))).join(" ")
    }
}

/// The word `(×300` stands for 300 brackets.
fn expand(line: &str) -> String {
    let repeated = |word: &str| {
        let (text, times) = word.split_once('×')?;
        Some(text.repeat(times.parse().ok()?))
    };
    Vec::from_iter(line.split(' ').map(|word| repeated(word).unwrap_or_else(|| word.to_owned()))).join(" ")
}
