//! Sorts the lines outside the rules into notes, which are skipped, and mistyped rules, which are errors.

use super::heads::{indent, is_derivation};
use super::lines::{Context, Layout, lines};
use super::literals::is_postfix;
use super::token::{Gap, Kind, Token};
use super::words::Style;
use crate::base::SyntaxError;
use crate::text::Span;
use crate::text::characters::{folded, quoted};

/// The names of a legend's lines, as in `start: program`.
const LEGENDS: [&str; 8] =
    ["start", "axiom", "goal", "terminals", "nonterminals", "non-terminals", "tokens", "grammar"];

pub(super) struct Stray<'a, 'c, 't> {
    context: &'a Context<'c, 't>,
    layout: &'a mut Layout<'t>,
}

#[derive(Clone, Copy, PartialEq)]
enum Paragraph {
    Fresh,
    Prose,
    Broken,
}

impl<'a, 'c, 't> Stray<'a, 'c, 't> {
    pub fn new(context: &'a Context<'c, 't>, layout: &'a mut Layout<'t>) -> Self {
        Self { context, layout }
    }

    pub fn sort(&mut self, tokens: &[Token]) {
        let mut paragraph = Paragraph::Fresh;
        let lines: Vec<_> = lines(tokens).collect();
        for (index, &line) in lines.iter().enumerate() {
            let first = &line[0];
            if first.gap == Gap::Paragraph {
                paragraph = Paragraph::Fresh;
            }
            let is_indented = indent(self.context.text, first.span.start) > 0;
            if paragraph == Paragraph::Broken && (!first.is_name() || is_indented) {
                continue;
            }
            let next = lines.get(index + 1).filter(|next| next[0].gap == Gap::Line);
            let opens_prose = next.is_some_and(|next| {
                next[0].kind == Kind::Decoration || self.context.word_counts(next).is_prose()
            });
            let is_note = paragraph == Paragraph::Prose
                || opens_prose
                || is_in_column(&lines, index)
                || is_equation(line);
            let error = match line.get(1) {
                Some(second) if is_derivation(self.context.text, second.span) => None,
                _ if is_note => self.wrong_operator(line),
                _ => self.wrong_operator(line).or_else(|| self.missing_operator(line)),
            };
            paragraph = if error.is_some() { Paragraph::Broken } else { Paragraph::Prose };
            match error {
                Some(error) => self.layout.errors.push(error),
                None => self.layout.skipped.push(first.span.to(line[line.len() - 1].span)),
            }
        }
    }

    fn is_preamble(&self) -> bool {
        self.layout.bodies.is_empty()
    }

    /// Reports a name before a mistyped operator, or the operator after something that is not a name.
    fn wrong_operator(&self, line: &[Token]) -> Option<SyntaxError> {
        let context = self.context;
        let operator = context.heads.operator_text;
        let Some(length) = context.mistyped_operator(line) else { return self.wrong_head(line) };
        let (name, span, rest) = (&line[0], line[1].span.to(line[length].span), &line[length + 1..]);
        let word_counts = context.word_counts(rest);
        let is_weak = matches!(&*folded(&context.text[span]), ":" | "=" | "-");
        let (is_defined, is_used) = (context.is_defined(name), context.used.contains(&context.name(name)));
        let fits = context.style_of(name) == context.style || is_defined;
        let lists = rest.first().is_some_and(|first| first.is_any_of("{("))
            && rest.iter().any(|token| token.is_any_of(","));
        let is_legend =
            lists || LEGENDS.contains(&&*context.name(name).to_lowercase()) && !rest.is_empty() && !is_used;
        let names_rule = rest.iter().any(|token| context.is_defined(token));
        let defines_token = !is_defined && !names_rule && is_pattern(rest);
        let is_rule = match rest {
            _ if !is_weak && fits => true,
            [] if !is_weak && self.is_preamble() => false,
            _ if !is_weak => !word_counts.is_prose() && (names_rule || !context.heads.mostly_angled),
            // As in `P = { S -> a,`.
            _ if is_legend && lists && rest.iter().any(|token| token.kind == Kind::Bar) => {
                return self.wrong_head(line).filter(|_| !context.heads.operator.is_weak());
            }
            _ if !fits || word_counts.is_prose() || is_legend || defines_token => false,
            [] => is_used || is_defined || !context.text[span].ends_with(':'),
            _ if is_used && !is_defined => true,
            _ => {
                word_counts.symbols > word_counts.unknown || rest.iter().any(|token| token.kind == Kind::Bar)
            }
        };
        let message = format!(
            "expected {} after {}, but found {}",
            quoted(operator),
            self.quote(name),
            quoted(&context.text[span])
        );
        is_rule.then(|| self.lost(span, message, name))
    }

    fn wrong_head(&self, line: &[Token]) -> Option<SyntaxError> {
        let context = self.context;
        let operator = context.heads.operator_text;
        let span = line[0].span.to(line[line.len() - 1].span);
        if line[0].kind == Kind::Unclosed
            && context.text[line[0].span].starts_with('<')
            && !context.word_counts(&line[line.len().min(2)..]).is_prose()
        {
            let error = SyntaxError::new(line[0].span, "this name has no closing `>`");
            return Some(SyntaxError {
                lost_rule: line.get(1).map(|name| context.name(name).into_owned()),
                ..error
            });
        }
        let at = line.iter().position(|token| context.text[token.span.start..].starts_with(operator))?;
        let (head, body) = line.split_at(at);
        let word_counts = context.word_counts(body);
        let has_strong_operator = !context.heads.operator.is_weak()
            && !context.word_counts(head).is_prose()
            && !word_counts.is_prose();
        let has_known_body =
            head.len() < 3 && word_counts.unknown == 0 && word_counts.symbols > 0 && !self.is_preamble();
        let is_rule = has_strong_operator || has_known_body;
        let error = match head {
            [] => SyntaxError::new(span, format!("expected a rule's name before {}", quoted(operator))),
            [first, ..] => {
                let span = first.span.to(head[head.len() - 1].span);
                let message = format!(
                    "expected one name before {}, but found {}",
                    quoted(operator),
                    quoted(&context.text[span])
                );
                SyntaxError::new(span, message)
            }
        };
        (is_rule && line[0].kind != Kind::Decoration).then_some(error)
    }

    /// Reports a line of the grammar's own symbols that has no operator.
    fn missing_operator(&self, line: &[Token]) -> Option<SyntaxError> {
        let context = self.context;
        let (first, rest) = (&line[0], &line[1..]);
        let word_counts = context.word_counts(rest);
        let has_bar = line.iter().any(|token| token.kind == Kind::Bar);
        if !first.is_name() || context.text[first.span].starts_with(['@', '%']) {
            let word_counts = context.word_counts(line);
            let is_body = has_bar || first.gap == Gap::Line || matches!(first.kind, Kind::String { .. });
            let is_rule = is_body
                && !self.is_preamble()
                && word_counts.unknown == 0
                && word_counts.symbols > 0
                && first.kind != Kind::Word;
            let span = first.span.to(line[line.len() - 1].span);
            return is_rule.then(|| SyntaxError::new(span, "this line belongs to no rule; start it with a name, or with `|` to go on with the rule above"));
        }
        let (is_defined, is_used) = (context.is_defined(first), context.used.contains(&context.name(first)));
        let style = context.style_of(first);
        let fits = style == context.style || is_defined;
        let is_list =
            rest.len() > 1 && line.iter().all(|token| context.is_defined(token) || token.is_any_of(","));
        let is_rule = match rest {
            _ if rest
                .first()
                .is_some_and(|next| next.is_any_of(":=") && context.mistyped_operator(line).is_some()) =>
            {
                false
            }
            [] if self.is_preamble() => fits && is_used && !is_defined || style == Style::Angled,
            [] => {
                is_used
                    || is_defined
                    || first.gap == Gap::Line
                    || fits && !matches!(style, Style::Title | Style::Upper)
            }
            _ if word_counts.is_prose() || is_list && self.is_preamble() => false,
            _ if self.is_preamble() => {
                fits && word_counts.unknown == 0
                    && (has_bar || rest.iter().any(|token| context.is_defined(token)))
                    && !LEGENDS.contains(&&*context.name(first).to_lowercase())
            }
            _ if fits && (is_used || is_defined) => true,
            _ => {
                (fits || first.gap == Gap::Line)
                    && (has_bar || word_counts.unknown == 0 && word_counts.symbols > 0)
            }
        };
        let message = format!("expected {} after {}", quoted(context.heads.operator_text), self.quote(first));
        is_rule.then(|| self.lost(first.span, message, first))
    }

    fn lost(&self, span: Span, message: String, name: &Token) -> SyntaxError {
        SyntaxError { span, message, lost_rule: Some(self.context.name(name).into_owned()) }
    }

    fn quote(&self, token: &Token) -> String {
        quoted(&self.context.text[token.span])
    }
}

/// Tells whether the line is one of three in a row that hold one symbol each, as in a list of terminals.
fn is_in_column(lines: &[&[Token]], index: usize) -> bool {
    let near = &lines[index.saturating_sub(2)..lines.len().min(index + 3)];
    near.windows(3).any(|column| column.iter().all(|line| line.len() == 1))
}

/// Tells whether the line is an equation such as `FIRST(S) = …`.
fn is_equation(line: &[Token]) -> bool {
    matches!(line, [_, open, _, close, equals, ..]
        if open.is_any_of("(") && open.gap == Gap::None && close.is_any_of(")") && equals.is_any_of("=:"))
}

/// Tells whether the tokens are a regular expression, as in `[a-z]+` or `letter (letter | digit)*`.
fn is_pattern(tokens: &[Token]) -> bool {
    tokens.iter().enumerate().any(|(index, token)| {
        matches!(token.kind, Kind::Class | Kind::Prose) || token.is_any_of("*+") && is_postfix(tokens, index)
    })
}

impl Context<'_, '_> {
    /// Counts the tokens after the line's first name that look like an operator.
    pub fn mistyped_operator(&self, line: &[Token]) -> Option<usize> {
        let is_part = |token: &&Token| {
            matches!(token.kind, Kind::Mark(_) | Kind::Literal)
                && folded(&self.text[token.span]).chars().all(|c| "-=>:→⇒⟶≡".contains(c))
        };
        let length = line[1..].iter().take(4).take_while(is_part).count();
        // In `a - b` the rest of a wrapped rule takes something away.
        let is_exception = self.quoting
            && length == 1
            && line[1].is_any_of("-")
            && line.len() > 2
            && self.is_defined(&line[0]);
        (line[0].is_name() && length > 0 && !is_exception).then_some(length)
    }
}
