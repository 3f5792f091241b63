//! A derivation's lines with their names looked up.

use super::matching::best_matching;
use super::names::{Names, Remark};
use crate::notation::{Assumed, Citation, Expression, Item, Label, Line, Raw, RawTriple, Step};
use hashbrown::HashSet;
use warrant_format::Datatypes;
use warrant_format::certificate::{Hypothesis, Rule};
use warrant_format::term::{Term, Triple};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cited {
    Line(Label),
    Triple(Triple),
    Above,
}

pub struct Written {
    /// What other lines cite it by.
    pub label: Option<Label>,
    pub triple: Triple,
    pub rules: Vec<(String, Vec<Rule>)>,
    pub cited: Vec<Cited>,
    pub remarks: Vec<Remark>,
}

pub enum Entry {
    Step(Written),
    /// The label of a line that could not be read.
    Unread(Option<Label>),
    Mapping(Term, Term),
    Clash(Vec<u32>),
    Cases(Vec<u32>),
    Case(Hypothesis),
    EndOfCases,
}

/// The left and right side of `_:x ↦ term`.
pub fn as_mapping(sides: &[Expression]) -> Option<(&Raw, &Raw)> {
    match sides {
        [Expression::Atom(node @ Raw::Blank(_), None), Expression::Atom(term, None)] => Some((node, term)),
        [Expression::Call(_, argument), Expression::Atom(term, None)] => match &**argument {
            Expression::Atom(node @ Raw::Blank(_), None) => Some((node, term)),
            _ => None,
        },
        _ => None,
    }
}

/// Each entry with its line in the file.
pub fn resolve(lines: &[Line], names: &mut Names<'_>) -> Vec<(usize, Entry)> {
    let steps = || lines.iter().filter_map(|line| if let Item::Step(step) = &line.item { Some(step) } else { None });
    let labels: HashSet<Label> = steps().filter_map(|step| step.label).collect();
    // Markdown numbers a list itself when every item is written `1.`, as do HTML, Word and LaTeX.
    let is_numbered = labels.len() > 1 || steps().filter(|step| step.label.is_some()).count() == 1;
    let stated: HashSet<&RawTriple> = steps().filter(|step| !step.in_prose).map(|step| &step.triple).collect();
    let (mut entries, mut seen, mut count) = (Vec::new(), HashSet::new(), 0);
    let mut label_for = |written: Option<Label>| {
        count += 1;
        if is_numbered { written } else { Some(Label::Number(count)) }
    };
    for Line { number, item } in lines {
        let mut push = |entry: Entry| entries.push((*number, entry));
        match item {
            Item::Step(step) => {
                let written = written(step, &labels, names);
                let is_bare = step.label.is_none() && step.rules.is_empty();
                let is_retold = step.in_prose && step.label.is_none() && stated.contains(&step.triple);
                let states_goal = is_bare && (is_numbered || seen.is_empty()) && is_goal(written.triple, names);
                let repeats =
                    is_retold || seen.contains(&written.triple) && (is_bare || step.in_prose && step.label.is_none());
                if !repeats && (!states_goal || names.problem.premise.contains(&written.triple)) {
                    seen.insert(written.triple);
                    push(Entry::Step(Written { label: label_for(step.label), ..written }));
                }
            }
            Item::Equations(equations) => {
                for (node, term) in equations.iter().filter_map(|equation| as_mapping(&equation.sides)) {
                    push(Entry::Mapping(goal_node(node, names), names.term(term)));
                }
            }
            Item::Unreadable(label) => push(Entry::Unread(label_for(*label))),
            Item::Clash(cited) => push(Entry::Clash(cited.clone())),
            Item::Cases(cited) => push(Entry::Cases(cited.clone())),
            Item::Case(Assumed::Value(literal)) => push(Entry::Case(Hypothesis::Value(names.term(literal)))),
            Item::Case(Assumed::Types(types)) => {
                push(Entry::Case(Hypothesis::Types(Datatypes::of(
                    &types.iter().map(|name| names.term(name)).collect::<Vec<_>>(),
                ))));
            }
            Item::EndOfCases => push(Entry::EndOfCases),
            _ => {}
        }
    }
    identify_premise_nodes(&mut entries, names);
    entries
}

fn written(step: &Step, labels: &HashSet<Label>, names: &mut Names<'_>) -> Written {
    names.remarks.clear();
    let cited = |citation: &Citation| match citation {
        Citation::Line(label) => Some(Cited::Line(*label)),
        Citation::Perhaps(label) => {
            (labels.contains(label) && step.label != Some(*label)).then_some(Cited::Line(*label))
        }
        Citation::Triple(triple) => Some(Cited::Triple(names.triple(triple))),
        Citation::Above => Some(Cited::Above),
    };
    let (cited, triple) = (step.citations.iter().filter_map(cited).collect(), names.triple(&step.triple));
    Written { label: None, triple, rules: step.rules.clone(), cited, remarks: std::mem::take(&mut names.remarks) }
}

/// Whether the triple is one of the goal's, whatever its blank nodes are called.
fn is_goal(triple: Triple, names: &Names<'_>) -> bool {
    let terms = &names.problem.terms;
    let alike = |a: Term, b: Term| a == b || terms.is_blank(a) && terms.is_blank(b);
    names.problem.goal_triples().iter().any(|goal| goal.iter().zip(triple).all(|(&a, b)| alike(a, b)))
}

/// On the left of a mapping, a label is the goal's even where the premise has it too.
fn goal_node(node: &Raw, names: &mut Names<'_>) -> Term {
    let own = if let Raw::Blank(label) = node { names.problem.terms.find_blank(&format!("g.{label}")) } else { None };
    own.unwrap_or_else(|| names.term(node))
}

/// A student must invent labels for the premise's `[ ]` nodes. The lines that quote the premise show which is which.
fn identify_premise_nodes(entries: &mut [(usize, Entry)], names: &mut Names<'_>) {
    let (terms, vocabulary) = (&names.problem.terms, names.vocabulary);
    let is_own = |node: Term| terms.is_blank(node) && !vocabulary.is_in_premise(node);
    let quotes =
        |step: &Written| step.cited.is_empty() && step.rules.iter().all(|(_, rules)| rules.contains(&Rule::Premise));
    let steps = entries.iter().filter_map(|(_, entry)| if let Entry::Step(step) = entry { Some(step) } else { None });
    let quoted: Vec<Triple> = steps
        .filter(|step| quotes(step) && step.triple.iter().any(|&t| terms.contains(t, is_own)))
        .map(|step| step.triple)
        .collect();
    if quoted.is_empty() {
        return;
    }
    let mapping = best_matching(terms, &quoted, &names.problem.premise, Default::default(), &is_own).mapping;
    let mut rename = |term: &mut Term| {
        *term = names.problem.terms.instantiate(*term, &|node| mapping.get(&node).copied().unwrap_or(node))
    };
    for (_, entry) in entries {
        match entry {
            Entry::Step(step) => {
                let cited = step
                    .cited
                    .iter_mut()
                    .filter_map(|cited| if let Cited::Triple(triple) = cited { Some(triple) } else { None });
                cited.chain([&mut step.triple]).flatten().for_each(&mut rename);
            }
            Entry::Mapping(_, term) => rename(term),
            _ => {}
        }
    }
}
