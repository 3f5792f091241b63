//! A model as a person would write it: elements, sets and relations, without the built-in vocabulary.

use crate::evidence::model::{Completion, Sketch, complete};
use crate::explain::{Answer, owl_name};
use crate::search::clock::Unknown;
use crate::search::regimes::Strategy;
use hashbrown::{HashMap, HashSet};
use std::collections::BTreeMap;
use warrant_format::internal::RegimeProperties;
use warrant_format::internal::certificate::{Element, Interpretation, Model, Pair, Structure, World};
use warrant_format::internal::simplified::{NameKind, is_reserved, places};
use warrant_format::internal::term::{Term, Triple};
use warrant_format::internal::vocab::{SCHEMA_PROPERTIES, TYPE};

/// A class's set or a property's relation.
pub struct Extension<T> {
    /// The class or property.
    pub name: String,
    /// What stands before the sign: the name, or `ICEXT(e1)` where the element has no name to itself.
    pub head: String,
    pub members: Vec<T>,
    /// Whether it is built in, and so holds these besides what the regime requires.
    pub is_built_in: bool,
}

#[derive(Default)]
pub struct WrittenModel {
    /// How each element is written: `e1`, or the one name that denotes it.
    pub labels: Vec<String>,
    /// The elements that are written `e1`, `e2`, …, each with the names that denote it.
    pub domain: Vec<(Element, Vec<String>)>,
    pub sets: Vec<Extension<Element>>,
    pub relations: Vec<Extension<Pair>>,
    /// The goal's names that denote nothing.
    pub silent: Vec<String>,
    /// What the built-in properties of the failing triples hold among the problem's own names.
    pub notes: Vec<Extension<Pair>>,
}

impl WrittenModel {
    pub fn new(answer: &Answer, model: &Model) -> Self {
        let mut written = match &model.world {
            World::Structure(structure) => Self::of_structure(answer, model, structure),
            World::Interpretation(tables) => TableSorter::new(answer, model, tables).written(),
        };
        let problem = &answer.data().problem;
        let listed: HashSet<Term> = match &model.world {
            World::Interpretation(tables) => tables.names.iter().map(|&(name, _)| name).collect(),
            World::Structure(structure) => structure.individuals.iter().map(|&(name, _)| name).collect(),
        };
        let can_be_silent = |name: Term| {
            problem.terms.is_literal(name) || problem.terms.is_iri(name) && !problem.semantics.separates_kinds()
        };
        let goal_names = problem.terms.occurring_in(problem.goal_triples()).into_iter();
        written.silent = goal_names
            .filter(|&name| can_be_silent(name) && !listed.contains(&name))
            .map(|name| answer.spell(name))
            .collect();
        written
    }

    fn of_structure(answer: &Answer, model: &Model, structure: &Structure) -> Self {
        let names = names_by_element(structure.size, structure.individuals.iter().chain(&model.assignment));
        fn extension<T: Clone>(answer: &Answer, (name, members): &(Term, Vec<T>)) -> Extension<T> {
            Extension {
                name: answer.spell(*name),
                head: answer.spell(*name),
                members: members.clone(),
                is_built_in: false,
            }
        }
        Self {
            labels: (1..=structure.size).map(|number| format!("e{number}")).collect(),
            domain: (0..)
                .zip(names)
                .map(|(element, names)| (element, names.into_iter().map(|name| answer.spell(name)).collect()))
                .collect(),
            sets: structure.classes.iter().map(|entry| extension(answer, entry)).collect(),
            relations: structure.properties.iter().map(|entry| extension(answer, entry)).collect(),
            ..Self::default()
        }
    }

    pub fn label(&self, element: Element) -> &str {
        &self.labels[element as usize]
    }

    pub fn set(&self, members: &[Element]) -> String {
        format!("{{{}}}", members.iter().map(|&element| self.label(element)).collect::<Vec<_>>().join(", "))
    }

    pub fn pair(&self, [x, y]: Pair) -> String {
        format!("({}, {})", self.label(x), self.label(y))
    }

    pub fn pairs(&self, pairs: &[Pair]) -> String {
        format!("{{{}}}", pairs.iter().map(|&pair| self.pair(pair)).collect::<Vec<_>>().join(", "))
    }

    /// The interpretation in the notation that `grade` reads.
    pub fn lines(&self) -> Vec<String> {
        let elements: Vec<Element> = self.domain.iter().map(|&(element, _)| element).collect();
        let mut lines = Vec::new();
        if !elements.is_empty() {
            lines.push(format!("domain = {}", self.set(&elements)));
        }
        for (element, names) in &self.domain {
            lines.extend(names.chunks(8).map(|names| format!("{} = {}", names.join(" = "), self.label(*element))));
        }
        let sign = |is_built_in: bool| if is_built_in { "⊇" } else { "=" };
        lines.extend(
            self.sets.iter().map(|set| format!("{} {} {}", set.head, sign(set.is_built_in), self.set(&set.members))),
        );
        lines.extend(
            self.relations.iter().map(|r| format!("{} {} {}", r.head, sign(r.is_built_in), self.pairs(&r.members))),
        );
        // Where the built-in vocabulary is all there is, one line still shows that an interpretation is meant.
        if lines.is_empty() {
            lines.push(format!("domain ⊇ {}", self.set(&[0])));
        }
        lines.extend(self.silent.iter().map(|name| format!("{name} = undefined")));
        lines
    }
}

fn names_by_element<'n>(size: u32, names: impl Iterator<Item = &'n (Term, Element)>) -> Vec<Vec<Term>> {
    let mut by_element = vec![Vec::new(); size as usize];
    names.for_each(|&(name, element)| by_element[element as usize].push(name));
    by_element
}

/// Sorts the contents of the tables into what is written and what is left to the reader.
struct TableSorter<'a> {
    answer: &'a Answer,
    tables: &'a Interpretation,
    /// The elements of IRIs, literals, blank nodes and triple terms.
    elements: HashMap<Term, Element>,
    names: Vec<Vec<Term>>,
}

impl<'a> TableSorter<'a> {
    fn new(answer: &'a Answer, model: &Model, tables: &'a Interpretation) -> Self {
        let problem = &answer.data().problem;
        let mut listed: Vec<(Term, Element)> = tables.names.iter().chain(&model.assignment).copied().collect();
        let mut elements: HashMap<Term, Element> = listed.iter().copied().collect();
        let propositions: HashMap<[Element; 3], Element> =
            tables.propositions.iter().map(|&[s, p, o, e]| ([s, p, o], e)).collect();
        for term in problem.terms.occurring_in(&problem.premise) {
            if let Some(parts) = problem.terms.parts(term) {
                let proposition = propositions[&parts.map(|part| elements[&part])];
                listed.push((term, *elements.entry(term).or_insert(proposition)));
            }
        }
        if let Some((any, element)) = problem.terms.find_triple([TYPE; 3]).zip(tables.other_propositions)
            && elements.insert(any, element).is_none()
        {
            listed.push((any, element));
        }
        Self { answer, tables, elements, names: names_by_element(tables.size, listed.iter()) }
    }

    fn is_built_in(&self, element: Element) -> bool {
        let problem = &self.answer.data().problem;
        let is_built_in = |&name: &Term| name.is_vocabulary() || problem.terms.is_membership_property(name);
        let is_of_owl = |&name: &Term| name.is_constant() || owl_name(&problem.terms, name).is_some();
        let names = &self.names[element as usize];
        problem.semantics.has_rdf() && names.iter().any(is_built_in)
            || problem.semantics.has_owl() && names.iter().any(is_of_owl)
    }

    fn is_typing(&self, [_, p, _]: [Element; 3]) -> bool {
        self.elements.get(&TYPE) == Some(&p)
    }

    fn facts(tables: &Interpretation) -> impl Iterator<Item = [Element; 3]> {
        tables.extensions.iter().flat_map(|(p, pairs)| pairs.iter().map(move |&[s, o]| [s, *p, o]))
    }

    /// The facts of the problem's own classes and properties, and those built-in facts that completing would not give.
    fn shown_facts(&self) -> Vec<[Element; 3]> {
        let is_own = |&fact: &[Element; 3]| !self.is_built_in(fact[if self.is_typing(fact) { 2 } else { 1 }]);
        let (mut shown, built_in): (Vec<_>, Vec<_>) = Self::facts(self.tables).partition(is_own);
        if self.answer.certificate.semantics().has_owl() {
            // The model is a closure, so its built-in facts are the least. A spare value has no name to go by.
            shown.retain(|fact| fact.iter().all(|&element| !self.names[element as usize].is_empty()));
            return shown;
        }
        if built_in.is_empty() {
            return shown;
        }
        let names = (0..)
            .zip(&self.names)
            .flat_map(|(element, names)| names.iter().map(move |&name| (name, element)))
            .collect();
        let sketch = Sketch { is_own: vec![true; self.names.len()], names, facts: shown.clone(), ..Sketch::default() };
        let mut problem = self.answer.data().problem.clone();
        let mut completed = |completion: Completion| -> HashSet<[Element; 3]> {
            let completed = complete(&mut problem, &sketch, completion);
            // Without a completion every fact is shown, which is right whatever went wrong. Only a test need stop.
            debug_assert!(!matches!(completed, Err(Unknown::Bug)));
            let Ok((Model { world: World::Interpretation(tables), .. }, numbers)) = completed else {
                return HashSet::new();
            };
            let back: HashMap<Element, Element> = numbers.into_iter().zip(0..).collect();
            Self::facts(&tables)
                .map(|fact| fact.map(|element| back.get(&element).copied().unwrap_or(Element::MAX)))
                .collect()
        };
        let mut implied = completed(Completion::Full);
        if Strategy::of(self.answer.certificate.semantics()).lists_inclusions
            && implied != Self::facts(self.tables).collect()
        {
            implied = completed(Completion::Intensional);
        }
        shown.extend(built_in.into_iter().filter(|fact| !implied.contains(fact)));
        shown
    }

    fn written(&self) -> WrittenModel {
        let problem = &self.answer.data().problem;
        let (mut sets, mut relations): (BTreeMap<Element, Vec<Element>>, BTreeMap<Element, Vec<Pair>>) =
            Default::default();
        for fact @ [s, p, o] in self.shown_facts() {
            if self.is_typing(fact) {
                sets.entry(o).or_default().push(s)
            } else {
                relations.entry(p).or_default().push([s, o])
            }
        }
        // A class or property of the claim is written even where it is empty.
        for &triple in problem.premise.iter().chain(problem.goal_triples()) {
            let kinds = if problem.semantics.has_rdf() || problem.semantics.has_owl() || triple[1] == TYPE {
                places(triple)
            } else {
                [None, Some(NameKind::Property), None]
            };
            for (name, kind) in triple.into_iter().zip(kinds).filter(|&(name, _)| !problem.terms.is_blank(name)) {
                match self.elements.get(&name).filter(|&&element| !self.is_built_in(element)).zip(kind) {
                    Some((&element, NameKind::Class)) => {
                        sets.entry(element).or_default();
                    }
                    Some((&element, NameKind::Property)) => {
                        relations.entry(element).or_default();
                    }
                    _ => {}
                }
            }
        }

        let in_facts = sets.values().flatten().chain(relations.values().flatten().flatten());
        let in_goal = problem.goal_triples().as_flattened().iter().filter_map(|term| self.elements.get(term));
        let shown: HashSet<Element> = in_facts.chain(in_goal).copied().collect();
        let mut written = WrittenModel::default();
        for (element, names) in (0..).zip(&self.names) {
            let is_structural =
                sets.contains_key(&element) || relations.contains_key(&element) || self.is_built_in(element);
            let stands_for_itself =
                |name: Term| is_reserved(name) || !problem.terms.is_iri(name) && !problem.terms.is_blank(name);
            written.labels.push(match names[..] {
                [name] if is_structural || stands_for_itself(name) => self.answer.spell(name),
                // Such as the cells of lists, and the values that the claim does not name.
                _ if problem.semantics.has_owl() && !shown.contains(&element) && !is_structural => String::new(),
                _ => {
                    written.domain.push((element, names.iter().map(|&name| self.answer.spell(name)).collect()));
                    format!("e{}", written.domain.len())
                }
            });
        }
        written.sets =
            sets.into_iter().map(|(element, members)| self.extension(&written, "ICEXT", element, members)).collect();
        written.relations =
            relations.into_iter().map(|(element, pairs)| self.extension(&written, "IEXT", element, pairs)).collect();
        written.notes = self.notes(&written);
        written
    }

    fn extension<T>(&self, written: &WrittenModel, function: &str, element: Element, members: Vec<T>) -> Extension<T> {
        let (label, terms) = (written.label(element), &self.answer.data().problem.terms);
        let (name, head) = match self.names[element as usize][..] {
            [name] if terms.is_iri(name) => (label.to_owned(), label.to_owned()),
            [first, _, ..] => (format!("{}, …", self.answer.spell(first)), format!("{function}({label})")),
            _ => (label.to_owned(), format!("{function}({label})")),
        };
        Extension { name, head, members, is_built_in: self.is_built_in(element) }
    }

    fn notes(&self, written: &WrittenModel) -> Vec<Extension<Pair>> {
        let failing: Vec<Triple> = self.answer.failures.cores.concat();
        let matters = |property: &Term| failing.iter().any(|triple| triple[1] == *property);
        let elements = SCHEMA_PROPERTIES.iter().filter(|p| matters(p)).filter_map(|p| self.elements.get(p).copied());
        let own_pairs = |property: Element| {
            let facts = Self::facts(self.tables)
                .filter(|&[s, p, o]| p == property && s != o && !self.is_built_in(s) && !self.is_built_in(o));
            self.extension(written, "IEXT", property, facts.map(|[s, _, o]| [s, o]).collect())
        };
        elements.filter(|&element| self.is_built_in(element)).map(own_pairs).collect()
    }
}
