//! What is reported, where, and with what message.

mod ambiguous;
mod causes;
mod conflicts;
mod rules;
mod shadowed;
