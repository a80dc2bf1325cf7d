//! Reads one section in one dialect. Nothing here weighs one dialect against another: it only notes the signs for that.
//!
//! The text is lexed, and its lines are sorted into the rule and the notes after it. Then each mark in the body becomes
//! an operator or a terminal, and the body is parsed.

mod bars;
mod content;
mod context;
mod empty;
mod glue;
mod labels;
mod lexer;
mod lines;
mod literals;
mod opaque;
mod parser;
mod ranges;
mod separators;
mod shapes;
mod spelling;
mod stray;
mod symbols;
mod token;

use super::heads::Head;
use super::score::Sign;
use crate::base::{MAX_SYMBOLS, Unreadable};
use crate::text::Span;
use content::Rule;
pub(super) use content::{Content, Remarks};
pub(super) use context::{Context, Frame, Next};
use lines::Body;

pub(super) fn read(context: &Context) -> Result<Content, Unreadable> {
    let lexed = lexer::lex(context);
    let (mut comments, mut remarks) = (lexed.comments, Remarks::default());
    let (body, rest) = lines::split(context, &lexed.tokens, lexed.runs_into_next);
    let rule = match body {
        Some(body) => Some(read_rule(context, body, &mut comments, &mut remarks)?),
        None => None,
    };
    stray::sort(context, rest, &mut remarks);
    Ok(Content { rule, comments, remarks: (remarks != Remarks::default()).then(|| Box::new(remarks)) })
}

fn read_rule(
    context: &Context,
    mut body: Body,
    comments: &mut Vec<Span>,
    remarks: &mut Remarks,
) -> Result<Rule, Unreadable> {
    let Head { operator, .. } = body.head;
    let end = body.terminator.or(body.tokens.last().map(|last| last.span)).unwrap_or(operator).end;
    let pattern = opaque::Pattern::find(context, &body);
    let mut branches =
        match opaque::sentence(context, &body).or_else(|| opaque::comment(context, &body, comments)) {
            Some(branch) => vec![branch],
            None => {
                classify_marks(context, &mut body)?;
                parser::parse(context, &body, remarks)?
            }
        };
    if let Some(pattern) = pattern.filter(|pattern| pattern.replaces(context, &body, remarks)) {
        *remarks = Remarks { pattern: Some(pattern.span), ..Remarks::default() };
        branches = vec![pattern.branch(context)];
    }
    context.note(Sign::Rule);
    // A comment that describes the rule is its body.
    let end = end.max(branches[branches.len() - 1].span.end);
    remarks.errors.extend(lines::missing_terminator(context, &body).filter(|_| remarks.errors.is_empty()));
    ranges::fill_gaps(&mut branches);
    let has_doubtful_word = empty::remove_certain(context, &mut branches);
    Ok(Rule { branches: branches.into(), end, terminator: body.terminator, has_doubtful_word })
}

/// Leaves only real operators as marks, so that the parser need not know the dialect's doubts.
fn classify_marks(context: &Context, body: &mut Body) -> Result<(), Unreadable> {
    literals::lone_marks(context, body);
    labels::mark(context, body);
    bars::mark(context, body);
    ranges::mark_bare(context, body);
    spelling::note(context, body);
    shapes::note(context, body);
    separators::joining_pluses(context, body);
    separators::inner_operators(context, body);
    glue::split_words(context, body);
    // Splitting words can give far more symbols than the text had.
    if body.tokens.len() > MAX_SYMBOLS {
        return Err(Unreadable::too_many("symbols", MAX_SYMBOLS));
    }
    literals::literal_marks(context, body);
    Ok(())
}
