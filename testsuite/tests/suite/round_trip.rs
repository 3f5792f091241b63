//! Whatever `prove` writes, `check` accepts against the same files.

use crate::random::for_cases;
use crate::support::{PREFIXES, assert_rejected, checked, graph, json, options, path, proved};
use proptest::collection::vec;
use proptest::prelude::any;
use proptest::sample::{Index, select};
use serde_json::json;
use std::cell::Cell;
use warrant_format::internal::limits;
use warrant_format::{Certificate, Diagnostic, Options, Problem, Source, Verdict};

/// The verdict that `check` has confirmed, `None` for "unknown", or why `prove` refuses the input.
fn round_trip(premise: Source, goal: Option<Source>, options: &Options) -> Result<Option<Verdict>, Diagnostic> {
    let problem = Problem::read([premise.clone()], goal.clone(), options)?;
    let Ok(answer) = proved(problem) else { return Ok(None) };
    let certificate = Certificate::read(Source::text("written.json", answer.certificate().to_json())).unwrap();
    let claim = warrant_checker::check(&certificate).unwrap();
    claim.is_about([premise], goal, &Options::default()).unwrap();
    Ok(Some(claim.verdict()))
}

#[test]
fn case_splits_nest_up_to_the_limit() {
    let chain = |length: usize| {
        let link = |n: usize| format!(":n{} :next :n{n} . :n{n} :lit :b{n} . :b{n} a xsd:boolean .\n", n - 1);
        let links: String = (1..=length).map(link).collect();
        format!(":n0 :lit false . {links} :n{length} :next [ :lit true ] .")
    };
    let (semantics, goal) = ("rdf 1.1 xsd:boolean", "[ :lit false ; :next [ :lit true ] ] .");
    let deepest = checked(semantics, &chain(limits::CASE_NESTING), goal);
    assert_eq!(deepest.verdict(), Verdict::Entailed);
    let beyond = round_trip(graph(&chain(limits::CASE_NESTING + 1)), Some(graph(goal)), &options(semantics));
    assert_ne!(beyond.unwrap(), Some(Verdict::NotEntailed));

    for depth in [limits::CASE_NESTING + 1, 100_000] {
        let open = r#"{"steps": [], "cases": {"from": [], "branches": [{"types": [], "proof": "#.repeat(depth);
        let proof = format!(r#"{open}{{"steps": [], "clash": []}}{}"#, "}]}}".repeat(depth));
        let mut certificate = json(&checked("rdf", "", ""));
        certificate["proof"] = json!("here");
        assert_rejected(certificate.to_string().replace("\"here\"", &proof), "limit of 32");
    }
}

#[test]
fn an_iri_that_resolves_to_no_absolute_one_is_refused_at_its_place() {
    for text in
        ["<a:s> <a:p> <:x> .", "<a:s> <a:p> 'v'^^<:> .", "@prefix e: <:> . e:s e:p e:o .", "@base <:b/> . <s> <p> 1 ."]
    {
        for name in ["a.ttl", "a.trig"] {
            let error = round_trip(Source::text(name, text), None, &Options::default()).unwrap_err();
            assert!(error.position().is_some() || name == "a.trig", "{error}");
        }
    }
}

#[test]
fn the_edition_does_not_decide_a_files_syntax() {
    let source = Source::text("no-extension", "VERSION \"1.2\" <a:s> <a:p> <a:o> .");
    assert_eq!(round_trip(source, None, &options("rdfs 1.1")).unwrap_err().hint(), Some("use --spec 1.2"));
}

#[test]
fn terms_that_grow_when_they_are_written_are_read_back() {
    let consistent = |text: String| round_trip(graph(&text), None, &options("simple"));
    let controls = "\u{1}".repeat(limits::TERM_BYTES / 6 + 1);
    assert_eq!(consistent(format!(":s :p '{controls}' .")), Ok(Some(Verdict::Consistent)));
    let half = "a".repeat(limits::TERM_BYTES / 2);
    assert!(consistent(format!("@prefix e: <a:{half}> . :s :p e:{half} .")).is_err());
    assert!(consistent(format!("@base <a:/{half}/> . :s :p <{half}> .")).is_err());
}

#[test]
fn a_long_namespace_is_written_out_so_that_it_does_not_expand_in_the_certificate() {
    let namespace = format!("a:{}/", "n".repeat(1000));
    let answer = checked("simple", &format!("@prefix e: <{namespace}> . e:s :p 1 ."), "[] :p 1 .");
    assert!(json(&answer)["premise"][0].as_str().unwrap().starts_with(&format!("<{namespace}s>")));
}

const SPLICES: &[&str] = &[
    "", ":", "/", "#", "..", "%", "_:", "\\u0001", "\u{200B}", "\u{FEFF}", "é", "\r", "-", "--rtl", "1", "\\.", "[]",
    " ", "<:>",
];
const SEMANTICS: &[&str] =
    &["simple", "rdf 2004", "rdfs", "rdfs 2004 all", "rdfs 1.2 all", "simplified 1.1 all", "extensional 1.1", "owl-rl"];

#[test]
fn damaged_files_are_refused_or_give_a_certificate_that_ties_to_them() {
    let golden = |extension: &str| {
        let text = std::fs::read_to_string(path(&format!("testsuite/golden/format-1/syntaxes/graph.{extension}")));
        text.unwrap()
    };
    let mut files = ["ttl", "nt", "rdf", "jsonld", "trig", "nq"].map(golden).to_vec();
    files.push("@base <b/> . @prefix e: <c#> . <s> e:p <../o>, 'v'@en, '1'^^<t>, 2.5, e:a.b, <//h/?q> .".to_owned());
    files.push(format!("{PREFIXES}:s :p '[1]'^^rdf:JSON, '<a/>'^^rdf:XMLLiteral, <<( _:a :q 'v'@en--ltr )>> ~ :r ."));
    let edits = vec((any::<Index>(), 0..3_usize, select(SPLICES)), 1..3);
    let bases = select(&[None, Some("a:b"), Some("file:///a/b?c")][..]);
    let (accepted, refused) = (Cell::new(0), Cell::new(0));
    for_cases(1500, (select(files), edits, select(SEMANTICS), bases, any::<bool>()), |case| {
        let (original, edits, semantics, base, has_goal) = case;
        let mut damaged: Vec<char> = original.chars().collect();
        for (place, removed, inserted) in edits {
            let start = place.index(damaged.len());
            damaged.splice(start..damaged.len().min(start + removed), inserted.chars());
        }
        let mut options = options(semantics);
        options.base = base.map(str::to_owned);
        let goal = has_goal.then(|| Source::text("goal", original));
        match round_trip(Source::text("premise", String::from_iter(damaged)), goal, &options) {
            Ok(Some(_)) => accepted.update(|count| count + 1),
            Ok(None) => {}
            Err(_) => refused.update(|count| count + 1),
        }
    });
    assert!(accepted.get() >= 200 && refused.get() >= 200, "{accepted:?} accepted, {refused:?} refused");
}
