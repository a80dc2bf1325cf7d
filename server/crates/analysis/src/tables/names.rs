//! Names the symbols, productions and items of the plain-BNF view. A helper is shown as the text that it stands for.

use bnf_ls_grammar::bnf::{Bnf, Item, Nonterminal, Origin, ProductionId, Symbol};
use bnf_ls_grammar::{Atom, AtomSet, Id};

use crate::Analysis;
use crate::text::shorten;

/// How many symbols an item shows on each side of its dot. A production has as many items as symbols.
const CONTEXT_SYMBOLS: usize = 50;

impl Analysis {
    pub(crate) fn show_atom(&self, atom: Atom) -> String {
        self.show_lookaheads(&AtomSet::of(atom)).concat()
    }

    pub(crate) fn show_nonterminal(&self, bnf: &Bnf, nonterminal: Nonterminal) -> String {
        let (reading, grammar) = (&self.reading, self.grammar());
        match bnf.origins[nonterminal] {
            Origin::Rule(rule) => reading.rules[rule].spelling.clone(),
            Origin::Start => {
                let start = &reading.rules[grammar.start()];
                let is_free =
                    |primes: &String| reading.rule_named(&format!("{}{primes}", start.name)).is_none();
                let primes = (1..).map(|count| "'".repeat(count)).find(is_free).unwrap_or_default();
                format!("{}{primes}", start.spelling)
            }
            Origin::Part(node) => format!("⟨{}⟩", shorten(&reading.show(node))),
            Origin::Rounds(node, max) => {
                let times = max.map_or("+".to_owned(), |max| format!("{{1,{max}}}"));
                let round = reading.show(grammar.children(node)[0]);
                // The braces of a loop are in its round's span too.
                let round = round.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(&round);
                format!("⟨{}⟩{times}", shorten(round.trim()))
            }
        }
    }

    pub(crate) fn show_symbol(&self, bnf: &Bnf, symbol: Symbol) -> String {
        match symbol {
            Symbol::Terminal(terminal) => self.show_terminal(terminal),
            Symbol::Nonterminal(nonterminal) => self.show_nonterminal(bnf, nonterminal),
        }
    }

    pub(crate) fn show_bnf_production(&self, bnf: &Bnf, production: ProductionId) -> String {
        self.with_dot(bnf, production, None)
    }

    pub(crate) fn show_item(&self, bnf: &Bnf, item: Item) -> String {
        self.with_dot(bnf, bnf.production(item), Some(bnf.dot(item)))
    }

    fn with_dot(&self, bnf: &Bnf, production: ProductionId, dot: Option<usize>) -> String {
        let length = bnf.length(production);
        let shown = dot
            .map_or(0..length, |dot| dot.saturating_sub(CONTEXT_SYMBOLS)..length.min(dot + CONTEXT_SYMBOLS));
        let first = bnf.productions[production].first.index();
        let symbols = shown.clone().filter_map(|at| bnf.next(Item::new(first + at)));
        let mut body: Vec<String> = symbols.map(|symbol| self.show_symbol(bnf, symbol)).collect();
        match dot {
            Some(dot) => {
                body.insert(dot - shown.start, "•".to_owned());
                body.splice(..0, (shown.start > 0).then(|| "…".to_owned()));
                body.extend((shown.end < length).then(|| "…".to_owned()));
            }
            None if body.is_empty() => body.push("ε".to_owned()),
            None => {}
        }
        format!("{} → {}", self.show_nonterminal(bnf, bnf.productions[production].head), body.join(" "))
    }
}
