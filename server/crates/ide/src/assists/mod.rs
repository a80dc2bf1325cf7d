//! Changes that are offered at a place in the text.
//!
//! Each assist has a file, which makes offers for the findings in some rules. An offer works out its change only
//! when asked to.

mod add_fresh_start;
mod correct_name;
mod declare_precedence;
mod define_rule;
mod extract_rule;
mod factor_hidden_prefix;
mod inline_rule;
mod left_factor;
pub(crate) mod make_ll1;
mod merge_heads;
mod precedence_cascade;
mod recursion_to_loop;
mod refactoring;
mod remove_duplicate_alternative;
mod remove_left_recursion;
mod remove_unreachable_rule;
mod split_dangling_else;
mod to_plain_bnf;
mod write_directive;

use bnf_ls_grammar::rewrite::{Draft, Refusal};
use bnf_ls_grammar::{Id, IdVec, RuleId};

pub(crate) use self::make_ll1::make_ll1;
use crate::facts::Facts;
use crate::{Code, Diagnostic, Span, TextEdit};

pub(crate) const GONE: &str = "the text has changed, and this action no longer applies";

/// A large selection can hold thousands of findings, and no menu shows them.
const MOST_OFFERS: usize = 24;
/// Writing a draft reads the whole file again. Past this many bytes, a draft that cannot be written shows that only
/// when it is resolved.
const MOST_BYTES_TRIED: usize = 1 << 20;

/// Whether each rule is asked about.
type Scope = IdVec<RuleId, bool>;
type Provider = for<'f> fn(&'f Facts, &Scope) -> Vec<Offer<'f>>;

const PROVIDERS: &[Provider] = &[
    remove_left_recursion::remove_left_recursion,
    left_factor::left_factor,
    factor_hidden_prefix::factor_hidden_prefix,
    declare_precedence::declare_precedence,
    precedence_cascade::precedence_cascade,
    split_dangling_else::split_dangling_else,
    correct_name::correct_name,
    remove_duplicate_alternative::remove_duplicate_alternative,
];

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Assist {
    pub id: AssistId,
    pub title: String,
    pub kind: AssistKind,
    pub preferred: bool,
    /// Why it cannot be done here.
    pub disabled: Option<String>,
    /// The diagnostic that it removes.
    pub fixes: Option<(Code, Span)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AssistKind {
    QuickFix,
    /// Any other rewrite, such as one for a finding that the target does not mind.
    Refactor,
    Inline,
    Extract,
    FixAll,
}

/// Names an assist within one version of a text. It survives `to_string` and `parse`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AssistId {
    name: String,
    rule: usize,
    /// Which of the rule's findings it is for. For a refactoring at the cursor, the two numbers are its span instead.
    place: usize,
}

struct Offer<'f> {
    id: AssistId,
    title: String,
    preferred: bool,
    /// `None` where the finding is not reported.
    fixes: Option<(Code, Span)>,
    change: Box<dyn Fn() -> Result<Change<'f>, Refusal> + 'f>,
}

enum Change<'f> {
    /// If it is unchanged, the offer came to nothing and is not shown.
    Draft(Box<Draft<'f>>),
    Edits(Vec<TextEdit>),
}

pub(crate) fn assists(facts: &Facts, diagnostics: &[Diagnostic], span: Span) -> Vec<Assist> {
    // A selected line ends where the next rule starts.
    let meets = |rule: Span| {
        if span.is_empty() { span.touches(rule) } else { span.start < rule.end && rule.start < span.end }
    };
    let rules = facts.reading.rules.values();
    let scope: Scope = rules
        .map(|rule| {
            rule.imported_from.is_none() && rule.definitions.iter().any(|definition| meets(definition.span))
        })
        .collect();
    let mut offers: Vec<Offer> = PROVIDERS.iter().flat_map(|provider| provider(facts, &scope)).collect();
    for offer in &mut offers {
        offer.fixes.take_if(|(code, _)| facts.allows(*code, RuleId::new(offer.id.rule)));
    }
    offers.sort_by_key(|offer| !offer.fixes.is_some_and(|(_, finding)| finding.touches(span)));
    offers.truncate(MOST_OFFERS);
    let mut assists = Vec::new();
    for Offer { id, title, preferred, fixes, change } in offers {
        let is_tried = (assists.len() + 1) * facts.reading.text().len() <= MOST_BYTES_TRIED;
        let disabled = match change() {
            Ok(Change::Draft(draft)) if draft.is_unchanged() => continue,
            Ok(Change::Draft(draft)) if is_tried => facts.write(*draft).err(),
            Ok(_) => None,
            Err(refusal) => Some(facts.explain(refusal)),
        };
        let kind = if fixes.is_some() { AssistKind::QuickFix } else { AssistKind::Refactor };
        let preferred = preferred && fixes.is_some() && disabled.is_none();
        assists.push(Assist { id, title, kind, preferred, disabled, fixes });
    }
    let (fixes, others): (Vec<_>, _) = refactoring::assists(facts, diagnostics, span, assists.len())
        .into_iter()
        .partition(|assist| assist.fixes.is_some());
    assists.extend(fixes);
    assists.extend(write_directive::write_directive(facts, diagnostics, &scope, span));
    assists.extend(others);
    assists.sort_by_key(|assist| assist.disabled.is_some());
    assists
}

pub(crate) fn resolve(facts: &Facts, id: &AssistId) -> Result<Vec<TextEdit>, String> {
    if let Some(outcome) = write_directive::resolve(facts, id).or_else(|| refactoring::resolve(facts, id)) {
        return outcome;
    }
    let scope: Scope = facts.grammar().rules().map(|rule| rule.index() == id.rule).collect();
    let offer = PROVIDERS.iter().flat_map(|provider| provider(facts, &scope)).find(|offer| offer.id == *id);
    match (offer.ok_or(GONE)?.change)().map_err(|refusal| facts.explain(refusal))? {
        Change::Draft(draft) if draft.is_unchanged() => Err(GONE.to_owned()),
        Change::Draft(draft) => Ok(facts.write(*draft)?.edits),
        Change::Edits(edits) => Ok(edits),
    }
}

impl<'f> Offer<'f> {
    /// A preferred offer of a rewrite.
    fn rewrite(
        facts: &'f Facts,
        id: AssistId,
        title: String,
        finding: Option<(Code, Span)>,
        rewrite: impl Fn(&mut Draft) -> Result<(), Refusal> + 'f,
    ) -> Self {
        let change = Box::new(move || {
            let mut draft = facts.draft();
            rewrite(&mut draft)?;
            Ok(Change::Draft(Box::new(draft)))
        });
        Self { id, title, preferred: true, fixes: finding.filter(|&(code, _)| facts.reports(code)), change }
    }
}

impl AssistId {
    fn new(name: &str, rule: RuleId, place: impl Id) -> Self {
        Self { name: name.to_owned(), rule: rule.index(), place: place.index() }
    }
}

impl std::fmt::Display for AssistId {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(formatter, "{}:{}:{}", self.name, self.rule, self.place)
    }
}

impl std::str::FromStr for AssistId {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let parsed = match text.rsplitn(3, ':').collect::<Vec<_>>()[..] {
            [place, rule, name] => rule.parse().ok().zip(place.parse().ok()).map(|numbers| (name, numbers)),
            _ => None,
        };
        let (name, (rule, place)) = parsed.ok_or_else(|| format!("`{text}` names no action"))?;
        Ok(Self { name: name.to_owned(), rule, place })
    }
}
