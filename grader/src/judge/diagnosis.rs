//! Says whether one step is right and, if not, what is wrong with it. The checker judges; the prover only hints.

use super::derivation::Judged;
use super::distance::{inferences, proof_of};
use super::resolve::{Cited, Written};
use crate::exercise::Question;
use crate::judge::{Cause, Fault};
use warrant_checker::StepFault;
use warrant_checker::internal::{Citations, Derivation};
use warrant_format::internal::ProblemData;
use warrant_format::internal::certificate::{Proof, Rule};
use warrant_format::internal::term::Triple;
use warrant_format::internal::vocab::SCHEMA_PROPERTIES;
use warrant_prover::Unknown;

/// The prover is asked about this many faulty lines of one answer, and this many citations are looked at.
const EXPLAINED_FAULTS: usize = 25;
const MOST_CITATIONS: usize = 8;

/// How many premise triples are tried as a citation that was left out.
const PREMISES_TRIED: usize = 100;

/// These allocate a blank node or use one, and people also cite the line that allocated it.
const ALLOCATING: [Rule; 8] =
    [Rule::Se1, Rule::Se2, Rule::Lg, Rule::Gl, Rule::Rdfs1, Rule::Rdf2, Rule::RdfD1, Rule::Rdfs14];

/// These do nothing but put a blank node for a term, or take it back.
const RENAMING: [Rule; 4] = [Rule::Se1, Rule::Se2, Rule::Lg, Rule::Gl];

/// A rule, and the lines that it is applied to, in its order.
pub type Instance = (Rule, Vec<usize>);

pub struct Diagnosis {
    pub fault: Option<Fault>,
    /// How the triple follows in one step, if the line comes near enough to saying so.
    pub instance: Option<Instance>,
}

pub struct Examiner<'a> {
    pub checker: Derivation<'a>,
    question: &'a Question,
    problem: &'a ProblemData,
    explained: usize,
}

/// Every way to pick `count` of the items in order, up to two. One item may be picked twice.
pub fn orders(items: &[usize], count: usize) -> Vec<Vec<usize>> {
    match count {
        0 => vec![Vec::new()],
        1 => items.iter().map(|&item| vec![item]).collect(),
        _ => items.iter().flat_map(|&first| items.iter().map(move |&second| vec![first, second])).collect(),
    }
}

impl<'a> Examiner<'a> {
    pub fn new(question: &'a Question, problem: &'a ProblemData) -> Self {
        Self { checker: Derivation::new(problem), question, problem, explained: 0 }
    }

    pub fn is_premise(&self, triple: Triple) -> bool {
        self.checker.judge(triple, Rule::Premise, &[]).is_ok()
    }

    /// How the step gives its triple, if it does so just as it says. `cited` and `recent` are positions in `lines`.
    pub fn exact(
        &self,
        written: &Written,
        cited: &[usize],
        has_bad_citation: bool,
        lines: &[Judged],
        recent: &[usize],
    ) -> Option<Instance> {
        let step = Attempt::new(&self.checker, written, lines, cited);
        let allowed: Vec<Rule> = named_rules(written).into_iter().filter(|&rule| self.question.allows(rule)).collect();
        let meant = if written.cited.contains(&Cited::Above) { &[step.cited, recent].concat() } else { step.cited };
        let exact = step.instance(&allowed, meant, |rule, from| {
            rule == Rule::Premise || step.uses_all(from) || ALLOCATING.contains(&rule)
        });
        // A number after `premise` counts premises, not lines.
        exact.filter(|(rule, _)| *rule == Rule::Premise || !has_bad_citation && written.rules.len() <= 1)
    }

    /// What is wrong with a step that is not exact. `complaint` is about a citation that leads nowhere.
    pub fn diagnose(
        &mut self,
        written: &Written,
        cited: &[usize],
        complaint: Option<String>,
        lines: &[Judged],
        recent: &[usize],
    ) -> Diagnosis {
        let step = Attempt::new(&self.checker, written, lines, cited);
        let (claims_premise, named) = (claims_premise(written), named_rules(written));
        let allowed: Vec<Rule> = named.iter().copied().filter(|&rule| self.question.allows(rule)).collect();
        let others: Vec<Rule> = Rule::ALL.iter().copied().filter(|&rule| self.question.allows(rule)).collect();
        let labels = |from: &[usize]| {
            let call = |line: &Judged| {
                line.label.map_or_else(
                    || format!("`{}`", self.problem.speller().brief(line.triple)),
                    |label| label.to_string(),
                )
            };
            from.iter().map(|&position| call(&lines[position])).collect::<Vec<_>>().join(" and ")
        };
        let name = written.rules.first().map_or("", |(name, _)| name);
        let (fault, instance) = if claims_premise {
            let fault = match written.rules.is_empty() {
                true => Cause::NotAPremise.fault("this is not a premise, and no rule is given for it"),
                false => Cause::NotAPremise.fault("this is not a premise"),
            };
            (fault, None)
        } else if let Some((rule, _)) =
            step.instance(&named, step.cited, |rule, from| !self.question.allows(rule) && step.uses_all(from))
        {
            (Cause::RuleNotAllowed.fault(format!("{rule} is not among the rules that this question allows")), None)
        } else if let Some(instance) =
            step.instance(&others, step.cited, |_, from| step.uses_all(from) && complaint.is_none())
        {
            let fault = match &written.rules[..] {
                [] => Cause::WrongRule.fault("the step is right, but names no rule"),
                [(name, rules)] if rules.is_empty() => {
                    Cause::WrongRule.fault(format!("the step is right, but there is no rule {name}"))
                }
                [_] => Cause::WrongRule.fault(format!("the step is right, but the rule is not {name}")),
                _ => Cause::WrongRule.fault("the step is right, but names more than one rule"),
            };
            (
                fault.with_hint(if instance.0 == Rule::Premise {
                    "it is a premise".to_owned()
                } else {
                    format!("it is {}", instance.0)
                }),
                Some(instance),
            )
        } else if let Some(instance) = step
            .instance(&allowed, &[step.cited, recent].concat(), |_, from| {
                from.is_empty() || from.iter().any(|p| cited.contains(p))
            })
            .or_else(|| step.instance(&allowed, recent, |_, _| true))
            .filter(|_| written.rules.len() == 1)
        {
            let message = complaint.unwrap_or_else(|| match cited.len().cmp(&instance.1.len()) {
                std::cmp::Ordering::Less => "a citation is missing".to_owned(),
                std::cmp::Ordering::Equal => "it cites the wrong lines".to_owned(),
                std::cmp::Ordering::Greater => "it cites lines that the rule does not use".to_owned(),
            });
            let hint = if instance.1.is_empty() {
                format!("{} cites nothing", instance.0)
            } else {
                format!("{} gives it from {}", instance.0, labels(&instance.1))
            };
            (Cause::WrongCitation.fault(message).with_hint(hint), Some(instance))
        } else if let Some(complaint) = complaint {
            (Cause::WrongCitation.fault(complaint), None)
        } else {
            (Cause::InvalidStep.fault(step.objection(&named, written)), None)
        };
        let premises: Vec<Triple> = step.cited.iter().map(|&position| lines[position].triple).collect();
        // These steps are sound, and courses differ on how much of the bookkeeping they ask for.
        let is_sound_but_terse = match &written.rules[..] {
            [] if claims_premise => step.instance(&others, recent, |_, from| !from.is_empty()).is_some(),
            [_] if written.cited.is_empty() && instance.is_some() => fault.cause == Cause::WrongCitation,
            [_] => instance.is_none() && step.follows_with_a_premise(&allowed, &self.problem.premise),
            rules => rules.len() > 1,
        };
        let fault = Fault { needs_review: fault.needs_review || is_sound_but_terse, ..fault };
        let is_gap = instance.is_none() && fault.cause != Cause::RuleNotAllowed;
        let fault = if is_gap { self.with_explanation(fault, written.triple, &premises, &named, lines) } else { fault };
        Diagnosis { fault: Some(fault), instance }
    }

    /// Adds whether the triple follows at all, and by which steps from the lines that hold.
    fn with_explanation(
        &mut self,
        fault: Fault,
        triple: Triple,
        cited: &[Triple],
        named: &[Rule],
        lines: &[Judged],
    ) -> Fault {
        self.explained += 1;
        // For the prover a blank node in a goal is a variable, so it cannot say what follows about this very one.
        let is_ground = triple.iter().all(|&term| self.problem.terms.is_ground(term));
        if self.explained > EXPLAINED_FAULTS || !is_ground || named.iter().any(|rule| RENAMING.contains(rule)) {
            return fault;
        }
        let holding: Vec<Triple> = lines.iter().filter(|line| line.is_established).map(|line| line.triple).collect();
        let ways = [cited.to_vec(), [cited, &holding].concat(), [cited, &holding, &self.problem.premise].concat()];
        let proofs =
            ways.into_iter().filter(|known| !known.is_empty()).map(|known| proof_of(self.problem, known, vec![triple]));
        // The shortest way counts, and of equal ones that which is nearest to what the step cites.
        let length = |found: &Result<Option<(ProblemData, Proof)>, Unknown>| match found {
            Err(Unknown::Bug) => (0, 0),
            Ok(Some((_, proof))) => (1, inferences(proof)),
            Err(_) => (2, 0),
            Ok(None) => (3, 0),
        };
        match proofs.min_by_key(length).unwrap_or(Ok(None)) {
            Ok(Some((_, proof))) if proof.all_steps().iter().all(|step| step.rule == Rule::Premise) => {
                fault.with_hint("the triple itself is a premise, or stands on an earlier line".to_owned())
            }
            Ok(Some((problem, proof))) if fault.cause == Cause::InvalidStep && inferences(&proof) == 1 => {
                let is_named = proof.all_steps().iter().any(|step| named.contains(&step.rule));
                let (cause, what) = if is_named {
                    (Cause::WrongCitation, "from other lines")
                } else {
                    (Cause::WrongRule, "by another rule")
                };
                fault.refined(cause, format!("it follows, but {what}: {}", steps_in_words(&problem, &proof)))
            }
            Ok(Some((problem, proof))) if fault.cause == Cause::InvalidStep => fault.refined(
                Cause::MissingStep,
                format!("it follows, but a step is missing: {}", steps_in_words(&problem, &proof)),
            ),
            Ok(Some((problem, proof))) => {
                fault.with_hint(format!("it follows, but must be derived: {}", steps_in_words(&problem, &proof)))
            }
            Ok(None) if fault.cause == Cause::InvalidStep => {
                fault.refined(Cause::DoesNotFollow, "this does not follow at all".to_owned())
            }
            Ok(None) => fault.with_hint("it does not follow at all".to_owned()),
            Err(bug @ Unknown::Bug) => {
                Fault { message: format!("{}; {bug}", fault.message), needs_review: true, ..fault }
            }
            Err(_) => fault,
        }
    }
}

fn claims_premise(written: &Written) -> bool {
    written.rules.iter().all(|(_, rules)| rules.contains(&Rule::Premise))
        && (!written.rules.is_empty() || written.cited.is_empty())
}

/// A line without any reason is given as a premise.
fn named_rules(written: &Written) -> Vec<Rule> {
    match written.rules.is_empty() && written.cited.is_empty() {
        true => vec![Rule::Premise],
        false => written.rules.iter().flat_map(|(_, rules)| rules.clone()).collect(),
    }
}

fn steps_in_words(problem: &ProblemData, proof: &Proof) -> String {
    let (prefixes, all) = (problem.prefixes.clone().with_standard().familiar(), proof.all_steps());
    let speller = warrant_format::internal::prefixes::Speller { terms: &problem.terms, prefixes: &prefixes };
    let spell = |number: &u32| format!("`{}`", speller.brief(all[*number as usize - 1].triple));
    let inferences: Vec<u32> =
        (1..).zip(&all).filter(|(_, step)| step.rule != Rule::Premise).map(|(number, _)| number).collect();
    let words = |number: &u32| {
        let step = all[*number as usize - 1];
        let from = if inferences.len() == 1 && !step.from.is_empty() {
            format!(" from {}", step.from.iter().map(spell).collect::<Vec<_>>().join(" and "))
        } else {
            String::new()
        };
        format!("{} by {}{from}", spell(number), step.rule)
    };
    match inferences.len() {
        ..=4 => inferences.iter().map(words).collect::<Vec<_>>().join(", then "),
        count => format!("{}, then {} more steps", words(&inferences[0]), count - 1),
    }
}

/// One step, to be tried with different rules and citations.
struct Attempt<'a> {
    checker: &'a Derivation<'a>,
    triple: Triple,
    lines: &'a [Judged],
    cited: &'a [usize],
}

impl<'a> Attempt<'a> {
    fn new(checker: &'a Derivation<'a>, written: &Written, lines: &'a [Judged], cited: &'a [usize]) -> Self {
        Self { checker, triple: written.triple, lines, cited: &cited[..cited.len().min(MOST_CITATIONS)] }
    }

    /// Whether one of the rules gives the triple from the cited line and a premise that has no line of its own.
    fn follows_with_a_premise(&self, rules: &[Rule], premise: &[Triple]) -> bool {
        let premise = &premise[..premise.len().min(PREMISES_TRIED)];
        let own: Vec<Triple> = match self.cited {
            [] => premise.to_vec(),
            [only] => vec![self.lines[*only].triple],
            _ => return false,
        };
        let gives = |from: &[Triple]| rules.iter().any(|&rule| self.checker.allows(self.triple, rule, from));
        own.iter().any(|&a| gives(&[a]) || premise.iter().any(|&b| gives(&[a, b]) || gives(&[b, a])))
    }

    fn uses_all(&self, from: &[usize]) -> bool {
        self.cited.iter().all(|position| from.contains(position))
    }

    fn judge(&self, rule: Rule, from: &[usize]) -> Result<(), StepFault> {
        self.checker
            .judge(self.triple, rule, &from.iter().map(|&position| self.lines[position].triple).collect::<Vec<_>>())
            .map(drop)
    }

    /// The first of the rules that gives the triple from some of the lines, where that choice passes the test.
    fn instance(&self, rules: &[Rule], lines: &[usize], test: impl Fn(Rule, &[usize]) -> bool) -> Option<Instance> {
        rules.iter().find_map(|&rule| {
            let choices = match self.checker.citations(rule)? {
                Citations::Exactly(count) => orders(lines, count),
                Citations::Any => vec![self.cited.to_vec()],
            };
            let gives = |from: &[usize]| {
                let premises: Vec<Triple> = from.iter().map(|&position| self.lines[position].triple).collect();
                self.checker.allows(self.triple, rule, &premises)
            };
            choices.into_iter().find(|from| test(rule, from) && gives(from)).map(|from| (rule, from))
        })
    }

    /// What the checker says against the step, for the order of citations that gets furthest.
    fn objection(&self, named: &[Rule], written: &Written) -> String {
        let rule =
            named.iter().copied().find(|&rule| self.checker.citations(rule).is_some()).or(named.first().copied());
        let rule = match (&written.rules[..], rule) {
            ([], _) => return "no rule is named, and none gives this from the cited lines".to_owned(),
            ([(name, _)], None) => return format!("there is no rule {name}"),
            ([_], Some(rule)) => rule,
            _ => return "this is more than one rule in one step".to_owned(),
        };
        let mut orders = [self.cited.to_vec(), self.cited.iter().rev().copied().collect()];
        // The rules take their schema triple first.
        orders.sort_by_key(|from| {
            from.first().is_none_or(|&first| !SCHEMA_PROPERTIES.contains(&self.lines[first].triple[1]))
        });
        let progress = |fault: &StepFault| match fault {
            StepFault::Premise { position, .. } => *position,
            StepFault::Conclusion { .. } => usize::MAX,
            _ => 1,
        };
        let faults = orders.iter().rev().filter_map(|from| self.judge(rule, from).err());
        faults.max_by_key(progress).map(|fault| fault.describe(rule)).unwrap_or_default()
    }
}
