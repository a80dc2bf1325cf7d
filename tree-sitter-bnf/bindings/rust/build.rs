//! Compiles the generated parser and the scanner of each grammar.

const GRAMMARS: &[&str] = &["bnf", "abnf", "antlr", "yacc"];

fn main() {
    println!("cargo:rerun-if-changed=common");
    for grammar in GRAMMARS {
        let source = std::path::Path::new(grammar).join("src");
        println!("cargo:rerun-if-changed={}", source.display());
        cc::Build::new()
            .std("c11")
            .include(&source)
            .flag_if_supported("-utf-8")
            // The generated lexer reads nothing where the scanner cuts every token.
            .flag_if_supported("-Wno-unused-but-set-variable")
            .files([source.join("parser.c"), source.join("scanner.c")])
            .compile(&format!("tree-sitter-{grammar}"));
    }
}
