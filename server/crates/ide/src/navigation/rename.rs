//! Renames a rule or a named terminal in every file that shares it, or says why not.

use bnf_ls_analysis::directives;
use bnf_ls_analysis::directives::edit::{self, as_value};
use bnf_ls_analysis::text::quote;
use bnf_ls_analysis::usage::{Usage, broken_stretches};
use bnf_ls_analysis::{Analysis, start};
use bnf_ls_syntax::{
    InvalidName, Named, Reading, Renaming, Role, Siblings, Source, Span, TerminalKind, TextEdit, apply_edits,
};

use super::{Folder, Scope, occurrences_of};
use crate::FileAnalysis;

/// Why a name cannot be changed. `place` names the file, unless it is the one that was asked about.
#[derive(Debug, thiserror::Error)]
pub enum RenameError {
    #[error("there is no rule or terminal here")]
    NoName,
    #[error("{} is no name: to change it would change the language", quote(.0))]
    Literal(String),
    #[error("{} stands for {}; rename it at that name", quote(.alias), quote(.name))]
    Alias { alias: String, name: String },
    #[error(transparent)]
    Invalid(#[from] InvalidName),
    #[error("{} is defined in a file that cannot be read", quote(.0))]
    DefinedElsewhere(String),
    #[error("line {line}{place} may use {}, but has a syntax error; mend that first", quote(.name))]
    InBrokenText { name: String, line: usize, place: String },
    #[error("{} is already the name of {holder}{place}", quote(.name))]
    Taken { name: String, holder: String, place: String },
    #[error("{} would not be read as this one name{place}, or would change how other symbols are read", quote(.name))]
    Misread { name: String, place: String },
}

impl Folder<'_> {
    /// Returns the span and the text of the name at the offset, or why it cannot be renamed.
    pub fn prepare_rename(&self, offset: usize) -> Result<(Span, &str), RenameError> {
        self.renameable(offset).map(|(span, name, _)| (span, name))
    }

    /// Returns the edits of each file that changes. They are in order and do not overlap.
    pub fn rename(&self, offset: usize, typed: &str) -> Result<Vec<(usize, Vec<TextEdit>)>, RenameError> {
        let (_, old, scope) = self.renameable(offset)?;
        let visible_in = || scope.visible_in.iter().filter_map(|&file| Some((file, self.analysis(file)?)));
        let new = self.analysis(0).ok_or(RenameError::NoName)?.reading.validate_name(old, typed)?;
        if new == old {
            return Ok(Vec::new());
        }
        for (file, Analysis { reading, .. }) in visible_in() {
            if let Some(holder) = reading.describe_name_clash(&new, reading.named(old)) {
                return Err(RenameError::Taken {
                    name: new,
                    holder: holder.to_string(),
                    place: self.in_file(file),
                });
            }
        }
        let renaming = Renaming { old, new: &new };
        let new_text = |(file, Analysis { reading, .. }): (usize, &Analysis)| {
            let text = apply_edits(reading.text(), &reading.replace_name(renaming));
            (self.0[file].0.to_owned(), Source::new(&text))
        };
        let texts: Vec<_> = visible_in().filter(|_| self.0.len() > 1).map(new_text).collect();
        let mut changes = Vec::new();
        for (file, analysis) in visible_in() {
            let siblings = self.0[file].1.config.siblings.with_texts(texts.clone());
            let edits = renamed(analysis, renaming, &siblings)
                .ok_or_else(|| RenameError::Misread { name: new.clone(), place: self.in_file(file) })?;
            changes.extend((!edits.is_empty()).then_some((file, edits)));
        }
        Ok(changes)
    }

    fn renameable(&self, offset: usize) -> Result<(Span, &str, Scope), RenameError> {
        let (own, symbol) = self.analysis(0).zip(self.symbol_at(offset)).ok_or(RenameError::NoName)?;
        let (reading, written) = (&own.reading, &own.reading.text()[symbol.span]);
        let name = reading.name_of(symbol.named);
        let name = name.ok_or_else(|| RenameError::Literal(written.to_owned()))?;
        let span = reading.name_in(symbol);
        let span =
            span.ok_or_else(|| RenameError::Alias { alias: written.to_owned(), name: name.to_owned() })?;
        reading.check_renamable(name)?;
        let scope = self.scope(symbol.named);
        let occurs_in =
            || scope.occurs_in.iter().filter_map(|&(file, named)| Some((file, self.analysis(file)?, named)));
        let is_defined = occurs_in().any(|(_, analysis, named)| {
            occurrences_of(analysis, named).iter().any(|it| it.role == Role::Definition)
        });
        if !is_defined && is_from_elsewhere(self.0[0].1, reading, symbol.named) {
            return Err(RenameError::DefinedElsewhere(name.to_owned()));
        }
        for (file, analysis) in scope.visible_in.iter().filter_map(|&file| Some((file, self.analysis(file)?)))
        {
            if let Some(at) = in_broken_text(analysis, name) {
                let line = Source::new(&analysis.reading.text()[..at]).rope().len_lines();
                return Err(RenameError::InBrokenText {
                    name: name.to_owned(),
                    line,
                    place: self.in_file(file),
                });
            }
        }
        Ok((span, name, scope))
    }

    fn in_file(&self, file: usize) -> String {
        if file == 0 { String::new() } else { format!(" in {}", quote(self.0[file].0)) }
    }
}

fn is_from_elsewhere(file: &FileAnalysis, reading: &Reading, named: Named) -> bool {
    file.shares_names()
        && !matches!(named, Named::Terminal(id) if reading.terminals[id].kind == TerminalKind::Undefined)
}

/// Returns the verified edits of one file. If the new name would change the start rule, a directive keeps it.
fn renamed(analysis: &Analysis, renaming: Renaming, siblings: &Siblings) -> Option<Vec<TextEdit>> {
    let (reading, named) = (&analysis.reading, analysis.reading.named(renaming.old));
    let mentions = directives::names::occurrences(reading).into_iter().filter(|it| Some(it.named) == named);
    let value = |span: Span| {
        if reading.text()[..span.start].ends_with('=') {
            as_value(renaming.new)
        } else {
            renaming.new.to_owned()
        }
    };
    let mut others: Vec<_> = mentions.map(|it| TextEdit { span: it.span, text: value(it.span) }).collect();
    let (edits, new) = reading.rename(renaming, &others, siblings)?;
    let start = analysis.start.rule;
    let setting = analysis.directives.settings.start.is_none().then_some(analysis.settings.start.as_deref());
    let chosen = |setting| start::choose(&new, &Usage::new(&new, new.grammar.start()), setting);
    if setting.is_none_or(|setting| {
        chosen(setting).rule == start && chosen(setting).error.is_some() == analysis.start.error.is_some()
    }) {
        return Some(edits);
    }
    others.push(edit::set(reading, &edit::start_setting(&new, start)));
    Some(reading.rename(renaming, &others, siblings)?.0)
}

/// Returns an offset at which the name appears in text that could not be read. A short name may be glued to others.
fn in_broken_text(analysis: &Analysis, name: &str) -> Option<usize> {
    let (reading, name) = (&analysis.reading, name.to_ascii_lowercase());
    let is_word = |character: char| character.is_alphanumeric() || character == '_';
    broken_stretches(reading, &analysis.usage.incomplete).into_iter().find_map(|stretch| {
        let text = reading.text()[stretch].to_ascii_lowercase();
        let stands_alone = |&at: &usize| {
            name.len() <= 2 || !text[..at].ends_with(is_word) && !text[at + name.len()..].starts_with(is_word)
        };
        let places = text.match_indices(&name).map(|(at, _)| at).filter(stands_alone);
        places.map(|at| Span::new(stretch.start + at, stretch.start + at + name.len())).find_map(|span| {
            let is_read = reading.occurrence_at(span.start).is_some_and(|it| it.span.contains(span));
            (!is_read && !analysis.has_comment_in(span)).then_some(span.start)
        })
    })
}
