//! The file and line of a proof's premise steps.

use crate::explain::Answer;
use crate::explain::wording::listed;
use hashbrown::HashMap;
use warrant_format::internal::Place;
use warrant_format::internal::certificate::{Rule, Step};
use warrant_format::internal::term::Triple;

/// Empty unless the problem was read with its places.
pub struct StepPlaces<'a>(HashMap<Triple, Place<'a>>);

impl<'a> StepPlaces<'a> {
    pub fn of(answer: &'a Answer) -> Self {
        // The certificate of a proof holds only the premise triples that it uses.
        let problem = &answer.data().problem;
        Self(problem.places.first_of(problem.premise.iter().copied()))
    }

    pub fn get(&self, step: &Step) -> Option<Place<'a>> {
        self.0.get(&step.triple).copied().filter(|_| step.rule == Rule::Premise)
    }

    /// The places of the steps, each once, if any is known.
    pub fn listed(&self, steps: &[Step]) -> Option<String> {
        let mut places: Vec<Place<'a>> = steps.iter().filter_map(|step| self.get(step)).collect();
        places.sort_by_key(|place| (place.file, place.line));
        places.dedup();
        (!places.is_empty()).then(|| listed(places.iter().map(Place::to_string)))
    }
}
