//! Writes the grammar's lexer as the table that the runtime's `Lexer` reads.

use bnf_ls_analysis::Analysis;
use bnf_ls_analysis::lexer::Rank;
use bnf_ls_analysis::text::quote;
use bnf_ls_grammar::{Atom, AtomSet, CharSet, Count, IdVec, Node, Terminal, TerminalId, TokenSet};
use bnf_ls_syntax::TerminalKind;
use rustc_hash::FxHashSet;

use crate::patterns::{Regex, Untranslatable, intersects, matches_within, translate};
use crate::text::string;
use crate::{Refusal, lexer_rules};

/// The runtime's `END`.
const END: &str = "the end of input";

pub(super) struct Tokens {
    /// Each terminal's kind, as a Python expression.
    pub kinds: IdVec<TerminalId, String>,
    pub table: String,
}

struct Row {
    /// The priority. Lexer rules come between literals and names, each in a rank of its own.
    rank: (Rank, usize),
    spelling: String,
    /// The terminals that a match can be, or `None` if its text is skipped.
    kinds: Option<TokenSet>,
    /// Whether it adds its kinds to a better match of the same length, unless that is a literal.
    joins: bool,
}

pub(super) fn describe(analysis: &Analysis) -> Result<Tokens, Refusal> {
    let (kinds, mut rows) = (kinds(analysis), rows(analysis)?);
    rows.sort_by_key(|row| row.rank);
    let space = analysis.lexer().tables.skipped.ranges().iter().flat_map(|&(low, high)| low..=high);
    let mut table = format!(
        "LEXER = Lexer(\n    {},\n    [\n",
        string(&String::from_iter(space.filter_map(char::from_u32)))
    );
    let (mut number, mut last) = (0, (Rank::Literal, 0));
    for row in rows {
        number += usize::from(std::mem::replace(&mut last, row.rank) != row.rank);
        let own = row.kinds.map_or("None".to_owned(), |own| {
            match &Vec::from_iter(own.iter().map(|it| &*kinds[it]))[..] {
                [only] => format!("({only},)"),
                several => format!("({})", several.join(", ")),
            }
        });
        let joins = if row.joins { ", joins=True" } else { "" };
        table += &format!("        Lexeme({number}, {}, {own}{joins}),\n", row.spelling);
    }
    Ok(Tokens { kinds, table: table + "    ],\n)\n" })
}

/// Returns what errors call each terminal. No two are the same, though a literal may look like a name.
fn kinds(analysis: &Analysis) -> IdVec<TerminalId, String> {
    let mut taken = FxHashSet::from_iter([END.to_owned()]);
    let kind = |terminal| {
        let (text, shown) = (&analysis.reading.terminals[terminal], analysis.show_terminal(terminal));
        let numbered = (2..).map(|number| format!("{shown} ({number})"));
        let plain = (text.kind == TerminalKind::Literal).then(|| text.value.clone());
        let mut choices = plain.into_iter().chain([shown.clone()]).chain(numbered);
        match terminal {
            TerminalId::END => "END".to_owned(),
            _ => string(&choices.find(|it| taken.insert(it.clone())).unwrap_or_default()),
        }
    };
    analysis.reading.terminals.ids().map(kind).collect()
}

fn rows(analysis: &Analysis) -> Result<Vec<Row>, Refusal> {
    let (lexer, alphabet, terminals) = (analysis.lexer(), &analysis.alphabet, analysis.grammar().terminals());
    let has_rules = !analysis.reading.lexicon.rules.is_empty();
    let mut terminals_of: IdVec<Atom, Vec<TerminalId>> = alphabet.atoms().map(|_| Vec::new()).collect();
    for terminal in terminals.ids() {
        for atom in alphabet.atoms_of(terminal).iter() {
            terminals_of[atom].push(terminal);
        }
    }
    let kinds_of =
        |atoms: &AtomSet| atoms.iter().flat_map(|atom| &terminals_of[atom]).copied().collect::<TokenSet>();
    let ambiguity = AmbiguityCheck::new(analysis)?;

    let mut rows = Vec::new();
    for (place, rule) in lexer_rules::translate_all(analysis)?.into_iter().enumerate() {
        let kinds = rule.token.map(|token| kinds_of(alphabet.atoms_of(token)));
        rows.push(Row {
            rank: (Rank::Literal, place + 1),
            spelling: rule.regex.to_python(),
            kinds,
            joins: false,
        });
    }
    for (terminal, spelling) in lexer.tables.spellings.iter() {
        let own = alphabet.atoms_of(terminal);
        let mut add = |rank, spelling, kinds, joins| {
            rows.push(Row { rank: (rank, 0), spelling, kinds: Some(kinds), joins })
        };
        for literal in spelling.literals.iter().filter(|text| !text.is_empty()) {
            ambiguity.check_text(literal)?;
            let also = literal.parse().ok().filter(|_| !has_rules).and_then(|it| alphabet.atom_of_char(it));
            add(Rank::Literal, string(literal), kinds_of(&own.union(&also.into_iter().collect())), false);
        }
        for name in spelling.names.iter().filter(|text| !text.is_empty()) {
            ambiguity.check_text(name)?;
            let written = if has_rules { Regex::text(name).whole_word().to_python() } else { string(name) };
            add(Rank::Name, written, kinds_of(own), has_rules);
        }
        if let Some((pattern, rank)) = &spelling.pattern {
            let subject = format!("the pattern of {}", quote(&analysis.show_terminal(terminal)));
            let refusal = |cause: Untranslatable| Refusal::new(format!("{subject} {cause}"));
            let hir =
                regex_syntax::parse(&pattern.source).map_err(|_| refusal(Untranslatable::Unreadable))?;
            if hir.properties().maximum_len() != Some(1)
                && matches_within(&hir, &ambiguity.all, &ambiguity.spelled_out).1
            {
                return Err(AmbiguityCheck::refusal(&subject));
            }
            add(*rank, translate(&hir).map_err(refusal)?.to_python(), kinds_of(own), false);
        }
        if let (Terminal::Chars(chars), false) = (&terminals[terminal], has_rules) {
            let single = chars.single().and_then(char::from_u32).map(String::from);
            if single.as_ref().is_none_or(|single| !spelling.literals.contains(single)) {
                let written =
                    single.map_or_else(|| Regex::class(chars).to_python(), |single| string(&single));
                add(Rank::Class, written, TokenSet::of(terminal), true);
            }
        }
    }
    rows.extend(end_marker(analysis).filter(|_| !has_rules));
    Ok(rows)
}

/// Returns the row that reads a final `$` as the end of input, if the rules use that terminal too.
fn end_marker(analysis: &Analysis) -> Option<Row> {
    let grammar = analysis.grammar();
    grammar.nodes().find(|&node| grammar.node(node) == Node::Terminal(TerminalId::END))?;
    let space = Regex::class(&analysis.lexer().tables.skipped).repeated(Count::ANY);
    let spelling = Regex::sequence(vec![Regex::text("$"), space, Regex::end()]).to_python();
    Some(Row { rank: (Rank::Class, 1), spelling, kinds: Some(TokenSet::of(TerminalId::END)), joins: false })
}

/// Refuses tokens whose text the rules can also spell out character by character. `bnf-ls parse` then tries every
/// tokenization, which one token of lookahead cannot do.
#[derive(Default)]
struct AmbiguityCheck {
    all: CharSet,
    spelled_out: CharSet,
}

impl AmbiguityCheck {
    const HELP: &str = "make each rule over characters a terminal, as in `bnf-ls: token name /[a-z]+/`";

    fn new(analysis: &Analysis) -> Result<Self, Refusal> {
        let (lexer, alphabet) = (analysis.lexer(), &analysis.alphabet);
        if !analysis.reading.lexicon.rules.is_empty() || lexer.tables.spelled_out.is_empty() {
            return Ok(Self::default());
        }
        let all =
            CharSet::from_ranges(alphabet.atoms().flat_map(|atom| alphabet.chars_of(atom).ranges()).copied());
        if intersects(&all, &lexer.tables.skipped) {
            let message = "a class can match space that is also skipped between tokens, and a lexer cannot tell which is meant";
            return Err(Refusal { help: Some(Self::HELP), ..Refusal::new(message.to_owned()) });
        }
        Ok(Self { all, spelled_out: lexer.tables.spelled_out.clone() })
    }

    fn check_text(&self, text: &str) -> Result<(), Refusal> {
        let codes = || text.chars().map(u32::from);
        let is_ambiguous = codes().count() > 1
            && codes().all(|code| self.all.contains(code))
            && codes().any(|code| self.spelled_out.contains(code));
        if is_ambiguous { Err(Self::refusal(&quote(text))) } else { Ok(()) }
    }

    fn refusal(subject: &str) -> Refusal {
        let message = format!(
            "{subject} matches text that the rules can also spell out, and a lexer cannot tell which is meant"
        );
        Refusal { help: Some(Self::HELP), ..Refusal::new(message) }
    }
}
