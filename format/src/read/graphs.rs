//! Takes one graph from a dataset, or the union of all.

use crate::rdf::term::{Term, TermKind, Terms};
use crate::support::diagnostic::Diagnostic;
use crate::support::text::{counted, excerpt};
use hashbrown::HashSet;

/// The graphs that a document has shown so far, and the one that is wanted.
pub struct Graphs<'a> {
    wanted: Option<&'a str>,
    named: HashSet<Term>,
    has_default: bool,
}

impl<'a> Graphs<'a> {
    pub fn new(wanted: Option<&'a str>) -> Self {
        let wanted = wanted.map(|name| name.trim_start_matches('<').trim_end_matches('>'));
        Self { wanted, named: HashSet::new(), has_default: false }
    }

    pub fn note(&mut self, graph: Option<Term>) {
        match graph {
            Some(name) => drop(self.named.insert(name)),
            None => self.has_default = true,
        }
    }

    /// Whether the default graph's triples are wanted. A plain graph is no dataset, so --graph does not apply to it.
    pub fn keeps_default(&self) -> bool {
        self.named.is_empty() || self.wanted.is_none_or(|wanted| wanted == "default")
    }

    /// Whether the triples of the graph with this name are wanted.
    pub fn keeps(&self, name: Term, terms: &Terms) -> bool {
        self.wanted.is_none_or(|wanted| terms.kind(name) == TermKind::Iri(wanted))
    }

    /// At the end of a document: whether it has the wanted one, or why it is the wrong file.
    pub fn has_wanted(&self, file: &str, terms: &Terms, syntax_has_graphs: bool) -> Result<bool, Diagnostic> {
        let Some(wanted) = self.wanted.filter(|_| syntax_has_graphs || !self.named.is_empty()) else {
            return Ok(false);
        };
        let is_found = match wanted {
            "default" => self.has_default,
            _ => terms.find_iri(wanted).is_some_and(|name| self.named.contains(&name)),
        };
        if is_found || self.named.is_empty() {
            return Ok(is_found);
        }
        let names = excerpt(&self.names(terms));
        Err(Diagnostic::new(file, format!("this dataset has no graph `{}`; it has {names}", excerpt(wanted))))
    }

    /// The notice that the graphs were merged, if they were.
    pub fn union_notice(&self, file: &str) -> Option<Diagnostic> {
        let all = counted(self.named.len() + usize::from(self.has_default), "graph");
        let message = format!("this is a dataset; using the union of its {all} (--graph picks one)");
        (self.wanted.is_none() && !self.named.is_empty()).then(|| Diagnostic::new(file, message))
    }

    fn names(&self, terms: &Terms) -> String {
        let name = |&graph: &Term| match terms.kind(graph) {
            TermKind::Iri(iri) => Some(format!("<{iri}>")),
            _ => None,
        };
        let default = self.has_default.then(|| "default".to_owned());
        let mut names: Vec<String> = self.named.iter().filter_map(name).chain(default).collect();
        names.sort_unstable();
        names.join(", ")
    }
}
