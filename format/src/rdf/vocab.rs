//! The RDF, RDFS, XSD and OWL names. Every term table starts with them, so they are constants.
#![allow(missing_docs)]

use crate::rdf::term::Term;

pub const RDF: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
pub const RDFS: &str = "http://www.w3.org/2000/01/rdf-schema#";
pub const XSD: &str = "http://www.w3.org/2001/XMLSchema#";
pub const OWL: &str = "http://www.w3.org/2002/07/owl#";

macro_rules! vocabulary {
    (from $first:expr; $($constant:ident = $namespace:ident $local:literal,)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Position { $($constant,)* }
        $(pub const $constant: Term = Term($first + Position::$constant as u32);)*
        /// Namespace and local name of each constant, in order.
        pub const NAMES: &[(&str, &str)] = &[$(($namespace, $local),)*];
    };
}

// The datatypes come first, so that a datatype's number is its bit in a `Datatypes` set.
vocabulary! {
    from 0;
    STRING = XSD "string",
    NORMALIZED_STRING = XSD "normalizedString",
    TOKEN = XSD "token",
    NMTOKEN = XSD "NMTOKEN",
    NAME = XSD "Name",
    NCNAME = XSD "NCName",
    LANGUAGE = XSD "language",
    BOOLEAN = XSD "boolean",
    INTEGER = XSD "integer",
    DECIMAL = XSD "decimal",
    LONG = XSD "long",
    INT = XSD "int",
    SHORT = XSD "short",
    BYTE = XSD "byte",
    UNSIGNED_LONG = XSD "unsignedLong",
    UNSIGNED_INT = XSD "unsignedInt",
    UNSIGNED_SHORT = XSD "unsignedShort",
    UNSIGNED_BYTE = XSD "unsignedByte",
    POSITIVE_INTEGER = XSD "positiveInteger",
    NON_NEGATIVE_INTEGER = XSD "nonNegativeInteger",
    NEGATIVE_INTEGER = XSD "negativeInteger",
    NON_POSITIVE_INTEGER = XSD "nonPositiveInteger",
    DOUBLE = XSD "double",
    FLOAT = XSD "float",
    DATE = XSD "date",
    TIME = XSD "time",
    DATE_TIME = XSD "dateTime",
    DATE_TIME_STAMP = XSD "dateTimeStamp",
    G_YEAR = XSD "gYear",
    G_MONTH = XSD "gMonth",
    G_DAY = XSD "gDay",
    G_YEAR_MONTH = XSD "gYearMonth",
    G_MONTH_DAY = XSD "gMonthDay",
    DURATION = XSD "duration",
    YEAR_MONTH_DURATION = XSD "yearMonthDuration",
    DAY_TIME_DURATION = XSD "dayTimeDuration",
    HEX_BINARY = XSD "hexBinary",
    BASE64_BINARY = XSD "base64Binary",
    ANY_URI = XSD "anyURI",
    LANG_STRING = RDF "langString",
    DIR_LANG_STRING = RDF "dirLangString",
    XML_LITERAL = RDF "XMLLiteral",
    HTML = RDF "HTML",
    JSON = RDF "JSON",

    TYPE = RDF "type",
    PROPERTY = RDF "Property",
    SUBJECT = RDF "subject",
    PREDICATE = RDF "predicate",
    OBJECT = RDF "object",
    FIRST = RDF "first",
    REST = RDF "rest",
    VALUE = RDF "value",
    NIL = RDF "nil",
    LIST = RDF "List",
    STATEMENT = RDF "Statement",
    ALT = RDF "Alt",
    BAG = RDF "Bag",
    SEQ = RDF "Seq",
    REIFIES = RDF "reifies",
    MEMBER_1 = RDF "_1",

    DOMAIN = RDFS "domain",
    RANGE = RDFS "range",
    SUB_CLASS_OF = RDFS "subClassOf",
    SUB_PROPERTY_OF = RDFS "subPropertyOf",
    RESOURCE = RDFS "Resource",
    CLASS = RDFS "Class",
    LITERAL = RDFS "Literal",
    DATATYPE = RDFS "Datatype",
    CONTAINER = RDFS "Container",
    MEMBERSHIP_PROPERTY = RDFS "ContainerMembershipProperty",
    MEMBER = RDFS "member",
    COMMENT = RDFS "comment",
    LABEL = RDFS "label",
    SEE_ALSO = RDFS "seeAlso",
    IS_DEFINED_BY = RDFS "isDefinedBy",
    PROPOSITION = RDFS "Proposition",
}

/// The names that only the rules of OWL 2 RL give a meaning. To the other regimes they are names like any other.
pub mod owl {
    use super::{OWL, RDF, Term};

    vocabulary! {
        from super::COUNT;
        SAME_AS = OWL "sameAs",
        DIFFERENT_FROM = OWL "differentFrom",
        ALL_DIFFERENT = OWL "AllDifferent",
        MEMBERS = OWL "members",
        DISTINCT_MEMBERS = OWL "distinctMembers",

        ANNOTATION_PROPERTY = OWL "AnnotationProperty",
        OBJECT_PROPERTY = OWL "ObjectProperty",
        DATATYPE_PROPERTY = OWL "DatatypeProperty",
        FUNCTIONAL_PROPERTY = OWL "FunctionalProperty",
        INVERSE_FUNCTIONAL_PROPERTY = OWL "InverseFunctionalProperty",
        IRREFLEXIVE_PROPERTY = OWL "IrreflexiveProperty",
        SYMMETRIC_PROPERTY = OWL "SymmetricProperty",
        ASYMMETRIC_PROPERTY = OWL "AsymmetricProperty",
        TRANSITIVE_PROPERTY = OWL "TransitiveProperty",
        PROPERTY_CHAIN_AXIOM = OWL "propertyChainAxiom",
        EQUIVALENT_PROPERTY = OWL "equivalentProperty",
        PROPERTY_DISJOINT_WITH = OWL "propertyDisjointWith",
        ALL_DISJOINT_PROPERTIES = OWL "AllDisjointProperties",
        INVERSE_OF = OWL "inverseOf",
        HAS_KEY = OWL "hasKey",
        SOURCE_INDIVIDUAL = OWL "sourceIndividual",
        ASSERTION_PROPERTY = OWL "assertionProperty",
        TARGET_INDIVIDUAL = OWL "targetIndividual",
        TARGET_VALUE = OWL "targetValue",

        CLASS = OWL "Class",
        THING = OWL "Thing",
        NOTHING = OWL "Nothing",
        INTERSECTION_OF = OWL "intersectionOf",
        UNION_OF = OWL "unionOf",
        COMPLEMENT_OF = OWL "complementOf",
        ONE_OF = OWL "oneOf",
        ON_PROPERTY = OWL "onProperty",
        ON_CLASS = OWL "onClass",
        SOME_VALUES_FROM = OWL "someValuesFrom",
        ALL_VALUES_FROM = OWL "allValuesFrom",
        HAS_VALUE = OWL "hasValue",
        MAX_CARDINALITY = OWL "maxCardinality",
        MAX_QUALIFIED_CARDINALITY = OWL "maxQualifiedCardinality",
        EQUIVALENT_CLASS = OWL "equivalentClass",
        DISJOINT_WITH = OWL "disjointWith",
        ALL_DISJOINT_CLASSES = OWL "AllDisjointClasses",

        DEPRECATED = OWL "deprecated",
        VERSION_INFO = OWL "versionInfo",
        PRIOR_VERSION = OWL "priorVersion",
        BACKWARD_COMPATIBLE_WITH = OWL "backwardCompatibleWith",
        INCOMPATIBLE_WITH = OWL "incompatibleWith",

        PLAIN_LITERAL = RDF "PlainLiteral",
    }

    /// How many constants there are, with those of RDF, RDFS and XSD.
    pub const END: u32 = super::COUNT + NAMES.len() as u32;
}

/// How many constants are datatypes.
pub const DATATYPE_COUNT: u32 = TYPE.0;

/// How many constants there are, apart from those of OWL.
pub const COUNT: u32 = NAMES.len() as u32;

/// The four properties that relate classes and properties to each other.
pub const SCHEMA_PROPERTIES: [Term; 4] = [SUB_CLASS_OF, SUB_PROPERTY_OF, DOMAIN, RANGE];

/// Whether the IRI is one of `rdf:_1`, `rdf:_2`, …, which have no leading zero.
pub fn is_membership_iri(iri: &str) -> bool {
    let digits = iri.strip_prefix(RDF).and_then(|local| local.strip_prefix('_'));
    digits.is_some_and(|d| !d.is_empty() && !d.starts_with('0') && d.bytes().all(|b| b.is_ascii_digit()))
}

/// A constant's name with its usual prefix.
pub fn prefixed_name(term: Term) -> String {
    match NAMES.iter().chain(owl::NAMES).nth(term.index()) {
        Some(&(RDF, local)) => format!("rdf:{local}"),
        Some(&(RDFS, local)) => format!("rdfs:{local}"),
        Some(&(OWL, local)) => format!("owl:{local}"),
        Some(&(_, local)) => format!("xsd:{local}"),
        None => String::new(),
    }
}
