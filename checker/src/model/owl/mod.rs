//! Tests a table against the rules of OWL 2 RL. SPEC.md, "Models of `owl-rl`", has the same conditions in words.

mod join;
mod list_rules;
mod lists;
mod spares;
mod values;

pub use spares::enough_for_core;

use super::conditions::Finding;
use super::table::Table;
use crate::owl_rules::{OTHERS, OwlRule};
use join::{Bindings, Join};
use warrant_format::internal::certificate::Element;
use warrant_format::internal::vocab::owl::{DIFFERENT_FROM, SAME_AS};

type Condition = (&'static str, fn(&Table<'_>) -> Finding);

/// The conditions besides the rules that have patterns. Those are tested last, since `list_rules` relies on `identity`.
pub static CONDITIONS: &[Condition] = &[
    ("identity", identity),
    ("eq-ref", reflexivity),
    ("listed-values", values::listed_values),
    ("dt-eq", super::values::equal_values),
    ("dt-diff", values::different_values),
    ("dt-type1", values::datatypes),
    ("dt-type2", values::members),
    ("dt-not-type", values::outsiders),
    ("spares", spares::enough),
    ("spares-alike", spares::alike),
];

/// The name of each condition and rule, with how the table breaks it. Each is tested when it is asked for.
pub fn findings<'t>(table: &'t Table<'_>) -> impl Iterator<Item = (&'static str, Finding)> + 't {
    let join = Join::new(table);
    let conditions = CONDITIONS.iter().map(|&(name, test)| (name, test(table)));
    conditions.chain(OTHERS.iter().map(move |row| (row.rule.name(), broken_instance(&join, row))))
}

fn broken_instance(join: &Join<'_>, row: &OwlRule) -> Finding {
    join.each_match(row.premises, row.conclusions, Bindings::default(), &mut |bound| match row.list {
        None => Ok(join.false_conclusion(row.premises, row.conclusions, bound)),
        Some(members) => list_rules::broken_instance(join, row, members, bound),
    })
}

/// `owl:sameAs` pairs an element only with itself. That gives eq-sym, eq-trans and the three eq-rep rules.
fn identity(t: &Table<'_>) -> Finding {
    if t.separating == Some(t.element(SAME_AS)) {
        return Ok(Some(format!("{} and {} denote one element", t.name(SAME_AS), t.name(DIFFERENT_FROM))));
    }
    let apart = t.extension_of(SAME_AS).pairs().iter().find(|[x, y]| x != y);
    Ok(apart.map(|&pair| format!("{} is in {}, which must be identity", t.pair(pair), t.name(SAME_AS))))
}

fn reflexivity(t: &Table<'_>) -> Finding {
    let mut occurs = t.is_literal_value.clone();
    let used = t.extensions.iter().filter(|(_, relation)| !relation.pairs().is_empty());
    let in_triples = used.flat_map(|(p, relation)| relation.pairs().as_flattened().iter().chain([p]));
    in_triples.chain(&t.separating).for_each(|&element| occurs[element as usize] = true);
    let lacks_pair = |&e: &Element| occurs[e as usize] && !t.contains(t.element(SAME_AS), [e, e]);
    let reason =
        |e: Element| format!("{} is in a triple, so {} must be in {}", t.label(e), t.pair([e, e]), t.name(SAME_AS));
    Ok((0..t.size).find(lacks_pair).map(reason))
}
