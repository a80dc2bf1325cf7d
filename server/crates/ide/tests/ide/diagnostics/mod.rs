//! What is reported, where, and with what message.

mod ambiguous;
mod causes;
mod conflicts;
mod overlap_causes;
mod overlap_groups;
mod rules;
mod shadowed;
