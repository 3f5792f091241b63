//! The names of a problem that are probably not what their writer meant.

use hashbrown::HashMap;
use warrant_format::internal::ProblemData;
use warrant_format::internal::prefixes::Prefixes;
use warrant_format::internal::term::{Term, TermKind, Terms};
use warrant_format::internal::vocab::{self, *};

/// Prefixes that people use without declaring them.
const STANDARD: [(&str, &str); 4] = [("rdf", RDF), ("rdfs", RDFS), ("xsd", XSD), ("owl", OWL)];
const WELL_KNOWN: [&str; 7] = ["xs", "skos", "foaf", "dc", "dct", "dcterms", "schema"];

/// Schemes of real IRIs, which may be declared as prefixes too.
const SCHEMES: [&str; 12] =
    ["urn", "mailto", "tel", "tag", "geo", "doi", "data", "file", "info", "did", "http", "https"];

/// Names that other standards define in the RDF and XSD namespaces.
const OTHER_RDF: &str = "PlainLiteral langRange CompoundLiteral language direction PropositionForm \
    propositionFormSubject propositionFormPredicate propositionFormObject";
const OTHER_XSD: &str = "QName NMTOKENS";

/// The OWL name that the term is, without its namespace.
pub fn owl_name(terms: &Terms, term: Term) -> Option<&str> {
    if let TermKind::Iri(iri) = terms.kind(term) { iri.strip_prefix(OWL) } else { None }
}

pub enum Slip {
    /// A name that looks built in and is not, with the one that it is nearest to.
    Misspelt(Option<Term>),
    /// A prefixed name in angle brackets, with the term that it would be without them.
    Bracketed(Option<Term>),
}

impl Slip {
    pub fn of(iri: &str, problem: &ProblemData) -> Option<Self> {
        let (prefix, local) = iri.split_once(':')?;
        if !local.starts_with("//") && !SCHEMES.contains(&prefix) {
            let standard = STANDARD.iter().find(|known| known.0 == prefix).map(|known| known.1);
            return match problem.prefixes.namespace(prefix).or(standard) {
                Some(namespace) if namespace.strip_suffix(':') == Some(prefix) => None,
                Some(namespace) => Some(Self::Bracketed(problem.terms.find_iri(&format!("{namespace}{local}")))),
                None => WELL_KNOWN.contains(&prefix).then_some(Self::Bracketed(None)),
            };
        }
        misspelt(iri, &problem.prefixes)
    }

    pub fn meant(&self) -> Option<Term> {
        let (Self::Misspelt(meant) | Self::Bracketed(meant)) = self;
        *meant
    }
}

/// The built-in namespace that the IRI is in or nearly in, and the rest of the IRI.
fn near_namespace<'i>(iri: &'i str, prefixes: &Prefixes) -> Option<(&'static str, &'i str)> {
    let built_in = &STANDARD[..3];
    let declared = |&(prefix, namespace): &(&str, &'static str)| {
        Some((namespace, iri.strip_prefix(prefixes.namespace(prefix)?).filter(|local| !local.contains(['/', '#']))?))
    };
    // The last test is slow, and most IRIs are far from the W3C's.
    if !iri.as_bytes().windows(2).take(16).any(|pair| pair.eq_ignore_ascii_case(b"w3")) {
        return built_in.iter().find_map(declared);
    }
    let lower = iri.to_ascii_lowercase();
    let marked = |&(mark, namespace): &(&str, &'static str)| {
        Some((namespace, iri[lower.find(mark)? + mark.len()..].trim_start_matches(['#', '/'])))
    };
    let marks = [("rdf-syntax-ns", RDF), ("rdf-syntax", RDF), ("rdf-schema", RDFS), ("xmlschema", XSD)];
    marks.iter().find_map(marked).or_else(|| built_in.iter().find_map(declared)).or_else(|| {
        let (written, local) = iri.split_at(iri.rfind('#').filter(|&index| index < 60)? + 1);
        built_in.iter().find(|known| strsim::osa_distance(written, known.1) <= 3).map(|known| (known.1, local))
    })
}

fn misspelt(iri: &str, prefixes: &Prefixes) -> Option<Slip> {
    let constants = || (0..).map(Term).zip(NAMES);
    if let Some(local) = iri.strip_prefix(OWL) {
        let is_borrowed = |term: Term| term == TYPE || SCHEMA_PROPERTIES.contains(&term);
        let meant = constants().find(|(term, name)| is_borrowed(*term) && name.1.eq_ignore_ascii_case(local))?;
        return Some(Slip::Misspelt(Some(meant.0)));
    }
    let (namespace, local) = near_namespace(iri, prefixes)?;
    let is_exact = iri.strip_prefix(namespace) == Some(local);
    let is_defined = NAMES.contains(&(namespace, local))
        || vocab::is_membership_iri(iri)
        || (if namespace == XSD { OTHER_XSD } else { OTHER_RDF }).split_whitespace().any(|name| name == local);
    if local.is_empty() || local.len() > 40 || is_exact && is_defined {
        return None;
    }
    let slips = [0, 0, 0, 1, 1, 1].get(local.len()).copied().unwrap_or(2);
    let distance = |(term, &(theirs, name)): (Term, &(&str, &str))| {
        let distance = strsim::osa_distance(&local.to_ascii_lowercase(), &name.to_ascii_lowercase());
        let is_near = distance == 0 || distance <= slips && (theirs == XSD) == (namespace == XSD);
        is_near.then_some((distance, theirs != namespace, term))
    };
    let meant = constants().filter_map(distance).min().map(|(_, _, term)| term);
    // XML Schema has many names besides the datatypes known here.
    (meant.is_some() || is_exact && namespace != XSD).then_some(Slip::Misspelt(meant))
}

/// How a name is used.
#[derive(Clone, Copy, Default)]
pub struct Uses {
    pub in_premise: bool,
    pub as_property: bool,
    pub as_class: bool,
    /// At an end of `rdfs:subClassOf` or `rdfs:subPropertyOf`, which is weaker evidence, as people mix them up.
    pub in_classes: bool,
    pub in_properties: bool,
}

impl Uses {
    fn kind(self) -> (bool, bool) {
        (self.as_property || self.in_properties, self.as_class || self.in_classes)
    }
}

pub struct Names {
    pub slips: HashMap<Term, Slip>,
    /// Pairs of names that differ only in case, or in `http` and `https`.
    pub twins: Vec<[Term; 2]>,
    pub uses: Vec<Uses>,
}

impl Names {
    pub fn of(problem: &ProblemData) -> Self {
        let terms = &problem.terms;
        let iris = || {
            terms
                .all()
                .filter(|&term| terms.is_iri(term) && !term.is_vocabulary())
                .filter_map(|term| if let TermKind::Iri(iri) = terms.kind(term) { Some((term, iri)) } else { None })
        };
        let slips = iris().filter_map(|(term, iri)| Some((term, Slip::of(iri, problem)?))).collect();
        let mut names = Self { slips, twins: Vec::new(), uses: vec![Uses::default(); terms.count()] };
        names.note_uses(problem);
        // A property, a class and a thing often share a word, as in `:dog a :Dog`, so case counts within a kind.
        let (mut by_case, mut key) = (HashMap::new(), String::new());
        for (term, iri) in iris().filter(|(term, _)| !names.slips.contains_key(term)) {
            if let Some(rest) = iri.strip_prefix("https:") {
                names.twins.extend(terms.find_iri(&format!("http:{rest}")).map(|other| [other, term]));
            }
            iri.clone_into(&mut key);
            key.make_ascii_lowercase();
            let hash = std::hash::BuildHasher::hash_one(by_case.hasher(), &key);
            let first = *by_case.entry((hash, names.uses[term.index()].kind())).or_insert(term);
            if first != term && matches!(terms.kind(first), TermKind::Iri(other) if other.eq_ignore_ascii_case(iri)) {
                names.twins.push([first, term]);
            }
        }
        names
    }

    /// The term as its writer probably meant it.
    pub fn meant(&self, term: Term) -> Term {
        if self.slips.is_empty() { term } else { self.slips.get(&term).and_then(Slip::meant).unwrap_or(term) }
    }

    fn note_uses(&mut self, problem: &ProblemData) {
        problem.premise.as_flattened().iter().for_each(|term| self.uses[term.index()].in_premise = true);
        for &[s, p, o] in problem.premise.iter().chain(problem.goal_triples()) {
            self.uses[p.index()].as_property = true;
            let (p, class, s, o) = (self.meant(p), self.meant(o), s.index(), o.index());
            match p {
                TYPE => {
                    let owl = owl_name(&problem.terms, class).unwrap_or_default();
                    self.uses[o].as_class = true;
                    self.uses[s].as_class |= class == CLASS || owl == "Class";
                    self.uses[s].as_property |= class == PROPERTY || owl.ends_with("Property");
                }
                DOMAIN | RANGE => (self.uses[s].as_property, self.uses[o].as_class) = (true, true),
                SUB_CLASS_OF => (self.uses[s].in_classes, self.uses[o].in_classes) = (true, true),
                SUB_PROPERTY_OF => (self.uses[s].in_properties, self.uses[o].in_properties) = (true, true),
                _ => {}
            }
        }
    }
}
