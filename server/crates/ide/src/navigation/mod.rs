//! Finds definitions, references and calls, and renames, across the files that share their names.

mod calls;
mod rename;

use bnf_ls_analysis::{Analysis, directives};
use bnf_ls_grammar::RuleKind;
use bnf_ls_syntax::{Named, Occurrence, Role, Span};

pub use self::calls::Call;
pub use self::rename::RenameError;
use crate::FileAnalysis;

/// Holds the file that a request is about, followed by the other files of its folder, each with its file name.
pub struct Folder<'a>(pub Vec<(&'a str, &'a FileAnalysis)>);

/// One place that defines or uses a symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    /// The file's index in the [`Folder`].
    pub file: usize,
    pub span: Span,
    pub is_definition: bool,
}

/// Lists the files in which one name of the first file means the same symbol.
struct Scope {
    /// The files that contain the name, each with the rule or terminal that it is there.
    occurs_in: Vec<(usize, Named)>,
    /// Those files, and all that import one of them.
    visible_in: Vec<usize>,
}

impl FileAnalysis {
    /// Returns whether a request about a name needs the other files of the folder that have this one's extension.
    pub fn shares_names(&self) -> bool {
        self.notation().is_some_and(|notation| notation.shares_names_across_files)
    }
}

impl Folder<'_> {
    /// Returns every place that names the symbol at the offset, by file and in order.
    pub fn places(&self, offset: usize) -> Vec<Place> {
        let Some(symbol) = self.symbol_at(offset) else { return Vec::new() };
        let in_file = |(file, named): (usize, Named)| {
            let own =
                self.analysis(file).into_iter().flat_map(move |analysis| occurrences_of(analysis, named));
            own.map(move |it| Place { file, span: it.span, is_definition: it.role == Role::Definition })
        };
        self.scope(symbol.named).occurs_in.into_iter().flat_map(in_file).collect()
    }

    fn symbol_at(&self, offset: usize) -> Option<Occurrence> {
        let reading = &self.analysis(0)?.reading;
        let in_directive = || {
            directives::names::occurrences(reading)
                .into_iter()
                .find(|it| it.span.touches(Span::empty(offset)))
        };
        let here = reading.occurrence_at(offset);
        // In `(expr)`, a cursor at the end of the name is meant for it, not for the bracket.
        let before = reading.occurrence_at(offset.saturating_sub(1)).filter(|it| it.span.end == offset);
        let has_name = |it: &Occurrence| reading.name_of(it.named).is_some();
        here.filter(has_name).or(before.filter(has_name)).or(here).or_else(in_directive)
    }

    /// Finds the scope of a name. A name is one symbol throughout a grammar and all that it imports, so two parsers
    /// share their lexer's tokens, but not their own rules.
    fn scope(&self, named: Named) -> Scope {
        let mut scope = Scope { occurs_in: vec![(0, named)], visible_in: vec![0] };
        let Some((own, name)) = self.analysis(0).and_then(|own| Some((own, own.reading.name_of(named)?)))
        else {
            return scope;
        };
        let is_token = !matches!(named, Named::Rule(rule) if own.grammar().kind(rule) == RuleKind::Syntactic);
        let written = |file| {
            let analysis = self.analysis(file)?;
            let named = analysis.reading.named(name)?;
            analysis.reading.occurrences().iter().any(|it| it.named == named).then_some((file, named))
        };
        let occurrences_under = |root: usize| -> Vec<(usize, Named)> {
            let linked =
                self.analysis(root).into_iter().flat_map(|analysis| &analysis.reading.lexicon.linked);
            let files = linked.filter(|it| is_token || !it.only_tokens);
            let files = files.filter_map(|it| self.0.iter().position(|(name, _)| *name == it.name));
            files.chain([root]).filter_map(written).collect()
        };
        let mut roots: Vec<_> = (0..self.0.len()).map(|root| (root, occurrences_under(root))).collect();
        while let Some(next) =
            roots.iter().position(|(_, under)| under.iter().any(|it| scope.occurs_in.contains(it)))
        {
            let (root, under) = roots.swap_remove(next);
            scope.visible_in.extend(under.iter().map(|&(file, _)| file).chain([root]));
            scope.occurs_in.extend(under);
        }
        scope.occurs_in.sort_unstable();
        scope.occurs_in.dedup();
        scope.visible_in.sort_unstable();
        scope.visible_in.dedup();
        scope
    }

    fn analysis(&self, file: usize) -> Option<&Analysis> {
        self.0.get(file)?.1.analysis()
    }
}

/// Returns the occurrences of a symbol in order, including those in directives.
fn occurrences_of(analysis: &Analysis, named: Named) -> Vec<Occurrence> {
    let all = analysis
        .reading
        .occurrences()
        .iter()
        .copied()
        .chain(directives::names::occurrences(&analysis.reading));
    let mut found: Vec<_> = all.filter(|it| it.named == named).collect();
    found.sort_by_key(|it| it.span);
    found
}
