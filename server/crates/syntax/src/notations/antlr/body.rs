//! Parses the alternatives of a rule. What the model leaves out becomes an attachment.

use bnf_ls_grammar::Count;

use super::cursor::{Cursor, Kind, never_closed};
use super::file::{File, named_action};
use crate::base::ast::{Branch, Expr, ExprKind};
use crate::base::{Attachment, AttachmentKind, Command, MAX_GROUP_DEPTH, Role, SyntaxError};
use crate::text::{Span, escapes};

pub(super) enum RuleError {
    Syntax(SyntaxError),
    TooDeep(Span),
}

impl From<SyntaxError> for RuleError {
    fn from(error: SyntaxError) -> Self {
        Self::Syntax(error)
    }
}

pub(super) struct Body<'b, 't> {
    pub cursor: &'b mut Cursor<'t>,
    pub ignores_case: bool,
    /// Whether each repetition is greedy, in the order in which they end.
    pub greedy: Vec<bool>,
    pub file: &'b mut File,
    pub is_lexical: bool,
    depth: usize,
}

impl<'b, 't> Body<'b, 't> {
    pub fn new(cursor: &'b mut Cursor<'t>, file: &'b mut File, is_lexical: bool) -> Self {
        Self { cursor, ignores_case: file.ignores_case, greedy: Vec::new(), file, is_lexical, depth: 0 }
    }

    /// Records an attachment from `first` to the token that was taken last.
    pub fn attach(&mut self, first: Span, kind: AttachmentKind) {
        self.file.attachments.push(Attachment { span: first.to(self.cursor.last), kind });
    }

    pub fn branch(&mut self) -> Result<Branch<'static>, RuleError> {
        let (before, first) = (self.cursor.last, self.cursor.peek());
        let mut items = Vec::new();
        self.element_options()?;
        while let Some(token) = self.cursor.peek() {
            match token.kind {
                Kind::Action | Kind::Predicate => {
                    self.cursor.take();
                    let is_action = token.kind == Kind::Action;
                    self.attach(
                        token.span,
                        if is_action { AttachmentKind::Action } else { AttachmentKind::Predicate },
                    );
                    self.element_options()?;
                }
                Kind::Name | Kind::String | Kind::Class => items.push(self.element(token.span)?),
                _ if self.cursor.sees(0, &["(", "~", "."]) => items.push(self.element(token.span)?),
                _ => break,
            }
        }
        let first = first.filter(|_| self.cursor.last != before);
        Ok(Branch {
            span: first.map_or(Span::empty(before.end), |first| first.span.to(self.cursor.last)),
            items,
        })
    }

    /// Parses the label or the commands that end an outermost alternative.
    pub fn branch_end(&mut self, branch: &mut Branch) -> Result<Vec<Command>, SyntaxError> {
        let mut commands = Vec::new();
        if !self.cursor.eat(if self.is_lexical { "->" } else { "#" }) {
            return Ok(commands);
        }
        let mark = self.cursor.last;
        if self.is_lexical {
            while commands.is_empty() || self.cursor.eat(",") {
                commands.push(self.command()?);
            }
        } else {
            self.cursor.name()?;
        }
        self.attach(mark, if self.is_lexical { AttachmentKind::Command } else { AttachmentKind::Label });
        branch.span = if branch.span.is_empty() { mark } else { branch.span }.to(self.cursor.last);
        Ok(commands)
    }

    pub fn lone_literal(&self, branches: &[Branch]) -> Option<String> {
        let [Branch { items, .. }] = branches else { return None };
        match &items[..] {
            [Expr { kind: ExprKind::Text(codes) | ExprKind::CaseInsensitive(codes), .. }] => {
                Some(escapes::to_string(codes))
            }
            _ => None,
        }
    }

    fn command(&mut self) -> Result<Command, SyntaxError> {
        let (name, mut argument) = (self.cursor.name()?, None);
        if self.cursor.eat("(") {
            argument = Some(self.cursor.name()?);
            let token = argument.clone().filter(|_| name == "type");
            self.file.token_mentions.extend(token.map(|token| (self.cursor.last, token, Role::Mention)));
            self.cursor.expect(")")?;
        }
        Ok(match (&*name, argument) {
            ("skip", None) => Command::Skip,
            ("more", None) => Command::More,
            ("popMode", None) => Command::PopMode,
            ("type", Some(token)) => Command::Type(token),
            ("channel", Some(channel)) => Command::Channel(channel),
            ("mode", Some(mode)) => Command::Mode(mode),
            ("pushMode", Some(mode)) => Command::PushMode(mode),
            _ => Command::Other,
        })
    }

    /// Parses options such as `<assoc = right>`.
    pub fn element_options(&mut self) -> Result<(), SyntaxError> {
        if self.cursor.eat("<") {
            let open = self.cursor.last;
            while !self.cursor.eat(">") {
                if self.cursor.sees(0, &[";", "|"]) || self.cursor.take().is_none() {
                    return Err(never_closed(self.cursor.text, open));
                }
            }
            self.attach(open, AttachmentKind::Option);
        }
        Ok(())
    }

    fn element(&mut self, first: Span) -> Result<Expr<'static>, RuleError> {
        if self.cursor.sees(1, &["=", "+="]) && self.cursor.eat_kind(&[Kind::Name]).is_some() {
            self.cursor.take();
            self.attach(first, AttachmentKind::Label);
        }
        let atom = if self.cursor.eat("(") { self.group()? } else { self.atom()? };
        self.element_options()?;
        let counts = [("?", Count::OPTIONAL), ("*", Count::ANY), ("+", Count::AT_LEAST_ONE)];
        let Some((_, count)) = counts.into_iter().find(|(mark, _)| self.cursor.eat(mark)) else {
            return Ok(atom);
        };
        let mark = self.cursor.last;
        let is_greedy = !self.cursor.eat("?");
        self.greedy.push(is_greedy);
        if !is_greedy {
            self.attach(mark, AttachmentKind::NonGreedy);
        }
        Ok(Expr { span: atom.span.to(self.cursor.last), kind: ExprKind::Repeat(Box::new(atom), count) })
    }

    fn group(&mut self) -> Result<Expr<'static>, RuleError> {
        let open = self.cursor.last;
        self.depth += 1;
        if self.depth > MAX_GROUP_DEPTH {
            return Err(RuleError::TooDeep(open));
        }
        self.group_options()?;
        let mut branches = vec![self.branch()?];
        while self.cursor.eat("|") {
            branches.push(self.branch()?);
        }
        if self.cursor.peek().is_none() || self.cursor.sees(0, &[";"]) {
            return Err(never_closed(self.cursor.text, open).into());
        }
        if !self.cursor.eat(")") {
            return Err(self.cursor.unexpected("in a group").into());
        }
        self.depth -= 1;
        Ok(Expr { span: open.to(self.cursor.last), kind: ExprKind::Choice(branches) })
    }

    /// Parses the options in `( options { … } @init { … } : a | b )`.
    fn group_options(&mut self) -> Result<(), SyntaxError> {
        let Some(first) = self.cursor.peek().filter(|_| self.cursor.sees(0, &["options", "@", ":"])) else {
            return Ok(());
        };
        if self.cursor.eat("options") {
            self.cursor.code()?;
        }
        while self.cursor.eat("@") {
            named_action(self.cursor)?;
        }
        self.cursor.expect(":")?;
        self.attach(first.span, AttachmentKind::Option);
        Ok(())
    }
}
