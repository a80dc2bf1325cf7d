//! Chooses a precedence for the operators of an ambiguous expression rule.

mod well_known;

use std::collections::BTreeSet;

use bnf_ls_analysis::Analysis;
use bnf_ls_analysis::text::{list, quote};
use bnf_ls_grammar::rewrite::{Family, Item, ItemKind, Level, Operators, Precedence};

pub(crate) use self::well_known::Binding;

/// Says how tightly each operator binds, indexed by family and then by member as in [`Operators`].
pub(crate) struct Bindings {
    infix: Vec<Vec<Binding>>,
    prefix: Vec<Vec<Binding>>,
    /// Says where the bindings come from, for the title.
    pub how: String,
}

impl Bindings {
    pub fn new(analysis: &Analysis, operators: &Operators) -> Self {
        if analysis.reading.notation.order_is_precedence {
            return Self::by_order_of_alternatives(operators);
        }
        let members = || operators.infix.iter().flat_map(|family| &family.members);
        let used: BTreeSet<String> = members().map(|member| spelling(analysis, member)).collect();
        let (mut others, mut index) = (Vec::new(), 0);
        let infix = each(&operators.infix, |family, member| {
            index += 1;
            let spelled = spelling(analysis, member);
            Binding::of_infix(&spelled, |other| used.contains(other)).unwrap_or_else(|| {
                others.push(if member.is_empty() { "juxtaposition".to_owned() } else { quote(&spelled) });
                // The operators of one alternative share a level, unless it is the only one.
                Binding::Other(if operators.infix.len() == 1 { index } else { family.place })
            })
        });
        let prefix = each(&operators.prefix, |_, member| {
            let first = spelling(analysis, &member[..member.len().min(1)]);
            let is_clause = member.len() > 1 && first.starts_with(|c: char| c.is_alphabetic() || c == '\\');
            if is_clause { Binding::Clause } else { Binding::of_prefix(&first) }
        });
        let how = match others.len() {
            0 => "usual precedence and associativity".to_owned(),
            count if count == index => {
                "order of the alternatives: the last binds tightest, all lean left".to_owned()
            }
            _ => format!(
                "usual precedence, then {} in the order of the alternatives",
                list(others.into_iter())
            ),
        };
        Self { infix, prefix, how }
    }

    fn by_order_of_alternatives(operators: &Operators) -> Self {
        let by_place = |family: &Family, _: &[Item]| Binding::Other(usize::MAX - family.place);
        let first = if operators.postfix.is_empty() { "" } else { "after postfix operators, " };
        let how = format!("order of the alternatives: {first}the first binds tightest");
        Self { infix: each(&operators.infix, by_place), prefix: each(&operators.prefix, by_place), how }
    }

    /// Returns the variant in which every prefix operator binds tightly, or `None` if all do already.
    pub fn with_tight_prefixes(&self) -> Option<Self> {
        let loosest = *self.prefix.iter().flatten().min()?;
        self.infix.iter().flatten().any(|&infix| loosest < infix && infix < Binding::Sign).then(|| Self {
            infix: self.infix.clone(),
            prefix: self.prefix.iter().map(|family| vec![Binding::Sign; family.len()]).collect(),
            how: format!("{}, but prefix operators bind tightly", self.how),
        })
    }

    pub fn precedence(&self) -> Precedence {
        let used = Vec::from_iter(BTreeSet::from_iter(self.infix.iter().flatten().copied()));
        let level = |binding: &Binding| used.partition_point(|looser| looser < binding);
        let levels = |all: &[Vec<Binding>]| all.iter().map(|it| it.iter().map(level).collect()).collect();
        Precedence {
            levels: used
                .iter()
                .map(|it| Level { associativity: it.associativity(), name: it.name() })
                .collect(),
            infix: levels(&self.infix),
            prefix: levels(&self.prefix),
        }
    }
}

fn each(families: &[Family], mut bind: impl FnMut(&Family, &[Item]) -> Binding) -> Vec<Vec<Binding>> {
    families.iter().map(|family| family.members.iter().map(|member| bind(family, member)).collect()).collect()
}

/// Spells an operator without quotes, and only up to an operand inside it: `? e :` is known by its `?`.
fn spelling(analysis: &Analysis, operator: &[Item]) -> String {
    let reading = &analysis.reading;
    let mut text = String::new();
    for item in operator {
        match &item.kind {
            ItemKind::Terminal(terminal) => text += &reading.terminals[*terminal].value,
            ItemKind::Text(all) => text.extend(all.iter().map(|&it| reading.terminals[it].value.as_str())),
            _ if !text.is_empty() => break,
            ItemKind::Rule(rule) if operator.len() == 1 => text += &reading.rules[*rule].name,
            // Such as the blanks around an operator.
            _ if item.origin.is_some_and(|node| analysis.sets.nullable(node)) && operator.len() > 1 => {}
            _ => text.extend(item.origin.map(|node| reading.show(node))),
        }
    }
    text
}
