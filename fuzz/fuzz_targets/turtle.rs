//! The Turtle reader never panics, reads whatever oxttl reads, and reads it as the same graph, in pieces of any size.
#![no_main]

use libfuzzer_sys::fuzz_target;
use oxrdf::dataset::CanonicalizationAlgorithm;
use oxttl::{TurtleParser, TurtleSyntaxError};
use warrant_format::internal::prefixes::{Prefixes, Speller};
use warrant_format::internal::{ProblemData, ProblemReader};
use warrant_format::{DEFAULT_BASE, Diagnostic, Options, Source};

/// Canonical labels take time exponential in the number of alike blank nodes.
const MOST_BLANK_NODES: usize = 6;

fn second_opinion(text: &str) -> Result<oxrdf::Graph, TurtleSyntaxError> {
    TurtleParser::new().with_base_iri(DEFAULT_BASE).unwrap().for_slice(text).collect()
}

fn read(text: &str, piece_bytes: usize, is_lenient: bool) -> Result<ProblemData, Diagnostic> {
    let mut options = Options::default();
    options.lenient = is_lenient;
    let mut reader = ProblemReader::new(options, None)?;
    reader.set_piece_bytes(piece_bytes);
    reader.read([Source::text("fuzz.ttl", text)], None)
}

fn as_n_triples(problem: &ProblemData) -> String {
    let speller = Speller { terms: &problem.terms, prefixes: &Prefixes::default() };
    problem.premise.iter().map(|&triple| speller.triple(triple) + " .\n").collect()
}

fuzz_target!(|text: &str| {
    // The first line makes the text UTF-8 with LF line ends, whatever else it holds, as oxttl takes it to be.
    let text = &format!("##\n{text}");
    for is_lenient in [false, true] {
        let outcome = |piece_bytes: usize| read(text, piece_bytes, is_lenient).ok().map(|read| as_n_triples(&read));
        let whole = outcome(text.len() + 1);
        for piece_bytes in [1, 2 + text.len() % 61, text.len() / 2] {
            assert_eq!(outcome(piece_bytes), whole, "in pieces of {piece_bytes}");
        }
    }
    let (problem, mut theirs) = match (read(text, 1, false), second_opinion(text)) {
        (Ok(problem), Ok(theirs)) => (problem, theirs),
        (Err(error), theirs) => return assert!(theirs.is_err() || error.to_string().contains("limit"), "{error}"),
        // oxttl also applies RFC 3987 and BCP 47, which Turtle's grammar does not.
        (Ok(_), Err(_)) => return,
    };
    let mut ours = second_opinion(&as_n_triples(&problem)).unwrap();
    assert_eq!(ours.len(), theirs.len());
    if problem.terms.all().filter(|&term| problem.terms.is_blank(term)).count() <= MOST_BLANK_NODES {
        ours.canonicalize(CanonicalizationAlgorithm::Unstable);
        theirs.canonicalize(CanonicalizationAlgorithm::Unstable);
        assert!(ours == theirs, "ours:\n{ours}theirs:\n{theirs}");
    }
});
