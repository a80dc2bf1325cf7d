//! Finds all ways to tokenize a text, for a grammar that mixes keywords with rules over characters.
//!
//! There only the parser can tell whether `true` is a keyword or four characters of a string.

use bnf_ls_grammar::{Budget, CharSet, Exhausted, Node, NodeId, Terminal};
use bnf_ls_syntax::{Reading, Span};

use super::visible::Visible;
use super::{Lexer, Token, is_in_word};

/// A choice of this many single characters, a letter or a digit among them, counts as a character class.
pub(super) const MIN_CLASS_CHARS: usize = 3;

/// How many candidates after skipped text are carried back over it.
const MAX_CANDIDATES: usize = 64;

/// The limit on the offsets and the candidates together, which holds a lattice within 200 MB.
const MAX_SIZE: usize = 6_000_000;

impl Lexer<'_> {
    /// Returns the tokens that can come next at each offset, or `None` if longest match is the only tokenization.
    pub(crate) fn lattice(
        self,
        text: &str,
        budget: &mut Budget,
    ) -> Result<Option<Vec<Vec<Token>>>, Exhausted> {
        if self.tables.spelled_out.is_empty() && self.tables.class_tokens.is_empty()
            || self.tables.reads_only_characters()
            || self.reading.lexicon.is_native
        {
            return Ok(None);
        }
        let (text, mut scanner) = (self.without_last_comments(text), self.scanner());
        let mut room = MAX_SIZE.checked_sub(text.len()).ok_or(Exhausted)?;
        let mut lattice: Vec<Vec<Token>> = vec![Vec::new(); text.len()];
        let mut has_choice = false;
        for (at, character) in text.char_indices().rev() {
            scanner.find_all(text, at, budget)?;
            let Some(longest) = scanner.best().map(|found| found.token) else {
                if self.tables.skipped.contains(character as u32) {
                    lattice[at] = lattice.get(at + character.len_utf8()).cloned().unwrap_or_default();
                    room = room.checked_sub(lattice[at].len()).ok_or(Exhausted)?;
                }
                continue;
            };
            budget.spend(longest.span.len() / 16)?;
            let is_ambiguous = self.can_be_cut(&text[longest.span]);
            let classes = self.tables.class_tokens.iter().filter(|it| it.0.contains(character.into()));
            let span = Span::new(at, at + character.len_utf8());
            let classes = Vec::from_iter(classes.map(|(_, atoms)| Token { span, atoms: atoms.clone() }));
            let shorter = scanner
                .matches
                .iter()
                .map(|found| &found.token)
                .chain(&classes)
                .filter(|it| !it.atoms.is_empty());
            let mut tokens =
                Vec::from_iter(shorter.filter(|it| is_ambiguous && it.span != longest.span).cloned());
            // A keyword is a whole word, even where the word can be cut.
            let is_keyword_in_word = |it: &Token| {
                !self.reading.lexicon.rules.is_empty()
                    && text[it.span].chars().nth(1).is_some()
                    && text[it.span].chars().all(char::is_alphabetic)
                    && text[it.span.end..].starts_with(is_in_word)
            };
            tokens.retain(|it| !is_keyword_in_word(it));
            if longest.atoms.is_empty() {
                // Of the skipped texts in a row, only the nearest is offered as characters.
                let later = lattice.get(longest.span.end).into_iter().flatten();
                let is_token = |it: &&Token| self.skip_pattern_length(&text[it.span.start..]) == 0;
                tokens.extend(later.filter(is_token).take(MAX_CANDIDATES).cloned());
            } else {
                tokens.insert(0, longest);
            }
            if self.tables.skipped.contains(character as u32) {
                // Only the nearest space is offered as a character, so that a long run stays linear.
                let later = lattice.get(at + character.len_utf8()).into_iter().flatten().take(MAX_CANDIDATES);
                tokens.extend(later.filter(|it| !text[it.span].trim().is_empty()).cloned());
            }
            has_choice |= tokens.len() > 1;
            room = room.checked_sub(tokens.len()).ok_or(Exhausted)?;
            tokens.shrink_to_fit();
            lattice[at] = tokens;
        }
        Ok(has_choice.then_some(lattice))
    }

    /// Returns whether the syntax could also read a text one character at a time, by its classes or by tokens that are one.
    fn can_be_cut(self, text: &str) -> bool {
        let is_token =
            |character: char| self.tables.class_tokens.iter().any(|it| it.0.contains(character.into()));
        text.chars().any(|it| self.tables.spelled_out.contains(it.into()) || is_token(it))
            && text.chars().all(|it| self.atoms_of_char(it).is_some() || is_token(it))
    }

    /// Cuts off the last lines, as far as they are skipped. The parser must end where a token does.
    fn without_last_comments(self, text: &str) -> &str {
        let mut text = self.trim_end(text);
        loop {
            let line = self.skip_space(text, text.rfind('\n').map_or(0, |at| at + 1));
            if line == text.len() || line + self.skip_pattern_length(&text[line..]) < text.len() {
                return text;
            }
            text = self.trim_end(&text[..line]);
        }
    }
}

/// Returns the characters from which the syntax rules spell words: the members of their character classes.
pub(super) fn spelled_out(reading: &Reading, visible: &Visible) -> CharSet {
    let grammar = &reading.grammar;
    let chars_of = |terminal| match &grammar.terminals()[terminal] {
        Terminal::Chars(chars) => Some(chars),
        _ => None,
    };
    let lone_character = |alternative: &NodeId| match *grammar.children(*alternative) {
        [only] => match grammar.node(only) {
            Node::Terminal(terminal) => char::from_u32(chars_of(terminal)?.single()?),
            _ => None,
        },
        _ => None,
    };
    let classes = grammar
        .terminals()
        .ids()
        .filter(|&it| visible.terminals[it])
        .filter_map(chars_of)
        .filter(|chars| chars.single().is_none());
    let mut ranges = Vec::from_iter(classes.flat_map(CharSet::ranges).copied());
    for choice in grammar
        .nodes()
        .filter(|&node| grammar.node(node) == Node::Choice && visible.rules[grammar.rule_of(node)])
    {
        let members = Vec::from_iter(grammar.children(choice).iter().filter_map(lone_character));
        if members.len() >= MIN_CLASS_CHARS && members.iter().any(|member| member.is_alphanumeric()) {
            ranges.extend(members.iter().map(|&member| (member as u32, member as u32)));
        }
    }
    CharSet::from_ranges(ranges)
}
