//! The types that the readers, the printer and the formatter share.

pub(crate) mod ast;
mod attachment;
mod choices;
mod comments;
mod declarations;
mod dialect;
pub(crate) mod directive;
mod errors;
mod excluded;
pub(crate) mod helper_names;
mod lexicon;
mod notation;
mod options;
mod reading;
mod shorthand;
pub(crate) mod spelling;
mod style;
mod unsupported;

pub use directive::{Directive, NameList, Setting, is_setting};
pub use excluded::Excluded;
pub use {
    attachment::*, comments::*, declarations::*, errors::*, lexicon::*, notation::*, options::*, reading::*,
};
pub(crate) use {choices::*, dialect::*, shorthand::*, style::*, unsupported::*};
