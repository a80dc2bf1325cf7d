//! Infers the tokens of a file that does not declare them, or finds that it is a grammar over characters.

use bnf_ls_grammar::{Id, IdVec, Node, NodeId, RuleId, TerminalId};

use super::declared::Declared;
use super::marks::Marks;
use super::shapes::{self, Shapes};
use super::uses::Uses;
use super::words::{NameMeaning, is_all_capitals};
use super::{Evidence, Seeds};
use crate::base::Reading;
use crate::base::helper_names::stems;

/// A grammar spells out its blanks if one in so many of its phrases reads one. A large grammar may do it in a corner.
const PHRASES_FOR_EACH_BLANK: usize = 10;

pub(super) enum Inference {
    Tokens(Seeds),
    Characters(Reason),
}

/// Says why a grammar is over characters.
#[derive(Clone, Copy)]
pub(super) enum Reason {
    /// Its syntax reads blanks, first at this node.
    ReadsBlanks(NodeId),
    /// Each of its sentences is one word.
    SpellsWords,
}

struct File<'f> {
    reading: &'f Reading,
    uses: &'f Uses,
    shapes: &'f Shapes,
}

pub(super) fn infer(
    reading: &Reading,
    uses: &Uses,
    shapes: &Shapes,
    marks: &Marks,
    declared: &Declared,
) -> Inference {
    let (file, grammar) = (File { reading, uses, shapes }, &reading.grammar);
    let mut seeds: Seeds =
        grammar.rules().map(|rule| shapes.rule(rule).is_word().then_some(Evidence::Shape)).collect();
    file.keep_helpers_with_syntax(&mut seeds);
    let is_small = |name: &str| name.starts_with(char::is_lowercase);
    let named = file.by_convention(is_all_capitals).or_else(|| {
        file.by_convention(is_small).filter(|rules| rules.iter().any(|&rule| shapes.rule(rule).is_word()))
    });
    let marked = named.into_iter().flatten().map(|rule| (rule, Evidence::Naming));
    let marked =
        Vec::from_iter(marked.chain(file.under_headings(marks).map(|rule| (rule, Evidence::Heading))));
    let texts = if marked.is_empty() { IdVec::default() } else { file.uses_of_terminals() };
    for &(rule, evidence) in marked.iter().filter(|&&(rule, _)| file.is_distinct(rule, &texts)) {
        seeds[rule] = Some(evidence);
    }
    declared.syntax.iter().for_each(|&rule| seeds[rule] = None);

    // What a comment or a token holds says nothing about the syntax.
    let is_inside = |rule: &RuleId| seeds[*rule].is_some() || declared.tokens.contains(rule);
    let inside = grammar.rules().filter(is_inside).chain(trivia(reading, uses, shapes));
    let is_lexical = uses.graph.reachable_from(inside.chain(declared.skipped.iter().copied()).map(Id::index));
    let syntax = || grammar.rules().filter(|rule| !is_lexical[rule.index()]);
    let phrases = syntax().filter(|&rule| grammar.nodes_of(rule).any(|node| file.joins_items(node))).count();
    let blanks = Vec::from_iter(syntax().filter_map(|rule| file.blank_read_by(rule)));
    if let Some(&blank) = blanks.first().filter(|_| blanks.len() * PHRASES_FOR_EACH_BLANK >= phrases) {
        return Inference::Characters(Reason::ReadsBlanks(blank));
    }
    let leads_to_a_token =
        syntax().any(|rule| uses.graph.successors(rule.index()).any(|used| is_lexical[used]));

    let starts_in_word = seeds[grammar.start()].is_some() && !uses.is_used[grammar.start()];
    let is_by_shape_alone = seeds.values().flatten().all(|&evidence| evidence == Evidence::Shape);
    match (leads_to_a_token, phrases > 0) {
        (false, _) if starts_in_word || syntax().next().is_none() && seeds[grammar.start()].is_some() => {
            Inference::Characters(Reason::SpellsWords)
        }
        (true, false) if is_by_shape_alone && seeds.values().any(Option::is_some) => {
            Inference::Characters(Reason::SpellsWords)
        }
        _ => Inference::Tokens(seeds),
    }
}

/// Tells whether anything in the file could make a token. It spares a grammar that is all syntax the rest of the work.
pub(super) fn has_evidence(reading: &Reading) -> bool {
    let mut terminals = reading.terminals.ids().skip(1);
    let mut names = reading.rules.values().map(|rule| rule.name.as_str());
    terminals.any(|terminal| shapes::may_be_in_token(reading, terminal))
        || names.any(|name| is_all_capitals(name) || NameMeaning::of(name).is_some())
}

/// Lists the rules for comments and blanks that nothing uses. A specification leaves it to the lexer to skip them.
pub(super) fn trivia(reading: &Reading, uses: &Uses, shapes: &Shapes) -> impl Iterator<Item = RuleId> {
    let grammar = &reading.grammar;
    let is_only_top = move |rule: RuleId| {
        rule == grammar.start() && !uses.graph.reachable_from([rule.index()]).contains(&false)
    };
    grammar.rules().filter(|&rule| !uses.is_used[rule]).filter(move |&rule| {
        let (shape, meaning) = (shapes.rule(rule), NameMeaning::of(&reading.rules[rule].name));
        let is_trivia = meaning == Some(NameMeaning::Comment) && !shape.has_keyword_phrase
            || meaning == Some(NameMeaning::Blank) && (shape.has_blank || shape.is_word())
            || shape.is_space && shape.has_blank;
        is_trivia && !is_only_top(rule)
    })
}

impl File<'_> {
    /// Takes back the shape as evidence for a rule such as `bond_rest`, if only syntax named `bond` uses it.
    fn keep_helpers_with_syntax(&self, seeds: &mut Seeds) {
        let (grammar, rules) = (&self.reading.grammar, &self.reading.rules);
        let mut is_helper: IdVec<RuleId, Option<bool>> = IdVec::filled(None, rules.len());
        for user in grammar.rules() {
            let words = self.uses.graph.successors(user.index()).map(RuleId::new);
            for word in words.filter(|&word| word != user && seeds[word].is_some()) {
                let is_its_own =
                    seeds[user].is_none() && stems(&rules[word].name).any(|stem| stem == rules[user].name);
                is_helper[word] = Some(is_its_own && is_helper[word] != Some(false));
            }
        }
        grammar.rules().filter(|&rule| is_helper[rule] == Some(true)).for_each(|rule| seeds[rule] = None);
    }

    /// Returns the rules whose names follow a convention, if they are a part of the file and their shapes agree.
    fn by_convention(&self, follows: impl Fn(&str) -> bool) -> Option<Vec<RuleId>> {
        let grammar = &self.reading.grammar;
        let mut agrees: IdVec<RuleId, bool> =
            self.reading.rules.values().map(|rule| follows(&rule.name)).collect();
        let named = agrees.values().filter(|&&follows| follows).count();
        if named == 0 || named == agrees.len() {
            return None;
        }
        let is_used_by_others = grammar
            .rules()
            .filter(|&rule| !agrees[rule])
            .any(|rule| self.uses.graph.successors(rule.index()).any(|used| agrees[RuleId::new(used)]));
        // Components come after those that they use, so a rule that uses syntax is found in one pass.
        self.uses.graph.for_each_component(|members| {
            for rule in members.iter().map(|&rule| RuleId::new(rule)) {
                let is_part = |used: RuleId| agrees[used] || self.shapes.rule(used).is_class();
                agrees[rule] = agrees[rule]
                    && self.may_be_token(rule)
                    && grammar.references_in(rule).all(|(_, used)| is_part(used));
            }
        });
        let found = Vec::from_iter(grammar.rules().filter(|&rule| agrees[rule]));
        // One name alone is no convention.
        (is_used_by_others && named > 1 && found.len() * 4 >= named * 3).then_some(found)
    }

    /// Lists the rules under a heading for tokens. Few files mark where those end, so the first phrase ends them too.
    fn under_headings(&self, marks: &Marks) -> impl Iterator<Item = RuleId> {
        let mut ended = None;
        let rules = self.reading.grammar.rules().filter(|_| marks.headings.iter().any(|heading| heading.1));
        rules.filter(move |&rule| {
            let above = marks.headings.partition_point(|&(at, _)| at < self.reading.head(rule).start);
            let Some(heading) = above.checked_sub(1).filter(|&it| marks.headings[it].1 && ended != Some(it))
            else {
                return false;
            };
            let shape = self.shapes.rule(rule);
            if shape.is_nested || shape.is_phrase() && !shape.is_fixed {
                ended = Some(heading);
            }
            ended != Some(heading) && self.may_be_token(rule) && !self.only_combines_rules(rule)
        })
    }

    fn may_be_token(&self, rule: RuleId) -> bool {
        let shape = self.shapes.rule(rule);
        let is_spelled = |(_, used)| {
            let part = self.shapes.rule(used);
            part.is_class() || part.is_space || part.is_fixed || part.is_nullable
        };
        // `'(' WS* ')'` is a token, and `NAME '=' NUMBER` a phrase.
        let grammar = &self.reading.grammar;
        let is_separator =
            |node| matches!(grammar.node(node), Node::Terminal(_)) && self.shapes.node(node).is_punctuation();
        let separates_tokens = shape.has_punctuation
            && grammar.nodes_of(rule).any(is_separator)
            && !grammar.references_in(rule).all(is_spelled);
        !shape.is_nested && !shape.has_keyword_phrase && !separates_tokens
    }

    /// Tells whether a rule is made of other rules, and is no word or class: `literal = number | string`.
    fn only_combines_rules(&self, rule: RuleId) -> bool {
        let shape = self.shapes.rule(rule);
        !shape.is_word()
            && !shape.is_class()
            && (shape.uses_a_token || self.uses.graph.successors(rule.index()).next().is_some())
    }

    fn uses_of_terminals(&self) -> IdVec<TerminalId, usize> {
        let grammar = &self.reading.grammar;
        let mut counts = IdVec::filled(0, self.reading.terminals.len());
        for node in grammar.nodes() {
            if let Node::Terminal(terminal) = grammar.node(node) {
                let shape = self.shapes.rule(grammar.rule_of(node));
                counts[terminal] += usize::from(!shape.is_word() && !shape.is_class());
            }
        }
        counts
    }

    /// Tells whether a token would hide no overlap. A choice of operators or keywords would, and so would one fixed
    /// text that other rules write out too.
    fn is_distinct(&self, rule: RuleId, uses_of_terminals: &IdVec<TerminalId, usize>) -> bool {
        let (grammar, shape) = (&self.reading.grammar, self.shapes.rule(rule));
        if !shape.is_fixed && !shape.uses_a_token || shape.is_word() {
            return true;
        }
        let mut leaves = grammar.nodes_of(rule).filter(|&node| grammar.children(node).is_empty());
        match (leaves.next().map(|leaf| grammar.node(leaf)), leaves.next()) {
            (Some(Node::Terminal(terminal)), None) => uses_of_terminals[terminal] == 1,
            _ => !shape.is_fixed && !self.only_combines_rules(rule),
        }
    }

    /// Returns a blank that stands beside other items of a rule.
    fn blank_read_by(&self, rule: RuleId) -> Option<NodeId> {
        let grammar = &self.reading.grammar;
        let is_blank = |&item: &NodeId| {
            let shape = self.shapes.node(item);
            let is_named_so = || {
                let inside = grammar.children(item).first().copied().unwrap_or(item);
                let name = grammar.referenced(inside).map(|used| &self.reading.rules[used].name);
                name.and_then(|name| NameMeaning::of(name)) == Some(NameMeaning::Blank)
            };
            shape.has_blank && (shape.is_space || !shape.is_class() && is_named_so())
        };
        if !self.shapes.rule(rule).has_blank || self.shapes.rule(rule).is_space {
            return None;
        }
        let rows = grammar.nodes_of(rule).filter(|&node| grammar.node(node) == Node::Sequence);
        let rows = rows.map(|node| grammar.children(node)).filter(|items| items.len() > 1);
        rows.flatten().copied().find(is_blank)
    }

    fn joins_items(&self, node: NodeId) -> bool {
        match self.reading.grammar.node(node) {
            Node::Sequence => self.reading.grammar.children(node).len() > 1,
            Node::Repeat(count) => count.allows(2),
            _ => false,
        }
    }
}
