//! An interpretation as its author gave it: its tables, and whether each name has a meaning of the right kind.

use super::Findings;
use super::evaluate::{Evaluator, Member, Set, Subject, Value};
use super::names::Names;
use crate::judge::Cause;
use hashbrown::{HashMap, HashSet};
use warrant_format::internal::ProblemData;
use warrant_format::internal::RegimeProperties;
use warrant_format::internal::certificate::{Element, Model, Structure, World};
use warrant_format::internal::simplified::{Kinds, NameKind};
use warrant_format::internal::term::Term;
use warrant_format::internal::vocab::{LITERAL, PROPERTY, TYPE};
use warrant_prover::internal::Sketch;

pub struct Written {
    pub sketch: Sketch,
    pub labels: Vec<String>,
    /// The line that defines each name.
    pub lines: HashMap<Term, usize>,
}

impl Written {
    pub fn new(mut evaluator: Evaluator<'_, '_>, findings: &mut Findings) -> Self {
        findings.faults.append(&mut evaluator.faults);
        evaluator.name_literals();
        let (mut sketch, mut lines, mut own) = (Sketch::default(), HashMap::new(), HashSet::new());
        let mut extensions: Vec<_> =
            evaluator.extensions.clone().into_iter().map(|(element, (set, line))| (element, set, line)).collect();
        sketch.whole.extend(
            evaluator.extensions.keys().filter(|&&element| !evaluator.partial.contains(&Subject::Extension(element))),
        );
        let (mut domain, has_rdf) = (None, evaluator.names.problem.semantics.has_rdf());
        for (subject, (value, line)) in evaluator.values.clone() {
            lines.extend(if let Subject::Name(name) = subject { Some((name, line)) } else { None });
            match (subject, value) {
                (Subject::Name(name), Value::Element(element)) => sketch.names.push((name, element)),
                (Subject::Name(name), Value::Undefined) => sketch.silent.push(name),
                (Subject::Name(name), Value::Set(set)) => {
                    let element = evaluator.element_of(name);
                    sketch.whole.extend((!evaluator.partial.contains(&Subject::Name(name))).then_some(element));
                    extensions.push((element, set, line));
                }
                (Subject::Domain, Value::Set(set)) => domain = Some(set),
                (Subject::Properties, Value::Set(set)) if has_rdf => {
                    extensions.push((evaluator.element_of(PROPERTY), set, line))
                }
                (Subject::LiteralValues, Value::Set(set)) if evaluator.names.problem.semantics.has_rdfs() => {
                    extensions.push((evaluator.element_of(LITERAL), set, line))
                }
                (Subject::Other(_), _) | (Subject::Properties | Subject::LiteralValues, Value::Set(_)) => {}
                _ => findings.fault(Some(line), Cause::WrongKind, "this needs a set, or an element for a name"),
            }
        }
        for (element, set, line) in &extensions {
            let denoted = sketch
                .names
                .iter()
                .filter(|&&(_, e)| e == *element)
                .map(|&(name, _)| (name, *line))
                .collect::<Vec<_>>();
            lines.extend(denoted);
            for &member in set {
                let fact = match member {
                    Member::One(member) => [member, evaluator.element_of(TYPE), *element],
                    Member::Two([s, o]) => [s, *element, o],
                };
                own.extend([fact[0]].into_iter().chain(matches!(member, Member::Two(_)).then_some(fact[2])));
                sketch.facts.push(fact);
            }
        }
        own.extend(domain.iter().flat_map(elements_of));
        own.extend(sketch.names.iter().map(|&(_, element)| element));
        let assigned: HashSet<Term> = sketch.names.iter().map(|&(name, _)| name).collect();
        sketch.names.extend(
            evaluator
                .self_named
                .iter()
                .filter(|(name, _)| !assigned.contains(*name))
                .map(|(&name, &element)| (name, element)),
        );
        sketch.names.sort_unstable();
        sketch.is_own = (0..evaluator.labels.len() as Element).map(|element| own.contains(&element)).collect();

        if findings.are_only_misspellings() {
            check_sets(&evaluator, findings);
        }
        let written = Self { sketch, labels: std::mem::take(&mut evaluator.labels), lines };
        if findings.are_only_misspellings() {
            written.check_names(evaluator.names, &extensions.iter().map(|&(element, ..)| element).collect(), findings);
        }
        // Where a problem has only built-in names, completing an empty sketch would answer it for the student.
        if findings.are_only_misspellings() && !gives_a_set(&evaluator) {
            findings.fault(None, Cause::NotInterpreted, "this gives neither a domain nor an extension");
        }
        written
    }

    /// How many elements the author has given, apart from those that are a literal or a built-in name.
    pub fn domain_size(&self, problem: &ProblemData) -> usize {
        let is_given = |&(name, element): &(Term, Element)| {
            let is_self_named = self.labels[element as usize].starts_with(['"'])
                || self.labels[element as usize] == problem.speller().term(name);
            (problem.terms.is_literal(name) || name.is_vocabulary()) && is_self_named
        };
        let given: HashSet<Element> =
            self.sketch.names.iter().filter(|name| is_given(name)).map(|&(_, element)| element).collect();
        (0..).zip(&self.sketch.is_own).filter(|&(element, &is_own)| is_own && !given.contains(&element)).count()
    }

    /// Every name of the problem must be interpreted, and in the simplified regime as what it is.
    fn check_names(&self, names: &Names<'_>, with_extension: &HashSet<Element>, findings: &mut Findings) {
        let (problem, elements): (_, HashMap<Term, Element>) =
            (&names.problem, self.sketch.names.iter().copied().collect());
        let is_own_name = |&name: &Term| {
            problem.terms.is_iri(name) && !name.is_vocabulary() && !problem.terms.is_membership_property(name)
        };
        let mut missing: Vec<Term> = [&names.vocabulary.in_premise[..], &names.vocabulary.in_goal].concat();
        missing.retain(|name| is_own_name(name) && !elements.contains_key(name) && !self.sketch.silent.contains(name));
        missing.sort_unstable();
        missing.dedup();
        if !missing.is_empty() {
            let spelt: Vec<String> = missing.iter().take(8).map(|&name| names.spell(name)).collect();
            findings.fault(
                None,
                Cause::NotInterpreted,
                format!("an interpretation gives every name a meaning, but there is none for {}", spelt.join(", ")),
            );
        }
        let Some(kinds) = problem.semantics.separates_kinds().then(|| kinds_of(problem)) else { return };
        let typing = elements.get(&TYPE).copied();
        for &(name, element) in &self.sketch.names {
            let (has_members, has_pairs) = (
                self.sketch.facts.iter().any(|f| Some(f[1]) == typing && f[2] == element),
                self.sketch.facts.iter().any(|f| f[1] == element),
            );
            let needs = match kinds.get(name) {
                Some(NameKind::Individual)
                    if !self.sketch.is_own[element as usize] && with_extension.contains(&element) =>
                {
                    "an element"
                }
                Some(NameKind::Class)
                    if has_pairs
                        || !with_extension.contains(&element)
                            && !has_members
                            && typing.is_none_or(|t| !with_extension.contains(&t)) =>
                {
                    "a set of elements"
                }
                Some(NameKind::Property) if has_members || !with_extension.contains(&element) => "a set of pairs",
                _ => continue,
            };
            let kind = kinds.get(name).map_or("", NameKind::phrase);
            findings.fault(
                self.lines.get(&name).copied(),
                Cause::WrongKind,
                format!("{} is {kind}, so it needs {needs}", names.spell(name)),
            );
        }
    }

    /// The sketch as a structure, and its element for each of the sketch's. A literal that is not mentioned is itself.
    pub fn structure(&self, problem: &ProblemData) -> (Model, Vec<Element>) {
        let (kinds, sketch) = (kinds_of(problem), &self.sketch);
        let is_individual = |name: Term| kinds.get(name) == Some(NameKind::Individual);
        let mut in_domain = sketch.is_own.clone();
        sketch
            .names
            .iter()
            .filter(|&&(name, _)| is_individual(name))
            .for_each(|&(_, element)| in_domain[element as usize] = true);
        let mut structure = Structure::default();
        let mut fresh = || {
            structure.size += 1;
            structure.size - 1
        };
        let numbers: Vec<Element> = in_domain.iter().map(|&kept| if kept { fresh() } else { Element::MAX }).collect();
        let mut denotations: HashMap<Term, Element> =
            sketch.names.iter().map(|&(name, element)| (name, numbers[element as usize])).collect();
        let values = warrant_format::internal::datatype::Values::new(&problem.terms, problem.semantics);
        let mut by_value: HashMap<Term, Element> =
            denotations.iter().filter_map(|(&name, &element)| Some((values.value(name)?, element))).collect();
        let claim = problem.terms.occurring_in(&[&problem.premise, problem.goal_triples()].concat());
        for &literal in claim.iter().filter(|&&term| problem.terms.is_literal(term) && !sketch.silent.contains(&term)) {
            denotations.entry(literal).or_insert_with(|| {
                *by_value.entry(values.value(literal).unwrap_or(literal)).or_insert_with(&mut fresh)
            });
        }

        let elements: HashMap<Term, Element> = sketch.names.iter().copied().collect();
        let (mut assignment, number) = (Vec::new(), |element: Element| numbers[element as usize]);
        for &name in &claim {
            let (element, facts) = (elements.get(&name).copied(), sketch.facts.iter());
            match (kinds.get(name), denotations.get(&name)) {
                (Some(NameKind::Individual), Some(&element)) if problem.terms.is_blank(name) => {
                    assignment.push((name, element))
                }
                (Some(NameKind::Individual), Some(&element)) => structure.individuals.push((name, element)),
                (Some(NameKind::Class), _) => {
                    let members = facts.filter(|f| Some(&f[1]) == elements.get(&TYPE) && Some(f[2]) == element);
                    structure.classes.push((name, members.map(|f| number(f[0])).collect()));
                }
                (Some(NameKind::Property), _) => structure.properties.push((
                    name,
                    facts.filter(|f| Some(f[1]) == element).map(|f| [number(f[0]), number(f[2])]).collect(),
                )),
                _ => {}
            }
        }
        structure.size = structure.size.max(1);
        (Model { world: World::Structure(structure), assignment, refutation: None }, numbers)
    }
}

fn elements_of(set: &Set) -> impl Iterator<Item = Element> {
    set.iter().filter_map(|member| if let Member::One(element) = member { Some(*element) } else { None })
}

/// Only a member of IP has pairs, and LV is part of the domain.
fn check_sets(evaluator: &Evaluator<'_, '_>, findings: &mut Findings) {
    let whole = |subject: Subject| match evaluator.values.get(&subject) {
        Some((Value::Set(set), line)) if !evaluator.partial.contains(&subject) => Some((set, *line)),
        _ => None,
    };
    let label = |element: Element| &evaluator.labels[element as usize];
    if let Some((properties, line)) = whole(Subject::Properties) {
        let is_named = |element: Element| {
            evaluator.self_named.iter().any(|(name, &named)| named == element && name.is_vocabulary())
        };
        let is_outside = |&(&element, (set, _)): &(&Element, &(Set, usize))| {
            matches!(set.last(), Some(Member::Two(_)))
                && !properties.contains(&Member::One(element))
                && !is_named(element)
        };
        if let Some((&element, _)) = evaluator.extensions.iter().find(is_outside) {
            findings.fault(Some(line), Cause::WrongKind, format!("{} has pairs, so it must be in IP", label(element)));
        }
    }
    if let (Some((values, line)), Some((domain, _))) = (whole(Subject::LiteralValues), whole(Subject::Domain))
        && let Some(element) = elements_of(&(values - domain)).next()
    {
        findings.fault(
            Some(line),
            Cause::NotInDomain,
            format!("{} is in LV, so it must be in the domain", label(element)),
        );
    }
}

fn kinds_of(problem: &ProblemData) -> Kinds {
    Kinds::of(problem.premise.iter().chain(problem.goal_triples()), problem.speller()).unwrap_or_default()
}

/// Whether there is a domain or an extension. Arrows alone may be the mapping of a derivation.
fn gives_a_set(evaluator: &Evaluator<'_, '_>) -> bool {
    let is_set = |(subject, (value, _)): (&Subject, &(Value, usize))| {
        matches!(value, Value::Set(_)) && !matches!(subject, Subject::Other(_))
    };
    !evaluator.extensions.is_empty() || evaluator.values.iter().any(is_set)
}
