//! The base and the prefixes that Turtle's directives set.
//!
//! A passage keeps its own declarations apart from the earlier ones. Copying those for each passage would make a file
//! with many prefixes quadratic.

use super::Document;
use hashbrown::HashMap;
use oxiri::Iri;

/// What some directives have set.
#[derive(Clone, Default)]
pub struct Directives {
    base: Option<String>,
    /// By prefix, with its colon.
    namespaces: HashMap<String, Namespace>,
}

impl Directives {
    /// What holds before the document's first line.
    pub fn new(document: Document<'_>) -> Self {
        let entry = |(prefix, iri): (&str, &str)| (format!("{prefix}:"), Namespace::new(iri.to_owned()));
        Self { base: Some(document.base.to_owned()), namespaces: document.prefixes.iter().map(entry).collect() }
    }

    pub fn is_empty(&self) -> bool {
        self.base.is_none() && self.namespaces.is_empty()
    }

    pub fn extend(&mut self, later: Self) {
        self.base = later.base.or(self.base.take());
        self.namespaces.extend(later.namespaces);
    }
}

#[derive(Clone)]
pub struct Namespace {
    pub iri: String,
    /// Whether any ASCII local name makes a valid IRI of it, which saves validating each.
    pub takes_any_name: bool,
}

impl Namespace {
    fn new(iri: String) -> Self {
        Self { takes_any_name: iri.ends_with(['/', '#']) && Iri::parse(iri.as_str()).is_ok(), iri }
    }
}

/// The directives in force in a passage.
pub struct InForce<'a> {
    earlier: &'a Directives,
    /// What the passage has changed. Files that were joined repeat their directives, which changes nothing.
    pub changes: Directives,
}

impl<'a> InForce<'a> {
    pub fn after(earlier: &'a Directives) -> Self {
        Self { earlier, changes: Directives::default() }
    }

    pub fn base(&self) -> &str {
        self.changes.base.as_deref().or(self.earlier.base.as_deref()).unwrap_or_default()
    }

    #[inline]
    pub fn namespace(&self, prefix_with_colon: &str) -> Option<&Namespace> {
        self.changes.namespaces.get(prefix_with_colon).or_else(|| self.earlier.namespaces.get(prefix_with_colon))
    }

    pub fn has_prefixes(&self) -> bool {
        !self.changes.namespaces.is_empty() || !self.earlier.namespaces.is_empty()
    }

    pub fn set_base(&mut self, base: String) {
        if self.base() != base {
            self.changes.base = Some(base);
        }
    }

    /// True if the prefix had another meaning, or none.
    pub fn declare(&mut self, prefix: &str, iri: String) -> bool {
        let key = format!("{prefix}:");
        let is_change = self.namespace(&key).is_none_or(|namespace| namespace.iri != iri);
        if is_change {
            self.changes.namespaces.insert(key, Namespace::new(iri));
        }
        is_change
    }
}
