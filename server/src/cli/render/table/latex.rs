//! A `tabular` that needs no package, with conflicts in bold.

use std::io::{self, Write};

use bnf_ls_ide::ParseTable;

use super::{dense, header};
use crate::cli::terminal::harmless;

pub fn write(out: &mut dyn Write, table: &ParseTable) -> io::Result<()> {
    if !table.productions.is_empty() {
        writeln!(out, "\\begin{{tabular}}{{rl}}")?;
        for (number, production) in table.productions.iter().enumerate() {
            writeln!(out, "{number} & {} \\\\", escape(production))?;
        }
        writeln!(out, "\\end{{tabular}}\n")?;
    }
    let gotos = table.columns.len() - table.lookaheads;
    let goto_part = if gotos > 0 { format!("|{}", "c".repeat(gotos)) } else { String::new() };
    writeln!(out, "\\begin{{tabular}}{{l|{}{goto_part}}}", "c".repeat(table.lookaheads))?;
    writeln!(out, "{} \\\\\n\\hline", header(table).map(escape).collect::<Vec<_>>().join(" & "))?;
    for row in &table.rows {
        let cell = |entries: &[String]| {
            let text = entries.iter().map(|entry| escape(entry)).collect::<Vec<_>>().join(" / ");
            if entries.len() > 1 { format!("\\textbf{{{text}}}") } else { text }
        };
        // The braces keep a leading `[` or `*` from being read as part of the line break before it.
        writeln!(
            out,
            "{{{}}} & {} \\\\",
            escape(&row.label),
            dense(table, row).map(cell).collect::<Vec<_>>().join(" & ")
        )?;
    }
    writeln!(out, "\\end{{tabular}}")
}

fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for c in harmless(text).chars() {
        let command = match c {
            '\\' => r"\textbackslash{}",
            '~' => r"\textasciitilde{}",
            '^' => r"\textasciicircum{}",
            '<' => r"\textless{}",
            '>' => r"\textgreater{}",
            '|' => r"\textbar{}",
            '"' => r#"\texttt{"}"#,
            '-' => "-{}",
            '→' => r"$\rightarrow$",
            'ε' | 'ϵ' => r"$\varepsilon$",
            'λ' => r"$\lambda$",
            '⟨' => r"$\langle$",
            '⟩' => r"$\rangle$",
            '…' => r"\ldots{}",
            _ => {
                escaped.extend("#$%&_{}".contains(c).then_some('\\').into_iter().chain([c]));
                continue;
            }
        };
        escaped.push_str(command);
    }
    escaped
}
