//! Finds a query's basic graph pattern, or names what it has besides.

use crate::read::turtle::Document;
use crate::support::diagnostic::Diagnostic;
use spargebra::Query;
use spargebra::algebra::GraphPattern;
use spargebra::term::{TriplePattern, Variable};

/// The triple patterns, and the variables that are selected.
pub fn basic_graph_pattern<'q>(
    document: Document<'_>,
    query: &'q Query,
) -> Result<(Vec<&'q TriplePattern>, &'q [Variable]), Diagnostic> {
    let (form, dataset, pattern) = match query {
        Query::Select { dataset, pattern, .. } | Query::Ask { dataset, pattern, .. } => (None, dataset, pattern),
        Query::Construct { dataset, pattern, .. } => (Some("CONSTRUCT"), dataset, pattern),
        Query::Describe { dataset, pattern, .. } => (Some("DESCRIBE"), dataset, pattern),
    };
    let mut survey = Survey::default();
    survey.features.extend(form.into_iter().chain(dataset.as_ref().map(|_| "FROM")));
    survey.visit(pattern);
    // DESCRIBE binds the names that it is given.
    survey.features.truncate(if form.is_some() { 1 } else { usize::MAX });
    if survey.features.is_empty() {
        let selected = survey.selected.filter(|_| matches!(query, Query::Select { .. }));
        return Ok((survey.patterns, selected.unwrap_or_default()));
    }
    let message = format!("this query uses {}, which a goal cannot have", survey.features.join(" and "));
    Err(Diagnostic::new(document.name, message)
        .with_hint("a goal is ASK or SELECT over triple patterns, with no other feature of SPARQL"))
}

#[derive(Default)]
struct Survey<'q> {
    /// What a goal cannot have, each once.
    features: Vec<&'static str>,
    selected: Option<&'q [Variable]>,
    patterns: Vec<&'q TriplePattern>,
    has_groups: bool,
}

impl<'q> Survey<'q> {
    fn visit(&mut self, pattern: &'q GraphPattern) {
        use GraphPattern::*;
        let (feature, parts): (_, &[&GraphPattern]) = match pattern {
            Bgp { patterns } => return self.patterns.extend(patterns),
            // Answers are distinct anyway.
            Distinct { inner } | Reduced { inner } => return self.visit(inner),
            Project { inner, variables } if self.selected.is_none() => {
                self.selected = Some(variables);
                return self.visit(inner);
            }
            // The join of two basic graph patterns is one.
            Join { left, right } => return [left, right].into_iter().for_each(|side| self.visit(side)),
            Project { inner, .. } => ("a subquery", &[inner]),
            Path { .. } => ("a property path", &[]),
            LeftJoin { left, right, .. } => ("OPTIONAL", &[left, right]),
            Union { left, right } => ("UNION", &[left, right]),
            Minus { left, right } => ("MINUS", &[left, right]),
            Filter { inner, .. } if matches!(**inner, Group { .. }) => ("HAVING", &[inner]),
            Filter { inner, .. } => ("FILTER", &[inner]),
            Graph { inner, .. } => ("GRAPH", &[inner]),
            Service { inner, .. } => ("SERVICE", &[inner]),
            Values { .. } => ("VALUES", &[]),
            OrderBy { inner, .. } => ("ORDER BY", &[inner]),
            Slice { inner, length: None, .. } => ("OFFSET", &[inner]),
            Slice { inner, start: 0, .. } => ("LIMIT", &[inner]),
            Slice { inner, .. } => ("LIMIT with OFFSET", &[inner]),
            Group { inner, variables, .. } => {
                self.has_groups = true;
                (if variables.is_empty() { "an aggregate such as COUNT" } else { "GROUP BY" }, &[inner])
            }
            Extend { inner, .. } => ("BIND or AS", &[inner]),
        };
        parts.iter().for_each(|part| self.visit(part));
        // An aggregate gets its name by AS, which is not what its writer needs to hear.
        let names_an_aggregate = self.has_groups && matches!(pattern, Extend { .. });
        if !names_an_aggregate && !self.features.contains(&feature) {
            self.features.push(feature);
        }
    }
}
