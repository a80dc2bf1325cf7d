//! Reads Bison, POSIX yacc and goyacc. Host code is opaque, and all else means what it means to Bison.

mod bind;
mod declaration;
mod detect;
mod names;
mod precedence_edit;
mod rewrite_guard;
mod rule;
mod spelling;
mod statements;
mod vocabulary;

use crate::base::ast::Ast;
use crate::base::{
    Assumption, C_COMMENT, CommentMarks, Descriptor, Dialect, EmptySpelling, Input, LrType, Notation,
    SyntaxError, TokenRules, Unreadable, Unwritable, WordJoiner,
};
use crate::text::Span;
use crate::text::characters::quoted;
use bind::UnboundDeclarations;
use rustc_hash::FxHashSet;
use statements::Statements;
use vocabulary::Vocabulary;

pub(crate) const YACC: Notation = Notation(&Descriptor {
    name: "yacc",
    extensions: &["y", "yy"],
    language_ids: &["yacc", "bison"],
    default_target: |reading| if reading.declarations.lr_type == LrType::Lalr { "lalr1" } else { "lr1" },
    has_mid_rule_actions: true,
    token_rules: TokenRules::Fixed,
    start_declaration: Some("%start"),
    token_declaration: Some("%token"),
    has_signature: |text, _| detect::has_signature(text),
    lookalikes: &detect::LOOKALIKES,
    extension_decides: true,
    reader: Some(read),
    literal_text: spelling::literal_text,
    has_dialects: false,
    comment_marks: CommentMarks { line: Some("//"), block: Some(C_COMMENT) },
    empty: EmptySpelling::Keyword { word: "%empty", is_avoided: spelling::avoids_empty_keyword },
    has_actions: true,
    labels_are_per_alternative: true,
    has_token_aliases: true,
    has_own_tool: true,
    name_punctuation: "-.",
    word_joiner: WordJoiner::Mark('_'),
    name_problem: |_, name| names::problem(name),
    reserved_meaning: |_, name| names::PREDEFINED.contains(&name).then_some("a token of Yacc itself"),
    keywords: Some(|| declaration::KEYWORDS.split(' ').chain(declaration::RULE_KEYWORDS).collect()),
    keyword_prefix: Some('%'),
    reference_in_code: names::reference_in_code,
    directive_comment: ("/*", " */"),
    show_alternative: Some(spelling::show_without_code),
    check_rewrite: |reading, draft| {
        rewrite_guard::check(reading, draft).map_err(|it| Unwritable::Notation(it.into()))
    },
    declare_precedence: Some(precedence_edit::declare),
    ..Descriptor::DEFAULT
});

fn read<'t>(&Input { source, text, .. }: &Input<'t>) -> Result<Ast<'t>, Unreadable> {
    let mut ast = Ast::new(Dialect::of(YACC), Vec::new());
    let tokens =
        statements::tokens(&source.tree(&tree_sitter_bnf::YACC_LANGUAGE.into(), text), &mut ast.comments);
    let statements = Statements::of(text, &tokens, &mut ast.errors);
    ast.extras.code = statements::code(text, &tokens);
    let mut unbound = UnboundDeclarations::default();
    unbound.declarations.section = statements.section;
    unbound.declarations.is_go = statements.is_go;
    let mut lists = Vec::new();
    for tokens in &statements.declarations {
        ast.errors.extend(declaration::read(text, tokens, &mut unbound, &mut lists).err());
    }
    let heads: FxHashSet<&str> = statements.rules.iter().map(|tokens| &text[tokens[0].span]).collect();
    let mut vocabulary = Vocabulary::new(text, &lists, &heads, &mut ast.errors);
    for tokens in &statements.rules {
        rule::read(text, tokens, &mut vocabulary, &mut unbound, &mut ast);
    }
    if ast.rules.is_empty() && !tokens.is_empty() {
        return Err(Unreadable::only_declarations(ast.errors.iter().min_by_key(|error| error.span)));
    }
    choose_start(text, &unbound.starts, &heads, &mut ast);
    ast.extras.declared_tokens = vocabulary.finish(&mut unbound);
    ast.extras.bind = Some(Box::new(|reading, terminals| unbound.bind(reading, terminals)));
    Ok(ast)
}

/// Sets the start rule. Without `%start` it is the first rule, whatever that reaches.
fn choose_start<'t>(text: &'t str, starts: &[Span], heads: &FxHashSet<&str>, ast: &mut Ast<'t>) {
    let (known, unknown): (Vec<Span>, _) = starts.iter().partition(|&&span| heads.contains(&text[span]));
    for span in unknown {
        ast.errors.push(SyntaxError::new(span, format!("the start {} has no rule", quoted(&text[span]))));
    }
    let first = known.first().map(|&span| &text[span]);
    ast.start = first.map(Into::into).or_else(|| Some(ast.rules.first()?.name.clone()));
    if let Some((first, &span)) = first.zip(known.iter().find(|&&span| Some(&text[span]) != first)) {
        let (other, statement) = (&text[span], format!("of several starts, {} is analysed", quoted(first)));
        let otherwise = format!("Start at {}", quoted(other));
        ast.assumptions.push(Assumption::new(statement, span, otherwise, format!("start={other}")));
    }
}
