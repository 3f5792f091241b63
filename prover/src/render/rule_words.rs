//! What each rule says, in one sentence.

use warrant_format::internal::certificate::Rule;

/// The sentence for a rule.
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

        Rule::EqRef => "Whatever a triple mentions is the same as itself.",
        Rule::EqSym => "owl:sameAs is symmetric.",
        Rule::EqTrans => "owl:sameAs is transitive.",
        Rule::EqRepS => "A subject may be replaced by a name for the same thing.",
        Rule::EqRepP => "A predicate may be replaced by a name for the same thing.",
        Rule::EqRepO => "An object may be replaced by a name for the same thing.",
        Rule::EqDiff1 => "Nothing is both the same as and different from one thing.",
        Rule::EqDiff2 | Rule::EqDiff3 => "No two members of an owl:AllDifferent are the same.",
        Rule::PrpAp => "This is one of the built-in annotation properties.",
        Rule::PrpDom => "From p rdfs:domain c and x p y, infer x rdf:type c.",
        Rule::PrpRng => "From p rdfs:range c and x p y, infer y rdf:type c.",
        Rule::PrpFp => "Two values of a functional property for one subject are the same.",
        Rule::PrpIfp => "Two subjects with one value of an inverse functional property are the same.",
        Rule::PrpIrp => "An irreflexive property relates nothing to itself.",
        Rule::PrpSymp => "A symmetric property holds in the other direction too.",
        Rule::PrpAsyp => "An asymmetric property never holds in both directions.",
        Rule::PrpTrp => "For a transitive property p, from x p y and y p z, infer x p z.",
        Rule::PrpSpo1 => "From p rdfs:subPropertyOf q and x p y, infer x q y.",
        Rule::PrpSpo2 => "A path along the properties of a chain gives the property that has the chain.",
        Rule::PrpEqp1 | Rule::PrpEqp2 => "Equivalent properties have the same pairs.",
        Rule::PrpPdw | Rule::PrpAdp => "Disjoint properties have no pair in common.",
        Rule::PrpInv1 | Rule::PrpInv2 => "A pair of a property, turned round, is a pair of its inverse.",
        Rule::PrpKey => "Two members of a class that agree on each property of its key are the same.",
        Rule::PrpNpa1 | Rule::PrpNpa2 => "The triple that a negative property assertion names does not hold.",
        Rule::ClsThing => "owl:Thing is a class.",
        Rule::ClsNothing1 => "owl:Nothing is a class.",
        Rule::ClsNothing2 => "owl:Nothing has no member.",
        Rule::ClsInt1 => "What is in each class of the list is in their intersection.",
        Rule::ClsInt2 => "What is in an intersection is in each of its classes.",
        Rule::ClsUni => "What is in one class of the list is in their union.",
        Rule::ClsCom => "Nothing is in both a class and its complement.",
        Rule::ClsSvf1 => "What has a value in the class is in the owl:someValuesFrom restriction.",
        Rule::ClsSvf2 => "What has any value is in the restriction to some owl:Thing.",
        Rule::ClsAvf => "Each value of a member of an owl:allValuesFrom restriction is in its class.",
        Rule::ClsHv1 => "A member of an owl:hasValue restriction has that value.",
        Rule::ClsHv2 => "What has the value is in the owl:hasValue restriction.",
        Rule::ClsMaxc1 | Rule::ClsMaxqc1 | Rule::ClsMaxqc2 => {
            "A member of a restriction to at most 0 such values has none."
        }
        Rule::ClsMaxc2 | Rule::ClsMaxqc3 | Rule::ClsMaxqc4 => {
            "Under a restriction to at most 1 such value, any two are the same."
        }
        Rule::ClsOo => "Each item of an owl:oneOf list is in its class.",
        Rule::CaxSco => "From c rdfs:subClassOf d and x rdf:type c, infer x rdf:type d.",
        Rule::CaxEqc1 | Rule::CaxEqc2 => "Equivalent classes have the same members.",
        Rule::CaxDw | Rule::CaxAdc => "Disjoint classes have no member in common.",
        Rule::DtType1 => "A recognised datatype is an rdfs:Datatype.",
        Rule::DtType2 => "A literal has every recognised datatype that holds its value.",
        Rule::DtEq => "Literals of equal value are the same.",
        Rule::DtDiff => "Literals of different values are different.",
        Rule::DtNotType => "No literal is in a datatype that lacks its value.",
        Rule::ScmCls => "A class is equivalent to itself, and lies between owl:Nothing and owl:Thing.",
        Rule::ScmSco => "rdfs:subClassOf is transitive.",
        Rule::ScmEqc1 => "Equivalent classes are subclasses of each other.",
        Rule::ScmEqc2 => "Subclasses of each other are equivalent.",
        Rule::ScmOp | Rule::ScmDp => "A property is a subproperty of itself, and equivalent to itself.",
        Rule::ScmSpo => "rdfs:subPropertyOf is transitive.",
        Rule::ScmEqp1 => "Equivalent properties are subproperties of each other.",
        Rule::ScmEqp2 => "Subproperties of each other are equivalent.",
        Rule::ScmDom1 | Rule::ScmRng1 => "A superclass of a domain or range is a domain or range too.",
        Rule::ScmDom2 | Rule::ScmRng2 => "A subproperty has the domains and ranges of its superproperties.",
        Rule::ScmHv => "To have a value for a subproperty is to have it for the property.",
        Rule::ScmSvf1 => "To have some value in a subclass is to have some in the class.",
        Rule::ScmSvf2 => "To have some value for a subproperty is to have some for the property.",
        Rule::ScmAvf1 => "To have all values in a subclass is to have all in the class.",
        Rule::ScmAvf2 => "What holds of all values of a property holds of all values of a subproperty.",
        Rule::ScmInt => "An intersection is a subclass of each of its classes.",
        Rule::ScmUni => "Each class of a union is a subclass of the union.",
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
