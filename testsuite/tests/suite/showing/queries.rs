//! Goals with variables, and goals in SPARQL.

use super::{list, shown, try_list};
use crate::oracle::by_closure;
use crate::random::{Case, Triple, for_cases, tame, turtle};
use crate::support::{PREFIXES, graph, options, proved};
use proptest::sample::select;
use std::cell::Cell;
use std::collections::BTreeSet;
use warrant_checker::TieError;
use warrant_format::internal::ProblemReader;
use warrant_format::{Options, Problem, Source, Verdict};
use warrant_prover::internal::list_all;
use warrant_prover::{Format, Limits, Unknown};

const GARDEN: &str = ":prunes rdfs:subPropertyOf :tends . :tends rdfs:domain :Gardener ; rdfs:range :Plant .
    :mira :prunes :ivy, :rose . :olaf :tends :ivy ; :age 07 .";

fn answers(semantics: &str, premise: &str, goal: &str) -> Vec<String> {
    let text = shown(&list(semantics, premise, goal), Format::Text);
    text.lines().filter(|line| line.contains(" ↦ ") && !line.starts_with('#')).map(str::to_owned).collect()
}

fn read(goal: Source) -> Result<Problem, String> {
    Problem::read([graph(GARDEN)], Some(goal), &Options::default()).map_err(|error| error.to_string())
}

#[test]
fn a_variable_and_a_query_are_the_goal_with_blank_nodes() {
    let certificate = |goal: &Source| proved(read(goal.clone()).unwrap()).unwrap().certificate().clone();
    let expected = certificate(&Source::inline("-e", "_:who :tends _:what . _:what a :Plant . _:who :age 07"));
    let pattern = "?who :tends ?what . ?what a :Plant . ?who :age 07";
    let query = format!("# Who?\nPREFIX : <http://example.org/ns#>\nselect distinct ?who where {{ {pattern} }}");
    for goal in [
        Source::inline("-e", pattern),
        Source::inline("-e", &pattern.replace('?', "$")),
        Source::inline("-e", &format!("ASK {{ {} }}", pattern.replace('?', "$"))),
        Source::text("goal.ttl", format!("{PREFIXES}{pattern} .")),
        Source::text("goal.rq", query.as_str()),
        Source::text("standard input", format!("\u{FEFF}{}", query.replace('\n', "\r\n"))),
    ] {
        assert_eq!(certificate(&goal).to_json(), expected.to_json(), "{goal:?}");
        let claim = warrant_checker::check(&expected).unwrap();
        claim.is_about([graph(GARDEN)], Some(goal), &Options::default()).unwrap();
        let other = Source::inline("-e", "ASK { ?who :tends ?what }");
        assert!(claim.is_about([graph(GARDEN)], Some(other), &Options::default()).is_err());
    }
}

#[test]
fn a_certificate_is_not_about_a_query_that_asks_something_else() {
    let tie = |goal: &str, query: &str| {
        let answer = proved(read(Source::inline("-e", goal)).unwrap()).unwrap();
        let claim = warrant_checker::check(answer.certificate()).unwrap();
        claim.is_about([graph(GARDEN)], Some(Source::inline("-e", query)), &Options::default()).map(drop)
    };
    let (yes, no) = ("?x :tends ?y . ?x :age 07", ":olaf :tends ?x . ?x :tends []");
    tie(yes, r"ASK { ?x :tends ?y . ?x :age '\u00307'^^xsd:integer } # caf\u00E9").unwrap();
    tie(no, "ASK { :olaf :tends/:tends [] }").unwrap();
    for (goal, query) in [
        (yes, "ASK { ?y ^:tends ?x . ?y :age 07 }"),
        (yes, "ASK { ?x :tends ?x . ?x :age 07 }"),
        (yes, "ASK { ?x :tends ?y . ?x :age 07 { ?y a :Gardener } }"),
        (yes, "SELECT ?x { ?x :tends ?y . ?x :age 07 . # a comment\r ?y a :Gardener }"),
        (no, "ASK { :olaf :tends ?x . _:x :tends [] }"),
    ] {
        assert!(matches!(tie(goal, query), Err(TieError::Rejected(_))), "{query}");
    }
    for (goal, query) in [
        (yes, "ASK { ?x :tends ?y . ?x :age 07 FILTER(false) }"),
        (yes, "ASK { ?x :tends ?y . ?x :age 07 VALUES () {} }"),
        (yes, "ASK { ?x :tends ?y . ?x :age 07 GRAPH :g {} }"),
        (yes, "ASK { ?x :tends ?y . ?x :age 07 { SELECT * {} LIMIT 0 } }"),
        (yes, "SELECT * { ?x :tends ?y . ?x :age 07 } LIMIT 0"),
        (yes, "ASK { ?x !:tends ?y . ?x :age 07 }"),
        (yes, "ASK { ?x ?tends ?y . ?x :age 07 }"),
        (no, "ASK { :olaf :tends ?x OPTIONAL { ?x :tends [] } }"),
        (no, "ASK { :olaf :tends ?x . ?x :tends? [] }"),
        // SPARQL 1.1 replaces each of these escapes before it parses, and so reads another pattern.
        (yes, "ASK { ?x :tends ?y . ?x :age 07 . # \\u000A ?y a :Gardener\n}"),
        (yes, "ASK { ?x :tends ?y . ?x :age 07 . # \\U0000000d ?y a :Gardener\n}"),
        (r#":olaf :age 'a","b'"#, r#"ASK { :olaf :age "a\u0022,\u0022b" }"#),
        (r#":olaf :age "a','b""#, r"ASK { :olaf :age 'a\u0027,\u0027b' }"),
        (r":olaf :age '\\n'", r"ASK { :olaf :age '\u005Cn' }"),
        (r":olaf :age '\\u006E'", r"ASK { :olaf :age '\\u006E' }"),
    ] {
        assert!(matches!(tie(goal, query), Err(TieError::Input(_))), "{query}");
    }
}

#[test]
fn a_list_has_the_selected_variables_in_their_order() {
    for (goal, expected) in [
        ("SELECT ?who { ?who :tends ?what }", &["?who ↦ :mira", "?who ↦ :olaf"][..]),
        ("SELECT ?what ?who { ?who :tends ?what ; :age [] }", &["?what ↦ :ivy, ?who ↦ :olaf"]),
        ("SELECT * { ?x :age _:x }", &["?x ↦ :olaf"]),
        ("SELECT ?other { :olaf :tends/^:prunes ?other }", &["?other ↦ :mira"]),
        ("SELECT ?p { ?who ?p :rose }", &["?p ↦ :prunes", "?p ↦ :tends"]),
        ("SELECT ?who { { ?who :age [] } { ?who :tends ?what } }", &["?who ↦ :olaf"]),
        ("SELECT ?s { ?s ?p :tends }", &["?s ↦ :prunes", "?s ↦ :tends"]),
        ("ASK { ?who :tends ?what }", &[]),
    ] {
        assert_eq!(answers("rdfs", GARDEN, goal), expected, "{goal}");
    }
}

#[test]
fn any_other_feature_of_sparql_is_refused_by_name() {
    let deep = format!("ASK {{ FILTER{}1{} }}", "(".repeat(5000), ")".repeat(5000));
    let chain = format!("ASK {{ FILTER({}1) }}", "!".repeat(90_000));
    let long = format!("ASK {{ {} }}", "?s :p ?o . ".repeat(10_000));
    for (query, expected) in [
        ("ASK { ?s :p ?o FILTER(?o > 1) }", "uses FILTER,"),
        ("ASK { ?s :p ?o FILTER NOT EXISTS { ?o :p ?s } }", "uses FILTER,"),
        ("ASK { ?s :p ?o OPTIONAL { ?s :q ?z } }", "uses OPTIONAL,"),
        ("ASK { { ?s :p ?o } UNION { ?s :q ?o } }", "uses UNION,"),
        ("ASK { ?s :p ?o MINUS { ?s :q ?o } }", "uses MINUS,"),
        ("ASK { GRAPH ?g { ?s :p ?o } }", "uses GRAPH,"),
        ("ASK { SERVICE <a:s> { ?s :p ?o } }", "uses SERVICE,"),
        ("ASK { ?s :p ?o VALUES ?s { :a } }", "uses VALUES,"),
        ("ASK { ?s :p ?o } VALUES ?s { :a }", "uses VALUES,"),
        ("ASK { ?s :p ?o BIND(1 AS ?z) }", "uses BIND or AS,"),
        ("ASK { ?s :q ?z . ?s :p+ ?o }", "uses a property path,"),
        ("ASK { { SELECT ?s { ?s :p ?o } } }", "uses a subquery,"),
        ("ASK FROM <a:g> { ?s :p ?o }", "uses FROM,"),
        ("SELECT ?s { ?s :p ?o } ORDER BY ?s LIMIT 1", "uses ORDER BY and LIMIT,"),
        ("SELECT ?s { ?s :p ?o } OFFSET 1", "uses OFFSET,"),
        ("SELECT (COUNT(*) AS ?n) { ?s :p ?o }", "uses an aggregate such as COUNT,"),
        ("SELECT ?s { ?s :p ?o } GROUP BY ?s HAVING (COUNT(*) > 1)", "uses GROUP BY and HAVING,"),
        ("CONSTRUCT { ?o :p ?s } WHERE { ?s :p ?o }", "uses CONSTRUCT,"),
        ("DESCRIBE :mira", "uses DESCRIBE,"),
        ("INSERT DATA { :a :p :b }", "a SPARQL update"),
        ("SELECT ?typo { ?s :p ?o }", "?typo is selected, but"),
        ("ASK { 1 :p ?o }", "cannot be a subject"),
        ("ASK {\n ?s nope:p ?o }", "the prefix of the name before this is not declared"),
        ("ASK {\n\n ?s :p }", "-e:3:"),
        ("ASK { ?s ?p ?o }", "the predicate ?p is a variable"),
        (":mira ?p ?o", "-e:1:7: the predicate ?p is a variable"),
        (&deep, "nested deeper than the limit"),
        (&chain, "uses FILTER,"),
        (&long, "longer than the limit"),
    ] {
        let error = read(Source::inline("-e", query)).err().unwrap_or_default();
        assert!(error.contains(expected), "{query:.100}: {error:.400}");
    }
}

#[test]
fn a_premise_has_neither_variables_nor_a_query() {
    for (premise, expected) in [("?x :p :o .", "only a goal may have variables"), ("ASK {}", "can only be the goal")] {
        let error = try_list("rdfs", premise, None).err().unwrap().to_string();
        assert!(error.contains(expected), "{error}");
    }
}

#[test]
fn a_variable_predicate_has_the_answers_of_the_closure() {
    let goals: Vec<Vec<Triple>> = vec![
        vec![[":a", "?p", "?x"]],
        vec![["?x", "?p", "?x"]],
        vec![["?x", "?p", ":b"], ["?p", "rdfs:subPropertyOf", ":q"]],
        vec![[":a", "?p", ":b"], [":b", "?x", "_:any"]],
        vec![["?x", "?p", ":C"], [":a", "?p", ":C"]],
    ];
    let several = Cell::new(0);
    for_cases(40, (tame(), tame(), select(goals)), |(case, other, goal)| {
        // The closure has no way to ask about a blank node of the premise.
        let is_named = |term: &&str| !term.starts_with(['_', '?']);
        let premise: Vec<Triple> =
            [case.premise, other.premise].concat().into_iter().filter(|t| t.iter().all(is_named)).collect();
        let terms: BTreeSet<&str> = [&premise[..], &goal].concat().into_iter().flatten().filter(is_named).collect();
        let found = answers("rdfs", &turtle(&premise), &turtle(&goal).replace("_:any", "[]"));
        for (&p, &x) in terms.iter().flat_map(|p| terms.iter().map(move |x| (p, x))) {
            let value = |term| [("?p", p), ("?x", x)].iter().find(|pair| pair.0 == term).map_or(term, |pair| pair.1);
            let instance: Vec<Triple> = goal.iter().map(|triple| triple.map(value)).collect();
            let is_listed =
                [format!("?p ↦ {p}, ?x ↦ {x}"), format!("?x ↦ {x}, ?p ↦ {p}")].iter().any(|x| found.contains(x));
            let follows = by_closure("rdfs 1.1", &Case { premise: premise.clone(), goal: instance }).unwrap();
            assert_eq!(is_listed, follows, "{p} {x}\n{}{goal:?}\n{found:?}", turtle(&premise));
        }
        several.update(|count| count + usize::from(found.len() > 1));
    });
    assert!(several.get() > 8, "{several:?}");
}

#[test]
fn only_a_predicate_may_be_a_term_that_the_input_lacks() {
    let found = answers("rdfs", ":a :p :b .", "?s ?p ?o");
    assert_eq!(found, ["?s ↦ :a, ?p ↦ :p, ?o ↦ :b", "?s ↦ :p, ?p ↦ rdfs:subPropertyOf, ?o ↦ :p"]);
    assert!(list("rdfs", ":a :p :b .", ":p a ?class").summary().contains("only built-in or unnamed things fit"));
}

#[test]
fn a_variable_predicate_takes_what_owl_derives() {
    let premise =
        ":feeds owl:inverseOf :fedBy ; owl:sameAs :supplies . :reaches owl:propertyChainAxiom ( :feeds :in ) .
        :hall :fedBy :boiler ; :in :wing . :in a owl:FunctionalProperty . :hall :in :annex .";
    assert_eq!(answers("owl-rl", premise, ":boiler ?p :hall"), ["?p ↦ :feeds", "?p ↦ :supplies"]);
    assert_eq!(answers("owl-rl", premise, ":boiler ?p :annex"), ["?p ↦ :reaches"]);
    assert_eq!(answers("owl-rl", premise, ":wing ?p :annex"), ["?p ↦ owl:sameAs"]);
    assert_eq!(list("owl-rl", premise, ":wing ?p :boiler").verdict(), Verdict::NotEntailed);
}

#[test]
fn without_complete_rules_a_variable_predicate_gets_no_guess() {
    let text = shown(&list("rdfs", GARDEN, ":ivy ?p :mira . :mira :tends ?x"), Format::Text);
    assert!(text.contains("1 part of the goal does not follow") && text.contains("- :ivy ?p :mira ."), "{text}");
    let mut reader = ProblemReader::new(options("extensional"), None).unwrap();
    reader.allow_variable_predicates();
    let problem = reader.read([graph(GARDEN)], Some(Source::inline("-e", ":ivy ?p :mira"))).unwrap().seal();
    assert_eq!(list_all(problem, Default::default(), &Limits::default()).err(), Some(Unknown::Incomplete));
}
