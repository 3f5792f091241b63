//! What each rule says, in one sentence.

use warrant_format::internal::certificate::Rule;

/// What a rule says, in one sentence.
pub fn meaning(rule: Rule) -> &'static str {
    match rule {
        Rule::Premise => "This triple is in the premise.",
        Rule::Se1 => "An object may be replaced by a blank node that is allocated to it.",
        Rule::Se2 => "A subject may be replaced by a blank node that is allocated to it.",
        Rule::Lg => "A literal may be replaced by a blank node that is allocated to it.",
        Rule::Gl => "A blank node that is allocated to a literal may be replaced by that literal.",
        Rule::RdfAx => "This is an axiom of RDF.",
        Rule::RdfsAx => "This is an axiom of RDF Schema.",
        Rule::Rdf1 | Rule::RdfD2 => "From u p x, infer p rdf:type rdf:Property.",
        Rule::Rdf2 => "A well-typed XML literal is an rdf:XMLLiteral.",
        Rule::RdfD1 | Rule::GRdfD1 => "A literal of a recognised datatype has that type.",
        Rule::RdfD1a => "Every recognised datatype has a member.",
        Rule::Rdfs1 => "A recognised datatype is an rdfs:Datatype; in 2004, a plain literal is an rdfs:Literal.",
        Rule::Rdfs2 => "From p rdfs:domain c and u p x, infer u rdf:type c.",
        Rule::Rdfs3 => "From p rdfs:range c and u p x, infer x rdf:type c.",
        Rule::Rdfs4a | Rule::Rdfs4b | Rule::Rdfs4 => "Whatever a triple mentions is an rdfs:Resource.",
        Rule::Rdfs5 => "rdfs:subPropertyOf is transitive.",
        Rule::Rdfs6 => "Every property is a subproperty of itself.",
        Rule::Rdfs7 => "From p rdfs:subPropertyOf q and u p x, infer u q x.",
        Rule::Rdfs8 => "Every class is a subclass of rdfs:Resource.",
        Rule::Rdfs9 => "From c rdfs:subClassOf d and u rdf:type c, infer u rdf:type d.",
        Rule::Rdfs10 => "Every class is a subclass of itself.",
        Rule::Rdfs11 => "rdfs:subClassOf is transitive.",
        Rule::Rdfs12 => "Every container membership property is a subproperty of rdfs:member.",
        Rule::Rdfs13 => "Every datatype is a subclass of rdfs:Literal.",
        Rule::Rdfs14 | Rule::Proposition => "A triple term denotes an rdfs:Proposition.",
        Rule::Rdfs14a => "There is an rdfs:Proposition.",
        Rule::Ext1 | Rule::Ext2 => "A superclass of a domain or range is a domain or range too.",
        Rule::Ext3 | Rule::Ext4 => "A subproperty has the domains and ranges of its superproperties.",
        Rule::Ext5 => "Every resource has a type, so it is in any domain of rdf:type.",
        Rule::Ext6 | Rule::Ext8 => {
            "Every class is a subclass of itself, so it is in any domain or range of rdfs:subClassOf."
        }
        Rule::Ext7 | Rule::Ext9 => {
            "Every property is a subproperty of itself, so it is in any domain or range of rdfs:subPropertyOf."
        }
        Rule::ExtResource => "rdfs:Resource is a domain and a range of every property.",
        Rule::ExtSubspace => "A datatype is a subclass of any that holds all its values.",
        Rule::Reflexivity => "Every set is included in itself.",
        Rule::Declaration => "A declaration only says what kind of name this is.",
        Rule::Denotes => "Every IRI denotes a resource.",
        Rule::Datatype => "A recognised datatype is an rdfs:Datatype.",
        Rule::Value => "A literal has every recognised datatype that holds its value.",
        Rule::Subspace => "This datatype holds every value that the cited ones have in common.",
        Rule::Equal => "A term may be replaced by one of equal value.",
        Rule::Assumption => "This case assumes it.",
        _ => "",
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// `Rule` is non-exhaustive, so the compiler does not notice a rule that `meaning` lacks.
    #[test]
    fn every_rule_has_a_sentence() {
        for &rule in Rule::ALL {
            assert!(meaning(rule).ends_with('.'), "{rule}");
        }
    }
}
