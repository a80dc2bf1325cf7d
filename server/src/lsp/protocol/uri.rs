//! Tells when two URIs name the same document.
//!
//! Clients differ in what they escape and in the case of a drive letter, even from one message to the next:
//! `file:///c%3A/x`, `file:///c:/x` and `file:///C:/x` are one file.

use std::path::PathBuf;

use percent_encoding::percent_decode_str;
use tower_lsp::lsp_types::Url;

/// A URI without the differences of spelling. It is only compared: the client gets its own spelling back.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct DocumentKey {
    scheme: String,
    authority: String,
    /// The path's segments, decoded one by one, so that an escaped `/` separates nothing.
    segments: Vec<Vec<u8>>,
    query: Option<Vec<u8>>,
    fragment: Option<Vec<u8>>,
}

impl DocumentKey {
    pub fn new(uri: &Url) -> Self {
        let decoded = |text: &str| Vec::from_iter(percent_decode_str(text));
        let mut segments = Vec::from_iter(uri.path().split('/').map(decoded));
        if uri.scheme() == "file"
            && let Some([drive, b':']) = segments.get_mut(1).map(Vec::as_mut_slice)
        {
            drive.make_ascii_lowercase();
        }
        Self {
            scheme: uri.scheme().to_owned(),
            authority: uri.authority().to_owned(),
            segments,
            query: uri.query().map(decoded),
            fragment: uri.fragment().map(decoded),
        }
    }

    fn folder(&self) -> Option<(&str, &str, &[Vec<u8>])> {
        let (_, folder) = self.segments.split_last().filter(|(_, folder)| !folder.is_empty())?;
        Some((&self.scheme, &self.authority, folder))
    }
}

/// Returns the last segment of the path, decoded.
pub fn file_name(uri: &Url) -> String {
    percent_decode_str(uri.path().rsplit('/').next().unwrap_or_default()).decode_utf8_lossy().into_owned()
}

/// Returns the file name of `other`, if it lies in the same folder as `uri`.
pub fn name_beside(uri: &Url, other: &Url) -> Option<String> {
    (DocumentKey::new(uri).folder()? == DocumentKey::new(other).folder()?).then(|| file_name(other))
}

pub fn path_of(uri: &Url) -> Option<PathBuf> {
    uri.to_file_path().ok().filter(|_| uri.scheme() == "file")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn key(uri: &str) -> DocumentKey {
        DocumentKey::new(&uri.parse().unwrap())
    }

    #[test]
    fn only_the_spelling_is_ignored() {
        for (one, other) in
            [("file:///c%3A/x", "file:///C:/x"), ("file:///%5bid%5D/é", "file:///[id]/%c3%a9")]
        {
            assert_eq!(key(one), key(other));
        }
        for (one, other) in [
            ("file:///c:/x", "file:///c:/X"),
            ("file:///a%2Fb", "file:///a/b"),
            ("file:///a%23b", "file:///a#b"),
            ("file:///%FE", "file:///%FF"),
            ("file://host/a", "file:///a"),
            ("git:/a?old", "git:/a?new"),
        ] {
            assert_ne!(key(one), key(other));
        }
    }
}
