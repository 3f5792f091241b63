//! One test binary, because linking is most of the time that these tests take to build.

mod forged_models;
mod forged_proofs;
mod oracle;
mod random;
mod support;
mod verdicts;
