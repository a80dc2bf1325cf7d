//! Copies two grammars onto one list of terminals, in which terminals with the same text are the same.

use bnf_ls_grammar::{CharSet, Grammar, GrammarBuilder, Id, IdVec, Node, NodeId, Terminal, TerminalId};
use rustc_hash::FxHashMap;

use crate::Analysis;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Text {
    Word(String),
    Chars(CharSet),
}

pub(super) struct Common {
    pub grammars: [Grammar; 2],
    /// Each with the first terminal of each grammar that is just this.
    pub texts: IdVec<TerminalId, (Text, [Option<TerminalId>; 2])>,
    /// If either is made of characters, the other's tokens are spelled out too.
    pub is_of_characters: bool,
}

impl Common {
    pub fn new(pair: [&Analysis; 2]) -> Self {
        let is_of_characters = pair.iter().any(|analysis| analysis.is_of_characters());
        let mut texts: IdVec<TerminalId, _> = vec![(Text::Word(String::new()), [None; 2])].into();
        let mut ids = FxHashMap::default();
        let rows = [0, 1].map(|side| {
            let mut rows: IdVec<TerminalId, Vec<TerminalId>> = IdVec::default();
            for (terminal, text) in texts_of(pair[side], pair[1 - side]).into_iter().enumerate() {
                let row = match text {
                    Some(Text::Word(word)) if is_of_characters || word.chars().count() == 1 => {
                        word.chars().map(|it| Text::Chars(CharSet::of(it.into()))).collect()
                    }
                    other => Vec::from_iter(other),
                };
                let mut intern = |text| {
                    *ids.entry(text).or_insert_with_key(|text: &Text| texts.push((text.clone(), [None; 2])))
                };
                let row = Vec::from_iter(row.into_iter().map(&mut intern));
                if let [only] = row[..] {
                    texts[only].1[side].get_or_insert(TerminalId::new(terminal));
                }
                rows.push(row);
            }
            rows
        });
        let grammars = [0, 1].map(|side| {
            let mut builder = GrammarBuilder::default();
            for (text, _) in texts.values().skip(1) {
                builder.terminal(match text {
                    Text::Word(_) => Terminal::Token,
                    Text::Chars(chars) => Terminal::Chars(chars.clone()),
                });
            }
            copy(pair[side].grammar(), &rows[side], builder)
        });
        Self { grammars, texts, is_of_characters }
    }
}

/// A token goes by its literal, unless the other grammar knows it only by its name.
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
    rows: &IdVec<TerminalId, Vec<TerminalId>>,
    mut builder: GrammarBuilder,
) -> Grammar {
    let spell = |builder: &mut GrammarBuilder, terminal: TerminalId| {
        let row = Vec::from_iter(rows[terminal].iter().map(|&it| builder.node(Node::Terminal(it), &[])));
        builder.node(Node::Sequence, &row)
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
