//! Classifies each piece of the text by what it was read as, which highlighting by patterns cannot know.

use bnf_ls_analysis::Analysis;
use bnf_ls_grammar::{Node, RuleKind};
use bnf_ls_syntax::{Named, Occurrence, Role, Span, TerminalKind};

use crate::FileAnalysis;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SemanticToken {
    Head,
    Nonterminal,
    /// A literal, a bare word or a description.
    Terminal,
    /// A named token that a lexer gives.
    Token,
    Class,
    Empty,
    Skipped,
    Comment,
}

impl FileAnalysis {
    /// Returns the semantic tokens in order, without overlaps. An undefined name gets none.
    pub fn semantic_tokens(&self) -> Vec<(Span, SemanticToken)> {
        let Some(analysis @ Analysis { reading, .. }) = self.analysis() else { return Vec::new() };
        let grammar = analysis.grammar();
        let symbols = reading.occurrences().iter().filter_map(|it| Some((it.span, of_symbol(analysis, it)?)));
        let parts = grammar.nodes().filter_map(|node| match grammar.node(node) {
            Node::Text if !reading.is_implied(node) => Some((reading.span(node), SemanticToken::Terminal)),
            Node::Sequence => Some((reading.empty_marker(node)?, SemanticToken::Empty)),
            _ => None,
        });
        let skipped = reading.skipped.iter().map(|&span| (span, SemanticToken::Skipped));
        let comments = reading.comments.iter().map(|&span| (span, SemanticToken::Comment));
        let mut all: Vec<_> = symbols.chain(parts).chain(skipped).chain(comments).collect();
        all.retain(|(span, _)| !span.is_empty());
        all.sort_by_key(|(span, _)| span.start);
        all.dedup_by(|later, kept| later.0.start < kept.0.end);
        all
    }
}

fn of_symbol(analysis: &Analysis, occurrence: &Occurrence) -> Option<SemanticToken> {
    let token = if analysis.reading.name_in(*occurrence).is_some() {
        SemanticToken::Token
    } else {
        SemanticToken::Terminal
    };
    Some(match occurrence.named {
        Named::Rule(rule) if analysis.grammar().kind(rule) == RuleKind::Lexical => token,
        Named::Rule(_) if occurrence.role == Role::Definition => SemanticToken::Head,
        Named::Rule(_) => SemanticToken::Nonterminal,
        Named::Terminal(terminal) => match analysis.reading.terminals[terminal].kind {
            TerminalKind::Undefined if !analysis.usage.is_left_to_lexer(terminal) => return None,
            TerminalKind::Token | TerminalKind::Undefined => token,
            TerminalKind::End => SemanticToken::Token,
            // A string of one letter is a class where case does not count.
            TerminalKind::Class if analysis.reading.terminals[terminal].value.chars().count() == 1 => {
                SemanticToken::Terminal
            }
            TerminalKind::Class | TerminalKind::TokenSet => SemanticToken::Class,
            TerminalKind::Literal | TerminalKind::Word | TerminalKind::Prose => SemanticToken::Terminal,
        },
    })
}
