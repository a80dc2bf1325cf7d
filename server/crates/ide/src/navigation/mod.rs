//! Definitions, references, calls and renaming, over the files that share their names.

mod calls;
mod rename;

use bnf_ls_analysis::{Analysis, directives};
use bnf_ls_grammar::RuleKind;
use bnf_ls_syntax::{Named, Occurrence, Role, Span};

pub use self::calls::Call;
pub use self::rename::RenameError;
use crate::FileAnalysis;

/// The file that a question is about, and after it the files beside it, each with its file name.
pub struct Folder<'a>(pub Vec<(&'a str, &'a FileAnalysis)>);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    /// Its index in the [`Folder`].
    pub file: usize,
    pub span: Span,
    pub is_definition: bool,
}

/// The files that one name of the first file reaches.
struct Scope {
    /// Those that write it, each with what it is there.
    writers: Vec<(usize, Named)>,
    /// Those, and all that read one of them in.
    readers: Vec<usize>,
}

impl FileAnalysis {
    /// Whether a question about a name needs the files beside this one that have its extension.
    pub fn shares_names(&self) -> bool {
        self.notation().is_some_and(|notation| notation.shares_names_across_files)
    }
}

impl Folder<'_> {
    /// Every place that writes the symbol at the offset, by file and in order.
    pub fn places(&self, offset: usize) -> Vec<Place> {
        let Some(symbol) = self.symbol_at(offset) else { return Vec::new() };
        let in_file = |(file, named): (usize, Named)| {
            let own =
                self.analysis(file).into_iter().flat_map(move |analysis| occurrences_of(analysis, named));
            own.map(move |it| Place { file, span: it.span, is_definition: it.role == Role::Definition })
        };
        self.scope(symbol.named).writers.into_iter().flat_map(in_file).collect()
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

    /// A name is one throughout a grammar and all that it reads in. So two parsers share their lexer's tokens,
    /// but not their own rules.
    fn scope(&self, named: Named) -> Scope {
        let mut scope = Scope { writers: vec![(0, named)], readers: vec![0] };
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
        let writers_under = |root: usize| -> Vec<(usize, Named)> {
            let linked =
                self.analysis(root).into_iter().flat_map(|analysis| &analysis.reading.lexicon.linked);
            let files = linked.filter(|it| is_token || !it.only_tokens);
            let files = files.filter_map(|it| self.0.iter().position(|(name, _)| *name == it.name));
            files.chain([root]).filter_map(written).collect()
        };
        let mut roots: Vec<_> = (0..self.0.len()).map(|root| (root, writers_under(root))).collect();
        while let Some(next) =
            roots.iter().position(|(_, under)| under.iter().any(|it| scope.writers.contains(it)))
        {
            let (root, under) = roots.swap_remove(next);
            scope.readers.extend(under.iter().map(|&(file, _)| file).chain([root]));
            scope.writers.extend(under);
        }
        scope.writers.sort_unstable();
        scope.writers.dedup();
        scope.readers.sort_unstable();
        scope.readers.dedup();
        scope
    }

    fn analysis(&self, file: usize) -> Option<&Analysis> {
        self.0.get(file)?.1.analysis()
    }
}

/// In order, with those in directives.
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
