//! Looks for text that could answer a question which has no block. "No answer" needs there to be none.

use super::clues::Evidence;
use super::outline::{Node, NodeKind};
use super::target::{lower_words, shape};
use super::{Block, Target};
use crate::exercise::{self, Lexicon};
use crate::language::Role;
use crate::notation::{Item, Line, Lookalike, Verdicts, defines_domain, plain_words};

pub struct LeadSearch<'a> {
    pub targets: &'a [Target<'a>],
    pub blocks: &'a [Block],
    pub nodes: &'a [Node],
    pub evidence: &'a [Option<Evidence>],
    pub lines: &'a [Line],
    pub lexicon: &'a Lexicon,
}

impl LeadSearch<'_> {
    /// The number of a line where the answer may stand.
    pub fn lead(&self, question: usize) -> Option<usize> {
        let target = &self.targets[question];
        let is_page_number = |block: &Block| {
            block.lines.len() == 1
                && self.nodes.iter().any(|node| node.line == block.lines.start && node.kind == NodeKind::LoneNumber)
        };
        let mut own =
            self.blocks.iter().filter(|block| block.question == question && !is_page_number(block)).peekable();
        if own.peek().is_some() {
            // A label with nothing under it may be a stray one, if another stands elsewhere.
            let is_bare = own.all(|block| block.lines.len() == 1);
            return is_bare.then(|| self.labelled_elsewhere(question)).flatten().map(|at| self.lines[at].number);
        }
        let position = self
            .outside_all_answers()
            .or_else(|| self.node_passed_over(question))
            .or_else(|| self.mention(target))
            .or_else(|| self.lines.iter().position(|line| matches!(line.item, Item::Unreadable(Lookalike::Anything))))
            .or_else(|| self.conclusion(target))
            .or_else(|| self.spare_interpretation(target).filter(|_| target.kind != exercise::QuestionKind::Derive))
            .or_else(|| self.blocks.iter().find_map(|block| self.second_answer(block)));
        position.map(|position| self.lines[position].number)
    }

    fn is_placed(&self, position: usize) -> bool {
        self.blocks.iter().any(|block| block.lines.contains(&position))
    }

    fn starts_block(&self, position: usize) -> bool {
        self.blocks.iter().any(|block| block.lines.start == position)
    }

    fn outside_all_answers(&self) -> Option<usize> {
        let may_answer = |line: &Line| {
            let names_something = plain_words(&line.text).any(|word| self.lexicon.is_own_name(word));
            let is_to_the_point = names_something || Verdicts::of(&line.clauses).stance().is_some();
            self.blocks.is_empty() || line.item.is_work() || is_to_the_point && line.heading.is_none()
        };
        (0..self.lines.len()).find(|&position| !self.is_placed(position) && may_answer(&self.lines[position]))
    }

    fn labelled_elsewhere(&self, question: usize) -> Option<usize> {
        let has_label =
            |evidence: &Option<Evidence>| evidence.as_ref().is_some_and(|found| found.clues[question].has_label());
        let mut others = self
            .nodes
            .iter()
            .zip(self.evidence)
            .filter(|(node, _)| node.kind == NodeKind::Label && !self.starts_block(node.line));
        others.find(|(_, evidence)| has_label(evidence)).map(|(node, _)| node.line)
    }

    /// A node with a clue for the question, or a later item of the list that the answers are in.
    fn node_passed_over(&self, question: usize) -> Option<usize> {
        let starts: Vec<&Node> = self.nodes.iter().filter(|node| self.starts_block(node.line)).collect();
        let is_listed = |node: &Node| {
            let line = &self.lines[node.line];
            let is_item = node.kind != NodeKind::Start && line.marker.is_some() && line.step().is_none();
            let follows = |start: &&Node| start.is_like(node) && start.line < node.line && start.number < node.number;
            is_item && self.is_placed(node.line) && starts.iter().any(follows)
        };
        let is_hinted = |evidence: &Option<Evidence>| evidence.as_ref().is_some_and(|found| found.hints_at(question));
        let mut others = self.nodes.iter().zip(self.evidence).filter(|(node, _)| !self.starts_block(node.line));
        others.find(|(node, evidence)| is_hinted(evidence) || is_listed(node)).map(|(node, _)| node.line)
    }

    /// A line under another heading that has all the names of the goal, and is not plainly a step or an equation.
    fn mention(&self, target: &Target<'_>) -> Option<usize> {
        let has_names = |line: &Line| {
            let words = lower_words(&line.text);
            !target.names.is_empty() && target.names.iter().all(|name| words.contains(name))
        };
        self.lines.iter().position(|line| {
            !(line.item.is_work() && line.is_plain()) && has_names(line)
                || target.is_asked_for_in(line) && target.kind == exercise::QuestionKind::NonModel
        })
    }

    /// The last step of another answer, if that states the goal.
    fn conclusion(&self, target: &Target<'_>) -> Option<usize> {
        let last_step = |block: &Block| block.lines.clone().rfind(|&position| self.lines[position].step().is_some());
        let states_goal = |&position: &usize| {
            let mut triples = self.lines[position].step().into_iter().flat_map(|step| &step.triples);
            triples.any(|triple| {
                target.goal.contains(&shape(triple)) || target.goal.len() == 1 && target.is_met_by(&shape(triple))
            })
        };
        self.blocks.iter().filter_map(last_step).find(states_goal)
    }

    /// An interpretation in an answer to a yes-or-no question. After a no it is that answer's, but is still a model.
    fn spare_interpretation(&self, target: &Target<'_>) -> Option<usize> {
        let is_spare = |block: &&Block| {
            let lines = &self.lines[block.lines.clone()];
            let asks_for_model = matches!(
                self.targets[block.question].kind,
                exercise::QuestionKind::Model | exercise::QuestionKind::NonModel
            );
            let domain = lines.iter().position(|line| line.equations().iter().any(defines_domain));
            let is_taken = |domain: usize| lines[..=domain].iter().any(|line| Verdicts::of(&line.clauses).says_no());
            !asks_for_model
                && domain.is_some_and(|domain| target.kind == exercise::QuestionKind::Model || !is_taken(domain))
        };
        self.blocks.iter().find(is_spare).map(|block| block.lines.start)
    }

    /// Where a second answer may start in a block, its label being missing or not understood.
    fn second_answer(&self, block: &Block) -> Option<usize> {
        let lines = &self.lines[block.lines.clone()];
        let opens_with_verdict =
            |line: &Line| line.clauses.first().is_some_and(|first| first.is_at(0, [Role::Yes, Role::No]));
        let opens_with_number = |line: &Line| {
            !line.item.is_work() && line.marker.is_none() && line.text.starts_with(|c: char| c.is_ascii_digit())
        };
        let after_work = lines.iter().rposition(|line| line.item.is_work()).map_or(&[][..], |last| &lines[last + 1..]);
        let has_more = block.doubt.is_some()
            || lines.iter().skip(1).any(opens_with_number)
            || lines.iter().filter(|line| opens_with_verdict(line)).count() > 1
            || lines.iter().flat_map(Line::equations).filter(|equation| defines_domain(equation)).count() > 1
            || after_work.iter().any(|line| Verdicts::of(&line.clauses).stance().is_some());
        has_more.then_some(block.lines.start)
    }
}
