//! Compiles the generated parser and the scanner of each grammar.

const GRAMMARS: &[&str] = &["bnf", "abnf", "antlr"];

fn main() {
    println!("cargo:rerun-if-changed=common");
    for grammar in GRAMMARS {
        let source = std::path::Path::new(grammar).join("src");
        println!("cargo:rerun-if-changed={}", source.display());
        cc::Build::new()
            .std("c11")
            .include(&source)
            .flag_if_supported("-utf-8")
            .files([source.join("parser.c"), source.join("scanner.c")])
            .compile(&format!("tree-sitter-{grammar}"));
    }
}
