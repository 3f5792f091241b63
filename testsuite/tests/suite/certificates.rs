//! The JSON form: the schema holds real output, and certificates of every released format stay valid.

use crate::owl::random::ontology;
use crate::random::{any_case, for_cases, turtle};
use crate::support::{accepted, checked, json, options, path, try_checked};
use serde_json::{Value, json};
use std::collections::BTreeSet;
use warrant_checker::internal::{condition_names, owl_condition_names};
use warrant_format::internal::certificate::Rule;
use warrant_format::{Datatypes, Options, Problem, Source};

fn read(relative: &str) -> String {
    std::fs::read_to_string(path(relative)).unwrap()
}

fn golden() -> Vec<(String, String)> {
    let files = ["format-1", "format-2"].map(|folder| std::fs::read_dir(path(&format!("testsuite/golden/{folder}"))));
    let paths = files.into_iter().flat_map(Result::unwrap).map(|entry| entry.unwrap().path());
    let certificates = paths.filter(|path| path.extension().is_some_and(|extension| extension == "json"));
    certificates
        .map(|path| (std::fs::read_to_string(&path).unwrap(), path.file_name().unwrap().display().to_string()))
        .collect()
}

#[test]
fn the_schema_holds_real_output_and_refuses_other_json() {
    let (mut compiler, mut schemas) = (boon::Compiler::new(), boon::Schemas::new());
    compiler.add_resource("urn:warrant", serde_json::from_str(&read("certificate.schema.json")).unwrap()).unwrap();
    let schema = compiler.compile("urn:warrant", &mut schemas).unwrap();
    let assert_valid =
        |certificate: &Value| schemas.validate(certificate, schema).unwrap_or_else(|error| panic!("{error:#}"));
    golden().iter().for_each(|(text, _)| assert_valid(&serde_json::from_str(text).unwrap()));
    for_cases(200, any_case(), |(semantics, case)| {
        try_checked(&semantics, &turtle(&case.premise), Some(&turtle(&case.goal)))
            .iter()
            .for_each(|answer| assert_valid(&json(answer)));
    });
    for_cases(40, ontology(0), |case| {
        assert_valid(&json(&checked("owl-rl", &turtle(&case.premise), &turtle(&case.goal))))
    });
    for (field, value) in [
        ("format", json!(2)),
        ("regime", json!("owl-rl")),
        ("extra", json!(1)),
        ("verdict", json!("not-entailed")),
        ("proof", json!({"steps": []})),
    ] {
        let mut certificate = json(&checked("rdfs", "", ""));
        certificate[field] = value;
        assert!(schemas.validate(&certificate, schema).is_err(), "{field}");
    }
}

#[test]
fn the_specification_and_the_schema_name_everything_that_the_checker_knows() {
    let (spec, schema): (_, Value) = (read("SPEC.md"), serde_json::from_str(&read("certificate.schema.json")).unwrap());
    let listed = |name: &str| {
        schema["$defs"][name]["enum"]
            .as_array()
            .unwrap()
            .iter()
            .map(|v| v.as_str().unwrap().to_owned())
            .collect::<BTreeSet<_>>()
    };
    let rules = ["rule", "owlRule", "owlClashRule"].into_iter().flat_map(listed);
    assert_eq!(rules.collect::<BTreeSet<_>>(), Rule::ALL.iter().map(Rule::to_string).collect());
    assert_eq!(listed("datatype"), Datatypes::all().names().collect());
    for name in Rule::ALL.iter().map(|rule| rule.name()).chain(condition_names()).chain(owl_condition_names()) {
        assert!(spec.contains(&format!("`{name}`")), "SPEC.md lacks {name}");
    }
}

#[test]
fn the_golden_certificates_are_valid_and_lose_nothing() {
    assert!(golden().len() >= 14);
    for (text, name) in golden() {
        let certificate = accepted(&text).unwrap_or_else(|error| panic!("{name}: {error}"));
        assert!(name.starts_with(certificate.verdict().name()), "{name}");
        assert_eq!(
            serde_json::from_str::<Value>(&certificate.to_json()).unwrap(),
            serde_json::from_str::<Value>(&text).unwrap()
        );
    }
}

#[test]
fn a_certificate_reads_alike_in_pieces_of_any_size_and_with_its_keys_in_any_order() {
    let read = |text: &str, piece_bytes: usize| {
        let certificate =
            warrant_format::internal::CertificateData::read(Source::text("proof.json", text), piece_bytes);
        certificate.map(|data| data.seal().to_json()).map_err(|error| (error.position(), error.message().to_owned()))
    };
    for (text, name) in golden() {
        let value: Value = serde_json::from_str(&text).unwrap();
        let mut fields: Vec<String> = value.as_object().unwrap().iter().map(|(k, v)| format!("\"{k}\":{v}")).collect();
        fields.sort();
        let sorted = format!("{{{}}}", fields.join(","));
        fields.reverse();
        for text in [&text, &sorted, &format!("{{{}}}", fields.join(",\r\n"))] {
            for piece_bytes in (1..12).chain([97, 1 << 20]) {
                assert_eq!(serde_json::from_str::<Value>(&read(text, piece_bytes).unwrap()).unwrap(), value, "{name}");
            }
            for end in (1..text.trim_end().len()).step_by(211).filter(|&end| text.is_char_boundary(end)) {
                assert!(read(&text[..end], 5).is_err(), "{name} cut at {end}");
                let damaged = format!("{}\u{1}{}", &text[..end], &text[end..]);
                assert_eq!(read(&damaged, 3).unwrap_err(), read(&damaged, 1 << 20).unwrap_err(), "{name} at {end}");
            }
        }
    }
}

#[test]
fn tying_warns_where_the_certificate_decides_what_the_files_mean() {
    let warnings = |mut options: Options, name: &str, text: &str| {
        let source = || Source::text(name, text);
        let problem = Problem::read([source()], None, &options).unwrap();
        let answer = warrant_prover::prove(problem, &Default::default()).unwrap();
        (options.base, options.spec) = (None, None);
        format!(
            "{:?}",
            warrant_checker::check(answer.certificate()).unwrap().is_about([source()], None, &options).unwrap()
        )
    };
    let mut based = options("rdfs");
    based.base = Some("http://www.w3.org/2000/01/rdf-schema".to_owned());
    assert!(warnings(based, "a.ttl", "<a> <#subClassOf> <b> .").contains("the certificate's base"));
    let typed = r#"{"@id": "a:s", "a:p": {"@value": "v", "@type": "http://www.w3.org/2001/XMLSchema#string"}}"#;
    assert!(warnings(options("rdfs 2004"), "a.jsonld", typed).contains("one term"));
    assert_eq!(warnings(options("rdfs"), "a.jsonld", typed), "[]");
}

#[test]
fn a_claim_about_what_was_left_after_skipping_does_not_pass_for_the_whole_file() {
    let whole = || Source::text("whole.nt", "<a:s> <a:p> <a:o> .\n<a:s> <a:q> <a b> .\n");
    let part = || Source::text("part.nt", "<a:s> <a:p> <a:o> .\n");
    let (strict, mut lenient) = (Options::default(), Options::default());
    lenient.lenient = true;
    let answer = |goal| warrant_prover::prove(Problem::read([part()], goal, &strict).unwrap(), &Default::default());

    let consistent = answer(None).unwrap();
    let claim = warrant_checker::check(consistent.certificate()).unwrap();
    assert!(claim.is_about([whole()], None, &strict).is_err());
    assert!(claim.is_about([whole()], None, &lenient).unwrap()[0].message().contains("skipped 1"));

    let entailed = answer(Some(part())).unwrap();
    let claim = warrant_checker::check(entailed.certificate()).unwrap();
    assert!(claim.is_about([part()], Some(part()), &lenient).is_ok());
    assert!(claim.is_about([part()], Some(whole()), &lenient).is_err());
}
