//! Every reason for a verdict under `owl-rl`.

use super::{clash_draft, load, named_values};
use crate::evidence::clashes::Clash;
use crate::evidence::proof::{Draft, DraftEnding};
use crate::evidence::survey::{Answers, ByRules, Reasons, by_rules, has_variable_predicate, variable_predicates};
use crate::search::clock::{Clock, Result};
use crate::search::index::{TermBits, normalise};
use crate::search::matcher::Solution;
use crate::search::owl::{Explainer, OwlEngine, Reasoner, RuleClash};
use hashbrown::{HashMap, HashSet};
use std::sync::Arc;
use warrant_format::internal::ProblemData;
use warrant_format::internal::certificate::Rule;
use warrant_format::internal::term::{Term, Triple};
use warrant_format::internal::vocab::TYPE;
use warrant_format::internal::vocab::owl::{DIFFERENT_FROM, SAME_AS};

pub fn reasons(problem: &mut ProblemData, clock: &Clock) -> Result<Reasons> {
    let mut reasoner = load(problem, problem.semantics, clock)?;
    let found = reasoner.clashes(usize::MAX, clock)?;
    if problem.goal.is_none() || !found.is_empty() {
        return clashes(problem.clone(), reasoner, found, clock).map(Reasons::Clashes);
    }
    let properties =
        if has_variable_predicate(problem) { properties(problem, &mut reasoner, clock)? } else { Vec::new() };
    let engine = OwlEngine::new(&mut reasoner, clock);
    let ByRules { failing, failures, answers } = by_rules(problem, &engine, &engine, &properties, true)?;
    if !failing.is_empty() {
        return Ok(Reasons::Missing(failing, failures));
    }
    let (names, predicates) = (input_names(problem, &reasoner), variable_predicates(problem));
    let names_of = |node: Term, value: Term| {
        let mut choices = names.get(&value).cloned().unwrap_or_default();
        if predicates.contains(&node) {
            choices.retain(|&name| problem.terms.is_iri(name));
            // A built-in property need not be in the input.
            choices.extend(choices.is_empty().then_some(value));
        }
        choices
    };
    let by_part = answers.into_iter().map(|part| with_every_name(part, &names_of, clock)).collect::<Result<_>>()?;
    Ok(Reasons::Answers(Answers { by_part, is_complete: true }))
}

/// The canonical terms that an IRI names, and that may be the predicate of a legal triple that follows.
fn properties(problem: &ProblemData, reasoner: &mut Reasoner, clock: &Clock) -> Result<Vec<Term>> {
    reasoner.close(&[], clock)?;
    // The closure lists these only where a rule reads them. Unless a value has a name, only literals differ so.
    let differs = (!named_values(problem, reasoner).is_empty()).then_some(DIFFERENT_FROM);
    let unlisted = [TYPE, SAME_AS].into_iter().chain(differs).map(|name| reasoner.canonical(name));
    let predicates = TermBits::of(reasoner.triples().map(|triple| triple[1]).chain(unlisted));
    let named = TermBits::of(problem.terms.all().filter(|&x| problem.terms.is_iri(x)).map(|x| reasoner.canonical(x)));
    Ok(predicates.iter().filter(|&predicate| named.contains(predicate)).collect())
}

/// The terms of the input in each class of identical ones. Of the literals of one value, only the first is there.
fn input_names(problem: &ProblemData, reasoner: &Reasoner) -> HashMap<Term, Vec<Term>> {
    let mut inputs = problem.terms.occurring_in(&problem.premise);
    inputs.extend(problem.goal_triples().as_flattened().iter().filter(|&&term| !problem.terms.is_blank(term)));
    normalise(&mut inputs);
    let repeats: HashSet<Term> = reasoner.literals().repeats.iter().map(|&[later, _]| later).collect();
    let mut names: HashMap<Term, Vec<Term>> = HashMap::new();
    for term in inputs.into_iter().filter(|term| !repeats.contains(term)) {
        names.entry(reasoner.canonical(term)).or_default().push(term);
    }
    names
}

fn with_every_name(
    part: Vec<Solution>,
    names_of: &dyn Fn(Term, Term) -> Vec<Term>,
    clock: &Clock,
) -> Result<Vec<Solution>> {
    let mut answers = Vec::new();
    for solution in part {
        let mut named = vec![Solution::new()];
        for (node, value) in solution {
            let choices = names_of(node, value);
            // An answer of one name to a node was paid for by the search. Others take memory that it has not.
            clock.tick(32 * (named.len() * choices.len()).saturating_sub(1))?;
            let longer =
                |start: &Solution| Vec::from_iter(choices.iter().map(|&name| [&start[..], &[(node, name)]].concat()));
            named = named.iter().flat_map(longer).collect();
        }
        answers.extend(named);
    }
    answers.sort_unstable();
    Ok(answers)
}

/// A fact has one reason, so it shows only one way in which a literal gets a wrong datatype. The triples that hold the
/// literal are taken out, and the search is made again, until it finds no more of those.
fn clashes(
    mut problem: ProblemData,
    mut reasoner: Reasoner,
    mut found: Vec<RuleClash>,
    clock: &Clock,
) -> Result<Vec<Clash>> {
    let (mut listed, mut seen) = (Vec::new(), HashSet::new());
    loop {
        let mut explainer = Explainer::new(&reasoner, clock)?;
        let (mut offenders, mut uses) = (HashSet::new(), HashMap::<[Term; 2], Vec<Triple>>::new());
        for &triple @ [_, p, o] in problem.premise.iter().filter(|triple| problem.terms.is_literal(triple[2])) {
            uses.entry([p, o]).or_default().push(triple);
        }
        for conflict in &found {
            for clash in for_each_use(traced(&clash_draft(&mut explainer, conflict)?), &uses, &mut offenders) {
                let mut triples = clash.triples.clone();
                triples.sort_unstable();
                listed.extend(seen.insert(triples).then_some(clash));
            }
        }
        if offenders.is_empty() {
            return Ok(listed);
        }
        Arc::make_mut(&mut problem.premise).retain(|triple| !offenders.contains(triple));
        reasoner = Reasoner::new(&problem.premise, reasoner.literals().clone(), clock)?;
        found = reasoner.clashes(usize::MAX, clock)?;
    }
}

fn traced(draft: &Draft) -> Clash {
    let rule = if let DraftEnding::RuleClash(rule) = draft.ending { Some(rule) } else { None };
    let lines = draft.derivations.reachable(&draft.roots).into_iter();
    let rests_on_datatypes = lines.filter_map(|line| draft.derivations[line].rule).chain(rule).any(is_about_datatypes);
    Clash { triples: draft.premises(), contradiction: draft.roots.clone(), rule, rests_on_datatypes }
}

/// Whether the rule is one of table 8.
pub fn is_about_datatypes(rule: Rule) -> bool {
    matches!(rule, Rule::DtType1 | Rule::DtType2 | Rule::DtEq | Rule::DtDiff | Rule::DtNotType)
}

/// If a triple puts a literal in a wrong datatype whatever its subject is, the clash of each triple like it.
fn for_each_use(
    mut clash: Clash,
    uses: &HashMap<[Term; 2], Vec<Triple>>,
    offenders: &mut HashSet<Triple>,
) -> Vec<Clash> {
    let holds_literal = |triple: &Triple| clash.rule == Some(Rule::DtNotType) && triple[2] == clash.contradiction[0][0];
    let Some(position) = clash.triples.iter().position(holds_literal) else { return vec![clash] };
    let offender @ [subject, p, literal] = clash.triples.remove(position);
    let alike = uses.get(&[p, literal]).filter(|_| !clash.triples.as_flattened().contains(&subject));
    let with = |&triple: &Triple| {
        offenders.insert(triple);
        Clash { triples: [&[triple], &clash.triples[..]].concat(), contradiction: clash.contradiction.clone(), ..clash }
    };
    alike.map_or(&[offender][..], Vec::as_slice).iter().map(with).collect()
}
