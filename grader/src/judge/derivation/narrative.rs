//! Reads a derivation that is told in sentences, bullets or a table's cell, where a step is not a line.
//!
//! The reading is all or nothing. Every triple that the answer asserts must be a premise, or follow from others that it
//! mentions by a rule that is named beside it. Every rule and every number beside a triple must fit. The steps that it
//! finds are then judged like any others.

use super::told::{Site, Told};
use crate::exercise::Question;
use crate::judge::diagnosis::orders;
use crate::judge::resolve::{Cited, Entry, Written};
use warrant_checker::internal::{Citations, Derivation};
use warrant_format::internal::ProblemData;
use warrant_format::internal::certificate::Rule;
use warrant_format::internal::term::Triple;

/// How many rule instances are tried for one answer.
const ATTEMPTS: usize = 100_000;

/// A step that the answer tells.
struct Found {
    site: Site,
    rule: Rule,
    from: Vec<Triple>,
    /// Which of the answer's rule names it uses.
    name: usize,
}

/// The steps of the answer in an order in which they follow, if it can be read whole as a derivation.
pub fn entries(told: &Told, question: &Question, problem: &ProblemData) -> Option<Vec<(usize, Entry)>> {
    let mut search = StepSearch {
        told,
        question,
        checker: Derivation::new(problem),
        known: Vec::new(),
        found: Vec::new(),
        attempts: 0,
    };
    let mut entries = Vec::new();
    for site in told.sites.iter().filter(|site| !site.is_implied) {
        let (is_premise, sentence) =
            (search.checker.allows(site.triple, Rule::Premise, &[]), &told.sentences[site.sentence]);
        let is_lemma = sentence.refers_back && told.rules_in(site.sentence).next().is_none();
        if (is_premise || is_lemma) && !search.known.contains(&site.triple) {
            search.known.push(site.triple);
            let written = Written { refers_back: !is_premise, ..written(site, "premise", Rule::Premise, &[]) };
            entries.push((sentence.line, Entry::Step(written)));
        }
    }
    while told.sites.iter().filter(|site| search.derive(site, &told.rules_beside(site))).count() > 0 {}
    // The goal may stand only in the heading. Its step then needs a rule name that no other step has used.
    for site in told.implied_goal(problem) {
        let unused: Vec<usize> =
            (0..told.rules.len()).filter(|&name| search.found.iter().all(|step| step.name != name)).collect();
        search.derive(&site, &unused[unused.len().saturating_sub(1)..]);
    }

    let is_given = told
        .sites
        .iter()
        .any(|site| told.sentences[site.sentence].quotes_premise && problem.goal_triples().contains(&site.triple));
    let shows_something =
        !search.found.is_empty() || !told.mappings.is_empty() || !told.witnesses.is_empty() || is_given;
    if !(shows_something && search.has_every_triple() && search.fits_every_rule() && search.fits_every_number()) {
        return None;
    }
    for Found { site, rule, from, name } in &search.found {
        entries.push((
            told.sentences[site.sentence].line,
            Entry::Step(written(site, &told.rules[*name].name, *rule, from)),
        ));
    }
    entries.extend(
        told.mappings
            .iter()
            .map(|mapping| (told.sentences[mapping.sentence].line, Entry::Mapping(mapping.node, mapping.term))),
    );
    entries.extend(told.witnesses.iter().map(|&(line, term)| (line, Entry::Witness(term))));
    Some(entries)
}

fn written(site: &Site, name: &str, rule: Rule, from: &[Triple]) -> Written {
    Written {
        label: None,
        triple: site.triple,
        rules: vec![(name.to_owned(), vec![rule])],
        cited: from.iter().copied().map(Cited::Triple).collect(),
        remarks: site.remarks.clone(),
        is_plain: false,
        may_be_premise: false,
        refers_back: false,
    }
}

struct StepSearch<'a> {
    told: &'a Told,
    question: &'a Question,
    checker: Derivation<'a>,
    known: Vec<Triple>,
    found: Vec<Found>,
    attempts: usize,
}

impl StepSearch<'_> {
    /// Whether the triple is new, and one of the named rules gives it.
    fn derive(&mut self, site: &Site, names: &[usize]) -> bool {
        if self.known.contains(&site.triple) || self.attempts > ATTEMPTS {
            return false;
        }
        // What the sentence itself quotes or cites comes first, and then what was said last.
        let mut sources: Vec<usize> = (0..self.known.len()).rev().collect();
        let near = self.told.triples_near(site.sentence);
        sources.sort_by_key(|&source| !near.contains(&self.known[source]));
        for &name in names {
            for &rule in self.told.rules[name].rules.iter().filter(|&&rule| self.question.allows(rule)) {
                let Some(Citations::Exactly(count)) = self.checker.citations(rule) else { continue };
                let choices = orders(&sources, count);
                self.attempts += choices.len();
                let mut choices =
                    choices.iter().map(|choice| choice.iter().map(|&source| self.known[source]).collect::<Vec<_>>());
                if let Some(from) = choices.find(|from| self.checker.allows(site.triple, rule, from))
                    && self.checker.step(site.triple, rule, &from).is_ok()
                {
                    self.known.push(site.triple);
                    self.found.push(Found { site: site.clone(), rule, from, name });
                    return true;
                }
            }
        }
        false
    }

    /// Whether each triple is known, itself or under the mapping that the answer gives.
    fn has_every_triple(&self) -> bool {
        let is_known = |triple: Triple| self.known.contains(&triple) || self.known.contains(&self.told.mapped(triple));
        self.told.sites.iter().all(|site| site.is_implied || is_known(site.triple))
    }

    fn fits_every_rule(&self) -> bool {
        self.told.rules.iter().enumerate().all(|(name, named)| {
            let users: Vec<&Found> = self.found.iter().filter(|step| step.name == name).collect();
            let is_own = |step: &&Found| step.site.sentence == named.sentence || step.site.is_implied;
            if !users.is_empty() {
                // A name that serves its own sentence serves the next only if that says so.
                let may_share = |step: &&Found| is_own(step) || self.told.sentences[step.site.sentence].repeats;
                return users.iter().all(may_share) || !users.iter().any(is_own);
            }
            // Otherwise it repeats or announces a rule, or goes with a mapping.
            let is_contradicted =
                self.told.sites.iter().filter(|site| site.sentence == named.sentence && !site.is_goal).any(|site| {
                    self.found.iter().any(|step| step.site.triple == site.triple && !named.rules.contains(&step.rule))
                });
            self.found.iter().any(|step| named.rules.contains(&step.rule)) && !is_contradicted
                || self.told.allocates(named)
        })
    }

    /// Whether the lines that a sentence cites are just those that its steps use, apart from what it quotes and the
    /// result of the step before.
    fn fits_every_number(&self) -> bool {
        self.told.sentences.iter().enumerate().filter(|(_, sentence)| !sentence.cited.is_empty()).all(
            |(index, sentence)| {
                let is_own = |(_, step): &(usize, &Found)| {
                    step.site.sentence == index || self.told.rules[step.name].sentence == index
                };
                let steps: Vec<(usize, &Found)> = self.found.iter().enumerate().filter(is_own).collect();
                let is_used = |triple: &Triple| {
                    steps.iter().any(|(_, step)| step.site.triple == *triple || step.from.contains(triple))
                };
                let near = self.told.triples_near(index);
                let is_covered = |&(place, step): &(usize, &Found)| {
                    let previous = place.checked_sub(1).map(|previous| self.found[previous].site.triple);
                    step.from.iter().all(|triple| near.contains(triple) || previous == Some(*triple))
                };
                steps.is_empty()
                    || sentence.cited.iter().all(|line| line.iter().any(is_used)) && steps.iter().all(is_covered)
            },
        )
    }
}
