//! Renaming keeps each rule's sentences, and no place in any text upsets the editor's features.

use bnf_ls_grammar::testing::{RandomGrammar, Shape};
use bnf_ls_ide::Folder;
use bnf_ls_syntax::{Span, apply_edits};
use bnf_ls_testing::texts::Sample;
use bnf_ls_testing::writings::{WRITINGS, said};
use fastrand::Rng;

use crate::harness::analyse;

fn renamed(text: &str, old: &str, new: &str) -> String {
    let analysis = analyse(text);
    let head = analysis.symbols().into_iter().find(|symbol| symbol.name == old).expect(old).name_span;
    let changes =
        Folder(vec![("", &analysis)]).rename(head.start, new).unwrap_or_else(|why| panic!("{why}\n{text}"));
    apply_edits(text, &changes[0].1)
}

#[test]
fn in_every_writing_it_is_the_obvious_replacement() {
    for (writing, seed) in WRITINGS.iter().flat_map(|writing| (0..20).map(move |seed| (writing, seed))) {
        let text = writing.text(&RandomGrammar::new(seed, writing.shape), seed);
        if text.contains("list") {
            assert_eq!(renamed(&text, "list", "many"), text.replace("list", "many"));
        }
    }
}

#[test]
fn glued_symbols_keep_their_sentences_under_any_name() {
    let samples = (0..240).map(Sample::new).filter(|sample| sample.spelling.rules[0] == "S");
    let mut count = 0;
    for sample in samples {
        let is_symbol = |it: char| "STUVabc".contains(it);
        let letters: Vec<char> = sample.text.chars().collect();
        let parts_symbols =
            |at: usize| letters[at] == ' ' && is_symbol(letters[at - 1]) && is_symbol(letters[at + 1]);
        let glued: String =
            (0..letters.len()).filter(|&at| !parts_symbols(at)).map(|at| letters[at]).collect();
        for new in ["X", "S'", "Top", "top_rule"] {
            let (text, mut expected) = (renamed(&glued, "S", new), said(&glued, 4));
            let language = expected.remove("S").unwrap();
            expected.insert(new.to_owned(), language);
            assert_eq!(said(&text, 4), expected, "{glued}\n{text}");
            let mut words = text.split(|it: char| !it.is_alphanumeric() && it != '_');
            assert!(new.len() < 3 || words.all(|word| word == new || !word.contains(new)), "{text}");
            count += usize::from(glued != sample.text);
        }
    }
    assert!(count > 120, "only {count} were glued");
}

#[test]
fn every_feature_answers_at_every_place_of_a_damaged_text() {
    let hosts = [
        "%{ int é; %}\n%token A \"a\"\n%%\ns : s[x] A { $s = $<t>x + $[A]; '\\'' } | %empty ;\n%%\nint é;",
        "grammar G; tokens { T } /** é */ s : x=A ~T { $A.text } | ; A : 'é' -> type(T) ;",
        "# bnf-ls: start=<é b> token é /x/\n# bnf-ls: token é /x/\n<é b>′ ::= é \"é\" <é b>′ | ε",
    ];
    let mut random = Rng::with_seed(7);
    let writings = WRITINGS.iter().map(|writing| writing.text(&RandomGrammar::new(1, Shape::PLAIN), 1));
    for text in writings.chain(hosts.map(str::to_owned)).cycle().take(27) {
        let mut letters: Vec<char> = text.chars().take(150).collect();
        for _ in 0..random.usize(..4) {
            letters.remove(random.usize(..letters.len()));
        }
        let text = String::from_iter(letters);
        let (analysis, whole) = (analyse(&text), Span::new(0, text.len()));
        let is_in_text = |span: Span| text.get(span.start..span.end).is_some();
        let tokens = analysis.semantic_tokens();
        assert!(tokens.windows(2).all(|pair| pair[0].0.end <= pair[1].0.start), "{text}");
        assert!(
            tokens.iter().all(|it| is_in_text(it.0)) && analysis.folds().iter().all(|it| is_in_text(it.span))
        );
        assert!(analysis.symbols().iter().all(|it| it.span.contains(it.name_span)), "{text}");
        assert!(analysis.inlay_hints(whole).iter().all(|&(at, _)| text.is_char_boundary(at)));
        for at in (0..=text.len()).filter(|&at| text.is_char_boundary(at)) {
            let folder = Folder(vec![("", &analysis)]);
            assert!(analysis.selections(at).windows(2).all(|pair| pair[1].contains(pair[0])), "{text}");
            assert!(
                analysis.completions(at).is_none_or(|it| it.span.touches(Span::empty(at))),
                "{at} {text}"
            );
            assert!(analysis.hover(at).is_none_or(|hover| is_in_text(hover.span)));
            assert!(folder.places(at).iter().all(|place| is_in_text(place.span)));
            for (_, edits) in folder.rename(at, "new").unwrap_or_default() {
                assert!(edits.windows(2).all(|pair| pair[0].span.end <= pair[1].span.start), "{text}");
            }
        }
    }
}
