//! Regions: the classes of values that the recognised datatypes cannot tell apart.

use super::Datatypes;
use super::number::{INTEGER_RANGES, integer_holders};
use super::value::{value_of, with_owl_holders};
use crate::rdf::term::{Suffix, Term, Terms};
use crate::rdf::vocab::owl::PLAIN_LITERAL;
use crate::rdf::vocab::*;
use crate::semantics::datatype::TermSet;
use crate::semantics::{RegimeProperties, Semantics};

/// No time zone, or an offset in whole minutes up to 14 hours either way.
const ZONES: u128 = 2 + 2 * 14 * 60;

/// The regions of all supported datatypes, apart from the integers: holders, size if finite, and lexical forms.
/// A form is listed for each of the holders' lexical spaces, and for each value of a region that can be split on.
/// A form with `#` stands for many, with a number in that place, and one with `~` likewise with a time zone.
const FINEST: &[(&[Term], Option<u128>, &[&str])] = &[
    (&[STRING, NORMALIZED_STRING, TOKEN, NMTOKEN, NAME, NCNAME, LANGUAGE], None, &["a", "a-#"]),
    (&[STRING, NORMALIZED_STRING, TOKEN, NMTOKEN, NAME, NCNAME], None, &["_", "_#"]),
    (&[STRING, NORMALIZED_STRING, TOKEN, NMTOKEN, NAME], None, &["a:b", "a:#"]),
    (&[STRING, NORMALIZED_STRING, TOKEN, NMTOKEN], None, &["1", "#"]),
    (&[STRING, NORMALIZED_STRING, TOKEN], None, &["a b", "a #"]),
    (&[STRING, NORMALIZED_STRING], None, &[" ", " #"]),
    (&[STRING], None, &["\t", "\t#"]),
    (&[BOOLEAN], Some(2), &["true", "false"]),
    (&[DECIMAL], None, &["0.5", "#.5"]),
    // All bit patterns, with the many NaN patterns as one value.
    (&[DOUBLE], Some((1 << 64) - (1 << 53) + 3), &["0.5", "#.5"]),
    (&[FLOAT], Some((1 << 32) - (1 << 24) + 3), &["0.5", "#.5"]),
    (&[DATE], None, &["2000-01-01", "#-01-02"]),
    (&[TIME], None, &["00:00:00", "00:00:00.#1"]),
    (&[DATE_TIME], None, &["2000-01-01T00:00:00", "#-01-02T00:00:00"]),
    (&[DATE_TIME, DATE_TIME_STAMP], None, &["2000-01-01T00:00:00Z", "#-01-02T00:00:00Z"]),
    (&[G_YEAR], None, &["2000", "-#"]),
    (&[G_YEAR_MONTH], None, &["2000-01", "#-02"]),
    (&[G_MONTH], Some(12 * ZONES), &["--01", "--01+~"]),
    (&[G_DAY], Some(31 * ZONES), &["---01", "---01+~"]),
    (&[G_MONTH_DAY], Some(366 * ZONES), &["--01-01", "--01-01+~"]),
    (&[DURATION], None, &["P1M1D", "P2M#D"]),
    (&[DURATION, YEAR_MONTH_DURATION], None, &["P1M", "P#Y"]),
    (&[DURATION, DAY_TIME_DURATION], None, &["P1D", "PT#S"]),
    (&[DURATION, YEAR_MONTH_DURATION, DAY_TIME_DURATION], Some(1), &["P0D", "P0M"]),
    (&[HEX_BINARY], None, &["00", "#"]),
    (&[BASE64_BINARY], None, &["AA==", "#"]),
    (&[ANY_URI], None, &["a", "a#"]),
    (&[LANG_STRING], None, &["a", "a#"]),
    (&[DIR_LANG_STRING], None, &["a", "a#"]),
    (&[XML_LITERAL], None, &["a", "a#"]),
    (&[HTML], None, &["a", "a#"]),
    (&[JSON], None, &["[]", "[1#]"]),
];

/// The values that lie in all of `types` and in no other recognised datatype. It is never empty.
#[derive(Clone, Debug)]
pub struct Region {
    /// The recognised datatypes that hold its values.
    pub types: Datatypes,
    /// How many values it has; `None` for infinitely many.
    pub size: Option<u128>,
    pieces: Vec<Piece>,
}

#[derive(Clone, Copy, Debug)]
enum Piece {
    Forms(&'static [&'static str]),
    Integers(i128, i128),
}

/// The regions of the datatypes that are classes under the semantics, or that OWL's rules give to literals.
pub fn regions(semantics: Semantics) -> Vec<Region> {
    let others = FINEST.iter().map(|&(holders, size, forms)| (Datatypes::of(holders), size, Piece::Forms(forms)));
    let recognised = if semantics.has_owl() { semantics.datatypes() } else { semantics.class_datatypes() };
    let mut regions: Vec<Region> = Vec::new();
    for (holders, size, piece) in others.chain(integer_intervals()) {
        let types = with_owl_holders(holders).intersection(recognised);
        match regions.iter_mut().find(|region| region.types == types) {
            Some(region) => {
                region.size = region.size.zip(size).map(|(a, b)| a + b);
                region.pieces.push(piece);
            }
            // No literal has rdfs:Literal as its own datatype, so no literal has such a value.
            None if types.without(Datatypes::of(&[LITERAL])).is_empty() => {}
            None => regions.push(Region { types, size, pieces: vec![piece] }),
        }
    }
    regions
}

/// The intervals between the bounds of the integer types, nearest to zero first.
fn integer_intervals() -> impl Iterator<Item = (Datatypes, Option<u128>, Piece)> {
    let bounds = INTEGER_RANGES.iter().flat_map(|&(_, least, greatest)| [Some(least), greatest.checked_add(1)]);
    let mut starts: Vec<i128> = bounds.flatten().collect();
    starts.sort_unstable();
    starts.dedup();
    let ends = starts.iter().skip(1).map(|next| next - 1).chain([i128::MAX]);
    let mut intervals: Vec<(i128, i128)> = starts.iter().copied().zip(ends).collect();
    intervals.sort_by_key(|&(least, greatest)| least.unsigned_abs().min(greatest.unsigned_abs()));
    intervals.into_iter().map(|(least, greatest)| {
        let size = (least != i128::MIN && greatest != i128::MAX).then(|| greatest.abs_diff(least) + 1);
        (integer_holders(least), size, Piece::Integers(least, greatest))
    })
}

impl Region {
    /// Literals for up to `count` different values of the region, and always at least one.
    pub fn examples(&self, count: usize, terms: &mut Terms, semantics: Semantics) -> Vec<Term> {
        let most = self.size.map_or(count, |size| size.min(count as u128) as usize);
        self.forms().filter_map(|form| self.literal(&form, terms, semantics)).take(most).collect()
    }

    /// Lexical forms of the region's values: of all in a region of booleans, of integers or of the zero duration, and
    /// of hundreds or more in any other.
    pub fn forms(&self) -> impl Iterator<Item = String> {
        self.pieces.iter().flat_map(|&piece| -> Box<dyn Iterator<Item = String>> {
            match piece {
                Piece::Forms(forms) => Box::new(forms.iter().flat_map(|form| filled(form))),
                Piece::Integers(least, greatest) if greatest < 0 => {
                    Box::new((least..=greatest).rev().map(|n| n.to_string()))
                }
                Piece::Integers(least, greatest) => Box::new((least..=greatest).map(|n| n.to_string())),
            }
        })
    }

    /// The literal with one of those forms, if the region's first datatype allows the form.
    pub fn literal(&self, form: &str, terms: &mut Terms, semantics: Semantics) -> Option<Term> {
        match self.types.iter().next()? {
            LANG_STRING | PLAIN_LITERAL => Some(terms.literal(form, Suffix::Language("en"))),
            DIR_LANG_STRING => Some(terms.literal(form, Suffix::Language("en--ltr"))),
            datatype => value_of(form, datatype, semantics).map(|_| terms.typed(form, datatype)),
        }
    }
}

/// The forms that an entry of [`FINEST`] stands for.
fn filled(form: &'static str) -> Box<dyn Iterator<Item = String>> {
    if form.contains('#') {
        Box::new((1000..10_000).map(|number| form.replace('#', &number.to_string())))
    } else if form.contains('~') {
        Box::new((0..14 * 60).map(|minutes| form.replace('~', &format!("{:02}:{:02}", minutes / 60, minutes % 60))))
    } else {
        Box::new(std::iter::once(form.to_owned()))
    }
}
