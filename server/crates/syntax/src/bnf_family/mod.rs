//! Reads the notations that share their tokens but not their meaning: textbook, BNF, EBNF, W3C and GBNF.
//!
//! The tree gives candidate heads. The text is lexed with guessed options, and again if its tokens show others. Then
//! lines are sorted into rules and notes, marks into operators and terminals, and each body is parsed.

mod candidates;
mod detect;
mod epsilon;
mod glue;
mod heads;
mod lexer;
mod lines;
mod literals;
mod parser;
mod prose;
mod ranges;
mod refusal;
mod separators;
mod stray;
mod symbols;
mod token;
mod words;

use bnf_ls_grammar::RuleKind;

use crate::base::ast::{Ast, AstRule};
use crate::base::{Assumption, Dialect, Input, MAX_SYMBOLS, SyntaxError, Unreadable};
use crate::notations::bnf::BNF;
use crate::notations::textbook::TEXTBOOK;
use crate::text::Span;
use crate::text::characters::{is_blank, quoted};
pub(crate) use epsilon::is_epsilon;
use heads::{Head, Heads};
use lexer::{Lexed, lex};
use lines::{Body, Context};
use parser::Parser;
use symbols::Symbols;
use token::Kind;

pub(crate) fn read<'t>(input: &Input<'t>) -> Result<Ast<'t>, Unreadable> {
    let text = input.text;
    let candidates = candidates::find(text, &input.source.tree(&tree_sitter_bnf::LANGUAGE.into(), text));
    let mut heads = Heads::select(text, &candidates, |_| false);
    let guess = detect::guess(input, &heads);
    let mut lexed = lex(input, &heads, &guess);
    if candidates.iter().any(|head| is_hidden(head, &lexed)) {
        heads = Heads::select(text, &candidates, |head| is_hidden(head, &lexed));
        lexed = lex(input, &heads, &guess);
    }
    let mut assumptions = Vec::new();
    let (lexing, terminator) = detect::spelling(input, &heads, &guess, &lexed, &mut assumptions);
    if lexing != guess {
        lexed = lex(input, &heads, &lexing);
    }
    let context = Context::new(text, &heads, &lexed.tokens, lexing.quoting, terminator);
    let mut layout = lines::split(&context, &lexed.tokens);
    if input.options.notation.is_none() {
        refusal::refuse_unsupported(&context, &layout)?;
    }
    let bodies = &mut layout.bodies;
    separators::final_commas(input, &context, bodies, &mut assumptions);
    bodies.iter_mut().for_each(|body| literals::lone_marks(body, &context));
    let slash_is_bar = separators::slashes(input, &context, bodies, &mut assumptions);
    separators::doubled_bars(input, bodies, &mut assumptions);
    if !lexing.is_gbnf {
        ranges::mark_bare(input, &context, bodies, &mut assumptions);
    }
    let mut dialect = detect::dialect(input, &context, &lexing, bodies, &mut assumptions);
    dialect.slash_is_bar = slash_is_bar;
    separators::inner_operators(input, &context, bodies, &mut assumptions);
    dialect.glued = glue::split_words(input, &context, bodies, &mut assumptions);
    // Splitting words can give far more symbols than the text had.
    if bodies.iter().map(|body| body.tokens.len()).sum::<usize>() > MAX_SYMBOLS {
        return Err(Unreadable::too_many("symbols", MAX_SYMBOLS));
    }
    bodies.iter_mut().for_each(|body| literals::literal_marks(body, &context, &dialect));

    let mut comments = lexed.comments;
    let mut errors = layout.errors;
    let mut rules = parse(&context, &dialect, bodies, &mut errors)?;
    ranges::fill_gaps(&mut rules);
    prose::described_tokens(text, &mut rules, &mut comments, &dialect);
    dialect.doubtful_epsilon = epsilon::resolve(input, &context, &mut rules, &mut assumptions);
    assumptions.extend(comment_assumption(text, &lexed.doubtful_comments, &rules));
    let start = dialect.notation.start_rule.map(Into::into);
    Ok(Ast { rules, start, errors, skipped: layout.skipped, assumptions, ..Ast::new(dialect, comments) })
}

/// Tells whether a candidate head lies in a comment or a string, which the tree could not know.
fn is_hidden(head: &Head, lexed: &Lexed) -> bool {
    let covers = |span: Span| span.start < head.start && head.start < span.end;
    let comment = lexed.comments.partition_point(|comment| comment.end <= head.start);
    let token = lexed.tokens.partition_point(|token| token.span.end <= head.start);
    lexed.comments.get(comment).is_some_and(|&comment| covers(comment))
        || lexed.tokens.get(token).is_some_and(|token| covers(token.span))
}

fn parse<'t>(
    context: &Context<'_, 't>,
    dialect: &Dialect,
    bodies: &[Body<'t>],
    errors: &mut Vec<SyntaxError>,
) -> Result<Vec<AstRule<'t>>, Unreadable> {
    let symbols = Symbols::new(context, dialect, bodies);
    // A file that never uses a bar, or often repeats a head, means its repeats.
    let repeats = bodies.iter().filter(|body| !body.head.span.is_empty()).count()
        - context.heads.names.len().min(bodies.len());
    let has_bars = || bodies.iter().flat_map(|body| &body.tokens).any(|token| token.kind == Kind::Bar);
    let repeats_are_incremental = dialect.notation == TEXTBOOK
        || dialect.notation == BNF && (repeats * 4 >= context.heads.names.len().max(8) || !has_bars());
    let mut rules: Vec<AstRule> = Vec::with_capacity(bodies.len());
    for (index, body) in bodies.iter().enumerate() {
        let Head { start, span: head, operator, .. } = body.head;
        let name = match rules.last() {
            Some(last) if head.is_empty() => last.name.clone(),
            _ => body.head.name.clone(),
        };
        let continues = bodies.get(index + 1).is_some_and(|next| next.head.span.is_empty());
        let (branches, error) =
            Parser::new(&symbols, body).rule(dialect.terminator.filter(|_| !continues))?;
        errors.extend(error);
        let last = body.terminator.or(body.tokens.last().map(|token| token.span)).unwrap_or(operator);
        let (span, terminator) = (Span::new(start, last.end), body.terminator);
        let is_incremental = repeats_are_incremental || head.is_empty();
        rules.push(AstRule {
            name,
            kind: RuleKind::Syntactic,
            span,
            head,
            operator,
            terminator,
            is_incremental,
            branches: branches.into(),
        });
    }
    Ok(rules)
}

fn comment_assumption(text: &str, doubtful: &[Span], rules: &[AstRule]) -> Option<Assumption> {
    let follows_rule = |mark: &&Span| {
        let rule = rules[..rules.partition_point(|rule| rule.span.start < mark.start)].last();
        rule.is_some_and(|rule| {
            mark.start < rule.span.end || text[rule.span.end..mark.start].chars().all(is_blank)
        })
    };
    let &span = doubtful.iter().find(follows_rule)?;
    let mark = quoted(&text[span]);
    let statement = format!("{mark} before a remark starts a comment");
    Some(Assumption::new(
        statement,
        span,
        format!("Read {mark} after a symbol as a terminal"),
        "comments=none",
    ))
}
