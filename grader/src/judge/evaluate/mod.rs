//! Works out the sets and elements that an interpretation's equations define.

mod expression;
mod remarks;

use super::names::{Names, Remark};
use crate::judge::{Cause, Fault};
use crate::notation::{Equation, Expression, Function, Raw, Relation, is_domain_word};
use hashbrown::HashMap;
use std::collections::{BTreeMap, BTreeSet};
use warrant_format::internal::RegimeProperties;
use warrant_format::internal::certificate::{Element, Pair};
use warrant_format::internal::term::Term;

/// The most tries at equations that wait for others.
const MOST_RETRIES: usize = 100_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Member {
    One(Element),
    Two(Pair),
}

pub type Set = BTreeSet<Member>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    Element(Element),
    Pair(Pair),
    Set(Set),
    /// The name denotes nothing.
    Undefined,
}

/// What an equation defines.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Subject {
    Domain,
    Properties,
    LiteralValues,
    Name(Term),
    /// A name that is not in this question: a helper, or one that another question needs.
    Other(String),
    Extension(Element),
}

/// Why an expression has no value.
enum Stop {
    /// It refers to something that a later equation defines.
    Wait,
    Fault(Fault),
}

type Evaluated<T> = Result<T, Stop>;

fn stop<T>(cause: Cause, message: String) -> Evaluated<T> {
    Err(Stop::Fault(cause.fault(message)))
}

/// One answer's part in an interpretation.
pub struct Layer<'e> {
    /// Each with the number of its line.
    pub equations: Vec<(usize, &'e Equation)>,
    /// Whether it belongs to an earlier answer, whose slips have been reported there.
    pub is_inherited: bool,
    /// Whether it means to change the layers before it. If not, it may only quote them or add to them.
    pub may_change: bool,
}

pub struct Evaluator<'n, 'a> {
    pub names: &'n mut Names<'a>,
    /// Each value with the line that defines it. An element has one extension as a class and one as a property.
    pub values: BTreeMap<Subject, (Value, usize)>,
    pub extensions: BTreeMap<Element, (Set, usize)>,
    /// The subjects that are only said to include something.
    pub partial: BTreeSet<Subject>,
    /// What each element is called.
    pub labels: Vec<String>,
    /// The elements that are written as the name that denotes them.
    pub self_named: HashMap<Term, Element>,
    by_label: HashMap<String, Element>,
    /// The subjects that equations not yet evaluated define.
    pending: BTreeMap<Subject, usize>,
    /// Those of them that are plainly given a set.
    set_names: BTreeSet<Subject>,
    /// Whether the domain is being read, so that an unknown word is a new element.
    is_declaring: bool,
    /// Whether classes are given elements, and those their sets, as in the standard.
    has_extensions: bool,
    pairs_made: usize,
    pub faults: Vec<Fault>,
}

impl<'n, 'a> Evaluator<'n, 'a> {
    pub fn new(names: &'n mut Names<'a>) -> Self {
        let (values, extensions, labels, self_named, by_label, pending, set_names, faults) = Default::default();
        Self {
            names,
            values,
            extensions,
            partial: BTreeSet::new(),
            labels,
            self_named,
            by_label,
            pending,
            set_names,
            is_declaring: false,
            has_extensions: false,
            pairs_made: 0,
            faults,
        }
    }

    /// Evaluates one answer's definitions, and then holds its remarks against them.
    pub fn define(&mut self, layer: &Layer<'_>) {
        // A sentence defines what no other equation does, and is otherwise a remark on it.
        let only_definitions = remarks::only_definitions(layer);
        let may_define = self.values.is_empty() || layer.may_change;
        let is_remark = |(_, equation): &(usize, &Equation)| {
            equation.in_prose && !(may_define && only_definitions(equation))
                || equation.relation != Relation::Equal && self.is_listed(&equation.sides[0], layer)
                || equation.relation == Relation::Outside
        };
        let (remarks, definitions): (Vec<_>, Vec<_>) = layer.equations.iter().copied().partition(is_remark);
        let has_extension = |(_, equation): &(usize, &Equation)| {
            equation.sides.iter().any(|side| matches!(side, Expression::Call(Function::Pairs | Function::Members, _)))
        };
        self.has_extensions |= layer.equations.iter().any(has_extension);
        let inherited = (self.values.clone(), self.extensions.clone());
        self.evaluate(&definitions, layer.is_inherited);
        if !layer.may_change {
            self.report_changes(&inherited.0, &inherited.1);
        }
        remarks.into_iter().for_each(|(line, remark)| self.remark(line, remark, layer));
    }

    /// Evaluates equations in whatever order works. They replace those of an earlier call.
    fn evaluate(&mut self, equations: &[(usize, &Equation)], is_inherited: bool) {
        let mut waiting: Vec<(usize, &Equation, Vec<Subject>)> = Vec::new();
        for &(line, equation) in equations {
            self.names.remarks.clear();
            self.is_declaring = false;
            let subjects: Vec<Subject> =
                equation.sides[..equation.sides.len() - 1].iter().filter_map(|side| self.subject(side)).collect();
            subjects.iter().for_each(|subject| *self.pending.entry(subject.clone()).or_default() += 1);
            self.report_names(line, is_inherited);
            let is_set = |side: &Expression| matches!(side, Expression::Set(_) | Expression::Operations(..));
            self.set_names.extend(subjects.iter().filter(|_| equation.sides.last().is_some_and(is_set)).cloned());
            waiting.push((line, equation, subjects));
        }
        // The domain comes first, since it says which words are elements.
        waiting.sort_by_key(|(_, _, subjects)| !subjects.iter().any(|subject| *subject <= Subject::LiteralValues));
        let (mut defined, mut retries) = (BTreeSet::new(), 0);
        while !waiting.is_empty() {
            let before = waiting.len();
            waiting.retain(|(line, equation, subjects)| {
                subjects
                    .iter()
                    .for_each(|subject| _ = self.pending.entry(subject.clone()).and_modify(|count| *count -= 1));
                match self.assign(*line, equation, subjects, &mut defined) {
                    Err(Stop::Wait) => {
                        subjects.iter().for_each(|subject| *self.pending.entry(subject.clone()).or_default() += 1)
                    }
                    Err(Stop::Fault(fault)) => return self.fail(fault, *line, subjects),
                    Ok(()) => return false,
                }
                true
            });
            retries += waiting.len();
            if waiting.len() == before || retries > MOST_RETRIES {
                let circle = |(line, ..): (usize, _, _)| {
                    Cause::Ambiguous.fault("this is defined in terms of itself").at(Some(line))
                };
                self.faults.extend(waiting.drain(..).map(circle).take(1));
            }
        }
        self.pending.clear();
    }

    /// Gives the empty set to each class and property that has no equation.
    pub fn leave_the_rest_empty(&mut self) {
        let vocabulary = self.names.vocabulary;
        let line = self.values.values().map(|&(_, line)| line).max().unwrap_or(1);
        for &name in vocabulary.classes.iter().chain(&vocabulary.properties).filter(|name| !name.is_vocabulary()) {
            self.values.entry(Subject::Name(name)).or_insert((Value::Set(Set::new()), line));
        }
    }

    /// Records the fault. What the line defines gets a harmless value, so that no other line is blamed for it.
    fn fail(&mut self, fault: Fault, line: usize, subjects: &[Subject]) -> bool {
        self.faults.push(fault.at(Some(line)));
        for subject in subjects.iter().filter(|&subject| *subject != Subject::Domain) {
            self.values.entry(subject.clone()).or_insert((Value::Set(Set::new()), line));
        }
        false
    }

    fn report_names(&mut self, line: usize, is_inherited: bool) {
        for remark in std::mem::take(&mut self.names.remarks).into_iter().filter(|_| !is_inherited) {
            self.faults.extend(match remark {
                Remark::Misspelt(why) => Some(Cause::Misspelt.fault(why).at(Some(line))),
                Remark::Ambiguous(why) => Some(Cause::Ambiguous.fault(why).at(Some(line))),
                Remark::Forgiven(_) => None,
            });
        }
    }

    fn assign(
        &mut self,
        line: usize,
        equation: &Equation,
        subjects: &[Subject],
        defined: &mut BTreeSet<Subject>,
    ) -> Evaluated<()> {
        let Some((last, heads)) = equation.sides.split_last() else { return Ok(()) };
        self.is_declaring = subjects.iter().any(|subject| *subject <= Subject::LiteralValues);
        let (mut value, mut subjects) = (self.value(last)?, subjects.to_vec());
        // A set of one member is often written without its braces.
        let is_class =
            |subject: &Subject| matches!(subject, Subject::Name(name) if self.names.vocabulary.classes.contains(name));
        let separates_kinds = self.names.problem.semantics.separates_kinds();
        match value {
            Value::Pair(pair) => value = Value::Set(Set::from([Member::Two(pair)])),
            Value::Element(element)
                if separates_kinds
                    && !self.has_extensions
                    && !subjects.is_empty()
                    && subjects.iter().all(is_class)
                    && matches!(last, Expression::Atom(raw, None) if !raw.is_marked()) =>
            {
                value = Value::Set(Set::from([Member::One(element)]))
            }
            _ => {}
        }
        for head in heads {
            if let Expression::Call(Function::Pairs | Function::Members, argument) = head {
                subjects.push(Subject::Extension(self.element(argument)?));
            }
        }
        for head in heads.iter().filter(|head| matches!(head, Expression::Set(_) | Expression::Operations(..))) {
            if !subjects.is_empty() && self.value(head)? != value {
                return stop(Cause::Ambiguous, "the sides of this equation differ".to_owned());
            }
        }
        if subjects.is_empty() {
            return stop(Cause::Unreadable, "this does not say what it defines".to_owned());
        }
        if subjects.contains(&Subject::Domain) && value == Value::Set(Set::new()) {
            return stop(Cause::NotInDomain, "the domain must not be empty".to_owned());
        }
        let adds = equation.relation == Relation::Within;
        for subject in subjects {
            let is_repeated = !defined.insert(subject.clone());
            self.partial.extend(adds.then(|| subject.clone()));
            let roles = self.roles(&subject);
            match (&subject, self.values.get_mut(&subject), &value) {
                (&Subject::Extension(element), _, Value::Set(set)) => {
                    let extension = self.extensions.entry(element).or_insert((Set::new(), line));
                    if is_repeated && !adds && extension.0 != *set && !can_share_a_name(&extension.0, set, roles) {
                        return stop(Cause::Ambiguous, "this was defined differently above".to_owned());
                    }
                    *extension = (if is_repeated || adds { &extension.0 | set } else { set.clone() }, line);
                }
                (_, Some((Value::Set(old), _)), Value::Set(set)) if adds => old.extend(set),
                // A name may be given an element and also a set, which is then that element's extension.
                (_, Some(&mut (Value::Element(element), _)), Value::Set(set)) if is_repeated => {
                    drop(self.extensions.insert(element, (set.clone(), line)))
                }
                (_, Some((Value::Set(old), _)), Value::Set(set))
                    if is_repeated && can_share_a_name(old, set, roles) =>
                {
                    old.extend(set)
                }
                (_, Some((old, _)), _) if is_repeated && *old != value => {
                    return stop(Cause::Ambiguous, "this was defined differently above".to_owned());
                }
                _ => drop(self.values.insert(subject, (value.clone(), line))),
            }
        }
        Ok(())
    }

    fn roles(&self, subject: &Subject) -> Roles {
        match subject {
            Subject::Name(name) if !name.is_vocabulary() => {
                let vocabulary = self.names.vocabulary;
                Roles { is_class: vocabulary.classes.contains(name), is_property: vocabulary.properties.contains(name) }
            }
            _ => Roles { is_class: true, is_property: true },
        }
    }

    /// What the left side of an equation defines, unless it is an extension or no name at all.
    fn subject(&mut self, side: &Expression) -> Option<Subject> {
        match side {
            Expression::Atom(raw, _) => Some(self.named(raw)),
            Expression::Call(Function::Denotation | Function::Assignment, argument) => self.subject(argument),
            _ => None,
        }
    }

    fn named(&mut self, raw: &Raw) -> Subject {
        let vocabulary = self.names.vocabulary;
        let mut raw = raw.clone();
        if let Raw::Bare(word) | Raw::Prefixed(_, word) = &mut raw
            && !vocabulary.knows(word)
            && let Some(stem) = word.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_').strip_suffix('I')
            && (stem == "Δ" || vocabulary.knows(stem))
        {
            // A PDF's text loses the raising of a superscript.
            *word = stem.to_owned();
        }
        match &raw {
            Raw::Bare(word)
                if is_domain_word(word)
                    && (word == "domain" || !vocabulary.knows(word) && !self.by_label.contains_key(word))
                    && !(self.is_declaring && word.len() == 1) =>
            {
                return Subject::Domain;
            }
            Raw::Bare(word) if !vocabulary.knows(word) => match word.as_str() {
                "IP" | "I_P" => return Subject::Properties,
                "LV" => return Subject::LiteralValues,
                _ if self.by_label.contains_key(word) || self.names.is_elsewhere(word) => {
                    return Subject::Other(word.clone());
                }
                _ => {}
            },
            Raw::Prefixed(_, local) if !vocabulary.knows(local) && self.names.is_elsewhere(local) => {
                return Subject::Other(local.clone());
            }
            _ => {}
        }
        let term = self.names.term(&raw);
        let terms = &self.names.problem.terms;
        // `horse1` is an element of the student's own, not a slip for `Horse`.
        if matches!(raw, Raw::Bare(_))
            && matches!(self.names.remarks.last(), Some(Remark::Misspelt(_)))
            && self.is_declaring
        {
            return Subject::Other(raw.to_string());
        }
        match raw {
            _ if vocabulary.is_in_claim(term)
                || term.is_vocabulary()
                || !terms.is_iri(term)
                || terms.is_membership_property(term) =>
            {
                Subject::Name(term)
            }
            Raw::Bare(word) | Raw::Prefixed(_, word) => Subject::Other(word),
            other => Subject::Other(other.to_string()),
        }
    }
}

/// What the problem uses a name as.
#[derive(Clone, Copy)]
struct Roles {
    is_class: bool,
    is_property: bool,
}

/// Whether the two can be one name's set as a class and its relation as a property.
fn can_share_a_name(a: &Set, b: &Set, roles: Roles) -> bool {
    let are_set_and_relation = |set: &Set, relation: &Set| {
        let has_members_only = set.iter().all(|member| matches!(member, Member::One(_)));
        let has_pairs_only = relation.iter().all(|member| matches!(member, Member::Two(_)));
        // An empty set shows no kind, so the problem must give the name that role.
        has_members_only
            && has_pairs_only
            && (roles.is_class || !set.is_empty())
            && (roles.is_property || !relation.is_empty())
    };
    are_set_and_relation(a, b) || are_set_and_relation(b, a)
}
