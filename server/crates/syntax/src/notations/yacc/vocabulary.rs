//! Decides which symbols are tokens, and which spellings are one token.

use std::borrow::Cow;

use bnf_ls_grammar::Level;
use rustc_hash::{FxHashMap, FxHashSet};

use super::UnboundDeclarations;
use super::declaration::{Entry, List, Role};
use super::names::PREDEFINED;
use crate::base::ast::{ExprKind, Symbol};
use crate::base::{DeclaredToken, PrecedenceLine, SyntaxError, TerminalKind};
use crate::text::{Span, escapes};

pub(super) struct Vocabulary<'t> {
    text: &'t str,
    /// The token of each name, string and character.
    ids: FxHashMap<Cow<'t, str>, usize>,
    tokens: Vec<(Symbol<'static>, DeclaredToken)>,
    lines: Vec<PrecedenceLine>,
    token_mentions: Vec<(Span, usize)>,
    rule_mentions: Vec<Span>,
}

impl<'t> Vocabulary<'t> {
    /// Collects the declared tokens. All of `%token` comes first, as a use may stand above its declaration.
    pub fn new(
        text: &'t str,
        lists: &[List],
        heads: &FxHashSet<&str>,
        errors: &mut Vec<SyntaxError>,
    ) -> Self {
        let (ids, tokens, lines, token_mentions, rule_mentions) = Default::default();
        let mut own = Self { text, ids, tokens, lines, token_mentions, rule_mentions };
        for entry in lists.iter().filter(|list| list.role == Role::Token).flat_map(|list| &list.entries) {
            errors.extend(own.declare(entry).err());
        }
        for list in lists {
            let Role::Precedence(associativity) = list.role else { continue };
            let level = Level { rank: own.lines.len() as u32 + 1, associativity };
            errors.extend(list.entries.iter().filter_map(|entry| own.rank(entry).err()));
            own.lines.push(PrecedenceLine { span: list.span, level });
        }
        for list in lists.iter().filter(|list| matches!(list.role, Role::Mention | Role::Nonterminal)) {
            for &Entry { symbol, tag, .. } in &list.entries {
                if heads.contains(&text[symbol]) || !own.is_token(symbol) {
                    own.rule_mentions.push(symbol);
                } else if list.role == Role::Nonterminal {
                    errors.push(own.error(symbol, "is a token, so it cannot be a nonterminal"));
                } else if let Ok(id) = own.mention(symbol) {
                    own.tokens[id].1.tag = own.tokens[id].1.tag.or(tag);
                }
            }
        }
        own
    }

    pub fn is_token(&self, span: Span) -> bool {
        let written = &self.text[span];
        written.ends_with(['\'', '"', ')']) || self.ids.contains_key(written) || PREDEFINED.contains(&written)
    }

    /// Resolves a name or a literal in a rule's body.
    pub fn symbol(&mut self, span: Span) -> Result<ExprKind<'t>, SyntaxError> {
        let spelling = Cow::from(&self.text[span]);
        if !self.is_token(span) {
            return Ok(ExprKind::Name(Symbol::verbatim(spelling, TerminalKind::Undefined)));
        }
        let id = self.token(span)?;
        Ok(match &self.tokens[id].0 {
            Symbol { kind: TerminalKind::End, .. } => ExprKind::End,
            Symbol { value, kind, .. } if *value == spelling => {
                ExprKind::Name(Symbol::verbatim(spelling, *kind))
            }
            Symbol { value, kind, .. } => {
                ExprKind::Terminal(Symbol { value: value.clone(), spelling, kind: *kind })
            }
        })
    }

    /// Records a mention outside the rules' symbols, and returns its token. An unknown name becomes one.
    pub fn mention(&mut self, span: Span) -> Result<usize, SyntaxError> {
        let id = self.token(span)?;
        self.token_mentions.push((span, id));
        Ok(id)
    }

    /// Moves what was declared into `unbound`, and returns the symbols of its tokens.
    pub fn finish(self, unbound: &mut UnboundDeclarations) -> Vec<Symbol<'static>> {
        unbound.token_mentions = self.token_mentions;
        unbound.rule_mentions = self.rule_mentions;
        unbound.declarations.precedence = self.lines;
        let (symbols, tokens) = self.tokens.into_iter().unzip();
        unbound.tokens = tokens;
        symbols
    }

    fn declare(&mut self, entry: &Entry) -> Result<usize, SyntaxError> {
        let id = self.mention(entry.symbol)?;
        let (symbol, token) = &mut self.tokens[id];
        token.declaration = token.declaration.or(Some(entry.symbol));
        token.tag = token.tag.or(entry.tag);
        token.number = token.number.or(entry.number);
        if entry.number == Some(0) {
            symbol.kind = TerminalKind::End;
        }
        // As in Bison, a token keeps its first alias, and an alias its first token.
        if let Some(alias) = entry.alias.filter(|_| token.alias.is_none())
            && *self.ids.entry(untranslated(&self.text[alias]).into()).or_insert(id) == id
        {
            token.alias = Some(alias);
            self.token_mentions.push((alias, id));
        }
        Ok(id)
    }

    fn rank(&mut self, entry: &Entry) -> Result<(), SyntaxError> {
        let id = self.declare(entry)?;
        if self.tokens[id].1.precedence.is_some() {
            return Err(self.error(entry.symbol, "already has a precedence"));
        }
        self.tokens[id].1.precedence = Some((self.lines.len(), entry.symbol));
        Ok(())
    }

    fn token(&mut self, span: Span) -> Result<usize, SyntaxError> {
        let written = match untranslated(&self.text[span]) {
            "YYerror" => "error",
            written => written,
        };
        let character = match written.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\'')) {
            Some(content) => Some(character(content).ok_or_else(|| {
                self.error(
                    span,
                    "is not one character; a longer token stands in double quotes, or has a name",
                )
            })?),
            None => None,
        };
        let key = character.map_or(Cow::from(written), |c| format!("'{c}").into());
        Ok(*self.ids.entry(key).or_insert_with(|| {
            let (value, kind) = match character {
                Some(c) => (c.to_string(), TerminalKind::Literal),
                None if written == "YYEOF" => (written.to_owned(), TerminalKind::End),
                None => (written.to_owned(), TerminalKind::Token),
            };
            let symbol = Symbol { value: value.into(), spelling: written.to_owned().into(), kind };
            self.tokens.push((symbol, DeclaredToken::default()));
            self.tokens.len() - 1
        }))
    }

    fn error(&self, span: Span, problem: &str) -> SyntaxError {
        SyntaxError::about(self.text, span, problem)
    }
}

fn untranslated(written: &str) -> &str {
    written.strip_prefix("_(").and_then(|rest| rest.strip_suffix(')')).unwrap_or(written)
}

/// Decodes the content of a character literal, with the escapes of C.
fn character(content: &str) -> Option<char> {
    let Some(escape) = content.strip_prefix('\\') else { return crate::text::characters::only_char(content) };
    let code = match escape {
        "a" => 7,
        "b" => 8,
        "v" => 11,
        "f" => 12,
        "?" | "'" | "\"" | "\\" => u32::from(escape.as_bytes()[0]),
        _ if escape.starts_with(|c: char| c.is_digit(8)) => u32::from_str_radix(escape, 8).ok()?,
        _ if escape.starts_with(['x', 'u', 'U']) => u32::from_str_radix(&escape[1..], 16).ok()?,
        _ => <[u32; 1]>::try_from(escapes::unescape(content)).ok()?[0],
    };
    char::from_u32(code)
}
