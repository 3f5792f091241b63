//! Runs both commands on a certificate, requires them to agree, and counts.

use crate::support::path;
use serde_json::{Value, json};
use std::cell::Cell;
use std::process::{Command, Output};

const OUTSIDE: i32 = 4;

pub struct Comparison {
    name: &'static str,
    file: std::path::PathBuf,
    /// By exit code: valid, rejected, no certificate.
    agreed: [Cell<usize>; 3],
    outside: Cell<usize>,
    too_costly: Cell<usize>,
}

/// Decided here, so that `check-verified` cannot avoid a disagreement by saying "outside".
fn is_outside(text: &str) -> bool {
    // Case splits can be nested deeper than serde_json reads.
    let Ok(certificate) = serde_json::from_str::<Value>(text) else { return text.contains("\"cases\"") };
    let is_any = |field: &str, names: &[&str]| names.iter().any(|name| certificate[field] == *name);
    let defaults =
        if certificate["regime"] == "simple" { vec![] } else { vec![json!("xsd:string"), json!("rdf:langString")] };
    is_any("regime", &["simplified", "extensional", "owl-rl"])
        || is_any("spec", &["2004", "1.2"])
        || certificate["datatypes"].as_array().is_some_and(|listed| listed.iter().any(|name| !defaults.contains(name)))
        || ["/proof/cases", "/model/structure", "/model/interpretation/IT"]
            .iter()
            .any(|at| certificate.pointer(at).is_some())
        || ["--ltr", "--rtl"].iter().any(|direction| text.contains(direction))
}

impl Comparison {
    pub fn new(name: &'static str) -> Self {
        let file = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{name}.json"));
        Self { name, file, agreed: Default::default(), outside: Cell::new(0), too_costly: Cell::new(0) }
    }

    fn run(&self, command: &str) -> (i32, String) {
        let output = Command::new(path(command)).arg(&self.file).output();
        let Output { status, stderr, .. } = output.unwrap_or_else(|error| panic!("{command} is not built: {error}"));
        (status.code().unwrap(), String::from_utf8_lossy(&stderr).into_owned())
    }

    /// The exit code of `check-verified`, or that of `check` where it refuses to do the work.
    pub fn judge(&self, certificate: impl ToString) -> i32 {
        let text = certificate.to_string();
        std::fs::write(&self.file, &text).unwrap();
        let (expected, reason) = self.run("target/release/check");
        // That is no judgement of the evidence, and `check-verified` has no such budget.
        if reason.contains("more work than its size allows") {
            self.too_costly.update(|count| count + 1);
            return expected;
        }
        let (found, own_reason) = self.run("verified/check-verified");
        let (agree, counter) = match is_outside(&text) {
            true => (found == OUTSIDE || (found, expected) == (2, 2), &self.outside),
            false => (found == expected, &self.agreed[expected as usize]),
        };
        assert!(agree, "check: {expected} {reason}\ncheck-verified: {found} {own_reason}\n{text:.8000}");
        counter.update(|count| count + 1);
        found
    }

    /// Prints the counts. Each kind must have come up at least so often, or the comparison shows too little.
    pub fn report(&self, least: [usize; 3]) {
        let counts @ [valid, rejected, malformed] = self.agreed.each_ref().map(Cell::get);
        println!(
            "{}: both checkers agree on all {} inside the fragment ({valid} valid, {rejected} rejected, \
             {malformed} no certificate); {} outside it; {} past the budget of check",
            self.name,
            valid + rejected + malformed,
            self.outside.get(),
            self.too_costly.get(),
        );
        assert!(counts.iter().zip(least).all(|(&count, least)| count >= least), "expected at least {least:?}");
    }
}
