//! The closure of a graph by brute force, under the rules as SPEC.md's table has them. It shares no code with the product.

use crate::support::path;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

pub type Triple = [&'static str; 3];
type Bindings = BTreeMap<&'static str, &'static str>;

/// Readings of a list are followed up to this length, which the tests' circular lists never need.
const LONGEST_LIST: usize = 5;

/// The literals that the random problems use, and others like them: the spelling, the value and one datatype.
pub const LITERALS: [[&str; 3]; 8] = [
    ["\"0\"^^xsd:integer", "0", "xsd:integer"],
    ["\"1\"^^xsd:integer", "1", "xsd:integer"],
    ["\"01\"^^xsd:int", "1", "xsd:integer"],
    ["\"2\"^^xsd:integer", "2", "xsd:integer"],
    ["\"3\"^^xsd:integer", "3", "xsd:integer"],
    ["\"v\"", "v", "xsd:string"],
    ["\"w\"", "w", "xsd:string"],
    ["\"x\"", "x", "xsd:string"],
];

const ANNOTATION_PROPERTIES: &str = "rdfs:label rdfs:comment rdfs:seeAlso rdfs:isDefinedBy owl:deprecated \
    owl:versionInfo owl:priorVersion owl:backwardCompatibleWith owl:incompatibleWith";

struct Rule {
    name: &'static str,
    before_list: Vec<Triple>,
    after_list: Option<&'static str>,
    conclusions: Vec<Triple>,
}

fn leak(text: String) -> &'static str {
    text.leak()
}

fn patterns(text: &'static str, separator: &str) -> Vec<Triple> {
    let term = |word: &'static str| match word {
        "a" => "rdf:type",
        "sc" => "rdfs:subClassOf",
        "sp" => "rdfs:subPropertyOf",
        "dom" => "rdfs:domain",
        "rng" => "rdfs:range",
        _ if word.len() == 1 || word.contains(':') => word,
        _ => leak(format!("owl:{word}")),
    };
    let triple = |text: &'static str| Vec::from_iter(text.split_whitespace().map(term)).try_into().ok();
    text.split(separator).filter_map(triple).collect()
}

static RULES: LazyLock<Vec<Rule>> = LazyLock::new(|| {
    let spec = leak(std::fs::read_to_string(path("SPEC.md")).unwrap());
    let section = spec.split("### Proofs under `owl-rl`").nth(1).unwrap().split("###").next().unwrap();
    let rule = |line: &'static str| {
        let cells: Vec<&str> = line.split('|').map(str::trim).collect();
        let (before, after) = cells[2].split_once("; LIST").map_or((cells[2], None), |(a, b)| (a, Some(b)));
        let conclusions = match cells[1] {
            "`prp-ap`" => ANNOTATION_PROPERTIES.split(' ').map(|p| [p, "rdf:type", "owl:AnnotationProperty"]).collect(),
            _ => patterns(cells[3], ", or "),
        };
        Rule { name: cells[1].trim_matches('`'), before_list: patterns(before, ";"), after_list: after, conclusions }
    };
    let rows: Vec<&str> = section.lines().filter(|line| line.starts_with("| `")).collect();
    assert_eq!(rows.len(), 78);
    rows.into_iter().filter(|line| !line.starts_with("| `dt-")).map(rule).collect()
});

#[derive(Default)]
pub struct Closure {
    pub triples: BTreeSet<Triple>,
    by_predicate: BTreeMap<&'static str, Vec<Triple>>,
    pub has_clash: bool,
}

impl Closure {
    /// Applies all rules but the `omitted`, and of table 8 only what it says of [`LITERALS`] and two datatypes.
    pub fn of(premise: &[Triple], has_datatypes: bool, omitted: &[&str]) -> Self {
        let (mut closure, mut new) = (Self::default(), premise.to_vec());
        for [one, value, datatype] in LITERALS.into_iter().filter(|_| has_datatypes) {
            new.extend([[one, "rdf:type", datatype], [datatype, "rdf:type", "rdfs:Datatype"]]);
            let relation = |other: &str| if other == value { "owl:sameAs" } else { "owl:differentFrom" };
            new.extend(LITERALS.map(|[other, other_value, _]| [one, relation(other_value), other]));
        }
        loop {
            for triple in new.drain(..).filter(|&triple| closure.triples.insert(triple)) {
                closure.by_predicate.entry(triple[1]).or_default().push(triple);
            }
            for rule in RULES.iter().filter(|rule| !omitted.contains(&rule.name)) {
                for bound in closure.instances(rule) {
                    closure.has_clash |= rule.conclusions.is_empty();
                    new.extend(rule.conclusions.iter().map(|triple| triple.map(|x| *bound.get(x).unwrap_or(&x))));
                }
            }
            let is_outside = |[literal, _, own]: [&'static str; 3]| {
                ["xsd:integer", "xsd:string"]
                    .iter()
                    .any(|&d| d != own && closure.triples.contains(&[literal, "rdf:type", d]))
            };
            closure.has_clash |= has_datatypes && LITERALS.into_iter().any(is_outside);
            new.retain(|triple| !closure.triples.contains(triple));
            if new.is_empty() || closure.has_clash {
                return closure;
            }
        }
    }

    /// All ways to match the patterns, in which a single character or a blank node of a goal is a variable.
    pub fn matches(&self, patterns: &[Triple], start: Bindings) -> Vec<Bindings> {
        let is_variable = |slot: &str| slot.chars().count() == 1 || slot.starts_with("_:g");
        let extended = |bound: &Bindings, pattern: Triple, triple: Triple| {
            let fits = |(slot, term): (&'static str, &'static str)| match bound.get(slot) {
                _ if matches!(slot, "0" | "1") => LITERALS.iter().any(|literal| literal[..2] == [term, slot]),
                Some(&known) => known == term,
                None => is_variable(slot) || slot == term,
            };
            let mut pairs = pattern.into_iter().zip(triple);
            let mut bound = pairs.clone().all(fits).then(|| bound.clone())?;
            pairs.all(|(slot, term)| !is_variable(slot) || *bound.entry(slot).or_insert(term) == term).then_some(bound)
        };
        patterns.iter().fold(vec![start], |all, &pattern| {
            let of_one = |bound: &Bindings| -> Vec<Bindings> {
                let predicate = *bound.get(pattern[1]).unwrap_or(&pattern[1]);
                let lists = self.by_predicate.iter().filter(|(p, _)| is_variable(predicate) || **p == predicate);
                lists.flat_map(|(_, triples)| triples).filter_map(|&triple| extended(bound, pattern, triple)).collect()
            };
            all.iter().flat_map(of_one).collect()
        })
    }

    fn readings(&self, cell: &'static str, room: usize) -> BTreeSet<Vec<&'static str>> {
        let mut readings = BTreeSet::new();
        for bound in self.matches(&[[cell, "rdf:first", "m"], [cell, "rdf:rest", "r"]], Bindings::new()) {
            let rests = if room > 1 { self.readings(bound["r"], room - 1) } else { BTreeSet::new() };
            let ends = (bound["r"] == "rdf:nil").then(Vec::new);
            readings.extend(rests.into_iter().chain(ends).map(|rest| [vec![bound["m"]], rest].concat()));
        }
        readings
    }

    fn instances(&self, rule: &Rule) -> Vec<Bindings> {
        let schemas = self.matches(&rule.before_list, Bindings::new());
        let Some(after) = rule.after_list else { return schemas };
        let mut found = Vec::new();
        for (bound, members) in
            schemas.iter().flat_map(|b| self.readings(b["l"], LONGEST_LIST).into_iter().map(move |m| (b, m)))
        {
            let (last, own) = (members.len() - 1, ["A", "B", "C", "D", "E", "F"]);
            let of_each = |pattern: &dyn Fn(usize) -> Triple| Vec::from_iter((0..=last).map(pattern));
            let whole = match rule.name {
                "cls-int1" => of_each(&|i| ["y", "rdf:type", members[i]]),
                "prp-spo2" => of_each(&|i| {
                    [if i == 0 { "x" } else { own[i] }, members[i], if i == last { "y" } else { own[i + 1] }]
                }),
                "prp-key" => ["x", "y"]
                    .map(|s| [vec![[s, "rdf:type", "c"]], of_each(&|i| [s, members[i], own[i]])].concat())
                    .concat(),
                _ => {
                    let pairs = (0..=last).flat_map(|i| (i..=last).map(move |j| (i, j)));
                    for (i, j) in pairs.filter(|(i, j)| (i < j) == rule.conclusions.is_empty()) {
                        let bound = bound.clone().into_iter().chain([("m", members[i]), ("n", members[j])]).collect();
                        found.extend(self.matches(&patterns(after, ";"), bound));
                    }
                    continue;
                }
            };
            found.extend(self.matches(&whole, bound.clone()));
        }
        found
    }
}
