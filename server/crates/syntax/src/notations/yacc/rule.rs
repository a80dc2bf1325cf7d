//! Reads one rule. An action that something follows becomes a group of one empty alternative, which LR automata take
//! for a nonterminal of its own, as Bison does.

use bnf_ls_grammar::RuleKind;

use super::statements::{Kind, Token};
use super::vocabulary::Vocabulary;
use super::{UnboundDeclarations, declaration};
use crate::base::ast::{Ast, AstRule, Branch, Expr, ExprKind};
use crate::base::{Assumption, Attachment, AttachmentKind, Expectation, SyntaxError};
use crate::text::Span;
use crate::text::characters::quoted;

struct Reader<'r, 't> {
    text: &'t str,
    vocabulary: &'r mut Vocabulary<'t>,
    unbound: &'r mut UnboundDeclarations,
    ast: &'r mut Ast<'t>,
}

/// Holds the alternative that is being read.
#[derive(Default)]
struct Open<'t> {
    items: Vec<Expr<'t>>,
    /// The last action, while it may still be the final one.
    action: Option<Span>,
    expected: Expectation,
    precedence: Option<(Span, usize)>,
    empty: Option<Span>,
}

pub(super) fn read<'t>(
    text: &'t str,
    tokens: &[Token],
    vocabulary: &mut Vocabulary<'t>,
    unbound: &mut UnboundDeclarations,
    ast: &mut Ast<'t>,
) {
    let (head, last) = (tokens[0].span, tokens[tokens.len() - 1]);
    let Some(colon) = tokens.iter().position(|token| token.kind == Kind::Operator) else {
        return ast.errors.push(tokens[0].lacks(text, "`:`"));
    };
    let mut error = vocabulary
        .is_token(head)
        .then(|| SyntaxError::about(text, head, "is a token, so it cannot have a rule"));
    let mut reader = Reader { text, vocabulary, unbound, ast };
    tokens[1..colon].iter().for_each(|label| reader.attach(label.span, AttachmentKind::Label));
    let mut branches = Vec::new();
    for alternative in tokens[colon..].chunk_by(|_, next| next.kind != Kind::Bar) {
        let body = &alternative[1..];
        let body = &body[..body.iter().position(|token| token.kind == Kind::Separator).unwrap_or(body.len())];
        let ends = body.first().zip(body.last());
        let span =
            ends.map_or(Span::empty(alternative[0].span.end), |(first, last)| first.span.to(last.span));
        let items = reader.alternative(body, span).unwrap_or_else(|found| {
            error.get_or_insert(found);
            vec![Expr { span, kind: ExprKind::Unknown }]
        });
        branches.push(Branch { span, items });
    }
    ast.errors.extend(error);
    ast.rules.push(AstRule {
        name: text[head].into(),
        kind: RuleKind::Syntactic,
        span: head.to(last.span),
        head,
        operator: tokens[colon].span,
        terminator: (last.kind == Kind::Separator).then_some(last.span),
        is_incremental: true,
        branches: branches.into(),
    });
}

impl<'t> Reader<'_, 't> {
    fn alternative(&mut self, mut rest: &[Token], span: Span) -> Result<Vec<Expr<'t>>, SyntaxError> {
        let mut open = Open::default();
        while let Some(&token) = rest.split_off_first() {
            let mut take = |kind| {
                let next = rest.first().filter(|next| next.kind == kind)?.span;
                rest = &rest[1..];
                Some(next)
            };
            let is_prefix = token.kind == Kind::Tag || &self.text[token.span] == "=";
            match token.kind {
                Kind::Name | Kind::String => {
                    self.close_action(&mut open);
                    open.items.push(Expr { span: token.span, kind: self.vocabulary.symbol(token.span)? });
                    if let Some(label) = take(Kind::Label) {
                        self.attach(label, AttachmentKind::Label);
                    }
                }
                Kind::Keyword => self.option(token, take_value(&mut rest, token, self.text), &mut open)?,
                _ => {
                    let code = match token.kind {
                        Kind::Action | Kind::Predicate => Some(token.span),
                        _ if is_prefix => take(Kind::Action),
                        _ => None,
                    };
                    let code = code.ok_or_else(|| token.unexpected(self.text, "in a rule"))?;
                    let whole = token.span.to(take(Kind::Label).unwrap_or(code));
                    let is_predicate = token.kind == Kind::Predicate;
                    self.attach(
                        whole,
                        if is_predicate { AttachmentKind::Predicate } else { AttachmentKind::Action },
                    );
                    self.close_action(&mut open);
                    open.action = Some(whole);
                }
            }
        }
        if let Some(empty) = open.empty.filter(|_| !open.items.is_empty()) {
            return Err(SyntaxError::new(empty, "`%empty` stands in an alternative that is not empty"));
        }
        self.expect(span, open.expected);
        self.unbound.overrides.extend(open.precedence.map(|(prec, token)| (span, prec, token)));
        Ok(open.items)
    }

    /// Makes the pending action a mid-rule action. As in Bison, it takes the `%expect` read so far.
    fn close_action(&mut self, open: &mut Open<'t>) {
        let Some(span) = open.action.take() else { return };
        open.items.push(Expr { span, kind: ExprKind::Choice(vec![Branch { span, items: Vec::new() }]) });
        self.expect(span, std::mem::take(&mut open.expected));
    }

    fn expect(&mut self, alternative: Span, expected: Expectation) {
        if expected != Expectation::default() {
            self.unbound.expected_in.push((alternative, expected));
        }
    }

    fn option(
        &mut self,
        keyword: Token,
        value: Option<&Token>,
        open: &mut Open<'t>,
    ) -> Result<(), SyntaxError> {
        let (text, name) = (self.text, keyword.keyword(self.text));
        let twice =
            || SyntaxError::new(keyword.span, format!("an alternative can have only one {}", quoted(&name)));
        let span = keyword.span.to(value.unwrap_or(&keyword).span);
        match (&*name, value) {
            ("%empty", _) => return open.empty.replace(span).map_or(Ok(()), |_| Err(twice())),
            ("%prec", _) if open.precedence.is_some() => return Err(twice()),
            ("%prec", Some(&Token { kind: Kind::Name | Kind::String, span: symbol })) => {
                if !self.vocabulary.is_token(symbol) {
                    let statement =
                        format!("{} is not declared, so `%prec` gives no precedence", quoted(&text[symbol]));
                    self.ast.assumptions.push(Assumption::fixed(statement, symbol));
                }
                open.precedence = Some((span, self.vocabulary.mention(symbol)?));
            }
            ("%prec", _) => return Err(keyword.lacks(text, "a token")),
            ("%expect" | "%expect-rr", _) => {
                open.expected.set(&name, declaration::expected(text, keyword, value)?)
            }
            ("%dprec", Some(Token { kind: Kind::Number, .. }))
            | ("%merge", Some(Token { kind: Kind::Tag, .. })) => {}
            ("%dprec", _) => return Err(keyword.lacks(text, "a number")),
            ("%merge", _) => return Err(keyword.lacks(text, "a function in `<` and `>`")),
            _ => return Err(keyword.unexpected(text, "in a rule")),
        }
        self.attach(span, AttachmentKind::Option);
        Ok(())
    }

    fn attach(&mut self, span: Span, kind: AttachmentKind) {
        self.ast.extras.attachments.push(Attachment { span, kind });
    }
}

/// Takes the value that follows each keyword but `%empty`.
fn take_value<'k>(rest: &mut &'k [Token], keyword: Token, text: &str) -> Option<&'k Token> {
    if &text[keyword.span] == "%empty" { None } else { rest.split_off_first() }
}
