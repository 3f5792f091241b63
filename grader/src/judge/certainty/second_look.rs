//! Looks at an answer again without its layout: do the triples that it mentions, in any order and role, hold a
//! derivation of the goal? This never gives marks, and only keeps them from being taken.

use crate::judge::answer::Answer;
use crate::judge::diagnosis::orders;
use crate::judge::goal::{self, Reach};
use crate::judge::matching::Mapping;
use crate::judge::resolve::premise_nodes;
use crate::notation::{Item, Mention, claims};
use warrant_checker::internal::{Citations, Derivation};
use warrant_format::internal::certificate::Rule;
use warrant_format::internal::term::Triple;

/// An answer with more triples than this is taken to hold a derivation, since trying them all would take too long.
const MOST_TRIPLES: usize = 40;

pub(super) fn holds_a_derivation(answer: &Answer<'_>) -> bool {
    let (mut names, mut open) = (answer.names(), Vec::<Triple>::new());
    for line in answer.own.lines.iter().filter(|line| !matches!(line.item, Item::Certificate)) {
        names.start_line();
        for mention in claims(&line.text, answer.lexicon).into_iter().flat_map(|claim| claim.mentions) {
            if let Mention::Triple(triple) | Mention::EndsOfChain(triple) = mention {
                open.extend(Some(names.triple(&triple)).filter(|triple| !open.contains(triple)));
            }
            if open.len() > MOST_TRIPLES {
                return true;
            }
        }
    }
    let nodes = premise_nodes(open.clone(), &names);
    open.iter_mut().flatten().for_each(|term| *term = nodes.get(term).copied().unwrap_or(*term));

    let (checker, mut known) = (Derivation::new(&names.problem), Vec::<Triple>::new());
    let rules: Vec<Rule> = Rule::ALL.iter().copied().filter(|&rule| answer.own.question.allows(rule)).collect();
    loop {
        let sources: Vec<usize> = (0..known.len()).collect();
        let choices = [0, 1, 2].map(|count| {
            orders(&sources, count)
                .iter()
                .map(|choice| choice.iter().map(|&at| known[at]).collect())
                .collect::<Vec<Vec<Triple>>>()
        });
        let follows = |triple: &mut Triple| {
            rules.iter().any(|&rule| match checker.citations(rule) {
                Some(Citations::Exactly(count)) => {
                    choices.get(count).into_iter().flatten().any(|from| checker.allows(*triple, rule, from))
                }
                _ => false,
            })
        };
        known.extend(open.extract_if(.., follows).collect::<Vec<_>>());
        if known.len() == sources.len() {
            return goal::search(&names.problem, &known, &Mapping::new(), &[]).0 != Reach::Short;
        }
    }
}
