//! Finds the instances of a rule's premises in a table. Every pair that it looks at is charged to the budget.

use crate::Rejection;
use crate::model::conditions::Finding;
use crate::model::relation::End;
use crate::model::table::{NOTHING, Table};
use crate::owl_rules::{CARDINALITIES, VARIABLE_NAMES, variable_number};
use warrant_format::internal::certificate::{Element, Pair};
use warrant_format::internal::datatype::Cardinality;
use warrant_format::internal::term::{Term, Triple};

/// Remembering a state takes about as long as this many comparisons, and the budget must bound the memory too.
pub const STATE_COST: usize = 4;

/// An element for each variable that has one so far.
#[derive(Clone, Copy, Default)]
pub struct Bindings([Option<Element>; VARIABLE_NAMES.len()]);

impl Bindings {
    pub fn with(mut self, slot: Term, element: Element) -> Self {
        variable_number(slot).into_iter().for_each(|number| self.0[number] = Some(element));
        self
    }
}

/// What is done with each instance. A finding ends the search.
pub type Visit<'v> = &'v mut dyn FnMut(Bindings) -> Finding;

pub struct Join<'t> {
    pub table: &'t Table<'t>,
    /// The elements of the listed literals that are cardinalities, in order, for each entry of [`CARDINALITIES`].
    cardinalities: [Vec<Element>; 2],
}

/// The pairs of a property that have given ends: some that are listed, and some between different values.
struct Candidates<'t> {
    listed: &'t [Pair],
    is_turned: bool,
    subjects: &'t [Element],
    objects: &'t [Element],
    objects_per_subject: usize,
}

impl Candidates<'_> {
    fn count(&self) -> usize {
        self.listed.len().saturating_add(self.unlisted())
    }

    fn unlisted(&self) -> usize {
        self.subjects.len().saturating_mul(self.objects_per_subject)
    }

    fn pairs(&self) -> impl Iterator<Item = Pair> {
        let listed = self.listed.iter().map(|&[x, y]| if self.is_turned { [y, x] } else { [x, y] });
        let of_subject = move |(index, &x): (usize, &Element)| {
            (1..=self.objects_per_subject).map(move |step| [x, self.objects[(index + step) % self.objects.len()]])
        };
        listed.chain(self.subjects.iter().enumerate().flat_map(of_subject).filter(|[x, y]| x != y))
    }
}

impl<'t> Join<'t> {
    pub fn new(table: &'t Table<'t>) -> Self {
        let counts: Vec<(Cardinality, Element)> =
            table.names().filter_map(|(name, e)| Some((Cardinality::of(&table.problem.terms, name)?, e))).collect();
        let cardinalities = CARDINALITIES.map(|(_, wanted)| {
            let mut elements: Vec<Element> = counts.iter().filter(|c| c.0 == wanted).map(|c| c.1).collect();
            elements.sort_unstable();
            elements
        });
        Self { table, cardinalities }
    }

    /// The element in a slot, if it is known. A name that is not listed has one that is in no pair.
    pub fn element(&self, slot: Term, bound: Bindings) -> Option<Element> {
        variable_number(slot).map_or_else(|| Some(self.table.element(slot)), |number| bound.0[number])
    }

    /// The partners of an element at one end of a property, perhaps with repeats.
    pub fn partners(&self, property: Element, end: End, element: Element) -> Result<Vec<Element>, Rejection> {
        let mut ends = [None; 2];
        ends[end as usize] = Some(element);
        Ok(self.pairs(property, ends)?.into_iter().map(|pair| pair[end.opposite() as usize]).collect())
    }

    /// The pairs of a property that have these ends, perhaps with repeats.
    pub fn pairs(&self, property: Element, ends: [Option<Element>; 2]) -> Result<Vec<Pair>, Rejection> {
        let candidates = self.candidates(property, ends, false);
        self.table.budget.spend(candidates.listed.len() + 1)?;
        // The size of the certificate does not bound these.
        self.table.budget.spend(candidates.unlisted().saturating_mul(STATE_COST))?;
        Ok(candidates.pairs().collect())
    }

    /// Visits the ways to make the premises true. Of those that give the same conclusions, some may be left out.
    pub fn each_match(
        &self,
        premises: &[Triple],
        conclusions: &[Triple],
        bound: Bindings,
        visit: Visit<'_>,
    ) -> Finding {
        self.extend(premises, conclusions, 0, bound, visit)
    }

    /// `done` has a bit for each premise that is matched. The one with the fewest candidates is next.
    fn extend(
        &self,
        premises: &[Triple],
        conclusions: &[Triple],
        done: u32,
        bound: Bindings,
        visit: Visit<'_>,
    ) -> Finding {
        let is_lone = |slot: Term| premises.iter().chain(conclusions).flatten().filter(|&&x| x == slot).count() == 1;
        let open = premises.iter().enumerate().filter(|(index, _)| done & 1 << index == 0);
        let choices = open.filter_map(|(index, &[s, p, o])| {
            let (property, ends) = (self.element(p, bound)?, [s, o].map(|slot| self.element(slot, bound)));
            // A list's head and a cardinality occur once too, and do matter. Their predicates are constants.
            let has_idle_end = || variable_number(p).is_some() && !conclusions.is_empty() && (is_lone(s) || is_lone(o));
            Some((index, self.candidates(property, ends, ends == [None; 2] && has_idle_end())))
        });
        // A variable predicate is always bound by an earlier premise, so no choice means that all are matched.
        let Some((index, candidates)) = choices.min_by_key(|(_, candidates)| candidates.count()) else {
            return visit(bound);
        };
        let [s, _, o] = premises[index];
        self.table.budget.spend(candidates.count().saturating_add(1))?;
        for [x, y] in candidates.pairs().filter(|&[x, y]| (s != o || x == y) && self.may_hold(o, y)) {
            let finding = self.extend(premises, conclusions, done | 1 << index, bound.with(s, x).with(o, y), visit)?;
            if finding.is_some() {
                return Ok(finding);
            }
        }
        Ok(None)
    }

    fn may_hold(&self, slot: Term, element: Element) -> bool {
        let position = CARDINALITIES.iter().position(|entry| entry.0 == slot);
        position.is_none_or(|position| self.cardinalities[position].binary_search(&element).is_ok())
    }

    /// With `needs_one_end`, each value is the subject and the object of just one of the pairs that are not listed.
    fn candidates(&self, property: Element, ends: [Option<Element>; 2], needs_one_end: bool) -> Candidates<'t> {
        let relation = self.table.extension(property);
        let listed = match ends {
            [Some(x), Some(y)] => only(relation.pairs(), &[x, y]),
            [Some(x), None] => relation.row(End::Subject, x),
            [None, Some(y)] => relation.row(End::Object, y),
            [None, None] => relation.pairs(),
        };
        let values = if self.table.separating == Some(property) { &self.table.value_elements[..] } else { &[] };
        let [subjects, objects] = ends.map(|end| end.map_or(values, |element| only(values, &element)));
        let objects_per_subject = if needs_one_end { objects.len().min(1) } else { objects.len() };
        Candidates { listed, is_turned: matches!(ends, [None, Some(_)]), subjects, objects, objects_per_subject }
    }

    /// What is wrong if the premises are true under these bindings, which cover the conclusions.
    pub fn false_conclusion(&self, premises: &[Triple], conclusions: &[Triple], bound: Bindings) -> Option<String> {
        let is_false = |conclusion: &&Triple| {
            let [s, p, o] = conclusion.map(|slot| self.element(slot, bound).unwrap_or(NOTHING));
            !self.table.contains(p, [s, o])
        };
        let outcome = match conclusions.iter().find(is_false) {
            Some(&conclusion) => format!("{} is false", self.spelt(conclusion, bound)),
            None if conclusions.is_empty() => "the rule concludes false".to_owned(),
            None => return None,
        };
        let given: Vec<String> = premises.iter().map(|&premise| self.spelt(premise, bound)).collect();
        Some(if given.is_empty() { outcome } else { format!("the model has {}, but {outcome}", given.join(" and ")) })
    }

    fn spelt(&self, pattern: Triple, bound: Bindings) -> String {
        let spell = |slot: Term| match variable_number(slot) {
            Some(number) => bound.0[number].map_or(VARIABLE_NAMES[number].to_owned(), |e| self.table.label(e)),
            None => self.table.name(slot),
        };
        format!("`{}`", pattern.map(spell).join(" "))
    }
}

/// The part of a sorted list that is this item.
fn only<'l, T: Ord>(sorted: &'l [T], item: &T) -> &'l [T] {
    sorted.binary_search(item).map_or(&[], |index| &sorted[index..=index])
}
