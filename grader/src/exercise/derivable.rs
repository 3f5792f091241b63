//! Whether a goal can be derived with the rules that a question allows. This applies the checker's rules forward
//! until nothing is new, which only a problem of classroom size can afford.

use super::{Question, RegimeHandling, Task};
use hashbrown::HashMap;
use warrant_checker::internal::{Citations, Derivation};
use warrant_format::internal::CertificateData;
use warrant_format::internal::certificate::{Ending, Evidence, Proof, Rule, Step};
use warrant_format::internal::datatype::TermSet;
use warrant_format::internal::term::{Term, Triple};
use warrant_format::internal::vocab::*;
use warrant_format::{Datatypes, Regime, Semantics};
use warrant_prover::Unknown;

const MOST_TRIPLES: usize = 4000;

/// Rules about values, which the forward search does not try.
const UNTRIED: [Rule; 5] = [Rule::Equal, Rule::Subspace, Rule::Assumption, Rule::Rdfs14, Rule::Proposition];

#[derive(Debug)]
pub enum Derivable {
    Yes(Box<CertificateData>),
    No,
    Undetermined,
    /// The prover ended in [`Unknown::Bug`].
    Bug,
}

/// With `legal`, a proof under 2004 may not use a generalised triple.
pub fn derivable(question: &Question, task: &Task, legal: bool) -> Derivable {
    let Some(solution) = task.solution() else { return Derivable::Undetermined };
    let Evidence::Proof(proof) = &solution.evidence else { return Derivable::No };
    let (terms, legal) = (&solution.problem.terms, legal && task.problem.semantics.is_2004());
    let steps = proof.all_steps();
    if steps.iter().all(|step| question.allows(step.rule) && (!legal || terms.is_legal(step.triple))) {
        return Derivable::Yes(Box::new(solution.clone()));
    }
    let is_beyond_search = steps.iter().any(|step| UNTRIED.contains(&step.rule) && question.allows(step.rule))
        || proof.only_clashes()
        || !RegimeHandling::of(task.problem.semantics).is_forward_search_complete;
    match ForwardSearch::new(question, task, legal).run() {
        Derivable::No if is_beyond_search => Derivable::Undetermined,
        found => found,
    }
}

struct ForwardSearch<'a> {
    question: &'a Question,
    task: &'a Task,
    checker: Derivation<'a>,
    legal: bool,
    /// Each triple's rule and the positions of what it cites, in the order of discovery.
    found: Vec<(Triple, Rule, Vec<usize>)>,
    positions: HashMap<Triple, usize>,
}

impl<'a> ForwardSearch<'a> {
    fn new(question: &'a Question, task: &'a Task, legal: bool) -> Self {
        Self {
            question,
            task,
            checker: Derivation::new(&task.problem),
            legal,
            found: Vec::new(),
            positions: HashMap::new(),
        }
    }

    fn rules_citing(&self, count: usize) -> Vec<Rule> {
        Rule::ALL
            .iter()
            .copied()
            .filter(|&rule| {
                self.question.allows(rule) && self.checker.citations(rule) == Some(Citations::Exactly(count))
            })
            .collect()
    }

    fn add(&mut self, triple @ [s, p, _]: Triple, rule: Rule, cited: &[usize]) {
        let terms = &self.task.problem.terms;
        // With lg, a literal's blank node can be the subject in its place.
        let is_legal = terms.is_iri(p) && (!terms.is_literal(s) || self.question.allows(Rule::Lg));
        let premises: Vec<Triple> = cited.iter().map(|&position| self.found[position].0).collect();
        if (is_legal || !self.legal)
            && !self.positions.contains_key(&triple)
            && self.checker.judge(triple, rule, &premises) == Ok(None)
        {
            self.positions.insert(triple, self.found.len());
            self.found.push((triple, rule, cited.to_vec()));
        }
    }

    fn run(mut self) -> Derivable {
        let problem = &self.task.problem;
        if problem.premise.len() > MOST_TRIPLES {
            return Derivable::Undetermined;
        }
        let classes: Vec<Term> = [PROPERTY, RESOURCE, CLASS, LITERAL, DATATYPE, XML_LITERAL]
            .into_iter()
            .chain(problem.semantics.datatypes().iter())
            .collect();
        let typings = |term: Term| classes.iter().map(move |&class| [term, TYPE, class]);
        let mut names = problem.terms.occurring_in(&[&problem.premise, problem.goal_triples()].concat());
        names.extend(problem.semantics.datatypes().iter());
        let mut outright =
            [problem.premise.to_vec(), self.checker.axioms(&names), problem.goal_triples().to_vec()].concat();
        outright.extend(names.iter().flat_map(|&name| typings(name)));
        for rule in self.rules_citing(0) {
            outright.iter().for_each(|&triple| self.add(triple, rule, &[]));
        }

        let (unary, binary, mut next) = (self.rules_citing(1), self.rules_citing(2), 0);
        while let Some(&(triple, ..)) = self.found.get(next) {
            if self.found.len() > MOST_TRIPLES {
                return Derivable::Undetermined;
            }
            for &rule in &unary {
                let candidates =
                    self.checker.conclusions(rule, &[triple]).into_iter().chain(triple.into_iter().flat_map(&typings));
                candidates.filter(|_| rule != Rule::Equal).for_each(|candidate| self.add(candidate, rule, &[next]));
            }
            // Every rule with two premises has a schema triple as its first.
            for cited in (0..=next).flat_map(|other| [[other, next], [next, other]]) {
                let pair = cited.map(|position| self.found[position].0);
                for &rule in binary.iter().filter(|_| SCHEMA_PROPERTIES.contains(&pair[0][1])) {
                    self.checker
                        .conclusions(rule, &pair)
                        .into_iter()
                        .for_each(|conclusion| self.add(conclusion, rule, &cited));
                }
            }
            next += 1;
        }
        self.proof()
    }

    /// The goal is derivable if what was found simply entails it.
    fn proof(self) -> Derivable {
        let own = &self.task.problem;
        let mut closure = own.asking(
            self.found.iter().map(|&(triple, ..)| triple).collect::<Vec<_>>().into(),
            own.goal_triples().to_vec(),
        );
        closure.semantics = Semantics::new(Regime::Simple, closure.semantics.spec(), Datatypes::NONE);
        let answer = match Task::prove(closure) {
            Ok(answer) => answer,
            Err(Unknown::Bug) => return Derivable::Bug,
            Err(_) => return Derivable::Undetermined,
        };
        let solved = CertificateData::of(answer.certificate());
        let Evidence::Proof(matched) = &solved.evidence else { return Derivable::No };
        let Ending::Mapping(_) = matched.ending else { return Derivable::Undetermined };
        let mut is_needed = vec![false; self.found.len()];
        matched
            .steps
            .iter()
            .filter_map(|step| self.positions.get(&step.triple))
            .for_each(|&position| is_needed[position] = true);
        for (position, (_, _, cited)) in self.found.iter().enumerate().rev() {
            let needed = is_needed[position];
            cited.iter().for_each(|&earlier| is_needed[earlier] |= needed);
        }
        let number = |&position: &usize| is_needed[..=position].iter().filter(|&&needed| needed).count() as u32;
        let needed = self.found.iter().zip(&is_needed).filter(|(_, needed)| **needed);
        let steps = needed
            .map(|((triple, rule, cited), _)| Step {
                triple: *triple,
                rule: *rule,
                from: cited.iter().map(number).collect(),
            })
            .collect();
        // The prover may have added terms that the mapping uses.
        let mut problem = own.clone();
        problem.terms = solved.problem.terms.clone();
        Derivable::Yes(Box::new(CertificateData::new(
            problem,
            Evidence::Proof(Proof { steps, ending: matched.ending.clone() }),
        )))
    }
}
