//! Reads ABNF (RFC 5234 and RFC 7405) with the lists of HTTP, also where it stands among the prose of an RFC.

mod core_rules;
mod detect;
mod lists;
mod parser;
mod pattern;
mod shorthands;
mod tokens;

use bnf_ls_grammar::RuleKind;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::base::ast::{Ast, AstRule, Branch, Expr};
use crate::base::spelling::printable;
use crate::base::{
    Choice, CommentMarks, Descriptor, Dialect, Input, Marks, Notation, Repetition, SyntaxError, TokenRules,
    Unreadable, Unwritable, Value,
};
use crate::text::Span;
use crate::text::characters::{fold, is_alphanumeric_or_hyphen, quoted};

use core_rules::Extended;
use lists::Lists;
use tokens::{Kind, Token};

pub(crate) const ABNF: Notation = Notation(&Descriptor {
    name: "abnf",
    extensions: &["abnf"],
    language_ids: &["abnf"],
    default_target: |_| "any",
    strings_are_characters: true,
    token_rules: TokenRules::Declared,
    resembles: detect::resembles,
    reader: Some(read),
    has_dialects: false,
    comment_marks: CommentMarks { line: Some(";"), block: None },
    bar: "/",
    repetition: Some(Repetition::Prefix),
    has_incremental_operator: true,
    strings_ignore_case: true,
    shorthands: Some(&shorthands::SHORTHANDS),
    names_ignore_case: true,
    name_problem: |_, name| {
        if core_rules::is_known(name) {
            return Some("it is a core rule of ABNF");
        }
        let is_valid = name.starts_with(|c: char| c.is_ascii_alphabetic())
            && name.chars().all(is_alphanumeric_or_hyphen);
        (!is_valid).then_some("ABNF takes a letter, then letters, digits and `-`")
    },
    reserved_meaning: |reading, name| {
        let is_extended = reading.rule_named(name).is_some_and(|rule| core_rules::is_extended(reading, rule));
        is_extended.then_some("a core rule of ABNF")
    },
    keywords: Some(|| core_rules::names().collect()),
    directive_comment: (";", ""),
    spell_character: |code| match printable(code) {
        Some(c) if c.is_ascii_alphabetic() => format!("%s\"{c}\""),
        Some('"') | None => format!("%x{code:02X}"),
        Some(c) => format!("\"{c}\""),
    },
    check_rewrite: |reading, draft| {
        core_rules::check_rewrite(reading, draft).map_err(|it| Unwritable::Notation(it.into()))
    },
    ..Descriptor::DEFAULT
});

/// Resolves names, which ignore case. Each rule takes the spelling of its first head.
struct Names<'t> {
    text: &'t str,
    defined: FxHashMap<String, &'t str>,
    /// The names on the lines that surely belong to rules, in lower case.
    used: FxHashSet<String>,
    extended: Extended<'t>,
}

/// What the lines since the last blank line were taken for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Paragraph {
    New,
    Note,
    MistypedRule,
}

fn read<'t>(&Input { source, text, options, .. }: &Input<'t>) -> Result<Ast<'t>, Unreadable> {
    let (tokens, comments) = tokens::of(text, &source.tree(&tree_sitter_bnf::ABNF_LANGUAGE.into(), text));
    let names = Names::of(text, &tokens);
    let marks = Marks { square: Value::Option, postfix: false, ..Marks::POSTFIX };
    let dialect = Dialect { marks, ..Dialect::of(ABNF) };
    let mut ast = Ast::new(dialect, comments);
    let mut lookaheads = Vec::new();
    let starts_rule = |before: &Token, token: &Token| {
        token.kind == Kind::Head || token.kind == Kind::Operator && before.kind != Kind::Head
    };
    let (mut margin, mut lists) = (0, Lists::default());
    for chunk in tokens.chunk_by(|before, token| !starts_rule(before, token)) {
        let (head, operator, rest) = match chunk {
            [head, operator, rest @ ..] if head.kind == Kind::Head => (head.span, operator.span, rest),
            [operator, rest @ ..] if operator.kind == Kind::Operator && !ast.rules.is_empty() => {
                (Span::empty(operator.span.start), operator.span, rest)
            }
            _ => {
                names.classify_stray_lines(chunk, &mut ast);
                continue;
            }
        };
        margin = chunk[0].indent.filter(|_| !head.is_empty()).unwrap_or(margin);
        let (body, strays) = rest.split_at(names.body_length(rest, margin));
        let pattern =
            pattern::whole_body(text, body).filter(|_| options.value(Choice::Patterns) != Some(Value::Off));
        let (mut branches, error) = if let Some(branch) = pattern {
            ast.note_pattern(text, branch.span);
            (vec![branch], None)
        } else {
            lookaheads.extend(body.iter().find(|token| matches!(token.kind, Kind::Mark('!' | '&'))));
            parser::parse(&names, &mut lists, operator, body)?
        };
        if let Some(core) = names.core_alternative(head, operator) {
            branches.insert(0, core);
        }
        let headless = head.is_empty().then(|| {
            SyntaxError::new(operator, format!("expected the rule's name before {}", quoted(&text[operator])))
        });
        ast.errors.extend(headless.or(error));
        let name = match ast.rules.last() {
            Some(last) if head.is_empty() => last.name.clone(),
            _ => names.rule(&text[head]).unwrap_or(&text[head]).into(),
        };
        let span = head.to(body.last().map_or(operator, |last| last.span));
        let is_incremental = head.is_empty() || adds_alternatives(&text[operator]);
        ast.rules.push(AstRule {
            name,
            kind: RuleKind::Syntactic,
            span,
            head,
            operator,
            terminator: None,
            is_incremental,
            branches: branches.into(),
        });
        names.classify_stray_lines(strays, &mut ast);
    }
    // One `!` or `&` may be a slip. Two are the lookaheads of a PEG.
    match lookaheads[..] {
        [Token { span, .. }, _, ..] if options.notation.is_none() => {
            Err(Unreadable::unsupported("a parsing expression grammar (PEG)", text, span.start))
        }
        _ => Ok(ast),
    }
}

fn adds_alternatives(operator: &str) -> bool {
    operator.ends_with(|c| fold(c) == '/')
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
        let is_base_of = |name: &str, pair: &[Token]| {
            pair[0].kind == Kind::Head
                && text[pair[0].span].eq_ignore_ascii_case(name)
                && !adds_alternatives(&text[pair[1].span])
        };
        let extended = core_rules::names()
            .filter_map(|name| defined.get(&name.to_lowercase()).copied())
            .filter(|name| !tokens.windows(2).any(|pair| is_base_of(name, pair)));
        let extended = Extended(extended.collect());
        Self { text, defined, used, extended }
    }

    /// Returns the alternative that a core rule starts with, if this is the first head that adds to it. Its span is
    /// that of the `=/`.
    fn core_alternative(&self, head: Span, span: Span) -> Option<Branch<'t>> {
        let name = &self.text[head];
        self.extended.find(name).filter(|&first_head| std::ptr::eq(first_head, name))?;
        Some(Branch { span, items: vec![Expr { span, kind: self.extended.expand(name, span)? }] })
    }

    fn rule(&self, name: &str) -> Option<&'t str> {
        self.defined.get(&name.to_lowercase()).copied()
    }

    fn is_known(&self, name: &Token) -> bool {
        let name = self.text[name.span].to_lowercase();
        self.defined.contains_key(&name) || self.used.contains(&name) || core_rules::is_known(&name)
    }

    /// Tells whether most words of the line are unknown to the grammar.
    fn is_prose(&self, line: &[Token]) -> bool {
        let unknown = line.iter().filter(|token| token.kind == Kind::Name && !self.is_known(token)).count();
        let symbols =
            line.iter().filter(|token| matches!(token.kind, Kind::Name | Kind::String | Kind::Value)).count();
        unknown > 1 && unknown * 2 > symbols
    }

    /// Counts the tokens of a rule's body, which continues over the lines indented more than its head.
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

    /// Skips each line outside the rules as a note, or reports it if it is made of the grammar's symbols.
    fn classify_stray_lines(&self, tokens: &[Token], ast: &mut Ast) {
        let mut paragraph = Paragraph::New;
        for line in lines(tokens) {
            let (first, span) = (&line[0], line[0].span.to(line[line.len() - 1].span));
            if first.follows_blank_line {
                paragraph = Paragraph::New;
            }
            // A mistyped rule gets one error, however many lines it has.
            if paragraph == Paragraph::MistypedRule && (first.kind != Kind::Name || first.indent > Some(0)) {
                continue;
            }
            let has_terminals = line.iter().any(|token| matches!(token.kind, Kind::String | Kind::Value));
            let is_symbolic = match first.kind {
                Kind::Name if line.len() == 1 => {
                    self.is_known(first) || !first.follows_blank_line && !ast.rules.is_empty()
                }
                Kind::Name => {
                    self.is_known(first)
                        || has_terminals
                        || line[1..].iter().any(|token| token.kind == Kind::Name && self.is_known(token))
                            && !ast.rules.is_empty()
                }
                _ => has_terminals && !ast.rules.is_empty(),
            };
            let is_rule = is_symbolic
                && !self.is_prose(&line[1..])
                && (paragraph != Paragraph::Note || self.has_wrong_operator(line));
            paragraph = if is_rule { Paragraph::MistypedRule } else { Paragraph::Note };
            match first.kind {
                _ if !is_rule => ast.skipped.push(span),
                Kind::Name => {
                    let error = SyntaxError::new(
                        first.span,
                        format!("expected `=` after {}", quoted(&self.text[first.span])),
                    );
                    ast.errors
                        .push(SyntaxError { lost_rule: Some(self.text[first.span].to_owned()), ..error });
                }
                _ => ast.errors.push(SyntaxError::new(
                    span,
                    "this line belongs to no rule; indent it to go on with the rule above",
                )),
            }
        }
    }
}
