//! Reads a certificate's JSON strictly: whatever SPEC.md does not allow is refused.
//!
//! Terms can be read only once `format`, `spec` and `prefixes` are known. `prove` writes those early. A field that
//! comes before what it needs is set aside as text, and read at the end.

use super::json_stream::{JsonStream, Result};
use super::read_evidence::{EvidenceReader, datatypes, required, unknown_field};
use super::spelling::SpellingReader;
use super::{CertificateData, Evidence, Verdict};
use crate::rdf::prefixes::Prefixes;
use crate::rdf::term::{Terms, Triple};
use crate::rdf::token;
use crate::read::input::Input;
use crate::read::{ProblemData, Source};
use crate::semantics::datatype::{Datatypes, beyond_limits};
use crate::semantics::{CertificateFormat, Regime, RegimeProperties, Semantics, Spec};
use crate::support::diagnostic::Diagnostic;
use crate::support::text::excerpt;
use std::fmt::Display;
use std::str::FromStr;

/// Reads the text `window_bytes` at a time. The result is the same for any number.
pub fn certificate(source: Source, window_bytes: usize) -> Result<CertificateData> {
    let mut input = Input::open(source)?;
    let mut fields = Fields { name: input.name.clone(), ..Fields::default() };
    let (mut json, mut set_aside) = (JsonStream::new(&mut input, window_bytes), Vec::new());
    json.object(|json, key| match stage(key) <= fields.stage() {
        true => fields.read(json, key),
        false if set_aside.len() == MOST_SET_ASIDE => Err(json.error("it has too many fields")),
        false => json.set_aside().map(|value| set_aside.push((key.to_owned(), value))),
    })?;
    json.end()?;
    set_aside.sort_by_key(|(key, _)| stage(key));
    for (key, mut value) in set_aside {
        if stage(&key) > fields.stage() {
            break;
        }
        fields.read(&mut value, &key)?;
    }
    let certificate = fields.into_certificate();
    let certificate =
        certificate.map_err(|cause| Diagnostic::new(&input.name, format!("not a certificate: {cause}")))?;
    input.leftover().map_or(Ok(certificate), Err)
}

/// Far more fields than any version will have.
const MOST_SET_ASIDE: usize = 100;

/// What must be known before a field can be read.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Stage {
    Nothing,
    /// A later version may have fields that this one lacks, and then the version is the better thing to report.
    Version,
    Spelling,
}

fn stage(key: &str) -> Stage {
    match key {
        "format" => Stage::Nothing,
        "premise" | "goal" | "proof" | "model" => Stage::Spelling,
        _ => Stage::Version,
    }
}

#[derive(Default)]
struct Fields {
    name: String,
    format: Option<CertificateFormat>,
    verdict: Option<Verdict>,
    inconsistent_premise: bool,
    regime: Option<Regime>,
    spec: Option<Spec>,
    datatypes: Option<Datatypes>,
    base: Option<String>,
    prefixes: Option<Prefixes>,
    /// Made once `spec` and `prefixes` are known.
    reader: Option<EvidenceReader>,
    premise: Option<Vec<Triple>>,
    goal: Option<Vec<Triple>>,
    evidence: Option<Evidence>,
}

impl Fields {
    fn stage(&self) -> Stage {
        match (self.format, &self.reader) {
            (None, _) => Stage::Nothing,
            (Some(_), None) => Stage::Version,
            (Some(_), Some(_)) => Stage::Spelling,
        }
    }

    fn read(&mut self, json: &mut JsonStream<'_>, key: &str) -> Result<()> {
        match (key, &mut self.reader) {
            ("format", _) => self.read_version(json)?,
            ("verdict", _) => self.verdict = Some(named(json)?),
            ("inconsistent_premise", _) => self.inconsistent_premise = json.value()?,
            ("regime", _) => self.regime = Some(named(json)?),
            ("spec", _) => self.spec = Some(named(json)?),
            ("datatypes", _) => self.datatypes = Some(datatypes(json, self.format)?),
            ("base", _) => self.base = Some(json.string(base)?),
            ("prefixes", _) => self.prefixes = Some(prefixes(json)?),
            ("premise", Some(reader)) => self.premise = Some(reader.triples(json, key)?),
            ("goal", Some(reader)) => self.goal = Some(reader.triples(json, key)?),
            ("proof" | "model", _) if self.evidence.is_some() => return Err(json.error(ONE_EVIDENCE)),
            ("proof", Some(reader)) => self.evidence = Some(Evidence::Proof(reader.proof(json)?)),
            ("model", Some(reader)) => self.evidence = Some(Evidence::Model(Box::new(reader.model(json)?))),
            _ => return Err(unknown_field(json, key)),
        }
        if let (None, Some(format), Some(spec), Some(prefixes)) = (&self.reader, self.format, self.spec, &self.prefixes)
        {
            let terms = Terms::new(spec != Spec::Rdf2004);
            let spelling = SpellingReader::new(terms, prefixes.clone(), spec == Spec::Rdf12);
            self.reader = Some(EvidenceReader { spelling, format });
        }
        Ok(())
    }

    fn read_version(&mut self, json: &mut JsonStream<'_>) -> Result<()> {
        self.format = Some(match json.value::<u64>()? {
            1 => CertificateFormat::One,
            2 => CertificateFormat::Two,
            other => {
                let message = format!("unknown format version {other}; this release reads 1 and 2");
                return Err(Diagnostic::new(&self.name, message));
            }
        });
        Ok(())
    }

    fn into_certificate(self) -> std::result::Result<CertificateData, String> {
        let format = required(self.format, "format")?;
        let (spec, listed) = (required(self.spec, "spec")?, required(self.datatypes, "datatypes")?);
        let regime = required(self.regime, "regime")?;
        let semantics =
            Semantics::new(regime, spec, if listed.is_empty() { Datatypes::WITHOUT_DEFAULTS } else { listed });
        if semantics.certificate_format() != format {
            return Err(format!("format {} has no regime {regime}", format as u8));
        }
        if !semantics.has_edition(spec) {
            return Err(format!("the regime {regime} has no spec {spec}"));
        }
        let missing = semantics.datatypes().without(listed);
        if !missing.is_empty() {
            return Err(format!("`datatypes` lacks {missing}, which the regime requires"));
        }
        let SpellingReader { terms, prefixes, .. } = required(self.reader, "prefixes")?.spelling;
        if let Some(cause) = terms.all().find_map(|term| beyond_limits(&terms, term, semantics)) {
            return Err(cause);
        }
        let problem = ProblemData {
            terms,
            premise: required(self.premise, "premise")?.into(),
            goal: self.goal,
            prefixes,
            semantics,
            places: Default::default(),
            base: required(self.base, "base")?,
            warnings: Vec::new(),
            unread: None,
            goal_form: Default::default(),
        };
        let (verdict, evidence) = (required(self.verdict, "verdict")?, self.evidence.ok_or(ONE_EVIDENCE)?);
        Ok(CertificateData { problem, verdict, inconsistent_premise: self.inconsistent_premise, evidence })
    }
}

const ONE_EVIDENCE: &str = "it must have either `proof` or `model`";

fn named<T: FromStr<Err: Display>>(json: &mut JsonStream<'_>) -> Result<T> {
    json.string(|name| name.parse().map_err(|unknown: T::Err| unknown.to_string()))
}

fn base(iri: &str) -> std::result::Result<String, String> {
    oxiri::Iri::parse(iri).map(|_| iri.to_owned()).map_err(|cause| format!("the base is not an absolute IRI: {cause}"))
}

fn prefixes(json: &mut JsonStream<'_>) -> Result<Prefixes> {
    let mut prefixes = Prefixes::default();
    json.object(|json, prefix| {
        let namespace: String = json.value()?;
        if !token::is_prefix(prefix) || !token::is_iri(&namespace) {
            return Err(json.error(format!("`{}` is not a prefix with an absolute IRI", excerpt(prefix))));
        }
        prefixes.declare(prefix, &namespace);
        Ok(())
    })?;
    Ok(prefixes)
}
