//! Ground goals about the campus workload, one triple to a line, in N-Triples without the dot.

use crate::generate::{PUPILS, TUTORS, TYPE, colleges, iri};
use fastrand::Rng;

const LABEL: &str = "<http://www.w3.org/2000/01/rdf-schema#label>";

/// Goals that follow, none of which the premise states.
pub fn entailed(size: usize, count: usize, rng: &mut Rng) -> String {
    let goal = |index: usize| {
        let (c, t, p) = (rng.usize(..colleges(size)), rng.usize(..TUTORS), rng.usize(..PUPILS));
        let (tutor, pupil) = (iri(&format!("t{c}_{t}")), iri(&format!("p{c}_{p}")));
        match index % 5 {
            0 => format!("{pupil} {TYPE} {}\n", iri("Member")),
            1 => format!("{tutor} {TYPE} {}\n", iri("Staff")),
            2 => format!("{} {TYPE} {}\n", iri(&format!("s{c}_{t}")), iri("Event")),
            3 => format!("{tutor} {} {}\n", iri("belongsTo"), iri(&format!("c{c}"))),
            _ => format!("{pupil} {LABEL} \"Pupil {p} of {c}\"\n"),
        }
    };
    (0..count).map(goal).collect()
}

/// Goals that do not follow. Half have a name or a literal that the premise lacks.
pub fn not_entailed(size: usize, count: usize, rng: &mut Rng) -> String {
    let goal = |index: usize| {
        let (c, p) = (rng.usize(..colleges(size)), rng.usize(..PUPILS));
        let pupil = iri(&format!("p{c}_{p}"));
        match index % 4 {
            0 => format!("{pupil} {TYPE} {}\n", iri("Staff")),
            1 => format!("{pupil} {} {}\n", iri("employedAt"), iri(&format!("c{c}"))),
            2 => format!("{} {TYPE} {}\n", iri(&format!("stranger{index}")), iri("Member")),
            _ => format!("{pupil} {LABEL} \"Nobody {index}\"\n"),
        }
    };
    (0..count).map(goal).collect()
}
