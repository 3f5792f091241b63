//! Blanks out the members of a JSON-LD document whose keys no context defines.
//!
//! The standard drops such a member with all that it holds, but oxrdfio reads on inside it. This follows the
//! expansion algorithm just far enough to know which keys are defined where. Every other byte keeps its offset.

use super::guard::{Refusal, children};
use crate::read::contexts::Contexts;
use crate::read::suspects::Suspects;
use crate::read::turtle::{Document, resolve};
use crate::support::diagnostic::{Diagnostic, json_error};
use crate::support::limits;
use crate::support::text::{counted, excerpt};
use hashbrown::HashMap;
use serde_json::value::RawValue;
use serde_json::{Map, Value};
use std::borrow::Cow;
use std::rc::Rc;

type Member<'a> = (Cow<'a, str>, &'a RawValue);
type Walked<'a, T = ()> = Result<T, Refusal<'a>>;

/// The document without its undefined members.
pub struct Pruned {
    pub bytes: Vec<u8>,
    pub suspects: Suspects,
    /// Says what was left out.
    pub notice: Option<Diagnostic>,
    /// An empty graph gives no quad, so oxrdfio would not tell of it.
    pub has_named_graph: bool,
}

pub fn prune(document: Document<'_>, contexts: &Contexts) -> Result<Pruned, Diagnostic> {
    let Document { name, text, base, .. } = document;
    let root: &RawValue = serde_json::from_str(text).map_err(|e| json_error(name, text, "not valid JSON-LD", &e))?;
    let mut walker = Walker {
        text,
        base,
        contexts,
        loaded: HashMap::new(),
        work_left: limits::context_work(text.len()),
        pruned: Pruned {
            bytes: text.as_bytes().to_vec(),
            suspects: Suspects::default(),
            notice: None,
            has_named_graph: false,
        },
        undefined: Vec::new(),
    };
    walker
        .element(root, &Rc::default(), &Definition::default(), false)
        .map_err(|refusal| refusal.placed(name, text))?;
    let notice = walker.undefined.first().map(|(key, value)| {
        let keys = counted(walker.undefined.len(), "key");
        let message = format!("ignoring {keys} that no context defines, starting with `{}`", excerpt(key));
        Diagnostic::new(name, message).at(text, walker.offset(value))
    });
    Ok(Pruned { notice, ..walker.pruned })
}

/// The active context.
#[derive(Clone, Default)]
struct Active {
    terms: HashMap<Rc<str>, Rc<Definition>>,
    has_vocabulary: bool,
    /// What nested nodes go back to, where this one does not propagate.
    previous: Option<Rc<Active>>,
}

/// What matters here of a term's definition.
#[derive(Default)]
struct Definition {
    id: Option<String>,
    coercion: Option<String>,
    containers: Vec<String>,
    /// The term's own context, and the URL that it is relative to.
    scoped: Option<(Value, String)>,
}

impl Definition {
    fn new(definition: &Value, base: &str) -> Self {
        let text = |value: &Value| value.as_str().map(str::to_owned);
        let containers = &definition["@container"];
        let containers = containers.as_array().map_or(std::slice::from_ref(containers), Vec::as_slice);
        Self {
            id: text(definition).or_else(|| text(&definition["@id"])),
            coercion: text(&definition["@type"]),
            containers: containers.iter().filter_map(text).collect(),
            scoped: definition.get("@context").map(|context| (context.clone(), base.to_owned())),
        }
    }

    fn has_container(&self, name: &str) -> bool {
        self.containers.iter().any(|container| container == name)
    }
}

impl Active {
    /// The keyword that a key is, or is an alias of.
    fn keyword<'k>(&'k self, key: &'k str) -> Option<&'k str> {
        let aliases = std::iter::successors(Some(key), |&key| self.terms.get(key)?.id.as_deref());
        aliases.take(limits::CONTEXT_NESTING).find(|name| name.starts_with('@'))
    }

    fn defines(&self, key: &str) -> bool {
        self.has_vocabulary || key.starts_with('@') || key.contains(':') || self.terms.contains_key(key)
    }
}

struct Walker<'a> {
    text: &'a str,
    base: &'a str,
    contexts: &'a Contexts,
    loaded: HashMap<String, Rc<Value>>,
    work_left: usize,
    pruned: Pruned,
    undefined: Vec<Member<'a>>,
}

impl<'a> Walker<'a> {
    fn offset(&self, value: &RawValue) -> usize {
        value.get().as_ptr().addr() - self.text.as_ptr().addr()
    }

    /// Walks a value of the property.
    fn element(&mut self, value: &'a RawValue, active: &Rc<Active>, property: &Definition, in_map: bool) -> Walked<'a> {
        if !value.get().starts_with('{') {
            if let (Some("@id" | "@vocab"), Some(iri)) = (property.coercion.as_deref(), string(value)) {
                self.pruned.suspects.note_iri(&iri, self.offset(value));
            }
            return children(value)?.into_iter().try_for_each(|(_, item)| self.element(item, active, property, in_map));
        }
        let members = children(value)?;
        let has = |keyword: &str| members.iter().any(|(key, _)| active.keyword(key) == Some(keyword));
        let is_new_node = !(in_map || has("@value") || members.len() == 1 && has("@id"));
        let outer = active.previous.as_ref().filter(|_| is_new_node).unwrap_or(active);
        let mut active = self.scoped(outer, property, true, value)?;
        if let Some(&(_, context)) = members.iter().find(|(key, _)| key == "@context") {
            let refusal = |message: String| Refusal { message, value: context };
            let local: Value = serde_json::from_str(context.get()).map_err(|error| refusal(error.to_string()))?;
            active = self.applied(&active, &local, self.base, true).map_err(refusal)?;
        }
        let untyped = Rc::clone(&active);
        for &(_, types) in members.iter().filter(|(key, _)| untyped.keyword(key) == Some("@type")) {
            let mut names: Vec<String> = one_or_many(types)?.into_iter().filter_map(string).collect();
            names.sort_unstable();
            for definition in names.iter().filter_map(|name| untyped.terms.get(name.as_str())) {
                active = self.scoped(&active, definition, false, types)?;
            }
        }
        // Only a document that is nothing but a `@graph` means the default graph by it.
        let keywords = members.iter().filter(|(key, _)| key != "@context" && active.defines(key));
        let keywords: Vec<Option<&str>> = keywords.map(|(key, _)| active.keyword(key)).collect();
        let is_whole_document = value.get().len() == self.text.trim().len() && keywords.len() == 1;
        self.pruned.has_named_graph |= keywords.contains(&Some("@graph")) && !is_whole_document;
        self.members(value, members, &active, property)
    }

    fn members(
        &mut self,
        object: &'a RawValue,
        members: Vec<Member<'a>>,
        active: &Rc<Active>,
        property: &Definition,
    ) -> Walked<'a> {
        // A member's span starts after the value before it, and so holds the comma between them.
        let (mut start, mut has_kept) = (self.offset(object) + 1, false);
        for (index, (key, value)) in members.into_iter().enumerate() {
            let end = self.offset(value) + value.get().len();
            let span = &mut self.pruned.bytes[start..end];
            if active.defines(&key) {
                if let Some(comma) = span.iter_mut().find(|byte| **byte == b',').filter(|_| index > 0 && !has_kept) {
                    *comma = b' ';
                }
                has_kept = true;
                self.member(&key, value, active, property)?;
            } else {
                span.iter_mut().filter(|byte| !byte.is_ascii_whitespace()).for_each(|byte| *byte = b' ');
                self.undefined.push((key, value));
            }
            start = end;
        }
        Ok(())
    }

    fn member(&mut self, key: &str, value: &'a RawValue, active: &Rc<Active>, property: &Definition) -> Walked<'a> {
        let plain = Definition::default();
        let definition = active.terms.get(key).map_or(&plain, Rc::as_ref);
        match active.keyword(key) {
            Some("@graph" | "@included" | "@reverse") => return self.element(value, active, &plain, false),
            Some("@list" | "@set") => return self.element(value, active, property, false),
            Some("@nest") => {
                let active = self.scoped(active, definition, true, value)?;
                for nested in one_or_many(value)?.into_iter().filter(|nested| nested.get().starts_with('{')) {
                    self.members(nested, children(nested)?, &active, property)?;
                }
            }
            Some("@id" | "@type") => {
                for item in one_or_many(value)? {
                    self.pruned.suspects.note_iri(&string(item).unwrap_or_default(), self.offset(item));
                }
            }
            Some("@language") => {
                self.pruned.suspects.note_language(&string(value).unwrap_or_default(), self.offset(value))
            }
            Some(_) => {}
            None => {
                if !active.terms.contains_key(key) {
                    self.pruned.suspects.note_iri(key, self.offset(value));
                }
                return self.property(value, active, definition);
            }
        }
        Ok(())
    }

    fn property(&mut self, value: &'a RawValue, active: &Rc<Active>, definition: &Definition) -> Walked<'a> {
        let is_object = value.get().starts_with('{');
        let is_by_node = definition.has_container("@id") || definition.has_container("@type");
        self.pruned.has_named_graph |= definition.has_container("@graph");
        if definition.coercion.as_deref() == Some("@json") {
            return Ok(());
        }
        if is_object && definition.has_container("@language") {
            for (tag, text) in children(value)? {
                self.pruned.suspects.note_language(&tag, self.offset(text));
            }
            return Ok(());
        }
        if !(is_object && (is_by_node || definition.has_container("@index"))) {
            return self.element(value, active, definition, false);
        }
        let outer = active.previous.as_ref().filter(|_| is_by_node).unwrap_or(active);
        for (index, item) in children(value)? {
            let active = match outer.terms.get(&*index).filter(|_| definition.has_container("@type")) {
                Some(class) => self.scoped(outer, class, true, item)?,
                None => Rc::clone(outer),
            };
            self.element(item, &active, definition, true)?;
        }
        Ok(())
    }

    /// The context after the term's own, if it has one.
    fn scoped(
        &mut self,
        active: &Rc<Active>,
        term: &Definition,
        propagates: bool,
        value: &'a RawValue,
    ) -> Walked<'a, Rc<Active>> {
        let Some((local, base)) = &term.scoped else { return Ok(Rc::clone(active)) };
        self.applied(active, local, base, propagates).map_err(|message| Refusal { message, value })
    }

    fn applied(
        &mut self,
        active: &Rc<Active>,
        local: &Value,
        base: &str,
        propagates: bool,
    ) -> Result<Rc<Active>, String> {
        self.charge(active.terms.len())?;
        let mut result = Active::clone(active);
        self.apply(&mut result, local, base, 0)?;
        if !local["@propagate"].as_bool().unwrap_or(propagates) {
            result.previous = Some(Rc::clone(active.previous.as_ref().unwrap_or(active)));
        }
        Ok(Rc::new(result))
    }

    fn apply(&mut self, active: &mut Active, local: &Value, base: &str, depth: usize) -> Result<(), String> {
        self.charge(1)?;
        match local {
            Value::Null => *active = Active::default(),
            Value::Array(parts) => parts.iter().try_for_each(|part| self.apply(active, part, base, depth))?,
            Value::String(_) if depth == limits::CONTEXT_NESTING => {
                return Err(format!("contexts name each other deeper than the limit of {depth}"));
            }
            Value::String(reference) => {
                let url = resolve(base, reference.into());
                let remote = self.load(&url)?;
                self.apply(active, &remote, &url, depth + 1)?;
                if remote["@propagate"] == false && active.previous.is_none() {
                    return Err("a remote context sets `@propagate`; write that context into the document".to_owned());
                }
            }
            Value::Object(entries) => {
                if let Some(Value::String(reference)) = entries.get("@import")
                    && let Value::Object(imported) = &*self.load(&resolve(base, reference.into()))?
                {
                    self.define(active, imported, base)?;
                }
                self.define(active, entries, base)?;
            }
            // oxrdfio refuses these.
            _ => {}
        }
        Ok(())
    }

    fn define(&mut self, active: &mut Active, entries: &Map<String, Value>, base: &str) -> Result<(), String> {
        self.charge(entries.len())?;
        if let Some(vocabulary) = entries.get("@vocab") {
            active.has_vocabulary = !vocabulary.is_null();
        }
        let terms = entries.iter().filter(|(key, _)| !key.starts_with('@'));
        active.terms.extend(terms.map(|(key, value)| (key.as_str().into(), Rc::new(Definition::new(value, base)))));
        Ok(())
    }

    fn load(&mut self, url: &str) -> Result<Rc<Value>, String> {
        if let Some(context) = self.loaded.get(url) {
            return Ok(Rc::clone(context));
        }
        let copy = self.contexts.find(url)?;
        let document: Option<Value> = serde_json::from_str(&copy.text).ok();
        let context = document.and_then(|mut document| document.get_mut("@context").map(Value::take));
        let context = Rc::new(context.ok_or_else(|| format!("{} is not an object with an `@context`", copy.name))?);
        self.loaded.insert(url.to_owned(), Rc::clone(&context));
        Ok(context)
    }

    fn charge(&mut self, entries: usize) -> Result<(), String> {
        self.work_left = self.work_left.checked_sub(entries).ok_or(super::guard::TOO_MUCH_WORK)?;
        Ok(())
    }
}

fn string(value: &RawValue) -> Option<String> {
    serde_json::from_str(value.get()).ok()
}

fn one_or_many(value: &RawValue) -> Walked<'_, Vec<&RawValue>> {
    if value.get().starts_with('[') {
        Ok(children(value)?.into_iter().map(|(_, item)| item).collect())
    } else {
        Ok(vec![value])
    }
}
