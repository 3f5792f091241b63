//! Hints that OWL, which has no meaning here, might change the verdict.

use super::Case;
use super::names::owl_name;
use crate::explain::hints::Shortfall;
use crate::explain::wording::listed;
use hashbrown::HashSet;
use std::collections::BTreeSet;
use warrant_format::internal::ProblemData;
use warrant_format::internal::term::{Term, TermKind, Triple};
use warrant_format::internal::vocab::{self, OWL, TYPE};

/// The OWL terms that can make a premise inconsistent.
const CONSTRAINTS: &str = "disjointWith AllDisjointClasses disjointUnionOf complementOf Nothing differentFrom \
    AllDifferent propertyDisjointWith AllDisjointProperties FunctionalProperty InverseFunctionalProperty \
    IrreflexiveProperty AsymmetricProperty NegativePropertyAssertion cardinality maxCardinality qualifiedCardinality \
    maxQualifiedCardinality oneOf allValuesFrom withRestrictions datatypeComplementOf bottomObjectProperty \
    bottomDataProperty";

/// The OWL terms that only annotate, so that OWL would infer no more of them than RDFS does.
const ANNOTATIONS: [&str; 6] = ["Ontology", "versionInfo", "versionIRI", "priorVersion", "deprecated", "imports"];

/// With `beyond_rules`, a trial has shown what the rules of OWL 2 RL add, so only the other terms are in doubt.
pub fn meaningless_terms(case: &Case<'_>, beyond_rules: bool) -> Option<String> {
    let (mut terms, risk) = match case.shortfall {
        Shortfall::Goal => (bearing_on_goal(case), "the goal might follow"),
        Shortfall::MoreAnswers => (bearing_on_goal(case), "there might be more answers"),
        Shortfall::Clash => (constraints(case), "the premise might be inconsistent"),
    };
    terms.retain(|local| !beyond_rules || vocab::owl::NAMES.iter().all(|name| name.1 != *local));
    let names = listed(terms.iter().map(|local| format!("owl:{local}")));
    (!terms.is_empty()).then(|| format!("no meaning was given to {names}; under OWL {risk}"))
}

/// The OWL term that the triple is an axiom of: its predicate, or the class that it gives.
fn axiom<'c>(case: &Case<'c>, [_, p, o]: Triple) -> Option<&'c str> {
    let term = if p.is_vocabulary() { o } else { p };
    owl_name(&case.problem.terms, term).filter(|local| local.len() < 40 && !case.names.slips.contains_key(&term))
}

fn constraints<'c>(case: &Case<'c>) -> BTreeSet<&'c str> {
    let mut used: BTreeSet<&str> = case.problem.premise.iter().filter_map(|&triple| axiom(case, triple)).collect();
    used.retain(|&local| CONSTRAINTS.split_whitespace().any(|constraint| constraint == local));
    used
}

fn bearing_on_goal<'c>(case: &Case<'c>) -> BTreeSet<&'c str> {
    let (bearing, premise) = (case.bearing, &case.problem.premise);
    let mut found: BTreeSet<&str> = case.failing.iter().filter_map(|&triple| axiom(case, triple)).collect();
    found.retain(|local| !ANNOTATIONS.contains(local));
    let asks_identity = found.contains("sameAs");
    let asks_property = case.failing.iter().any(|triple| !triple[1].is_vocabulary());
    // The properties that have a name of the goal as their subject, and as their object.
    let [leaving, entering]: [HashSet<Term>; 2] = [0, 2].map(|place| {
        premise.iter().filter(|triple| bearing.named.contains(&triple[place])).map(|triple| triple[1]).collect()
    });
    for &triple @ [s, p, o] in premise.iter() {
        let Some(local) = axiom(case, triple).filter(|_| p == TYPE || !p.is_vocabulary()) else { continue };
        let bears = match local {
            "equivalentClass" | "equivalentProperty" | "inverseOf" => bearing.joins(s, o) || bearing.joins(o, s),
            "sameAs" => bearing.named.contains(&s) || bearing.named.contains(&o) || bearing.is_on_path(s),
            "TransitiveProperty" | "ReflexiveProperty" | "propertyChainAxiom" => {
                asks_property && bearing.wanted.contains(&s)
            }
            "FunctionalProperty" => entering.contains(&s),
            "InverseFunctionalProperty" => leaving.contains(&s),
            "hasKey" => asks_identity,
            "SymmetricProperty"
            | "unionOf"
            | "disjointUnionOf"
            | "intersectionOf"
            | "oneOf"
            | "hasValue"
            | "hasSelf"
            | "someValuesFrom"
            | "allValuesFrom"
            | "minCardinality"
            | "minQualifiedCardinality" => bearing.is_on_path(s),
            _ => false,
        };
        found.extend(bears.then_some(local));
    }
    found
}

pub fn imports(case: &Case<'_>) -> Option<String> {
    let imports = missing_imports(case.problem);
    let missing = listed(imports.iter().map(|import| case.namer.name(import[2])));
    (!imports.is_empty())
        .then(|| format!("owl:imports is not followed, so give these ontologies as further premises: {missing}"))
}

/// The first `owl:imports` triple for each ontology that is not among the premises.
pub fn missing_imports(problem: &ProblemData) -> Vec<Triple> {
    let terms = &problem.terms;
    let [imports, ontology, version] =
        ["imports", "Ontology", "versionIRI"].map(|local| terms.find_iri(&[OWL, local].concat()));
    if imports.is_none() {
        return Vec::new();
    }
    // An ontology goes by its namespace too.
    let key =
        |term: Term| if let TermKind::Iri(iri) = terms.kind(term) { iri.trim_end_matches(['#', '/']) } else { "" };
    let named =
        |&[s, p, o]: &Triple| (p == TYPE && Some(o) == ontology).then_some(s).or((Some(p) == version).then_some(o));
    let mut known: HashSet<&str> = problem.premise.iter().filter_map(named).map(key).collect();
    problem.premise.iter().copied().filter(|&[_, p, o]| Some(p) == imports && known.insert(key(o))).collect()
}
