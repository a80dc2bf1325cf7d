//! Shows what a user sees as text. In a test's grammar, `‸` is the cursor.

use std::fmt::Write;

use bnf_ls_analysis::parsing::{self, ParseOptions, Parsed};
use bnf_ls_analysis::sets::{self, GrammarSets};
use bnf_ls_analysis::{Config, LimitError};
use bnf_ls_grammar::Stop;
use bnf_ls_ide::{Assist, AssistKind, AssistName, FileAnalysis, Fixed, Folder};
use bnf_ls_syntax::{Siblings, Source, Span, apply_edits};
pub use bnf_ls_testing::config;
use serde_json::json;

pub fn analyse(text: &str) -> FileAnalysis {
    analyse_with("", text)
}

pub fn analyse_with(settings: &str, text: &str) -> FileAnalysis {
    FileAnalysis::new(&Source::new(text), &config(settings))
}

pub fn fixed(text: &str) -> Fixed {
    bnf_ls_ide::fix(&Source::new(text), &Config::default())
}

pub fn at_cursor(marked: &str) -> (FileAnalysis, usize) {
    (analyse(&marked.replace('‸', "")), marked.find('‸').expect("a cursor"))
}

/// What tests ask of the grammar in a file.
pub trait GrammarQueries {
    fn sets(&self) -> Option<GrammarSets>;
    fn parse(&self, input: &str, options: ParseOptions, stop: Stop) -> Result<Parsed, LimitError>;
}

impl GrammarQueries for FileAnalysis {
    fn sets(&self) -> Option<GrammarSets> {
        Some(sets::sets(self.analysis()?).expect("small sets"))
    }

    fn parse(&self, input: &str, options: ParseOptions, stop: Stop) -> Result<Parsed, LimitError> {
        parsing::parse(self.analysis().expect("a grammar"), input, options, stop)
    }
}

/// Returns the assist's name, such as `left-factor`.
pub fn name_of(assist: &Assist) -> String {
    json!(assist.id.name).as_str().expect("a name").to_owned()
}

pub fn codes(analysis: &FileAnalysis) -> Vec<&'static str> {
    analysis.diagnostics().iter().map(|diagnostic| diagnostic.code.name()).collect()
}

/// Shows each diagnostic with its own place marked `^`, and related places `-`.
pub fn diagnostics(text: &str) -> String {
    let mut shown = String::new();
    for diagnostic in analyse(text).diagnostics() {
        _ = writeln!(
            shown,
            "{}[{}]: {}",
            diagnostic.severity.name(),
            diagnostic.code.name(),
            diagnostic.message
        );
        let own = (diagnostic.span, "^", diagnostic.label.as_deref().unwrap_or_default());
        let related = diagnostic.related.iter().map(|related| (related.span, "-", related.message.as_str()));
        shown += &underlined(text, std::iter::once(own).chain(related).collect());
        shown
            .extend(diagnostic.ambiguity.iter().flat_map(|it| &it.trees).map(|it| format!("  tree: {it}\n")));
        shown.extend(diagnostic.help.iter().map(|help| format!("  help: {help}\n")));
    }
    shown
}

pub fn hover(marked: &str) -> String {
    let (analysis, cursor) = at_cursor(marked);
    let Some(hover) = analysis.hover(cursor) else { return "no hover".to_owned() };
    underlined(analysis.text(), vec![(hover.span, "^", "")]) + &hover.plain()
}

/// Shows each rewrite at the cursor, with the text that it gives or the reason that it is disabled.
pub fn assists(marked: &str) -> String {
    let (analysis, cursor) = at_cursor(marked);
    let show = |assist: &Assist| shown(&analysis, assist);
    analysis
        .assists(Span::empty(cursor), AssistKind::ALL)
        .iter()
        .filter(|assist| is_rewrite(assist))
        .map(show)
        .collect()
}

fn shown(analysis: &FileAnalysis, assist: &Assist) -> String {
    match &assist.disabled {
        Some(reason) => format!("{} (disabled: {reason})\n", assist.title),
        None => format!("{}\n{}", assist.title, indented(&applied(analysis, assist))),
    }
}

/// Returns whether the assist fixes one finding by a rewrite, rather than by a directive or a refactoring.
pub fn is_rewrite(assist: &Assist) -> bool {
    !matches!(
        assist.id.name,
        AssistName::Allow
            | AssistName::Set
            | AssistName::DeclareToken
            | AssistName::SwitchToken
            | AssistName::MakeLl1
    ) && !is_refactoring(assist)
        && !is_normal_form(assist)
}

/// Returns whether the assist brings the whole grammar into a normal form.
pub fn is_normal_form(assist: &Assist) -> bool {
    use AssistName::{RemoveEmptyRules, RemoveUnitRules, RemoveUselessSymbols, ToChomskyNormalForm};
    matches!(assist.id.name, RemoveEmptyRules | RemoveUnitRules | RemoveUselessSymbols | ToChomskyNormalForm)
}

/// Returns whether the assist depends on what is under the cursor.
pub fn is_refactoring(assist: &Assist) -> bool {
    let names = [
        "define-",
        "remove-unreachable-",
        "merge-",
        "extract-",
        "inline-",
        "recursion-",
        "to-plain-",
        "add-fresh-",
    ];
    names.iter().any(|name| name_of(assist).starts_with(name))
}

/// Returns the text after the first assist at the cursor.
pub fn after_assist(marked: &str) -> String {
    let (analysis, cursor) = at_cursor(marked);
    applied(&analysis, analysis.assists(Span::empty(cursor), AssistKind::ALL).first().expect("an assist"))
}

/// Returns the text after an assist. Its id travels as JSON, as it does through an editor.
pub fn applied(analysis: &FileAnalysis, assist: &Assist) -> String {
    let id = serde_json::from_value(json!(assist.id)).expect("an id survives as JSON");
    let edits = analysis.resolve(&id).unwrap_or_else(|reason| panic!("{reason}\n{}", analysis.text()));
    apply_edits(analysis.text(), &edits)
}

fn indented(text: &str) -> String {
    text.lines().map(|line| format!("  {line}\n")).collect()
}

pub fn underlined(text: &str, mut marks: Vec<(Span, &str, &str)>) -> String {
    marks.sort_by_key(|&(span, ..)| span);
    let mut shown = String::new();
    let mut last_line = None;
    for (span, mark, label) in marks {
        let start = text[..span.start].rfind('\n').map_or(0, |end| end + 1);
        if last_line.replace(start) != Some(start) {
            _ = writeln!(shown, "{}", text[start..].lines().next().unwrap_or_default());
        }
        let (column, width) = (text[start..span.start].chars().count(), text[span].chars().count());
        _ = writeln!(shown, "{}", format!("{:column$}{} {label}", "", mark.repeat(width.max(1))).trim_end());
    }
    indented(&shown)
}

/// Like [`assists`], for the actions whose id starts with `name`.
pub fn assists_named(name: &str, marked: &str) -> String {
    let (analysis, cursor) = at_cursor(marked);
    let all = analysis.assists(Span::empty(cursor), AssistKind::ALL);
    all.iter().filter(|it| name_of(it).starts_with(name)).map(|it| shown(&analysis, it)).collect()
}

/// Analyses the files of one folder, which can import each other. The first holds the cursor.
pub fn folder(files: &[(&'static str, &str)]) -> (Vec<(&'static str, FileAnalysis)>, usize) {
    let texts: Vec<_> = files.iter().map(|&(name, text)| (name, text.replace('‸', ""))).collect();
    let analyse = |(name, text): &(&'static str, String)| {
        let texts = texts.clone();
        let find = move |wanted: &str| texts.iter().find(|it| it.0 == wanted).map(|it| Source::new(&it.1));
        let extension = name.split_once('.').map(|(_, extension)| extension.to_owned());
        (
            *name,
            FileAnalysis::new(
                &Source::new(text),
                &Config { siblings: Siblings::new(find), extension, ..Config::default() },
            ),
        )
    };
    (texts.iter().map(analyse).collect(), files[0].1.find('‸').expect("a cursor"))
}

pub fn borrowed<'a>(files: &'a [(&'static str, FileAnalysis)]) -> Folder<'a> {
    Folder(files.iter().map(|(name, analysis)| (*name, analysis)).collect())
}
