//! Default patterns for terminals with conventional names, such as `number`. docs/parsing.md lists them.

use rustc_hash::FxHashMap;

use super::Pattern;

const DEFAULT_PATTERNS: &[(&[&str], &str)] = &[
    (
        &["number", "num", "numeral", "numberliteral", "numberlit", "numlit", "numericliteral"],
        r"[0-9]+(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?",
    ),
    (
        &[
            "integer",
            "int",
            "intlit",
            "intliteral",
            "integerliteral",
            "intconst",
            "integerconstant",
            "intconstant",
            "unsignedinteger",
            "digits",
        ],
        "[0-9]+",
    ),
    (
        &[
            "float",
            "real",
            "floatlit",
            "floatliteral",
            "floatconst",
            "floatconstant",
            "floatingconstant",
            "realliteral",
            "realconstant",
        ],
        r"[0-9]+\.[0-9]+(?:[eE][+-]?[0-9]+)?",
    ),
    (&["hexnumber", "hexlit", "hexliteral"], "0[xX][0-9A-Fa-f]+"),
    (&["id", "ident", "identifier", "name", "variable", "varname"], "[A-Za-z_][A-Za-z0-9_]*"),
    (
        &[
            "string",
            "str",
            "stringlit",
            "stringliteral",
            "strlit",
            "stringconst",
            "stringconstant",
            "quotedstring",
        ],
        r#""(?:[^"\\\n]|\\.)*""#,
    ),
    (
        &["charlit", "charliteral", "characterliteral", "charconst", "charconstant", "characterconstant"],
        r"'(?:[^'\\\n]|\\.)'",
    ),
    (&["digit"], "[0-9]"),
    (&["hexdigit"], "[0-9A-Fa-f]"),
    (&["letter"], "[A-Za-z]"),
];

/// Names that are keywords, with no default pattern, in a grammar that has two of them: `type → int | float`.
const TYPE_NAMES: &[&str] =
    &["int", "integer", "float", "real", "string", "char", "bool", "boolean", "void", "double"];

pub(super) struct Defaults {
    has_types: bool,
    compiled: FxHashMap<&'static str, Option<Pattern>>,
}

impl Defaults {
    pub fn new<'n>(names: impl Iterator<Item = &'n String>) -> Self {
        let types = names.filter(|name| TYPE_NAMES.contains(&name.as_str())).count();
        Self { has_types: types > 1, compiled: FxHashMap::default() }
    }

    pub fn of(&mut self, name: &str) -> Option<Pattern> {
        let source = source_of(name).filter(|_| !(self.has_types && TYPE_NAMES.contains(&name)))?;
        self.compiled.entry(source).or_insert_with(|| Pattern::new(source).ok()).clone()
    }

    /// Returns whether an alias says what a token is, rather than how it is written.
    pub fn is_description(alias: &str) -> bool {
        alias.contains(' ') || source_of(alias).is_some() && !matches!(alias, "int" | "float")
    }
}

pub(super) fn is_type(name: &str) -> bool {
    TYPE_NAMES.contains(&name)
}

pub(super) fn source_of(name: &str) -> Option<&'static str> {
    let plain = name.to_lowercase().replace(['_', '-', ' '], "");
    DEFAULT_PATTERNS.iter().find(|(names, _)| names.contains(&plain.as_str())).map(|&(_, source)| source)
}
