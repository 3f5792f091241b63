//! Finds the earlier interpretation that an answer builds on. That takes an explicit reference.

use super::answer::{Answer, Passage};
use super::mapping::as_mapping;
use crate::exercise::QuestionKind;
use crate::language::Role;
use crate::notation::{Equation, Expression, Reference, Relation, defines_domain, given_names, path_of, references};

/// How many answers in a row may build on each other.
const LONGEST_CHAIN: usize = 64;

/// The answers that define an interpretation between them, each changing those before it.
pub struct Layers<'a> {
    /// The answer's own lines come last.
    pub passages: Vec<Passage<'a>>,
    /// The place of the first of them among the submission's passages.
    pub first: usize,
    /// Why the reference may mean another interpretation.
    pub doubt: Option<&'static str>,
    /// Whether the reference is only to "the model above", of which there are several.
    pub is_latest_of_several: bool,
}

impl<'a> Layers<'a> {
    pub fn of(answer: &Answer<'a>) -> Self {
        let mut layers =
            Self { passages: vec![answer.own], first: answer.earlier.len(), doubt: None, is_latest_of_several: false };
        let mut earlier = answer.earlier;
        while layers.passages.len() < LONGEST_CHAIN
            && let Some(index) = layers.referent(earlier)
        {
            layers.passages.insert(0, earlier[index]);
            (layers.first, earlier) = (index, &earlier[..index]);
        }
        layers
    }

    pub fn is_reuse(&self) -> bool {
        self.passages.len() > 1
    }

    /// Whether anything is defined, other than the mapping that ends a derivation.
    pub fn has_definitions(&self) -> bool {
        let has_steps = self.passages.last().is_some_and(|own| own.steps().next().is_some());
        let defines = |(_, equation): (usize, &Equation)| {
            equation.relation != Relation::Outside
                && !equation.in_prose
                && !(has_steps && as_mapping(&equation.sides).is_some())
        };
        self.passages.iter().any(|passage| passage.equations().any(defines))
    }

    /// The earlier answer that the first layer so far refers to.
    fn referent(&mut self, earlier: &[Passage<'a>]) -> Option<usize> {
        let own = self.passages[0];
        if earlier.is_empty() || own.steps().any(|step| step.infers()) && own.question.kind == QuestionKind::Derive {
            return None;
        }
        // An answer with a domain of its own builds on another only in a line that speaks of a change.
        let stands_alone = has_domain(own);
        let lines =
            own.speech().filter(|line| !stands_alone || line.has([Role::Except, Role::Change, Role::AnnouncesChange]));
        let mut found: Vec<Reference> = lines.flat_map(|line| references(&line.clauses)).collect();
        found.extend(superscripts(own).into_iter().map(Reference::Name).filter(|_| !stands_alone));
        if found.is_empty() {
            return None;
        }
        let models: Vec<usize> = (0..earlier.len()).filter(|&index| may_hold_model(earlier[index])).collect();
        let by_question = found.iter().find_map(|reference| match reference {
            Reference::Question(path) => models.iter().copied().rfind(|&index| is_numbered(earlier[index], path)),
            _ => None,
        });
        let mut by_name: Vec<usize> = Vec::new();
        let mut unknown_name = false;
        for name in found.iter().filter_map(|found| if let Reference::Name(name) = found { Some(name) } else { None }) {
            let bearers: Vec<usize> = models.iter().copied().filter(|&index| bears(earlier[index], name)).collect();
            // Of several that are all called I, a counter-model is one that was given as a model.
            let fitting =
                bearers.iter().copied().rfind(|&index| earlier[index].question.kind != QuestionKind::NonModel);
            self.is_latest_of_several |= bearers.len() > 1 && by_question.is_none();
            by_name.extend(fitting.or(bearers.last().copied()).filter(|index| !by_name.contains(index)));
            unknown_name |= bearers.is_empty() && name.len() > 1 && name.starts_with(['I', 'M']);
        }
        let defines_nothing = own.equations().next().is_none();
        if by_question.is_none() && (by_name.len() > 1 || unknown_name && defines_nothing && !by_name.is_empty()) {
            self.doubt = Some("the answer speaks of more than one interpretation");
        }
        by_question.or(by_name.first().copied()).or_else(|| {
            let fitting: Vec<usize> =
                models.into_iter().filter(|&index| earlier[index].question.kind != QuestionKind::NonModel).collect();
            self.is_latest_of_several |=
                fitting.iter().filter(|&&index| earlier[index].equations().next().is_some()).count() > 1;
            fitting
                .last()
                .copied()
                .filter(|_| found.contains(&Reference::Previous) && !(unknown_name && defines_nothing))
        })
    }
}

fn has_domain(passage: Passage<'_>) -> bool {
    passage.equations().any(|(_, equation)| defines_domain(equation))
}

/// Whether the answer defines an interpretation, or passes one on.
fn may_hold_model(passage: Passage<'_>) -> bool {
    let defines = |(_, equation): (usize, &Equation)| !equation.in_prose && as_mapping(&equation.sides).is_none();
    passage.equations().any(defines) || passage.speech().any(|line| !references(&line.clauses).is_empty())
}

/// Whether the numbers are the answer's, on the sheet or in the student's own numbering.
fn is_numbered(passage: Passage<'_>, path: &[u32]) -> bool {
    passage.own_path.ends_with(path) && path.len() + 1 >= passage.own_path.len()
        || path_of(&passage.question.label).is_some_and(|label| label.ends_with(path) && path.len() + 1 >= label.len())
            && passage.equations().next().is_some()
}

/// Whether the answer gives its interpretation that name. Mentioning an earlier one's does not.
fn bears(passage: Passage<'_>, name: &str) -> bool {
    let defines = passage.equations().any(|(_, equation)| equation.relation == Relation::Equal);
    let is_given = || {
        passage
            .lines
            .iter()
            .any(|line| !line.item.is_work() && given_names(&line.clauses).iter().any(|given| given == name))
    };
    let is_superscript = superscripts(passage).iter().any(|own| own == name);
    match has_domain(passage) {
        true => is_superscript || is_given() || name == "I" && superscripts(passage).is_empty(),
        false => defines && passage.question.kind != QuestionKind::Decide && is_superscript && is_given(),
    }
}

/// The names, such as `I1`, that the equations give their interpretation.
pub fn superscripts(passage: Passage<'_>) -> Vec<String> {
    let mut names: Vec<String> = Vec::new();
    for (_, equation) in passage.equations() {
        if let Expression::Atom(_, Some(name)) = &equation.sides[0]
            && !names.contains(name)
            && names.len() < 4
            && name.starts_with(|c: char| c.is_ascii_uppercase())
        {
            names.push(name.clone());
        }
    }
    names
}
