//! Reads a problem's inputs, one after another, into one term table.

use super::contexts::Contexts;
use super::gather::Gatherer;
use super::input::Input;
use super::sieve::Sieve;
use super::source::Origin;
use super::turtle::stream::{self, Pace};
use super::turtle::{CHUNK_BYTES, Chunk, Document, PassageReader, Piece, Variables};
use super::{DEFAULT_BASE, GoalForm, InputFormat, Options, Places, ProblemData, Source, not_rdf, sparql};
use crate::rdf::prefixes::{GOAL_SCOPE, Prefixes};
use crate::rdf::term::{Terms, Triple};
use crate::semantics::RegimeProperties;
use crate::semantics::simplified::Kinds;
use crate::semantics::{Semantics, Spec};
use crate::support::diagnostic::Diagnostic;
use crate::support::text::excerpt;
use std::sync::Arc;

/// The state between inputs. A clone can go on with other inputs.
#[derive(Clone, Debug)]
pub struct ProblemReader {
    options: Options,
    contexts: Arc<Contexts>,
    problem: ProblemData,
    premise_count: usize,
    kinds: Kinds,
    found_wanted_graph: bool,
    pace: Pace,
    sieve: Option<Sieve>,
    variables_in_goal: Variables,
}

impl ProblemReader {
    /// A reader that adds to `terms`, or starts a table.
    pub fn new(options: Options, terms: Option<Terms>) -> Result<Self, Diagnostic> {
        let base = options.base.clone().unwrap_or_else(|| DEFAULT_BASE.to_owned());
        if let Err(cause) = oxiri::Iri::parse(base.as_str()) {
            return Err(Diagnostic::new("--base", format!("`{}` is not an absolute IRI: {cause}", excerpt(&base))));
        }
        let spec = options.spec.unwrap_or(Spec::Rdf11);
        let semantics = Semantics::new(options.regime, spec, options.datatypes);
        if !semantics.has_edition(spec) {
            let error = Diagnostic::new("--spec", format!("the regime {} has no edition {spec}", options.regime));
            return Err(error.with_hint("leave the edition out, to get 1.1"));
        }
        let problem = ProblemData {
            terms: terms.unwrap_or_else(|| Terms::new(spec != Spec::Rdf2004)),
            premise: Arc::default(),
            goal: None,
            goal_form: GoalForm::default(),
            prefixes: Prefixes::default(),
            semantics,
            places: Places::default(),
            base,
            warnings: Vec::new(),
            unread: None,
        };
        let contexts = Arc::new(Contexts::read(&options.contexts)?);
        let pace = Pace { chunk_bytes: CHUNK_BYTES, threads: options.threads };
        let (premise_count, kinds, found_wanted_graph, sieve) = Default::default();
        let variables_in_goal = Variables::AsNodes;
        Ok(Self {
            options,
            contexts,
            problem,
            premise_count,
            kinds,
            found_wanted_graph,
            pace,
            sieve,
            variables_in_goal,
        })
    }

    /// Reads text in pieces of about this size. Only a lenient reading of an unnamed syntax depends on it.
    pub fn set_piece_bytes(&mut self, bytes: usize) {
        self.pace.chunk_bytes = bytes.max(1);
    }

    /// From now on, a premise's triple may be left out unless it is one of these, up to the labels of blank nodes.
    pub fn look_only_for(&mut self, wanted: &[Triple]) {
        // Whether a graph is in the simplified language depends on all of it.
        self.sieve = (!self.problem.semantics.separates_kinds()).then(|| Sieve::new(wanted, &self.problem.terms));
    }

    /// Lets a variable of the goal be a predicate. Such a goal is no graph, so it has answers but no certificate.
    pub fn allow_variable_predicates(&mut self) {
        self.variables_in_goal = Variables::Anywhere;
    }

    /// Merges one more premise.
    pub fn add_premise(&mut self, source: Source) -> Result<(), Diagnostic> {
        self.premise_count += 1;
        let mut triples = Arc::unwrap_or_clone(std::mem::take(&mut self.problem.premise));
        let outcome = self.read_graph(source, &format!("p{}", self.premise_count), &mut triples);
        self.problem.premise = Arc::new(triples);
        outcome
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
        if let Some(goal) = goal {
            let mut triples = Vec::new();
            self.problem.goal_form.is_inline = matches!(goal.origin, Origin::Inline(_));
            self.read_graph(goal, GOAL_SCOPE, &mut triples)?;
            self.problem.goal = Some(triples);
        }
        if let Some(graph) = self.options.graph.filter(|_| !self.found_wanted_graph) {
            return Err(Diagnostic::new(
                "--graph",
                format!("no input is a dataset with the graph `{}`", excerpt(&graph)),
            ));
        }
        self.problem.prefixes = self.problem.prefixes.with_standard();
        Ok(self.problem)
    }

    fn read_graph(&mut self, source: Source, scope: &str, triples: &mut Vec<Triple>) -> Result<(), Diagnostic> {
        let Self { options, contexts, problem, kinds, .. } = self;
        let (name, base, is_premise) = (source.name.clone(), problem.base.clone(), scope != GOAL_SCOPE);
        let is_inline = matches!(source.origin, Origin::Inline(_));
        let prefixes = if is_inline { problem.prefixes.clone().with_standard() } else { Prefixes::default() };
        let document = Document {
            name: &name,
            text: "",
            base: &base,
            prefixes: &prefixes,
            scope,
            refuses_1_2: match options.spec {
                _ if !problem.semantics.has_edition(Spec::Rdf12) => Some("this regime is defined for RDF 1.1 only"),
                None | Some(Spec::Rdf12) => None,
                Some(_) => Some("use --spec 1.2"),
            },
            wants_offsets: options.keeps_places && is_premise,
            variables: if is_premise { Variables::Nowhere } else { self.variables_in_goal },
        };
        let may_be_lenient = is_premise && !is_inline;
        let reader = PassageReader {
            document,
            plain_is_string: problem.terms.plain_is_string,
            is_lenient: may_be_lenient && options.lenient,
            lenient_option: options.lenient_option.filter(|_| may_be_lenient && !options.lenient),
        };
        let sieve = self.sieve.as_ref().filter(|_| is_premise);
        let mut gatherer = Gatherer::new(document, options, sieve, problem, triples, kinds);
        let mut selected = None;
        let mut add_query = |gatherer: &mut Gatherer<'_>, text: &str| {
            if is_premise {
                let error = Diagnostic::new(&name, "this is a SPARQL query, which can only be the goal");
                return Err(error.with_hint("give the premises first, and the query last"));
            }
            let query = sparql::read(Document { text, ..document }, reader.plain_is_string)?;
            selected = Some(query.selected);
            gatherer.add(query.piece, text, 0)
        };
        let is_query = |text: &str| !reader.is_lenient && sparql::is_query(Document { text, ..document });
        let leftover = match source.origin {
            #[cfg(feature = "formats")]
            Origin::Triples(given) => {
                let mut terms = Terms::new(reader.plain_is_string);
                let parsed = super::foreign::convert(document, given, &mut terms)?;
                gatherer.add(Piece { terms, parsed }, "", 0).map(|()| None)?
            }
            Origin::Inline(text) if is_query(&text) => add_query(&mut gatherer, &text).map(|()| None)?,
            Origin::Inline(text) => gatherer.add(inline(reader, &text)?, &text, 0).map(|()| None)?,
            _ => {
                let mut input = Input::open(source)?;
                if is_query(&input.head) {
                    add_query(&mut gatherer, &input.whole_text()?)?;
                } else {
                    let syntaxes = syntaxes(reader, &input, options.input_format)?;
                    read_input(reader, &mut input, &syntaxes, self.pace, contexts, &mut gatherer)?;
                    if input.leftover().is_some() && syntaxes.len() > 1 {
                        // What was not read may name a graph.
                        gatherer.note_dataset();
                    }
                }
                input.leftover()
            }
        };
        if let Some(leftover) = leftover.clone().filter(|_| !is_premise) {
            return Err(leftover);
        }
        self.found_wanted_graph |= gatherer.finish()?;
        let node = |name: &String| self.problem.terms.blank(GOAL_SCOPE, &format!(".{name}"));
        self.problem.goal_form.selected = selected.map(|names| names.iter().map(node).collect());
        if let Some(leftover) = leftover.clone().filter(|_| !self.options.lenient) {
            self.problem.unread.get_or_insert(leftover.with_way_past(self.options.lenient_option));
        }
        self.problem.warnings.extend(leftover);
        Ok(())
    }
}

/// Reads text that is not a whole file: it may be the start of one, or be held in memory.
fn read_text(reader: PassageReader<'_>, text: String, is_last: bool, syntax: InputFormat) -> Result<Piece, Diagnostic> {
    let chunk = Chunk { text, start: 0, lines_before: 0, is_last };
    reader.read(&chunk, &reader.first_setting(&[syntax])).map(|passage| passage.piece)
}

fn inline(reader: PassageReader<'_>, text: &str) -> Result<Piece, Diagnostic> {
    read_text(reader, format!("{text}\n."), true, InputFormat::Turtle)
        .or_else(|_| read_text(reader, text.to_owned(), true, InputFormat::Turtle))
}

/// The syntaxes that the input may be in.
fn syntaxes(
    reader: PassageReader<'_>,
    input: &Input,
    given: Option<InputFormat>,
) -> Result<Vec<InputFormat>, Diagnostic> {
    // A few graphs start like something else, as `<html> <p> <o> .` does.
    if let Some(error) = not_rdf::recognise(Document { text: &input.head, ..reader.document }) {
        let reader =
            PassageReader { document: Document { refuses_1_2: None, ..reader.document }, is_lenient: false, ..reader };
        let lines =
            if input.head_is_whole { &input.head } else { input.head.trim_end_matches(|c| c != '\n' && c != '\r') };
        let fits = |syntax: InputFormat| read_text(reader, lines.to_owned(), input.head_is_whole, syntax).is_ok();
        if lines.is_empty() || !fits(InputFormat::Turtle) && !fits(InputFormat::TriG) {
            return Err(error);
        }
    }
    Ok(given.map_or_else(|| InputFormat::candidates(&input.name, &input.head).to_vec(), |given| vec![given]))
}

/// Gathers the input's pieces.
#[cfg_attr(not(feature = "formats"), allow(unused_variables))]
fn read_input(
    reader: PassageReader<'_>,
    input: &mut Input,
    syntaxes: &[InputFormat],
    pace: Pace,
    contexts: &Arc<Contexts>,
    gatherer: &mut Gatherer<'_>,
) -> Result<(), Diagnostic> {
    #[cfg(feature = "formats")]
    if let &[syntax @ (InputFormat::RdfXml | InputFormat::JsonLd)] = syntaxes {
        let text = input.whole_text()?;
        crate::support::room::for_text(text.len()).map_err(|cause| Diagnostic::new(&input.name, cause))?;
        let read = |is_lenient: bool| {
            let (document, mut terms) =
                (Document { text: &text, ..reader.document }, Terms::new(reader.plain_is_string));
            super::foreign::parse(document, syntax, is_lenient, contexts, &mut terms)
                .map(|parsed| Piece { terms, parsed })
        };
        let helps = |_: &&str| read(true).is_ok_and(|piece| !piece.parsed.triples.is_empty());
        let piece =
            read(reader.is_lenient).map_err(|error| error.with_way_past(reader.lenient_option.filter(helps)))?;
        return gatherer.add(piece, &text, 0);
    }
    stream::read(reader, input, syntaxes, pace, |piece, text, lines| gatherer.add(piece, text, lines))
}
