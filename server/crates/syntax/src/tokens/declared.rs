//! Reads what the user says of tokens: the setting `tokens`, and the directives `token`, `syntax` and `skip`.

use bnf_ls_grammar::{RuleId, TerminalId};
use rustc_hash::FxHashMap;

use super::shapes::Shapes;
use crate::base::{Named, Reading, TokenRules, TokenSetting};
use crate::text::Span;
use crate::text::characters::quoted;

#[derive(Default)]
pub(super) struct Declared {
    pub tokens: Vec<RuleId>,
    pub syntax: Vec<RuleId>,
    pub skipped: Vec<RuleId>,
    /// The names without a rule that are declared as tokens.
    pub terminals: Vec<TerminalId>,
    /// Whether some `token` directive gives a pattern, which may be that of a string.
    pub has_pattern: bool,
    /// What is wrong with the declarations, each with its place.
    pub problems: Vec<(Span, String)>,
    /// Where each of `tokens` is declared.
    places: Vec<Span>,
}

impl Declared {
    pub fn of(reading: &Reading, setting: &TokenSetting) -> Self {
        let mut declared = Self::default();
        let text = reading.text();
        let lists = reading.directives.iter().filter_map(|it| it.names(text));
        let lists = lists.filter(|list| matches!(&text[list.verb], "token" | "syntax" | "skip"));
        let mut names = None;
        let mut find = |name: &str| names.get_or_insert_with(|| by_name(reading)).get(name).copied();
        // A flag or a setting that lists the tokens leaves nothing for a directive to add to them.
        let takes_rules = *setting == TokenSetting::Auto;
        for list in lists {
            let verb = &text[list.verb];
            declared.has_pattern |= verb == "token" && list.has_pattern;
            for span in list.split(text, |name| find(name).is_some()) {
                let named = find(&text[span]);
                match (verb, named) {
                    // The check of the pattern reports a wrong name.
                    ("token", None) if list.has_pattern => {}
                    ("token", Some(Named::Rule(rule)))
                        if list.has_pattern && rule == reading.grammar.start() => {}
                    ("token", Some(Named::Terminal(terminal))) => declared.terminals.push(terminal),
                    (_, Some(Named::Rule(rule))) if reading.notation.token_rules == TokenRules::Fixed => {
                        let problem = "is a rule, and this notation says itself which rules are tokens";
                        let name = quoted(&reading.rules[rule].name);
                        declared
                            .problems
                            .extend((!list.has_pattern).then(|| (span, format!("{name} {problem}"))));
                    }
                    ("token", Some(Named::Rule(rule))) if takes_rules => declared.add_token(rule, span),
                    ("syntax", Some(Named::Rule(rule))) if takes_rules => declared.syntax.push(rule),
                    ("skip", Some(Named::Rule(_))) if reading.is_over_characters => {
                        let problem = "nothing is skipped in a grammar over characters".to_owned();
                        declared.problems.push((list.verb.to(span), problem));
                    }
                    ("skip", Some(Named::Rule(rule))) if *setting != TokenSetting::None => {
                        declared.skipped.push(rule)
                    }
                    (_, Some(Named::Rule(_))) => {}
                    _ => {
                        let kind = if verb == "token" { "rule or terminal" } else { "rule" };
                        declared
                            .problems
                            .push((span, format!("{} is no {kind} of this grammar", quoted(&text[span]))));
                    }
                }
            }
            if list.names.is_empty() && !list.has_pattern {
                declared.problems.push((list.verb, format!("`{verb}` takes a name, as in `{verb} comment`")));
            }
        }
        if let TokenSetting::Named(listed) = setting
            && reading.notation.token_rules != TokenRules::Fixed
        {
            let place = place_of_setting(reading);
            for name in listed {
                match find(name) {
                    Some(Named::Rule(rule)) => declared.add_token(rule, place),
                    Some(Named::Terminal(terminal)) => declared.terminals.push(terminal),
                    None => {
                        let problem =
                            format!("`tokens` lists {}, but the grammar has no such name", quoted(name));
                        declared.problems.push((place, problem));
                    }
                }
            }
        }
        declared
    }

    pub fn names_a_rule(&self) -> bool {
        !self.tokens.is_empty() || !self.skipped.is_empty()
    }

    /// Returns a problem for each declared token that can be empty.
    pub fn empty_tokens(&self, reading: &Reading, shapes: &Shapes) -> Vec<(Span, String)> {
        let empty = self.tokens.iter().zip(&self.places).filter(|&(&rule, _)| shapes.rule(rule).is_nullable);
        let problem = |(&rule, &place)| {
            let name = quoted(&reading.rules[rule].name);
            (place, format!("{name} can be empty, and a token cannot; it stays syntax"))
        };
        empty.map(problem).collect()
    }

    fn add_token(&mut self, rule: RuleId, place: Span) {
        self.tokens.push(rule);
        self.places.push(place);
    }
}

/// Maps each name and spelling to its rule, or else to its terminal.
fn by_name(reading: &Reading) -> FxHashMap<&str, Named> {
    let terminals =
        reading.terminals.iter().filter(|&(id, _)| reading.name_of(Named::Terminal(id)).is_some());
    let terminals =
        terminals.flat_map(|(id, it)| [&it.value, &it.spelling].map(|name| (&**name, Named::Terminal(id))));
    let rules = reading
        .rules
        .iter()
        .flat_map(|(id, it)| [&it.name, &it.spelling].map(|name| (&**name, Named::Rule(id))));
    terminals.chain(rules).collect()
}

/// Returns the file's `tokens=`, or the first head if the setting comes from outside the file.
fn place_of_setting(reading: &Reading) -> Span {
    let settings = reading.directives.iter().flat_map(|directive| directive.settings(reading.text()));
    let written = settings.filter(|setting| setting.key == "tokens").last();
    written.map_or_else(|| reading.head(reading.grammar.start()), |setting| setting.span)
}
