//! A rule, from its modifier to its exception handlers.

use bnf_ls_grammar::RuleKind;

use super::body::{Body, Fault};
use super::cursor::{Cursor, Kind};
use super::file::{File, FileKind, named_action, options};
use crate::characters::quoted;
use crate::written::{Branch, Expr, ExprKind, WrittenRule};
use crate::{AttachmentKind, Command, Span, SyntaxError, Unreadable};

pub(super) struct Rule {
    pub written: WrittenRule<'static>,
    pub is_fragment: bool,
    pub mode: Option<String>,
    /// Those of each alternative.
    pub commands: Vec<Vec<Command>>,
    /// See [`Body::greedy`].
    pub greedy: Vec<bool>,
    /// The literal that a lexer rule consists of. A parser rule can write it for the token.
    pub literal: Option<String>,
}

pub(super) fn is_token_name(name: &str) -> bool {
    name.starts_with(char::is_uppercase)
}

/// A rule with an error keeps the alternatives before the error, and the rest of it is unknown.
pub(super) fn read(cursor: &mut Cursor, file: &mut File) -> Result<(), Unreadable> {
    let modifier = cursor.eat_kind(&[Kind::Modifier]);
    let Some(head) = cursor.eat_kind(&[Kind::Head]) else { return Ok(()) };
    let name = cursor.spelling(head).into_owned();
    let is_lexical = is_token_name(&name);
    let mut rule = Rule {
        is_fragment: modifier.is_some_and(|modifier| cursor.spelling(modifier) == "fragment"),
        mode: file.mode.clone(),
        commands: Vec::new(),
        greedy: Vec::new(),
        literal: None,
        written: WrittenRule {
            name: name.into(),
            kind: if is_lexical { RuleKind::Lexical } else { RuleKind::Syntactic },
            span: modifier.unwrap_or(head),
            head,
            operator: Span::empty(head.end),
            terminator: None,
            adds: false,
            branches: Vec::new(),
        },
    };
    let mut body = Body::new(cursor, file, is_lexical);
    let outcome = parts(&mut body, &mut rule);
    rule.greedy = body.greedy;
    let error = match outcome {
        Ok(()) => misplaced(&rule, file.kind),
        Err(Fault::TooDeep(span)) => return Err(Unreadable::too_deep(span)),
        Err(Fault::Syntax(error)) => {
            leave_open(cursor, &mut rule);
            Some(error)
        }
    };
    file.errors.extend(error);
    rule.written.span.end = cursor.last.end;
    file.rules.push(rule);
    Ok(())
}

fn parts(body: &mut Body, rule: &mut Rule) -> Result<(), Fault> {
    clauses(body)?;
    rule.written.operator = body.cursor.expect(":")?;
    loop {
        let mut branch = body.branch()?;
        rule.commands.push(body.branch_end(&mut branch)?);
        if body.cursor.peek().is_none() || body.cursor.sees_mode() {
            // The alternative may be half typed, so it is not taken for whole.
            branch.items.push(Expr { span: Span::empty(branch.span.end), kind: ExprKind::Unknown });
            rule.written.branches.push(branch);
            return Err(body.cursor.missing("`;`").into());
        }
        if !body.cursor.sees(0, &["|", ";"]) {
            return Err(body.cursor.unexpected("in this rule").into());
        }
        rule.written.branches.push(branch);
        if !body.cursor.eat("|") {
            break;
        }
    }
    rule.written.terminator = Some(body.cursor.expect(";")?);
    rule.literal = body.lone_literal(&rule.written.branches);
    Ok(handlers(body)?)
}

/// What stands between the head and the colon.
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
fn leave_open(cursor: &mut Cursor, rule: &mut Rule) {
    let written = &mut rule.written;
    let last = written.branches.last();
    let is_open =
        last.and_then(|last| last.items.last()).is_some_and(|item| matches!(item.kind, ExprKind::Unknown));
    if is_open || written.terminator.is_some() {
        return;
    }
    let start = last.map_or(written.operator.end, |last| last.span.end);
    cursor.recover();
    let span = Span::new(start, cursor.last.end);
    written.branches.push(Branch { span, items: vec![Expr { span, kind: ExprKind::Unknown }] });
    rule.commands.resize(written.branches.len(), Vec::new());
}

fn misplaced(rule: &Rule, file: FileKind) -> Option<SyntaxError> {
    let fault = match (rule.written.kind, file) {
        (RuleKind::Lexical, FileKind::Parser) => "is a lexer rule, which a parser grammar cannot hold",
        (RuleKind::Syntactic, FileKind::Lexer) => "is a parser rule, which a lexer grammar cannot hold",
        (RuleKind::Syntactic, _) if rule.is_fragment => "is a parser rule, so it cannot be a fragment",
        _ => return None,
    };
    Some(SyntaxError::new(rule.written.head, format!("{} {fault}", quoted(&rule.written.name))))
}
