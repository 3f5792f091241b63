//! Why a document of RDF/XML cannot be read.

use crate::support::limits;

/// Names and other text from the document are already cut to a length that suits a message.
#[derive(Debug, thiserror::Error)]
pub enum XmlFault {
    #[error("not well-formed XML: {0}")]
    Malformed(xmlparser::Error),
    #[error("not well-formed XML: expected `</{}>` for the element on line {}, found `</{found}>`", open.name, open.line)]
    WrongEndTag { found: String, open: OpenElement },
    #[error("the file ends inside the element `<{}>` on line {}", .0.name, .0.line)]
    Unclosed(OpenElement),
    #[error("not well-formed XML: `&` must be written `&amp;`")]
    BareAmpersand,
    #[error("not well-formed XML: `{0}` is not a character; a surrogate pair takes one reference")]
    NoCharacter(String),
    #[error("this XML literal is not well-formed")]
    MalformedLiteral,
    #[error("this element has both `{0}` and `rdf:{0}`")]
    BareAndQualified(String),
    #[error("the entity `&{0};` is not declared")]
    UndeclaredEntity(String),
    #[error("`{0}` is an external entity; Warrant reads neither other files nor the network")]
    ExternalEntity(String),
    #[error("an entity holds markup, which Warrant does not read; write it out in place")]
    MarkupInEntity,
    #[error("the DTD gives attributes default values, which Warrant does not read; write them out")]
    AttributeDefaults,
    #[error("elements are nested deeper than the limit of {}", limits::XML_NESTING)]
    DeepElements,
    #[error("entities are nested deeper than the limit of {}", limits::ENTITY_NESTING)]
    DeepEntities,
    #[error("this has more than the limit of {} attributes or namespaces", limits::XML_ATTRIBUTES)]
    ManyAttributes,
    #[error("entities expand this file beyond {}", limits::EXPANSION_IN_WORDS)]
    Expansion,
}

/// An element that lacks its end tag.
#[derive(Debug)]
pub struct OpenElement {
    pub name: String,
    pub line: usize,
}
