//! Follows the contexts of a JSON-LD document just far enough to know which keys are defined where.

use super::fault::JsonLdFault;
use crate::read::contexts::Contexts;
use crate::read::turtle::resolve;
use crate::support::limits;
use hashbrown::HashMap;
use serde_json::{Map, Value};
use std::rc::Rc;

#[rustfmt::skip]
const KEYWORDS: [&str; 23] = [
    "@base", "@container", "@context", "@direction", "@graph", "@id", "@import", "@included", "@index", "@json",
    "@language", "@list", "@nest", "@none", "@prefix", "@propagate", "@protected", "@reverse", "@set", "@type", "@value",
    "@version", "@vocab",
];

/// The active context.
#[derive(Clone, Default)]
pub struct Active {
    pub terms: HashMap<Rc<str>, Rc<Definition>>,
    pub has_vocabulary: bool,
    pub has_language: bool,
    /// Whether some term has had a context of its own.
    pub has_scoped_terms: bool,
    /// What nested nodes go back to, where this one does not propagate.
    pub previous: Option<Rc<Active>>,
}

/// What matters here of a term's definition.
#[derive(Default)]
pub struct Definition {
    id: Option<String>,
    pub coercion: Option<String>,
    containers: Vec<String>,
    /// The term's own context, and the URL that it is relative to.
    pub scoped: Option<(Value, String)>,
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

    pub fn has_container(&self, name: &str) -> bool {
        self.containers.iter().any(|container| container == name)
    }
}

impl Active {
    /// The key, the term that it stands for, the one that this stands for, and so on.
    fn aliases<'k>(&'k self, key: &'k str) -> impl Iterator<Item = &'k str> {
        std::iter::successors(Some(key), |&key| self.terms.get(key)?.id.as_deref().filter(|&id| id != key))
    }

    pub fn has_deep_aliases(&self, key: &str) -> bool {
        self.aliases(key).nth(limits::CONTEXT_NESTING).is_some()
    }

    /// The keyword that a key is, or is an alias of.
    pub fn keyword<'k>(&'k self, key: &'k str) -> Option<&'k str> {
        self.aliases(key).take(limits::CONTEXT_NESTING).find(|name| has_keyword_form(name))
    }

    pub fn defines(&self, key: &str) -> bool {
        match has_keyword_form(key) {
            true => KEYWORDS.contains(&key),
            false => self.has_vocabulary || key.contains(':') || self.terms.contains_key(key),
        }
    }
}

/// The standard ignores a key of this form that is no keyword, such as `@Type`.
fn has_keyword_form(key: &str) -> bool {
    key.strip_prefix('@').is_some_and(|name| !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_alphabetic()))
}

/// Applies contexts within a budget.
pub struct ContextApplier<'a> {
    copies: &'a Contexts,
    loaded: HashMap<String, Rc<Value>>,
    work_left: usize,
}

impl<'a> ContextApplier<'a> {
    /// For a document of `size` bytes.
    pub fn new(copies: &'a Contexts, size: usize) -> Self {
        Self { copies, loaded: HashMap::new(), work_left: limits::context_work(size) }
    }

    pub fn applied(
        &mut self,
        active: &Rc<Active>,
        local: &Value,
        base: &str,
        propagates: bool,
    ) -> Result<Rc<Active>, JsonLdFault> {
        self.charge(active.terms.len())?;
        let mut result = Active::clone(active);
        self.apply(&mut result, local, base, 0)?;
        if !local["@propagate"].as_bool().unwrap_or(propagates) {
            result.previous = Some(Rc::clone(active.previous.as_ref().unwrap_or(active)));
        }
        Ok(Rc::new(result))
    }

    fn apply(&mut self, active: &mut Active, local: &Value, base: &str, depth: usize) -> Result<(), JsonLdFault> {
        self.charge(1)?;
        match local {
            Value::Null => *active = Active::default(),
            Value::Array(parts) => parts.iter().try_for_each(|part| self.apply(active, part, base, depth))?,
            Value::String(_) if depth == limits::CONTEXT_NESTING => {
                return Err(JsonLdFault::DeepContexts);
            }
            Value::String(reference) => {
                let url = resolve(base, reference.into());
                let remote = self.load(&url)?;
                self.apply(active, &remote, &url, depth + 1)?;
                if remote["@propagate"] == false && active.previous.is_none() {
                    return Err(JsonLdFault::RemotePropagation);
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

    fn define(&mut self, active: &mut Active, entries: &Map<String, Value>, base: &str) -> Result<(), JsonLdFault> {
        self.charge(entries.len())?;
        if let Some(vocabulary) = entries.get("@vocab") {
            active.has_vocabulary = !vocabulary.is_null();
        }
        if let Some(language) = entries.get("@language") {
            active.has_language = !language.is_null();
        }
        active.has_scoped_terms |= entries.values().any(|definition| definition.get("@context").is_some());
        let terms = entries.iter().filter(|(key, _)| !key.starts_with('@'));
        active.terms.extend(terms.map(|(key, value)| (key.as_str().into(), Rc::new(Definition::new(value, base)))));
        Ok(())
    }

    fn load(&mut self, url: &str) -> Result<Rc<Value>, JsonLdFault> {
        if let Some(context) = self.loaded.get(url) {
            return Ok(Rc::clone(context));
        }
        let copy = self.copies.find(url).ok_or_else(|| JsonLdFault::remote_context(url))?;
        let document: Option<Value> = serde_json::from_str(&copy.text).ok();
        let context = document.and_then(|mut document| document.get_mut("@context").map(Value::take));
        let context = Rc::new(context.ok_or_else(|| JsonLdFault::CopyWithoutContext(copy.name.clone()))?);
        self.loaded.insert(url.to_owned(), Rc::clone(&context));
        Ok(context)
    }

    fn charge(&mut self, entries: usize) -> Result<(), JsonLdFault> {
        self.work_left = self.work_left.checked_sub(entries).ok_or(JsonLdFault::TooMuchWork)?;
        Ok(())
    }
}
