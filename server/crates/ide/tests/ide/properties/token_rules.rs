//! Parsing with token rules, against a naive lexer and a list of all short sentences, on random grammars.

use std::collections::BTreeSet;
use std::ops::Range;

use bnf_ls_analysis::parsing::ParseOptions;
use bnf_ls_syntax::RuleRole;
use fastrand::Rng;

use crate::harness::{GrammarQueries, analyse};

const TOKEN_RULES: usize = 3;
const SYNTAX_RULES: usize = 2;
const KEYWORDS: [&str; 3] = ["ab", "b", "+"];
const MAX_TOKENS: usize = 3;

/// An expression over the letters `a` and `b`.
#[derive(Clone)]
enum Pattern {
    Literal(&'static str),
    Class,
    Both(Box<[Self; 2]>),
    Either(Box<[Self; 2]>),
    Except(Box<[Self; 2]>),
    Some(Box<Self>),
}

enum TokenRule {
    Keywords([&'static str; 2]),
    /// `T ::= first | T next`, written with or without the recursion.
    Open {
        first: Pattern,
        next: Pattern,
        is_recursive: bool,
    },
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Terminal {
    Keyword(&'static str),
    Token(usize),
}

enum Item {
    Terminal(Terminal),
    Rule(usize),
    /// An item, and the index of the pattern that it excludes.
    Except(Box<Self>, usize),
}

/// The terminals of a sentence, and which of its stretches must not match which pattern.
type Sentence = (Vec<Terminal>, BTreeSet<(usize, usize, usize)>);

/// How a file says which rules are tokens. Only in a section does their order decide a tie.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Marking {
    Section,
    Directive,
    Inferred,
}

struct RandomGrammar {
    marking: Marking,
    tokens: Vec<TokenRule>,
    rules: Vec<Vec<Vec<Item>>>,
    excluded: Vec<Pattern>,
}

#[test]
fn token_rules_parse_as_a_naive_lexer_and_enumerator_say() {
    let (mut accepted, mut rejected, mut excluded, mut inferred) = (0, 0, 0, 0);
    for seed in 0..200 {
        let random = &mut Rng::with_seed(seed);
        let grammar = RandomGrammar::new(random);
        let (text, sentences) = (grammar.written(), grammar.sentences());
        let file = analyse(&text);
        let reading = &file.analysis().expect("a grammar").reading;
        let is_token = |rule| {
            reading.rule_named(&format!("T{rule}")).map(|it| reading.role(it)) == Some(RuleRole::Token)
        };
        if !(0..TOKEN_RULES).all(is_token) {
            assert!(grammar.marking == Marking::Inferred, "seed {seed}:\n{text}");
            continue;
        }
        inferred += usize::from(grammar.marking == Marking::Inferred);
        for _ in 0..60 {
            let input = random_input(random);
            let tokens = grammar.lex(&input);
            if tokens.as_ref().is_some_and(|tokens| tokens.len() > MAX_TOKENS) {
                continue;
            }
            let fitting = || {
                tokens.iter().flat_map(|tokens| {
                    sentences.iter().filter(|it| fits(it, tokens)).map(move |it| (it, tokens))
                })
            };
            let is_sentence = fitting().any(|(sentence, tokens)| !grammar.excludes(sentence, tokens, &input));
            let parsed = file.parse(&input, ParseOptions::default(), &|| false).expect("a small input");
            assert_eq!(parsed.rejection.is_none(), is_sentence, "seed {seed}: `{input}`\n{text}");
            *(if is_sentence { &mut accepted } else { &mut rejected }) += 1;
            excluded += usize::from(!is_sentence && fitting().next().is_some());
        }
    }
    assert!(
        accepted > 500 && rejected > 500 && excluded > 30 && inferred > 20,
        "{accepted} {rejected} {excluded} {inferred}"
    );
}

fn random_input(random: &mut Rng) -> String {
    let pieces = ["a", "b", "a", "b", "ab", "ba", "+", " ", " ", "\n", "{a }", "~b"];
    (0..random.usize(1..6)).map(|_| pieces[random.usize(..pieces.len())]).collect()
}

fn fits((terminals, _): &Sentence, tokens: &[(Range<usize>, Vec<Terminal>)]) -> bool {
    terminals.len() == tokens.len()
        && terminals.iter().zip(tokens).all(|(terminal, token)| token.1.contains(terminal))
}

impl RandomGrammar {
    fn new(random: &mut Rng) -> Self {
        let marking = [Marking::Section, Marking::Directive, Marking::Inferred][random.usize(..3)];
        let token = |random: &mut Rng| match random.u8(..4) {
            0 => TokenRule::Keywords([["ab", "aa"][random.usize(..2)], "bab"]),
            // A rule that joins whole words is taken for syntax, so these are made of single letters.
            _ if marking == Marking::Inferred => TokenRule::Open {
                first: [Pattern::Class, Pattern::Literal("a"), Pattern::Literal("b")][random.usize(..3)]
                    .clone(),
                next: Pattern::Class,
                is_recursive: random.bool(),
            },
            _ => TokenRule::Open {
                first: Pattern::new(random, 2),
                next: Pattern::new(random, 1),
                is_recursive: random.bool(),
            },
        };
        let tokens = (0..TOKEN_RULES).map(|_| token(random)).collect();
        let mut grammar = Self { marking, tokens, rules: Vec::new(), excluded: Vec::new() };
        for _ in 0..SYNTAX_RULES {
            let mut alternative = |_| (0..random.usize(1..3)).map(|_| grammar.item(random)).collect();
            let alternatives = (0..3).map(&mut alternative).collect();
            grammar.rules.push(alternatives);
        }
        // This alternative uses every name and keyword, and is longer than any input.
        let terminals =
            KEYWORDS.map(Terminal::Keyword).into_iter().chain((0..TOKEN_RULES).map(Terminal::Token));
        grammar.rules[0]
            .push(terminals.map(Item::Terminal).chain((0..SYNTAX_RULES).map(Item::Rule)).collect());
        grammar
    }

    fn item(&mut self, random: &mut Rng) -> Item {
        match random.u8(..8) {
            0 => Item::Terminal(Terminal::Keyword(KEYWORDS[random.usize(..KEYWORDS.len())])),
            1 | 2 => Item::Rule(random.usize(..SYNTAX_RULES)),
            3 | 4 => {
                let kept = Box::new(self.item(random));
                self.excluded.push(Pattern::Some(Box::new(Pattern::new(random, 1))));
                Item::Except(kept, self.excluded.len() - 1)
            }
            _ => Item::Terminal(Terminal::Token(random.usize(..TOKEN_RULES))),
        }
    }

    fn written(&self) -> String {
        let mut text = "/* bnf-ls: notation=w3c start=rule0 */\n/* bnf-ls: skip /~b?/ */\n".to_owned();
        for (index, alternatives) in self.rules.iter().enumerate() {
            let alternative =
                |items: &Vec<Item>| Vec::from_iter(items.iter().map(|it| self.written_item(it))).join(" ");
            text += &format!(
                "rule{index} ::= {}\n",
                Vec::from_iter(alternatives.iter().map(alternative)).join(" | ")
            );
        }
        text += match self.marking {
            Marking::Section => "@terminals\n",
            Marking::Directive => "/* bnf-ls: token T0, T1, T2 */\n",
            Marking::Inferred => "",
        };
        for (index, token) in self.tokens.iter().enumerate() {
            let body = match token {
                TokenRule::Keywords([one, other]) => format!("'{one}' | '{other}'"),
                TokenRule::Open { first, next, is_recursive: true } => {
                    format!("{} | T{index} {}", first.written(), next.written())
                }
                TokenRule::Open { first, next, .. } => format!("{} ({})*", first.written(), next.written()),
            };
            text += &format!("T{index} ::= {body}\n");
        }
        text + "COMMENT ::= '{' [^}]* '}'\n"
    }

    fn written_item(&self, item: &Item) -> String {
        match item {
            Item::Terminal(Terminal::Keyword(text)) => format!("'{text}'"),
            Item::Terminal(Terminal::Token(index)) => format!("T{index}"),
            Item::Rule(index) => format!("rule{index}"),
            Item::Except(kept, index) => {
                format!("({} - {})", self.written_item(kept), self.excluded[*index].written())
            }
        }
    }

    /// Cuts an input into tokens, each with the terminals that it may be. Returns `None` if some text is no token.
    fn lex(&self, input: &str) -> Option<Vec<(Range<usize>, Vec<Terminal>)>> {
        let (mut tokens, mut at) = (Vec::new(), 0);
        while at < input.len() {
            if let Some(skipped) = [" ", "\n", "{a }", "~b"].iter().find(|it| input[at..].starts_with(**it)) {
                at += skipped.len();
                continue;
            }
            let mut cuts =
                (at + 1..=input.len()).rev().map(|end| (at..end, self.terminals_of(&input[at..end])));
            let token = cuts.find(|(_, terminals)| !terminals.is_empty())?;
            at = token.0.end;
            tokens.push(token);
        }
        Some(tokens)
    }

    fn terminals_of(&self, text: &str) -> Vec<Terminal> {
        let mut rules = Vec::from_iter((0..TOKEN_RULES).filter(|&rule| self.tokens[rule].matches(text)));
        rules.truncate(if self.marking == Marking::Section { 1 } else { TOKEN_RULES });
        let keywords = KEYWORDS.into_iter().filter(|&keyword| keyword == text).map(Terminal::Keyword);
        let fixed = rules.iter().copied().filter(|&rule| matches!(self.tokens[rule], TokenRule::Keywords(_)));
        let keywords = Vec::from_iter(keywords.chain(fixed.map(Terminal::Token)));
        if keywords.is_empty() { rules.into_iter().map(Terminal::Token).collect() } else { keywords }
    }

    fn excludes(&self, sentence: &Sentence, tokens: &[(Range<usize>, Vec<Terminal>)], input: &str) -> bool {
        sentence.1.iter().any(|&(from, to, pattern)| {
            let phrase =
                Vec::from_iter(tokens[from..to].iter().map(|token| &input[token.0.clone()])).join(" ");
            self.excluded[pattern].ends(&phrase, 0, true).contains(&phrase.len())
        })
    }

    /// Lists the short sentences of the first rule, by expanding all rules until nothing is added.
    fn sentences(&self) -> BTreeSet<Sentence> {
        let mut known = vec![BTreeSet::new(); SYNTAX_RULES];
        loop {
            let of_items = |items: &Vec<Item>| {
                let append = |starts, item| concatenations(&starts, &sentences_of(item, &known));
                items.iter().fold(BTreeSet::from([Sentence::default()]), append)
            };
            let next = Vec::from_iter(self.rules.iter().map(|rule| rule.iter().flat_map(of_items).collect()));
            if next == known {
                return known.swap_remove(0);
            }
            known = next;
        }
    }
}

fn sentences_of(item: &Item, known: &[BTreeSet<Sentence>]) -> BTreeSet<Sentence> {
    match item {
        Item::Terminal(terminal) => BTreeSet::from([(vec![*terminal], BTreeSet::new())]),
        Item::Rule(rule) => known[*rule].clone(),
        Item::Except(kept, pattern) => {
            let guarded = |(terminals, mut guards): Sentence| {
                guards.insert((0, terminals.len(), *pattern));
                (terminals, guards)
            };
            sentences_of(kept, known).into_iter().map(guarded).collect()
        }
    }
}

fn concatenations(starts: &BTreeSet<Sentence>, ends: &BTreeSet<Sentence>) -> BTreeSet<Sentence> {
    let pairs = starts.iter().flat_map(|start| ends.iter().map(move |end| (start, end)));
    let join = |(start, end): (&Sentence, &Sentence)| {
        let moved =
            end.1.iter().map(|&(from, to, pattern)| (from + start.0.len(), to + start.0.len(), pattern));
        ([&start.0[..], &end.0].concat(), start.1.iter().copied().chain(moved).collect())
    };
    pairs.filter(|(start, end)| start.0.len() + end.0.len() <= MAX_TOKENS).map(join).collect()
}

impl TokenRule {
    fn matches(&self, text: &str) -> bool {
        match self {
            Self::Keywords(texts) => texts.contains(&text),
            Self::Open { first, next, .. } => {
                let longer = Pattern::Both(Box::new([first.clone(), Pattern::Some(Box::new(next.clone()))]));
                [first, &longer].iter().any(|pattern| pattern.ends(text, 0, false).contains(&text.len()))
            }
        }
    }
}

impl Pattern {
    fn new(random: &mut Rng, depth: usize) -> Self {
        let kind = random.u8(..if depth == 0 { 2 } else { 7 });
        let mut pair = || Box::new([(); 2].map(|()| Self::new(random, depth - 1)));
        match kind {
            0 => Self::Class,
            1 | 2 => Self::Literal(["a", "b", "ab", "ba", "aab"][random.usize(..5)]),
            3 => Self::Both(pair()),
            4 => Self::Either(pair()),
            5 => Self::Except(Box::new([Self::Some(Box::new(Self::Class)), Self::new(random, depth - 1)])),
            _ => Self::Some(Box::new(Self::new(random, depth - 1))),
        }
    }

    fn written(&self) -> String {
        match self {
            Self::Literal(text) => format!("'{text}'"),
            Self::Class => "[ab]".to_owned(),
            Self::Both(parts) => format!("({} {})", parts[0].written(), parts[1].written()),
            Self::Either(parts) => format!("({} | {})", parts[0].written(), parts[1].written()),
            Self::Except(parts) => format!("({} - {})", parts[0].written(), parts[1].written()),
            Self::Some(part) => format!("({})+", part.written()),
        }
    }

    /// Returns where a match from `at` can end. With `is_spaced`, a blank may come before each literal and class.
    fn ends(&self, text: &str, at: usize, is_spaced: bool) -> BTreeSet<usize> {
        let ends = |part: &Self, at| part.ends(text, at, is_spaced);
        let then =
            |first, next| BTreeSet::from_iter(ends(first, at).into_iter().flat_map(|end| ends(next, end)));
        let start = at + usize::from(is_spaced && text[at..].starts_with(' '));
        match self {
            Self::Literal(own) => {
                BTreeSet::from_iter(text[start..].starts_with(own).then_some(start + own.len()))
            }
            Self::Class => BTreeSet::from_iter(text[start..].starts_with(['a', 'b']).then_some(start + 1)),
            Self::Both(parts) => then(&parts[0], &parts[1]),
            Self::Either(parts) => &ends(&parts[0], at) | &ends(&parts[1], at),
            Self::Except(parts) => &ends(&parts[0], at) - &ends(&parts[1], at),
            Self::Some(part) => &ends(part, at) | &then(part, self),
        }
    }
}
