//! Proofs and models.

use super::Rule;
use crate::rdf::term::{Term, Triple};
use crate::semantics::datatype::Datatypes;

/// What backs a verdict.
#[derive(Clone, Debug)]
pub enum Evidence {
    /// For "entailed" and "inconsistent".
    Proof(Proof),
    /// For "not-entailed" and "consistent".
    Model(Box<Model>),
}

/// Steps, and how they settle the question.
#[derive(Clone, Debug)]
pub struct Proof {
    /// Steps are numbered from 1, on through all branches in the order in which they are written.
    pub steps: Vec<Step>,
    /// What follows from them.
    pub ending: Ending,
}

/// One rule instance.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    /// What it concludes.
    pub triple: Triple,
    /// Its justification.
    pub rule: Rule,
    /// The numbers of the steps that it cites, in the order of the rule's premises.
    pub from: Vec<u32>,
}

/// How a proof or a branch ends.
#[derive(Clone, Debug)]
pub enum Ending {
    /// With these terms for its blank nodes, each goal triple is a step.
    Mapping(Vec<(Term, Term)>),
    /// These steps cannot all be true.
    Clash(Vec<u32>),
    /// These steps are the premises of a rule that concludes `false`.
    RuleClash(Rule, Vec<u32>),
    /// The cited steps give one term some datatypes, and each value that they leave falls under a branch.
    Cases(Vec<u32>, Vec<(Hypothesis, Proof)>),
}

/// What a branch assumes about the term that is split on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hypothesis {
    /// It denotes this literal's value.
    Value(Term),
    /// Its value lies in all of these datatypes.
    Types(Datatypes),
}

impl Proof {
    /// Calls `visit` on this proof and on each branch, in the order of their step numbers.
    pub fn visit<'a>(&'a self, visit: &mut impl FnMut(&'a Proof)) {
        visit(self);
        if let Ending::Cases(_, branches) = &self.ending {
            branches.iter().for_each(|(_, branch)| branch.visit(visit));
        }
    }

    /// The steps of all branches, in the order of their numbers.
    pub fn all_steps(&self) -> Vec<&Step> {
        let mut steps = Vec::new();
        self.visit(&mut |proof| steps.extend(&proof.steps));
        steps
    }

    /// Whether every branch ends in a clash.
    pub fn only_clashes(&self) -> bool {
        let mut reaches_goal = false;
        self.visit(&mut |proof| reaches_goal |= matches!(proof.ending, Ending::Mapping(_)));
        !reaches_goal
    }
}

/// An element of a model. The elements are numbered from 0.
pub type Element = u32;

/// A pair in a relation.
pub type Pair = [Element; 2];

/// A model of the premise.
#[derive(Clone, Debug)]
pub struct Model {
    /// The elements, and what the names mean.
    pub world: World,
    /// An element for each of the premise's blank nodes.
    pub assignment: Vec<(Term, Element)>,
    /// Why the goal is false, if there is a goal.
    pub refutation: Option<Refutation>,
}

/// An interpretation, in the terms of its regime.
#[derive(Clone, Debug)]
pub enum World {
    /// For every regime but the simplified one.
    Interpretation(Interpretation),
    /// For the simplified regime.
    Structure(Structure),
}

impl World {
    /// The number of elements.
    pub fn size(&self) -> u32 {
        match self {
            World::Interpretation(tables) => tables.size,
            World::Structure(structure) => structure.size,
        }
    }
}

/// A finite table that stands for an RDF interpretation.
#[derive(Clone, Debug, Default)]
pub struct Interpretation {
    /// The number of elements in IR.
    pub size: u32,
    /// IP.
    pub properties: Vec<Element>,
    /// LV.
    pub literal_values: Vec<Element>,
    /// IS and IL.
    pub names: Vec<(Term, Element)>,
    /// IEXT. A property that is not listed has no pairs.
    pub extensions: Vec<(Element, Vec<Pair>)>,
    /// IT, in RDF 1.2: subject, predicate, object, and the proposition.
    pub propositions: Vec<[Element; 4]>,
    /// The value of IT wherever it is not listed.
    pub other_propositions: Option<Element>,
}

/// A domain, with an element for each individual, a set for each class and a relation for each property.
#[derive(Clone, Debug, Default)]
pub struct Structure {
    /// The number of elements in the domain.
    pub size: u32,
    /// What each individual name denotes.
    pub individuals: Vec<(Term, Element)>,
    /// Each class's set.
    pub classes: Vec<(Term, Vec<Element>)>,
    /// Each property's relation.
    pub properties: Vec<(Term, Vec<Pair>)>,
}

/// Why no assignment makes the goal true.
#[derive(Clone, Debug, Default)]
pub struct Refutation {
    /// Goal triples that cannot hold together.
    pub core: Vec<Triple>,
    /// The case-split tree, in preorder.
    pub moves: Vec<Move>,
}

/// One node of a case-split tree. Constraints are numbered from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    /// This constraint is false, whatever is assigned.
    Fails(u32),
    /// The node keeps only the candidates that this constraint allows.
    Narrow(Term, u32),
    /// A case follows for each of the node's candidates, in ascending order.
    Split(Term),
    /// The next case of the innermost open split.
    Case(Element),
}
