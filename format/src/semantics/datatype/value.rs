//! What a literal denotes.

use super::{Datatypes, TermSet, calendar, datatype_of, duration, json, number, owl, strings, xml};
use crate::rdf::term::{Suffix, Term, TermKind, Terms};
use crate::rdf::vocab::owl::PLAIN_LITERAL;
use crate::rdf::vocab::*;
use crate::semantics::Semantics;
use crate::support::limits;
use std::borrow::Cow;

/// A data value. Two are equal exactly when they are identical in the sense of XSD 1.1.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Value<'a> {
    /// Every supported datatype whose value space holds it. This tells the primitive types apart.
    holders: Datatypes,
    canonical: Cow<'a, str>,
    language: Cow<'a, str>,
}

impl<'a> Value<'a> {
    pub(super) fn new(holders: &[Term], canonical: impl Into<Cow<'a, str>>) -> Self {
        Self::held_by(Datatypes::of(holders), canonical)
    }

    pub(super) fn held_by(holders: Datatypes, canonical: impl Into<Cow<'a, str>>) -> Self {
        Self { holders, canonical: canonical.into(), language: "".into() }
    }

    /// Those of the datatypes whose value spaces hold this value.
    pub fn types_among(&self, datatypes: Datatypes) -> Datatypes {
        with_owl_holders(self.holders).intersection(datatypes)
    }

    pub(super) fn is_in(&self, datatype: Term) -> bool {
        with_owl_holders(self.holders).contains(datatype)
    }
}

/// The datatypes of RDF that hold a value, and those of OWL that then hold it too.
pub(super) fn with_owl_holders(holders: Datatypes) -> Datatypes {
    let is_plain = holders.contains(STRING) || holders.contains(LANG_STRING);
    if is_plain { holders.with(LITERAL).with(PLAIN_LITERAL) } else { holders.with(LITERAL) }
}

/// A string with a language tag in lower case.
pub(super) fn tagged<'a>(text: &'a str, tag: impl Into<Cow<'a, str>>) -> Value<'a> {
    let language = tag.into();
    let datatype = if language.contains("--") { DIR_LANG_STRING } else { LANG_STRING };
    Value { language, ..Value::new(&[datatype], text) }
}

/// What a semantics says about a term as a literal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Meaning<'a> {
    /// It denotes this value.
    Value(Value<'a>),
    /// Its datatype is recognised, and its form is not in the lexical space.
    IllTyped,
    /// Nothing: it is no literal, or its datatype is not recognised.
    Opaque,
}

impl<'a> Meaning<'a> {
    /// The value, if there is one.
    pub fn value(self) -> Option<Value<'a>> {
        match self {
            Meaning::Value(value) => Some(value),
            _ => None,
        }
    }
}

/// What the term denotes under the semantics.
pub fn meaning(terms: &Terms, term: Term, semantics: Semantics) -> Meaning<'_> {
    let TermKind::Literal(form, suffix) = terms.kind(term) else { return Meaning::Opaque };
    let Some(datatype) = datatype_of(suffix) else { return Meaning::Opaque };
    // In 2004 a plain literal denotes itself, whatever is recognised.
    let denotes_itself = semantics.is_2004() && !matches!(suffix, Suffix::Datatype(_));
    let value = match suffix {
        Suffix::Language(tag) if datatype == LANG_STRING && is_interpreted(PLAIN_LITERAL, semantics) => {
            Some(tagged(form, tag))
        }
        _ if !denotes_itself && !is_interpreted(datatype, semantics) => return Meaning::Opaque,
        // Readers refuse such a literal. Its grammar has not been consulted, so it must never count as ill-typed.
        _ if datatype == JSON && json::is_too_deep(form) => return Meaning::Opaque,
        Suffix::Language(tag) => Some(tagged(form, tag)),
        Suffix::None if denotes_itself => Some(strings::string(form)),
        _ => value_of(form, datatype, semantics),
    };
    value.map_or(Meaning::IllTyped, Meaning::Value)
}

/// Why the literal's value cannot be worked out within the limits. Readers refuse such a literal.
pub fn beyond_limits(terms: &Terms, term: Term, semantics: Semantics) -> Option<String> {
    let TermKind::Literal(form, suffix) = terms.kind(term) else { return None };
    if matches!(suffix, Suffix::Language(text) | Suffix::Datatype(text) if text.len() > limits::SUFFIX_BYTES) {
        return Some(format!(
            "a language tag or datatype IRI is longer than the limit of {} bytes",
            limits::SUFFIX_BYTES
        ));
    }
    let Suffix::Datatype(iri) = suffix else { return None };
    match Datatypes::with_iri(iri).filter(|&datatype| is_interpreted(datatype, semantics))? {
        JSON if json::is_too_deep(form) => {
            Some(format!("an rdf:JSON literal is nested deeper than the limit of {}", limits::JSON_NESTING))
        }
        #[cfg(feature = "html")]
        HTML if super::html::is_too_complex(form) => Some(format!(
            "an rdf:HTML literal has more than the limit of {} tags or attributes, or repeats them",
            limits::HTML_TAGS
        )),
        _ => None,
    }
}

fn is_interpreted(datatype: Term, semantics: Semantics) -> bool {
    semantics.datatypes().contains(datatype) || datatype == XML_LITERAL && semantics.is_2004() && semantics.has_rdf()
}

/// The lexical-to-value mapping of a datatype. `None` means that the form is outside its grammar, and nothing else.
pub(super) fn value_of(form: &str, datatype: Term, semantics: Semantics) -> Option<Value<'_>> {
    let value = match datatype {
        STRING | NORMALIZED_STRING | TOKEN | NMTOKEN | NAME | NCNAME | LANGUAGE => Some(strings::string(form)),
        ANY_URI => strings::any_uri(form),
        HEX_BINARY => strings::hex_binary(form),
        BASE64_BINARY => strings::base64_binary(form),
        BOOLEAN => number::boolean(form),
        FLOAT | DOUBLE => number::floating(form, datatype),
        DECIMAL => number::decimal(form),
        DURATION | YEAR_MONTH_DURATION | DAY_TIME_DURATION => duration::value(form, datatype),
        DATE | TIME | DATE_TIME | DATE_TIME_STAMP => calendar::value(form, datatype),
        G_YEAR | G_MONTH | G_DAY | G_YEAR_MONTH | G_MONTH_DAY => calendar::value(form, datatype),
        XML_LITERAL => xml::value(form, semantics.is_2004()),
        PLAIN_LITERAL => owl::plain_literal(form),
        JSON => json::value(form),
        #[cfg(feature = "html")]
        HTML => Some(super::html::value(form)),
        _ if number::is_integer_type(datatype) => number::integer(form),
        _ => None,
    };
    value.filter(|value| value.is_in(datatype))
}
