//! [`Analysis`], the entry point of the crate, and the results that it computes on first use.

use std::sync::{Arc, OnceLock};

use bnf_ls_grammar::dangling_else::{self, DanglingElse};
use bnf_ls_grammar::duplicates::{self, Duplicates};
use bnf_ls_grammar::left_recursion::{self, Recursion};
use bnf_ls_grammar::ll::{Conflicts, Predictor};
use bnf_ls_grammar::{
    Alphabet, Grammar, IdVec, NodeId, RuleId, RuleKind, Sets, Shortest, TerminalId, cycles, usefulness,
};
use bnf_ls_syntax::{Assumption, Reading, Source, Span, Unreadable, UnreadableKind, read};

use crate::directives::Directives;
use crate::entries::{self, Entries};
use crate::lexer::{Lexer, LexerTables, sole_terminal};
use crate::lookahead::Sifted;
use crate::start::{self, Start};
use crate::usage::Usage;
use crate::{Code, Config, Derived, Keywords, Settings, Target};

/// The size limit for each of FIRST and FOLLOW. LR and the searches make a few more sets of that size.
const MAX_SETS_BYTES: usize = 64 << 20;

/// One grammar with its settings and its sets. Costlier results are computed on first use and cached.
pub struct Analysis {
    /// The text and its grammar, whose start is the chosen one.
    pub reading: Reading,
    pub directives: Directives,
    /// The flags, directives and defaults, merged.
    pub settings: Settings,
    pub target: Target,
    pub start: Start,
    pub entries: Entries,
    pub usage: Usage,
    pub sets: Arc<Sets>,
    pub alphabet: Arc<Alphabet>,
    /// The results that depend on the grammar alone. Those in the fields below depend on the text too.
    pub derived: Arc<Derived>,
    pub(crate) class_summary: OnceLock<String>,
    lexer: OnceLock<LexerTables>,
    duplicates: OnceLock<Duplicates>,
    /// The LL(1) conflicts, if attachments tell some equal alternatives apart.
    conflicts: OnceLock<Conflicts>,
    pub(crate) sifted: OnceLock<Sifted>,
}

impl Analysis {
    /// Reads and analyses a text. Fails if it is no grammar, or is past a limit.
    pub fn of_source(source: &Source, config: &Config) -> Result<Self, Unreadable> {
        Self::after_edit(source, config, None)
    }

    /// Does the same as [`Self::of_source`], but reuses an earlier analysis's results if the grammar is still the same.
    pub fn after_edit(
        source: &Source,
        config: &Config,
        earlier: Option<Arc<Derived>>,
    ) -> Result<Self, Unreadable> {
        Self::reusing(read(source, &config.reading_options())?, config, earlier)
    }

    /// Analyses a grammar that has been read. Fails if its sets would pass the size limit.
    pub fn new(reading: Reading, config: &Config) -> Result<Self, Unreadable> {
        Self::reusing(reading, config, None)
    }

    fn reusing(
        mut reading: Reading,
        config: &Config,
        earlier: Option<Arc<Derived>>,
    ) -> Result<Self, Unreadable> {
        let directives = Directives::of(&reading);
        let settings = config.flags.or(&directives.settings).or(&config.defaults);
        let named_start = settings.start.as_deref().and_then(|name| reading.rule_named(name));
        let usage = Usage::new(&reading, named_start.unwrap_or(reading.grammar.start()));
        let start = start::choose(&reading, &usage, settings.start.as_deref());
        let entries = entries::find(&reading, &usage, start.rule, &directives.entries);
        let grammar = Arc::make_mut(&mut reading.grammar);
        grammar.set_start(start.rule);
        grammar.set_entries(entries.rules.clone());
        let derived = match earlier.filter(|earlier| earlier.grammar == reading.grammar) {
            Some(earlier) => earlier,
            None => Arc::new(Derived::within(&reading.grammar, MAX_SETS_BYTES).ok_or_else(sets_too_large)?),
        };
        // Of two equal grammars, only one needs to stay in memory.
        reading.grammar = Arc::clone(&derived.grammar);
        Ok(Self {
            target: settings.target.unwrap_or(Target::default_for(&reading)),
            sets: Arc::clone(&derived.sets),
            alphabet: Arc::clone(&derived.alphabet),
            derived,
            class_summary: OnceLock::new(),
            lexer: OnceLock::new(),
            duplicates: OnceLock::new(),
            conflicts: OnceLock::new(),
            sifted: OnceLock::new(),
            reading,
            directives,
            settings,
            start,
            entries,
            usage,
        })
    }

    pub fn grammar(&self) -> &Grammar {
        &self.reading.grammar
    }

    /// Returns the lexer that the grammar implies.
    pub fn lexer(&self) -> Lexer<'_> {
        let tables = self.lexer.get_or_init(|| {
            let ignores_case = self.settings.keywords == Some(Keywords::AnyCase);
            LexerTables::new(&self.reading, &self.alphabet, &self.directives.tokens, ignores_case)
        });
        Lexer { reading: &self.reading, alphabet: &self.alphabet, tables }
    }

    pub fn predictor(&self) -> Predictor<'_> {
        Predictor { grammar: self.grammar(), sets: &self.sets, alphabet: &self.alphabet }
    }

    /// Returns every choice that the text left in doubt.
    pub fn assumptions(&self) -> Vec<Assumption> {
        let own = self.reading.assumptions.iter().chain(&self.start.assumption);
        own.cloned().chain(self.inferred_roles()).chain(self.skipped_lines()).collect()
    }

    /// Returns the assumptions that names are left to a lexer, and that unused rules are entries.
    pub fn inferred_roles(&self) -> impl Iterator<Item = Assumption> {
        self.usage.lexer_assumption(&self.reading).into_iter().chain(self.entries.assumption.clone())
    }

    /// Returns the assumption that some lines are titles or notes, if any are.
    pub fn skipped_lines(&self) -> Option<Assumption> {
        let statement = match self.reading.notes().count() {
            1 => "1 line is not a rule".to_owned(),
            count => format!("{count} lines are not rules"),
        };
        Some(Assumption { statement, span: self.reading.notes().next()?, otherwise: Vec::new() })
    }

    /// Returns whether the target cares about the code, and the user has not turned it off.
    pub fn reports(&self, code: Code) -> bool {
        self.target.reports(code)
            && self.settings.severity.get(&code) != Some(&None)
            && !self.directives.allowed.in_file.contains(&code)
    }

    /// Returns whether an `allow` or `allow-file` directive covers the code in this rule.
    pub fn allows(&self, code: Code, rule: RuleId) -> bool {
        self.directives.allowed.holds(code, rule)
    }

    /// Returns whether the rule is this file's own and has no syntax error. Only such rules get diagnostics.
    pub fn is_complete(&self, rule: RuleId) -> bool {
        !self.usage.incomplete[rule] && self.reading.is_own(rule)
    }

    pub fn is_in_complete_rule(&self, node: NodeId) -> bool {
        self.is_complete(self.grammar().rule_of(node))
    }

    /// Returns whether the node is in a complete rule that is no lexer rule, and so can have LL(1) conflicts.
    pub fn is_in_complete_parser_rule(&self, node: NodeId) -> bool {
        self.is_in_complete_rule(node)
            && self.grammar().kind(self.grammar().rule_of(node)) == RuleKind::Syntactic
    }

    /// Returns whether the rule is a token or a fragment whose form does not matter: only its matches do. ANTLR's own
    /// lexer rules are not, since ANTLR refuses some forms.
    pub fn is_opaque(&self, rule: RuleId) -> bool {
        self.grammar().kind(rule) == RuleKind::Lexical && !self.reading.lexicon.is_native
    }

    /// Returns whether some rule is no lexer rule. A grammar without one belongs to no class of parser.
    pub fn has_parser_rules(&self) -> bool {
        self.grammar().rules().any(|rule| self.grammar().kind(rule) == RuleKind::Syntactic)
    }

    pub fn is_productive(&self, rule: RuleId) -> bool {
        self.productive()[self.grammar().body(rule)]
    }

    /// Returns, for each node, whether it derives some sentence.
    pub fn productive(&self) -> &IdVec<NodeId, bool> {
        self.derived.lazy.productive.get_or_init(|| usefulness::productive(self.grammar()))
    }

    pub fn left_recursion(&self) -> &Recursion {
        self.derived.lazy.left_recursion.get_or_init(|| left_recursion::find(self.grammar(), &self.sets))
    }

    pub fn shortest(&self) -> &Shortest {
        self.derived.lazy.shortest.get_or_init(|| Shortest::new(self.grammar()))
    }

    /// Returns the first rule whose whole body is this terminal.
    pub(crate) fn rule_of_terminal(&self, terminal: TerminalId) -> Option<RuleId> {
        let grammar = self.grammar();
        let rules = self.derived.lazy.rules_of_terminals.get_or_init(|| {
            let mut rules = IdVec::filled(None, grammar.terminals().len());
            for rule in grammar.rules().rev() {
                if let Some(terminal) = sole_terminal(grammar, rule) {
                    rules[terminal] = Some(rule);
                }
            }
            rules
        });
        rules[terminal]
    }

    pub fn cycles(&self) -> &Recursion {
        // A rule that derives just itself also starts with itself.
        if self.left_recursion().components().is_empty() {
            return self.left_recursion();
        }
        self.derived.lazy.cycles.get_or_init(|| cycles::find(self.grammar(), &self.sets))
    }

    pub fn dangling_elses(&self) -> &[DanglingElse] {
        self.derived.lazy.dangling_elses.get_or_init(|| dangling_else::find(self.grammar(), &self.sets))
    }

    /// Returns the repeated alternatives. Those that differ in their actions or labels do not count.
    pub fn duplicates(&self) -> &Duplicates {
        self.duplicates.get_or_init(|| {
            let mut found = self.duplicates_in_model().clone();
            found.retain(|&later, &mut first| self.reading.have_same_attachments(later, first));
            found
        })
    }

    fn duplicates_in_model(&self) -> &Duplicates {
        self.derived.lazy.duplicates.get_or_init(|| duplicates::find(self.grammar()))
    }

    /// Returns the LL(1) conflicts.
    pub fn conflicts(&self) -> &Conflicts {
        let depends_on_text = self.duplicates().len() < self.duplicates_in_model().len();
        let cache = if depends_on_text { &self.conflicts } else { &self.derived.lazy.conflicts };
        cache.get_or_init(|| Conflicts::new(self.predictor(), self.left_recursion(), self.duplicates()))
    }
}

fn sets_too_large() -> Unreadable {
    let message =
        format!("the FIRST or FOLLOW sets are larger than the limit of {} MiB", MAX_SETS_BYTES >> 20);
    Unreadable { kind: UnreadableKind::TooLarge, span: Span::default(), message }
}
