//! Chooses the assists that a client can use, and works out the edits that it cannot ask for later.

use bnf_ls_ide::{Analysis, Assist, AssistId, AssistKind, Diagnostic, Span, TextEdit};
use serde::{Deserialize, Serialize};
use tower_lsp::lsp_types::Url;

use super::background::IsAbandoned;
use super::snapshot::{Revision, Snapshot};
use super::support::Support;

/// Stands for an action in a client that takes no `CodeAction` literals. Its argument is a [`Ticket`].
pub const COMMAND: &str = "bnf-ls.applyAction";

pub struct Action<'a> {
    pub assist: Assist,
    pub fixes: Option<&'a Diagnostic>,
    pub effect: Effect,
}

pub enum Effect {
    Edits(Vec<TextEdit>),
    Later(Ticket),
    Disabled(String),
}

/// The client keeps it with an action, and hands it back to get the edits.
#[derive(Serialize, Deserialize)]
pub struct Ticket {
    pub uri: Url,
    version: i32,
    revision: Revision,
    pub assist: String,
}

impl Ticket {
    fn new(snapshot: &Snapshot, id: &AssistId) -> Self {
        let Snapshot { uri, version, revision, .. } = snapshot;
        Self { uri: uri.clone(), version: *version, revision: *revision, assist: id.to_string() }
    }

    /// The version matters too, since revisions start over with the server.
    pub fn is_for(&self, snapshot: &Snapshot) -> bool {
        (self.version, self.revision) == (snapshot.version, snapshot.revision)
    }
}

pub struct Query {
    pub span: Span,
    pub kinds: Vec<AssistKind>,
    pub support: Support,
}

pub fn actions<'a>(
    snapshot: &Snapshot,
    analysis: &'a Analysis,
    query: &Query,
    is_abandoned: IsAbandoned,
) -> Vec<Action<'a>> {
    let Support { action_literals, applies_edits, lazy_edits, disabled_actions, .. } = query.support;
    // A command can change the text only through `workspace/applyEdit`.
    if query.kinds.is_empty() || !(action_literals || applies_edits) {
        return Vec::new();
    }
    let action = |assist: Assist| {
        let effect = match &assist.disabled {
            Some(reason) => Effect::Disabled(reason.clone()),
            None if lazy_edits || !action_literals => Effect::Later(Ticket::new(snapshot, &assist.id)),
            None => analysis.resolve(&assist.id).map_or_else(Effect::Disabled, Effect::Edits),
        };
        let fixes = assist.fixes.and_then(|finding| {
            analysis
                .diagnostics_so_far()
                .iter()
                .find(|diagnostic| (diagnostic.code, diagnostic.span) == finding)
        });
        Action { assist, fixes, effect }
    };
    let mut wanted =
        if query.kinds == [AssistKind::FixAll] { Vec::new() } else { analysis.assists(query.span) };
    wanted.retain(|assist| query.kinds.contains(&assist.kind));
    // A menu of all kinds would show it twice.
    if query.kinds.contains(&AssistKind::FixAll) && !wanted.iter().any(|assist| assist.id.fixes_all()) {
        let is_asked_for = |assist: &Assist| assist.disabled.is_none() || query.kinds == [AssistKind::FixAll];
        let before_disabled = wanted.partition_point(|assist| assist.disabled.is_none());
        wanted.splice(before_disabled..before_disabled, analysis.fix_all().filter(is_asked_for));
    }
    wanted
        .into_iter()
        .take_while(|_| !is_abandoned())
        .map(action)
        .filter(|action| disabled_actions && action_literals || !matches!(action.effect, Effect::Disabled(_)))
        .collect()
}
