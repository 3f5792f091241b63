//! How a derivation ends: in the goal, in a clash, or in cases.

use super::step::BadCitation;
use super::{Entries, Judge, RECENT_LINES, numbers};
use crate::judge::Cause;
use crate::judge::diagnosis::orders;
use crate::judge::goal::{self, Reach};
use crate::judge::matching::Mapping;
use crate::judge::resolve::Entry;
use crate::notation::Label;
use hashbrown::HashMap;
use warrant_format::internal::certificate::{Ending, Hypothesis, Proof, Rule};
use warrant_format::internal::term::{Term, TermKind, Triple};

impl Judge<'_> {
    /// The cited lines' positions and triples.
    pub(super) fn cited_by_label(&self, labels: &[u32]) -> Result<(Vec<usize>, Vec<Triple>), BadCitation> {
        let found: Result<Vec<Vec<usize>>, BadCitation> =
            labels.iter().map(|&label| self.look_up(Label::Number(label), None)).collect();
        let positions = found?.concat();
        Ok((positions.clone(), positions.into_iter().map(|position| self.lines[position].triple).collect()))
    }

    pub(super) fn clash(&mut self, line: usize, labels: &[u32]) -> Ending {
        let why = match self.cited_by_label(labels) {
            Ok((positions, triples)) => match self.clash_among(&positions) {
                Some(clash) => return Ending::Clash(numbers(&clash)),
                None => self.examiner.checker.clash(&triples).err().map(|fault| fault.to_string()).unwrap_or_default(),
            },
            Err(citation) => citation.to_string(),
        };
        self.findings.fault(Some(line), Cause::InvalidStep, format!("these lines do not clash: {why}"));
        Ending::Clash(Vec::new())
    }

    /// One or two of the lines that cannot be true together.
    pub(super) fn clash_among(&self, positions: &[usize]) -> Option<Vec<usize>> {
        let clashes = |some: &Vec<usize>| {
            self.examiner.checker.clash(&some.iter().map(|&p| self.lines[p].triple).collect::<Vec<_>>()).is_ok()
        };
        let positions = &positions[positions.len().saturating_sub(RECENT_LINES)..];
        orders(positions, 1).into_iter().chain(orders(positions, 2)).find(clashes)
    }

    pub(super) fn cases(&mut self, line: usize, labels: &[u32], entries: &mut Entries, depth: usize) -> Ending {
        let (positions, cited) = self.cited_by_label(labels).unwrap_or_default();
        let mut branches: Vec<(Hypothesis, Proof)> = Vec::new();
        while let Some((_, Entry::Case(hypothesis))) = entries.next_if(|(_, entry)| matches!(entry, Entry::Case(_))) {
            let (visible, by_label) = (self.visible.len(), self.by_label.clone());
            self.examiner.checker.assume(cited.first().map_or(Term::default(), |triple| triple[0]), hypothesis);
            let first = self.lines.len();
            branches.push((hypothesis, self.block(entries, depth + 1)));
            self.examiner.checker.discharge();
            // What holds in one case is not established.
            self.lines[first..].iter_mut().for_each(|line| line.is_established = false);
            self.visible.truncate(visible);
            self.by_label = by_label;
        }
        entries.next_if(|(_, entry)| matches!(entry, Entry::EndOfCases));
        let hypotheses: Vec<Hypothesis> = branches.iter().map(|&(hypothesis, _)| hypothesis).collect();
        if let Err(why) = self.examiner.checker.split(&cited, &hypotheses) {
            self.findings.fault(Some(line), Cause::InvalidStep, why.to_string());
        }
        self.reached.clear();
        Ending::Cases(numbers(&positions), branches)
    }

    /// The lines state an instance of the goal, and no mapping that gives it. That is enough only if the goal's blank
    /// nodes have no labels to speak of.
    pub(super) fn judge_instance(&mut self, nodes: &[Term], is_misstated: bool) {
        let has_label =
            |&node: &Term| matches!(self.problem.terms.kind(node), TermKind::Blank(label) if label.contains('.'));
        let has_labels = nodes.iter().any(has_label);
        let generalises = self
            .answer
            .own
            .steps()
            .flat_map(|step| &step.rules)
            .any(|(_, rules)| rules.contains(&Rule::Se1) || rules.contains(&Rule::Se2));
        let why = "the lines give an instance of the goal, but not how its blank nodes are matched (se1 and se2 bring them in)";
        if generalises && self.findings.faults.is_empty() {
            self.findings.review(None, Cause::GoalNotReached, why);
        } else if generalises {
            self.findings.fault(None, Cause::GoalNotReached, why);
        } else if is_misstated || has_labels {
            self.findings.is_likely_right = self.findings.faults.is_empty();
            self.findings.review(None, Cause::GoalNotReached, why);
        }
    }

    /// Looks for the goal among the lines. Its blank nodes may go by any labels.
    pub(super) fn goal(&mut self, mut stated: Mapping, witnesses: &[Term]) -> Ending {
        let (goal, nodes) = (self.problem.goal_triples(), goal::blank_nodes(self.problem));
        // A line such as `_:1 ↦ :press` beside an se step only repeats the allocation.
        stated.retain(|node, _| nodes.contains(node));
        let available: Vec<Triple> = self.visible.iter().map(|&position| self.lines[position].triple).collect();
        let (reach, matching) = goal::search(self.problem, &available, &stated, witnesses);
        if reach == Reach::Instance {
            self.judge_instance(&nodes, !stated.is_empty() || !witnesses.is_empty());
        }
        let mut by_triple: HashMap<Triple, usize> = HashMap::new();
        for &position in &self.visible {
            let best = by_triple.entry(self.lines[position].triple).or_insert(position);
            *best = if self.lines[*best].is_established { *best } else { position };
        }
        self.reached = matching.matches.iter().map(|triple| triple.map(|triple| by_triple[&triple])).collect();

        let missing: Vec<String> = goal
            .iter()
            .zip(&self.reached)
            .filter(|(_, line)| line.is_none())
            .take(3)
            .map(|(&t, _)| self.problem.speller().brief(t))
            .collect();
        if let Some(clash) =
            (!missing.is_empty() && self.mentions_clash).then(|| self.clash_among(&self.visible)).flatten()
        {
            return Ending::Clash(numbers(&clash));
        }
        if matching.is_partial {
            self.findings.review(
                None,
                Cause::GoalNotReached,
                "there are too many blank nodes to tell whether the goal is reached",
            );
        } else if !missing.is_empty() && self.unread.is_empty() {
            let what = if self.states_goal { "it is stated, but no step derives" } else { "no line states" };
            let how = if nodes.is_empty() { "" } else { " (se1 and se2 bring in blank nodes)" };
            self.findings.fault(
                None,
                Cause::GoalNotReached,
                format!("the goal is not reached: {what} `{}`{how}", missing.join("`, `")),
            );
        }
        Ending::Mapping(
            nodes.into_iter().map(|node| (node, matching.mapping.get(&node).copied().unwrap_or(node))).collect(),
        )
    }
}
