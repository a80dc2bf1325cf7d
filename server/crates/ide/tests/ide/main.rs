//! The features, on tiny texts and on seeded random ones.

mod antlr;
mod assists;
mod cascade;
mod completion;
mod corpus;
mod dangling_else;
mod diagnostics;
mod directives;
mod document_symbols;
mod ebnf;
mod explanations;
mod fix;
mod harness;
mod hover;
mod lr_conflicts;
mod make_ll1;
mod navigation;
mod parsing;
mod pitfalls;
mod properties;
mod recognise;
mod refactorings;
mod reference;
mod rename;
mod settings;
mod yacc;
