//! Reads the graphs, the proof or the model of a certificate, object for object as in certificate.schema.json.

use super::json_stream::{JsonStream, Result, first_value};
use super::spelling::SpellingReader;
use super::wire::{MoveJson, StepJson};
use super::*;
use crate::rdf::term::{Term, Terms, Triple};
use crate::rdf::vocab;
use crate::semantics::CertificateFormat;
use crate::semantics::datatype::{Datatypes, TermSet};
use crate::support::json::{Object, Text};
use crate::support::limits;
use crate::support::named::UnknownName;
use crate::support::text::{excerpt, shortened};

type Checked<T> = std::result::Result<T, String>;

pub struct EvidenceReader {
    pub spelling: SpellingReader,
    pub format: CertificateFormat,
}

/// A proof with the ids of all its steps, in the order in which they must count up.
type Numbered<T> = (T, Vec<u32>);

pub fn required<T>(value: Option<T>, field: &str) -> Checked<T> {
    value.ok_or_else(|| format!("missing field `{field}`"))
}

pub fn unknown_field(json: &JsonStream<'_>, key: &str) -> Diagnostic {
    json.error(format!("unknown field `{}`", shortened(key, 80)))
}

pub fn datatypes(json: &mut JsonStream<'_>, format: Option<CertificateFormat>) -> Result<Datatypes> {
    let of_owl = if format == Some(CertificateFormat::Two) { Datatypes::of_owl_rl() } else { Datatypes::NONE };
    let mut set = Datatypes::NONE;
    let mut add =
        |name: &str| match Datatypes::all().union(of_owl).named(name).map_err(|unknown| unknown.to_string())? {
            datatype if set.contains(datatype) => Err(format!("the datatype {name} is listed twice")),
            datatype if vocab::prefixed_name(datatype) != name => Err(format!("write {name} with rdf: or xsd:")),
            datatype => {
                set = set.with(datatype);
                Ok(())
            }
        };
    json.list(|json| json.string(&mut add))?;
    Ok(set)
}

/// A field of the object that has just been read.
fn field<T>(json: &JsonStream<'_>, value: Option<T>, name: &str) -> Result<T> {
    required(value, name).map_err(|cause| json.error(cause))
}

/// Stores a value that rules out the others of its kind.
fn only_one<T>(json: &JsonStream<'_>, slot: &mut Option<T>, value: T, rule: &str) -> Result<()> {
    slot.replace(value).map_or(Ok(()), |_| Err(json.error(rule)))
}

fn values<T: serde::de::DeserializeOwned>(json: &mut JsonStream<'_>) -> Result<Vec<T>> {
    json.list(JsonStream::value)
}

fn rule(name: &str, format: CertificateFormat) -> Checked<Rule> {
    let is_known = |rule: &Rule| format == CertificateFormat::Two || !is_owl_rule(*rule);
    let known = || Rule::ALL.iter().filter(|rule| is_known(rule)).map(Rule::to_string);
    name.parse().ok().filter(is_known).ok_or_else(|| UnknownName::new("rule", name, known()).to_string())
}

fn rule_clash(json: &mut JsonStream<'_>) -> Result<Ending> {
    let (mut named, mut from) = (None, None);
    json.object(|json, key| {
        match key {
            "rule" => named = Some(json.string(|name| rule(name, CertificateFormat::Two))?),
            "from" => from = Some(values(json)?),
            _ => return Err(unknown_field(json, key)),
        }
        Ok(())
    })?;
    Ok(Ending::RuleClash(field(json, named, "rule")?, field(json, from, "from")?))
}

impl EvidenceReader {
    pub fn triples(&mut self, json: &mut JsonStream<'_>, field: &str) -> Result<Vec<Triple>> {
        json.list(|json| {
            let spelling = self.spelling.at(json.offset());
            json.string(|text| spelling.triple(text).map_err(|cause| format!("in `{field}`, {cause}")))
        })
    }

    fn term(&mut self, json: &mut JsonStream<'_>) -> Result<Term> {
        let spelling = self.spelling.at(json.offset());
        json.string(|text| spelling.term(text))
    }

    /// The entries of an object whose keys are terms that pass `allowed`.
    fn keyed<V>(
        &mut self,
        json: &mut JsonStream<'_>,
        field: &str,
        allowed: fn(&Terms, Term) -> bool,
        value: impl Fn(&mut Self, &mut JsonStream<'_>) -> Result<V>,
    ) -> Result<Vec<(Term, V)>> {
        let mut entries = Vec::new();
        json.object(|json, key| {
            let spelling = self.spelling.at(json.offset());
            let term = spelling.term(key).and_then(|term| match allowed(&spelling.terms, term) {
                true => Ok(term),
                false => Err(format!("`{}` is the wrong kind of term", excerpt(key))),
            });
            entries.push((term.map_err(|cause| json.error(format!("in `{field}`, {cause}")))?, value(self, json)?));
            Ok(())
        })?;
        Ok(entries)
    }

    fn elements(
        &mut self,
        json: &mut JsonStream<'_>,
        field: &str,
        allowed: fn(&Terms, Term) -> bool,
    ) -> Result<Vec<(Term, Element)>> {
        self.keyed(json, field, allowed, |_, json| json.value())
    }

    pub fn proof(&mut self, json: &mut JsonStream<'_>) -> Result<Proof> {
        let (proof, ids) = self.numbered_proof(json, 0)?;
        match ids.into_iter().zip(1..).find(|&(id, number): &(u32, u64)| u64::from(id) != number) {
            Some((id, number)) => Err(json.error_without_place(format!("step {number} has the id {id}"))),
            None => Ok(proof),
        }
    }

    fn numbered_proof(&mut self, json: &mut JsonStream<'_>, depth: usize) -> Result<Numbered<Proof>> {
        const ONE_ENDING: &str = "a proof has exactly one of `mapping`, `clash` and `cases`";
        let (mut steps, mut ids, mut ending) = (None, Vec::new(), None);
        json.object(|json, key| {
            let numbered = match key {
                "steps" => return json.list(|json| self.step(json, &mut ids)).map(|list| steps = Some(list)),
                "mapping" => (Ending::Mapping(self.keyed(json, key, Terms::is_blank, Self::term)?), Vec::new()),
                "clash" if self.format == CertificateFormat::Two => (rule_clash(json)?, Vec::new()),
                "cases" if self.format == CertificateFormat::Two => return Err(unknown_field(json, key)),
                "clash" => (Ending::Clash(values(json)?), Vec::new()),
                "cases" if depth == limits::CASE_NESTING => {
                    return Err(json.error(format!("cases are nested deeper than the limit of {depth}")));
                }
                "cases" => self.cases(json, depth + 1)?,
                _ => return Err(unknown_field(json, key)),
            };
            only_one(json, &mut ending, numbered, ONE_ENDING)
        })?;
        let steps = field(json, steps, "steps")?;
        let (ending, later_ids) = ending.ok_or_else(|| json.error(ONE_ENDING))?;
        ids.extend(later_ids);
        Ok((Proof { steps, ending }, ids))
    }

    fn step(&mut self, json: &mut JsonStream<'_>, ids: &mut Vec<u32>) -> Result<Step> {
        let (spelling, format) = (self.spelling.at(json.offset()), self.format);
        let mut convert = |StepJson { id, triple, rule: name, from }: StepJson<'_>| {
            ids.push(id);
            let triple = spelling.triple(&triple.0).map_err(|cause| format!("in step {id}, {cause}"))?;
            let rule = rule(&name.0, format).map_err(|cause| format!("in step {id}, {cause}"))?;
            Ok(Step { triple, rule, from })
        };
        json.parse(|bytes| first_value(bytes).map(|(Object(step), length)| (convert(step), length)))
    }

    fn cases(&mut self, json: &mut JsonStream<'_>, depth: usize) -> Result<Numbered<Ending>> {
        let (mut from, mut branches, mut ids) = (None, None, Vec::new());
        json.object(|json, key| {
            match key {
                "from" => from = Some(values(json)?),
                "branches" => branches = Some(json.list(|json| self.branch(json, depth, &mut ids))?),
                _ => return Err(unknown_field(json, key)),
            }
            Ok(())
        })?;
        Ok((Ending::Cases(field(json, from, "from")?, field(json, branches, "branches")?), ids))
    }

    fn branch(&mut self, json: &mut JsonStream<'_>, depth: usize, ids: &mut Vec<u32>) -> Result<(Hypothesis, Proof)> {
        const ONE_HYPOTHESIS: &str = "a branch has either `value` or `types`";
        let (mut hypothesis, mut proof) = (None, None);
        json.object(|json, key| {
            let assumed = match key {
                "proof" => return self.numbered_proof(json, depth).map(|numbered| proof = Some(numbered)),
                "value" => Hypothesis::Value(self.term(json)?),
                "types" => Hypothesis::Types(datatypes(json, Some(self.format))?),
                _ => return Err(unknown_field(json, key)),
            };
            only_one(json, &mut hypothesis, assumed, ONE_HYPOTHESIS)
        })?;
        let (proof, own_ids) = field(json, proof, "proof")?;
        ids.extend(own_ids);
        Ok((hypothesis.ok_or_else(|| json.error(ONE_HYPOTHESIS))?, proof))
    }

    pub fn model(&mut self, json: &mut JsonStream<'_>) -> Result<Model> {
        const ONE_WORLD: &str = "a model has either `interpretation` or `structure`";
        let (mut world, mut assignment, mut refutation) = (None, None, None);
        json.object(|json, key| {
            let tables = match key {
                "assignment" => return self.elements(json, key, Terms::is_blank).map(|list| assignment = Some(list)),
                "refutation" => return self.refutation(json).map(|tree| refutation = Some(tree)),
                "interpretation" => World::Interpretation(self.interpretation(json)?),
                "structure" => World::Structure(self.structure(json)?),
                _ => return Err(unknown_field(json, key)),
            };
            only_one(json, &mut world, tables, ONE_WORLD)
        })?;
        let assignment = field(json, assignment, "assignment")?;
        Ok(Model { world: world.ok_or_else(|| json.error(ONE_WORLD))?, assignment, refutation })
    }

    fn interpretation(&mut self, json: &mut JsonStream<'_>) -> Result<Interpretation> {
        let (mut ir, mut ip, mut lv, mut is, mut il, mut iext, mut it) = (None, None, None, None, None, None, None);
        json.object(|json, key| {
            match key {
                "IR" => ir = Some(json.value()?),
                "IP" => ip = Some(values(json)?),
                "LV" => lv = Some(values(json)?),
                "IS" => is = Some(self.elements(json, key, Terms::is_iri)?),
                "IL" => il = Some(self.elements(json, key, Terms::is_literal)?),
                "IEXT" => iext = Some(extensions(json)?),
                "IT" => it = Some(propositions(json)?),
                _ => return Err(unknown_field(json, key)),
            }
            Ok(())
        })?;
        let mut names = field(json, is, "IS")?;
        names.extend(field(json, il, "IL")?);
        let (propositions, other_propositions) = it.unzip();
        Ok(Interpretation {
            size: field(json, ir, "IR")?,
            properties: field(json, ip, "IP")?,
            literal_values: field(json, lv, "LV")?,
            names,
            extensions: field(json, iext, "IEXT")?,
            propositions: propositions.unwrap_or_default(),
            other_propositions,
        })
    }

    fn structure(&mut self, json: &mut JsonStream<'_>) -> Result<Structure> {
        let (mut domain, mut individuals, mut classes, mut properties) = (None, None, None, None);
        let is_name = |terms: &Terms, name: Term| terms.is_iri(name) || terms.is_literal(name);
        json.object(|json, key| {
            match key {
                "domain" => domain = Some(json.value()?),
                "individuals" => individuals = Some(self.elements(json, key, is_name)?),
                "classes" => classes = Some(self.keyed(json, key, Terms::is_iri, |_, json| values(json))?),
                "properties" => properties = Some(self.keyed(json, key, Terms::is_iri, |_, json| values(json))?),
                _ => return Err(unknown_field(json, key)),
            }
            Ok(())
        })?;
        Ok(Structure {
            size: field(json, domain, "domain")?,
            individuals: field(json, individuals, "individuals")?,
            classes: field(json, classes, "classes")?,
            properties: field(json, properties, "properties")?,
        })
    }

    fn refutation(&mut self, json: &mut JsonStream<'_>) -> Result<Refutation> {
        let (mut core, mut tree) = (None, None);
        json.object(|json, key| {
            match key {
                "core" => core = Some(self.triples(json, key)?),
                "tree" => tree = Some(json.list(|json| self.tree_move(json))?),
                _ => return Err(unknown_field(json, key)),
            }
            Ok(())
        })?;
        Ok(Refutation { core: field(json, core, "core")?, moves: field(json, tree, "tree")? })
    }

    fn tree_move(&mut self, json: &mut JsonStream<'_>) -> Result<Move> {
        let spelling = self.spelling.at(json.offset());
        let mut convert = |m: MoveJson<'_>| match (m.fails, m.narrow, m.by, m.split, m.case) {
            (Some(constraint), None, None, None, None) => Ok(Move::Fails(constraint)),
            (None, Some(Text(node)), Some(constraint), None, None) => {
                Ok(Move::Narrow(spelling.term(&node)?, constraint))
            }
            (None, None, None, Some(Text(node)), None) => Ok(Move::Split(spelling.term(&node)?)),
            (None, None, None, None, Some(element)) => Ok(Move::Case(element)),
            _ => Err("a move is `fails`, `narrow` with `by`, `split` or `case`".to_owned()),
        };
        json.parse(|bytes| first_value(bytes).map(|(Object(found), length)| (convert(found), length)))
    }
}

fn extensions(json: &mut JsonStream<'_>) -> Result<Vec<(Element, Vec<Pair>)>> {
    let mut extensions = Vec::new();
    json.object(|json, key| match key.parse::<Element>() {
        Ok(property) if property.to_string() == key => values(json).map(|pairs| extensions.push((property, pairs))),
        _ => Err(json.error(format!("in `IEXT`, `{}` is not an element", excerpt(key)))),
    })?;
    Ok(extensions)
}

/// The listed values of IT, and its value elsewhere.
fn propositions(json: &mut JsonStream<'_>) -> Result<(Vec<[Element; 4]>, Element)> {
    let (mut listed, mut otherwise) = (None, None);
    json.object(|json, key| {
        match key {
            "listed" => listed = Some(values(json)?),
            "otherwise" => otherwise = Some(json.value()?),
            _ => return Err(unknown_field(json, key)),
        }
        Ok(())
    })?;
    Ok((field(json, listed, "listed")?, field(json, otherwise, "otherwise")?))
}
