//! Puts a draft's steps in order, each just before it is first needed, and leaves out the rest.

use super::draft::{Draft, DraftEnding};
use crate::search::engine::{Derivation, Derivations, LineId};
use hashbrown::HashMap;
use petgraph::visit::{DfsPostOrder, GraphBase, GraphRef, IntoNeighbors, VisitMap};
use std::iter::{Chain, Copied, Rev};
use std::slice;
use warrant_format::internal::ProblemData;
use warrant_format::internal::certificate::{Ending, Proof, Rule, Step};
use warrant_format::internal::term::{Term, Terms, Triple};

/// Steps are numbered from 1.
const UNNUMBERED: u32 = 0;

pub fn number(problem: &mut ProblemData, draft: Draft) -> Proof {
    let goal = problem.goal.as_deref().unwrap_or_default();
    Numberer { terms: &mut problem.terms, goal, count: 0 }.branch(draft, &HashMap::new())
}

struct Numberer<'a> {
    terms: &'a mut Terms,
    goal: &'a [Triple],
    count: u32,
}

impl Numberer<'_> {
    /// `enclosing` holds the steps of the enclosing cases, which need not be repeated.
    fn branch(
        &mut self,
        Draft { mut derivations, mut roots, ending }: Draft,
        enclosing: &HashMap<Triple, u32>,
    ) -> Proof {
        if let DraftEnding::Mapping(solution) = &ending {
            let mapping: HashMap<Term, Term> = solution.iter().copied().collect();
            for (root, triple) in roots.iter_mut().zip(self.goal) {
                let image = |node: Term| mapping.get(&node).copied().unwrap_or(node);
                let canonical = *root;
                *root = triple.map(|term| self.terms.instantiate(term, &image));
                if canonical != *root {
                    derivations.add(*root, Derivation::new(Rule::Equal, &[canonical]));
                }
            }
        }
        let first = self.count + 1;
        let (steps, cited) = self.steps(derivations, &roots, enclosing);
        let ending = match ending {
            DraftEnding::Mapping(mut solution) => {
                solution.retain(|&(node, _)| self.terms.is_blank(node));
                solution.sort_unstable();
                Ending::Mapping(solution)
            }
            DraftEnding::Clash => Ending::Clash(cited),
            DraftEnding::RuleClash(rule) => Ending::RuleClash(rule, cited),
            DraftEnding::Cases(branches) => {
                let mut known = enclosing.clone();
                known.extend(steps.iter().map(|step| step.triple).zip(first..));
                Ending::Cases(
                    cited,
                    branches.into_iter().map(|(case, draft)| (case, self.branch(draft, &known))).collect(),
                )
            }
        };
        Proof { steps, ending }
    }

    /// The steps, and the numbers of the roots.
    fn steps(
        &mut self,
        mut lines: Derivations,
        roots: &[Triple],
        enclosing: &HashMap<Triple, u32>,
    ) -> (Vec<Step>, Vec<u32>) {
        let roots: Vec<LineId> = roots.iter().map(|&root| lines.cite(root)).collect();
        let mut numbers = vec![UNNUMBERED; lines.line_count()];
        let mut search = DfsPostOrder::empty(&lines);
        for (id, &number) in enclosing.iter().filter_map(|(&triple, n)| Some((lines.find(triple)?, n))) {
            numbers[id as usize] = number;
            search.discovered.visit(id);
            search.finished.visit(id);
        }
        let numbered = |cited: &[LineId], numbers: &[u32]| cited.iter().map(|&line| numbers[line as usize]).collect();
        let mut steps = Vec::with_capacity(lines.line_count());
        for &root in &roots {
            search.move_to(root);
            while let Some(id) = search.next(WritingOrder(&lines)) {
                let line = &lines[id];
                let Some(rule) = line.rule else { continue };
                self.count += 1;
                numbers[id as usize] = self.count;
                steps.push(Step { triple: line.triple, rule, from: numbered(lines.cited(id), &numbers) });
            }
        }
        (steps, numbered(&roots, &numbers))
    }
}

/// The derivations, with each line's citations so ordered that a depth-first search writes them as a person would.
#[derive(Clone, Copy)]
struct WritingOrder<'a>(&'a Derivations);

impl GraphBase for WritingOrder<'_> {
    type NodeId = LineId;
    type EdgeId = (LineId, LineId);
}

impl GraphRef for WritingOrder<'_> {}

impl<'a> IntoNeighbors for WritingOrder<'a> {
    type Neighbors = Copied<Chain<slice::Iter<'a, LineId>, Rev<slice::Iter<'a, LineId>>>>;

    /// The search takes the last one first. Premises are written in their order, except that of two, what must be
    /// derived is written before what can be quoted, and under RDFS the fact before the schema.
    fn neighbors(self, id: LineId) -> Self::Neighbors {
        let (cited, is_derived) = (self.0.cited(id), |line: LineId| !self.0.cited(line).is_empty());
        let applies_schema = matches!(self.0[id].rule, Some(Rule::Rdfs2 | Rule::Rdfs3 | Rule::Rdfs7 | Rule::Rdfs9));
        let is_swapped =
            matches!(*cited, [first, second] if is_derived(second) || applies_schema && !is_derived(first));
        let (swapped, in_order) = cited.split_at(if is_swapped { cited.len() } else { 0 });
        swapped.iter().chain(in_order.iter().rev()).copied()
    }
}
