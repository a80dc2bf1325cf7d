//! Cuts a file into sections, one for each head, and caches how each is read.
//!
//! A section's reading depends on its text, the conventions, the choices that it asked for and the names that it looked
//! at. It is kept for as long as those stay the same. So two dialects share the readings of all rules on which they agree.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::conventions::Conventions;
use super::heads::Head;
use super::rule::{self, Content, Context, Frame, Next};
use super::score::Signs;
use super::vocabulary::{Facts, Vocabulary};
use crate::base::{Choice, ChoiceSet, Choices, Unreadable};
use crate::text::Span;

/// A section forgets its readings when it has more than this. One search makes far fewer.
const MAX_READINGS: usize = 64;

#[derive(Default)]
pub(super) struct Sections {
    pub conventions: Conventions,
    pub vocabulary: Vocabulary,
    /// The first holds the text before the first head.
    list: Vec<Section>,
    /// Where each section starts in the file.
    starts: Vec<usize>,
    /// Counts the sections that have been read, rather than found in the cache.
    #[cfg(test)]
    pub reads: usize,
}

/// Holds one head, its body, and any notes before the next head. All its spans count from its start.
struct Section {
    text: Box<str>,
    frame: Frame,
    hash: u64,
    readings: Vec<SectionReading>,
    looked_at: Facts,
}

pub(super) struct SectionReading {
    choices: Choices,
    /// The reading holds for all choices that agree on these.
    pub asked: ChoiceSet,
    pub signs: Signs,
    /// Equal for two readings that give the same rule and the same errors.
    pub digest: u64,
    /// It is only kept for a dialect that may win.
    content: Option<Box<Result<Content, Unreadable>>>,
}

impl Sections {
    /// Cuts the text at the heads. Sections whose text is unchanged keep the readings that still hold.
    pub fn update(&mut self, text: &str, heads: &[Head], conventions: Conventions) {
        self.starts.clear();
        self.starts.extend(std::iter::once(0).chain(heads.iter().map(|head| head.start)));
        let cut = |index: usize| {
            let next = heads.get(index);
            let span = Span::new(self.starts[index], next.map_or(text.len(), |next| next.start));
            let head = index.checked_sub(1).map(|head| heads[head].moved_to(0));
            (&text[span], Frame { head, next: Next::of(next) })
        };
        let is_same = |section: &Section, index: usize| (&*section.text, section.frame) == cut(index);
        let count = self.starts.len();
        let prefix = self.list.iter().zip(0..count).take_while(|&(old, new)| is_same(old, new)).count();
        let backwards = self.list[prefix..].iter().rev().zip((prefix..count).rev());
        let suffix = backwards.take_while(|&(old, new)| is_same(old, new)).count();

        // Between the two, an edit in several places leaves many sections as they were.
        let mut removed: FxHashMap<u64, Vec<Section>> = FxHashMap::default();
        for section in self.list.drain(prefix..self.list.len() - suffix) {
            removed.entry(section.hash).or_default().push(section);
        }
        let mut changed = Facts::default();
        let middle = (prefix..count - suffix).map(|index| {
            let (text, frame) = cut(index);
            let hash = FxBuildHasher.hash_one(text);
            let kept = removed.get_mut(&hash).and_then(|alike| alike.pop_if(|old| is_same(old, index)));
            kept.unwrap_or_else(|| {
                self.vocabulary.count(text, frame.head.as_ref(), 1, &mut changed);
                Section { text: text.into(), frame, hash, readings: Vec::new(), looked_at: Facts::default() }
            })
        });
        self.list.splice(prefix..prefix, Vec::from_iter(middle));
        for section in removed.values().flatten() {
            self.vocabulary.count(&section.text, section.frame.head.as_ref(), -1, &mut changed);
        }
        self.forget_outdated(&Facts::default().with(changed), conventions);
    }

    fn forget_outdated(&mut self, changed: &Facts, conventions: Conventions) {
        let is_all_outdated = self.conventions != conventions;
        self.conventions = conventions;
        if is_all_outdated || !changed.is_empty() {
            let outdated = self.list.iter_mut().filter(|it| is_all_outdated || it.looked_at.overlap(changed));
            outdated.for_each(Section::forget);
        }
    }

    pub fn len(&self) -> usize {
        self.list.len()
    }

    pub fn start(&self, index: usize) -> usize {
        self.starts[index]
    }

    pub fn text(&self, index: usize) -> &str {
        &self.list[index].text
    }

    /// Returns the section's head, with its spans in the file.
    pub fn head(&self, index: usize) -> Option<Head> {
        self.list[index].frame.head.map(|head| head.moved_to(self.starts[index]))
    }

    /// Picks about `count` sections by their text, so that an edit changes the pick only where it changes the text.
    pub fn sample(&self, count: usize) -> Vec<usize> {
        let stride = (self.len() / count).next_power_of_two() as u64;
        (0..self.len()).filter(|&index| (self.list[index].hash >> 20).is_multiple_of(stride)).collect()
    }

    /// Reads a section for its score. With `keeps_content`, a later [`Self::content`] need not read it again.
    pub fn reading(&mut self, index: usize, choices: &Choices, keeps_content: bool) -> &SectionReading {
        let section = &mut self.list[index];
        let found = section.readings.iter().position(|it| it.choices.agrees_with(choices, it.asked));
        if let Some(found) = found.filter(|&it| !keeps_content || section.readings[it].content.is_some()) {
            return &section.readings[found];
        }
        if let Some(found) = found {
            section.readings.swap_remove(found);
        } else if section.readings.len() == MAX_READINGS {
            section.forget();
        }
        #[cfg(test)]
        {
            self.reads += 1;
        }
        let context =
            Context::new(&section.text, section.frame, &self.conventions, &self.vocabulary, choices);
        let content = rule::read(&context);
        section.looked_at = context.names.take_looked_at().with(std::mem::take(&mut section.looked_at));
        let reading = SectionReading {
            choices: *choices,
            asked: context.asked(),
            signs: context.signs(),
            digest: content.as_ref().map_or(0, Content::digest),
            content: keeps_content.then(|| Box::new(content)),
        };
        // The newest comes first, since it is the likeliest to be asked for again.
        section.readings.reserve_exact(1);
        section.readings.insert(0, reading);
        &section.readings[0]
    }

    pub fn content(&mut self, index: usize, choices: &Choices) -> Result<&Content, Unreadable> {
        let start = self.starts[index];
        let content = self.reading(index, choices, true).content.as_deref().expect("the content was kept");
        content.as_ref().map_err(|reason| Unreadable { span: reason.span.shifted(start), ..reason.clone() })
    }

    /// Reads a section afresh, to find where a choice first matters in it. Returns that place with the content.
    pub fn place_of(&self, index: usize, choices: &Choices, choice: Choice) -> Option<(Span, Content)> {
        let section = &self.list[index];
        let mut context =
            Context::new(&section.text, section.frame, &self.conventions, &self.vocabulary, choices);
        context.watched = Some(choice);
        let content = rule::read(&context).ok()?;
        Some((context.place_of_watched().or(section.frame.head.map(|head| head.operator))?, content))
    }
}

impl Section {
    fn forget(&mut self) {
        self.readings.clear();
        self.looked_at = Facts::default();
    }
}
