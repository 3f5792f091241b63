//! The facts that need no clause: those of table 8 and of eq-ref. There are many, so each kind waits until it is read.

use super::Reasoner;
use super::rules::variable_number;
use super::store::{FactId, Reason, Tier};
use crate::search::clock::{Clock, Result};
use hashbrown::HashMap;
use warrant_format::Datatypes;
use warrant_format::internal::certificate::Rule;
use warrant_format::internal::datatype::TermSet;
use warrant_format::internal::term::{Term, Triple};
use warrant_format::internal::vocab::owl::{DIFFERENT_FROM, EQUIVALENT_PROPERTY, SAME_AS};
use warrant_format::internal::vocab::{DATATYPE, TYPE};

/// How much of dt-diff there is.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Differences {
    #[default]
    None,
    /// From each value to the next, in a circle. The others are in the transitive closure of these.
    Circle,
    All,
}

/// What is wanted, and what has been added.
#[derive(Default)]
pub struct BuiltIn {
    pub datatypes: [Datatypes; 2],
    pub differences: [Differences; 2],
    /// If eq-ref is wanted, the facts before this one have had it applied.
    reflexive_from: Option<FactId>,
    /// The triples of table 8 that are stored with other terms.
    pub as_given: HashMap<FactId, Triple>,
}

impl Reasoner {
    pub(super) fn add_datatype_axioms(&mut self) {
        let literals = self.literals.clone();
        for datatype in literals.datatypes.iter() {
            self.add_outright([datatype, TYPE, DATATYPE], Tier::Basic, Rule::DtType1);
        }
        for &[later, first] in &literals.repeats {
            self.add_outright([later, SAME_AS, first], Tier::Basic, Rule::DtEq);
        }
    }

    fn add_outright(&mut self, triple: Triple, tier: Tier, rule: Rule) {
        let fact = self.store.count();
        self.add(triple, tier, Reason::Outright(rule), &[]);
        if fact < self.store.count() && self.store.triple(fact) != triple {
            self.built_in.as_given.insert(fact, triple);
        }
    }

    /// Notes which facts of dt-type2 and eq-ref could match the pattern.
    pub(super) fn need_built_in(&mut self, [_, p, o]: Triple) {
        if p == self.canonical(TYPE) && (o.is_constant() || variable_number(o).is_some()) {
            let fits = |&datatype: &Term| variable_number(o).is_some() || self.canonical(datatype) == o;
            let datatypes = self.literals.datatypes.iter().filter(fits);
            self.built_in.datatypes[0] = datatypes.fold(self.built_in.datatypes[0], Datatypes::with);
        }
        if p == SAME_AS {
            self.built_in.reflexive_from.get_or_insert(0);
            // eq-ref holds of whatever is in a triple, and only these rules can be the first to put a name in one.
            self.need_differences(Differences::Circle);
            self.program.need_facts(self.canonical(EQUIVALENT_PROPERTY), None, Tier::Implied);
        }
    }

    pub(super) fn need_differences(&mut self, amount: Differences) {
        self.built_in.differences[0] = self.built_in.differences[0].max(amount);
    }

    /// Adds what is wanted and missing.
    pub(super) fn add_built_in(&mut self, clock: &Clock) -> Result<()> {
        let literals = self.literals.clone();
        let [wanted, added] = self.built_in.datatypes;
        if wanted != added {
            clock.tick(literals.values.len())?;
            for &(literal, types) in &literals.values {
                for datatype in types.intersection(wanted).without(added).iter() {
                    self.add_outright([literal, TYPE, datatype], Tier::Basic, Rule::DtType2);
                }
            }
            self.built_in.datatypes[1] = wanted;
        }

        let [wanted, added] = self.built_in.differences;
        let values = &literals.values;
        for (index, &(literal, _)) in values.iter().enumerate().take_while(|_| wanted != added) {
            let distances = if wanted == Differences::All { 1..values.len() } else { 1..2 };
            self.charge(distances.len(), clock)?;
            for distance in distances {
                let tier = if distance == 1 { Tier::Basic } else { Tier::Transitive };
                let other = values[(index + distance) % values.len()].0;
                self.add_outright([literal, DIFFERENT_FROM, other], tier, Rule::DtDiff);
            }
        }
        self.built_in.differences[1] = wanted;

        while let Some(fact) = self.built_in.reflexive_from.filter(|&fact| fact < self.store.count()) {
            clock.tick(1)?;
            if self.store.is_current(fact) {
                for (term, place) in self.store.triple(fact).into_iter().zip(0..) {
                    self.add([term, SAME_AS, term], Tier::Basic, Reason::Reflexive(place), &[fact]);
                }
            }
            self.built_in.reflexive_from = Some(fact + 1);
        }
        Ok(())
    }
}
