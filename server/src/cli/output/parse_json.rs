//! Converts the result of a parse to JSON. A tree is a flat list, since few readers take JSON that nests deeply.

use bnf_ls_analysis::parsing::{ParseNode, ParseNodeKind, ParseTree, Parsed};
use bnf_ls_render::{Position, SourceFile};
use serde::{Serialize, Serializer};

#[derive(Serialize)]
pub struct JsonParse<'p> {
    accepted: bool,
    ambiguous: bool,
    trees: Vec<JsonTree<'p>>,
    error: Option<JsonError<'p>>,
    notes: &'p [String],
}

#[derive(Serialize)]
struct JsonTree<'p> {
    #[serde(serialize_with = "nodes")]
    nodes: &'p ParseTree,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    derivation: Vec<JsonStep<'p>>,
}

/// A rule, or a token with its text.
#[derive(Serialize)]
struct JsonNode<'p> {
    #[serde(skip_serializing_if = "Option::is_none")]
    rule: Option<&'p str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    token: Option<&'p str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    text: Option<&'p str>,
    parent: Option<usize>,
    start: usize,
    end: usize,
}

#[derive(Serialize)]
struct JsonStep<'p> {
    rule: &'p str,
    symbols: &'p [String],
    form: &'p str,
}

#[derive(Serialize)]
struct JsonError<'p> {
    message: &'p str,
    #[serde(flatten)]
    position: Position,
    offset: usize,
    found: Option<&'p str>,
    found_types: &'p [String],
    expected: &'p [String],
}

impl<'p> JsonParse<'p> {
    pub fn new(parsed: &'p Parsed, input: SourceFile<'p>) -> Self {
        let error = parsed.rejection.as_ref().map(|rejection| JsonError {
            message: &rejection.message,
            position: input.position(rejection.span.start),
            offset: rejection.span.start,
            found: Some(&input.text[rejection.span]).filter(|found| !found.is_empty()),
            found_types: &rejection.found_types,
            expected: &rejection.expected,
        });
        let trees = Vec::from_iter(parsed.trees.iter().map(tree));
        Self { accepted: error.is_none(), ambiguous: trees.len() > 1, trees, error, notes: &parsed.notes }
    }
}

fn tree(tree: &ParseTree) -> JsonTree<'_> {
    let steps = tree.derivation.iter().map(|step| JsonStep {
        rule: step.rule.strip_prefix('<').and_then(|name| name.strip_suffix('>')).unwrap_or(&step.rule),
        symbols: &step.symbols,
        form: &step.form,
    });
    JsonTree { nodes: tree, derivation: steps.collect() }
}

/// Converts each node only as it is written, since a tree may have millions.
fn nodes<S: Serializer>(tree: &ParseTree, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(tree.nodes().map(node))
}

fn node(node: ParseNode<'_>) -> JsonNode<'_> {
    let (rule, token, text) = match node.kind {
        ParseNodeKind::Rule { name } => (Some(name), None, None),
        ParseNodeKind::Token { text, .. } => (None, Some(node.symbol), Some(text)),
    };
    JsonNode { rule, token, text, parent: node.parent, start: node.span.start, end: node.span.end }
}
