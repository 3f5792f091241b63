//! Shortens a small proof: gives a triple another one-step derivation whenever that leaves fewer lines.

use crate::search::clock::Result;
use crate::search::engine::{Derivation, Derivations, Engine};
use warrant_format::internal::certificate::Rule;
use warrant_format::internal::term::Triple;

/// Longer proofs are left as they are, since the search is cubic.
const MOST_LINES: usize = 80;

pub fn shorten(
    mut derivations: Derivations,
    roots: &[Triple],
    premise: &[Triple],
    engine: &dyn Engine,
) -> Result<Derivations> {
    for &triple in premise {
        let id = derivations.cite(triple);
        derivations.replace(id, Derivation::new(Rule::Premise, &[]));
    }
    while improve(&mut derivations, roots, premise, engine)? {}
    Ok(derivations)
}

/// Makes the first change that leaves fewer lines. False if there is none.
fn improve(derivations: &mut Derivations, roots: &[Triple], premise: &[Triple], engine: &dyn Engine) -> Result<bool> {
    let lines: Vec<Triple> = derivations.reachable(roots).into_iter().map(|line| derivations[line].triple).collect();
    if lines.len() > MOST_LINES {
        return Ok(false);
    }
    for &line in &lines {
        engine.clock().tick(lines.len() + premise.len())?;
        for (triple, step) in engine.shortcuts(line, &lines, premise) {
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
