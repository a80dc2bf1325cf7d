//! The fuzz targets. Each takes any bytes, and panics only on a fault of `bnf-ls`.
//!
//! `scripts/fuzz.sh` wraps them for cargo-fuzz. This package has no binaries, since a second package with any would
//! make `cargo install --git` ask which one is meant.

mod detection;
mod frames;
mod lowering;
mod rewrites;
mod scanners;

use std::hash::BuildHasher;

use bnf_ls_syntax::Span;
pub use detection::detection;
use fastrand::Rng;
pub use frames::frames;
pub use lowering::lowering;
pub use rewrites::rewrites;
pub use scanners::scanners;

/// Seeds the choice of places and settings with the input's hash. The input stays all text, so any grammar is a seed.
fn choices(input: &[u8]) -> Rng {
    Rng::with_seed(rustc_hash::FxBuildHasher.hash_one(input))
}

fn some_span(text: &str, random: &mut Rng) -> Span {
    let edge = |at: usize| (at..text.len()).find(|&at| text.is_char_boundary(at)).unwrap_or(text.len());
    let start = edge(random.usize(..=text.len()));
    Span::new(start, edge(start + random.usize(..12).saturating_sub(4)))
}

fn assert_within(text: &str, spans: impl IntoIterator<Item = Span>) {
    for span in spans {
        assert!(text.get(span.start..span.end).is_some(), "{span:?} is not in {text:?}");
    }
}
