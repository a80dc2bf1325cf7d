//! Defines the words in the names of helper rules, such as `exp_tail`, and recognises those names.

use bnf_ls_grammar::rewrite::Role;

/// These join the words of a name.
pub(crate) const MARKS: [char; 3] = [' ', '_', '-'];

pub(crate) fn role_word(role: Role) -> &'static str {
    match role {
        Role::Part => "part",
        Role::Group => "group",
        Role::Option => "opt",
        Role::List => "list",
        Role::Start => "start",
        Role::Body => "body",
        Role::Tail => "tail",
        Role::Rest => "rest",
        Role::Base => "base",
        Role::Item => "item",
        Role::Items => "items",
        Role::NonEmpty => "nonempty",
        Role::Level(word) => word,
        Role::Matched => "matched",
        Role::Unmatched => "unmatched",
        Role::Terminal => "symbol",
    }
}

/// Lists the names that this one may have been made from: `V` for `V''` and `V4'`, and `x` for `x_rest2`.
pub(crate) fn stems(name: &str) -> impl Iterator<Item = &str> {
    let unprimed = name.trim_end_matches('\'');
    let uncounted = unprimed.trim_end_matches(|c: char| c.is_ascii_digit());
    let without = move |role| {
        let word = role_word(role);
        let (stem, end) = uncounted.split_at_checked(uncounted.len().checked_sub(word.len())?)?;
        let is_word =
            stem.ends_with(MARKS) || end.starts_with(char::is_uppercase) && end.ends_with(char::is_lowercase);
        (is_word && end.eq_ignore_ascii_case(word)).then(|| stem.trim_end_matches(MARKS))
    };
    let primed = [unprimed, uncounted].into_iter().filter(move |_| unprimed != name);
    primed.chain(
        [Role::Tail, Role::Rest, Role::Base, Role::Items, Role::NonEmpty].into_iter().filter_map(without),
    )
}
