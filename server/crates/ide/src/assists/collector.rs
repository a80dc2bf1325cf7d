//! Collects what the handlers offer, puts it in the order of a menu, and builds the edits of the assist that is chosen.

use bnf_ls_analysis::{Analysis, Code, RewriteError};
use bnf_ls_grammar::RuleId;
use bnf_ls_grammar::rewrite::{Draft, Form, Refusal};
use bnf_ls_syntax::{Span, TextEdit};
use rustc_hash::FxHashSet;

use super::context::{Context, MAX_PER_HANDLER};
use super::id::{AssistId, AssistKind, AssistName, Subject};
use crate::fix::Rewrite;

/// One entry of an editor's code action menu.
pub struct Assist<'a> {
    pub id: AssistId,
    pub title: String,
    pub kind: AssistKind,
    /// Whether an editor may apply it without showing the menu.
    pub preferred: bool,
    /// Why it cannot be applied here, if it cannot.
    pub disabled: Option<String>,
    /// The code and span of the diagnostic that it removes.
    pub fixes: Option<(Code, Span)>,
    analysis: &'a Analysis,
    change: Change<'a>,
}

/// Why an assist has no edits.
#[derive(Debug, thiserror::Error)]
pub enum AssistError {
    #[error("the text has changed, and this action no longer applies")]
    Outdated,
    #[error("it would change nothing")]
    NoChange,
    #[error(transparent)]
    Rewrite(#[from] RewriteError),
    /// The handler's own reason, in words for the user.
    #[error("{0}")]
    NotApplicable(String),
}

/// Describes an assist for the menu. A handler passes it to [`Assists`] together with the change.
pub(super) struct Offer {
    name: AssistName,
    subject: Subject,
    title: String,
    kind: AssistKind,
    preferred: bool,
    fixes: Option<(Code, Span)>,
    options: RewriteOptions,
}

#[derive(Clone, Copy, Default)]
struct RewriteOptions {
    may_avoid_groups: bool,

    tidies_tokens: bool,
}

enum Change<'a> {
    /// An edit of the grammar model, which the printer turns into text.
    Rewrite {
        rewrite: Rewrite<'a>,
        options: RewriteOptions,
    },
    Edits(Box<dyn Fn() -> Result<Vec<TextEdit>, AssistError> + 'a>),
}

/// Collects the assists that the handlers offer for one request.
pub(super) struct Assists<'a> {
    analysis: &'a Analysis,
    selection: Span,
    kinds: Vec<AssistKind>,
    all: Vec<Assist<'a>>,
    ids: FxHashSet<AssistId>,
}

impl Offer {
    pub fn new(name: AssistName, subject: impl Into<Subject>, title: impl Into<String>) -> Self {
        let (subject, title) = (subject.into(), title.into());
        Self {
            name,
            subject,
            title,
            kind: AssistKind::Refactor,
            preferred: false,
            fixes: None,
            options: RewriteOptions::default(),
        }
    }

    pub fn kind(self, kind: AssistKind) -> Self {
        Self { kind, ..self }
    }

    /// Makes it the quick fix of a finding in a rule, if that finding is reported.
    pub fn fixing(self, analysis: &Analysis, rule: RuleId, finding: impl Into<Option<(Code, Span)>>) -> Self {
        match finding.into().filter(|&(code, _)| analysis.reports(code) && !analysis.allows(code, rule)) {
            Some(finding) => self.for_finding(finding),
            None => self,
        }
    }

    /// Makes it the quick fix of a finding that is known to be reported.
    pub fn for_finding(self, finding: (Code, Span)) -> Self {
        Self { kind: AssistKind::QuickFix, fixes: Some(finding), ..self }
    }

    /// Lets an editor apply the fix unasked. That suits one that keeps the meaning and removes its finding for good.
    pub fn preferred(self) -> Self {
        Self { preferred: self.fixes.is_some(), ..self }
    }

    /// Lets the rewrite fall back on new rules if its groups cannot be written: where brackets may also be terminals,
    /// a new group can read back as something else.
    pub fn may_avoid_groups(mut self) -> Self {
        self.options.may_avoid_groups = true;
        self
    }

    /// Offers the rewrite inside a token too. Others are for a parser's sake, and leave tokens as they are.
    pub fn tidies_tokens(mut self) -> Self {
        self.options.tidies_tokens = true;
        self
    }
}

impl<'a> Assists<'a> {
    pub fn new(context: &Context<'a>) -> Self {
        let Context { analysis, selection, kinds, .. } = context;
        Self {
            analysis,
            selection: *selection,
            kinds: kinds.clone(),
            all: Vec::new(),
            ids: FxHashSet::default(),
        }
    }

    /// Adds an assist that edits the grammar model. It is disabled if the rewrite refuses or changes nothing.
    pub fn add_rewrite(&mut self, offer: Offer, rewrite: impl Fn(&mut Draft) -> Result<(), Refusal> + 'a) {
        let change = Change::Rewrite { rewrite: Box::new(rewrite), options: offer.options };
        self.add(offer, change, None);
    }

    /// Adds an assist that writes its own edits.
    pub fn add_edits(&mut self, offer: Offer, edits: impl Fn() -> Result<Vec<TextEdit>, AssistError> + 'a) {
        self.add(offer, Change::Edits(Box::new(edits)), None);
    }

    /// Adds an assist that a user would expect here, with the reason why it cannot be done.
    pub fn add_disabled(&mut self, offer: Offer, reason: impl Into<String>) {
        let reason = reason.into();
        let disabled = Some(reason.clone());
        self.add(
            offer,
            Change::Edits(Box::new(move || Err(AssistError::NotApplicable(reason.clone())))),
            disabled,
        );
    }

    /// Returns whether a rewrite that has been added so far removes the finding.
    pub fn has_fix_for(&self, finding: (Code, Span)) -> bool {
        self.all.iter().filter(|assist| assist.fixes == Some(finding)).any(|assist| match &assist.change {
            Change::Rewrite { rewrite, options } => try_out(self.analysis, rewrite, *options) == Some(Ok(())),
            Change::Edits(_) => false,
        })
    }

    /// Returns the menu. Each rewrite is tried on the model, but nothing is printed.
    pub fn finish(mut self) -> Vec<Assist<'a>> {
        let is_fix_here = |assist: &Assist| {
            !matches!(assist.id.name, AssistName::Allow | AssistName::Set | AssistName::SwitchToken)
                && assist.fixes.is_some_and(|(_, finding)| finding.touches(self.selection))
        };
        self.all.sort_by_key(|assist| (!is_fix_here(assist), !(is_fix_here(assist) && assist.preferred)));
        let mut tried = 0;
        self.all.retain_mut(|assist| {
            let Change::Rewrite { rewrite, options } = &assist.change else { return true };
            tried += 1;
            if tried > MAX_PER_HANDLER {
                return false;
            }
            let Some(disabled) = try_out(self.analysis, rewrite, *options) else { return false };
            assist.disabled = disabled.err();
            assist.preferred &= assist.disabled.is_none();
            true
        });
        self.all.sort_by_key(|assist| (assist.disabled.is_some(), assist.kind == AssistKind::FixAll));
        self.all
    }

    /// Builds the edits of the collected assist that has this id.
    pub fn resolve(self, id: &AssistId) -> Result<Vec<TextEdit>, AssistError> {
        self.all.iter().find(|assist| assist.id == *id).ok_or(AssistError::Outdated)?.edits()
    }

    fn add(&mut self, offer: Offer, change: Change<'a>, disabled: Option<String>) {
        let Offer { name, subject, title, kind, preferred, fixes, .. } = offer;
        let (id, analysis) = (AssistId::new(name, subject, self.selection), self.analysis);
        if self.kinds.contains(&kind) && self.ids.insert(id.clone()) {
            self.all.push(Assist { id, title, kind, preferred, disabled, fixes, analysis, change });
        }
    }
}

/// Runs a rewrite on the model. Returns `None` if it is not to be listed, and an error if it is to be disabled.
fn try_out(analysis: &Analysis, rewrite: &Rewrite, options: RewriteOptions) -> Option<Result<(), String>> {
    let mut draft = analysis.draft();
    Some(match rewrite(&mut draft) {
        Ok(()) if analysis.opens_token(&draft) && !options.tidies_tokens => return None,
        Ok(()) if draft.is_unchanged() => Err(AssistError::NoChange.to_string()),
        Ok(()) => analysis.check(draft).map_err(|error| error.to_string()),
        Err(refusal) => Err(analysis.explain(refusal).to_string()),
    })
}

impl Assist<'_> {
    /// Builds and verifies the edits. This prints the grammar and reads it again.
    pub fn edits(&self) -> Result<Vec<TextEdit>, AssistError> {
        let (rewrite, may_avoid_groups) = match &self.change {
            Change::Edits(edits) => return edits(),
            Change::Rewrite { rewrite, options } => (rewrite, options.may_avoid_groups),
        };
        let edits_in = |form: Form| {
            let mut draft = self.analysis.draft();
            draft.form = form;
            rewrite(&mut draft).map_err(|refusal| self.analysis.explain(refusal))?;
            if draft.is_unchanged() {
                return Err(AssistError::NoChange);
            }
            Ok(self.analysis.edits_for(draft)?)
        };
        let form = self.analysis.reading.form();
        match edits_in(form) {
            Err(error) if may_avoid_groups && form != Form::PLAIN => edits_in(Form::PLAIN).map_err(|_| error),
            outcome => outcome,
        }
    }
}
