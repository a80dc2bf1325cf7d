//! Finds the tokens that the lexer never produces, because others win each of their texts.

use bnf_ls_grammar::{AtomSet, Budget, Exhausted, Id, Node, NodeId, RuleId, RuleKind, TerminalId};
use bnf_ls_syntax::{AttachmentKind, Command, LexerRule, Span};
use rustc_hash::{FxHashMap, FxHashSet};

use super::search::Contest;
use super::{Lexeme, LexemeAutomaton, LexemeId, LexemeKind};
use crate::Analysis;
use crate::lexer::Rank;

/// The share of the budget that one token may take. A recursive rule that never wins takes all of it.
const STEPS_PER_TOKEN: usize = 2_000_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shadowed {
    pub loser: Contestant,
    /// The tokens that take its texts, each with a shortest one. The shortest of all comes first.
    pub winners: Vec<(Contestant, String)>,
    /// Where the lexer offers the loser too: the rule that has to choose between it and a winner.
    pub competes_in: Option<RuleId>,
    /// Whether each winner does with the text just what the loser would, as when both skip it.
    pub is_harmless: bool,
    /// The index of the winner above which the loser can move, so that all can be produced.
    pub move_above: Option<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Contestant {
    /// The rule or terminal, as the grammar spells it.
    pub name: String,
    pub definition: Definition,
    /// The head of the rule, the body of the directive, or the first use of the terminal.
    pub span: Span,
}

/// What gives a token its priority.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Definition {
    Rule(RuleId),
    /// The `token` directive with this index in the reading.
    Directive(usize),
    /// A literal or a keyword in a syntax rule, or a default pattern.
    Use(TerminalId),
}

struct Search<'a> {
    analysis: &'a Analysis,
    automaton: LexemeAutomaton<'a>,
    /// Whether each lexeme is sure to match all that the automaton says, and so can count as a winner.
    is_sure: Vec<bool>,
}

impl Analysis {
    /// Finds the shadowed tokens among those whose definition `is_wanted`. A token is left out if its search runs
    /// out of steps, and so are all later ones once the whole budget has.
    pub fn shadowed_tokens(
        &self,
        is_wanted: impl Fn(Definition) -> bool,
        budget: &mut Budget,
    ) -> Vec<Shadowed> {
        let (reading, mut found) = (&self.reading, Vec::new());
        let has_rule =
            reading.lexicon.rules.iter().any(|it| it.token.is_some() && is_wanted(Definition::Rule(it.rule)));
        let mut directives =
            self.directives.tokens.patterns.values().filter_map(|&(_, at)| directive_at(self, at));
        if !has_rule && !directives.any(|index| is_wanted(Definition::Directive(index))) {
            return found;
        }
        let Ok(mut search) = Search::new(self, budget) else { return found };
        for lexeme in 0..search.automaton.lexemes.len() {
            let is_candidate = search
                .definition(lexeme)
                .is_some_and(|it| !matches!(it, Definition::Use(_)) && is_wanted(it));
            if !is_candidate || !search.is_fully_known(lexeme) {
                continue;
            }
            if search.automaton.start(search.automaton.lexemes[lexeme].mode, budget).is_err()
                || budget.is_exhausted()
            {
                break;
            }
            found
                .extend(budget.share(STEPS_PER_TOKEN, |share| search.shadowed(lexeme, share)).ok().flatten());
        }
        found
    }
}

impl<'a> Search<'a> {
    fn new(analysis: &'a Analysis, budget: &mut Budget) -> Result<Self, Exhausted> {
        let (grammar, lexicon) = (analysis.grammar(), &analysis.reading.lexicon);
        budget.spend(2 * grammar.nodes().len())?;
        let automaton = LexemeAutomaton::new(analysis, budget)?;
        let with_predicate = lexicon.rules.iter().filter(|it| it.has_predicate).map(|it| it.rule);
        let is_conditional = users_of(analysis, with_predicate);
        let chars = analysis.lexer().tables.chars.as_ref();
        let is_sure = |(id, lexeme): (LexemeId, &Lexeme)| match (lexeme.kind, chars) {
            (LexemeKind::Rule { index, root }, Some(chars)) => {
                let rule = lexicon.rules[index].rule;
                !is_conditional.contains(&rule)
                    && chars.properties[root].unchecked.is_none()
                    && !analysis.usage.incomplete[rule]
            }
            _ => automaton.is_exact(id),
        };
        let is_sure = automaton.lexemes.iter().enumerate().map(is_sure).collect();
        Ok(Self { analysis, automaton, is_sure })
    }

    /// Returns whether the automaton has all the texts of a lexeme, so that it can count as a loser.
    fn is_fully_known(&self, lexeme: LexemeId) -> bool {
        let analysis = self.analysis;
        match (self.automaton.lexemes[lexeme].kind, &analysis.lexer().tables.chars) {
            (LexemeKind::Rule { index, root }, Some(chars)) => {
                !chars.properties[root].is_partial
                    && !analysis.usage.incomplete[analysis.reading.lexicon.rules[index].rule]
            }
            _ => self.automaton.is_exact(lexeme),
        }
    }

    fn shadowed(&mut self, loser: LexemeId, budget: &mut Budget) -> Result<Option<Shadowed>, Exhausted> {
        let (mut contest, mut competitors) = (self.contest(loser, |_| None, budget)?, FxHashMap::default());
        // Most tokens win against all that they tie with, which saves looking at the decisions.
        let ties = self.earlier_ties(loser);
        if matches!(contest, Contest::Won(_))
            && !ties.is_empty()
            && matches!(
                self.contest(loser, |it| ties.contains(&it).then_some(true), budget)?,
                Contest::Lost(_)
            )
        {
            competitors = self.competitors(loser, &ties, budget)?;
            contest = self.contest(loser, |it| competitors.contains_key(&it).then_some(true), budget)?;
        }
        let Contest::Lost(mut winners) = contest else { return Ok(None) };
        if winners.is_empty() || self.has_other_source(loser, budget)? {
            return Ok(None);
        }
        // Keywords take some texts from every rule for names, and are worth naming only if the others leave those.
        let is_use = |&lexeme: &LexemeId| matches!(self.definition(lexeme), Some(Definition::Use(_)));
        let uses = FxHashSet::from_iter(winners.iter().map(|it| it.0).filter(is_use));
        if !uses.is_empty() && uses.len() < winners.len() {
            let overrule = |it| {
                if uses.contains(&it) { Some(false) } else { competitors.contains_key(&it).then_some(true) }
            };
            if matches!(self.contest(loser, overrule, budget)?, Contest::Lost(_)) {
                winners.retain(|(winner, _)| !uses.contains(winner));
            }
        }
        let ids = Vec::from_iter(winners.iter().map(|&(winner, _)| winner));
        let move_above = self.move_above(loser, &ids, &competitors, budget).ok().flatten();
        let winners = winners.into_iter().map(|(winner, text)| Some((self.contestant(winner)?, text)));
        let (Some(own), Some(winners)) = (self.contestant(loser), winners.collect()) else { return Ok(None) };
        Ok(Some(Shadowed {
            loser: own,
            winners,
            competes_in: ids.iter().find_map(|winner| competitors.get(winner).copied()),
            is_harmless: ids.iter().all(|&winner| self.has_same_effect(winner, loser)),
            move_above,
        }))
    }

    /// Runs a lexeme against those that beat it. `overrule` may say for some of the others whether they do.
    fn contest(
        &mut self,
        lexeme: LexemeId,
        overrule: impl Fn(LexemeId) -> Option<bool>,
        budget: &mut Budget,
    ) -> Result<Contest, Exhausted> {
        self.automaton.contest(lexeme, |it| if self.is_sure[it] { overrule(it) } else { Some(false) }, budget)
    }

    /// Lists the earlier token rules that the lexer offers together with this one.
    fn earlier_ties(&self, lexeme: LexemeId) -> FxHashSet<LexemeId> {
        let own = &self.automaton.lexemes[lexeme];
        if self.analysis.reading.lexicon.order_decides || own.rule().is_none() {
            return FxHashSet::default();
        }
        // A token that is one class is offered beside those of every rank.
        let is_tied =
            |&it: &LexemeId| own.rank.0 == Rank::Class || self.automaton.lexemes[it].rank == own.rank;
        let earlier = (0..lexeme).rev().take_while(is_tied);
        earlier.filter(|&it| self.automaton.lexemes[it].rule().is_some()).collect()
    }

    /// Finds those of `others` that start another branch of a decision than the lexeme does, each with that decision's rule.
    fn competitors(
        &self,
        lexeme: LexemeId,
        others: &FxHashSet<LexemeId>,
        budget: &mut Budget,
    ) -> Result<FxHashMap<LexemeId, RuleId>, Exhausted> {
        let (analysis, predictor) = (self.analysis, self.analysis.predictor());
        let takes = |lookaheads: &AtomSet, lexeme: LexemeId| {
            self.automaton.lexemes[lexeme]
                .terminal
                .is_some_and(|it| analysis.alphabet.atoms_of(it).intersects(lookaheads))
        };
        let mut found = FxHashMap::default();
        for decision in predictor.decisions().filter(|&it| analysis.is_in_complete_parser_rule(it)) {
            let branches = Vec::from_iter(predictor.branches(decision).map(|it| predictor.first_plus(it)));
            budget.spend(branches.len())?;
            // A branch that takes both tokens does not choose between them.
            for own in branches.iter().filter(|it| takes(it, lexeme)) {
                budget.spend(branches.len() * others.len())?;
                for &other in others.iter().filter(|&&other| !takes(own, other)) {
                    if branches.iter().any(|branch| takes(branch, other)) {
                        found.entry(other).or_insert(analysis.grammar().rule_of(decision));
                    }
                }
            }
        }
        Ok(found)
    }

    /// Returns whether the lexeme's token comes about in another way: by a literal, a `type` command or host code.
    fn has_other_source(&mut self, lexeme: LexemeId, budget: &mut Budget) -> Result<bool, Exhausted> {
        let (reading, own) = (&self.analysis.reading, self.automaton.lexemes[lexeme].terminal);
        let Some(name) = own.map(|terminal| &reading.terminals[terminal].value) else { return Ok(false) };
        budget.spend(
            self.automaton.lexemes.len() / 8 + reading.code.iter().map(|code| code.len() / 64).sum::<usize>(),
        )?;
        let mut words = reading
            .code
            .iter()
            .flat_map(|&code| reading.text()[code].split(|it: char| !it.is_alphanumeric() && it != '_'));
        if words.any(|word| word == name) || self.is_placeholder(lexeme, name) {
            return Ok(true);
        }
        for other in (0..self.automaton.lexemes.len()).filter(|&other| other != lexeme) {
            let mut commands =
                self.lexer_rule(other).into_iter().flat_map(|rule| rule.commands.iter().flatten());
            let is_literal = matches!(self.automaton.lexemes[other].kind, LexemeKind::Literal(_));
            let gives = self.automaton.lexemes[other].terminal == own && is_literal
                || commands.any(|it| matches!(it, Command::Type(given) if given == name));
            if gives && matches!(self.contest(other, |_| None, budget)?, Contest::Won(_)) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Returns whether a rule is like `INDENT : 'INDENT' { … } ;`, which only declares a token that host code emits.
    fn is_placeholder(&self, lexeme: LexemeId, name: &str) -> bool {
        let (Some(rule), reading) = (self.lexer_rule(lexeme), &self.analysis.reading) else { return false };
        let attachments = reading.attachments_in(reading.rules[rule.rule].definitions[0].span);
        attachments.iter().any(|it| it.kind == AttachmentKind::Action)
            && rule
                .token
                .and_then(|token| self.analysis.literal_of_token(token))
                .is_some_and(|text| text == name)
    }

    /// Returns the first winner that the loser can be moved above, if it and all winners win some text afterwards.
    fn move_above(
        &mut self,
        loser: LexemeId,
        winners: &[LexemeId],
        competitors: &FxHashMap<LexemeId, RuleId>,
        budget: &mut Budget,
    ) -> Result<Option<usize>, Exhausted> {
        let (reading, own) = (&self.analysis.reading, self.definition(loser));
        // The place of each lexeme among those whose order a move changes.
        let place = |lexeme: LexemeId| match (own?, self.definition(lexeme)?) {
            (Definition::Directive(_), Definition::Directive(index)) => Some(index),
            (Definition::Rule(moved), Definition::Rule(rule))
                if reading.is_own(moved) && reading.is_own(rule) =>
            {
                let is_by_order = reading.lexicon.order_decides
                    || self.automaton.lexemes[lexeme].rank == self.automaton.lexemes[loser].rank;
                self.automaton.lexemes[lexeme].rule().filter(|_| is_by_order)
            }
            _ => None,
        };
        let places = Vec::from_iter((0..self.automaton.lexemes.len()).map(place));
        budget.spend(places.len() / 8)?;
        let movable = winners.iter().enumerate().filter_map(|(at, &winner)| Some((places[winner]?, at)));
        let Some((first, target)) = movable.min() else { return Ok(None) };
        let is_passed = |lexeme: LexemeId| places[lexeme].is_some_and(|place| place >= first);
        let after_move =
            |it| if is_passed(it) { Some(false) } else { competitors.contains_key(&it).then_some(true) };
        if matches!(self.contest(loser, after_move, budget)?, Contest::Lost(_)) {
            return Ok(None);
        }
        for &winner in winners.iter().filter(|&&winner| is_passed(winner)) {
            if matches!(self.contest(winner, |it| (it == loser).then_some(true), budget)?, Contest::Lost(_)) {
                return Ok(None);
            }
        }
        Ok(Some(target))
    }

    fn has_same_effect(&self, one: LexemeId, other: LexemeId) -> bool {
        let (Some(one), Some(other)) = (self.lexer_rule(one), self.lexer_rule(other)) else { return false };
        let mut all = one.commands.iter().chain(&other.commands);
        !one.reaches_parser() && all.next().is_some_and(|first| all.all(|commands| commands == first))
    }

    fn lexer_rule(&self, lexeme: LexemeId) -> Option<&'a LexerRule> {
        Some(&self.analysis.reading.lexicon.rules[self.automaton.lexemes[lexeme].rule()?])
    }

    fn definition(&self, lexeme: LexemeId) -> Option<Definition> {
        match (self.lexer_rule(lexeme), self.automaton.lexemes[lexeme].rank.0) {
            (Some(rule), _) if self.analysis.reading.lexicon.order_decides => {
                Some(Definition::Rule(rule.rule))
            }
            (_, Rank::Directive(at)) => directive_at(self.analysis, at).map(Definition::Directive),
            (Some(rule), _) => Some(Definition::Rule(rule.rule)),
            (None, _) => self.automaton.lexemes[lexeme].terminal.map(Definition::Use),
        }
    }

    fn contestant(&self, lexeme: LexemeId) -> Option<Contestant> {
        let (reading, grammar) = (&self.analysis.reading, self.analysis.grammar());
        let (definition, terminal) = (self.definition(lexeme)?, self.automaton.lexemes[lexeme].terminal?);
        let spelling = &reading.terminals[terminal].spelling;
        let (name, span) = match definition {
            Definition::Rule(rule) => (&reading.rules[rule].spelling, reading.head(rule)),
            Definition::Directive(index) => (spelling, reading.directives[index].body),
            Definition::Use(_) => {
                let uses = grammar.nodes().filter(|&node| grammar.node(node) == Node::Terminal(terminal));
                let first = uses.min_by_key(|&node| grammar.kind(grammar.rule_of(node)) == RuleKind::Lexical);
                (spelling, first.map(|node| reading.span(node)).unwrap_or_default())
            }
        };
        Some(Contestant { name: name.clone(), definition, span })
    }
}

/// Returns the index of the directive that holds an offset.
fn directive_at(analysis: &Analysis, offset: usize) -> Option<usize> {
    analysis.reading.directives.partition_point(|directive| directive.span.start <= offset).checked_sub(1)
}

/// Returns some rules, and all that use them.
fn users_of(analysis: &Analysis, rules: impl Iterator<Item = RuleId>) -> FxHashSet<RuleId> {
    let (grammar, mut pending) = (analysis.grammar(), Vec::from_iter(rules));
    let (uses, mut found) = (grammar.uses(), FxHashSet::default());
    while let Some(rule) = pending.pop() {
        if found.insert(rule) {
            pending.extend(uses.successors(rule.index()).map(|node| grammar.rule_of(NodeId::new(node))));
        }
    }
    found
}
