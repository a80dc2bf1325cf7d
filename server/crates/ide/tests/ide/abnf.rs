//! The shorthands of ABNF, whose nodes have no text of their own: `#` lists, and core rules that a file adds to.

use bnf_ls_analysis::parsing::ParseOptions;
use bnf_ls_ide::{AssistKind, AssistName};
use bnf_ls_syntax::{Span, apply_edits};
use insta::assert_snapshot;
use rustc_hash::FxHashSet;

use crate::harness::{
    GrammarQueries, analyse, analyse_with, assists_named, at_cursor, borrowed, codes, diagnostics, fixed,
    folder, hover,
};

fn accepted<const N: usize>(text: &str, inputs: [&str; N]) -> [bool; N] {
    let file = analyse(text);
    inputs.map(|input| {
        file.parse(input, ParseOptions::default(), &|| false).expect("within the limit").rejection.is_none()
    })
}

fn renamed(marked: &str, new: &str) -> String {
    let (files, cursor) = folder(&[("test", marked)]);
    match borrowed(&files).rename(cursor, new) {
        Ok(changes) => apply_edits(files[0].1.text(), &changes[0].1),
        Err(reason) => format!("refused: {reason}"),
    }
}

#[test]
fn lists_and_extended_core_rules_accept_what_they_stand_for() {
    let flavours = "flavours = 1#flavour\nflavour = 1*ALPHA";
    assert_eq!(accepted(flavours, ["mint", "mint, lime", "mint\t ,lime,fig"]), [true; 3]);
    assert_eq!(accepted(flavours, ["", "mint lime", "mint,,lime", "mint,", " mint"]), [false; 5]);
    assert_eq!(accepted("a = 2#3DIGIT", ["1", "1,2", "1,2,3", "1,2,3,4"]), [false, true, true, false]);
    assert_eq!(accepted("a = 1*ALPHA\nALPHA =/ \"_\"", ["ab_c", "a-c"]), [true, false]);
    for text in [flavours, "a = 1*ALPHA\nALPHA =/ \"_\""] {
        assert_eq!(codes(&analyse_with("target=ll1", text)), [""; 0], "{text}");
    }
}

#[test]
fn a_fault_in_an_element_is_reported_once() {
    assert_snapshot!(diagnostics("a = 1#( itme / \"x\" / \"x\" ) item\nitem = %x2E"), @r#"
    error[undefined-rule]: `itme` has no rule; did you mean `item`?
      a = 1#( itme / "x" / "x" ) item
              ^^^^ no rule has this name
      item = %x2E
      ---- `item` is defined here
      help: define it, write it as this file writes its terminals, or declare it with `bnf-ls: token NAME`
    warning[duplicate-alternative]: a group in `a` already has the alternative `"x"`
      a = 1#( itme / "x" / "x" ) item
          --------------------------- ambiguous: `"x" %x2E` has two trees; tree 1 takes this alternative
          --------------------------- tree 2 takes this alternative
                     --- first written here
                           ^^^ repeated here
      tree: [a: "x" %x2E]
      tree: the same, by another way through the groups or repetitions
      help: correct it if something else was meant, or let `bnf-ls fix` remove it
    "#);
    let file = analyse_with("target=ll1", "a = 1#( [ \"x\" ] \"x\" *[ \"y\" ] \"z\" )");
    assert_eq!(codes(&file), ["first-plus-overlap", "nullable-repetition"]);
}

#[test]
fn a_message_quotes_the_list_as_it_is_written() {
    let file = analyse_with("target=ll1", "a = 1#b \",\" \"-\"\nb = %x2E / SP \"+\"");
    let messages = Vec::from_iter(file.diagnostics().iter().map(|it| it.message.as_str()));
    assert_snapshot!(messages.join("\n"), @r#"
    on `" "`, `a` could either enter the blanks at a comma of `1#b` (FIRST) or go past it (FOLLOW); 2 tokens of lookahead would decide it
    on `","`, `a` could either enter a further element of `1#b` (FIRST) or go past it (FOLLOW); 2 tokens of lookahead would decide it
    "#);
}

#[test]
fn hover_hints_and_completion_show_only_what_is_written() {
    assert_snapshot!(hover("a = 1‸#b\nb = %x2E"), @r#"
      a = 1#b
          ^^^
    1#b: list, separated by commas, not nullable
    FIRST: %x2E
    FOLLOW: $
    "#);
    assert!(hover("a = 1#‸b\nb = %x2E").contains("      ^\nb"));
    let text = "a = 1#( ALPHA / CRLF )\nALPHA =/ \"_\"\nCRLF =/ \"+\"\nb = ‸";
    let (file, cursor) = at_cursor(text);
    let hinted = file.inlay_hints(Span::new(0, cursor - 4)).into_iter().map(|(at, _)| &text[at - 3..at]);
    assert_eq!(Vec::from_iter(hinted), ["PHA", "RLF", "F )", "\"_\"", "\"+\""]);
    let offered = file.completions(cursor).unwrap().items;
    assert!(offered.iter().all(|item| !item.text.contains(['#', '='])), "{offered:?}");
    let highlighted = file.semantic_tokens().into_iter().map(|(span, _)| &text[span]);
    assert_eq!(Vec::from_iter(highlighted), ["a", "ALPHA", "CRLF", "ALPHA", "\"_\"", "CRLF", "\"+\"", "b"]);
}

#[test]
fn an_element_is_one_reference_and_a_core_rule_keeps_its_name() {
    let text = "a = 1#( b #‸b )\nb = %x2E";
    let (files, cursor) = folder(&[("test", text)]);
    assert_eq!(borrowed(&files).places(cursor).len(), 3);
    assert_eq!(renamed(text, "dot"), "a = 1#( dot #dot )\ndot = %x2E");
    assert_eq!(
        renamed("a = 1*‸ALPHA\nALPHA =/ \"_\"", "letter"),
        "refused: `ALPHA` is a core rule of ABNF, so it cannot be renamed"
    );
}

#[test]
fn formatting_reaches_into_an_element() {
    let text = "a =  1#( b/\"x\"  b )   #b  2#5[ b ]\nb = ALPHA\nALPHA  =/  \"_\"/\"-\"\n";
    let formatted = apply_edits(text, &analyse(text).format(None, &|| false).edits);
    assert_snapshot!(formatted, @r#"
    a = 1#( b / "x" b ) #b 2#5[ b ]
    b = ALPHA
    ALPHA =/ "_" / "-"
    "#);
}

#[test]
fn a_rewrite_of_the_element_keeps_the_list() {
    assert_snapshot!(assists_named("inline", "a = \"<\" 2#5‸b #b\nb = \"x\" DIGIT\n"), @r#"
    Inline `b` here
      a = "<" 2#5("x" DIGIT) #b
      b = "x" DIGIT
    Inline `b` in both places and remove it
      a = "<" 2#5("x" DIGIT) #("x" DIGIT)
    "#);
    assert_snapshot!(assists_named("correct", "a = 1#‸itme\nitem = %x2E\n"), @r#"
    Change `itme` to `item`
      a = 1#item
      item = %x2E
    "#);
    assert_snapshot!(assists_named("remove-dup", "a = 1#(‸\"x\" / \"y\" / \"x\")\n"), @r#"
    Remove the duplicate `"x"`
      a = 1#("x" / "y")
    "#);
    assert_snapshot!(assists_named("to-plain", "a = 1#(‸\"x\" / \"y\")\n"), @r#"
    Write `("x" / "y")` in plain BNF
      a = 1#a-group
      a-group = "x" / "y"
    "#);
    assert_eq!(assists_named("to-plain", "a = 1‸#BIT\n"), "");
    assert_snapshot!(assists_named("left-factor", "; bnf-ls: target=ll1\na = 1#(‸SP CR / SP LF)\n"), @"
    Left-factor `SP` in `a`
      ; bnf-ls: target=ll1
      a = 1#(SP (CR / LF))
    ");
    assert_snapshot!(fixed("; bnf-ls: target=ll1\na = #(\"x\" \"y\" / \"x\" \"z\")\n").text, @r#"
    ; bnf-ls: target=ll1
    a = #("x" ("y" / "z"))
    "#);
}

#[test]
fn an_extended_core_rule_can_be_inlined_but_not_changed() {
    assert_snapshot!(assists_named("inline", "a = 1*‸ALPHA\nALPHA =/ \"_\"\n"), @r#"
    Inline `ALPHA` and remove it
      a = 1*(ALPHA / "_")
    "#);
    assert_snapshot!(assists_named("remove-dup", "a = 1*ALPHA\nALPHA =/ ‸\"_\" / \"_\"\n"), @r#"Remove the duplicate `"_"` (disabled: it would change `ALPHA`, whose first alternative is a core rule of ABNF and is not in this file)"#);
}

#[test]
fn every_assist_at_every_selection_keeps_the_language_or_is_refused() {
    let mut written = 0;
    for text in [
        "a = 1#b \";\" / b \"!\"\nb = %x2E / \"-\" b\n",
        "a = #( a \"+\" / \"x\" ) / 2#3b\nb = [ \"y\" ] \"y\"\n",
        "a = 1#( \"(\" #b \")\" / \"(\" b )\nb = 1*BIT\nBIT =/ \"2\"\n",
        "a = 1#b LWSP / #1b\nb = HEXDIG / DIGIT \"x\"\nDIGIT =/ \"_\"\n",
        "a = 1#b / b WSP\nb = \"x\"\nWSP = \"_\"\nOWS = \"-\"\n",
        "a = CRLF / \"x\"\nCRLF =/ CRLF \"+\" / \"+\" b\nb = #CR\n",
    ] {
        let file = analyse_with("start=a target=ll1", text);
        let mut seen = FxHashSet::default();
        let selections = (0..=text.len()).flat_map(|start| (start..=text.len()).map(move |end| (start, end)));
        for (start, end) in selections.filter(|&(start, end)| !text[start..end].contains('\n')) {
            file.hover(start);
            for assist in file.assists(Span::new(start, end), AssistKind::ALL) {
                let is_rewrite = !matches!(assist.id.name, AssistName::Allow | AssistName::Set);
                if !is_rewrite || assist.disabled.is_some() || !seen.insert((assist.title.clone(), start / 4))
                {
                    continue;
                }
                let Ok(edits) = file.resolve(&assist.id) else { continue };
                let new_text = apply_edits(text, &edits);
                let new = analyse_with("start=a", &new_text);
                let compared = file.analysis().unwrap().compare(new.analysis().unwrap(), 7).unwrap();
                assert_eq!(compared.difference, None, "{}\n{text}\n{new_text}", assist.title);
                written += 1;
            }
        }
    }
    assert!(written > 100, "only {written} rewrites were written");
}
