//! The rules with side conditions, one function each. The kernel has checked how many steps they cite.

use super::derivation::{Allocation, Derivation, Judgement};
use crate::{StepFault, axioms};
use warrant_format::Datatypes;
use warrant_format::internal::certificate::Hypothesis;
use warrant_format::internal::datatype::TermSet;
use warrant_format::internal::datatype::datatype_of;
use warrant_format::internal::term::{Suffix, Term, TermKind, Triple};
use warrant_format::internal::vocab::*;

pub type Judge = fn(&Derivation<'_>, Triple, &[Triple]) -> Judgement;

pub fn premise(d: &Derivation<'_>, triple: Triple, _: &[Triple]) -> Judgement {
    d.require(d.premise.contains(&triple), "a triple of the premise", triple)
}

pub fn se1(d: &Derivation<'_>, triple @ [u, p, node]: Triple, cited: &[Triple]) -> Judgement {
    d.require([u, p] == cited[0][..2], "the cited triple with only its object replaced", triple)?;
    d.allocate(node, Allocation::Term(cited[0][2]))
}

pub fn se2(d: &Derivation<'_>, triple @ [node, p, x]: Triple, cited: &[Triple]) -> Judgement {
    d.require([p, x] == cited[0][1..], "the cited triple with only its subject replaced", triple)?;
    d.allocate(node, Allocation::Term(cited[0][0]))
}

pub fn lg(d: &Derivation<'_>, triple: Triple, cited: &[Triple]) -> Judgement {
    d.require(d.speller.terms.is_literal(cited[0][2]), "a cited triple whose object is a literal", cited[0])?;
    se1(d, triple, cited)
}

pub fn gl(d: &Derivation<'_>, triple: Triple, cited: &[Triple]) -> Judgement {
    let ([u, p, node], literal) = (cited[0], d.origin(cited[0][2]));
    d.require(
        node != literal && d.speller.terms.is_literal(literal),
        "an object that is allocated to a literal",
        cited[0],
    )?;
    d.require(triple == [u, p, literal], "the cited triple with its object's literal put back", triple)
}

pub fn rdf_axiom(d: &Derivation<'_>, triple: Triple, _: &[Triple]) -> Judgement {
    let membership = d.speller.terms.is_membership_property(triple[0]).then_some(triple[0]);
    d.require(axioms::rdf(d.semantics, membership.as_slice()).contains(&triple), "an RDF axiomatic triple", triple)
}

pub fn rdfs_axiom(d: &Derivation<'_>, triple: Triple, _: &[Triple]) -> Judgement {
    let membership = d.speller.terms.is_membership_property(triple[0]).then_some(triple[0]);
    d.require(axioms::rdfs(d.semantics, membership.as_slice()).contains(&triple), "an RDFS axiomatic triple", triple)
}

pub fn rdf2(d: &Derivation<'_>, triple: Triple, cited: &[Triple]) -> Judgement {
    let literal = d.origin(cited[0][2]);
    let well_typed = d.datatype_of(literal) == Some(XML_LITERAL) && d.values.value(literal).is_some();
    d.require(well_typed, "a cited triple whose object is a well-typed XML literal", cited[0])?;
    d.typing(triple, literal, XML_LITERAL)
}

pub fn rdfs1_of_2004(d: &Derivation<'_>, triple: Triple, cited: &[Triple]) -> Judgement {
    let literal = d.origin(cited[0][2]);
    let plain = matches!(d.speller.terms.kind(literal), TermKind::Literal(_, Suffix::None | Suffix::Language(_)));
    d.require(plain, "a cited triple whose object is a plain literal", cited[0])?;
    d.typing(triple, literal, LITERAL)
}

pub fn rdf_d1(d: &Derivation<'_>, triple: Triple, cited: &[Triple]) -> Judgement {
    let (literal, datatype) = d.recognised_literal(cited[0])?;
    // From `x a x`, the typing `x a d` differs only in the object too.
    match d.replacement(cited[0], triple, literal).filter(|&node| node != datatype) {
        Some(node) => d.allocate(node, Allocation::Term(literal)),
        None => d.typing(triple, literal, datatype),
    }
}

pub fn grdf_d1(d: &Derivation<'_>, triple: Triple, cited: &[Triple]) -> Judgement {
    let (literal, datatype) = d.recognised_literal(cited[0])?;
    d.require(triple == [literal, TYPE, datatype], "the cited literal with its datatype", triple)
}

pub fn rdf_d1a(d: &Derivation<'_>, triple @ [node, p, class]: Triple, _: &[Triple]) -> Judgement {
    d.require(p == TYPE && d.semantics.datatypes().contains(class), "a blank node of a recognised datatype", triple)?;
    d.allocate(node, Allocation::MemberOf(class))
}

pub fn rdf_d2(d: &Derivation<'_>, triple: Triple, cited: &[Triple]) -> Judgement {
    let gives = d.nested(cited[0]).any(|[_, p, _]| triple == [p, TYPE, PROPERTY]);
    d.require(gives, "the cited predicate as an rdf:Property", triple)
}

pub fn datatype(d: &Derivation<'_>, triple @ [datatype, ..]: Triple, _: &[Triple]) -> Judgement {
    let gives = d.semantics.datatypes().contains(datatype) && triple == [datatype, TYPE, DATATYPE];
    d.require(gives, "a recognised datatype as an rdfs:Datatype", triple)
}

pub fn rdfs4(d: &Derivation<'_>, triple: Triple, cited: &[Triple]) -> Judgement {
    let gives = d.nested(cited[0]).flatten().any(|x| triple == [x, TYPE, RESOURCE]);
    d.require(gives, "a term of the cited triple as an rdfs:Resource", triple)
}

pub fn rdfs14(d: &Derivation<'_>, triple: Triple, cited: &[Triple]) -> Judgement {
    let triple_terms = || d.nested(cited[0]).flatten().filter(|&x| d.speller.terms.parts(x).is_some());
    let node_for = |term: Term| d.replacement(cited[0], triple, term).filter(|&node| d.speller.terms.is_blank(node));
    if let Some((node, term)) = triple_terms().find_map(|term| Some((node_for(term)?, term))) {
        return d.allocate(node, Allocation::Term(term));
    }
    match triple_terms().find(|&term| term == d.origin(triple[0])).or(triple_terms().next()) {
        Some(term) => d.typing(triple, term, PROPOSITION),
        None => d.require(false, "a cited triple with a triple term", cited[0]),
    }
}

pub fn rdfs14a(d: &Derivation<'_>, triple @ [node, ..]: Triple, _: &[Triple]) -> Judgement {
    d.require(triple == [node, TYPE, PROPOSITION], "a blank node as an rdfs:Proposition", triple)?;
    d.allocate(node, Allocation::MemberOf(PROPOSITION))
}

pub fn proposition(d: &Derivation<'_>, triple @ [term, ..]: Triple, cited: &[Triple]) -> Judgement {
    let denotes = |x: Term| d.speller.terms.is_iri(x) || d.values.value(x).is_some();
    let parts = d.speller.terms.parts(term).filter(|&[s, _, o]| denotes(s) && denotes(o));
    let gives = parts.is_some_and(|[_, p, _]| cited[0] == [p, TYPE, PROPERTY]) && triple == [term, TYPE, PROPOSITION];
    d.require(gives, "a triple term of the cited property, between names that denote, as an rdfs:Proposition", triple)
}

pub fn denotes(d: &Derivation<'_>, triple @ [iri, ..]: Triple, _: &[Triple]) -> Judgement {
    d.require(d.speller.terms.is_iri(iri) && triple == [iri, TYPE, RESOURCE], "an IRI as an rdfs:Resource", triple)
}

pub fn value(d: &Derivation<'_>, triple @ [x, p, datatype]: Triple, _: &[Triple]) -> Judgement {
    let holds = p == TYPE && d.values.types(d.origin(x)).contains(datatype);
    d.require(holds, "a literal with a recognised datatype that holds its value", triple)
}

pub fn equal(d: &Derivation<'_>, triple: Triple, cited: &[Triple]) -> Judgement {
    let same = triple.into_iter().zip(cited[0]).all(|(a, b)| d.denote_the_same(a, b));
    d.require(same, "the cited triple with terms replaced by others of equal value", triple)
}

pub fn assumption(d: &Derivation<'_>, triple @ [x, p, datatype]: Triple, _: &[Triple]) -> Judgement {
    let assumes = |&(term, hypothesis): &(Term, Hypothesis)| {
        term == x && matches!(hypothesis, Hypothesis::Types(types) if types.contains(datatype))
    };
    d.require(p == TYPE && d.hypotheses.iter().any(assumes), "a type that an enclosing case assumes", triple)
}

pub fn subspace(d: &Derivation<'_>, triple @ [x, p, datatype]: Triple, cited: &[Triple]) -> Judgement {
    let Ok((subject, types)) = d.typed_subject(cited) else {
        return d.require(false, "cited triples, at least one, that give one subject recognised datatypes", triple);
    };
    let gives = x == subject && p == TYPE && d.implies(types, datatype);
    d.require(gives, "the cited subject with a datatype that holds all the values of the cited ones", triple)
}

pub fn ext_subspace(d: &Derivation<'_>, triple @ [inner, p, outer]: Triple, _: &[Triple]) -> Judgement {
    let gives =
        p == SUB_CLASS_OF && d.semantics.datatypes().contains(inner) && d.implies(Datatypes::of(&[inner]), outer);
    d.require(gives, "a recognised datatype under another that holds all its values", triple)
}

impl Derivation<'_> {
    pub(super) fn require(&self, holds: bool, needed: &str, found: Triple) -> Judgement {
        if holds {
            Ok(None)
        } else {
            Err(StepFault::SideCondition { expected: needed.to_owned(), found: self.names(found).into() })
        }
    }

    /// The triple and the triples of all triple terms in it.
    fn nested(&self, triple: Triple) -> impl Iterator<Item = Triple> {
        let inside =
            |term: Term| std::iter::successors(self.speller.terms.parts(term), |t| self.speller.terms.parts(t[2]));
        [triple].into_iter().chain(triple.into_iter().flat_map(inside))
    }

    /// Requires the triple to give the class to the term, or to a blank node allocated to it.
    fn typing(&self, triple @ [subject, ..]: Triple, term: Term, class: Term) -> Judgement {
        if triple != [subject, TYPE, class] {
            return self.require(false, &format!("{} as the type", self.name(class)), triple);
        }
        if self.origin(subject) == term { Ok(None) } else { self.allocate(subject, Allocation::Term(term)) }
    }

    /// The term that takes the place of `old`, if that is the only difference. `old` is an object at some depth.
    fn replacement(&self, before: Triple, after: Triple, old: Term) -> Option<Term> {
        match before[2] {
            _ if before[..2] != after[..2] => None,
            object if object == old => Some(after[2]),
            object => self.replacement(self.speller.terms.parts(object)?, self.speller.terms.parts(after[2])?, old),
        }
    }

    fn datatype_of(&self, term: Term) -> Option<Term> {
        match self.speller.terms.kind(term) {
            TermKind::Literal(_, suffix) => datatype_of(suffix),
            _ => None,
        }
    }

    /// The innermost object of the triple with its datatype, if it is a literal of a recognised one.
    fn recognised_literal(&self, triple: Triple) -> Result<(Term, Term), StepFault> {
        let object =
            std::iter::successors(Some(triple), |t| self.speller.terms.parts(t[2])).last().unwrap_or(triple)[2];
        let literal = self.origin(object);
        let datatype = self.datatype_of(literal).filter(|&datatype| self.semantics.datatypes().contains(datatype));
        self.require(datatype.is_some(), "a cited triple whose object is a literal of a recognised datatype", triple)?;
        Ok((literal, datatype.unwrap_or(literal)))
    }
}
