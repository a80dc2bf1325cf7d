//! Draws a choice among many single symbols in wrapped rows, since a track for each would be far too tall.

use maud::html;
use railroad::Node as Drawn;
use railroad::svg::{Element, HDir};

use super::shapes::{BASELINE, CHIP_HEIGHT, Chip, text_width};

const CAPTION: &str = "one of";
const PADDING: i64 = 8;
const GAP: i64 = 5;

pub(super) struct Palette {
    /// The symbols, each with its offset in the box.
    chips: Vec<(Chip, i64, i64)>,
    width: i64,
    height: i64,
}

impl Palette {
    pub fn new(chips: Vec<Chip>, max_width: i64) -> Self {
        let (mut x, mut y, mut right) = (PADDING + text_width(CAPTION) + GAP, PADDING, 0);
        let place = |chip: Chip| {
            if x + chip.width() + PADDING > max_width {
                (x, y) = (PADDING, y + CHIP_HEIGHT + GAP);
            }
            let left = x;
            x += chip.width() + GAP;
            right = right.max(x - GAP);
            (chip, left, y)
        };
        let chips = chips.into_iter().map(place).collect();
        Self { chips, width: right + PADDING, height: y + CHIP_HEIGHT + PADDING }
    }
}

impl Drawn for Palette {
    fn entry_height(&self) -> i64 {
        PADDING + CHIP_HEIGHT / 2
    }

    fn height(&self) -> i64 {
        self.height
    }

    fn width(&self) -> i64 {
        self.width
    }

    fn draw(&self, x: i64, y: i64, _: HDir) -> Element {
        let content = html! {
            rect.palette x=(x) y=(y) width=(self.width) height=(self.height) rx="8" {}
            text.comment x=(x + PADDING + text_width(CAPTION) / 2) y=(y + self.entry_height() + BASELINE) { (CAPTION) }
            @for (chip, left, top) in &self.chips { (chip.at(x + left, y + top)) }
        };
        Element::new("g").raw_text(&content.0)
    }
}
