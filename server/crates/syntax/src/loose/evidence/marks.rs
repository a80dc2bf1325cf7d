//! Decides whether brackets and postfix marks are operators or terminals.
//!
//! Where punctuation is quoted they are operators. Elsewhere they are terminals unless their shape says otherwise.

use crate::dialect::{Bracket, Marks};
use crate::loose::heads::Operator;
use crate::loose::lexer::Lexing;
use crate::loose::lines::{Body, Context};
use crate::loose::settle::{holds_choice, is_postfix};
use crate::loose::token::{Gap, Kind, Token, partners};
use crate::loose::{Input, epsilon};
use crate::{Assumption, Notation, Span};

/// What the uses of one kind of brackets show.
#[derive(Default)]
struct Pairs {
    first: Option<Span>,
    count: usize,
    /// Unbalanced or empty.
    literal: usize,
    with_choice: usize,
    with_postfix: usize,
    with_ellipsis: usize,
    /// With no bar inside and no mark after them, so that they would be idle as a group.
    plain: usize,
    /// Shaped like `x { , x }` or `[ else s ]`.
    like_operators: usize,
    /// Shaped like `id [ e ]` or `{ statements }`.
    like_terminals: usize,
    whole_bodies: usize,
    is_quoted: bool,
}

#[derive(Default)]
struct Shapes {
    pairs: [Pairs; 3],
    first_postfix: Option<Span>,
    postfix_on_rules: usize,
    literal_postfix: usize,
    ellipses: usize,
    has_epsilon: bool,
    has_bare_punctuation: bool,
}

pub(super) fn marks(
    input: &Input,
    context: &Context,
    lexing: &Lexing,
    bodies: &[Body],
    assumptions: &mut Vec<Assumption>,
) -> Marks {
    let mut shapes = Shapes::default();
    bodies.iter().for_each(|body| shapes.add(context, body));
    let detected = match lexing.quoting {
        true => shapes.quoting(input, context, lexing),
        false => shapes.bare(context, bodies.len()),
    };
    let mut marks = Marks { postfix: input.habits.postfix.unwrap_or(detected.postfix), ..detected };
    match &input.habits.brackets {
        Some(operators) => {
            let said = |opener, detected, usual| match detected {
                _ if !operators.contains::<char>(opener) => Bracket::Literal,
                Bracket::Literal => usual,
                _ => detected,
            };
            let round = if shapes.pairs[0].with_choice + shapes.pairs[0].with_postfix > 0 {
                detected.round
            } else {
                Bracket::Group
            };
            marks.round = said('(', round, Bracket::Group);
            marks.square = said('[', detected.square, Bracket::Option);
            marks.curly = said('{', detected.curly, Bracket::Loop);
        }
        None => shapes.doubt_brackets(marks, lexing.quoting, assumptions),
    }
    if let Some(span) = shapes.first_postfix.filter(|_| !lexing.quoting && input.habits.postfix.is_none()) {
        let (is, other, setting) = if marks.postfix {
            ("repeats it", "a terminal", "literal")
        } else {
            ("is a terminal", "a repetition", "operators")
        };
        let mark = format!("`{}` after a symbol", &input.text[span]);
        assumptions.push(Assumption::new(
            format!("{mark} {is}"),
            span,
            format!("Read {mark} as {other}"),
            format!("postfix={setting}"),
        ));
    }
    marks
}

impl Shapes {
    fn add(&mut self, context: &Context, body: &Body) {
        let (text, tokens) = (context.text, &body.tokens[..]);
        let partners = partners(tokens);
        let is_edge = |index: usize| tokens.get(index).is_none_or(|token| token.kind == Kind::Bar);
        self.has_epsilon |= is_edge(0) || is_edge(tokens.len().wrapping_sub(1));
        for (index, token) in tokens.iter().enumerate() {
            let is_alone = is_edge(index.wrapping_sub(1)) && is_edge(index + 1);
            self.has_epsilon |=
                is_alone && (epsilon::is_clear(&text[token.span]) || matches!(&text[token.span], "$" | "#"));
            match token.kind {
                Kind::String { .. } => {
                    let content = text[token.span].chars().nth(1);
                    self.pairs
                        .iter_mut()
                        .zip(['(', '[', '{'])
                        .for_each(|(pairs, opener)| pairs.is_quoted |= content == Some(opener));
                }
                Kind::Mark(mark @ ('(' | '[' | '{' | ')' | ']' | '}')) => {
                    let pairs = &mut self.pairs["([{)]}".find(mark).unwrap_or(0) % 3];
                    match partners[index] {
                        Some(close) if close > index => pairs.add(context, tokens, &partners, index, close),
                        Some(_) => {}
                        None => pairs.literal += 1,
                    }
                }
                Kind::Mark('*' | '+' | '?') if is_postfix(tokens, index) => {
                    self.add_postfix(context, body, index)
                }
                Kind::Ellipsis
                    if index > 0
                        && (tokens[index - 1].kind == Kind::Angled
                            || tokens[index - 1].is_any_of(")]}")
                            || context.is_defined(&tokens[index - 1])) =>
                {
                    self.ellipses += 1;
                }
                Kind::Mark(_) | Kind::Literal => {
                    self.has_bare_punctuation = true;
                    // In `E+T` a mark that touches its symbol is plainly no repetition.
                    self.literal_postfix += usize::from(
                        token.is_any_of("*+?")
                            && token.gap == Gap::None
                            && index > 0
                            && !is_edge(index - 1)
                            && !tokens[index - 1].is_any_of("([{"),
                    );
                }
                _ => {}
            }
        }
    }

    fn add_postfix(&mut self, context: &Context, body: &Body, index: usize) {
        let (text, tokens) = (context.text, &body.tokens);
        let before = &tokens[index - 1];
        self.first_postfix = self.first_postfix.or(Some(tokens[index].span));
        let is_edge = |index: usize| tokens.get(index).is_none_or(|token| token.kind == Kind::Bar);
        let is_whole = is_edge(index.wrapping_sub(2)) && is_edge(index + 1) && before.is_name();
        // No one repeats a rule as its own alternative, or beside the same symbol alone.
        let has_twin = || {
            let mut alternatives = tokens.split(|token| token.kind == Kind::Bar).take(64);
            alternatives.any(|other| matches!(other, [only] if text[only.span] == text[before.span]))
        };
        if is_whole && (context.name(before) == body.head.name || has_twin()) {
            self.literal_postfix += 1;
        } else if context.is_defined(before)
            || matches!(before.kind, Kind::Class | Kind::Range)
            || before.is_any_of(")}")
        {
            self.postfix_on_rules += 1;
        }
    }

    fn quoting(&self, input: &Input, context: &Context, lexing: &Lexing) -> Marks {
        let [round, _, curly] = &self.pairs;
        let is_loose = !context.heads.operator.is_weak()
            && matches!(input.habits.notation, None | Some(Notation::Textbook | Notation::Bnf));
        // Parentheses that never group anything, in a file that never quotes them, are its terminals.
        let groups =
            round.with_choice + round.with_postfix + round.with_ellipsis > 0 || self.first_postfix.is_some();
        let is_literal = is_loose && round.count > 0 && !groups && !round.is_quoted && !lexing.classes;
        Marks {
            round: if is_literal { Bracket::Literal } else { Bracket::Group },
            square: if lexing.classes { Bracket::Class } else { Bracket::Option },
            curly: if curly.with_ellipsis > 0 || curly.with_postfix > 0 && curly.plain == 0 {
                Bracket::Group
            } else {
                Bracket::Loop
            },
            postfix: true,
            ellipsis: self.ellipses > 0,
        }
    }

    fn bare(&self, context: &Context, rules: usize) -> Marks {
        let [round, square, curly] = &self.pairs;
        let is_textbook = context.heads.operator == Operator::Arrow;
        let ellipsis = self.ellipses > 0 && !is_textbook;
        let postfix = self.postfix_on_rules > 0 && self.literal_postfix == 0;
        let is_operator = |pairs: &Pairs, is_in_company: bool| match pairs {
            _ if pairs.count == 0 => is_in_company,
            _ if pairs.literal * 4 > pairs.count => false,
            _ if pairs.with_choice > 0 || ellipsis => true,
            _ if pairs.literal > 0 || self.has_epsilon && pairs.like_terminals > 0 => false,
            _ if pairs.like_operators > 0 && pairs.like_operators >= pairs.like_terminals => true,
            _ => !self.has_epsilon && (is_in_company || !is_textbook && !self.has_bare_punctuation),
        };
        let has_loops = curly.count > 0
            && is_operator(curly, false)
            && (!postfix || curly.with_choice + curly.with_postfix > 0 || curly.like_terminals == 0);
        let has_options = is_operator(square, has_loops || ellipsis)
            && (!postfix || square.with_choice > 0 || square.count > 0 && square.like_terminals == 0);
        let is_framed = rules > 2 && square.whole_bodies == rules;
        let has_loops =
            has_loops || has_options && !is_framed && square.count > 0 && is_operator(curly, true);
        let groups =
            round.with_choice > 0 || postfix && round.with_postfix > 0 || ellipsis && round.with_ellipsis > 0;
        Marks {
            round: if groups { Bracket::GroupByShape } else { Bracket::Literal },
            square: match has_options {
                _ if is_framed => Bracket::Group,
                true => Bracket::Option,
                false => Bracket::Literal,
            },
            curly: match has_loops {
                // As in `{ {<statement>}* }`.
                _ if postfix && !ellipsis && curly.with_postfix > 0 && curly.like_operators == 0 => {
                    Bracket::GroupByShape
                }
                true if ellipsis || postfix && curly.with_postfix > 0 => Bracket::Group,
                true => Bracket::Loop,
                false => Bracket::Literal,
            },
            postfix,
            ellipsis,
        }
    }

    fn doubt_brackets(&self, marks: Marks, quoting: bool, assumptions: &mut Vec<Assumption>) {
        for (pairs, opener) in self.pairs.iter().zip(['(', '[', '{']) {
            let (meaning, pair) =
                (marks.bracket(opener), ["`( )`", "`[ ]`", "`{ }`"]["([{".find(opener).unwrap_or(0)]);
            let is_plain = match meaning {
                Bracket::Literal => opener == '(' && !quoting || pairs.literal > 0,
                _ => quoting || self.ellipses > 3,
            };
            let Some(span) = pairs.first.filter(|_| !is_plain) else { continue };
            let flipped = if meaning == Bracket::Literal { Bracket::Group } else { Bracket::Literal };
            let other = match opener {
                '(' => Marks { round: flipped, ..marks },
                '[' => Marks { square: flipped, ..marks },
                _ => Marks { curly: flipped, ..marks },
            };
            let statement = match meaning {
                Bracket::Literal => "are terminals",
                Bracket::Option => "mark an option",
                Bracket::Loop => "mark a repetition",
                Bracket::GroupByShape => "group where they hold a bar or are repeated",
                Bracket::Group | Bracket::Class => "only group",
            };
            let otherwise = format!(
                "Read {pair} as {}",
                if flipped == Bracket::Literal { "terminals" } else { "operators" }
            );
            assumptions.push(Assumption::new(
                format!("{pair} {statement}"),
                span,
                otherwise,
                other.brackets_setting(),
            ));
        }
    }
}

impl Pairs {
    fn add(
        &mut self,
        context: &Context,
        tokens: &[Token],
        partners: &[Option<usize>],
        open: usize,
        close: usize,
    ) {
        let inside = &tokens[open + 1..close];
        let (Some(first), Some(last)) = (inside.first(), inside.last()) else {
            self.literal += 1;
            return;
        };
        let (before, after) = (open.checked_sub(1).map(|before| &tokens[before]), tokens.get(close + 1));
        let is_edge = |token: Option<&Token>| token.is_none_or(|token| token.kind == Kind::Bar);
        self.count += 1;
        self.first = self.first.or(Some(tokens[open].span));
        let has_choice = holds_choice(tokens, partners, open, close);
        let has_postfix = after.is_some_and(|after| after.is_any_of("*+?")) && is_postfix(tokens, close + 1);
        self.with_choice += usize::from(has_choice);
        self.with_postfix += usize::from(has_postfix);
        self.plain += usize::from(!has_choice && !has_postfix);
        self.with_ellipsis += usize::from(after.is_some_and(|after| after.kind == Kind::Ellipsis));
        self.whole_bodies += usize::from(before.is_none() && after.is_none());
        let is_square = tokens[open].is_any_of("[");
        let repeats_before = before
            .is_some_and(|before| before.is_name() && context.text[before.span] == context.text[last.span]);
        let opens_with_separator = inside.len() > 1
            && (matches!(first.kind, Kind::Mark(',' | ';' | '+' | '-' | '*' | '.' | '=') | Kind::Literal)
                || is_square
                    && first.kind == Kind::Word
                    && !context.is_defined(first)
                    && context.is_defined(&inside[1]));
        // `[ <sign> ] <digits>` is an option, but a course's `[ num ] C` is an array.
        let opens_alternative =
            is_square && is_edge(before) && !is_edge(after) && context.heads.operator != Operator::Arrow;
        let opens_with_choice = first.is_any_of("(")
            && partners[open + 1].is_some_and(|end| holds_choice(tokens, partners, open + 1, end));
        if opens_with_choice
            || repeats_before && (inside.len() > 1 || !is_square)
            || opens_with_separator
            || opens_alternative
        {
            self.like_operators += 1;
        } else {
            self.like_terminals += 1;
        }
    }
}
