//! The table of unsupported notations. One that shares the signature of a notation we read is in that one's folder.

use crate::base::{Sign, Unsupported};

/// Shows that a `/` is no ordered choice.
const NO_PEG: &str = concat!(
    // Only ABNF has `%x41`, `=/` and counts such as `1*`.
    r"%[xdb][0-9A-Fa-f]|=/ | \d+\*[\w(]",
    // Bars separate the alternatives.
    r"|^ *\| |^[\w-]+ *=[^{\r\n]* \| ",
    // Slashes enclose a regular expression.
    r"|[ =]/[^\s/]+/( |;|$)",
);

/// Shows ABNF or EBNF by something other than `/`: a value, a count, a list, a core rule, a bar, or a mark of ISO 14977.
const ABNF_OR_EBNF: &str = r#"%[xdbsi]|=/|[ =(\[\d][*#][\w("\[<]|\b(ALPHA|DIGIT|W?SP|CRLF)\b|[|;,]|\. *$"#;

/// A rule with `=` has a choice with `/`.
const SLASH_CHOICE: &str = r#"^ *(/ |([\w-]+ *)?= ?[^{\r\n]*[\w"')\]*+?] */ *[\w"'(\[])"#;

pub(in crate::read) const NOTATIONS: &[Unsupported] = &[
    Unsupported {
        name: "a REx grammar",
        extensions: &[],
        // The divider alone is read. These are REx's end of input, contexts, lookaheads, preferences and delimiters.
        signs: &[
            Sign::new("<?TOKENS?>", r"^ *<\?TOKENS\?> *$").beside(r"\$|\w\^|&|<<|>>|\\\\|==\s*\[|\w\?\s*::=")
        ],
    },
    Unsupported {
        name: "a TatSu grammar",
        extensions: &["tatsu"],
        signs: &[
            Sign::new("@@", r"^ *@@\w+ *::"),
            // `@+:item` makes a list of the items the rule's result, and `name:/…/` names a pattern.
            Sign::new("@+:", r"[ ({\[]@\+:[\w(]"),
            Sign::new("@:", r"[ ({\[]@:[\w(]").twice(),
            Sign::new(":/", r"^ *(\w+ *)?[=|].* \w+:/").twice(),
            Sign::new(":(/", r"^ *(\w+ *)?[=|].* \w+:\(/").twice(),
        ],
    },
    Unsupported {
        name: "a Lemon grammar",
        extensions: &["lemon"],
        signs: &[
            Sign::new("%", r"^ *%(token_type|token_prefix|syntax_error|extra_argument|start_symbol)\b"),
            Sign::new(")", r"^ *\w+\(\w+\) *::="),
        ],
    },
    Unsupported {
        name: "a Lark grammar",
        extensions: &["lark"],
        signs: &[
            Sign::new("%i", r"^ *%(import|ignore) "),
            Sign::new("?", r"^ *\?\w+ *:").twice(),
            Sign::new("?", r"^ *\?\w+ *:").beside(r"^\??start *:"),
        ],
    },
    Unsupported {
        name: "a Grammar-Kit grammar",
        extensions: &[],
        signs: &[
            Sign::new("parserClass", r#"^ *parserClass *= *""#),
            Sign::new("psiPackage", r#"^ *psiPackage *= *""#),
            Sign::new("private ", r"^ *private \w+ *::="),
            Sign::new("external ", r"^ *external \w+ *::="),
        ],
    },
    Unsupported {
        name: "a BNFC grammar",
        extensions: &[],
        // A label stands before each head: `EAdd. Exp ::=`. Digits there would be the rule's number.
        signs: &[Sign::new(". ", r"^ *[A-Z_]\w* *\. +\w+ *::=").twice()],
    },
    Unsupported {
        name: "a GOLD Parser grammar with `!* *!` comments",
        extensions: &[],
        // The rest of GOLD reads as BNF. Its files set parameters, as in `"Start Symbol" = <Program>`.
        signs: &[Sign::new("!*", r"(^| )!\*").beside(r#"^\W*"x+" *= *<"#)],
    },
    Unsupported {
        name: "a CUP grammar",
        extensions: &["cup"],
        signs: &[
            Sign::new("terminal", r"^ *non ?terminal [^;:=]*;").beside("::="),
            Sign::new("{:", r"\{: *RESULT *="),
        ],
    },
    Unsupported {
        name: "a LALRPOP grammar",
        extensions: &["lalrpop"],
        signs: &[Sign::new("grammar", r"^grammar *(<.*>|\(.*\))* *;")],
    },
    Unsupported {
        name: "a JavaCC grammar",
        extensions: &["jj", "jjt"],
        signs: &[Sign::new("PARSER_BEGIN", r"^ *PARSER_BEGIN *\(")],
    },
    Unsupported {
        name: "a gocc grammar",
        extensions: &[],
        signs: &[
            Sign::new("<<", r"<<.*\$\d.*>>").twice(),
            // It skips the tokens that are named `!name`, and builds tokens from parts that are named `_name`.
            Sign::new("!", r"^ *![a-z]\w* *:").beside(r"^ *_[a-z]\w* *:|<<.*\$\d.*>>"),
        ],
    },
    Unsupported {
        name: "a nearley grammar",
        extensions: &["ne"],
        signs: &[
            Sign::new("@", r#"^@(\{%|builtin "|lexer \w|preprocessor \w)"#),
            Sign::new("):*", r"\):\*( |$)").twice(),
            Sign::new("{%", r"\{% *(id *%\}|function *\(|\(.*\) *=>|\w+ *=>)"),
        ],
    },
    Unsupported {
        name: "a pegen grammar (a PEG)",
        extensions: &[],
        signs: &[
            Sign::new("@", r#"^@(class +\w|(subheader|header|trailer) *['"])"#),
            // A head has a type, and the items have names: `sum[expr_ty]: a=sum '+' b=term`.
            Sign::new("]", r"^\w+\[.*\]( *\(memo\))?:").twice().beside(r" \w+=[\w(\['].* \{"),
        ],
    },
    Unsupported {
        name: "a pest grammar (a PEG)",
        extensions: &["pest"],
        signs: &[
            Sign::new("{", r"^ *\w+ *= *[_@$!]\{").twice(),
            // Braces enclose each body, and `~` joins a sequence.
            Sign::new("~", r#"^ *\w+ *= *[_@$!]?\{[^{}]*[\w")*+?] *~\s*[\w"(!&]"#).twice(),
        ],
    },
    Unsupported {
        name: "a Peggy grammar (a PEG)",
        extensions: &["pegjs", "peggy"],
        signs: &[
            // An action returns a value from labelled items: `= left:term { return left; }`.
            Sign::new("return", r"\{\s*return\b")
                .beside(r#"^ *(\w+ *)?[=/].*\b\w+:[\w("\[$]"#)
                .unless("<-|←"),
            // A rule has a name for messages: `space "whitespace" =`.
            Sign::new("\"", r#"^\w+ +"x+"\s*="#).twice(),
        ],
    },
    Unsupported {
        name: "a parsing expression grammar (PEG)",
        extensions: &["peg", "leg"],
        signs: &[
            // A class has a postfix mark, or `_` stands for white space. Neither is ABNF.
            Sign::new("/", SLASH_CHOICE).beside(r"\[[^\] \r\n]*\w-\w[^\] \r\n]*\][+*]|^_\s*=").unless(NO_PEG),
            // Two classes or postfix marks are no slip, where `/` is all that speaks for ABNF.
            Sign::new("/", r#"\[\w-\w(\w-\w)*\]|[a-z")\]][*+?]([ /)]|$)"#)
                .twice()
                .beside(r#"^ *([\w-]+ *)?=.*(" */|/ *")"#)
                .unless(ABNF_OR_EBNF),
        ],
    },
    by_extension("an Ohm grammar (a PEG)", &["ohm"]),
    by_extension("a Treetop grammar (a PEG)", &["treetop"]),
    by_extension("an Xtext grammar", &["xtext"]),
    by_extension("a Langium grammar", &["langium"]),
    by_extension("a SableCC grammar", &["sablecc"]),
    by_extension("a Coco/R grammar", &["atg"]),
    by_extension("a yecc grammar", &["yrl"]),
    by_extension("an FsYacc grammar", &["fsy"]),
];

const fn by_extension(name: &'static str, extensions: &'static [&'static str]) -> Unsupported {
    Unsupported { name, extensions, signs: &[] }
}
