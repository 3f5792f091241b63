//! The parts of a goal that can be matched apart: the components of the graph in which constraints link variables.

use super::pattern::{Pattern, Slot, Variable};
use crate::search::index::Visited;
use petgraph::visit::{Bfs, GraphBase, IntoNeighbors, VisitMap};

impl Pattern<'_> {
    /// The sets of variables that constraints link.
    pub fn components(&self) -> Vec<Vec<Variable>> {
        let mut search = Bfs { stack: Default::default(), discovered: Visited::with_capacity(self.nodes.len()) };
        let mut components = Vec::new();
        for first in 0..self.nodes.len() as Variable {
            if search.discovered.visit(first) {
                search.stack.push_back(first);
                components.push(std::iter::from_fn(|| search.next(self)).collect());
            }
        }
        components
    }

    /// The positions of a component's triples, in order, in a goal of this length.
    pub fn positions(&self, component: &[Variable], goal_length: usize) -> Vec<usize> {
        let constraints = component.iter().flat_map(|&variable| self.uses(variable));
        // The constraints beyond the goal's triples only take triple terms apart.
        let mut positions: Vec<usize> = constraints.map(|&c| c as usize).filter(|&c| c < goal_length).collect();
        positions.sort_unstable();
        positions.dedup();
        positions
    }
}

impl GraphBase for Pattern<'_> {
    type NodeId = Variable;
    type EdgeId = u32;
}

impl<'p, 'a> IntoNeighbors for &'p Pattern<'a> {
    type Neighbors = Linked<'p, 'a>;

    fn neighbors(self, variable: Variable) -> Linked<'p, 'a> {
        Linked { pattern: self, variable, constraints: self.uses(variable).iter() }
    }
}

/// The variables that share a constraint with one variable.
pub struct Linked<'p, 'a> {
    pattern: &'p Pattern<'a>,
    variable: Variable,
    constraints: std::slice::Iter<'p, u32>,
}

impl Iterator for Linked<'_, '_> {
    type Item = Variable;

    fn next(&mut self) -> Option<Variable> {
        self.constraints.find_map(|&constraint| match self.pattern.seen_from(constraint, self.variable).2 {
            Slot::Variable(other) => Some(other),
            Slot::Constant(_) => None,
        })
    }
}
