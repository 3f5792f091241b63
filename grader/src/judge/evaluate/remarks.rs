//! What an answer says about its interpretation, as against what defines it. A remark that is false of the equations
//! leaves open which of the two is meant.

use super::expression::label_of;
use super::{Evaluator, Layer, Set, Subject, Value};
use crate::judge::Cause;
use crate::notation::{Equation, Expression, Function, Raw, Relation};
use std::collections::BTreeMap;
use warrant_format::internal::certificate::Element;

impl Evaluator<'_, '_> {
    /// Whether an equation lists the whole set, so that `∈` cannot be what defines it.
    pub(super) fn is_listed(&self, set: &Expression, layer: &Layer<'_>) -> bool {
        let is_same = |side: &Expression| name_in(side).is_some() && name_in(side) == name_in(set);
        let lists = |(_, equation): &(usize, &Equation)| {
            equation.relation == Relation::Equal
                && matches!(
                    equation.sides.last(),
                    Some(Expression::Set(_) | Expression::Operations(..) | Expression::Atom(_, Some(_)))
                )
                && equation.sides.iter().any(is_same)
        };
        let is_built_in = matches!(set, Expression::Atom(Raw::Prefixed(prefix, _), _) if prefix.starts_with("rdf"));
        !is_built_in && (!self.values.is_empty() || layer.equations.iter().any(lists))
    }

    /// Reports an equation that quotes an earlier interpretation wrongly, or changes it without saying so.
    pub(super) fn report_changes(
        &mut self,
        values: &BTreeMap<Subject, (Value, usize)>,
        extensions: &BTreeMap<Element, (Set, usize)>,
    ) {
        let value =
            values.iter().find_map(|(subject, (old, _))| self.values.get(subject).filter(|(new, _)| new != old));
        let extension =
            extensions.iter().find_map(|(key, (old, _))| self.extensions.get(key).filter(|(new, _)| new != old));
        if let Some(line) = value.map(|&(_, line)| line).or(extension.map(|&(_, line)| line)) {
            let why = "this differs from the interpretation that the answer refers to, and no change is announced";
            self.faults.push(Cause::Ambiguous.fault(why).at(Some(line)));
        }
    }

    /// Holds a remark against the interpretation, if it is about an element and a set.
    pub fn compare(&mut self, line: usize, remark: &Equation) {
        let is_of_element = matches!(remark.sides.last(), Some(Expression::Set(members)) if members.iter().all(|member| matches!(self.value(member), Ok(Value::Element(_)))));
        if is_of_element {
            self.remark(line, remark, &Layer { equations: Vec::new(), is_inherited: false, may_change: false });
        }
    }

    pub(super) fn remark(&mut self, line: usize, remark: &Equation, layer: &Layer<'_>) {
        self.is_declaring = false;
        let (Some(head), Some(last)) = (remark.sides.first(), remark.sides.last()) else { return };
        let subject = self.subject_of_remark(head);
        let current = match &subject {
            Some(Subject::Extension(element)) => self.extensions.get(element).map(|(set, _)| Value::Set(set.clone())),
            Some(subject) => self.values.get(subject).map(|(value, _)| value.clone()),
            None => return,
        };
        let Some(current) = current.filter(|_| remark.relation != Relation::Equal || !layer.may_change) else {
            let is_definition = remark.relation == Relation::Equal && !matches!(subject, Some(Subject::Other(_)));
            return if is_definition {
                self.evaluate(&[(line, remark)], layer.is_inherited)
            };
        };
        // A remark about a variable, such as "no z", says nothing that can be looked up.
        if !self.is_all_known(last) {
            return;
        }
        let Ok(stated) = self.value(last) else { return };
        let changed = match (remark.relation, &current, &stated) {
            (Relation::Within, Value::Set(set), Value::Set(part)) => Value::Set(set | part),
            (Relation::Outside, Value::Set(set), Value::Set(part)) => Value::Set(set - part),
            (Relation::Equal, ..) => stated,
            _ => return,
        };
        match (subject, changed) {
            (_, changed) if changed == current => {}
            (Some(Subject::Extension(element)), Value::Set(set)) if layer.may_change => {
                self.extensions.insert(element, (set, line));
            }
            (Some(subject), changed) if layer.may_change => drop(self.values.insert(subject, (changed, line))),
            _ => self
                .faults
                .push(Cause::Ambiguous.fault("this is false in the interpretation as it is defined").at(Some(line))),
        }
    }

    fn subject_of_remark(&mut self, head: &Expression) -> Option<Subject> {
        let Expression::Call(Function::Pairs | Function::Members, argument) = head else { return self.subject(head) };
        match self.subject(argument) {
            Some(name) if matches!(self.values.get(&name), Some((Value::Set(_), _))) => Some(name),
            _ => self.is_all_known(argument).then(|| self.element(argument).ok().map(Subject::Extension)).flatten(),
        }
    }

    fn is_all_known(&self, expression: &Expression) -> bool {
        match expression {
            Expression::Atom(raw @ (Raw::Bare(word) | Raw::Number(word)), _) => {
                self.by_label.contains_key(&label_of(raw)) || self.names.vocabulary.knows(word) || word == "Δ"
            }
            Expression::Atom(..) => true,
            Expression::Call(_, argument) => self.is_all_known(argument),
            Expression::Set(members) => members.iter().all(|member| self.is_all_known(member)),
            Expression::Pair(ends) => ends.iter().all(|end| self.is_all_known(end)),
            Expression::Operations(first, others) => {
                self.is_all_known(first) && others.iter().all(|(_, other)| self.is_all_known(other))
            }
        }
    }
}

/// Tells whether an equation gives a set or the domain, and no other of the layer gives that name anything.
pub(super) fn only_definitions<'e>(layer: &Layer<'e>) -> impl Fn(&Equation) -> bool + use<'e> {
    let mut counts: BTreeMap<&str, usize> = BTreeMap::new();
    for (_, equation) in layer.equations.iter().filter(|(_, equation)| equation.relation == Relation::Equal) {
        let heads = equation.sides.split_last().map_or(&[][..], |(_, heads)| heads);
        heads.iter().filter_map(name_in).for_each(|name| *counts.entry(name).or_default() += 1);
    }
    move |equation| {
        let gives_set = matches!(equation.sides.last(), Some(Expression::Set(_) | Expression::Operations(..)));
        let is_only = name_in(&equation.sides[0]).is_some_and(|name| counts.get(name) == Some(&1));
        equation.relation == Relation::Equal && gives_set && is_only
    }
}

fn name_in(side: &Expression) -> Option<&str> {
    match side {
        Expression::Atom(raw, _) => raw.local_name(),
        Expression::Call(_, argument) => name_in(argument),
        _ => None,
    }
}
