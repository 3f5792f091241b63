//! Reading in pieces: neither their size nor the number of threads bears on the result.

use crate::random::for_cases;
use crate::support::{PREFIXES, options};
use crate::turtle::{as_n_triples, node, second_opinion};
use oxrdf::dataset::CanonicalizationAlgorithm;
use proptest::prelude::*;
use proptest::sample::select;
use std::cell::Cell;
use warrant_format::internal::{ProblemData, ProblemReader};
use warrant_format::{Options, Problem, Source};
use warrant_prover::{Limits, prove};

fn read(name: &str, text: &str, options: &Options, piece_bytes: usize) -> Result<Problem, String> {
    let mut reader = ProblemReader::new(options.clone(), None).unwrap();
    reader.set_piece_bytes(piece_bytes);
    reader.read([Source::text(name, text)], None).map(ProblemData::seal).map_err(|error| error.to_string())
}

/// All that a reading gives, down to the numbers of terms.
fn described(reading: &Result<Problem, String>) -> String {
    let Ok(problem) = reading else { return reading.as_ref().unwrap_err().clone() };
    let data = ProblemData::of(problem);
    let lines: Vec<_> = data.places.all().map(|(_, place)| place.line).collect();
    let (prefixes, warnings): (Vec<_>, _) = (data.prefixes.iter().collect(), problem.warnings());
    format!("{}{:?}\n{lines:?}\n{prefixes:?}\n{warnings:?}\n{}", as_n_triples(problem), data.premise, data.semantics)
}

/// Reads the text whole, and requires the same at every piece size.
fn read_every_way(name: &str, text: &str, mut options: Options) -> Result<Problem, String> {
    options.keeps_places = true;
    let whole = read(name, text, &options, 1 << 20);
    let expected = described(&whole);
    for size in 1..=text.len() {
        options.threads = if size % 32 == 1 { 3 } else { 1 };
        assert_eq!(described(&read(name, text, &options, size)), expected, "in pieces of {size}:\n{text}");
    }
    whole
}

fn statement() -> impl Strategy<Value = String> {
    let forms = [
        "$ :p @ .\n",
        "$\n:p\n@ # a line that ends in a dot.\n, 'late'\n@en\n.\n",
        "$ :p '''x .\n:not :a :triple .\n''' . [\n] :q @ .\n",
        "@base <sub/> .\n@prefix : <inner#>\n.\n$ :p <relative>, @ .\n",
    ];
    let fill = |(form, subject, object): (&str, String, String)| {
        form.replace(" @ ", &format!(" {object} ")).replace("\n@ ", &format!("\n{object} ")).replace('$', &subject)
    };
    (select(forms.to_vec()), node(true), node(false)).prop_map(fill)
}

const PREFIX: &str = "@prefix : <http://example.org/ns#> .\n";

#[test]
fn turtle_is_read_as_oxttl_reads_it_at_every_piece_size() {
    let valid = Cell::new(0);
    for_cases(
        150,
        (prop::collection::vec(statement(), 1..3), select(vec!["\n", "\r\n", "\r"])),
        |(statements, end)| {
            let text = PREFIX.to_owned() + &statements.concat();
            let ours = read_every_way("test.ttl", &text.replace('\n', end), Options::default()).ok();
            valid.update(|count| count + u32::from(ours.is_some()));
            assert_eq!(ours.map(|problem| second_opinion(&as_n_triples(&problem)).unwrap()), second_opinion(&text));
        },
    );
    assert!(valid.get() > 30, "{valid:?}");
}

#[test]
fn n_quads_are_read_as_oxttl_reads_them_at_every_piece_size() {
    let objects = select(vec!["<a:o>", "_:n", "\"é .\"@en", "\"1\"^^<a:T>", "<<( _:n <a:p> \"v\" )>>", "<a:o>\n"]);
    let line = (objects, select(vec!["", "", "<a:g>", "_:g"])).prop_map(|(o, g)| format!("_:s <a:p> {o} {g} .\n"));
    let valid = Cell::new(0);
    for_cases(100, prop::collection::vec(line, 1..5), |lines| {
        let text = lines.concat();
        let ours = read_every_way("test.nq", &text, Options::default()).ok();
        let quads = oxttl::NQuadsParser::new().for_slice(&text).map(|quad| quad.map(oxrdf::Triple::from));
        let mut theirs = quads.collect::<Result<oxrdf::Graph, _>>().ok();
        theirs.iter_mut().for_each(|graph| graph.canonicalize(CanonicalizationAlgorithm::Unstable));
        valid.update(|count| count + u32::from(ours.is_some()));
        assert_eq!(ours.map(|problem| second_opinion(&as_n_triples(&problem)).unwrap()), theirs, "{text}");
    });
    assert!(valid.get() > 30, "{valid:?}");
}

#[test]
fn damage_gives_the_same_error_or_the_same_skips_at_every_piece_size() {
    let damage = select(vec!["", "\"", "'''", "[", "]", "<", " <a b> ", "\\", ".", "\n", " x "]);
    let forms = (select(vec!["test.ttl", "test.trig", "test.nt"]), any::<bool>());
    let skipping = Cell::new(0);
    let case = (prop::collection::vec(statement(), 2), damage, any::<prop::sample::Index>(), forms);
    for_cases(200, case, |(statements, damage, place, (name, is_lenient))| {
        let mut text = match name {
            "test.trig" => format!(":g {{\n{}}}\n{}", statements[0], statements[1]),
            _ => statements.concat(),
        };
        text.insert_str(text.floor_char_boundary(place.index(text.len())), damage);
        let mut options = Options::default();
        options.lenient = is_lenient;
        let reading = read_every_way(name, &format!("{PREFIX}:first :p :o .\n{text}"), options);
        skipping.update(|count| count + u32::from(described(&reading).contains("skipped")));
    });
    assert!(skipping.get() > 15, "{skipping:?}");
}

#[test]
fn a_syntax_or_a_graph_may_show_only_late() {
    let triples = "<a:s> <a:p> <a:1> .\n<a:s> <a:p> <a:2> .\n";
    let count = |end: &str, graph: Option<&str>| {
        let mut options = Options::default();
        options.graph = graph.map(str::to_owned);
        read_every_way("standard input", &format!("{triples}{end}"), options).map(|problem| problem.premise().len())
    };
    assert_eq!(count("<a:s> <a:p> <a:3> <a:g> .\n", None), Ok(3));
    assert_eq!(count("<a:s> <a:p> <a:3> <a:g> .\n", Some("a:g")), Ok(1));
    assert_eq!(count("<a:g> {\n<a:s> <a:p> 3, 4, 5 .\n}\n", Some("a:g")), Ok(3));
    assert_eq!(count("<a:g> {\n<a:s> <a:p> 3, 4, 5 .\n}\n", Some("default")), Ok(2));
    assert_eq!(count("<a:s> <a:p> 3,\n4 .\n", None), Ok(4));
    assert!(count("<a:s> <a:p> 3 .\n<a:s> <a:p> <a:3> <a:g> .\n", None).unwrap_err().contains(":4:19: expected `.`"));
    assert!(
        count("<a:s> <a:p> <a:3> <a:g> .\n<a:s> <a:p> 3 .\n", None).unwrap_err().contains(":4:13: expected an obj")
    );
}

#[test]
fn one_stray_line_does_not_make_a_lenient_reading_skip_the_good_ones() {
    let mut options = Options::default();
    options.lenient = true;
    let (triples, quads) = ("<a:s> <a:p> <a:o> .\n".repeat(40), "<a:s> <a:p> <a:o> <a:g> .\n".repeat(40));
    for (stray, good) in
        [("<a:s> <a:p> <relative> .\n", quads), ("<a:s> <a:p> <a:o> <a:g> .\n", "[] a [] .\n".repeat(40))]
    {
        let problem = read("standard input", &format!("{stray}{triples}{good}"), &options, 100).unwrap();
        assert!(problem.premise().len() >= 80, "{stray}");
    }
}

#[test]
fn an_error_far_into_a_file_keeps_its_line_and_its_excerpt() {
    let lines = "<a:s> <a:p> <a:o> .\n".repeat(150_000);
    let mut options = Options::default();
    options.threads = 2;
    for (bad, expected) in [
        (&b"<a:s> <a:p> <a b> .\n"[..], "dump.nt:150001:15: an IRI cannot hold a space"),
        (b"<a:s> <a:p> \"\xE9\" .\n", "dump.nt:150001:14: byte 0xE9 is not UTF-8"),
    ] {
        let source = Source::text("dump.nt", [lines.as_bytes(), bad, lines.as_bytes()].concat());
        let error = Problem::read([source], None, &options).unwrap_err().to_string();
        assert!(error.starts_with(expected) && error.contains("150001 | <a:s> <a:p> "), "{error}");
    }
}

#[test]
fn tying_a_proof_keeps_only_what_could_be_its_premise() {
    let wanted = "_:x :p :used . :a :p <<( _:x :q 1 )>> .\n";
    let others: String = (0..500).map(|n| format!(":s{n} :p :o{n} . [] :p :o{n} . :used :p :a .\n")).collect();
    let source = |text: &str| Source::text("test.ttl", format!("{PREFIXES}{text}"));
    let claimed = ProblemData::read([source(wanted)], None, &options("rdfs")).unwrap();
    let mut reader = ProblemReader::new(options("rdfs"), Some(claimed.terms.clone())).unwrap();
    reader.set_piece_bytes(200);
    reader.look_only_for(&claimed.premise);
    let whole = || source(&format!("{others}{}", wanted.replace("_:x", "_:renamed")));
    let kept = reader.read([whole()], None).unwrap();
    assert_eq!((kept.premise.len(), kept.terms.count()), (2, claimed.terms.count() + 2));

    let answer =
        prove(Problem::read([source(wanted)], Some(source(wanted)), &options("rdfs")).unwrap(), &Limits::default());
    let answer = answer.unwrap();
    let claim = warrant_checker::check(answer.certificate()).unwrap();
    assert!(claim.is_about([whole()], None, &Options::default()).is_ok());
    assert!(claim.is_about([source(&format!("{others}_:x :p :used ."))], None, &Options::default()).is_err());
}

#[test]
fn a_graph_of_trig_may_span_any_number_of_pieces() {
    let text = "<a:s> <a:p> 0 .\n<a:g> {\n<a:s> <a:p> 1 .\n[] <a:p>\n2\n}\n<a:s> <a:p> 3 .\n[] {\n<a:s> <a:p> 4 .\n}\n\
                GRAPH <a:g>\n{ <a:s> <a:p> 5 .\n}\n";
    for name in ["test.trig", "standard input"] {
        for (graph, expected) in [(None, "012345"), (Some("a:g"), "125"), (Some("default"), "03")] {
            let mut options = Options::default();
            options.graph = graph.map(str::to_owned);
            let triples = as_n_triples(&read_every_way(name, text, options).unwrap());
            assert_eq!(triples.split('"').skip(1).step_by(2).collect::<String>(), expected, "{name} {graph:?}");
        }
    }
}

#[test]
fn a_stop_flag_ends_the_reading() {
    let mut options = Options::default();
    options.stop = Some(std::sync::Arc::new(true.into()));
    assert_eq!(read("a.nt", "<a:s> <a:p> <a:o> .", &options, 9).unwrap_err(), "a.nt: the reading was stopped");
}
