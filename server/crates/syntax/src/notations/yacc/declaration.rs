//! Reads one declaration. Those that only shape the generated code are checked for their keyword alone.

use bnf_ls_grammar::Associativity;

use super::UnboundDeclarations;
use super::statements::{Kind, Token};
use crate::base::{Expected, LrType, SyntaxError};
use crate::text::Span;
use crate::text::characters::quoted;

/// These are the declaration keywords of Bison, Berkeley yacc and goyacc.
pub(super) const KEYWORDS: &str = "%binary %code %debug %default-prec %define %defines %destructor %error %error-verbose %expect \
    %expect-rr %file-prefix %fixed-output-files %glr-parser %header %ident %initial-action %language %left %lex-param \
    %locations %name-prefix %no-default-prec %no-lines %nonassoc %nondeterministic-parser %nterm %output %param \
    %parse-param %precedence %printer %pure-parser %require %right %skeleton %start %term %token %token-table %type \
    %union %verbose %yacc";
pub(super) const RULE_KEYWORDS: [&str; 4] = ["%empty", "%prec", "%dprec", "%merge"];

/// Holds a declaration that lists symbols.
pub(super) struct List {
    pub role: Role,
    /// From its keyword to its last token.
    pub span: Span,
    pub entries: Vec<Entry>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Token,
    Precedence(Associativity),
    Nonterminal,
    /// `%type`, `%destructor` and `%printer` leave open what a symbol is.
    Mention,
}

pub(super) struct Entry {
    pub symbol: Span,
    pub tag: Option<Span>,
    pub number: Option<usize>,
    pub alias: Option<Span>,
}

pub(super) fn is_declaration(keyword: &str) -> bool {
    KEYWORDS.split(' ').any(|known| known == keyword)
}

pub(super) fn read(
    text: &str,
    tokens: &[Token],
    unbound: &mut UnboundDeclarations,
    lists: &mut Vec<List>,
) -> Result<(), SyntaxError> {
    let (first, span) = (tokens[0], tokens[0].span.to(tokens[tokens.len() - 1].span));
    let rest = &tokens[1..tokens.len() - usize::from(tokens[tokens.len() - 1].kind == Kind::Separator)];
    let keyword = first.keyword(text);
    let there = format!("in {}", quoted(&keyword));
    let mut list = |role, tokens: &[Token]| {
        let mut list = List { role, span, entries: Vec::new() };
        let stray = list.read(text, tokens);
        let is_empty = list.entries.is_empty() && role != Role::Mention;
        lists.push(list);
        match stray {
            Some(stray) => Err(stray.unexpected(text, &there)),
            None if is_empty => Err(first.lacks(text, "a symbol")),
            None => Ok(()),
        }
    };
    let declarations = &mut unbound.declarations;
    match &*keyword {
        "%token" | "%term" => list(Role::Token, rest)?,
        "%left" => list(Role::Precedence(Associativity::Left), rest)?,
        "%right" => list(Role::Precedence(Associativity::Right), rest)?,
        "%nonassoc" | "%binary" => list(Role::Precedence(Associativity::NonAssociative), rest)?,
        "%precedence" => list(Role::Precedence(Associativity::Unspecified), rest)?,
        "%nterm" => list(Role::Nonterminal, rest)?,
        "%type" => list(Role::Mention, rest)?,
        "%destructor" | "%printer" => match rest {
            [Token { kind: Kind::Action, .. }, symbols @ ..] => list(Role::Mention, symbols)?,
            [other, ..] => return Err(other.unexpected(text, &there)),
            [] => return Err(first.lacks(text, "a block in braces")),
        },
        "%start" if rest.is_empty() => return Err(first.lacks(text, "a rule's name")),
        "%start" => {
            for token in rest {
                if token.kind != Kind::Name {
                    return Err(token.unexpected(text, &there));
                }
                unbound.starts.push(token.span);
            }
        }
        "%expect" | "%expect-rr" => {
            declarations.expected.set(&keyword, expected(text, first, rest.first())?);
            rest.get(1).map_or(Ok(()), |extra| Err(extra.unexpected(text, &there)))?;
        }
        "%glr-parser" => declarations.is_glr = true,
        "%skeleton" => declarations.is_glr |= rest.iter().any(|name| text[name.span].starts_with("\"glr")),
        "%default-prec" => unbound.lacks_default_precedence = false,
        "%no-default-prec" => unbound.lacks_default_precedence = true,
        "%define" => define(text, first, rest, unbound)?,
        _ if is_declaration(&keyword) => {}
        _ if RULE_KEYWORDS.contains(&&*keyword) => return Err(first.unexpected(text, "outside a rule")),
        _ => {
            return Err(SyntaxError::new(
                first.span,
                format!("{} is no declaration of Yacc", quoted(&keyword)),
            ));
        }
    }
    rest.iter()
        .find(|token| token.kind == Kind::Unclosed)
        .map_or(Ok(()), |open| Err(open.unexpected(text, &there)))
}

pub(super) fn expected(text: &str, keyword: Token, number: Option<&Token>) -> Result<Expected, SyntaxError> {
    let expected =
        |number: &Token| Some(Expected { count: number.number(text)?, span: keyword.span.to(number.span) });
    number.and_then(expected).ok_or_else(|| keyword.lacks(text, "a number"))
}

fn define(
    text: &str,
    keyword: Token,
    rest: &[Token],
    unbound: &mut UnboundDeclarations,
) -> Result<(), SyntaxError> {
    let variable = rest.first().ok_or_else(|| keyword.lacks(text, "a variable"))?;
    let value = rest.get(1).map_or("", |value| text[value.span].trim_matches(['"', '{', '}', ' ']));
    let wrong = |allowed: &str| {
        let message = format!("{} must be {allowed}", quoted(&text[variable.span]));
        Err(SyntaxError::new(rest.get(1).unwrap_or(variable).span, message))
    };
    match (variable.keyword(text).trim_matches('"').trim_end_matches('s'), value) {
        ("lr.type", "lalr") => unbound.declarations.lr_type = LrType::Lalr,
        ("lr.type", "ielr") => unbound.declarations.lr_type = LrType::Ielr,
        ("lr.type", "canonical-lr") => unbound.declarations.lr_type = LrType::Canonical,
        ("lr.type", _) => return wrong("`lalr`, `ielr` or `canonical-lr`"),
        ("lr.keep-unreachable-state", "" | "true" | "false") => {
            unbound.keeps_unreachable_states = value != "false"
        }
        ("lr.keep-unreachable-state", _) => return wrong("`true` or `false`"),
        _ => {}
    }
    Ok(())
}

impl List {
    /// Returns the first token that has no place here. The symbols after it still count.
    fn read(&mut self, text: &str, tokens: &[Token]) -> Option<Token> {
        let (mut tag, mut stray) = (None, None);
        for &token in tokens {
            let is_alias =
                self.role == Role::Token && token.kind == Kind::String && !text[token.span].starts_with('\'');
            match (token.kind, self.entries.last_mut()) {
                (Kind::Tag, _) => tag = Some(token.span),
                (Kind::Number, Some(last)) if last.number.is_none() && token.number(text).is_some() => {
                    last.number = token.number(text);
                }
                (_, Some(last)) if is_alias && last.alias.is_none() => last.alias = Some(token.span),
                (Kind::Name | Kind::String, _) => {
                    self.entries.push(Entry { symbol: token.span, tag, number: None, alias: None });
                }
                (Kind::Mark, _) if &text[token.span] == "," => {}
                _ => stray = stray.or(Some(token)),
            }
        }
        stray
    }
}
