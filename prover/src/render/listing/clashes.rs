//! Each clash with its reason and its places.

use crate::evidence::clashes::Clash;
use crate::evidence::survey::Reasons;
use crate::explain::Listing;
use crate::render::TURTLE_WIDTH;
use crate::render::clash::{describe_clash, describe_rule_clash};
use hashbrown::HashMap;
use warrant_format::Rule;
use warrant_format::internal::Place;
use warrant_format::internal::term::Triple;

/// A clash, as it is listed.
pub struct PlacedClash<'a> {
    listing: &'a Listing,
    clash: &'a Clash,
    /// The premise triples that it rests on, each with its place where that is known.
    pub triples: Vec<(Triple, Option<Place<'a>>)>,
}

impl Listing {
    /// The clashes in the order of the files. One whose first triple is stated twice comes twice, as both need mending.
    pub fn clashes<'a>(&'a self) -> Vec<PlacedClash<'a>> {
        let Reasons::Clashes(clashes) = &self.reasons else { return Vec::new() };
        let places = &self.problem.places;
        let first_places = places.first_of(clashes.iter().flat_map(|clash| clash.triples.iter().copied()));
        let with_places = |clash: &'a Clash| {
            let triples = clash.triples.iter().map(|triple| (*triple, first_places.get(triple).copied())).collect();
            PlacedClash { listing: self, clash, triples }
        };
        let (mut placed, mut by_first_triple) = (Vec::new(), HashMap::<Triple, Vec<&Clash>>::new());
        for clash in clashes {
            match clash.triples.first().filter(|&first| first_places.contains_key(first)) {
                Some(&first) => by_first_triple.entry(first).or_default().push(clash),
                None => placed.push(with_places(clash)),
            }
        }
        for (triple, place) in places.all() {
            for &clash in by_first_triple.get(&triple).into_iter().flatten() {
                let mut here = with_places(clash);
                here.triples[0].1 = Some(place);
                placed.push(here);
            }
        }
        placed
    }
}

impl PlacedClash<'_> {
    /// The rule of OWL 2 RL that finds it, under that regime.
    pub fn rule(&self) -> Option<Rule> {
        self.clash.rule
    }

    /// Why the triples cannot all be true.
    pub fn reason(&self) -> String {
        let (namer, semantics, cited) =
            (self.listing.namer(), self.listing.problem.semantics, &self.clash.contradiction);
        match (self.clash.rule, cited.first()) {
            (Some(rule), _) => describe_rule_clash(namer, semantics, rule, cited),
            (None, Some(&[subject, ..])) => describe_clash(namer, semantics, subject, cited),
            (None, None) => "no choice of data values makes all of these true".to_owned(),
        }
    }

    /// The triples as nested Turtle. Each statement starts with the place of its first triple.
    pub(super) fn lines(&self) -> Vec<String> {
        let (namer, places) = (self.listing.namer(), HashMap::<_, _>::from_iter(self.triples.iter().copied()));
        let mut lines = Vec::new();
        for statement in namer.statements(&self.clash.triples) {
            let place = places.get(&statement.first).copied().flatten();
            let mut written = namer.on_lines(&statement, TURTLE_WIDTH);
            written[0].insert_str(0, &place.map_or(String::new(), |place| format!("{place}: ")));
            lines.extend(written);
        }
        lines
    }
}
