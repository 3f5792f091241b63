//! Adds the pieces of one document, in order, to a problem's terms and to a list of triples.

use super::graphs::Graphs;
use super::sieve::Sieve;
use super::turtle::{Document, GraphStart, Parsed, Piece, Skipped};
use super::{Options, ProblemData};
use crate::rdf::prefixes::{Prefixes, Speller};
use crate::rdf::term::{Suffix, Term, TermKind, Terms, Triple};
use crate::semantics::RegimeProperties;
use crate::semantics::datatype::{Meaning, beyond_limits, meaning};
use crate::semantics::simplified::Kinds;
use crate::semantics::{Semantics, Spec};
use crate::support::diagnostic::Diagnostic;
use crate::support::room::{NoRoom, Room};
use crate::support::{limits, text};
use std::fmt::Display;
use std::num::NonZeroUsize;
use std::ops::Range;
use std::sync::atomic::Ordering;

pub struct Gatherer<'a> {
    /// The document, without its text.
    document: Document<'a>,
    options: &'a Options,
    sieve: Option<&'a Sieve>,
    problem: &'a mut ProblemData,
    /// The triples of earlier documents, and from `first` on this one's.
    triples: &'a mut Vec<Triple>,
    first: usize,
    lines: Vec<Option<NonZeroUsize>>,
    graphs: Graphs<'a>,
    /// The named graph in which the latest piece ended.
    open_graph: Option<Term>,
    earlier_kinds: &'a mut Kinds,
    kinds: Kinds,
    /// The first triple outside the simplified language. It is an error only if its graph turns out to be wanted.
    misuse: Option<Diagnostic>,
    triple_count: usize,
    anonymous_count: usize,
    /// The bytes of text read, and those that the terms had before.
    text_bytes: usize,
    earlier_term_bytes: usize,
    room: Room,
    skipped: Skipped,
    notices: Vec<Diagnostic>,
    flaw: Option<Diagnostic>,
    invalid_iri: Option<Diagnostic>,
    ill_typed: Option<Diagnostic>,
}

/// Why no more can be read.
#[derive(Debug, thiserror::Error)]
enum Halt {
    #[error("the reading was stopped")]
    Stopped,
    #[error("prefixes expand this file beyond {}", limits::EXPANSION_IN_WORDS)]
    Expansion,
    #[error(transparent)]
    NoRoom(#[from] NoRoom),
}

/// The text of a piece.
#[derive(Clone, Copy)]
struct Excerpt<'t> {
    text: &'t str,
    lines_before: usize,
}

impl<'a> Gatherer<'a> {
    pub fn new(
        document: Document<'a>,
        options: &'a Options,
        sieve: Option<&'a Sieve>,
        problem: &'a mut ProblemData,
        triples: &'a mut Vec<Triple>,
        kinds: &'a mut Kinds,
    ) -> Self {
        Self {
            document,
            options,
            sieve,
            earlier_term_bytes: problem.terms.text_bytes(),
            problem,
            first: triples.len(),
            triples,
            lines: Vec::new(),
            graphs: Graphs::new(options.graph.as_deref()),
            open_graph: None,
            kinds: kinds.clone(),
            earlier_kinds: kinds,
            misuse: None,
            triple_count: 0,
            anonymous_count: 0,
            text_bytes: 0,
            room: Room::default(),
            skipped: Skipped::default(),
            notices: Vec::new(),
            flaw: None,
            invalid_iri: None,
            ill_typed: None,
        }
    }

    pub fn add(&mut self, mut piece: Piece, text: &str, lines_before: usize) -> Result<(), Diagnostic> {
        let excerpt = Excerpt { text, lines_before };
        self.triple_count += piece.parsed.triples.len();
        self.note(&mut piece.parsed, lines_before);
        self.refuse_literals_beyond_limits(&piece, excerpt)?;
        let images = self.import_terms(&piece.terms);
        self.select_graph(&mut piece);
        self.note_ill_typed_literal(&piece, excerpt);
        let start = self.triples.len();
        if let Some(sieve) = self.sieve {
            let test = sieve.test(&self.problem.terms, &piece.terms);
            for (triple, known) in piece.parsed.triples.iter().filter_map(|&triple| Some((triple, test(triple)?))) {
                let imported = [0, 1, 2].map(|i| known[i].unwrap_or_else(|| self.import(&piece.terms, triple[i])));
                self.triples.push(imported);
            }
        } else {
            self.triples.extend(piece.parsed.triples.iter().map(|triple| triple.map(|term| images[term.index()])));
            self.note_kinds(start, &piece.parsed, excerpt);
            self.note_lines(&piece.parsed, excerpt);
        }
        self.anonymous_count += piece.parsed.anonymous_count;
        self.text_bytes = self.text_bytes.saturating_add(text.len());
        self.may_go_on().map_err(|cause| Diagnostic::new(self.document.name, cause))
    }

    pub fn note_dataset(&mut self) {
        self.graphs.note_dataset();
    }

    /// Ends the document, and says whether it has the wanted graph.
    pub fn finish(mut self) -> Result<bool, Diagnostic> {
        let name = self.document.name;
        // A file of which nothing can be read is the wrong file, not an untidy one.
        if let Some(error) = self.skipped.first.take_if(|_| self.triple_count == 0) {
            return Err(error);
        }
        let has_wanted_graph = self.graphs.has_wanted(name, &self.problem.terms)?;
        self.misuse.map_or(Ok(()), Err)?;
        *self.earlier_kinds = self.kinds;
        // An empty goal follows from anything, so a failed export must not pass unnoticed.
        let empty = (self.triple_count == 0).then(|| Diagnostic::new(name, "this holds no triples"));
        let warnings = &mut self.problem.warnings;
        warnings.extend(self.skipped.warning().into_iter().chain(self.notices));
        warnings.extend(self.graphs.union_notice(name));
        warnings.extend([self.flaw, self.invalid_iri, self.ill_typed, empty].into_iter().flatten());
        if self.document.wants_offsets {
            self.problem.places.add(name, &self.triples[self.first..], self.lines);
        }
        Ok(has_wanted_graph)
    }

    /// Takes note of what the piece brings besides triples.
    fn note(&mut self, parsed: &mut Parsed, lines_before: usize) {
        let placed = |message: Diagnostic| message.after(lines_before, 0);
        parsed.prefixes.iter().for_each(|(prefix, namespace)| self.problem.prefixes.declare(prefix, namespace));
        if parsed.uses_1_2 {
            self.problem.semantics = Semantics::new(self.options.regime, Spec::Rdf12, self.options.datatypes);
        }
        self.problem.goal_form.has_variables |= parsed.has_variables;
        self.skipped.count += parsed.skipped.count;
        self.skipped.first = self.skipped.first.take().or(parsed.skipped.first.take().map(placed));
        self.flaw = self.flaw.take().or(parsed.flaw.take().map(placed));
        self.invalid_iri = self.invalid_iri.take().or(parsed.invalid_iri.take().map(placed));
        self.notices.append(&mut parsed.notices);
    }

    fn refuse_literals_beyond_limits(
        &self,
        Piece { terms, parsed }: &Piece,
        excerpt: Excerpt<'_>,
    ) -> Result<(), Diagnostic> {
        for term in terms.all().filter(|&term| terms.is_literal(term)) {
            if let Some(cause) = beyond_limits(terms, term, self.problem.semantics) {
                let index = parsed.triples.iter().position(|triple| triple[2] == term);
                return Err(self.error_at(cause, index, parsed, excerpt));
            }
        }
        Ok(())
    }

    /// Under OWL's rules an ill-typed literal is no clash by itself, so it could pass unnoticed.
    fn note_ill_typed_literal(&mut self, Piece { terms, parsed }: &Piece, excerpt: Excerpt<'_>) {
        let semantics = self.problem.semantics;
        if !semantics.has_owl() || self.ill_typed.is_some() {
            return;
        }
        let has_datatype = |&term: &Term| matches!(terms.kind(term), TermKind::Literal(_, Suffix::Datatype(_)));
        let typed = terms.all().filter(|&term| terms.is_literal(term)).filter(has_datatype);
        let ill_typed: Vec<Term> = typed.filter(|&term| meaning(terms, term, semantics) == Meaning::IllTyped).collect();
        let Some(index) = parsed.triples.iter().position(|triple| ill_typed.binary_search(&triple[2]).is_ok()) else {
            return;
        };
        let literal = Speller { terms, prefixes: &Prefixes::standard() }.term(parsed.triples[index][2]);
        let cause = format!("{} is the first literal here that is ill-typed", text::excerpt(&literal));
        let hint = "such a literal has no value, and is a clash only if the rules put it in a datatype";
        self.ill_typed = Some(self.error_at(cause, Some(index), parsed, excerpt).with_hint(hint));
    }

    /// The problem's term for each of the piece's. Taken in order, they get the numbers that one reading would give.
    fn import_terms(&mut self, piece: &Terms) -> Vec<Term> {
        let mut terms: Vec<Term> = if self.sieve.is_some() { Vec::new() } else { piece.all().collect() };
        for batch in terms.chunks_mut(Terms::WARMED_TOGETHER) {
            self.problem.terms.warm_up(piece, batch);
            batch.iter_mut().for_each(|term| *term = self.import(piece, *term));
        }
        terms
    }

    fn import(&mut self, piece: &Terms, term: Term) -> Term {
        if term.is_constant() {
            return term;
        }
        if let Some(parts) = piece.parts(term) {
            let parts = parts.map(|part| self.import(piece, part));
            return self.problem.terms.triple(parts);
        }
        match self.anonymous_number(piece, term) {
            Some(number) => {
                self.problem.terms.blank(self.document.scope, &format!("-{}", self.anonymous_count + number))
            }
            None => self.problem.terms.import(piece, term, |part| part),
        }
    }

    /// Each piece numbers its blank nodes without a label from 1.
    fn anonymous_number(&self, piece: &Terms, term: Term) -> Option<usize> {
        let TermKind::Blank(label) = piece.is_blank(term).then(|| piece.kind(term))? else { return None };
        label.strip_prefix(self.document.scope)?.strip_prefix('-')?.parse().ok()
    }

    /// Leaves the piece with only the triples of the wanted graph.
    fn select_graph(&mut self, Piece { terms, parsed }: &mut Piece) {
        let kept_default = self.graphs.keeps(None, &self.problem.terms);
        let runs = self.runs(terms, parsed);
        if parsed.is_dataset {
            self.graphs.note_dataset();
        }
        runs.iter().for_each(|&(graph, _)| self.graphs.note_triples_in(graph));
        if kept_default && !self.graphs.keeps(None, &self.problem.terms) {
            // The document is a dataset after all.
            self.triples.truncate(self.first);
            (self.lines, self.kinds, self.misuse) = (Vec::new(), self.earlier_kinds.clone(), None);
        }
        if self.options.graph.is_some() {
            let kept_runs = runs.into_iter().filter(|&(graph, _)| self.graphs.keeps(graph, &self.problem.terms));
            let kept: Vec<usize> = kept_runs.flat_map(|(_, indexes)| indexes).collect();
            parsed.triples = kept.iter().map(|&index| parsed.triples[index]).collect();
            parsed.offsets = kept.iter().filter_map(|&index| parsed.offsets.get(index).copied()).collect();
        }
    }

    /// The piece's triples, by their indexes, in runs that each lie in one graph.
    fn runs(&mut self, terms: &Terms, parsed: &Parsed) -> Vec<(Option<Term>, Range<usize>)> {
        let (mut runs, mut start) = (Vec::new(), 0);
        for &GraphStart { first_triple, name } in &parsed.graph_starts {
            runs.push((self.open_graph, start..first_triple));
            (self.open_graph, start) = (name.map(|name| self.import(terms, name)), first_triple);
        }
        runs.push((self.open_graph, start..parsed.triples.len()));
        runs.retain(|(_, indexes)| !indexes.is_empty());
        runs
    }

    fn note_kinds(&mut self, start: usize, parsed: &Parsed, excerpt: Excerpt<'_>) {
        if !self.problem.semantics.separates_kinds() || self.misuse.is_some() {
            return;
        }
        let (terms, prefixes) = (&self.problem.terms, &self.problem.prefixes);
        let added = &self.triples[start..];
        let is_misuse = |&triple: &Triple| self.kinds.add(triple, Speller { terms, prefixes }).is_err();
        let Some(index) = added.iter().position(is_misuse) else { return };
        // The prefixes are copied only for the message, since there may be very many.
        let outcome = self.kinds.add(added[index], Speller { terms, prefixes: &prefixes.clone().with_standard() });
        self.misuse = outcome.err().map(|cause| self.error_at(cause, Some(index), parsed, excerpt));
    }

    fn note_lines(&mut self, parsed: &Parsed, Excerpt { text, lines_before }: Excerpt<'_>) {
        if self.document.wants_offsets {
            let ends: Vec<usize> = text::line_ends(text.as_bytes()).collect();
            let line = |offset: usize| NonZeroUsize::new(1 + lines_before + ends.partition_point(|&end| end < offset));
            self.lines.extend(parsed.offsets.iter().map(|offset| offset.and_then(line)));
        }
    }

    fn error_at(
        &self,
        cause: impl Display,
        triple: Option<usize>,
        parsed: &Parsed,
        excerpt: Excerpt<'_>,
    ) -> Diagnostic {
        let error = Diagnostic::new(self.document.name, cause);
        match triple.and_then(|index| *parsed.offsets.get(index)?) {
            Some(offset) => error.at(excerpt.text, offset).after(excerpt.lines_before, 0),
            None => error,
        }
    }

    fn may_go_on(&mut self) -> Result<(), Halt> {
        let (terms, triples) = (&self.problem.terms, self.triples.len());
        if self.options.stop.as_ref().is_some_and(|stop| stop.load(Ordering::Relaxed)) {
            return Err(Halt::Stopped);
        }
        if self.text_bytes > 0 && terms.text_bytes() - self.earlier_term_bytes > limits::expansion(self.text_bytes) {
            return Err(Halt::Expansion);
        }
        let bytes = terms.memory() + size_of_val(&self.triples[..]) + size_of_val(&self.lines[..]);
        Ok(self.room.for_tables(bytes, terms.count(), triples)?)
    }
}
