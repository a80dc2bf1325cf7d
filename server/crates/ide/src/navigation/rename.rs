//! Renames a rule or a named terminal in every file that shares it, or says why not.

use bnf_ls_syntax::{Named, Reading, Renaming, Role, TerminalKind};

use super::{Folder, Scope};
use crate::directives::edit::{self, as_value};
use crate::facts::Facts;
use crate::usage::{Usage, broken_stretches};
use crate::wording::quote;
use crate::{Analysis, Siblings, Source, Span, TextEdit, apply_edits, directives, start};

impl Folder<'_> {
    /// Where the name at the offset stands, and the name.
    pub fn prepare_rename(&self, offset: usize) -> Result<(Span, &str), String> {
        self.renameable(offset).map(|(span, name, _)| (span, name))
    }

    /// The edits of each file that changes. They are in order and apart from each other.
    pub fn rename(&self, offset: usize, typed: &str) -> Result<Vec<(usize, Vec<TextEdit>)>, String> {
        let (_, old, scope) = self.renameable(offset)?;
        let readers = || scope.readers.iter().filter_map(|&file| Some((file, self.facts(file)?)));
        let new = self.facts(0).ok_or(NO_NAME)?.reading.valid_name(old, typed)?;
        if new == old {
            return Ok(Vec::new());
        }
        for (file, Facts { reading, .. }) in readers() {
            if let Some(holder) = reading.holder_of(&new, reading.named(old)) {
                return Err(format!("{} is already the name of {holder}{}", quote(&new), self.in_file(file)));
            }
        }
        let renaming = Renaming { old, new: &new };
        let new_text = |(file, Facts { reading, .. }): (usize, &Facts)| {
            let text = apply_edits(reading.text(), &reading.replace_name(renaming));
            (self.0[file].0.to_owned(), Source::new(&text))
        };
        let texts: Vec<_> = readers().filter(|_| self.0.len() > 1).map(new_text).collect();
        let mut changes = Vec::new();
        for (file, facts) in readers() {
            let siblings = self.0[file].1.config.siblings.with_texts(texts.clone());
            let edits = renamed(facts, renaming, &siblings).ok_or_else(|| {
                let place = self.in_file(file);
                format!("{} would not be read as this one name{place}, or would change how other symbols are read", quote(&new))
            })?;
            changes.extend((!edits.is_empty()).then_some((file, edits)));
        }
        Ok(changes)
    }

    fn renameable(&self, offset: usize) -> Result<(Span, &str, Scope), String> {
        let (own, symbol) = self.facts(0).zip(self.symbol_at(offset)).ok_or(NO_NAME)?;
        let (reading, written) = (&own.reading, quote(&own.reading.text()[symbol.span]));
        let name = reading.name_of(symbol.named);
        let name =
            name.ok_or_else(|| format!("{written} is no name: to change it would change the language"))?;
        let span = reading.name_in(symbol);
        let span =
            span.ok_or_else(|| format!("{written} stands for {}; rename it at that name", quote(name)))?;
        reading.fixed_meaning(name).map_or(Ok(()), Err)?;
        let scope = self.scope(symbol.named);
        let writers =
            || scope.writers.iter().filter_map(|&(file, named)| Some((file, self.facts(file)?, named)));
        let is_defined = writers().any(|(_, facts, named)| {
            facts.occurrences_of(named).iter().any(|it| it.role == Role::Definition)
        });
        if !is_defined && is_from_elsewhere(self.0[0].1, reading, symbol.named) {
            return Err(format!("{} is defined in a file that cannot be read", quote(name)));
        }
        for (file, facts) in scope.readers.iter().filter_map(|&file| Some((file, self.facts(file)?))) {
            if let Some(at) = in_broken_text(facts, name) {
                let line = Source::new(&facts.reading.text()[..at]).rope().len_lines();
                let (name, place) = (quote(name), self.in_file(file));
                return Err(format!(
                    "line {line}{place} may use {name}, but has a syntax error; mend that first"
                ));
            }
        }
        Ok((span, name, scope))
    }

    fn in_file(&self, file: usize) -> String {
        if file == 0 { String::new() } else { format!(" in {}", quote(self.0[file].0)) }
    }
}

const NO_NAME: &str = "there is no rule or terminal here";

fn is_from_elsewhere(analysis: &Analysis, reading: &Reading, named: Named) -> bool {
    analysis.shares_names()
        && !matches!(named, Named::Terminal(id) if reading.terminals[id].kind == TerminalKind::Undefined)
}

/// A name can decide which rule is the start. Then a directive keeps it.
fn renamed(facts: &Facts, renaming: Renaming, siblings: &Siblings) -> Option<Vec<TextEdit>> {
    let (reading, named) = (&facts.reading, facts.reading.named(renaming.old));
    let mentions = directives::names::occurrences(reading).into_iter().filter(|it| Some(it.named) == named);
    let value = |span: Span| match reading.text()[..span.start].ends_with('=') {
        true => as_value(renaming.new),
        false => renaming.new.to_owned(),
    };
    let mut others: Vec<_> = mentions.map(|it| TextEdit { span: it.span, text: value(it.span) }).collect();
    let (edits, new) = reading.rename(renaming, &others, siblings)?;
    let start = facts.start.rule;
    let setting = facts.directives.settings.start.is_none().then_some(facts.settings.start.as_deref());
    let chosen = |setting| start::choose(&new, &Usage::new(&new, new.grammar.start()), setting);
    if setting.is_none_or(|setting| {
        chosen(setting).rule == start && chosen(setting).error.is_some() == facts.start.error.is_some()
    }) {
        return Some(edits);
    }
    others.push(edit::set(reading, &edit::start_setting(&new, start)));
    Some(reading.rename(renaming, &others, siblings)?.0)
}

/// Where the name stands in text that could not be read. A short one may be glued to its neighbours.
fn in_broken_text(facts: &Facts, name: &str) -> Option<usize> {
    let (reading, name) = (&facts.reading, name.to_ascii_lowercase());
    let is_word = |character: char| character.is_alphanumeric() || character == '_';
    broken_stretches(reading, &facts.usage.incomplete).into_iter().find_map(|stretch| {
        let text = reading.text()[stretch].to_ascii_lowercase();
        let stands_alone = |&at: &usize| {
            name.len() <= 2 || !text[..at].ends_with(is_word) && !text[at + name.len()..].starts_with(is_word)
        };
        let places = text.match_indices(&name).map(|(at, _)| at).filter(stands_alone);
        places.map(|at| Span::new(stretch.start + at, stretch.start + at + name.len())).find_map(|span| {
            let is_read = reading.occurrence_at(span.start).is_some_and(|it| it.span.contains(span));
            (!is_read && !facts.has_comment_in(span)).then_some(span.start)
        })
    })
}
