//! Holds elements against the grammar of RDF/XML, where oxrdfio would pass over a flaw in silence.

use super::Name;
use crate::support::text::excerpt;
use hashbrown::HashSet;
use std::mem::discriminant;
use xmlparser::XmlCharExt;

/// Starts each label that is made up here. It may start an XML name, and a document's own label with it is respelt.
const OWN_LABEL: char = '\u{EFFFF}';

/// What breaks the grammar, and how the document is read all the same.
#[derive(Debug, thiserror::Error)]
pub enum Flaw {
    #[error("the attribute `{attribute}` does not belong on {place}, and is ignored")]
    Misplaced { attribute: String, place: &'static str },
    #[error("the attributes `{0}` and `{1}` cannot stand on one element, so one of them is ignored")]
    Conflict(String, String),
    #[error("the encoding `{0}` that this declares is not supported, and the text is read as Unicode")]
    Encoding(String),
    #[error("a property with `rdf:datatype` cannot hold an element, so the datatype is ignored")]
    TypedNode,
    #[error("`rdf:ID=\"{0}\"` has been used before; both are read as one name")]
    RepeatedId(String),
    #[error("`{0}` is not a known `rdf:parseType`; it is read as `Literal`")]
    UnknownParseType(String),
    #[error("a triple term needs `rdf:version=\"1.2\"`; without it, this property is ignored")]
    TripleWithoutVersion,
    #[error("`{0}` is not an XML name, as a blank node's label must be; it is read as a label all the same")]
    BadLabel(String),
    #[error("`{0}` is not an XML name, as `rdf:ID` must be; it is read as `rdf:about` with a `#` before it")]
    BadId(String),
}

/// An attribute of a start tag.
pub struct Attribute<'t, 'a> {
    pub role: Role<'a>,
    pub name: &'t mut Name<'a>,
    pub value: &'t mut String,
}

/// What an attribute is to RDF/XML.
#[derive(Clone, Copy, PartialEq)]
pub enum Role<'a> {
    /// It belongs to XML or to ITS, and may stand anywhere.
    Setting,
    /// It has this name in RDF's namespace.
    Rdf(&'a str),
    Property,
}

#[derive(Clone, Copy, PartialEq)]
enum Production {
    Root,
    Node,
    Property,
}

/// What an open element asks of its children.
#[derive(Clone, Copy)]
struct Parent {
    children: Production,
    has_datatype: bool,
    allows_triple_terms: bool,
}

#[derive(Default)]
pub struct Grammar {
    is_lenient: bool,
    open: Vec<Parent>,
    /// The IRI of each `rdf:ID` so far.
    ids: HashSet<String>,
    label_count: usize,
    /// The offset of the tag that is being read.
    offset: usize,
    /// The first flaw of each kind, with the offset of its tag.
    pub flaws: Vec<(Flaw, usize)>,
}

impl Grammar {
    /// A lenient one mends the names that oxrdfio would refuse.
    pub fn new(is_lenient: bool) -> Self {
        Self { is_lenient, ..Self::default() }
    }

    /// Takes a start tag. Returns the `rdf:nodeID` that it needs, if oxrdfio would misread it without one.
    pub fn open(&mut self, is_rdf_root: bool, attributes: &mut [Attribute<'_, '_>], offset: usize) -> Option<String> {
        self.offset = offset;
        let parent = self.open.last().copied();
        let production = parent.map_or(if is_rdf_root { Production::Root } else { Production::Node }, |p| p.children);
        let parse_type = value(attributes, "parseType");
        let is_node =
            production == Production::Node || production == Production::Property && parse_type == Some("Resource");
        let inherited = parent.is_some_and(|parent| parent.allows_triple_terms);
        let allows_triple_terms = value(attributes, "version").map_or(inherited, |version| version == "1.2");
        self.open.push(Parent {
            children: if is_node { Production::Property } else { Production::Node },
            has_datatype: production == Production::Property && value(attributes, "datatype").is_some(),
            allows_triple_terms,
        });
        if parent.is_some_and(|parent| parent.has_datatype) {
            self.note(Flaw::TypedNode);
        }
        self.check_places(production, attributes);
        attributes.iter_mut().for_each(|attribute| self.mend_name(production, attribute));
        if production != Production::Property {
            return None;
        }
        self.check_object(attributes, allows_triple_terms);
        self.label_for_typed_object(attributes)
    }

    pub fn close(&mut self) {
        self.open.pop();
    }

    /// Takes the encoding that a document declares which is not all ASCII.
    pub fn note_encoding(&mut self, name: &str) {
        let name_in_capitals = name.to_ascii_uppercase();
        if !["UTF-8", "UTF8", "UTF-16", "UTF-32"].iter().any(|known| name_in_capitals.starts_with(known))
            && name_in_capitals != "ISO-8859-1"
        {
            self.note(Flaw::Encoding(excerpt(name)));
        }
    }

    /// Takes an `rdf:ID`, and the IRI that it gives.
    pub fn note_id(&mut self, id: &str, iri: String) {
        if !self.ids.insert(iri) {
            self.note(Flaw::RepeatedId(excerpt(id)));
        }
    }

    fn check_places(&mut self, production: Production, attributes: &[Attribute<'_, '_>]) {
        let place = match production {
            Production::Root => "`rdf:RDF`",
            Production::Node => "a node element",
            Production::Property => "a property element",
        };
        let fits = |role: Role<'_>| match role {
            Role::Setting | Role::Rdf("version") => true,
            Role::Rdf("bagID") => false,
            Role::Rdf("about") => production == Production::Node,
            Role::Rdf("resource" | "datatype" | "parseType" | "annotation" | "annotationNodeID") => {
                production == Production::Property
            }
            Role::Rdf(_) | Role::Property => production != Production::Root,
        };
        if let Some(misplaced) = attributes.iter().find(|attribute| !fits(attribute.role)) {
            self.note(Flaw::Misplaced { attribute: misplaced.shown(), place });
        }
        // Two prefixes for RDF's namespace can spell one attribute twice.
        let mut seen = HashSet::new();
        if let Some(twice) = attributes.iter().find(|a| matches!(a.role, Role::Rdf(local) if !seen.insert(local))) {
            self.note(Flaw::Conflict(twice.shown(), super::shown(*twice.name)));
        }
    }

    /// A property element gives its object in just one way: by a parse type, as a typed literal, or by attributes.
    fn check_object(&mut self, attributes: &[Attribute<'_, '_>], allows_triple_terms: bool) {
        let find = |local: &str| attributes.iter().find(|attribute| attribute.role == Role::Rdf(local));
        let of_a_node = attributes.iter().find(|attribute| attribute.describes_object());
        let mut ways = [find("parseType"), find("datatype"), of_a_node].into_iter().flatten();
        if let (Some(first), Some(second)) = (ways.next(), ways.next()) {
            self.note(Flaw::Conflict(first.shown(), second.shown()));
        }
        match value(attributes, "parseType") {
            Some("Triple") if !allows_triple_terms => self.note(Flaw::TripleWithoutVersion),
            None | Some("Literal" | "Resource" | "Collection" | "Triple") => {}
            Some(other) => self.note(Flaw::UnknownParseType(excerpt(other))),
        }
    }

    /// oxrdfio reads `<p rdf:type="T"/>` as an empty string, where the standard has a blank node of that type.
    fn label_for_typed_object(&mut self, attributes: &[Attribute<'_, '_>]) -> Option<String> {
        let has = |local: &str| value(attributes, local).is_some();
        if !has("type") || ["resource", "nodeID", "parseType", "datatype"].into_iter().any(has) {
            return None;
        }
        self.label_count += 1;
        Some(format!("{OWN_LABEL}n{}", self.label_count))
    }

    fn mend_name(&mut self, production: Production, Attribute { role, name, value }: &mut Attribute<'_, '_>) {
        match role {
            Role::Rdf("nodeID" | "annotationNodeID") => {
                let is_valid = is_name_without_colon(value);
                let is_mended = !is_valid && self.is_lenient;
                if is_mended {
                    self.note(Flaw::BadLabel(excerpt(value)));
                }
                if is_mended || is_valid && value.starts_with(OWN_LABEL) {
                    let digits: String = value.bytes().map(|byte| format!("{byte:02x}")).collect();
                    **value = format!("{OWN_LABEL}{digits}");
                }
            }
            Role::Rdf("ID") if self.is_lenient && production == Production::Node && !is_name_without_colon(value) => {
                self.note(Flaw::BadId(excerpt(value)));
                name.1 = "about";
                value.insert(0, '#');
            }
            _ => {}
        }
    }

    fn note(&mut self, flaw: Flaw) {
        if self.flaws.iter().all(|(earlier, _)| discriminant(earlier) != discriminant(&flaw)) {
            self.flaws.push((flaw, self.offset));
        }
    }
}

impl Attribute<'_, '_> {
    fn describes_object(&self) -> bool {
        !matches!(
            self.role,
            Role::Setting
                | Role::Rdf(
                    "ID" | "about" | "bagID" | "version" | "parseType" | "datatype" | "annotation" | "annotationNodeID"
                )
        )
    }

    fn shown(&self) -> String {
        match self.role {
            Role::Rdf(local) => super::shown(("rdf", local)),
            Role::Setting | Role::Property => super::shown(*self.name),
        }
    }
}

/// The value of the attribute with this name in RDF's namespace.
fn value<'t>(attributes: &'t [Attribute<'_, '_>], local: &str) -> Option<&'t str> {
    attributes.iter().find(|attribute| attribute.role == Role::Rdf(local)).map(|attribute| attribute.value.as_str())
}

fn is_name_without_colon(text: &str) -> bool {
    text.starts_with(|c: char| c.is_xml_name_start()) && text.chars().all(|c| c.is_xml_name() && c != ':')
}
