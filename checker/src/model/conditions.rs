//! The semantic conditions, one row each. SPEC.md, "Conditions", has the same table in words.

use super::relation::End;
use super::table::{Assignment, Table};
use super::{owl, values};
use crate::regimes::{ConditionGroup, definition};
use crate::{Cause, Rejection, axioms};
use warrant_format::Semantics;
use warrant_format::internal::certificate::Element;
use warrant_format::internal::datatype::TermSet;
use warrant_format::internal::term::Term;
use warrant_format::internal::vocab::*;

/// The elements that break a condition, in words, if any do.
pub(super) type Finding = Result<Option<String>, Rejection>;

type Condition = (&'static str, fn(Semantics) -> bool, fn(&Table<'_>) -> Finding);

const NAMES: fn(Semantics) -> bool = |s| ConditionGroup::Names.is_in(s);
const LV_2004: fn(Semantics) -> bool = |s| ConditionGroup::LiteralValues.is_in(s) && s.is_2004();
const AXIOMS: fn(Semantics) -> bool = |s| !definition(s).axioms.is_empty();
const RDF: fn(Semantics) -> bool = |s| ConditionGroup::Rdf.is_in(s);
const RDFS: fn(Semantics) -> bool = |s| ConditionGroup::Rdfs.is_in(s);
const RDFS_1_2: fn(Semantics) -> bool = |s| RDFS(s) && s.is_1_2();
const EXTENSIONAL: fn(Semantics) -> bool = |s| ConditionGroup::Extensional.is_in(s);

#[rustfmt::skip]
static CONDITIONS: &[Condition] = &[
    ("names",                   NAMES, values::names),
    ("equal-values",            NAMES, values::equal_values),
    ("literals-2004",           LV_2004, values::literals_2004),
    ("properties",              RDF,  |t| t.class_is(PROPERTY, "IP", |e| t.is_property[e as usize])),
    ("axioms",                  AXIOMS, axioms),
    ("value-spaces",            RDF,  values::value_spaces),
    ("regions",                 RDF,  values::regions_are_filled),
    ("resources",               RDFS, |t| t.class_is(RESOURCE, "IR", |_| true)),
    ("literal-values",          RDFS, |t| t.class_is(LITERAL, "LV", |e| t.is_literal_value[e as usize])),
    ("datatypes",               RDFS, |t| t.all_are(t.problem.semantics.datatypes().iter().map(|d| t.element(d)), DATATYPE)),
    ("domain",                  RDFS, |t| t.only_if(DOMAIN)),
    ("range",                   RDFS, |t| t.only_if(RANGE)),
    ("subproperty",             RDFS, |t| t.only_if(SUB_PROPERTY_OF)),
    ("subproperty-reflexive",   RDFS, |t| t.members_have(PROPERTY, SUB_PROPERTY_OF, None)),
    ("subproperty-transitive",  RDFS, |t| t.transitive(SUB_PROPERTY_OF)),
    ("subclass",                RDFS, |t| t.only_if(SUB_CLASS_OF)),
    ("subclass-reflexive",      RDFS, |t| t.members_have(CLASS, SUB_CLASS_OF, None)),
    ("subclass-transitive",     RDFS, |t| t.transitive(SUB_CLASS_OF)),
    ("subclass-of-resource",    RDFS, |t| t.members_have(CLASS, SUB_CLASS_OF, Some(RESOURCE))),
    ("subclass-of-literal",     RDFS, |t| t.members_have(DATATYPE, SUB_CLASS_OF, Some(LITERAL))),
    ("subproperty-of-member",   RDFS, |t| t.members_have(MEMBERSHIP_PROPERTY, SUB_PROPERTY_OF, Some(MEMBER))),
    ("propositions",            RDFS_1_2, |t| t.all_are(t.proposition_elements(), PROPOSITION)),
    ("extensional-domain",      EXTENSIONAL, |t| t.whenever(DOMAIN, PROPERTY, CLASS)),
    ("extensional-range",       EXTENSIONAL, |t| t.whenever(RANGE, PROPERTY, CLASS)),
    ("extensional-subproperty", EXTENSIONAL, |t| t.whenever(SUB_PROPERTY_OF, PROPERTY, PROPERTY)),
    ("extensional-subclass",    EXTENSIONAL, |t| t.whenever(SUB_CLASS_OF, CLASS, CLASS)),
];

/// The name of every condition of the regimes around RDFS.
#[cfg(feature = "internal")]
pub fn condition_names() -> impl Iterator<Item = &'static str> {
    CONDITIONS.iter().map(|condition| condition.0)
}

/// The name of every condition of `owl-rl` that is not a rule with patterns.
#[cfg(feature = "internal")]
pub fn owl_condition_names() -> impl Iterator<Item = &'static str> {
    owl::CONDITIONS.iter().map(|condition| condition.0)
}

fn axioms(t: &Table<'_>) -> Finding {
    // Every rdf:_n that is not listed denotes what rdf:_1 does.
    let axioms = axioms::all(t.problem.semantics, &t.problem.terms, t.names().map(|(name, _)| name));
    let (speller, none) = (t.problem.speller(), Assignment::new());
    let broken = axioms.into_iter().find(|&axiom| !t.holds(axiom, &none));
    Ok(broken.map(|axiom| format!("the axiom `{}` is false: {}", speller.brief(axiom), t.why_false(axiom, &none))))
}

impl Table<'_> {
    /// One rejection for each condition of the semantics that the table breaks.
    pub fn violations(&self) -> impl Iterator<Item = Rejection> {
        let applicable = CONDITIONS.iter().filter(|(_, applies, _)| applies(self.problem.semantics));
        let of_owl = ConditionGroup::Owl.is_in(self.problem.semantics).then(|| owl::findings(self));
        let findings = applicable.map(|&(name, _, test)| (name, test(self))).chain(of_owl.into_iter().flatten());
        findings.filter_map(|(name, finding)| match finding {
            Ok(finding) => finding.map(|reason| Rejection::new(Cause::Condition(name), reason)),
            Err(out_of_budget) => Some(out_of_budget),
        })
    }

    /// The values of IT, in order.
    pub(super) fn proposition_elements(&self) -> impl Iterator<Item = Element> {
        let mut elements: Vec<Element> = self.propositions.values().copied().chain(self.other_propositions).collect();
        elements.sort_unstable();
        elements.into_iter()
    }

    fn class_is(&self, class: Term, set: &str, in_set: impl Fn(Element) -> bool) -> Finding {
        Ok((0..self.size).find(|&e| in_set(e) != self.is_a(e, class)).map(|e| match in_set(e) {
            true => format!("{} is in {set} but not in the class {}", self.label(e), self.name(class)),
            false => format!("{} is in the class {} but not in {set}", self.label(e), self.name(class)),
        }))
    }

    fn all_are(&self, mut elements: impl Iterator<Item = Element>, class: Term) -> Finding {
        Ok(elements
            .find(|&e| !self.is_a(e, class))
            .map(|e| format!("{} must be in the class {}", self.label(e), self.name(class))))
    }

    /// Each member of the class has the property to `object`, or to itself.
    fn members_have(&self, class: Term, property: Term, object: Option<Term>) -> Finding {
        let mut pairs = self.members(class).map(|x| [x, object.map_or(x, |object| self.element(object))]);
        Ok(pairs.find(|&pair| !self.extension_of(property).contains(pair)).map(|pair| {
            let (member, class, property) = (self.label(pair[0]), self.name(class), self.name(property));
            format!("{member} is in the class {class}, so {} must be in {property}", self.pair(pair))
        }))
    }

    fn transitive(&self, property: Term) -> Finding {
        let relation = self.extension_of(property);
        for &[x, y] in relation.pairs() {
            let mut onward = relation.partners(End::Subject, y);
            self.budget.spend(onward.len())?;
            if let Some(z) = onward.find(|&z| !relation.contains([x, z])) {
                let [first, second, missing] = [[x, y], [y, z], [x, z]].map(|pair| self.pair(pair));
                return Ok(Some(format!("{first} and {second} are in {}, but {missing} is not", self.name(property))));
            }
        }
        Ok(None)
    }

    /// A pair is in the schema property only if its inclusion holds.
    fn only_if(&self, property: Term) -> Finding {
        for &[x, y] in self.extension_of(property).pairs() {
            if let Some(outlier) = self.outlier(property, x, y)? {
                let (pair, name) = (self.pair([x, y]), self.name(property));
                return Ok(Some(format!(
                    "{pair} is in {name}, yet {}",
                    self.describe_outlier(property, x, y, outlier)
                )));
            }
        }
        Ok(None)
    }

    /// A pair from these two classes is in the schema property whenever its inclusion holds.
    fn whenever(&self, property: Term, subjects: Term, objects: Term) -> Finding {
        for (x, y) in self.members(subjects).flat_map(|x| self.members(objects).map(move |y| (x, y))) {
            if !self.extension_of(property).contains([x, y]) && self.outlier(property, x, y)?.is_none() {
                return Ok(Some(format!(
                    "the inclusion holds, so {} must be in {}",
                    self.pair([x, y]),
                    self.name(property)
                )));
            }
        }
        Ok(None)
    }
}
