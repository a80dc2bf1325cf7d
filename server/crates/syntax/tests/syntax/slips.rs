//! One inserted or deleted character changes neither the notation nor any rule that it does not touch.

use bnf_ls_grammar::{Node, NodeId};
use bnf_ls_syntax::Reading;

use crate::{reading, try_read};

/// Each has one rule on each line, and shows each of its conventions more than once.
pub const GRAMMARS: &[&str] = &[
    "prog -> stmts\nstmts -> stmt ; stmts | ε\nstmt -> id = exp | if exp then block | block\nblock -> { stmts }\n\
     exp -> exp + term | term\nterm -> term * factor | factor\nfactor -> ( exp ) | id | id [ exp ] | num\n\
     args -> exp , args | exp\n",
    "S -> aAb | cB | dC\nA -> aA | Bb | ε\nB -> bBc | ab\nC -> cD | DA\nD -> dDd | ba\nE -> aSb | EF\nF -> fF | cd\n",
    "prog -> stmt { ; stmt }\nstmt -> if exp then stmt [ else stmt ] | id := exp\nexp -> term { addop term }\n\
     term -> factor { mulop factor }\nfactor -> ( exp ) | id | call\ncall -> id ( exp { , exp } ) [ with exp ]\n\
     addop -> + | -\nmulop -> * | /\nloop -> do stmt [ until exp ] [ by term ]\n",
    "<prog> ::= <stmt> | <stmt> \";\" <prog>\n<stmt> ::= <name> \"=\" <exp> | \"print\" <exp>\n\
     <exp> ::= <term> { \"+\" <term> }\n<term> ::= <atom> { \"*\" <atom> }\n<atom> ::= [ \"-\" ] <num> | \"(\" <exp> \")\"\n\
     <num> ::= <digit> [ <num> ]\n<digit> ::= \"0\" | \"1\"\n<name> ::= \"x\" | \"y\"\n",
    "<prog> ::= begin <stmts> end\n<stmts> ::= <stmt> ; <stmts> | <stmt>\n<stmt> ::= <name> := <exp> | { <stmts> }\n\
     <exp> ::= <exp> + <term> | <term>\n<term> ::= <term> * <atom> | <atom>\n<atom> ::= ( <exp> ) | <name> | <num>\n\
     <num> ::= 0 | 1\n<name> ::= x | y\n",
    "prog = stmt, { \";\", stmt } ;\nstmt = name, \"=\", exp | \"print\", exp ;\nexp = term, { \"+\", term } ;\n\
     term = atom, { (\"*\" | \"/\"), atom } ;\natom = [ \"-\" ], num | \"(\", exp, \")\" ;\nnum = digit, [ num ] ;\n\
     digit = \"0\" | \"1\" ;\nname = \"x\" | \"y\" ;\n",
    "Prog = Stmt { \";\" Stmt } .\nStmt = Name \"=\" Exp | \"print\" Exp .\nExp = Term { \"+\" Term } .\n\
     Term = Atom { \"*\" Atom } .\nAtom = [ \"-\" ] Num | \"(\" Exp \")\" .\nNum = Digit [ Num ] .\n\
     Digit = \"0\" … \"9\" .\nName = \"x\" | \"y\" .\n",
    "prog ::= stmt (';' stmt)*\nstmt ::= name '=' exp | 'print' exp?\nexp ::= term ([+-] term)*\n\
     term ::= atom (('*' | '/') atom)*\natom ::= '-'? num | '(' exp ')'\nnum ::= [0-9]+ ('.' [0-9]+)?\n\
     blank ::= #x20 | #x9\nname ::= [a-z] [a-z0-9]*\n",
    "prog = stmt *( \";\" stmt )\nstmt = name \"=\" exp / \"print\" exp\nexp = term *( \"+\" term )\n\
     term = atom *( \"*\" atom )\natom = [ \"-\" ] num / \"(\" exp \")\"\nnum = 1*DIGIT\nblank = %x20 / %x09\n\
     name = ALPHA *( ALPHA / DIGIT )\n",
    "root ::= stmt (\";\" stmt)*\nstmt ::= name \"=\" exp | \"print\" exp?\nexp ::= term ([-+] term)*\n\
     term ::= atom (\"*\" atom){0,3}\natom ::= \"-\"? num | \"(\" exp \")\"\nnum ::= [0-9]+\nblank ::= [ \\t]\n\
     name ::= [a-z] [a-z0-9]*\n",
];

const TYPED: &str = "@#$%^&*()[]{}<>|\\/?+-=:;.,!~'\"`_ \nxX1";
const SLIPS_PER_GRAMMAR: usize = 400;

/// Spells an expression with the text of its leaves. A damaged head turns its uses into terminals, which is no change.
fn shape(reading: &Reading, node: NodeId) -> String {
    let parts = Vec::from_iter(reading.grammar.children(node).iter().map(|&child| shape(reading, child)));
    match reading.grammar.node(node) {
        Node::Rule(_) | Node::Terminal(_) | Node::Text => reading.text()[reading.span(node)].to_owned(),
        kind => format!("{kind:?}({})", parts.join(" ")),
    }
}

/// Returns the shapes of the alternatives in the definition that starts at the offset.
fn definition_at(reading: &Reading, offset: usize) -> Option<Vec<String>> {
    reading.rules.iter().find_map(|(rule, text)| {
        let definition = text.definitions.iter().find(|definition| definition.span.start == offset)?;
        let alternatives = &reading.grammar.alternatives(rule)[definition.alternatives.clone()];
        Some(alternatives.iter().map(|&node| shape(reading, node)).collect())
    })
}

/// Returns what is wrong after replacing `removed` bytes at `at` with `typed`.
fn fault(whole: &Reading, at: usize, removed: usize, typed: &str) -> Option<String> {
    let text = whole.text();
    let slipped = [&text[..at], typed, &text[at + removed..]].concat();
    let starts = Vec::from_iter(std::iter::once(0).chain(text.match_indices('\n').map(|(end, _)| end + 1)));
    let line = starts.partition_point(|&start| start <= at) - 1;
    let operator_ends = whole.rules.values().map(|rule| rule.definitions[0].operator.end);
    // A rule that loses its head or its operator joins the one above, and so does one that loses its line break.
    let is_in_head = operator_ends.filter(|&end| end > starts[line]).min().is_none_or(|end| at <= end);
    let touched = line.saturating_sub(usize::from(is_in_head))
        ..=line + usize::from(text[at..at + removed].contains('\n'));
    // Without its `root`, nothing tells GBNF from W3C. Without its head, nothing says which letters are rules.
    if is_in_head && (line == 0 && text.starts_with("root") || text.starts_with("S ->")) {
        return None;
    }
    let found = match try_read(&slipped) {
        Ok(found) if found.notation == whole.notation => found,
        other => return Some(format!("{slipped}is read as {:?}", other.map(|found| found.notation))),
    };
    let moved = |start: usize| if start > at { start + typed.len() - removed } else { start };
    let mut others = starts.iter().enumerate().filter(|(index, _)| !touched.contains(index));
    let (_, &start) =
        others.find(|&(_, &start)| definition_at(whole, start) != definition_at(&found, moved(start)))?;
    Some(format!(
        "{slipped}changes {:?}\ninto {:?}",
        definition_at(whole, start),
        definition_at(&found, moved(start))
    ))
}

#[test]
fn a_slip_stays_in_its_rule() {
    let mut random = fastrand::Rng::with_seed(14);
    let mut faults = Vec::new();
    for text in GRAMMARS {
        let whole = reading(text);
        assert_eq!((&whole.errors, &whole.skipped), (&Vec::new(), &Vec::new()), "{text}");
        let places = Vec::from_iter(text.char_indices());
        for _ in 0..SLIPS_PER_GRAMMAR {
            let (at, old) = places[random.usize(..places.len())];
            let typed = random.usize(..TYPED.len());
            let (removed, typed) =
                if random.u8(..4) == 0 { (old.len_utf8(), "") } else { (0, &TYPED[typed..=typed]) };
            faults.extend(fault(&whole, at, removed, typed));
        }
    }
    assert!(faults.is_empty(), "{} slips spread:\n\n{}", faults.len(), faults.join("\n\n"));
}
