//! A derivation's lines with their names looked up.

use super::mapping;
use super::matching::{Mapping, best_matching};
use super::names::{Names, Remark};
use crate::language::{self, Role};
use crate::notation::{Assumed, Citation, Item, Label, Line, Lookalike, Mention, Raw, Step};
use hashbrown::HashSet;
use warrant_format::Datatypes;
use warrant_format::internal::certificate::{Hypothesis, Rule};
use warrant_format::internal::datatype::TermSet;
use warrant_format::internal::term::{Term, Triple};

/// How many cited triples are matched with the premise's blank nodes.
const MOST_CITED: usize = 64;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cited {
    Line(Label),
    Triple(Triple),
    Above,
}

#[derive(Clone)]
pub struct Written {
    /// What other lines cite it by. The triples of one line share it.
    pub label: Option<Label>,
    pub triple: Triple,
    pub rules: Vec<(String, Vec<Rule>)>,
    pub cited: Vec<Cited>,
    pub remarks: Vec<Remark>,
    /// Whether the line is surely a step, and its parts have no other reading.
    pub is_plain: bool,
    pub may_be_premise: bool,
    pub refers_back: bool,
}

pub enum Entry {
    Step(Written),
    /// The label of a line that could not be read.
    Unread(Option<Label>),
    Mapping(Term, Term),
    /// A term that some blank node of the goal stands for.
    Witness(Term),
    Clash(Vec<u32>),
    Cases(Vec<u32>),
    Case(Hypothesis),
    EndOfCases,
}

pub struct Resolved {
    /// Each entry with its line in the file.
    pub entries: Vec<(usize, Entry)>,
    /// Whether the lines have numbers of their own. If not, they are cited by position.
    pub is_numbered: bool,
    /// Whether a line gives a triple of the goal without any reason, as a heading or a conclusion does.
    pub states_goal: bool,
}

/// `earlier_tags` are labels such as `P1` that lines outside the answer have.
pub fn resolve(lines: &[Line], earlier_tags: &HashSet<Label>, names: &mut Names<'_>) -> Resolved {
    let relabelled = with_trailing_labels(lines);
    let lines = relabelled.as_deref().unwrap_or(lines);
    let steps = || lines.iter().filter_map(Line::step);
    let labels: HashSet<Label> = steps().filter_map(|step| step.label).collect();
    // Markdown numbers a list itself when every item is written `1.`.
    let is_numbered = labels.len() > 1 || steps().filter(|step| step.label.is_some()).count() == 1;
    let mut resolver = Resolver {
        names,
        labels: &labels | earlier_tags,
        count: 0,
        resolved: Resolved { entries: Vec::new(), is_numbered, states_goal: false },
    };
    let by_line: Vec<Vec<Written>> = lines.iter().map(|line| resolver.steps_of(line)).collect();
    let is_formal =
        |line: &Line| line.step().is_some_and(|step| !step.in_prose && (step.has_reason() || step.label.is_some()));
    let formal = lines.iter().zip(&by_line).filter(|(line, _)| is_formal(line));
    let is_grounded = |one: &&Written| !says_given(&one.rules) || resolver.names.problem.premise.contains(&one.triple);
    let stated: HashSet<Triple> =
        formal.flat_map(|(_, written)| written).filter(is_grounded).map(|written| written.triple).collect();
    let mut seen = HashSet::new();
    for (line, written) in lines.iter().zip(by_line) {
        match line.step() {
            Some(step) => resolver.add_step(line.number, step, written, &stated, &mut seen),
            None => resolver.add_other(line),
        }
    }
    identify_premise_nodes(&mut resolver.resolved.entries, resolver.names);
    resolver.resolved
}

/// The lines with their labels first, if no step has one there and each premise has one in its reason. A step's label
/// is then the first or the last in its reason, whichever no earlier step has.
fn with_trailing_labels(lines: &[Line]) -> Option<Vec<Line>> {
    let reasoned = || lines.iter().filter_map(Line::step).filter(|step| step.has_reason());
    let labels = |step: &Step| -> Vec<(usize, Label)> {
        let label = |(place, citation): (usize, &Citation)| {
            if let Citation::Line(label) = citation { Some((place, *label)) } else { None }
        };
        step.citations.iter().enumerate().filter_map(label).collect()
    };
    let starts_with_premise = reasoned().next().is_some_and(|first| !first.infers());
    if !starts_with_premise || reasoned().any(|step| step.label.is_some() || !step.infers() && labels(step).is_empty())
    {
        return None;
    }
    let (mut relabelled, mut seen) = (lines.to_vec(), HashSet::new());
    for line in &mut relabelled {
        if let Item::Step(step) = &mut line.item
            && let own = labels(step)
            && let Some(&(place, label)) =
                own.first().into_iter().chain(own.last()).find(|(_, label)| seen.insert(*label))
        {
            step.citations.remove(place);
            step.label = Some(label);
        }
    }
    Some(relabelled)
}

/// Whether the reason is a word such as "given", which people also say of what they have shown.
fn says_given(rules: &[(String, Vec<Rule>)]) -> bool {
    rules.iter().any(|(name, _)| language::is(name, Role::Given))
}

struct Resolver<'n, 'a> {
    names: &'n mut Names<'a>,
    labels: HashSet<Label>,
    count: u32,
    resolved: Resolved,
}

impl Resolver<'_, '_> {
    fn next_label(&mut self, written: Option<Label>) -> Option<Label> {
        self.count += 1;
        if self.resolved.is_numbered { written } else { Some(Label::Number(self.count)) }
    }

    fn steps_of(&mut self, line: &Line) -> Vec<Written> {
        let Some(step) = line.step() else { return Vec::new() };
        self.names.start_line();
        let cite = |citation: &Citation| match citation {
            Citation::Line(label) => Some(Cited::Line(*label)),
            Citation::Perhaps(label) => {
                (self.labels.contains(label) && step.label != Some(*label)).then_some(Cited::Line(*label))
            }
            Citation::Triple(triple) => Some(Cited::Triple(self.names.triple(triple))),
            Citation::Above => Some(Cited::Above),
        };
        let cited: Vec<Cited> = step.citations.iter().filter_map(cite).collect();
        let written = |triple| Written {
            label: None,
            triple: self.names.triple(triple),
            rules: step.rules.clone(),
            cited: cited.clone(),
            remarks: std::mem::take(&mut self.names.remarks),
            is_plain: step.is_plain,
            may_be_premise: step.may_be_premise,
            refers_back: step.refers_back,
        };
        step.triples.iter().map(written).collect()
    }

    /// Leaves out a line that only announces or repeats what a proper step says.
    fn add_step(
        &mut self,
        number: usize,
        step: &Step,
        mut written: Vec<Written>,
        stated: &HashSet<Triple>,
        seen: &mut HashSet<Triple>,
    ) {
        let is_bare = !step.has_reason() && written.iter().all(|one| one.cited.is_empty());
        let is_aside = step.label.is_none() && (is_bare || step.in_prose) || is_bare && step.in_prose;
        let is_premise = |one: &Written| self.names.problem.premise.contains(&one.triple);
        let announces_goal =
            is_aside && is_bare && written.iter().all(|one| is_goal(one.triple, self.names) && !is_premise(one));
        let is_retold = |one: &Written| seen.contains(&one.triple) || stated.contains(&one.triple);
        let is_first_or_numbered = self.resolved.is_numbered || seen.is_empty();
        self.resolved.states_goal |= announces_goal;
        if is_aside && written.iter().all(is_retold) || announces_goal && is_first_or_numbered {
            return;
        }
        let label = self.next_label(step.label);
        for mut one in written.drain(..) {
            // A line that says again what an earlier one has shown needs no reason of its own.
            one.refers_back |= (is_bare || says_given(&step.rules)) && seen.contains(&one.triple);
            one.is_plain &= step.label.is_some() || !is_bare && (!self.resolved.is_numbered || step.cites());
            seen.insert(one.triple);
            self.resolved.entries.push((number, Entry::Step(Written { label, ..one })));
        }
    }

    fn add_other(&mut self, line: &Line) {
        let entry = match &line.item {
            Item::Unreadable(Lookalike::Step(label)) => Entry::Unread(self.next_label(*label)),
            Item::Clash(cited) => Entry::Clash(cited.clone()),
            Item::Cases(cited) => Entry::Cases(cited.clone()),
            Item::Case(Assumed::Value(literal)) => Entry::Case(Hypothesis::Value(self.names.term(literal))),
            Item::Case(Assumed::Types(types)) => {
                let types: Vec<Term> = types.iter().map(|name| self.names.term(name)).collect();
                Entry::Case(Hypothesis::Types(Datatypes::of(&types)))
            }
            Item::EndOfCases => Entry::EndOfCases,
            _ => {
                for mention in mapping::stated(line, self.names.lexicon) {
                    let entry = match mention {
                        Mention::Mapping(node, term) => {
                            Entry::Mapping(goal_node(&node, self.names), self.names.term(&term))
                        }
                        Mention::Witness(term) => Entry::Witness(self.names.term(&term)),
                        _ => continue,
                    };
                    self.resolved.entries.push((line.number, entry));
                }
                return;
            }
        };
        self.resolved.entries.push((line.number, entry));
    }
}

/// Whether the triple is one of the goal's, whatever its blank nodes are called.
pub fn is_goal(triple: Triple, names: &Names<'_>) -> bool {
    let terms = &names.problem.terms;
    let alike = |a: Term, b: Term| a == b || terms.is_blank(a) && terms.is_blank(b);
    names.problem.goal_triples().iter().any(|goal| goal.iter().zip(triple).all(|(&a, b)| alike(a, b)))
}

/// On the left of a mapping, a label is the goal's even where the premise has it too.
pub fn goal_node(node: &Raw, names: &mut Names<'_>) -> Term {
    let own = if let Raw::Blank(label) = node { names.problem.terms.find_blank(&format!("g.{label}")) } else { None };
    own.unwrap_or_else(|| names.term(node))
}

/// Students label the premise's blank nodes as they like. The lines that quote the premise show which is which.
fn identify_premise_nodes(entries: &mut [(usize, Entry)], names: &mut Names<'_>) {
    let steps =
        || entries.iter().filter_map(|(_, entry)| if let Entry::Step(step) = entry { Some(step) } else { None });
    let quotes = |step: &&Written| match &step.rules[..] {
        [] => step.cited.is_empty(),
        rules => rules.iter().all(|(_, rules)| rules.contains(&Rule::Premise)),
    };
    let cited = steps().flat_map(|step| &step.cited).filter_map(|cited| match cited {
        Cited::Triple(triple) if steps().all(|step| step.triple != *triple) => Some(*triple),
        _ => None,
    });
    let quoted: Vec<Triple> = steps().filter(quotes).map(|step| step.triple).chain(cited.take(MOST_CITED)).collect();
    let mapping = premise_nodes(quoted, names);
    if mapping.is_empty() {
        return;
    }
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
            Entry::Mapping(_, term) | Entry::Witness(term) => rename(term),
            _ => {}
        }
    }
}

/// The node of the premise that each blank node stands for, if the triples quote the premise.
pub fn premise_nodes(mut quoted: Vec<Triple>, names: &Names<'_>) -> Mapping {
    let (terms, premise) = (&names.problem.terms, &names.problem.premise);
    quoted.retain(|triple| triple.iter().any(|&term| !terms.is_ground(term)));
    if quoted.is_empty() {
        return Mapping::new();
    }
    let matching = |is_free: &dyn Fn(Term) -> bool| {
        best_matching(terms, &quoted, premise, Mapping::new(), is_free, &|term| terms.is_blank(term))
    };
    let own = matching(&|node| !names.vocabulary.is_in_premise(node));
    // Their labels may also be the file's, for other nodes.
    let relabelled =
        own.matches.contains(&None).then(|| matching(&|_| true)).filter(|found| !found.matches.contains(&None));
    relabelled.unwrap_or(own).mapping
}
