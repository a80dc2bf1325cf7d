//! A grammar that has been read, with all that the features need to know about it.

use std::sync::{Arc, Mutex, OnceLock};

use bnf_ls_grammar::ambiguity::Ambiguity;
use bnf_ls_grammar::bnf::Bnf;
use bnf_ls_grammar::counterexample::Cause;
use bnf_ls_grammar::dangling_else::{self, DanglingElse};
use bnf_ls_grammar::duplicates::{self, Duplicates};
use bnf_ls_grammar::left_recursion::{self, Recursion};
use bnf_ls_grammar::ll::{Conflicts, Predictor};
use bnf_ls_grammar::lr::{Class, Table};
use bnf_ls_grammar::{
    Alphabet, Grammar, IdVec, Node, NodeId, RuleId, RuleKind, Sets, Shortest, TerminalId, cycles, usefulness,
};
use bnf_ls_syntax::{Assumption, Reading, Source, Span, Unreadable, UnreadableKind, read};

use crate::directives::Directives;
use crate::lexer::{Lexer, LexerTables};
use crate::start::{self, Start};
use crate::usage::Usage;
use crate::{Code, Config, Settings, Target};

/// In bytes, for each of FIRST and FOLLOW. LR and the searches make a few more sets of that size.
const LARGEST_SETS: usize = 64 << 20;

pub struct Analysis {
    /// Its grammar has the chosen start.
    pub reading: Reading,
    pub directives: Directives,
    /// From all sources.
    pub settings: Settings,
    pub target: Target,
    pub start: Start,
    pub usage: Usage,
    pub sets: Sets,
    pub alphabet: Arc<Alphabet>,
    /// The plain-BNF view and the LR table of each class. `None` is too large.
    pub(crate) bnf: OnceLock<Option<Bnf>>,
    pub(crate) tables: [OnceLock<Option<Table>>; Class::ALL.len()],
    /// One for each table, held while that is built.
    pub(crate) building: [Mutex<()>; Class::ALL.len()],
    pub(crate) ambiguities: OnceLock<Vec<Ambiguity>>,
    /// A few words on the classes, once they are known.
    pub(crate) summary: OnceLock<String>,
    /// Of the conflicts in each class of table.
    pub causes: [OnceLock<Vec<Cause>>; Class::ALL.len()],
    lazy: Lazy,
}

#[derive(Default)]
struct Lazy {
    lexer: OnceLock<LexerTables>,
    left_recursion: OnceLock<Recursion>,
    cycles: OnceLock<Recursion>,
    dangling_elses: OnceLock<Vec<DanglingElse>>,
    duplicates: OnceLock<Duplicates>,
    productive: OnceLock<IdVec<NodeId, bool>>,
    conflicts: OnceLock<Conflicts>,
    shortest: OnceLock<Shortest>,
    rules_of_terminals: OnceLock<IdVec<TerminalId, Option<RuleId>>>,
}

impl Analysis {
    /// Reads and analyses a text. Fails if it is no grammar, or is past a limit.
    pub fn of_source(source: &Source, config: &Config) -> Result<Self, Unreadable> {
        Self::new(read(source, &config.reading_options())?, config)
    }

    /// Analyses a grammar that has been read. Fails if its sets would pass the size limit.
    pub fn new(mut reading: Reading, config: &Config) -> Result<Self, Unreadable> {
        let directives = Directives::of(&reading);
        let settings = config.flags.or(&directives.settings).or(&config.defaults);
        let named_start = settings.start.as_deref().and_then(|name| reading.rule_named(name));
        let usage = Usage::new(&reading, named_start.unwrap_or(reading.grammar.start()));
        let start = start::choose(&reading, &usage, settings.start.as_deref());
        reading.grammar.set_start(start.rule);
        let sets = Sets::within(&reading.grammar, LARGEST_SETS).ok_or_else(|| Unreadable {
            kind: UnreadableKind::TooLarge,
            span: Span::default(),
            message: format!(
                "the FIRST or FOLLOW sets are larger than the limit of {} MiB",
                LARGEST_SETS >> 20
            ),
        })?;
        Ok(Self {
            target: settings.target.unwrap_or(Target::default_for(&reading)),
            sets,
            alphabet: Arc::new(Alphabet::new(&reading.grammar)),
            bnf: OnceLock::new(),
            tables: Default::default(),
            building: Default::default(),
            ambiguities: OnceLock::new(),
            summary: OnceLock::new(),
            causes: Default::default(),
            lazy: Lazy::default(),
            reading,
            directives,
            settings,
            start,
            usage,
        })
    }

    pub fn grammar(&self) -> &Grammar {
        &self.reading.grammar
    }

    /// Returns the lexer that the grammar implies.
    pub fn lexer(&self) -> Lexer<'_> {
        let tables = self.lazy.lexer.get_or_init(|| LexerTables::new(&self.reading, &self.directives.tokens));
        Lexer { reading: &self.reading, alphabet: &self.alphabet, tables }
    }

    pub fn predictor(&self) -> Predictor<'_> {
        Predictor { grammar: self.grammar(), sets: &self.sets, alphabet: &self.alphabet }
    }

    /// Returns every choice that the text left in doubt.
    pub fn assumptions(&self) -> Vec<Assumption> {
        let own = self.reading.assumptions.iter().chain(&self.start.assumption);
        own.cloned().chain(self.skipped_lines()).collect()
    }

    /// Returns the assumption that some lines are titles or notes, if any are.
    pub fn skipped_lines(&self) -> Option<Assumption> {
        let statement = match self.reading.skipped.len() {
            1 => "1 line is not a rule".to_owned(),
            count => format!("{count} lines are not rules"),
        };
        Some(Assumption { statement, span: *self.reading.skipped.first()?, otherwise: Vec::new() })
    }

    /// Whether the target cares about the code, and the user has not turned it off.
    pub fn reports(&self, code: Code) -> bool {
        self.target.reports(code)
            && self.settings.severity.get(&code) != Some(&None)
            && !self.directives.allowed.in_file.contains(&code)
    }

    /// Whether the file says that this finding is meant.
    pub fn allows(&self, code: Code, rule: RuleId) -> bool {
        self.directives.allowed.holds(code, rule)
    }

    /// Whether all of the rule was read from this file. What is wrong with half a rule is not worth saying.
    pub fn is_complete(&self, rule: RuleId) -> bool {
        !self.usage.incomplete[rule] && self.reading.is_own(rule)
    }

    pub fn is_in_complete_rule(&self, node: NodeId) -> bool {
        self.is_complete(self.grammar().rule_of(node))
    }

    /// A lexer looks ahead as far as it needs, so its rules have no LL(1) conflicts.
    pub fn is_in_complete_parser_rule(&self, node: NodeId) -> bool {
        self.is_in_complete_rule(node)
            && self.grammar().kind(self.grammar().rule_of(node)) == RuleKind::Syntactic
    }

    /// A lexer grammar has none, and so belongs to no class of parser.
    pub fn has_parser_rules(&self) -> bool {
        self.grammar().rules().any(|rule| self.grammar().kind(rule) == RuleKind::Syntactic)
    }

    pub fn is_productive(&self, rule: RuleId) -> bool {
        self.productive()[self.grammar().body(rule)]
    }

    pub fn productive(&self) -> &IdVec<NodeId, bool> {
        self.lazy.productive.get_or_init(|| usefulness::productive(self.grammar()))
    }

    pub fn left_recursion(&self) -> &Recursion {
        self.lazy.left_recursion.get_or_init(|| left_recursion::find(self.grammar(), &self.sets))
    }

    pub fn shortest(&self) -> &Shortest {
        self.lazy.shortest.get_or_init(|| Shortest::new(self.grammar()))
    }

    /// The first rule that is nothing but this terminal.
    pub fn rule_of_terminal(&self, terminal: TerminalId) -> Option<RuleId> {
        let grammar = self.grammar();
        let rules = self.lazy.rules_of_terminals.get_or_init(|| {
            let mut rules = IdVec::filled(None, grammar.terminals().len());
            for rule in grammar.rules().rev() {
                if let [only] = grammar.alternatives(rule)
                    && let [item] = grammar.children(*only)
                    && let Node::Terminal(terminal) = grammar.node(*item)
                {
                    rules[terminal] = Some(rule);
                }
            }
            rules
        });
        rules[terminal]
    }

    pub fn cycles(&self) -> &Recursion {
        self.lazy.cycles.get_or_init(|| cycles::find(self.grammar(), &self.sets))
    }

    pub fn dangling_elses(&self) -> &[DanglingElse] {
        self.lazy.dangling_elses.get_or_init(|| dangling_else::find(self.grammar(), &self.sets))
    }

    pub fn duplicates(&self) -> &Duplicates {
        self.lazy.duplicates.get_or_init(|| {
            let mut found = duplicates::find(self.grammar());
            found.retain(|&later, &mut first| self.reading.have_same_attachments(later, first));
            found
        })
    }

    pub fn conflicts(&self) -> &Conflicts {
        let find = || Conflicts::new(self.predictor(), self.left_recursion(), self.duplicates());
        self.lazy.conflicts.get_or_init(find)
    }
}
