//! Links tokens to their lexer rules, and gives each "any token but these" its members.

use bnf_ls_grammar::{Terminal, TerminalId};
use rustc_hash::FxHashSet;

use super::Lowering;
use crate::base::ast::{Expr, Extras};
use crate::base::{LexerRule, Role, TerminalKind};

impl<'w> Lowering<'w> {
    pub(super) fn any_token_but(&mut self, excluded: &'w [Expr], spelling: &'w str) -> TerminalId {
        let mut ids = Vec::new();
        for (span, symbol) in excluded.iter().filter_map(|expr| Some((expr.span, expr.symbol()?))) {
            let id = self.terminals.symbol(&mut self.builder, symbol, self.rule);
            self.terminal_mentions.push((span.shifted(self.origin), id, Role::Use(self.rule)));
            ids.push(id);
        }
        self.terminals.any_token_but(&mut self.builder, ids, spelling)
    }

    /// Builds the lexicon. It runs after the rules, so that each token keeps the spelling of its first use.
    pub(super) fn link_tokens(&mut self, extras: &'w Extras) {
        let mut unseen = FxHashSet::default();
        let texts = &self.terminals.texts;
        let used: FxHashSet<TerminalId> =
            texts.ids().filter(|&id| texts[id].kind == TerminalKind::Token).collect();
        for ast in &extras.lexer_rules {
            let token = (!ast.is_fragment).then(|| self.terminals.token(&mut self.builder, &ast.name));
            let (mode, commands) = (ast.mode.clone(), ast.commands.clone());
            let rule = LexerRule {
                rule: self.names.ids[&*ast.name],
                token,
                is_fragment: ast.is_fragment,
                mode,
                commands,
                has_predicate: ast.has_predicate,
                greedy: ast.greedy.clone(),
            };
            // Another rule can still give the token, by a `type` command.
            unseen.extend(token.filter(|token| !rule.reaches_parser() && !used.contains(token)));
            self.lexicon.rules.push(rule);
        }
        self.lexicon.rules.sort_by_key(|rule| rule.rule);
        self.lexicon.rules.dedup_by_key(|rule| rule.rule);
        for name in &extras.tokens {
            self.terminals.token(&mut self.builder, name);
        }
        self.lexicon.is_native = !self.lexicon.rules.is_empty();
        self.lexicon.order_decides = self.lexicon.is_native;
        self.lexicon.linked = extras.linked.clone();
        for (span, name, role) in &extras.token_mentions {
            self.terminal_mentions.extend(self.terminals.named(name).map(|token| (*span, token, *role)));
        }
        let texts = &self.terminals.texts;
        let tokens: Vec<_> =
            texts.ids().filter(|id| texts[*id].kind == TerminalKind::Token && !unseen.contains(id)).collect();
        for (id, excluded) in self.terminals.token_sets() {
            let members = tokens.iter().copied().filter(|token| excluded.binary_search(token).is_err());
            self.builder.set_terminal(id, Terminal::AnyOf(members.collect()));
        }
    }
}
