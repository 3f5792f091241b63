//! A graph as facts about its blank nodes, indexed for the search.

use hashbrown::HashMap;
use std::ops::Range;
use warrant_format::internal::term::{Term, Terms, Triple};

/// What a renaming leaves of a fact.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Shape {
    /// A triple with its blank nodes left out, by its number in [`Shapes`].
    Triple(usize),
    /// That a node has this colour.
    Colour(u64),
}

/// A shape, filled with different blank nodes.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Fact {
    pub shape: Shape,
    pub nodes: Box<[Term]>,
}

/// A position among the nodes of a shape.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Role {
    pub shape: Shape,
    pub position: usize,
}

impl Fact {
    /// Each node with the role that it plays here.
    pub fn cast(&self) -> impl Iterator<Item = (Role, Term)> {
        self.nodes.iter().enumerate().map(|(position, &node)| (Role { shape: self.shape, position }, node))
    }
}

#[derive(PartialEq, Eq, Hash)]
enum Slot {
    Name(Term),
    /// The fact's node at this position.
    Node(usize),
}

/// Numbers the shapes of triples. Only objects nest, so the terms from left to right tell a shape.
#[derive(Default)]
pub struct Shapes(HashMap<Vec<Slot>, usize>);

impl Shapes {
    /// One fact for each different triple that holds a blank node.
    pub fn facts(&mut self, terms: &Terms, triples: &[Triple]) -> Vec<Fact> {
        let has_blank_node = |triple: &&Triple| !triple.iter().all(|&term| terms.is_ground(term));
        let mut facts: Vec<Fact> = triples.iter().filter(has_blank_node).map(|&t| self.fact(terms, t)).collect();
        facts.sort_unstable();
        facts.dedup();
        facts
    }

    fn fact(&mut self, terms: &Terms, triple: Triple) -> Fact {
        let (mut slots, mut nodes) = (Vec::new(), Vec::new());
        let mut add_slot = |term: Term| {
            if let Some(position) = nodes.iter().position(|&node| node == term) {
                slots.push(Slot::Node(position));
            } else if terms.is_blank(term) {
                slots.push(Slot::Node(nodes.len()));
                nodes.push(term);
            } else if terms.parts(term).is_none() {
                slots.push(Slot::Name(term));
            }
        };
        for term in triple {
            terms.visit(term, &mut add_slot);
        }
        let next_number = self.0.len();
        Fact { shape: Shape::Triple(*self.0.entry(slots).or_insert(next_number)), nodes: nodes.into() }
    }
}

/// A node's part in one fact.
#[derive(Clone, Copy)]
struct Part {
    node: Term,
    position: u32,
    fact: usize,
}

/// The indexes are sorted lists, since a table of lists would take several times the memory.
pub struct Graph {
    /// In ascending order.
    facts: Vec<Fact>,
    /// In the order of node, role and fact.
    parts: Vec<Part>,
    parts_by_node: HashMap<Term, Range<usize>>,
    /// The first part of each node in each role, in the order of role and fact.
    players: Vec<Part>,
}

/// Facts, each of which has a candidate for some node.
#[derive(Clone, Copy)]
pub struct Facts<'a> {
    parts: &'a [Part],
    all: &'a [Fact],
}

impl<'a> Facts<'a> {
    pub fn count(self) -> usize {
        self.parts.len()
    }

    pub fn get(self, index: usize) -> &'a Fact {
        &self.all[self.parts[index].fact]
    }
}

impl Part {
    fn role(self, facts: &[Fact]) -> Role {
        Role { shape: facts[self.fact].shape, position: self.position as usize }
    }
}

impl Graph {
    pub fn new(mut facts: Vec<Fact>) -> Self {
        facts.sort_unstable();
        facts.shrink_to_fit();
        let mut parts = Vec::with_capacity(facts.iter().map(|fact| fact.nodes.len()).sum());
        for (fact, Fact { nodes, .. }) in (0..).zip(&facts) {
            parts.extend((0..).zip(nodes).map(|(position, &node)| Part { node, position, fact }));
        }
        parts.sort_unstable_by_key(|part| (part.node, part.role(&facts), part.fact));

        let (mut parts_by_node, mut start) = (HashMap::new(), 0);
        for run in parts.chunk_by(|a, b| a.node == b.node) {
            let end = start + run.len();
            parts_by_node.insert(run[0].node, start..end);
            start = end;
        }
        let in_one_role = |a: &Part, b: &Part| a.node == b.node && a.role(&facts) == b.role(&facts);
        let mut players: Vec<Part> = parts.chunk_by(in_one_role).map(|run| run[0]).collect();
        players.sort_unstable_by_key(|part| (part.role(&facts), part.fact));
        Self { facts, parts, parts_by_node, players }
    }

    pub fn contains(&self, fact: &Fact) -> bool {
        self.facts.binary_search(fact).is_ok()
    }

    pub fn nodes(&self) -> impl Iterator<Item = Term> {
        self.parts_by_node.keys().copied()
    }

    /// Each role, with the number of nodes that play it.
    pub fn roles(&self) -> impl Iterator<Item = (Role, usize)> {
        let runs = self.players.chunk_by(|a, b| a.role(&self.facts) == b.role(&self.facts));
        runs.map(|run| (run[0].role(&self.facts), run.len()))
    }

    /// The facts that hold the node, each with the node's role in it.
    pub fn facts_about(&self, node: Term) -> impl Iterator<Item = (Role, &Fact)> {
        self.parts_of(node).iter().map(|part| (part.role(&self.facts), &self.facts[part.fact]))
    }

    pub fn fact_count(&self, node: Term) -> usize {
        self.parts_of(node).len()
    }

    /// The facts in which the node plays the role.
    pub fn played_by(&self, role: Role, node: Term) -> Facts<'_> {
        self.in_role(self.parts_of(node), role)
    }

    /// One fact for each node that plays the role.
    pub fn players(&self, role: Role) -> Facts<'_> {
        self.in_role(&self.players, role)
    }

    /// In how many facts a node that plays the role does so, on average.
    pub fn fan_out(&self, role: Role) -> usize {
        let of_shape = with_key(&self.facts, role.shape, |fact| fact.shape);
        of_shape.len().div_ceil(self.players(role).count().max(1))
    }

    fn parts_of(&self, node: Term) -> &[Part] {
        self.parts_by_node.get(&node).map_or(&[], |range| &self.parts[range.clone()])
    }

    fn in_role<'a>(&'a self, parts: &'a [Part], role: Role) -> Facts<'a> {
        Facts { parts: with_key(parts, role, |part| part.role(&self.facts)), all: &self.facts }
    }
}

/// The items with this key, in a list that is sorted by it.
fn with_key<T, K: Ord>(sorted: &[T], wanted: K, key: impl Fn(&T) -> K) -> &[T] {
    let rest = &sorted[sorted.partition_point(|item| key(item) < wanted)..];
    &rest[..rest.partition_point(|item| key(item) == wanted)]
}
