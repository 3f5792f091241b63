//! Blanks out the members of a JSON-LD document that must not be read.
//!
//! The standard drops a member whose key no context defines, with all that it holds, but oxrdfio reads on inside it.
//! A lenient reading also drops the members whose key stands twice, where that changes the meaning of no other.

use super::active::{Active, ContextApplier, Definition};
use super::edit::Editor;
use super::fault::{JsonLdFault, Refusal, offset_in};
use super::guard::{self, Member, children};
use super::misread::{self, Misread};
use crate::read::contexts::Contexts;
use crate::read::suspects::Suspects;
use crate::read::turtle::{Document, Parsed};
use crate::support::diagnostic::Diagnostic;
use crate::support::text::{counted, excerpt};
use hashbrown::HashMap;
use serde_json::Value;
use serde_json::value::RawValue;
use std::rc::Rc;

type Walked<'a, T = ()> = Result<T, Refusal<'a>>;

/// The document without those members.
pub struct Pruned {
    pub text: String,
    pub suspects: Suspects,
    /// What was left out, and whether this is a dataset. It has no triples yet.
    pub parsed: Parsed,
}

pub fn prune(document: Document<'_>, is_lenient: bool, contexts: &Contexts) -> Result<Pruned, Diagnostic> {
    let Document { name, text, .. } = document;
    let mut walker = Walker {
        document,
        is_lenient,
        contexts: ContextApplier::new(contexts, text.len()),
        editor: Editor::new(text),
        suspects: Suspects::default(),
        parsed: Parsed::default(),
        undefined: Vec::new(),
    };
    let outcome = walker.element(guard::root(name, text)?, &Rc::default(), &Definition::default(), false);
    outcome.map_err(|refusal| refusal.placed(name, text))?;
    if let Some((key, value)) = walker.undefined.first() {
        let keys = counted(walker.undefined.len(), "key");
        let message = format!("ignoring {keys} that no context defines, starting with `{}`", excerpt(key));
        walker.parsed.notices.push(Diagnostic::new(name, message).at(text, walker.offset(value)));
    }
    Ok(Pruned { text: walker.editor.into_text(), suspects: walker.suspects, parsed: walker.parsed })
}

struct Walker<'a> {
    document: Document<'a>,
    is_lenient: bool,
    contexts: ContextApplier<'a>,
    editor: Editor<'a>,
    suspects: Suspects,
    parsed: Parsed,
    undefined: Vec<Member<'a>>,
}

impl<'a> Walker<'a> {
    fn offset(&self, value: &RawValue) -> usize {
        offset_in(self.document.text, value.get())
    }

    /// Walks a value of the property.
    fn element(&mut self, value: &'a RawValue, active: &Rc<Active>, property: &Definition, in_map: bool) -> Walked<'a> {
        if !value.get().starts_with('{') {
            if let Some(coercion @ ("@id" | "@vocab")) = property.coercion.as_deref() {
                self.reference(value, coercion == "@vocab", active);
            }
            refuse(misread::in_scalar(value, property), value)?;
            return children(value)?.into_iter().try_for_each(|(_, item)| self.element(item, active, property, in_map));
        }
        let members = children(value)?;
        let has = |keyword: &str| members.iter().any(|(key, _)| active.keyword(key) == Some(keyword));
        let is_new_node = !(in_map || has("@value") || members.len() == 1 && has("@id"));
        let outer = active.previous.as_ref().filter(|_| is_new_node).unwrap_or(active);
        let mut active = self.scoped(outer, property, true, value)?;
        if let Some(&(_, context)) = members.iter().find(|(key, _)| key == "@context") {
            active = self.own_context(&active, context)?;
        }
        let untyped = Rc::clone(&active);
        for &(_, types) in members.iter().filter(|(key, _)| untyped.keyword(key) == Some("@type")) {
            let mut names: Vec<String> = one_or_many(types)?.into_iter().filter_map(string).collect();
            names.sort_unstable();
            for definition in names.iter().filter_map(|name| untyped.terms.get(name.as_str())) {
                active = self.scoped(&active, definition, false, types)?;
            }
        }
        self.members(value, members, &active, property)
    }

    /// The context after the one that an object brings.
    fn own_context(&mut self, active: &Rc<Active>, context: &'a RawValue) -> Walked<'a, Rc<Active>> {
        for part in one_or_many(context)?.into_iter().filter(|part| part.get().starts_with('{')) {
            for (key, value) in self.distinct_members(part, |_| false)? {
                if key == "@base" {
                    self.editor.remove_dot_segments(value, &string(value).unwrap_or_default());
                }
            }
        }
        let local: Result<Value, JsonLdFault> =
            serde_json::from_str(context.get()).map_err(JsonLdFault::UnreadableContext);
        let applied = local.and_then(|local| self.contexts.applied(active, &local, self.document.base, true));
        applied.map_err(|fault| fault.at(context))
    }

    /// Takes a value that is an IRI if it is a string. `is_term` says whether a vocabulary applies to it.
    fn reference(&mut self, value: &RawValue, is_term: bool, active: &Active) {
        let Some(written) = string(value) else { return };
        self.suspects.note_iri(&written, self.offset(value));
        if !(is_term && (active.has_vocabulary || active.terms.contains_key(written.as_str()))) {
            self.editor.remove_dot_segments(value, &written);
        }
    }

    fn members(
        &mut self,
        object: &'a RawValue,
        members: Vec<Member<'a>>,
        active: &Rc<Active>,
        property: &Definition,
    ) -> Walked<'a> {
        let has = |keyword: &str| members.iter().any(|(key, _)| active.keyword(key) == Some(keyword));
        let (has_graph, has_value) = (has("@graph"), has("@value"));
        if has_graph {
            // Only a document that is nothing but a `@graph` means the default graph by it.
            let is_outermost = object.get().len() == self.document.text.trim().len();
            let defined = members.iter().filter(|(key, _)| key != "@context" && active.defines(key));
            self.parsed.is_dataset |= !is_outermost || defined.count() > 1;
            refuse((is_outermost && has("@index") && !has("@id")).then_some(Misread::IndexedOutermostGraph), object)?;
        }
        let is_self_contained = |key: &str| match active.keyword(key) {
            None => !has_graph,
            Some("@type") => !has_graph && !has_value && !active.has_scoped_terms,
            Some(_) => false,
        };
        let mut is_kept = self.without_repeats(&members, is_self_contained);
        for (member, is_kept) in members.iter().zip(&mut is_kept) {
            if active.defines(&member.0) {
                // A dropped member is walked too, since it may show that this is a dataset.
                self.member(&member.0, member.1, active, property)?;
            } else {
                self.undefined.push(member.clone());
                *is_kept = false;
            }
        }
        self.editor.retain(object, members, &is_kept);
        Ok(())
    }

    /// The object's members, less the repeated ones that were blanked out.
    fn distinct_members(&mut self, object: &'a RawValue, may_drop: fn(&str) -> bool) -> Walked<'a, Vec<Member<'a>>> {
        let members = children(object)?;
        let is_kept = self.without_repeats(&members, may_drop);
        Ok(self.editor.retain(object, members, &is_kept))
    }

    /// Whether to keep each member. Of those with one key, a lenient reading keeps the first if they are alike, and
    /// otherwise none, if `may_drop` allows. Any repeats that stay are refused by the guard.
    fn without_repeats(&mut self, members: &[Member<'a>], may_drop: impl Fn(&str) -> bool) -> Vec<bool> {
        let mut is_kept = vec![true; members.len()];
        if !self.is_lenient {
            return is_kept;
        }
        let mut firsts: HashMap<&str, usize> = HashMap::new();
        for (index, (key, value)) in members.iter().enumerate() {
            let first = *firsts.entry(key).or_insert(index);
            let is_alike = members[first].1.get() == value.get();
            if first != index && (is_alike || !is_kept[first] || may_drop(key)) {
                is_kept[first] &= is_alike;
                is_kept[index] = false;
                let Document { name, text, .. } = self.document;
                self.parsed.skipped.add(|| JsonLdFault::RepeatedKey(excerpt(key)).at(value).placed(name, text));
            }
        }
        is_kept
    }

    fn member(&mut self, key: &str, value: &'a RawValue, active: &Rc<Active>, property: &Definition) -> Walked<'a> {
        let plain = Definition::default();
        let definition = active.terms.get(key).map_or(&plain, Rc::as_ref);
        if active.has_deep_aliases(key) {
            return Err(JsonLdFault::DeepAliases.at(value));
        }
        match active.keyword(key) {
            Some("@graph" | "@included" | "@reverse") => return self.element(value, active, &plain, false),
            Some("@list" | "@set") => return self.element(value, active, property, false),
            Some("@nest") => {
                refuse(active.previous.is_some().then_some(Misread::NestInScopedContext), value)?;
                let active = self.scoped(active, definition, true, value)?;
                for nested in one_or_many(value)?.into_iter().filter(|nested| nested.get().starts_with('{')) {
                    self.members(nested, children(nested)?, &active, property)?;
                }
            }
            Some(keyword @ ("@id" | "@type")) => {
                one_or_many(value)?.into_iter().for_each(|item| self.reference(item, keyword == "@type", active));
            }
            Some("@language") => self.suspects.note_language(&string(value).unwrap_or_default(), self.offset(value)),
            Some(_) => {}
            None => {
                if !active.terms.contains_key(key) {
                    self.suspects.note_iri(key, self.offset(value));
                }
                return self.property(value, active, definition);
            }
        }
        Ok(())
    }

    fn property(&mut self, value: &'a RawValue, active: &Rc<Active>, definition: &Definition) -> Walked<'a> {
        refuse(misread::in_property(value, active, definition), value)?;
        let is_object = value.get().starts_with('{');
        let is_by_node = definition.has_container("@id") || definition.has_container("@type");
        self.parsed.is_dataset |= definition.has_container("@graph");
        if definition.coercion.as_deref() == Some("@json") {
            return Ok(());
        }
        if is_object && definition.has_container("@language") {
            for (tag, text) in self.distinct_members(value, |_| true)? {
                self.suspects.note_language(&tag, self.offset(text));
            }
            return Ok(());
        }
        if !(is_object && (is_by_node || definition.has_container("@index"))) {
            return self.element(value, active, definition, false);
        }
        let outer = active.previous.as_ref().filter(|_| is_by_node).unwrap_or(active);
        for (index, item) in self.distinct_members(value, |_| true)? {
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
        self.contexts.applied(active, local, base, propagates).map_err(|fault| fault.at(value))
    }
}

fn refuse(misread: Option<Misread>, value: &RawValue) -> Walked<'_> {
    misread.map_or(Ok(()), |form| Err(JsonLdFault::Misread(form).at(value)))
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
