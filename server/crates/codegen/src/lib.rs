//! Writes a recursive-descent parser in Python: a fixed runtime, a table of tokens, and a function for each rule.
//!
//! This crate is internal to `bnf-ls` and has no stable interface.

mod fitness;
mod functions;
mod lexer_rules;
mod patterns;
mod tables;
mod text;
mod ties;
mod tokens;

use bnf_ls_analysis::{Analysis, Code};

use self::functions::Functions;

const RUNTIME: &str = include_str!("runtime.py");

#[derive(Clone, Debug)]
pub struct Generated {
    pub code: String,
    /// Where the parser may accept less than the grammar says.
    pub notes: Vec<String>,
}

/// Why no parser can be generated.
#[derive(Clone, Debug, thiserror::Error)]
#[error("no parser is generated: {message}")]
pub struct Refusal {
    pub message: String,
    /// The codes of the findings behind it.
    pub causes: Vec<Code>,
    pub help: Option<&'static str>,
}

impl Refusal {
    fn new(message: String) -> Self {
        Self { message, causes: Vec::new(), help: None }
    }
}

/// Writes the parser of an LL(1) grammar, whatever its target.
pub fn python_parser(analysis: &Analysis) -> Result<Generated, Refusal> {
    let allowed = fitness::check(analysis)?;
    let tokens = tokens::describe(analysis)?;
    let (functions, start) = Functions::write(analysis, &tokens.kinds);
    let code = format!(
        r#"{RUNTIME}

{table}

{functions}def parse(text: str) -> Tree:
    return Parser(LEXER.tokens(text)).read_all({start})


if __name__ == "__main__":
    sys.exit(run(parse))
"#,
        table = tokens.table
    );
    let note = (!allowed.is_empty()).then(|| {
        format!("the allowed overlaps in {} take the first alternative", analysis.quote_rules(&allowed))
    });
    Ok(Generated {
        code,
        notes: note
            .into_iter()
            .chain(ties::undecided_tie(analysis))
            .chain(ties::other_cuts(analysis))
            .collect(),
    })
}
