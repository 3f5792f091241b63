//! What comes with a no: the ways to make it a yes, the hints, and a model that fits on a screen.
#![allow(clippy::unwrap_used)]

use std::collections::BTreeMap;
use warrant_format::{Options, Problem, Regime, Source, Verdict};
use warrant_prover::{Answer, Format, Limits, prove};

const PREFIXES: &str = "@prefix : <http://example.org/zoo#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
    @prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
    @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n";

/// An empty goal asks for consistency.
fn ask_under(regime: Regime, premise: &str, goal: &str) -> Answer {
    let mut options = Options::default();
    options.regime = regime;
    let goal = (!goal.is_empty()).then(|| Source::inline("goal", goal));
    let problem = Problem::read([Source::text("premise.ttl", format!("{PREFIXES}{premise}"))], goal, &options);
    prove(problem.unwrap(), &Limits::default()).unwrap()
}

fn ask(premise: &str, goal: &str) -> Answer {
    ask_under(Regime::Rdfs, premise, goal)
}

fn brief(answer: &Answer, format: Format) -> String {
    let mut bytes = Vec::new();
    answer.write_brief(format, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

fn ways(answer: &Answer) -> Vec<String> {
    let text = brief(answer, Format::Text);
    let lines = text.lines().filter(|line| line.starts_with("# It would follow"));
    lines.flat_map(|line| line.split('`').skip(1).step_by(2)).map(str::to_owned).collect()
}

/// A large premise that has nothing to do with any goal.
fn ballast() -> String {
    (1..1500).map(|i| format!(":K{i} rdfs:subClassOf :K{} . :k{i} a :K{i} .\n", i / 2)).collect()
}

#[test]
fn each_kind_of_triple_has_its_ways() {
    for (premise, goal, way) in [
        (":x a :Cat . :Pug rdfs:subClassOf :Dog .", ":x a :Dog", ":x rdf:type :Pug"),
        (":x a :Cat .", ":x a :Pet", ":Cat rdfs:subClassOf :Pet"),
        (":y :feeds :x .", ":x a :Pet", ":feeds rdfs:range :Pet"),
        (":Pug rdfs:subClassOf :Dog .", ":Pug rdfs:subClassOf :Pet", ":Dog rdfs:subClassOf :Pet"),
        (":p rdfs:subPropertyOf :q .", ":p rdfs:subPropertyOf :r", ":q rdfs:subPropertyOf :r"),
        (":x :feeds :y .", ":x :keeps :y", ":feeds rdfs:subPropertyOf :keeps"),
        (":feeds rdfs:subPropertyOf :keeps .", ":x :keeps []", ":x :feeds []"),
        (":x :feeds :y . :z a :Dog .", ":x :feeds [ a :Dog ]", ":y rdf:type :Dog"),
        (":feeds :takes :Dog .", ":feeds rdfs:range :Dog", ":takes rdfs:subPropertyOf rdfs:range"),
    ] {
        let ways = ways(&ask(premise, goal));
        assert!(ways.iter().any(|found| found.replace(" a ", " rdf:type ").starts_with(way)), "{goal}: {ways:?}");
    }
    let (premise, goal) = (":feeds rdfs:range :Dog .", ":feeds rdfs:range :Pet");
    assert_eq!(ways(&ask_under(Regime::Extensional, premise, goal)), [":Dog rdfs:subClassOf :Pet"]);
    assert!(ways(&ask(premise, goal)).is_empty());
}

#[test]
fn every_way_makes_the_goal_follow() {
    let mut state = 12_u64;
    let mut below = move |bound: u64| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 33) % bound
    };
    let mut triple = |kinds: u64| {
        let (kind, x, y, z) = (below(kinds), below(4), below(4), below(4));
        let text = match kind {
            0 => format!(":i{x} a :C{y} ."),
            1 => format!(":C{x} rdfs:subClassOf :C{y} ."),
            2 => format!(":p{x} rdfs:subPropertyOf :p{y} ."),
            3 => format!(":p{x} rdfs:domain :C{y} ."),
            4 => format!(":p{x} rdfs:range :C{y} ."),
            5 => format!(":i{x} :p{y} :i{z} ."),
            6 => format!(":i{x} :p{y} [ a :C{z} ] ."),
            _ => format!("[] a :C{x} ."),
        };
        (kind, text)
    };
    let scale: usize = std::env::var("WARRANT_CASES").map_or(1, |scale| scale.parse().unwrap());
    let mut tally: BTreeMap<u64, usize> = BTreeMap::new();
    for case in 0..1200 * scale {
        let regime = [Regime::Rdfs, Regime::Extensional, Regime::Simplified][case % 3];
        let premise: String = (0..10).map(|_| triple(6).1).collect();
        let (kind, goal) = triple(8);
        for way in ways(&ask_under(regime, &premise, &goal)) {
            let verdict = ask_under(regime, &format!("{premise} {way} ."), &goal).verdict();
            assert_eq!(verdict, Verdict::Entailed, "{regime}: {premise} with {way} for {goal}");
            *tally.entry(kind).or_default() += 1;
        }
    }
    assert!(tally.len() == 8 && tally.values().all(|&count| count >= 10), "{tally:?}");
}

#[test]
fn slips_and_what_has_no_meaning_are_pointed_out_in_small_and_large_premises() {
    let (pet, ballast) = (":x a :Pet", ballast());
    for (premise, goal, hint) in [
        (":x a :Cat . :Cat rdfs:subclassof :Pet .", pet, "did you mean rdfs:subClassOf?"),
        (":x a :Cat . :Cat rdf:subClassOf :Pet .", pet, "did you mean rdfs:subClassOf?"),
        (":x a :Cat . :Cat owl:subClassOf :Pet .", pet, "did you mean rdfs:subClassOf"),
        (":x rdfs:type :Pet .", pet, "did you mean rdf:type?"),
        (":x :eats :y . :eats rdfs:domian :Pet .", pet, "did you mean rdfs:domain?"),
        (":Cat a rdf:Class .", ":Cat a rdfs:Class", "did you mean rdfs:Class?"),
        (":x a :Cat . :Cat <https://www.w3.org/2000/01/rdf-schema#subClassOf> :Pet .", pet, "in the namespace"),
        (":x a :Cat . :Cat <http://www.w3.org/2000/01/rdf-schemasubClassOf> :Pet .", pet, "in the namespace"),
        (":x a :Cat . :Cat <rdfs:subClassOf> :Pet .", pet, "without the brackets"),
        (":x :age '3'^^<xsd:integer> .", ":x :age 3", "<xsd:integer> is a whole IRI"),
        (":x :age '3'^^xsd:Integer .", ":x :age 3", "did you mean xsd:integer?"),
        (":x a :cat . :Cat rdfs:subClassOf :Pet .", pet, "only in case"),
        (":x a <https://example.org/zoo#Cat> . :Cat rdfs:subClassOf :Pet .", pet, "the other https"),
        (":x :feeds :y . :feeds rdfs:subClassOf :keeps .", ":x :keeps :y", "did you mean rdfs:subPropertyOf?"),
        (":x a :Cat . :Cat rdfs:subPropertyOf :Pet .", pet, "did you mean rdfs:subClassOf?"),
        (":x a :Cat . :Pet owl:equivalentClass :Cat .", pet, "owl:equivalentClass"),
        (":x a :Cat . :Pet owl:unionOf (:Dog :Cat) .", pet, "owl:unionOf"),
        (":y a :Pet ; owl:sameAs :x .", pet, "owl:sameAs"),
        (":y :keeps :x . :keeps owl:inverseOf :keeper .", ":x :keeper :y", "owl:inverseOf"),
        (":x :in :y . :y :in :z . :in a owl:TransitiveProperty .", ":x :in :z", "owl:TransitiveProperty"),
        (":zoo owl:imports :pets .", pet, "owl:imports"),
        (":zoo owl:imports :pets .", "", "owl:imports"),
        (":Cat owl:disjointWith :Dog .", "", "owl:disjointWith"),
        (":x :age 'old'^^xsd:integer .", "", "xsd:integer; try --datatypes"),
        (":x :age '3'^^:years .", "", "--datatypes does not offer them"),
        (":x :age 03 .", ":x :age 3", "--datatypes"),
    ] {
        for rest in ["", &ballast] {
            let hints = ask(&format!("{premise}{rest}"), goal).hints().join("\n");
            assert!(hints.contains(hint), "{premise} {}: {hints}", rest.len());
        }
    }
}

#[test]
fn a_clean_premise_gets_no_hint_and_a_large_one_only_those_that_bear() {
    let clean =
        ":zoo a owl:Ontology ; owl:imports :pets . :pets a owl:Ontology . :Cat a owl:Class ; rdfs:label 'cat'@en .
        :cat a :Cat ; :keeper :ann ; rdf:_2 <mailto:ann@example.org> . :keeper rdfs:range :Keeper . :Pet a rdfs:Class .
        :Fish owl:equivalentClass :Pisces .";
    for goal in [":cat a :Pet", ":ann :keeper :cat", ""] {
        assert_eq!(ask(clean, goal).hints(), [""; 0], "{goal}");
    }
    let far = ":Eel rdfs:subclassOf :Fish . :e a :eel , :Eel . :e :age 3 . :age rdfs:subClassOf :size .";
    assert_eq!(ask(&format!("{clean}{far}{}", ballast()), ":cat a :Pet").hints(), [""; 0]);
}

#[test]
fn a_large_model_is_cut_to_a_screen_and_says_so() {
    let many: String = (1..30).map(|i| format!(":k{i} a :K{} . ", 1000 + i)).collect();
    for goal in [":k900 a :K6", &many, ""] {
        let answer = ask(&ballast(), goal);
        let text = brief(&answer, Format::Text);
        assert!(text.lines().count() <= 56 && text.lines().all(|line| line.chars().count() <= 400), "{text}");
        for format in [Format::Text, Format::Html, Format::Dot] {
            let written = brief(&answer, format);
            assert!(written.contains("--whole-model") && written.len() < 20_000, "{written}");
        }
        let mut whole = Vec::new();
        answer.write(Format::Text, &mut whole).unwrap();
        assert!(String::from_utf8(whole).unwrap().contains(":K1499 ="));
    }
    assert!(brief(&ask(":x a :Cat .", ":x a :Pet"), Format::Text).contains("\n:Cat = {e1}"));
}

#[test]
fn a_page_cuts_long_lists_and_says_so() {
    let page = brief(&ask(&ballast(), &ballast()), Format::Html);
    assert!(page.contains("This leaves out 998 more lines"));
}

#[test]
fn a_very_large_premise_is_searched_for_hints_only_in_the_text() {
    let (premise, goal) = (":Dog owl:equivalentClass :Hound . :rex a :Dog .", ":rex a :Hound, :Hownd");
    let hints = ask(premise, goal).hints().to_vec();
    let [about_premise, about_goal] = &hints[..] else { panic!("{hints:?}") };
    let large = ask(&(premise.to_owned() + &":a :p :b .\n".repeat(100_000)), goal);
    let text = brief(&large, Format::Text);
    assert!(text.contains(about_premise) && text.contains(about_goal), "{text}");
    assert_eq!(large.hints(), std::slice::from_ref(about_goal));
}

#[test]
fn the_rest_of_a_failing_part_is_listed_from_its_core_outward() {
    let premise = ":rex :chases :tom . :tom :chases :jerry . :jerry :eats :cheese .";
    let answer = ask(premise, "_:z :eats :cheese . _:y :chases _:z . _:x :chases _:y . _:x :eats :bone");
    let parts = answer.failing_parts();
    assert_eq!(
        parts[0].reasons()[0],
        "The premise gives this much: `:rex :chases :tom`, `:tom :chases :jerry`, `:jerry :eats :cheese`."
    );
}

#[test]
fn an_answer_is_explained_alike_from_any_thread_and_any_number_of_times() {
    let answer = ask(":rex a :Dog . :Pet rdfs:subClassOf :Animal .", ":rex a :Animal");
    let from_thread = std::thread::scope(|scope| scope.spawn(|| ways(&answer)).join().unwrap());
    assert!(!from_thread.is_empty());
    assert_eq!(std::panic::catch_unwind(|| ways(&answer.clone())).unwrap(), from_thread);
}
