//! Prints the model back to text, in the file's own spelling.
//!
//! A rewrite is printed, read again, and compared with its draft. So a bug in printing, or a new text that is detected
//! as another dialect, can refuse a rewrite but never change a language.

mod comments;
mod define;
mod edits;
mod expression;
mod guard;
mod moving;
mod names;
mod rule;
mod show;
mod style;
mod verify;

use bnf_ls_grammar::RuleId;
use bnf_ls_grammar::rewrite::{Draft, Form};

use crate::base::directive::PREFIX;
use crate::base::{Reading, Style, Unwritable};
use crate::text::{Span, TextEdit};
use expression::Printer;
use names::Names;

pub struct Rewritten {
    /// The edits are sorted and do not overlap.
    pub edits: Vec<TextEdit>,
    /// The spellings of the added rules.
    pub added: Vec<String>,
    /// The name of the draft's start. Which rule the text starts at is for the caller to check.
    pub start: String,
    /// The edited text, read again and found to say just what the draft says.
    pub reading: Reading,
}

impl Reading {
    /// Returns which EBNF operators this file can write.
    pub fn form(&self) -> Form {
        self.style().form()
    }

    /// Tells [`Draft::prune`] whether a rule must stay even when a rewrite leaves it unused.
    pub fn must_keep(&self, rule: RuleId) -> bool {
        self.style().mentioned.contains(&rule)
            || !self.is_own(rule)
            || self.style().declared.contains(&rule)
            || self.first_attachment_of(rule).is_some()
            || self.rules[rule].definitions.iter().any(|definition| self.has_error_in(definition.span))
    }

    /// Fails if the draft would lose, move or copy what the model leaves out, such as an action. It prints nothing.
    pub fn check_attachments(&self, draft: &Draft) -> Result<(), Unwritable> {
        guard::check(self, draft)?;
        (self.notation.check_rewrite)(self, draft)
    }

    /// Prints a draft of this grammar as edits. Fails if they would lose something or read back differently.
    pub fn write(&self, draft: &Draft) -> Result<Rewritten, Unwritable> {
        self.check_attachments(draft)?;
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
        // Setting one option can change how another is detected.
        for _ in 0..3 {
            let with_pin =
                self.settings_directive(&settings).into_iter().chain(edits.iter().cloned()).collect();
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
        Err(Unwritable::NoRoundTrip)
    }

    /// Returns the reading after edits to comments, or `None` if they change more than comments.
    pub fn with_comments_edited(&self, edits: &[TextEdit]) -> Option<Self> {
        if edits.windows(2).any(|pair| pair[1].span.start < pair[0].span.end) {
            return None;
        }
        let sets = bnf_ls_grammar::Sets::new(&self.grammar);
        let draft = Draft::new(&self.grammar, &sets, self.form());
        let new = self.reread(edits)?;
        verify::has_the_same_rules(self, &draft, &Names::new(self, &draft), &new).then_some(new)
    }

    /// Checks that the edited text says what the draft says. The error lists the settings that might fix it.
    fn check(&self, draft: &Draft, names: &Names, edits: Vec<TextEdit>) -> Result<Rewritten, Vec<String>> {
        let reading = self.reread(&edits).ok_or_else(Vec::new)?;
        if !verify::is_equivalent(self, draft, names, &reading) {
            return Err(self.pins_against(&reading, |name| name));
        }
        Ok(Rewritten { edits, added: names.added(), start: names.name(draft.start()).to_owned(), reading })
    }

    pub(crate) fn settings_directive(&self, settings: &[String]) -> Option<TextEdit> {
        let (pairs, verbs): (Vec<&str>, Vec<&str>) =
            settings.iter().map(String::as_str).partition(|pin| crate::base::directive::is_setting(pin));
        let pairs = Some(pairs.join(" ")).filter(|pairs| !pairs.is_empty());
        let lines = pairs.as_deref().into_iter().chain(verbs).map(|body| self.directive_at(0, body));
        lines.reduce(|above, below| TextEdit { text: above.text + &below.text, ..above })
    }

    /// Returns the edit that puts a directive on a line of its own, above the line that holds `offset`.
    pub fn directive_at(&self, offset: usize, body: &str) -> TextEdit {
        let (style, text) = (self.style(), &self.text);
        let mut start = crate::text::characters::line_start(text, offset);
        start += if start == 0 && text.starts_with('\u{feff}') { 3 } else { 0 };
        let indent = &text[start..text.len() - text[start..].trim_start_matches([' ', '\t']).len()];
        let (open, close) = style.comment;
        TextEdit {
            span: Span::empty(start),
            text: format!("{indent}{open} {PREFIX} {body}{close}{}", style.newline),
        }
    }

    pub(crate) fn epsilon_spelling(&self) -> &str {
        &self.style().epsilon
    }

    fn style(&self) -> &Style {
        self.style.get_or_init(|| Style::of(self))
    }
}
