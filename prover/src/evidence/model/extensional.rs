//! What the "if and only if" conditions add to a model.

use crate::search::clock::{Result, Unknown};
use crate::search::engine::Engine;
use crate::search::groundwork::Groundwork;
use crate::search::index::{End, has};
use hashbrown::HashSet;
use warrant_format::Datatypes;
use warrant_format::internal::datatype::TermSet;
use warrant_format::internal::limits;
use warrant_format::internal::term::{Term, Triple};
use warrant_format::internal::vocab::*;

/// A generic member of `rdfs:Class` is a class and needs a member too. That one is a plain resource.
const GENERATIONS: usize = 2;

/// New elements could use up a region of this size, so one of its literals serves in their place.
const FEW_VALUES: u128 = 100;

/// States each schema triple whose inclusion holds, until there is none left. Returns whether there was any.
pub fn close(engine: &mut dyn Engine) -> Result<bool> {
    let mut changed = false;
    loop {
        let missing = missing_inclusions(engine)?;
        if missing.is_empty() {
            return Ok(changed);
        }
        engine.suppose(missing)?;
        changed = true;
    }
}

fn missing_inclusions(engine: &dyn Engine) -> Result<Vec<Triple>> {
    let classes: Vec<_> = engine.members(CLASS)?.iter().map(|&c| Ok((c, engine.members(c)?))).collect::<Result<_>>()?;
    let properties: Vec<_> =
        engine.members(PROPERTY)?.iter().map(|&p| Ok((p, engine.pairs(p)?))).collect::<Result<_>>()?;
    let (mut missing, mut work) = (Vec::new(), 0);
    let mut consider = |triple @ [x, p, y]: Triple, length: usize, outlier: Option<usize>| {
        // `check` does the same comparisons, and this is the share of its budget that they may take.
        work += 1 + outlier.unwrap_or(0) as u64;
        engine.clock().tick(1 + outlier.unwrap_or(length))?;
        if outlier.is_none() && !has(&engine.row(p, End::Object, y)?, x) {
            missing.push(triple);
        }
        if work > limits::check_work(0) / 8 { Err(Unknown::TooLarge) } else { Ok(()) }
    };
    for (outer, members) in &classes {
        for (inner, theirs) in &classes {
            consider(
                [*inner, SUB_CLASS_OF, *outer],
                theirs.len(),
                theirs.iter().position(|&member| !has(members, member)),
            )?;
        }
        for (property, pairs) in &properties {
            consider([*property, DOMAIN, *outer], pairs.len(), pairs.iter().position(|&[s, _]| !has(members, s)))?;
            consider([*property, RANGE, *outer], pairs.len(), pairs.iter().position(|&[_, o]| !has(members, o)))?;
        }
    }
    for (outer, pairs) in &properties {
        for (inner, theirs) in &properties {
            consider(
                [*inner, SUB_PROPERTY_OF, *outer],
                theirs.len(),
                theirs.iter().position(|pair| pairs.binary_search(pair).is_err()),
            )?;
        }
    }
    Ok(missing)
}

/// Gives each class members, and each property pairs, that nothing else is said about. New elements are numbered
/// from `first`.
pub fn add_generic_members(engine: &mut dyn Engine, groundwork: &Groundwork, first: Term) -> Result<()> {
    let mut supply = Supply { groundwork, next: first, facts: Vec::new() };
    // A datatype has a member in each of its regions already.
    let mut served_classes: HashSet<Term> = groundwork.semantics.datatypes().iter().collect();
    let mut served_properties = HashSet::new();
    for _ in 0..GENERATIONS {
        for &class in engine.members(CLASS)?.iter().filter(|&&class| served_classes.insert(class)) {
            let members = supply.elements(&engine.cone(SUB_CLASS_OF, End::Subject, class)?);
            supply.facts.extend(members.into_iter().map(|member| [member, TYPE, class]));
        }
        for &property in engine.members(PROPERTY)?.iter().filter(|&&property| served_properties.insert(property)) {
            let subjects = supply.elements(&engine.bounds(property, End::Subject)?);
            let objects = supply.elements(&engine.bounds(property, End::Object)?);
            // Each subject and each object is in some pair.
            let pairs = subjects.iter().cycle().zip(objects.iter().cycle()).take(subjects.len().max(objects.len()));
            supply.facts.extend(pairs.map(|(&subject, &object)| [subject, property, object]));
        }
        engine.suppose(std::mem::take(&mut supply.facts))?;
    }
    Ok(())
}

/// Makes new elements, and gathers the facts about them.
struct Supply<'a> {
    groundwork: &'a Groundwork,
    next: Term,
    facts: Vec<Triple>,
}

impl Supply<'_> {
    fn new_element(&mut self) -> Term {
        let element = self.next;
        self.next.0 += 1;
        element
    }

    /// Elements that may be in all the classes: one for each region that the datatypes among them allow.
    fn elements(&mut self, classes: &[Term]) -> Vec<Term> {
        let groundwork = self.groundwork;
        let types = Datatypes::of(classes).intersection(groundwork.semantics.datatypes());
        if types.is_empty() {
            return vec![self.new_element()];
        }
        let mut elements = Vec::new();
        for region in groundwork.regions.iter().filter(|region| region.types.includes(types)) {
            if region.size.is_some_and(|size| size <= FEW_VALUES) {
                let literal =
                    groundwork.literals.iter().find(|&&literal| groundwork.values.types(literal) == region.types);
                elements.extend(literal.map(|&literal| groundwork.canonical(literal)));
            } else {
                let element = self.new_element();
                self.facts.extend(region.types.iter().map(|datatype| [element, TYPE, datatype]));
                elements.push(element);
            }
        }
        elements
    }
}
