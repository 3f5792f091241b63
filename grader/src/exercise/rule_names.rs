//! The names by which rules go.

use std::sync::LazyLock;
use warrant_format::internal::certificate::Rule::{self, *};
use warrant_format::internal::certificate::is_owl_rule;

/// A teacher's own names for rules, in lower case.
pub type Aliases = Vec<(String, Vec<Rule>)>;

/// The rules that a name of the standards can mean. The editions' names for one rule are interchangeable.
pub fn rules_named(name: &str) -> Vec<Rule> {
    static NAMED: LazyLock<Vec<(&str, Rule)>> = LazyLock::new(|| {
        Rule::ALL.iter().filter(|&&rule| !is_owl_rule(rule)).map(|&rule| (rule.name(), rule)).collect()
    });
    match NAMED.iter().find(|(own, _)| own.eq_ignore_ascii_case(name)).map(|(_, rule)| rule) {
        Some(Rdf1 | RdfD2) => vec![RdfD2, Rdf1],
        Some(Rdfs4) => vec![Rdfs4, Rdfs4a, Rdfs4b],
        Some(&rule @ (Rdfs4a | Rdfs4b)) => vec![rule, Rdfs4],
        rule => rule.copied().into_iter().collect(),
    }
}
