//! Every clash of a premise, each traced to the triples that it rests on.

use crate::evidence::proof::Drafter;
use crate::search::clock::{Clock, Result};
use crate::search::datatypes::false_typings;
use crate::search::engine::{Derivations, Engine, LineId};
use crate::search::groundwork::Groundwork;
use hashbrown::{HashMap, HashSet};
use std::sync::Arc;
use warrant_format::internal::ProblemData;
use warrant_format::internal::certificate::Rule;
use warrant_format::internal::term::{Term, Triple};

/// Triples of the premise that cannot all be true.
#[derive(Default)]
pub struct Clash {
    /// The triples, with the one that holds the offending literal first, if there is one.
    pub triples: Vec<Triple>,
    /// The false typings that follow from them, or the triple with the ill-typed literal. Empty if it takes cases.
    /// With a `rule`, they are its premises.
    pub contradiction: Vec<Triple>,
    /// The rule of OWL 2 RL that finds it.
    pub rule: Option<Rule>,
    /// Whether it needs table 8 of OWL's rules.
    pub rests_on_datatypes: bool,
}

/// The clashes that need no case split. Each triple with an offending literal has one of its own.
/// The engine is one over the whole premise.
pub fn clashes<'c>(
    problem: &mut ProblemData,
    groundwork: Groundwork,
    engine: Box<dyn Engine + 'c>,
    clock: &'c Clock,
) -> Result<Vec<Clash>> {
    let whole = problem.premise.clone();
    let found = remove_clashes(problem, groundwork, engine, clock);
    problem.premise = whole;
    found
}

/// One derivation shows only one way to a false typing. So this takes the offending triples out and looks again,
/// which finds a literal that offends under several properties.
fn remove_clashes<'c>(
    problem: &mut ProblemData,
    mut groundwork: Groundwork,
    mut engine: Box<dyn Engine + 'c>,
    clock: &'c Clock,
) -> Result<Vec<Clash>> {
    let (mut found, mut seen_contradictions) = (Vec::new(), HashSet::new());
    loop {
        let mut offenders: HashSet<Triple> = HashSet::new();
        if !groundwork.semantics.is_2004() {
            let is_ill_typed =
                |triple: &Triple| problem.terms.contains(triple[2], |t| groundwork.values.is_ill_typed(t));
            for &triple in problem.premise.iter().filter(|triple| is_ill_typed(triple)) {
                if offenders.insert(triple) {
                    found.push(Clash { triples: vec![triple], contradiction: vec![triple], ..Clash::default() });
                }
            }
        }
        let mut by_use: HashMap<[Term; 2], Clash> = HashMap::new();
        for mut clash in traced_clashes(problem, &groundwork, engine)? {
            let subject = clash.contradiction[0][0];
            let holds_literal =
                |triple: &Triple| problem.terms.is_literal(triple[2]) && groundwork.canonical(triple[2]) == subject;
            match clash.triples.iter().position(holds_literal) {
                Some(position) => {
                    let [_, property, literal] = clash.triples.remove(position);
                    by_use.entry([property, literal]).or_insert(clash);
                }
                None if seen_contradictions.insert(clash.contradiction.clone()) => found.push(clash),
                None => {}
            }
        }
        let before = found.len();
        for &triple @ [_, property, literal] in problem.premise.iter() {
            if let Some(schema) = by_use.get(&[property, literal])
                && offenders.insert(triple)
            {
                let triples = [&[triple], &schema.triples[..]].concat();
                found.push(Clash { triples, contradiction: schema.contradiction.clone(), ..Clash::default() });
            }
        }
        if found.len() == before {
            return Ok(found);
        }
        Arc::make_mut(&mut problem.premise).retain(|triple| !offenders.contains(triple));
        groundwork = Groundwork::new(problem, problem.semantics, &[])?;
        engine = groundwork.engine(problem, clock)?;
    }
}

fn traced_clashes(
    problem: &ProblemData,
    groundwork: &Groundwork,
    mut engine: Box<dyn Engine + '_>,
) -> Result<Vec<Clash>> {
    let contradictions = false_typings(&mut *engine, groundwork)?;
    if contradictions.is_empty() {
        return Ok(Vec::new());
    }
    let draft = Drafter::new(problem, groundwork, &*engine).clash(contradictions.concat())?;
    let trace = |contradiction: Vec<Triple>| Clash {
        triples: premises(&draft.derivations, &contradiction),
        contradiction,
        ..Clash::default()
    };
    Ok(contradictions.into_iter().map(trace).collect())
}

/// The premise triples under the roots. There may be many small clashes, so no walk may cost as much as
/// the whole graph, as petgraph's map of visited lines would.
fn premises(derivations: &Derivations, roots: &[Triple]) -> Vec<Triple> {
    let mut stack: Vec<LineId> = roots.iter().filter_map(|&root| derivations.find(root)).collect();
    let (mut visited, mut triples) = (HashSet::new(), Vec::new());
    while let Some(id) = stack.pop() {
        if visited.insert(id) {
            let line = &derivations[id];
            triples.extend((line.rule == Some(Rule::Premise)).then_some(line.triple));
            stack.extend(derivations.cited(id));
        }
    }
    triples
}
