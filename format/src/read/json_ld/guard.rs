//! Checks that keep oxrdfio within the limits on JSON-LD.

use crate::support::diagnostic::{Diagnostic, json_error};
use crate::support::json::{Members, nesting};
use crate::support::limits;
use crate::support::text::excerpt;
use hashbrown::HashSet;
use serde_json::value::RawValue;
use std::borrow::Cow;

pub const TOO_MUCH_WORK: &str = "contexts are applied more often than the limit allows for their size";

/// Checks a document, or the copy of a remote context.
pub fn check(name: &str, text: &str) -> Result<(), Diagnostic> {
    if nesting(text) > limits::JSON_NESTING {
        let message = format!("arrays and objects are nested deeper than the limit of {}", limits::JSON_NESTING);
        return Err(Diagnostic::new(name, message));
    }
    let root = serde_json::from_str(text).map_err(|e| json_error(name, text, "not valid JSON-LD", &e))?;
    let mut work_left = limits::context_work(text.len());
    check_contexts(root, Context::default(), &mut work_left).map_err(|refusal| refusal.placed(name, text))
}

/// An upper bound on the contexts in force.
#[derive(Clone, Copy, Default)]
struct Context {
    entries: usize,
    /// Whether a term has a context of its own, which is applied anew at each use.
    is_scoped: bool,
}

/// Why a document is refused, and at which of its values.
pub struct Refusal<'a> {
    pub message: String,
    pub value: &'a RawValue,
}

impl Refusal<'_> {
    pub fn placed(self, name: &str, text: &str) -> Diagnostic {
        Diagnostic::new(name, self.message).at(text, self.value.get().as_ptr().addr() - text.as_ptr().addr())
    }
}

/// The members of an object, or the items of an array with empty keys.
pub fn children(value: &RawValue) -> Result<Vec<(Cow<'_, str>, &RawValue)>, Refusal<'_>> {
    let unreadable = |_| Refusal { message: "an object here has a key that cannot be read".to_owned(), value };
    if value.get().starts_with('[') {
        let items: Vec<&RawValue> = serde_json::from_str(value.get()).map_err(unreadable)?;
        return Ok(items.into_iter().map(|item| ("".into(), item)).collect());
    }
    if !value.get().starts_with('{') {
        return Ok(Vec::new());
    }
    let Members::<&RawValue>(members) = serde_json::from_str(value.get()).map_err(unreadable)?;
    let mut seen: HashSet<&str> = HashSet::new();
    if let Some((key, value)) = members.iter().find(|(key, _)| !seen.insert(key)) {
        let message =
            format!("the key `{}` stands twice in this object, and readers differ on which counts", excerpt(key));
        return Err(Refusal { message, value });
    }
    drop(seen);
    Ok(members)
}

fn widen<'a>(context: &mut Context, definition: &'a RawValue) -> Result<(), Refusal<'a>> {
    children(definition)?.into_iter().try_for_each(|(key, child)| {
        context.entries += 1;
        context.is_scoped |= key == "@context";
        widen(context, child)
    })
}

/// oxrdfio recurses along terms that are defined by other terms, and copies all of them for each new context.
fn check_contexts<'a>(value: &'a RawValue, mut context: Context, work_left: &mut usize) -> Result<(), Refusal<'a>> {
    let mut children = children(value)?;
    let own = children.iter().position(|(key, _)| key == "@context").map(|index| children.swap_remove(index).1);
    if let Some(definition) = own {
        widen(&mut context, definition)?;
    }
    if context.entries > limits::CONTEXT_ENTRIES {
        let message = format!("the contexts here have more than the limit of {} entries", limits::CONTEXT_ENTRIES);
        return Err(Refusal { message, value });
    }
    if own.is_some() || context.is_scoped {
        let too_much = || Refusal { message: TOO_MUCH_WORK.to_owned(), value };
        *work_left = work_left.checked_sub(context.entries).ok_or_else(too_much)?;
    }
    children.into_iter().try_for_each(|(_, child)| check_contexts(child, context, work_left))
}
