//! Reads ABNF (RFC 5234 and RFC 7405), also where it stands among the prose of an RFC.

mod core_rules;
mod evidence;
mod parser;
mod tokens;

use bnf_ls_grammar::RuleKind;
use rustc_hash::{FxHashMap, FxHashSet};
use tree_sitter::Tree;

use crate::characters::quoted;
use crate::dialect::{Bracket, Dialect, Marks};
use crate::written::{Written, WrittenRule};
use crate::{Habits, Notation, Span, SyntaxError, Unreadable};
pub(crate) use core_rules::{is_known as is_core_rule, names as core_rule_names};
pub(crate) use evidence::is_shown;
use tokens::{Kind, Token};

/// Names are case-blind. Each goes by the spelling of its first head.
struct Names<'t> {
    text: &'t str,
    defined: FxHashMap<String, &'t str>,
    /// The names on the lines that surely belong to rules, in lower case.
    used: FxHashSet<String>,
}

pub(crate) fn read<'t>(text: &'t str, tree: &Tree, habits: &Habits) -> Result<Written<'t>, Unreadable> {
    let (tokens, comments) = tokens::of(text, tree);
    let names = Names::of(text, &tokens);
    let marks = Marks { square: Bracket::Option, postfix: false, ..Marks::POSTFIX };
    let dialect = Dialect { marks, escapes: false, ..Dialect::of(Notation::Abnf) };
    let mut written = Written::new(dialect, comments);
    let mut lookaheads = Vec::new();
    let starts_rule = |before: &Token, token: &Token| {
        token.kind == Kind::Head || token.kind == Kind::Operator && before.kind != Kind::Head
    };
    let mut margin = 0;
    for chunk in tokens.chunk_by(|before, token| !starts_rule(before, token)) {
        let (head, operator, rest) = match chunk {
            [head, operator, rest @ ..] if head.kind == Kind::Head => (head.span, operator.span, rest),
            [operator, rest @ ..] if operator.kind == Kind::Operator && !written.rules.is_empty() => {
                (Span::empty(operator.span.start), operator.span, rest)
            }
            _ => {
                names.sort_strays(chunk, &mut written);
                continue;
            }
        };
        margin = chunk[0].indent.filter(|_| !head.is_empty()).unwrap_or(margin);
        let (body, strays) = rest.split_at(names.body_length(rest, margin));
        lookaheads.extend(body.iter().find(|token| matches!(token.kind, Kind::Mark('!' | '&'))));
        let (branches, error) = parser::parse(&names, operator, body)?;
        let headless = head.is_empty().then(|| {
            SyntaxError::new(operator, format!("expected the rule's name before {}", quoted(&text[operator])))
        });
        written.errors.extend(headless.or(error));
        let name = match written.rules.last() {
            Some(last) if head.is_empty() => last.name.clone(),
            _ => names.rule(&text[head]).unwrap_or(&text[head]).into(),
        };
        let span = head.to(body.last().map_or(operator, |last| last.span));
        let adds = head.is_empty() || text[operator].ends_with('/');
        written.rules.push(WrittenRule {
            name,
            kind: RuleKind::Syntactic,
            span,
            head,
            operator,
            terminator: None,
            adds,
            branches,
        });
        names.sort_strays(strays, &mut written);
    }
    match lookaheads[..] {
        [Token { span, .. }, _, ..] if habits.notation.is_none() => {
            Err(Unreadable::unsupported("a parsing expression grammar (PEG)", text, span.start))
        }
        _ => Ok(written),
    }
}

fn lines(tokens: &[Token]) -> impl Iterator<Item = &[Token]> {
    tokens.chunk_by(|_, next| next.indent.is_none())
}

impl<'t> Names<'t> {
    fn of(text: &'t str, tokens: &[Token]) -> Self {
        let mut defined = FxHashMap::default();
        for head in tokens.iter().filter(|token| token.kind == Kind::Head) {
            defined.entry(text[head.span].to_lowercase()).or_insert(&text[head.span]);
        }
        let sure = lines(tokens)
            .filter(|line| matches!(line[0].kind, Kind::Head | Kind::Operator | Kind::Bar))
            .flatten();
        let used = sure
            .filter(|token| token.kind == Kind::Name)
            .map(|name| text[name.span].to_lowercase())
            .collect();
        Self { text, defined, used }
    }

    fn rule(&self, name: &str) -> Option<&'t str> {
        self.defined.get(&name.to_lowercase()).copied()
    }

    fn is_known(&self, name: &Token) -> bool {
        let name = self.text[name.span].to_lowercase();
        self.defined.contains_key(&name) || self.used.contains(&name) || core_rules::is_known(&name)
    }

    /// Whether most of its words mean nothing to the grammar.
    fn is_prose(&self, line: &[Token]) -> bool {
        let unknown = line.iter().filter(|token| token.kind == Kind::Name && !self.is_known(token)).count();
        let symbols =
            line.iter().filter(|token| matches!(token.kind, Kind::Name | Kind::String | Kind::Value)).count();
        unknown > 1 && unknown * 2 > symbols
    }

    /// A rule goes on over the lines that are indented more than its head.
    fn body_length(&self, tokens: &[Token], margin: usize) -> usize {
        let (mut length, mut depth) = (0, 0);
        for line in lines(tokens) {
            let first = &line[0];
            let is_open = depth > 0 || length == 0 || tokens[length - 1].kind == Kind::Bar;
            let continues = match first.indent {
                None => true,
                Some(_) if first.kind == Kind::Bar => true,
                Some(indent) if indent > margin => {
                    !first.follows_blank_line
                        || !self.is_prose(line)
                            && (is_open || first.kind != Kind::Name || self.is_known(first))
                }
                Some(_) => {
                    is_open
                        && !first.follows_blank_line
                        && !self.is_prose(line)
                        && !self.has_wrong_operator(line)
                }
            };
            if !continues {
                break;
            }
            length += line.len();
            for token in line {
                depth += isize::from(matches!(token.kind, Kind::Mark('(' | '[')))
                    - isize::from(matches!(token.kind, Kind::Mark(')' | ']')));
            }
        }
        length
    }

    fn has_wrong_operator(&self, line: &[Token]) -> bool {
        matches!(
            line,
            [Token { kind: Kind::Name, .. }, Token { kind: Kind::Mark(':' | '-' | '=' | '→'), .. }, ..]
        )
    }

    /// A line outside the rules is a note, unless it is made of the grammar's own symbols.
    fn sort_strays(&self, tokens: &[Token], written: &mut Written) {
        // What the paragraph so far is: `Some(true)` for a mistyped rule.
        let mut is_broken = None;
        for line in lines(tokens) {
            let (first, span) = (&line[0], line[0].span.to(line[line.len() - 1].span));
            is_broken = is_broken.filter(|_| !first.follows_blank_line);
            if is_broken == Some(true) && (first.kind != Kind::Name || first.indent > Some(0)) {
                continue;
            }
            let has_terminals = line.iter().any(|token| matches!(token.kind, Kind::String | Kind::Value));
            let is_symbolic = match first.kind {
                Kind::Name if line.len() == 1 => {
                    self.is_known(first) || !first.follows_blank_line && !written.rules.is_empty()
                }
                Kind::Name => {
                    self.is_known(first)
                        || has_terminals
                        || line[1..].iter().any(|token| token.kind == Kind::Name && self.is_known(token))
                            && !written.rules.is_empty()
                }
                _ => has_terminals && !written.rules.is_empty(),
            };
            let is_rule = is_symbolic
                && !self.is_prose(&line[1..])
                && (is_broken != Some(false) || self.has_wrong_operator(line));
            is_broken = Some(is_rule);
            match first.kind {
                _ if !is_rule => written.skipped.push(span),
                Kind::Name => {
                    let error = SyntaxError::new(
                        first.span,
                        format!("expected `=` after {}", quoted(&self.text[first.span])),
                    );
                    written
                        .errors
                        .push(SyntaxError { lost_rule: Some(self.text[first.span].to_owned()), ..error });
                }
                _ => written.errors.push(SyntaxError::new(
                    span,
                    "this line belongs to no rule; indent it to go on with the rule above",
                )),
            }
        }
    }
}
