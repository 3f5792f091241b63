//! A proof as the lines that a student would write.

use super::clash::{describe_clash, describe_rule_clash};
use super::folded_steps::FoldedSteps;
use crate::explain::Answer;
use hashbrown::HashMap;
use warrant_format::internal::RegimeProperties;
use warrant_format::internal::certificate::{Ending, Hypothesis, Proof, Rule, Step};
use warrant_format::internal::term::{Term, Triple};

/// One line, with how many cases it is inside.
pub struct PrintedLine {
    pub depth: usize,
    pub content: Content,
}

pub enum Content {
    /// A step with its number and its text. A restriction or a list is one such line, which has the first of its steps.
    Step(u32, Step, String),
    /// What a blank node of the goal stands for.
    Mapping(Term, Term),
    /// The lines, the rule if there is one, and why they clash.
    Clash(Vec<u32>, Option<Rule>, String),
    Cases(Vec<u32>),
    Case(String),
    EndOfCases,
}

/// The proof's lines. With `explicit`, a proof without cases goes on to the goal itself by se1 and se2.
pub fn lines(answer: &Answer, proof: &Proof, explicit: bool) -> Vec<PrintedLine> {
    let mut writer = Writer { answer, all_steps: proof.all_steps(), lines: Vec::new(), count: 0 };
    match &proof.ending {
        Ending::Mapping(mapping) if explicit && writer.has_only_outer_nodes() => {
            writer.steps(proof, 0);
            writer.generalise(proof, mapping);
        }
        _ => writer.branch(proof, 0),
    }
    if answer.certificate.semantics().has_owl() { with_axioms_whole(answer, writer.lines) } else { writer.lines }
}

/// The lines with the steps of each restriction and list on one, and numbered again.
fn with_axioms_whole(answer: &Answer, lines: Vec<PrintedLine>) -> Vec<PrintedLine> {
    let step =
        |line: &PrintedLine| if let Content::Step(_, step, _) = &line.content { Some(step.clone()) } else { None };
    let mut folded = FoldedSteps::new(&Vec::from_iter(lines.iter().filter_map(step)), answer.namer());
    let (mut numbers, mut count) = (Vec::<u32>::new(), 0);
    let renumbered = |from: &[u32], numbers: &[u32]| {
        let mut cited: Vec<u32> = from.iter().map(|&old| numbers[old as usize - 1]).collect();
        cited.dedup();
        cited
    };
    let fold = |PrintedLine { depth, content }: PrintedLine| {
        let position = numbers.len();
        let content = match content {
            Content::Step(..) if folded.leaders.get(&position).is_some_and(|&leader| leader != position) => {
                numbers.push(numbers[folded.leaders[&position]]);
                return None;
            }
            Content::Step(_, step, text) => {
                count += 1;
                numbers.push(count);
                let step = Step { from: renumbered(&step.from, &numbers), ..step };
                Content::Step(count, step, folded.texts.remove(&position).unwrap_or(text))
            }
            Content::Mapping(_, term) if folded.hidden.contains(&term) => return None,
            Content::Clash(from, rule, why) => Content::Clash(renumbered(&from, &numbers), rule, why),
            other => other,
        };
        Some(PrintedLine { depth, content })
    };
    lines.into_iter().filter_map(fold).collect()
}

/// How many of the lines are steps.
pub fn step_count(lines: &[PrintedLine]) -> usize {
    lines.iter().filter(|line| matches!(line.content, Content::Step(..))).count()
}

/// Why the proof's first clash is one, if it has any.
pub fn first_clash(answer: &Answer, proof: &Proof) -> Option<String> {
    if let Ending::RuleClash(rule, from) = &proof.ending {
        return Some(rule_clash_reason(answer, &proof.all_steps(), *rule, from));
    }
    let mut first = None;
    proof.visit(&mut |branch| {
        if let Ending::Clash(from) = &branch.ending {
            first.get_or_insert(from);
        }
    });
    let reason = clash_reason(answer, &proof.all_steps(), first?);
    Some(if matches!(proof.ending, Ending::Cases(..)) {
        format!("every case has a clash; in the first, {reason}")
    } else {
        reason
    })
}

fn rule_clash_reason(answer: &Answer, steps: &[&Step], rule: Rule, from: &[u32]) -> String {
    let cited: Vec<Triple> = from.iter().map(|&number| steps[number as usize - 1].triple).collect();
    describe_rule_clash(answer.namer(), answer.certificate.semantics(), rule, &cited)
}

fn clash_reason(answer: &Answer, steps: &[&Step], from: &[u32]) -> String {
    let cited: Vec<Triple> = from.iter().map(|&number| steps[number as usize - 1].triple).collect();
    let allocation = |step: &&&Step| step.rule == Rule::Lg && step.triple[2] == cited[0][0];
    let subject = steps.iter().find(allocation).map_or(cited[0][0], |step| steps[step.from[0] as usize - 1].triple[2]);
    describe_clash(answer.namer(), answer.data().problem.semantics, subject, &cited)
}

struct Writer<'a> {
    answer: &'a Answer,
    all_steps: Vec<&'a Step>,
    lines: Vec<PrintedLine>,
    count: u32,
}

impl Writer<'_> {
    fn push(&mut self, depth: usize, content: Content) {
        self.lines.push(PrintedLine { depth, content });
    }

    fn step(&mut self, depth: usize, step: Step) -> u32 {
        self.count += 1;
        let text = self.answer.namer().triple(step.triple);
        self.push(depth, Content::Step(self.count, step, text));
        self.count
    }

    fn steps(&mut self, proof: &Proof, depth: usize) {
        for step in &proof.steps {
            self.step(depth, step.clone());
        }
    }

    fn branch(&mut self, proof: &Proof, depth: usize) {
        self.steps(proof, depth);
        match &proof.ending {
            Ending::Mapping(mapping) => {
                mapping.iter().for_each(|&(node, term)| self.push(depth, Content::Mapping(node, term)))
            }
            Ending::Clash(from) => {
                self.push(depth, Content::Clash(from.clone(), None, clash_reason(self.answer, &self.all_steps, from)))
            }
            &Ending::RuleClash(rule, ref from) => {
                let why = rule_clash_reason(self.answer, &self.all_steps, rule, from);
                self.push(depth, Content::Clash(from.clone(), Some(rule), why))
            }
            Ending::Cases(from, branches) => {
                let subject = self.answer.spell(self.all_steps[from[0] as usize - 1].triple[0]);
                self.push(depth, Content::Cases(from.clone()));
                for (hypothesis, branch) in branches {
                    let case = match *hypothesis {
                        Hypothesis::Value(literal) => format!("{subject} = {}", self.answer.spell(literal)),
                        Hypothesis::Types(types) => format!("{subject} in {types}"),
                    };
                    self.push(depth, Content::Case(case));
                    self.branch(branch, depth + 1);
                }
                self.push(depth, Content::EndOfCases);
            }
        }
    }

    /// Whether se1 and se2 can reach all the goal's blank nodes, as they cannot inside a triple term.
    fn has_only_outer_nodes(&self) -> bool {
        let problem = &self.answer.data().problem;
        problem.goal_triples().iter().all(|&[_, _, o]| problem.terms.is_blank(o) || problem.terms.is_ground(o))
    }

    /// Replaces each term that a goal node stands for by that node. A blank node may stay: labels do not matter.
    fn generalise(&mut self, proof: &Proof, mapping: &[(Term, Term)]) {
        let problem = &self.answer.data().problem;
        let values: HashMap<Term, Term> = mapping.iter().copied().collect();
        let mut number_of: HashMap<Triple, u32> = proof.steps.iter().map(|step| step.triple).zip(1..).collect();
        for wanted in problem.goal_triples() {
            let mut triple = wanted.map(|term| values.get(&term).copied().unwrap_or(term));
            for (place, rule) in [(2, Rule::Se1), (0, Rule::Se2)] {
                if triple[place] != wanted[place] && !problem.terms.is_blank(triple[place]) {
                    let from = vec![number_of[&triple]];
                    triple[place] = wanted[place];
                    if !number_of.contains_key(&triple) {
                        number_of.insert(triple, self.step(0, Step { triple, rule, from }));
                    }
                }
            }
        }
        let kept = mapping.iter().filter(|&&(_, term)| problem.terms.is_blank(term));
        kept.for_each(|&(node, term)| self.push(0, Content::Mapping(node, term)));
    }
}

/// Step numbers with commas between.
pub fn numbers(from: &[u32]) -> String {
    from.iter().map(u32::to_string).collect::<Vec<_>>().join(", ")
}

/// What a clash cites, after its rule if it has one.
pub fn clash_citation(rule: Option<Rule>, from: &[u32]) -> String {
    rule.map_or_else(|| numbers(from), |rule| format!("{rule}, {}", numbers(from)))
}

/// A step's rule and what it cites.
pub fn reason(step: &Step) -> String {
    if step.from.is_empty() { step.rule.to_string() } else { format!("{}, {}", step.rule, numbers(&step.from)) }
}
