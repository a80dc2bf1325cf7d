//! [`LexerTables`]: what the lexer works out from a grammar once.

use bnf_ls_grammar::{Alphabet, Atom, AtomSet, CharSet, IdVec, Sets, Terminal, TerminalId};
use bnf_ls_syntax::Reading;
use rustc_hash::{FxHashMap, FxHashSet};

use super::char_grammar::CharGrammar;
use super::expression::lower_case;
use super::properties::Shape;
use super::spelling;
use super::visible::{Visible, starts_in_lexer};
use super::{Pattern, Rank, Spelling, TokenDirectives, lattice, primitives, sole_terminal, space};

pub struct LexerTables {
    /// The texts that each terminal matches, besides the characters of its class or its lexer rule.
    pub spellings: IdVec<TerminalId, Spelling>,
    /// The ASCII whitespace that is skipped between tokens. It is empty if ANTLR's lexer rules do the skipping.
    pub skipped: CharSet,
    /// The patterns of the `skip` directives. They compete with tokens by length, and lose a tie.
    pub skip_patterns: Vec<Pattern>,
    /// The characters out of which the syntax rules spell words.
    pub spelled_out: CharSet,
    /// What the end of the input can be: `$`, and tokens such as `EOF`.
    pub end: AtomSet,
    /// The token rules and the exceptions, over characters. It is `None` if there are neither.
    pub(crate) chars: Option<CharGrammar>,
    /// Whether the parser has to test its phrases against exceptions.
    pub(crate) tests_phrases: bool,
    /// The rank of each rule of the lexicon. ANTLR's rules go by their order alone.
    pub rule_ranks: Vec<Rank>,
    /// Literals and names, by their first character in lower case.
    pub(super) texts: FxHashMap<char, Vec<FixedText>>,
    /// Each pattern with what it offers to the parser, which is nothing if it is skipped.
    pub(super) patterns: Vec<(Pattern, Rank, AtomSet)>,
    /// The inferred tokens that are one character of a class, as `digit` is, each with its characters.
    pub(super) class_tokens: Vec<(CharSet, AtomSet)>,
    /// Each atom as a set. It is empty unless the parser can read the atom's characters as tokens.
    pub(super) characters: IdVec<Atom, AtomSet>,
}

pub(super) struct FixedText {
    text: String,
    ignores_case: bool,
    /// Whether the text is a keyword of several words, such as `INSERT DATA`, which any whitespace may separate.
    has_words: bool,
    pub rank: Rank,
    pub terminal: TerminalId,
}

impl LexerTables {
    pub(crate) fn new(
        reading: &Reading,
        alphabet: &Alphabet,
        directives: &TokenDirectives,
        keywords_ignore_case: bool,
    ) -> Self {
        let visible = Visible::new(reading);
        let chars = CharGrammar::new(reading, directives, keywords_ignore_case, &visible);
        let spellings =
            spelling::spellings(reading, directives, &visible, chars.as_ref(), keywords_ignore_case);
        let skip_patterns = if starts_in_lexer(reading) { Vec::new() } else { directives.skipped.clone() };
        let mut characters = IdVec::filled(AtomSet::default(), alphabet.atoms().len());
        for (id, terminal) in reading.grammar.terminals().iter() {
            if visible.terminals[id] && matches!(terminal, Terminal::Chars(_)) {
                for atom in alphabet.atoms_of(id).iter() {
                    if characters[atom].is_empty() {
                        characters[atom] = AtomSet::of(atom);
                    }
                }
            }
        }
        let skipped = space::skipped(reading, &visible, &spellings, chars.as_ref());
        let separates_words =
            !reading.lexicon.rules.is_empty() && "\t\n ".chars().all(|it| skipped.contains(it.into()));
        let rule_ranks = rule_ranks(reading, directives, chars.as_ref());
        Self {
            class_tokens: class_tokens(reading, alphabet, &rule_ranks, chars.as_ref()),
            skipped,
            end: end(reading, alphabet, &spellings, chars.as_ref()),
            tests_phrases: chars
                .as_ref()
                .is_some_and(|it| it.syntax_exceptions.keys().any(|&node| it.checked(node).is_some())),
            spelled_out: lattice::spelled_out(reading, &visible),
            rule_ranks,
            texts: texts(&spellings, separates_words),
            patterns: patterns(reading, alphabet, &spellings, &skip_patterns),
            spellings,
            skip_patterns,
            chars,
            characters,
        }
    }

    /// Returns whether each token is one character and nothing is skipped, so that a text can be cut in only one way.
    pub(super) fn reads_only_characters(&self) -> bool {
        self.skipped.is_empty()
            && self.patterns.is_empty()
            && self.chars.as_ref().is_none_or(|chars| chars.roots.is_empty())
            && self.texts.values().flatten().all(|fixed| fixed.text.chars().count() == 1)
    }
}

impl LexerTables {
    /// Returns whether a literal or a name is a keyword of several words, which any blanks may separate.
    pub fn has_words(&self, text: &str) -> bool {
        let candidates = text.chars().next().and_then(|first| self.texts.get(&lower_case(first)));
        candidates.into_iter().flatten().any(|fixed| fixed.has_words && fixed.text == text)
    }
}

impl FixedText {
    pub fn length_at_start(&self, text: &str) -> Option<usize> {
        if !self.ignores_case && !self.has_words {
            return text.starts_with(&self.text).then_some(self.text.len());
        }
        let mut rest = text;
        for own in self.text.chars() {
            rest = if own == ' ' && self.has_words {
                Some(rest.trim_ascii_start()).filter(|after| after.len() < rest.len())?
            } else {
                rest.strip_prefix(|next| {
                    next == own || self.ignores_case && lower_case(next) == lower_case(own)
                })?
            };
        }
        Some(text.len() - rest.len())
    }
}

fn texts(spellings: &IdVec<TerminalId, Spelling>, separates_words: bool) -> FxHashMap<char, Vec<FixedText>> {
    let mut texts: FxHashMap<char, Vec<_>> = FxHashMap::default();
    for (terminal, spelling) in spellings.iter() {
        let literals = spelling.literals.iter().map(|text| (text, Rank::Literal));
        for (text, rank) in literals.chain(spelling.names.iter().map(|text| (text, Rank::Name))) {
            if let Some(first) = text.chars().next() {
                let is_word = |word: &str| !word.is_empty() && word.chars().all(char::is_alphabetic);
                let has_words = separates_words && text.contains(' ') && text.split(' ').all(is_word);
                let fixed = FixedText {
                    text: text.clone(),
                    ignores_case: spelling.ignores_case,
                    has_words,
                    rank,
                    terminal,
                };
                texts.entry(lower_case(first)).or_default().push(fixed);
            }
        }
    }
    texts
}

fn patterns(
    reading: &Reading,
    alphabet: &Alphabet,
    spellings: &IdVec<TerminalId, Spelling>,
    skip_patterns: &[Pattern],
) -> Vec<(Pattern, Rank, AtomSet)> {
    let hidden = reading.lexicon.rules.iter().filter(|it| !reading.lexicon.is_native && !it.reaches_parser());
    let hidden: FxHashSet<TerminalId> = hidden.filter_map(|it| it.token).collect();
    let skipped = |pattern: &Pattern| (pattern.clone(), Rank::Class, AtomSet::default());
    let of_terminals = spellings.iter().filter_map(|(terminal, spelling)| {
        let (pattern, rank) = spelling.pattern.as_ref()?;
        let offered = || (pattern.clone(), *rank, alphabet.atoms_of(terminal).clone());
        Some(if hidden.contains(&terminal) { skipped(pattern) } else { offered() })
    });
    of_terminals.chain(skip_patterns.iter().map(skipped)).collect()
}

fn end(
    reading: &Reading,
    alphabet: &Alphabet,
    spellings: &IdVec<TerminalId, Spelling>,
    chars: Option<&CharGrammar>,
) -> AtomSet {
    let mut end = AtomSet::of(Atom::END);
    if reading.lexicon.is_native {
        return end;
    }
    let is_named =
        |it: &Spelling| it.pattern.is_none() && it.names.iter().any(|name| primitives::is_end_of_input(name));
    let is_left_open = spelling::left_open(reading);
    let named = spellings.ids().filter(|&it| is_left_open(it) && is_named(&spellings[it]));
    let defined = chars.into_iter().flat_map(|chars| {
        chars.roots.iter().filter(|root| sole_terminal(&chars.grammar, root.rule) == Some(TerminalId::END))
    });
    for terminal in named.chain(defined.map(|root| root.token)) {
        end = end.union(alphabet.atoms_of(terminal));
    }
    end
}

fn rule_ranks(reading: &Reading, directives: &TokenDirectives, chars: Option<&CharGrammar>) -> Vec<Rank> {
    let lexicon = &reading.lexicon;
    let mut ranks = vec![Rank::Pattern; lexicon.rules.len()];
    let Some(chars) = chars else { return ranks };
    for root in &chars.roots {
        let shape = chars.properties[root.rule].shape;
        ranks[root.index] = match directives.of_rule(reading, lexicon.rules[root.index].rule) {
            _ if !lexicon.rules[root.index].reaches_parser() && !lexicon.order_decides => Rank::Class,
            Some(&(_, at)) => Rank::Directive(at),
            None if shape.is_fixed() => Rank::Literal,
            // Like the class that it stands for, it still matches a character that is also a literal.
            None if shape == Shape::Class && !lexicon.order_decides => Rank::Class,
            None => Rank::Pattern,
        };
    }
    ranks
}

fn class_tokens(
    reading: &Reading,
    alphabet: &Alphabet,
    ranks: &[Rank],
    chars: Option<&CharGrammar>,
) -> Vec<(CharSet, AtomSet)> {
    let Some(chars) = chars else { return Vec::new() };
    let mut roots = chars
        .roots
        .iter()
        .filter(|it| ranks[it.index] == Rank::Class && reading.lexicon.rules[it.index].reaches_parser())
        .peekable();
    if roots.peek().is_none() {
        return Vec::new();
    }
    let (grammar, sets) = (&chars.grammar, Sets::new(&chars.grammar));
    let members = |rule| {
        let ranges = sets.first(grammar.body(rule)).iter().flat_map(|it| match &grammar.terminals()[it] {
            Terminal::Chars(chars) => chars.ranges(),
            _ => &[],
        });
        CharSet::from_ranges(ranges.copied())
    };
    roots.map(|root| (members(root.rule), alphabet.atoms_of(root.token).clone())).collect()
}
