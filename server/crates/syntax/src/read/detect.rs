//! Detects the notation of a text.

use super::unsupported::{self, NOTATIONS};
use crate::base::{Input, Notation, Unreadable};

/// Returns the notation that the user names or a descriptor claims. `None` leaves the choice to the BNF family.
/// Fails for a notation that would be misread as one of ours.
pub(super) fn notation(
    &Input { text, options, extension, .. }: &Input,
) -> Result<Option<Notation>, Unreadable> {
    if options.notation.is_some() {
        return Ok(options.notation);
    }
    let all = || Notation::ALL.iter().copied();
    let all_unsupported = || all().flat_map(|notation| notation.lookalikes).chain(NOTATIONS);
    unsupported::refuse_by_extension(text, extension, all_unsupported())?;
    if let Some(notation) = all().find(|it| (it.has_signature)(text, extension)) {
        // Host code may hold any line, so no other unsupported notation is looked for.
        return unsupported::refuse_by_content(text, notation.lookalikes.iter()).map(|()| Some(notation));
    }
    unsupported::refuse_by_content(text, all_unsupported())?;
    let by_extension = all().find(|it| it.extension_decides && it.has_extension(extension));
    Ok(by_extension.or_else(|| all().find(|it| (it.resembles)(text, extension))))
}
