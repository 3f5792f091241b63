//! Models that meet all the rules but one.

use super::naive::{Closure, Triple};
use super::rules::{Instance, claim, instances};
use super::{OWL, WITHOUT_DATATYPES};
use crate::forged_models::Forgery;
use crate::support::{accepted, assert_rejected, checked, json};
use serde_json::{Value, json};
use std::collections::{BTreeMap, BTreeSet};
use warrant_checker::internal::owl_condition_names;

/// The rules that a model cannot break alone, each with others that would give its conclusion.
const IMPLIED: [(&str, &[&str]); 8] = [
    ("prp-eqp1", &["scm-eqp1"]),
    ("prp-eqp2", &["scm-eqp1"]),
    ("cax-eqc1", &["scm-eqc1"]),
    ("cax-eqc2", &["scm-eqc1"]),
    ("cls-int2", &["scm-int"]),
    ("cls-uni", &["scm-uni"]),
    ("eq-sym", &["eq-rep-s", "eq-rep-o"]),
    ("eq-trans", &["eq-rep-s", "eq-rep-o"]),
];

/// A table in which each term is an element of its own, apart from those in `merged`.
fn table(claim: &Value, triples: &BTreeSet<Triple>, merged: &[(&str, &'static str)]) -> Forgery {
    let terms: BTreeSet<&str> = triples.iter().flatten().copied().collect();
    let mut elements: BTreeMap<&str, usize> = terms.iter().copied().zip(0..).collect();
    merged.iter().for_each(|&(kept, lost)| _ = elements.get(kept).copied().map(|e| elements.insert(lost, e)));
    let mut extensions: BTreeMap<usize, BTreeSet<[usize; 2]>> = BTreeMap::new();
    triples
        .iter()
        .for_each(|[s, p, o]| _ = extensions.entry(elements[p]).or_default().insert([elements[s], elements[o]]));
    let (literals, names): (BTreeMap<_, _>, BTreeMap<_, _>) = elements.into_iter().partition(|x| x.0.starts_with('"'));
    let tables = json!({"IR": terms.len(), "IP": Vec::from_iter(extensions.keys()), "LV": [], "IS": names, "IL": literals, "IEXT": extensions});
    let mut certificate = claim.clone();
    certificate.as_object_mut().unwrap().retain(|key, _| key != "proof" && key != "goal");
    (certificate["verdict"], certificate["model"]) =
        (json!("consistent"), json!({"interpretation": tables, "assignment": {}}));
    Forgery(certificate)
}

#[test]
fn each_rule_has_a_model_that_breaks_it_and_only_what_must_go_with_it() {
    let claim = claim(WITHOUT_DATATYPES);
    for Instance { rule, premises, .. } in instances() {
        let others = IMPLIED.iter().find(|entry| entry.0 == rule).map_or(&[][..], |entry| entry.1);
        let omitted = [&[rule], others].concat();
        let closure = Closure::of(&premises, false, &omitted);
        assert!(!closure.has_clash, "{rule}");
        let forgery = table(&claim, &closure.triples, if rule.starts_with("eq-diff") { &[(":a", ":b")] } else { &[] });
        let mut expected = match rule {
            "eq-sym" | "eq-trans" | "eq-rep-s" | "eq-rep-p" | "eq-rep-o" => vec!["identity"],
            _ => omitted,
        };
        let mut broken = forgery.broken();
        broken.sort();
        expected.sort();
        assert_eq!(broken, expected, "{rule}");
        assert_rejected(&forgery.0, "condition ");
    }
    accepted(table(&claim, &Closure::of(&[[":a", ":p", ":b"]], false, &[]).triples, &[]).0).unwrap();
}

/// The elements of LV that are in the class and that no literal denotes.
fn spares(forgery: &mut Forgery, class: &str) -> Vec<String> {
    let (typing, class) = (forgery.element("rdf:type").to_string(), forgery.element(class));
    let tables = forgery.tables();
    let members =
        tables["IEXT"][typing].as_array().unwrap().iter().filter(|pair| pair[1] == class).map(|pair| &pair[0]);
    members
        .filter(|&e| tables["IL"].as_object().unwrap().values().all(|listed| listed != e))
        .map(Value::to_string)
        .collect()
}

#[test]
fn each_condition_on_values_has_a_model_that_breaks_only_it() {
    let model = || Forgery::new(OWL, ":a :p 'v', 'w', '01'^^xsd:int, 1, 'x'^^xsd:int ; a :C .");
    let spare = spares(&mut model(), "xsd:double").remove(0);
    let [one, v] = ["\"01\"^^xsd:int", "\"v\""];
    let twin = model().with_twin("IL", one, one).with(|f| {
        let (twin, same) = (f.element(one), f.element("owl:sameAs").to_string());
        f.tables()["IEXT"][&same]
            .as_array_mut()
            .unwrap()
            .iter_mut()
            .filter(|pair| pair[0] == twin)
            .for_each(|pair| pair[1] = twin.clone());
    });
    let without_value =
        |f: &mut Forgery, element: Value| f.tables()["LV"].as_array_mut().unwrap().retain(|e| *e != element);
    let forgeries = [
        ("identity", model().edit(&["+ :a owl:sameAs :C"])),
        ("eq-ref", model().edit(&["- owl:differentFrom owl:sameAs owl:differentFrom"])),
        (
            "listed-values",
            model().with(|f| {
                let element = f.element(v);
                without_value(f, element)
            }),
        ),
        ("listed-values", model().with(|f| _ = f.tables()["IS"].as_object_mut().unwrap().remove("owl:differentFrom"))),
        (
            "listed-values",
            model().with(|f| (f.0["verdict"], f.0["goal"]) = (json!("not-entailed"), json!([":a :p \"u\""]))),
        ),
        ("dt-eq", twin),
        ("dt-diff", model().with(|f| f.tables()["IL"]["\"u\""] = f.element(v))),
        ("dt-type1", model().edit(&["- xsd:anyURI rdf:type rdfs:Datatype"])),
        ("dt-type2", model().edit(&["- \"v\" rdf:type xsd:token"])),
        ("dt-not-type", model().edit(&["+ \"v\" rdf:type xsd:int"])),
        ("dt-not-type", model().edit(&["+ \"x\"^^xsd:int rdf:type rdfs:Literal"])),
        ("spares", model().with(|f| without_value(f, spare.parse().unwrap()))),
        ("spares", model().with(|f| f.tables()["IS"][":b"] = spare.parse().unwrap())),
        ("spares", model().edit(&[&format!("+ {spare} rdf:type xsd:float")])),
        ("spares-alike", model().edit(&[&format!("+ {spare} rdf:type :C")])),
    ];
    for (index, (condition, forgery)) in forgeries.iter().enumerate() {
        assert_eq!(forgery.broken(), [*condition], "forgery {index}");
        assert_rejected(&forgery.0, &format!("condition {condition}: "));
    }
    assert_eq!(BTreeSet::from_iter(forgeries.iter().map(|forgery| forgery.0)), owl_condition_names().collect());
}

#[test]
fn a_model_cannot_leave_out_what_the_rules_say_of_unlisted_values() {
    let model = |premise: &str| {
        Forgery::new(
            OWL,
            &format!(":a :p :a ; a :C . :p rdfs:domain :C . :C rdfs:subClassOf :D . :D a owl:Class . {premise}"),
        )
    };
    let typed = model(":q a owl:IrreflexiveProperty . :r a owl:TransitiveProperty .");
    assert!(typed.broken().is_empty());
    for (edit, rule) in [
        ("+ xsd:anyURI rdfs:subClassOf :D", "cax-sco"),
        ("+ owl:differentFrom rdfs:domain :D", "prp-dom"),
        ("+ owl:differentFrom rdf:type owl:TransitiveProperty", "prp-trp"),
        ("+ owl:sameAs rdf:type owl:IrreflexiveProperty", "prp-irp"),
    ] {
        assert!(Forgery(typed.0.clone()).edit(&[edit]).broken().contains(&rule.to_owned()), "{edit}");
    }
    let mut assigned = model("_:x :p _:x .");
    assigned.0["model"]["assignment"]["_:p1.x"] = spares(&mut assigned, "xsd:double")[0].parse().unwrap();
    assert_rejected(&assigned.0, "a spare element");
}

#[test]
fn a_refutation_must_count_the_differences_and_have_spares_for_its_nodes() {
    let mut certificate = json(&checked(OWL, ":a owl:sameAs 1 . :b owl:sameAs 2 .", ":a owl:differentFrom :c ."));
    for goal in [":a owl:differentFrom :b", "_:x owl:differentFrom :b", "_:x owl:differentFrom _:y"] {
        certificate["goal"] = json!([goal]);
        certificate["model"]["refutation"] = json!({"core": [goal], "tree": [{"fails": 1}]});
        assert_rejected(&certificate, "can still be met");
    }
    let path = |nodes: usize| {
        (1..nodes).map(|n| format!("_:n{n} owl:differentFrom _:n{}", n + 1)).chain([":a :p :a".to_owned()])
    };
    for (nodes, is_enough) in [(6, true), (7, false)] {
        certificate["goal"] = path(nodes).collect();
        certificate["model"]["refutation"] = json!({"core": certificate["goal"], "tree": [{"fails": nodes}]});
        assert_eq!(accepted(&certificate).is_ok(), is_enough);
    }
}
