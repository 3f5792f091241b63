//! Checks that keep oxrdfio within the limits on JSON-LD.

use super::fault::{JsonLdFault, Refusal};
use crate::support::diagnostic::{Diagnostic, json_error};
use crate::support::json::{Members, nesting};
use crate::support::limits;
use crate::support::text::excerpt;
use hashbrown::HashSet;
use serde_json::value::RawValue;
use std::borrow::Cow;

/// A key and its value.
pub type Member<'a> = (Cow<'a, str>, &'a RawValue);

/// The text's one value, if it is JSON that code may recurse on.
pub fn root<'a>(name: &str, text: &'a str) -> Result<&'a RawValue, Diagnostic> {
    if nesting(text) > limits::JSON_NESTING {
        return Err(Diagnostic::new(name, JsonLdFault::DeepValues));
    }
    serde_json::from_str(text).map_err(|error| json_error(name, text, "not valid JSON-LD", &error))
}

/// Checks what oxrdfio will be given: a document, or the copy of a remote context.
pub fn check(name: &str, text: &str) -> Result<(), Diagnostic> {
    let mut work_left = limits::context_work(text.len());
    let outcome = check_contexts(root(name, text)?, ContextBound::default(), &mut work_left);
    outcome.map_err(|refusal| refusal.placed(name, text))
}

/// An upper bound on the contexts in force.
#[derive(Clone, Copy, Default)]
struct ContextBound {
    entries: usize,
    /// Whether a term has a context of its own, which is applied anew at each use.
    is_scoped: bool,
}

/// The members of an object, or the items of an array with empty keys.
pub fn children(value: &RawValue) -> Result<Vec<Member<'_>>, Refusal<'_>> {
    let children = match value.get().as_bytes() {
        [b'[', ..] => serde_json::from_str(value.get())
            .map(|items: Vec<&RawValue>| items.into_iter().map(|item| ("".into(), item)).collect()),
        [b'{', ..] => serde_json::from_str(value.get()).map(|Members(members)| members),
        _ => Ok(Vec::new()),
    };
    children.map_err(|_| JsonLdFault::UnreadableKey.at(value))
}

/// As [`children`], unless a key stands twice.
fn distinct_children(value: &RawValue) -> Result<Vec<Member<'_>>, Refusal<'_>> {
    let children = children(value)?;
    if value.get().starts_with('{') {
        let mut seen: HashSet<&str> = HashSet::new();
        if let Some((key, repeated)) = children.iter().find(|(key, _)| !seen.insert(key)) {
            return Err(JsonLdFault::RepeatedKey(excerpt(key)).at(repeated));
        }
    }
    Ok(children)
}

fn widen<'a>(context: &mut ContextBound, definition: &'a RawValue) -> Result<(), Refusal<'a>> {
    distinct_children(definition)?.into_iter().try_for_each(|(key, child)| {
        context.entries += 1;
        context.is_scoped |= key == "@context";
        widen(context, child)
    })
}

/// oxrdfio recurses along terms that are defined by other terms, and copies all of them for each new context.
fn check_contexts<'a>(
    value: &'a RawValue,
    mut context: ContextBound,
    work_left: &mut usize,
) -> Result<(), Refusal<'a>> {
    let mut children = distinct_children(value)?;
    let own = children.iter().position(|(key, _)| key == "@context").map(|index| children.swap_remove(index).1);
    if let Some(definition) = own {
        widen(&mut context, definition)?;
    }
    if context.entries > limits::CONTEXT_ENTRIES {
        return Err(JsonLdFault::ManyEntries.at(value));
    }
    if own.is_some() || context.is_scoped {
        *work_left = work_left.checked_sub(context.entries).ok_or_else(|| JsonLdFault::TooMuchWork.at(value))?;
    }
    children.into_iter().try_for_each(|(_, child)| check_contexts(child, context, work_left))
}
