//! The value of one expression, given what the equations have defined so far.

use super::{Evaluated, Evaluator, Member, Set, Stop, Subject, Value, stop};
use crate::judge::Cause;
use crate::language::{self, Role};
use crate::notation::{Expression, Function, Operator, Raw};
use warrant_format::internal::RegimeProperties;
use warrant_format::internal::certificate::Element;
use warrant_format::internal::datatype::meaning;
use warrant_format::internal::term::{Term, TermKind};
use warrant_format::internal::text::shortened;

/// The most pairs that products may make.
const MOST_PAIRS: usize = 1 << 20;

impl Evaluator<'_, '_> {
    pub(super) fn value(&mut self, expression: &Expression) -> Evaluated<Value> {
        match expression {
            Expression::Atom(raw, model) => self.atom(raw, model.is_some()),
            Expression::Call(Function::Denotation | Function::Assignment, argument) => match &**argument {
                Expression::Atom(raw, _) => self.atom(raw, true),
                other => self.value(other),
            },
            Expression::Call(function, argument) => {
                let element = self.element(argument)?;
                let wanted = |member: &&Member| matches!(member, Member::Two(_)) == (*function == Function::Pairs);
                self.extensions
                    .get(&element)
                    .map(|(set, _)| Value::Set(set.iter().filter(wanted).copied().collect()))
                    .ok_or(Stop::Wait)
            }
            Expression::Pair(ends) => Ok(Value::Pair([self.element(&ends[0])?, self.element(&ends[1])?])),
            Expression::Set(items) => {
                let member = |item: &Expression| match item {
                    Expression::Pair(ends) => Ok(Member::Two([self.element(&ends[0])?, self.element(&ends[1])?])),
                    _ => self.element(item).map(Member::One),
                };
                items.iter().map(member).collect::<Evaluated<_>>().map(Value::Set)
            }
            Expression::Operations(first, others) => self.operations(first, others).map(Value::Set),
        }
    }

    /// An expression where an element must stand. A class or property name there means the resource, not its set.
    pub(super) fn element(&mut self, expression: &Expression) -> Evaluated<Element> {
        let name = match expression {
            Expression::Atom(raw, None)
                if self.by_label.contains_key(&label_of(raw)) || self.is_declaring && !raw.is_marked() =>
            {
                None
            }
            _ => self.subject(expression),
        };
        let separates_kinds = self.names.problem.semantics.separates_kinds();
        match (name, self.value(expression)) {
            (_, Ok(Value::Element(element))) => Ok(element),
            (Some(Subject::Name(term)), Ok(Value::Set(_))) if !separates_kinds => Ok(self.element_of(term)),
            (Some(name @ Subject::Name(term)), Err(Stop::Wait))
                if !separates_kinds && self.set_names.contains(&name) =>
            {
                Ok(self.element_of(term))
            }
            (_, Ok(_)) => stop(Cause::WrongKind, "an element is needed here, not a set or a pair".to_owned()),
            (_, Err(stop)) => Err(stop),
        }
    }

    fn atom(&mut self, raw: &Raw, is_interpreted: bool) -> Evaluated<Value> {
        let label = label_of(raw);
        if !is_interpreted {
            match self.by_label.get(&label).copied() {
                Some(element) => return Ok(Value::Element(element)),
                None if label == "undefined" => return Ok(Value::Undefined),
                None if self.is_word_for_empty(raw) => return Ok(Value::Set(Set::new())),
                None if !self.is_declaring
                    && let Some(element) = self.element_written_otherwise(raw) =>
                {
                    return Ok(Value::Element(element));
                }
                None => {}
            }
        }
        let is_word = matches!(raw, Raw::Bare(_) | Raw::Number(_)) && !is_interpreted;
        let subject = self.named(raw);
        self.names.remarks.clear();
        match (self.values.get(&subject), &subject) {
            (_, Subject::Name(_) | Subject::Other(_))
                if self.is_declaring && is_word && !self.is_defined_as_a_set(&subject) => {}
            _ if self.pending.get(&subject).is_some_and(|&count| count > 0)
                && !(self.is_declaring && subject > Subject::LiteralValues) =>
            {
                return Err(Stop::Wait);
            }
            (Some((value, _)), _) => return Ok(value.clone()),
            (None, Subject::Name(_) | Subject::Other(_)) => {}
            (None, _) => return stop(Cause::NotInterpreted, format!("{label} is used but never defined")),
        }
        let has_domain = self.values.contains_key(&Subject::Domain) && !self.is_declaring;
        // A bare number or truth value is a literal if the problem has it, or if a recognised datatype could.
        let semantics = self.names.problem.semantics;
        let is_value = |term: Term| {
            has_domain && meaning(&self.names.problem.terms, term, semantics).value().is_some() && semantics.has_rdf()
        };
        match subject {
            Subject::Name(term)
                if !self.is_declaring && (!is_word || self.names.vocabulary.is_in_claim(term) || is_value(term)) =>
            {
                Ok(Value::Element(self.element_of(term)))
            }
            _ => {
                let element = self.new_element(label.clone());
                // A stray element is known from here on, so that it is reported once.
                self.by_label.insert(label.clone(), element);
                if has_domain {
                    let mut fault = Cause::NotInDomain.fault(format!("{} is not in the domain", shortened(&label, 60)));
                    let is_prose = label.len() > 1 && language::is_word(&label);
                    fault.other_reading = is_prose.then_some("this word may be the start of a description");
                    return Err(Stop::Fault(fault));
                }
                // An element that is written like a name is what that name denotes, unless an equation says otherwise.
                if let Subject::Name(term) = subject
                    && self.names.vocabulary.is_in_claim(term)
                    && !matches!(raw, Raw::Number(_))
                {
                    self.self_named.entry(term).or_insert(element);
                }
                Ok(Value::Element(element))
            }
        }
    }

    /// In another language the word may be a name, as `tom` is.
    fn is_word_for_empty(&self, raw: &Raw) -> bool {
        let is_name = |word: &str| self.names.lexicon.is_like_name(&word.to_lowercase());
        !self.is_declaring && matches!(raw, Raw::Bare(word) if language::is(word, Role::Empty) && !is_name(word))
    }

    /// The element that a word stands for although the domain does not list it: a literal without its quotation marks.
    fn element_written_otherwise(&mut self, raw: &Raw) -> Option<Element> {
        let Raw::Bare(word) = raw else { return None };
        let literal = self.literal_spelt(word).filter(|_| !self.names.vocabulary.knows(word))?;
        Some(self.element_of(literal))
    }

    /// The literal of the premise whose text is the word, if spaces and capitals are ignored.
    fn literal_spelt(&self, word: &str) -> Option<Term> {
        let terms = &self.names.problem.terms;
        let is_spelt = |&term: &Term| matches!(terms.kind(term), TermKind::Literal(form, _) if form.len() < 100 && form.replace(' ', "").eq_ignore_ascii_case(word));
        let mut literals = self.names.vocabulary.in_premise.iter().copied().filter(is_spelt);
        literals.next().filter(|_| literals.next().is_none())
    }

    /// Lets an element such as `2kg` be what the literal `"2kg"` denotes, unless an equation says otherwise.
    pub fn name_literals(&mut self) {
        let is_word =
            |label: &String| label.len() > 1 && !label.starts_with('"') && label.contains(char::is_alphabetic);
        let words: Vec<(String, Element)> = self
            .by_label
            .iter()
            .filter(|(label, _)| is_word(label))
            .map(|(label, &element)| (label.clone(), element))
            .collect();
        let is_generated = |label: &str| label.strip_prefix('e').is_some_and(|number| number.parse::<u32>().is_ok());
        for (word, element) in words.into_iter().filter(|(word, _)| !is_generated(word)) {
            if let Some(literal) =
                self.literal_spelt(&word).filter(|&literal| !self.values.contains_key(&Subject::Name(literal)))
            {
                self.self_named.entry(literal).or_insert(element);
            }
        }
    }

    fn is_defined_as_a_set(&self, subject: &Subject) -> bool {
        matches!(self.values.get(subject), Some((Value::Set(_), _)))
    }

    /// The element that a name denotes, which is a new one if nothing says which.
    pub fn element_of(&mut self, term: Term) -> Element {
        match (self.values.get(&Subject::Name(term)), self.self_named.get(&term)) {
            (Some(&(Value::Element(element), _)), _) | (_, Some(&element)) => element,
            _ => {
                let element = self.new_element(self.names.spell(term));
                self.self_named.insert(term, element);
                element
            }
        }
    }

    fn new_element(&mut self, label: String) -> Element {
        self.labels.push(label);
        self.labels.len() as Element - 1
    }

    fn set(&mut self, expression: &Expression) -> Evaluated<Set> {
        match self.value(expression)? {
            Value::Set(set) => Ok(set),
            _ => stop(Cause::WrongKind, "a set is needed here, not an element".to_owned()),
        }
    }

    fn operations(&mut self, first: &Expression, others: &[(Operator, Expression)]) -> Evaluated<Set> {
        let mut operands = vec![(Operator::Union, self.set(first)?)];
        for (operator, expression) in others {
            let right = self.set(expression)?;
            self.pairs_made += right.len()
                * operands.last().filter(|_| *operator == Operator::Product).map_or(1, |(_, left)| left.len());
            if self.pairs_made > MOST_PAIRS {
                return stop(Cause::Unreadable, "these sets are too large to work out".to_owned());
            }
            match operands.last_mut().filter(|_| *operator == Operator::Product) {
                Some((_, left)) => *left = product(left, &right)?,
                None => operands.push((*operator, right)),
            }
        }
        Ok(operands.into_iter().fold(Set::new(), |mut result, (operator, operand)| {
            match operator {
                Operator::Intersection => result = &result & &operand,
                Operator::Difference => operand.iter().for_each(|member| _ = result.remove(member)),
                Operator::Union | Operator::Product => result.extend(operand),
            }
            result
        }))
    }
}

/// How an element is known, whether or not its index is lowered: `n_1` is `n1`.
pub(super) fn label_of(raw: &Raw) -> String {
    match raw {
        Raw::Bare(word) => word.replace('_', ""),
        other => other.to_string(),
    }
}

fn product(left: &Set, right: &Set) -> Evaluated<Set> {
    let pair = |members: (&Member, &Member)| match members {
        (&Member::One(x), &Member::One(y)) => Ok(Member::Two([x, y])),
        _ => stop(Cause::WrongKind, "a product needs two sets of elements".to_owned()),
    };
    left.iter().flat_map(|x| right.iter().map(move |y| (x, y))).map(pair).collect()
}
