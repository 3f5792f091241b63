//! Puts a draft's steps in order, each just before it is first needed, and leaves out the rest.

use super::draft::{Draft, DraftEnding};
use crate::engine::{Derivation, Derivations};
use hashbrown::HashMap;
use warrant_format::Problem;
use warrant_format::certificate::{Ending, Proof, Rule, Step};
use warrant_format::term::{Term, Terms, Triple};

pub fn number(problem: &mut Problem, draft: Draft) -> Proof {
    let goal = problem.goal.as_deref().unwrap_or_default();
    Numberer { terms: &mut problem.terms, goal, count: 0 }.branch(draft, HashMap::new())
}

struct Numberer<'a> {
    terms: &'a mut Terms,
    goal: &'a [Triple],
    count: u32,
}

impl Numberer<'_> {
    /// `numbers` holds the steps of the enclosing cases, which need not be repeated.
    fn branch(
        &mut self,
        Draft { mut derivations, mut roots, ending }: Draft,
        mut numbers: HashMap<Triple, u32>,
    ) -> Proof {
        if let DraftEnding::Mapping(solution) = &ending {
            let mapping: HashMap<Term, Term> = solution.iter().copied().collect();
            for (root, triple) in roots.iter_mut().zip(self.goal) {
                let canonical = std::mem::replace(
                    root,
                    triple
                        .map(|term| self.terms.instantiate(term, &|node| mapping.get(&node).copied().unwrap_or(node))),
                );
                if canonical != *root {
                    derivations.entry(*root).or_insert(Derivation::new(Rule::Equal, &[canonical]));
                }
            }
        }
        numbers.reserve(derivations.len());
        let steps = self.steps(&derivations, &roots, &mut numbers);
        drop(derivations);
        let cited = || roots.iter().map(|root| numbers[root]).collect();
        let ending = match ending {
            DraftEnding::Mapping(mut solution) => {
                solution.retain(|&(node, _)| self.terms.is_blank(node));
                solution.sort_unstable();
                Ending::Mapping(solution)
            }
            DraftEnding::Clash => Ending::Clash(cited()),
            DraftEnding::Cases(branches) => Ending::Cases(
                cited(),
                branches.into_iter().map(|(case, draft)| (case, self.branch(draft, numbers.clone()))).collect(),
            ),
        };
        Proof { steps, ending }
    }

    fn steps(&mut self, derivations: &Derivations, roots: &[Triple], numbers: &mut HashMap<Triple, u32>) -> Vec<Step> {
        let mut steps = Vec::with_capacity(derivations.len());
        let mut pending: Vec<(Triple, Option<&Derivation>)> = roots.iter().rev().map(|&root| (root, None)).collect();
        while let Some((triple, expanded)) = pending.pop() {
            if let Some(derivation) = expanded {
                self.count += 1;
                numbers.insert(triple, self.count);
                steps.push(Step {
                    triple,
                    rule: derivation.rule,
                    from: derivation.premises().iter().map(|p| numbers[p]).collect(),
                });
            } else if let Some(derivation) = derivations.get(&triple).filter(|_| !numbers.contains_key(&triple)) {
                pending.push((triple, Some(derivation)));
                // What must be derived comes before what can be quoted, and otherwise the fact before the schema.
                let is_derived = |premise: &Triple| derivations.get(premise).is_some_and(|d| !d.premises().is_empty());
                let applies_schema = matches!(derivation.rule, Rule::Rdfs2 | Rule::Rdfs3 | Rule::Rdfs7 | Rule::Rdfs9);
                match *derivation.premises() {
                    [first, second] if !is_derived(&second) && (is_derived(&first) || !applies_schema) => {
                        pending.extend([(second, None), (first, None)]);
                    }
                    ref premises => pending.extend(premises.iter().map(|&premise| (premise, None))),
                }
            }
        }
        steps
    }
}
