//! Judges a step or a clash by a rule of OWL 2 RL.

use super::derivation::Derivation;
use crate::StepFault;
use crate::owl_rules::*;
use crate::regimes::RuleGroup;
use warrant_format::internal::certificate::Rule;
use warrant_format::internal::datatype::{Cardinality, TermSet};
use warrant_format::internal::term::{Term, Triple};
use warrant_format::internal::vocab::{DATATYPE, FIRST, NIL, REST, TYPE, owl};

type Verified = Result<(), StepFault>;

/// A term for each variable that has one so far, by its number.
type Bindings = Vec<Option<Term>>;

impl Derivation<'_> {
    /// Verifies that the rule gives the triple from the cited ones or, without a triple, that it gives `false`.
    pub fn owl_instance(&self, conclusion: Option<Triple>, rule: Rule, cited: &[Triple]) -> Verified {
        if !RuleGroup::Owl.is_in(self.semantics) {
            return Err(StepFault::NoSuchRule(self.semantics));
        }
        match EQUALITY.iter().chain(OTHERS).find(|row| row.rule == rule) {
            Some(row) if row.conclusions.is_empty() != conclusion.is_none() => Err(StepFault::WrongEnding),
            Some(row) => self.row_instance(row, conclusion, cited),
            None => self.datatype_instance(conclusion, rule, cited),
        }
    }

    fn row_instance(&self, row: &OwlRule, conclusion: Option<Triple>, cited: &[Triple]) -> Verified {
        let (premises, members) = premises(row, cited.len());
        if premises.len() != cited.len() {
            return Err(StepFault::CitationCount { expected: premises.len(), found: cited.len() });
        }
        // No rule brings more variables than premises.
        let mut bound: Bindings = vec![None; VARIABLE_NAMES.len() + premises.len()];
        for ((&pattern, &found), position) in premises.iter().zip(cited).zip(1..) {
            if !self.bind(pattern, found, &mut bound) {
                let (expected, found) = (self.spelt(pattern, &bound), self.names(found).into());
                return Err(StepFault::Premise { position, expected, found });
            }
        }
        if let Some(triple) = conclusion
            && !row.conclusions.iter().any(|&pattern| self.bind(pattern, triple, &mut bound))
        {
            let (expected, found) = (self.spelt(row.conclusions[0], &bound), self.names(triple).into());
            return Err(StepFault::Conclusion { expected, found });
        }

        let value = |slot: Term| variable_number(slot).and_then(|number| bound[number]);
        let first = members.iter().position(|&member| value(member) == value(M));
        let later = members.iter().rposition(|&member| value(member) == value(N));
        let needed = match row.list {
            Some(Members::One(_)) if first.is_none() => "a member of the cited list",
            Some(Members::Two(_)) if first.zip(later).is_none_or(|(first, later)| first >= later) => {
                "a member of the cited list, and then a later one"
            }
            _ => return Ok(()),
        };
        self.needs(false, needed, conclusion.unwrap_or(cited[cited.len() - 1]))
    }

    /// Extends the bindings so that the pattern is the triple. If that cannot be done, they stay as they were.
    fn bind(&self, pattern: Triple, triple: Triple, bound: &mut Bindings) -> bool {
        let fits = |place: usize| match variable_number(pattern[place]) {
            None => pattern[place] == triple[place],
            Some(number) => {
                let cardinality = CARDINALITIES.iter().find(|entry| entry.0 == pattern[place]).map(|entry| entry.1);
                bound[number].is_none_or(|term| term == triple[place])
                    && (0..place).all(|earlier| pattern[earlier] != pattern[place] || triple[earlier] == triple[place])
                    && (cardinality.is_none() || cardinality == self.cardinality(triple[place]))
            }
        };
        if !(0..3).all(fits) {
            return false;
        }
        for (slot, term) in pattern.into_iter().zip(triple) {
            variable_number(slot).into_iter().for_each(|number| bound[number] = Some(term));
        }
        true
    }

    fn cardinality(&self, term: Term) -> Option<Cardinality> {
        *self.cardinalities.borrow_mut().entry(term).or_insert_with(|| Cardinality::of(self.speller.terms, term))
    }

    fn spelt(&self, pattern: Triple, bound: &Bindings) -> Box<[String; 3]> {
        let variable_name = |number: usize| VARIABLE_NAMES.get(number).copied().unwrap_or("?v").to_owned();
        Box::new(pattern.map(|slot| match variable_number(slot) {
            Some(number) => bound[number].map_or_else(|| variable_name(number), |term| self.name(term)),
            None => self.name(slot),
        }))
    }

    /// Table 8 of the standard. Without a recognised datatype no literal has a value, so nothing passes.
    fn datatype_instance(&self, conclusion: Option<Triple>, rule: Rule, cited: &[Triple]) -> Verified {
        if (rule == Rule::DtNotType) != conclusion.is_none() {
            return Err(StepFault::WrongEnding);
        }
        let triple @ [x, p, y] = match (conclusion, cited) {
            (Some(triple), []) | (None, &[triple]) => triple,
            _ => {
                let expected = usize::from(conclusion.is_none());
                return Err(StepFault::CitationCount { expected, found: cited.len() });
            }
        };
        let (values, datatypes) = (&self.values, self.semantics.datatypes());
        let is_equal = values.value(x).zip(values.value(y)).map(|(one, other)| one == other);
        let is_outside = values.is_ill_typed(x) || values.value(x).is_some() && !values.types(x).contains(y);
        let (holds, needed) = match rule {
            Rule::DtType1 => (datatypes.contains(x) && [p, y] == [TYPE, DATATYPE], "a recognised datatype as such"),
            Rule::DtType2 => (p == TYPE && values.types(x).contains(y), "a literal in a datatype that holds its value"),
            Rule::DtEq => (p == owl::SAME_AS && is_equal == Some(true), "two literals of one value"),
            Rule::DtDiff => (p == owl::DIFFERENT_FROM && is_equal == Some(false), "two literals of different values"),
            Rule::DtNotType => {
                (p == TYPE && datatypes.contains(y) && is_outside, "a literal in a datatype that lacks its value")
            }
            _ => return Err(StepFault::NoSuchRule(self.semantics)),
        };
        self.needs(holds, needed, triple)
    }

    fn needs(&self, holds: bool, needed: &str, found: Triple) -> Verified {
        self.require(holds, needed, found).map(drop)
    }
}

/// The rule's premises, written out for the longest list that so many citations allow, and the list's members.
fn premises(row: &OwlRule, citations: usize) -> (Vec<Triple>, Vec<Term>) {
    let mut premises = row.premises.to_vec();
    let Some(form) = row.list else { return (premises, Vec::new()) };
    let (besides, for_each_member) = match form {
        Members::One(after) | Members::Two(after) => (after.len(), 2),
        Members::Classes | Members::Chain => (0, 3),
        Members::Key => (2, 4),
    };
    let length = (citations.saturating_sub(premises.len() + besides) / for_each_member).max(1);
    let mut unused = (VARIABLE_NAMES.len()..).map(variable);
    let mut fresh = |count: usize| -> Vec<Term> { unused.by_ref().take(count).collect() };
    let (cells, members) = ([vec![L], fresh(length - 1), vec![NIL]].concat(), fresh(length));
    for (link, &member) in cells.windows(2).zip(&members) {
        premises.extend([[link[0], FIRST, member], [link[0], REST, link[1]]]);
    }
    match form {
        Members::One(after) | Members::Two(after) => premises.extend(after),
        Members::Classes => premises.extend(members.iter().map(|&class| [Y, TYPE, class])),
        Members::Chain => {
            let path = [vec![X], fresh(length - 1), vec![Y]].concat();
            premises.extend(path.windows(2).zip(&members).map(|(ends, &property)| [ends[0], property, ends[1]]));
        }
        Members::Key => {
            let values = fresh(length);
            for subject in [X, Y] {
                premises.push([subject, TYPE, C]);
                premises.extend(members.iter().zip(&values).map(|(&property, &value)| [subject, property, value]));
            }
        }
    }
    (premises, members)
}
