//! Files as they are published: valid but unusual, partly broken, or not RDF at all.

use crate::turtle::as_n_triples;
use warrant_format::internal::ProblemData;
use warrant_format::{Diagnostic, Options, Problem, Source};

const RDF: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";

/// `<a:s> <a:p> 1 .` and a line feed, as each compressor writes it.
const COMPRESSED: [(&str, &str); 4] = [
    ("gz", "1f8b0800000000000003b349b42ab653b049b42ab0533054d0e30200ddbf14e110000000"),
    (
        "bz2",
        "425a68393141592653591fa04e89000004d980001040012015200048002000212801a1003089c28d\
         1ef9211e2ee48a70a1203f409d12",
    ),
    (
        "xz",
        "fd377a585a000004e6d6b446020021010c0000008f98419c01000f3c613a733e203c613a703e2031\
         202e0a00db83495eca791e4d00012810e50b6c601fb6f37d010000000004595a",
    ),
    ("zst", "28b52ffd04588100003c613a733e203c613a703e2031202e0a9e4bb676"),
];

fn options(lenient: bool) -> Options {
    let mut options = Options::default();
    (options.lenient, options.keeps_places) = (lenient, true);
    options
}

fn read(name: &str, content: impl Into<Vec<u8>>, options: &Options) -> Result<Problem, Diagnostic> {
    Problem::read([Source::text(name, content)], None, options)
}

fn triples(name: &str, text: &str) -> String {
    as_n_triples(&read(name, text, &options(false)).unwrap())
}

fn refusal(name: &str, text: &str) -> String {
    read(name, text, &options(false)).unwrap_err().to_string()
}

fn lines(problem: &Problem) -> Vec<usize> {
    ProblemData::of(problem).places.all().filter_map(|(_, place)| place.line).collect()
}

fn xml(attributes: &str, content: &str) -> String {
    format!("<rdf:RDF xmlns:rdf='{RDF}' xmlns:e='a:' {attributes}>\n{content}</rdf:RDF>")
}

#[test]
fn compressed_streams_are_read_to_the_end() {
    for (extension, hex) in COMPRESSED {
        let byte = |index: usize| u8::from_str_radix(&hex[index..index + 2], 16).unwrap();
        let stream: Vec<u8> = (0..hex.len()).step_by(2).map(byte).collect();
        let name = format!("a.ttl.{extension}");
        let counts = |parts: &[&[u8]]| {
            read(&name, parts.concat(), &options(false)).map(|problem| (lines(&problem), problem.warnings().len()))
        };
        assert_eq!(counts(&[&stream, &stream, &[0; 9]]), Ok((vec![1, 2], 0)), "{name}");
        assert_eq!(counts(&[&stream, b"junk"]), Ok((vec![1], 1)), "{name}");
        assert!(counts(&[&stream, &stream[..stream.len() - 3]]).is_err(), "{name}");
        let goal = Source::text(&name, [&stream[..], b"junk"].concat());
        assert!(Problem::read([], Some(goal), &options(true)).is_err(), "{name}");
    }
}

#[test]
fn an_undefined_key_is_dropped_with_all_that_it_holds() {
    let hidden = r#"{"@id": "a:x", "@type": "a:T", "a:q": [1], "@context": "a:remote"}"#;
    for json in [
        format!(r#"{{"u,": {hidden}, "v": [], "@id": "a:s", "w": null, "a:p": "o", "x": {{"@id": 5}}}}"#),
        format!(r#"{{"u": {hidden}, "@graph": [{{"@id": "a:s", "a:p": {{"@value": "o", "u": 1}}}}]}}"#),
        format!(r#"{{"@context": [{{"@vocab": "a:"}}, null], "@id": "a:s", "a:p": "o", "p": {hidden}}}"#),
        r#"{"@context": {"n": "@nest", "p": "a:p"}, "@id": "a:s", "n": {"p": "o", "u": {"a:q": 1}}}"#.to_owned(),
        r#"{"@context": {"p": {"@id": "a:p", "@container": "@index"}}, "@id": "a:s", "p": {"i": "o"}, "u": 1}"#
            .to_owned(),
    ] {
        let problem = read("a.jsonld", &*json, &options(false)).unwrap();
        assert_eq!(as_n_triples(&problem), "<a:s> <a:p> \"o\" .\n", "{json}");
        assert!(matches!(problem.warnings(), [only] if only.message().contains("no context defines")), "{json}");
    }
}

#[test]
fn a_key_is_defined_just_where_its_context_reaches() {
    let json = r#"{"@context": {"T": {"@id": "a:T", "@context": {"t": "a:t"}}, "p": {"@id": "a:p", "@context": {"q": "a:q"}}},
        "@id": "a:s", "@type": "T", "t": "kept", "q": "lost", "p": {"@id": "a:o", "t": "lost", "q": "kept"}}"#;
    let read = triples("a.jsonld", json);
    assert_eq!((read.matches("kept").count(), read.matches("lost").count()), (2, 0), "{read}");
}

#[test]
fn remote_contexts_come_from_local_copies() {
    let mut options = options(false);
    let json = r#"{"@context": "http://c.invalid", "@id": "a:s", "p": "o", "u": 1}"#;
    for (url, context) in [
        ("http://c.invalid/", r#"{"@context": ["inner"]}"#),
        ("http://c.invalid/inner", r#"{"@context": {"@import": "http://c.invalid/terms"}}"#),
        ("http://c.invalid/terms", r#"{"@context": {"p": "a:p"}}"#),
    ] {
        let error = read("a.jsonld", json, &options).unwrap_err();
        assert!(error.message().contains(&format!("--context {}=FILE", url.trim_end_matches('/'))), "{error}");
        options.contexts.push((url.to_owned(), Source::text("c.jsonld", context)));
    }
    assert_eq!(as_n_triples(&read("a.jsonld", json, &options).unwrap()), "<a:s> <a:p> \"o\" .\n");
    options.contexts[1].1 = Source::text("c.jsonld", r#"{"@context": "inner"}"#);
    assert!(read("a.jsonld", json, &options).unwrap_err().message().contains("limit"));
}

#[test]
fn rdf_xml_is_read_in_its_rarer_forms() {
    let nested = "<rdf:Description xml:base='b/' rdf:about='s'><e:p xml:base='../c/' rdf:resource='o'/>\
                  <e:p xml:base='' rdf:resource='//i/x/../y'/></rdf:Description>";
    assert_eq!(
        triples("a.rdf", &xml("xml:base='http://h/a/'", nested)),
        "<http://h/a/b/s> <a:p> <http://h/a/c/o> .\n<http://h/a/b/s> <a:p> <http://i/y> .\n"
    );
    let untagged = "<rdf:Description rdf:about='a:s' xml:lang='' e:p='1'><e:p>2</e:p></rdf:Description>";
    assert_eq!(triples("a.rdf", &xml("xml:lang='nb'", untagged)), "<a:s> <a:p> \"1\" .\n<a:s> <a:p> \"2\" .\n");
    let qualified = "<e:T rdf:ID='s' rdf:type='a:U'><e:p rdf:resource='a:o'/><e:p rdf:parseType='Literal'><b/></e:p></e:T>\
                     <e:T rdf:about='a:t'/>";
    assert_eq!(triples("a.rdf", &xml("", &qualified.replace("rdf:", ""))), triples("a.rdf", &xml("", qualified)));
    assert!(refusal("a.rdf", &xml("", "<e:T about='a:s' rdf:about='a:t'/>")).contains("both"));
    assert!(refusal("a.rdf", &xml("", "<e:T e:p='&#57000;'/>")).contains("not a character"));
    assert!(triples("a.rdf", &xml("", "<e:T e:p='&#xfffd;'/>")).contains("<a:p>"));
    let premise = Source::text("a.rdf", xml("", "<e:T/>"));
    assert!(Problem::read([premise], Some(Source::inline("-e", "[] a e:T")), &options(false)).is_ok());
}

#[test]
fn trig_is_turtle_in_graphs() {
    let head = "VERSION '1.2'\nBASE <http://h/d>\nPREFIX : <a:>\n";
    let statement = "<//i/x/../y> :p [ :q 1 ], 2";
    let turtle = read("a.ttl", format!("{head}{statement} ."), &options(false)).unwrap();
    for opening in ["{", ":g {", "graph <g>{", "_:g {", "[ ] {", "GRAPH [] {", "{ } :{"] {
        let trig = read("a.trig", format!("{head}{opening} {statement} }}"), &options(false)).unwrap();
        assert_eq!((lines(&trig), trig.semantics()), (lines(&turtle), turtle.semantics()), "{opening}");
        assert!(as_n_triples(&trig).contains("<http://i/y>"));
    }
    for bad in ["{ :s :p :o", "{ { :s :p :o } }", "{ PREFIX x: <a:> }", "GRAPH { }", "{ :s :p :o } .", ":s :p :o }"] {
        refusal("a.trig", &format!("{head}{bad}"));
    }
}

#[test]
fn a_lenient_reading_skips_counts_and_keeps_its_places() {
    let quads = "<a:s> <a:p> \"1\" <a:g> .\n<a:s> <a:p> \"x <a:g> .\n<a:s> <a:p>\n<a:s> <a:p> \"2\" <a:g> .\n";
    let turtle = "@prefix : <a:> . :s :p 1,\n<a b>, 2 .\n:t :p 3 ;\n u:q '''\n. :x :y :z .\n''' .\n:s :p 4 .";
    let elements = "<e:T rdf:about='a:s'><e:p rdf:resource='a:b c'/>\n<e:p xml:lang='n_b'>x</e:p>\n<e:p>y</e:p></e:T>";
    let json =
        "{\"@id\": \"a:s\", \"a:p\": [\"a:b c\",\n{\"@id\": \"a:b c\"}, {\"@value\": \"x\", \"@language\": \"n b\"}]}";
    for (name, text, kept) in [
        ("a.nq", quads, &[1, 4][..]),
        ("standard input", quads, &[1, 4]),
        ("a.nt", &quads.replace(" <a:g>", ""), &[1, 4]),
        ("a.ttl", turtle, &[1, 2, 7]),
        ("a.trig", "<a:g> { <a:s> <a:p> 1 ;\n<a:p> <a|b> ; <a:p> 2 .\n<a:s> oops 3 }", &[1, 2]),
        ("a.rdf", &xml("", elements), &[2, 4]),
        ("a.jsonld", json, &[]),
    ] {
        let problem = read(name, text, &options(true)).unwrap();
        let warning = &problem.warnings()[0];
        assert_eq!(lines(&problem), kept, "{name}");
        assert!(warning.message().starts_with("skipped 2 ") && warning.position().unwrap().0 == 2, "{warning}");
        assert!(Problem::read([], Some(Source::text(name, text)), &options(true)).is_err(), "{name} as a goal");
    }
}

#[test]
fn a_lenient_reading_does_not_guess() {
    for rest in [
        ":s :p 'open\n:x :y :z .\n' .",
        ":s :p [ :q oops .\n:x :y :z .",
        ":s :p :o\n@prefix : <b:> .\n:x :y :z .",
        ":s :p :o\nBASE <b:>\n<x> :y :z .",
        "@prefix : <b c> .\n:x :y :z .",
    ] {
        assert!(read("a.ttl", format!("@prefix : <a:> . :a :b :c .\n{rest}"), &options(true)).is_err(), "{rest}");
    }
    assert!(read("a.nt", "no\ntriples\n", &options(true)).is_err());
    let mut under_1_1 = options(true);
    under_1_1.spec = "1.1".parse().ok();
    assert!(read("a.nt", "<a:s> <a:p> 1 .\n<a:s> <a:p> ''@nb--ltr .", &under_1_1).is_err());
}

#[test]
fn a_wrong_file_is_named_whatever_its_extension() {
    for (text, what) in [
        ("<!-- saved -->\n<HTML><body>404</body></HTML>", "HTML"),
        ("<?xml version='1.0'?><!DOCTYPE html PUBLIC 'x' 'y'><html xmlns='a:'/>", "HTML"),
        (
            "<!DOCTYPE Ontology [<!ENTITY a 'b'>]><Ontology xmlns='http://www.w3.org/2002/07/owl#' ontologyIRI='a:o'/>",
            "OWL/XML",
        ),
        ("# boats\nOntology (<a:o>)", "functional"),
        ("Ontology: <a:o>\nClass: Boat", "Manchester"),
        ("format-version: 1.4\n\n[Term]\nid: B:1", "OBO"),
    ] {
        for name in ["a.ttl", "a.owl", "a.jsonld", "a.nq"] {
            let error = read(name, text, &options(true)).unwrap_err();
            assert!(error.message().contains(what) && error.hint().is_some(), "{error}");
        }
    }
    assert!(read("a.ttl", "<html> <p> <o> .", &options(false)).is_ok());
}

#[test]
fn an_error_is_placed_and_its_advice_keeps_the_data() {
    for (name, text, expected) in [
        ("a.nq", "<a:oar> <a:p> <a:o> .\n<oar> <a:p> <a:o> .", "a.nq:2:1:"),
        ("a.jsonld", "{\"a:p\": 1,\n\"a:p\": 2}", "a.jsonld:2:8: the key `a:p` occurs twice"),
        ("a.ttl", "@prefix : <a:> . :s :p :Oslo–Bergen .", "full IRI"),
        ("a.ttl", "@prefix : <a:> . :L’Aquila :p :o .", "full IRI"),
        ("a.ttl", r"<a:s> <a:p> '\uD83D\uDEA3' .", r"\U0001F6A3"),
        ("a.ttl", "<a:s> <a:p> \"1–2\n\" .", "several lines"),
    ] {
        let error = refusal(name, text);
        assert!(error.contains(expected), "{error}");
    }
}

#[test]
fn a_json_ld_literal_has_a_line_only_where_that_is_certain() {
    let text = r#"{"@context": {"@vocab": "a:"}, "@id": "a:s",
        "once": "high\u0020tide",
        "twice": "low",
        "again": "low",
        "number": 12}"#;
    let problem = read("p.jsonld", text, &options(false)).unwrap();
    let data = ProblemData::of(&problem);
    let mut lines: Vec<_> =
        data.places.all().map(|(triple, place)| (data.speller().term(triple[1]), place.line)).collect();
    lines.sort();
    let expected = [("<a:again>", None), ("<a:number>", Some(5)), ("<a:once>", Some(2)), ("<a:twice>", None)];
    assert_eq!(lines, expected.map(|(key, line)| (key.to_owned(), line)));
}
