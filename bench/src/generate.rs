//! The workloads. Each is a premise, a goal that follows from it and a goal that does not.

use crate::owl_workloads::{aliases, estate};
use anyhow::Result;
use fastrand::Rng;
use std::collections::BTreeSet;
use std::fmt;
use std::path::Path;

pub const PREFIXES: &str = "PREFIX : <http://example.org/bench#>
PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>
PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
PREFIX owl: <http://www.w3.org/2002/07/owl#>
";

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Workload {
    /// Instance data under a small schema; the goals are cyclic joins over inferred triples.
    Campus,
    /// A deep class hierarchy, whose closure is quadratic.
    Taxonomy,
    /// A graph of blank nodes; the goals are the same graph with other labels, and that with one more triple.
    Mirror,
    /// The goals follow exactly if a graph of blank nodes can be coloured with three colours.
    Colouring,
    /// The goals are as many inferred triples as the size says, all far down a hierarchy.
    Ground,
    /// Devices in buildings, with inverses, a chain, restrictions, identity and disjointness.
    Estate,
    /// Many names of one thing, and a long transitive chain. The closure is quadratic.
    Aliases,
}

impl Workload {
    pub fn regime(self) -> &'static str {
        match self {
            Workload::Mirror | Workload::Colouring => "simple",
            Workload::Campus | Workload::Taxonomy | Workload::Ground => "rdfs",
            Workload::Estate | Workload::Aliases => "owl-rl",
        }
    }
}

impl fmt::Display for Workload {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&format!("{self:?}").to_lowercase())
    }
}

/// The statements of the premise, of the yes and of the no.
pub type Graphs = [Vec<String>; 3];

pub fn write(workload: Workload, size: usize, seed: u64, folder: &Path) -> Result<()> {
    let generate = [campus, taxonomy, mirror, colouring, ground, estate, aliases][workload as usize];
    std::fs::create_dir_all(folder)?;
    for (name, statements) in
        ["premise.ttl", "yes.ttl", "no.ttl"].into_iter().zip(generate(size, &mut Rng::with_seed(seed)))
    {
        std::fs::write(folder.join(name), format!("{PREFIXES}{} .\n", statements.join(" .\n")))?;
    }
    Ok(())
}

/// Writes the graph as N-Triples in another order, with other labels.
pub fn shuffled_copy(graph: &Path, copy: &Path) -> Result<()> {
    let mut lines = Vec::new();
    let relabelled = |term: String| term.strip_prefix("_:").map_or(term.clone(), |label| format!("_:copy{label}"));
    crate::peers::each_triple(graph, |t| {
        lines.push(format!(
            "{} {} {} .\n",
            relabelled(t.subject.to_string()),
            t.predicate,
            relabelled(t.object.to_string())
        ))
    })?;
    Rng::with_seed(1).shuffle(&mut lines);
    Ok(std::fs::write(copy, lines.concat())?)
}

/// How many of each a college has.
pub const TUTORS: usize = 16;
pub const PUPILS: usize = 150;
pub const COLLEGE_TRIPLES: usize = 5 * TUTORS + 7 * PUPILS;

/// How many colleges come nearest to this many triples, from below.
pub fn colleges(size: usize) -> usize {
    (size / COLLEGE_TRIPLES).max(1)
}

/// The IRI, in angle brackets, of a name in the workloads' namespace.
pub fn iri(name: &str) -> String {
    format!("<http://example.org/bench#{name}>")
}

pub const TYPE: &str = "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>";

fn campus(size: usize, rng: &mut Rng) -> Graphs {
    let schema = ":Fresher rdfs:subClassOf :Pupil . :Finalist rdfs:subClassOf :Pupil . :Pupil rdfs:subClassOf :Member .
        :Fellow rdfs:subClassOf :Tutor . :Tutor rdfs:subClassOf :Staff . :Staff rdfs:subClassOf :Member .
        :College rdfs:subClassOf :Body . :Seminar rdfs:subClassOf :Event .
        :presides rdfs:subPropertyOf :employedAt . :employedAt rdfs:subPropertyOf :belongsTo .
        :belongsTo rdfs:domain :Member ; rdfs:range :Body .
        :tutoredBy rdfs:subPropertyOf :meets ; rdfs:domain :Pupil ; rdfs:range :Tutor .
        :leads rdfs:subPropertyOf :goesTo ; rdfs:range :Seminar . :attends rdfs:subPropertyOf :goesTo ; rdfs:range :Seminar .
        :called rdfs:subPropertyOf rdfs:label";
    let (mut premise, colleges) = (vec![schema.to_owned()], colleges(size));
    for c in 0..colleges {
        for t in 0..TUTORS {
            let post = if t == 0 { "presides" } else { "employedAt" };
            premise.push(format!(":t{c}_{t} a :Fellow ; :{post} :c{c} ; :called \"Tutor {t} of {c}\" ; :leads :s{c}_{t} . :s{c}_{t} :room {}", rng.u32(..40)));
        }
        for p in 0..PUPILS {
            // The president tutors nobody, and pupils keep away from their own tutor's seminar.
            let (year, tutor) = (if rng.bool() { "Fresher" } else { "Finalist" }, rng.usize(1..TUTORS));
            let seminars = [1..6, 6..11, 11..TUTORS]
                .map(|offsets| format!(":s{c}_{}", (tutor + rng.usize(offsets)) % TUTORS))
                .join(", ");
            premise.push(format!(":p{c}_{p} a :{year} ; :belongsTo :c{c} ; :called \"Pupil {p} of {c}\" ;\n  :tutoredBy :t{c}_{tutor} ; :attends {seminars}"));
        }
    }
    let c = rng.usize(..colleges);
    premise.push(format!(":loyal :belongsTo :c{c} ; :tutoredBy :t{c}_5 ; :attends :s{c}_5"));
    let goal = |post: &str| {
        vec![format!(
            "_:p a :Member ; :meets _:t ; :goesTo _:s ; :belongsTo _:c . _:t a :Staff ; :goesTo _:s ; :{post} _:c . _:s a :Event . _:c a :Body"
        )]
    };
    [premise, goal("belongsTo"), goal("presides")]
}

fn taxonomy(size: usize, rng: &mut Rng) -> Graphs {
    let mut premise: Vec<String> =
        (1..=size).map(|rank| format!(":R{} rdfs:subClassOf :L{rank}, :R{rank}, :M{rank}", rank - 1)).collect();
    premise.extend([":specimen a :R0".to_owned(), format!(":Stray rdfs:subClassOf :R{size}")]);
    rng.shuffle(&mut premise);
    [premise, vec![format!(":specimen a :R{size}")], vec![":specimen a :Stray".to_owned()]]
}

/// The subject is a blank node's number; so is the object, or else it is a name.
type Edge = (usize, &'static str, Result<usize, String>);

fn mirror(size: usize, rng: &mut Rng) -> Graphs {
    let (ring, mut edges): (usize, Vec<Edge>) = ((size / 20).max(4), Vec::new());
    edges.extend((0..ring).map(|node| (node, ":next", Ok((node + 1) % ring))));
    for cell in ring..2 * ring {
        edges.push((cell, "rdf:first", Err(rng.u8(..2).to_string())));
        edges.push((cell, "rdf:rest", if cell + 1 < 2 * ring { Ok(cell + 1) } else { Err("rdf:nil".to_owned()) }));
    }
    // The rest are small trees. Each node hangs under an earlier one of its tree, and most roots under a name.
    let mut root = 2 * ring;
    while edges.len() < size {
        let nodes = root..root + rng.usize(1..12);
        for node in nodes.clone() {
            edges.extend([(node, "a", Err(":Part".to_owned())), (node, ":kind", Err(format!(":k{}", rng.u8(..30))))]);
            edges.extend((node > root).then(|| (rng.usize(root..node), ":holds", Ok(node))));
        }
        edges.extend((rng.f64() < 0.7).then(|| (root, ":within", Err(format!(":n{}", rng.usize(..=size / 50))))));
        root = nodes.end;
    }
    let mut spelt = |edges: &[Edge]| {
        let mut labels: Vec<usize> = (0..root).collect();
        rng.shuffle(&mut labels);
        let node = |number: usize| format!("_:n{}", labels[number]);
        let mut lines: Vec<String> = edges
            .iter()
            .map(|(s, p, o)| format!("{} {p} {}", node(*s), o.clone().map_or_else(|name| name, node)))
            .collect();
        rng.shuffle(&mut lines);
        lines
    };
    [spelt(&edges), spelt(&edges), spelt(&[&edges[..], &[(0, ":next", Ok(2))]].concat())]
}

fn colouring(size: usize, rng: &mut Rng) -> Graphs {
    // Edges join different remainders modulo 3, at about the density where colouring is hardest.
    let mut edges = BTreeSet::new();
    while edges.len() < size * 23 / 10 {
        edges.extend(Some((rng.usize(..size), rng.usize(..size))).filter(|(a, b)| a < b && a % 3 != b % 3));
    }
    let mut nodes: Vec<usize> = (0..size).collect();
    rng.shuffle(&mut nodes);
    let odd_wheel = (0..7).flat_map(|spoke| [(nodes[7], nodes[spoke]), (nodes[spoke], nodes[(spoke + 1) % 7])]);
    let mut spelt = |edges: Vec<(usize, usize)>| {
        let mut lines: Vec<String> = edges.into_iter().map(|(a, b)| format!("_:n{a} :differs _:n{b}")).collect();
        rng.shuffle(&mut lines);
        lines
    };
    let colours =
        ":cyan :differs :magenta, :yellow . :magenta :differs :cyan, :yellow . :yellow :differs :cyan, :magenta";
    [
        vec![colours.to_owned()],
        spelt(edges.iter().copied().collect()),
        spelt(edges.into_iter().chain(odd_wheel).collect()),
    ]
}

fn ground(size: usize, rng: &mut Rng) -> Graphs {
    let depth = (size / 10).max(2);
    let mut premise: Vec<String> = (1..=depth).map(|rank| format!(":R{} rdfs:subClassOf :R{rank}", rank - 1)).collect();
    premise.extend((0..size).map(|index| format!(":i{index} a :R{}", rng.usize(..depth))));
    let yes: Vec<String> = (0..size).map(|index| format!(":i{index} a :R{depth}")).collect();
    let no = [&yes[..], &[format!(":R1 a :R{depth}")]].concat();
    [premise, yes, no]
}
