//! Finds a shortest sentence that only one of two grammars accepts.

use bnf_ls_grammar::bnf::Bnf;
use bnf_ls_grammar::earley::{self, Label, Parse, Tree};
use bnf_ls_grammar::sentences::{self, Comparison};
use bnf_ls_grammar::{Atom, AtomSet, Budget, Id, Input, Node, RuleKind, TerminalId, usefulness};
use bnf_ls_syntax::Command;

use super::common::{SharedTerminals, Text};
use super::spelling::sample_character;
use super::token_kinds::TokenKinds;
use super::writer::Writer;
use super::{MAX_STEPS, Sentence};
use crate::parsing::{Outcome, run};
use crate::text::quote;
use crate::{Analysis, LimitError};

/// How many texts that are one token in only one grammar are set aside, at one comparison each.
const MAX_SPLIT_TEXTS: usize = 8;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Compared {
    pub difference: Option<Difference>,
    /// The length of the difference, or else the length up to which the languages agree.
    pub searched_up_to: usize,
    /// Whether either language may have sentences longer than that.
    pub has_longer: bool,
    /// What lengths count: "token" or "character".
    pub unit: &'static str,
    /// What the comparison ignored in each grammar.
    pub notes: [Vec<String>; 2],
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Difference {
    pub sentence: Sentence,
    /// Which grammar accepts the sentence: 0 or 1.
    pub accepted_by: usize,
}

/// A sentence of shared terminals that only one of the copied grammars has.
struct Witness {
    accepted_by: usize,
    leaves: Vec<Leaf>,
}

struct Leaf {
    /// The shared terminal, unless the leaf is only part of a class.
    terminal: Option<TerminalId>,
    text: String,
    /// Whether it goes on with a token that is spelled out, so that no blank may come before it.
    is_inside_token: bool,
}

/// Says what the parsers of the two grammars make of a witness.
enum Verdict {
    /// Only the grammar that has the witness accepts this text of it.
    Confirmed(String),
    BothAccept,
    Unconfirmed,
}

impl Analysis {
    /// Compares the two languages on sentences of up to `max_length` tokens, or until the step budget runs out.
    pub fn compare(&self, other: &Self, max_length: usize) -> Result<Compared, LimitError> {
        let pair = [self, other];
        let has_own_lexer = |it: &&Self| {
            it.defines_tokens()
                && !it.is_of_characters()
                && it.grammar().kind(it.grammar().start()) == RuleKind::Syntactic
        };
        let mut by_kind = pair.iter().all(has_own_lexer).then(|| TokenKinds::new(pair));
        let mut set_aside = 0;
        loop {
            let shared = match &by_kind {
                Some(own) => SharedTerminals::by_kind(pair, &own.kinds, own.notes.clone()),
                None => SharedTerminals::by_spelling(pair),
            };
            let (mut compared, witness) = search(pair, &shared, max_length)?;
            for (own, analysis) in compared.notes.iter_mut().zip(pair) {
                own.extend(notes(analysis, by_kind.is_some()));
            }
            let Some(witness) = witness else { return Ok(compared) };
            let verdict = pair.iter().any(|it| it.defines_tokens() || has_exception(it));
            let verdict = verdict.then(|| confirm(pair, &shared, &witness, by_kind.is_none()));
            // One lexer may read as several tokens what the other reads as one, as `-1`. That is no difference.
            if let (Some(Verdict::BothAccept), Some(own)) = (&verdict, &mut by_kind)
                && let mut kinds = witness.leaves.iter().filter_map(|leaf| Some(leaf.terminal?.index() - 1))
                && let Some(kind) =
                    kinds.find(|&it| own.kinds[it].terminals[1 - witness.accepted_by].is_empty())
                && set_aside < MAX_SPLIT_TEXTS
            {
                let text = quote(&own.kinds.remove(kind).text);
                let note = format!(
                    "texts such as {text} are one token only here, so sentences with them are not compared"
                );
                own.notes[witness.accepted_by].push(note);
                set_aside += 1;
                continue;
            }
            compared.difference = Some(difference(pair, &shared, &witness, verdict, &mut compared.notes));
            return Ok(compared);
        }
    }
}

/// Compares the copied grammars. The result has no difference yet.
fn search(
    pair: [&Analysis; 2],
    shared: &SharedTerminals,
    max_length: usize,
) -> Result<(Compared, Option<Witness>), LimitError> {
    let [first, second] =
        shared.grammars.each_ref().map(|grammar| Bnf::new(grammar).map_err(|_| LimitError::Repetitions));
    let bnfs = [&first?, &second?];
    let alphabet = &bnfs[0].alphabet;
    let text_of = |atom: Atom| match alphabet.terminal_of(atom).map(|it| &shared.texts[it].0) {
        Some(Text::Word(word)) => word.clone(),
        _ => sample_character(alphabet.chars_of(atom)).to_string(),
    };
    let mut order = Vec::from_iter(alphabet.atoms());
    order.sort_by_cached_key(|&atom| !text_of(atom).chars().all(|it| it.is_ascii_graphic()));
    let unit = if shared.is_of_characters { "character" } else { "token" };
    let compared = |searched_up_to, has_longer| Compared {
        difference: None,
        searched_up_to,
        has_longer,
        unit,
        notes: shared.notes.clone(),
    };
    let (atoms, accepted_by) = match sentences::compare(bnfs, &order, max_length, &mut Budget::new(MAX_STEPS))
    {
        Comparison::Differ { sentence, accepted_by } => (sentence, accepted_by),
        Comparison::AgreeBelow { length, has_longer } => {
            return Ok((compared(length.saturating_sub(1), has_longer), None));
        }
    };
    let input = Input::from_iter(atoms.iter().copied().map(AtomSet::of));
    let parse = |side: usize| {
        let start = bnfs[side].nonterminal_of(shared.grammars[side].start());
        earley::parse(bnfs[side], start, &input, &mut Budget::new(10 * MAX_STEPS))
    };
    let (Ok(Parse::Accepted { tree, .. }), Ok(Parse::Rejected { .. })) =
        (parse(accepted_by), parse(1 - accepted_by))
    else {
        return Err(LimitError::UnconfirmedDifference { length: atoms.len(), unit });
    };
    let is_inside = inside_tokens(pair[accepted_by], &Tree::new(bnfs[accepted_by], &tree), atoms.len());
    let leaf = |(&atom, is_inside_token)| Leaf {
        terminal: alphabet.terminal_of(atom),
        text: text_of(atom),
        is_inside_token,
    };
    let leaves = atoms.iter().zip(is_inside).map(leaf).collect();
    Ok((compared(atoms.len(), true), Some(Witness { accepted_by, leaves })))
}

/// Returns, for each leaf of a tree, whether it and the one before belong to one token rule.
fn inside_tokens(analysis: &Analysis, tree: &Tree, length: usize) -> Vec<bool> {
    let (mut is_inside, mut done) = (vec![false; length], 0);
    for node in &tree.nodes {
        let is_token = matches!(node.label, Label::Rule { rule, .. } if analysis.grammar().kind(rule) == RuleKind::Lexical);
        if is_token && node.tokens.start >= done && !node.tokens.is_empty() {
            is_inside[node.tokens.start + 1..node.tokens.end].fill(true);
            done = node.tokens.end;
        }
    }
    is_inside
}

/// Looks for a way to write the witness on which the two parsers differ, each with its own lexer and exceptions.
fn confirm(pair: [&Analysis; 2], shared: &SharedTerminals, witness: &Witness, has_names: bool) -> Verdict {
    let by = witness.accepted_by;
    // Where tokens are matched by name, the grammar that defines them gives their texts.
    let definer = [by, 1 - by]
        .into_iter()
        .find(|&side| has_names && !shared.is_of_characters && pair[side].defines_tokens());
    let writer = definer.map(|side| (side, Writer::new(pair[side])));
    let real_text = |leaf: &Leaf| {
        let own = writer.as_ref().and_then(|(side, writer)| {
            let (Text::Word(_), terminals) = &shared.texts[leaf.terminal?] else { return None };
            Some(writer.first_text(terminals[*side]?).to_owned())
        });
        own.unwrap_or_else(|| leaf.text.clone())
    };
    let separator = if shared.is_of_characters { "" } else { pair[by].separator() };
    let mut texts = vec![
        joined(witness, separator, real_text),
        joined(witness, "", real_text),
        joined(witness, separator, |leaf| leaf.text.clone()),
    ];
    texts.dedup();
    for text in texts {
        let accepts = |it: &Analysis| {
            run(it, &text, &mut Budget::new(MAX_STEPS)).map(|it| matches!(it, Outcome::Accepted(_)))
        };
        match (accepts(pair[by]), accepts(pair[1 - by])) {
            (Ok(true), Ok(false)) => return Verdict::Confirmed(text),
            (Ok(true), Ok(true)) if !has_names => return Verdict::BothAccept,
            _ => {}
        }
    }
    Verdict::Unconfirmed
}

fn joined(witness: &Witness, separator: &str, text_of: impl Fn(&Leaf) -> String) -> String {
    let leaves = witness.leaves.iter().enumerate();
    leaves
        .map(|(at, leaf)| {
            format!("{}{}", if at == 0 || leaf.is_inside_token { "" } else { separator }, text_of(leaf))
        })
        .collect()
}

fn difference(
    pair: [&Analysis; 2],
    shared: &SharedTerminals,
    witness: &Witness,
    verdict: Option<Verdict>,
    notes: &mut [Vec<String>; 2],
) -> Difference {
    let accepted_by = witness.accepted_by;
    let spelling_of = |leaf: &Leaf| {
        let own =
            leaf.terminal.and_then(|it| shared.texts[it].1[accepted_by]).filter(|_| !shared.is_of_characters);
        own.map_or_else(|| leaf.text.clone(), |own| pair[accepted_by].sample_of(own))
    };
    let text = match verdict {
        Some(Verdict::Confirmed(text)) => text,
        other => {
            let note = "the rules differ on these tokens, but `parse` does not confirm it on this text";
            notes[accepted_by].extend(other.map(|_| note.to_owned()));
            joined(witness, if shared.is_of_characters { "" } else { " " }, |leaf| leaf.text.clone())
        }
    };
    Difference {
        sentence: Sentence { text, tokens: witness.leaves.iter().map(spelling_of).collect() },
        accepted_by,
    }
}

fn has_exception(analysis: &Analysis) -> bool {
    analysis.grammar().nodes().any(|node| analysis.grammar().node(node) == Node::Except)
}

/// Says what the search ignores in a grammar. `has_own_lexer` says that its tokens are compared on their automata.
fn notes(analysis: &Analysis, has_own_lexer: bool) -> Vec<String> {
    let grammar = analysis.grammar();
    let reachable = usefulness::reachable(grammar, []);
    let is_searched =
        |rule| if grammar.kind(rule) == RuleKind::Lexical { !has_own_lexer } else { reachable[rule] };
    let exception =
        grammar.nodes().find(|&it| grammar.node(it) == Node::Except && is_searched(grammar.rule_of(it)));
    let exception = exception.map(|node| {
        format!(
            "{} is taken as its left side, so a sentence may be one that it excludes",
            analysis.quote_node(node)
        )
    });
    let switches = |it: &Command| {
        matches!(it, Command::More | Command::Mode(_) | Command::PushMode(_) | Command::PopMode)
    };
    let mut commands = analysis.reading.lexicon.rules.iter().flat_map(|rule| rule.commands.iter().flatten());
    let unseen = [
        commands
            .any(switches)
            .then_some("the lexer commands that change the mode, and `more`, are not compared"),
        (!grammar.precedence().of_terminals.is_empty()).then_some("precedence declarations are not applied"),
    ];
    unseen.into_iter().flatten().map(str::to_owned).chain(exception).collect()
}
