//! A proof or a model as boxes and arrows, for the page and for Graphviz.

use super::derivation::{Content, PrintedLine, step_count};
use super::interpretation::WrittenModel;
use super::rule_words::meaning;
use crate::explain::Answer;
use hashbrown::{HashMap, HashSet};
use petgraph::graph::{DiGraph, NodeIndex};
use std::collections::BTreeMap;
use warrant_format::internal::certificate::{Element, Ending, Proof, Rule};
use warrant_format::internal::term::{Term, Triple};

/// What a box stands for, which decides its colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Premise,
    Derived,
    Goal,
    Clash,
    /// Steps that are not drawn one by one.
    Folded,
    Element,
}

impl Role {
    pub fn name(self) -> &'static str {
        match self {
            Role::Premise => "premise",
            Role::Derived => "derived",
            Role::Goal => "goal",
            Role::Clash => "clash",
            Role::Folded => "folded",
            Role::Element => "element",
        }
    }
}

#[derive(Debug)]
pub struct Node {
    pub role: Role,
    pub title: String,
    pub caption: String,
    /// What is shown on hover or click.
    pub detail: String,
    /// For an element, the positions of the sets that it is in.
    pub sets: Vec<usize>,
}

impl Node {
    fn new(role: Role, title: String, caption: String, detail: String) -> Self {
        Self { role, title, caption, detail, sets: Vec::new() }
    }
}

#[derive(Default)]
pub struct Drawing {
    /// The boxes, and the arrows with their labels.
    pub graph: DiGraph<Node, String>,
    /// The names of the sets.
    pub sets: Vec<String>,
}

/// How many of an element's names its box shows.
const NAMES_SHOWN: usize = 3;

/// The goal's triples as each branch of the proof reaches them.
fn reached(answer: &Answer, proof: &Proof) -> HashSet<Triple> {
    let mut reached = HashSet::new();
    proof.visit(&mut |branch| {
        if let Ending::Mapping(mapping) = &branch.ending {
            let values: HashMap<Term, Term> = mapping.iter().copied().collect();
            let terms = &answer.data().problem.terms;
            let instance = |term: Term| terms.substitute(term, &|node| values.get(&node).copied()).unwrap_or(term);
            reached.extend(answer.data().problem.goal_triples().iter().map(|triple| triple.map(instance)));
        }
    });
    reached
}

impl Drawing {
    /// The proof, with arrows from each step to those that cite it. Beyond `most` steps, the earlier ones are folded.
    pub fn of_proof(answer: &Answer, proof: &Proof, lines: &[PrintedLine], most: usize) -> Self {
        let goal = reached(answer, proof);
        let folded = step_count(lines).saturating_sub(most) as u32;
        let mut graph = DiGraph::new();
        let fold = (folded > 0).then(|| {
            let detail = "These steps are not drawn one by one.".to_owned();
            graph.add_node(Node::new(Role::Folded, format!("steps 1 to {folded}"), "folded".to_owned(), detail))
        });
        let mut node_of_step: HashMap<u32, NodeIndex> = HashMap::new();
        let mut open_cases = Vec::new();
        for line in lines {
            open_cases.truncate(line.depth);
            let within = open_cases.last().map_or(String::new(), |case| format!(", if {case}"));
            let (node, cited) = match &line.content {
                Content::Step(number, step, triple) if *number > folded => {
                    let role = match step.rule {
                        _ if goal.contains(&step.triple) => Role::Goal,
                        Rule::Premise => Role::Premise,
                        _ => Role::Derived,
                    };
                    let caption = format!("{number} · {}{within}", step.rule);
                    let detail = format!("{number}. {triple}\n{}: {}", step.rule, meaning(step.rule));
                    let node = graph.add_node(Node::new(role, triple.clone(), caption, detail));
                    node_of_step.insert(*number, node);
                    (node, &step.from)
                }
                Content::Clash(cited, rule, why) if cited.iter().any(|&number| number > folded) => {
                    let caption = rule.map_or(format!("clash{within}"), |rule| format!("clash · {rule}"));
                    let clash = Node::new(Role::Clash, "contradiction".to_owned(), caption, why.clone());
                    (graph.add_node(clash), cited)
                }
                Content::Case(case) => {
                    open_cases.push(case);
                    continue;
                }
                _ => continue,
            };
            let mut sources: Vec<NodeIndex> =
                cited.iter().filter_map(|number| node_of_step.get(number).copied().or(fold)).collect();
            sources.dedup();
            for source in sources {
                graph.add_edge(source, node, String::new());
            }
        }
        Self { graph, sets: Vec::new() }
    }

    /// The first `most` elements that the written part of the model mentions, with their sets and pairs.
    pub fn of_model(written: &WrittenModel, most: usize) -> Self {
        let sets = written.sets.iter().filter(|set| !set.is_built_in);
        let relations = written.relations.iter().filter(|relation| !relation.is_built_in);
        let in_sets = sets.clone().flat_map(|set| &set.members);
        let in_relations = relations.clone().flat_map(|relation| relation.members.as_flattened());
        let named = written.domain.iter().filter(|(_, names)| !names.is_empty()).map(|(element, _)| element);
        let names: HashMap<Element, &[String]> =
            written.domain.iter().map(|(element, names)| (*element, names.as_slice())).collect();

        let mut drawing = Self::default();
        let mut node_of: HashMap<Element, NodeIndex> = HashMap::new();
        for &element in in_sets.chain(in_relations).chain(named) {
            if node_of.len() < most && !node_of.contains_key(&element) {
                let node = element_node(written.label(element), names.get(&element).copied().unwrap_or_default());
                node_of.insert(element, drawing.graph.add_node(node));
            }
        }
        for set in sets {
            for &node in set.members.iter().filter_map(|member| node_of.get(member)) {
                drawing.graph[node].sets.push(drawing.sets.len());
            }
            drawing.sets.push(set.name.clone());
        }
        let mut labels: BTreeMap<(NodeIndex, NodeIndex), Vec<&str>> = BTreeMap::new();
        for relation in relations {
            for ends in relation.members.iter().filter_map(|[x, y]| Some((*node_of.get(x)?, *node_of.get(y)?))) {
                labels.entry(ends).or_default().push(&relation.name);
            }
        }
        for ((from, to), names) in labels {
            drawing.graph.add_edge(from, to, names.join(", "));
        }
        drawing
    }

    /// Adds the elements that have no name and are in no set or pair, until there are `most` boxes.
    pub fn add_lone_elements(&mut self, written: &WrittenModel, most: usize) {
        for (element, names) in &written.domain {
            let label = written.label(*element);
            if self.graph.node_count() < most && self.graph.node_weights().all(|node| node.title != label) {
                self.graph.add_node(element_node(label, names));
            }
        }
    }
}

fn element_node(label: &str, names: &[String]) -> Node {
    let mut caption = names[..names.len().min(NAMES_SHOWN)].join(", ");
    if names.len() > NAMES_SHOWN {
        caption += &format!(" and {} more", names.len() - NAMES_SHOWN);
    }
    let detail = if names.is_empty() { label.to_owned() } else { format!("{label} is denoted by {caption}") };
    Node::new(Role::Element, label.to_owned(), caption, detail)
}
