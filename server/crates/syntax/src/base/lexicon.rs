//! Links tokens to the lexer rules that define them.

use bnf_ls_grammar::{Grammar, Node, NodeId, RuleId, TerminalId};

use crate::text::Span;

/// The lines under which all rules are tokens.
pub(crate) const TOKEN_DIVIDERS: [&str; 2] = ["@terminals", "<?TOKENS?>"];
/// Opens the line that says what is skipped. It is also the name of the rule that holds that line's expression.
pub(crate) const PASS: &str = "@pass";

#[derive(Clone, Debug, Default)]
pub struct Lexicon {
    /// The rules are sorted by id, which is the order in which a lexer prefers them.
    pub rules: Vec<LexerRule>,
    /// The other files that were read for this one.
    pub linked: Vec<LinkedFile>,
    /// Whether the notation has lexer rules of its own. They are then the whole lexer, and are made of characters.
    pub is_native: bool,
    /// Whether the first of two rules that match the same text wins. Otherwise the parser may take either.
    pub order_decides: bool,
    /// Whether names may be taken as left to a lexer, and unused rules as entries. `tokens=none` turns that off.
    pub infers_roles: bool,
    /// Whether `@terminals` and `@pass` count, as they do where tokens are inferred.
    pub(crate) obeys_marks: bool,
    /// The uses of token rules that became terminals, as (user, used). A native lexicon has none.
    pub token_uses: Vec<(RuleId, RuleId)>,
    /// What is wrong with the declarations of tokens, each with its place.
    pub problems: Vec<(Span, String)>,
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
    /// The token that parser rules use, by its name or its literal. A fragment has none, and neither has a rule
    /// that was taken as a token and has no use.
    pub token: Option<TerminalId>,
    pub is_fragment: bool,
    /// `None` is the default mode.
    pub mode: Option<String>,
    /// The lexer commands of each alternative.
    pub commands: Vec<Vec<Command>>,
    /// Whether host code can veto a match.
    pub has_predicate: bool,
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

/// Says what part a rule plays.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RuleRole {
    Syntax,
    /// Syntax sees it as one terminal.
    Token,
    /// Only tokens use it.
    Fragment,
}

impl RuleRole {
    pub fn name(self) -> &'static str {
        match self {
            Self::Syntax => "syntax",
            Self::Token => "token",
            Self::Fragment => "fragment",
        }
    }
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

    /// Tells whether the lexer runs the rule, and keeps its own token from the parser.
    pub fn is_hidden(&self) -> bool {
        self.token.is_some() && !self.reaches_parser()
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
