//! Prefix declarations, and terms spelt with them.

use crate::rdf::term::{Suffix, Term, TermKind, Terms, Triple};
use crate::rdf::token;
use crate::rdf::vocab;
use crate::support::text::{excerpt, is_hidden, is_plain_ascii, push_printable};
use hashbrown::HashMap;

/// What the labels of the goal's blank nodes start with. Those of the k-th premise start with `pk`.
pub const GOAL_SCOPE: &str = "g";

/// Prefixes in the order of their declaration. The first declaration of a prefix or a namespace stands.
#[derive(Clone, Debug, Default)]
pub struct Prefixes {
    declared: Vec<(String, String)>,
    by_prefix: HashMap<String, usize>,
    by_namespace: HashMap<String, usize>,
    familiar: bool,
}

impl Prefixes {
    /// `rdf:`, `rdfs:` and `xsd:`.
    pub fn standard() -> Self {
        Self::default().with_standard()
    }

    /// Adds those of `rdf:`, `rdfs:` and `xsd:` that are not declared.
    pub fn with_standard(mut self) -> Self {
        for (prefix, namespace) in [("rdf", vocab::RDF), ("rdfs", vocab::RDFS), ("xsd", vocab::XSD)] {
            self.declare(prefix, namespace);
        }
        self
    }

    /// The same prefixes, for spelling terms as people do: bare numbers, and blank nodes' labels as in their files.
    pub fn familiar(&self) -> Self {
        Self { familiar: true, ..self.clone() }
    }

    /// Only the prefixes that spelling these terms would use.
    pub fn used_by(&self, terms: &Terms, used: impl IntoIterator<Item = Term>) -> Self {
        let mut is_used = vec![false; self.declared.len()];
        for term in used {
            if let TermKind::Iri(iri) | TermKind::Literal(_, Suffix::Datatype(iri)) = terms.kind(term)
                && let Some((index, _)) = self.split(iri)
            {
                is_used[index] = true;
            }
        }
        let mut kept = Self::default();
        for ((prefix, namespace), _) in self.iter().zip(is_used).filter(|&(_, is_used)| is_used) {
            kept.declare(prefix, namespace);
        }
        kept
    }

    /// Declares a prefix, unless it is declared already or Turtle cannot spell it.
    pub fn declare(&mut self, prefix: &str, namespace: &str) {
        if self.namespace(prefix).is_none() && token::is_prefix(prefix) && token::is_iri(namespace) {
            self.by_prefix.insert(prefix_key(prefix).to_owned(), self.declared.len());
            self.by_namespace.entry(namespace.to_owned()).or_insert(self.declared.len());
            self.declared.push((prefix.to_owned(), namespace.to_owned()));
        }
    }

    /// The namespace that a prefix stands for.
    pub fn namespace(&self, prefix: &str) -> Option<&str> {
        self.by_prefix.get(prefix_key(prefix)).map(|&index| self.declared[index].1.as_str())
    }

    /// Each prefix with its namespace.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.declared.iter().map(|(prefix, namespace)| (prefix.as_str(), namespace.as_str()))
    }

    /// The declaration that abbreviates an IRI, and the local name, if that needs no escapes.
    fn split<'a>(&self, iri: &'a str) -> Option<(usize, &'a str)> {
        let (namespace, local) = iri.split_at(iri.bytes().rposition(|b| matches!(b, b'#' | b'/' | b':'))? + 1);
        let &index = self.by_namespace.get(namespace)?;
        token::is_plain_local_name(local).then_some((index, local))
    }
}

/// No key is empty: `memcmp` on an empty `String`'s dangling pointer is very slow with masked vector loads.
fn prefix_key(prefix: &str) -> &str {
    if prefix.is_empty() { ":" } else { prefix }
}

/// Spells terms in Turtle. Hidden characters are escaped, so the result is safe in a terminal.
#[derive(Clone, Copy)]
pub struct Speller<'a> {
    /// The table that the terms are in.
    pub terms: &'a Terms,
    /// The prefixes to use.
    pub prefixes: &'a Prefixes,
}

impl Speller<'_> {
    /// The term's spelling.
    pub fn term(&self, term: Term) -> String {
        let mut out = String::new();
        self.push_term(&mut out, term);
        out
    }

    /// The three terms, with spaces between.
    pub fn triple(&self, triple: Triple) -> String {
        triple.map(|term| self.term(term)).join(" ")
    }

    /// The triple with each term cut to a length that suits a message.
    pub fn brief(&self, triple: Triple) -> String {
        triple.map(|term| excerpt(&self.term(term))).join(" ")
    }

    /// Appends the term's spelling.
    pub fn push_term(&self, out: &mut String, term: Term) {
        match self.terms.kind(term) {
            TermKind::Iri(iri) => self.push_iri(out, iri),
            TermKind::Blank(label) if self.prefixes.familiar => out.extend(["_:", self.familiar_label(label)]),
            TermKind::Blank(label) => out.extend(["_:", label]),
            TermKind::Literal(form, Suffix::Datatype(iri)) if self.prefixes.familiar && is_bare(form, iri) => {
                out.push_str(form)
            }
            TermKind::Literal(form, suffix) => {
                push_quoted(out, form);
                match suffix {
                    Suffix::None => {}
                    Suffix::Language(tag) => out.extend(["@", tag]),
                    Suffix::Datatype(iri) => {
                        out.push_str("^^");
                        self.push_iri(out, iri);
                    }
                }
            }
            TermKind::Triple(parts) => out.extend(["<<( ", &self.triple(parts), " )>>"]),
        }
    }

    /// The label without its scope, where no other node goes by that.
    fn familiar_label<'l>(&self, label: &'l str) -> &'l str {
        let is_free = |label: &str| self.terms.find_blank(label).is_none();
        match label.split_once('.') {
            Some(("p1", own)) if is_free(own) => own,
            Some((GOAL_SCOPE, own)) if is_free(own) && (1..10).all(|k| is_free(&format!("p{k}.{own}"))) => own,
            _ => label,
        }
    }

    fn push_iri(&self, out: &mut String, iri: &str) {
        match self.prefixes.split(iri) {
            Some((index, local)) => out.extend([&self.prefixes.declared[index].0, ":", local]),
            None => out.extend(["<", &crate::support::text::printable(iri), ">"]),
        }
    }
}

/// Whether Turtle reads the form, without quotation marks, as a literal of this datatype.
fn is_bare(form: &str, datatype: &str) -> bool {
    match token::number(form.as_bytes()) {
        Ok(([], _)) => token::number_type(form) == datatype,
        _ => matches!(form, "true" | "false") && datatype.strip_prefix(vocab::XSD) == Some("boolean"),
    }
}

fn push_quoted(out: &mut String, form: &str) {
    if is_plain_ascii(form) && !form.bytes().any(|byte| matches!(byte, b'"' | b'\\')) {
        return out.extend(["\"", form, "\""]);
    }
    out.push('"');
    for c in form.chars() {
        match c {
            '"' | '\\' => out.extend(['\\', c]),
            '\n' => out.push_str("\\n"),
            '\r' => out.push_str("\\r"),
            '\t' => out.push_str("\\t"),
            _ if is_hidden(c) => push_printable(out, c),
            _ => out.push(c),
        }
    }
    out.push('"');
}
