use super::*;
use crate::rdf::term::Terms;
use crate::semantics::{Regime, Semantics, Spec};

fn everything(spec: Spec) -> Semantics {
    Semantics::new(Regime::Rdfs, spec, Datatypes::all())
}

/// The value of `type form`, such as `xsd:int 7`.
fn value_in(spec: Spec, literal: &str) -> Option<Value<'_>> {
    let (datatype, form) = literal.split_once(' ').unwrap();
    value::value_of(form, Datatypes::all().named(datatype).unwrap(), everything(spec))
}

fn value(literal: &str) -> Option<Value<'_>> {
    value_in(Spec::Rdf11, literal)
}

#[test]
fn equal_values() {
    for (a, b) in [
        ("xsd:byte +007", "xsd:decimal 7.00"),
        ("xsd:integer -0", "xsd:decimal .0"),
        ("xsd:integer 340282366920938463463374607431768211457", "xsd:decimal 340282366920938463463374607431768211457."),
        ("xsd:float 16777217", "xsd:float 16777216"),
        ("xsd:double 1E400", "xsd:double +INF"),
        ("xsd:double -0.000e99999999999999999999", "xsd:double -1e-99999999999999999999"),
        (&format!("xsd:double 0.{}1e1000000", "0".repeat(999_999)), "xsd:double 1"),
        (&format!("xsd:float 25{}e-1000000", "0".repeat(999_999)), "xsd:float 2.5"),
        (&format!("rdf:JSON 0.{}1e1000000", "0".repeat(999_999)), "rdf:JSON 1"),
        #[cfg(feature = "html")]
        ("rdf:HTML <noscript><B>x</B></noscript>", "rdf:HTML <noscript><b>x</b></noscript>"),
        ("xsd:boolean 1", "xsd:boolean true"),
        ("xsd:token a", "xsd:string a"),
        ("xsd:dateTime 1999-12-31T24:00:00Z", "xsd:dateTimeStamp 2000-01-01T00:00:00.000-00:00"),
        ("xsd:dateTime -0001-12-31T24:00:00", "xsd:dateTime 0000-01-01T00:00:00"),
        ("xsd:dateTime -1000-12-31T24:00:00", "xsd:dateTime -0999-01-01T00:00:00"),
        ("xsd:dateTime 9999-12-31T24:00:00", "xsd:dateTime 10000-01-01T00:00:00"),
        ("xsd:time 24:00:00", "xsd:time 00:00:00"),
        ("xsd:duration P1Y", "xsd:yearMonthDuration P12M"),
        ("xsd:duration P1DT1M", "xsd:dayTimeDuration PT86460.0S"),
        ("xsd:yearMonthDuration -P0Y", "xsd:dayTimeDuration PT0S"),
        ("xsd:hexBinary 0a", "xsd:hexBinary 0A"),
        ("xsd:base64Binary A A = =", "xsd:base64Binary AA=="),
        ("rdf:XMLLiteral <a y='1' x=\"&#50;\"/>", "rdf:XMLLiteral <a x=\"2\" y=\"1\" ></a>"),
        (r#"rdf:JSON {"$serde_json::private::RawValue":1}"#, r#"rdf:JSON {"\u0024serde_json::private::RawValue":1.0}"#),
        (r#"rdf:JSON [{"$serde_json::private::Number":[]}]"#, r#"rdf:JSON [ {"$serde_json::private::Number": [ ]} ]"#),
        ("rdf:JSON [1E400, -1e-400]", "rdf:JSON [2e99999999999999999999, -0]"),
        ("rdf:JSON 18446744073709551617", "rdf:JSON 18446744073709551616"),
        (r#"rdf:JSON "\uD83D\ude00\/\u0000""#, r#"rdf:JSON "😀/\u0000""#),
        ("rdf:XMLLiteral \u{FEFF}&#x0000000000fffd;", "rdf:XMLLiteral &#65279;\u{FFFD}"),
        ("rdf:XMLLiteral <?xml-style  a?><é·\n/>", "rdf:XMLLiteral <?xml-style a?><é·></é·>"),
        (&format!("xsd:duration P1{}Y", "0".repeat(50)), &format!("xsd:duration P12{}M", "0".repeat(50))),
        (&format!("xsd:date 1{}-02-29Z", "0".repeat(50)), &format!("xsd:date 1{}-02-29+00:00", "0".repeat(50))),
        ("rdf:JSON {\"a\": 1.0, \"b\": [\"\\u0041\"]}", "rdf:JSON {\"b\":[\"A\"],\"a\":1e0}"),
        #[cfg(feature = "html")]
        ("rdf:HTML <P class=x>a&amp;b", "rdf:HTML <p class=\"x\">a&#38;b</p>"),
    ] {
        assert!(value(a).is_some(), "{a}");
        assert_eq!(value(a), value(b), "{a} and {b}");
    }
}

#[test]
fn different_values() {
    for (a, b) in [
        ("xsd:integer 18446744073709551616", "xsd:integer 18446744073709551617"),
        ("xsd:decimal 10", "xsd:decimal 1.0"),
        ("xsd:double 0", "xsd:double -0"),
        ("xsd:float NaN", "xsd:double NaN"),
        ("xsd:double 1", "xsd:integer 1"),
        ("xsd:anyURI a", "xsd:string a"),
        ("xsd:hexBinary ", "xsd:base64Binary "),
        ("xsd:time 01:00:00+01:00", "xsd:time 00:00:00Z"),
        ("xsd:date 2000-01-01", "xsd:date 2000-01-01Z"),
        ("xsd:duration P1M", "xsd:duration P30D"),
        ("xsd:duration P1M", "xsd:duration PT1M"),
        ("rdf:XMLLiteral <![CDATA[a]]>", "rdf:XMLLiteral a"),
        ("rdf:XMLLiteral <a:x xmlns:a='u'/>", "rdf:XMLLiteral <b:x xmlns:b='u'/>"),
        ("rdf:JSON [1,2]", "rdf:JSON [2,1]"),
        ("rdf:JSON 0", "rdf:JSON -0"),
        ("rdf:JSON [[],[]]", "rdf:JSON [[[]]]"),
        ("xsd:time 00:00:00.1+00:01", "xsd:time 00:00:00.11"),
        (&format!("xsd:time 00:00:00.{}1", "0".repeat(50)), "xsd:time 00:00:00"),
        #[cfg(feature = "html")]
        ("rdf:HTML <b>a</b>b", "rdf:HTML <b>ab</b>"),
    ] {
        assert!(value(a).is_some() && value(b).is_some(), "{a} or {b}");
        assert_ne!(value(a), value(b), "{a} and {b}");
    }
}

#[test]
fn ill_typed_forms() {
    let forms = "xsd:byte 128|xsd:integer 1.0|xsd:int  3|xsd:decimal .|xsd:decimal 1e0|xsd:decimal +-1|xsd:double inf|\
        xsd:double -NaN|xsd:double 1e|xsd:negativeInteger -0|xsd:boolean True|xsd:string \0|xsd:token a  b|\
        xsd:language 1a|xsd:NCName a:b|xsd:date 1900-02-29|xsd:date 01999-01-01|xsd:time 24:00:01|xsd:time 00:00:00.|\
        xsd:time 00:00:00+14:01|xsd:dateTimeStamp 2000-01-01T00:00:00|xsd:gMonthDay --02-30|xsd:duration P|\
        xsd:duration P1DT|xsd:duration P1S|xsd:yearMonthDuration P0D|xsd:hexBinary 0|xsd:base64Binary AB==|\
        rdf:langString a|rdf:XMLLiteral <|rdf:XMLLiteral <a>|rdf:XMLLiteral <a|rdf:XMLLiteral </a>|\
        rdf:XMLLiteral <p:a/>|rdf:XMLLiteral &nbsp;|rdf:XMLLiteral &#xD800;|rdf:XMLLiteral <a x='1' x='2'/>|\
        rdf:XMLLiteral ]]>|rdf:JSON {\"a\":1,\"a\":1}|rdf:JSON [1,]|rdf:JSON \"\\ud800\"";
    for literal in forms.split('|') {
        assert_eq!(value(literal), None, "{literal}");
    }
}

#[test]
fn i_json_excludes_repeated_names_lone_surrogates_and_noncharacters() {
    for form in [r#"[{"a":1,"\u0061":2}]"#, r#""\udc00\ud800""#, r#"{"\ud800x":1}"#, r#""\uFDD0""#, r#""\ud83f\udffe""#]
    {
        assert_eq!(value(&format!("rdf:JSON {form}")), None, "{form}");
    }
}

#[test]
fn json_beyond_the_limit_is_refused_and_never_ill_typed() {
    let (semantics, mut terms) = (everything(Spec::Rdf11), Terms::new(true));
    for (depth, is_refused) in [(100, false), (101, true), (100_000, true)] {
        let literal = terms.typed(&format!("{}1{}", "[".repeat(depth), "]".repeat(depth)), crate::rdf::vocab::JSON);
        assert_eq!(beyond_limits(&terms, literal, semantics).is_some(), is_refused);
        assert_ne!(meaning(&terms, literal, semantics), Meaning::IllTyped);
    }
}

#[test]
fn xml_in_2004_must_be_canonical() {
    for form in ["<a x=\"1\">&gt;</a>", "<p:a xmlns:p=\"u\"><p:b></p:b></p:a>", ""] {
        assert!(value_in(Spec::Rdf2004, &format!("rdf:XMLLiteral {form}")).is_some(), "{form}");
    }
    for form in ["<a/>", ">", "<a x='1'></a>", "<a xmlns:p=\"u\"></a>", "<![CDATA[a]]>"] {
        let literal = format!("rdf:XMLLiteral {form}");
        assert!(value(&literal).is_some() && value_in(Spec::Rdf2004, &literal).is_none(), "{form}");
    }
}

#[test]
fn every_region_has_an_example_inside_it() {
    let singles = Datatypes::all().iter().map(|datatype| Datatypes::of(&[datatype]));
    let pairs: Vec<_> = singles.flat_map(|set| Datatypes::all().iter().map(move |other| set.with(other))).collect();
    for datatypes in pairs.into_iter().chain([Datatypes::all()]) {
        let (semantics, mut terms) = (Semantics::new(Regime::Rdf, Spec::Rdf11, datatypes), Terms::new(true));
        for region in regions(semantics) {
            let example = region.examples(1, &mut terms, semantics)[0];
            let value = meaning(&terms, example, semantics).value().unwrap();
            assert_eq!(value.types_among(semantics.datatypes()), region.types);
        }
    }
}

#[test]
fn each_region_of_owl_has_enough_examples_with_different_values() {
    for datatypes in [Datatypes::NONE, Datatypes::all()] {
        let (semantics, mut terms) = (Semantics::new(Regime::OwlRl, Spec::Rdf11, datatypes), Terms::new(true));
        for region in regions(semantics) {
            let examples = region.examples(100, &mut terms, semantics);
            let values: hashbrown::HashSet<_> =
                examples.iter().map(|&e| meaning(&terms, e, semantics).value().unwrap()).collect();
            assert_eq!(values.len() as u128, region.size.unwrap_or(100).min(100), "{}", region.types);
            assert!(values.iter().all(|value| value.types_among(semantics.datatypes()) == region.types));
        }
    }
}

#[test]
fn small_regions_are_counted_and_listed_exactly() {
    let (semantics, mut terms) = (everything(Spec::Rdf11), Terms::new(true));
    let mut sizes = Vec::new();
    for region in regions(semantics).iter().filter(|region| region.size.is_some_and(|size| size < 1000)) {
        let examples = region.examples(1000, &mut terms, semantics);
        let values: hashbrown::HashSet<_> = examples.iter().map(|&e| meaning(&terms, e, semantics).value()).collect();
        assert_eq!(Some(values.len() as u128), region.size);
        sizes.push(values.len());
    }
    sizes.sort_unstable();
    assert_eq!(sizes, [1, 1, 2, 127, 128, 128]);
}
