//! Regular expressions for terminals, and the `token` directives that give them.

use bnf_ls_grammar::TerminalId;
use bnf_ls_syntax::Reading;
use regex_automata::meta::Regex;
use regex_automata::{Anchored, Input};
use rustc_hash::FxHashMap;

use super::spelling::names_of_terminals;
use crate::Span;
use crate::wording::quote;

#[derive(Clone, Debug)]
pub(crate) struct Pattern {
    /// In the syntax of the `regex` crate, without the slashes.
    pub source: String,
    regex: Regex,
}

impl Pattern {
    pub fn new(source: &str) -> Result<Self, String> {
        let regex = Regex::new(source).map_err(|error| {
            // The lines before the last repeat the pattern.
            let reason = error.syntax_error().map_or("it is too large".to_owned(), ToString::to_string);
            reason.lines().last().unwrap_or_default().trim_start_matches("error: ").to_owned()
        })?;
        Ok(Self { source: source.to_owned(), regex })
    }

    /// An empty match is none.
    pub fn length_at_start(&self, text: &str) -> Option<usize> {
        let found = self.regex.search_half(&Input::new(text).anchored(Anchored::Yes))?;
        Some(found.offset()).filter(|&length| length > 0)
    }
}

#[derive(Default)]
pub(crate) struct TokenDirectives {
    /// Each with the offset of its directive.
    pub patterns: FxHashMap<TerminalId, (Pattern, usize)>,
    terminals: Option<FxHashMap<String, Vec<TerminalId>>>,
}

impl TokenDirectives {
    /// `rest` is what follows the word `token`.
    pub fn take(&mut self, reading: &Reading, verb: Span, rest: Span) -> Result<(), (Span, String)> {
        let text = &reading.text()[rest];
        let opens = |&(at, _): &(usize, &str)| text[..at].ends_with(char::is_whitespace);
        let parts = text.match_indices('/').find(opens).and_then(|(slash, _)| {
            Some((text[..slash].trim_end(), slash, text[slash + 1..].strip_suffix('/')?))
        });
        let Some((name, slash, source)) = parts.filter(|(.., source)| !source.is_empty()) else {
            let problem = "`token` takes a name and a pattern, as in `token number /[0-9]+/`";
            return Err((verb.to(rest), problem.to_owned()));
        };
        let pattern = Pattern::new(source).map_err(|reason| {
            (Span::new(rest.start + slash, rest.end), format!("this is no regular expression: {reason}"))
        })?;
        let name_span = Span::new(rest.start, rest.start + name.len());
        let known = self.terminals.get_or_insert_with(|| by_name(reading));
        let Some(terminals) = known.get(name) else {
            let what = if reading.rule_named(name).is_some() { "a rule, not a" } else { "no" };
            return Err((name_span, format!("{} is {what} terminal of this grammar", quote(name))));
        };
        if terminals.iter().any(|terminal| self.patterns.contains_key(terminal)) {
            return Err((name_span, format!("{} already has a pattern; join the two with `|`", quote(name))));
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
