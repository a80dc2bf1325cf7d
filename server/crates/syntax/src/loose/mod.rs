//! Reads the notations that share their tokens but not their meaning: textbook, BNF, EBNF, W3C and GBNF.
//!
//! The tree gives the possible heads. The text is cut into tokens once on a guess, and again if those tokens show
//! other habits. Then lines are sorted into rules and notes, marks into operators and terminals, and each body is parsed.

mod candidates;
mod epsilon;
mod evidence;
mod glue;
mod heads;
mod lexer;
mod lines;
mod parser;
mod prose;
mod ranges;
mod refusal;
mod separators;
mod settle;
mod stray;
mod symbols;
mod token;
mod words;

use bnf_ls_grammar::RuleKind;
use tree_sitter::Tree;

use crate::characters::{is_blank, quoted};
use crate::dialect::Dialect;
use crate::written::{Written, WrittenRule};
use crate::{Assumption, Directive, Habits, Notation, Span, SyntaxError, Unreadable};
pub(crate) use epsilon::is_clear as says_nothing;
use heads::{Head, Heads};
use lexer::{Lexed, lex};
use lines::{Body, Context};
use parser::Parser;
use symbols::Symbols;
use token::Kind;

pub(crate) struct Input<'t> {
    pub text: &'t str,
    pub habits: &'t Habits,
    pub directives: &'t [Directive],
    pub extension: Option<&'t str>,
}

pub(crate) fn read<'t>(input: &Input<'t>, tree: &Tree) -> Result<Written<'t>, Unreadable> {
    let text = input.text;
    let candidates = candidates::find(text, tree);
    let mut heads = Heads::elect(text, &candidates, |_| false);
    let guess = evidence::guess(input, &heads);
    let mut lexed = lex(input, &heads, &guess);
    if candidates.iter().any(|head| is_hidden(head, &lexed)) {
        heads = Heads::elect(text, &candidates, |head| is_hidden(head, &lexed));
        lexed = lex(input, &heads, &guess);
    }
    let mut assumptions = Vec::new();
    let (lexing, terminator) = evidence::spelling(input, &heads, &guess, &lexed, &mut assumptions);
    if lexing != guess {
        lexed = lex(input, &heads, &lexing);
    }
    let context = Context::new(text, &heads, &lexed.tokens, lexing.quoting, terminator);
    let mut layout = lines::split(&context, &lexed.tokens);
    if input.habits.notation.is_none() {
        refusal::refuse_unsupported(&context, &layout)?;
    }
    let bodies = &mut layout.bodies;
    separators::final_commas(input, &context, bodies, &mut assumptions);
    bodies.iter_mut().for_each(|body| settle::lone_marks(body, &context));
    let slash_is_bar = separators::slashes(input, &context, bodies, &mut assumptions);
    separators::doubled_bars(input, bodies, &mut assumptions);
    if !lexing.is_gbnf {
        ranges::mark_bare(input, &context, bodies, &mut assumptions);
    }
    let mut dialect = evidence::dialect(input, &context, &lexing, bodies, &mut assumptions);
    dialect.slash_is_bar = slash_is_bar;
    separators::inner_operators(input, &context, bodies, &mut assumptions);
    dialect.glued = glue::split_words(input, &context, bodies, &mut assumptions);
    bodies.iter_mut().for_each(|body| settle::literal_marks(body, &context, &dialect));

    let mut comments = lexed.comments;
    let mut errors = layout.errors;
    let mut rules = parse(&context, &dialect, bodies, &mut errors)?;
    ranges::fill_gaps(&mut rules);
    prose::described_tokens(text, &mut rules, &mut comments, &dialect);
    dialect.doubtful_epsilon = epsilon::resolve(input, &context, &mut rules, &mut assumptions);
    assumptions.extend(comment_assumption(text, &lexed.doubtful_comments, &rules));
    let start = (dialect.notation == Notation::Gbnf).then(|| "root".into());
    Ok(Written {
        rules,
        start,
        errors,
        skipped: layout.skipped,
        assumptions,
        ..Written::new(dialect, comments)
    })
}

/// Whether it lies in a comment or a string, which the tree could not know.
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
) -> Result<Vec<WrittenRule<'t>>, Unreadable> {
    let symbols = Symbols::new(context, dialect, bodies);
    // A file that never uses a bar, or often repeats a head, means its repeats.
    let repeats = bodies.iter().filter(|body| !body.head.span.is_empty()).count()
        - context.heads.names.len().min(bodies.len());
    let has_bars = || bodies.iter().flat_map(|body| &body.tokens).any(|token| token.kind == Kind::Bar);
    let repeats_add = dialect.notation == Notation::Textbook
        || dialect.notation == Notation::Bnf
            && (repeats * 4 >= context.heads.names.len().max(8) || !has_bars());
    let mut rules: Vec<WrittenRule> = Vec::with_capacity(bodies.len());
    for (index, body) in bodies.iter().enumerate() {
        let Head { start, span: head, operator, .. } = body.head;
        let name = match rules.last() {
            Some(last) if head.is_empty() => last.name.clone(),
            _ => body.head.name.clone(),
        };
        let goes_on = bodies.get(index + 1).is_some_and(|next| next.head.span.is_empty());
        let (branches, error) = Parser::new(&symbols, body).rule(dialect.terminator.filter(|_| !goes_on))?;
        errors.extend(error);
        let last = body.terminator.or(body.tokens.last().map(|token| token.span)).unwrap_or(operator);
        let (span, terminator) = (Span::new(start, last.end), body.terminator);
        let adds = repeats_add || head.is_empty();
        rules.push(WrittenRule {
            name,
            kind: RuleKind::Syntactic,
            span,
            head,
            operator,
            terminator,
            adds,
            branches,
        });
    }
    Ok(rules)
}

fn comment_assumption(text: &str, doubtful: &[Span], rules: &[WrittenRule]) -> Option<Assumption> {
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
