//! Judges one line of a derivation, under the most charitable reading of its citations.

use super::{Judge, RECENT_LINES, numbers};
use crate::judge::Cause;
use crate::judge::diagnosis::Diagnosis;
use crate::judge::names::{Remark, is_anonymous};
use crate::judge::resolve::{Cited, Written};
use crate::notation::Label;
use warrant_format::internal::certificate::{Rule, Step};
use warrant_format::internal::term::Triple;

/// How many ways to read the citations and the `[]` of one step are tried.
const MOST_READINGS: usize = 64;

/// A citation that leads to no line.
#[derive(Debug, thiserror::Error)]
pub(super) enum BadCitation {
    #[error("it cites itself")]
    Itself,
    #[error("it cites line {0}, which belongs to another case")]
    OtherCase(Label),
    #[error("it cites line {0}, which comes later")]
    Later(Label),
    #[error("it cites line {0}, but there is no such line")]
    NoSuchLine(Label),
    #[error("it cites `{0}`, which is neither a premise nor an earlier line")]
    NoSuchTriple(String),
}

impl Judge<'_> {
    pub(super) fn look_up(&self, label: Label, own: Option<Label>) -> Result<Vec<usize>, BadCitation> {
        self.by_label.get(&label).cloned().ok_or_else(|| match label {
            _ if Some(label) == own => BadCitation::Itself,
            _ if self.lines.iter().rev().take(RECENT_LINES).any(|line| line.label == Some(label)) => {
                BadCitation::OtherCase(label)
            }
            _ if self.all_labels.contains(&label) => BadCitation::Later(label),
            _ => BadCitation::NoSuchLine(label),
        })
    }

    /// For each citation the lines that it may mean, and the first complaint about one. A quoted premise becomes a line.
    pub(super) fn cited(&mut self, written: &Written, steps: &mut Vec<Step>) -> (Vec<Vec<usize>>, Option<String>) {
        let (mut found, mut complaint): (Vec<Vec<usize>>, _) = (Vec::new(), None);
        for &cited in &written.cited {
            let positions = match cited {
                Cited::Line(label) => self.look_up(label, written.label),
                Cited::Above => continue,
                Cited::Triple(triple) => match self.line_with(triple) {
                    Some(position) if found.iter().any(|earlier| earlier.contains(&position)) => continue,
                    Some(position) => Ok(vec![position]),
                    None if self.examiner.is_premise(triple) => Ok(vec![self.record(
                        Step { triple, rule: Rule::Premise, from: Vec::new() },
                        false,
                        false,
                        steps,
                    )]),
                    None => Err(BadCitation::NoSuchTriple(self.problem.speller().brief(triple))),
                },
            };
            match positions {
                Ok(positions) => found.push(positions),
                Err(why) => complaint = complaint.or(Some(why.to_string())),
            }
        }
        (found, complaint)
    }

    pub(super) fn line_with(&self, triple: Triple) -> Option<usize> {
        let own = self.visible.iter().copied().rfind(|&position| self.lines[position].triple == triple);
        own.or(self.shown.get(&triple).copied())
    }

    /// The first reading of the step that has no fault, or else the plainest one. A cited line may hold several triples,
    /// and `[]` may be the blank node of a cited line.
    pub(super) fn best_reading(
        &mut self,
        written: &Written,
        cited: &[Vec<usize>],
        complaint: Option<String>,
    ) -> (Written, Diagnosis) {
        let mut choices: Vec<Vec<usize>> = vec![Vec::new()];
        for options in cited {
            let longer =
                choices.iter().flat_map(|start| options.iter().map(|&option| [&start[..], &[option]].concat()));
            choices = longer.take(MOST_READINGS).collect();
        }
        let recent = &self.visible[self.visible.len().saturating_sub(RECENT_LINES)..];
        let mut readings = vec![written.clone()];
        for place in [0, 2].into_iter().filter(|&place| is_anonymous(self.problem, written.triple[place])) {
            let sources = if cited.is_empty() { recent.to_vec() } else { cited.concat() };
            let nodes = sources
                .iter()
                .flat_map(|&position| self.lines[position].triple)
                .filter(|&term| self.problem.terms.is_blank(term));
            for (mut reading, node) in nodes
                .flat_map(|node| readings.clone().into_iter().map(move |r| (r, node)))
                .take(MOST_READINGS)
                .collect::<Vec<_>>()
            {
                reading.triple[place] = node;
                readings.push(reading);
            }
        }
        if written.may_be_premise {
            readings.push(Written { rules: Vec::new(), cited: Vec::new(), ..written.clone() });
        }
        // Lines without numbers cannot be cited, so naming the rule is enough.
        let cites_by_number = written.cited.iter().any(|cited| matches!(cited, Cited::Line(_)));
        if !self.is_numbered && !cites_by_number && !written.rules.is_empty() {
            readings.push(Written { cited: [&written.cited[..], &[Cited::Above]].concat(), ..written.clone() });
        }
        for reading in readings {
            let no_citations = [Vec::new()];
            for choice in if reading.cited.is_empty() { &no_citations[..] } else { &choices[..] } {
                if let Some(instance) = self.examiner.exact(&reading, choice, complaint.is_some(), &self.lines, recent)
                {
                    return (reading, Diagnosis { fault: None, instance: Some(instance) });
                }
            }
        }
        (written.clone(), self.examiner.diagnose(written, &choices[0], complaint, &self.lines, recent))
    }

    /// Judges the step, and returns the position of the line that has its triple.
    pub(super) fn step(&mut self, line: usize, written: &Written, steps: &mut Vec<Step>) -> usize {
        let is_shared = std::mem::replace(&mut self.last_line, line) == line && !written.is_plain;
        if let Some(position) = self.line_with(written.triple).filter(|_| written.refers_back) {
            self.visible.push(position);
            self.label(position, written.label, is_shared);
            return position;
        }
        let (cited, complaint) = self.cited(written, steps);
        let is_unread = |cited: &Cited| match cited {
            Cited::Line(label) => self.unread.contains(&Some(*label)) && !self.by_label.contains_key(label),
            _ => false,
        };
        if written.cited.iter().any(is_unread) {
            // Nothing can be said about this step until a person has read the line that it cites.
            let position =
                self.record(Step { triple: written.triple, rule: Rule::Premise, from: Vec::new() }, true, false, steps);
            self.label(position, written.label, is_shared);
            return position;
        }
        let is_dangling =
            written.cited.iter().any(|cited| matches!(cited, Cited::Line(label) if !self.all_labels.contains(label)));
        let (written, Diagnosis { mut fault, instance }) = self.best_reading(written, &cited, complaint);
        let cited = cited.concat();
        if let Some(fault) = &mut fault {
            let is_counted =
                fault.cause == Cause::WrongCitation && (instance.is_some() && !self.is_numbered || is_dangling);
            fault.other_reading = match () {
                _ if !written.is_plain => Some("this line may not be meant as a step, or not as this one"),
                _ => is_counted.then_some("the lines may be counted in another way, or one may have been missed"),
            };
        }
        let is_inherited =
            |remark: &&Remark| cited.iter().any(|&position| self.lines[position].remarks.contains(remark));
        for remark in written.remarks.iter().filter(|remark| !is_inherited(remark)) {
            match remark {
                Remark::Forgiven(note) => self.findings.note(Some(line), note),
                Remark::Ambiguous(why) => fault = Some(Cause::Ambiguous.fault(why)),
                Remark::Misspelt(why) if instance.is_some() || fault.is_none() => {
                    fault = Some(Cause::Misspelt.fault(why))
                }
                Remark::Misspelt(why) => {
                    fault.iter_mut().for_each(|fault| fault.message = format!("{why}; even so, {}", fault.message))
                }
            }
        }
        let (is_gap, is_faulty) = (instance.is_none(), fault.is_some());
        self.findings.faults.extend(fault.map(|fault| fault.at(Some(line))));
        let (rule, from) = instance.unwrap_or((Rule::Premise, cited));
        if !is_gap {
            let premises: Vec<Triple> = from.iter().map(|&position| self.lines[position].triple).collect();
            let _ = self.examiner.checker.step(written.triple, rule, &premises);
        }
        let position =
            self.record(Step { triple: written.triple, rule, from: numbers(&from) }, is_gap, is_faulty, steps);
        self.label(position, written.label, is_shared);
        self.lines[position].remarks = written.remarks.clone();
        position
    }
}
