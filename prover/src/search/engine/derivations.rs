//! How each triple follows, as a graph for petgraph's traversals, with an edge from each line to those that it cites.
//! A line holds the numbers of those, so walking a proof hashes nothing and a step allocates nothing.

use crate::search::index::Visited;
use hashbrown::HashMap;
use petgraph::visit::{Bfs, GraphBase, IntoNeighbors, VisitMap, Visitable, Walker};
use warrant_format::internal::certificate::Rule;
use warrant_format::internal::term::Triple;

/// A rule and the triples that it is applied to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Derivation {
    pub rule: Rule,
    count: u8,
    premises: [Triple; 2],
}

impl Derivation {
    /// A step with at most two premises, as all those of RDFS are. [`Derivations::add_step`] takes any number.
    pub fn new(rule: Rule, premises: &[Triple]) -> Self {
        let padded = std::array::from_fn(|index| premises.get(index).copied().unwrap_or_default());
        Self { rule, count: premises.len() as u8, premises: padded }
    }

    pub fn premises(&self) -> &[Triple] {
        &self.premises[..usize::from(self.count)]
    }
}

/// A triple, and the step that gives it.
pub type Inference = (Triple, Derivation);

/// A line's index in [`Derivations`].
pub type LineId = u32;

/// A triple that is derived or cited.
#[derive(Clone, Copy, Debug)]
pub struct Line {
    pub triple: Triple,
    /// `None` for a triple that is only cited so far.
    pub rule: Option<Rule>,
    /// Where the lines that it cites start and end in [`Derivations::citations`].
    cited: [u32; 2],
}

/// A triple is derived from earlier or stated ones and keeps that derivation, so there is no cycle.
#[derive(Clone, Debug, Default)]
pub struct Derivations {
    lines: Vec<Line>,
    citations: Vec<LineId>,
    ids: HashMap<Triple, LineId>,
}

impl std::ops::Index<LineId> for Derivations {
    type Output = Line;

    fn index(&self, id: LineId) -> &Line {
        &self.lines[id as usize]
    }
}

impl Derivations {
    pub fn line_count(&self) -> usize {
        self.lines.len()
    }

    /// The lines that a line cites, in the order of its rule's premises.
    pub fn cited(&self, id: LineId) -> &[LineId] {
        let [start, end] = self[id].cited;
        &self.citations[start as usize..end as usize]
    }

    /// Makes room for this many more lines.
    pub fn reserve(&mut self, lines: usize) {
        self.lines.reserve(lines);
        self.ids.reserve(lines);
    }

    pub fn find(&self, triple: Triple) -> Option<LineId> {
        self.ids.get(&triple).copied()
    }

    pub fn derives(&self, triple: Triple) -> bool {
        self.find(triple).is_some_and(|id| self[id].rule.is_some())
    }

    /// The id of the triple's line, which is added if there is none.
    pub fn cite(&mut self, triple: Triple) -> LineId {
        *self.ids.entry(triple).or_insert_with(|| {
            self.lines.push(Line { triple, rule: None, cited: [0; 2] });
            self.lines.len() as LineId - 1
        })
    }

    /// Gives the triple this derivation, unless it has one.
    pub fn add(&mut self, triple: Triple, derivation: Derivation) {
        self.add_step(triple, derivation.rule, derivation.premises());
    }

    /// Gives the triple a derivation from these premises, unless it has one.
    pub fn add_step(&mut self, triple: Triple, rule: Rule, premises: &[Triple]) {
        let id = self.cite(triple);
        if self[id].rule.is_none() {
            self.set(id, rule, premises);
        }
    }

    /// Gives the line this derivation, unless it has one.
    pub fn add_at(&mut self, id: LineId, derivation: Derivation) {
        if self[id].rule.is_none() {
            self.replace(id, derivation);
        }
    }

    /// Gives the line another derivation. The caller sees to it that this makes no cycle.
    pub fn replace(&mut self, id: LineId, derivation: Derivation) {
        self.set(id, derivation.rule, derivation.premises());
    }

    fn set(&mut self, id: LineId, rule: Rule, premises: &[Triple]) {
        let start = self.citations.len() as u32;
        for &premise in premises {
            let cited = self.cite(premise);
            self.citations.push(cited);
        }
        self.restore(id, Line { rule: Some(rule), cited: [start, self.citations.len() as u32], ..self[id] });
    }

    /// Puts back what the line at this id was.
    pub fn restore(&mut self, id: LineId, line: Line) {
        self.lines[id as usize] = line;
    }

    /// The lines of the roots and all that they cite, each once.
    pub fn reachable(&self, roots: &[Triple]) -> Vec<LineId> {
        let mut search = Bfs { stack: Default::default(), discovered: self.visit_map() };
        for root in roots.iter().filter_map(|&root| self.find(root)) {
            if search.discovered.visit(root) {
                search.stack.push_back(root);
            }
        }
        search.iter(self).collect()
    }
}

impl GraphBase for Derivations {
    type NodeId = LineId;
    type EdgeId = (LineId, LineId);
}

impl Visitable for Derivations {
    type Map = Visited;

    fn visit_map(&self) -> Visited {
        Visited::with_capacity(self.lines.len())
    }

    fn reset_map(&self, map: &mut Visited) {
        *map = self.visit_map();
    }
}

impl<'a> IntoNeighbors for &'a Derivations {
    type Neighbors = std::iter::Copied<std::slice::Iter<'a, LineId>>;

    fn neighbors(self, line: LineId) -> Self::Neighbors {
        self.cited(line).iter().copied()
    }
}
