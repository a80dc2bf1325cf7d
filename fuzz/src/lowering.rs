//! Any text is read in any notation, and every question about its model has an answer that points into the text.

use bnf_ls_analysis::parsing::{self, ParseOptions};
use bnf_ls_analysis::{Config, ParserClass, Target, sets, tables};
use bnf_ls_ide::{FileAnalysis, Folder};
use bnf_ls_render::report::{self, ReportKind};
use bnf_ls_syntax::{Notation, Source};
use fastrand::Rng;

use crate::{assert_within, choices, some_span};

pub fn lowering(input: &[u8]) {
    let (Ok(text), mut random) = (str::from_utf8(input), choices(input)) else { return };
    let mut config = Config::default();
    config.flags.dialect.notation = random.choice(Notation::ALL).copied().filter(|_| random.bool());
    config.flags.target = random.choice(Target::ALL).copied().filter(|_| random.bool());
    let file = FileAnalysis::new(&Source::new(text), &config);
    _ = file.analysis().map(sets::sets);
    for _ in 0..3 {
        at_a_place(&file, &mut random);
    }
    let symbols = file.symbols().into_iter().flat_map(|symbol| [symbol.span, symbol.name_span]);
    assert_within(text, symbols.chain(file.semantic_tokens().into_iter().map(|(span, _)| span)));
    _ = (file.folds(), file.lens_so_far(), file.comment_marks());
    // Searches are slow, so most inputs go without.
    let diagnostics = if random.u8(..8) == 0 { file.diagnostics() } else { file.diagnostics_so_far() };
    for diagnostic in diagnostics {
        assert_within(text, diagnostic.related.iter().map(|related| related.span).chain([diagnostic.span]));
    }
    one_command(&file, &mut random);
}

fn at_a_place(file: &FileAnalysis, random: &mut Rng) {
    let (text, folder) = (file.text(), Folder(vec![("grammar", file)]));
    let span = some_span(text, random);
    if let Some(hover) = file.hover(span.start) {
        assert_within(text, [hover.span]);
        _ = (hover.markdown(), hover.plain());
    }
    assert_within(text, file.selections(span.start));
    assert_within(text, folder.places(span.start).into_iter().map(|place| place.span));
    _ = (file.completions(span.start), file.inlay_hints(span), folder.rule_at(span.start));
}

fn one_command(file: &FileAnalysis, random: &mut Rng) {
    let (text, grammar, go_on) = (file.text(), file.analysis(), &|| false);
    let class = ParserClass::ALL[random.usize(..ParserClass::ALL.len())];
    let words = [(); 2].map(|()| &text[some_span(text, random)]);
    match random.u8(..24) {
        0 => _ = report::report(file, "grammar", ReportKind::Standalone, go_on),
        1 => _ = grammar.map(|it| it.shortest_sentences(3)),
        2 => _ = grammar.map(|it| it.random_sentences(2, 1, 5)),
        3 => _ = report::trial(file, &words.join(" "), random.bool(), Some(class), go_on),
        4..8 => _ = grammar.map(|it| tables::table(it, class, go_on)),
        8..12 => _ = grammar.map(|it| parsing::parse(it, &words.join(" "), ParseOptions::default(), go_on)),
        12..16 => _ = grammar.map(bnf_ls_codegen::python_parser),
        16..20 => _ = grammar.map(|it| (sets::steps(it), tables::item_automaton(it))),
        _ => _ = grammar.map(|it| sets::why(it, words[0], words[1])),
    }
}
