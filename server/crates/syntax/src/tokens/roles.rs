//! Works out from the seeds which rules are tokens, which are fragments, and which stay syntax.

use bnf_ls_grammar::{Id, IdVec, RuleId};

use super::Seeds;
use super::shapes::Shapes;
use super::uses::Uses;
use crate::base::Reading;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Syntax,
    /// Syntax uses it as one terminal.
    Token,
    Skipped,
    /// Only tokens use it.
    Fragment,
    /// It is spelled as a token, and nothing uses it.
    Unused,
}

pub(super) struct Roles(pub IdVec<RuleId, Role>);

impl Roles {
    /// Finds the roles. A rule that both syntax and a token use, such as `sign = "+" | "-"`, stays syntax, where its
    /// terminals can be compared with those of other rules.
    pub fn of(
        reading: &Reading,
        uses: &Uses,
        shapes: &Shapes,
        seeds: &Seeds,
        syntax: &[RuleId],
        skipped: &[RuleId],
    ) -> Self {
        let grammar = &reading.grammar;
        let seeded = grammar.rules().filter(|&rule| seeds[rule].is_some());
        let is_lexical = uses.graph.reachable_from(seeded.map(Id::index));
        let role = |rule: RuleId| match (is_lexical[rule.index()], uses.is_used[rule]) {
            (true, true) => Role::Fragment,
            (true, false) => Role::Unused,
            (false, _) => Role::Syntax,
        };
        let mut roles: IdVec<RuleId, Role> = grammar.rules().map(role).collect();
        syntax.iter().for_each(|&rule| roles[rule] = Role::Syntax);
        let mut pending = Vec::from_iter(grammar.rules().filter(|&rule| roles[rule] == Role::Syntax));
        while let Some(rule) = pending.pop() {
            for (_, used) in grammar.references_in(rule) {
                if roles[used] != Role::Fragment {
                    continue;
                }
                // A lexer gives no empty token, so a rule that can be empty stays syntax.
                let shape = shapes.rule(used);
                if seeds[used].is_some() && !shape.is_nullable || shape.is_class() {
                    roles[used] = Role::Token;
                } else {
                    roles[used] = Role::Syntax;
                    pending.push(used);
                }
            }
        }
        for &rule in skipped {
            if matches!(roles[rule], Role::Fragment | Role::Unused) {
                roles[rule] = Role::Skipped;
            }
        }
        Self(roles)
    }

    pub fn with(&self, role: Role) -> impl Iterator<Item = RuleId> {
        self.0.ids().filter(move |&rule| self.0[rule] == role)
    }
}
