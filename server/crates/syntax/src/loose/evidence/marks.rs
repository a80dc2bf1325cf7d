//! Decides whether brackets and postfix marks are operators or terminals.
//!
//! Where punctuation is quoted they are operators. Elsewhere they are terminals unless their shape says otherwise.

use super::shapes::{Pairs, Shapes};
use crate::dialect::{Bracket, Marks};
use crate::loose::Input;
use crate::loose::heads::Operator;
use crate::loose::lexer::Lexing;
use crate::loose::lines::{Body, Context};
use crate::{Assumption, Notation};

pub(super) fn marks(
    input: &Input,
    context: &Context,
    lexing: &Lexing,
    bodies: &[Body],
    assumptions: &mut Vec<Assumption>,
) -> Marks {
    let shapes = Shapes::of(context, bodies);
    let detected = match lexing.quoting {
        true => shapes.quoting(input, context, lexing),
        false => Bare::new(&shapes, context).marks(bodies.len()),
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

/// The evidence in a file that leaves its punctuation bare.
struct Bare<'a> {
    shapes: &'a Shapes,
    is_textbook: bool,
    postfix: bool,
    ellipsis: bool,
}

impl<'a> Bare<'a> {
    fn new(shapes: &'a Shapes, context: &Context) -> Self {
        let is_textbook = context.heads.operator == Operator::Arrow;
        let postfix = shapes.postfix_on_rules > 0 && shapes.literal_postfix == 0;
        Self { shapes, is_textbook, postfix, ellipsis: shapes.ellipses > 0 && !is_textbook }
    }

    fn marks(&self, rules: usize) -> Marks {
        let &Self { postfix, ellipsis, .. } = self;
        let [round, square, curly] = &self.shapes.pairs;
        // A file with postfix marks needs no brackets to repeat, so these have to show more.
        let shows_more =
            |pairs: &Pairs| !postfix || pairs.with_choice > 0 || pairs.count > 0 && pairs.like_terminals == 0;
        let is_repeated = |pairs: &Pairs| postfix && pairs.with_postfix > 0;
        let loops_alone =
            curly.count > 0 && self.are_operators(curly, false) && (shows_more(curly) || is_repeated(curly));
        let has_options = self.are_operators(square, loops_alone || ellipsis) && shows_more(square);
        let frames_each_rule = rules > 2 && square.whole_bodies == rules;
        let uses_options = has_options && !frames_each_rule && square.count > 0;
        let has_loops = loops_alone || uses_options && self.are_operators(curly, true);
        let groups = round.with_choice > 0 || is_repeated(round) || ellipsis && round.with_ellipsis > 0;
        Marks {
            round: if groups { Bracket::GroupByShape } else { Bracket::Literal },
            square: match has_options {
                _ if frames_each_rule => Bracket::Group,
                true => Bracket::Option,
                false => Bracket::Literal,
            },
            curly: match has_loops {
                // As in `{ {<statement>}* }`.
                _ if is_repeated(curly) && !ellipsis && curly.like_operators == 0 => Bracket::GroupByShape,
                true if ellipsis || is_repeated(curly) => Bracket::Group,
                true => Bracket::Loop,
                false => Bracket::Literal,
            },
            postfix,
            ellipsis,
        }
    }

    /// `is_in_company` says that another kind of brackets is an operator.
    fn are_operators(&self, pairs: &Pairs, is_in_company: bool) -> bool {
        // A file that has a word for empty has less need of options and loops.
        let has_epsilon = self.shapes.has_epsilon;
        let is_only_punctuation = !self.is_textbook && !self.shapes.has_bare_punctuation;
        match pairs {
            _ if pairs.count == 0 => is_in_company,
            _ if pairs.literal * 4 > pairs.count => false,
            _ if pairs.with_choice > 0 || self.ellipsis => true,
            _ if pairs.literal > 0 || has_epsilon && pairs.like_terminals > 0 => false,
            _ if pairs.like_operators > 0 && pairs.like_operators >= pairs.like_terminals => true,
            _ => !has_epsilon && (is_in_company || is_only_punctuation),
        }
    }
}

impl Shapes {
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
