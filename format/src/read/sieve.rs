//! Lets through only the triples that could be among some wanted ones, so that the rest of a dump need not be kept.

use crate::rdf::term::{Term, Terms, Triple};
use hashbrown::HashSet;

/// What a term is, up to the labels of blank nodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Shape {
    Ground(Term),
    HoldsBlank,
    /// It is in none of the wanted triples.
    Other,
}

#[derive(Clone, Debug)]
pub struct Sieve(HashSet<[Shape; 3]>);

impl Sieve {
    pub fn new(wanted: &[Triple], terms: &Terms) -> Self {
        let shape = |term: Term| if terms.is_ground(term) { Shape::Ground(term) } else { Shape::HoldsBlank };
        Self(wanted.iter().map(|triple| triple.map(shape)).collect())
    }

    /// The test for the triples of a piece with these terms. `terms` is the table of the wanted triples. For a triple
    /// that passes, the test gives that table's term for each of its terms that holds no blank node.
    pub fn test(&self, terms: &Terms, piece: &Terms) -> impl Fn(Triple) -> Option<[Option<Term>; 3]> + use<'_> {
        let shape = |&term: &Term| match piece.is_ground(term) {
            true => terms.find_imported(piece, term).map_or(Shape::Other, Shape::Ground),
            false => Shape::HoldsBlank,
        };
        let mut shapes: Vec<Shape> = Vec::new();
        for batch in Vec::from_iter(piece.all()).chunks(Terms::WARMED_TOGETHER) {
            terms.warm_up(piece, batch);
            shapes.extend(batch.iter().map(shape));
        }
        move |triple: Triple| {
            let shaped = triple.map(|term| shapes[term.index()]);
            let passes = !shaped.contains(&Shape::Other) && self.0.contains(&shaped);
            passes.then(|| shaped.map(|shape| if let Shape::Ground(term) = shape { Some(term) } else { None }))
        }
    }
}
