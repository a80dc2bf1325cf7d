//! `bnf-ls.toml`: the settings of the grammars in a folder and below it.
//!
//! This is a stored format, which docs/settings.md defines. A key never changes its meaning, and a file that needs a
//! meaning changed must say so with a greater `version`.

use std::fs;
use std::ops::Range;
use std::path::{Path, PathBuf};

use bnf_ls_analysis::Settings;
use ignore::gitignore::{Gitignore, GitignoreBuilder};
use toml::Spanned;
use toml::de::{DeTable, DeValue};

pub const FILE_NAME: &str = "bnf-ls.toml";
const MAX_FILE_BYTES: u64 = 1 << 20;

/// Says why a settings file cannot be used. None of its settings apply then.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ProjectError {
    pub path: PathBuf,
    /// A line and a column, both from 1.
    pub place: Option<(usize, usize)>,
    pub message: String,
}

struct Project {
    settings: Settings,
    /// The settings for files that match patterns. A later override wins.
    overrides: Vec<(Gitignore, Settings)>,
}

type Value<'t> = Spanned<DeValue<'t>>;
/// The bytes of the settings file that are wrong, and the message about them.
type SpannedError = (Range<usize>, String);

/// Returns what the nearest settings file says of a grammar, which need not exist yet.
pub fn settings_for(grammar: &Path) -> Result<Settings, ProjectError> {
    let folder =
        canonical(grammar.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new(".")));
    let Some((root, project)) = nearest(&folder)? else { return Ok(Settings::default()) };
    let relative = folder.strip_prefix(root).unwrap_or(&folder).join(grammar.file_name().unwrap_or_default());
    let matching = project
        .overrides
        .iter()
        .filter(|(files, _)| files.matched_path_or_any_parents(&relative, false).is_ignore());
    Ok(matching.fold(project.settings, |weaker, (_, settings)| settings.or(&weaker)))
}

/// Returns the settings for a text that has no name, and so matches no override.
pub fn settings_in_current_folder() -> Result<Settings, ProjectError> {
    Ok(nearest(&canonical(Path::new(".")))?.map(|(_, project)| project.settings).unwrap_or_default())
}

/// Resolves a folder's path. With `..` in it, a path's ancestors are not the folders above it.
fn canonical(folder: &Path) -> PathBuf {
    folder.canonicalize().unwrap_or_else(|_| folder.to_owned())
}

/// Finds the nearest settings file in the folder or above it, and returns its folder and its content.
fn nearest(folder: &Path) -> Result<Option<(&Path, Project)>, ProjectError> {
    let root = folder.ancestors().find(|folder| folder.join(FILE_NAME).is_file());
    root.map(|root| Ok((root, load(&root.join(FILE_NAME))?))).transpose()
}

fn load(path: &Path) -> Result<Project, ProjectError> {
    let error_at = |place, message| ProjectError { path: path.to_owned(), place, message };
    if fs::metadata(path).is_ok_and(|file| file.len() > MAX_FILE_BYTES) {
        return Err(error_at(
            None,
            format!("the file is larger than the limit of {} MiB", MAX_FILE_BYTES >> 20),
        ));
    }
    let bytes =
        fs::read(path).map_err(|error| error_at(None, format!("cannot be read: {}", error.kind())))?;
    let text =
        String::from_utf8(bytes).map_err(|_| error_at(None, "TOML must be saved as UTF-8".to_owned()))?;
    let text = text.strip_prefix('\u{feff}').unwrap_or(&text);
    parse(text).map_err(|(span, message)| {
        let before = text.get(..span.start).unwrap_or(text);
        let column = before.chars().rev().take_while(|&character| character != '\n').count() + 1;
        error_at(Some((before.split('\n').count(), column)), message)
    })
}

fn parse(text: &str) -> Result<Project, SpannedError> {
    let table = DeTable::parse(text)
        .map_err(|error| {
            (error.span().unwrap_or_default(), format!("this is not TOML: {}", error.message()))
        })?
        .into_inner();
    // First, since it explains any key that this release does not know.
    if let Some(version) = table.get("version").filter(|version| &text[version.span()] != "1") {
        let message = "this release of bnf-ls reads only `version = 1`; a greater one needs a newer release";
        return Err((version.span(), message.to_owned()));
    }
    let overrides = match table.get("override").map(|value| (value.span(), value.get_ref().as_array())) {
        None => Vec::new(),
        Some((_, Some(sections))) => sections.iter().map(parse_override).collect::<Result<_, _>>()?,
        Some((span, None)) => return Err((span, "start each override with `[[override]]`".to_owned())),
    };
    Ok(Project { settings: settings(&table, &["version", "override"])?, overrides })
}

fn parse_override(section: &Value) -> Result<(Gitignore, Settings), SpannedError> {
    let no_files =
        |span| (span, "an override needs a list of patterns, as in `files = [\"*.ebnf\"]`".to_owned());
    let table = section.get_ref().as_table().ok_or_else(|| no_files(section.span()))?;
    let files = table.get("files").ok_or_else(|| no_files(section.span()))?;
    let mut builder = GitignoreBuilder::new("");
    for pattern in files.get_ref().as_array().ok_or_else(|| no_files(files.span()))?.iter() {
        let line = pattern.get_ref().as_str().ok_or_else(|| no_files(pattern.span()))?;
        // In an ignore file `./a` matches nothing, which no one means.
        let line = line.strip_prefix('.').filter(|rest| rest.starts_with('/')).unwrap_or(line);
        builder.add_line(None, line).map_err(|error| (pattern.span(), error.to_string()))?;
    }
    Ok((builder.build().map_err(|error| (files.span(), error.to_string()))?, settings(table, &["files"])?))
}

/// Reads the settings of a table, skipping its `own_keys`, which are no settings.
fn settings(table: &DeTable, own_keys: &[&str]) -> Result<Settings, SpannedError> {
    let mut settings = Settings::default();
    for (key, value) in table.iter().filter(|(key, _)| !own_keys.contains(&key.get_ref().as_ref())) {
        match (key.get_ref().as_ref(), value.get_ref().as_table()) {
            ("severity", Some(codes)) => codes.iter().try_for_each(|(code, severity)| {
                set(&mut settings, &format!("severity.{}", code.get_ref()), severity)
                    .map_err(|message| (code.span(), message))
            })?,
            (name, _) => {
                let locate = |message| {
                    if Settings::has_key(name) {
                        (value.span(), message)
                    } else {
                        (key.span(), format!("{message}, {}", own_keys.join(", ")))
                    }
                };
                set(&mut settings, name, value).map_err(locate)?
            }
        }
    }
    Ok(settings)
}

fn set(settings: &mut Settings, key: &str, value: &Value) -> Result<(), String> {
    match value.get_ref().as_str() {
        None if Settings::has_key(key) => Err(format!("`{key}` takes a string, in quotes")),
        text => settings.set(key, text.unwrap_or_default()).map_err(|error| error.to_string()),
    }
}
