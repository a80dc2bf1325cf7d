//! Links tokens to the lexer rules that define them, in a notation that has both.

use bnf_ls_grammar::{Grammar, Node, NodeId, RuleId, TerminalId};

#[derive(Clone, Debug, Default)]
pub struct Lexicon {
    /// The rules are sorted by id, which is the order in which a lexer prefers them.
    pub rules: Vec<LexerRule>,
    /// The other files that were read for this one.
    pub linked: Vec<LinkedFile>,
}

#[derive(Clone, Debug)]
pub struct LinkedFile {
    pub name: String,
    /// Whether its parser rules are left out, as those of a `tokenVocab` are.
    pub only_tokens: bool,
}

#[derive(Clone, Debug)]
pub struct LexerRule {
    pub rule: RuleId,
    /// The token that parser rules use, by its name or its literal. A fragment has none.
    pub token: Option<TerminalId>,
    /// `None` is the default mode.
    pub mode: Option<String>,
    /// The lexer commands of each alternative.
    pub commands: Vec<Vec<Command>>,
    /// Whether each repetition is greedy, in node order. An imported rule has no attachments to say it.
    pub(crate) greedy: Vec<bool>,
}

/// Says what a lexer does after a match.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Command {
    Skip,
    More,
    Type(String),
    Channel(String),
    Mode(String),
    PushMode(String),
    PopMode,
    /// A command that only the host language knows.
    Other,
}

impl Lexicon {
    pub fn rule(&self, rule: RuleId) -> Option<&LexerRule> {
        Some(&self.rules[self.rules.binary_search_by_key(&rule, |found| found.rule).ok()?])
    }

    pub fn rule_of_token(&self, token: TerminalId) -> Option<&LexerRule> {
        self.rules.iter().find(|rule| rule.token == Some(token))
    }
}

impl LexerRule {
    /// Returns the rule's repetitions that are marked as non-greedy.
    pub fn non_greedy(&self, grammar: &Grammar) -> impl Iterator<Item = NodeId> {
        let repeats =
            grammar.nodes_of(self.rule).filter(|&node| matches!(grammar.node(node), Node::Repeat(_)));
        repeats.zip(&self.greedy).filter(|(_, is_greedy)| !**is_greedy).map(|(node, _)| node)
    }

    /// Tells whether some match of the rule reaches the parser as its own token.
    pub fn reaches_parser(&self) -> bool {
        let diverts = |command: &Command| match command {
            Command::Skip | Command::More | Command::Type(_) => true,
            Command::Channel(channel) => !matches!(&**channel, "0" | "DEFAULT_TOKEN_CHANNEL"),
            _ => false,
        };
        self.token.is_some() && self.commands.iter().any(|commands| !commands.iter().any(diverts))
    }
}
