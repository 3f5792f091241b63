//! What `check` ties a claim to, held against oxrdfio and a plain comparison of sets.
//!
//! A random dataset is written in some syntax, packed, and perhaps damaged. Claims about various sets of triples are then
//! offered for it. The dataset has one blank node, so that sets can be compared without a renaming.

use crate::random::for_cases;
use oxrdf::{BlankNode, GraphName, Literal, NamedNode, NamedOrBlankNode, Quad, Term, Triple};
use oxrdfio::{JsonLdProfileSet, RdfFormat, RdfParser, RdfSerializer};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::io::Write;
use warrant_format::{Certificate, Options, Problem, Regime, Source};
use warrant_prover::internal::list_all;
use warrant_prover::{AskError, Limits, Premise, Unknown, prove};

/// Triples, as lines of N-Triples.
type Triples = BTreeSet<String>;

const WANTED: &str = "http://e/g";
const JSON_LD: RdfFormat = RdfFormat::JsonLd { profile: JsonLdProfileSet::empty() };

/// A second premise, so that `--graph` always finds its graph somewhere.
const ANCHOR: &str = "<a:anchor> <a:p> <a:o>";

/// The object that [`Damage::BadIri`] spoils.
const FRAGILE: &str = "http://e/fragile";

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Packing {
    Plain,
    Gzip,
    Bzip2,
    Xz,
    Zstd,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Damage {
    None,
    BadIri,
    /// The text ends early.
    CutText,
    /// The packed bytes end early.
    CutBytes,
    /// The second half is not packed.
    PlainTail,
    /// The second half is packed by another method.
    ForeignTail,
}

#[derive(Clone, Debug)]
struct Case {
    quads: Vec<Quad>,
    /// A named graph that is written without triples, where the syntax can do that.
    empty_graph: Option<&'static str>,
    syntax: RdfFormat,
    is_syntax_named: bool,
    packing: Packing,
    damage: Damage,
    /// Where the text is split into two streams, or cut.
    place: Index,
    graph: Option<&'static str>,
    is_lenient: bool,
}

fn quad() -> impl Strategy<Value = Quad> {
    let iri = |name: &str| NamedNode::new_unchecked(format!("http://e/{name}"));
    let node = BlankNode::new_unchecked("b");
    let subjects: Vec<NamedOrBlankNode> = vec![iri("s").into(), iri("blå").into(), node.clone().into()];
    let objects: Vec<Term> = vec![
        iri("o").into(),
        NamedNode::new_unchecked(FRAGILE).into(),
        node.into(),
        Literal::from("two\nlines . }").into(),
        Literal::new_language_tagged_literal_unchecked("<v>", "nb").into(),
        Literal::from(12).into(),
    ];
    let graphs = vec![GraphName::DefaultGraph, GraphName::DefaultGraph, iri("g").into(), iri("h").into()];
    (select(subjects), select(vec![iri("p"), iri("q")]), select(objects), select(graphs))
        .prop_map(|(subject, predicate, object, graph)| Quad::new(subject, predicate, object, graph))
}

fn case() -> impl Strategy<Value = Case> {
    use {Damage::*, Packing::*, RdfFormat::*};
    let content = (prop::collection::vec(quad(), 1..6), prop::option::of(select(vec![WANTED, "http://e/h"])));
    let syntax = (select(vec![Turtle, NTriples, RdfXml, JSON_LD, TriG, NQuads]), any::<bool>());
    let damage = select(vec![None, None, BadIri, CutText, CutBytes, PlainTail, ForeignTail]);
    let file = (select(vec![Plain, Gzip, Bzip2, Xz, Zstd]), damage, any::<Index>());
    let options = (prop::option::weighted(0.7, select(vec![WANTED, WANTED, "default"])), any::<bool>());
    (content, syntax, file, options).prop_map(
        |((quads, empty_graph), (syntax, is_syntax_named), (packing, damage, place), (graph, is_lenient))| {
            let is_about_packing = matches!(damage, CutBytes | PlainTail | ForeignTail);
            let packing = if packing == Plain && is_about_packing { Gzip } else { packing };
            Case { quads, empty_graph, syntax, is_syntax_named, packing, damage, place, graph, is_lenient }
        },
    )
}

fn packed(packing: Packing, text: &str) -> Vec<u8> {
    let (bytes, mut out) = (text.as_bytes(), Vec::new());
    match packing {
        Packing::Plain => out.extend(bytes),
        Packing::Gzip => flate2::write::GzEncoder::new(&mut out, Default::default()).write_all(bytes).unwrap(),
        Packing::Bzip2 => bzip2::write::BzEncoder::new(&mut out, bzip2::Compression::fast()).write_all(bytes).unwrap(),
        Packing::Xz => {
            let mut writer = lzma_rust2::XzWriter::new(&mut out, lzma_rust2::XzOptions::with_preset(0)).unwrap();
            writer.write_all(bytes).unwrap();
            writer.finish().unwrap();
        }
        Packing::Zstd => ruzstd::encoding::compress(bytes, &mut out, ruzstd::encoding::CompressionLevel::Fastest),
    }
    out
}

impl Case {
    fn written(&self) -> String {
        let mut serializer = RdfSerializer::from_format(self.syntax).for_writer(Vec::new());
        for quad in &self.quads {
            let graph = if self.syntax.supports_datasets() { quad.graph_name.clone() } else { GraphName::DefaultGraph };
            serializer.serialize_quad(&Triple::from(quad.clone()).in_graph(graph)).unwrap();
        }
        let text = String::from_utf8(serializer.finish().unwrap()).unwrap();
        match (self.empty_graph, self.syntax) {
            (Some(name), RdfFormat::TriG) => format!("{text}<{name}> {{ }}\n"),
            (Some(name), JSON_LD) => text.replacen('[', &format!(r#"[{{"@id": "{name}", "@graph": []}},"#), 1),
            _ => text,
        }
    }

    /// The text that the file's author meant it to hold, and the file.
    fn text_and_bytes(&self) -> (String, Vec<u8>) {
        let text = self.written();
        let cut = text.floor_char_boundary(self.place.index(text.len()));
        let (head, tail) = text.split_at(text[..cut].rfind('\n').map_or(text.len(), |end| end + 1));
        let pack = |text: &str| packed(self.packing, text);
        let other_packing = if self.packing == Packing::Gzip { Packing::Zstd } else { Packing::Gzip };
        let bytes = match self.damage {
            Damage::None => [pack(head), pack(tail)].concat(),
            Damage::BadIri => pack(&text.replace(FRAGILE, "http://e/bro ken")),
            Damage::CutText => return (text[..cut].to_owned(), pack(&text[..cut])),
            Damage::CutBytes => pack(&text).split_last_chunk::<3>().unwrap().0.to_vec(),
            Damage::PlainTail => [pack(head), tail.into()].concat(),
            Damage::ForeignTail => [pack(head), packed(other_packing, tail)].concat(),
        };
        (text, bytes)
    }

    /// The triples that the options select from the text, by oxrdfio's reading, as far as that gets.
    fn selected(&self, text: &str) -> Triples {
        let quads: Vec<Quad> = RdfParser::from_format(self.syntax).for_slice(text).map_while(Result::ok).collect();
        let is_dataset = self.is_syntax_named && matches!(self.syntax, RdfFormat::TriG | RdfFormat::NQuads)
            || quads.iter().any(|quad| !quad.graph_name.is_default_graph())
            || text.contains("{ }")
            || text.contains("@graph");
        let is_selected = |quad: &Quad| match (self.graph, &quad.graph_name) {
            (Some(WANTED), GraphName::NamedNode(name)) => name == WANTED,
            (Some(WANTED), _) => !is_dataset,
            (Some(_), graph) => graph.is_default_graph(),
            (None, _) => true,
        };
        lines(quads.iter().filter(|quad| is_selected(quad)))
    }

    fn premises(&self, bytes: &[u8]) -> [Source; 2] {
        let name = if self.is_syntax_named { format!("data.{}", self.syntax.file_extension()) } else { "-".to_owned() };
        [Source::text(&name, bytes), Source::text("anchor.nq", format!("{ANCHOR} .\n{ANCHOR} <{WANTED}> .\n"))]
    }

    fn options(&self) -> Options {
        let mut options = Options::default();
        (options.regime, options.graph, options.lenient) =
            (Regime::Simple, self.graph.map(Into::into), self.is_lenient);
        options
    }

    /// Sets of triples that a wrong reading might take for the file's.
    fn candidates(&self, truth: &Triples) -> BTreeSet<Triples> {
        let in_graph = |quad: &Quad| lines(self.quads.iter().filter(|other| other.graph_name == quad.graph_name));
        let starts = (0..=self.quads.len()).map(|count| lines(&self.quads[..count]));
        let one_more = self.quads.iter().map(|quad| truth | &lines([quad]));
        let one_less = truth.iter().map(|line| truth - &Triples::from([line.clone()]));
        let intact = truth.iter().filter(|line| !line.contains(FRAGILE)).cloned().collect();
        self.quads
            .iter()
            .map(in_graph)
            .chain(starts)
            .chain(one_more)
            .chain(one_less)
            .chain([truth.clone(), intact])
            .collect()
    }
}

fn lines<'q>(quads: impl IntoIterator<Item = &'q Quad>) -> Triples {
    quads.into_iter().map(|quad| format!("{} .\n", Triple::from(quad.clone()))).collect()
}

/// A proof that the triples entail themselves, or else a model of them.
fn certificate(triples: &Triples, is_proof: bool) -> Certificate {
    let graph = || Source::text("claim.nt", format!("{ANCHOR} .\n{}", String::from_iter(triples.iter().cloned())));
    let mut options = Options::default();
    options.regime = Regime::Simple;
    let problem = Problem::read([graph()], is_proof.then(graph), &options).unwrap();
    prove(problem, &Limits::default()).unwrap().certificate().clone()
}

/// The triples that a proof rests on. One with a blank node may follow from another, and so be left out.
fn premise_of(certificate: &Certificate) -> Triples {
    let json: serde_json::Value = serde_json::from_str(&certificate.to_json()).unwrap();
    let line = |triple: &serde_json::Value| {
        let triple = triple.as_str().unwrap().replace("_:p1.b", "_:b");
        triple.replace("xsd:integer", "<http://www.w3.org/2001/XMLSchema#integer>") + " .\n"
    };
    json["premise"].as_array().unwrap().iter().map(line).filter(|line| !line.starts_with(ANCHOR)).collect()
}

#[test]
fn a_claim_is_tied_only_to_the_triples_that_the_files_hold() {
    let tally: RefCell<BTreeMap<String, u32>> = RefCell::default();
    let count = |what: String| *tally.borrow_mut().entry(what).or_default() += 1;
    for_cases(1200, case(), |case| {
        let ((text, bytes), options) = (case.text_and_bytes(), case.options());
        let truth = case.selected(&text);
        let is_damaged = case.damage != Damage::None;
        let must_be_read = !is_damaged && !truth.is_empty();
        for candidate in case.candidates(&truth) {
            let tie = |certificate: &Certificate| {
                warrant_checker::check(certificate).unwrap().is_about(case.premises(&bytes), None, &options)
            };
            let proof = certificate(&candidate, true);
            let is_part = premise_of(&proof).is_subset(&truth);
            match tie(&proof) {
                Ok(_) => assert!(is_part, "a false yes from {candidate:?} in\n{text}"),
                Err(error) => assert!(!(is_part && must_be_read), "{error}\n{text}"),
            }
            match tie(&certificate(&candidate, false)) {
                Ok(warnings) if candidate != truth => {
                    let is_told =
                        |warning: &_| ["skipped", "cannot be read"].iter().any(|w| format!("{warning}").contains(w));
                    assert!(is_damaged && case.is_lenient && warnings.iter().any(is_told), "a false no:\n{text}");
                    assert!(candidate.is_subset(&truth), "{candidate:?} is no part of\n{text}");
                    count(format!("tied in part: {:?}", case.damage));
                }
                Ok(_) => count(format!("tied whole: {}, {:?}", case.syntax, case.packing)),
                Err(error) => assert!(!(candidate == truth && must_be_read), "{error}\n{text}"),
            }
        }
    });
    let tally = tally.into_inner();
    let whole = tally.keys().filter(|what| what.starts_with("tied whole")).count();
    assert_eq!(whole, 6 * 5, "each syntax in each packing: {tally:#?}");
    for damage in [Damage::BadIri, Damage::PlainTail, Damage::ForeignTail] {
        assert!(tally.contains_key(&format!("tied in part: {damage:?}")), "{tally:#?}");
    }
}

#[test]
fn a_large_premise_that_was_read_in_part_gives_its_proofs_and_nothing_else() {
    let text: String = (0..3000).map(|n| format!("<a:s{n}> <a:p> <a:o> .\n")).collect();
    let source = || Source::text("data.nt.gz", [packed(Packing::Gzip, &text), b"<a:x> <a:p> <a:o> .".into()].concat());
    let (premise, limits) = (Premise::read([source()], &Options::default()).unwrap(), Limits::default());
    assert!(premise.ask(Source::inline("goal", "<a:s7> <a:p> <a:o>"), &limits).is_ok());
    let no = premise.ask(Source::inline("goal", "<a:x> <a:p> <a:o>"), &limits);
    assert!(matches!(no, Err(AskError::Unknown(Unknown::PartlyRead))), "{no:?}");
    let listing = list_all(Problem::read([source()], None, &Options::default()).unwrap(), Default::default(), &limits);
    assert_eq!(listing.err(), Some(Unknown::PartlyRead));
}

#[test]
fn no_model_is_given_of_a_premise_that_was_read_in_part() {
    let refused = std::cell::Cell::new(0);
    for_cases(600, case(), |case| {
        let (text, bytes) = case.text_and_bytes();
        let Ok(problem) = Problem::read(case.premises(&bytes), None, &case.options()) else { return };
        let is_whole = problem.warnings().iter().all(|warning| !warning.message().contains("cannot be read"));
        let answer = prove(problem, &Limits::default());
        assert_eq!(answer.is_ok(), is_whole || case.is_lenient, "{text}");
        refused.update(|count| count + u32::from(answer.is_err()));
    });
    assert!(refused.get() > 10, "{refused:?}");
}
