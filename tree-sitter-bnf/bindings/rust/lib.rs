//! Tree-sitter grammars for BNF and its relatives.
//!
//! ```
//! let mut parser = tree_sitter::Parser::new();
//! parser.set_language(&tree_sitter_bnf::LANGUAGE.into()).unwrap();
//! let tree = parser.parse("S → aSb | ε", None).unwrap();
//! assert_eq!(tree.root_node().child(0).unwrap().kind(), "rule");
//! ```

use tree_sitter_language::LanguageFn;

unsafe extern "C" {
    fn tree_sitter_bnf() -> *const ();
    fn tree_sitter_abnf() -> *const ();
    fn tree_sitter_antlr() -> *const ();
    fn tree_sitter_yacc() -> *const ();
}

/// Textbook notation, BNF, EBNF, W3C EBNF and GBNF.
pub const LANGUAGE: LanguageFn = unsafe { LanguageFn::from_raw(tree_sitter_bnf) };

/// The highlight query for [`LANGUAGE`].
pub const HIGHLIGHTS_QUERY: &str = include_str!("../../bnf/queries/highlights.scm");

/// ABNF, as in RFC 5234 and RFC 7405.
pub const ABNF_LANGUAGE: LanguageFn = unsafe { LanguageFn::from_raw(tree_sitter_abnf) };

/// The highlight query for [`ABNF_LANGUAGE`].
pub const ABNF_HIGHLIGHTS_QUERY: &str = include_str!("../../abnf/queries/highlights.scm");

/// ANTLR 4.
pub const ANTLR_LANGUAGE: LanguageFn = unsafe { LanguageFn::from_raw(tree_sitter_antlr) };

/// The highlight query for [`ANTLR_LANGUAGE`].
pub const ANTLR_HIGHLIGHTS_QUERY: &str = include_str!("../../antlr/queries/highlights.scm");

/// Bison, POSIX yacc and goyacc.
pub const YACC_LANGUAGE: LanguageFn = unsafe { LanguageFn::from_raw(tree_sitter_yacc) };

/// The highlight query for [`YACC_LANGUAGE`].
pub const YACC_HIGHLIGHTS_QUERY: &str = include_str!("../../yacc/queries/highlights.scm");

#[cfg(test)]
mod tests {
    #[test]
    fn highlight_queries_fit_their_grammars() {
        highlights_comments(super::LANGUAGE, super::HIGHLIGHTS_QUERY);
        highlights_comments(super::ABNF_LANGUAGE, super::ABNF_HIGHLIGHTS_QUERY);
        highlights_comments(super::ANTLR_LANGUAGE, super::ANTLR_HIGHLIGHTS_QUERY);
        highlights_comments(super::YACC_LANGUAGE, super::YACC_HIGHLIGHTS_QUERY);
    }

    fn highlights_comments(language: super::LanguageFn, query: &str) {
        let query = tree_sitter::Query::new(&language.into(), query).unwrap();
        assert!(query.capture_names().contains(&"comment"));
    }
}
