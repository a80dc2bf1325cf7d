//! Sorts the lines outside the rules into notes, which are skipped, and mistyped rules, which are errors.

use super::content::Remarks;
use super::context::Context;
use super::lines::lines;
use super::literals::is_postfix;
use super::token::{Gap, Kind, Token};
use crate::base::SyntaxError;
use crate::bnf_family::heads::indent;
use crate::bnf_family::heads::select::is_derivation;
use crate::bnf_family::score::Sign;
use crate::bnf_family::words::Style;
use crate::text::Span;
use crate::text::characters::{folded, quoted};

struct Stray<'a> {
    context: &'a Context<'a>,
}

#[derive(Clone, Copy, PartialEq)]
enum Paragraph {
    Fresh,
    Prose,
    Broken,
}

pub(super) fn sort(context: &Context, tokens: &[Token], remarks: &mut Remarks) {
    let (stray, mut paragraph) = (Stray { context }, Paragraph::Fresh);
    let lines: Vec<_> = lines(tokens).collect();
    for (index, &line) in lines.iter().enumerate() {
        let first = &line[0];
        if first.gap == Gap::Paragraph {
            paragraph = Paragraph::Fresh;
        }
        if paragraph == Paragraph::Broken && (!first.is_name() || indent(context.text, first.span.start) > 0)
        {
            continue;
        }
        let error = stray.error(&lines, index, paragraph);
        paragraph = if error.is_some() { Paragraph::Broken } else { Paragraph::Prose };
        context.note(if error.is_some() { Sign::StrayError } else { Sign::SkippedLine });
        let operator =
            context.mistyped_operator(line).filter(|length| error.is_some() && line.len() > length + 1);
        remarks.other_operators.extend(operator.map(|length| first.span.to(line[length].span)));
        match error {
            Some(error) => remarks.errors.push(error),
            None => remarks.skipped.push(first.span.to(line[line.len() - 1].span)),
        }
    }
}

impl Stray<'_> {
    /// Returns the error, if the line is a mistyped rule.
    fn error(&self, lines: &[&[Token]], index: usize, paragraph: Paragraph) -> Option<SyntaxError> {
        let (context, line) = (self.context, lines[index]);
        let is_derivation = line.get(1).is_some_and(|second| is_derivation(context.text, second.span));
        // `@pass ::= …` is a declaration.
        let is_declaration = context.text[line[0].span].starts_with('@');
        if line[0].kind == Kind::Head
            || is_derivation
            || is_declaration
            || context.file.operator_text.is_empty()
        {
            return None;
        }
        let next = lines.get(index + 1).filter(|next| next[0].gap == Gap::Line);
        let opens_prose =
            next.is_some_and(|next| next[0].kind == Kind::Decoration || context.word_counts(next).is_prose());
        let is_note =
            paragraph == Paragraph::Prose || opens_prose || is_in_column(lines, index) || is_equation(line);
        let is_entry = |line: &&[Token]| context.mistyped_operator(line).is_some();
        let has_neighbour = next.is_some_and(is_entry) || index > 0 && is_entry(&lines[index - 1]);
        self.wrong_operator(line, has_neighbour).or_else(|| self.missing_operator(line).filter(|_| !is_note))
    }

    fn is_preamble(&self) -> bool {
        self.context.frame.head.is_none()
    }

    /// Reports a name before a mistyped operator, or the operator after something that is not a name.
    /// `has_neighbour` says that the line above or below has such an operator too.
    fn wrong_operator(&self, line: &[Token], has_neighbour: bool) -> Option<SyntaxError> {
        let context = self.context;
        let operator = &*context.file.operator_text;
        let Some(length) = context.mistyped_operator(line) else { return self.wrong_head(line) };
        let (name, span, rest) = (&line[0], line[1].span.to(line[length].span), &line[length + 1..]);
        let word_counts = context.word_counts(rest);
        let is_weak = matches!(&*folded(&context.text[span]), ":" | "=" | "-");
        let (is_defined, is_used) = (context.is_defined(name), context.is_used(name));
        let fits = context.style_of(name) == context.file.style || is_defined;
        let is_set = rest.first().is_some_and(|first| first.is_any_of("{("))
            && (rest.iter().any(|token| token.is_any_of(",")) || self.is_preamble() && !is_used);
        let has_bar = rest.iter().any(|token| token.kind == Kind::Bar);
        // A header names the start, or lists symbols. It does so in any language, so only its shape can tell.
        let is_header = !has_bar
            && (is_defined || !is_used)
            && (is_list(rest) || self.is_preamble() && (rest.len() < 2 || has_neighbour));
        let names_rule = rest.iter().any(|token| context.is_defined(token));
        let defines_token = name.kind == Kind::Word && !is_defined && !names_rule && is_pattern(rest);
        let is_rule = match rest {
            _ if !is_weak && fits => true,
            [] if !is_weak && self.is_preamble() => false,
            _ if !is_weak => !word_counts.is_prose() && (names_rule || !context.file.mostly_angled),
            // As in `P = { S -> a,`.
            _ if is_set && has_bar => {
                return self.wrong_head(line).filter(|_| !context.file.operator.is_weak());
            }
            // A textbook's sets leave the tokens out, and beside names in angle brackets they have a notation of their own.
            [first, ..]
                if is_used
                    && !is_defined
                    && !context.file.operator.is_arrow()
                    && !context.file.mostly_angled
                    && first.is_string() =>
            {
                true
            }
            _ if !fits || word_counts.is_prose() || is_set || is_header || defines_token => false,
            // A title may be named as the rule below it.
            [] => is_used && !is_defined || !context.text[span].ends_with(':'),
            _ if is_used && !is_defined => true,
            _ => word_counts.symbols > word_counts.unknown || has_bar,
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
        let operator = &*context.file.operator_text;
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
        let has_strong_operator = !context.file.operator.is_weak()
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
        let (is_defined, is_used) = (context.is_defined(first), context.is_used(first));
        let style = context.style_of(first);
        let fits = style == context.file.style || is_defined;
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
                    && (rest.len() > 1 || is_used)
            }
            _ if fits && (is_used || is_defined) => true,
            _ => {
                (fits || first.gap == Gap::Line)
                    && (has_bar || word_counts.unknown == 0 && word_counts.symbols > 0)
            }
        };
        let message = format!("expected {} after {}", quoted(&context.file.operator_text), self.quote(first));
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

/// Tells whether the tokens are single symbols with commas between them.
fn is_list(tokens: &[Token]) -> bool {
    let is_comma = |token: &Token| token.is_any_of(",");
    tokens.len() > 2 && tokens.iter().skip(1).step_by(2).all(is_comma) && !tokens.iter().any(Token::is_string)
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
