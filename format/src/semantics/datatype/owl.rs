//! What OWL adds to the datatypes of RDF: `rdf:PlainLiteral`, and numbers as cardinalities.

use super::{Value, datatype_of, number, strings, value};
use crate::rdf::term::{Term, TermKind, Terms};
use crate::rdf::vocab::owl::PLAIN_LITERAL;
use crate::rdf::vocab::*;

/// The datatypes of OWL 2 Profiles, section 4.2.
pub(super) const OF_OWL_RL: &[Term] = &[
    STRING,
    NORMALIZED_STRING,
    TOKEN,
    NMTOKEN,
    NAME,
    NCNAME,
    LANGUAGE,
    BOOLEAN,
    INTEGER,
    DECIMAL,
    LONG,
    INT,
    SHORT,
    BYTE,
    UNSIGNED_LONG,
    UNSIGNED_INT,
    UNSIGNED_SHORT,
    UNSIGNED_BYTE,
    POSITIVE_INTEGER,
    NON_NEGATIVE_INTEGER,
    NEGATIVE_INTEGER,
    NON_POSITIVE_INTEGER,
    DOUBLE,
    FLOAT,
    DATE_TIME,
    DATE_TIME_STAMP,
    HEX_BINARY,
    BASE64_BINARY,
    ANY_URI,
    XML_LITERAL,
    PLAIN_LITERAL,
    LITERAL,
];

/// `text@` is the string, and `text@tag` the literal with that language tag.
pub(super) fn plain_literal(form: &str) -> Option<Value<'_>> {
    let (text, tag) = form.rsplit_once('@')?;
    let is_subtag = |(index, part): (usize, &str)| {
        !part.is_empty() && part.bytes().all(|b| b.is_ascii_alphabetic() || index > 0 && b.is_ascii_digit())
    };
    match tag {
        "" => Some(strings::string(text)),
        _ => tag.split('-').enumerate().all(is_subtag).then(|| value::tagged(text, tag.to_ascii_lowercase())),
    }
}

/// The two cardinalities that the rules of OWL 2 RL speak of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Cardinality {
    Zero,
    One,
}

impl Cardinality {
    /// What the term is as a cardinality. That goes by its value, whichever datatypes are recognised.
    pub fn of(terms: &Terms, term: Term) -> Option<Self> {
        let TermKind::Literal(form, suffix) = terms.kind(term) else { return None };
        let value = match datatype_of(suffix)? {
            DECIMAL => number::decimal(form)?,
            datatype if number::is_integer_type(datatype) => number::integer(form).filter(|n| n.is_in(datatype))?,
            _ => return None,
        };
        [Self::Zero, Self::One].into_iter().find(|count| number::integer(count.form()).as_ref() == Some(&value))
    }

    /// The number, as a lexical form.
    pub fn form(self) -> &'static str {
        match self {
            Self::Zero => "0",
            Self::One => "1",
        }
    }
}
