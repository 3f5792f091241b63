//! Reading and checking a certificate never panics, and the prover never contradicts one that is accepted.
#![no_main]

use libfuzzer_sys::fuzz_target;
use std::time::Duration;
use warrant_checker::check;
use warrant_format::{Certificate, Source};
use warrant_prover::{Limits, Unknown, prove};

fuzz_target!(|bytes: &[u8]| {
    let Ok(certificate) = Certificate::read(Source::text("fuzz", bytes)) else { return };
    let Ok(claim) = check(&certificate) else { return };
    assert!(claim.to_string().starts_with("claim: "));
    let rewritten = Certificate::read(Source::text("rewritten", certificate.to_json())).unwrap();
    check(&rewritten).unwrap();

    let mut limits = Limits::default();
    limits.timeout = Some(Duration::from_secs(2));
    if let Ok(answer) = prove(certificate.problem(), &limits).inspect_err(|&why| assert_ne!(why, Unknown::Bug)) {
        assert_eq!(answer.verdict(), certificate.verdict());
        check(answer.certificate()).unwrap();
    }
});
