//! Chooses a precedence for the operators of an ambiguous expression rule.

mod well_known;

use std::collections::{BTreeMap, BTreeSet};

use bnf_ls_analysis::Analysis;
use bnf_ls_analysis::text::{list, quote};
use bnf_ls_grammar::RuleId;
use bnf_ls_grammar::rewrite::{Family, Item, ItemKind, Level, Operators, Precedence, list_of};

pub(crate) use self::well_known::Binding;

/// Says how tightly each operator binds, indexed by family and then by member as in [`Operators`].
pub(crate) struct Bindings {
    infix: Vec<Vec<Binding>>,
    prefix: Vec<Vec<Binding>>,
    /// The prefix operators that reach to the end of the expression, although they stand with the operands.
    open_ended: Vec<Vec<Item>>,
    is_list: bool,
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
        let usual =
            |member: &[Item]| Binding::of_infix(&spelling(analysis, member), |other| used.contains(other));
        let of_lists = bindings_of_lists(analysis, operators, usual);
        let mut follows_lists = false;
        let infix = each(&operators.infix, |family, member| {
            index += 1;
            let spelled = spelling(analysis, member);
            let of_list = of_lists.get(&list_key(analysis, family, member)).copied();
            follows_lists |= of_list.is_some() && of_list != usual(member);
            of_list.or(usual(member)).unwrap_or_else(|| {
                others.push(if member.is_empty() { "juxtaposition".to_owned() } else { quote(&spelled) });
                // The operators of one alternative share a level.
                Binding::Other(family.place)
            })
        });
        let prefix = each(&operators.prefix, |_, member| {
            let first = spelling(analysis, &member[..member.len().min(1)]);
            let is_clause = member.len() > 1 && first.starts_with(|c: char| c.is_alphabetic() || c == '\\');
            if is_clause { Binding::Clause } else { Binding::of_prefix(&first) }
        });
        let how = match others.len() {
            0 if follows_lists => {
                "usual precedence, with one level for operators that are listed together".to_owned()
            }
            0 => "usual precedence and associativity".to_owned(),
            count if count == index && operators.infix.len() == 1 => "one level, which leans left".to_owned(),
            count if count == index => {
                "order of the alternatives: the last binds tightest, all lean left".to_owned()
            }
            _ => format!(
                "usual precedence, then {} in the order of the alternatives",
                list(others.into_iter())
            ),
        };
        let is_separator = |it: &Vec<Item>| it.is_empty() || usual(it) == Some(Binding::Sequence);
        let is_list = prefix.is_empty() && members().count() == 1 && members().all(is_separator);
        Self { infix, prefix, open_ended: Vec::new(), is_list, how }
    }

    fn by_order_of_alternatives(operators: &Operators) -> Self {
        let by_place = |family: &Family, _: &[Item]| Binding::Other(usize::MAX - family.place);
        let first = if operators.postfix.is_empty() { "" } else { "after postfix operators, " };
        let how = format!("order of the alternatives: {first}the first binds tightest");
        Self {
            infix: each(&operators.infix, by_place),
            prefix: each(&operators.prefix, by_place),
            open_ended: Vec::new(),
            is_list: false,
            how,
        }
    }

    /// Chooses the bindings for a top-down parser, which cannot tell where a loose prefix operator ends.
    pub fn for_top_down(analysis: &Analysis, operators: &Operators) -> Self {
        let usual = Self::new(analysis, operators);
        usual.with_tight_prefixes(operators, true).unwrap_or(usual)
    }

    /// Returns the variant in which every prefix operator stands with the operands, or `None` if all do already.
    pub fn with_tight_prefixes(&self, operators: &Operators, is_top_down: bool) -> Option<Self> {
        let loosest = *self.prefix.iter().flatten().min()?;
        let members =
            operators.prefix.iter().flat_map(|family| &family.members).zip(self.prefix.iter().flatten());
        // `x = a + b` must not become `(x = a) + b`, nor may an `else` part end after one operand.
        let is_open = |binding: Binding| is_top_down && binding == Binding::Clause;
        let clauses = members.filter(|(_, binding)| is_open(**binding));
        let open_ended = Vec::from_iter(clauses.map(|(member, _)| member.clone()));
        let is_loose =
            |prefix: Binding| self.infix.iter().flatten().any(|&it| prefix < it && it < Binding::Sign);
        let is_tightened = self.prefix.iter().flatten().any(|&it| !is_open(it) && is_loose(it));
        let changes = [
            is_tightened.then_some("prefix operators bind tightly"),
            (!open_ended.is_empty()).then_some("an expression that ends a clause stays ambiguous"),
        ];
        is_loose(loosest).then(|| Self {
            infix: self.infix.clone(),
            prefix: self.prefix.iter().map(|family| vec![Binding::Sign; family.len()]).collect(),
            open_ended,
            is_list: false,
            how: format!("{}, but {}", self.how, Vec::from_iter(changes.into_iter().flatten()).join(" and ")),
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
            open_ended: self.open_ended.clone(),
            is_list: self.is_list,
        }
    }
}

/// Identifies the operators that are listed together: in a rule such as `addop`, or else in one alternative.
type ListKey = (usize, Option<RuleId>);

fn list_key(analysis: &Analysis, family: &Family, member: &[Item]) -> ListKey {
    (family.place, list_of(analysis.grammar(), member))
}

/// Where the author has sorted the operators into several lists, gives each of those one level.
fn bindings_of_lists(
    analysis: &Analysis,
    operators: &Operators,
    usual: impl Fn(&[Item]) -> Option<Binding>,
) -> BTreeMap<ListKey, Binding> {
    let mut lists: BTreeMap<ListKey, Vec<Binding>> = BTreeMap::new();
    for family in &operators.infix {
        for member in &family.members {
            lists.entry(list_key(analysis, family, member)).or_default().extend(usual(member));
        }
    }
    let are_sorted = lists.len() > 1;
    let level = |(list, usual): (ListKey, Vec<Binding>)| Some((list, Binding::of_list(&usual)?));
    lists.into_iter().filter(|_| are_sorted).filter_map(level).collect()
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
