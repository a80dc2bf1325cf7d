//! The `token` directives, which give terminals their patterns.

use bnf_ls_grammar::TerminalId;
use bnf_ls_syntax::{Reading, Span};
use rustc_hash::FxHashMap;

use super::pattern::{Pattern, PatternError};
use super::spelling::names_of_terminals;
use crate::text::quote;

#[derive(Debug, thiserror::Error)]
pub(crate) enum TokenDirectiveError {
    #[error("`token` takes a name and a pattern, as in `token number /[0-9]+/`")]
    Malformed,
    #[error(transparent)]
    Pattern(#[from] PatternError),
    #[error("{} is {} terminal of this grammar", quote(.name), if *.is_rule { "a rule, not a" } else { "no" })]
    NoTerminal { name: String, is_rule: bool },
    #[error("{} already has a pattern; join the two with `|`", quote(.0))]
    Repeated(String),
}

#[derive(Default)]
pub struct TokenDirectives {
    /// The pattern of each terminal that has one, with the offset of its directive.
    pub patterns: FxHashMap<TerminalId, (Pattern, usize)>,
    terminals: Option<FxHashMap<String, Vec<TerminalId>>>,
}

impl TokenDirectives {
    /// Records one directive. `verb` is the word `token`, and `rest` is what follows it.
    pub(crate) fn add(
        &mut self,
        reading: &Reading,
        verb: Span,
        rest: Span,
    ) -> Result<(), (Span, TokenDirectiveError)> {
        let text = &reading.text()[rest];
        let opens = |&(at, _): &(usize, &str)| text[..at].ends_with(char::is_whitespace);
        let parts = text.match_indices('/').find(opens).and_then(|(slash, _)| {
            Some((text[..slash].trim_end(), slash, text[slash + 1..].strip_suffix('/')?))
        });
        let Some((name, slash, source)) = parts.filter(|(.., source)| !source.is_empty()) else {
            return Err((verb.to(rest), TokenDirectiveError::Malformed));
        };
        let pattern =
            Pattern::new(source).map_err(|error| (Span::new(rest.start + slash, rest.end), error.into()))?;
        let name_span = Span::new(rest.start, rest.start + name.len());
        let known = self.terminals.get_or_insert_with(|| by_name(reading));
        let Some(terminals) = known.get(name) else {
            let is_rule = reading.rule_named(name).is_some();
            return Err((name_span, TokenDirectiveError::NoTerminal { name: name.to_owned(), is_rule }));
        };
        if terminals.iter().any(|terminal| self.patterns.contains_key(terminal)) {
            return Err((name_span, TokenDirectiveError::Repeated(name.to_owned())));
        }
        self.patterns.extend(terminals.iter().map(|&terminal| (terminal, (pattern.clone(), verb.start))));
        Ok(())
    }
}

fn by_name(reading: &Reading) -> FxHashMap<String, Vec<TerminalId>> {
    let mut terminals: FxHashMap<String, Vec<TerminalId>> = FxHashMap::default();
    for (terminal, names) in names_of_terminals(reading).iter() {
        for name in names {
            terminals.entry(name.clone()).or_default().push(terminal);
        }
    }
    // A literal can be named too, but never in place of a token of that name.
    for (terminal, text) in reading.terminals.iter().filter(|&(terminal, _)| terminal != TerminalId::END) {
        terminals.entry(text.spelling.clone()).or_insert_with(|| vec![terminal]);
    }
    terminals
}
