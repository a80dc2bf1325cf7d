//! Gathers the rules of a file, of all that it imports, and of the lexer that its `tokenVocab` names.
//!
//! As in ANTLR, imports are searched depth first, and the first rule of a name overrides the others.

use bnf_ls_grammar::RuleKind;
use rustc_hash::{FxHashMap, FxHashSet};

use super::file::{File, FileKind, Link};
use super::rule::Rule;
use crate::base::ast::{ExprKind, each_expr};
use crate::base::{Assumption, LinkedFile, MAX_FILE_BYTES};
use crate::text::characters::quoted;
use crate::text::{Siblings, Span};

#[derive(Default)]
pub(super) struct Linked {
    /// The file's own rules come first.
    pub rules: Vec<Rule>,
    /// The file that each other rule is from.
    pub origins: FxHashMap<String, String>,
    pub files: Vec<LinkedFile>,
    /// The names in every `tokens { … }`.
    pub tokens: Vec<String>,
    /// Whether there may be tokens, or rules, that we have not seen.
    pub lacks_tokens: bool,
    pub lacks_rules: bool,
    /// Whether a literal is a token even if no lexer rule spells it.
    pub has_implicit_literals: bool,
    pub assumptions: Vec<Assumption>,
}

/// Describes a file that is still to be read.
struct Pending {
    /// Its span is in the first file, at the name through which this one is reached.
    link: Link,
    only_tokens: bool,
    /// `None` leaves it to the file's own option.
    ignores_case: Option<bool>,
}

pub(super) fn link(own: File, siblings: &Siblings) -> Linked {
    let has_no_lexer = own.kind == FileKind::Parser && own.vocabulary.is_none();
    let mut linked = Linked {
        lacks_tokens: has_no_lexer,
        has_implicit_literals: own.kind != FileKind::Parser,
        tokens: own.tokens,
        rules: own.rules,
        ..Linked::default()
    };
    let mut defined: FxHashSet<String> = linked.rules.iter().map(|rule| rule.ast.name.to_string()).collect();
    let mut seen: FxHashSet<String> = own.name.into_iter().collect();
    let lexer = own.vocabulary.map(|link| Pending { link, only_tokens: true, ignores_case: None });
    let import = |link| Pending { link, only_tokens: false, ignores_case: Some(own.ignores_case) };
    let mut pending: Vec<Pending> =
        lexer.into_iter().chain(own.imports.into_iter().rev().map(import)).collect();
    while let Some(next) = pending.pop() {
        if !seen.insert(next.link.name.clone()) {
            continue;
        }
        let Some((name, file)) = find(&next, siblings) else {
            linked.assume_incomplete(
                &next,
                &format!("{}.g4", next.link.name),
                "cannot be read from this folder",
            );
            continue;
        };
        linked.files.push(LinkedFile { name: name.clone(), only_tokens: next.only_tokens });
        if !file.errors.is_empty() {
            linked.assume_incomplete(&next, &name, "has syntax errors");
        }
        let imports = file.imports.into_iter().rev().map(|link| Link { span: next.link.span, ..link });
        pending.extend(imports.map(|link| Pending { link, ignores_case: Some(file.ignores_case), ..next }));
        linked.tokens.extend(file.tokens);
        let is_wanted = |rule: &Rule| !next.only_tokens || rule.ast.kind == RuleKind::Lexical;
        for mut rule in file.rules.into_iter().filter(is_wanted) {
            if defined.insert(rule.ast.name.to_string()) {
                move_to(&mut rule, Span::empty(next.link.span.start));
                linked.origins.insert(rule.ast.name.to_string(), name.clone());
                linked.rules.push(rule);
            }
        }
    }
    if has_no_lexer && !linked.lacks_rules {
        linked.assume_imported(&defined, own.header);
    }
    linked
}

/// Finds and parses a linked file. `XLexer` may also be the lexer of a combined grammar `X`.
fn find(wanted: &Pending, siblings: &Siblings) -> Option<(String, File)> {
    let name = &*wanted.link.name;
    let combined = name.strip_suffix("Lexer").filter(|stem| wanted.only_tokens && !stem.is_empty());
    [name].into_iter().chain(combined).find_map(|stem| {
        let file_name = format!("{stem}.g4");
        let source = siblings.get(&file_name).filter(|source| source.rope().len_bytes() <= MAX_FILE_BYTES)?;
        let file = File::read(&source, &String::from(source.rope()), wanted.ignores_case).ok()?;
        (stem == name || file.kind == FileKind::Combined).then_some((file_name, file))
    })
}

impl Linked {
    /// Assumes that the undefined rules of a parser grammar without a lexer are those of its importer.
    fn assume_imported(&mut self, defined: &FxHashSet<String>, header: Span) {
        let mut lacking = None;
        for item in
            self.rules.iter().flat_map(|rule| rule.ast.branches.iter()).flat_map(|branch| &branch.items)
        {
            item.walk(&mut |expr| {
                if matches!(expr.kind, ExprKind::Name(_)) && lacking.is_none() {
                    lacking = expr.symbol().filter(|symbol| !defined.contains(&*symbol.value));
                }
            });
        }
        let Some(first) = lacking else { return };
        let statement = format!(
            "there is no `tokenVocab`, so names without a rule, such as {}, are taken to be an importing grammar's",
            quoted(&first.value)
        );
        self.assumptions.push(Assumption::fixed(statement, header));
        self.lacks_rules = true;
    }

    fn assume_incomplete(&mut self, about: &Pending, file: &str, problem: &str) {
        self.lacks_tokens = true;
        self.lacks_rules |= !about.only_tokens;
        let names = if about.only_tokens { "tokens" } else { "names" };
        let statement =
            format!("{} {problem}, so {names} without a rule are taken to be defined there", quoted(file));
        self.assumptions.push(Assumption::fixed(statement, about.link.span));
    }
}

/// Sets all spans of an imported rule to `place`, since it has no text in this file.
fn move_to(rule: &mut Rule, place: Span) {
    let ast = &mut rule.ast;
    (ast.span, ast.head, ast.operator, ast.terminator) = (place, place, place, None);
    ast.branches.iter_mut().for_each(|branch| branch.span = place);
    each_expr(&mut ast.branches, &mut |expr| {
        expr.span = place;
        if let ExprKind::Choice(branches) = &mut expr.kind {
            branches.iter_mut().for_each(|branch| branch.span = place);
        }
    });
}
