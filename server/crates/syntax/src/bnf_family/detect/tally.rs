//! Counts what the first tokens of a file show about its quoting, its classes and its terminator.

use crate::base::Assumption;
use crate::bnf_family::heads::{Heads, Operator};
use crate::bnf_family::lines::lines;
use crate::bnf_family::token::{Gap, Kind, Token};
use crate::text::characters::is_word;

/// Returns the lines that belong to the rule in any dialect.
pub(super) fn sure_lines(rule: &[Token]) -> impl Iterator<Item = &[Token]> {
    let mut is_open = false;
    lines(rule).filter(move |line| {
        let is_indented = line[0].gap == Gap::Line && is_open;
        let is_sure = matches!(line[0].kind, Kind::Head(_) | Kind::Bar) || is_indented;
        is_open = is_sure
            && matches!(
                line[line.len() - 1].kind,
                Kind::Head(_) | Kind::Bar | Kind::Mark(',' | '(' | '{' | '[')
            );
        is_sure
    })
}

#[derive(Default)]
pub(super) struct Tally {
    rules: usize,
    /// The rules that quote some punctuation, and those that leave some bare that is no operator.
    quoted: usize,
    bare: usize,
    pub double_quoted: usize,
    pub single_quoted: usize,
    pub code_points: usize,
    pub classes: usize,
    pub options: usize,
    /// Postfix marks, right after their symbols.
    pub question_marks: usize,
    pub stars: usize,
    /// Semicolons before words that are no rules.
    pub remarks: usize,
    /// For `;` and for `.`: the rules that end with it, the first of them, and its uses before a bar.
    endings: [(usize, Option<Token>, usize); 2],
}

impl Tally {
    pub fn of(text: &str, heads: &Heads, tokens: &[Token]) -> Self {
        let mut tally = Self::default();
        let rules = tokens.chunk_by(|_, next| !matches!(next.kind, Kind::Head(_)));
        rules
            .filter(|rule| matches!(rule[0].kind, Kind::Head(_)))
            .for_each(|rule| tally.add(text, heads, rule));
        tally
    }

    fn add(&mut self, text: &str, heads: &Heads, rule: &[Token]) {
        self.rules += 1;
        self.add_ending(rule);
        let is_rule =
            |token: &Token| token.kind == Kind::Angled || heads.bare_names.contains(&text[token.span]);
        let (mut quotes, mut is_bare, mut is_doubtful, mut has_strings) = (false, false, false, false);
        for line in sure_lines(rule) {
            for (index, token) in line.iter().enumerate() {
                let (before, next) = (index.checked_sub(1).map(|before| &line[before]), line.get(index + 1));
                let opens = before.is_none_or(|before| matches!(before.kind, Kind::Head(_) | Kind::Bar));
                let is_binary =
                    next.is_some_and(|next| next.gap == token.gap && (next.is_name() || next.is_any_of("(")));
                match token.kind {
                    // Even a file that quotes nothing else has to quote a bar.
                    Kind::String { .. }
                        if heads.operator == Operator::Arrow
                            && matches!(&text[token.span], "'|'" | "\"|\"") => {}
                    Kind::String { .. } if text[token.span].chars().count() > 2 => {
                        has_strings = true;
                        quotes |= text[token.span].chars().filter(|&c| !is_word(c)).count() > 2;
                        *(if text[token.span].starts_with('"') {
                            &mut self.double_quoted
                        } else {
                            &mut self.single_quoted
                        }) += 1;
                    }
                    // What follows is the rest of a half-typed string.
                    Kind::Unclosed => break,
                    Kind::CodePoint => (self.code_points, quotes) = (self.code_points + 1, true),
                    Kind::Class => {
                        self.classes += 1;
                        has_strings |= heads.operator != Operator::Arrow;
                    }
                    Kind::Mark('[') => {
                        let holds_string = matches!(next.map(|next| next.kind), Some(Kind::String { .. }));
                        self.options += usize::from(next.is_some_and(is_rule) || holds_string);
                    }
                    Kind::Mark(';')
                        if heads.operator == Operator::Define
                            && next.is_some_and(|next| next.kind == Kind::Word && !is_rule(next)) =>
                    {
                        self.remarks += 1;
                        is_doubtful = true;
                        break;
                    }
                    Kind::Mark('*' | '+' | '?' | '-' | ',') if opens => is_bare = true,
                    Kind::Mark(',') if heads.operator.is_weak() => {}
                    Kind::Mark('*')
                        if before.is_some_and(|before| text[before.span].parse::<u32>().is_ok()) => {}
                    Kind::Mark('?') if token.gap == Gap::None && !is_binary => self.question_marks += 1,
                    Kind::Mark('*' | '+') if token.gap == Gap::None && !is_binary => self.stars += 1,
                    Kind::Mark(';' | '.') if next.is_none() => {}
                    Kind::Mark('(' | ')' | ']' | '{' | '}') => {}
                    Kind::Mark('*' | '+' | '?' | '-' | ',' | ';' | '.') => is_doubtful = true,
                    Kind::Mark(_) if next.is_some_and(|next| token.negates(next)) => {}
                    Kind::Mark(_) | Kind::Literal => is_bare = true,
                    _ => {}
                }
            }
        }
        self.quoted += usize::from(quotes);
        self.bare += usize::from(is_bare || is_doubtful && !has_strings);
    }

    fn add_ending(&mut self, rule: &[Token]) {
        for (ending, mark) in self.endings.iter_mut().zip([";", "."]) {
            let mut found = None;
            for (index, token) in rule.iter().enumerate().filter(|(_, token)| token.is_any_of(mark)) {
                match rule.get(index + 1) {
                    Some(next) if next.kind == Kind::Bar => ending.2 += 1,
                    next if next.is_none_or(Token::starts_line) => found = found.or(Some(*token)),
                    _ => {}
                }
            }
            (ending.0, ending.1) = (ending.0 + usize::from(found.is_some()), ending.1.or(found));
        }
    }

    pub fn is_bare(&self) -> bool {
        self.bare > 0 && self.bare >= self.quoted
    }

    pub fn fits_gbnf(&self) -> bool {
        self.double_quoted + self.classes > self.single_quoted * 4
            && self.code_points == 0
            && self.options <= self.classes
            && self.endings[0].0 * 2 < self.rules
    }

    pub fn is_quoting(&self, heads: &Heads) -> bool {
        let has_strings = self.double_quoted + self.single_quoted > 0;
        let is_terminated = self.endings.iter().any(|ending| ending.0 * 2 > self.rules);
        match heads.operator {
            _ if self.quoted > self.bare => true,
            Operator::Equals | Operator::Colon if is_terminated && self.quoted >= self.bare => true,
            _ if self.bare > 0 => false,
            // No punctuation is a terminal here, so only operators are in question.
            Operator::Arrow | Operator::Backward => has_strings,
            Operator::Define if heads.mostly_angled => has_strings,
            _ => has_strings || self.classes + self.question_marks + self.stars > 0,
        }
    }

    /// Detects the terminator. A final mark is one if nearly every rule has it, or if it cannot be a terminal.
    pub fn terminator(
        &self,
        heads: &Heads,
        quoting: bool,
        assumptions: &mut Vec<Assumption>,
    ) -> Option<char> {
        let (index, mark) = if self.endings[1].0 > self.endings[0].0 { (1, '.') } else { (0, ';') };
        let (count, first, before_bars) = self.endings[index];
        let first = first?;
        if quoting {
            return (count * 2 >= self.rules).then_some(mark);
        }
        if count * 5 < self.rules * 4 && count + 1 < self.rules.max(4) {
            return None;
        }
        let heads_repeat = heads.names.len() * 3 < self.rules * 2;
        let is_terminator =
            self.rules > 1 && !(heads_repeat && heads.operator == Operator::Arrow) && before_bars * 2 < count;
        let (statement, otherwise, setting) = if is_terminator {
            ("ends each rule", "as a terminal", "none".to_owned())
        } else {
            ("is a terminal", "as the end of the rule", mark.to_string())
        };
        assumptions.push(Assumption::new(
            format!("a final `{mark}` {statement}"),
            first.span,
            format!("Read a final `{mark}` {otherwise}"),
            format!("terminator={setting}"),
        ));
        is_terminator.then_some(mark)
    }
}
