//! How the engine finds whether a triple holds, and what is paired with a term.

use super::RdfsEngine;
use super::walk::Start;
use crate::search::clock::Result;
use crate::search::engine::{Consequences, Engine};
use crate::search::index::{End, Relation, TermBits, has, normalise};
use std::sync::{Arc, PoisonError};
use warrant_format::internal::term::{Term, Triple};
use warrant_format::internal::vocab::*;

/// A union of fewer pairs is built again at no cost to speak of.
const SMALLEST_KEPT: usize = 1024;

/// The predicates whose triples rules other than rdfs7 can give.
const INFERRED: [Term; 5] = [TYPE, SUB_CLASS_OF, SUB_PROPERTY_OF, DOMAIN, RANGE];

/// A domain or range that a property has through itself or a superproperty.
#[derive(Clone, Copy, Debug)]
pub struct Signature {
    pub class: Term,
    /// The property that it is stated of.
    pub owner: Term,
    pub cost: u32,
}

/// A class that a term has without a step up the class hierarchy.
#[derive(Clone, Copy, Debug)]
pub struct Seed {
    pub class: Term,
    pub cost: u32,
    pub origin: Origin,
}

#[derive(Clone, Copy, Debug)]
pub enum Origin {
    Stated,
    /// The term is at this end of a fact of the first property, and the second has the signature.
    Signature(End, Term, Term),
    /// The term is a predicate.
    Predicate,
    /// The term is in a fact.
    Resource,
}

/// The property that states the class of this end.
pub fn signature_property(end: End) -> Term {
    match end {
        End::Subject => DOMAIN,
        End::Object => RANGE,
    }
}

/// The end that `rdfs:domain` or `rdfs:range` is about.
pub fn signature_end(property: Term) -> End {
    if property == DOMAIN { End::Subject } else { End::Object }
}

/// The class on which a hierarchy is reflexive.
pub fn node_class(hierarchy: Term) -> Term {
    if hierarchy == SUB_CLASS_OF { CLASS } else { PROPERTY }
}

impl RdfsEngine<'_> {
    /// The nearest subproperty, or the predicate itself, of which the triple follows without rdfs7.
    pub(super) fn source_property(&self, triple @ [s, p, o]: Triple, from: End) -> Result<Option<Term>> {
        if self.holds_directly(triple, from)? {
            return Ok(Some(p));
        }
        if !self.rules.schema || INFERRED.contains(&p) {
            return Ok(None);
        }
        let below = self.walk(Start::Node(SUB_PROPERTY_OF, End::Object, p), None)?;
        let below = below.borrow();
        let mut candidates = match below.order.len() {
            ..=8 => below.order[1..].to_vec(),
            _ => self
                .predicates_at(End::Subject, s)
                .iter()
                .chain(&INFERRED)
                .copied()
                .filter(|&q| below.visit(q).is_some())
                .collect(),
        };
        candidates.sort_by_key(|&q| below.visit(q).map(|visit| visit.cost));
        for q in candidates {
            if self.holds_directly([s, q, o], from)? {
                return Ok(Some(q));
            }
        }
        Ok(None)
    }

    fn holds_directly(&self, triple @ [s, p, o]: Triple, from: End) -> Result<bool> {
        if self.stated.contains(triple) {
            return Ok(true);
        }
        Ok(match p {
            _ if !self.rules.infers(p) => false,
            TYPE if self.rules.simplified && (o == CLASS || o == PROPERTY) => true,
            TYPE if from == End::Subject => self.reaches(Start::Types(s), o)?,
            TYPE => self.best_seed_under(s, o)?.is_some(),
            SUB_CLASS_OF | SUB_PROPERTY_OF if s == o => {
                self.rules.simplified || self.holds([s, TYPE, node_class(p)], End::Subject)?
            }
            SUB_CLASS_OF | SUB_PROPERTY_OF => {
                self.has_path(triple, from)?
                    || p == SUB_CLASS_OF && self.holds_everything(o)? && self.holds([s, TYPE, CLASS], End::Subject)?
            }
            _ => {
                self.reaches(Start::Signature(s, signature_end(p)), o)?
                    || self.rules.extensional
                        && self.holds_everything(o)?
                        && self.holds([s, TYPE, PROPERTY], End::Subject)?
            }
        })
    }

    pub(super) fn has_path(&self, [s, hierarchy, o]: Triple, from: End) -> Result<bool> {
        let [start, target] = from.pair(s, o);
        self.reaches(Start::Node(hierarchy, from, start), target)
    }

    /// Whether the class is `rdfs:Resource` or above it.
    fn holds_everything(&self, class: Term) -> Result<bool> {
        Ok(self.rules.has_rdfs() && self.has_path([RESOURCE, SUB_CLASS_OF, class], End::Subject)?)
    }

    /// The seed of the term from which the class is reached most cheaply.
    pub(super) fn best_seed_under(&self, term: Term, class: Term) -> Result<Option<Seed>> {
        let (seeds, below) = (self.seeds(term)?, self.walk(Start::Node(SUB_CLASS_OF, End::Object, class), None)?);
        let costs =
            seeds.into_iter().filter_map(|seed| Some((seed.cost + below.borrow().visit(seed.class)?.cost, seed)));
        Ok(costs.min_by_key(|&(cost, _)| cost).map(|(_, seed)| seed))
    }

    pub(super) fn seeds(&self, term: Term) -> Result<Vec<Seed>> {
        let seed = |class: Term, cost: u32, origin: Origin| Seed { class, cost, origin };
        let mut seeds: Vec<Seed> =
            self.stated.of(TYPE).one_row(End::Subject, term).iter().map(|&c| seed(c, 0, Origin::Stated)).collect();
        let mut occurs = self.stated.get(term).is_some();
        if occurs && self.rules.predicates.is_some() {
            seeds.push(seed(PROPERTY, 1, Origin::Predicate));
        }
        for end in End::BOTH.into_iter().filter(|_| self.rules.schema) {
            for &p in self.predicates_at(end, term).iter() {
                let signatures = self.signatures(p, end)?;
                seeds.extend(signatures.iter().map(|s| seed(s.class, 1 + s.cost, Origin::Signature(end, p, s.owner))));
                occurs = true;
            }
        }
        if occurs && self.rules.has_rdfs() {
            // First, so that rdfs4 wins a tie against a longer route through an axiom.
            seeds.insert(0, seed(RESOURCE, 1, Origin::Resource));
        }
        self.clock.tick(seeds.len())?;
        Ok(seeds)
    }

    pub(super) fn signatures(&self, property: Term, end: End) -> Result<Arc<[Signature]>> {
        if let Some(signatures) = self.tables.signatures.borrow().get(&(property, end)) {
            return Ok(signatures.clone());
        }
        let above = self.walk(Start::Node(SUB_PROPERTY_OF, End::Subject, property), None)?;
        let (above, stated) = (above.borrow(), self.edges(signature_property(end)));
        let of_owner = |&owner: &Term| {
            let cost = above.visit(owner).map_or(0, |visit| visit.cost);
            stated.row(End::Subject, owner).iter().map(move |&class| Signature { class, owner, cost })
        };
        let signatures: Arc<[Signature]> = above.order.iter().flat_map(of_owner).collect();
        self.clock.tick(above.order.len())?;
        self.note_entries(signatures.len() + 1)?;
        self.tables.signatures.borrow_mut().insert((property, end), signatures.clone());
        Ok(signatures)
    }

    /// The stated facts of the predicate and its subproperties.
    pub(super) fn merged(&self, predicate: Term) -> Result<Arc<Relation>> {
        if !self.rules.schema || INFERRED.contains(&predicate) {
            return Ok(self.stated.of(predicate).clone());
        }
        if let Some(relation) = self.tables.merged.borrow().get(&predicate) {
            return Ok(relation.clone());
        }
        let parts: Vec<_> =
            self.cone(SUB_PROPERTY_OF, End::Object, predicate)?.iter().filter_map(|q| self.stated.get(*q)).collect();
        let relation = match parts[..] {
            [only] => only.clone(),
            _ => {
                self.note_entries(parts.iter().map(|relation| relation.size()).sum())?;
                self.union(predicate, &parts)
            }
        };
        self.tables.merged.borrow_mut().insert(predicate, relation.clone());
        Ok(relation)
    }

    /// The relation with the pairs of all the parts. It is kept for the engine's copies, unless too many pairs are.
    fn union(&self, predicate: Term, parts: &[&Arc<Relation>]) -> Arc<Relation> {
        let mut kept = self.indexes.merged.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(relation) = kept.relations.get(&predicate) {
            return relation.clone();
        }
        let relation = Arc::new(Relation::union(&parts.iter().map(|&part| &**part).collect::<Vec<_>>()));
        if relation.size() >= SMALLEST_KEPT && kept.pair_count < self.stated.count() {
            kept.pair_count += relation.size();
            kept.relations.insert(predicate, relation.clone());
        }
        relation
    }

    /// The predicates with inferred triples that are, or lie under, this one and are not fed back into it.
    pub(super) fn inferred_under(&self, predicate: Term) -> Result<Vec<Term>> {
        let mut found = Vec::new();
        for inferred in INFERRED.into_iter().filter(|&inferred| self.rules.infers(inferred)) {
            if inferred == predicate
                || !INFERRED.contains(&predicate)
                    && self.has_path([inferred, SUB_PROPERTY_OF, predicate], End::Subject)?
            {
                found.push(inferred);
            }
        }
        Ok(found)
    }

    pub(super) fn inferred_row(&self, predicate: Term, end: End, term: Term, row: &mut Vec<Term>) -> Result<()> {
        let is_a = |class: Term| self.members(class).map(|members| has(&members, term));
        match (predicate, end) {
            (TYPE, End::Subject) => row.extend(self.reached(Start::Types(term))?),
            (TYPE, End::Object) => self.collect_members(term, row)?,
            (SUB_CLASS_OF | SUB_PROPERTY_OF, _) if self.rules.simplified || is_a(node_class(predicate))? => {
                row.extend(self.cone(predicate, end, term)?);
                match (predicate, end) {
                    (SUB_CLASS_OF, End::Subject) if self.rules.has_rdfs() => {
                        row.extend(self.cone(predicate, end, RESOURCE)?)
                    }
                    (SUB_CLASS_OF, End::Object) if self.holds_everything(term)? => {
                        row.extend(self.members(CLASS)?.iter())
                    }
                    _ => {}
                }
            }
            (DOMAIN | RANGE, End::Subject) => {
                row.extend(self.bounds(term, signature_end(predicate))?);
                if self.rules.extensional && is_a(PROPERTY)? {
                    row.extend(self.cone(SUB_CLASS_OF, End::Subject, RESOURCE)?);
                }
            }
            (DOMAIN | RANGE, End::Object) => {
                row.extend(self.feeders(&self.cone(SUB_CLASS_OF, End::Object, term)?, signature_end(predicate))?);
                if self.rules.extensional && self.holds_everything(term)? {
                    row.extend(self.members(PROPERTY)?.iter());
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn collect_members(&self, class: Term, members: &mut Vec<Term>) -> Result<()> {
        if self.holds_everything(class)? {
            members.extend(self.universe().iter());
            return Ok(());
        }
        let classes = self.cone(SUB_CLASS_OF, End::Object, class)?;
        classes.iter().for_each(|&class| members.extend(self.stated.of(TYPE).row(End::Object, class)));
        // The properties of a dump have mostly the same terms, which would add up in a list.
        let mut of_large = TermBits::default();
        for end in End::BOTH {
            for relation in self.feeders(&classes, end)?.into_iter().map(|p| self.stated.of(p)) {
                if relation.is_large() {
                    relation.add_ends(end, &mut of_large)
                } else {
                    members.extend(relation.ends(end))
                }
            }
        }
        members.extend(of_large.iter());
        if self.rules.predicates.is_some() && classes.contains(&PROPERTY) {
            members.extend(self.stated.predicates());
        }
        Ok(())
    }

    /// Every term that can be the object of an inferred triple where the RDFS axioms do not say which are classes.
    pub(super) fn schema_terms(&self) -> Vec<Term> {
        let schema = SCHEMA_PROPERTIES.iter().flat_map(|&p| self.edges(p).pairs().flatten());
        let mut terms: Vec<Term> = schema.chain(self.stated.of(TYPE).ends(End::Object)).chain([PROPERTY]).collect();
        normalise(&mut terms);
        terms
    }
}
