//! Valid models, bent until they break one thing each.

use crate::support::{accepted, assert_rejected, checked, graph, json, try_checked};
use serde_json::{Value, json};
use std::collections::BTreeSet;
use warrant_checker::internal::{Table, condition_names};
use warrant_checker::{Cause, Rejection};
use warrant_format::internal::CertificateData;
use warrant_format::internal::certificate::Evidence;
use warrant_format::{Certificate, Options, Source};

/// A model of the premise, offered for the empty premise so that only the conditions can fail.
pub struct Forgery(pub Value);

impl Forgery {
    pub fn new(semantics: &str, premise: &str) -> Self {
        let mut certificate = json(&try_checked(semantics, premise, None).unwrap());
        certificate["premise"] = json!([]);
        Self(certificate)
    }

    pub fn tables(&mut self) -> &mut Value {
        &mut self.0["model"]["interpretation"]
    }

    pub fn element(&mut self, name: &str) -> Value {
        let tables = self.tables();
        [&tables["IS"][name], &tables["IL"][name], &name.parse().unwrap_or_default()]
            .into_iter()
            .find(|e| e.is_number())
            .unwrap()
            .clone()
    }

    /// Adds each `+ s p o` and removes each `- s p o`. An element is a name or a number.
    pub fn edit(mut self, edits: &[&str]) -> Self {
        for edit in edits {
            let words: Vec<&str> = edit.split(' ').collect();
            let [s, p, o] = [1, 2, 3].map(|place| self.element(words[place]));
            let pairs = self.tables()["IEXT"]
                .as_object_mut()
                .unwrap()
                .entry(p.to_string())
                .or_insert(json!([]))
                .as_array_mut()
                .unwrap();
            assert_eq!(pairs.contains(&json!([s, o])), words[0] == "-", "{edit}");
            if words[0] == "+" { pairs.push(json!([s, o])) } else { pairs.retain(|pair| *pair != json!([s, o])) }
        }
        self
    }

    pub fn with(mut self, change: impl Fn(&mut Self)) -> Self {
        change(&mut self);
        self
    }

    /// Makes a name denote a new element that is in all the same sets and pairs as `like`.
    pub fn with_twin(mut self, table: &str, name: &str, like: &str) -> Self {
        let (old, tables) = (self.element(like), self.tables());
        let new = tables["IR"].clone();
        tables["IR"] = json!(new.as_u64().unwrap() + 1);
        tables[table][name] = new.clone();
        for pairs in tables["IEXT"].as_object_mut().unwrap().values_mut().filter_map(Value::as_array_mut) {
            pairs.extend(pairs.clone().into_iter().filter(|pair| pair[0] == old).map(|pair| json!([new, pair[1]])));
        }
        if tables["LV"].as_array().unwrap().contains(&old) {
            tables["LV"].as_array_mut().unwrap().push(new);
        }
        self
    }

    pub fn broken(&self) -> Vec<String> {
        let certificate = Certificate::read(Source::text("model.json", self.0.to_string())).unwrap();
        let Evidence::Model(model) = &CertificateData::of(&certificate).evidence else { panic!("not a model") };
        let table = Table::new(&CertificateData::of(&certificate).problem, &model.world, 0).unwrap();
        let name = |violation: Rejection| match violation.cause() {
            Cause::Condition(name) => name.to_string(),
            other => panic!("{other} is no condition"),
        };
        table.violations().map(name).collect()
    }
}

fn forgeries() -> Vec<(&'static str, Forgery)> {
    let rdfs = |premise: &str, edits: &[&str]| Forgery::new("rdfs", premise).edit(edits);
    let extensional = |premise: &str, edits: &[&str]| Forgery::new("extensional", premise).edit(edits);
    let without_lv = |f: &mut Forgery| f.tables()["LV"] = json!([]);
    let booleans = || Forgery::new("rdf 1.1 xsd:boolean", ":a :p true, false .");
    let (sets, pairs) = (":a a :C, :D . :E a rdfs:Class .", ":a :p :a ; :q :a ; a :C . :r a rdf:Property .");
    vec![
        ("names", Forgery::new("simple", ":a :p :a .").with(|f| f.0["premise"] = json!([":a :p :unlisted"]))),
        (
            "names",
            Forgery::new("simple 1.1 xsd:int", ":a :p :a .").with(|f| f.tables()["IL"]["\"x\"^^xsd:int"] = json!(0)),
        ),
        (
            "equal-values",
            Forgery::new("simple 1.1 xsd:integer", ":a :p 7 .").with_twin(
                "IL",
                "\"07\"^^xsd:integer",
                "\"7\"^^xsd:integer",
            ),
        ),
        ("literals-2004", Forgery::new("simple 2004", ":a :p 'v' .").with(without_lv)),
        (
            "literals-2004",
            Forgery::new("rdf 2004", ":a :p 'v'^^rdf:XMLLiteral .")
                .edit(&["- \"v\"^^rdf:XMLLiteral rdf:type rdf:XMLLiteral"]),
        ),
        ("literals-2004", Forgery::new("rdfs 2004", ":a :p 'v' .").with_twin("IL", "\"<\"^^rdf:XMLLiteral", "\"v\"")),
        ("properties", Forgery::new("rdf", ":a :p :a .").edit(&["- :p rdf:type rdf:Property"])),
        ("properties", Forgery::new("rdf", ":a :p :a .").edit(&["+ :a rdf:type rdf:Property"])),
        ("axioms", Forgery::new("rdf", "").edit(&["- rdf:nil rdf:type rdf:List"])),
        ("axioms", rdfs("", &["- rdf:first rdfs:domain rdf:List"])),
        ("axioms", Forgery::new("rdf", ":a :p :a .").with_twin("IS", "rdf:_5", ":a")),
        ("value-spaces", Forgery::new("rdf", ":a :p 'v' .").edit(&["- \"v\" rdf:type xsd:string"])),
        ("value-spaces", Forgery::new("rdf", "").edit(&["+ xsd:string rdf:type xsd:string"])),
        ("regions", booleans().with_twin("IS", ":third", "\"true\"^^xsd:boolean")),
        ("regions", booleans().edit(&["+ :a rdf:type xsd:boolean", "+ :a rdf:type xsd:string"])),
        (
            "regions",
            Forgery::new("rdf", "")
                .edit(&["- \"a\" rdf:type xsd:string"])
                .with(|f| drop(f.tables()["IL"].as_object_mut().unwrap().remove("\"a\""))),
        ),
        (
            "regions",
            Forgery::new("rdf 1.2 xsd:boolean", ":a :p true .")
                .with(|f| f.tables()["IT"]["otherwise"] = f.element("\"true\"^^xsd:boolean")),
        ),
        ("resources", rdfs("", &[]).with(|f| f.tables()["IR"] = json!(f.tables()["IR"].as_u64().unwrap() + 1))),
        ("literal-values", rdfs("", &[]).with(without_lv)),
        ("datatypes", rdfs("", &["- xsd:string rdf:type rdfs:Datatype"])),
        ("domain", rdfs(":p rdfs:domain :C . :a :p :a .", &["- :a rdf:type :C"])),
        ("range", rdfs(":p rdfs:range :C . :a :p :a .", &["- :a rdf:type :C"])),
        ("subproperty", rdfs(":p rdfs:subPropertyOf :q . :a :p :a .", &["- :a :q :a"])),
        ("subproperty-reflexive", rdfs(":p a rdf:Property .", &["- :p rdfs:subPropertyOf :p"])),
        (
            "subproperty-transitive",
            rdfs(":p rdfs:subPropertyOf :q . :q rdfs:subPropertyOf :r .", &["- :p rdfs:subPropertyOf :r"]),
        ),
        ("subclass", rdfs(":C rdfs:subClassOf :D . :a a :C .", &["- :a rdf:type :D"])),
        ("subclass-reflexive", rdfs(":C a rdfs:Class .", &["- :C rdfs:subClassOf :C"])),
        ("subclass-transitive", rdfs(":C rdfs:subClassOf :D . :D rdfs:subClassOf :E .", &["- :C rdfs:subClassOf :E"])),
        ("subclass-of-resource", rdfs(":C a rdfs:Class .", &["- :C rdfs:subClassOf rdfs:Resource"])),
        ("subclass-of-literal", rdfs(":C a rdfs:Datatype .", &["- :C rdfs:subClassOf rdfs:Literal"])),
        ("subproperty-of-member", rdfs("", &["- rdf:_1 rdfs:subPropertyOf rdfs:member"])),
        (
            "propositions",
            Forgery::new("rdfs 1.2", ":a :p :a .").with(|f| f.tables()["IT"]["otherwise"] = f.element(":a")),
        ),
        ("extensional-domain", extensional(pairs, &["- :p rdfs:domain :C"])),
        ("extensional-range", extensional(pairs, &["- :p rdfs:range :C"])),
        ("extensional-subproperty", extensional(pairs, &["- :p rdfs:subPropertyOf :q"])),
        ("extensional-subclass", extensional(sets, &["- :C rdfs:subClassOf :D"])),
    ]
}

#[test]
fn each_condition_has_a_model_that_breaks_only_it() {
    let forgeries = forgeries();
    for (index, (condition, forgery)) in forgeries.iter().enumerate() {
        assert_eq!(forgery.broken(), [*condition], "forgery {index}");
        assert_rejected(&forgery.0, &format!("condition {condition}: "));
    }
    assert_eq!(forgeries.iter().map(|(condition, _)| *condition).collect::<BTreeSet<_>>(), condition_names().collect());
}

#[test]
fn a_rejection_names_the_elements() {
    let forgery = Forgery::new("rdfs", ":C rdfs:subClassOf :D . :a a :C .").edit(&["- :a rdf:type :D"]);
    let message = accepted(&forgery.0).unwrap_err();
    assert!(
        ["(:a) is in element", "(:C) but not in element", "(:D)"].iter().all(|part| message.contains(part)),
        "{message}"
    );
}

#[test]
fn malformed_tables_are_rejected() {
    let bent = |change: fn(&mut Value)| Forgery::new("simple", ":a :p :a .").with(|f| change(f.tables())).0;
    assert_rejected(bent(|t| t["IR"] = json!(0)), "at least one element");
    assert_rejected(bent(|t| t["IR"] = json!(4_000_000_000u32)), "far more elements");
    assert_rejected(bent(|t| t["IS"][":a"] = json!(9)), "out of range");
    assert_rejected(bent(|t| t["IP"] = json!([])), "outside IP");
    assert_rejected(bent(|t| t["IS"]["<http://example.org/ns#a>"] = json!(1)), "listed twice");
    assert_rejected(bent(|t| t["IT"] = json!({"listed": [], "otherwise": 0})), "exactly when the spec is 1.2");
}

#[test]
fn the_premise_must_be_true_and_whole() {
    let mut certificate = json(&checked("rdfs", ":a :p _:n .", "_:x :p :a ."));
    let valid = accepted(&certificate).unwrap();
    let larger = graph(":a :p _:n . _:n :p :a .");
    let error = warrant_checker::check(&valid).unwrap().is_about([larger], None, &Options::default()).unwrap_err();
    assert!(error.to_string().contains("which the certificate lacks"), "{error}");

    certificate["premise"].as_array_mut().unwrap().push(json!("_:p1.n :p :a"));
    assert_rejected(&certificate, "premise: `_:p1.n :p :a` is false");
    certificate["model"]["assignment"] = json!({});
    assert_rejected(&certificate, "_:p1.n denotes nothing");
}

#[test]
fn the_goal_must_be_false_in_every_case() {
    let valid = json(&checked("simple", ":a :e :b . :b :e :a .", "_:x :e _:y . _:y :e _:z . _:z :e _:x ."));
    let bent = |change: fn(&mut Vec<Value>, &[usize])| {
        let mut certificate = valid.clone();
        let tree = certificate["model"]["refutation"]["tree"].as_array_mut().unwrap();
        let cases: Vec<usize> = (0..tree.len()).filter(|&index| tree[index]["case"].is_number()).collect();
        change(tree, &cases);
        certificate
    };
    assert_rejected(
        bent(|tree, cases| tree.truncate(cases[1])),
        "the case in which _:g.x is element 2 (:b) is missing",
    );
    assert_rejected(bent(|tree, cases| drop(tree.drain(cases[0]..cases[1]))), "needed the case in which");
    assert_rejected(bent(|tree, cases| drop(tree.remove(cases[1] - 1))), "is not refuted");
    assert_rejected(bent(|tree, _| drop(tree.pop())), "without a contradiction");
    assert_rejected(bent(|tree, _| tree.clear()), "without a contradiction");
    assert_rejected(bent(|tree, _| *tree = vec![json!({"split": "_:g.x"})]), "must be narrowed before");
    assert_rejected(bent(|tree, _| *tree = vec![json!({"fails": 1})]), "can still be met");
    assert_rejected(bent(|tree, _| *tree = vec![json!({"fails": 4})]), "no constraint 4");

    let with_loop = Forgery(valid.clone()).edit(&["+ :b :e :b"]);
    assert_rejected(&with_loop.0, "refutation");
    let mut other_core = valid.clone();
    other_core["model"]["refutation"] = json!({"core": [":a :e :a"], "tree": [{"fails": 1}]});
    assert_rejected(&other_core, "is not a triple of the goal");
    other_core["model"].as_object_mut().unwrap().remove("refutation");
    assert_rejected(&other_core, "exactly when the claim has a goal");
}

#[test]
fn a_structure_makes_inclusions_true_exactly_when_they_hold() {
    let valid = json(&checked("simplified", ":C rdfs:subClassOf :D . :a a :C .", ":D rdfs:subClassOf :C ."));
    let bent = |class: &str, members: Value| {
        let mut certificate = valid.clone();
        certificate["model"]["structure"]["classes"][class] = members;
        certificate
    };
    assert_rejected(bent(":D", json!([])), "premise: `:C rdfs:subClassOf :D` is false");
    assert_rejected(bent(":C", json!([0, 1])), "can still be met");
    assert_rejected(bent(":C", json!([2])), "must hold every element");
    assert_rejected(bent(":a", json!([])), "cannot be interpreted as a class");
}

#[test]
fn checking_stops_at_a_budget_that_is_linear_in_the_size() {
    // Each move scans one long relation, so the work is quadratic in the size of the certificate.
    let mut certificate = json(&checked("simple", ":a :e :a .", "_:x :e _:y . _:y :e :b ."));
    let tables = &mut certificate["model"]["interpretation"];
    let (edge, size) = (tables["IS"][":e"].to_string(), 20_000);
    tables["IR"] = json!(size);
    tables["IEXT"][edge] = (0..size).map(|element| json!([element, element])).collect();
    let narrow = json!({"narrow": "_:g.x", "by": 1});
    certificate["model"]["refutation"] = json!({"core": ["_:g.x :e _:g.y"], "tree": vec![narrow; size]});
    assert_rejected(certificate, "more work than its size allows");
}
