//! The directives with a pattern: `token NAME /…/` and `skip /…/`.

use bnf_ls_grammar::{RuleId, TerminalId};
use bnf_ls_syntax::{Reading, Span};
use rustc_hash::FxHashMap;

use super::pattern::{Pattern, PatternError};
use super::spelling::names_of_terminals;
use crate::text::quote;

#[derive(Debug, thiserror::Error)]
pub(crate) enum TokenDirectiveError {
    #[error("`token` takes a name and a pattern, as in `token number /[0-9]+/`")]
    Malformed,
    #[error("`skip` takes the name of a rule or a pattern, as in `skip /#.+/`")]
    MalformedSkip,
    #[error("nothing is skipped in a grammar over characters; write the skipped text into its rules")]
    SkipInCharacters,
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
    /// The same for fragments, which have no terminal.
    of_fragments: FxHashMap<RuleId, (Pattern, usize)>,
    /// The patterns of the `skip` directives.
    pub(super) skipped: Vec<Pattern>,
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
            let rule = reading.rule_named(name);
            let Some(fragment) =
                rule.filter(|&it| !reading.lexicon.is_native && reading.lexicon.rule(it).is_some())
            else {
                let error =
                    TokenDirectiveError::NoTerminal { name: name.to_owned(), is_rule: rule.is_some() };
                return Err((name_span, error));
            };
            if self.of_fragments.contains_key(&fragment) {
                return Err((name_span, TokenDirectiveError::Repeated(name.to_owned())));
            }
            self.of_fragments.insert(fragment, (pattern, verb.start));
            return Ok(());
        };
        if terminals.iter().any(|terminal| self.patterns.contains_key(terminal)) {
            return Err((name_span, TokenDirectiveError::Repeated(name.to_owned())));
        }
        self.patterns.extend(terminals.iter().map(|&terminal| (terminal, (pattern.clone(), verb.start))));
        Ok(())
    }

    /// Records one `skip` directive with a pattern.
    pub(crate) fn add_skip(
        &mut self,
        reading: &Reading,
        verb: Span,
        rest: Span,
    ) -> Result<(), (Span, TokenDirectiveError)> {
        let source = reading.text()[rest].strip_prefix('/').and_then(|it| it.strip_suffix('/'));
        let source =
            source.filter(|it| !it.is_empty()).ok_or((verb.to(rest), TokenDirectiveError::MalformedSkip))?;
        if reading.is_over_characters {
            return Err((verb.to(rest), TokenDirectiveError::SkipInCharacters));
        }
        self.skipped.push(Pattern::new(source).map_err(|error| (rest, error.into()))?);
        Ok(())
    }

    /// Returns the pattern that takes the place of a lexical rule's body. ANTLR's rules keep their bodies.
    pub(super) fn of_rule(&self, reading: &Reading, rule: RuleId) -> Option<&(Pattern, usize)> {
        match reading.lexicon.rule(rule).filter(|_| !reading.lexicon.is_native)?.token {
            Some(token) => self.patterns.get(&token),
            None => self.of_fragments.get(&rule),
        }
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
