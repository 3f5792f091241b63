//! States the facts through which data feeds back into the schema, until there are no new ones.

use super::RdfsEngine;
use super::query::{node_class, signature_end, signature_property};
use super::rules::{MEMBER_RULES, VOCABULARY_WIDENING};
use crate::search::axioms::is_axiomatic_signature;
use crate::search::clock::Result;
use crate::search::engine::{Consequences, Derivation, Engine, Inference};
use crate::search::index::End;
use warrant_format::internal::certificate::Rule;
use warrant_format::internal::term::{Term, Triple};
use warrant_format::internal::vocab::*;

/// The work of making a step and looking up whether its triple is stated.
const STEP_WORK: usize = 2;

type Steps = Vec<Inference>;

impl RdfsEngine<'_> {
    pub(super) fn feed_back(&mut self) -> Result<()> {
        while self.rules.has_rdfs() {
            let mut steps = Vec::new();
            self.through_subproperties(&mut steps)?;
            self.through_members(&mut steps)?;
            self.through_widened_vocabulary(&mut steps)?;
            self.clock.tick(STEP_WORK * steps.len())?;
            steps.retain(|&(triple, _)| !self.stated.contains(triple));
            let mut witnesses = self.signature_witnesses()?;
            witnesses.retain(|&triple| !self.stated.contains(triple));
            if steps.is_empty() && witnesses.is_empty() {
                break;
            }
            self.record(&witnesses, &steps)?;
            self.insert(steps.into_iter().map(|(triple, _)| triple).chain(witnesses))?;
        }
        Ok(())
    }

    pub(super) fn state(&mut self, steps: Steps) -> Result<()> {
        self.record(&[], &steps)?;
        self.insert(steps.into_iter().map(|(triple, _)| triple))
    }

    /// Explains facts before they are stated, so that no explanation can come to rest on its own conclusion.
    fn record(&mut self, following: &[Triple], steps: &Steps) -> Result<()> {
        let Some(mut derivations) = self.derivations.take() else { return Ok(()) };
        for &triple in following {
            self.explain(triple, End::Object, &mut derivations)?;
        }
        for (triple, derivation) in steps {
            for &premise in derivation.premises() {
                self.explain(premise, End::Object, &mut derivations)?;
            }
            derivations.add(*triple, *derivation);
        }
        self.derivations = Some(derivations);
        Ok(())
    }

    /// rdfs7 into `rdf:type` and the schema properties.
    fn through_subproperties(&self, steps: &mut Steps) -> Result<()> {
        for p in [TYPE].into_iter().chain(SCHEMA_PROPERTIES) {
            for q in self.cone(SUB_PROPERTY_OF, End::Object, p)?.into_iter().skip(1) {
                let pairs =
                    if self.rules.infers(q) { self.pairs(q)? } else { self.stated.of(q).pairs().collect::<Vec<_>>() };
                self.clock.tick(pairs.len())?;
                let step = |[s, o]: [Term; 2]| {
                    ([s, p, o], Derivation::new(Rule::Rdfs7, &[[q, SUB_PROPERTY_OF, p], [s, q, o]]))
                };
                steps.extend(pairs.into_iter().map(step));
            }
        }
        Ok(())
    }

    fn through_members(&self, steps: &mut Steps) -> Result<()> {
        for (rule, class, p, o) in MEMBER_RULES {
            steps.extend(self.members(class)?.iter().map(|&s| ([s, p, o], Derivation::new(rule, &[[s, TYPE, class]]))));
        }
        Ok(())
    }

    fn through_widened_vocabulary(&self, steps: &mut Steps) -> Result<()> {
        for (rule, p, signature, class) in VOCABULARY_WIDENING.into_iter().filter(|_| self.rules.extensional) {
            for found in self.signatures(p, signature_end(signature))?.iter().filter(|found| found.class != class) {
                let premises = [[p, SUB_PROPERTY_OF, found.owner], [found.owner, signature, found.class]];
                steps.push(([class, SUB_CLASS_OF, found.class], Derivation::new(rule, &premises)));
            }
        }
        Ok(())
    }

    /// Signatures apply to stated facts. Where an inferred predicate has one beyond its axioms, these inferred
    /// facts put every term that can stand at that end into a stated fact.
    fn signature_witnesses(&self) -> Result<Vec<Triple>> {
        let mut witnesses = Vec::new();
        for p in [TYPE].into_iter().chain(SCHEMA_PROPERTIES).filter(|&p| self.rules.infers(p)) {
            for end in End::BOTH {
                let is_known =
                    |class: Term| class == RESOURCE || is_axiomatic_signature([p, signature_property(end), class]);
                if self.signatures(p, end)?.iter().all(|signature| is_known(signature.class)) {
                    continue;
                }
                match (p, end) {
                    (SUB_CLASS_OF | SUB_PROPERTY_OF, _) => {
                        witnesses.extend(self.members(node_class(p))?.iter().map(|&x| [x, p, x]))
                    }
                    (TYPE, End::Subject) => witnesses.extend(self.universe().iter().map(|&x| [x, TYPE, RESOURCE])),
                    (_, End::Subject) => witnesses.extend(self.members(PROPERTY)?.iter().map(|&x| [x, p, RESOURCE])),
                    (_, End::Object) => witnesses.extend(self.one_pair_for_each_object(p)?),
                }
            }
        }
        Ok(witnesses)
    }

    /// One inferred triple for each class that has any, found in one walk up from the lowest such classes.
    fn one_pair_for_each_object(&self, predicate: Term) -> Result<Vec<Triple>> {
        let mut found: Vec<Triple> = Vec::new();
        match predicate {
            TYPE => {
                for &term in self.universe().iter() {
                    found.extend(self.seeds(term)?.into_iter().map(|seed| [term, TYPE, seed.class]));
                }
            }
            _ => found.extend(self.stated.of(predicate).pairs().map(|[s, o]| [s, predicate, o])),
        }
        let mut seen = hashbrown::HashSet::new();
        found.retain(|triple| seen.insert(triple[2]));
        let mut next = 0;
        while let Some(&[s, p, class]) = found.get(next) {
            let above = self.edges(SUB_CLASS_OF).row(End::Subject, class).iter();
            found.extend(above.filter(|&&class| seen.insert(class)).map(|&class| [s, p, class]));
            next += 1;
        }
        found.retain(|triple| self.stated.of(predicate).row(End::Object, triple[2]).is_empty());
        Ok(found)
    }
}
