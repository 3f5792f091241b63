//! Looks for text that could answer a question which has no block. "No answer" needs there to be none.

use super::clues::Evidence;
use super::outline::{Node, NodeKind};
use super::target::{lower_words, shape};
use super::{Block, Target};
use crate::exercise::{self, Lexicon};
use crate::notation::{Line, Verdicts, defines_domain, plain_words};

pub struct LeadSearch<'a> {
    pub targets: &'a [Target<'a>],
    pub blocks: &'a [Block],
    pub nodes: &'a [Node],
    pub evidence: &'a [Option<Evidence>],
    pub lines: &'a [Line],
    pub lexicon: &'a Lexicon,
}

fn verdicts(text: &str) -> Verdicts {
    let mut verdicts = Verdicts::default();
    verdicts.read(text, &|_| false);
    verdicts
}

impl LeadSearch<'_> {
    /// The number of a line where the answer may stand.
    pub fn lead(&self, question: usize) -> Option<usize> {
        let target = &self.targets[question];
        if self.blocks.iter().any(|block| block.question == question) {
            return None;
        }
        let position = self
            .outside_all_answers()
            .or_else(|| self.node_passed_over(question))
            .or_else(|| self.mention(target))
            .or_else(|| self.conclusion(target))
            .or_else(|| self.spare_interpretation().filter(|_| target.kind != exercise::QuestionKind::Derive))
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
            let is_to_the_point = names_something || verdicts(&line.text).stance().is_some();
            self.blocks.is_empty() || line.item.is_work() || is_to_the_point && line.heading.is_none()
        };
        (0..self.lines.len()).find(|&position| !self.is_placed(position) && may_answer(&self.lines[position]))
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

    /// Prose under another heading that has all the names of the goal.
    fn mention(&self, target: &Target<'_>) -> Option<usize> {
        let has_names = |line: &Line| {
            let words = lower_words(&line.text);
            !target.names.is_empty() && target.names.iter().all(|name| words.contains(name))
        };
        self.lines.iter().position(|line| {
            !line.item.is_work() && has_names(line)
                || target.is_asked_for_in(&line.text) && target.kind == exercise::QuestionKind::NonModel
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

    /// An interpretation in an answer to a yes-or-no question that does not say no.
    fn spare_interpretation(&self) -> Option<usize> {
        let is_spare = |block: &&Block| {
            let lines = &self.lines[block.lines.clone()];
            let asks_for_model = matches!(
                self.targets[block.question].kind,
                exercise::QuestionKind::Model | exercise::QuestionKind::NonModel
            );
            let domain = lines.iter().position(|line| line.equations().iter().any(defines_domain));
            !asks_for_model
                && domain.is_some_and(|domain| !lines[..=domain].iter().any(|line| verdicts(&line.text).says_no()))
        };
        self.blocks.iter().find(is_spare).map(|block| block.lines.start)
    }

    /// Where a second answer may start in a block, its label being missing or not understood.
    fn second_answer(&self, block: &Block) -> Option<usize> {
        let lines = &self.lines[block.lines.clone()];
        let opens_with_verdict = |line: &Line| verdicts(plain_words(&line.text).next().unwrap_or_default()).is_firm();
        let opens_with_number = |line: &Line| {
            !line.item.is_work() && line.marker.is_none() && line.text.starts_with(|c: char| c.is_ascii_digit())
        };
        let after_work = lines.iter().rposition(|line| line.item.is_work()).map_or(&[][..], |last| &lines[last + 1..]);
        let has_more = block.doubt.is_some()
            || lines.iter().skip(1).any(opens_with_number)
            || lines.iter().filter(|line| opens_with_verdict(line)).count() > 1
            || lines.iter().flat_map(Line::equations).filter(|equation| defines_domain(equation)).count() > 1
            || after_work.iter().any(|line| verdicts(&line.text).stance().is_some());
        has_more.then_some(block.lines.start)
    }
}
