//! Tests on published ontologies, in the folder that `WARRANT_ONTOLOGIES` names. docs/testing.md has their sources.

use crate::support::{accepted, options, path, written};
use crate::turtle::as_n_triples;
use oxrdfio::{JsonLdProfileSet, RdfFormat, RdfParser, RdfSerializer};
use warrant_format::{Options, Problem, Source, Verdict};
use warrant_prover::{Answer, Format, Limits, prove};

const TURTLE_FILES: [&str; 3] = ["schemaorg-30.ttl", "dbpedia-ontology.ttl", "qudt-units.ttl"];

pub fn ontologies() -> impl Iterator<Item = &'static str> {
    TURTLE_FILES.into_iter().chain(["cidoc-crm.nq"])
}

/// A relative path starts at the repository.
fn folder() -> std::path::PathBuf {
    path(&std::env::var("WARRANT_ONTOLOGIES").expect("WARRANT_ONTOLOGIES names the folder of the ontologies"))
}

pub fn real(name: &str) -> Source {
    Source::file(folder().join(name))
}

fn checked(semantics: &str, premises: &[Source], goal: Option<Source>) -> Answer {
    let answer =
        prove(Problem::read(premises.to_vec(), goal.clone(), &options(semantics)).unwrap(), &Limits::default())
            .unwrap();
    let certificate = accepted(written(&answer, Format::Json)).unwrap();
    warrant_checker::check(&certificate).unwrap().is_about(premises.to_vec(), goal, &Options::default()).unwrap();
    answer
}

#[test]
#[ignore = "needs WARRANT_ONTOLOGIES"]
fn a_goal_several_inferences_deep_is_proved_on_each_ontology() {
    // The units have no hierarchy of their own, so a small one is merged with them.
    let units = "qudt:hasFactorUnit rdfs:subPropertyOf <part> . <part> rdfs:range <Factor> . <Factor> rdfs:subClassOf <Component> .";
    let problems = [
        (
            "<x> a schema:Dentist",
            "<x> a schema:Thing . schema:Hospital rdfs:subClassOf schema:Place . schema:LakeBodyOfWater rdfs:subClassOf schema:Thing",
        ),
        (
            "<x> a :SoccerPlayer ; :birthPlace <y>",
            "<x> a :Person . <y> a :Place . :SoccerPlayer rdfs:subClassOf owl:Thing",
        ),
        (units, "unit:N <part> [ a <Component> ; qudt:hasUnit unit:SEC ]"),
    ];
    for (file, (extra, goal)) in TURTLE_FILES.into_iter().zip(problems) {
        let answer = checked("rdfs", &[real(file), Source::inline("extra", extra)], Some(Source::inline("goal", goal)));
        assert!(
            answer.verdict() == Verdict::Entailed && written(&answer, Format::Text).matches("- rdfs").count() >= 3,
            "{file}: {}",
            answer.summary()
        );
    }
}

#[test]
#[ignore = "needs WARRANT_ONTOLOGIES"]
fn each_ontology_is_consistent_with_all_datatypes_until_a_value_breaks_a_range() {
    let clash = "<p> rdfs:range xsd:integer . <x> <p> 'five'";
    for file in TURTLE_FILES {
        assert_eq!(checked("rdfs 1.1 all", &[real(file)], None).verdict(), Verdict::Consistent, "{file}");
        let answer = checked("rdfs 1.1 all", &[real(file), Source::inline("clash", clash)], None);
        assert_eq!(answer.verdict(), Verdict::Inconsistent, "{file}");
        assert!(written(&answer, Format::Text).lines().count() < 12, "{file}");
    }
}

#[test]
#[ignore = "needs WARRANT_ONTOLOGIES"]
fn each_ontology_entails_its_reversed_and_relabelled_copy() {
    for file in ontologies() {
        let copy = as_n_triples(&Problem::read([real(file)], None, &Options::default()).unwrap())
            .lines()
            .rev()
            .collect::<Vec<_>>()
            .join("\n");
        assert_eq!(
            checked("rdfs", &[real(file)], Some(Source::text("copy.nt", copy))).verdict(),
            Verdict::Entailed,
            "{file}"
        );
    }
}

#[test]
#[ignore = "needs WARRANT_ONTOLOGIES"]
fn an_ontology_and_its_conversions_entail_each_other() {
    let quads = std::fs::read(folder().join("cidoc-crm.nq")).unwrap();
    let convert = |name: &str, format: RdfFormat| {
        let mut serializer = RdfSerializer::from_format(format).for_writer(Vec::new());
        for quad in RdfParser::from_format(RdfFormat::NQuads).for_slice(&quads) {
            serializer.serialize_triple(&oxrdf::Triple::from(quad.unwrap())).unwrap();
        }
        Source::text(name, serializer.finish().unwrap())
    };
    let forms = [
        real("cidoc-crm.nq"),
        convert("crm.rdf", RdfFormat::RdfXml),
        convert("crm.jsonld", RdfFormat::JsonLd { profile: JsonLdProfileSet::empty() }),
    ];
    for (premise, goal) in forms.iter().flat_map(|premise| forms.iter().map(move |goal| (premise, goal))) {
        assert_eq!(checked("simple", std::slice::from_ref(premise), Some(goal.clone())).verdict(), Verdict::Entailed);
    }
}
