//! Reads the notations that share their tokens but not their meaning: textbook, BNF, EBNF, W3C and GBNF.
//!
//! Detection proposes, parsing is plain, and a score decides:
//!
//! | Step | Where |
//! |---|---|
//! | Find the heads, and cut the text into one section for each | `heads`, `layouts`, `sections` |
//! | Propose dialects | `candidates` |
//! | Read a section in one dialect, and note what is odd about it | `rule` |
//! | Add the signs up, and keep the dialect that costs least | `score`, `search` |
//! | Refuse a poor winner, or name the close runners-up | `refusal`, `assumptions` |
//! | Join the sections, and decide on words that may mean ε | `assemble`, `epsilon` |

mod assemble;
mod assumptions;
mod candidates;
mod conventions;
mod dialect;
mod epsilon;
mod heads;
mod layouts;
mod pass;
mod refusal;
mod rule;
mod score;
mod search;
mod sections;
mod used_words;
mod vocabulary;
mod words;

use crate::base::ast::Ast;
use crate::base::{Dialect, Input, Unreadable};
pub(crate) use epsilon::is_epsilon;
use layouts::Cache;

pub(crate) fn read<'t>(input: &Input<'t>) -> Result<Ast<'t>, Unreadable> {
    input.source.with_cache(|cache: &mut Cache| {
        let layout = layouts::best(input, cache);
        let (sections, file, verdict) = (&mut cache.layouts[layout.slot], &layout.file, &layout.verdict);
        if input.options.notation.is_none() {
            refusal::check(input.text, sections, file, verdict)?;
        }
        let dialect = Dialect {
            operators: layout.operators(input.text),
            ..dialect::of(file, verdict, input.extension)
        };
        let doubts = assumptions::of(sections, file, verdict, dialect.marks);
        let mut ast = assemble::assemble(input.text, sections, file, verdict, dialect)?;
        ast.assumptions.extend(doubts.into_iter().chain(layout.assumption));
        pass::add_rule(input, &mut ast);
        Ok(ast)
    })
}

#[cfg(test)]
mod tests {
    use super::Cache;
    use crate::{Options, Source, Span, read};

    /// Returns how many sections are read after typing before `place`.
    fn reads_after(source: &mut Source, place: &str, typed: &str) -> usize {
        let reads = |source: &Source| source.with_cache(|cache: &mut Cache| cache.layouts[0].reads);
        let (before, at) = (reads(source), source.rope().to_string().find(place).expect("the place"));
        source.edit(Span::empty(at), typed);
        read(source, &Options::default()).expect("a grammar");
        reads(source) - before
    }

    #[test]
    fn an_edit_reads_only_the_rules_that_it_bears_on() {
        let rule =
            |n: usize| format!("r{n} = \"k{n}\", {{ r{} }} | \"+\" ; (* note {n} *)\n", (n + 1) % 2000);
        let mut source = Source::new(&String::from_iter((0..2000).map(rule)));
        read(&source, &Options::default()).expect("a grammar");
        let edits = [
            ("note 1000 ", "x"),
            ("k700\"", "x"),
            (", { r1501 }", " @"),
            ("r300 = ", "\n"),
            (" = \"k900\"", "x"),
        ];
        for (place, typed) in edits {
            assert!((1..20).contains(&reads_after(&mut source, place, typed)), "{place}");
        }
    }
}
