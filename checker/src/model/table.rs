//! A model's tables, indexed, and the truth of a triple in them.

use super::relation::{EMPTY, End, Relation};
use crate::budget::Budget;
use crate::{Cause, Rejection};
use hashbrown::HashMap;
use warrant_format::internal::ProblemData;
use warrant_format::internal::RegimeProperties;
use warrant_format::internal::certificate::{Element, Interpretation, Pair, World};
use warrant_format::internal::datatype::Values;
use warrant_format::internal::term::{Term, Triple};
use warrant_format::internal::text::excerpt;
use warrant_format::internal::vocab::owl::DIFFERENT_FROM;
use warrant_format::internal::vocab::{DOMAIN, RANGE, SUB_CLASS_OF, SUB_PROPERTY_OF, TYPE};

/// Stands for the denotation of a name that has none. It is in no set or pair.
pub(super) const NOTHING: Element = Element::MAX;

/// An element for each blank node.
pub type Assignment = HashMap<Term, Element>;

/// An interpretation whose tables are well formed. Whether it meets the semantic conditions is a separate question.
pub struct Table<'a> {
    pub(super) problem: &'a ProblemData,
    pub(super) values: Values,
    pub(super) size: Element,
    pub(super) is_property: Vec<bool>,
    pub(super) is_literal_value: Vec<bool>,
    /// IS and IL, by term number.
    pub(super) denotations: Vec<Element>,
    pub(super) extensions: HashMap<Element, Relation>,
    pub(super) propositions: HashMap<[Element; 3], Element>,
    pub(super) other_propositions: Option<Element>,
    /// The property that holds, without listing them, all pairs of different elements of LV; and LV, in order.
    pub(super) separating: Option<Element>,
    pub(super) value_elements: Vec<Element>,
    pub(super) budget: Budget,
    /// What messages call the elements, where an author has named them. Otherwise they go by number.
    pub labels: Option<HashMap<Element, String>>,
}

impl<'a> Table<'a> {
    /// Indexes the world. `other_entries` is the size of the rest of the evidence, which adds to the budget.
    pub fn new(problem: &'a ProblemData, world: &World, other_entries: usize) -> Result<Self, Rejection> {
        match (world, problem.semantics.separates_kinds()) {
            (World::Interpretation(tables), false) => Self::from_tables(problem, tables, other_entries),
            (World::Structure(structure), true) => super::structure::table(problem, structure, other_entries),
            _ => Err(Rejection::new(
                Cause::Tables,
                "the simplified regime takes a `structure`, the others an `interpretation`",
            )),
        }
    }

    pub(super) fn from_tables(
        problem: &'a ProblemData,
        tables: &Interpretation,
        other_entries: usize,
    ) -> Result<Self, Rejection> {
        let require =
            |holds: bool, reason: &str| if holds { Ok(()) } else { Err(Rejection::new(Cause::Tables, reason)) };
        let mentioned = || {
            let pairs = tables.extensions.iter().flat_map(|(p, pairs)| pairs.as_flattened().iter().chain([p]));
            let sets = tables.properties.iter().chain(&tables.literal_values).chain(&tables.other_propositions);
            sets.chain(tables.names.iter().map(|(_, e)| e)).chain(pairs).chain(tables.propositions.as_flattened())
        };
        let (size, entries) = (tables.size as usize, mentioned().count() + other_entries);
        require(size > 0, "there must be at least one element")?;
        require(size <= entries + 1024, "there are far more elements than the tables mention")?;
        require(mentioned().all(|&element| element < tables.size), "an element's number is out of range")?;
        require(
            tables.other_propositions.is_some() == problem.semantics.is_1_2() || problem.semantics.separates_kinds(),
            "IT is given exactly when the spec is 1.2",
        )?;

        let set = |elements: &[Element]| {
            let mut set = vec![false; size];
            elements.iter().for_each(|&element| set[element as usize] = true);
            set
        };
        let mut denotations = vec![NOTHING; problem.terms.count()];
        for &(name, element) in &tables.names {
            denotations[name.index()] = element;
        }
        let is_literal_value = set(&tables.literal_values);
        let has_differences = problem.semantics.has_owl() && !tables.literal_values.is_empty();
        let table = Self {
            separating: Some(denotations[DIFFERENT_FROM.index()]).filter(|&p| has_differences && p != NOTHING),
            value_elements: (0..tables.size).filter(|&element| is_literal_value[element as usize]).collect(),
            problem,
            values: Values::new(&problem.terms, problem.semantics),
            size: tables.size,
            is_property: set(&tables.properties),
            is_literal_value,
            denotations,
            extensions: tables.extensions.iter().map(|(p, pairs)| (*p, Relation::new(pairs.clone()))).collect(),
            propositions: tables.propositions.iter().map(|&[s, p, o, value]| ([s, p, o], value)).collect(),
            other_propositions: tables.other_propositions,
            budget: Budget::new(entries + problem.premise.len()),
            labels: None,
        };
        require(table.names().count() == tables.names.len(), "a name is listed twice")?;
        require(table.extensions.len() == tables.extensions.len(), "an extension is listed twice")?;
        require(table.propositions.len() == tables.propositions.len(), "IT lists the same arguments twice")?;
        let mut used_as_property = table.extensions.keys().chain(table.propositions.keys().map(|[_, p, _]| p));
        require(
            used_as_property.all(|&p| table.is_property[p as usize]),
            "IEXT or IT is given for an element outside IP",
        )?;
        Ok(table)
    }

    /// What the term denotes, if anything.
    pub fn denotation(&self, term: Term, assignment: &Assignment) -> Option<Element> {
        let terms = &self.problem.terms;
        match terms.parts(term).map(|parts| parts.map(|part| self.denotation(part, assignment))) {
            Some([s, p, o]) => {
                let arguments = [s?, p.filter(|&p| self.is_property[p as usize])?, o?];
                self.propositions.get(&arguments).copied().or(self.other_propositions)
            }
            None if terms.is_blank(term) => assignment.get(&term).copied().filter(|&element| element < self.size),
            None => Some(self.element(term)).filter(|&element| element != NOTHING),
        }
    }

    /// Whether the triple is true.
    pub fn holds(&self, triple: Triple, assignment: &Assignment) -> bool {
        match triple.map(|term| self.denotation(term, assignment)) {
            [Some(s), Some(p), Some(o)] => self.contains(p, [s, o]),
            _ => false,
        }
    }

    /// Whether the pair is in the property's extension.
    pub(super) fn contains(&self, property: Element, pair @ [x, y]: Pair) -> bool {
        let are_different_values = || x != y && self.is_value(x) && self.is_value(y);
        self.extension(property).contains(pair) || self.separating == Some(property) && are_different_values()
    }

    pub(super) fn is_value(&self, element: Element) -> bool {
        self.is_literal_value.get(element as usize) == Some(&true)
    }

    /// Why a false triple is false.
    pub fn why_false(&self, triple: Triple, assignment: &Assignment) -> String {
        let elements = triple.map(|term| self.denotation(term, assignment));
        let [Some(x), Some(_), Some(y)] = elements else {
            let silent = triple[elements.iter().position(Option::is_none).unwrap_or(0)];
            return format!("{} denotes nothing", self.name(silent));
        };
        match self.outlier(triple[1], x, y) {
            Ok(Some(outlier)) if self.problem.semantics.separates_kinds() => {
                self.describe_outlier(triple[1], x, y, outlier)
            }
            _ if triple[1] == TYPE => format!("{} is not in the class {}", self.label(x), self.name(triple[2])),
            _ => format!("{} is not in the extension of {}", self.pair([x, y]), self.name(triple[1])),
        }
    }

    /// What breaks the inclusion that a schema property asserts of `x` and `y`: a pair of `x`, or a member twice over.
    pub(super) fn outlier(&self, schema_property: Term, x: Element, y: Element) -> Result<Option<Pair>, Rejection> {
        let types = self.extension_of(TYPE);
        let (candidates, fits): (&[Pair], &dyn Fn(Pair) -> bool) = match schema_property {
            SUB_CLASS_OF => (types.row(End::Object, x), &|[_, member]| types.contains([member, y])),
            SUB_PROPERTY_OF => (self.extension(x).pairs(), &|pair| self.extension(y).contains(pair)),
            DOMAIN => (self.extension(x).pairs(), &|[u, _]| types.contains([u, y])),
            RANGE => (self.extension(x).pairs(), &|[_, v]| types.contains([v, y])),
            _ => return Ok(None),
        };
        let position = candidates.iter().position(|&pair| !fits(pair));
        self.budget.spend(1 + position.unwrap_or(candidates.len()))?;
        Ok(position.map(|index| candidates[index]))
    }

    pub(super) fn describe_outlier(
        &self,
        schema_property: Term,
        x: Element,
        y: Element,
        pair @ [u, v]: Pair,
    ) -> String {
        let (x, y) = (self.label(x), self.label(y));
        match schema_property {
            SUB_CLASS_OF => format!("{} is in {x} but not in {y}", self.label(v)),
            SUB_PROPERTY_OF => format!("{} is in {x} but not in {y}", self.pair(pair)),
            DOMAIN => format!("{} is in {x} but {} is not in {y}", self.pair(pair), self.label(u)),
            _ => format!("{} is in {x} but {} is not in {y}", self.pair(pair), self.label(v)),
        }
    }

    /// The listed names with their elements.
    pub(super) fn names(&self) -> impl Iterator<Item = (Term, Element)> {
        self.problem.terms.all().zip(self.denotations.iter().copied()).filter(|&(_, element)| element != NOTHING)
    }

    pub(super) fn element(&self, name: Term) -> Element {
        self.denotations[name.index()]
    }

    pub(super) fn extension(&self, property: Element) -> &Relation {
        self.extensions.get(&property).unwrap_or(&EMPTY)
    }

    pub(super) fn extension_of(&self, name: Term) -> &Relation {
        self.extension(self.element(name))
    }

    /// Whether the element is in ICEXT of the named class.
    pub(super) fn is_a(&self, element: Element, class: Term) -> bool {
        self.contains(self.element(TYPE), [element, self.element(class)])
    }

    /// ICEXT of the named class.
    pub(super) fn members(&self, class: Term) -> impl Iterator<Item = Element> + Clone {
        self.extension_of(TYPE).partners(End::Object, self.element(class))
    }

    pub(super) fn name(&self, term: Term) -> String {
        excerpt(&self.problem.speller().term(term))
    }

    /// The element as messages call it.
    pub fn label(&self, element: Element) -> String {
        let name = || self.names().find(|&(_, e)| e == element).map(|(name, _)| self.name(name));
        let own = self.labels.as_ref().and_then(|labels| labels.get(&element));
        match (own, self.labels.is_some(), name()) {
            (Some(label), ..) => excerpt(label),
            (None, true, Some(name)) => name,
            (None, false, Some(name)) => format!("element {element} ({name})"),
            (None, _, None) => format!("element {element}"),
        }
    }

    pub(super) fn pair(&self, [x, y]: Pair) -> String {
        format!("({}, {})", self.label(x), self.label(y))
    }
}
