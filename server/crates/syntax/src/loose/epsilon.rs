//! Finds what stands for nothing, and the `$` that stands for the end of the input.

use super::Input;
use super::lines::Context;
use super::words::Style;
use crate::characters::{plain_name, quoted, tidied};
use crate::dialect::Dialect;
use crate::written::{Branch, Expr, ExprKind, Symbol, WrittenRule, each_choice};
use crate::{Assumption, Notation, Span, TerminalKind};

/// Never anything else.
const CERTAIN: [&str; 12] =
    ["ε", "ϵ", "ɛ", "Ɛ", "ℇ", "𝜀", "𝜖", "є", "\\epsilon", "\\varepsilon", "%empty", "<ε>"];
/// Empty if it has no rule and always stands alone. Case and angle brackets do not matter.
const LIKELY: [&str; 15] = [
    "λ", "∈", "eps", "epsilon", "épsilon", "lambda", "\\lambda", "empty", "nothing", "vacio", "vacío",
    "vazio", "vide", "leer", "空",
];
/// Empty only where, beyond that, nothing else is and the rule is not a list of terminals. The likelier come first.
const POSSIBLE: [&str; 10] = ["$", "#", "e", "E", "@", "&", "~", "^", "null", "NULL"];

/// Whether the text is a usual way to write nothing.
pub(super) fn is_clear(text: &str) -> bool {
    CERTAIN.contains(&text) || is_likely(text) || matches!(&*tidied(text), "\"\"" | "''")
}

fn is_likely(text: &str) -> bool {
    let name = text.trim_start_matches('<').trim_end_matches('>');
    name.len() <= 8 && LIKELY.iter().any(|likely| likely.eq_ignore_ascii_case(name) || name == "Λ")
}

/// How one doubtful word is used.
struct Uses {
    spelling: String,
    first: Span,
    is_always_alone: bool,
    is_in_list: bool,
    is_in_recursive_rule: bool,
    is_whole_rule: bool,
}

/// Takes what is empty out of the alternatives, and returns the doubtful word that was taken so.
pub(super) fn resolve(
    input: &Input,
    context: &Context,
    rules: &mut [WrittenRule],
    assumptions: &mut Vec<Assumption>,
) -> Option<String> {
    let said = input.habits.epsilon.as_deref();
    let is_open = |symbol: &Symbol| {
        !(symbol.kind == TerminalKind::Undefined && context.heads.names.contains(&symbol.value))
    };
    let is_certain =
        |symbol: &Symbol| symbol.value.is_empty() || CERTAIN.contains(&&*symbol.spelling) && is_open(symbol);
    let mut has_clear = remove(rules, is_certain);
    if said != Some("$") {
        mark_the_end(rules);
    }
    if let Some(said) = said {
        remove(rules, |symbol| symbol.spelling == said && is_open(symbol));
        return (!said.is_empty()).then(|| said.to_owned());
    }
    let (uses, has_d) = doubtful_uses(rules, is_open);
    let mut chosen = None;
    for uses in uses.iter().filter(|uses| uses.is_always_alone) {
        let word = &*uses.spelling;
        let is_empty = match word {
            "λ" | "Λ" => true,
            _ if is_likely(word) => !(has_clear && uses.is_in_list),
            _ if has_clear || uses.is_in_list || uses.is_whole_rule => false,
            "e" => !has_d || uses.is_in_recursive_rule,
            "E" => context.style != Style::Letter,
            "$" | "#" | "@" => true,
            _ => uses.is_in_recursive_rule && word.len() == 1,
        };
        let is_plainly_terminal =
            has_clear || uses.is_whole_rule || context.quoting || uses.is_in_list && has_d;
        let shown = quoted(word);
        if is_empty {
            has_clear = remove(rules, |symbol| symbol.spelling == word);
            chosen = chosen.or(Some(word.to_owned()));
            let (statement, otherwise) =
                (format!("{shown} is read as empty"), format!("Read {shown} as a terminal"));
            assumptions.extend(
                (word != "λ").then(|| Assumption::new(statement, uses.first, otherwise, "epsilon=none")),
            );
        } else if matches!(word, "e" | "$" | "#") && !is_plainly_terminal {
            let (statement, otherwise) =
                (format!("{shown} is read as a terminal"), format!("Read {shown} as empty"));
            assumptions.push(Assumption::new(statement, uses.first, otherwise, format!("epsilon={word}")));
        }
    }
    chosen
}

/// Says whether there was any.
fn remove(rules: &mut [WrittenRule], is_empty: impl Fn(&Symbol) -> bool) -> bool {
    let mut found = false;
    let mut clear = |item: &mut Expr| {
        if let ExprKind::Repeat(inner, _) | ExprKind::Except(_, inner) = &mut item.kind
            && inner.symbol().is_some_and(&is_empty)
        {
            inner.kind = ExprKind::Text(Vec::new());
        }
        let is_empty = item.symbol().is_some_and(&is_empty)
            || matches!(&item.kind, ExprKind::Text(codes) if codes.is_empty());
        found |= is_empty;
        !is_empty
    };
    for rule in rules {
        each_choice(&mut rule.branches, &mut |branches| {
            branches.iter_mut().for_each(|branch| branch.items.retain_mut(&mut clear))
        });
    }
    found
}

fn is_dollar(item: &Expr) -> bool {
    item.symbol().is_some_and(|symbol| symbol.spelling == "$")
}

/// A `$` that only ever ends alternatives, after something else, is the end of the input.
fn mark_the_end(rules: &mut [WrittenRule]) {
    let mut branches = rules.iter().flat_map(|rule| &rule.branches);
    if branches
        .any(|branch| branch.items.split_last().is_some_and(|(_, before)| before.iter().any(is_dollar)))
    {
        return;
    }
    let ends = |branch: &Branch| branch.items.len() > 1 && branch.items.last().is_some_and(is_dollar);
    for rule in rules.iter_mut().filter(|rule| rule.branches.iter().any(ends)) {
        let lasts = rule.branches.iter_mut().filter_map(|branch| branch.items.last_mut());
        lasts.filter(|last| is_dollar(last)).for_each(|last| last.kind = ExprKind::End);
    }
}

/// The uses of each doubtful word, likelier ones first, and whether `d` is a terminal, as it is where `e` is a letter.
fn doubtful_uses(rules: &mut [WrittenRule], is_open: impl Fn(&Symbol) -> bool) -> (Vec<Uses>, bool) {
    let mut all: Vec<Uses> = Vec::new();
    let mut has_d = false;
    for same in rules.chunk_by_mut(|one, other| one.name == other.name) {
        let branches = || same.iter().flat_map(|rule| &rule.branches);
        let is_terminal =
            |branch: &&Branch| matches!(branch.items[..], [Expr { kind: ExprKind::Terminal(_), .. }]);
        let (count, terminals) = (branches().count(), branches().filter(is_terminal).count());
        let marks = branches()
            .filter_map(Branch::lone_symbol)
            .filter(|symbol| symbol.kind == TerminalKind::Literal)
            .count();
        let name = same[0].name.clone();
        let is_recursive = branches()
            .flat_map(|branch| &branch.items)
            .any(|item| item.symbol().is_some_and(|symbol| symbol.value == name));
        let mut note = |symbol: &Symbol, span: Span, is_alone: bool| {
            let word = &*symbol.spelling;
            has_d |= word == "d";
            if !(POSSIBLE.contains(&word) || is_likely(word)) || !is_open(symbol) {
                return;
            }
            let index = all.iter().position(|uses| uses.spelling == word).unwrap_or(all.len());
            if index == all.len() {
                let spelling = word.to_owned();
                all.push(Uses {
                    spelling,
                    first: span,
                    is_always_alone: true,
                    is_in_list: false,
                    is_in_recursive_rule: false,
                    is_whole_rule: true,
                });
            }
            let uses = &mut all[index];
            uses.is_always_alone &= is_alone;
            uses.is_in_list |= terminals == count
                && (terminals > 2 || symbol.kind == TerminalKind::Literal && marks > 1 && word != "$");
            uses.is_in_recursive_rule |= is_recursive;
            uses.is_whole_rule &= count == 1;
        };
        for rule in same.iter_mut() {
            each_choice(&mut rule.branches, &mut |branches| {
                for branch in branches.iter() {
                    let symbols = branch.items.iter().filter_map(|item| Some((item.symbol()?, item.span)));
                    symbols.for_each(|(symbol, span)| note(symbol, span, branch.items.len() == 1));
                }
            });
        }
    }
    // Where heads repeat far apart, one definition is not the whole rule.
    let is_scattered = rules.chunk_by(|one, other| one.name == other.name).count()
        > rules.iter().map(|rule| &rule.name).collect::<rustc_hash::FxHashSet<_>>().len();
    all.iter_mut().for_each(|uses| uses.is_whole_rule &= !is_scattered);
    all.sort_by_key(|uses| POSSIBLE.iter().position(|word| *word == uses.spelling));
    (all, has_d)
}

/// In Go's specification, a body that is only a comment describes a token.
pub(super) fn prose_bodies<'t>(
    text: &'t str,
    rules: &mut [WrittenRule<'t>],
    comments: &mut Vec<Span>,
    dialect: &Dialect,
) {
    let mut taken = Vec::new();
    for rule in rules.iter_mut().filter(|_| dialect.notation == Notation::Ebnf) {
        let ([branch], Some(terminator)) = (&mut rule.branches[..], rule.terminator) else { continue };
        let next = comments.get(comments.partition_point(|comment| comment.start < rule.operator.end));
        let Some(&span) = next.filter(|comment| branch.span.is_empty() && comment.end <= terminator.start)
        else {
            continue;
        };
        let words = text[span].to_lowercase();
        if words.starts_with("/*")
            && !["empty", "nothing", "epsilon", "ε"].iter().any(|word| words.contains(word))
        {
            let symbol = Symbol {
                value: plain_name(&text[span]),
                spelling: plain_name(&text[span]),
                kind: TerminalKind::Prose,
            };
            *branch = Branch { span, items: vec![Expr { span, kind: ExprKind::Terminal(symbol) }] };
            taken.push(span);
        }
    }
    comments.retain(|comment| taken.binary_search(comment).is_err());
}
