//! Counts the shapes in which a file uses its brackets and postfix marks.

use rustc_hash::FxHashSet;

use crate::bnf_family::epsilon;
use crate::bnf_family::heads::Operator;
use crate::bnf_family::lines::{Body, Context};
use crate::bnf_family::literals::{holds_choice, is_postfix};
use crate::bnf_family::token::{Gap, Kind, Token, is_alternative, is_edge, partners};
use crate::text::Span;

/// Counts how the file uses one kind of brackets.
#[derive(Default)]
pub(super) struct Pairs {
    pub first: Option<Span>,
    pub count: usize,
    /// The pairs that are unbalanced or empty.
    pub literal: usize,
    pub with_choice: usize,
    pub with_postfix: usize,
    pub with_ellipsis: usize,
    /// The pairs with no bar inside and no mark after them, which would be pointless as a group.
    pub plain: usize,
    /// Shaped like `x { , x }` or `[ else s ]`.
    pub like_operators: usize,
    /// Shaped like `id [ e ]` or `{ statements }`.
    pub like_terminals: usize,
    pub whole_bodies: usize,
    pub is_quoted: bool,
}

#[derive(Default)]
pub(super) struct Shapes {
    pub pairs: [Pairs; 3],
    pub first_postfix: Option<Span>,
    pub postfix_on_rules: usize,
    pub literal_postfix: usize,
    pub ellipses: usize,
    pub has_epsilon: bool,
    pub has_bare_punctuation: bool,
}

/// Locates one pair of brackets that holds something.
struct Pair<'a> {
    tokens: &'a [Token],
    partners: &'a [Option<usize>],
    open: usize,
    close: usize,
}

impl Shapes {
    pub fn of(context: &Context, bodies: &[Body]) -> Self {
        let mut shapes = Self::default();
        bodies.iter().for_each(|body| shapes.add(context, body));
        shapes
    }

    fn add(&mut self, context: &Context, body: &Body) {
        let (text, tokens) = (context.text, &body.tokens[..]);
        let partners = partners(tokens);
        let alone = (0..tokens.len()).filter(|&index| is_alternative(tokens, index, index));
        let alone: FxHashSet<&str> = alone.map(|index| &text[tokens[index].span]).collect();
        self.has_epsilon |= is_edge(tokens, 0) || is_edge(tokens, tokens.len().wrapping_sub(1));
        self.has_epsilon |= alone.iter().any(|&word| epsilon::is_epsilon(word) || matches!(word, "$" | "#"));
        for (index, token) in tokens.iter().enumerate() {
            match token.kind {
                Kind::String { .. } => {
                    let kind = text[token.span].chars().nth(1).and_then(|content| "([{".find(content));
                    if let Some(kind) = kind {
                        self.pairs[kind].is_quoted = true;
                    }
                }
                Kind::Mark(mark @ ('(' | '[' | '{' | ')' | ']' | '}')) => {
                    let pairs = &mut self.pairs["([{)]}".find(mark).unwrap_or(0) % 3];
                    match partners[index] {
                        Some(open) if open < index => {}
                        Some(close) if close > index + 1 => {
                            pairs.add(context, &Pair { tokens, partners: &partners, open: index, close })
                        }
                        _ => pairs.literal += 1,
                    }
                }
                Kind::Mark('*' | '+' | '?') if is_postfix(tokens, index) => {
                    self.add_postfix(context, body, index, &alone)
                }
                Kind::Ellipsis if index > 0 && can_repeat(context, &tokens[index - 1]) => self.ellipses += 1,
                Kind::Mark(_) | Kind::Literal => {
                    self.has_bare_punctuation = true;
                    self.literal_postfix += usize::from(is_infix(tokens, index));
                }
                _ => {}
            }
        }
    }

    /// Counts a postfix mark. `alone` has the symbols that are whole alternatives of this body.
    fn add_postfix(&mut self, context: &Context, body: &Body, index: usize, alone: &FxHashSet<&str>) {
        let before = &body.tokens[index - 1];
        self.first_postfix = self.first_postfix.or(Some(body.tokens[index].span));
        let is_whole = before.is_name() && is_alternative(&body.tokens, index - 1, index);
        // No one repeats a rule as its own alternative, or beside the same symbol alone.
        let is_idle = is_whole
            && (context.name(before) == body.head.name || alone.contains(&context.text[before.span]));
        let is_set = matches!(before.kind, Kind::Class | Kind::Range);
        if is_idle {
            self.literal_postfix += 1;
        } else if is_set || context.is_defined(before) || before.is_any_of(")}") {
            self.postfix_on_rules += 1;
        }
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

impl Pairs {
    fn add(&mut self, context: &Context, pair: &Pair) {
        let &Pair { tokens, partners, open, close } = pair;
        let after = tokens.get(close + 1);
        let has_choice = holds_choice(tokens, partners, open, close);
        let has_postfix = after.is_some_and(|after| after.is_any_of("*+?")) && is_postfix(tokens, close + 1);
        self.count += 1;
        self.first = self.first.or(Some(tokens[open].span));
        self.with_choice += usize::from(has_choice);
        self.with_postfix += usize::from(has_postfix);
        self.plain += usize::from(!has_choice && !has_postfix);
        self.with_ellipsis += usize::from(after.is_some_and(|after| after.kind == Kind::Ellipsis));
        self.whole_bodies += usize::from(open == 0 && after.is_none());
        if pair.is_like_operator(context) {
            self.like_operators += 1;
        } else {
            self.like_terminals += 1;
        }
    }
}

impl Pair<'_> {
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
        self.is_square() && is_prefix && context.heads.operator != Operator::Arrow
    }
}
