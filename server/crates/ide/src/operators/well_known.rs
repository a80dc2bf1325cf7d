//! Gives the precedence and associativity that well-known operators have in most languages.

use bnf_ls_grammar::rewrite::Associativity;

/// A level of precedence. The variants go from the loosest to the tightest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Binding {
    /// `if … else e` and `λ x . e` reach as far right as they can.
    Clause,
    Sequence,
    Assignment,
    Conditional,
    Equivalence,
    Implication,
    Or,
    Xor,
    And,
    Not,
    BitOr,
    BitXor,
    BitAnd,
    Equality,
    Comparison,
    Shift,
    Sum,
    Product,
    /// An operator that is not well known, by its place among those.
    Other(usize),
    Sign,
    Power,
}

/// Lists each infix level with its name, and with the spellings and token names of its operators.
const INFIX: &[(Binding, &str, &str)] = &[
    (Binding::Sequence, "sequence", ", ; comma"),
    (Binding::Assignment, "assignment", ":= += -= *= /= %= &= |= ^= <<= >>= ← <- assign"),
    (Binding::Conditional, "conditional", "? question"),
    (Binding::Equivalence, "equivalence", "<-> <=> ↔ ⇔ iff"),
    (Binding::Implication, "implication", "-> => → ⇒ implies"),
    (Binding::Or, "disjunction", "|| ∨ \\/ or orelse"),
    (Binding::Xor, "exclusion", "⊕ xor"),
    (Binding::And, "conjunction", "&& ∧ /\\ and andalso"),
    (Binding::BitOr, "union", "| ∪"),
    (Binding::BitXor, "difference", ""),
    (Binding::BitAnd, "intersection", "& ∩"),
    (Binding::Equality, "equality", "= == != <> /= ~= === !== ≠ eq ne neq"),
    (Binding::Comparison, "comparison", "< > <= >= ≤ ≥ lt gt le ge leq geq relop in instanceof"),
    (Binding::Shift, "shift", "<< >> >>> shl shr"),
    (Binding::Sum, "sum", "+ - − plus minus add sub addop"),
    (Binding::Product, "term", "* / % // × ÷ · ∗ times star mul mult slash div divide mod rem mulop"),
    (Binding::Power, "power", "^ ** ↑ pow power"),
];

impl Binding {
    /// Looks up an infix operator. A few depend on which others the expression has, which `is_used` tells.
    pub fn of_infix(spelling: &str, is_used: impl Fn(&str) -> bool) -> Option<Self> {
        match spelling {
            "=" if is_used("==") => Some(Self::Assignment),
            "/=" if !is_used("*=") => Some(Self::Equality),
            "^" if is_used("**") || is_used("&") && is_used("|") => Some(Self::BitXor),
            _ => {
                let find = |word: &str| {
                    let is_spelled =
                        |all: &str| all.split_whitespace().any(|it| it.eq_ignore_ascii_case(word));
                    INFIX.iter().find(|(_, _, spellings)| is_spelled(spellings)).map(|&(binding, ..)| binding)
                };
                find(spelling).or_else(|| find(telling_word(spelling)))
            }
        }
    }

    /// Returns the one level of operators that a rule lists together, as Pascal's `addop` does with `+` and `or`.
    /// Returns `None` if it mixes operators that every language keeps apart.
    pub fn of_list(members: &[Self]) -> Option<Self> {
        let has = |binding| members.contains(&binding);
        let compares = has(Self::Equality) || has(Self::Comparison);
        let (adds, multiplies) = (has(Self::Sum) || has(Self::Or), has(Self::Product) || has(Self::And));
        if usize::from(compares) + usize::from(adds) + usize::from(multiplies) > 1
            || has(Self::Power) && members.len() > 1 && !has(Self::BitOr)
        {
            return None;
        }
        [Self::Sum, Self::Product, Self::Comparison]
            .into_iter()
            .find(|&it| has(it))
            .or(members.first().copied())
    }

    /// Looks up a prefix operator that is one token.
    pub fn of_prefix(spelling: &str) -> Self {
        if telling_word(spelling).eq_ignore_ascii_case("not") || spelling == "¬" {
            Self::Not
        } else {
            Self::Sign
        }
    }

    pub fn associativity(self) -> Associativity {
        match self {
            Self::Assignment | Self::Conditional | Self::Implication | Self::Power => Associativity::Right,
            _ => Associativity::Left,
        }
    }

    /// Returns the name for a rule at this infix level.
    pub fn name(self) -> &'static str {
        INFIX.iter().find(|&&(binding, ..)| binding == self).map_or("operation", |&(_, name, _)| name)
    }
}

/// Returns the `and` of a token's name such as `keyword_and`, `T_AND` or `AND_OP`.
fn telling_word(name: &str) -> &str {
    const FILLERS: [&str; 9] = ["t", "tk", "tok", "token", "k", "kw", "keyword", "op", "operator"];
    let mut words = name.split('_').filter(|word| !FILLERS.iter().any(|it| it.eq_ignore_ascii_case(word)));
    words.next().filter(|_| words.next().is_none()).unwrap_or(name)
}
