//! Runs each target on the seeds, and on the inputs with which the fuzzer once found a fault.

use std::path::{Path, PathBuf};
use std::{fs, io};

fn inputs(folder: &str) -> io::Result<Vec<PathBuf>> {
    fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder))?.map(|entry| Ok(entry?.path())).collect()
}

fn replay(name: &str, target: fn(&[u8])) {
    let found = inputs(&format!("found/{name}")).unwrap_or_default();
    for path in inputs("seeds").expect("the seeds").into_iter().chain(found) {
        println!("{}", path.display());
        target(&fs::read(path).expect("an input"));
    }
}

macro_rules! replay {
    ($($target:ident),*) => {$(
        #[test]
        fn $target() {
            replay(stringify!($target), bnf_ls_fuzz::$target);
        }
    )*};
}

replay!(scanners, detection, lowering, rewrites, frames);

/// An offset that takes a character for one byte shows only where a wider one stands.
#[test]
fn any_character_of_a_seed_may_be_wide() {
    for path in inputs("seeds").expect("the seeds") {
        let seed = fs::read_to_string(path).expect("a seed");
        for (at, old) in seed.char_indices() {
            for wide in ["語", "→", "\u{a0}"] {
                bnf_ls_fuzz::detection([&seed[..at], wide, &seed[at + old.len_utf8()..]].concat().as_bytes());
            }
        }
    }
}
