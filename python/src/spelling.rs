//! Terms in N-Triples, which needs no prefixes to be understood.

use warrant_format::inspect::{TermRef, TermValue, TripleRef};
use warrant_format::internal::ProblemData;
use warrant_format::internal::term;

pub type Triple = (String, String, String);

pub fn triples(problem: &ProblemData, triples: &[term::Triple]) -> Vec<Triple> {
    problem.inspect(triples).map(triple).collect()
}

pub fn triple(triple: TripleRef<'_>) -> Triple {
    (term(triple.subject), term(triple.predicate), term(triple.object))
}

pub fn term(term: TermRef<'_>) -> String {
    match term.value() {
        TermValue::Iri(iri) => format!("<{iri}>"),
        TermValue::Literal { form, datatype, language, .. } => {
            // Every escape of JSON's that serde_json writes is one of N-Triples too.
            let quoted = serde_json::Value::from(form);
            match (language, datatype) {
                (Some(tag), _) => format!("{quoted}@{tag}"),
                (None, Some(iri)) => format!("{quoted}^^<{iri}>"),
                (None, None) => quoted.to_string(),
            }
        }
        TermValue::Triple(parts) => {
            let (subject, predicate, object) = triple(parts);
            format!("<<( {subject} {predicate} {object} )>>")
        }
        TermValue::Blank(label) => format!("_:{label}"),
        _ => term.to_string(),
    }
}
