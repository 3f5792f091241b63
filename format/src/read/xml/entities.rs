//! The entities that an XML document declares, and their expansion.

use super::fault::XmlFault;
use crate::support::limits;
use crate::support::text::excerpt;
use hashbrown::HashMap;
use xmlparser::{Reference, Stream};

pub struct Entities<'a> {
    replacements: HashMap<&'a str, String>,
    size: usize,
    expanded: std::cell::Cell<usize>,
}

impl<'a> Entities<'a> {
    /// For a document of `size` bytes.
    pub fn new(size: usize) -> Self {
        Self { replacements: HashMap::new(), size, expanded: 0.into() }
    }

    /// The first declaration of a name is the one that holds. Only character references are replaced here.
    pub fn declare(&mut self, name: &'a str, value: &str) -> Result<(), XmlFault> {
        let (value, mut replacement) = (with_line_feeds(value), String::new());
        let mut rest = &*value;
        while let Some(start) = rest.find("&#") {
            replacement.push_str(&rest[..start]);
            let (Reference::Char(c), after) = reference(&rest[start..])? else { break };
            replacement.push(c);
            rest = after;
        }
        self.replacements.entry(name).or_insert(replacement + rest);
        Ok(())
    }

    /// The characters that the source text of content or of an attribute stands for.
    pub fn expand(&self, source: &str, is_attribute: bool) -> Result<String, XmlFault> {
        let mut out = String::with_capacity(source.len());
        self.append(&with_line_feeds(source), is_attribute, 0, &mut out).map(|()| out)
    }

    fn append(&self, mut rest: &str, is_attribute: bool, depth: usize, out: &mut String) -> Result<(), XmlFault> {
        self.charge(rest.len())?;
        loop {
            let (plain, from_reference) = rest.split_at(rest.find('&').unwrap_or(rest.len()));
            if plain.contains('<') {
                return Err(XmlFault::MarkupInEntity);
            }
            out.extend(plain.chars().map(|c| if is_attribute && matches!(c, '\t' | '\n' | '\r') { ' ' } else { c }));
            if from_reference.is_empty() {
                return Ok(());
            }
            let (found, after) = reference(from_reference)?;
            match found {
                Reference::Char(c) => out.push(c),
                Reference::Entity(name) => match self.replacements.get(name) {
                    Some(replacement) if depth < limits::ENTITY_NESTING => {
                        self.append(replacement, is_attribute, depth + 1, out)?
                    }
                    Some(_) => return Err(XmlFault::DeepEntities),
                    None => return Err(XmlFault::UndeclaredEntity(excerpt(name))),
                },
            }
            rest = after;
        }
    }

    /// Counts bytes that the document expands to.
    pub fn charge(&self, bytes: usize) -> Result<(), XmlFault> {
        self.expanded.update(|expanded| expanded + bytes);
        match self.expanded.get() > limits::expansion(self.size) {
            true => Err(XmlFault::Expansion),
            false => Ok(()),
        }
    }
}

/// The reference at the start of the text, and the rest.
fn reference(text: &str) -> Result<(Reference<'_>, &str), XmlFault> {
    let mut stream = Stream::from(text);
    let found = stream.consume_reference().map_err(|_| XmlFault::BareAmpersand)?;
    let (written, rest) = text.split_at(stream.pos());
    // xmlparser gives U+FFFD for a number that is no character.
    let digits = written.trim_start_matches(['&', '#', 'x', '0']);
    if found == Reference::Char('\u{FFFD}') && digits != "65533;" && !digits.eq_ignore_ascii_case("FFFD;") {
        return Err(XmlFault::NoCharacter(excerpt(written)));
    }
    Ok((found, rest))
}

pub fn with_line_feeds(text: &str) -> std::borrow::Cow<'_, str> {
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n").into() } else { text.into() }
}
