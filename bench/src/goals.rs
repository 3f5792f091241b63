//! Ground goals about the campus and the estate, one triple to a line, in N-Triples without the dot.

use crate::generate::{PUPILS, TUTORS, TYPE, colleges, iri};
use crate::owl_workloads::{FLOORS, ROOMS, houses};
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

/// Goals about the estate that follow, or that do not. Of the latter, half have a name or a literal that it lacks.
pub fn of_estate(size: usize, count: usize, follow: bool, rng: &mut Rng) -> String {
    let goal = |index: usize| {
        let h = rng.usize(..houses(size));
        let r = format!("{h}_{}_{}", rng.usize(..FLOORS), rng.usize(..ROOMS) | 1);
        let [house, room, meter, bill] =
            [format!("h{h}"), format!("r{r}"), format!("m{r}"), format!("bill{r}")].map(|x| iri(&x));
        match (follow, index % 4) {
            (true, 0) => format!("{bill} {TYPE} {}\n", iri("Fitting")),
            (true, 1) => format!("{room} {} {house}\n", iri("within")),
            (true, 2) => format!("{meter} {} {house}\n", iri("standsIn")),
            (true, _) => format!("{room} {} {bill}\n", iri("shelters")),
            (false, 0) => format!("{meter} {TYPE} {}\n", iri("Vented")),
            (false, 1) => format!("{house} {} {room}\n", iri("within")),
            (false, 2) => format!("{} {TYPE} {}\n", iri(&format!("stranger{index}")), iri("Site")),
            (false, _) => format!("{room} {} \"Nowhere {index}\"\n", iri("called")),
        }
    };
    (0..count).map(goal).collect()
}
