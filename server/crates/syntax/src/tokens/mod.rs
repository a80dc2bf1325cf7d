//! Tells tokens from syntax, in the notations that do not do it themselves.
//!
//! It works on the lowered model, in which every rule is still syntax. The first source that speaks of a rule decides:
//!
//! | Source | Where |
//! |---|---|
//! | A flag, a setting or a directive | `declared` |
//! | The file's own mark, such as `@terminals` | `marks` |
//! | A heading, a naming convention or the rule's shape | `inferred`, with `shapes` and `words` |
//!
//! These give the *seeds*: the rules that are tokens if syntax uses them. `roles` works out the fragments from them, and
//! `apply` changes the model to what a reader of ANTLR would have made.

mod apply;
mod assumption;
mod declared;
mod inferred;
mod marks;
mod pins;
mod roles;
mod shapes;
mod uses;
pub(crate) mod words;

use bnf_ls_grammar::{IdVec, RuleId};

use crate::base::{Reading, RuleRole, TokenRules, TokenSetting};
use declared::Declared;
use inferred::Inference;
use marks::Marks;
use roles::Roles;
use shapes::Shapes;
use uses::Uses;

/// Says what made a rule a seed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Evidence {
    Declaration,
    Mark,
    Heading,
    Naming,
    Shape,
}

type Seeds = IdVec<RuleId, Option<Evidence>>;

/// Says what is left to do with a reading.
#[derive(PartialEq, Eq)]
pub(crate) enum Level {
    /// Nothing: its syntax is over tokens, or its strings are characters already.
    Settled,
    /// It is a grammar over characters, and must be lowered again with its strings as characters.
    Characters,
}

impl Reading {
    /// Tells whether a syntax rule is one that a lexer could match: regular, never empty, and no phrase of tokens.
    pub fn could_be_token(&self, rule: RuleId) -> bool {
        let uses = Uses::of(self);
        let shape = Shapes::of(self, &uses).rule(rule);
        self.role(rule) == RuleRole::Syntax
            && uses.is_used[rule]
            && !(shape.is_nested || shape.is_nullable || shape.has_keyword_phrase)
    }
}

/// Turns the token and fragment rules of a reading into lexer rules.
pub(crate) fn separate(reading: &mut Reading, setting: Option<&TokenSetting>) -> Level {
    let setting = setting.unwrap_or(&TokenSetting::Auto);
    let mut declared = Declared::of(reading, setting);
    reading.lexicon.problems = std::mem::take(&mut declared.problems);
    if reading.notation.token_rules == TokenRules::Fixed {
        return Level::Settled;
    }
    if *setting == TokenSetting::Characters && !reading.is_over_characters {
        return Level::Characters;
    }
    apply::declare_terminals(reading, &declared.terminals);
    let infers = *setting == TokenSetting::Auto && reading.notation.token_rules == TokenRules::Inferred;
    reading.lexicon.infers_roles = *setting != TokenSetting::None;
    reading.lexicon.obeys_marks = infers;
    let marks = if infers { Marks::of(reading) } else { Marks::default() };
    if !declared.names_a_rule() && (!infers || marks.is_empty() && !inferred::has_evidence(reading)) {
        return Level::Settled;
    }

    let uses = Uses::of(reading);
    let shapes = Shapes::of(reading, &uses);
    let mut seeds: Seeds = IdVec::filled(None, reading.rules.len());
    let mut order_decides = matches!(setting, TokenSetting::Named(_));
    if let Some(section) = marks.section(reading) {
        section.for_each(|rule| seeds[rule] = Some(Evidence::Mark));
        order_decides = true;
    } else if infers {
        match inferred::infer(reading, &uses, &shapes, &marks, &declared) {
            Inference::Tokens(found) => seeds = found,
            Inference::Characters(_) if declared.names_a_rule() || declared.has_pattern => {}
            Inference::Characters(_) if !reading.is_over_characters => return Level::Characters,
            Inference::Characters(reason) => {
                reading.assumptions.push(assumption::of_characters(reading, reason));
                return Level::Settled;
            }
        }
    }
    let mut skipped = [&declared.skipped[..], &marks.skipped].concat();
    if infers && marks.skipped.is_empty() {
        skipped.extend(inferred::trivia(reading, &uses, &shapes));
    }
    skipped.retain(|rule| !declared.syntax.contains(rule));
    for &rule in declared.tokens.iter().chain(&skipped) {
        seeds[rule] = Some(Evidence::Declaration);
    }
    declared.syntax.iter().for_each(|&rule| seeds[rule] = None);

    let roles = Roles::of(reading, &uses, &shapes, &seeds, &declared.syntax, &skipped);
    let empty_tokens = declared.empty_tokens(reading, &shapes);
    reading.lexicon.problems.extend(empty_tokens);
    reading.lexicon.order_decides = order_decides;
    reading.assumptions.extend(assumption::of_tokens(reading, &roles, &seeds));
    apply::apply(reading, &roles, &shapes);
    Level::Settled
}
