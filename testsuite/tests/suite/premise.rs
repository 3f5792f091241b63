//! A loaded premise answers as a fresh run does.

use crate::random::{any_case, for_cases, turtle};
use crate::support::{graph, options, problem, proved};
use proptest::prelude::*;
use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use warrant_format::{Source, Verdict};
use warrant_prover::{AskError, Limits, Premise, Unknown};

/// Enough triples that the premise is worth preparing.
fn padding() -> String {
    (0..301).map(|n| format!(":pad{} :pads :pad{} .\n", n % 7, n % 5)).collect()
}

fn assert_as_fresh(loaded: &Premise, semantics: &str, premise: &str, goal: &str) -> Option<Verdict> {
    let limits = Limits::default();
    let fresh = proved(problem(semantics, premise, Some(goal)));
    let context = format!("{semantics}\n{premise:.600}\n⊨ {goal}");
    let reply = match loaded.ask(graph(goal), &limits) {
        Ok(reply) => reply,
        Err(AskError::Unknown(unknown)) => {
            assert_eq!(fresh.err(), Some(unknown), "{context}");
            return None;
        }
        Err(error) => panic!("{error}"),
    };
    let (verdict, fresh) = (reply.verdict(), fresh.unwrap_or_else(|unknown| panic!("{unknown}: {context}")));
    assert_eq!(verdict, fresh.verdict(), "{context}");
    assert_eq!(reply.answer(&limits).unwrap().certificate().to_json(), fresh.certificate().to_json(), "{context}");
    Some(verdict)
}

#[test]
fn random_goals_get_the_certificates_of_fresh_runs() {
    let tally = [Cell::new(0), Cell::new(0)];
    for_cases(400, (any_case(), any::<bool>()), |((semantics, case), is_padded)| {
        let premise =
            turtle(&case.premise) + &if is_padded || case.premise.len() > 2 { padding() } else { String::new() };
        let loaded = Premise::read([graph(&premise)], &options(&semantics)).unwrap();
        let mut goals = vec![turtle(&case.goal), turtle(&case.premise), turtle(&case.goal[..1])];
        if !semantics.starts_with("simplified") {
            let about = |[s, p, _]: [&str; 3]| [format!("{s} a rdfs:Resource, [] ."), format!("{p} a rdf:Property .")];
            goals.extend(case.premise.iter().take(1).chain(&case.goal[..1]).copied().flat_map(about));
        }
        for goal in goals {
            if let Some(verdict) = assert_as_fresh(&loaded, &semantics, &premise, &goal) {
                tally[usize::from(verdict == Verdict::Entailed)].update(|count| count + 1);
            }
        }
    });
    assert!(tally.iter().all(|count| count.get() > 400), "{tally:?}");
}

#[test]
fn new_names_and_literals_are_not_taken_for_a_no() {
    let premise = padding() + ":a :p 7, 'seven' . rdfs:Resource rdfs:subClassOf :Thing . :a :q rdf:nil .";
    let semantics = "rdfs 1.1 xsd:integer,xsd:byte";
    let loaded = Premise::read([graph(&premise)], &options(semantics)).unwrap();
    for (goal, verdict) in [
        (":stranger a :Thing .", Verdict::Entailed),
        ("rdf:_9 rdfs:subPropertyOf rdfs:member .", Verdict::Entailed),
        (":a :p '07'^^xsd:byte .", Verdict::Entailed),
        (":a :p 8 .", Verdict::NotEntailed),
        (":a :p 'eight' .", Verdict::NotEntailed),
        (":a :q :stranger .", Verdict::NotEntailed),
        (":stranger a rdf:List .", Verdict::NotEntailed),
    ] {
        assert_eq!(assert_as_fresh(&loaded, semantics, &premise, goal), Some(verdict), "{goal}");
    }
}

#[test]
fn threads_share_one_premise() {
    let chain: String = (0..400).map(|n| format!(":C{n} rdfs:subClassOf :C{} . :x{n} a :C{n} .\n", n + 1)).collect();
    let loaded = Premise::read([graph(&chain)], &options("rdfs")).unwrap();
    std::thread::scope(|scope| {
        for thread in 0..4 {
            let (loaded, chain) = (&loaded, &chain);
            scope.spawn(move || {
                for (member, class) in (0..12).map(|n| (n * 31 + thread, n * n * 37 % 400)) {
                    let verdict = assert_as_fresh(loaded, "rdfs", chain, &format!(":x{member} a :C{class} ."));
                    assert_eq!(verdict == Some(Verdict::Entailed), member <= class);
                }
            });
        }
    });
}

#[test]
fn a_stopped_question_leaves_the_premise_usable() {
    let loaded = Premise::read([graph(&padding())], &options("rdfs")).unwrap();
    let goal = || Source::inline("goal", ":pad0 :pads :nobody");
    let mut stopped = Limits::default();
    stopped.stop = Some(Arc::new(AtomicBool::new(true)));
    assert!(matches!(loaded.ask(goal(), &stopped), Err(AskError::Unknown(Unknown::Stopped))));
    let reply = loaded.ask(goal(), &Limits::default()).unwrap();
    assert_eq!(reply.verdict(), Verdict::NotEntailed);
    assert_eq!(reply.answer(&stopped).err(), Some(Unknown::Stopped), "the model is built only when it is asked for");
    let answer = reply.into_answer(&Limits::default()).unwrap();
    let parts = answer.failing_parts();
    assert_eq!(parts[0].triples().map(|triple| triple.to_string()).collect::<Vec<_>>(), [":pad0 :pads :nobody"]);
    assert!(parts[0].reasons()[0].starts_with("The premise gives `:pad0 :pads"));
    assert!(matches!(loaded.ask(Source::inline("goal", ":a :b"), &stopped), Err(AskError::Input(_))));
    assert_eq!(loaded.consistency(&Limits::default()).unwrap().verdict(), Verdict::Consistent);
}
