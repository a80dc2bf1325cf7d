//! Changes a name. The result is read again, and must give the same model, node for node.

use bnf_ls_grammar::{Node, NodeId, Terminal};
use rustc_hash::FxHashSet;

use crate::base::{Named, Occurrence, Options, Reading, Role, TerminalKind, TerminalText};
use crate::read::read;
use crate::text::characters::{angle_brackets, fold, is_word};
use crate::text::{Siblings, Source, Span, TextEdit, apply_edits};

#[derive(Clone, Copy)]
pub struct Renaming<'a> {
    pub old: &'a str,
    pub new: &'a str,
}

impl Reading {
    /// Replaces the name wherever it stands, and checks nothing.
    pub fn replace_name(&self, Renaming { old, new }: Renaming) -> Vec<TextEdit> {
        let named = self.named(old);
        let edit = |occurrence: &Occurrence| {
            let span = self.name_in(*occurrence)?;
            let needs_brackets = occurrence.role == Role::InCode
                && !new.chars().all(is_word)
                && !self.text[..span.start].ends_with('[');
            let text = match angle_brackets(&self.text()[span]) {
                Some((open, close)) => format!("{open}{new}{close}"),
                None if needs_brackets => format!("[{new}]"),
                None => new.to_owned(),
            };
            Some(TextEdit { span, text })
        };
        self.occurrences().iter().filter(|it| Some(it.named) == named).filter_map(edit).collect()
    }

    /// Returns a rename's edits, merged with the comment edits in `others`, and the new reading. It spaces glued
    /// symbols where needed, and adds a directive if the new text would be detected as another dialect. Returns `None`
    /// if the file cannot have this name and mean the same. `siblings` have their new texts.
    pub fn rename(
        &self,
        renaming: Renaming,
        others: &[TextEdit],
        siblings: &Siblings,
    ) -> Option<(Vec<TextEdit>, Reading)> {
        let names = self.replace_name(renaming);
        let options = Options { siblings: siblings.clone(), ..self.options.clone() };
        let attempt = |spaces: &[TextEdit], settings: &[String]| {
            let pin = self.settings_directive(settings);
            let mut edits: Vec<_> = pin.iter().chain(spaces).chain(&names).chain(others).cloned().collect();
            edits.sort_by_key(|edit| edit.span);
            let new =
                read(&Source::new(&apply_edits(&self.text, &edits)), &options).map_err(|_| Vec::new())?;
            if self.differs_only_by(renaming, &new) {
                Ok((edits, new))
            } else {
                Err(self.pins_against(&new, |name| if name == renaming.old { renaming.new } else { name }))
            }
        };
        let spacings = self.spacings(&names, renaming.new);
        if let Some(renamed) = spacings.iter().find_map(|spaces| attempt(spaces, &[]).ok()) {
            return Some(renamed);
        }
        // Setting one option can change how another is detected.
        let mut settings = Vec::new();
        for _ in 0..4 {
            match attempt(spacings.last()?, &settings) {
                Ok(renamed) => return Some(renamed),
                Err(shifted) if shifted.is_empty() => break,
                Err(shifted) => settings.extend(shifted),
            }
        }
        None
    }

    /// Returns the ways to separate the symbols that touch, from the least change to the most.
    fn spacings(&self, names: &[TextEdit], new: &str) -> Vec<Vec<TextEdit>> {
        let grammar = &self.grammar;
        let renamed: FxHashSet<Span> = names.iter().map(|edit| edit.span).collect();
        let sequences = || grammar.nodes().filter(|&node| grammar.node(node) == Node::Sequence);
        let holds_name =
            |&node: &NodeId| grammar.children(node).iter().any(|&it| renamed.contains(&self.span(it)));
        let runs_into_word = |span: &Span| {
            self.text[..span.start].ends_with(is_word) || self.text[span.end..].starts_with(is_word)
        };
        let is_letter = new.trim_end_matches(|c| fold(c) == '\'').chars().count() == 1;
        let stays_readable = is_letter || !renamed.iter().any(runs_into_word);
        let mut spacings = Vec::from_iter(stays_readable.then(Vec::new));
        // Only the reader of the BNF family splits glued symbols.
        if self.notation.reader.is_none() || spacings.is_empty() {
            spacings.extend([self.spaces_in(sequences().filter(holds_name)), self.spaces_in(sequences())]);
        }
        spacings.dedup();
        spacings
    }

    fn spaces_in(&self, sequences: impl Iterator<Item = NodeId>) -> Vec<TextEdit> {
        let pairs = sequences.flat_map(|node| self.grammar.children(node).windows(2));
        let spans = pairs.map(|pair| (self.span(pair[0]), self.span(pair[1])));
        let touching =
            spans.filter(|(one, next)| one.end == next.start && !one.is_empty() && !next.is_empty());
        touching.map(|(one, _)| TextEdit { span: Span::empty(one.end), text: " ".to_owned() }).collect()
    }

    fn differs_only_by(&self, renaming: Renaming, new: &Self) -> bool {
        let (renamed, old_grammar) = (self.named(renaming.old), &self.grammar);
        let is_token_of_renamed = |id| matches!(renamed, Some(Named::Rule(rule)) if self.lexicon.rule(rule).is_some_and(|it| it.token == Some(id)));
        let rule_is_same = |rule| {
            let is_renamed = renamed == Some(Named::Rule(rule));
            new.rules[rule].name == if is_renamed { renaming.new } else { &self.rules[rule].name }
        };
        let terminal_is_same = |id| {
            let (before, after): (&TerminalText, _) = (&self.terminals[id], &new.terminals[id]);
            let is_bare = |kind| matches!(kind, TerminalKind::Word | TerminalKind::Undefined);
            let is_renamed = renamed == Some(Named::Terminal(id)) || is_token_of_renamed(id);
            let has_value = match &old_grammar.terminals()[id] {
                _ if is_renamed => after.value == renaming.new,
                set @ Terminal::AnyOf(_) => *set == new.grammar.terminals()[id],
                _ => after.value == before.value,
            };
            has_value && (before.kind == after.kind || is_bare(before.kind) && is_bare(after.kind))
        };
        let node_is_same = |node| {
            old_grammar.node(node) == new.grammar.node(node)
                && old_grammar.children(node) == new.grammar.children(node)
        };
        let sizes = |it: &Self| {
            let model = [it.grammar.nodes().len(), it.rules.len(), it.terminals.len(), it.mentions.len()];
            (
                it.notation,
                model,
                [it.errors.len(), it.skipped.len(), it.attachments.len(), it.occurrences().len()],
            )
        };
        sizes(self) == sizes(new)
            && self.comments.len() <= new.comments.len()
            && old_grammar.rules().all(rule_is_same)
            && self.terminals.ids().all(terminal_is_same)
            && old_grammar.nodes().all(node_is_same)
    }
}
