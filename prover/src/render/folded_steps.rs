//! Puts the premise steps of a list, or of a restriction, on one line of Turtle.

use crate::explain::naming::Namer;
use hashbrown::{HashMap, HashSet};
use warrant_format::internal::certificate::{Rule, Step};
use warrant_format::internal::term::{Term, Triple};
use warrant_format::internal::vocab::owl::*;
use warrant_format::internal::vocab::{FIRST, NIL, REST, TYPE};

/// Steps go by their positions, from 0.
#[derive(Default)]
pub struct FoldedSteps {
    /// For each step that shares a line, the one in whose place that line is written. It is the earliest of them.
    pub leaders: HashMap<usize, usize>,
    /// The text of those lines, by their leaders.
    pub texts: HashMap<usize, String>,
    /// The cells of lists, whose labels appear on no line.
    pub hidden: HashSet<Term>,
}

/// Whether the triple is one of those that together build a restriction or a like axiom.
fn is_part_of_axiom([_, p, o]: Triple) -> bool {
    match p {
        TYPE => matches!(o, ALL_DIFFERENT | ALL_DISJOINT_CLASSES | ALL_DISJOINT_PROPERTIES),
        ON_PROPERTY | ON_CLASS | SOME_VALUES_FROM | ALL_VALUES_FROM | HAS_VALUE => true,
        MAX_CARDINALITY | MAX_QUALIFIED_CARDINALITY | MEMBERS | DISTINCT_MEMBERS => true,
        SOURCE_INDIVIDUAL | ASSERTION_PROPERTY | TARGET_INDIVIDUAL | TARGET_VALUE => true,
        _ => false,
    }
}

/// The steps about each cell, and how often each blank node is in any step.
struct Cells<'s> {
    steps: &'s [Step],
    positions: HashMap<[Term; 2], usize>,
    uses: HashMap<Term, usize>,
}

impl Cells<'_> {
    /// The steps of the list's cells, if they are premises and no other step has a cell.
    fn list(&self, head: Term) -> Option<Vec<[usize; 2]>> {
        let (mut cells, mut cell) = (Vec::new(), head);
        while cell != NIL {
            // It is an object once and a subject twice, so the list cannot run in a circle.
            self.uses.get(&cell).filter(|&&uses| uses == 3)?;
            let [first, rest] = [FIRST, REST].map(|predicate| self.positions.get(&[cell, predicate]).copied());
            cells.push([first?, rest?]);
            cell = self.steps[rest?].triple[2];
        }
        Some(cells).filter(|cells| !cells.is_empty())
    }
}

impl FoldedSteps {
    pub fn new(steps: &[Step], namer: Namer<'_>) -> Self {
        let premises = || steps.iter().enumerate().filter(|(_, step)| step.rule == Rule::Premise);
        let is_cell = |step: &Step| matches!(step.triple[1], FIRST | REST);
        let positions =
            premises().filter(|(_, step)| is_cell(step)).map(|(i, step)| ([step.triple[0], step.triple[1]], i));
        let mut cells = Cells { steps, positions: positions.collect(), uses: HashMap::new() };
        let nodes = steps.iter().flat_map(|step| step.triple).filter(|&term| namer.terms.is_blank(term));
        nodes.for_each(|node| *cells.uses.entry(node).or_default() += 1);

        let (mut folded, mut groups, mut group_of) =
            (Self::default(), Vec::<(Vec<usize>, String)>::new(), HashMap::new());
        for (position, step) in premises().filter(|(_, step)| !is_cell(step)) {
            let (triple @ [s, p, o], list) = (step.triple, cells.list(step.triple[2]));
            let index =
                if is_part_of_axiom(triple) { *group_of.entry(s).or_insert(groups.len()) } else { groups.len() };
            if !is_part_of_axiom(triple) && list.is_none() {
                continue;
            }
            if index == groups.len() {
                groups.push((Vec::new(), namer.term(s)));
            }
            let (members, text) = &mut groups[index];
            let item = |&[first, _]: &[usize; 2]| namer.term(steps[first].triple[2]);
            let object = list.as_ref().map(|list| format!("( {} )", Vec::from_iter(list.iter().map(item)).join(" ")));
            let separator = if members.is_empty() { "" } else { " ;" };
            *text += &format!("{separator} {} {}", namer.term(p), object.unwrap_or_else(|| namer.term(o)));
            members.push(position);
            members.extend(list.iter().flatten().flatten());
            folded.hidden.extend(list.iter().flatten().map(|&[first, _]| steps[first].triple[0]));
        }
        for (members, text) in groups {
            let leader = members.iter().copied().min().unwrap_or_default();
            folded.leaders.extend(members.into_iter().map(|member| (member, leader)));
            folded.texts.insert(leader, text);
        }
        folded
    }
}
