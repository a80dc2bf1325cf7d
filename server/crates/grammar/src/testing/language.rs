//! Lists every sentence up to a length, by growing each rule's language until nothing changes.

use std::collections::BTreeSet;

use crate::{Grammar, Id, IdVec, Node, NodeId, RuleId, TerminalId};

/// Sentences, with one `char` for each terminal.
pub type Language = BTreeSet<String>;

/// Lists each rule's sentences up to a length. `letters` gives the characters that a terminal stands for, so that two
/// grammars can be compared.
pub fn languages(
    grammar: &Grammar,
    max_length: usize,
    letters: impl Fn(TerminalId) -> Vec<char>,
) -> IdVec<RuleId, Language> {
    let mut known: IdVec<NodeId, Language> = IdVec::filled(Language::new(), grammar.nodes().len());
    let empty = || Language::from([String::new()]);
    loop {
        let mut grew = false;
        for node in grammar.nodes() {
            let children = grammar.children(node).iter().map(|&child| &known[child]);
            let language = match grammar.node(node) {
                Node::Terminal(terminal) => letters(terminal).into_iter().map(String::from).collect(),
                Node::Unknown => Language::new(),
                Node::Rule(rule) => known[grammar.body(rule)].clone(),
                Node::Choice => children.flatten().cloned().collect(),
                Node::Sequence | Node::Text | Node::Except => {
                    children.fold(empty(), |so_far, next| concatenate(&so_far, next, max_length))
                }
                Node::Repeat(count) => {
                    let (mut all, mut power) = (Language::new(), empty());
                    for times in 0..=count.max.unwrap_or(u32::MAX).min(count.min + max_length as u32) {
                        if times >= count.min {
                            all.extend(power.iter().cloned());
                        }
                        power = concatenate(&power, &known[grammar.children(node)[0]], max_length);
                    }
                    all
                }
            };
            grew |= language.len() > known[node].len();
            known[node] = language;
        }
        if !grew {
            return grammar.rules().map(|rule| known[grammar.body(rule)].clone()).collect();
        }
    }
}

/// Returns the letter that stands for a terminal or an atom in a test's sentences.
pub fn letter(id: impl Id) -> char {
    char::from(b'a' + id.index() as u8)
}

/// Calls [`languages`] with one [`letter`] for each terminal.
pub fn letter_languages(grammar: &Grammar, max_length: usize) -> IdVec<RuleId, Language> {
    languages(grammar, max_length, |terminal| vec![letter(terminal)])
}

fn concatenate(left: &Language, right: &Language, max_length: usize) -> Language {
    let mut by_length = vec![Vec::new(); max_length + 1];
    right.iter().for_each(|sentence| by_length[sentence.chars().count().min(max_length)].push(sentence));
    let fitting = |start: &String| {
        by_length.iter().take((max_length + 1).saturating_sub(start.chars().count())).flatten()
    };
    left.iter().flat_map(|start| fitting(start).map(move |end| format!("{start}{end}"))).collect()
}
