//! Parses a rule, from its modifier to its exception handlers.

use bnf_ls_grammar::RuleKind;

use super::body::{Body, RuleError};
use super::cursor::{Cursor, Kind};
use super::file::{File, FileKind, named_action, options};
use crate::base::ast::{AstLexerRule, AstRule, Branch, Expr, ExprKind};
use crate::base::{AttachmentKind, SyntaxError, Unreadable};
use crate::text::Span;
use crate::text::characters::quoted;

pub(super) struct Rule {
    pub ast: AstRule<'static>,
    /// This is only kept for a lexer rule.
    pub lexer: AstLexerRule,
    /// The literal that a lexer rule consists of. A parser rule can write it for the token.
    pub literal: Option<String>,
}

pub(super) fn is_token_name(name: &str) -> bool {
    name.starts_with(char::is_uppercase)
}

/// Parses a rule. After an error it keeps the earlier alternatives, and the rest is unknown.
pub(super) fn read(cursor: &mut Cursor, file: &mut File) -> Result<(), Unreadable> {
    let modifier = cursor.eat_kind(&[Kind::Modifier]);
    let Some(head) = cursor.eat_kind(&[Kind::Head]) else { return Ok(()) };
    let name = cursor.spelling(head).into_owned();
    let is_lexical = is_token_name(&name);
    let is_fragment = modifier.is_some_and(|modifier| cursor.spelling(modifier) == "fragment");
    let mut rule = Rule {
        lexer: AstLexerRule {
            name: name.clone(),
            is_fragment,
            mode: file.mode.clone(),
            ..Default::default()
        },
        literal: None,
        ast: AstRule {
            name: name.into(),
            kind: if is_lexical { RuleKind::Lexical } else { RuleKind::Syntactic },
            span: modifier.unwrap_or(head),
            head,
            operator: Span::empty(head.end),
            terminator: None,
            is_incremental: false,
            branches: Default::default(),
        },
    };
    let earlier_attachments = file.attachments.len();
    let mut body = Body::new(cursor, file, is_lexical);
    let outcome = read_after_head(&mut body, &mut rule);
    rule.lexer.greedy = body.greedy;
    let attachments = &file.attachments[earlier_attachments..];
    rule.lexer.has_predicate = attachments.iter().any(|it| it.kind == AttachmentKind::Predicate);
    let error = match outcome {
        Ok(()) => misplaced(&rule, file.kind),
        Err(RuleError::TooDeep(span)) => return Err(Unreadable::too_deep(span)),
        Err(RuleError::Syntax(error)) => {
            recover_as_unknown(cursor, &mut rule);
            Some(error)
        }
    };
    file.errors.extend(error);
    rule.ast.span.end = cursor.last.end;
    file.rules.push(rule);
    Ok(())
}

fn read_after_head(body: &mut Body, rule: &mut Rule) -> Result<(), RuleError> {
    clauses(body)?;
    rule.ast.operator = body.cursor.expect(":")?;
    loop {
        let mut branch = body.branch()?;
        rule.lexer.commands.push(body.branch_end(&mut branch)?);
        if body.cursor.peek().is_none() || body.cursor.sees_mode() {
            // The alternative may be half typed, so it is not taken for whole.
            branch.items.push(Expr { span: Span::empty(branch.span.end), kind: ExprKind::Unknown });
            rule.ast.branches.push(branch);
            return Err(body.cursor.missing("`;`").into());
        }
        if !body.cursor.sees(0, &["|", ";"]) {
            return Err(body.cursor.unexpected("in this rule").into());
        }
        rule.ast.branches.push(branch);
        if !body.cursor.eat("|") {
            break;
        }
    }
    rule.ast.terminator = Some(body.cursor.expect(";")?);
    rule.literal = body.lone_literal(&rule.ast.branches);
    Ok(handlers(body)?)
}

/// Parses what stands between the head and the colon.
fn clauses(body: &mut Body) -> Result<(), SyntaxError> {
    while let Some(first) = body.cursor.peek() {
        let cursor = &mut *body.cursor;
        let kind = if cursor.eat("returns") || cursor.eat("locals") || first.kind == Kind::Argument {
            cursor.argument()?;
            AttachmentKind::Argument
        } else if first.kind == Kind::Keyword && cursor.spelling(first.span).starts_with("throws") {
            cursor.take();
            AttachmentKind::Argument
        } else if cursor.eat("@") {
            named_action(cursor)?;
            AttachmentKind::Action
        } else if cursor.eat("options") {
            let case = options(cursor)?.into_iter().rfind(|(key, _)| *key == "caseInsensitive");
            body.ignores_case = case.map_or(body.ignores_case, |(_, value)| value.name == "true");
            AttachmentKind::Option
        } else {
            break;
        };
        body.attach(first.span, kind);
    }
    Ok(())
}

fn handlers(body: &mut Body) -> Result<(), SyntaxError> {
    while let Some(first) = body.cursor.peek() {
        if body.cursor.eat("catch") {
            body.cursor.argument()?;
        } else if !body.cursor.eat("finally") {
            break;
        }
        body.cursor.code()?;
        body.attach(first.span, AttachmentKind::Action);
    }
    Ok(())
}

/// Skips what is left of a rule with an error, and makes it one unknown alternative.
fn recover_as_unknown(cursor: &mut Cursor, rule: &mut Rule) {
    let ast = &mut rule.ast;
    let last = ast.branches.last();
    let is_open =
        last.and_then(|last| last.items.last()).is_some_and(|item| matches!(item.kind, ExprKind::Unknown));
    if is_open || ast.terminator.is_some() {
        return;
    }
    let start = last.map_or(ast.operator.end, |last| last.span.end);
    cursor.recover();
    let span = Span::new(start, cursor.last.end);
    ast.branches.push(Branch { span, items: vec![Expr { span, kind: ExprKind::Unknown }] });
    rule.lexer.commands.resize(ast.branches.len(), Vec::new());
}

fn misplaced(rule: &Rule, file: FileKind) -> Option<SyntaxError> {
    let problem = match (rule.ast.kind, file) {
        (RuleKind::Lexical, FileKind::Parser) => "is a lexer rule, which a parser grammar cannot hold",
        (RuleKind::Syntactic, FileKind::Lexer) => "is a parser rule, which a lexer grammar cannot hold",
        (RuleKind::Syntactic, _) if rule.lexer.is_fragment => "is a parser rule, so it cannot be a fragment",
        _ => return None,
    };
    Some(SyntaxError::new(rule.ast.head, format!("{} {problem}", quoted(&rule.ast.name))))
}
