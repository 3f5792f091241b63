//! Judges a derivation line by line, each as if the lines that it cites were right, so that one slip is one fault.

mod ending;
mod lemmas;
mod narrative;
mod step;
mod told;
mod trace;

use super::answer::Answer;
use super::diagnosis::Examiner;
use super::matching::Mapping;
use super::names::{Names, Remark};
use super::resolve::{Entry, Resolved, Written, resolve};
use super::{Cause, Fault, Findings, distance};
use crate::exercise::Progress;
use crate::language::Role;
use crate::notation::{self, Label, Line};
use hashbrown::{HashMap, HashSet};
use lemmas::{earlier_tags, lemmas, lines_shown_earlier};
use std::iter::Peekable;
use told::Told;
use trace::{OwnStep, traced};
use warrant_format::internal::CertificateData;
use warrant_format::internal::ProblemData;
use warrant_format::internal::certificate::{Ending, Evidence, Proof, Step};
use warrant_format::internal::limits;
use warrant_format::internal::term::Triple;

/// How many recent lines are searched for a citation that was left out.
const RECENT_LINES: usize = 60;

/// A line that has been judged.
pub struct Judged {
    pub triple: Triple,
    pub label: Option<Label>,
    /// The misspellings on it, which a line that cites it may carry on without a fault of its own.
    pub remarks: Vec<Remark>,
    /// The earlier lines that it rests on.
    pub rests_on: Vec<usize>,
    /// Whether the step does not give its triple even from the lines that it cites.
    pub is_gap: bool,
    /// Whether it and all that it rests on are without gaps.
    pub is_established: bool,
    pub is_faulty: bool,
}

/// Judges the answer line by line.
pub fn judge(answer: &Answer<'_>, findings: &mut Findings) -> Progress {
    let by_lines = |uses_lemmas: bool, findings: &mut Findings| {
        let mut names = answer.names();
        let lemmas = if uses_lemmas { lemmas(answer, &mut names) } else { Vec::new() };
        let resolved = resolve(answer.own.lines, &earlier_tags(answer), &mut names);
        attempt(answer, &names, lemmas, resolved, findings)
    };
    let mut alone = Findings { faults: findings.faults.clone(), ..Findings::default() };
    let mut progress = by_lines(false, &mut alone);
    let leans_on_earlier = answer.own.steps().any(|step| step.refers_back)
        || alone.faults.iter().any(|fault| fault.cause == Cause::WrongCitation);
    if !alone.faults.is_empty() && leans_on_earlier && !answer.earlier.iter().all(|passage| passage.lines.is_empty()) {
        let leaning = by_lines(true, findings);
        let slips =
            |findings: &Findings| findings.faults.iter().filter(|fault| fault.cause == Cause::WrongCitation).count();
        if findings.faults.len() < alone.faults.len() || slips(findings) < slips(&alone) {
            let is_doubtful =
                |old: &&Fault| old.cause == Cause::WrongCitation && (old.needs_review || old.other_reading.is_some());
            let doubtful: HashSet<Option<usize>> =
                alone.faults.iter().filter(is_doubtful).map(|old| old.line).collect();
            findings.admit("another line of an earlier answer may be meant", |fault| doubtful.contains(&fault.line));
            (progress, alone) = (leaning, std::mem::take(findings));
        }
    }
    let lines = if alone.faults.is_empty() { HashSet::new() } else { lines_shown_earlier(answer) };
    alone.admit("an earlier answer derives this", |fault| {
        fault.cause == Cause::NotAPremise && fault.line.is_some_and(|line| lines.contains(&line))
    });
    *findings = alone;
    progress
}

/// What there is to say if the answer's sentences tell a derivation that the checker accepts. A fault on a line that is
/// plainly a step stands, whatever the sentences say.
pub fn as_told(answer: &Answer<'_>, by_lines: &Findings) -> Option<Findings> {
    let is_plain_step = |line: &&Line| {
        // A step without a number and without citations leaves open where its premises are.
        let is_whole =
            |step: &notation::Step| !step.rules.is_empty() && (step.label.is_some() || !step.infers() || step.cites());
        line.is_plain() && line.step().is_some_and(is_whole)
    };
    let plain: HashSet<usize> = answer.own.lines.iter().filter(is_plain_step).map(|line| line.number).collect();
    let stands = |fault: &Fault| fault.line.is_some_and(|line| plain.contains(&line)) && fault.other_reading.is_none();
    if answer.task.is_entailed() == Some(false) || by_lines.faults.iter().any(stands) {
        return None;
    }
    let mut names = answer.names();
    let told = Told::of(answer.own, &mut names)?;
    let entries = narrative::entries(&told, answer.own.question, &names.problem)?;
    let refers_back = told.sentences.iter().any(|sentence| sentence.refers_back);
    let lemmas = if refers_back { lemmas(answer, &mut names) } else { Vec::new() };
    let (resolved, mut findings) = (Resolved { entries, is_numbered: true, states_goal: false }, Findings::default());
    (attempt(answer, &names, lemmas, resolved, &mut findings) == Progress::Complete).then_some(findings)
}

/// The answer may build on the valid steps among the lemmas.
fn attempt(
    answer: &Answer<'_>,
    names: &Names<'_>,
    lemmas: Vec<Vec<Written>>,
    resolved: Resolved,
    findings: &mut Findings,
) -> Progress {
    let problem = &names.problem;
    let own_label = |(_, entry): &(usize, Entry)| if let Entry::Step(step) = entry { step.label } else { None };
    let mut judge = Judge {
        answer,
        examiner: Examiner::new(answer.own.question, problem),
        problem,
        findings,
        lines: Vec::new(),
        visible: Vec::new(),
        by_label: HashMap::new(),
        all_labels: resolved.entries.iter().filter_map(own_label).collect(),
        unread: HashSet::new(),
        reached: Vec::new(),
        mentions_clash: answer.own.speech().any(|line| line.has(Role::Clash)),
        is_numbered: resolved.is_numbered,
        states_goal: resolved.states_goal,
        shown: HashMap::new(),
        last_line: 0,
        own_steps: Vec::new(),
    };
    let earlier_steps = judge.adopt(lemmas);
    let mut entries = resolved.entries.into_iter().peekable();
    let mut proof = judge.block(&mut entries, 0);
    proof.steps.splice(0..0, earlier_steps);
    if let Some((line, _)) = entries.next() {
        judge.findings.review(
            Some(line),
            Cause::Unreadable,
            "this line is outside the cases that it seems to belong to",
        );
    }
    let Judge { lines, reached, own_steps, .. } = judge;
    findings.checked.derivation = answer.is_traced.then(|| traced(problem, &lines, own_steps));
    if findings.faults.is_empty() {
        // Full marks rest on nothing but the checker's word on the whole.
        match warrant_checker::check(&CertificateData::new(problem.clone(), Evidence::Proof(proof)).seal()) {
            Ok(_) => {
                findings.checked.is_accepted = true;
                return Progress::Complete;
            }
            Err(rejection) => findings.review(
                None,
                Cause::InvalidStep,
                format!("each line passes, but the whole does not: {rejection}"),
            ),
        }
    }
    distance::progress(answer.task, problem, &lines, &reached, findings)
}

struct Judge<'a> {
    answer: &'a Answer<'a>,
    examiner: Examiner<'a>,
    problem: &'a ProblemData,
    findings: &'a mut Findings,
    /// A line's position here, plus one, is its step's number in the proof.
    lines: Vec<Judged>,
    /// The lines that are not in a finished case, and the triples of the latest of them with each label.
    visible: Vec<usize>,
    by_label: HashMap<Label, Vec<usize>>,
    all_labels: HashSet<Label>,
    /// The labels of the lines that could not be read.
    unread: HashSet<Option<Label>>,
    /// For each goal triple, the line that reaches it.
    reached: Vec<Option<usize>>,
    /// Whether the prose says that the premise is inconsistent.
    mentions_clash: bool,
    is_numbered: bool,
    states_goal: bool,
    /// The triples that earlier answers have shown.
    shown: HashMap<Triple, usize>,
    /// The line of the file that the last step was on.
    last_line: usize,
    /// Kept only for a trace.
    own_steps: Vec<OwnStep>,
}

type Entries = Peekable<std::vec::IntoIter<(usize, Entry)>>;

impl Judge<'_> {
    /// Makes a line citable. With `is_shared`, it joins the other triples of its line under one label.
    fn label(&mut self, position: usize, label: Option<Label>, is_shared: bool) {
        self.lines[position].label = self.lines[position].label.or(label);
        if let Some(label) = label {
            let positions = self.by_label.entry(label).or_default();
            positions.retain(|_| is_shared);
            positions.push(position);
        }
    }

    /// The whole derivation, or one case of it.
    fn block(&mut self, entries: &mut Entries, depth: usize) -> Proof {
        let (mut steps, mut mapping, mut witnesses, mut ending) = (Vec::new(), Mapping::new(), Vec::new(), None);
        while let Some((line, entry)) =
            entries.next_if(|(_, entry)| !matches!(entry, Entry::Case(_) | Entry::EndOfCases))
        {
            match entry {
                // Once the cases have settled the question, a closing line is only a remark.
                _ if matches!(ending, Some(Ending::Cases(..))) => {}
                // From a clash anything follows, and people go on to say that the goal does.
                Entry::Step(written) if ending.is_some() && self.problem.goal_triples().contains(&written.triple) => {}
                Entry::Step(written) => {
                    let position = self.step(line, &written, &mut steps);
                    self.own_steps.extend(self.answer.is_traced.then_some(OwnStep { line, written, position }));
                }
                Entry::Unread(label) => drop(self.unread.insert(label)),
                Entry::Mapping(node, term) => {
                    // A node that is given two terms is given none that counts.
                    mapping.entry(node).and_modify(|old| *old = if *old == term { term } else { node }).or_insert(term);
                }
                Entry::Witness(term) => witnesses.push(term),
                Entry::Clash(labels) if labels.is_empty() => self.mentions_clash = true,
                Entry::Clash(labels) => ending = Some(self.clash(line, &labels)),
                Entry::Cases(labels) if depth < limits::CASE_NESTING => {
                    ending = Some(self.cases(line, &labels, entries, depth))
                }
                _ => self.findings.review(Some(line), Cause::Unreadable, "these cases are nested too deeply"),
            }
        }
        Proof { steps, ending: ending.unwrap_or_else(|| self.goal(mapping, &witnesses)) }
    }

    fn record(&mut self, step: Step, is_gap: bool, is_faulty: bool, steps: &mut Vec<Step>) -> usize {
        let rests_on: Vec<usize> = step.from.iter().map(|&number| number as usize - 1).collect();
        let is_established = !is_gap && rests_on.iter().all(|&earlier| self.lines[earlier].is_established);
        let position = self.lines.len();
        self.lines.push(Judged {
            triple: step.triple,
            label: None,
            remarks: Vec::new(),
            rests_on,
            is_gap,
            is_established,
            is_faulty,
        });
        self.visible.push(position);
        steps.push(step);
        position
    }
}

fn numbers(positions: &[usize]) -> Vec<u32> {
    positions.iter().map(|&position| position as u32 + 1).collect()
}
