//! Finds the heads of a file whose operator the tree does not know, or that has none, from how its lines start.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Head, Operator};
use crate::text::Span;
use crate::text::characters::{fold, is_blank, is_line_break, is_word, line_end, truncated};

const MAX_OPERATOR_LENGTH: usize = 5;
const MAX_NAME_BYTES: usize = 256;

/// Holds a line that opens with a name.
struct Line {
    name: Span,
    /// The marks that follow the name. They are empty if a symbol follows.
    marks: Span,
    end: usize,
}

/// Returns the heads before the marks that most often follow a line's first name, if those could be an operator.
pub fn before_commonest_marks(text: &str, known: &[Head]) -> Option<Vec<Head>> {
    let known: FxHashSet<&str> = known.iter().map(|head| &text[head.operator]).collect();
    let mut counts: FxHashMap<&str, usize> = FxHashMap::default();
    for marks in lines(text).map(|line| &text[line.marks]) {
        let is_punctuation = marks.chars().all(|c| {
            matches!(fold(c), ',' | '.' | ';' | '+' | '*' | '/' | '?' | '!' | '\u{3001}' | '\u{3002}')
        });
        *counts.entry(marks).or_default() += usize::from(!is_punctuation && !known.contains(marks));
    }
    let (marks, _) =
        counts.into_iter().filter(|&(_, count)| count > 1).max_by_key(|&(marks, count)| (count, marks))?;
    let lines = Vec::from_iter(lines(text).filter(|line| &text[line.marks] == marks));
    let names: FxHashSet<&str> = lines.iter().map(|line| &text[line.name]).collect();
    // In a glossary or in a program, no entry offers alternatives, and few name another.
    let is_like_rule = |line: &&Line| {
        let body = &text[line.marks.end..line.end];
        body.contains(" | ") || symbols(body).any(|symbol| names.contains(symbol))
    };
    let is_grammar = lines.iter().filter(is_like_rule).count() * 3 >= lines.len()
        && !never_ends(text, &lines, names.len());
    is_grammar.then(|| lines.iter().map(|line| line.head(text, line.marks)).collect())
}

/// Tells whether a rule uses itself although no rule has a second alternative. Then the file has its own bar too.
fn never_ends(text: &str, lines: &[Line], rule_count: usize) -> bool {
    let is_recursive =
        |line: &Line| text[line.marks.end..line.end].split_whitespace().any(|it| it == &text[line.name]);
    rule_count == lines.len() && !text.contains(['|', '/']) && lines.iter().any(is_recursive)
}

/// Returns the heads before one operator.
pub fn before(text: &str, operator: &str) -> Vec<Head> {
    let with_operator = lines(text).filter(|line| &text[line.marks] == operator);
    with_operator.map(|line| line.head(text, line.marks)).collect()
}

/// Returns the first name of each line.
pub fn first_words(text: &str) -> Vec<Head> {
    lines(text).map(|line| line.head(text, Span::empty(line.name.end))).collect()
}

/// Tells whether the lines are productions without an operator, as in `S a S b`. Any text has first words, so nearly all
/// lines must have a body, and the first line must lead to them.
/// `with_operator` counts the lines that do seem to have one, as `Rest = Value` does.
pub fn has_no_operator(text: &str, with_operator: usize) -> bool {
    let lines = Vec::from_iter(lines(text));
    let body = |line: &Line| text[line.name.end..line.end].trim();
    let mut bodies: FxHashMap<&str, Vec<&str>> = FxHashMap::default();
    lines.iter().for_each(|line| bodies.entry(&text[line.name]).or_default().push(body(line)));
    let Some(first) = lines.first().filter(|_| lines.len() > 1 && with_operator * 8 <= lines.len()) else {
        return false;
    };
    // A bar after the head, or a header with the start symbol or with lists of symbols, shows a private format.
    let lists_heads = |line: &Line| {
        let listed = || symbols(body(line)).filter(|symbol| bodies.contains_key(symbol));
        bodies.len() > 5 && (listed().collect::<FxHashSet<_>>().len() + 2) >= bodies.len()
    };
    if lines.iter().filter(|line| !line.marks.is_empty()).count() * 2 > lines.len() {
        return false;
    }
    let is_capital = |line: &Line| text[line.name].starts_with(char::is_uppercase);
    let is_odd = |line: &Line| {
        body(line).starts_with('|') || lists_heads(line) || is_capital(line) != is_capital(first)
    };
    if body(first).is_empty() || lines.iter().any(is_odd) {
        return false;
    }
    let (mut reached, mut names_a_head) = (0, false);
    let mut pending = bodies.remove(&text[first.name]).unwrap_or_default();
    while let Some(body) = pending.pop() {
        reached += 1;
        for symbol in body.split_whitespace() {
            names_a_head |= symbol == &text[first.name] || bodies.contains_key(symbol);
            pending.extend(bodies.remove(symbol).unwrap_or_default());
        }
    }
    let is_code = |line: &&str| !line.is_empty() && !line.starts_with(['#', '/', '|']);
    let all = text.split(is_line_break).map(str::trim).filter(is_code).count();
    names_a_head && reached * 5 >= all * 4
}

fn symbols(body: &str) -> impl Iterator<Item = &str> {
    let words = body.split(|c| !is_word(c) && !"'<>-".contains(c)).filter(|word| !word.is_empty());
    // A capital may be glued to its neighbours.
    words.chain(body.matches(|c: char| c.is_ascii_uppercase()))
}

fn lines(text: &str) -> impl Iterator<Item = Line> {
    let mut from = 0;
    let spans = std::iter::from_fn(move || {
        let line = (from < text.len()).then(|| Span::new(from, line_end(text, from)))?;
        from = line.end + 1;
        Some(line)
    });
    spans.filter_map(|span| Line::of(text, span))
}

impl Line {
    fn of(text: &str, line: Span) -> Option<Self> {
        let past_blanks = |at: usize| line.end - text[at..line.end].trim_start_matches(is_blank).len();
        let start = past_blanks(line.start);
        let name = Span::new(start, start + name_length(truncated(&text[start..line.end], MAX_NAME_BYTES))?);
        let after = past_blanks(name.end);
        let is_mark = |c: char| !is_word(c) && !is_blank(c) && !"\"'`<([{|".contains(fold(c));
        let marks = text[after..line.end].chars().take(MAX_OPERATOR_LENGTH).take_while(|&c| is_mark(c));
        let marks = Span::new(after, after + marks.map(char::len_utf8).sum::<usize>());
        Some(Self { name, marks, end: line.end })
    }

    fn head(&self, text: &str, operator: Span) -> Head {
        let head = Head::new(text, self.name.start, self.name, operator);
        if operator.is_empty() { Head { kind: Operator::Arrow, ..head } } else { head }
    }
}

/// Measures the name that the text starts with.
fn name_length(text: &str) -> Option<usize> {
    let rest = match text.strip_prefix('<') {
        Some(inside) if inside.starts_with(is_word) => inside.split_once('>')?.1,
        _ if text.starts_with(|c: char| is_word(c) && !c.is_ascii_digit()) => {
            let mut rest = text.trim_start_matches(is_word);
            while let Some(joined) = rest.strip_prefix('-').filter(|joined| joined.starts_with(is_word)) {
                rest = joined.trim_start_matches(is_word);
            }
            rest
        }
        _ => return None,
    };
    Some(text.len() - rest.trim_start_matches(|c| fold(c) == '\'').len())
}
