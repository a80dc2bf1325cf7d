//! Keeps the tokens of a file as they are, where an edit would change what is inferred.

use rustc_hash::FxHashMap;

use crate::base::{Reading, RuleRole};

impl Reading {
    /// Returns the directives that make `new` have this reading's dialect and tokens. `new_name` gives the name that a
    /// rule has there.
    pub(crate) fn pins_against<'n>(
        &'n self,
        new: &Self,
        new_name: impl Fn(&'n str) -> &'n str,
    ) -> Vec<String> {
        let mut pins = self.dialect.settings_against(&new.dialect);
        if !pins.is_empty() {
            return pins;
        }
        if self.is_over_characters != new.is_over_characters && self.lexicon.rules.is_empty() {
            return vec![format!("tokens={}", if self.is_over_characters { "characters" } else { "none" })];
        }
        let roles: FxHashMap<&str, RuleRole> =
            self.rules.iter().map(|(rule, text)| (new_name(&text.name), self.role(rule))).collect();
        let (mut tokens, mut syntax) = (Vec::new(), Vec::new());
        for (rule, text) in new.rules.iter() {
            match (roles.get(&*text.name), new.role(rule)) {
                (Some(RuleRole::Token), RuleRole::Syntax) => tokens.push(&*text.spelling),
                (Some(RuleRole::Syntax) | None, RuleRole::Token) => syntax.push(&*text.spelling),
                _ => {}
            }
        }
        let lists =
            [("token", tokens), ("syntax", syntax)].into_iter().filter(|(_, names)| !names.is_empty());
        pins.extend(lists.map(|(verb, names)| format!("{verb} {}", names.join(", "))));
        pins
    }
}
