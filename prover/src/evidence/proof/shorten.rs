//! Shortens a small proof: gives a triple another one-step derivation whenever that leaves fewer lines.

use crate::search::clock::Result;
use crate::search::engine::{Derivation, Derivations, Engine};
use crate::search::rdfs::rules::Rules;
use warrant_format::internal::certificate::Rule;
use warrant_format::internal::term::Triple;
use warrant_format::internal::vocab::*;

/// Longer proofs are left as they are, since the search is cubic.
const MOST_LINES: usize = 80;

pub fn shorten(
    mut derivations: Derivations,
    roots: &[Triple],
    premise: &[Triple],
    engine: &Engine<'_>,
) -> Result<Derivations> {
    for &triple in premise {
        let id = derivations.cite(triple);
        derivations.replace(id, Derivation::new(Rule::Premise, &[]));
    }
    while improve(&mut derivations, roots, premise, engine)? {}
    Ok(derivations)
}

/// Makes the first change that leaves fewer lines. False if there is none.
fn improve(derivations: &mut Derivations, roots: &[Triple], premise: &[Triple], engine: &Engine<'_>) -> Result<bool> {
    let lines: Vec<Triple> = derivations.reachable(roots).into_iter().map(|line| derivations[line].triple).collect();
    if lines.len() > MOST_LINES {
        return Ok(false);
    }
    let rules = engine.rules;
    for &line in &lines {
        engine.clock.tick(lines.len() + premise.len())?;
        let others = lines.iter().chain(premise);
        let binary = others.flat_map(|&other| [[line, other], [other, line]]).flat_map(|pair| from_two(pair, rules));
        for (triple, step) in binary.chain(from_one(line, rules)).flatten().filter(|(triple, _)| lines.contains(triple))
        {
            let id = derivations.cite(triple);
            if derivations.reachable(step.premises()).contains(&id) {
                continue;
            }
            let earlier = derivations[id];
            derivations.replace(id, step);
            if derivations.reachable(roots).len() < lines.len() {
                return Ok(true);
            }
            derivations.restore(id, earlier);
        }
    }
    Ok(false)
}

type Conclusion = Option<(Triple, Derivation)>;

fn from_one(cited @ [s, p, o]: Triple, rules: Rules) -> [Conclusion; 3] {
    let step = |rule: Option<Rule>, triple: Triple| rule.map(|rule| (triple, Derivation::new(rule, &[cited])));
    [
        step(rules.predicates, [p, TYPE, PROPERTY]),
        step(rules.resources.map(|[subject, _]| subject), [s, TYPE, RESOURCE]),
        step(rules.resources.map(|[_, object]| object), [o, TYPE, RESOURCE]),
    ]
}

fn from_two(cited @ [[x, schema, y], [s, p, o]]: [Triple; 2], rules: Rules) -> [Conclusion; 2] {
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
