//! Notes the shapes in which a body uses its brackets and postfix marks. They show whether those are operators.

use std::cell::LazyCell;

use rustc_hash::FxHashMap;

use super::context::Context;
use super::lines::Body;
use super::literals::{holds_choice, is_postfix};
use super::token::{Gap, Kind, Token, is_alternative, is_edge, partners};
use crate::bnf_family::epsilon;
use crate::bnf_family::heads::Operator;
use crate::bnf_family::score::Sign;

/// Locates one pair of brackets.
struct Pair<'a> {
    tokens: &'a [Token],
    partners: &'a [Option<usize>],
    open: usize,
    close: usize,
}

pub(super) fn note(context: &Context, body: &Body) {
    let (text, tokens) = (context.text, &body.tokens[..]);
    let partners = LazyCell::new(|| partners(tokens));
    let alone = || {
        let places = (0..tokens.len()).filter(|&index| is_alternative(tokens, index, index));
        places.map(|index| &text[tokens[index].span])
    };
    if tokens.iter().any(|token| epsilon::is_epsilon(&text[token.span])) {
        context.note(Sign::EmptyWord);
    }
    let has_empty_end = is_edge(tokens, 0) || is_edge(tokens, tokens.len().wrapping_sub(1));
    if has_empty_end || alone().any(|word| epsilon::is_epsilon(word) || matches!(word, "$" | "#")) {
        context.note(Sign::EmptyAlternative);
    }
    let lone_names = LazyCell::new(|| lone_names(text, tokens));
    for (index, token) in tokens.iter().enumerate() {
        match token.kind {
            Kind::Mark(mark @ ('(' | '[' | '{' | ')' | ']' | '}')) => match partners[index] {
                Some(open) if open < index => {}
                Some(close) => Pair { tokens, partners: &partners, open: index, close }.note(context),
                None if "[]".contains(mark) => context.note_once(Sign::SquareUnpaired),
                None if "{}".contains(mark) => context.note_once(Sign::CurlyUnpaired),
                None => context.note_once(Sign::RoundUnpaired),
            },
            Kind::Mark('*' | '+' | '?') if is_postfix(tokens, index) => {
                note_postfix(context, body, index, &lone_names)
            }
            Kind::Ellipsis if index > 0 && can_repeat(context, &tokens[index - 1]) => {
                context.note(Sign::EllipsisAfterRule)
            }
            Kind::Mark(_) | Kind::Literal if !context.quoting => {
                context.note_once(Sign::BarePunctuation);
                if is_infix(tokens, index) {
                    context.note(Sign::TouchingInfix);
                }
            }
            Kind::Word if !context.quoting && !is_bracketed(tokens, index) && context.is_defined(token) => {
                context.note_once(Sign::RuleOutsideBrackets);
            }
            _ => {}
        }
    }
}

/// Counts for each name the alternatives that hold only it, with or without a mark.
fn lone_names<'t>(text: &'t str, tokens: &[Token]) -> FxHashMap<&'t str, usize> {
    let mut counts = FxHashMap::default();
    for alternative in tokens.split(|token| token.kind == Kind::Bar) {
        if let [name, marks @ ..] = alternative
            && marks.iter().all(|mark| mark.is_any_of("*+?"))
        {
            *counts.entry(&text[name.span]).or_default() += 1;
        }
    }
    counts
}

fn note_postfix(context: &Context, body: &Body, index: usize, lone_names: &FxHashMap<&str, usize>) {
    let before = &body.tokens[index - 1];
    context.note(if body.tokens[index].is_any_of("?") {
        Sign::PostfixQuestionMark
    } else {
        Sign::StarOrPlus
    });
    let is_whole = before.is_name() && is_alternative(&body.tokens, index - 1, index);
    // No one repeats a rule as its own alternative, or beside another alternative of just that symbol.
    let is_idle = is_whole
        && (context.name(before) == body.head.name(context.text)
            || lone_names.get(&context.text[before.span]) > Some(&1));
    if is_idle {
        context.note(Sign::IdlePostfix);
    } else if matches!(before.kind, Kind::Class | Kind::Range)
        || before.is_any_of(")}")
        || context.is_defined(before)
    {
        context.note(Sign::PostfixOnRule);
    }
}

fn can_repeat(context: &Context, token: &Token) -> bool {
    token.kind == Kind::Angled || token.is_any_of(")]}") || context.is_defined(token)
}

/// Tells whether the mark is infix, as in `E+T`, and so no repetition.
fn is_infix(tokens: &[Token], index: usize) -> bool {
    let follows_symbol = !is_edge(tokens, index.wrapping_sub(1)) && !tokens[index - 1].is_any_of("([{");
    tokens[index].is_any_of("*+?") && tokens[index].gap == Gap::None && follows_symbol
}

fn is_bracketed(tokens: &[Token], index: usize) -> bool {
    index > 0
        && tokens[index - 1].is_any_of("[")
        && tokens.get(index + 1).is_some_and(|next| next.is_any_of("]"))
}

impl Pair<'_> {
    fn note(&self, context: &Context) {
        use Sign::*;
        let &Self { tokens, partners, open, close } = self;
        let after = tokens.get(close + 1);
        let has_mark =
            after.is_some_and(|it| it.is_any_of("*+?") && (context.quoting || is_postfix(tokens, close + 1)));
        let [round, square, curly] = match after {
            _ if close == open + 1 => [RoundPlain, SquareEmpty, CurlyEmpty],
            _ if has_mark => [RoundRepeated, SquareRepeated, CurlyRepeated],
            Some(Token { kind: Kind::Ellipsis, .. }) => [RoundRepeated, SquareChoice, CurlyBeforeEllipsis],
            _ if holds_choice(tokens, partners, open, close) => [RoundChoice, SquareChoice, CurlyChoice],
            _ if self.is_like_operator(context) => [RoundPlain, SquareLikeOperator, CurlyLikeOperator],
            _ => [RoundPlain, SquarePlain, CurlyPlain],
        };
        match tokens[open].kind {
            Kind::Mark('(') if round == RoundPlain => {
                context.note_once(if self.is_call(context) { Call } else { round })
            }
            Kind::Mark('(') => context.note(round),
            Kind::Mark('[') => context.note(square),
            _ => context.note(curly),
        }
        if self.is_square() && open == 0 && after.is_none() {
            context.note(SquareAroundBody);
        }
        if self.is_square()
            && matches!(self.inside(), [name] if name.kind == Kind::Word && context.is_defined(name))
        {
            context.note(RuleInBrackets);
        }
    }

    fn is_like_operator(&self, context: &Context) -> bool {
        self.repeats_symbol_before(context)
            || self.opens_with_separator(context)
            || self.opens_with_choice()
            || self.opens_alternative(context)
    }

    fn inside(&self) -> &[Token] {
        &self.tokens[self.open + 1..self.close]
    }

    fn is_square(&self) -> bool {
        self.tokens[self.open].is_any_of("[")
    }

    /// Matches `print(x)`, where the word is no rule.
    fn is_call(&self, context: &Context) -> bool {
        let before = self.tokens[..self.open].last();
        self.tokens[self.open].gap == Gap::None
            && before.is_some_and(|it| it.kind == Kind::Word && !context.is_defined(it))
    }

    /// Matches `term { op term }`, but not the index in `e [ e ]`.
    fn repeats_symbol_before(&self, context: &Context) -> bool {
        let last = &context.text[self.tokens[self.close - 1].span];
        let before = self.tokens[..self.open].last().filter(|before| before.is_name());
        before.is_some_and(|before| &context.text[before.span] == last)
            && (self.inside().len() > 1 || !self.is_square())
    }

    /// Matches `{ , x }` or `[ else s ]`.
    fn opens_with_separator(&self, context: &Context) -> bool {
        let [first, second, ..] = self.inside() else { return false };
        let is_keyword = first.kind == Kind::Word && !context.is_defined(first) && context.is_defined(second);
        first.is_any_of(",;+-*.=") || first.kind == Kind::Literal || self.is_square() && is_keyword
    }

    /// Matches `{ (+|-) t }`.
    fn opens_with_choice(&self) -> bool {
        let first = self.open + 1;
        self.tokens[first].is_any_of("(")
            && self.partners[first]
                .is_some_and(|close| holds_choice(self.tokens, self.partners, first, close))
    }

    /// Matches the option in `[ <sign> ] <digits>`, but not the array in a textbook's `[ num ] C`.
    fn opens_alternative(&self, context: &Context) -> bool {
        let is_prefix =
            is_edge(self.tokens, self.open.wrapping_sub(1)) && !is_edge(self.tokens, self.close + 1);
        self.is_square() && is_prefix && context.file.operator != Operator::Arrow
    }
}
