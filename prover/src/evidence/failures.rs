//! What the search leaves for explaining a goal that does not follow.

use crate::search::clock::Result;
use crate::search::engine::{Consequences, Engines};
use crate::search::groundwork::Groundwork;
use crate::search::index::End;
use crate::search::matcher::{LeftOut, Matcher, Mismatch, Target};
use crate::search::owl::Reasoner;
use hashbrown::HashMap;
use std::fmt;
use std::sync::{Arc, Mutex};
use warrant_format::internal::term::{Terms, Triple};
use warrant_format::internal::vocab::{FIRST, SUB_CLASS_OF, SUB_PROPERTY_OF};

/// Why the goal does not follow.
#[derive(Clone, Debug, Default)]
pub struct Failures {
    /// Sets of goal triples, each of which cannot hold together, the smallest first.
    pub cores: Vec<Vec<Triple>>,
    /// The whole parts of the goal that the cores with blank nodes lie in.
    parts: Vec<Vec<Triple>>,
    /// The failing links of a hierarchy that follow the other way round.
    pub reversed: Vec<Triple>,
    pub left_out: LeftOut,
    /// `None` if there is no goal.
    pub premise: Option<IndexedPremise>,
}

#[derive(Clone)]
pub enum IndexedPremise {
    /// As the search first had it, before any question and any case.
    Rdfs(Arc<Groundwork>, Arc<Engines>),
    /// As the search left it.
    Owl(Arc<Mutex<Reasoner>>),
}

impl fmt::Debug for IndexedPremise {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("IndexedPremise").finish_non_exhaustive()
    }
}

impl Failures {
    /// Shrinks the cores with the engine that they failed in.
    pub fn new(
        Mismatch { cores, parts, left_out }: Mismatch,
        terms: &Terms,
        target: &dyn Target,
        engine: &dyn Consequences,
    ) -> Result<Self> {
        let matcher = Matcher { terms, target, clock: engine.clock() };
        let mut failures = Self { parts, left_out, ..Self::default() };
        for core in cores {
            if let [triple @ [s, p @ (SUB_CLASS_OF | SUB_PROPERTY_OF), o]] = core[..]
                && engine.holds([o, p, s], End::Subject)?
            {
                failures.reversed.push(triple);
            }
            failures.cores.push(matcher.shrink(core)?);
        }
        failures.cores.sort_by_key(Vec::len);
        Ok(failures)
    }

    /// Every part of the goal that fails, unless some are left out.
    pub fn whole_parts(&self) -> Option<Vec<Vec<Triple>>> {
        let whole = |core: &Vec<Triple>| core.iter().copied().chain(self.tied_to(core)).collect();
        (self.left_out.failing + self.left_out.untested == 0).then(|| self.cores.iter().map(whole).collect())
    }

    /// The core with the triples that lead to it from a name, so that a reader can find it in the goal.
    pub fn in_context(&self, core: &[Triple], terms: &Terms) -> Vec<Triple> {
        let (mut leading_to, mut members) = (HashMap::new(), HashMap::new());
        for triple @ [s, p, o] in self.tied_to(core) {
            if terms.is_blank(o) {
                leading_to.entry(o).or_insert(triple);
            } else if p == FIRST {
                members.insert(s, triple);
            }
        }
        core.iter().for_each(|triple| _ = leading_to.remove(&triple[2]));
        let (mut triples, mut next) = (core.to_vec(), 0);
        while let Some(&[subject, ..]) = triples.get(next) {
            triples.extend([leading_to.remove(&subject), members.remove(&subject)].into_iter().flatten());
            next += 1;
        }
        triples
    }

    /// The goal triples outside the core that blank nodes tie to it.
    pub fn tied_to<'a>(&'a self, core: &'a [Triple]) -> impl Iterator<Item = Triple> + 'a {
        let part = self.parts.iter().find(|part| core.first().is_some_and(|triple| part.contains(triple)));
        part.into_iter().flatten().copied().filter(|triple| !core.contains(triple))
    }
}
