//! Bison, POSIX yacc and goyacc. Host code is opaque, and all else means what it means to Bison.

mod bind;
mod declaration;
mod declarations;
mod precedence_edit;
mod rule;
mod statements;
mod vocabulary;

use crate::characters::{is_line_break, is_space, is_word, quoted};
use crate::dialect::Dialect;
use crate::written::Written;
use crate::{Assumption, Notation, Source, Span, SyntaxError, Unreadable, UnreadableKind};
pub(crate) use bind::Unbound;
pub(crate) use declaration::KEYWORDS;
pub use declarations::{Declarations, DeclaredToken, Expectation, Expected, LrType, PrecedenceLine};
use rustc_hash::FxHashSet;
use statements::Statements;
use vocabulary::Vocabulary;

pub(crate) fn read<'t>(source: &Source, text: &'t str) -> Result<Written<'t>, Unreadable> {
    let mut written = Written::new(Dialect::of(Notation::Yacc), Vec::new());
    let tokens =
        statements::tokens(&source.tree(&tree_sitter_bnf::YACC_LANGUAGE.into(), text), &mut written.comments);
    let statements = Statements::of(text, &tokens, &mut written.errors);
    written.extras.code = statements::code(text, &tokens);
    let mut unbound = Unbound::default();
    unbound.declarations.section = statements.section;
    unbound.declarations.is_go = statements.is_go;
    let mut lists = Vec::new();
    for tokens in &statements.declarations {
        written.errors.extend(declaration::read(text, tokens, &mut unbound, &mut lists).err());
    }
    let heads: FxHashSet<&str> = statements.rules.iter().map(|tokens| &text[tokens[0].span]).collect();
    let mut vocabulary = Vocabulary::new(text, &lists, &heads, &mut written.errors);
    for tokens in &statements.rules {
        rule::read(text, tokens, &mut vocabulary, &mut unbound, &mut written);
    }
    if written.rules.is_empty() && !tokens.is_empty() {
        return Err(match written.errors.into_iter().min_by_key(|error| error.span) {
            Some(SyntaxError { span, message, .. }) => {
                Unreadable { kind: UnreadableKind::NoRules, span, message }
            }
            None => Unreadable {
                kind: UnreadableKind::Empty,
                span: Span::default(),
                message: "the grammar has no rules".to_owned(),
            },
        });
    }
    choose_start(text, &unbound.starts, &heads, &mut written);
    vocabulary.finish(&mut unbound);
    written.extras.yacc = Some(unbound);
    Ok(written)
}

/// Without `%start` it is the first rule, whatever that reaches.
fn choose_start<'t>(text: &'t str, starts: &[Span], heads: &FxHashSet<&str>, written: &mut Written<'t>) {
    let (known, unknown): (Vec<Span>, _) = starts.iter().partition(|&&span| heads.contains(&text[span]));
    for span in unknown {
        written.errors.push(SyntaxError::new(span, format!("the start {} has no rule", quoted(&text[span]))));
    }
    let first = known.first().map(|&span| &text[span]);
    written.start = first.map(Into::into).or_else(|| Some(written.rules.first()?.name.clone()));
    if let Some((first, &span)) = first.zip(known.iter().find(|&&span| Some(&text[span]) != first)) {
        let (other, statement) = (&text[span], format!("of several starts, {} is analysed", quoted(first)));
        let otherwise = format!("Start at {}", quoted(other));
        written.assumptions.push(Assumption::new(statement, span, otherwise, format!("start={other}")));
    }
}

pub(crate) fn has_extension(extension: Option<&str>) -> bool {
    extension.is_some_and(|extension| ["y", "yy"].iter().any(|own| extension.eq_ignore_ascii_case(own)))
}

/// Whether a line starts with `%%` and is no comment: a declaration stands beside it, or a rule with `:` follows.
pub(crate) fn is_shown(text: &str) -> bool {
    let starts_line = |&(at, _): &(usize, &str)| {
        text[..at].chars().rev().find(|&c| !is_space(c) || is_line_break(c)).is_none_or(is_line_break)
    };
    let Some((at, _)) = text.match_indices("%%").find(starts_line) else { return false };
    let declares = |line: &str| {
        let line = line.trim_start_matches(is_space);
        ["%token", "%{", "%union", "%left", "%right", "%start", "%define"]
            .iter()
            .any(|start| line.starts_with(start))
    };
    let opens_rule = || {
        let head = crate::antlr::after_trivia(&text[at + 2..])?;
        let rest = head.trim_start_matches(|c| is_word(c) || matches!(c, '.' | '-' | '[' | ']'));
        let body = crate::antlr::after_trivia(rest)?.strip_prefix(':')?;
        Some(rest.len() < head.len() && !body.starts_with([':', '=']))
    };
    let below = crate::antlr::after_trivia(&text[at + 2..]);
    text[..at].split(is_line_break).chain(below).any(declares) || opens_rule() == Some(true)
}
