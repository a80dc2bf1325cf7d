//! A `tabular` that needs no package, with conflicts in bold.

use std::io::{self, Write};

use bnf_ls_analysis::tables::ParseTable;

use super::{Grid, header, visible};

/// The characters that pdfLaTeX knows only as commands of its math mode.
const MATH: &str = "→ rightarrow ← leftarrow ↔ leftrightarrow ⇒ Rightarrow ⇐ Leftarrow ⇔ Leftrightarrow ↑ uparrow \
    ↓ downarrow ⟨ langle ⟩ rangle ≤ leq ≥ geq ≠ neq ≡ equiv ∧ wedge ∨ vee ∀ forall ∃ exists ∈ in ∉ notin ∪ cup ∩ cap \
    ⊂ subset ⊆ subseteq ∅ emptyset ⊢ vdash ⊣ dashv ⊤ top ⊥ bot ∗ ast ∘ circ ∞ infty ⊕ oplus ⊗ otimes \
    α alpha β beta γ gamma δ delta ε varepsilon ϵ varepsilon ζ zeta η eta θ theta ι iota κ kappa λ lambda μ mu ν nu \
    ξ xi π pi ρ rho σ sigma τ tau υ upsilon φ varphi χ chi ψ psi ω omega Γ Gamma Δ Delta Θ Theta Λ Lambda Ξ Xi Π Pi \
    Σ Sigma Φ Phi Ψ Psi Ω Omega";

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
        let cells = Vec::from_iter(table.dense(row).map(cell));
        // The braces keep a leading `[` or `*` from being read as part of the line break before it.
        writeln!(out, "{{{}}} & {} \\\\", escape(&row.label), cells.join(" & "))?;
    }
    writeln!(out, "\\end{{tabular}}")
}

pub(crate) fn write_grid(out: &mut dyn Write, grid: &Grid) -> io::Result<()> {
    writeln!(out, "\\begin{{tabular}}{{l|{}}}", "l".repeat(grid.titles.len() - 1))?;
    writeln!(out, "{} \\\\\n\\hline", grid.titles.join(" & "))?;
    for row in &grid.rows {
        let cells = Vec::from_iter(row.iter().map(|cell| escape(cell)));
        writeln!(out, "{{{}}} & {} \\\\", cells[0], cells[1..].join(" & "))?;
    }
    writeln!(out, "\\end{{tabular}}")
}

fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for c in visible(text).chars() {
        let command = match c {
            '\\' => r"\textbackslash{}",
            '~' => r"\textasciitilde{}",
            '^' => r"\textasciicircum{}",
            '<' => r"\textless{}",
            '>' => r"\textgreater{}",
            '|' => r"\textbar{}",
            '"' => r#"\texttt{"}"#,
            '-' => "-{}",
            // As themselves they would curl, and join in `''` and `?` + back-quote.
            '\'' => r"\textquotesingle{}",
            '`' => r"\textasciigrave{}",
            ' ' if escaped.ends_with(' ') => r"\ ",
            ',' if escaped.ends_with(',') => "{},",
            '␀'..='␟' | char::REPLACEMENT_CHARACTER => {
                let code = if c == char::REPLACEMENT_CHARACTER { c as u32 } else { c as u32 - '␀' as u32 };
                &format!(r"\texttt{{U+{code:04X}}}")
            }
            _ if !c.is_ascii() && math_command(c).is_some() => {
                &format!("$\\{}$", math_command(c).unwrap_or_default())
            }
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

fn math_command(c: char) -> Option<&'static str> {
    MATH.split_once(c)?.1.split_whitespace().next()
}
