//! The literals that the rules of table 8 are applied to: those of the claim, and some that stand for all others.

use crate::search::clock::{Result, Unknown};
use hashbrown::HashMap;
use warrant_format::internal::datatype::{Cardinality, Meaning, Value, meaning, regions};
use warrant_format::internal::term::{Term, Terms};
use warrant_format::internal::vocab::NON_NEGATIVE_INTEGER;
use warrant_format::{Datatypes, Semantics};

/// So many literals of each region stand for all that the claim does not name. SPEC.md says why that is enough.
pub const SPARES: usize = 6;

#[derive(Default)]
pub struct Literals {
    pub datatypes: Datatypes,
    /// The first literal of each value with its datatypes, in order.
    pub values: Vec<(Term, Datatypes)>,
    /// Each later literal of a value, with the first.
    pub repeats: Vec<[Term; 2]>,
    pub ill_typed: Vec<Term>,
    pub cardinalities: Vec<(Term, Cardinality)>,
    /// The spare literals of each region that has them. They are among the `values`.
    pub spares: Vec<Vec<Term>>,
}

impl Literals {
    /// Reads the literals among the claim's terms, which are in order, and adds `spares` for each region to the table.
    pub fn new(terms: &mut Terms, claimed: &[Term], semantics: Semantics, spares: usize) -> Result<Self> {
        let mut listed: Vec<Term> = claimed.iter().copied().filter(|&term| terms.is_literal(term)).collect();
        let mut literals = Self { datatypes: semantics.datatypes(), ..Self::default() };
        literals.cardinalities =
            listed.iter().filter_map(|&term| Some((term, Cardinality::of(terms, term)?))).collect();
        if literals.datatypes.is_empty() {
            return Ok(literals);
        }
        for count in [Cardinality::Zero, Cardinality::One] {
            if literals.cardinalities.iter().all(|entry| entry.1 != count) {
                listed.push(terms.typed(count.form(), NON_NEGATIVE_INTEGER));
                literals.cardinalities.push((listed[listed.len() - 1], count));
            }
        }

        let known = literals.note_values(terms, &listed, semantics);
        let (mut scratch, mut unnamed) = (terms.fresh(), Vec::new());
        for region in regions(semantics) {
            let is_new = |form: &String| {
                let literal = region.literal(form, &mut scratch, semantics);
                literal.and_then(|x| meaning(&scratch, x, semantics).value()).is_some_and(|x| !known.contains_key(&x))
            };
            let left = region.size.map_or(u128::MAX, |size| size - literals.count_in(region.types));
            let wanted = left.min(spares as u128) as usize;
            let forms: Vec<String> = region.forms().filter(is_new).take(wanted).collect();
            if forms.len() < wanted {
                return Err(Unknown::TooLarge);
            }
            unnamed.push((region, forms));
        }
        drop(known);
        for (region, forms) in unnamed {
            let added: Vec<Term> = forms.iter().filter_map(|form| region.literal(form, terms, semantics)).collect();
            literals.values.extend(added.iter().map(|&literal| (literal, region.types)));
            // Fewer are all the values that the region has left, and stand only for themselves.
            literals.spares.extend((added.len() == spares).then_some(added));
        }
        literals.values.sort_unstable();
        Ok(literals)
    }

    fn note_values<'t>(&mut self, terms: &'t Terms, listed: &[Term], semantics: Semantics) -> HashMap<Value<'t>, Term> {
        let mut firsts = HashMap::with_capacity(listed.len());
        for &literal in listed {
            match meaning(terms, literal, semantics) {
                Meaning::Value(value) => {
                    let types = value.types_among(self.datatypes);
                    match *firsts.entry(value).or_insert(literal) {
                        first if first == literal => self.values.push((literal, types)),
                        first => self.repeats.push([literal, first]),
                    }
                }
                Meaning::IllTyped => self.ill_typed.push(literal),
                Meaning::Opaque => {}
            }
        }
        firsts
    }

    fn count_in(&self, region: Datatypes) -> u128 {
        self.values.iter().filter(|entry| entry.1 == region).count() as u128
    }

    /// The datatypes of the term, if it is the first literal of a value.
    pub fn types(&self, term: Term) -> Option<Datatypes> {
        self.values.binary_search_by_key(&term, |entry| entry.0).ok().map(|index| self.values[index].1)
    }
}
