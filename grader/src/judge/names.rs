//! What the names in an answer stand for.

use crate::exercise::{Lexicon, Vocabulary, built_in, local_name};
use crate::notation::{Raw, RawSuffix, RawTriple};
use hashbrown::HashMap;
use warrant_format::internal::ProblemData;
use warrant_format::internal::limits;
use warrant_format::internal::prefixes::Speller;
use warrant_format::internal::term::{Suffix, Term, TermKind, Triple};
use warrant_format::internal::text::shortened;
use warrant_format::internal::token;
use warrant_format::internal::vocab;

/// How the label of a node starts that the answer writes as `[]`.
const ANONYMOUS: &str = "anonymous-";

/// Whether the answer writes the term as `[]`, and it is not known to be one of the premise's nodes.
pub fn is_anonymous(problem: &ProblemData, term: Term) -> bool {
    matches!(problem.terms.kind(term), TermKind::Blank(label) if label.starts_with(ANONYMOUS))
}

/// Something about a name that the student should hear.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Remark {
    /// It was read as what was plainly meant, at no cost.
    Forgiven(String),
    /// It was read as a near name of the problem, and the line is at fault.
    Misspelt(String),
    /// It could mean several things.
    Ambiguous(String),
}

/// Looks up an answer's names. It owns a copy of the problem, because an answer brings new terms.
pub struct Names<'a> {
    pub problem: ProblemData,
    pub vocabulary: &'a Vocabulary,
    own_prefixes: HashMap<String, String>,
    pub lexicon: &'a Lexicon,
    /// What has come up since this was last emptied.
    pub remarks: Vec<Remark>,
    anonymous_count: usize,
    line_count: usize,
}

impl<'a> Names<'a> {
    pub fn new(
        problem: &ProblemData,
        vocabulary: &'a Vocabulary,
        own_prefixes: HashMap<String, String>,
        lexicon: &'a Lexicon,
    ) -> Self {
        let mut problem = problem.clone();
        problem.prefixes = problem.prefixes.familiar();
        Self { problem, vocabulary, own_prefixes, lexicon, remarks: Vec::new(), anonymous_count: 0, line_count: 0 }
    }

    /// From here on, the nodes of nested Turtle are new ones.
    pub fn start_line(&mut self) {
        self.remarks.clear();
        self.line_count += 1;
    }

    /// Whether the word is a name of another question only.
    pub fn is_elsewhere(&self, word: &str) -> bool {
        self.lexicon.is_own_name(word) && !self.vocabulary.knows(word)
    }

    pub fn speller(&self) -> Speller<'_> {
        self.problem.speller()
    }

    pub fn spell(&self, term: Term) -> String {
        shortened(&self.speller().term(term), 120)
    }

    pub fn triple(&mut self, [s, p, o]: &RawTriple) -> Triple {
        let (s, o) = (self.node(s), self.node(o));
        let is_property = |term: Term| self.vocabulary.properties.contains(&term);
        let p = match p {
            Raw::Bare(word) if word == "a" => vocab::TYPE,
            Raw::Bare(word) if !self.vocabulary.by_local_name.contains_key(word) => match word.as_str() {
                "⊑" if is_property(s) || is_property(o) => vocab::SUB_PROPERTY_OF,
                "⊑" | "sc" => vocab::SUB_CLASS_OF,
                "sp" => vocab::SUB_PROPERTY_OF,
                "dom" => vocab::DOMAIN,
                "rg" | "rng" | "ran" => vocab::RANGE,
                _ => self.term(p),
            },
            _ => self.term(p),
        };
        [s, p, o]
    }

    /// In a triple, `b` is a blank node if it is no name, and so is `:b` if the problem has `_:b`.
    fn node(&mut self, raw: &Raw) -> Term {
        let is_blank = match raw {
            Raw::Bare(word) => word.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_').len() == 1,
            Raw::Prefixed(prefix, local) => prefix.is_empty() && self.vocabulary.by_label.contains_key(local),
            _ => false,
        };
        match raw.local_name().filter(|word| is_blank && !self.lexicon.is_name(word)) {
            Some(label) => self.term(&Raw::Blank(label.to_owned())),
            None => self.term(raw),
        }
    }

    pub fn term(&mut self, raw: &Raw) -> Term {
        match raw {
            Raw::Iri(iri) => {
                let term = self.problem.iri(iri);
                self.corrected(raw, term)
            }
            Raw::Prefixed(prefix, local) => {
                let namespace = self
                    .own_prefixes
                    .get(prefix)
                    .map(String::as_str)
                    .or(self.problem.prefixes.namespace(prefix))
                    .map(str::to_owned);
                match namespace.map(|namespace| self.problem.terms.joined_iri(&namespace, local)) {
                    Some(term) => self.corrected(raw, term),
                    None => self.by_local_name(raw, local),
                }
            }
            Raw::Bare(word) if word == "true" || word == "false" => self.problem.terms.typed(word, vocab::BOOLEAN),
            Raw::Bare(word) => self.by_local_name(raw, word),
            Raw::Blank(label) if label.is_empty() => {
                self.anonymous_count += 1;
                self.problem.terms.blank(ANONYMOUS, &self.anonymous_count.to_string())
            }
            Raw::Blank(label) if label.starts_with('[') => {
                self.problem.terms.blank(ANONYMOUS, &format!("{}-{}", self.line_count, &label[1..]))
            }
            Raw::Blank(label) => {
                let known = self.problem.terms.find_blank(label).or(self.vocabulary.by_label.get(label).copied());
                known.unwrap_or_else(|| self.problem.terms.blank("", label))
            }
            Raw::Number(form) => self.problem.terms.literal(form, Suffix::Datatype(token::number_type(form))),
            Raw::Literal(form, suffix) => self.literal(form, suffix),
            Raw::Triple(parts) => {
                let parts = self.triple(parts);
                self.problem.terms.triple(parts)
            }
        }
    }

    fn literal(&mut self, form: &str, suffix: &RawSuffix) -> Term {
        match suffix {
            RawSuffix::None => self.problem.terms.literal(form, Suffix::None),
            RawSuffix::Language(tag) => self.problem.terms.literal(form, Suffix::Language(tag)),
            RawSuffix::Datatype(datatype) => {
                // A datatype need not occur in the problem as a name, so its spelling is taken as it is.
                let before = self.remarks.len();
                let guessed = self.term(datatype);
                let exact = match &**datatype {
                    Raw::Iri(iri) => Some(self.problem.iri(iri)),
                    Raw::Prefixed(prefix, local) => self
                        .problem
                        .prefixes
                        .namespace(prefix)
                        .and_then(|n| self.problem.terms.find_iri(&format!("{n}{local}"))),
                    _ => None,
                };
                self.remarks.truncate(before);
                let is_costly = [vocab::HTML, vocab::JSON].contains(&guessed) && form.len() > limits::HTML_TAGS;
                let known = self.problem.terms.count();
                let literal = self.problem.terms.typed(form, exact.unwrap_or(guessed));
                // The reader of graphs limits such values; a new one from a student is not worked out at all.
                if is_costly && literal.index() >= known {
                    self.problem.terms.literal(form, Suffix::None)
                } else {
                    literal
                }
            }
        }
    }

    /// The name of the problem that has this local name.
    fn by_local_name(&mut self, raw: &Raw, local: &str) -> Term {
        let own = self.vocabulary.by_local_name.get(local).cloned();
        match own.unwrap_or_else(|| built_in(|name| name == local))[..] {
            [only] => {
                self.remarks.extend(
                    matches!(raw, Raw::Prefixed(..))
                        .then(|| Remark::Forgiven(format!("{raw} is read as {}", self.spell(only)))),
                );
                only
            }
            [first, second, ..] => {
                self.remarks.push(Remark::Ambiguous(format!(
                    "{raw} could be {} or {}",
                    self.spell(first),
                    self.spell(second)
                )));
                first
            }
            [] => {
                let first_name =
                    self.vocabulary.in_premise.iter().filter(|term| !term.is_vocabulary()).find_map(|&term| match self
                        .problem
                        .terms
                        .kind(term)
                    {
                        TermKind::Iri(iri) => Some(iri[..iri.len() - local_name(iri).len()].to_owned()),
                        _ => None,
                    });
                let term =
                    self.problem.terms.joined_iri(&first_name.unwrap_or_else(|| "urn:unknown:".to_owned()), local);
                self.corrected(raw, term)
            }
        }
    }

    /// The term itself if the problem has it or nothing near it; otherwise what was meant.
    fn corrected(&mut self, raw: &Raw, term: Term) -> Term {
        let terms = &self.problem.terms;
        let TermKind::Iri(iri) = terms.kind(term) else { return term };
        if term.is_vocabulary()
            || self.vocabulary.is_in_claim(term)
            || terms.is_membership_property(term)
            || self.is_elsewhere(local_name(iri))
        {
            return term;
        }
        let local = local_name(iri);
        let is_standard =
            [vocab::RDF, vocab::RDFS].iter().any(|namespace| iri.starts_with(namespace)) || matches!(raw, Raw::Bare(_));
        let claim = self.vocabulary.in_premise.iter().chain(&self.vocabulary.in_goal).copied();
        let own = warrant_prover::internal::nearest_name(terms, term, claim.filter(|term| !term.is_vocabulary()));
        // Slides misprint the built-in names, so their prefix and their case are forgiven.
        let misprint =
            built_in(|name| name.eq_ignore_ascii_case(local)).into_iter().rfind(|_| is_standard && own.is_none());
        let Some(meant) = misprint
            .or(own)
            .or_else(|| warrant_prover::internal::nearest_name(terms, term, (0..vocab::COUNT).map(Term)))
        else {
            return term;
        };
        let (raw, name) = (shortened(&raw.to_string(), 120), self.spell(meant));
        // So are the capitals and the prefix of any name, where only one name fits.
        let is_same_word =
            matches!(terms.kind(meant), TermKind::Iri(iri) if local_name(iri).eq_ignore_ascii_case(local));
        let is_only_one = self
            .vocabulary
            .by_local_name
            .iter()
            .filter(|(name, _)| name.eq_ignore_ascii_case(local))
            .flat_map(|(_, terms)| terms)
            .count()
            == 1;
        self.remarks.push(match misprint.is_some() || is_same_word && is_only_one {
            true => Remark::Forgiven(format!("{raw} is read as {name}")),
            false => Remark::Misspelt(format!("{raw} is misspelt: the name is {name}")),
        });
        meant
    }
}
