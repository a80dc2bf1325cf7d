//! Writes a hover as Markdown or as plain text. Text from the grammar never becomes markup.

use super::{Hover, TruncatedSet};

const EMPTY_SET: &str = "∅";

/// Marks up a piece of the grammar's text.
type Style = fn(&str) -> String;

impl Hover {
    pub fn markdown(&self) -> String {
        let mut blocks = vec![format!("**{}**: {}", code(&self.subject), self.notes.join(", "))];
        blocks.extend(self.comment.as_deref().map(code_block));
        blocks.extend(self.sets.iter().map(|(name, set)| format!("{name}: {}", set.show(code))));
        let marked = |text: &str| format!("**{}**", code_in_table(text));
        let mut table = self.table(code_in_table, marked, |set| format!("{{ {set} }}"));
        if let Some(head) = table.first() {
            let left_aligned = |cell: &String| format!(":{}", "-".repeat(cell.chars().count()));
            let mut rule = Vec::from_iter(head.iter().map(left_aligned));
            // The last column has no gap after it.
            rule.last_mut().and_then(String::pop);
            table.insert(1, rule);
            // VS Code draws neither a line nor a gap between columns, and trims the blanks around a cell.
            let gap = |row: usize| if row == 1 { " | " } else { "&emsp; | " };
            blocks.push(lines((0..).zip(&table).map(|(row, cells)| format!("| {} |", cells.join(gap(row))))));
        }
        blocks.extend(self.rows_left_out());
        blocks.join("\n\n")
    }

    pub fn plain(&self) -> String {
        let title = format!("{}: {}", self.subject, self.notes.join(", "));
        let sets = self.sets.iter().map(|(name, set)| format!("{name}: {}", set.show(str::to_owned)));
        let comment = self.comment.as_ref().map(|comment| format!("\n{comment}\n"));
        let mut blocks = vec![lines(std::iter::once(title).chain(comment).chain(sets))];
        let table = self.table(str::to_owned, str::to_owned, str::to_owned);
        if !table.is_empty() {
            blocks.push(lines(table.iter().map(|cells| cells.join("   ").trim_end().to_owned())));
        }
        blocks.extend(self.rows_left_out());
        blocks.join("\n\n")
    }

    /// Returns the header and the rows, padded to line up once their markup is hidden, as Neovim hides it.
    fn table(&self, style: Style, marked: Style, enclosed: Style) -> Vec<Vec<String>> {
        if self.rows.is_empty() {
            return Vec::new();
        }
        let table = self.cells(style, marked, enclosed);
        let seen = self.cells(str::to_owned, str::to_owned, enclosed);
        let columns = if self.rows.iter().all(|row| row.overlap.members.is_empty()) { 2 } else { 3 };
        let width = |column: usize| seen.iter().map(|cells| cells[column].chars().count()).max().unwrap_or(0);
        let widths: Vec<usize> = (0..columns).map(width).collect();
        let padded = |(cells, seen): (&[String; 3], &[String; 3])| {
            let padding = |column: usize| " ".repeat(widths[column] - seen[column].chars().count());
            (0..columns).map(|column| cells[column].clone() + &padding(column)).collect()
        };
        table.iter().zip(&seen).map(padded).collect()
    }

    /// Returns the unpadded cells. `marked` styles an overlapping token, and `enclosed` shows where a set ends.
    fn cells(&self, style: Style, marked: Style, enclosed: Style) -> Vec<[String; 3]> {
        let set = |set: &TruncatedSet, style| (!set.members.is_empty()).then(|| enclosed(&set.show(style)));
        let head = ["Alternative", "FIRST+", "Overlap"].map(str::to_owned);
        let rows = self.rows.iter().map(|row| {
            let first_plus = set(&row.first_plus, style).unwrap_or_else(|| EMPTY_SET.to_owned());
            [style(&row.alternative), first_plus, set(&row.overlap, marked).unwrap_or_default()]
        });
        std::iter::once(head).chain(rows).collect()
    }

    fn rows_left_out(&self) -> Option<String> {
        let plural = if self.more_rows == 1 { "" } else { "s" };
        (self.more_rows > 0).then(|| format!("and {} more alternative{plural}", self.more_rows))
    }
}

impl TruncatedSet {
    /// Formats the set. Members are separated by spaces, since a comma may be one.
    pub(crate) fn show(&self, style: Style) -> String {
        if self.members.is_empty() {
            return EMPTY_SET.to_owned();
        }
        let more = (self.more > 0).then(|| format!("and {} more", self.more));
        self.members.iter().map(|member| style(member)).chain(more).collect::<Vec<_>>().join(" ")
    }
}

fn lines(lines: impl Iterator<Item = String>) -> String {
    lines.collect::<Vec<_>>().join("\n")
}

/// Writes a code span, between more back-quotes than the text has in a row.
fn code(text: &str) -> String {
    let longest_run = longest_run(text);
    let fence = "`".repeat(longest_run + 1);
    let padding = if longest_run > 0 || text.is_empty() { " " } else { "" };
    format!("{fence}{padding}{text}{padding}{fence}")
}

fn code_block(text: &str) -> String {
    let fence = "`".repeat(longest_run(text).max(2) + 1);
    format!("{fence}text\n{text}\n{fence}")
}

fn longest_run(text: &str) -> usize {
    text.split(|character| character != '`').map(str::len).max().unwrap_or(0)
}

fn code_in_table(text: &str) -> String {
    if !text.contains("\\|") {
        return code(text).replace('|', "\\|");
    }
    // Renderers disagree on `\\|` in a code span in a table, but agree on escaped text.
    text.chars()
        .flat_map(|character| character.is_ascii_punctuation().then_some('\\').into_iter().chain([character]))
        .collect()
}
