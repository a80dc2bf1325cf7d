//! Writes the directives that make a rule a token, or syntax.

use bnf_ls_grammar::RuleId;
use bnf_ls_syntax::{Reading, RuleRole, Span, TextEdit, TokenSetting, apply_edits};

use super::edit::{self, as_value, edit_between, removal};
use crate::Analysis;

impl Analysis {
    /// Returns the edits after which the rule has this role, and every other token is still one. Returns `None` if no
    /// directive has that effect, as when a flag decides.
    pub fn switch_role(&self, rule: RuleId, role: RuleRole) -> Option<Vec<TextEdit>> {
        let reading = &self.reading;
        let holds = |new: &Reading| new.rules.len() == reading.rules.len() && new.role(rule) == role;
        let edits = match &self.settings.dialect.tokens {
            None | Some(TokenSetting::Auto) => {
                // Taking an earlier switch back may be enough.
                let undoing = without_opposite(reading, rule, role);
                let undone = reading.reread(&undoing)?;
                if holds(&undone) {
                    return Some(undoing);
                }
                let directive =
                    edit::above(&undone, rule, &format!("{} {}", role.name(), reading.rules[rule].spelling));
                vec![edit_between(reading.text(), &apply_edits(undone.text(), &[directive]))]
            }
            Some(setting) => vec![edit::set(reading, &with_role(reading, setting, rule, role))],
        };
        holds(&reading.reread(&edits)?).then_some(edits)
    }
}

/// Returns the setting `tokens` with the rule added to its list, or taken from it.
fn with_role(reading: &Reading, setting: &TokenSetting, rule: RuleId, role: RuleRole) -> String {
    let listed = if let TokenSetting::Named(names) = setting { &names[..] } else { &[] };
    let others = listed.iter().filter(|name| reading.rule_named(name) != Some(rule));
    let own = (role == RuleRole::Token).then_some(&reading.rules[rule].name);
    let names = Vec::from_iter(others.chain(own).map(String::as_str)).join(",");
    format!("tokens={}", if names.is_empty() { "none".to_owned() } else { as_value(&names) })
}

/// Returns the edits that take the rule out of the directives that give it the other role.
fn without_opposite(reading: &Reading, rule: RuleId, role: RuleRole) -> Vec<TextEdit> {
    let text = reading.text();
    let opposite = if role == RuleRole::Token { RuleRole::Syntax } else { RuleRole::Token };
    let edit = |directive: &bnf_ls_syntax::Directive| {
        let list = directive.names(text).filter(|it| &text[it.verb] == opposite.name() && !it.has_pattern)?;
        let names = list.split(text, |name| reading.named(name).is_some());
        let is_other = |name: &&Span| reading.rule_named(&text[**name]) != Some(rule);
        let others = Vec::from_iter(names.iter().filter(is_other).map(|&name| &text[name]));
        match others.len() {
            count if count == names.len() => None,
            0 => Some(removal(reading, directive.span)),
            _ => Some(TextEdit { span: list.names, text: others.join(", ") }),
        }
    };
    reading.directives.iter().filter_map(edit).collect()
}
