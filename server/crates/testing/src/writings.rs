//! Writes one random EBNF grammar in each notation that has groups and loops.

use std::collections::BTreeMap;

use bnf_ls_grammar::testing::{Language, RandomGrammar, RandomItem, Shape, languages};
use bnf_ls_grammar::{Count, Id, TerminalId};
use bnf_ls_syntax::{Options, Reading, Source, read};

pub const RULES: [&str; 4] = ["root", "list", "item", "part"];
pub const TERMINALS: [char; 3] = ['+', '!', '='];

pub struct Writing {
    pub notation: &'static str,
    pub shape: Shape,
    /// Templates, with `@` for what goes inside.
    name: &'static str,
    terminal: &'static str,
    comment: &'static str,
    operator: &'static str,
    between: &'static str,
    bar: &'static str,
    end: &'static str,
    empty: &'static str,
    repeat: fn(&str, Count) -> String,
    /// A small grammar may not show its dialect, so each text has this rule, which does.
    sample: &'static str,
}

const W3C: Writing = Writing {
    notation: "w3c",
    shape: Shape::POSTFIX,
    name: "@",
    terminal: "'@'",
    comment: "/* @ */",
    operator: "::=",
    between: " ",
    bar: "|",
    end: "",
    empty: "''",
    repeat: postfix,
    sample: "spare ::= ('+' | #x21)* '='?",
};
const ISO: Writing = Writing {
    notation: "ebnf",
    shape: Shape::EBNF,
    terminal: "\"@\"",
    comment: "(* @ *)",
    operator: "=",
    between: ", ",
    end: " ;",
    empty: "",
    repeat: brackets,
    sample: "spare = { \"+\" }, [ \"=\" ] ;",
    ..W3C
};

pub const WRITINGS: &[Writing] = &[
    W3C,
    ISO,
    Writing { between: " ", end: " .", comment: "// @", sample: "spare = { \"+\" } [ \"=\" ] .", ..ISO },
    Writing { notation: "bnf", name: "<@>", comment: "# @", sample: "<spare> ::= ('+' | '!')* '='?", ..W3C },
    Writing {
        notation: "gbnf",
        shape: Shape::COUNTED,
        terminal: "\"@\"",
        comment: "# @",
        empty: "\"\"",
        sample: "spare ::= (\"+\" | \"!\")* \"=\"?",
        ..W3C
    },
    Writing {
        notation: "abnf",
        shape: Shape::COUNTED,
        comment: "; @",
        between: " ",
        bar: "/",
        end: "",
        empty: "\"\"",
        repeat: |inside, Count { min, max }| {
            format!("{min}*{}({inside})", max.map_or(String::new(), |max| max.to_string()))
        },
        sample: "spare = *(\"+\" / %x21)",
        ..ISO
    },
];

fn postfix(inside: &str, count: Count) -> String {
    match count {
        Count::OPTIONAL => format!("({inside})?"),
        Count::ANY => format!("({inside})*"),
        Count::AT_LEAST_ONE => format!("({inside})+"),
        Count { min, max } => {
            format!("({inside}){{{min},{}}}", max.map_or(String::new(), |max| max.to_string()))
        }
    }
}

fn brackets(inside: &str, count: Count) -> String {
    if count == Count::OPTIONAL { format!("[ {inside} ]") } else { format!("{{ {inside} }}") }
}

impl Writing {
    /// Odd seeds put each alternative on a line of its own, with a comment `note N.` after it.
    pub fn text(&self, grammar: &RandomGrammar, seed: u64) -> String {
        let mut text = String::new();
        for (rule, alternatives) in grammar.rules.iter().enumerate() {
            text += &format!("{} {} ", self.name.replace('@', RULES[rule]), self.operator);
            if seed.is_multiple_of(2) {
                text += &format!("{}{}\n", self.choice(alternatives), self.end);
                continue;
            }
            for (index, items) in alternatives.iter().enumerate() {
                let bar = if index > 0 { format!("     {} ", self.bar) } else { String::new() };
                let end = if index + 1 == alternatives.len() { self.end } else { "" };
                let comment = self.comment.replace('@', &format!("note {rule}{index}."));
                text += &format!("{bar}{}{end} {comment}\n", self.sequence(items));
            }
        }
        text + self.sample + "\n"
    }

    fn choice(&self, alternatives: &[Vec<RandomItem>]) -> String {
        Vec::from_iter(alternatives.iter().map(|items| self.sequence(items))).join(&format!(" {} ", self.bar))
    }

    fn sequence(&self, items: &[RandomItem]) -> String {
        let item = |item: &RandomItem| match item {
            RandomItem::Terminal(index) => self.terminal.replace('@', &TERMINALS[*index].to_string()),
            RandomItem::Rule(index) => self.name.replace('@', RULES[*index]),
            RandomItem::Group(inner) => format!("({})", self.choice(inner)),
            RandomItem::Repeat(inner, count) => (self.repeat)(&self.choice(inner), *count),
        };
        if items.is_empty() {
            self.empty.to_owned()
        } else {
            Vec::from_iter(items.iter().map(item)).join(self.between)
        }
    }
}

/// Each rule's sentences, from the random grammar itself.
pub fn meant(grammar: &RandomGrammar, longest: usize) -> BTreeMap<String, Language> {
    let languages = languages(&grammar.grammar(), longest, |terminal| vec![TERMINALS[terminal.index() - 1]]);
    RULES.map(str::to_owned).into_iter().zip(languages.values().cloned()).collect()
}

/// Each rule's sentences, from a text that must read without an error.
pub fn said(text: &str, longest: usize) -> BTreeMap<String, Language> {
    let reading = read(&Source::new(text), &Options::default()).expect(text);
    assert_eq!(reading.errors, [], "{text}");
    let languages =
        languages(&reading.grammar, longest, |terminal| initial(&reading, terminal).into_iter().collect());
    reading.rules.values().map(|rule| rule.name.clone()).zip(languages.values().cloned()).collect()
}

/// The letter that a terminal has in a sentence. The value of an ANTLR literal has its quotes.
pub fn initial(reading: &Reading, terminal: TerminalId) -> Option<char> {
    let value = &reading.terminals[terminal].value;
    value.chars().nth(usize::from(reading.notation.name() == "antlr" && value.starts_with('\'')))
}
