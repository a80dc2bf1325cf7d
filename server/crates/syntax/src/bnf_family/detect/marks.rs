//! Decides whether brackets and postfix marks are operators or terminals.
//!
//! Where punctuation is quoted they are operators. Elsewhere they are terminals unless their shape says otherwise.

use super::shapes::{Pairs, Shapes};
use crate::base::{Assumption, Bracket, Input, Marks};
use crate::bnf_family::heads::Operator;
use crate::bnf_family::lexer::Lexing;
use crate::bnf_family::lines::{Body, Context};

pub(super) fn marks(
    input: &Input,
    context: &Context,
    lexing: &Lexing,
    bodies: &[Body],
    assumptions: &mut Vec<Assumption>,
) -> Marks {
    let shapes = Shapes::of(context, bodies);
    let detected = if lexing.quoting {
        shapes.quoting(input, context, lexing)
    } else {
        Bare::new(&shapes, context).marks(bodies.len())
    };
    let mut marks = Marks { postfix: input.options.postfix.unwrap_or(detected.postfix), ..detected };
    match &input.options.brackets {
        Some(operators) => {
            let explicit = |opener, detected, usual| match detected {
                _ if !operators.contains::<char>(opener) => Bracket::Literal,
                Bracket::Literal => usual,
                _ => detected,
            };
            let round = if shapes.pairs[0].with_choice + shapes.pairs[0].with_postfix > 0 {
                detected.round
            } else {
                Bracket::Group
            };
            marks.round = explicit('(', round, Bracket::Group);
            marks.square = explicit('[', detected.square, Bracket::Option);
            marks.curly = explicit('{', detected.curly, Bracket::Loop);
        }
        None => shapes.record_bracket_assumptions(marks, lexing.quoting, assumptions),
    }
    if let Some(span) = shapes.first_postfix.filter(|_| !lexing.quoting && input.options.postfix.is_none()) {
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

/// Holds the evidence in a file that leaves its punctuation unquoted.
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
        let option = if has_options { Bracket::Option } else { Bracket::Literal };
        let braces = if is_repeated(curly) && !ellipsis && curly.like_operators == 0 {
            // As in `{ {<statement>}* }`.
            Bracket::GroupByShape
        } else if !has_loops {
            Bracket::Literal
        } else if ellipsis || is_repeated(curly) {
            Bracket::Group
        } else {
            Bracket::Loop
        };
        Marks {
            round: if groups { Bracket::GroupByShape } else { Bracket::Literal },
            square: if frames_each_rule { Bracket::Group } else { option },
            curly: braces,
            postfix,
            ellipsis,
        }
    }

    /// Decides on one kind of brackets. `is_in_company` says that another kind is an operator.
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
        let allows_bare_punctuation = !context.heads.operator.is_weak()
            && input.options.notation.is_none_or(|notation| notation.allows_bare_punctuation);
        // Parentheses that never group anything, in a file that never quotes them, are its terminals.
        let groups =
            round.with_choice + round.with_postfix + round.with_ellipsis > 0 || self.first_postfix.is_some();
        let is_literal =
            allows_bare_punctuation && round.count > 0 && !groups && !round.is_quoted && !lexing.classes;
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

    fn record_bracket_assumptions(&self, marks: Marks, quoting: bool, assumptions: &mut Vec<Assumption>) {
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
