//! Copies two grammars onto one list of terminals, in which terminals with the same text are the same.

use bnf_ls_grammar::{CharSet, Grammar, GrammarBuilder, Id, IdVec, Node, NodeId, Terminal, TerminalId};
use rustc_hash::FxHashMap;

use crate::Analysis;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Text {
    Word(String),
    Chars(CharSet),
}

/// Two grammars over the same terminals, so that their sentences can be compared.
pub(super) struct SharedTerminals {
    pub grammars: [Grammar; 2],
    /// The text of each shared terminal, with the first terminal of each original grammar that has exactly that text.
    pub texts: IdVec<TerminalId, (Text, [Option<TerminalId>; 2])>,
    /// Whether either grammar is over characters. Then the tokens of both are split into characters.
    pub is_of_characters: bool,
}

impl SharedTerminals {
    pub fn new(pair: [&Analysis; 2]) -> Self {
        let is_of_characters = pair.iter().any(|analysis| analysis.is_of_characters());
        let mut texts: IdVec<TerminalId, _> = vec![(Text::Word(String::new()), [None; 2])].into();
        let mut ids = FxHashMap::default();
        let expansions = [0, 1].map(|side| {
            let mut expansions: IdVec<TerminalId, Vec<TerminalId>> = IdVec::default();
            for (terminal, text) in texts_of(pair[side], pair[1 - side]).into_iter().enumerate() {
                let expansion = match text {
                    Some(Text::Word(word)) if is_of_characters || word.chars().count() == 1 => {
                        word.chars().map(|it| Text::Chars(CharSet::of(it.into()))).collect()
                    }
                    other => Vec::from_iter(other),
                };
                let mut intern = |text| {
                    *ids.entry(text).or_insert_with_key(|text: &Text| texts.push((text.clone(), [None; 2])))
                };
                let expansion = Vec::from_iter(expansion.into_iter().map(&mut intern));
                if let [only] = expansion[..] {
                    texts[only].1[side].get_or_insert(TerminalId::new(terminal));
                }
                expansions.push(expansion);
            }
            expansions
        });
        let grammars = [0, 1].map(|side| {
            let mut builder = GrammarBuilder::default();
            for (text, _) in texts.values().skip(1) {
                builder.terminal(match text {
                    Text::Word(_) => Terminal::Token,
                    Text::Chars(chars) => Terminal::Chars(chars.clone()),
                });
            }
            copy(pair[side].grammar(), &expansions[side], builder)
        });
        Self { grammars, texts, is_of_characters }
    }
}

/// Returns the text of each terminal. A token's is its literal, unless the other grammar knows it only by name.
fn texts_of(analysis: &Analysis, other: &Analysis) -> Vec<Option<Text>> {
    let theirs: FxHashMap<&str, TerminalId> =
        other.reading.terminals.iter().map(|(id, text)| (&*text.value, id)).collect();
    let text = |(id, terminal): (TerminalId, &Terminal)| match terminal {
        _ if id == TerminalId::END => None,
        Terminal::AnyOf(_) => None,
        Terminal::Chars(chars) => Some(Text::Chars(chars.clone())),
        Terminal::Token => {
            let name = &analysis.reading.terminals[id].value;
            let is_only_named = theirs.get(&**name).is_some_and(|&it| other.literal_of_token(it).is_none());
            Some(Text::Word(
                analysis.literal_of_token(id).filter(|_| !is_only_named).unwrap_or_else(|| name.clone()),
            ))
        }
    };
    analysis.grammar().terminals().iter().map(text).collect()
}

fn copy(
    grammar: &Grammar,
    expansions: &IdVec<TerminalId, Vec<TerminalId>>,
    mut builder: GrammarBuilder,
) -> Grammar {
    let spell = |builder: &mut GrammarBuilder, terminal: TerminalId| {
        let expansion =
            Vec::from_iter(expansions[terminal].iter().map(|&it| builder.node(Node::Terminal(it), &[])));
        builder.node(Node::Sequence, &expansion)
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
