//! Seeded random ontologies, made of whole axioms over a few names so that the rules meet often.

use super::naive::{LITERALS, Triple};
use crate::random::Case;
use proptest::prelude::*;
use proptest::sample::{Index, select};

/// `C` is a class, `P` a property, `I` an individual, `V` a value, `N` a cardinality and `T` a datatype. `R` is one
/// class throughout an axiom, and `L` and `M` are the cells of a list.
const AXIOMS: &[(u32, &str)] = &[
    (9, "I rdf:type C"),
    (9, "I P I"),
    (4, "I P V"),
    (4, "C rdfs:subClassOf C"),
    (3, "P rdfs:subPropertyOf P"),
    (1, "C owl:equivalentClass C"),
    (1, "P owl:equivalentProperty P"),
    (1, "P owl:inverseOf P"),
    (1, "P rdfs:domain C"),
    (1, "P rdfs:range C"),
    (1, "P rdfs:range T"),
    (2, "I owl:sameAs I"),
    (1, "I owl:sameAs V"),
    (1, "I owl:differentFrom I"),
    (1, "C owl:disjointWith C"),
    (1, "C owl:complementOf C"),
    (1, "P owl:propertyDisjointWith P"),
    (1, "C rdf:type owl:Class"),
    (1, "P rdf:type owl:ObjectProperty"),
    (2, "P rdf:type owl:TransitiveProperty"),
    (1, "P rdf:type owl:SymmetricProperty"),
    (1, "P rdf:type owl:FunctionalProperty"),
    (1, "P rdf:type owl:InverseFunctionalProperty"),
    (1, "P rdf:type owl:IrreflexiveProperty"),
    (1, "P rdf:type owl:AsymmetricProperty"),
    (2, "R owl:onProperty P . R owl:someValuesFrom C"),
    (1, "R owl:onProperty P . R owl:someValuesFrom T"),
    (2, "R owl:onProperty P . R owl:allValuesFrom C"),
    (1, "R owl:onProperty P . R owl:hasValue I"),
    (1, "R owl:onProperty P . R owl:hasValue V"),
    (1, "R owl:onProperty P . R owl:maxCardinality N"),
    (1, "R owl:onProperty P . R owl:maxQualifiedCardinality N . R owl:onClass C"),
    (2, "C owl:intersectionOf L . L rdf:first C . L rdf:rest M . M rdf:first C . M rdf:rest rdf:nil"),
    (1, "C owl:unionOf L . L rdf:first C . L rdf:rest M . M rdf:first C . M rdf:rest rdf:nil"),
    (1, "C owl:oneOf L . L rdf:first I . L rdf:rest rdf:nil"),
    (2, "P owl:propertyChainAxiom L . L rdf:first P . L rdf:rest M . M rdf:first P . M rdf:rest rdf:nil"),
    (1, "C owl:hasKey L . L rdf:first P . L rdf:rest rdf:nil"),
    (1, "C owl:hasKey L . L rdf:first P . L rdf:rest M . M rdf:first P . M rdf:rest rdf:nil"),
    (
        1,
        "L rdf:type owl:AllDifferent . L owl:members L . L rdf:first I . L rdf:rest M . M rdf:first I . M rdf:rest rdf:nil",
    ),
    (
        1,
        "L rdf:type owl:AllDisjointClasses . L owl:members L . L rdf:first C . L rdf:rest M . M rdf:first C . M rdf:rest rdf:nil",
    ),
    (
        1,
        "L rdf:type owl:AllDisjointProperties . L owl:members L . L rdf:first P . L rdf:rest M . M rdf:first P . M rdf:rest rdf:nil",
    ),
    (1, "L owl:sourceIndividual I . L owl:assertionProperty P . L owl:targetIndividual I"),
];

/// Names of the rules, for a wild ontology to use as its own.
const BUILT_IN: &[&str] = &[
    "rdf:type",
    "rdf:type",
    "rdfs:subClassOf",
    "rdfs:subPropertyOf",
    "rdfs:domain",
    "owl:sameAs",
    "owl:sameAs",
    "owl:differentFrom",
    "owl:equivalentClass",
    "owl:equivalentProperty",
    "owl:onProperty",
    "owl:Thing",
    "owl:Nothing",
    "owl:Class",
    "owl:TransitiveProperty",
    "owl:FunctionalProperty",
    "xsd:integer",
    ":A",
    ":p",
    ":a",
];

const CLASSES: &[&str] = &[":A", ":B", ":C", ":D"];
const CELLS: [[&str; 2]; 5] = [[":l0", ":m0"], [":l1", ":m1"], [":l2", ":m2"], [":l3", ":m3"], [":l0", ":m1"]];

/// In a wild axiom, so many of a hundred names are replaced by a built-in one, or one of another kind.
fn axiom(wildness: usize) -> impl Strategy<Value = Vec<Triple>> {
    let shapes: Vec<&str> = AXIOMS.iter().flat_map(|&(weight, shape)| vec![shape; weight as usize]).collect();
    (select(shapes), select(CLASSES), select(&CELLS[..]), any::<[(Index, Index); 18]>()).prop_map(
        move |(shape, own, cells, draws)| {
            let words = shape.split(' ').filter(|&word| word != ".").zip(draws);
            let terms = words.enumerate().map(|(position, (word, (choice, chance)))| match word {
                "R" => own,
                "L" => cells[0],
                "M" => cells[1],
                _ if word.len() > 1 => word,
                _ if chance.index(100) < wildness => choice.get(BUILT_IN),
                "C" if position > 0 && choice.index(12) == 0 => "owl:Thing",
                "C" => choice.get(CLASSES),
                "P" => choice.get(&[":p", ":q", ":r"]),
                "I" => choice.get(&[":a", ":b", ":c", ":d"]),
                "V" => LITERALS[*choice.get(&[1, 2, 3, 5])][0],
                "N" => LITERALS[*choice.get(&[0, 1, 1, 2])][0],
                _ => choice.get(&["xsd:integer", "xsd:string"]),
            });
            Vec::from_iter(terms).chunks(3).map(|triple| triple.try_into().unwrap()).collect()
        },
    )
}

/// The goal has the first triples of one or two axioms, with some ends made blank nodes.
pub fn ontology(wildness: usize) -> BoxedStrategy<Case> {
    let blank = || select(&[None, None, None, Some("_:g1"), Some("_:g2")][..]);
    let goal = (axiom(wildness), blank(), blank())
        .prop_map(|(triples, s, o)| [s.unwrap_or(triples[0][0]), triples[0][1], o.unwrap_or(triples[0][2])]);
    let parts = (prop::collection::vec(axiom(wildness), 2..14), prop::collection::vec(goal, 1..3));
    parts.prop_map(|(axioms, goal)| Case { premise: axioms.concat(), goal }).boxed()
}
