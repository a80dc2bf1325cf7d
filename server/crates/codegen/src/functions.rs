//! Writes one Python function for each rule.

use std::collections::VecDeque;

use bnf_ls_analysis::Analysis;
use bnf_ls_analysis::show::end_last;
use bnf_ls_grammar::{Count, IdVec, Node, NodeId, RuleId, RuleKind, TerminalId, TokenSet, Union};

use crate::text::{Names, comment, string};

/// Python allows 20 nested loops and 100 indents. A group deeper than this gets a function of its own.
const MAX_INDENT_LEVELS: usize = 10;
/// Python compiles `elif` by recursion, so a longer choice becomes a `match` statement, which is flat.
const MAX_ELIF_BRANCHES: usize = 30;
const MAX_LINE_CHARS: usize = 100;

pub(super) struct Functions<'f> {
    analysis: &'f Analysis,
    /// Each terminal's kind, as a Python expression.
    kinds: &'f IdVec<TerminalId, String>,
    names: Names,
    rule_functions: IdVec<RuleId, String>,
    /// The deep groups that are called but not yet written.
    pending_groups: VecDeque<(String, NodeId)>,
    code: String,
    indent: usize,
}

impl<'f> Functions<'f> {
    /// Returns the code, and the name of the start rule's function.
    pub fn write(analysis: &'f Analysis, kinds: &'f IdVec<TerminalId, String>) -> (String, String) {
        let (grammar, mut names) = (analysis.grammar(), Names::default());
        let rule_functions = analysis.reading.rules.values().map(|rule| names.fresh(&rule.name)).collect();
        let mut this = Self {
            analysis,
            kinds,
            names,
            rule_functions,
            pending_groups: VecDeque::new(),
            code: String::new(),
            indent: 0,
        };
        for rule in grammar.rules().filter(|&rule| grammar.kind(rule) == RuleKind::Syntactic) {
            this.rule(rule);
            while let Some((name, node)) = this.pending_groups.pop_front() {
                this.line(&comment(&format!("A deep group in {}", analysis.quote_rule(rule))));
                this.block(&format!("def {name}(p: Parser, tree: Tree) -> None:"), |this| {
                    this.node(node, false)
                });
                this.code += "\n\n";
            }
        }
        (this.code, this.rule_functions[grammar.start()].clone())
    }

    fn rule(&mut self, rule: RuleId) {
        let (grammar, reading) = (self.analysis.grammar(), &self.analysis.reading);
        let head = &reading.rules[rule].spelling;
        let alternatives = Vec::from_iter(grammar.alternatives(rule).iter().map(|&it| reading.show(it)));
        let whole = format!("{head} → {}", alternatives.join(" | "));
        self.block(&format!("def {}(p: Parser) -> Tree:", self.rule_functions[rule]), |this| {
            if whole.chars().count() + "    # ".len() <= MAX_LINE_CHARS {
                this.line(&comment(&whole));
            } else {
                for (index, alternative) in alternatives.iter().enumerate() {
                    let lead = if index == 0 { format!("{head} →") } else { "    |".to_owned() };
                    this.line(&comment(&format!("{lead} {alternative}")));
                }
            }
            this.line(&format!("tree = Tree({})", string(&reading.rules[rule].name)));
            this.node(grammar.body(rule), true);
            this.line("return tree");
        });
        self.code += "\n\n";
    }

    /// Writes the statements that parse a node. `ends_rule` says that nothing of the rule comes after it.
    fn node(&mut self, node: NodeId, ends_rule: bool) {
        let grammar = self.analysis.grammar();
        let children = grammar.children(node);
        match grammar.node(node) {
            Node::Terminal(terminal) => self.line(&format!("tree.add(p.match({}))", self.kinds[terminal])),
            Node::Rule(rule) => self.line(&format!("tree.add({}(p))", self.rule_functions[rule])),
            Node::Choice | Node::Repeat(_) if self.indent >= MAX_INDENT_LEVELS => {
                let rule = &self.analysis.reading.rules[grammar.rule_of(node)];
                let name = self.names.fresh(&format!("{} part", rule.name));
                self.line(&format!("{name}(p, tree)"));
                self.pending_groups.push_back((name, node));
            }
            Node::Choice if children.len() != 1 => self.choice(node, ends_rule),
            Node::Repeat(count) => self.repetition(children[0], count, false),
            _ => {
                for (index, &child) in children.iter().enumerate() {
                    let ends_rule = ends_rule && index + 1 == children.len();
                    match grammar.node(child) {
                        Node::Repeat(count) if ends_rule && index > 0 && count.max.is_none() => {
                            self.repetition(grammar.children(child)[0], count, true);
                        }
                        _ => self.node(child, ends_rule),
                    }
                }
            }
        }
    }

    fn choice(&mut self, choice: NodeId, ends_rule: bool) {
        let Analysis { sets, alphabet, .. } = self.analysis;
        let alternatives = &self.live_alternatives(choice);
        // The alternative that can be empty needs no test, unless it has to win over a later one. So a wrong token is
        // found by the next `match`, which then knows exactly what could have come.
        let default = alternatives.iter().position(|&it| sets.nullable(it)).filter(|&index| {
            let own = alphabet.expand(&sets.first_plus(alternatives[index]));
            let overlaps = |&later: &NodeId| alphabet.expand(&sets.first_plus(later)).intersects(&own);
            !alternatives[index + 1..].iter().any(overlaps)
        });
        let default = default.map(|index| alternatives[index]);
        let tested = Vec::from_iter(alternatives.iter().copied().filter(|&it| Some(it) != default));
        let otherwise = |this: &mut Self| match default {
            Some(default) => this.node(default, ends_rule),
            None => this.line("raise p.error()"),
        };
        if tested.is_empty() {
            return otherwise(self);
        }
        if self.are_single_terminals(alternatives) {
            return self.call("tree.add(p.match(", sets.first(choice), "))");
        }
        let is_flat = tested.len() > MAX_ELIF_BRANCHES;
        if is_flat {
            self.line("match p.token:");
            self.indent += 1;
        }
        for (index, &alternative) in tested.iter().enumerate() {
            let keyword = match index {
                _ if is_flat => "case _ if",
                0 => "if",
                _ => "elif",
            };
            self.call(&format!("{keyword} p.at("), &sets.first_plus(alternative), "):");
            self.indented(|this| this.node(alternative, ends_rule));
        }
        // Without an `else`, a linter would take a tested option for two `if`s that could be one.
        let is_default_empty =
            default.is_some_and(|default| self.analysis.grammar().children(default).is_empty());
        if !is_default_empty || tested.iter().any(|&it| sets.nullable(it)) {
            self.block(if is_flat { "case _:" } else { "else:" }, otherwise);
        }
        self.indent -= usize::from(is_flat);
    }

    /// Drops each alternative whose lookaheads earlier ones all take, except for the first that can be empty.
    fn live_alternatives(&self, choice: NodeId) -> Vec<NodeId> {
        let Analysis { sets, alphabet, .. } = self.analysis;
        let mut live = self.analysis.grammar().children(choice).to_vec();
        let (empty, mut taken) = (live.iter().copied().find(|&it| sets.nullable(it)), Union::default());
        live.retain(|&alternative| {
            let own = alphabet.expand(&sets.first_plus(alternative));
            let is_live = taken.shared_with(&own).len() < own.len();
            taken.add(&own);
            is_live || Some(alternative) == empty
        });
        live
    }

    fn are_single_terminals(&self, alternatives: &[NodeId]) -> bool {
        let grammar = self.analysis.grammar();
        let is_terminal =
            |items: &[NodeId]| matches!(items, [only] if matches!(grammar.node(*only), Node::Terminal(_)));
        alternatives.iter().all(|&alternative| is_terminal(grammar.children(alternative)))
    }

    /// Writes a loop. With `nests_left`, each round takes the tree so far as its first child, as left recursion would.
    fn repetition(&mut self, body: NodeId, count: Count, nests_left: bool) {
        let lookaheads = self.analysis.sets.first_plus(body);
        match count {
            Count { max: Some(0), .. } => return,
            Count { min: 1, max: Some(1) } => return self.node(body, false),
            Count::OPTIONAL if self.analysis.sets.nullable(body) => return self.node(body, false),
            Count::OPTIONAL => self.call("if p.at(", &lookaheads, "):"),
            Count::ANY => self.call("while p.at(", &lookaheads, "):"),
            Count { min, .. } if !count.varies() => self.line(&format!("for _ in range({min}):")),
            Count { min, max } => {
                let max = max.map_or("None".to_owned(), |max| max.to_string());
                self.call(&format!("for _ in p.rounds({min}, {max}, "), &lookaheads, "):");
            }
        }
        self.indented(|this| {
            if nests_left {
                this.line("tree = Tree(tree.rule, [tree])");
            }
            this.node(body, false);
        });
    }

    /// Writes a call whose last arguments are token kinds, wrapped if it does not fit on one line.
    fn call(&mut self, before: &str, tokens: &TokenSet, after: &str) {
        let kinds = Vec::from_iter(end_last(tokens).map(|terminal| self.kinds[terminal].as_str()));
        let whole = format!("{before}{}{after}", kinds.join(", "));
        if self.fits(&whole) {
            return self.line(&whole);
        }
        self.block(before.trim_end(), |this| {
            let mut row = String::new();
            for kind in kinds {
                if !row.is_empty() && !this.fits(&format!("{row}{kind},")) {
                    this.line(std::mem::take(&mut row).trim_end());
                }
                row += &format!("{kind}, ");
            }
            this.line(row.trim_end());
        });
        self.line(after);
    }

    fn fits(&self, line: &str) -> bool {
        4 * self.indent + line.chars().count() <= MAX_LINE_CHARS
    }

    fn block(&mut self, head: &str, body: impl FnOnce(&mut Self)) {
        self.line(head);
        self.indented(body);
    }

    fn indented(&mut self, body: impl FnOnce(&mut Self)) {
        let before = self.code.len();
        self.indent += 1;
        body(self);
        if self.code.len() == before {
            self.line("pass");
        }
        self.indent -= 1;
    }

    fn line(&mut self, text: &str) {
        self.code.extend(std::iter::repeat_n("    ", self.indent).chain([text, "\n"]));
    }
}
