//! The `check` command: exit codes, pins, and tying a claim to graphs.

use assert_cmd::cargo::cargo_bin_cmd;

const PROOF: &str = "../testsuite/golden/format-1/entailed-mapping.json";

/// The exit code, standard output and standard error of `check`, with arguments that are separated by `|`.
fn check(arguments: &str) -> (Option<i32>, String, String) {
    let mut command = cargo_bin_cmd!("check");
    let assert =
        command.current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../examples")).args(arguments.split('|')).assert();
    let (output, text) = (assert.get_output(), |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned());
    (output.status.code(), text(&output.stdout), text(&output.stderr))
}

#[test]
fn it_prints_the_claim_in_full_iris() {
    let (code, claim, verdict) = check(PROOF);
    assert_eq!(code, Some(0));
    assert!(claim.starts_with("claim: the premise entails the goal\nunder: regime rdfs, spec 1.1"), "{claim}");
    assert!(
        claim.contains("goal: 3 triples\n  <http://example.org/ns#ingrid> rdf:type <http://example.org/ns#Sailor> .")
    );
    assert!(verdict.contains("no graphs were given"));
}

#[test]
fn pins_and_graphs_must_match_the_claim() {
    for (arguments, code, expected) in [
        ("harbour/premise.ttl|harbour/goal.ttl", 0, "it is about the given graphs"),
        ("harbour/premise.ttl", 0, "no goal was given"),
        (
            "harbour/premise.ttl|lovers/premise.ttl|-e|:ingrid a :Sailor ; :worksOn [ a :Ship ]",
            0,
            "it is about the given graphs",
        ),
        ("--expect|entailed|--regime|rdfs|--spec|1.1|--datatypes|xsd:string", 0, "valid"),
        ("lovers/premise.ttl|harbour/goal.ttl", 1, "rejected: premise: the certificate has"),
        ("harbour/premise.ttl|lovers/goal.ttl", 1, "rejected: goal: the certificate has"),
        ("--expect|not-entailed", 1, "expected the verdict not-entailed"),
        ("--regime|simple", 1, "expected the regime simple"),
        ("--spec|2004", 1, "expected the spec 2004"),
        ("--datatypes|all", 1, "expected the datatypes"),
        ("--base|http://example.org/", 1, "expected the base"),
        ("nowhere.ttl|harbour/goal.ttl", 2, "error: nowhere.ttl"),
    ] {
        let (found, claim, message) = check(&format!("{PROOF}|{arguments}"));
        assert!(
            found == Some(code) && message.contains(expected) && claim.is_empty() == (code != 0),
            "{arguments}: {message}"
        );
    }
}

#[test]
fn a_claim_without_the_usual_datatypes_gets_a_warning_unless_that_was_expected() {
    let weaker = "../testsuite/golden/format-2/consistent-without-datatypes.json";
    let warns = |arguments: &str| check(arguments).2.contains("leaves out the rules about datatypes");
    assert!(warns(&format!("{weaker}|--regime|owl-rl")));
    assert!(!warns(&format!("{weaker}|--datatypes|none")) && !warns("../testsuite/golden/format-2/entailed.json"));
    let (code, _, message) = check(&format!("{weaker}|--datatypes|xsd:int"));
    assert!(code == Some(1) && message.contains("expected the datatypes of OWL 2 RL, but"), "{message}");
}

#[test]
fn a_graph_is_not_a_certificate() {
    let (code, _, message) = check("harbour/premise.ttl");
    assert!(code == Some(2) && message.starts_with("error: harbour/premise.ttl:1:1: not a certificate"), "{message}");
}
