//! The theory of context-free grammars: the model, its sets, its faults and its rewrites.
//!
//! Start at [`Grammar`] and [`Sets`]. [`ll`], [`explain`] and [`rewrite`] work on the model's expression trees. [`lr`],
//! [`counterexample`], [`earley`], [`ambiguity`] and [`sentences`] work on the plain productions of [`bnf`].
//!
//! This crate is internal to `bnf-ls` and has no stable interface. It knows nothing of text, notations or I/O.

mod alphabet;
pub mod ambiguity;
mod block_vec;
pub mod bnf;
mod budget;
mod builder;
mod char_set;
pub mod counterexample;
pub mod cycles;
pub mod dangling_else;
pub mod duplicates;
pub mod earley;
mod edge;
pub mod explain;
pub mod graph;
mod id;
mod id_set;
mod input;
pub mod left_recursion;
pub mod leftmost;
pub mod ll;
pub mod lr;
mod model;
mod precedence;
pub mod rewrite;
pub mod sentences;
mod sets;
mod shape;
mod shortest;
pub mod table_driven;
#[cfg(any(test, feature = "testing"))]
pub mod testing;
pub mod usefulness;

pub use alphabet::{Alphabet, AtomSet};
pub use block_vec::BlockVec;
pub use budget::{Budget, Exhausted, Stop};
pub use builder::GrammarBuilder;
pub use char_set::CharSet;
pub use id::{Atom, Id, IdVec, NodeId, RuleId, TerminalId};
pub use id_set::{IdSet, Union};
pub use input::Input;
pub use model::{Count, Grammar, Node, RuleKind, Terminal};
pub use precedence::{Associativity, Level, Precedence};
pub use sets::{Sets, TokenSet};
pub use shortest::Shortest;
