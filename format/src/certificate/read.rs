//! Reads a certificate's JSON strictly: whatever SPEC.md does not allow is refused.

use super::spelling::SpellingReader;
use super::wire::*;
use super::*;
use crate::rdf::prefixes::Prefixes;
use crate::rdf::term::{Term, Terms, Triple};
use crate::rdf::token;
use crate::semantics::Spec;
use crate::semantics::datatype::{Datatypes, TermSet, beyond_limits};
use crate::support::diagnostic::json_error;
use crate::support::json::{Entries, Object, Text, nesting};
use crate::support::limits;
use crate::support::text::excerpt;
use serde::Deserialize;

type Read<T> = Result<T, String>;

/// The deepest JSON within the limit on cases. Each split adds `cases`, `branches`, a branch and its `proof` to the
/// certificate, its `proof`, `steps`, a step and `from`.
const JSON_DEPTH: usize = 5 + 4 * limits::CASE_NESTING;

pub fn certificate(name: &str, text: &str) -> Result<CertificateData, Diagnostic> {
    let parsed = parse(name, text);
    // A later version may have fields that this one lacks, so the version is the better thing to report.
    let version = match &parsed {
        Ok(json) => Some(json.format),
        Err(_) => serde_json::from_str::<VersionJson>(text).ok().map(|json| json.format),
    };
    if let Some(version) = version.filter(|&version| version != FORMAT_VERSION) {
        let message = format!("unknown format version {version}; this release reads {FORMAT_VERSION}");
        return Err(Diagnostic::new(name, message));
    }
    convert(parsed?, text.len()).map_err(|cause| Diagnostic::new(name, format!("not a certificate: {cause}")))
}

/// serde_json's own limit on depth is below ours. Measuring the depth takes a pass over the text, so that is done
/// only once serde_json has failed.
fn parse<'a>(name: &str, text: &'a str) -> Result<CertificateJson<'a>, Diagnostic> {
    if let Ok(Object(json)) = serde_json::from_str(text) {
        return Ok(json);
    }
    if nesting(text) > JSON_DEPTH {
        let limit = limits::CASE_NESTING;
        let message = format!("not a certificate: it is nested deeper than the limit of {limit} case splits allows");
        return Err(Diagnostic::new(name, message));
    }
    let placed = |error| json_error(name, text, "not a certificate", &error);
    let mut deserializer = serde_json::Deserializer::from_str(text);
    deserializer.disable_recursion_limit();
    let Object(json) = Object::deserialize(&mut deserializer).map_err(placed)?;
    deserializer.end().map_err(placed)?;
    Ok(json)
}

fn convert(json: CertificateJson<'_>, size: usize) -> Read<CertificateData> {
    let semantics = semantics(&json)?;
    let prefixes = prefixes(&json.prefixes)?;
    oxiri::Iri::parse(json.base.as_str()).map_err(|cause| format!("the base is not an absolute IRI: {cause}"))?;
    let spelling = SpellingReader {
        terms: Terms::new(!semantics.is_2004()),
        prefixes: &prefixes,
        expansion_left: limits::expansion(size),
        allows_triple_terms: semantics.is_1_2(),
    };
    let mut reader = EvidenceReader { spelling, step_count: 0 };
    let premise = reader.triples("premise", json.premise)?;
    let goal = json.goal.map(|goal| reader.triples("goal", goal)).transpose()?;
    let evidence = match (json.proof, json.model) {
        (Some(Object(proof)), None) => Evidence::Proof(reader.proof(proof, 0)?),
        (None, Some(Object(model))) => Evidence::Model(Box::new(reader.model(model)?)),
        _ => return Err("it must have either `proof` or `model`".to_owned()),
    };
    let terms = reader.spelling.terms;
    if let Some(cause) = terms.all().find_map(|term| beyond_limits(&terms, term, semantics)) {
        return Err(cause);
    }
    let verdict = json.verdict.parse().map_err(message)?;
    let problem = ProblemData {
        terms,
        premise: premise.into(),
        goal,
        prefixes,
        semantics,
        places: Default::default(),
        base: json.base,
        warnings: Vec::new(),
    };
    Ok(CertificateData { problem, verdict, inconsistent_premise: json.inconsistent_premise, evidence })
}

fn message(error: impl ToString) -> String {
    error.to_string()
}

fn datatypes(names: &[String]) -> Read<Datatypes> {
    names.iter().try_fold(Datatypes::NONE, |set, name| match Datatypes::named(name).map_err(message)? {
        datatype if set.contains(datatype) => Err(format!("the datatype {name} is listed twice")),
        datatype if crate::rdf::vocab::prefixed_name(datatype) != *name => {
            Err(format!("write {name} with rdf: or xsd:"))
        }
        datatype => Ok(set.with(datatype)),
    })
}

fn semantics(json: &CertificateJson<'_>) -> Read<Semantics> {
    let (spec, listed): (Spec, _) = (json.spec.parse().map_err(message)?, datatypes(&json.datatypes)?);
    let semantics = Semantics::new(json.regime.parse().map_err(message)?, spec, listed);
    match semantics.datatypes().without(listed) {
        Datatypes::NONE => Ok(semantics),
        missing => Err(format!("`datatypes` lacks {missing}, which the regime requires")),
    }
}

fn prefixes(entries: &Entries<'_, String>) -> Read<Prefixes> {
    let mut prefixes = Prefixes::default();
    for (prefix, namespace) in &entries.0 {
        if !token::is_prefix(prefix) || !token::is_iri(namespace) {
            return Err(format!("`{}` is not a prefix with an absolute IRI", excerpt(prefix)));
        }
        prefixes.declare(prefix, namespace);
    }
    Ok(prefixes)
}

struct EvidenceReader<'a> {
    spelling: SpellingReader<'a>,
    step_count: u32,
}

impl EvidenceReader<'_> {
    fn triples(&mut self, field: &str, texts: Vec<Text<'_>>) -> Read<Vec<Triple>> {
        texts
            .iter()
            .map(|Text(text)| self.spelling.triple(text))
            .collect::<Read<_>>()
            .map_err(|cause| format!("in `{field}`, {cause}"))
    }

    /// The entries of an object whose keys are terms that pass `allowed`.
    fn keyed<V>(
        &mut self,
        field: &str,
        entries: Entries<'_, V>,
        allowed: fn(&Terms, Term) -> bool,
    ) -> Read<Vec<(Term, V)>> {
        let entry = |(key, value): (std::borrow::Cow<'_, str>, V)| match self.spelling.term(&key)? {
            term if allowed(&self.spelling.terms, term) => Ok((term, value)),
            _ => Err(format!("`{}` is the wrong kind of term", excerpt(&key))),
        };
        entries.0.into_iter().map(entry).collect::<Read<_>>().map_err(|cause| format!("in `{field}`, {cause}"))
    }

    fn proof(&mut self, json: ProofJson<'_>, depth: usize) -> Read<Proof> {
        let steps = json.steps.into_iter().map(|Object(step)| self.step(step)).collect::<Read<_>>()?;
        let ending = match (json.mapping, json.clash, json.cases) {
            (Some(mapping), None, None) => {
                let entries = self.keyed("mapping", mapping, Terms::is_blank)?.into_iter();
                Ending::Mapping(
                    entries.map(|(node, Text(term))| Ok((node, self.spelling.term(&term)?))).collect::<Read<_>>()?,
                )
            }
            (None, Some(from), None) => Ending::Clash(from),
            (None, None, Some(_)) if depth == limits::CASE_NESTING => {
                return Err(format!("cases are nested deeper than the limit of {depth}"));
            }
            (None, None, Some(Object(cases))) => {
                let branches = cases.branches.into_iter().map(|Object(branch)| self.branch(branch, depth + 1));
                Ending::Cases(cases.from, branches.collect::<Read<_>>()?)
            }
            _ => return Err("a proof has exactly one of `mapping`, `clash` and `cases`".to_owned()),
        };
        Ok(Proof { steps, ending })
    }

    fn step(&mut self, json: StepJson<'_>) -> Read<Step> {
        self.step_count += 1;
        let id = self.step_count;
        if json.id != id {
            return Err(format!("step {id} has the id {}", json.id));
        }
        let triple = self.spelling.triple(&json.triple.0).map_err(|cause| format!("in step {id}, {cause}"))?;
        let rule = json.rule.0.parse().map_err(|cause| format!("in step {id}, {cause}"))?;
        Ok(Step { triple, rule, from: json.from })
    }

    fn branch(&mut self, json: BranchJson<'_>, depth: usize) -> Read<(Hypothesis, Proof)> {
        let hypothesis = match (json.value, json.types) {
            (Some(value), None) => Hypothesis::Value(self.spelling.term(&value)?),
            (None, Some(types)) => Hypothesis::Types(datatypes(&types)?),
            _ => return Err("a branch has either `value` or `types`".to_owned()),
        };
        Ok((hypothesis, self.proof(json.proof.0, depth)?))
    }

    fn model(&mut self, json: ModelJson<'_>) -> Read<Model> {
        let world = match (json.interpretation, json.structure) {
            (Some(Object(interpretation)), None) => World::Interpretation(self.interpretation(interpretation)?),
            (None, Some(Object(structure))) => World::Structure(Structure {
                size: structure.domain,
                individuals: self
                    .keyed("individuals", structure.individuals, |t, name| t.is_iri(name) || t.is_literal(name))?,
                classes: self.keyed("classes", structure.classes, Terms::is_iri)?,
                properties: self.keyed("properties", structure.properties, Terms::is_iri)?,
            }),
            _ => return Err("a model has either `interpretation` or `structure`".to_owned()),
        };
        let assignment = self.keyed("assignment", json.assignment, Terms::is_blank)?;
        let refutation = json.refutation.map(|Object(refutation)| self.refutation(refutation)).transpose()?;
        Ok(Model { world, assignment, refutation })
    }

    fn interpretation(&mut self, json: InterpretationJson<'_>) -> Read<Interpretation> {
        let mut names = self.keyed("IS", json.is, Terms::is_iri)?;
        names.extend(self.keyed("IL", json.il, Terms::is_literal)?);
        let extensions = json.iext.0.into_iter().map(|(key, pairs)| match key.parse::<Element>() {
            Ok(property) if property.to_string() == key => Ok((property, pairs)),
            _ => Err(format!("in `IEXT`, `{}` is not an element", excerpt(&key))),
        });
        let (propositions, other_propositions) = json.it.map(|Object(it)| (it.listed, it.otherwise)).unzip();
        Ok(Interpretation {
            size: json.ir,
            properties: json.ip,
            literal_values: json.lv,
            names,
            extensions: extensions.collect::<Read<_>>()?,
            propositions: propositions.unwrap_or_default(),
            other_propositions,
        })
    }

    fn refutation(&mut self, json: RefutationJson<'_>) -> Read<Refutation> {
        let core = self.triples("core", json.core)?;
        let moves = json.tree.into_iter().map(|Object(m)| match (m.fails, m.narrow, m.by, m.split, m.case) {
            (Some(constraint), None, None, None, None) => Ok(Move::Fails(constraint)),
            (None, Some(Text(node)), Some(constraint), None, None) => {
                Ok(Move::Narrow(self.spelling.term(&node)?, constraint))
            }
            (None, None, None, Some(Text(node)), None) => Ok(Move::Split(self.spelling.term(&node)?)),
            (None, None, None, None, Some(element)) => Ok(Move::Case(element)),
            _ => Err("a move is `fails`, `narrow` with `by`, `split` or `case`".to_owned()),
        });
        Ok(Refutation { core, moves: moves.collect::<Read<_>>()? })
    }
}
