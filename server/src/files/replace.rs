//! Replaces a file's content in one step, so that a failure or a crash leaves the old content whole.

use std::fs::{self, File, Metadata};
use std::io::{self, Write};
use std::path::Path;

/// Replaces a regular file. A symbolic link stays, and the file behind it changes.
pub fn replace(path: &Path, content: &[u8]) -> io::Result<()> {
    let path = fs::canonicalize(path)?;
    let old = fs::metadata(&path)?;
    // A rename asks only for the folder's permission, and would replace a device or a pipe too.
    if !old.is_file() {
        return Err(io::Error::other("it is not a regular file"));
    }
    if old.permissions().readonly() {
        return Err(io::Error::other("it is read-only"));
    }
    let mut new = tempfile::Builder::new().prefix(".bnf-ls").tempfile_in(path.parent().unwrap_or(&path))?;
    new.write_all(content)?;
    keep_owner(new.as_file(), &old);
    new.as_file().set_permissions(old.permissions())?;
    new.as_file().sync_all()?;
    new.persist(&path)?;
    Ok(())
}

pub fn create(path: &Path, content: &[u8]) -> io::Result<()> {
    File::create_new(path)?.write_all(content).inspect_err(|_| _ = fs::remove_file(path))
}

/// Returns whether the path names an open stream, as `/dev/stdout` does. A shell may have redirected that to a regular
/// file, and would go on writing to the old one if it were replaced.
pub fn is_descriptor(path: &Path) -> bool {
    ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc/self/fd"].iter().any(|stream| path.starts_with(stream))
}

/// Writes to a stream after what it holds. A reader that has left is no error.
pub fn write_through(path: &Path, content: &[u8]) -> io::Result<()> {
    // Opening them anew would fail for a socket, and would not move the shell's place in a file.
    let mut stream: Box<dyn Write> = match path.to_str() {
        Some("/dev/stdout") => Box::new(io::stdout()),
        Some("/dev/stderr") => Box::new(io::stderr()),
        _ => Box::new(File::options().append(true).open(path)?),
    };
    match stream.write_all(content).and_then(|()| stream.flush()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        outcome => outcome,
    }
}

/// Copies the owner where that is allowed. Only root may give a file away; for others it becomes their own.
#[cfg(unix)]
fn keep_owner(new: &File, old: &Metadata) {
    use std::os::unix::fs::{MetadataExt, fchown};

    _ = fchown(new, Some(old.uid()), Some(old.gid())).or_else(|_| fchown(new, None, Some(old.gid())));
}

#[cfg(not(unix))]
fn keep_owner(_: &File, _: &Metadata) {}
