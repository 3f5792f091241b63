//! The rules applied forward, one step at a time, for shortening a proof.

use super::rules::Rules;
use crate::search::engine::{Derivation, Inference};
use warrant_format::internal::certificate::Rule;
use warrant_format::internal::term::Triple;
use warrant_format::internal::vocab::*;

pub fn shortcuts(line: Triple, lines: &[Triple], premise: &[Triple], rules: Rules) -> Vec<Inference> {
    let others = lines.iter().chain(premise);
    let binary = others.flat_map(|&other| [[line, other], [other, line]]).flat_map(|pair| from_two(pair, rules));
    binary.chain(from_one(line, rules)).flatten().filter(|(triple, _)| lines.contains(triple)).collect()
}

fn from_one(cited @ [s, p, o]: Triple, rules: Rules) -> [Option<Inference>; 3] {
    let step = |rule: Option<Rule>, triple: Triple| rule.map(|rule| (triple, Derivation::new(rule, &[cited])));
    [
        step(rules.predicates, [p, TYPE, PROPERTY]),
        step(rules.resources.map(|[subject, _]| subject), [s, TYPE, RESOURCE]),
        step(rules.resources.map(|[_, object]| object), [o, TYPE, RESOURCE]),
    ]
}

fn from_two(cited @ [[x, schema, y], [s, p, o]]: [Triple; 2], rules: Rules) -> [Option<Inference>; 2] {
    let step = |applies: bool, rule: Rule, triple: Triple| {
        (applies && rules.schema).then(|| (triple, Derivation::new(rule, &cited)))
    };
    let widened = |[up, down]: [Rule; 2]| {
        let up = step(rules.widening && [s, p] == [y, SUB_CLASS_OF], up, [x, schema, o]);
        up.or(step(rules.widening && [p, o] == [SUB_PROPERTY_OF, x], down, [s, schema, y]))
    };
    let chained = |rule: Rule| step([s, p] == [y, schema], rule, [x, schema, o]);
    match schema {
        DOMAIN => [step(p == x, Rule::Rdfs2, [s, TYPE, y]), widened([Rule::Ext1, Rule::Ext3])],
        RANGE => [step(p == x, Rule::Rdfs3, [o, TYPE, y]), widened([Rule::Ext2, Rule::Ext4])],
        SUB_PROPERTY_OF => [step(p == x, Rule::Rdfs7, [s, y, o]), chained(Rule::Rdfs5)],
        SUB_CLASS_OF => [step([p, o] == [TYPE, x], Rule::Rdfs9, [s, TYPE, y]), chained(Rule::Rdfs11)],
        _ => [None; 2],
    }
}
