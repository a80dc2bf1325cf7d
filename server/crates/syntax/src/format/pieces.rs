//! Cuts a definition into the pieces between which blanks may change. What the model does not explain stays whole.

use bnf_ls_grammar::{Node, NodeId, RuleId};

use crate::base::{AttachmentKind, Definition, Reading};
use crate::text::Span;
use crate::text::characters::{fold, is_blank, is_line_break, is_space};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Head,
    Operator,
    Symbol,
    Bar,
    Comma,
    /// The brackets of a group. Both variants hold the opening character.
    Open(char),
    Close(char),
    /// `*`, `+` or `?`.
    Postfix,
    /// An action or a predicate.
    Code,
    /// ANTLR's `# Label` or `-> skip`.
    Ending,
    Terminator,
    Comment,
    Other,
}

#[derive(Clone, Copy)]
pub(super) struct Cut {
    pub span: Span,
    pub role: Role,
    /// How many groups are open around it. Brackets lie outside their own.
    pub depth: usize,
    /// Whether it starts an item of a sequence, and the piece before it ends one.
    pub follows_item: bool,
}

struct Cutter<'r> {
    reading: &'r Reading,
    cuts: Vec<Cut>,
    at: usize,
    depth: usize,
    comments: &'r [Span],
}

/// Splits a definition into pieces, including the comments that follow on its last line.
pub(super) fn cut(reading: &Reading, rule: RuleId, definition: &Definition) -> Vec<Cut> {
    let at = definition.span.start;
    let comments = &reading.comments[reading.comments.partition_point(|comment| comment.start < at)..];
    let mut cutter = Cutter { reading, cuts: Vec::new(), at, depth: 0, comments };
    cutter.take(definition.head, Role::Head);
    cutter.take(definition.operator, Role::Operator);
    for &alternative in &reading.grammar.alternatives(rule)[definition.alternatives.clone()] {
        cutter.node(alternative);
    }
    if let Some(terminator) = definition.terminator {
        cutter.take(terminator, Role::Terminator);
    }
    cutter.fill(definition.span.end);
    while let Some(comment) = cutter.next_comment().filter(|comment| comment.start == cutter.past(is_blank)) {
        cutter.push(comment, Role::Comment);
    }
    promote_empty_remarks(reading.text(), &mut cutter.cuts);
    cutter.cuts
}

/// Marks a comment such as `/* empty */` as a symbol, so that it is laid out as its alternative.
fn promote_empty_remarks(text: &str, cuts: &mut [Cut]) {
    for index in 1..cuts.len() {
        let (remark, next) = (&text[cuts[index].span], cuts.get(index + 1).map(|next| next.role));
        if cuts[index].role == Role::Comment
            && remark.starts_with("/*")
            && !remark.contains(is_line_break)
            && matches!(cuts[index - 1].role, Role::Operator | Role::Bar)
            && matches!(next, None | Some(Role::Bar | Role::Terminator | Role::Code))
        {
            cuts[index].role = Role::Symbol;
        }
    }
}

impl Cutter<'_> {
    fn node(&mut self, node: NodeId) {
        let (reading, span) = (self.reading, self.reading.span(node));
        let children = reading.grammar.children(node);
        if children.first().is_some_and(|&first| reading.is_implied(first)) {
            return self.shorthand(node);
        }
        match reading.grammar.node(node) {
            Node::Sequence if children.is_empty() && reading.attachments_in(span).is_empty() => {
                self.take(span, Role::Symbol);
            }
            Node::Sequence => self.sequence(span, children),
            // Such a group is a mid-rule action, which stays whole.
            Node::Choice if reading.notation.has_mid_rule_actions => self.fill(span.end),
            Node::Choice => self.group(span, children),
            Node::Repeat(_) => {
                self.fill(span.start);
                children.iter().for_each(|&child| self.node(child));
                let marks = self.cuts.len();
                self.fill(span.end);
                for mark in &mut self.cuts[marks..] {
                    if reading.text()[mark.span].chars().all(|c| "*+?".contains(c)) {
                        mark.role = Role::Postfix;
                    }
                }
            }
            _ => self.take(span, Role::Symbol),
        }
    }

    /// Cuts a list into its count and its element. Any other shorthand stays whole.
    fn shorthand(&mut self, node: NodeId) {
        let (reading, span) = (self.reading, self.reading.span(node));
        let first_child = |&node: &NodeId| reading.grammar.children(node).first().copied();
        match std::iter::successors(first_child(&node), first_child).find(|&it| !reading.is_implied(it)) {
            Some(element) => {
                self.fill(span.start);
                self.node(element);
                self.fill(span.end);
            }
            None => self.take(span, Role::Symbol),
        }
    }

    fn sequence(&mut self, span: Span, items: &[NodeId]) {
        self.fill(span.start);
        for (index, &item) in items.iter().enumerate() {
            let before = self.cuts.len();
            self.fill(self.reading.span(item).start);
            let first = self.cuts.len();
            self.node(item);
            let is_label = |cut: &Cut| self.reading.text()[cut.span].ends_with('=');
            let is_labelled =
                self.reading.notation.has_prefix_labels && self.cuts[before..first].iter().all(is_label);
            if let Some(cut) = self.cuts.get_mut(before) {
                cut.follows_item = index > 0 && (first == before || is_labelled);
            }
        }
        self.fill(span.end);
    }

    fn group(&mut self, span: Span, alternatives: &[NodeId]) {
        let mut ends = self.reading.text()[span].chars();
        let (Some(open), Some(close)) = (ends.next(), ends.next_back()) else {
            return self.take(span, Role::Symbol);
        };
        let opener = fold(open);
        // The brackets `(/ /)` and `(: :)` must not be split.
        let has_digraphs = ["(/", "(:"].iter().any(|digraph| self.reading.text()[span].starts_with(digraph));
        if has_digraphs || !matches!((opener, fold(close)), ('(', ')') | ('[', ']') | ('{', '}')) {
            return self.take(span, Role::Symbol);
        }
        self.take(Span::new(span.start, span.start + open.len_utf8()), Role::Open(opener));
        self.depth += 1;
        alternatives.iter().for_each(|&alternative| self.node(alternative));
        let closer = Span::new(span.end - close.len_utf8(), span.end);
        self.fill(closer.start);
        self.depth -= 1;
        self.take(closer, Role::Close(opener));
    }

    fn take(&mut self, span: Span, role: Role) {
        self.fill(span.start);
        if !span.is_empty() && span.start >= self.at {
            self.push(span, role);
        }
    }

    /// Adds pieces for the text before `end` that has no node: bars, commas, comments and attachments.
    fn fill(&mut self, end: usize) {
        let text = self.reading.text();
        while self.at < end && self.past(is_space) < end {
            let start = self.past(is_space);
            let comment = self.next_comment();
            let attachment = self.reading.attachments_in(Span::new(start, text.len())).first();
            let first = text[start..].chars().next().unwrap_or(' ');
            let mark = Span::new(start, start + first.len_utf8());
            let has_slash_bars = self.reading.notation.bar == "/" || self.reading.dialect.slash_is_bar;
            match (comment, attachment, fold(first)) {
                (Some(comment), _, _) if comment.start == start => self.push(comment, Role::Comment),
                (_, Some(attachment), first) if attachment.span.start == start => {
                    let role = match attachment.kind {
                        AttachmentKind::Action | AttachmentKind::Predicate => Role::Code,
                        AttachmentKind::Command => Role::Ending,
                        AttachmentKind::Label if first == '#' => Role::Ending,
                        _ => Role::Other,
                    };
                    self.push(attachment.span, role);
                }
                (_, _, '|') => self.push(mark, Role::Bar),
                (_, _, '/' | '!') if has_slash_bars => self.push(mark, Role::Bar),
                (_, _, ',') => self.push(mark, Role::Comma),
                _ => {
                    let known = comment.into_iter().chain(attachment.map(|attachment| attachment.span));
                    let rest = &text[start..known.fold(end, |end, next| end.min(next.start)).max(mark.end)];
                    let line = rest.split(is_line_break).next().unwrap_or(rest);
                    self.push(Span::new(start, start + line.trim_end_matches(is_space).len()), Role::Other);
                }
            }
        }
    }

    fn past(&self, is_skipped: fn(char) -> bool) -> usize {
        let text = self.reading.text();
        text.len() - text[self.at..].trim_start_matches(is_skipped).len()
    }

    fn next_comment(&mut self) -> Option<Span> {
        while self.comments.first().is_some_and(|comment| comment.start < self.at) {
            self.comments = &self.comments[1..];
        }
        self.comments.first().copied()
    }

    fn push(&mut self, span: Span, role: Role) {
        self.cuts.push(Cut { span, role, depth: self.depth, follows_item: false });
        self.at = span.end;
    }
}
