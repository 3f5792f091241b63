//! Takes one graph from a dataset, or the union of all.

use crate::rdf::term::{Term, TermKind, Terms};
use crate::support::diagnostic::Diagnostic;
use crate::support::text::{counted, excerpt};
use hashbrown::HashSet;

/// What `--graph` calls the default graph.
const DEFAULT: &str = "default";

/// The graphs in which a document has had triples so far, and the one that is wanted.
pub struct Graphs<'a> {
    wanted: Option<&'a str>,
    named: HashSet<Term>,
    has_default: bool,
    is_dataset: bool,
}

impl<'a> Graphs<'a> {
    pub fn new(wanted: Option<&'a str>) -> Self {
        let wanted = wanted.map(|name| name.trim_start_matches('<').trim_end_matches('>'));
        Self { wanted, named: HashSet::new(), has_default: false, is_dataset: false }
    }

    /// Notes that the document is a dataset, even if none of its named graphs turns out to have a triple.
    pub fn note_dataset(&mut self) {
        self.is_dataset = true;
    }

    pub fn note_triples_in(&mut self, graph: Option<Term>) {
        match graph {
            Some(name) => {
                self.named.insert(name);
                self.is_dataset = true;
            }
            None => self.has_default = true,
        }
    }

    /// Whether this graph's triples are wanted. A document that is no dataset is wanted whole.
    pub fn keeps(&self, graph: Option<Term>, terms: &Terms) -> bool {
        match (self.wanted, graph) {
            (None, _) => true,
            (Some(wanted), Some(name)) => terms.kind(name) == TermKind::Iri(wanted),
            (Some(wanted), None) => wanted == DEFAULT || !self.is_dataset,
        }
    }

    /// At the end of a document: whether it has the wanted graph, or why it is the wrong file.
    ///
    /// An empty graph counts as missing, because N-Quads cannot tell the two apart.
    pub fn has_wanted(&self, file: &str, terms: &Terms) -> Result<bool, Diagnostic> {
        let Some(wanted) = self.wanted else { return Ok(false) };
        let is_found = match wanted {
            DEFAULT => self.has_default || self.named.is_empty(),
            _ => terms.find_iri(wanted).is_some_and(|name| self.named.contains(&name)),
        };
        if is_found || !self.is_dataset {
            return Ok(is_found);
        }
        let (wanted, names) = (excerpt(wanted), excerpt(&self.names(terms)));
        let others = if names.is_empty() { String::new() } else { format!("; it has triples in {names}") };
        Err(Diagnostic::new(file, format!("the graph `{wanted}` of this dataset is empty or missing{others}")))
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
        let default = self.has_default.then(|| DEFAULT.to_owned());
        let mut names: Vec<String> = self.named.iter().filter_map(name).chain(default).collect();
        names.sort_unstable();
        names.join(", ")
    }
}
