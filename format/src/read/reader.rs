//! Reads a problem's inputs, one after another, into one term table.

use super::contexts::Contexts;
use super::source::Origin;
use super::{DEFAULT_BASE, InputFormat, Options, Places, ProblemData, Source, graphs, not_rdf};
use crate::rdf::prefixes::GOAL_SCOPE;
use crate::rdf::prefixes::{Prefixes, Speller};
use crate::rdf::term::{Terms, Triple};
use crate::read::turtle::{self, Document, Parsed};
use crate::semantics::datatype::beyond_limits;
use crate::semantics::simplified::Kinds;
use crate::semantics::{Regime, Semantics, Spec};
use crate::support::diagnostic::Diagnostic;
use crate::support::text::excerpt;
use std::sync::Arc;

/// The state between inputs. A clone can go on with other inputs.
#[derive(Clone, Debug)]
pub struct Reader {
    options: Options,
    #[cfg_attr(not(feature = "formats"), allow(dead_code))]
    contexts: Arc<Contexts>,
    problem: ProblemData,
    premise_count: usize,
    kinds: Kinds,
    found_wanted_graph: bool,
}

impl Reader {
    /// A reader that adds to `terms`, or starts a table.
    pub fn new(options: Options, terms: Option<Terms>) -> Result<Self, Diagnostic> {
        let base = options.base.clone().unwrap_or_else(|| DEFAULT_BASE.to_owned());
        if let Err(cause) = oxiri::Iri::parse(base.as_str()) {
            return Err(Diagnostic::new("--base", format!("`{}` is not an absolute IRI: {cause}", excerpt(&base))));
        }
        let spec = options.spec.unwrap_or(Spec::Rdf11);
        let problem = ProblemData {
            terms: terms.unwrap_or_else(|| Terms::new(spec != Spec::Rdf2004)),
            premise: Arc::default(),
            goal: None,
            prefixes: Prefixes::default(),
            semantics: Semantics::new(options.regime, spec, options.datatypes),
            places: Places::default(),
            base,
            warnings: Vec::new(),
        };
        let contexts = Arc::new(Contexts::read(&options.contexts)?);
        Ok(Self { options, contexts, problem, premise_count: 0, kinds: Kinds::default(), found_wanted_graph: false })
    }

    /// Merges one more premise.
    pub fn add_premise(&mut self, source: Source) -> Result<(), Diagnostic> {
        self.premise_count += 1;
        let mut triples = self.read_graph(source, &format!("p{}", self.premise_count))?;
        if self.problem.premise.is_empty() {
            self.problem.premise = Arc::new(triples);
        } else {
            Arc::make_mut(&mut self.problem.premise).append(&mut triples);
        }
        Ok(())
    }

    /// Makes clones cheap, so that each can read a goal of its own.
    pub fn share(&mut self) {
        self.problem.terms.share();
    }

    /// What has been read so far.
    pub fn problem(&self) -> &ProblemData {
        &self.problem
    }

    /// Reads the remaining premises and the goal.
    pub fn read(
        mut self,
        premises: impl IntoIterator<Item = Source>,
        goal: Option<Source>,
    ) -> Result<ProblemData, Diagnostic> {
        premises.into_iter().try_for_each(|premise| self.add_premise(premise))?;
        self.problem.goal = goal.map(|goal| self.read_graph(goal, GOAL_SCOPE)).transpose()?;
        if let Some(graph) = self.options.graph.filter(|_| !self.found_wanted_graph) {
            return Err(Diagnostic::new(
                "--graph",
                format!("no input is a dataset with the graph `{}`", excerpt(&graph)),
            ));
        }
        self.problem.prefixes = self.problem.prefixes.with_standard();
        Ok(self.problem)
    }

    fn read_graph(&mut self, source: Source, scope: &str) -> Result<Vec<Triple>, Diagnostic> {
        let (base, known_terms) = (self.problem.base.clone(), self.problem.terms.count());
        let allows_1_2 = self.options.spec.is_none_or(|spec| spec == Spec::Rdf12);
        let inline = matches!(source.origin, Origin::Inline(_));
        let prefixes = if inline { self.problem.prefixes.clone().with_standard() } else { Prefixes::default() };
        let wants_offsets = self.options.keeps_places && scope != GOAL_SCOPE;
        let template =
            Document { name: "", text: "", base: &base, prefixes: &prefixes, scope, allows_1_2, wants_offsets };

        #[cfg(feature = "formats")]
        if let Origin::Triples(triples) = source.origin {
            let document = Document { name: &source.name, ..template };
            let parsed = super::foreign::convert(document, triples, &mut self.problem.terms)?;
            return self.accept(document, parsed, known_terms);
        }
        let (name, text, leftover) = source.into_text_and_leftover()?;
        match leftover {
            Some(leftover) if scope == GOAL_SCOPE => return Err(leftover),
            leftover => self.problem.warnings.extend(leftover),
        }
        let document = Document { name: &name, text: &text, ..template };
        let parsed = if inline { self.inline(document) } else { self.any_format(document) }?;
        self.accept(document, parsed, known_terms)
    }

    fn inline(&mut self, document: Document<'_>) -> Result<Parsed, Diagnostic> {
        let terms = &mut self.problem.terms;
        turtle::parse(document, terms, 1).or_else(|error| {
            let with_last_dot = format!("{}\n.", document.text);
            turtle::parse(Document { text: &with_last_dot, ..document }, terms, 1).map_err(|_| error)
        })
    }

    fn any_format(&mut self, document: Document<'_>) -> Result<Parsed, Diagnostic> {
        // A few graphs start like something else, as `<html> <p> <o> .` does.
        if let Some(error) = not_rdf::recognise(document)
            && [InputFormat::Turtle, InputFormat::TriG].iter().all(|&format| trial(document, format, false).is_none())
        {
            return Err(error);
        }
        let is_lenient = self.options.lenient && document.scope != GOAL_SCOPE;
        let given = self.options.input_format;
        let candidates =
            if given.is_some() { given.as_slice() } else { InputFormat::candidates(document.name, document.text) };
        let mut parsed = match *candidates {
            [format] => self.in_format(document, format, is_lenient)?,
            _ => self.in_best_format(document, candidates, is_lenient)?,
        };
        // A file of which nothing can be read is the wrong file, not an untidy one.
        if parsed.triples.is_empty()
            && let Some(error) = parsed.skipped.first.take()
        {
            return Err(error);
        }
        let format = candidates[0];
        let mentions_strings = || document.text.contains("XMLSchema") && document.text.contains("string");
        if !self.problem.terms.plain_is_string && format == InputFormat::JsonLd && mentions_strings() {
            let message =
                format!("{format} has one term for \"v\" and \"v\"^^xsd:string; under 2004 it is read as \"v\"");
            parsed.notices.push(Diagnostic::new(document.name, message));
        }
        let wanted = self.options.graph.as_deref();
        self.found_wanted_graph |= graphs::select(document.name, &mut parsed, wanted, &self.problem.terms)?;
        Ok(parsed)
    }

    /// Reads the document in the first of the formats that fits, or that a lenient reading skips least of.
    fn in_best_format(
        &mut self,
        document: Document<'_>,
        formats: &[InputFormat],
        is_lenient: bool,
    ) -> Result<Parsed, Diagnostic> {
        let error = match self.in_format(document, formats[0], false) {
            Ok(parsed) => return Ok(parsed),
            Err(error) => error,
        };
        let trials = formats.iter().filter_map(|&format| Some((format, trial(document, format, is_lenient)?)));
        let (format, tried) = trials.min_by_key(|(_, tried)| tried.skipped.count).ok_or(error)?;
        // The first reading has made the IRIs known, so this one would not question them.
        Ok(Parsed { warning: tried.warning, ..self.in_format(document, format, is_lenient)? })
    }

    fn in_format(
        &mut self,
        document: Document<'_>,
        format: InputFormat,
        is_lenient: bool,
    ) -> Result<Parsed, Diagnostic> {
        let terms = &mut self.problem.terms;
        match format {
            #[cfg(feature = "formats")]
            InputFormat::RdfXml | InputFormat::JsonLd => {
                super::foreign::parse(document, format, is_lenient, &self.contexts, terms)
            }
            _ => turtle::parse_as(document, format, is_lenient, terms, self.options.threads),
        }
    }

    /// Takes note of what the document brought, and refuses what the semantics cannot be applied to.
    fn accept(
        &mut self,
        document: Document<'_>,
        parsed: Parsed,
        known_terms: usize,
    ) -> Result<Vec<Triple>, Diagnostic> {
        let Self { problem, options, kinds, .. } = self;
        parsed.prefixes.iter().for_each(|(prefix, namespace)| problem.prefixes.declare(prefix, namespace));
        // An empty goal follows from anything, so a failed export must not pass unnoticed.
        let empty = parsed.triples.is_empty().then(|| Diagnostic::new(document.name, "this holds no triples"));
        problem.warnings.extend(parsed.skipped.warning());
        problem.warnings.extend(parsed.notices);
        problem.warnings.extend(parsed.warning.or(empty));
        if parsed.uses_1_2 {
            problem.semantics = Semantics::new(options.regime, Spec::Rdf12, options.datatypes);
        }
        let placed = |message: String, triple_index: Option<usize>| {
            let error = Diagnostic::new(document.name, message);
            match triple_index.and_then(|index| {
                parsed.offsets.get(index).copied().flatten().or_else(|| turtle::locate(document, index))
            }) {
                Some(offset) => error.at(document.text, offset),
                None => error,
            }
        };
        for term in problem.terms.all().skip(known_terms).filter(|&term| problem.terms.is_literal(term)) {
            if let Some(cause) = beyond_limits(&problem.terms, term, problem.semantics) {
                return Err(placed(cause, parsed.triples.iter().position(|triple| triple[2] == term)));
            }
        }
        if options.regime == Regime::Simplified {
            let speller = Speller { terms: &problem.terms, prefixes: &problem.prefixes.clone().with_standard() };
            for (index, &triple) in parsed.triples.iter().enumerate() {
                kinds.add(triple, speller).map_err(|cause| placed(cause, Some(index)))?;
            }
        }
        if document.wants_offsets {
            problem.places.add(document.name, document.text, &parsed.triples, &parsed.offsets);
        }
        Ok(parsed.triples)
    }
}

/// A reading in Turtle or one of its kin that leaves no trace. The edition must not decide which syntax a file is in,
/// or `prove` and `check` could read it differently.
fn trial(document: Document<'_>, format: InputFormat, is_lenient: bool) -> Option<Parsed> {
    let document = Document { allows_1_2: true, wants_offsets: false, ..document };
    turtle::parse_as(document, format, is_lenient, &mut Terms::new(true), 1).ok()
}
