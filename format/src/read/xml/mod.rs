//! Rewrites RDF/XML into the plain part of it that oxrdfio reads as the standards say.
//!
//! oxrdfio takes entities from comments in the DTD, keeps line ends in attributes, and does not canonicalise XML
//! literals. So entities are expanded here, and `rdf:parseType="Literal"` becomes a typed literal. It also takes
//! every `xml:base` to be absolute and knows no attributes without a namespace, so those are written out in full.

mod entities;
mod fault;
mod grammar;

use super::suspects::Suspects;
use crate::rdf::vocab::RDF;
use crate::read::turtle::{Document, resolve};
use crate::support::diagnostic::Diagnostic;
use crate::support::limits;
use crate::support::text::{count_line_ends, excerpt};
use entities::{Entities, with_line_feeds};
use fault::{OpenElement, XmlFault};
use grammar::{Attribute, Grammar, Role};
use std::cell::Cell;
use std::io::{self, Read};
use xmlparser::{ElementEnd, EntityDefinition, Token, Tokenizer};

const ITS: &str = "http://www.w3.org/2005/11/its";

const XSD_STRING: &str = "http://www.w3.org/2001/XMLSchema#string";

/// Stands for `xsd:string`, which oxrdf would drop although 2004 tells `"v"^^xsd:string` from `"v"`. It is no valid IRI.
pub const WRITTEN_STRING: &str = "http://www.w3.org/2001/XMLSchema#string#written";

/// The attributes that RDF/XML 6.1.4 reads as RDF's when they have no namespace.
const UNQUALIFIED: [&str; 5] = ["ID", "about", "resource", "parseType", "type"];

/// The prefix that they are given. It is not an XML name, so no document can have bound it.
const OWN_PREFIX: &str = "0rdf";

type Name<'a> = (&'a str, &'a str);

/// The rewritten document.
#[derive(Default)]
pub struct Plain {
    pub text: String,
    pub prefixes: Vec<(String, String)>,
    pub suspects: Suspects,
    /// What breaks the grammar, and is read all the same.
    pub flaws: Vec<Diagnostic>,
    /// Where each tag starts, here and in the source.
    tags: Vec<(usize, usize)>,
}

impl Plain {
    /// Reads the text, and keeps in `tag` the place in the source of the latest start tag that it has handed out.
    pub fn reader<'a>(&'a self, tag: &'a Cell<Option<usize>>) -> impl Read + 'a {
        TagByTag { plain: self, position: 0, tags_begun: 0, tag }
    }
}

/// Never reads past the start of a tag, so that its position tells how far the parser has come.
struct TagByTag<'a> {
    plain: &'a Plain,
    position: usize,
    tags_begun: usize,
    tag: &'a Cell<Option<usize>>,
}

impl Read for TagByTag<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let Plain { text, tags, .. } = self.plain;
        if let Some(&(_, source)) = tags.get(self.tags_begun).filter(|&&(here, _)| here == self.position) {
            self.tag.set(Some(source));
            self.tags_begun += 1;
        }
        let next = tags.get(self.tags_begun).map_or(text.len(), |&(here, _)| here);
        let count = (&text.as_bytes()[self.position..next]).read(buffer)?;
        self.position += count;
        Ok(count)
    }
}

pub fn plain(document: Document<'_>, is_lenient: bool) -> Result<Plain, Diagnostic> {
    let Document { name, text, .. } = document;
    let (mut rewriter, mut tokens) = (Rewriter::new(text, document.base, is_lenient), Tokenizer::from(text));
    loop {
        let offset = tokens.stream().pos();
        let outcome = match tokens.next() {
            None => match rewriter.open.last() {
                Some(element) => Err(XmlFault::Unclosed(element.in_words(text))),
                None => break,
            },
            Some(Err(error)) => Err(XmlFault::Malformed(error)),
            Some(Ok(token)) if rewriter.open.is_empty() && sets_defaults(&text[offset..token.span().start()]) => {
                Err(XmlFault::AttributeDefaults)
            }
            Some(Ok(token)) => rewriter.token(token),
        };
        let start = text.len() - text[offset..].trim_start().len();
        outcome.map_err(|fault| Diagnostic::new(name, fault).at(text, start))?;
    }
    let placed = |(flaw, offset)| Diagnostic::new(name, flaw).at(text, offset);
    Ok(Plain { flaws: rewriter.grammar.flaws.into_iter().map(placed).collect(), ..rewriter.plain })
}

/// Whether text that the tokenizer has passed over declares an attribute with a default.
fn sets_defaults(skipped: &str) -> bool {
    skipped.split("<!").any(|declaration| declaration.starts_with("ATTLIST") && declaration.contains(['"', '\'']))
}

struct Element<'a> {
    name: Name<'a>,
    /// Where it starts in the source.
    offset: usize,
    /// How many namespaces were in scope before it.
    namespaces_before: usize,
    /// How many of them the XML literal had declared for itself.
    rendered_before: usize,
    bases_before: usize,
}

impl Element<'_> {
    fn in_words(&self, source: &str) -> OpenElement {
        OpenElement { name: shown(self.name), line: 1 + count_line_ends(&source.as_bytes()[..self.offset]) }
    }
}

struct Rewriter<'a> {
    source: &'a str,
    plain: Plain,
    entities: Entities<'a>,
    grammar: Grammar,
    /// The start tag being read, and its attributes so far.
    start: Name<'a>,
    start_offset: usize,
    attributes: Vec<(Name<'a>, String)>,
    open: Vec<Element<'a>>,
    namespaces: Vec<(&'a str, String)>,
    /// The document's base, and then each `xml:base` in scope, resolved.
    bases: Vec<String>,
    /// Inside an XML literal: the depth of its property element, and its text so far.
    literal: Option<(usize, String)>,
    /// The namespaces in scope that the literal has declared for itself.
    rendered: Vec<(&'a str, String)>,
}

impl<'a> Rewriter<'a> {
    fn new(source: &'a str, base: &str, is_lenient: bool) -> Self {
        Self {
            source,
            plain: Plain::default(),
            entities: Entities::new(source.len()),
            grammar: Grammar::new(is_lenient),
            start: ("", ""),
            start_offset: 0,
            attributes: Vec::new(),
            open: Vec::new(),
            namespaces: Vec::new(),
            bases: vec![base.to_owned()],
            literal: None,
            rendered: Vec::new(),
        }
    }

    fn out(&mut self) -> &mut String {
        self.literal.as_mut().map_or(&mut self.plain.text, |(_, text)| text)
    }

    fn token(&mut self, token: Token<'a>) -> Result<(), XmlFault> {
        if self.literal.is_none() && matches!(token, Token::ElementStart { .. }) {
            self.plain.tags.push((self.plain.text.len(), token.span().start()));
        }
        match token {
            Token::Declaration { encoding: Some(name), .. } if !self.source.is_ascii() => {
                self.grammar.note_encoding(&name)
            }
            Token::EntityDeclaration { name, definition: EntityDefinition::EntityValue(value), span } => {
                let is_parameter = span[..name.start() - span.start()].contains('%');
                return if is_parameter { Ok(()) } else { self.entities.declare(name.as_str(), &value) };
            }
            Token::EntityDeclaration { name, .. } => return Err(XmlFault::ExternalEntity(excerpt(&name))),
            Token::ElementStart { prefix, local, span } => {
                (self.start, self.start_offset) = ((prefix.as_str(), local.as_str()), span.start());
            }
            Token::Attribute { prefix, local, value, span } => {
                let (name, value) = ((prefix.as_str(), local.as_str()), self.entities.expand(&value, true)?);
                match name {
                    _ if self.literal.is_some() => {}
                    ("xml", "lang") => self.plain.suspects.note_language(&value, span.start()),
                    (_, "about" | "resource" | "datatype") => self.plain.suspects.note_iri(&value, span.start()),
                    _ => {}
                }
                self.attributes.push((name, value));
            }
            Token::ElementEnd { end: ElementEnd::Open, .. } => self.open_element()?,
            Token::ElementEnd { end: ElementEnd::Empty, .. } => {
                self.open_element()?;
                self.close_element(self.start)?;
            }
            Token::ElementEnd { end: ElementEnd::Close(prefix, local), .. } => {
                self.close_element((prefix.as_str(), local.as_str()))?;
            }
            Token::Text { text } => {
                let text = self.entities.expand(&text, false)?;
                push_escaped(self.out(), &text, false);
            }
            Token::Cdata { text, .. } => push_escaped(self.out(), &with_line_feeds(&text), false),
            Token::Comment { span, .. } | Token::ProcessingInstruction { span, .. } if self.literal.is_some() => {
                self.out().push_str(&span);
            }
            _ => {}
        }
        Ok(())
    }

    fn open_element(&mut self) -> Result<(), XmlFault> {
        let (name, mut attributes) = (self.start, std::mem::take(&mut self.attributes));
        self.open.push(Element {
            name,
            offset: self.start_offset,
            namespaces_before: self.namespaces.len(),
            rendered_before: self.rendered.len(),
            bases_before: self.bases.len(),
        });
        self.namespaces.extend(attributes.iter().filter_map(|(name, iri)| Some((declared(*name)?, iri.clone()))));
        if self.open.len() > limits::XML_NESTING {
            return Err(XmlFault::DeepElements);
        }
        if attributes.len().max(self.namespaces.len()) > limits::XML_ATTRIBUTES {
            return Err(XmlFault::ManyAttributes);
        }
        let mut starts_literal = false;
        if self.literal.is_some() {
            self.declare_what_is_used(name, &mut attributes)?;
        } else {
            self.note_prefixes(&attributes);
            self.qualify(&mut attributes)?;
            self.resolve_references(&mut attributes)?;
            self.follow_grammar(&mut attributes)?;
            starts_literal = self.rewrite_types(&mut attributes);
        }
        let out = self.out();
        push_name(out, "<", name);
        for (name, value) in &attributes {
            push_name(out, " ", *name);
            out.push_str("=\"");
            push_escaped(out, value, true);
            out.push('"');
        }
        out.push('>');
        if starts_literal {
            self.literal = Some((self.open.len() - 1, String::new()));
        }
        Ok(())
    }

    fn is_rdf(&self, prefix: &str) -> bool {
        prefix == OWN_PREFIX || !prefix.is_empty() && bound(&self.namespaces, prefix) == RDF
    }

    fn note_prefixes(&mut self, attributes: &[(Name<'a>, String)]) {
        for (prefix, namespace) in attributes.iter().filter_map(|(name, iri)| Some((declared(*name)?, iri))) {
            // XML Schema's own namespace lacks the `#`, and must not displace the `xsd:` of datatypes.
            if prefix != "xml" && namespace != "http://www.w3.org/2001/XMLSchema" {
                self.plain.prefixes.push((prefix.to_owned(), namespace.clone()));
            }
        }
    }

    fn qualify(&self, attributes: &mut Vec<(Name<'a>, String)>) -> Result<(), XmlFault> {
        let is_bare = |&(prefix, local): &Name<'_>| prefix.is_empty() && UNQUALIFIED.contains(&local);
        let bare: Vec<&str> = attributes.iter().map(|(name, _)| *name).filter(is_bare).map(|name| name.1).collect();
        if let Some(((_, local), _)) =
            attributes.iter().find(|((prefix, local), _)| bare.contains(local) && self.is_rdf(prefix))
        {
            return Err(XmlFault::BareAndQualified(excerpt(local)));
        }
        if !bare.is_empty() {
            attributes.iter_mut().filter(|(name, _)| is_bare(name)).for_each(|(name, _)| name.0 = OWN_PREFIX);
            attributes.push((("xmlns", OWN_PREFIX), RDF.to_owned()));
        }
        Ok(())
    }

    fn follow_grammar(&mut self, attributes: &mut Vec<(Name<'a>, String)>) -> Result<(), XmlFault> {
        let is_rdf_root = self.start.1 == "RDF" && bound(&self.namespaces, self.start.0) == RDF;
        let mut with_roles: Vec<Attribute<'_, 'a>> =
            attributes.iter_mut().map(|(name, value)| Attribute { role: self.role(*name), name, value }).collect();
        let label = self.grammar.open(is_rdf_root, &mut with_roles, self.start_offset);
        if let Some(id) = with_roles.iter().find(|attribute| attribute.role == Role::Rdf("ID")) {
            let iri = self.resolved(&format!("#{}", id.value))?;
            self.grammar.note_id(id.value, iri);
        }
        let type_prefix = with_roles.iter().find(|attribute| attribute.role == Role::Rdf("type")).map(|a| a.name.0);
        attributes.extend(type_prefix.zip(label).map(|(prefix, label)| ((prefix, "nodeID"), label)));
        Ok(())
    }

    fn role(&self, (prefix, local): Name<'a>) -> Role<'a> {
        let is_of_xml = if prefix.is_empty() { local } else { prefix }.starts_with("xml");
        match local {
            _ if is_of_xml => Role::Setting,
            _ if self.is_rdf(prefix) => Role::Rdf(local),
            "dir" | "version" if bound(&self.namespaces, prefix) == ITS => Role::Setting,
            _ => Role::Property,
        }
    }

    /// Makes `xml:base` absolute, and the references that start with `//`, in which oxrdfio would keep dot segments.
    fn resolve_references(&mut self, attributes: &mut [(Name<'a>, String)]) -> Result<(), XmlFault> {
        if let Some((_, base)) = attributes.iter_mut().find(|(name, _)| *name == ("xml", "base")) {
            *base = self.resolved(base)?;
            self.bases.push(base.clone());
        }
        for ((prefix, local), value) in attributes {
            if value.starts_with("//")
                && ["about", "resource", "datatype", "type"].contains(local)
                && self.is_rdf(prefix)
            {
                *value = self.resolved(value)?;
            }
        }
        Ok(())
    }

    fn resolved(&self, reference: &str) -> Result<String, XmlFault> {
        let iri = resolve(self.bases.last().map_or("", String::as_str), reference.into());
        self.entities.charge(iri.len())?;
        Ok(iri.into_owned())
    }

    /// Returns whether the element's content is an XML literal.
    fn rewrite_types(&self, attributes: &mut [(Name<'a>, String)]) -> bool {
        let mut is_literal = false;
        for ((prefix, local), value) in attributes {
            let is_rdf = || self.is_rdf(prefix);
            if *local == "parseType" && !["Resource", "Collection", "Triple"].contains(&value.as_str()) && is_rdf() {
                *local = "datatype";
                *value = format!("{RDF}XMLLiteral");
                is_literal = true;
            } else if *local == "datatype" && value == XSD_STRING && is_rdf() {
                WRITTEN_STRING.clone_into(value);
            }
        }
        is_literal
    }

    /// In exclusive canonical XML an element declares just the namespaces that it uses and no ancestor has declared.
    fn declare_what_is_used(
        &mut self,
        name: Name<'a>,
        attributes: &mut Vec<(Name<'a>, String)>,
    ) -> Result<(), XmlFault> {
        attributes.retain(|(name, _)| declared(*name).is_none());
        let prefixes = attributes.iter().map(|&((prefix, _), _)| prefix).filter(|prefix| !prefix.is_empty());
        for prefix in prefixes.chain([name.0]).filter(|&prefix| prefix != "xml").collect::<Vec<_>>() {
            let namespace = bound(&self.namespaces, prefix);
            self.entities.charge(namespace.len())?;
            if namespace != bound(&self.rendered, prefix) {
                attributes.push((if prefix.is_empty() { ("", "xmlns") } else { ("xmlns", prefix) }, namespace.into()));
                self.rendered.push((prefix, namespace.to_owned()));
            }
        }
        Ok(())
    }

    fn close_element(&mut self, name: Name<'a>) -> Result<(), XmlFault> {
        // The tokenizer gives no end tag outside the root.
        let Some(element) = self.open.pop() else { return Ok(()) };
        if element.name != name {
            return Err(XmlFault::WrongEndTag { found: shown(name), open: element.in_words(self.source) });
        }
        self.namespaces.truncate(element.namespaces_before);
        self.rendered.truncate(element.rendered_before);
        self.bases.truncate(element.bases_before);
        if let Some((_, content)) = self.literal.take_if(|(depth, _)| *depth == self.open.len()) {
            let canonical = crate::semantics::datatype::canonical_xml(&content).ok_or(XmlFault::MalformedLiteral)?;
            push_escaped(&mut self.plain.text, &canonical, false);
        }
        if self.literal.is_none() {
            self.grammar.close();
        }
        push_name(self.out(), "</", name);
        self.out().push('>');
        Ok(())
    }
}

/// The prefix that an attribute declares, if it declares one.
fn declared(attribute: Name<'_>) -> Option<&str> {
    match attribute {
        ("", "xmlns") => Some(""),
        ("xmlns", prefix) => Some(prefix),
        _ => None,
    }
}

fn bound<'n>(namespaces: &'n [(&str, String)], prefix: &str) -> &'n str {
    namespaces.iter().rev().find(|(known, _)| *known == prefix).map_or("", |(_, namespace)| namespace)
}

fn shown(name: Name<'_>) -> String {
    let mut written = String::new();
    push_name(&mut written, "", name);
    excerpt(&written)
}

fn push_name(out: &mut String, lead: &str, (prefix, local): Name<'_>) {
    out.extend([lead, prefix, if prefix.is_empty() { "" } else { ":" }, local]);
}

fn push_escaped(out: &mut String, text: &str, is_attribute: bool) {
    for c in text.chars() {
        match c {
            '"' | '\t' | '\n' if !is_attribute => out.push(c),
            '&' | '<' | '>' | '"' | '\t' | '\n' | '\r' => out.push_str(&format!("&#{};", u32::from(c))),
            _ => out.push(c),
        }
    }
}
