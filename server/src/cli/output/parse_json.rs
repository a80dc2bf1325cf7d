//! Converts the result of a parse to JSON. A tree is a flat list, since few readers take JSON that nests deeply.

use bnf_ls_analysis::parsing::{ParseNode, ParseNodeKind, ParseTree, Parsed};
use bnf_ls_render::{Position, SourceFile};
use serde::Serialize;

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
    nodes: Vec<JsonNode<'p>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    derivation: Vec<JsonStep<'p>>,
}

#[derive(Serialize)]
struct JsonNode<'p> {
    #[serde(flatten)]
    label: JsonLabel<'p>,
    parent: Option<usize>,
    start: usize,
    end: usize,
}

#[derive(Serialize)]
#[serde(untagged)]
enum JsonLabel<'p> {
    Rule { rule: &'p str },
    Token { token: &'p str, text: &'p str },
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
    JsonTree { nodes: tree.nodes.iter().map(node).collect(), derivation: steps.collect() }
}

fn node(node: &ParseNode) -> JsonNode<'_> {
    let label = match &node.kind {
        ParseNodeKind::Rule { name, .. } => JsonLabel::Rule { rule: name },
        ParseNodeKind::Token { text, .. } => JsonLabel::Token { token: &node.symbol, text },
    };
    JsonNode { label, parent: node.parent, start: node.span.start, end: node.span.end }
}
