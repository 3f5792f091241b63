//! Files as people have them: other syntaxes, encodings and compression, and the limits on all of them.

use crate::turtle::as_n_triples;
use std::io::Write;
use warrant_format::{Options, Problem, Source};

const TURTLE: &str = "@prefix : <http://e/> .\n# Blåbær\n:a :p \"\"\"two\nlines, blå\"\"\" .\n";
const XML: &str = "<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns='http://e/'>
<rdf:Description rdf:about='http://e/a'><p>two\nlines, blå</p></rdf:Description></rdf:RDF>";
const RDF: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
const TRIPLE: &str = "<http://e/a> <http://e/p> \"two\\nlines, blå\" .\n";

fn read_with(name: &str, bytes: impl Into<Vec<u8>>, change: impl Fn(&mut Options)) -> Result<Problem, String> {
    let mut options = Options::default();
    change(&mut options);
    Problem::read([Source::text(name, bytes)], None, &options).map_err(|error| error.to_string())
}

fn read(name: &str, bytes: impl Into<Vec<u8>>) -> Result<String, String> {
    read_with(name, bytes, |_| ()).map(|problem| as_n_triples(&problem))
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn utf_16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn the_format_comes_from_the_extension_or_the_content() {
    let json = r#"{"@id": "http://e/a", "http://e/p": "two\nlines, blå"}"#;
    let (trig, quad) = (format!("<http://e/g> {{ {TRIPLE} }}"), TRIPLE.replace(" .", " <http://e/g> ."));
    for (extension, text) in [
        ("TTL", TURTLE),
        ("n3", TURTLE),
        ("owl", TURTLE),
        ("Owl", XML),
        ("rdfs", XML),
        ("jsonld", json),
        ("trig", &trig),
        ("NQ", &quad),
    ] {
        assert_eq!(read(&format!("a.{extension}"), text).as_deref(), Ok(TRIPLE), "{extension}");
        assert_eq!(read("standard input", text).as_deref(), Ok(TRIPLE), "{extension} by content");
        assert_eq!(read(&format!("a.{extension}.gz"), gzip(text.as_bytes())).as_deref(), Ok(TRIPLE), "{extension}.gz");
    }
    assert!(read_with("misnamed.ttl", XML, |options| options.input_format = "rdfxml".parse().ok()).is_ok());
}

#[test]
fn marks_encodings_and_line_ends_make_no_difference() {
    let declared = |encoding: &str| format!("<?xml version=\"1.0\" encoding=\"{encoding}\"?>\n{XML}");
    for (name, bytes) in [
        ("a.ttl", format!("\u{FEFF}{TURTLE}").into_bytes()),
        ("a.ttl", TURTLE.replace('\n', "\r\n").into_bytes()),
        ("a.ttl", TURTLE.replace('\n', "\r").into_bytes()),
        ("a.ttl", utf_16(&format!("\u{FEFF}{TURTLE}"), u16::to_le_bytes)),
        ("a.ttl", utf_16(TURTLE, u16::to_be_bytes)),
        ("a.rdf", utf_16(&format!("\u{FEFF}{}", declared("UTF-16")), u16::to_le_bytes)),
        ("a.rdf", declared("ISO-8859-1").chars().map(|c| c as u8).collect()),
    ] {
        assert_eq!(read(name, bytes).as_deref(), Ok(TRIPLE));
    }
    let error = read("a.ttl", TURTLE.chars().map(|c| c as u8).collect::<Vec<_>>()).unwrap_err();
    assert!(error.starts_with("a.ttl:2:5: byte 0xE5 is not UTF-8") && error.contains("legacy code page"), "{error}");
    assert_eq!(read("a.ttl", "<a:a> <a:p> '''\r''' .\n").unwrap(), "<a:a> <a:p> \"\\r\" .\n");
}

#[test]
fn a_dataset_is_its_union_unless_a_graph_is_picked() {
    let dataset = "<a:s> <a:p> <a:o> .\n<a:s> <a:p> <a:one> <a:g1> .\n<a:s> <a:p> <a:two> <a:g2> .\n";
    let pick = |graph: Option<&str>| read_with("d.nq", dataset, |options| options.graph = graph.map(str::to_owned));
    let union = pick(None).unwrap();
    assert_eq!(
        (union.premise().len(), union.warnings()[0].message()),
        (3, "this is a dataset; using the union of its 3 graphs (--graph picks one)")
    );
    assert_eq!(as_n_triples(&pick(Some("a:g2")).unwrap()), "<a:s> <a:p> <a:two> .\n");
    assert_eq!(as_n_triples(&pick(Some("default")).unwrap()), "<a:s> <a:p> <a:o> .\n");
    assert!(
        pick(Some("a:g3"))
            .unwrap_err()
            .contains("`a:g3` of this dataset is empty or missing; it has triples in <a:g1>, <a:g2>, default")
    );
}

#[test]
fn an_invalid_iri_is_kept_with_one_warning() {
    let json = r#"{"@id": "http://e/a#b#c", "http://e/p": [{"@id": "http://e/a#b#d"}]}"#;
    for (name, text) in [("a.ttl", "<http://e/a#b#c> <http://e/p> <http://e/a#b#d> ."), ("a.jsonld", json)] {
        let problem = read_with(name, text, |_| ()).unwrap();
        assert_eq!((problem.premise().len(), problem.warnings().len()), (1, 1), "{name}");
    }
}

#[test]
fn an_empty_file_gets_a_warning() {
    assert_eq!(read_with("a.ttl", "# nothing", |_| ()).unwrap().warnings()[0].message(), "this holds no triples");
}

#[test]
fn nothing_is_fetched() {
    let remote = read("a.jsonld", r#"{"@context": "http://context.invalid/c.jsonld", "@id": "a:a"}"#).unwrap_err();
    assert!(remote.contains("never uses the network"), "{remote}");
    let external = read("a.rdf", format!("<!DOCTYPE r [ <!ENTITY x SYSTEM 'other.xml'> ]>{XML}")).unwrap_err();
    assert!(external.contains("a.rdf:1:15: `x` is an external entity"), "{external}");
}

#[test]
fn input_beyond_a_limit_is_refused() {
    let entities: String =
        (1..12).map(|i| format!("<!ENTITY e{i} '{}'>", format!("&e{};", i - 1).repeat(10))).collect();
    let terms = |count: usize| (0..count).map(|i| format!("\"t{i}\": \"a:\"")).collect::<Vec<_>>().join(",");
    let triple_terms = format!("<a:s> <a:p> {} 1 {} .", "<<( <a:s> <a:p> ".repeat(65), ")>>".repeat(65));
    for (name, bytes, expected) in [
        ("a.ttl", format!("<a:s> <a:p> {}", "(".repeat(100_002)).into_bytes(), "deeper than the limit of 100000"),
        ("a.ttl", triple_terms.clone().into_bytes(), "deeper than the limit of 64"),
        ("a.trig", triple_terms.into_bytes(), "deeper than the limit of 64"),
        (
            "a.ttl",
            format!("<a:s> <a:p> '{}' .", "x".repeat((16 << 20) + 1)).into_bytes(),
            "longer than the limit of 16 MiB",
        ),
        (
            "a.ttl",
            format!("@prefix : <a:{}> . :s :p {}:o .", "x".repeat(100_000), ":o, ".repeat(2000)).into_bytes(),
            "200 times its size",
        ),
        ("a.ttl", format!("<a:s> <a:p> ''@a{} .", "-a".repeat(2000)).into_bytes(), "longer than the limit of 2048"),
        (
            "a.jsonld",
            format!("{{\"@context\": {{{}}}}}", terms(20_001)).into_bytes(),
            "a.jsonld:1:1: the contexts here have",
        ),
        (
            "a.jsonld",
            format!("{{\"@context\": {{{}}}, \"t1\": [{}1]}}", terms(9000), "{\"@context\": {}},".repeat(9000))
                .into_bytes(),
            "applied more often",
        ),
        ("a.trig", b"<a:s> <a:p> '\n' .".to_vec(), "a.trig:1:13: this string has no closing"),
        (
            "a.rdf",
            format!("<r xmlns='a:' {}/>", (0..1001).map(|i| format!("a{i}='' ")).collect::<String>()).into_bytes(),
            "1000 attributes",
        ),
        ("a.jsonld", "[".repeat(5000).into_bytes(), "deeper than the limit"),
        (
            "a.rdf",
            format!("<!DOCTYPE r [ <!ENTITY e0 '{}'>{entities} ]><r>&e11;</r>", "ha".repeat(500)).into_bytes(),
            "entities expand",
        ),
        ("a.ttl.gz", gzip(&vec![b' '; 1 << 20]).repeat(100), "cannot be decompressed: larger than the limit"),
    ] {
        let error = read(name, bytes).unwrap_err();
        assert!(error.contains(expected) && error.len() < 1000, "{error:.1000}");
    }
    for (datatype, form, expected) in [
        ("JSON", "[".repeat(200), "nested deeper"),
        (
            "HTML",
            format!("<b x=\">\" {}>", (0..1001).map(|i| format!("a{i} ")).collect::<String>()),
            "1000 tags or attributes",
        ),
        ("HTML", format!("<p><b x={}>{}", "y".repeat(100_000), "<p>z".repeat(500)), "repeats them"),
    ] {
        let text = format!("<a:s> <a:p> '{form}'^^<{RDF}{datatype}> .");
        let error = read_with("a.ttl", text, |options| options.datatypes = "all".parse().unwrap()).unwrap_err();
        assert!(error.contains(expected), "{error:.1000}");
    }
}

fn rdf_xml(dtd: &str, property: &str) -> String {
    format!(
        "<!DOCTYPE r [{dtd}]><rdf:RDF xmlns:rdf='{RDF}' xmlns:e='http://e/' xmlns:h='a:h'>\n\
         <rdf:Description rdf:about='a:s'>{property}</rdf:Description></rdf:RDF>"
    )
}

#[test]
fn rdf_xml_is_read_as_xml_defines_it() {
    let literal = |form: &str| format!("{form:?}^^<{RDF}XMLLiteral>");
    for (dtd, property, object) in [
        ("<!ENTITY x 'real'> <!-- <!ENTITY x 'old'> -->", "<e:p>&x;</e:p>", "\"real\"".to_owned()),
        (
            "<!ENTITY % x 'p'> <!ENTITY x '&y;'> <!ENTITY x 'b'> <!ENTITY y '&#38;#60;'>",
            "<e:p>&x;</e:p>",
            "\"<\"".to_owned(),
        ),
        ("", "<e:p> a<!-- b --><![CDATA[<&]]> </e:p>", "\" a<& \"".to_owned()),
        ("", "<e:p rdf:parseType='Literal'><b>x</b></e:p>", literal("<b>x</b>")),
        ("", "<e:p rdf:parseType='Literal'/>", literal("")),
        ("", "<e:p rdf:parseType='Literal'> </e:p>", literal(" ")),
        (
            "",
            "<e:p rdf:parseType='Other'><h:a xmlns:u='a:u' z='1' h:y='&lt;'><!--c--><h:b/></h:a><![CDATA[&]]></e:p>",
            literal("<h:a xmlns:h=\"a:h\" z=\"1\" h:y=\"&lt;\"><!--c--><h:b></h:b></h:a>&amp;"),
        ),
    ] {
        assert_eq!(read("a.rdf", rdf_xml(dtd, property)), Ok(format!("<a:s> <http://e/p> {object} .\n")), "{property}");
    }
    let attribute = read("a.rdf", rdf_xml("", "").replace("'a:s'", "'a:s' e:p='a\nb&#10;c'"));
    assert_eq!(attribute.unwrap(), "<a:s> <http://e/p> \"a b\\nc\" .\n");
    for (dtd, property, expected) in [
        ("", "<e:p>&x;</e:p>", "a.rdf:2:39: the entity `&x;` is not declared"),
        ("<!ENTITY x '&x;'>", "<e:p>&x;</e:p>", "nested deeper"),
        ("<!ENTITY x '<e:q/>'>", "&x;", "holds markup"),
        ("<!ATTLIST e:p xml:lang CDATA 'en'>", "<e:p>x</e:p>", "default values"),
        ("", "<e:p>x</e:p>\n<u:p>y</u:p><e:p>z</e:p>", "a.rdf:3:1: not valid rdfxml"),
    ] {
        let error = read("a.rdf", rdf_xml(dtd, property)).unwrap_err();
        assert!(error.contains(expected), "{error}");
    }
}

#[test]
fn under_2004_a_typed_string_is_kept_or_its_loss_is_reported() {
    let string = "http://www.w3.org/2001/XMLSchema#string";
    let in_2004 =
        |name: &str, text: String| read_with(name, text, |options| options.spec = "2004".parse().ok()).unwrap();
    let xml = in_2004("a.rdf", rdf_xml("", &format!("<e:p rdf:datatype='{string}'>v</e:p>")));
    assert_eq!(as_n_triples(&xml), format!("<a:s> <http://e/p> \"v\"^^<{string}> .\n"));
    let quad = format!("<a:s> <a:p> \"v\"^^<{string}> .\n");
    assert_eq!(as_n_triples(&in_2004("a.nq", quad.clone())), quad);
    let json = format!(r#"{{"a:p": {{"@value": "v", "@type": "{string}"}}}}"#);
    assert!(in_2004("a.jsonld", json).warnings()[0].message().contains("one term"));
}
