//! The part of a large model that the goal touches. It is read straight off the tables, in a few passes.

use super::interpretation::{Extension, WrittenModel};
use crate::explain::Answer;
use crate::explain::wording::listed;
use hashbrown::HashMap;
use std::collections::BTreeMap;
use warrant_format::internal::certificate::{Element, Model, Pair, World};
use warrant_format::internal::term::{Term, Triple};
use warrant_format::internal::text::counted;
use warrant_format::internal::vocab::TYPE;

/// How many of the failing triples are looked at, and how many facts of each line are drawn.
const TRIPLES: usize = 2;
const DRAWN_FACTS: usize = 5;

/// How much of a model to write.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extent {
    Whole,
    /// All of a small model, and an excerpt of a large one.
    Brief,
}

/// The model of a premise of up to this many triples, such as an exercise, is always whole.
const EXERCISE_TRIPLES: usize = 50;

/// Beyond this many triples no model is written out to see whether it fits, as that costs more than finding it.
const TRIED_TRIPLES: usize = 1000;

/// The most characters on a line.
pub const WIDTH: usize = 400;

/// The whole model, if it is asked for or is small: an exercise's, or one that fits so many lines.
pub fn whole(answer: &Answer, model: &Model, extent: Extent, lines: impl Fn() -> usize) -> Option<WrittenModel> {
    let problem = &answer.data().problem;
    let triples = problem.premise.len().max(problem.goal_triples().len());
    if extent == Extent::Whole || triples <= EXERCISE_TRIPLES {
        return Some(WrittenModel::new(answer, model));
    }
    let written = (triples <= TRIED_TRIPLES).then(|| WrittenModel::new(answer, model))?;
    let text = written.lines();
    let fits = text.len() + written.notes.len() <= lines() && text.iter().all(|line| line.chars().count() <= WIDTH);
    fits.then_some(written)
}

pub struct Excerpt {
    /// Says what is left out.
    pub notice: String,
    pub lines: Vec<String>,
    /// Some of the facts on those lines, for a drawing.
    pub drawn: WrittenModel,
}

impl Excerpt {
    pub fn new(answer: &Answer, model: &Model) -> Self {
        let core = model.refutation.as_ref().map_or(&[][..], |refutation| &refutation.core);
        let mut builder = ExcerptBuilder::new(answer, model, core);
        core.iter().take(TRIPLES).for_each(|&triple| builder.triple(triple));
        let size = format!(
            "The model is large, with {} for {}",
            counted(model.world.size() as usize, "element"),
            counted(builder.elements.len(), "name")
        );
        let notice = match core.len() {
            0 => format!("{size}, and is left out; --whole-model shows it."),
            1..=TRIPLES => format!("{size}. This is only the part that the goal touches; --whole-model shows all."),
            count => format!(
                "{size}. This is only the part that {TRIPLES} of {count} triples touch; --whole-model shows all."
            ),
        };
        let mut drawn = builder.drawn;
        drawn.labels = vec![String::new(); builder.names.len()];
        let members = drawn.sets.iter().flat_map(|set| &set.members);
        for &element in members.chain(drawn.relations.iter().flat_map(|relation| relation.members.as_flattened())) {
            drawn.labels[element as usize] = label(answer, &builder.names, element);
        }
        Self { notice, lines: builder.lines, drawn }
    }
}

/// An element by its name, or by its number if it has none or several. A name of the goal stands for its element.
fn label(answer: &Answer, names: &[(Option<Term>, usize)], element: Element) -> String {
    match names[element as usize] {
        (Some(term), 1) => answer.namer().name(term),
        (Some(term), count) => format!("{} (and {})", answer.namer().name(term), counted(count - 1, "other name")),
        (None, 0) => format!("#{}", element + 1),
        (None, count) => format!("#{} ({count} names)", element + 1),
    }
}

struct ExcerptBuilder<'a> {
    answer: &'a Answer,
    world: &'a World,
    elements: HashMap<Term, Element>,
    /// For each element, the name to show and how many it has.
    names: Vec<(Option<Term>, usize)>,
    lines: Vec<String>,
    drawn: WrittenModel,
}

impl<'a> ExcerptBuilder<'a> {
    fn new(answer: &'a Answer, model: &'a Model, core: &[Triple]) -> Self {
        let named = match &model.world {
            World::Interpretation(tables) => &tables.names,
            World::Structure(structure) => &structure.individuals,
        };
        let mut names = vec![(None, 0); model.world.size() as usize];
        for &(term, element) in named.iter().chain(&model.assignment) {
            let (shown, count) = &mut names[element as usize];
            (*shown, *count) = ((*count == 0).then_some(term), *count + 1);
        }
        let elements: HashMap<Term, Element> = named.iter().copied().collect();
        let of_goal: BTreeMap<Element, Term> =
            core.as_flattened().iter().rev().filter_map(|term| Some((*elements.get(term)?, *term))).collect();
        of_goal.into_iter().for_each(|(element, term)| names[element as usize].0 = Some(term));
        Self { answer, world: &model.world, elements, names, lines: Vec::new(), drawn: WrittenModel::default() }
    }

    fn triple(&mut self, [s, p, o]: Triple) {
        let terms = &self.answer.data().problem.terms;
        match (p, self.world) {
            (TYPE, _) if terms.is_ground(o) => self.class(o),
            (_, World::Structure(structure)) if p.is_vocabulary() => {
                for term in [s, o] {
                    let is_class = structure.classes.iter().any(|class| class.0 == term);
                    if is_class { self.class(term) } else { self.property(term, None) }
                }
            }
            _ => self.property(p, Some(s).filter(|&s| terms.is_ground(s))),
        }
    }

    fn pairs(&self, property: Term) -> &'a [Pair] {
        let found = match self.world {
            World::Interpretation(tables) => {
                tables.extensions.iter().find(|(p, _)| Some(p) == self.elements.get(&property)).map(|found| &found.1)
            }
            World::Structure(structure) => {
                structure.properties.iter().find(|(p, _)| *p == property).map(|found| &found.1)
            }
        };
        found.map_or(&[], Vec::as_slice)
    }

    fn class(&mut self, class: Term) {
        let element = self.elements.get(&class);
        let mut members: Vec<Element> = match self.world {
            World::Interpretation(_) => {
                self.pairs(TYPE).iter().filter(|[_, o]| Some(o) == element).map(|&[s, _]| s).collect()
            }
            World::Structure(structure) => structure
                .classes
                .iter()
                .filter(|(c, _)| *c == class)
                .flat_map(|(_, members)| members)
                .copied()
                .collect(),
        };
        let name = self.answer.namer().name(class);
        let list = listed(members.iter().map(|&member| label(self.answer, &self.names, member)));
        self.lines.push(format!("The members of {name} are {{{list}}}"));
        members.truncate(DRAWN_FACTS);
        self.drawn.sets.push(Extension { head: name.clone(), name, members, is_built_in: false });
    }

    fn property(&mut self, property: Term, subject: Option<Term>) {
        let (namer, label) = (self.answer.namer(), |element: Element| label(self.answer, &self.names, element));
        let is_shown = |[s, _]: &Pair| subject.is_none_or(|subject| self.elements.get(&subject) == Some(s));
        let mut members: Vec<Pair> = self.pairs(property).iter().copied().filter(is_shown).collect();
        let property = namer.name(property);
        let line = match subject {
            Some(subject) => {
                let list = listed(members.iter().map(|&[_, o]| label(o)));
                format!("{property} pairs {} with {{{list}}}", namer.name(subject))
            }
            None => {
                let list = listed(members.iter().map(|&[s, o]| format!("({}, {})", label(s), label(o))));
                format!("The pairs of {property} are {{{list}}}")
            }
        };
        self.lines.push(line);
        members.truncate(DRAWN_FACTS);
        self.drawn.relations.push(Extension { head: property.clone(), name: property, members, is_built_in: false });
    }
}
