//! What a file says about itself in `bnf-ls:` comments.

mod allowed;
pub mod edit;
pub mod names;
mod roles;

use bnf_ls_grammar::{RuleId, RuleKind};
use bnf_ls_syntax::{Directive, Reading, Span};

pub use self::allowed::{Allow, Allowed};
use crate::lexer::TokenDirectives;
use crate::settings::code_named;
use crate::text::quote;
use crate::{Code, Settings};

/// An `accept` or `reject` directive: an input that must parse, or must not.
pub struct Example {
    pub verb: Span,
    pub text: Span,
    pub is_sentence: bool,
}

/// The first words of the directives that are not settings, each with what it does.
pub const VERBS: [(&str, &str); 8] = [
    ("allow", "accepts a finding in the next rule"),
    ("allow-file", "accepts a finding in the whole file"),
    ("token", "makes a name a token, with or without a pattern"),
    ("syntax", "makes a rule syntax"),
    ("skip", "a rule or a pattern that is skipped between tokens"),
    ("entry", "a rule that a parser is called at, besides the start"),
    ("accept", "an input that must parse"),
    ("reject", "an input that must not parse"),
];

/// All that the directives of one file say.
#[derive(Default)]
pub struct Directives {
    /// The `key=value` settings. Of two with the same key, the later wins.
    pub settings: Settings,
    pub allowed: Allowed,
    pub tokens: TokenDirectives,
    pub entries: Vec<RuleId>,
    pub examples: Vec<Example>,
    /// The invalid parts of directives, each with a message. The rest of such a directive still applies.
    pub problems: Vec<(Span, String)>,
}

impl Directives {
    pub fn of(reading: &Reading) -> Self {
        let mut directives = Self { problems: reading.lexicon.problems.clone(), ..Self::default() };
        let definitions = allowed::DefinitionIndex::new(reading);
        for directive in &reading.directives {
            directives.add(reading, &definitions, directive);
        }
        directives
    }

    fn add(&mut self, reading: &Reading, definitions: &allowed::DefinitionIndex, directive: &Directive) {
        let text = reading.text();
        let settings = directive.settings(text);
        for setting in &settings {
            let problem = if text[setting.span].contains('=') {
                self.settings.set(setting.key, setting.value).err().map(|error| error.to_string())
            } else {
                Some(format!("{} has no value; a setting is written `key=value`", quote(setting.key)))
            };
            self.problems.extend(problem.map(|problem| (setting.span, problem)));
        }
        if !settings.is_empty() {
            return;
        }
        let words = words(text, directive.body);
        let Some((&verb, rest)) = words.split_first() else {
            return self.problems.push((directive.span, format!("the directive is empty; {}", advice())));
        };
        let end = directive.body.end;
        let argument = Span::new(end - text[verb.end..end].trim_start().len(), end);
        match &text[verb] {
            "allow-file" => {
                let codes = self.codes(text, verb, rest);
                self.allowed.in_file.extend(codes);
            }
            "allow" => match (self.codes(text, verb, rest), definitions.rule_for(directive)) {
                (codes, Some(rule)) => self.allowed.add(directive.span, rule, codes),
                (_, None) => {
                    let problem = "no rule follows this `allow`; put it above a rule, or use `allow-file`";
                    self.problems.push((verb, problem.to_owned()));
                }
            },
            // Reading has applied the names.
            "token" | "skip" if directive.names(text).is_some_and(|list| !list.has_pattern) => {}
            "syntax" => {}
            "entry" => self.add_entries(reading, directive),
            "token" => {
                if let Err((span, error)) = self.tokens.add(reading, verb, argument) {
                    self.problems.push((span, error.to_string()));
                }
            }
            "skip" => {
                if let Err((span, error)) = self.tokens.add_skip(reading, verb, argument) {
                    self.problems.push((span, error.to_string()));
                }
            }
            word @ ("accept" | "reject") => {
                self.examples.push(Example { verb, text: argument, is_sentence: word == "accept" });
            }
            other => self.problems.push((verb, format!("{} is not a directive; {}", quote(other), advice()))),
        }
    }

    fn add_entries(&mut self, reading: &Reading, directive: &Directive) {
        let text = reading.text();
        let Some(list) = directive.names(text) else { return };
        if list.names.is_empty() {
            self.problems.push((list.verb, "`entry` takes the name of a rule".to_owned()));
        }
        for name in list.split(text, |name| reading.rule_named(name).is_some()) {
            match reading.rule_named(&text[name]) {
                Some(rule) if reading.grammar.kind(rule) == RuleKind::Syntactic => self.entries.push(rule),
                Some(_) => self
                    .problems
                    .push((name, format!("{} is a token, and an entry is syntax", quote(&text[name])))),
                None => {
                    self.problems.push((name, format!("{} is no rule of this grammar", quote(&text[name]))))
                }
            }
        }
    }

    /// Reads the codes of an `allow`. They end at `--`, which starts the author's reason.
    fn codes(&mut self, text: &str, verb: Span, words: &[Span]) -> Vec<Code> {
        let words = words.split(|&word| &text[word] == "--").next().unwrap_or_default();
        if words.is_empty() {
            let verb_text = &text[verb];
            let problem = format!("`{verb_text}` takes diagnostic codes, as in `{verb_text} left-recursion`");
            self.problems.push((verb, problem));
        }
        let code = |&word: &Span| {
            code_named(&text[word]).map_err(|why| self.problems.push((word, why.to_string()))).ok()
        };
        words.iter().filter_map(code).collect()
    }
}

fn advice() -> String {
    format!("use `key=value` without spaces, or one of: {}", VERBS.map(|(verb, _)| verb).join(", "))
}

fn words(text: &str, body: Span) -> Vec<Span> {
    let is_separator = |character: char| character.is_whitespace() || character == ',';
    let mut start = body.start;
    let word = |piece: &str| {
        let span = Span::new(start, start + piece.trim_end_matches(is_separator).len());
        start += piece.len();
        span
    };
    text[body].split_inclusive(is_separator).map(word).filter(|word| !word.is_empty()).collect()
}
