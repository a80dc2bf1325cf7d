//! How the rules are used, with the uses that the author meant but the grammar lacks: mistyped names, names in broken
//! text, and names that are left to a lexer.

use bnf_ls_grammar::graph::Graph;
use bnf_ls_grammar::{Grammar, Id, IdVec, Node, NodeId, RuleId, TerminalId, usefulness};
use bnf_ls_syntax::{Assumption, NameMeaning, Reading, Span, TerminalKind, is_all_capitals};
use rustc_hash::FxHashSet;

use crate::near_miss::{Likeness, RuleNames};
use crate::text::{list, quote};

/// How many bytes of broken text may be searched for names. Past that, any rule may be named there.
const MAX_SEARCHED_BYTES: usize = 50_000_000;
/// How many rules may be visited in all to tell whether unused rules reach the words that resemble them.
const MAX_VISITED_RULES: usize = 2_000_000;

pub struct Usage {
    /// The undefined and mistyped names, in the order of their terminals.
    pub unknown_names: Vec<UnknownName>,
    /// The undefined names that are taken as tokens from a lexer, in the same order.
    pub lexer_names: Vec<UnknownName>,
    /// The uses that the model leaves out, such as `b` in `a - b` or a token's rule: the user, and the rule that it names.
    pub mentions: Vec<(RuleId, RuleId)>,
    /// Whether another rule names each rule, or it needs no use.
    pub used: IdVec<RuleId, bool>,
    /// The rules that nothing uses, or only their own recursion.
    pub tops: Vec<RuleId>,
    pub incomplete: IdVec<RuleId, bool>,
    /// The unused rules whose name stands in text that could not be read.
    pub in_broken_text: Vec<RuleId>,
    /// Those rules, and the ones that a mistyped name in another rule seems to mean.
    pub possibly_intended: IdVec<RuleId, bool>,
}

/// A name that is written as a rule's, or nearly is a rule's, but has no rule.
pub struct UnknownName {
    pub terminal: TerminalId,
    /// Its uses in text order. There is at least one.
    pub uses: Vec<NodeId>,
    pub meant: Option<RuleId>,
}

impl Usage {
    /// Finds the uses of all rules. `top` is the rule that needs no use.
    pub fn new(reading: &Reading, top: RuleId) -> Self {
        let grammar = &reading.grammar;
        let mentions: Vec<_> = reading
            .mentions
            .iter()
            .map(|mention| (mention.within, mention.rule))
            .chain(reading.lexicon.token_uses.iter().copied())
            .collect();
        let mut used = usefulness::used_by_others(grammar, &mentions);
        used[top] = true;
        let incomplete = grammar.rules().map(|rule| grammar.is_incomplete(rule)).collect();
        let in_broken_text = named_in_broken_text(reading, &mentions, &incomplete, top);
        let (lexer_names, unknown_names) = unknown_names(reading, &used);
        let tops = usefulness::tops(grammar, &mentions);
        let mut usage = Self {
            unknown_names,
            lexer_names,
            mentions,
            used,
            tops,
            incomplete,
            in_broken_text,
            possibly_intended: IdVec::default(),
        };
        let mut possibly_intended = IdVec::filled(false, grammar.rules().len());
        let mistyped = usage.mistyped_uses(grammar).filter(|(from, to)| from != to).map(|(_, to)| to);
        for rule in mistyped.chain(usage.in_broken_text.iter().copied()) {
            possibly_intended[rule] = true;
        }
        usage.possibly_intended = possibly_intended;
        usage
    }

    pub fn is_left_to_lexer(&self, terminal: TerminalId) -> bool {
        self.lexer_names.binary_search_by_key(&terminal, |name| name.terminal).is_ok()
    }

    /// Returns the assumption that some names are left to a lexer, if any are.
    pub fn lexer_assumption(&self, reading: &Reading) -> Option<Assumption> {
        let span = self.lexer_names.iter().map(|name| reading.span(name.uses[0])).min()?;
        let names =
            list(self.lexer_names.iter().map(|name| quote(&reading.terminals[name.terminal].spelling)));
        let verb = if self.lexer_names.len() == 1 { "has no rule, and is" } else { "have no rule, and are" };
        Some(Assumption { statement: format!("{names} {verb} left to a lexer"), span, otherwise: Vec::new() })
    }

    /// Returns each rule that holds a mistyped name, with the rule that the name means.
    pub fn mistyped_uses(&self, grammar: &Grammar) -> impl Iterator<Item = (RuleId, RuleId)> {
        self.unknown_names.iter().flat_map(move |name| {
            name.uses.iter().filter_map(move |&node| Some((grammar.rule_of(node), name.meant?)))
        })
    }
}

/// Returns the names that are left to a lexer, and the others that have no rule.
fn unknown_names(reading: &Reading, used: &IdVec<RuleId, bool>) -> (Vec<UnknownName>, Vec<UnknownName>) {
    let grammar = &reading.grammar;
    let lost: FxHashSet<&str> =
        reading.errors.iter().filter_map(|error| error.lost_rule.as_deref()).collect();
    let mut uses_of: IdVec<TerminalId, Vec<NodeId>> = IdVec::filled(Vec::new(), reading.terminals.len());
    for node in grammar.nodes() {
        if let Node::Terminal(terminal) = grammar.node(node)
            && matches!(reading.terminals[terminal].kind, TerminalKind::Undefined | TerminalKind::Word)
            && reading.is_own(grammar.rule_of(node))
        {
            uses_of[terminal].push(node);
        }
    }
    let mut names = None;
    let mut reach = Reachability { grammar, graph: None, visited: 0 };
    let (mut left, mut unknown) = (Vec::new(), Vec::new());
    let has_small_names = reading.rules.values().any(|rule| !is_all_capitals(&rule.name));
    for (terminal, text) in reading.terminals.iter() {
        let mut uses = std::mem::take(&mut uses_of[terminal]);
        if uses.is_empty() || lost.contains(text.value.as_str()) || lost.contains(text.spelling.as_str()) {
            continue;
        }
        let names = names.get_or_insert_with(|| RuleNames::new(reading));
        uses.sort_by_key(|&node| reading.span(node));
        let mut mistyped = || {
            names.mistyped_as(&text.value, |rule, likeness| match likeness {
                Likeness::Close => true,
                Likeness::Loose => !used[rule] && reach.would_gain_a_use(rule, &uses),
            })
        };
        let is_undefined = text.kind == TerminalKind::Undefined;
        if !is_undefined || reading.lexicon.infers_roles && is_named_as_token(&text.value, has_small_names) {
            // `NUMBER` may be the token of a rule `number`, but `identifier` beside `Identifier` is a slip.
            let is_outside = |rule| uses.iter().all(|&node| grammar.rule_of(node) != rule);
            let may_be_respelled = is_undefined && !is_all_capitals(&text.value);
            match mistyped().or_else(|| {
                may_be_respelled.then(|| names.respelled(&text.value))?.filter(|&it| is_outside(it))
            }) {
                None if is_undefined => left.push(UnknownName { terminal, uses, meant: None }),
                None => {}
                meant => unknown.push(UnknownName { terminal, uses, meant }),
            }
            continue;
        }
        // A fragment has the name, but is no token.
        let meant = names
            .closest(&text.value, |rule| !used[rule])
            .filter(|&rule| reading.rules[rule].name != text.value);
        unknown.push(UnknownName { terminal, uses, meant });
    }
    (left, unknown)
}

/// Tells whether a name is one that authors leave to a lexer. Capitals say so only beside other names.
fn is_named_as_token(name: &str, has_small_names: bool) -> bool {
    // Ruby's grammar, and others in its style, write `tIDENTIFIER`.
    let capitals = name.strip_prefix(['t', 'k']).unwrap_or(name);
    // With a digit at its end, it is more likely a variant of a rule.
    has_small_names && is_all_capitals(capitals)
        || !name.ends_with(|it: char| it.is_ascii_digit())
            && NameMeaning::of(name).is_some_and(|it| it.is_left_to_lexer(name))
}

struct Reachability<'g> {
    grammar: &'g Grammar,
    graph: Option<Graph>,
    visited: usize,
}

impl Reachability<'_> {
    /// Returns whether some use lies outside what the rule reaches. If none does, as in `Program → program id`, the
    /// rule is named after its keyword, and no typo explains why nothing uses it.
    fn would_gain_a_use(&mut self, rule: RuleId, uses: &[NodeId]) -> bool {
        let grammar = self.grammar;
        self.visited += grammar.rules().len() + uses.len();
        if self.visited > MAX_VISITED_RULES || uses.iter().any(|&node| grammar.rule_of(node) == rule) {
            return false;
        }
        let reached =
            self.graph.get_or_insert_with(|| usefulness::rule_graph(grammar)).reachable_from([rule.index()]);
        uses.iter().any(|&node| !reached[grammar.rule_of(node).index()])
    }
}

/// Returns the unreachable rules that broken text names. Any substring counts, since symbols need no separator.
fn named_in_broken_text(
    reading: &Reading,
    mentions: &[(RuleId, RuleId)],
    incomplete: &IdVec<RuleId, bool>,
    top: RuleId,
) -> Vec<RuleId> {
    if reading.errors.is_empty() {
        return Vec::new();
    }
    let stretches = broken_stretches(reading, incomplete);
    let broken: String = stretches.iter().flat_map(|&stretch| [&reading.text()[stretch], "\n"]).collect();
    let reached: IdVec<RuleId, bool> =
        usefulness::rule_graph_with(&reading.grammar, mentions).reachable_from([top.index()]).into();
    let unreached: Vec<RuleId> = reached.ids().filter(|&rule| !reached[rule]).collect();
    if unreached.len().saturating_mul(broken.len()) > MAX_SEARCHED_BYTES {
        return unreached;
    }
    unreached.into_iter().filter(|&rule| broken.contains(&reading.rules[rule].name)).collect()
}

/// Returns the bodies of the incomplete rules, and the spans between definitions that hold an error.
pub fn broken_stretches(reading: &Reading, incomplete: &IdVec<RuleId, bool>) -> Vec<Span> {
    let text = reading.text();
    let definitions = reading.rules.iter().flat_map(|(rule, text)| {
        text.definitions.iter().map(move |definition| (definition.span, definition.operator.end, rule))
    });
    let mut definitions: Vec<_> = definitions.collect();
    definitions.sort_unstable();
    let mut stretches = Vec::new();
    for error in &reading.errors {
        let next = definitions.partition_point(|(span, ..)| span.start <= error.span.start);
        let end = definitions.get(next).map_or(text.len(), |(span, ..)| span.start);
        let start = match next.checked_sub(1).map(|at| definitions[at]) {
            Some((_, body, rule)) if incomplete[rule] => body,
            Some((span, ..)) => span.end,
            None => 0,
        };
        stretches.push(Span::new(start.min(end), end));
    }
    stretches.dedup();
    stretches
}
