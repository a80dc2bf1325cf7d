//! The alternatives of a rule. What the model leaves out becomes an attachment.

use bnf_ls_grammar::{CharSet, Count};

use super::characters::{self, Class};
use super::cursor::{Cursor, Kind, never_closed};
use super::file::{File, named_action};
use super::rule::is_token_name;
use crate::characters::quoted;
use crate::written::{Branch, Expr, ExprKind, Symbol};
use crate::{
    Assumption, Attachment, AttachmentKind, Command, DEEPEST_GROUP, Role, Span, SyntaxError, TerminalKind,
    escapes,
};

pub(super) enum Fault {
    Syntax(SyntaxError),
    TooDeep(Span),
}

impl From<SyntaxError> for Fault {
    fn from(error: SyntaxError) -> Self {
        Self::Syntax(error)
    }
}

pub(super) struct Body<'b, 't> {
    pub cursor: &'b mut Cursor<'t>,
    pub ignores_case: bool,
    /// Of each repetition, in the order in which they end.
    pub greedy: Vec<bool>,
    file: &'b mut File,
    is_lexical: bool,
    depth: usize,
}

impl<'b, 't> Body<'b, 't> {
    pub fn new(cursor: &'b mut Cursor<'t>, file: &'b mut File, is_lexical: bool) -> Self {
        Self { cursor, ignores_case: file.ignores_case, greedy: Vec::new(), file, is_lexical, depth: 0 }
    }

    /// From `first` to the token that was taken last.
    pub fn attach(&mut self, first: Span, kind: AttachmentKind) {
        self.file.attachments.push(Attachment { span: first.to(self.cursor.last), kind });
    }

    pub fn branch(&mut self) -> Result<Branch<'static>, Fault> {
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

    /// The label or the commands that end an outermost alternative.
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
            [Expr { kind: ExprKind::Text(codes) | ExprKind::CaseBlind(codes), .. }] => {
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

    /// `<assoc = right>`
    fn element_options(&mut self) -> Result<(), SyntaxError> {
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

    fn element(&mut self, first: Span) -> Result<Expr<'static>, Fault> {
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

    fn group(&mut self) -> Result<Expr<'static>, Fault> {
        let open = self.cursor.last;
        self.depth += 1;
        if self.depth > DEEPEST_GROUP {
            return Err(Fault::TooDeep(open));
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

    /// `( options { … } @init { … } : a | b )`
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

    fn atom(&mut self) -> Result<Expr<'static>, SyntaxError> {
        let first = self.cursor.peek().map_or(self.cursor.last, |token| token.span);
        let kind = if self.cursor.eat("~") {
            let members = self.negated()?;
            self.all_but(&members, first)?
        } else if self.cursor.eat(".") {
            self.all_but(&[], first)?
        } else {
            let leaf = self.leaf()?;
            let is_call = !self.is_lexical && matches!(leaf.kind, ExprKind::Name(_));
            if is_call && let Some(argument) = self.cursor.eat_kind(&[Kind::Argument, Kind::Class]) {
                self.attach(argument, AttachmentKind::Argument);
            }
            return Ok(leaf);
        };
        Ok(Expr { span: first.to(self.cursor.last), kind })
    }

    /// What follows a `~`.
    fn negated(&mut self) -> Result<Vec<Expr<'static>>, SyntaxError> {
        if !self.cursor.eat("(") {
            return Ok(vec![self.leaf()?]);
        }
        let mut members = Vec::new();
        while members.is_empty() || self.cursor.eat("|") {
            members.push(self.leaf()?);
            self.element_options()?;
        }
        self.cursor.expect(")")?;
        Ok(members)
    }

    fn all_but(&self, members: &[Expr<'static>], first: Span) -> Result<ExprKind<'static>, SyntaxError> {
        let text = self.cursor.text;
        let written = || text[first.to(self.cursor.last)].split_whitespace().collect::<Vec<_>>().join(" ");
        let mut ranges = Vec::new();
        for member in members {
            match &member.kind {
                ExprKind::Terminal(symbol) if symbol.kind == TerminalKind::Prose => {
                    return Ok(prose(written()));
                }
                ExprKind::Terminal(_) | ExprKind::End => {}
                ExprKind::Chars(set, _) => ranges.extend_from_slice(set.ranges()),
                ExprKind::Text(codes) | ExprKind::CaseBlind(codes) if codes.len() == 1 => {
                    ranges.extend_from_slice(self.cased(CharSet::of(codes[0])).ranges());
                }
                _ => {
                    let takes = if self.is_lexical { "single characters, ranges and sets" } else { "tokens" };
                    let message = format!("`~` takes only {takes}, not {}", quoted(&text[member.span]));
                    return Err(SyntaxError::new(member.span, message));
                }
            }
        }
        Ok(match self.is_lexical {
            true => ExprKind::Chars(CharSet::from_ranges(ranges).complement(), Some(written().into())),
            false => ExprKind::AnyTokenBut(members.to_vec(), written().into()),
        })
    }

    fn leaf(&mut self) -> Result<Expr<'static>, SyntaxError> {
        let is_class = self.cursor.peek().is_some_and(|token| token.kind == Kind::Class);
        let is_string = self.cursor.peek().is_some_and(|token| token.kind == Kind::String);
        let first = self.cursor.expect_kind(&[Kind::Name, Kind::String, Kind::Class], "a symbol")?;
        let kind = if is_class {
            self.class(first)?
        } else if is_string {
            self.literal(first)?
        } else {
            self.reference(first)?
        };
        Ok(Expr { span: first.to(self.cursor.last), kind })
    }

    fn reference(&self, span: Span) -> Result<ExprKind<'static>, SyntaxError> {
        let name = self.cursor.spelling(span).into_owned();
        let symbol = |kind| Symbol { value: name.clone().into(), spelling: name.clone().into(), kind };
        match (self.is_lexical, is_token_name(&name)) {
            _ if name == "EOF" => Ok(ExprKind::End),
            (true, false) => Err(self.error(span, "names a parser rule, which a lexer rule cannot use")),
            (false, true) => Ok(ExprKind::Terminal(symbol(TerminalKind::Token))),
            _ => Ok(ExprKind::Name(symbol(TerminalKind::Undefined))),
        }
    }

    fn literal(&mut self, span: Span) -> Result<ExprKind<'static>, SyntaxError> {
        let text = self.cursor.text;
        let codes = characters::literal(text, span)?;
        if self.cursor.eat("..") {
            let last = self.cursor.expect_kind(&[Kind::String], "a literal")?;
            return match (&codes[..], &characters::literal(text, last)?[..]) {
                _ if !self.is_lexical => {
                    Err(self.error(span.to(last), "is a range, which only a lexer rule can hold"))
                }
                (&[low], &[high]) if low <= high => {
                    Ok(self.chars(CharSet::from_ranges([(low, high)]), span.to(last)))
                }
                ([_], [_]) => Err(self.error(span.to(last), "runs backwards")),
                _ => Err(self.error(span.to(last), "needs one character at each end")),
            };
        }
        Ok(match (self.is_lexical, self.ignores_case) {
            (true, true) => ExprKind::CaseBlind(codes),
            (true, false) => ExprKind::Text(codes),
            (false, _) => ExprKind::Terminal(Symbol {
                value: escapes::to_string(&codes).into(),
                spelling: text[span].to_owned().into(),
                kind: TerminalKind::Literal,
            }),
        })
    }

    fn class(&mut self, span: Span) -> Result<ExprKind<'static>, SyntaxError> {
        if !self.is_lexical {
            return Err(self.error(span, "is a set of characters, which only a lexer rule can hold"));
        }
        match characters::class(self.cursor.text, span)? {
            Class::Known(set) => Ok(self.chars(set, span)),
            Class::UnknownProperty(property) => {
                let name = quoted(&self.cursor.text[property]);
                let statement =
                    format!("the characters of {name} are not known, so its set is read as one terminal");
                self.file.assumptions.push(Assumption { statement, span: property, otherwise: Vec::new() });
                Ok(prose(self.cursor.text[span].to_owned()))
            }
        }
    }

    /// A set that ignoring case has widened is no longer what its text says.
    fn chars(&self, set: CharSet, span: Span) -> ExprKind<'static> {
        let cased = self.cased(set.clone());
        let is_as_written = cased == set && !self.cursor.text[span].contains(['\n', '\r']);
        ExprKind::Chars(cased, is_as_written.then(|| self.cursor.text[span].to_owned().into()))
    }

    fn cased(&self, set: CharSet) -> CharSet {
        if self.ignores_case { characters::in_both_cases(&set) } else { set }
    }

    fn error(&self, span: Span, fault: &str) -> SyntaxError {
        SyntaxError::new(span, format!("{} {fault}", quoted(&self.cursor.text[span])))
    }
}

fn prose(written: String) -> ExprKind<'static> {
    ExprKind::Terminal(Symbol {
        value: written.clone().into(),
        spelling: written.into(),
        kind: TerminalKind::Prose,
    })
}
