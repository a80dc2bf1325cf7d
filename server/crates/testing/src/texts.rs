//! Writes random grammars in the ways that people type them.

use bnf_ls_grammar::testing::{RandomGrammar, RandomItem, Shape};
use fastrand::Rng;

pub struct Sample {
    pub grammar: RandomGrammar,
    pub text: String,
    pub spelling: &'static Spelling,
}

pub struct Spelling {
    pub rules: [&'static str; 4],
    /// The first letter of each is its own: `a`, `b` and `c`.
    pub terminals: [&'static str; 3],
    arrow: &'static str,
    empty: &'static str,
    gap: &'static str,
}

const SPELLINGS: &[Spelling] = &[
    Spelling { rules: ["S", "T", "U", "V"], terminals: ["a", "b", "c"], arrow: "→", empty: "ε", gap: " " },
    Spelling {
        rules: ["top", "list", "list'", "item"],
        terminals: ["and", "by", "comma"],
        arrow: "->",
        empty: "epsilon",
        gap: "  ",
    },
    Spelling {
        rules: ["<top>", "<a list>", "<sub-list>", "<item>"],
        terminals: ["\"a\"", "\"b|\"", "\"c#\""],
        arrow: "::=",
        empty: "\"\"",
        gap: " ",
    },
];

impl Sample {
    /// Its comments are `# note 1.`, `# note 2.` and so on.
    pub fn new(seed: u64) -> Self {
        let grammar = RandomGrammar::new(seed, Shape::PLAIN);
        let mut random = Rng::with_seed(!seed);
        let spelling = &SPELLINGS[random.usize(..SPELLINGS.len())];
        let (layout, has_comments) = (random.usize(..3), random.bool());
        let mut lines = Vec::new();
        for (rule, alternatives) in grammar.rules.iter().enumerate() {
            let head = format!("{} {} ", spelling.rules[rule], spelling.arrow);
            let between = [" | ".to_owned(), "\n    | ".to_owned(), format!("\n{head}")];
            let written: Vec<String> = alternatives.iter().map(|items| spelling.alternative(items)).collect();
            for line in (head + &written.join(&between[layout])).lines() {
                if has_comments && random.usize(..3) == 0 {
                    lines.push(format!("# note {}.", lines.len()));
                }
                lines.push(line.to_owned());
            }
        }
        let end = if random.usize(..4) == 0 { "\r\n" } else { "\n" };
        Self { grammar, text: lines.join(end) + end, spelling }
    }

    /// The settings under which the text says just what the grammar does.
    pub fn settings(&self) -> String {
        format!("start={}", self.spelling.rules[0])
    }
}

impl Spelling {
    fn alternative(&self, items: &[RandomItem]) -> String {
        let symbol = |item: &RandomItem| match *item {
            RandomItem::Terminal(index) => self.terminals[index],
            RandomItem::Rule(index) => self.rules[index],
            _ => unreachable!("a plain grammar has no groups"),
        };
        if items.is_empty() {
            self.empty.to_owned()
        } else {
            Vec::from_iter(items.iter().map(symbol)).join(self.gap)
        }
    }
}
