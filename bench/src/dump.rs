//! More colleges for the campus workload, as public dumps come: N-Triples with full IRIs, and about 0.3 distinct terms
//! a triple. They share no individual with the workload, and no president tutors, so both of its verdicts stand.

use crate::generate::{COLLEGE_TRIPLES, PUPILS, TUTORS, TYPE, colleges, iri};
use anyhow::Result;
use fastrand::Rng;
use std::io::Write;

/// Colleges are copies of a few patterns, so that writing them takes far less time than reading them.
const PATTERNS: usize = 32;

/// Stands for the college's number in a pattern.
const NUMBER: char = '\0';

/// How many triples `print` writes when asked for this many.
pub fn exact_size(triples: usize) -> usize {
    colleges(triples) * COLLEGE_TRIPLES
}

/// With `named_graphs` it is N-Quads, with a graph for each college.
pub fn print(triples: usize, seed: u64, named_graphs: bool) -> Result<()> {
    let mut rng = Rng::with_seed(seed);
    let patterns: Vec<String> = (0..PATTERNS).map(|_| pattern(&mut rng, named_graphs)).collect();
    let pieces: Vec<Vec<&str>> = patterns.iter().map(|pattern| pattern.split(NUMBER).collect()).collect();
    let mut out = std::io::stdout().lock();
    for college in 0..colleges(triples) {
        out.write_all(pieces[college % PATTERNS].join(&college.to_string()).as_bytes())?;
    }
    Ok(out.flush()?)
}

fn pattern(rng: &mut Rng, named_graphs: bool) -> String {
    let college = iri(&format!("college{NUMBER}"));
    let own = |kind: &str, index: usize| iri(&format!("{kind}{NUMBER}_{index}"));
    let graph = if named_graphs { format!(" {}", iri(&format!("graph{NUMBER}"))) } else { String::new() };
    let mut text = String::new();
    let mut state =
        |subject: &str, predicate: &str, object: &str| text += &format!("{subject} {predicate} {object}{graph} .\n");
    for index in 0..TUTORS {
        let (tutor, seminar) = (own("t_", index), own("s_", index));
        state(&tutor, TYPE, &iri("Fellow"));
        state(&tutor, &iri(if index == 0 { "presides" } else { "employedAt" }), &college);
        state(&tutor, &iri("called"), &format!("\"Tutor {index} at {NUMBER}\""));
        state(&tutor, &iri("leads"), &seminar);
        state(&seminar, &iri("room"), &format!("\"{}\"^^<http://www.w3.org/2001/XMLSchema#integer>", rng.u32(..40)));
    }
    for index in 0..PUPILS {
        let (pupil, tutor) = (own("p_", index), rng.usize(1..TUTORS));
        state(&pupil, TYPE, &iri(if rng.bool() { "Fresher" } else { "Finalist" }));
        state(&pupil, &iri("belongsTo"), &college);
        state(&pupil, &iri("called"), &format!("\"Pupil {index} at {NUMBER}\""));
        state(&pupil, &iri("tutoredBy"), &own("t_", tutor));
        // Pupils keep away from their own tutor's seminar, so the dump holds no easier match for the goal.
        for offsets in [1..6, 6..11, 11..TUTORS] {
            state(&pupil, &iri("attends"), &own("s_", (tutor + rng.usize(offsets)) % TUTORS));
        }
    }
    text
}
