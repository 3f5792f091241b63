//! Judges one answer to one question: sorts out what it offers, and passes that on.

use super::names::Names;
use super::resolve::as_mapping;
use super::rubric::{Progress, Stated};
use super::{Findings, certificate, derivation, interpretation};
use crate::exercise::{Derivable, Kind, Question, Task};
use crate::notation::{Equation, Expression, Item, Line, Stance};
use crate::report::Cause;
use hashbrown::HashMap;

/// An answer, with what it may draw on from the rest of its document.
pub struct Answer<'a> {
    pub question: &'a Question,
    pub task: &'a Task,
    pub lines: &'a [Line],
    /// The answers before it in the document, with their labels, latest last.
    pub earlier: Vec<(&'a str, &'a [Line])>,
    pub prefixes: &'a HashMap<String, String>,
    pub is_name: &'a dyn Fn(&str) -> bool,
}

/// How far the answer gets, and what it says of the verdict.
pub struct Outcome {
    pub progress: Progress,
    pub verdict: Stated,
}

fn prose(lines: &[Line]) -> impl Iterator<Item = &str> {
    lines.iter().filter_map(|line| if let Item::Prose(text) = &line.item { Some(text.as_str()) } else { None })
}

fn equations(lines: &[Line]) -> Vec<(usize, &Equation)> {
    let found = lines
        .iter()
        .filter_map(|line| if let Item::Equations(found) = &line.item { Some((line.number, found)) } else { None });
    found.flat_map(|(number, found)| found.iter().map(move |equation| (number, equation))).collect()
}

/// The names, such as `I1`, that the equations give their interpretation.
fn model_names(lines: &[Line]) -> Vec<&str> {
    let mut names: Vec<&str> = Vec::new();
    for (_, equation) in equations(lines) {
        if let Expression::Atom(_, Some(name)) = &equation.sides[0]
            && !names.contains(&name.as_str())
            && names.len() < 4
        {
            names.push(name);
        }
    }
    names
}

/// What the prose says, and whether outright. `Err` if it says both yes and no outright.
fn stance(lines: &[Line]) -> Result<Option<(Stance, bool)>, ()> {
    let all: Vec<(Stance, bool)> = prose(lines).filter_map(Stance::of).collect();
    let says = |stance: Stance, outright: bool| all.contains(&(stance, outright));
    let follows = says(Stance::Yes, true) || says(Stance::Underivable, true);
    match (follows, says(Stance::No, true)) {
        (true, true) => Err(()),
        (true, _) if says(Stance::Underivable, true) || says(Stance::Underivable, false) => {
            Ok(Some((Stance::Underivable, true)))
        }
        (true, _) => Ok(Some((Stance::Yes, true))),
        (_, true) => Ok(Some((Stance::No, true))),
        _ => Ok(all.into_iter().find(|&(stance, _)| stance != Stance::Underivable)),
    }
}

impl Answer<'_> {
    pub fn judge(&self, findings: &mut Findings) -> Outcome {
        let (kind, lines) = (self.question.kind, self.lines);
        for line in lines.iter().filter(|line| matches!(line.item, Item::Unreadable(_))) {
            findings.review(
                Some(line.number),
                Cause::Unreadable,
                "this looks like part of the answer, but cannot be read",
            );
        }
        let has_steps = lines
            .iter()
            .any(|line| matches!(&line.item, Item::Step(step) if step.number.is_some() || !step.rules.is_empty()));
        let layers = self.layers();
        let has_model =
            layers.iter().flatten().any(|(_, equation)| !has_steps || as_mapping(&equation.sides).is_none());
        let stated = if matches!(kind, Kind::Derive | Kind::Decide) { stance(lines) } else { Ok(None) };
        let outright = stated.ok().flatten().filter(|&(_, outright)| outright).map(|(stance, _)| stance);
        let passing = stated.ok().flatten().map(|(stance, _)| stance).filter(|_| !has_steps && !has_model).or(outright);
        let is_right = |stance: Stance| self.task.is_entailed() == Some(stance != Stance::No);
        let verdict = match passing.map(is_right) {
            _ if kind != Kind::Decide => Stated::NotAsked,
            None => Stated::Nothing,
            Some(true) => Stated::Right,
            Some(false) => Stated::Wrong,
        };
        let names = || Names::new(&self.task.problem, &self.task.vocabulary, self.prefixes.clone(), self.is_name);

        let certificate = lines
            .iter()
            .find_map(|line| if let Item::Certificate(json) = &line.item { Some((json, line.number)) } else { None });
        let wants_model = matches!(kind, Kind::Model | Kind::NonModel)
            || kind == Kind::Decide && (outright == Some(Stance::No) || !has_steps);
        let says_yes = matches!(outright, Some(Stance::Yes | Stance::Underivable));
        let progress = if let Some((json, line)) = certificate {
            certificate::judge(self.question, self.task, json, line, findings)
        } else if stated.is_err() || kind == Kind::Decide && outright.is_none() && has_steps && has_model {
            findings.review(None, Cause::Ambiguous, "the answer argues both ways");
            Progress::None
        } else if outright == Some(Stance::Underivable) && (self.question.accepts_underivable || !has_steps) {
            self.underivable(findings)
        } else if wants_model && has_model && model_names(lines).len() > 1 {
            findings.review(
                None,
                Cause::Ambiguous,
                format!("the answer defines more than one interpretation: {}", model_names(lines).join(", ")),
            );
            Progress::None
        } else if wants_model && has_model {
            if says_yes {
                findings.fault(
                    None,
                    Cause::WrongVerdict,
                    "the answer says that the goal follows, but gives an interpretation",
                );
            }
            let progress = interpretation::judge(kind, &layers, names(), findings);
            if kind == Kind::Decide && self.task.is_entailed() == Some(true) { Progress::None } else { progress }
        } else if matches!(kind, Kind::Derive | Kind::Decide) && (has_steps || self.is_bare_derivation(says_yes)) {
            let mentions_clash = prose(lines)
                .any(|text| ["clash", "nconsisten", "ontradict", "nsatisfiab"].iter().any(|stem| text.contains(stem)));
            let progress = derivation::judge(self.question, self.task, lines, names(), mentions_clash, findings);
            if outright == Some(Stance::No) {
                findings.fault(
                    None,
                    Cause::WrongVerdict,
                    "the answer says that the goal does not follow, which takes a counter-model, not a derivation",
                );
            }
            progress
        } else {
            self.without_evidence(passing, findings);
            Progress::None
        };
        self.tell_the_truth(outright, has_steps, progress, findings);
        Outcome { progress, verdict }
    }

    /// Whether there is a derivation without numbers or reasons, or the goal is empty and needs none.
    fn is_bare_derivation(&self, says_yes: bool) -> bool {
        self.lines.iter().any(|line| matches!(line.item, Item::Step(_)))
            || says_yes && self.task.problem.goal_triples().is_empty()
    }

    fn without_evidence(&self, stance: Option<Stance>, findings: &mut Findings) {
        let wanted = match (self.question.kind, stance) {
            (Kind::Model | Kind::NonModel, _) => "an interpretation",
            (Kind::Decide, Some(Stance::No)) => "a counter-model",
            (Kind::Decide, None) => "a derivation or a counter-model",
            _ => "a derivation",
        };
        // A few words are a bare verdict. More may be an argument, which a person must judge.
        match prose(self.lines).map(|text| text.split_whitespace().count()).sum::<usize>() {
            _ if findings.faults.iter().any(|fault| fault.needs_review) => {}
            _ if self.lines.is_empty() => findings.fault(None, Cause::NoAnswer, "there is no answer"),
            ..=12 if stance.is_some() => findings.fault(None, Cause::NoEvidence, format!("the verdict needs {wanted}")),
            _ => findings.review(
                None,
                Cause::NoEvidence,
                format!("there is text, but nothing in it could be read as {wanted}"),
            ),
        }
    }

    fn underivable(&self, findings: &mut Findings) -> Progress {
        let fault = Cause::WrongVerdict.fault("\"entailed, but not derivable\" is not accepted here");
        match (self.task.is_entailed(), self.task.derivable(self.question)) {
            (Some(true), Derivable::No) if self.question.accepts_underivable => return Progress::Complete,
            (None, _) | (_, Derivable::Undetermined) => {
                findings.review(None, Cause::NoEvidence, "whether the allowed rules can derive the goal is not known")
            }
            (Some(true), Derivable::Yes(_)) => {
                findings.faults.push(fault.with_hint("the allowed rules do derive the goal".to_owned()))
            }
            _ => findings.faults.push(fault),
        }
        Progress::None
    }

    /// Tells a student who argues for the wrong verdict which is right.
    fn tell_the_truth(&self, outright: Option<Stance>, has_steps: bool, progress: Progress, findings: &mut Findings) {
        let argues_yes = outright
            .map(|stance| stance != Stance::No)
            .or((has_steps || findings.faults.iter().any(|f| f.cause == Cause::GoalTrue)).then_some(has_steps));
        let Some(entailed) = self.task.is_entailed().filter(|&entailed| argues_yes == Some(!entailed)) else { return };
        if self.question.kind == Kind::Decide && progress != Progress::Complete {
            let truth = if entailed {
                "the goal does follow, so there is no counter-model"
            } else {
                "the goal does not follow, so no derivation can reach it"
            };
            findings.revelations.push(Cause::WrongVerdict.fault(truth));
        }
    }

    /// The equations of the earlier answers that this one reuses, and then its own.
    fn layers(&self) -> Vec<Vec<(usize, &Equation)>> {
        let (mut layers, mut lines, mut earlier) = (vec![equations(self.lines)], self.lines, &self.earlier[..]);
        while let Some(index) = reused(lines, earlier) {
            (lines, earlier) = (earlier[index].1, &earlier[..index]);
            layers.insert(0, equations(lines));
        }
        layers
    }
}

/// The earlier answer whose interpretation these lines refer to, by its name, by its question, or as "the same".
fn reused(lines: &[Line], earlier: &[(&str, &[Line])]) -> Option<usize> {
    let own = equations(lines);
    let defines_domain = |(_, equation): &(usize, &Equation)| matches!(&equation.sides[0], Expression::Atom(name, _) if ["Δ", "ΔI", "domain", "Domain", "IR"].contains(&name.to_string().as_str()));
    if earlier.is_empty() || lines.iter().any(|line| matches!(&line.item, Item::Step(step) if step.number.is_some())) {
        return None;
    }
    let text = prose(lines).collect::<Vec<_>>().join(" ").replace('_', "");
    let words: Vec<&str> =
        text.split(|c: char| !c.is_alphanumeric() && c != '.').map(|word| word.trim_end_matches('.')).collect();
    let says = |wanted: &[&str]| words.iter().any(|word| wanted.contains(&word.to_lowercase().as_str()));
    let refers = says(&["same", "above", "previous", "reuse", "again", "before", "except", "earlier"]);
    if own.iter().any(defines_domain) && !says(&["except"]) {
        return None;
    }
    let has_model = |index: &usize| !equations(earlier[*index].1).is_empty() || reused_by_words(earlier[*index].1);
    let by_name = |index: &usize| {
        let is_mentioned = |name: &&str| {
            model_names(lines).contains(name)
                || words.contains(name)
                    && (name.len() > 1 || says(&["model", "interpretation", "countermodel", "use", "in"]))
        };
        model_names(earlier[*index].1).iter().any(is_mentioned)
    };
    let by_question = |index: &usize| {
        let label = earlier[*index].0;
        let leads = |word: &str| {
            ["question", "exercise", "problem", "task", "q", "in", "from", "as", "of", "for"]
                .contains(&word.to_lowercase().as_str())
        };
        words.windows(2).any(|pair| leads(pair[0]) && pair[1] == label)
            || words.iter().any(|word| word.strip_prefix(['Q', 'q']) == Some(label))
    };
    let candidates = || (0..earlier.len()).rev().filter(has_model);
    candidates().find(by_question).or_else(|| candidates().find(by_name)).or_else(|| candidates().find(|_| refers))
}

/// Whether an answer without equations of its own speaks of a model, and so may pass one on.
fn reused_by_words(lines: &[Line]) -> bool {
    prose(lines).any(|text| text.contains("model") || text.contains("interpretation"))
}
