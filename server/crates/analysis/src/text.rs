//! Quotes, lists and counts for messages, which keep the text of a grammar harmless and on one line.

const MAX_QUOTE_CHARS: usize = 60;
const MAX_LIST_MEMBERS: usize = 6;

/// Shortens a text and puts it in backquotes.
pub fn quote(text: &str) -> String {
    if text.len() <= MAX_QUOTE_CHARS && is_printable_ascii(text) {
        return ["`", text, "`"].concat();
    }
    ["`", &shorten(text), "`"].concat()
}

/// Truncates a long text with `…`, and escapes it as [`on_one_line`] does.
pub fn shorten(text: &str) -> String {
    let cut = (text.len() > MAX_QUOTE_CHARS).then(|| text.char_indices().nth(MAX_QUOTE_CHARS)).flatten();
    cut.map_or_else(|| on_one_line(text), |(end, _)| on_one_line(&text[..end]) + "…")
}

/// Escapes line breaks and other control characters as Rust does, such as `\n`.
pub fn on_one_line(text: &str) -> String {
    if is_printable_ascii(text) {
        return text.to_owned();
    }
    let mut line = String::with_capacity(text.len());
    for character in text.chars() {
        if character.is_control() || matches!(character, '\u{2028}' | '\u{2029}') {
            line.extend(character.escape_default());
        } else {
            line.push(character);
        }
    }
    line
}

fn is_printable_ascii(text: &str) -> bool {
    // Without an early exit, this loop is vectorised.
    text.bytes().fold(true, |is_plain, byte| is_plain & matches!(byte, b' '..=b'~'))
}

/// Joins members as "a, b and c", or "a, b, c, d, e, f and 9 more".
pub fn list(members: impl ExactSizeIterator<Item = String>) -> String {
    let (count, more) = (members.len(), members.len().saturating_sub(MAX_LIST_MEMBERS));
    let mut named = members.take(MAX_LIST_MEMBERS);
    let mut text = named.next().unwrap_or_default();
    for (place, member) in (2..).zip(named) {
        text.extend([if place == count { " and " } else { ", " }, &member]);
    }
    if more > 0 {
        text += &format!(" and {more} more");
    }
    text
}

/// Writes a count with its noun: "1 state", "2 states".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Replaces each character that a terminal or a browser would act on by a visible stand-in.
pub fn sanitize(text: &str) -> String {
    const CONTROL_PICTURES: u32 = 0x2400;
    let stand_in = |character: char| match character {
        '\t' => character,
        '\0'..' ' => {
            char::from_u32(CONTROL_PICTURES + character as u32).unwrap_or(char::REPLACEMENT_CHARACTER)
        }
        // The other controls, the line separators, and the marks that reorder text.
        '\u{7f}'..='\u{9f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => {
            char::REPLACEMENT_CHARACTER
        }
        _ => character,
    };
    text.chars().map(stand_in).collect()
}

/// Says how many places an action changes, as the end of its title: nothing for one, or " in all 3 places".
pub fn in_places(count: usize) -> String {
    match count {
        1 => String::new(),
        2 => " in both places".to_owned(),
        count => format!(" in all {count} places"),
    }
}
