//! Defines the client capabilities that the server makes use of.

use super::positions::Encoding;

/// Says what the client can do. The default is a client that declares nothing.
#[derive(Clone, Copy, Debug, Default)]
pub struct Capabilities {
    pub encoding: Encoding,
    pub markdown_hover: bool,
    pub related_information: bool,
    pub unnecessary_tag: bool,
    /// It shows a link to the page of a diagnostic's code.
    pub code_links: bool,
    /// It takes `CodeAction` literals. Any other client gets commands.
    pub action_literals: bool,
    /// It answers `workspace/applyEdit`.
    pub applies_edits: bool,
    /// It asks for an action's edit only once the user has chosen that action.
    pub lazy_edits: bool,
    pub disabled_actions: bool,
    pub preferred_actions: bool,
    pub versioned_edits: bool,
    /// It answers `workspace/configuration`.
    pub settings_on_request: bool,
    /// It watches files for the server, once asked to.
    pub watches_files: bool,
    pub lens_refresh: bool,
    pub semantic_token_refresh: bool,
    pub hint_refresh: bool,
    pub prepares_rename: bool,
    /// It takes symbols with a detail and two ranges.
    pub nested_symbols: bool,
    pub max_folds: Option<usize>,
}
