//! Tells ABNF from the other notations that define with `=`.

use super::core_rules;
use crate::text::characters::{fold, is_space, is_word, line_end};

/// Counts the lines that show each feature, outside strings and comments.
#[derive(Default)]
struct Signs {
    /// `%x41`, `=/`, a prefix count or `1#`: only ABNF has them.
    sure: usize,
    slashes: usize,
    /// A core rule's name, a `;` comment, or a list without bounds.
    hints: usize,
    strings: usize,
    bars: usize,
    /// Braces, commas, terminators and postfix marks: ABNF has none.
    foreign: usize,
    commas: usize,
    /// The rules that end with `;` or `.`.
    terminated: usize,
    equals: usize,
    other_operators: usize,
    /// These two count marks, not lines. The second counts postfix marks and classes.
    foreign_marks: usize,
    peg_marks: usize,
    /// Whether the last line had code, and no terminator.
    awaits_terminator: bool,
}

/// Detection looks at no more lines than this. An RFC may have pages of prose before its first rule.
const MAX_LINES: usize = 2000;
/// Detection ends after this many rules.
const MAX_RULES: usize = 200;
/// It ends after this many already, if they are plainly of another notation.
const FEW_RULES: usize = 24;

pub(super) fn resembles(text: &str, extension: Option<&str>) -> bool {
    let mut signs = Signs::default();
    let (mut is_in_rule, mut code) = (false, String::new());
    for line in lines(text).take(MAX_LINES) {
        if !is_in_rule && line.is_ascii() && memchr::memchr2(b'=', b'>', line.as_bytes()).is_none() {
            continue;
        }
        copy_without_strings(line, &mut code);
        let after_name = code.trim_start_matches(|c| is_word(c) || c == '-').trim_start();
        let is_head = ["=", ":=", "::="].iter().any(|operator| after_name.starts_with(operator));
        signs.equals += usize::from(after_name.starts_with('='));
        let before_comment = code.split(';').next().unwrap_or_default();
        signs.other_operators += usize::from(has_other_operator(before_comment));
        // Notes around the rules have commas and stops of their own.
        is_in_rule = is_head || is_in_rule && !is_sentence(&code);
        if is_in_rule {
            signs.add(&code);
        }
        if signs.are_enough() {
            break;
        }
    }
    signs.show_abnf(extension.is_some_and(|it| it.eq_ignore_ascii_case("abnf")))
}

impl Signs {
    fn are_enough(&self) -> bool {
        let rules = self.equals + self.other_operators;
        let against = self.bars + self.foreign + self.other_operators;
        let is_plainly_other = self.sure == 0 && against >= FEW_RULES + 2 * (self.slashes + self.hints);
        rules >= MAX_RULES || rules >= FEW_RULES && is_plainly_other
    }

    fn show_abnf(&self, has_extension: bool) -> bool {
        let &Self { sure, slashes, hints, bars, equals, .. } = self;
        if equals <= self.other_operators {
            return sure > self.foreign * 2 + 1 && slashes > bars;
        }
        // PEGs and ISO 14977 write `/` too. One mark of a PEG may be a slip.
        let is_peg = sure == 0 && slashes > 0 && self.peg_marks > hints.max(1);
        let is_iso = self.commas > sure && self.terminated * 2 > equals;
        // Without strings, a lone `+` or `,` is more likely a terminal than a slip.
        let has_one_slip =
            self.foreign_marks == 1 && bars == 0 && (sure > 0 || self.strings > 0 && slashes > 0);
        let foreign = if has_one_slip { 0 } else { self.foreign };
        let has_more_signs = sure > foreign
            || slashes + hints > bars + foreign
            || has_extension && sure + slashes + hints >= bars + foreign;
        has_more_signs && !is_peg && !is_iso
    }

    fn add(&mut self, line: &str) {
        let (code, comment) =
            line.split_once(';').map_or((line, None), |(code, comment)| (code, Some(comment)));
        let marks = Marks::of(code);
        // In `%x5D ; ]` the comment has no words, but only ABNF writes such a value.
        let is_terminated =
            comment.is_some_and(follows_terminator) && !code.contains("%x") || code.trim_end().ends_with('.');
        let has_code = !code.trim().is_empty();
        let foreign_marks = marks.foreign + usize::from(is_terminated && has_code);
        self.sure += usize::from(marks.is_sure || marks.has_bounded_list && !marks.has_bar);
        self.slashes += usize::from(marks.has_slash);
        self.strings += usize::from(code.contains('"'));
        self.bars += usize::from(marks.has_bar);
        self.foreign += usize::from(foreign_marks > 0);
        self.commas += usize::from(code.contains(','));
        self.terminated += usize::from(is_terminated && (has_code || self.awaits_terminator));
        self.foreign_marks += foreign_marks;
        self.peg_marks += marks.peg;
        self.awaits_terminator = has_code && comment.is_none() && !is_terminated;
        let is_core_rule = |word: &str| word.contains(char::is_uppercase) && core_rules::is_known(word);
        let names_core_rule = || code.split(|c| !is_word(c)).any(is_core_rule);
        self.hints +=
            usize::from(!is_terminated && (comment.is_some() || marks.has_list || names_core_rule()));
    }
}

/// What the marks on one line show.
#[derive(Default)]
struct Marks {
    is_sure: bool,
    has_list: bool,
    has_bounded_list: bool,
    has_slash: bool,
    has_bar: bool,
    foreign: usize,
    peg: usize,
}

impl Marks {
    fn of(code: &str) -> Self {
        let at = |index: usize| code.as_bytes().get(index).copied().unwrap_or(b' ');
        let mut marks = Self::default();
        for (index, mark) in code.bytes().enumerate() {
            let (before, after) = (|| at(index.wrapping_sub(1)), || at(index + 1));
            let is_postfix = || before().is_ascii_alphabetic() || b")]\"'".contains(&before());
            match mark {
                b'*' => {
                    marks.is_sure |= matches!(before(), b' ' | b'=' | b'/' | b'[' | b'0'..=b'9')
                        && (after().is_ascii_alphanumeric() || b"([\"%<".contains(&after()));
                    marks.foreign += usize::from(is_postfix());
                    // In `"a"*b`, only a blank is missing.
                    marks.peg += usize::from(is_postfix() && b" /)".contains(&after()));
                }
                b'#' => marks.add_list(&code[..index], &code[index + 1..]),
                b'%' => marks.is_sure |= b"xdbsi".contains(&after()),
                b'/' => {
                    marks.is_sure |= before() == b'=';
                    marks.has_slash |= !b"/*".contains(&before()) && !b"/*".contains(&after());
                }
                b'|' => marks.has_bar = true,
                b'[' => marks.peg += usize::from(starts_class(&code.as_bytes()[index + 1..])),
                b'+' | b'?' => {
                    marks.foreign += 1;
                    marks.peg += usize::from(is_postfix());
                }
                b'{' | b',' | b'\'' => marks.foreign += 1,
                _ => {}
            }
        }
        marks
    }

    /// Notes the `#` between `before` and `after` if it opens a list, and is no comment, `#x41` or `#IF#`.
    fn add_list(&mut self, before: &str, after: &str) {
        let is_digit = |c: char| c.is_ascii_digit();
        let (lead, element) = (before.trim_end_matches(is_digit), after.trim_start_matches(is_digit));
        let (name, rest) = element.split_at(element.find(|c| !is_word(c)).unwrap_or(element.len()));
        let is_code = name.strip_prefix('x').is_some_and(|digits| u32::from_str_radix(digits, 16).is_ok());
        if !element.starts_with(|c: char| c.is_ascii_alphabetic() || "([\"%<".contains(c))
            || is_code
            || rest.starts_with('#')
        {
            return;
        }
        let is_bounded = lead.len() < before.len() && lead.ends_with([' ', '=', '/', '(', '[']);
        self.has_bounded_list |= is_bounded;
        // After a symbol, `#word` may well open a comment.
        self.has_list |= is_bounded || name.is_empty() || lead.trim_end().ends_with(['=', '/', '(', '[']);
    }
}

/// Tells whether the text after a `[` is a class, as in `[a-z]`, `[^x]` or `[\t]`, and no option.
fn starts_class(inside: &[u8]) -> bool {
    match inside {
        [b'^' | b'\\', ..] => true,
        [low, b'-', high, b']', ..] | [low, b'-', high, _, b'-', ..] => {
            low.is_ascii_alphanumeric() && high.is_ascii_alphanumeric() && low < high
        }
        _ => false,
    }
}

/// Tells whether the text after a `;` shows that it ends a rule: it has no words, a comment of EBNF or another rule.
fn follows_terminator(rest: &str) -> bool {
    !rest.contains(is_word) || rest.contains("(*") || rest.ends_with(';') && rest.contains('=')
}

/// Copies a line into `code`, folded to ASCII and with each string and each `<…>` emptied.
fn copy_without_strings(line: &str, code: &mut String) {
    code.clear();
    let (mut closer, has_angles) = (None, line.contains('>'));
    for c in line.chars().take(400).map(fold) {
        match (closer, c) {
            (None, '"') => closer = Some('"'),
            (None, '<') if has_angles => closer = Some('>'),
            (Some(close), _) if close == c => closer = None,
            (Some(_), _) => continue,
            _ => {}
        }
        code.push(c);
    }
}

fn has_other_operator(code: &str) -> bool {
    let bytes = code.as_bytes();
    let ends_one = |at: usize| bytes[..=at].ends_with(b"::=") || bytes[..=at].ends_with(b"->");
    memchr::memchr2_iter(b'=', b'>', bytes).any(ends_one) || !code.is_ascii() && code.contains('→')
}

fn is_sentence(line: &str) -> bool {
    let code = line.split(';').next().unwrap_or(line);
    !code.contains(['"', '/', '|', '%', '*', '[', '{'])
        && code.split(' ').filter(|word| word.starts_with(char::is_alphabetic)).count() > 4
}

/// Returns the lines that are not blank, trimmed.
fn lines(text: &str) -> impl Iterator<Item = &str> {
    let mut from = 0;
    let lines = std::iter::from_fn(move || {
        let line = text.get(from..).map(|rest| &rest[..line_end(rest, 0)])?;
        from += line.len() + 1;
        Some(line.trim_matches(is_space))
    });
    lines.filter(|line| !line.is_empty())
}
