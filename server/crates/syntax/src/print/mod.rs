//! From the model back to text, in the file's own spelling.
//!
//! A rewrite is printed, read again, and compared with its draft. So a fault in printing, or a habit that the new
//! text no longer shows, can refuse a rewrite but never change a language.

mod characters;
mod comments;
mod define;
mod edits;
mod expression;
mod guard;
mod names;
mod rule;
mod show;
mod style;
mod verify;
mod yacc_guard;

use bnf_ls_grammar::RuleId;
use bnf_ls_grammar::rewrite::{Draft, Form};

use crate::directive::PREFIX;
use crate::{Notation, Reading, Source, Span, TextEdit, apply_edits, read};
pub(crate) use characters::{spell_character, spell_class};
use expression::Printer;
use names::Names;
use style::Style;

pub struct Rewritten {
    /// In order, and apart from each other.
    pub edits: Vec<TextEdit>,
    /// The spellings of the added rules.
    pub added: Vec<String>,
    /// The name of the draft's start. Which rule the text starts at is for the caller to check.
    pub start: String,
    /// The edited text, read again and found to say just what the draft says.
    pub reading: Reading,
}

/// Why a draft cannot be written in this file, in plain words.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unwritable(pub String);

impl Reading {
    /// What this file's notation can write.
    pub fn form(&self) -> Form {
        self.style().form()
    }

    /// Whether a rule must stay even when a rewrite leaves it without a use. For [`Draft::prune`].
    pub fn must_keep(&self, rule: RuleId) -> bool {
        self.style().mentioned.contains(&rule)
            || !self.is_own(rule)
            || self.style().declared.contains(&rule)
            || self.first_attachment_of(rule).is_some()
            || self.rules[rule].definitions.iter().any(|definition| self.has_error_in(definition.span))
    }

    /// The draft must be of this reading's grammar.
    pub fn write(&self, draft: &Draft) -> Result<Rewritten, Unwritable> {
        guard::check(self, draft)?;
        if self.notation == Notation::Yacc {
            yacc_guard::check(self, draft)?;
        }
        let names = Names::new(self, draft);
        if self.style().is_tight
            && let Ok(rewritten) =
                self.check(draft, &names, edits::edits(&Printer::tight(self, &names), draft))
        {
            return Ok(rewritten);
        }
        let edits = edits::edits(&Printer::spaced(self, &names), draft);
        let mut settings: Vec<String> = Vec::new();
        let glued = "symbols=glued".to_owned();
        // Each habit that is pinned can bring another to light.
        for _ in 0..3 {
            let with_pin = self.pin(&settings).into_iter().chain(edits.iter().cloned()).collect();
            match self.check(draft, &names, with_pin) {
                Ok(rewritten) => return Ok(rewritten),
                // Among spaced symbols, only the setting still splits `ab`.
                Err(shifted) if shifted.is_empty() && self.dialect.glued && !settings.contains(&glued) => {
                    settings.push(glued.clone())
                }
                Err(shifted) if shifted.is_empty() => break,
                Err(shifted) => settings.extend(shifted),
            }
        }
        Err(Unwritable(
            "this file's notation cannot say the result so that it reads back the same".to_owned(),
        ))
    }

    /// The reading after edits that add or remove comments. `None` if they change more than that.
    pub fn with_comments_edited(&self, edits: &[TextEdit]) -> Option<Self> {
        if edits.windows(2).any(|pair| pair[1].span.start < pair[0].span.end) {
            return None;
        }
        let sets = bnf_ls_grammar::Sets::new(&self.grammar);
        let draft = Draft::new(&self.grammar, &sets, self.form());
        let new = read(&Source::new(&apply_edits(&self.text, edits)), &self.options).ok()?;
        verify::has_the_same_rules(self, &draft, &Names::new(self, &draft), &new).then_some(new)
    }

    /// The error lists the habits that the new text no longer shows.
    fn check(&self, draft: &Draft, names: &Names, edits: Vec<TextEdit>) -> Result<Rewritten, Vec<String>> {
        let reading =
            read(&Source::new(&apply_edits(&self.text, &edits)), &self.options).map_err(|_| Vec::new())?;
        match verify::says_the_same(self, draft, names, &reading) {
            true => Ok(Rewritten {
                edits,
                added: names.added(),
                start: names.name(draft.start()).to_owned(),
                reading,
            }),
            false => Err(self.dialect.settings_against(&reading.dialect)),
        }
    }

    pub(crate) fn pin(&self, settings: &[String]) -> Option<TextEdit> {
        (!settings.is_empty()).then(|| self.directive_at(0, &settings.join(" ")))
    }

    /// The edit that puts a directive on a line of its own, above the line that holds `offset`.
    pub fn directive_at(&self, offset: usize, body: &str) -> TextEdit {
        let (style, text) = (self.style(), &self.text);
        let mut start = crate::characters::line_start(text, offset);
        start += if start == 0 && text.starts_with('\u{feff}') { 3 } else { 0 };
        let indent = &text[start..text.len() - text[start..].trim_start_matches([' ', '\t']).len()];
        let (open, close) = style.comment;
        TextEdit {
            span: Span::empty(start),
            text: format!("{indent}{open} {PREFIX} {body}{close}{}", style.newline),
        }
    }

    pub(crate) fn word_for_nothing(&self) -> &str {
        &self.style().epsilon
    }

    pub(crate) fn newline(&self) -> &str {
        self.style().newline
    }

    fn style(&self) -> &Style {
        self.style.get_or_init(|| Style::of(self))
    }
}

pub(crate) type LazyStyle = std::sync::OnceLock<Style>;
