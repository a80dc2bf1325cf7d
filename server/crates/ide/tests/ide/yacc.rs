//! What is reported, shown and rewritten in a Yacc file.

use bnf_ls_ide::{AssistKind, fix};
use bnf_ls_syntax::{Source, Span};

use crate::harness::{analyse, analyse_with, applied, at_cursor, codes, config};

const CALCULATOR: &str = "%{ int depth; %}\n%token <int> NUM 300 \"number\"\n%type <int> e\n%left '+' '-'\n%right NEG\n%%\n\
    s : %empty | s { depth++; } e ';' { show($3); } | s error ';' ;\n\
    e : e '+' e { $$ = $1 + $3; } | '-' e %prec NEG { $$ = -$2; } | \"number\" ;\n%%\nint main() { a: return 0; }\n";

/// Returns the text after `fix` for an LL(1) parser, or the reasons for which it is left.
fn fixed(text: &str) -> String {
    let fixed = fix(&Source::new(text), &config("target=ll1"));
    if fixed.applied.is_empty() { fixed.refusals.join("\n") } else { fixed.text }
}

fn hover(place: &str, marked: &str) -> Option<String> {
    let (analysis, cursor) = at_cursor(&CALCULATOR.replacen(place, marked, 1));
    analysis.hover(cursor).map(|hover| hover.plain())
}

#[test]
fn a_sound_file_is_quiet_and_an_undeclared_name_is_an_error() {
    assert_eq!(codes(&analyse(CALCULATOR)), [""; 0]);
    assert_eq!(codes(&analyse("%start a b\n%%\na : 'a' ;\nb : 'b' ;\na : 'c' ;")), [""; 0]);
    let analysis = analyse("%%\ns : NUM ;");
    assert_eq!(codes(&analysis), ["undefined-rule"]);
    assert_eq!(analysis.diagnostics()[0].message, "`NUM` has no rule and is not declared as a token");
}

#[test]
fn hover_tells_of_tokens_and_leaves_code_alone() {
    let number = "\"number\": token\nDeclared as: <int> NUM 300 \"number\"\nUsed in: e";
    assert_eq!(hover("NUM", "N‸UM").unwrap(), number);
    assert_eq!(hover("| \"number", "| \"num‸ber").unwrap(), number);
    assert_eq!(
        hover("%prec NEG", "%prec N‸EG").unwrap(),
        "NEG: token, right-associative\nDeclared as: NEG\nBinds tighter than: '+' '-'\nOn one level: NEG\nUsed in: e"
    );
    assert!(hover("{ depth++", "‸{ depth++").unwrap().starts_with("{…}: mid-rule action"));
    assert!(hover("s :", "‸s :").unwrap().contains("s {…} e ';'"));
    assert_eq!(hover("show", "sh‸ow"), None);
}

#[test]
fn rewrites_print_yacc() {
    assert_eq!(
        fixed("%%\nl : l 'x' | 'y' ;\n%%\nint i;"),
        "%%\nl : 'y' l_tail ;\nl_tail : 'x' l_tail | %empty ;\n%%\nint i;"
    );
    assert!(!fixed("%{\npackage main\n%}\n%%\nl : l 'x' | 'y' ;").contains("%empty"));
}

#[test]
fn rewrites_that_could_change_the_parser_are_refused() {
    for (text, reason) in [
        ("%%\nl : l 'x' { f(); } | 'y' ;", "the action `{ f(); }`"),
        ("%%\nl : l { f(); } 'x' | 'y' ;", "the action `{ f(); }`"),
        ("%%\nl : l[a] 'x' | 'y' ;", "the label `[a]`"),
        ("%left 'x'\n%%\nl : l 'x' | 'y' ;", "the precedence of `'x'`"),
        ("%type <i> l\n%%\nl : l 'x' | 'y' ;", "`$$ = $1`"),
        ("%%\nl : l m | 'y' ;\nm : 'x' { f($<i>0); } ;", "from outside its rule"),
    ] {
        assert!(fixed(text).contains(reason), "{text}\n{}", fixed(text));
    }
}

#[test]
fn no_assist_touches_host_code() {
    let text = CALCULATOR.replace("%%\nint", "u : v 'a' | v 'b' | w ;\nv : v 'c' | 'd' | 'd' ;\n%%\nint");
    let code = [
        "%{ int depth; %}",
        "{ depth++; }",
        "{ show($3); }",
        "{ $$ = $1 + $3; }",
        "%%\nint main() { a: return 0; }\n",
    ];
    let analysis = analyse_with("target=ll1", &text);
    let mut seen = std::collections::BTreeSet::new();
    for at in 0..text.len() {
        for assist in analysis.assists(Span::empty(at), AssistKind::ALL) {
            if assist.disabled.is_none()
                && seen.insert(assist.title.clone())
                && analysis.resolve(&assist.id).is_ok()
            {
                let after = applied(&analysis, &assist);
                assert!(
                    code.iter().all(|code| after.matches(code).count() == 1),
                    "{}\n{after}",
                    assist.title
                );
                assert!(!codes(&analyse(&after)).contains(&"syntax-error"), "{}\n{after}", assist.title);
            }
        }
    }
    assert!(seen.len() > 5, "{seen:?}");
}
