//! Second opinions that share no code with the prover: a naive forward closure, and a search of small structures.

use crate::random::Case;
use std::collections::{BTreeMap, BTreeSet};

type Term = &'static str;
type Fact = [Term; 3];
type Facts = BTreeSet<Fact>;

const A: Term = "rdf:type";
const SC: Term = "rdfs:subClassOf";
const SP: Term = "rdfs:subPropertyOf";

/// Each property with its domain and range.
const SIGNATURES: &str = "rdf:type rdfs:Resource rdfs:Class, rdfs:domain rdf:Property rdfs:Class, \
    rdfs:range rdf:Property rdfs:Class, rdfs:subPropertyOf rdf:Property rdf:Property, \
    rdfs:subClassOf rdfs:Class rdfs:Class, rdf:subject rdf:Statement rdfs:Resource, \
    rdf:predicate rdf:Statement rdfs:Resource, rdf:object rdf:Statement rdfs:Resource, \
    rdfs:member rdfs:Resource rdfs:Resource, rdf:first rdf:List rdfs:Resource, rdf:rest rdf:List rdf:List, \
    rdfs:seeAlso rdfs:Resource rdfs:Resource, rdfs:isDefinedBy rdfs:Resource rdfs:Resource, \
    rdfs:comment rdfs:Resource rdfs:Literal, rdfs:label rdfs:Resource rdfs:Literal, \
    rdf:value rdfs:Resource rdfs:Resource, rdf:_1 rdfs:Resource rdfs:Resource, rdf:_2 rdfs:Resource rdfs:Resource";

/// Knows the datatypes of the random problems: the default ones, and boolean, integer and byte together.
struct Closure {
    rdf: bool,
    rdfs: bool,
    is_2004: bool,
    is_1_2: bool,
    numbers: bool,
}

/// Whether the premise entails the goal under a standard regime. The case must have no triple terms.
/// `None` if a name of the vocabulary is a truth value, which this closure cannot follow.
pub fn by_closure(semantics: &str, case: &Case) -> Option<bool> {
    let oracle = Closure {
        rdf: semantics.starts_with("rdf"),
        rdfs: semantics.starts_with("rdfs"),
        is_2004: semantics.contains("2004"),
        is_1_2: semantics.contains("1.2"),
        numbers: semantics.contains("xsd:boolean"),
    };
    let value = |term: Term| if oracle.numbers && ["07", "\"07\"^^xsd:byte"].contains(&term) { "7" } else { term };
    let apart = |term: Term| {
        [("_:x", "x"), ("_:y", "y")].iter().find(|(node, _)| *node == term).map_or(value(term), |pair| pair.1)
    };
    let goal: Vec<Fact> = case.goal.iter().map(|triple| triple.map(value)).collect();
    oracle.entails(oracle.start(case.premise.iter().map(|triple| triple.map(apart)).collect(), &goal), &goal)
}

impl Closure {
    fn datatypes(&self) -> Vec<Term> {
        let always: &[Term] = match (self.is_2004, self.is_1_2) {
            (true, _) => &["rdf:XMLLiteral"][..usize::from(self.numbers)],
            (_, false) => &["xsd:string", "rdf:langString"],
            (_, true) => &["xsd:string", "rdf:langString", "rdf:dirLangString"],
        };
        [always, if self.numbers { &["xsd:boolean", "xsd:integer", "xsd:byte"] } else { &[] }].concat()
    }

    /// The recognised datatypes that hold the term's value, if it has one.
    fn types(&self, term: Term) -> Option<Vec<Term>> {
        let holders: &[Term] = match term {
            "\"v\"" if !self.is_2004 => &["xsd:string"],
            "\"v\"@en" if !self.is_2004 => &["rdf:langString"],
            "\"v\"" | "\"v\"@en" => &[],
            "\"v\"@en--ltr" if self.is_1_2 => &["rdf:dirLangString"],
            "\"ok\"^^rdf:XMLLiteral" if self.is_2004 && self.numbers => &["rdf:XMLLiteral"],
            "true" | "false" if self.numbers => &["xsd:boolean"],
            "7" if self.numbers => &["xsd:integer", "xsd:byte"],
            "300" if self.numbers => &["xsd:integer"],
            _ => return None,
        };
        Some(holders.to_vec())
    }

    fn start(&self, mut facts: Facts, goal: &[Fact]) -> Facts {
        let objects: Vec<Term> = facts.iter().map(|fact| fact[2]).collect();
        if self.rdf {
            let properties = "rdf:type rdf:subject rdf:predicate rdf:object rdf:first rdf:rest rdf:value rdf:_1 rdf:_2";
            facts.extend(
                properties.split(' ').chain(self.is_1_2.then_some("rdf:reifies")).map(|p| [p, A, "rdf:Property"]),
            );
            facts.insert(["rdf:nil", A, "rdf:List"]);
            for literal in ["\"v\"", "\"v\"@en", "\"v\"@en--ltr", "\"ok\"^^rdf:XMLLiteral", "true", "false", "7", "300"]
            {
                facts.extend(self.types(literal).into_iter().flatten().map(|datatype| [literal, A, datatype]));
            }
            let xml = objects.iter().filter(|&&object| self.is_2004 && object == "\"ok\"^^rdf:XMLLiteral");
            facts.extend(xml.map(|&literal| [literal, A, "rdf:XMLLiteral"]));
        }
        if self.rdfs {
            let reifies = self.is_1_2.then_some("rdf:reifies rdfs:Resource rdfs:Proposition");
            for words in SIGNATURES.split(", ").chain(reifies).map(|signature| signature.split(' ').collect::<Vec<_>>())
            {
                facts.extend([[words[0], "rdfs:domain", words[1]], [words[0], "rdfs:range", words[2]]]);
            }
            facts.extend(["rdf:Alt", "rdf:Bag", "rdf:Seq"].map(|class| [class, SC, "rdfs:Container"]));
            facts.extend(["rdf:_1", "rdf:_2"].map(|p| [p, A, "rdfs:ContainerMembershipProperty"]));
            facts.extend([
                ["rdfs:ContainerMembershipProperty", SC, "rdf:Property"],
                ["rdfs:Datatype", SC, "rdfs:Class"],
            ]);
            facts.insert(["rdfs:isDefinedBy", SP, "rdfs:seeAlso"]);
            facts.extend(
                self.datatypes()
                    .into_iter()
                    .chain(self.is_2004.then_some("rdf:XMLLiteral"))
                    .map(|d| [d, A, "rdfs:Datatype"]),
            );
            facts.extend(self.is_1_2.then_some(["some proposition", A, "rdfs:Proposition"]));
            let plain = objects.iter().filter(|object| self.is_2004 && object.starts_with("\"v\""));
            facts.extend(plain.map(|&literal| [literal, A, "rdfs:Literal"]));
            let names = goal
                .as_flattened()
                .iter()
                .filter(|term| !self.is_2004 && term.contains(':') && !term.starts_with(['_', '"']));
            facts.extend(names.map(|&name| [name, A, "rdfs:Resource"]));
        }
        facts
    }

    fn close(&self, facts: &mut Facts) {
        loop {
            let mut new = Vec::new();
            let mut by_predicate: BTreeMap<Term, Vec<(Term, Term)>> = BTreeMap::new();
            facts.iter().for_each(|&[s, p, o]| by_predicate.entry(p).or_default().push((s, o)));
            let pairs = |p: Term| by_predicate.get(p).into_iter().flatten().copied();
            for &[s, p, o] in facts.iter().filter(|_| self.rdf) {
                new.push([p, A, "rdf:Property"]);
                new.extend((self.numbers && [p, o] == [A, "xsd:byte"]).then_some([s, A, "xsd:integer"]));
                if !self.rdfs {
                    continue;
                }
                new.extend([[s, A, "rdfs:Resource"], [o, A, "rdfs:Resource"]]);
                match (p, o) {
                    ("rdfs:domain", _) => new.extend(pairs(s).map(|(u, _)| [u, A, o])),
                    ("rdfs:range", _) => new.extend(pairs(s).map(|(_, v)| [v, A, o])),
                    (SP, _) => new.extend(pairs(s).map(|(u, v)| [u, o, v])),
                    (SC, _) => new.extend(pairs(A).filter(|&(_, c)| c == s).map(|(u, _)| [u, A, o])),
                    (A, "rdf:Property") => new.push([s, SP, s]),
                    (A, "rdfs:Class") => new.extend([[s, SC, s], [s, SC, "rdfs:Resource"]]),
                    (A, "rdfs:ContainerMembershipProperty") => new.push([s, SP, "rdfs:member"]),
                    (A, "rdfs:Datatype") => new.push([s, SC, "rdfs:Literal"]),
                    _ => {}
                }
                new.extend(
                    pairs(p).filter(|&(next, _)| next == o && [SC, SP].contains(&p)).map(|(_, last)| [s, p, last]),
                );
            }
            let before = facts.len();
            facts.extend(new);
            if facts.len() == before {
                return;
            }
        }
    }

    fn clashes(&self, facts: &Facts) -> bool {
        let datatypes = self.datatypes();
        let family = |datatype: Term| if datatype == "xsd:byte" { "xsd:integer" } else { datatype };
        facts.iter().filter(|fact| self.rdf && fact[1] == A).any(|&[s, _, class]| {
            if self.is_2004 && s == "\"<\"^^rdf:XMLLiteral" {
                return class == "rdf:XMLLiteral" || self.rdfs && class == "rdfs:Literal" || datatypes.contains(&class);
            }
            let is_elsewhere = |&other: &Term| family(other) != family(class) && facts.contains(&[s, A, other]);
            let is_outside = self.types(s).is_some_and(|types| !types.contains(&class));
            datatypes.contains(&class) && (datatypes.contains(&s) || is_outside || datatypes.iter().any(is_elsewhere))
        })
    }

    /// Closes the facts, and tries both truth values for anything that is a boolean without being one of them.
    fn entails(&self, mut facts: Facts, goal: &[Fact]) -> Option<bool> {
        self.close(&mut facts);
        if self.clashes(&facts) || matches(&facts, goal) {
            return Some(true);
        }
        let is_open = |fact: &&Fact| fact[1..] == [A, "xsd:boolean"] && !["true", "false"].contains(&fact[0]);
        let open: Vec<Term> =
            facts.iter().filter(is_open).filter(|_| self.numbers && self.rdf).map(|fact| fact[0]).collect();
        let Some(&term) = open.first() else { return Some(false) };
        if open.iter().any(|term| term.starts_with("rdf")) {
            return None;
        }
        let case = |value: Term| {
            let replace = |fact: &Fact| fact.map(|t| if t == term { value } else { t });
            self.entails(facts.iter().map(replace).collect(), &goal.iter().map(replace).collect::<Vec<_>>())
        };
        Some(case("true")? && case("false")?)
    }
}

fn matches(facts: &Facts, goal: &[Fact]) -> bool {
    let Some((&wanted, rest)) = goal.split_first() else { return true };
    facts.iter().any(|fact| {
        let bind = |term: Term| {
            (0..3).find(|&place| wanted[place] == term && term.starts_with("_:")).map_or(term, |place| fact[place])
        };
        wanted.map(bind) == *fact && matches(facts, &rest.iter().map(|triple| triple.map(bind)).collect::<Vec<_>>())
    })
}

/// Whether some structure with `size` elements makes the premise true and the goal false. No rule is applied:
/// this tries each meaning for each name in turn, and drops a choice as soon as a premise is false.
pub fn has_counter_model(case: &Case, size: u32, numbers: bool) -> bool {
    let rename = |triples: &[Fact], nodes: [Term; 2]| -> Vec<Fact> {
        let name = |term: Term| match term {
            "_:x" => nodes[0],
            "_:y" => nodes[1],
            "07" if numbers => "7",
            _ => term,
        };
        triples.iter().map(|triple| triple.map(name)).collect()
    };
    let (premise, goal) = (rename(&case.premise, ["x", "y"]), rename(&case.goal, ["_:x", "_:y"]));
    let used = |name: &Term| premise.iter().chain(&goal).any(|triple| triple.contains(name));
    let names: Vec<Term> =
        [":a", ":b", "x", "y", "7", "07", ":C", ":D", ":E", ":p", ":q"].into_iter().filter(used).collect();
    Structure { size, meanings: BTreeMap::new() }.extend(&names, &premise, &goal)
}

/// An individual means an element; a class, a bit for each element; a property, a bit for each pair.
struct Structure {
    size: u32,
    meanings: BTreeMap<Term, u32>,
}

impl Structure {
    fn extend(&mut self, names: &[Term], premise: &[Fact], goal: &[Fact]) -> bool {
        if premise.iter().any(|&triple| self.truth(triple) == Some(false)) {
            return false;
        }
        let Some((&name, rest)) = names.split_first() else {
            return !(0..self.size * self.size).any(|pair| {
                self.meanings.extend([("_:x", pair / self.size), ("_:y", pair % self.size)]);
                goal.iter().all(|&triple| self.truth(triple) == Some(true))
            });
        };
        let choices = match name {
            ":p" | ":q" => 1 << (self.size * self.size),
            ":C" | ":D" | ":E" => 1 << self.size,
            _ => self.size,
        };
        let found = (0..choices).any(|meaning| {
            self.meanings.insert(name, meaning);
            self.extend(rest, premise, goal)
        });
        self.meanings.remove(name);
        found
    }

    fn truth(&self, [s, p, o]: Fact) -> Option<bool> {
        let (size, x, y) = (self.size, *self.meanings.get(s)?, *self.meanings.get(o)?);
        let mut pairs = (0..size * size).filter(|pair| x >> pair & 1 == 1);
        Some(match p {
            A => y >> x & 1 == 1,
            SC | SP => x & !y == 0,
            "rdfs:domain" => pairs.all(|pair| y >> (pair / size) & 1 == 1),
            "rdfs:range" => pairs.all(|pair| y >> (pair % size) & 1 == 1),
            _ => self.meanings.get(p)? >> (x * size + y) & 1 == 1,
        })
    }
}
