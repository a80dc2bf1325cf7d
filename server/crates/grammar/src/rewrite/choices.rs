//! A walk over every choice of a body, for the rewrites that work at any depth.

use super::Alternative;

/// Gives `change` the alternatives of each group and repetition, inner ones first, and last those of the body.
/// What `change` returns is not walked again.
pub(super) fn change_choices<E>(
    alternatives: &[Alternative],
    change: &mut impl FnMut(Vec<Alternative>) -> Result<Vec<Alternative>, E>,
) -> Result<Vec<Alternative>, E> {
    let mut walked = Vec::new();
    for alternative in alternatives {
        let mut items = Vec::new();
        for item in &alternative.items {
            items.push(match item.inner() {
                [] => item.clone(),
                inner => item.with_inner(change_choices(inner, change)?),
            });
        }
        walked.push(alternative.with(items));
    }
    change(walked)
}
