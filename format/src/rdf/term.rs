//! Interned RDF terms.

use crate::rdf::keys::Keys;
use crate::rdf::vocab;
use std::sync::Arc;

/// What a term's offset and its entry in the hash table take, at most.
const BYTES_BESIDE_TEXT: usize = 26;

/// A term's number in its [`Terms`] table. Numbers follow first occurrence, so they are the same in every run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Term(pub u32);

/// Subject, predicate and object. Any term may stand in any place.
pub type Triple = [Term; 3];

impl Term {
    /// The number, for use as an index.
    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// Whether this is one of the constants in [`vocab`] or in [`vocab::owl`].
    pub fn is_constant(self) -> bool {
        self.0 < vocab::owl::END
    }

    /// Whether this is a name of RDF, RDFS or XSD.
    pub fn is_vocabulary(self) -> bool {
        self.0 < vocab::COUNT
    }
}

/// What a term is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TermKind<'a> {
    /// An absolute IRI.
    Iri(&'a str),
    /// A blank node, by its label.
    Blank(&'a str),
    /// A literal, by its lexical form and what follows that.
    Literal(&'a str, Suffix<'a>),
    /// A triple term.
    Triple(Triple),
}

/// What follows a literal's lexical form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Suffix<'a> {
    /// Nothing: a plain literal in 2004, an `xsd:string` since.
    None,
    /// A language tag, with `--ltr` or `--rtl` if it has a direction.
    Language(&'a str),
    /// A datatype IRI.
    Datatype(&'a str),
}

/// The table of terms. Each is stored once, as a key.
///
/// The keys are `<iri`, `_label`, `"form"`, `"form"@tag`, `"form"^iri` and `(s p o` with term numbers.
/// No tag or IRI holds a quotation mark, so a literal's last one ends its form.
#[derive(Clone, Debug)]
pub struct Terms {
    /// The first terms, which clones have in common.
    shared: Option<Arc<Keys>>,
    shared_count: u32,
    /// The later terms.
    keys: Keys,
    pub(crate) plain_is_string: bool,
}

impl Terms {
    /// How many terms suit one call of [`Terms::warm_up`].
    pub const WARMED_TOGETHER: usize = 128;

    /// A table that holds the vocabulary. With `plain_is_string`, `"v"^^xsd:string` is the term `"v"`.
    pub fn new(plain_is_string: bool) -> Self {
        let mut terms = Self { shared: None, shared_count: 0, keys: Keys::new(), plain_is_string };
        for (namespace, local) in vocab::NAMES.iter().chain(vocab::owl::NAMES) {
            terms.joined_iri(namespace, local);
        }
        terms
    }

    /// A table with the same treatment of strings that holds only the vocabulary.
    pub fn fresh(&self) -> Self {
        Self::new(self.plain_is_string)
    }

    /// How many terms there are.
    #[inline]
    pub fn count(&self) -> usize {
        self.shared_count as usize + self.keys.count()
    }

    /// The length of the terms that this table has not in common with others.
    pub fn text_bytes(&self) -> usize {
        self.keys.text_bytes()
    }

    /// About how much memory those terms take.
    pub fn memory(&self) -> usize {
        self.keys.text_bytes() + BYTES_BESIDE_TEXT * self.keys.count()
    }

    /// Makes clones cheap: they have the present terms in common, and each adds its own. Only the first call counts.
    pub fn share(&mut self) {
        if self.shared.is_none() {
            self.shared_count = self.keys.count() as u32;
            self.shared = Some(Arc::new(std::mem::replace(&mut self.keys, Keys::new())));
        }
    }

    /// All terms, in order.
    pub fn all(&self) -> impl DoubleEndedIterator<Item = Term> + use<> {
        (0..self.count() as u32).map(Term)
    }

    /// Interns an IRI.
    pub fn iri(&mut self, iri: &str) -> Term {
        self.intern(&["<", iri])
    }

    /// Interns the IRI that a namespace and a local name spell.
    pub fn joined_iri(&mut self, namespace: &str, local: &str) -> Term {
        self.intern(&["<", namespace, local])
    }

    /// Interns the blank node whose label is `scope` followed by `label`.
    pub fn blank(&mut self, scope: &str, label: &str) -> Term {
        self.intern(&["_", scope, label])
    }

    /// Interns a literal. Language tags become lower case.
    pub fn literal(&mut self, form: &str, suffix: Suffix<'_>) -> Term {
        match suffix {
            Suffix::Datatype(iri) if !(self.plain_is_string && iri.strip_prefix(vocab::XSD) == Some("string")) => {
                self.intern(&["\"", form, "\"^", iri])
            }
            Suffix::Language(tag) if tag.bytes().any(|b| b.is_ascii_uppercase()) => {
                self.intern(&["\"", form, "\"@", &tag.to_ascii_lowercase()])
            }
            Suffix::Language(tag) => self.intern(&["\"", form, "\"@", tag]),
            _ => self.intern(&["\"", form, "\""]),
        }
    }

    /// Interns a literal of one of the vocabulary's datatypes.
    pub fn typed(&mut self, form: &str, datatype: Term) -> Term {
        let iri = self.key(datatype)[1..].to_owned();
        self.literal(form, Suffix::Datatype(&iri))
    }

    /// Interns a triple term.
    pub fn triple(&mut self, parts: Triple) -> Term {
        self.intern(&[&triple_key(parts)])
    }

    /// Interns a term of another table. `translate` gives this table's term for a part of a triple term.
    pub fn import(&mut self, other: &Terms, term: Term, translate: impl Fn(Term) -> Term) -> Term {
        match other.parts(term) {
            Some(parts) => self.triple(parts.map(translate)),
            None => self.intern(&[other.key(term)]),
        }
    }

    /// Makes importing these terms of another table faster. It changes nothing.
    pub fn warm_up(&self, other: &Terms, terms: &[Term]) {
        self.keys.warm_up(terms.iter().map(|&term| other.key(term)));
    }

    /// This table's term for one of another table, if it has that.
    pub fn find_imported(&self, other: &Terms, term: Term) -> Option<Term> {
        match other.parts(term).map(|parts| parts.map(|part| self.find_imported(other, part))) {
            Some([s, p, o]) => self.find_triple([s?, p?, o?]),
            None => self.find(other.key(term)),
        }
    }

    /// The term for this IRI, if the table has it.
    pub fn find_iri(&self, iri: &str) -> Option<Term> {
        self.find(&format!("<{iri}"))
    }

    /// The blank node with this label, if the table has it.
    pub fn find_blank(&self, label: &str) -> Option<Term> {
        self.find(&format!("_{label}"))
    }

    /// The triple term with these parts, if the table has it.
    pub fn find_triple(&self, parts: Triple) -> Option<Term> {
        self.find(&triple_key(parts))
    }

    /// What the term is.
    pub fn kind(&self, term: Term) -> TermKind<'_> {
        let (tag, rest) = self.key(term).split_at(1);
        match tag {
            "<" => TermKind::Iri(rest),
            "_" => TermKind::Blank(rest),
            "\"" => {
                let end = rest.bytes().rposition(|byte| byte == b'"').unwrap_or(rest.len());
                let (form, suffix) = (&rest[..end], rest.get(end + 1..).unwrap_or_default());
                let suffix = match suffix.split_at_checked(1) {
                    Some(("@", tag)) => Suffix::Language(tag),
                    Some((_, iri)) => Suffix::Datatype(iri),
                    None => Suffix::None,
                };
                TermKind::Literal(form, suffix)
            }
            _ => {
                let mut numbers = rest.split(' ').map(|number| Term(number.parse().unwrap_or_default()));
                TermKind::Triple(std::array::from_fn(|_| numbers.next().unwrap_or_default()))
            }
        }
    }

    /// Whether the term is an IRI.
    #[inline]
    pub fn is_iri(&self, term: Term) -> bool {
        self.tag(term) == b'<'
    }

    /// Whether the term is a blank node.
    #[inline]
    pub fn is_blank(&self, term: Term) -> bool {
        self.tag(term) == b'_'
    }

    /// Whether the term is a literal.
    #[inline]
    pub fn is_literal(&self, term: Term) -> bool {
        self.tag(term) == b'"'
    }

    /// Whether the term is one of `rdf:_1`, `rdf:_2`, ….
    pub fn is_membership_property(&self, term: Term) -> bool {
        self.is_iri(term) && vocab::is_membership_iri(&self.key(term)[1..])
    }

    /// The parts of a triple term.
    #[inline]
    pub fn parts(&self, term: Term) -> Option<Triple> {
        match (self.tag(term) == b'(').then(|| self.kind(term)) {
            Some(TermKind::Triple(parts)) => Some(parts),
            _ => None,
        }
    }

    /// Calls `visit` on the term and on every term inside it, inner ones first.
    pub fn visit(&self, term: Term, visit: &mut impl FnMut(Term)) {
        if let Some(parts) = self.parts(term) {
            parts.into_iter().for_each(|part| self.visit(part, visit));
        }
        visit(term);
    }

    /// Whether the term is or holds a term that passes `test`.
    pub fn contains(&self, term: Term, test: impl Fn(Term) -> bool) -> bool {
        let mut found = false;
        self.visit(term, &mut |inner| found |= test(inner));
        found
    }

    /// Whether the term neither is nor holds a blank node.
    pub fn is_ground(&self, term: Term) -> bool {
        !self.contains(term, |inner| self.is_blank(inner))
    }

    /// The term with its blank nodes replaced, if each has an image and the table holds the result.
    pub fn substitute(&self, term: Term, image: &impl Fn(Term) -> Option<Term>) -> Option<Term> {
        match self.parts(term).map(|parts| parts.map(|part| self.substitute(part, image))) {
            Some([s, p, o]) => self.find_triple([s?, p?, o?]),
            None if self.is_blank(term) => image(term),
            None => Some(term),
        }
    }

    /// Interns the term with its blank nodes replaced.
    pub fn instantiate(&mut self, term: Term, image: &impl Fn(Term) -> Term) -> Term {
        match self.parts(term).map(|parts| parts.map(|part| self.instantiate(part, image))) {
            Some(parts) => self.triple(parts),
            None if self.is_blank(term) => image(term),
            None => term,
        }
    }

    /// Whether RDF allows the triple. Derivations may also hold others, the generalised triples.
    pub fn is_legal(&self, [s, p, o]: Triple) -> bool {
        matches!(self.tag(s), b'<' | b'_') && self.is_iri(p) && self.parts(o).is_none_or(|inner| self.is_legal(inner))
    }

    /// The terms that occur in the triples, at any depth, in order.
    pub fn occurring_in(&self, triples: &[Triple]) -> Vec<Term> {
        if triples.len() < self.count() / 256 {
            let mut found = Vec::new();
            triples.as_flattened().iter().for_each(|&term| self.visit(term, &mut |inner| found.push(inner)));
            found.sort_unstable();
            found.dedup();
            return found;
        }
        let mut occurs = vec![false; self.count()];
        triples.as_flattened().iter().for_each(|term| occurs[term.index()] = true);
        // A triple term is interned after its parts, so one backward pass reaches them all.
        for term in self.all().rev() {
            if let Some(parts) = self.parts(term).filter(|_| occurs[term.index()]) {
                parts.iter().for_each(|part| occurs[part.index()] = true);
            }
        }
        self.all().filter(|term| occurs[term.index()]).collect()
    }

    /// The keys that hold the term, and its number there.
    #[inline]
    fn home(&self, term: Term) -> (&Keys, u32) {
        match &self.shared {
            Some(shared) if term.0 < self.shared_count => (shared, term.0),
            _ => (&self.keys, term.0 - self.shared_count),
        }
    }

    #[inline]
    fn tag(&self, term: Term) -> u8 {
        let (keys, number) = self.home(term);
        keys.first_byte(number)
    }

    #[inline]
    fn key(&self, term: Term) -> &str {
        let (keys, number) = self.home(term);
        keys.get(number)
    }

    fn find(&self, key: &str) -> Option<Term> {
        let shared = self.shared.as_ref().and_then(|shared| shared.find(key));
        shared.or_else(|| Some(self.shared_count + self.keys.find(key)?)).map(Term)
    }

    fn intern(&mut self, pieces: &[&str]) -> Term {
        let shared = self.shared.as_ref().and_then(|shared| shared.find(&pieces.concat()));
        Term(shared.unwrap_or_else(|| self.shared_count + self.keys.intern(pieces)))
    }
}

fn triple_key([s, p, o]: Triple) -> String {
    format!("({} {} {}", s.0, p.0, o.0)
}
