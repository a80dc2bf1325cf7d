//! Decodes a file's bytes to text, and encodes text back in the same encoding.

use std::collections::BTreeSet;

use chardetng::EncodingDetector;
use encoding_rs::{EUC_KR, Encoding, GBK, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1251, WINDOWS_1252};

/// With fewer bytes beyond ASCII than this, the detector's statistics are little better than chance.
const ENOUGH_FOR_STATISTICS: usize = 48;

/// Says how a text is stored: its encoding, and whether it has a byte-order mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Storage {
    encoding: &'static Encoding,
    has_bom: bool,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Undecodable {
    Binary,
    Utf32,
    /// The text is plainly in this encoding, but has bytes that the encoding does not allow.
    Damaged {
        encoding: &'static str,
        line: usize,
    },
}

/// Detects the encoding of a file, and decodes it.
pub fn decode(bytes: &[u8]) -> Result<(String, Storage), Undecodable> {
    if bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF") {
        return Err(Undecodable::Utf32);
    }
    let (encoding, mark) = match Encoding::for_bom(bytes) {
        Some(marked) => marked,
        None => (unmarked_encoding(bytes), 0),
    };
    let (text, is_damaged) = encoding.decode_without_bom_handling(&bytes[mark..]);
    if is_binary(&text) {
        return Err(Undecodable::Binary);
    }
    if is_damaged {
        let sound = text.split(char::REPLACEMENT_CHARACTER).next().unwrap_or_default();
        return Err(Undecodable::Damaged { encoding: encoding.name(), line: sound.split('\n').count() });
    }
    Ok((text.into_owned(), Storage { encoding, has_bom: mark > 0 }))
}

impl Storage {
    pub fn name(self) -> &'static str {
        self.encoding.name()
    }

    /// Returns the byte-order mark that precedes the text, or an empty string.
    pub fn bom(self) -> &'static str {
        if self.has_bom { "\u{feff}" } else { "" }
    }

    /// Returns whether the encoding could be wrong. Only Unicode's encodings are recognised by their form.
    pub fn is_guessed(self) -> bool {
        ![UTF_8, UTF_16LE, UTF_16BE].contains(&self.encoding)
    }

    /// Encodes a text. Fails with the first character that the encoding lacks.
    pub fn encode(self, text: &str) -> Result<Vec<u8>, char> {
        let marked = format!("{}{text}", self.bom());
        // encoding_rs follows the web in never writing UTF-16.
        if self.encoding == UTF_16LE {
            return Ok(marked.encode_utf16().flat_map(u16::to_le_bytes).collect());
        }
        if self.encoding == UTF_16BE {
            return Ok(marked.encode_utf16().flat_map(u16::to_be_bytes).collect());
        }
        let (bytes, _, has_gaps) = self.encoding.encode(&marked);
        let is_lacking = |character: &char| self.encoding.encode(character.encode_utf8(&mut [0; 4])).2;
        has_gaps.then(|| text.chars().find(is_lacking)).flatten().map_or_else(|| Ok(bytes.into_owned()), Err)
    }
}

fn unmarked_encoding(bytes: &[u8]) -> &'static Encoding {
    if let Some(utf16) = unmarked_utf16(bytes) {
        return utf16;
    }
    // Another encoding would turn every arrow of a UTF-8 file with one bad byte into noise.
    let beyond_ascii = bytes.iter().filter(|byte| !byte.is_ascii()).count();
    let not_utf8: usize = bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum();
    if 3 * not_utf8 < beyond_ascii.max(1) || bytes.contains(&0) {
        return UTF_8;
    }
    if beyond_ascii < ENOUGH_FOR_STATISTICS
        && let Some(encoding) = encoding_by_shape(bytes)
    {
        return encoding;
    }
    encoding_by_statistics(bytes)
}

fn encoding_by_statistics(bytes: &[u8]) -> &'static Encoding {
    let mut detector = EncodingDetector::new();
    detector.feed(bytes, true);
    detector.guess(None, false)
}

/// Detects UTF-16 without a byte-order mark. Much of any grammar is ASCII, whose other byte in UTF-16 is zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let zeros_from = |first: usize| bytes.iter().skip(first).step_by(2).filter(|byte| **byte == 0).count();
    let (even, odd) = (zeros_from(0), zeros_from(1));
    let is_utf16 = bytes.len().is_multiple_of(2) && even.abs_diff(odd) * 8 > bytes.len();
    is_utf16.then_some(if odd > even { UTF_16LE } else { UTF_16BE })
}

/// Guesses the encoding of a text with few high bytes. Western accents stand alone or in twos, mostly inside ASCII
/// words. Cyrillic words are all high bytes, and the usual characters of Chinese and Korean are pairs of them.
fn encoding_by_shape(bytes: &[u8]) -> Option<&'static Encoding> {
    let is_high = |byte: &u8| !byte.is_ascii();
    let runs = || bytes.split(u8::is_ascii).filter(|run| !run.is_empty());
    let is_western_word = |word: &[u8]| {
        let accents = word.iter().filter(|byte| is_high(byte));
        !word.iter().any(is_high)
            || word.iter().any(u8::is_ascii) && accents.into_iter().all(|accent| *accent >= 0xC0)
    };
    let has_short_runs = runs().all(|run| run.len() <= 3);
    let words = || bytes.split(|byte| byte.is_ascii() && !byte.is_ascii_alphabetic());
    let has_only_accents = words().all(is_western_word);
    let has_only_pairs =
        runs().all(|run| run.len().is_multiple_of(2) && run.iter().all(|byte| *byte >= 0xA1));
    // Small Cyrillic letters, taken in pairs, would be the rare characters of GBK.
    let is_common_in_gbk = has_only_pairs && runs().flat_map(|run| run.chunks(2)).all(|pair| pair[0] <= 0xD7);
    let is_cyrillic_letter = |byte: &u8| matches!(byte, 0xC0..|0xA8| 0xB8 | 0xB3 | 0xBA | 0xBF);
    let has_only_letters = runs().flatten().all(is_cyrillic_letter) && runs().any(|run| run.len() > 1);
    if has_short_runs && has_only_accents {
        Some(WINDOWS_1252)
    } else if has_only_letters
        && !is_common_in_gbk
        && words().any(|it| it.len() > 1 && it.iter().all(is_high))
    {
        Some(WINDOWS_1251)
    } else if has_only_pairs {
        Some(if is_korean(bytes, runs().flat_map(|run| run.chunks(2)).collect()) { EUC_KR } else { GBK })
    } else {
        has_short_runs.then_some(WINDOWS_1252)
    }
}

/// Tells EUC-KR from GBK. Each has its own codes for `→` and `ε`. Hangul ends at the row C8, and two in five of the
/// usual Chinese characters lie past it.
fn is_korean(bytes: &[u8], pairs: BTreeSet<&[u8]>) -> bool {
    let has_marks_of =
        |encoding: &'static Encoding| ["→", "ε"].iter().any(|it| pairs.contains(&*encoding.encode(it).0));
    let syllables = pairs.iter().filter(|pair| EUC_KR.decode(pair).0.chars().all(is_plain_syllable)).count();
    let reads_as_words = syllables * 4 > pairs.len() * 3;
    !has_marks_of(GBK)
        && pairs.iter().all(|pair| pair[0] <= 0xC8)
        && (has_marks_of(EUC_KR)
            || reads_as_words && (syllables > 2 || encoding_by_statistics(bytes) == EUC_KR))
}

/// Returns whether it is a common Hangul syllable: no doubled consonant, and a vowel or one of six consonants last.
fn is_plain_syllable(character: char) -> bool {
    let index = u32::from(character).wrapping_sub(u32::from('가'));
    let (first, last) = (index / 588, index % 28);
    first < 19 && ![1, 4, 8, 10, 13].contains(&first) && [0, 1, 4, 8, 16, 17, 21].contains(&last)
}

/// Returns whether the decoded bytes are no text. Text may hold a stray control character, but no NUL and not many.
fn is_binary(text: &str) -> bool {
    let controls = text.bytes().filter(|byte| byte.is_ascii_control() && !byte.is_ascii_whitespace()).count();
    text.contains('\0') || controls > 8 + text.len() / 16
}

#[cfg(test)]
mod tests {
    use encoding_rs::SHIFT_JIS;

    use super::*;

    fn assert_read_back(text: &str, encoding: &'static Encoding, has_bom: bool) {
        let storage = Storage { encoding, has_bom };
        assert_eq!(decode(&storage.encode(text).unwrap()), Ok((text.to_owned(), storage)));
    }

    #[test]
    fn unicode_is_recognised_with_and_without_a_mark() {
        for encoding in [UTF_8, UTF_16LE, UTF_16BE] {
            for text in ["a -> b\r\n", "S → 😀 | ε", "<表达式> ::= <项>一<项>\n"] {
                assert_read_back(text, encoding, true);
                assert_read_back(text, encoding, false);
            }
        }
    }

    #[test]
    fn short_western_texts_are_western() {
        for text in [
            "a -> é",
            "<entrée> ::= x",
            "ação -> b",
            "größe -> b",
            "a -> “x” | ‘y’",
            "año -> ñ | ¬ a",
            "a\u{a0}->\u{a0}b",
            "a -> «é» créée",
            "blåbær -> ø × ÷",
        ] {
            assert_read_back(text, WINDOWS_1252, false);
        }
    }

    #[test]
    fn short_chinese_texts_are_gbk() {
        for text in [
            "S → a",
            "S→aS|ε",
            "A -> a | ε",
            "<项> ::= x",
            "<if语句> ::= <条件>；",
            "E→E＋T｜T",
            "<常量> ::= <变量> | <参量>",
            "彩掇遏激 = x",
        ] {
            assert_read_back(text, GBK, false);
        }
    }

    #[test]
    fn short_cyrillic_and_korean_texts_are_not_chinese() {
        for text in
            ["<терм> ::= x", "<имя> ::= a", "S -> да | нет", "<Выражение> ::= <ёж>", "<вираз> ::= <ціле>"]
        {
            assert_read_back(text, WINDOWS_1251, false);
        }
        for text in ["<식> ::= <항> | <수>", "<문장> ::= <주어> <동사>", "S → a S | ε", "<식> → x"]
        {
            assert_read_back(text, EUC_KR, false);
        }
    }

    #[test]
    fn longer_texts_are_recognised_by_their_language() {
        assert_read_back(
            "<выражение> ::= <слагаемое> | <выражение> плюс <слагаемое> конец",
            WINDOWS_1251,
            false,
        );
        assert_read_back(
            "# これは式の文法です。足し算と掛け算ができます。\n<式> ::= <項> | <式> + <項>",
            SHIFT_JIS,
            false,
        );
        assert_read_back(
            "<程序> ::= <常量说明> <变量说明> <函数定义> <主函数> <表达式> <语句> <条件语句>",
            GBK,
            false,
        );
    }

    #[test]
    fn what_is_not_sound_text_is_refused() {
        assert_eq!(decode(b"\x7fELF\x02\x01\x01\0\0\0\0\0"), Err(Undecodable::Binary));
        assert_eq!(decode(&[1, 2, 3].repeat(20)), Err(Undecodable::Binary));
        assert_eq!(decode(b"\xFF\xFE\0\0a\0\0\0"), Err(Undecodable::Utf32));
        let damaged = ["a → b\nb → ".as_bytes(), b"\xE9"].concat();
        assert_eq!(decode(&damaged), Err(Undecodable::Damaged { encoding: "UTF-8", line: 2 }));
        assert_eq!(decode(b"\xFF\xFEa\0b"), Err(Undecodable::Damaged { encoding: "UTF-16LE", line: 1 }));
    }

    #[test]
    fn a_lacking_character_is_named() {
        assert_eq!(Storage { encoding: WINDOWS_1252, has_bom: false }.encode("é → ε"), Err('→'));
    }
}
