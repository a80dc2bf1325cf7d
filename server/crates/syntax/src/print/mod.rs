//! Prints the model back to text, in the file's own spelling.
//!
//! A rewrite is printed, read again, and compared with its draft. So a bug in printing, or a new text that is detected
//! as another dialect, can refuse a rewrite but never change a language.

mod block;
mod comments;
mod define;
mod edits;
mod expression;
mod guard;
mod layout;
mod moving;
mod names;
mod old_lines;
mod show;
mod style;
mod verify;

use bnf_ls_grammar::RuleId;
use bnf_ls_grammar::rewrite::{Draft, Form};

use crate::base::directive::PREFIX;
use crate::base::{Reading, Style, Unwritable};
use crate::text::{Span, TextEdit};
use expression::Printer;
use layout::Breaks;
use layout::conventions::Conventions;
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
        let (names, conventions) = (Names::new(self, draft), Conventions::of(self));
        let mut tried: Vec<Vec<TextEdit>> = Vec::new();
        // A long line is better than a directive.
        for breaks in [Breaks::Anywhere, Breaks::AtBars, Breaks::AsBefore] {
            for is_tight in [true, false].into_iter().filter(|&it| !it || self.style().is_tight) {
                let printer = Printer { breaks, is_tight, ..Printer::new(self, &conventions, &names) };
                let edits = edits::edits(&printer, draft);
                if tried.contains(&edits) {
                    continue;
                }
                match self.check(draft, &names, edits.clone()) {
                    Ok(rewritten) => return Ok(rewritten),
                    Err(_) if is_tight => {}
                    Err(_) => tried.push(edits),
                }
            }
        }
        tried.iter().find_map(|edits| self.pinned(draft, &names, edits)).ok_or(Unwritable::NoRoundTrip)
    }

    /// Adds the fewest directives with which the edited text says what the draft says.
    fn pinned(&self, draft: &Draft, names: &Names, edits: &[TextEdit]) -> Option<Rewritten> {
        /// Setting one option can change how another is detected.
        const MAX_ROUNDS: usize = 4;
        let check = |settings: &[String]| {
            self.check(
                draft,
                names,
                self.settings_directive(settings).into_iter().chain(edits.iter().cloned()).collect(),
            )
        };
        let (mut settings, mut outcome) = (Vec::new(), check(&[]));
        for _ in 0..MAX_ROUNDS {
            let Err(shifted) = &mut outcome else { break };
            // Among spaced symbols, only the setting still splits `ab`.
            if shifted.is_empty() && self.dialect.glued {
                shifted.push("symbols=glued".to_owned());
            }
            shifted.retain(|setting| !settings.contains(setting));
            if shifted.is_empty() {
                return None;
            }
            settings.append(shifted);
            outcome = check(&settings);
        }
        let mut rewritten = outcome.ok()?;
        // Most of what shifted only followed from one choice.
        for index in (0..settings.len()).rev() {
            let fewer = [&settings[..index], &settings[index + 1..]].concat();
            if !fewer.is_empty()
                && let Ok(with_fewer) = check(&fewer)
            {
                (settings, rewritten) = (fewer, with_fewer);
            }
        }
        Some(rewritten)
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
