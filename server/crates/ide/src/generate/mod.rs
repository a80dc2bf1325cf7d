//! Writes a recursive-descent parser in Python: a fixed runtime, a table of tokens, and a function for each rule.

mod fitness;
mod functions;
mod lexer_rules;
mod patterns;
mod text;
mod tokens;

use self::functions::Functions;
use crate::{Analysis, Diagnostic, Source, Target};

const RUNTIME: &str = include_str!("runtime.py");

#[derive(Clone, Debug)]
pub struct Generated {
    pub code: String,
    /// Where the parser may accept less than the grammar says.
    pub notes: Vec<String>,
}

/// Why there is no parser.
#[derive(Clone, Debug)]
pub struct Refusal {
    pub message: String,
    /// The findings behind it, which the file's own target may not report.
    pub causes: Vec<Diagnostic>,
    pub help: Option<&'static str>,
}

impl Refusal {
    fn new(message: String) -> Self {
        Self { message, causes: Vec::new(), help: None }
    }
}

impl Analysis {
    pub fn python_parser(&self) -> Result<Generated, Refusal> {
        let facts = self.facts().ok_or_else(|| Refusal::new("this is no grammar".to_owned()))?;
        if facts.target != Target::Ll1 {
            // Other targets keep quiet about some causes.
            let mut config = self.config.clone();
            config.flags.target = Some(Target::Ll1);
            return Self::new(&Source::new(self.text()), &config).python_parser();
        }
        let settled = fitness::check(facts)?;
        let tokens = tokens::describe(facts)?;
        let (functions, start) = Functions::write(facts, &tokens.kinds);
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
        let note = (!settled.is_empty()).then(|| {
            format!("the allowed overlaps in {} take the first alternative", facts.quote_rules(&settled))
        });
        Ok(Generated { code, notes: Vec::from_iter(note) })
    }
}
