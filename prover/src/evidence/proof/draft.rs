//! A proof before its steps are numbered: how each triple follows, down to the premise.

use super::Origins;
use super::shorten::shorten;
use crate::search::clock::{Result, Unknown};
use crate::search::engine::{Derivation, Derivations, Engine, LineId};
use crate::search::groundwork::{Given, Groundwork};
use crate::search::index::{End, TermBits, normalise};
use crate::search::matcher::{Solution, shared_ends};
use hashbrown::HashMap;
use warrant_format::internal::ProblemData;
use warrant_format::internal::certificate::{Hypothesis, Rule};
use warrant_format::internal::term::{Term, Triple};
use warrant_format::internal::vocab::{PROPERTY, TYPE};

pub struct Draft {
    pub derivations: Derivations,
    /// The triples that the ending needs. For a goal, each of its triples in canonical terms.
    pub roots: Vec<Triple>,
    pub ending: DraftEnding,
}

pub enum DraftEnding {
    Mapping(Solution),
    Clash,
    RuleClash(Rule),
    Cases(Vec<(Hypothesis, Draft)>),
}

impl Draft {
    pub fn ill_typed(triple: Triple) -> Self {
        let mut derivations = Derivations::default();
        derivations.add(triple, Derivation::new(Rule::Premise, &[]));
        Self { derivations, roots: vec![triple], ending: DraftEnding::Clash }
    }

    /// The triples of the premise that the roots rest on.
    pub fn premises(&self) -> Vec<Triple> {
        let lines = self.derivations.reachable(&self.roots).into_iter().map(|id| self.derivations[id]);
        lines.filter(|line| line.rule == Some(Rule::Premise)).map(|line| line.triple).collect()
    }

    /// Whether the proof may rest on a hypothesis about the term.
    pub fn assumes(&self, term: Term, problem: &ProblemData) -> bool {
        let holds_term =
            |triple: &Triple| triple.iter().any(|&part| problem.terms.contains(part, |inner| inner == term));
        let replaces = |before: &Triple, after: &Triple| before != after && (holds_term(before) || holds_term(after));
        let in_step = |id: LineId| match (self.derivations[id].rule, self.derivations.cited(id)) {
            (Some(Rule::Assumption), _) => self.derivations[id].triple[0] == term,
            (Some(Rule::Equal), &[cited]) => replaces(&self.derivations[cited].triple, &self.derivations[id].triple),
            _ => false,
        };
        self.derivations.reachable(&self.roots).into_iter().any(in_step)
            || match &self.ending {
                DraftEnding::Mapping(_) => {
                    problem.goal_triples().iter().zip(&self.roots).any(|(goal, root)| replaces(goal, root))
                }
                DraftEnding::Clash | DraftEnding::RuleClash(_) => false,
                DraftEnding::Cases(branches) => branches.iter().any(|(_, branch)| branch.assumes(term, problem)),
            }
    }
}

pub struct Drafter<'a> {
    pub problem: &'a ProblemData,
    pub groundwork: &'a Groundwork,
    pub engine: &'a dyn Engine,
    /// Saves a pass over the premise, where many proofs are drafted from it.
    pub origins: Option<&'a Origins>,
}

impl<'a> Drafter<'a> {
    pub fn new(problem: &'a ProblemData, groundwork: &'a Groundwork, engine: &'a dyn Engine) -> Self {
        Self { problem, groundwork, engine, origins: None }
    }

    /// The shortest of the proofs that the solutions give.
    pub fn goal(&self, solutions: &[Solution]) -> Result<Draft> {
        let mut drafts = Vec::new();
        for solution in solutions {
            let values: HashMap<Term, Term> = solution.iter().copied().collect();
            let value = |term: Term| values.get(&term).copied().unwrap_or_else(|| self.groundwork.canonical(term));
            let roots: Vec<Triple> = self.problem.goal_triples().iter().map(|triple| triple.map(value)).collect();
            drafts.push(self.draft(roots, DraftEnding::Mapping(solution.clone()))?);
        }
        if drafts.len() > 1 {
            drafts.sort_by_cached_key(|draft| draft.derivations.reachable(&draft.roots).len());
        }
        drafts.into_iter().next().ok_or(Unknown::Bug)
    }

    pub fn clash(&self, cited: Vec<Triple>) -> Result<Draft> {
        let mut draft = self.draft(cited, DraftEnding::Clash)?;
        for root in &mut draft.roots {
            if let Some(literal) = self.groundwork.literal_of(root[0]).filter(|&literal| literal != root[0]) {
                let named = std::mem::replace(root, [literal, root[1], root[2]]);
                draft.derivations.add(*root, Derivation::new(Rule::Equal, &[named]));
            }
        }
        Ok(draft)
    }

    pub fn cases(&self, cited: Vec<Triple>, branches: Vec<(Hypothesis, Draft)>) -> Result<Draft> {
        self.draft(cited, DraftEnding::Cases(branches))
    }

    fn draft(&self, roots: Vec<Triple>, ending: DraftEnding) -> Result<Draft> {
        let mut derivations = self.derive(&roots, shared_ends(&roots))?;
        if super::is_small(self.problem) {
            let other_way = self.derive(&roots, vec![End::Object; roots.len()])?;
            let one = shorten(derivations, &roots, &self.problem.premise, self.engine)?;
            let other = shorten(other_way, &roots, &self.problem.premise, self.engine)?;
            derivations = std::cmp::min_by_key(one, other, |shortened| shortened.reachable(&roots).len());
        }
        Ok(Draft { derivations, roots, ending })
    }

    fn derive(&self, roots: &[Triple], ends: Vec<End>) -> Result<Derivations> {
        let mut derivations = self.engine.derivations();
        self.engine.clock().tick(derivations.line_count())?;
        derivations.reserve(roots.len());
        for &root in roots {
            derivations.cite(root);
        }
        for (&root, from) in roots.iter().zip(ends) {
            self.engine.explain(root, from, &mut derivations)?;
        }
        let mut leaves = derivations.reachable(roots);
        leaves.retain(|&id| derivations[id].rule.is_none());
        self.justify(&leaves, &mut derivations)?;
        Ok(derivations)
    }

    /// Adds the steps that give the engine's first facts.
    fn justify(&self, leaves: &[LineId], out: &mut Derivations) -> Result<()> {
        let mut sources: Vec<Option<Given>> = vec![None; out.line_count()];
        let subjects = leaves.iter().map(|&leaf| out[leaf].triple[0]).collect();
        self.first_facts_about(subjects, |given: Given| {
            let leaf = self.groundwork.canonical_triple(given.triple);
            if let Some(source) = out.find(leaf).map(|id| &mut sources[id as usize])
                && source.is_none_or(|earlier| earlier.triple != leaf && given.triple == leaf)
            {
                *source = Some(given);
            }
        });

        let sources: Vec<Given> =
            leaves.iter().map(|&leaf| sources[leaf as usize]).collect::<Option<_>>().ok_or(Unknown::Bug)?;
        let containers = self.containers(&sources);
        for (&leaf, Given { triple, rule, anchor }) in leaves.iter().zip(sources) {
            let cited = match anchor {
                Some(anchor) => Some((containers.get(&anchor).copied().flatten().ok_or(Unknown::Bug)?, Rule::Premise)),
                None => (rule == Rule::Proposition).then_some(([TYPE, TYPE, PROPERTY], Rule::RdfAx)),
            };
            if let Some((triple, rule)) = cited {
                out.add(triple, Derivation::new(rule, &[]));
            }
            let source = if out[leaf].triple == triple { leaf } else { out.cite(triple) };
            out.add_at(source, Derivation::new(rule, cited.map(|(triple, _)| triple).as_slice()));
            out.add_at(leaf, Derivation::new(Rule::Equal, &[triple]));
        }
        Ok(())
    }

    /// Visits the triples of the premise, and then the given facts, that have these canonical subjects.
    fn first_facts_about(&self, mut subjects: Vec<Term>, visit: impl FnMut(Given)) {
        let ProblemData { terms, premise, .. } = self.problem;
        if let Some(origins) = self.origins {
            normalise(&mut subjects);
            return subjects.into_iter().flat_map(|subject| origins.about(subject, premise)).for_each(visit);
        }
        let subjects = TermBits::of(subjects.into_iter());
        let is_subject = |term: Term| subjects.contains(self.groundwork.canonical(term));
        let stated = premise.iter().filter(|triple| is_subject(triple[0])).copied().map(Given::premise);
        let given = self.groundwork.given_for_some_literals(terms, is_subject);
        stated.chain(given.filter(|given| is_subject(given.triple[0]))).for_each(visit);
    }

    /// A triple of the premise that holds each anchor: if possible, one that the proof has anyway.
    fn containers(&self, sources: &[Given]) -> HashMap<Term, Option<Triple>> {
        let mut containers: HashMap<Term, Option<Triple>> =
            sources.iter().filter_map(|given| Some((given.anchor?, None))).collect();
        if containers.is_empty() {
            return containers;
        }
        let used = sources.iter().filter(|given| given.rule == Rule::Premise).map(|given| &given.triple);
        for &triple in used.chain(self.problem.premise.iter()) {
            self.problem.terms.visit(triple[2], &mut |term| {
                if let Some(container) = containers.get_mut(&term) {
                    container.get_or_insert(triple);
                }
            });
        }
        containers
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::clock::{Clock, Limits};
    use warrant_format::{Options, Problem, Source};

    #[test]
    fn drafting_a_proof_of_what_does_not_follow_is_a_bug() {
        for goal in ["<a:s> <a:q> <a:o>", "<a:s> a <a:C>", "<a:s> rdfs:subClassOf <a:o>"] {
            let (premise, goal) = (Source::inline("premise", "<a:s> <a:p> <a:o>"), Source::inline("goal", goal));
            let mut problem = ProblemData::open(Problem::read([premise], Some(goal), &Options::default()).unwrap());
            let (semantics, clock) = (problem.semantics, Clock::new(&Limits::default(), 2));
            let groundwork = Groundwork::new(&mut problem, semantics, &[]).unwrap();
            let engine = groundwork.engine(&problem, &clock).unwrap();
            let draft = Drafter::new(&problem, &groundwork, &*engine).goal(&[Solution::new()]);
            assert_eq!(draft.err(), Some(Unknown::Bug));
        }
    }
}
