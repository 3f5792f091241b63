//! Files that break a rule: what is read of them, what is said, and what advice is given.

use crate::turtle::as_n_triples;
use warrant_format::internal::{ProblemData, offer_lenient};
use warrant_format::{Diagnostic, Options, Problem, Source};
use warrant_prover::{Limits, prove};

const RDF: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";

fn read(name: &str, content: impl Into<Vec<u8>>, is_lenient: bool) -> Result<Problem, Diagnostic> {
    let mut options = Options::default();
    options.lenient = is_lenient;
    offer_lenient(&mut options, "--lenient");
    Problem::read([Source::text(name, content)], None, &options)
}

fn refusal(name: &str, content: impl Into<Vec<u8>>) -> String {
    read(name, content, false).unwrap_err().to_string()
}

fn warnings(problem: &Problem) -> String {
    problem.warnings().iter().map(|warning| format!("{warning}\n")).collect()
}

fn xml(content: &str) -> String {
    format!("<rdf:RDF xmlns:rdf='{RDF}' xmlns:e='a:'>\n{content}</rdf:RDF>")
}

#[test]
fn a_dataset_never_lends_its_default_graph() {
    let pick = |name: &str, text: &str| {
        let mut options = Options::default();
        (options.graph, options.lenient) = (Some("a:g".to_owned()), true);
        let other = Source::text("other.nq", "<a:x> <a:p> <a:y> <a:g> .");
        Problem::read([Source::text(name, text), other], None, &options).map(|problem| problem.premise().len())
    };
    for (name, text) in [
        ("a.trig", "<a:s> <a:p> 1 . GRAPH <a:g> { }"),
        ("a.trig", "<a:s> <a:p> 1 . <a:g> { <a:s> <a:p> <b c> }"),
        ("a.nq", "<a:s> <a:p> <a:o> .\n"),
        ("-", "<a:s> <a:p> 1 . <a:h> { }"),
        ("-", "<a:s> <a:p> <a:o> .\n<a:s> <a:p> <b c> <a:g> .\n"),
        ("a.jsonld", r#"{"@id": "a:g", "a:p": 1, "@graph": []}"#),
        ("a.jsonld", r#"{"@id": "a:g", "a:p": 1, "@nest": {"@graph": []}}"#),
        ("a.jsonld", r#"{"@context": {"in": "@graph"}, "in": [{"@id": "a:s", "a:p": 1}, {"@id": "a:g", "in": []}]}"#),
    ] {
        assert!(pick(name, text).unwrap_err().message().contains("empty or missing"), "{text}");
    }
    for (name, text) in
        [("a.ttl", "<a:s> <a:p> 1 ."), ("-", "<a:s> <a:p> <a:o> ."), ("a.jsonld", r#"{"@graph": {"a:p": 1}}"#)]
    {
        assert_eq!(pick(name, text), Ok(2), "{text}");
    }
    let braces = "<a:x> <a:p> <a:y> .\n<a:g> { <a:s> <a:p> <a:1> .\n<a:s> <a:p> <a:2> .\n}\n";
    assert!(read("a.nq", braces, true).is_err(), "a graph's lines are not skipped into the default graph");
}

#[test]
fn n_triples_that_is_turtle_is_read_with_one_warning() {
    let good = "VERSION \"1.2\"\n<a:s> <a:p> \"v\"@nb . # note\r\n_:b <a:p> <<( _:b <a:p> \"1\"^^<a:T> )>>.\n";
    assert_eq!(warnings(&read("a.nt", good, false).unwrap()), "");
    for odd in [
        "<s> <a:p> <a:o> .",
        "<a:s> <a:p> \"1\"^^<T> .",
        "<a:s> a <a:o> .",
        "<a:s> <a:p> 'v', 2 .",
        "<a:s> <a:p>\n<a:o> .",
        "<a:s> <a:p> <a:o> . <a:s> <a:p> <a:q> .",
        "@prefix : <a:> .",
        "version \"1.2\"",
        "<a:s> <a:p> <a:o> {| <a:q> <a:r> |} .",
    ] {
        let problem = read("a.nt", format!("{good}{odd}\n{odd}\n"), false).unwrap();
        let is_expected = |warning: &Diagnostic| warning.to_string().starts_with("a.nt:4:1: this is not N-Triples");
        assert!(matches!(problem.warnings(), [only] if is_expected(only)), "{odd}: {}", warnings(&problem));
    }
    for literal in [format!("\"v\"^^<{RDF}langString>"), "\"v\"@en-muchtoolong".to_owned()] {
        assert!(warnings(&read("a.nt", format!("<a:s> <a:p> {literal} ."), false).unwrap()).contains("language tag"));
    }
}

#[test]
fn rdf_xml_that_breaks_the_grammar_is_read_with_a_warning() {
    for (content, expected) in [
        ("<e:T rdf:ID='a'/><e:T><e:p rdf:ID='a'>v</e:p></e:T>", "used before"),
        ("<e:T rdf:resource='a:s'/>", "`rdf:resource` does not belong on a node element"),
        ("<e:T><e:p rdf:about='a:o'/></e:T>", "`rdf:about` does not belong on a property element"),
        (&format!("<e:T xmlns:r='{RDF}' rdf:about='a:s' r:about='a:t'/>"), "`rdf:about` and `r:about`"),
        ("<e:T rdf:bagID='b'/>", "`rdf:bagID` does not belong"),
        ("<e:T><e:p rdf:parseType='Resource' e:q='v'/></e:T>", "`rdf:parseType` and `e:q`"),
        ("<e:T><e:p rdf:parseType='Resource'><e:q rdf:datatype='a:D' rdf:nodeID='n'/></e:p></e:T>", "`rdf:nodeID`"),
        ("<e:T><e:p rdf:datatype='a:D'><e:T/></e:p></e:T>", "cannot hold an element"),
        ("<e:T><e:p rdf:parseType='literal'>v</e:p></e:T>", "not a known `rdf:parseType`"),
        ("<e:T><e:p rdf:parseType='Triple'><e:T/></e:p></e:T>", "rdf:version"),
    ] {
        let said = warnings(&read("a.rdf", xml(content), false).unwrap());
        assert!(said.starts_with("a.rdf:2:") && said.contains(expected), "{content}: {said}");
    }
    let valid = "<e:T rdf:ID='a' xml:lang='nb' e:q='v'><e:p rdf:parseType='Literal'><b rdf:about='' rdf:resource=''/></e:p>\
                 <e:p rdf:parseType='Collection'><e:T rdf:about='a:o'/></e:p></e:T><e:T xml:base='http://h/' rdf:ID='a'/>";
    assert_eq!(warnings(&read("a.rdf", xml(valid), false).unwrap()), "");
}

#[test]
fn a_property_with_only_a_type_has_a_typed_blank_node() {
    let problem = read("a.rdf", xml("<rdf:Description rdf:about='a:s'><e:p rdf:type='a:T'/></rdf:Description>"), false);
    assert_eq!(as_n_triples(&problem.unwrap()), format!("_:p1-1 <{RDF}type> <a:T> .\n<a:s> <a:p> _:p1-1 .\n"));
}

#[test]
fn a_lenient_reading_takes_labels_and_ids_that_are_no_xml_names() {
    let content = xml("<e:T rdf:nodeID='_:n'><e:p rdf:nodeID='_:n'/><e:p rdf:nodeID='n'/></e:T>\n<e:T rdf:ID='7a'/>");
    let problem = read("a.rdf", &*content, true).unwrap();
    let triples = as_n_triples(&problem);
    assert!(
        triples.contains("_:p1-1 <a:p> _:p1-1 .\n_:p1-1 <a:p> _:p1-2 .\n") && triples.contains("#7a> "),
        "{triples}"
    );
    assert_eq!(problem.warnings().iter().map(|warning| warning.position().unwrap().0).collect::<Vec<_>>(), [2, 3]);
    assert!(refusal("a.rdf", content).contains("--lenient"));
}

#[test]
fn a_lenient_reading_drops_a_repeated_key_unless_others_depend_on_it() {
    for (members, kept) in [
        (r#""a:q": 1, "a:q": 2, "a:q": 1"#, 1),
        (r#""a:q": 1, "a:q": 1, "@id": "a:s""#, 2),
        (r#""@type": "a:T", "@type": "a:U""#, 1),
        (r#""@context": {"q": "a:q", "q": "a:q"}, "q": 1"#, 2),
        (r#""@context": {"q": {"@id": "a:q", "@container": "@language"}}, "q": {"nb": "a", "nb": "b", "nn": "c"}"#, 2),
    ] {
        let json = format!(r#"{{{members}, "@id": "a:s", "a:p": "o"}}"#);
        let problem = read("a.jsonld", &*json, true).unwrap();
        assert!(problem.premise().len() == kept && warnings(&problem).contains("occurs twice"), "{json}");
        assert!(refusal("a.jsonld", json).contains("--lenient"));
    }
    for members in [
        r#""@id": "a:s", "@id": "a:t""#,
        r#""@context": {"q": "a:q", "q": "a:r"}"#,
        r#""@context": {"lang": "@language"}, "a:q": {"@value": "v", "lang": "nb", "lang": "nn"}"#,
        r#""a:q": {"@value": "1", "@type": "a:T", "@type": "a:U"}"#,
    ] {
        let json = format!(r#"{{{members}, "a:p": "o"}}"#);
        assert!(read("a.jsonld", &*json, true).unwrap_err().message().contains("occurs twice"), "{json}");
        assert!(!refusal("a.jsonld", json).contains("--lenient"));
    }
}

#[test]
fn json_ld_that_would_be_misread_is_refused() {
    let term = |definition: &str, value: &str| {
        format!(r#""@context": {{"@language": "nb", "p": {{"@id": "a:p", {definition}}}}}, "p": {value}"#)
    };
    let aliases: String = (0..9).map(|n| format!(r#""k{n}": "k{}", "#, n + 1)).collect();
    for members in [
        term(r#""@container": "@id""#, r#"[{"a:k": {"a:q": 1}}]"#),
        term(r#""@container": ["@graph", "@index"]"#, r#"{"i": [{"@id": "a:g", "@graph": {"a:q": 1}}]}"#),
        term(r#""@container": "@list""#, r#"{"@set": [1]}"#),
        term(r#""@container": "@list", "@type": "@json""#, "[1]"),
        term(r#""@type": "@none""#, r#""v""#),
        r#""@context": {"T": {"@id": "a:T", "@context": {"p": "a:p"}}}, "@type": "T", "@nest": {"p": 1}"#.to_owned(),
        r#""@index": "i", "@graph": {"a:p": 1}"#.to_owned(),
        r#""a:p": [-500000000000000000000]"#.to_owned(),
        format!(r#""@context": {{{aliases}"k9": "@graph"}}, "k0": []"#),
    ] {
        let error = read("a.jsonld", format!("{{{members}}}"), true).unwrap_err();
        assert!(
            error.message().starts_with("Warrant cannot read") || error.message().contains("limit of 8"),
            "{error}"
        );
    }
    assert!(warnings(&read("a.jsonld", r#"{"a:p": 1e21, "@Type": "a:T"}"#, false).unwrap()).contains("`@Type`"));
}

#[test]
fn a_lenient_reading_keeps_nothing_whose_meaning_a_skip_would_change() {
    for directive in ["\u{FEFF}@prefix : <b:> .", "\u{A0}PREFIX : <b:>", "PRFIX : <b:>", "x@base <b:> ."] {
        let text = format!("@prefix : <a:> .\n:s :p :o .\n{directive}\n:t :p :o .\n:u :p :o .");
        assert!(read("a.ttl", text, true).is_err(), "{directive}");
    }
    for opening in ["GRAPH <a:my graph> {", "g:x{", "<a:s> <a:p> bad . <a:g> {"] {
        let text = format!("<a:s> <a:p> <a:o> .\n{opening}\n<a:s> <a:p> <a:x> .\n}}\n");
        assert!(read("a.nq", text, true).is_err(), "{opening}");
    }
    for (name, line) in [
        ("a.nq", "<a:s> <a:p> \"Hi\". he said\" <a:g> ."),
        ("a.nq", "<a:s> <a:p> <a:x> . <a:g> ."),
        ("a.nq", "<a:s> <a:p> \"{ open <a:g> ."),
        ("a.nt", "<a:s> <a:p> 1. 5 ."),
        ("a.ttl", "PREFIX : <a:> :s :p :St. Louis ."),
    ] {
        let problem = read(name, format!("<a:s> <a:p> <a:o> .\n{line}\n"), true).unwrap();
        assert_eq!(as_n_triples(&problem), "<a:s> <a:p> <a:o> .\n", "{line}");
    }
}

#[test]
fn json_ld_resolves_references_as_turtle_does() {
    let json = r#"{"@context": {"@base": "//h/a/../b/", "p": {"@id": "a:p", "@type": "@id"}},
        "@id": "s", "@type": "\/\/i/./T", "p": ["//i/x/../y?../z", "http://i/x/../y"]}"#;
    let turtle = "BASE <//h/a/../b/> <s> a <//i/./T> ; <a:p> <//i/x/../y?../z>, <http://i/x/../y> .";
    let triples = |name: &str, text: &str| as_n_triples(&read(name, text, false).unwrap());
    assert_eq!(triples("a.jsonld", json), triples("a.ttl", turtle));
}

#[test]
fn lenient_is_named_only_where_it_helps() {
    for (name, text, helps) in [
        ("a.nt", "<a:s> <a:p> <a:o> .\n<a:s> <a:p> <a b> .\n", true),
        ("a.trig", "{ <a:s> <a:p> 1 . <a:s> oops 2 }", true),
        ("a.jsonld", r#"{"a:p": [1, {"@id": "two words"}]}"#, true),
        ("a.nt", "<a:s> <a:p> <a b> .\n", false),
        ("a.ttl", "<a:s> <a:p> 1 . @prefix : <a b> .", false),
        ("a.rdf", &xml("<e:T><e:p>"), false),
    ] {
        let error = refusal(name, text);
        assert_eq!((error.contains("--lenient"), read(name, text, true).is_ok()), (helps, helps), "{error}");
        assert!(!error.contains("warrant.invalid"), "{error}");
    }
}

#[test]
fn advice_fits_the_syntax_and_the_slip() {
    for (name, text, says, never) in [
        ("a.nt", "<a:s> <a:p> <a:o> <a:g> .", "--input-format nquads", "`,` before"),
        ("a.ttl", "PREFIX : <a:> :s :p :o :g .", "`,` before", "nquads"),
        ("a.ttl", "<a:s> <a:p> \"a \"b\" c\" .", "quotation mark inside", "nquads"),
        ("a.trig", "{ <a:g> { } }", "top level", "--input-format"),
        ("a.nq", "<a:s> <a:p> word .", "expected an object", "prefix"),
        ("a.nq", "<a:s> <a:p> \"1\"^^xsd:int .", "full IRI", "@prefix"),
        ("a.nq", "<a:s> <a:p> \"a\nb\" .", "`\\n`", "\"\"\""),
        ("a.trig", "<a:g> { <a:s> <a:p> 1 .", "`}` that closes", "help"),
        ("a.rdf", &xml("<e:T>\n<e:p>\n</e:T>"), "`</e:p>` for the element on line 3", "help"),
        ("a.rdf", "<e:T xmlns:e='a:'>\n<e:p>v", "`<e:p>` on line 2", "help"),
    ] {
        let error = refusal(name, text);
        assert!(error.contains(says) && !error.contains(never), "{error}");
    }
    assert!(refusal("a.ttl", b"SQLite\x01\x00\xFF".to_vec()).contains("binary data"));
}

#[test]
fn a_window_past_the_limit_is_refused_with_its_size() {
    let zstd_of_256_mib = [0x28, 0xB5, 0x2F, 0xFD, 0x00, 0x90, 0x01, 0x00, 0x00];
    let mut settings = lzma_rust2::XzOptions::with_preset(0);
    settings.lzma_options.dict_size = 192 << 20;
    let mut xz = lzma_rust2::XzWriter::new(Vec::new(), settings).unwrap();
    std::io::Write::write_all(&mut xz, b"<a:s> <a:p> 1 .").unwrap();
    for bytes in [zstd_of_256_mib.to_vec(), xz.finish().unwrap()] {
        assert!(refusal("a.ttl", bytes).contains("limit of 128 MiB"));
    }
}

#[test]
fn a_decoded_text_ignores_the_encoding_that_it_declares() {
    let text = format!("<?xml version='1.0' encoding='ISO-8859-1'?>{}", xml("<e:T e:p='blå'/>"));
    let problem = Problem::read([Source::decoded("a.rdf", &text)], None, &Options::default()).unwrap();
    assert!(as_n_triples(&problem).contains("\"blå\""));
    let other = read("a.rdf", text.replace("ISO-8859-1", "windows-1252"), false).unwrap();
    assert!(warnings(&other).contains("`windows-1252`"));
}

#[test]
fn a_certificate_shows_no_hidden_character_and_keeps_each() {
    let problem = read("a.ttl", "@prefix : <a:\\u0085\\u2066/> . :s :p :o .", false).unwrap();
    let json = prove(problem, &Limits::default()).unwrap().certificate().to_json();
    assert!(json.is_ascii(), "{json}");
    let again = warrant_format::Certificate::read(Source::text("c.json", json)).unwrap();
    let problem: &ProblemData = &warrant_format::internal::CertificateData::of(&again).problem;
    assert_eq!(problem.prefixes.namespace(""), Some("a:\u{85}\u{2066}/"));
}
