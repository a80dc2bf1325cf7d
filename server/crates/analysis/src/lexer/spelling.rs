//! The text that each terminal stands for.

use bnf_ls_grammar::{Grammar, IdVec, Node, RuleId, TerminalId};
use bnf_ls_syntax::{Reading, TerminalKind, is_all_capitals};

use super::char_grammar::CharGrammar;
use super::defaults::Defaults;
use super::visible::{Visible, starts_in_lexer};
use super::{Pattern, TokenDirectives, primitives};

#[derive(Clone, Debug, Default)]
pub struct Spelling {
    pub literals: Vec<String>,
    /// The names of the terminal, each of which also matches as text.
    pub names: Vec<String>,
    pub pattern: Option<(Pattern, Rank)>,
    /// Whether the literals and names match in either case.
    pub ignores_case: bool,
}

/// The priority among matches of one length: the least wins, and equal ones are all offered to the parser.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rank {
    /// A literal, or a token rule that is just fixed texts.
    Literal,
    Name,
    /// The pattern of the `token` directive at this offset.
    Directive(usize),
    /// A default pattern, a regular expression in a rule, or any other token rule.
    Pattern,
    /// A class, which joins any match of its length, or text that is skipped, which loses to any.
    Class,
}

/// Finds what each terminal matches. A `token` directive wins over a pattern in the rule, and that over a default.
pub(super) fn spellings(
    reading: &Reading,
    directives: &TokenDirectives,
    visible: &Visible,
    chars: Option<&CharGrammar>,
    keywords_ignore_case: bool,
) -> IdVec<TerminalId, Spelling> {
    let lexicon = &reading.lexicon;
    if lexicon.is_native && starts_in_lexer(reading) {
        return IdVec::filled(Spelling::default(), reading.terminals.len());
    }
    let names = names_of_terminals(reading);
    // A name in angle brackets is no keyword, whatever it is.
    let may_be_keyword =
        |id: TerminalId| visible.terminals[id] && !reading.terminals[id].spelling.starts_with('<');
    let mut defaults = Defaults::new(names.iter().filter(|it| may_be_keyword(it.0)).flat_map(|it| it.1));
    let mut roots = IdVec::filled(None, names.len());
    for root in chars.iter().flat_map(|chars| &chars.roots) {
        roots[root.token] = Some(root);
    }
    // Elsewhere, a name such as `NEWLINE` or `alpha` is abstract, and an input writes it out.
    let spells_characters = reading.is_over_characters || !lexicon.is_native && !lexicon.rules.is_empty();
    let is_left_open = left_open(reading);
    let written = |terminal: TerminalId| Pattern::new(reading.terminals[terminal].regex()?).ok();
    let spelling = |(terminal, names): (TerminalId, &Vec<String>)| {
        let given = directives.patterns.get(&terminal);
        let given = given.map(|(pattern, at)| (pattern.clone(), Rank::Directive(*at)));
        match (roots[terminal], chars) {
            _ if !visible.terminals[terminal] => Spelling::default(),
            // Where the automaton cannot spell all of a token rule, a pattern or else the rule's name stands in.
            (Some(root), Some(chars)) if !lexicon.is_native => {
                if !chars.properties[root.rule].is_partial {
                    return Spelling::default();
                }
                let rule = lexicon.rules[root.index].rule;
                let own = || sole_terminal(&reading.grammar, rule).and_then(written);
                let default = || defaults.of(&reading.rules[rule].name);
                let pattern = given.or_else(|| Some((own().or_else(default)?, Rank::Pattern)));
                let is_named = pattern.is_none() && lexicon.rules[root.index].reaches_parser();
                Spelling {
                    names: if is_named { names.clone() } else { Vec::new() },
                    pattern,
                    ..Spelling::default()
                }
            }
            (root, _) => {
                let literals = Vec::from_iter(reading.literal_text(terminal));
                // In `%token INT "int"`, the alias shows a keyword. In `%token NUM "number"`, it describes the token.
                let is_keyword = literals.iter().any(|alias| !Defaults::is_description(alias));
                let default = || names.iter().chain(&literals).find_map(|name| defaults.of(name));
                let takes_default = !names.is_empty() && !is_keyword && root.is_none();
                let own = || written(terminal).or_else(|| takes_default.then(default)?);
                let primitive = || {
                    let source = names.iter().find_map(|name| primitives::token_pattern_of(name));
                    Some((
                        Pattern::new(&source.filter(|_| spells_characters && is_left_open(terminal))?)
                            .ok()?,
                        Rank::Class,
                    ))
                };
                let pattern = given.or_else(|| Some((own()?, Rank::Pattern))).or_else(primitive);
                let ignores_case = keywords_ignore_case && pattern.is_none() && root.is_none();
                Spelling { literals, names: names.clone(), pattern, ignores_case }
            }
        }
    };
    names.iter().map(spelling).collect()
}

/// Returns a test for the terminals whose text the author leaves to a lexer. A bare word in capitals is one of them
/// where the file quotes its keywords.
pub(super) fn left_open(reading: &Reading) -> impl Fn(TerminalId) -> bool {
    let has_quotes =
        reading.terminals.values().any(|it| it.kind == TerminalKind::Literal && it.spelling != it.value);
    move |terminal| match reading.terminals[terminal].kind {
        TerminalKind::Prose | TerminalKind::Undefined | TerminalKind::Token => true,
        TerminalKind::Word => has_quotes && is_all_capitals(&reading.terminals[terminal].value),
        _ => false,
    }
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
