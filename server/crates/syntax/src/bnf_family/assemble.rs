//! Joins the cached readings of the sections into one AST.

use bnf_ls_grammar::RuleKind;

use super::epsilon::{self, Evidence};
use super::rule::Remarks;
use super::score::{File, Sign};
use super::search::Verdict;
use super::sections::Sections;
use crate::base::ast::{Ast, AstRule};
use crate::base::{Attachment, Choice, Dialect, SyntaxError, Unreadable};
use crate::notations::bnf::BNF;
use crate::notations::textbook::TEXTBOOK;
use crate::text::Span;

pub(super) fn assemble<'t>(
    text: &'t str,
    sections: &mut Sections,
    file: &File,
    verdict: &Verdict,
    dialect: Dialect,
) -> Result<Ast<'t>, Unreadable> {
    let (choices, tally) = (dialect.choices, &verdict.tally);
    // A file that never uses a bar, or often repeats a head, means its repeats.
    let means_repeats = dialect.notation == TEXTBOOK
        || dialect.notation == BNF
            && ((file.heads - file.names) * 4 >= file.names.max(8) || tally[Sign::RuleWithBar] == 0);
    let mut ast = Ast::new(dialect, Vec::new());
    ast.start = ast.dialect.notation.start_rule.map(Into::into);
    ast.rules.reserve(sections.len());
    let mut doubtful = Vec::new();
    for index in 0..sections.len() {
        let (start, head) = (sections.start(index), sections.head(index));
        let content = sections.content(index, &choices)?;
        ast.comments.extend(content.comments.iter().map(|comment| comment.shifted(start)));
        if let Some(remarks) = &content.remarks {
            add_remarks(&mut ast, text, remarks, start);
        }
        let Some((head, rule)) = head.zip(content.rule.as_ref()) else { continue };
        let name = match ast.rules.last() {
            Some(last) if !head.is_named() => last.name.clone(),
            _ => head.name(text),
        };
        doubtful.extend(rule.has_doubtful_word.then_some(ast.rules.len()));
        ast.rules.push(AstRule {
            name,
            kind: RuleKind::Syntactic,
            span: Span::new(start, start + rule.end),
            head: head.span,
            operator: head.operator,
            terminator: rule.terminator.map(|terminator| terminator.shifted(start)),
            is_incremental: means_repeats || !head.is_named(),
            branches: rule.branches.placed_at(start),
        });
    }
    let options = &file.conventions.options;
    epsilon::mark_the_end(&mut ast.rules, &doubtful);
    ast.dialect.doubtful_epsilon = match &options.epsilon {
        Some(word) => (!word.is_empty()).then(|| word.clone()),
        None => {
            let evidence = Evidence::new(tally, ast.dialect.quoting, file.conventions.style);
            epsilon::resolve(
                &mut ast.rules,
                &doubtful,
                &sections.vocabulary.names(),
                evidence,
                &mut ast.assumptions,
            )
        }
    };
    // A file may quote most of its terminals and still read best as one that does not.
    let quotes_most =
        options.value(Choice::Quoting).is_none() && tally[Sign::QuotedRule] > tally[Sign::BarePunctuation];
    let (quotes, epsilon) = (ast.dialect.quoting || quotes_most, ast.dialect.doubtful_epsilon.as_deref());
    ast.unquoted.retain(|&mark| quotes && &text[mark] != "$" && Some(&text[mark]) != epsilon);
    Ok(ast)
}

fn add_remarks(ast: &mut Ast, text: &str, remarks: &Remarks, start: usize) {
    let errors =
        remarks.errors.iter().map(|error| SyntaxError { span: error.span.shifted(start), ..error.clone() });
    ast.errors.extend(errors);
    ast.skipped.extend(remarks.skipped.iter().map(|line| line.shifted(start)));
    ast.unquoted.extend(remarks.bare_marks.iter().map(|mark| mark.shifted(start)));
    let attachments = remarks.attachments.iter().map(|&it| Attachment { span: it.span.shifted(start), ..it });
    ast.extras.attachments.extend(attachments);
    if let Some(span) = remarks.pattern {
        ast.note_pattern(text, span.shifted(start));
    }
}
