//! The text that each terminal stands for.

use bnf_ls_grammar::{Grammar, IdVec, Node, RuleId, TerminalId};
use bnf_ls_syntax::{Reading, TerminalKind};

use super::defaults::Defaults;
use super::{Pattern, TokenDirectives};

#[derive(Clone, Debug, Default)]
pub struct Spelling {
    pub literals: Vec<String>,
    /// The names of the terminal, each of which also matches as text.
    pub names: Vec<String>,
    pub pattern: Option<(Pattern, Rank)>,
}

/// The priority among matches of one length: the least wins, and equal ones are all offered to the parser.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rank {
    Literal,
    Name,
    /// The pattern of the `token` directive at this offset.
    Directive(usize),
    /// A default pattern, or a regular expression in a rule.
    Pattern,
    Class,
}

/// Returns whether the start is a lexer rule. Then each character is a token.
pub(super) fn starts_in_lexer(reading: &Reading) -> bool {
    reading.lexicon.rule(reading.grammar.start()).is_some()
}

/// Finds what each terminal matches. A `token` directive wins over a pattern in the rule, and that over a default.
pub(super) fn spellings(reading: &Reading, directives: &TokenDirectives) -> IdVec<TerminalId, Spelling> {
    if starts_in_lexer(reading) {
        return IdVec::filled(Spelling::default(), reading.terminals.len());
    }
    let names = names_of_terminals(reading);
    let mut defaults = Defaults::new(names.values().flatten());
    let mut has_rule = IdVec::filled(false, names.len());
    for token in reading.lexicon.rules.iter().filter_map(|rule| rule.token) {
        has_rule[token] = true;
    }
    let spelling = |(terminal, names): (TerminalId, &Vec<String>)| {
        let text = &reading.terminals[terminal];
        let literals = Vec::from_iter(reading.literal_text(terminal));
        let given = directives.patterns.get(&terminal);
        let pattern = given.map(|(pattern, at)| (pattern.clone(), Rank::Directive(*at))).or_else(|| {
            let written = regex_in(&text.value).filter(|_| text.kind == TerminalKind::Prose);
            // In `%token INT "int"`, the alias shows a keyword. In `%token NUM "number"`, it describes the token.
            let is_keyword = literals.iter().any(|alias| !Defaults::is_description(alias));
            let default = || names.iter().chain(&literals).find_map(|name| defaults.of(name));
            let takes_default = !names.is_empty() && !is_keyword && !has_rule[terminal];
            let pattern = written.and_then(|source| Pattern::new(source).ok());
            Some((pattern.or_else(|| takes_default.then(default)?)?, Rank::Pattern))
        });
        Spelling { literals, names: names.clone(), pattern }
    };
    names.iter().map(spelling).collect()
}

/// Returns the names of each terminal. A prose terminal also takes the name of a rule whose whole body it is.
pub(super) fn names_of_terminals(reading: &Reading) -> IdVec<TerminalId, Vec<String>> {
    let own = reading.terminals.values().map(|text| match text.kind {
        TerminalKind::Token | TerminalKind::Undefined if text.value.starts_with(['\'', '"']) => Vec::new(),
        TerminalKind::Token => vec![text.value.clone()],
        TerminalKind::Word | TerminalKind::Undefined | TerminalKind::Prose => {
            let mut names = vec![text.value.clone(), text.spelling.clone()];
            names.dedup();
            names
        }
        TerminalKind::End | TerminalKind::Literal | TerminalKind::Class | TerminalKind::TokenSet => {
            Vec::new()
        }
    });
    let mut names: IdVec<TerminalId, Vec<String>> = own.collect();
    let grammar = &reading.grammar;
    for rule in grammar.rules() {
        if let Some(terminal) = sole_terminal(grammar, rule)
            && reading.terminals[terminal].kind == TerminalKind::Prose
        {
            names[terminal].push(reading.rules[rule].name.clone());
        }
    }
    names
}

/// Returns the terminal that is the whole body of a rule, if there is one.
pub(crate) fn sole_terminal(grammar: &Grammar, rule: RuleId) -> Option<TerminalId> {
    let [only] = grammar.alternatives(rule) else { return None };
    let [item] = grammar.children(*only) else { return None };
    let Node::Terminal(terminal) = grammar.node(*item) else { return None };
    Some(terminal)
}

/// Returns the regular expression that a prose terminal such as `/[a-z]+/` holds. `/* … */` is a description.
fn regex_in(prose: &str) -> Option<&str> {
    let marks = [("/", "/"), ("r\"", "\""), ("r'", "'"), ("#\"", "\""), ("#'", "'")];
    let inside = |(open, close)| prose.strip_prefix(open)?.strip_suffix(close);
    marks.into_iter().find_map(inside).filter(|source| !source.starts_with('*'))
}
