//! Writes a certificate's JSON with one triple, step or name to a line, so that a person can read it.

use super::*;
use crate::rdf::prefixes::{Prefixes, Speller};
use crate::rdf::term::{Term, Triple};
use crate::semantics::RegimeProperties;
use crate::semantics::datatype::Datatypes;
use crate::support::text::printable;
use std::io::{self, Write};

/// How much output is gathered before it is written.
const CHUNK_BYTES: usize = 1 << 16;

/// A longer namespace is written out at each use, or a reader could take it for a prefix that expands beyond the limit.
const LONGEST_ABBREVIATED: usize = 256;

pub fn certificate(certificate: &CertificateData, out: impl Write) -> io::Result<()> {
    let problem = &certificate.problem;
    let mut abbreviations = Prefixes::default();
    for (prefix, namespace) in problem.prefixes.iter().filter(|(_, iri)| iri.len() <= LONGEST_ABBREVIATED) {
        abbreviations.declare(prefix, namespace);
    }
    // A short proof names few of the table's terms, and a place for each would cost more than the proof.
    let remembers_spellings = match &certificate.evidence {
        Evidence::Proof(proof) => proof.all_steps().len() > problem.terms.count() / 16,
        Evidence::Model(_) => true,
    };
    let mut json = Writer {
        out,
        result: Ok(()),
        buffer: Vec::new(),
        depth: 0,
        is_first: true,
        speller: Speller { terms: &problem.terms, prefixes: &abbreviations },
        spans: vec![Span::default(); if remembers_spellings { problem.terms.count() } else { 0 }],
        spellings: Vec::new(),
        scratch: String::new(),
        step_count: 0,
    };
    json.nested("{}", |json| {
        json.key("format").number(problem.semantics.certificate_format() as u64);
        json.key("verdict").string(certificate.verdict.name());
        if certificate.inconsistent_premise {
            json.key("inconsistent_premise").raw("true");
        }
        json.key("regime").string(problem.semantics.regime().name());
        json.key("spec").string(problem.semantics.spec().name());
        json.key("datatypes").datatypes(problem.semantics.datatypes());
        json.key("base").string(&problem.base);
        json.key("prefixes").nested("{}", |json| problem.prefixes.iter().for_each(|(p, iri)| json.key(p).string(iri)));
        json.key("premise").triples(&problem.premise);
        if let Some(goal) = &problem.goal {
            json.key("goal").triples(goal);
        }
        match &certificate.evidence {
            Evidence::Proof(proof) => json.key("proof").proof(proof),
            Evidence::Model(model) => json.key("model").model(model),
        }
    });
    json.raw("\n").flush();
    json.result.and_then(|()| json.out.flush())
}

/// A part of `spellings`. It is empty until the term is first spelt.
#[derive(Clone, Copy, Default)]
struct Span {
    start: usize,
    length: u32,
}

struct Writer<'a, W> {
    out: W,
    /// The first error. Once there is one, output is dropped.
    result: io::Result<()>,
    buffer: Vec<u8>,
    depth: usize,
    is_first: bool,
    speller: Speller<'a>,
    /// Where each term's escaped spelling is in `spellings`, once it has been needed. It may be empty.
    spans: Vec<Span>,
    spellings: Vec<u8>,
    scratch: String,
    step_count: u32,
}

/// The parts of a certificate.
impl<W: Write> Writer<'_, W> {
    fn proof(&mut self, proof: &Proof) {
        self.nested("{}", |json| {
            json.key("steps").nested("[]", |json| proof.steps.iter().for_each(|step| json.line().step(step)));
            match &proof.ending {
                Ending::Mapping(mapping) => json.key("mapping").keyed(mapping, |json, &term| json.terms(&[term])),
                Ending::Clash(from) => json.key("clash").numbers(from),
                Ending::RuleClash(rule, from) => {
                    json.key("clash").raw("{\"rule\": \"").raw(rule.name()).raw("\", \"from\": ").numbers(from);
                    json.raw("}");
                }
                Ending::Cases(from, branches) => json.key("cases").nested("{}", |json| {
                    json.key("from").numbers(from);
                    json.key("branches")
                        .nested("[]", |json| branches.iter().for_each(|branch| json.line().branch(branch)));
                }),
            }
        });
    }

    fn step(&mut self, step: &Step) {
        self.step_count += 1;
        let id = self.step_count;
        self.raw("{\"id\": ").number(id.into());
        self.raw(", \"triple\": ").terms(&step.triple);
        self.raw(", \"rule\": \"").raw(step.rule.name()).raw("\"");
        if !step.from.is_empty() {
            self.raw(", \"from\": ").numbers(&step.from);
        }
        self.raw("}");
    }

    fn branch(&mut self, (hypothesis, proof): &(Hypothesis, Proof)) {
        self.nested("{}", |json| {
            match *hypothesis {
                Hypothesis::Value(literal) => json.key("value").terms(&[literal]),
                Hypothesis::Types(types) => json.key("types").datatypes(types),
            }
            json.key("proof").proof(proof);
        });
    }

    fn model(&mut self, model: &Model) {
        self.nested("{}", |json| {
            match &model.world {
                World::Interpretation(table) => {
                    json.key("interpretation").nested("{}", |json| json.interpretation(table))
                }
                World::Structure(structure) => json.key("structure").nested("{}", |json| {
                    json.key("domain").number(structure.size.into());
                    json.key("individuals").keyed(&structure.individuals, Self::element);
                    json.key("classes").keyed(&structure.classes, |json, members| json.numbers(members));
                    json.key("properties").keyed(&structure.properties, |json, pairs| json.rows(pairs));
                }),
            }
            json.key("assignment").keyed(&model.assignment, Self::element);
            if let Some(refutation) = &model.refutation {
                json.key("refutation").nested("{}", |json| {
                    json.key("core").triples(&refutation.core);
                    json.key("tree")
                        .nested("[]", |json| refutation.moves.iter().for_each(|&m| json.line().tree_move(m)));
                });
            }
        });
    }

    fn interpretation(&mut self, table: &Interpretation) {
        let terms = self.speller.terms;
        self.key("IR").number(table.size.into());
        self.key("IP").numbers(&table.properties);
        self.key("LV").numbers(&table.literal_values);
        self.key("IS").keyed(table.names.iter().filter(|&&(name, _)| !terms.is_literal(name)), Self::element);
        self.key("IL").keyed(table.names.iter().filter(|&&(name, _)| terms.is_literal(name)), Self::element);
        self.key("IEXT").nested("{}", |json| {
            table.extensions.iter().for_each(|(property, pairs)| json.key(&property.to_string()).rows(pairs));
        });
        if let Some(otherwise) = table.other_propositions {
            self.key("IT").nested("{}", |json| {
                json.key("listed").rows(&table.propositions);
                json.key("otherwise").element(&otherwise);
            });
        }
    }

    fn tree_move(&mut self, tree_move: Move) {
        match tree_move {
            Move::Fails(constraint) => self.raw("{\"fails\": ").number(constraint.into()),
            Move::Narrow(node, constraint) => {
                self.raw("{\"narrow\": ").terms(&[node]);
                self.raw(", \"by\": ").number(constraint.into());
            }
            Move::Split(node) => self.raw("{\"split\": ").terms(&[node]),
            Move::Case(element) => self.raw("{\"case\": ").element(&element),
        }
        self.raw("}");
    }

    fn triples(&mut self, triples: &[Triple]) {
        self.nested("[]", |json| triples.iter().for_each(|triple| json.line().terms(triple)));
    }

    fn datatypes(&mut self, datatypes: Datatypes) {
        self.inline(datatypes.names(), |json, name| json.string(&name));
    }

    fn element(&mut self, &element: &Element) {
        self.number(element.into());
    }

    /// One string that spells the terms with spaces between.
    fn terms(&mut self, terms: &[Term]) {
        for (place, term) in terms.iter().enumerate() {
            self.buffer.push(if place == 0 { b'"' } else { b' ' });
            let Span { start, length } = self.spelling(*term);
            self.buffer.extend_from_slice(&self.spellings[start..start + length as usize]);
        }
        self.buffer.push(b'"');
    }

    fn spelling(&mut self, term: Term) -> Span {
        match self.spans.get(term.index()) {
            Some(&span) if span.length > 0 => return span,
            Some(_) => {}
            None => self.spellings.clear(),
        }
        self.scratch.clear();
        self.speller.push_term(&mut self.scratch, term);
        let start = self.spellings.len();
        let _ = serde_json::to_writer(&mut self.spellings, &self.scratch);
        // The span leaves out the quotation marks.
        let span = Span { start: start + 1, length: (self.spellings.len() - start - 2) as u32 };
        if let Some(known) = self.spans.get_mut(term.index()) {
            *known = span;
        }
        span
    }
}

/// JSON and its layout.
impl<W: Write> Writer<'_, W> {
    fn flush(&mut self) {
        if self.result.is_ok() {
            self.result = self.out.write_all(&self.buffer);
        }
        self.buffer.clear();
    }

    fn raw(&mut self, text: &str) -> &mut Self {
        self.buffer.extend_from_slice(text.as_bytes());
        self
    }

    fn string(&mut self, text: &str) {
        // JSON spells a hidden character as `printable` does, and serde_json escapes only those of ASCII.
        self.raw(&printable(&serde_json::Value::from(text).to_string()));
    }

    fn number(&mut self, number: u64) {
        let _ = serde_json::to_writer(&mut self.buffer, &number);
    }

    fn numbers(&mut self, numbers: &[u32]) {
        self.inline(numbers, Self::element);
    }

    fn rows<const N: usize>(&mut self, rows: &[[Element; N]]) {
        self.inline(rows, |json, row| json.numbers(row));
    }

    fn inline<T>(&mut self, items: impl IntoIterator<Item = T>, write: impl Fn(&mut Self, T)) {
        self.raw("[");
        for (index, item) in items.into_iter().enumerate() {
            write(self.raw(if index == 0 { "" } else { ", " }), item);
        }
        self.raw("]");
    }

    fn keyed<'e, V: 'e>(&mut self, entries: impl IntoIterator<Item = &'e (Term, V)>, write: impl Fn(&mut Self, &V)) {
        self.nested("{}", |json| {
            for (term, value) in entries {
                json.line().terms(&[*term]);
                write(json.raw(": "), value);
            }
        });
    }

    fn key(&mut self, key: &str) -> &mut Self {
        self.line().string(key);
        self.raw(": ")
    }

    /// Starts the next item of the open array or object.
    fn line(&mut self) -> &mut Self {
        if self.buffer.len() > CHUNK_BYTES {
            self.flush();
        }
        if !std::mem::take(&mut self.is_first) {
            self.buffer.push(b',');
        }
        self.indent();
        self
    }

    fn indent(&mut self) {
        self.buffer.push(b'\n');
        (0..self.depth).for_each(|_| self.buffer.push(b' '));
    }

    fn nested(&mut self, brackets: &str, write: impl FnOnce(&mut Self)) {
        self.raw(&brackets[..1]);
        (self.depth, self.is_first) = (self.depth + 1, true);
        write(self);
        self.depth -= 1;
        if !std::mem::take(&mut self.is_first) {
            self.indent();
        }
        self.raw(&brackets[1..]);
    }
}
