//! Copies two grammars onto one list of terminals, in which terminals with the same text are the same.

use bnf_ls_grammar::{
    CharSet, Grammar, GrammarBuilder, Id, IdVec, Node, NodeId, RuleId, Terminal, TerminalId,
};
use rustc_hash::FxHashMap;

use super::token_kinds::{TokenKind, by_name_note, is_only_named, named_tokens};
use crate::Analysis;
use crate::text::{list, quote};

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Text {
    Word(String),
    Chars(CharSet),
}

/// What takes the place of a terminal in the copy.
#[derive(Clone)]
enum Expansion {
    Sequence(Vec<TerminalId>),
    Choice(Vec<TerminalId>),
    /// The token's own rule, which spells it out.
    Rule(RuleId),
}

/// Two grammars over the same terminals, so that their sentences can be compared.
pub(super) struct SharedTerminals {
    pub grammars: [Grammar; 2],
    /// The text of each shared terminal, with the first terminal of each original grammar that has exactly that text.
    pub texts: IdVec<TerminalId, (Text, [Option<TerminalId>; 2])>,
    /// Whether either grammar is over characters. Then the tokens of both are split into characters.
    pub is_of_characters: bool,
    /// What is left out of each grammar's tokens.
    pub notes: [Vec<String>; 2],
}

impl SharedTerminals {
    /// Matches terminals by their literals and names. A token rule that has no counterpart is spelled out.
    pub fn by_spelling(pair: [&Analysis; 2]) -> Self {
        let is_of_characters = pair.iter().any(|analysis| analysis.is_of_characters());
        let mut texts: IdVec<TerminalId, _> = vec![(Text::Word(String::new()), [None; 2])].into();
        let (mut ids, mut notes) = (FxHashMap::default(), [Vec::new(), Vec::new()]);
        let expansions = [0, 1].map(|side| {
            let mut expansions = IdVec::default();
            for (terminal, text) in
                texts_of(pair[side], pair[1 - side], &mut notes[side]).into_iter().enumerate()
            {
                let expansion = match text {
                    Err(rule) => {
                        expansions.push(Expansion::Rule(rule));
                        continue;
                    }
                    Ok(Some(Text::Word(word))) if is_of_characters || word.chars().count() == 1 => {
                        word.chars().map(|it| Text::Chars(CharSet::of(it.into()))).collect()
                    }
                    Ok(other) => Vec::from_iter(other),
                };
                let mut intern = |text| {
                    *ids.entry(text).or_insert_with_key(|text: &Text| texts.push((text.clone(), [None; 2])))
                };
                let expansion = Vec::from_iter(expansion.into_iter().map(&mut intern));
                if let [only] = expansion[..] {
                    texts[only].1[side].get_or_insert(TerminalId::new(terminal));
                }
                expansions.push(Expansion::Sequence(expansion));
            }
            expansions
        });
        Self { grammars: copies(pair, &texts, expansions), texts, is_of_characters, notes }
    }

    /// Has one terminal for each kind of text, in their order. A token becomes the choice of its kinds.
    pub fn by_kind(pair: [&Analysis; 2], kinds: &[TokenKind], notes: [Vec<String>; 2]) -> Self {
        let mut texts: IdVec<TerminalId, _> = vec![(Text::Word(String::new()), [None; 2])].into();
        let mut choices =
            pair.map(|it| IdVec::<TerminalId, _>::filled(Vec::new(), it.reading.terminals.len()));
        for kind in kinds {
            let id = texts.push((
                Text::Word(kind.text.clone()),
                kind.terminals.each_ref().map(|it| it.first().copied()),
            ));
            for (own, choices) in kind.terminals.iter().zip(&mut choices) {
                own.iter().for_each(|&terminal| choices[terminal].push(id));
            }
        }
        let expansions = choices.map(|choices| {
            let mut expansions: IdVec<TerminalId, _> =
                choices.values().cloned().map(Expansion::Choice).collect();
            expansions[TerminalId::END] = Expansion::Sequence(Vec::new());
            expansions
        });
        Self { grammars: copies(pair, &texts, expansions), texts, is_of_characters: false, notes }
    }
}

/// Returns the text of each terminal, or else the rule that spells it out. A token's text is its literal, unless the
/// other grammar knows it only by name.
fn texts_of(
    analysis: &Analysis,
    other: &Analysis,
    notes: &mut Vec<String>,
) -> Vec<Result<Option<Text>, RuleId>> {
    let theirs: FxHashMap<&str, TerminalId> =
        other.reading.terminals.iter().map(|(id, text)| (&*text.value, id)).collect();
    let in_any_case = FxHashMap::from_iter(named_tokens(other).filter(|&(_, it)| is_only_named(other, it)));
    let (mut by_name, mut spelled_out) = (Vec::new(), Vec::new());
    let text = |(id, terminal): (TerminalId, &Terminal)| match terminal {
        _ if id == TerminalId::END => Ok(None),
        Terminal::AnyOf(_) => Ok(None),
        Terminal::Chars(chars) => Ok(Some(Text::Chars(chars.clone()))),
        Terminal::Token => {
            let (name, literal) = (&analysis.reading.terminals[id].value, analysis.literal_of_token(id));
            let rule = analysis.reading.lexicon.rule_of_token(id).filter(|rule| rule.reaches_parser());
            let namesake = theirs.get(&**name).filter(|&&it| other.literal_of_token(it).is_none());
            let namesake = namesake.or_else(|| {
                in_any_case.get(&name.to_lowercase()).filter(|_| rule.is_some() && literal.is_none())
            });
            if literal.is_none() && (namesake.is_some() || rule.is_none()) && !is_only_named(analysis, id) {
                by_name.push(id);
            }
            match (namesake, literal, rule) {
                (Some(&namesake), ..) => {
                    Ok(Some(Text::Word(other.reading.terminals[namesake].value.clone())))
                }
                (None, None, Some(rule)) => {
                    spelled_out.push(rule.rule);
                    Err(rule.rule)
                }
                (None, literal, _) => Ok(Some(Text::Word(literal.unwrap_or_else(|| name.clone())))),
            }
        }
    };
    let texts = analysis.grammar().terminals().iter().map(text).collect();
    notes.extend(by_name_note(analysis, by_name));
    if !spelled_out.is_empty() {
        let names = list(spelled_out.iter().map(|&rule| quote(&analysis.reading.rules[rule].spelling)));
        notes.push(format!("the other grammar has no token for {names}, so the rules are compared without blanks or longest match"));
    }
    texts
}

fn copies<T>(
    pair: [&Analysis; 2],
    texts: &IdVec<TerminalId, (Text, T)>,
    expansions: [IdVec<TerminalId, Expansion>; 2],
) -> [Grammar; 2] {
    [0, 1].map(|side| {
        let mut builder = GrammarBuilder::default();
        for (text, _) in texts.values().skip(1) {
            builder.terminal(match text {
                Text::Word(_) => Terminal::Token,
                Text::Chars(chars) => Terminal::Chars(chars.clone()),
            });
        }
        // Both copies need the same terminals, so each has the sets of both.
        let sets = expansions.each_ref().map(|expansions| {
            let set = |expansion: &Expansion| match expansion {
                Expansion::Choice(members) if members.len() == 1 => Expansion::Sequence(members.clone()),
                Expansion::Choice(members) if !members.is_empty() => {
                    Expansion::Sequence(vec![builder.terminal(Terminal::AnyOf(members.clone()))])
                }
                other => other.clone(),
            };
            expansions.values().map(set).collect()
        });
        copy(pair[side].grammar(), &sets[side], builder)
    })
}

fn copy(
    grammar: &Grammar,
    expansions: &IdVec<TerminalId, Expansion>,
    mut builder: GrammarBuilder,
) -> Grammar {
    let spell = |builder: &mut GrammarBuilder, terminal: TerminalId| {
        let items = match &expansions[terminal] {
            Expansion::Sequence(items) => {
                Vec::from_iter(items.iter().map(|&it| builder.node(Node::Terminal(it), &[])))
            }
            // Only the choice of nothing is left, which no sentence can hold.
            Expansion::Choice(_) => vec![builder.node(Node::Choice, &[])],
            Expansion::Rule(rule) => vec![builder.node(Node::Rule(*rule), &[])],
        };
        builder.node(Node::Sequence, &items)
    };
    let mut copies: IdVec<NodeId, NodeId> = IdVec::default();
    for node in grammar.nodes() {
        let children = Vec::from_iter(grammar.children(node).iter().map(|&child| copies[child]));
        copies.push(match grammar.node(node) {
            _ if grammar.parent(node).is_none() => {
                builder.rule(grammar.kind(grammar.rule_of(node)), &children)
            }
            Node::Terminal(terminal) => match &grammar.terminals()[terminal] {
                Terminal::AnyOf(members) => {
                    let members = Vec::from_iter(members.iter().map(|&member| spell(&mut builder, member)));
                    builder.node(Node::Choice, &members)
                }
                _ => spell(&mut builder, terminal),
            },
            other => builder.node(other, &children),
        });
    }
    let mut copy = builder.finish().expect("a grammar has a rule");
    copy.set_start(grammar.start());
    copy
}
