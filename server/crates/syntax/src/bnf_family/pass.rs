//! Reads the expression of `@pass`, which says what is skipped between tokens.
//!
//! The line is no rule of the file, so its expression joins the AST as an imported rule does: unlisted, and never edited.

use bnf_ls_grammar::RuleKind;

use super::dialect;
use super::layouts::{self, Cache};
use crate::base::ast::{Ast, AstRule, Branches, ExprKind, each_expr};
use crate::base::{DialectOptions, Input, PASS, SyntaxError, TerminalKind};
use crate::text::{Source, Span};

/// Adds the rule [`PASS`], if a skipped line gives it an expression.
pub(super) fn add_rule(input: &Input, ast: &mut Ast) {
    let Some(&line) = ast.skipped.iter().find(|&&line| input.text[line].starts_with(PASS)) else { return };
    let written = input.text[line][PASS.len()..].trim_start();
    let expression =
        ["::=", "="].iter().find_map(|it| written.strip_prefix(it)).unwrap_or(written).trim_start();
    let is_name = |rule: &AstRule| input.text[rule.head] == *expression;
    if expression.is_empty() || ast.rules.iter().any(is_name) {
        return;
    }
    // The head is no longer than `@pass`, so the offset of this text in the file is not negative.
    let text = format!("p::= {expression}");
    let origin = line.end - text.len();
    let options = DialectOptions { notation: Some(ast.dialect.notation), ..input.options.clone() };
    let source = Source::new(&text);
    let Some((mut branches, errors)) =
        first_rule(&Input { source: &source, text: &text, options: &options, ..*input })
    else {
        return;
    };
    ast.errors
        .extend(errors.into_iter().map(|error| SyntaxError { span: error.span.shifted(origin), ..error }));
    // That text knew none of the file's rules.
    each_expr(&mut branches, &mut |expr| {
        if let ExprKind::Terminal(symbol) = &expr.kind
            && symbol.kind == TerminalKind::Word
        {
            expr.kind = ExprKind::Name(symbol.clone());
        }
    });
    let nowhere = Span::empty(line.start);
    ast.extras.origins.insert(PASS.to_owned(), PASS.to_owned());
    ast.rules.push(AstRule {
        name: PASS.into(),
        kind: RuleKind::Syntactic,
        span: nowhere,
        head: nowhere,
        operator: nowhere,
        terminator: None,
        is_incremental: false,
        branches: branches.placed_at(origin),
    });
}

/// Reads the rule that opens a text, and returns its alternatives with its errors.
fn first_rule(input: &Input) -> Option<(Branches<'static>, Vec<SyntaxError>)> {
    let mut cache = Cache::default();
    let layout = layouts::best(input, &mut cache);
    let sections = &mut cache.layouts[layout.slot];
    let index = (0..sections.len()).find(|&index| sections.head(index).is_some())?;
    let choices = dialect::of(&layout.file, &layout.verdict, input.extension).choices;
    let content = sections.content(index, &choices).ok()?;
    let errors = content.remarks.iter().flat_map(|remarks| remarks.errors.clone()).collect();
    Some((content.rule.as_ref()?.branches.clone(), errors))
}
