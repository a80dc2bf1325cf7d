//! The registry of notations.

use bnf_ls_syntax::Notation;

#[test]
fn each_name_and_extension_belongs_to_one_notation() {
    for (index, notation) in Notation::ALL.iter().enumerate() {
        assert!(!notation.name().is_empty() && !Notation::ALL[..index].contains(notation), "{notation:?}");
    }
    let extensions = Notation::all_extensions();
    assert!(extensions.windows(2).all(|pair| pair[0] < pair[1]), "{extensions:?}");
}

#[test]
fn a_language_id_gives_the_usual_extension() {
    let extension = |id| Notation::from_language_id(id).map(|notation| notation.extensions[0]);
    assert_eq!(
        ["antlr4", "bison", "ebnf", "bnf"].map(extension),
        [Some("g4"), Some("y"), Some("ebnf"), None]
    );
}
