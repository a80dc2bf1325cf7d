//! Lists the structure of a text: its document symbols, folding ranges and selection ranges.

use bnf_ls_analysis::Analysis;
use bnf_ls_analysis::text::{on_one_line, shorten};
use bnf_ls_grammar::{Node, RuleId, RuleKind};
use bnf_ls_syntax::{Definition, Named, Role, Span};

use crate::FileAnalysis;

/// A rule or a declared token, as an editor's list of symbols shows it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Symbol {
    /// The name, without angle brackets.
    pub name: String,
    pub kind: SymbolKind,
    /// The start of a rule's body.
    pub detail: String,
    pub span: Span,
    pub name_span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SymbolKind {
    Rule,
    /// A lexer rule or a declared token.
    Token,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Fold {
    pub span: Span,
    pub is_comment: bool,
}

impl FileAnalysis {
    /// Lists the symbols in the order of the text. Adjacent definitions of one rule are one symbol.
    pub fn symbols(&self) -> Vec<Symbol> {
        let Some(analysis) = self.analysis() else { return Vec::new() };
        let reading = &analysis.reading;
        let of_rule = |run: DefinitionRun| Symbol {
            span: run.span,
            name_span: run.head,
            ..symbol_of_rule(analysis, run.rule)
        };
        let mut symbols: Vec<_> = definition_runs(analysis).into_iter().map(of_rule).collect();
        for it in reading.occurrences().iter().filter(|it| it.role == Role::Definition) {
            if let Some(name) = reading.name_of(it.named).filter(|_| matches!(it.named, Named::Terminal(_))) {
                let (name, detail) = (on_one_line(name), String::new());
                symbols.push(Symbol {
                    name,
                    kind: SymbolKind::Token,
                    detail,
                    span: it.span,
                    name_span: it.span,
                });
            }
        }
        symbols.retain(|symbol| !symbol.name.is_empty());
        symbols.sort_by_key(|symbol| symbol.span);
        symbols
    }

    /// Lists the folding ranges in order, the outer ones first. Most lie on one line, and so fold nothing.
    pub fn folds(&self) -> Vec<Fold> {
        let Some(analysis @ Analysis { reading, .. }) = self.analysis() else { return Vec::new() };
        let grammar = analysis.grammar();
        let groups =
            grammar.nodes().filter(|&it| grammar.node(it) == Node::Choice && grammar.parent(it).is_some());
        let rules = definition_runs(analysis).into_iter().map(|run| run.span);
        let code = rules.chain(groups.map(|group| reading.span(group))).chain(reading.code.iter().copied());
        let text = reading.text();
        let goes_on = |one: &Span, next: &Span| {
            let gap = text.get(one.end..next.start).unwrap_or_default().trim_matches([' ', '\t']);
            matches!(gap, "\n" | "\r\n" | "\r") && starts_line(text, one.start)
        };
        let runs =
            [&reading.comments, &reading.skipped].into_iter().flat_map(|spans| spans.chunk_by(goes_on));
        let notes = runs.map(|run| Fold { span: run[0].to(run[run.len() - 1]), is_comment: true });
        let mut folds: Vec<_> = code.map(|span| Fold { span, is_comment: false }).chain(notes).collect();
        folds.sort_by_key(|fold| (fold.span.start, std::cmp::Reverse(fold.span.end)));
        folds
    }

    /// Lists the spans around the offset, from the innermost to the whole text. Each holds the one before it.
    pub fn selections(&self, offset: usize) -> Vec<Span> {
        let mut spans = vec![Span::new(0, self.text().len())];
        if let Some(analysis @ Analysis { reading, .. }) = self.analysis() {
            let symbol = reading.occurrence_at(offset);
            spans.extend(symbol.into_iter().flat_map(|it| [reading.name_in(it), Some(it.span)]).flatten());
            spans.extend(reading.comments.iter().chain(&reading.skipped).chain(&reading.code));
            spans.extend(definition_runs(analysis).into_iter().map(|run| run.span));
            let holds = |(_, it): &(RuleId, &Definition)| it.span.touches(Span::empty(offset));
            for (rule, definition) in definitions(analysis).filter(holds) {
                let own = &analysis.grammar().alternatives(rule)[definition.alternatives.clone()];
                spans.extend([definition.span, analysis.span_of_items(own)]);
                let nodes = analysis.grammar().nodes_of(rule).map(|node| reading.span(node));
                spans.extend(nodes.filter(|&span| definition.span.contains(span)));
            }
        }
        spans.retain(|span| !span.is_empty() && span.touches(Span::empty(offset)));
        // Of two neighbours that meet at the offset, the later one is taken.
        spans.sort_by_key(|span| (span.len(), std::cmp::Reverse(span.start)));
        spans.dedup_by(|outer, inner| outer == inner || !outer.contains(*inner));
        spans
    }
}

/// Returns whether the name holds the query's letters in order, in either case.
pub fn matches_query(name: &str, query: &str) -> bool {
    let mut letters = name.chars().flat_map(char::to_lowercase);
    query.chars().flat_map(char::to_lowercase).all(|wanted| letters.any(|letter| letter == wanted))
}

/// Returns the symbol of a rule's first definition.
pub(crate) fn symbol_of_rule(analysis: &Analysis, rule: RuleId) -> Symbol {
    let text = &analysis.reading.rules[rule];
    let is_lexical = analysis.grammar().kind(rule) == RuleKind::Lexical;
    Symbol {
        name: on_one_line(&text.name),
        kind: if is_lexical { SymbolKind::Token } else { SymbolKind::Rule },
        detail: start_of_body(analysis, rule),
        span: text.definitions[0].span,
        name_span: text.definitions[0].head,
    }
}

pub(crate) fn start_of_body(analysis: &Analysis, rule: RuleId) -> String {
    const MAX_ALTERNATIVES: usize = 16;
    let alternatives = analysis.grammar().alternatives(rule).iter().take(MAX_ALTERNATIVES);
    shorten(&alternatives.map(|&it| analysis.reading.show(it)).collect::<Vec<_>>().join(" | "))
}

fn definitions(analysis: &Analysis) -> impl Iterator<Item = (RuleId, &Definition)> {
    let own = analysis.reading.rules.iter().filter(|(_, text)| text.imported_from.is_none());
    own.flat_map(|(rule, text)| text.definitions.iter().map(move |definition| (rule, definition)))
}

/// Adjacent definitions of one rule.
struct DefinitionRun {
    rule: RuleId,
    span: Span,
    /// The head of the first definition.
    head: Span,
}

fn definition_runs(analysis: &Analysis) -> Vec<DefinitionRun> {
    let mut all: Vec<_> = definitions(analysis).collect();
    all.sort_by_key(|(_, definition)| definition.span);
    let runs = all.chunk_by(|one, next| one.0 == next.0);
    let join = |run: &[(RuleId, &Definition)]| {
        let ((rule, first), (_, last)) = (run[0], run[run.len() - 1]);
        DefinitionRun { rule, span: first.span.to(last.span), head: first.head }
    };
    runs.map(join).collect()
}

fn starts_line(text: &str, at: usize) -> bool {
    text[..at]
        .trim_end_matches([' ', '\t'])
        .chars()
        .next_back()
        .is_none_or(|last| matches!(last, '\n' | '\r'))
}
