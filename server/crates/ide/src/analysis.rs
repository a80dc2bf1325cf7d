//! One version of one text, and every question that can be asked of it.

use std::sync::OnceLock;

use bnf_ls_grammar::Stop;
use bnf_ls_syntax::read;

use crate::assists::make_ll1;
use crate::facts::Facts;
use crate::parsing::parsed::{self, ParseOptions, Parsed};
use crate::{
    Assist, AssistId, Config, Diagnostic, Fixed, GrammarSets, Hover, ItemAutomaton, Notation, Overview,
    ParseTable, ParserClass, Source, Span, Steps, Target, TextEdit, Unreadable, Verdict, Why, assists,
    classes, diagnostics, directives, explain, hover, overview, search, sets, tables,
};

pub(crate) const NO_GRAMMAR: &str = "this is no grammar";

/// An immutable snapshot that threads can share. What costs much is computed on first use, and kept.
pub struct Analysis {
    content: Content,
    pub(crate) config: Config,
    fixed: OnceLock<Fixed>,
    findings: OnceLock<Vec<Diagnostic>>,
    /// The findings with all that the searches add.
    searched: OnceLock<Vec<Diagnostic>>,
}

enum Content {
    Grammar(Box<Facts>),
    Unreadable { text: String, reason: Unreadable, diagnostic: Option<Box<Diagnostic>> },
}

impl Analysis {
    pub fn new(source: &Source, config: &Config) -> Self {
        let content = match read(source, &config.reading_options()).and_then(|it| Facts::new(it, config)) {
            Ok(facts) => Content::Grammar(Box::new(facts)),
            Err(reason) => {
                let settings = config.flags.or(&config.defaults);
                let diagnostic = diagnostics::of_unreadable(&reason, &settings).map(Box::new);
                Content::Unreadable { text: source.rope().to_string(), reason, diagnostic }
            }
        };
        Self {
            content,
            config: config.clone(),
            fixed: OnceLock::new(),
            findings: OnceLock::new(),
            searched: OnceLock::new(),
        }
    }

    pub fn text(&self) -> &str {
        match &self.content {
            Content::Grammar(facts) => facts.reading.text(),
            Content::Unreadable { text, .. } => text,
        }
    }

    /// Why the text gives no grammar at all. Then the other questions have no answers.
    pub fn unreadable(&self) -> Option<&Unreadable> {
        match &self.content {
            Content::Grammar(_) => None,
            Content::Unreadable { reason, .. } => Some(reason),
        }
    }

    /// Says so if the settings name a start rule that the file lacks. It is among the diagnostics too, and the
    /// analysis goes on from the usual start.
    pub fn unknown_start(&self) -> Option<&str> {
        self.facts()?.start.error.as_deref()
    }

    pub fn notation(&self) -> Option<Notation> {
        Some(self.facts()?.reading.notation)
    }

    pub fn target(&self) -> Option<Target> {
        Some(self.facts()?.target)
    }

    /// In the order of the text. An unreadable text has one, unless it is empty. This waits for the searches.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        self.search(&|| false).unwrap_or_default()
    }

    /// The same as [`Self::diagnostics`], unless `stop` ends the searches first.
    pub fn search(&self, stop: Stop) -> Option<&[Diagnostic]> {
        self.diagnostics_so_far();
        let Some(facts) = self.facts().filter(|_| !self.is_searched()) else {
            return Some(self.diagnostics_so_far());
        };
        let searched = search::in_full(facts, self.findings.get()?, self.config.most_per_code, stop)?;
        Some(self.searched.get_or_init(|| searched))
    }

    /// Whether [`Self::diagnostics_so_far`] gave all there is.
    pub fn is_searched(&self) -> bool {
        self.searched.get().is_some() || self.facts().is_none()
    }

    /// What is known without waiting for a long search.
    pub fn diagnostics_so_far(&self) -> &[Diagnostic] {
        match &self.content {
            Content::Grammar(facts) => {
                let findings = self.findings.get_or_init(|| {
                    let findings = diagnostics::diagnostics(facts, self.config.most_per_code);
                    if let Some(searched) = search::at_once(facts, &findings, self.config.most_per_code) {
                        self.searched.get_or_init(|| searched);
                    }
                    findings
                });
                self.searched.get().unwrap_or(findings)
            }
            Content::Unreadable { diagnostic, .. } => diagnostic.as_deref().map_or(&[], std::slice::from_ref),
        }
    }

    /// Only those that put the reading itself in doubt, and with it every set. They cost no search for conflicts.
    pub fn reading_diagnostics(&self) -> Vec<Diagnostic> {
        self.facts().map_or_else(Vec::new, |facts| diagnostics::of_reading(facts, self.config.most_per_code))
    }

    /// Hints that dim the text between the rules. They are no findings, and are not among the diagnostics.
    pub fn skipped_text(&self) -> Vec<Diagnostic> {
        self.facts()
            .map_or_else(Vec::new, |facts| diagnostics::skipped_text(facts, self.config.most_per_code))
    }

    pub fn overview(&self) -> Option<Overview> {
        self.facts().map(overview::overview)
    }

    /// With a last remark on the grammar's classes, which can take long.
    pub fn overview_with_classes(&self, stop: Stop) -> Option<Overview> {
        let mut overview = self.overview()?;
        overview.remarks.push(overview::classes(classes::summary(self.facts()?, stop)));
        Some(overview)
    }

    /// The same without a wait. Until the classes of a large grammar are known, the last remark says so.
    pub fn overview_so_far(&self) -> Option<Overview> {
        let mut overview = self.overview()?;
        let summary = classes::summary_at_once(self.facts()?);
        overview.is_pending = summary.is_none();
        overview.remarks.push(summary.map_or_else(overview::classes_pending, overview::classes));
        Some(overview)
    }

    /// Whether the grammar has only lexer rules, and so belongs to no class of parser.
    pub fn is_lexer_only(&self) -> bool {
        self.facts().is_some_and(|facts| !facts.has_parser_rules())
    }

    pub fn verdict(&self, class: ParserClass, stop: Stop) -> Option<Verdict> {
        self.facts().map(|facts| classes::verdict(facts, class, stop))
    }

    /// The error says that it is too large.
    pub fn table(&self, class: ParserClass, stop: Stop) -> Result<ParseTable, String> {
        tables::table(self.facts().ok_or(NO_GRAMMAR)?, class, stop)
    }

    /// The shortest sentence with two trees that the search finds.
    pub fn ambiguous_sentence(&self, stop: Stop) -> Option<Vec<String>> {
        self.facts()
            .filter(|facts| facts.has_parser_rules() && !classes::is_broken(facts))?
            .ambiguity(stop)
            .ok()?
    }

    /// The error says that it takes too many steps.
    pub fn parse(&self, input: &str, options: ParseOptions, stop: Stop) -> Result<Parsed, String> {
        parsed::parse(self.facts().ok_or(NO_GRAMMAR)?, input, options, stop)
    }

    pub fn item_automaton(&self) -> Result<ItemAutomaton, String> {
        tables::item_automaton(self.facts().ok_or(NO_GRAMMAR)?)
    }

    /// The edit that makes the file say `setting`, which is a `key=value`.
    pub fn set(&self, setting: &str) -> Option<TextEdit> {
        Some(directives::edit::set(&self.facts()?.reading, setting))
    }

    pub fn hover(&self, offset: usize) -> Option<Hover> {
        hover::hover(self.facts()?, offset)
    }

    /// Those for a diagnostic at the span come first, the disabled ones last.
    pub fn assists(&self, span: Span) -> Vec<Assist> {
        let Some(facts) = self.facts() else { return Vec::new() };
        let mut found = assists::assists(facts, self.diagnostics_so_far(), span);
        let after_own_fixes = found.iter().rposition(|assist| assist.preferred).map_or(0, |last| last + 1);
        found.splice(after_own_fixes..after_own_fixes, make_ll1(self, span));
        found
    }

    /// The assist for the whole text, if it has a finding of a kind that [`crate::fix`] mends.
    pub fn fix_all(&self) -> Option<Assist> {
        make_ll1::fix_all(self)
    }

    pub fn fixed(&self) -> &Fixed {
        self.fixed.get_or_init(|| crate::fix(&Source::new(self.text()), &self.config))
    }

    /// The edits are in order and apart from each other.
    pub fn resolve(&self, id: &AssistId) -> Result<Vec<TextEdit>, String> {
        if id.fixes_all() {
            return make_ll1::resolve(self);
        }
        assists::resolve(self.facts().ok_or(assists::GONE)?, id)
    }

    /// The error says that they are too large.
    pub fn sets(&self) -> Result<GrammarSets, String> {
        sets::sets(self.facts().ok_or(NO_GRAMMAR)?)
    }

    /// Why the token is in the rule's sets. The error says which name is unknown.
    pub fn why(&self, rule: &str, token: &str) -> Option<Result<Why, String>> {
        self.facts().map(|facts| explain::why(facts, rule, token))
    }

    /// The error says that the tables are too large.
    pub fn steps(&self) -> Option<Result<Steps, String>> {
        self.facts().map(explain::steps)
    }

    pub(crate) fn facts(&self) -> Option<&Facts> {
        match &self.content {
            Content::Grammar(facts) => Some(facts),
            Content::Unreadable { .. } => None,
        }
    }
}
