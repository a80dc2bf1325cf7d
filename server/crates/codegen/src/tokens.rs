//! Writes the grammar's lexer as the table that the runtime's `Lexer` reads.

use bnf_ls_analysis::Analysis;
use bnf_ls_analysis::lexer::{Rank, any_case};
use bnf_ls_analysis::text::quote;
use bnf_ls_analysis::token_list::TokenTypes;
use bnf_ls_grammar::{Atom, AtomSet, CharSet, Count, IdVec, Node, Terminal, TerminalId, TokenSet};
use bnf_ls_syntax::TerminalKind;
use regex_syntax::hir::Hir;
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
    /// The priority. ANTLR's lexer rules come between literals and names, each in a rank of its own.
    rank: (Rank, usize),
    spelling: String,
    /// The terminals that a match can be, or `None` if its text is skipped whatever else matches it.
    kinds: Option<TokenSet>,
    /// Whether it adds its kinds to a better match of the same length.
    joins: bool,
    /// The place of its rule, where only the first of the rules that match counts.
    order: Option<usize>,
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
        let order = row.order.map(|order| format!(", order={order}")).unwrap_or_default();
        table += &format!("        Lexeme({number}, {}, {own}{joins}{order}),\n", row.spelling);
    }
    table += "    ],\n";
    for pattern in &analysis.lexer().tables.skip_patterns {
        table += &format!("    {},\n", translated(&pattern.source, "a `skip` pattern")?.1.to_python());
    }
    let at_end = Vec::from_iter(tokens_at_end(analysis).map(|terminal| &*kinds[terminal]));
    if !at_end.is_empty() {
        table += &format!("    at_end=[{}],\n", at_end.join(", "));
    }
    Ok(Tokens { kinds, table: table + ")\n" })
}

/// Lists the tokens such as `EOF` that the end of the input is too. One that can start a loop would never end it.
fn tokens_at_end(analysis: &Analysis) -> impl Iterator<Item = TerminalId> {
    let (grammar, end) = (analysis.grammar(), &analysis.lexer().tables.end);
    let is_loop = |node| matches!(grammar.node(node), Node::Repeat(count) if count.max.is_none());
    grammar.terminals().ids().filter(move |&terminal| {
        terminal != TerminalId::END
            && grammar.terminals()[terminal] == Terminal::Token
            && analysis.alphabet.atoms_of(terminal).intersects(end)
            && !grammar.nodes().any(|node| is_loop(node) && analysis.sets.first(node).contains(terminal))
    })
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
    let lexicon = &analysis.reading.lexicon;
    let is_native = lexicon.is_native;
    // The characters inside token rules are terminals too, but no token is ever one of them.
    let mut seen = TokenSet::from_iter(TokenTypes::new(analysis).all().iter().copied());
    seen = seen.union(&terminals.ids().filter(|&it| matches!(terminals[it], Terminal::AnyOf(_))).collect());
    let mut terminals_of: IdVec<Atom, Vec<TerminalId>> = alphabet.atoms().map(|_| Vec::new()).collect();
    for terminal in seen.iter() {
        for atom in alphabet.atoms_of(terminal).iter() {
            terminals_of[atom].push(terminal);
        }
    }
    let kinds_of =
        |atoms: &AtomSet| atoms.iter().flat_map(|atom| &terminals_of[atom]).copied().collect::<TokenSet>();
    let ambiguity = AmbiguityCheck::new(analysis, &seen)?;

    let mut rows = Vec::new();
    for (place, rule) in lexer_rules::translate_all(analysis)?.into_iter().enumerate() {
        let (spelling, kinds) = (rule.spelling, rule.token.map(|token| kinds_of(alphabet.atoms_of(token))));
        rows.push(if is_native {
            Row { rank: (Rank::Literal, place + 1), spelling, kinds, joins: false, order: None }
        } else {
            let (joins, order) =
                (rule.rank == Rank::Class && kinds.is_some(), lexicon.order_decides.then_some(rule.index));
            Row { rank: (rule.rank, 0), spelling, kinds: Some(kinds.unwrap_or_default()), joins, order }
        });
    }
    let literals = FxHashSet::from_iter(lexer.tables.spellings.values().flat_map(|it| &it.literals));
    for (terminal, spelling) in lexer.tables.spellings.iter().filter(|&(it, _)| seen.contains(it)) {
        let own = alphabet.atoms_of(terminal);
        let mut add = |rank, spelling, kinds, joins| {
            rows.push(Row { rank: (rank, 0), spelling, kinds: Some(kinds), joins, order: None })
        };
        let loose = |text: &str| loose_text(text, spelling.ignores_case, lexer.tables.has_words(text));
        let written = |text: &str| loose(text).map_or_else(|| string(text), |regex| regex.to_python());
        for literal in spelling.literals.iter().filter(|text| !text.is_empty()) {
            ambiguity.check_text(literal)?;
            add(Rank::Literal, written(literal), kinds_of(own), false);
        }
        for name in spelling.names.iter().filter(|text| !text.is_empty()) {
            ambiguity.check_text(name)?;
            if !is_native {
                add(Rank::Name, written(name), kinds_of(own), false);
            } else if !literals.contains(name) {
                let word = loose(name).unwrap_or_else(|| Regex::text(name)).whole_word();
                add(Rank::Name, word.to_python(), kinds_of(own), true);
            }
        }
        if let Some((pattern, rank)) = &spelling.pattern {
            let subject = format!("the pattern of {}", quote(&analysis.show_terminal(terminal)));
            let (hir, regex) = translated(&pattern.source, &subject)?;
            if hir.properties().maximum_len() != Some(1)
                && matches_within(&hir, &ambiguity.all, &ambiguity.spelled_out).1
            {
                return Err(AmbiguityCheck::refusal(&subject));
            }
            if !is_native && lexicon.rule_of_token(terminal).is_some_and(|rule| !rule.reaches_parser()) {
                add(Rank::Class, regex.to_python(), TokenSet::default(), false);
            } else {
                add(*rank, regex.to_python(), kinds_of(own), *rank == Rank::Class);
            }
        }
        if let (Terminal::Chars(chars), false) = (&terminals[terminal], is_native) {
            let single = chars.single().and_then(char::from_u32).map(String::from);
            if single.as_ref().is_none_or(|single| !spelling.literals.contains(single)) {
                let written =
                    single.map_or_else(|| Regex::class(chars).to_python(), |single| string(&single));
                add(Rank::Class, written, TokenSet::of(terminal), true);
            }
        }
    }
    rows.extend(end_marker(analysis).filter(|_| !is_native));
    Ok(rows)
}

/// Returns the pattern of a keyword that has more than one text: in either case, or with any blanks between its words.
fn loose_text(text: &str, ignores_case: bool, has_words: bool) -> Option<Regex> {
    let has_case = ignores_case && text.chars().any(|it| any_case(it).single().is_none());
    let blanks = CharSet::from_ranges("\t\n\x0c\r ".chars().map(|it| (it.into(), it.into())));
    let place = |character: char| match character {
        ' ' if has_words => Regex::class(&blanks).repeated(Count::AT_LEAST_ONE),
        _ if has_case => Regex::class(&any_case(character)),
        _ => Regex::class(&CharSet::of(character.into())),
    };
    (has_case || has_words).then(|| Regex::sequence(text.chars().map(place).collect()))
}

/// Parses a pattern and translates it. `subject` names it in a refusal.
fn translated(source: &str, subject: &str) -> Result<(Hir, Regex), Refusal> {
    let refusal = |cause: Untranslatable| Refusal::new(format!("{subject} {cause}"));
    let hir = regex_syntax::parse(source).map_err(|_| refusal(Untranslatable::Unreadable))?;
    let regex = translate(&hir).map_err(refusal)?;
    Ok((hir, regex))
}

/// Returns the row that reads a final `$` as the end of input, if the rules use that terminal too.
fn end_marker(analysis: &Analysis) -> Option<Row> {
    let grammar = analysis.grammar();
    grammar.nodes().find(|&node| grammar.node(node) == Node::Terminal(TerminalId::END))?;
    let space = Regex::class(&analysis.lexer().tables.skipped).repeated(Count::ANY);
    let spelling = Regex::sequence(vec![Regex::text("$"), space, Regex::end()]).to_python();
    let kinds = Some(TokenSet::of(TerminalId::END));
    Some(Row { rank: (Rank::Class, 1), spelling, kinds, joins: false, order: None })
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

    fn new(analysis: &Analysis, seen: &TokenSet) -> Result<Self, Refusal> {
        let (lexer, alphabet) = (analysis.lexer(), &analysis.alphabet);
        if analysis.reading.lexicon.is_native || lexer.tables.spelled_out.is_empty() {
            return Ok(Self::default());
        }
        let atoms = alphabet.expand(seen);
        let all =
            CharSet::from_ranges(atoms.iter().flat_map(|atom| alphabet.chars_of(atom).ranges()).copied());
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
