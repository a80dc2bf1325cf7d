//! Finds, reads and replaces grammar files and `bnf-ls.toml`, for both the server and the command line.

mod encoding;
mod failure;
pub mod project;
mod replace;
mod walk;

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use bnf_ls_syntax::{MAX_FILE_BYTES, Source};

use self::encoding::Undecodable;
pub use self::encoding::{Storage, decode};
pub use self::failure::Failure;
pub use self::walk::grammar_files;

pub fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// Returns what messages call the file.
pub fn name(path: &Path) -> String {
    if is_standard_input(path) { "<stdin>".to_owned() } else { path.to_string_lossy().into_owned() }
}

/// Reads a text to parse. It must be UTF-8 and may hold any character, and a byte-order mark is dropped.
pub fn read_input(path: &Path) -> Result<String, Failure> {
    let text = String::from_utf8(read_within_limit(path)?).map_err(|error| {
        let message = format!("the input is not UTF-8, from byte {}", error.utf8_error().valid_up_to());
        Failure::new(name(path), message)
    })?;
    Ok(text.strip_prefix('\u{feff}').map(str::to_owned).unwrap_or(text))
}

/// Reads a grammar file in whatever encoding it has.
pub fn read(path: &Path) -> Result<(String, Storage), Failure> {
    let failure = |message: &str| Failure::new(name(path), message);
    if !is_standard_input(path) && path.is_dir() {
        return Err(failure("this is a folder; name a grammar file in it"));
    }
    decode(&read_within_limit(path)?).map_err(|undecodable| match undecodable {
        Undecodable::Binary => failure("this is a binary file, not a grammar"),
        Undecodable::Utf32 => failure("UTF-32 is not read; save the file as UTF-8"),
        Undecodable::Damaged { encoding, line } => {
            failure(&format!("line {line} has bytes that are not {encoding}; save the file as UTF-8"))
        }
    })
}

/// Reads the file of this name in the folder of `path`. A pipe or a device is not opened, since it may never answer.
pub fn read_sibling(path: &Path, name: &str) -> Option<Source> {
    let sibling = Some(path.with_file_name(name)).filter(|sibling| sibling.is_file())?;
    Some(Source::new(&read(&sibling).ok()?.0))
}

/// Replaces a grammar file, keeping its encoding. On a failure the file is as it was.
pub fn write(path: &Path, text: &str, storage: Storage) -> Result<(), Failure> {
    let bytes = encode(path, text, storage)?;
    replace::replace(path, &bytes).map_err(|error| Failure::of_io(name(path), "cannot be written", &error))
}

pub fn encode(path: &Path, text: &str, storage: Storage) -> Result<Vec<u8>, Failure> {
    storage.encode(text).map_err(|lacking| {
        let encoding = storage.name();
        let message =
            format!("not changed, because {encoding} has no `{lacking}`; save the file as UTF-8 first");
        Failure::new(name(path), message)
    })
}

/// Makes or replaces a file of results. On a failure an old one is as it was, and no part of a new one is left.
/// A device or a pipe is written to as it is.
pub fn write_output(path: &Path, text: &str) -> Result<(), Failure> {
    let written = match path.metadata() {
        Err(error) if error.kind() == io::ErrorKind::NotFound => replace::create(path, text.as_bytes()),
        Ok(found) if !found.is_dir() && (!found.is_file() || replace::is_descriptor(path)) => {
            replace::write_through(path, text.as_bytes())
        }
        _ => replace::replace(path, text.as_bytes()),
    };
    written.map_err(|error| Failure::of_io(name(path), "cannot be written", &error))
}

fn read_within_limit(path: &Path) -> Result<Vec<u8>, Failure> {
    let bytes =
        read_past_limit(path).map_err(|error| Failure::of_io(name(path), "cannot be read", &error))?;
    if bytes.len() > MAX_FILE_BYTES {
        let message = format!("the file is larger than the limit of {} MiB", MAX_FILE_BYTES >> 20);
        return Err(Failure::too_large(name(path), message));
    }
    Ok(bytes)
}

/// Reads up to one byte past the limit, since a pipe or a device has no size and may have no end.
fn read_past_limit(path: &Path) -> io::Result<Vec<u8>> {
    let stream: Box<dyn Read> =
        if is_standard_input(path) { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
    let mut bytes = Vec::new();
    stream.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}
