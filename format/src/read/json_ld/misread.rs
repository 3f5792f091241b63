//! Valid but rare forms of JSON-LD that oxrdfio reads otherwise than the standard says.
//!
//! A verdict on a wrong reading would be false of the file, so each is refused, with a form that is read rightly.

use super::active::{Active, Definition};
use super::guard::children;
use serde_json::value::RawValue;

#[derive(Debug, thiserror::Error)]
pub enum Misread {
    #[error("an array of objects under a term whose container is a map; write it as that map")]
    ArrayForMap,
    #[error("a named graph inside a map of graphs; give it a term without that container")]
    NamedGraphInMap,
    #[error("`@nest` where a context does not propagate, as that of a type does not; take the members out of the nest")]
    NestInScopedContext,
    #[error("`@index` beside the outermost `@graph`; remove it, or give the graph an `@id`")]
    IndexedOutermostGraph,
    #[error("a `@set` or a JSON literal under a term whose container is `@list`; write it as a `@list`")]
    ImplicitList,
    #[error("a term of type `@none` where there is a default language; remove that type")]
    UntypedInLanguage,
    #[error("a whole number of 21 digits; write it as a string of type xsd:integer")]
    LongInteger,
}

/// What would be misread in this value of a term.
pub fn in_property(value: &RawValue, active: &Active, term: &Definition) -> Option<Misread> {
    let coercion = term.coercion.as_deref();
    if term.has_container("@list") && (coercion == Some("@json") || has_keyword(value, "@set", active)) {
        return Some(Misread::ImplicitList);
    }
    if coercion == Some("@none") && active.has_language {
        return Some(Misread::UntypedInLanguage);
    }
    let is_map = ["@id", "@type", "@index", "@language"].into_iter().any(|container| term.has_container(container));
    if !is_map {
        return None;
    }
    let items = || children(value).unwrap_or_default().into_iter().map(|(_, item)| item);
    if value.get().starts_with('[') {
        let is_by_node = term.has_container("@id") || term.has_container("@type");
        return (is_by_node && items().any(|item| item.get().starts_with('{'))).then_some(Misread::ArrayForMap);
    }
    let is_named_graph = |item: &RawValue| has_keyword(item, "@graph", active) && has_keyword(item, "@id", active);
    let holds_named_graph = |item: &RawValue| match item.get().starts_with('[') {
        true => children(item).unwrap_or_default().into_iter().any(|(_, inner)| is_named_graph(inner)),
        false => is_named_graph(item),
    };
    (term.has_container("@graph") && items().any(holds_named_graph)).then_some(Misread::NamedGraphInMap)
}

/// The standard takes a whole number for a double only from 10²¹ on, and oxrdfio from 10²⁰.
pub fn in_scalar(value: &RawValue, term: &Definition) -> Option<Misread> {
    let is_double = term.coercion.as_deref().is_some_and(|datatype| datatype.ends_with("double"));
    let number: f64 = value.get().parse().ok().filter(|_| !is_double)?;
    (1e20..1e21).contains(&number.abs()).then_some(Misread::LongInteger)
}

fn has_keyword(object: &RawValue, keyword: &str, active: &Active) -> bool {
    children(object).unwrap_or_default().iter().any(|(key, _)| active.keyword(key) == Some(keyword))
}
