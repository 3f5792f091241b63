//! All that the sentences of an answer assert, with its names looked up.

use crate::judge::answer::Passage;
use crate::judge::names::{Names, Remark};
use crate::judge::resolve::{goal_node, is_goal, premise_nodes};
use crate::language::Role;
use crate::notation::{
    Claim, Item, Label, Line, Lookalike, Mention, NEGATIVE, RawTriple, claims, defines_domain, labelled,
};
use hashbrown::HashMap;
use warrant_format::internal::ProblemData;
use warrant_format::internal::certificate::Rule;
use warrant_format::internal::term::{Term, Triple};

/// An answer that mentions more triples or rules than this is read only line by line.
const MOST_MENTIONS: usize = 200;

/// A place where a triple is mentioned.
#[derive(Clone)]
pub struct Site {
    pub triple: Triple,
    pub sentence: usize,
    /// How many triples are mentioned before it.
    order: usize,
    /// Whether it is meant but not written, so that it need not follow.
    pub is_implied: bool,
    pub is_goal: bool,
    pub remarks: Vec<Remark>,
}

pub struct NamedRule {
    pub name: String,
    pub rules: Vec<Rule>,
    pub sentence: usize,
    /// How many triples are mentioned before it.
    order: usize,
}

pub struct StatedMapping {
    pub node: Term,
    pub term: Term,
    pub sentence: usize,
}

#[derive(Default)]
pub struct ToldSentence {
    pub line: usize,
    /// For each label that it cites, the triples of that line.
    pub cited: Vec<Vec<Triple>>,
    pub quotes_premise: bool,
    pub refers_back: bool,
    /// Whether it speaks of the same rule, or of doing something again.
    pub repeats: bool,
}

#[derive(Default)]
pub struct Told {
    pub sentences: Vec<ToldSentence>,
    pub sites: Vec<Site>,
    pub rules: Vec<NamedRule>,
    pub mappings: Vec<StatedMapping>,
    /// Each with its line.
    pub witnesses: Vec<(usize, Term)>,
    /// The sites that each label stands for.
    labels: HashMap<Label, Vec<usize>>,
}

impl Told {
    /// `None` if something in the answer may be misread, or is no part of a derivation.
    pub fn of(passage: Passage<'_>, names: &mut Names<'_>) -> Option<Self> {
        let mut told = Self::default();
        for line in passage
            .lines
            .iter()
            .filter(|line| !matches!(line.item, Item::Restated | Item::TableHead | Item::Prefix(..)))
        {
            told.add_line(line, names)?;
        }
        told.imply_halfway_triples(&names.problem);
        let quoted: Vec<Triple> = told
            .sites
            .iter()
            .filter(|site| !site.is_goal && told.rules_in(site.sentence).next().is_none())
            .map(|site| site.triple)
            .collect();
        let nodes = premise_nodes(quoted, names);
        let rename = |term: Term| nodes.get(&term).copied().unwrap_or(term);
        told.sites.iter_mut().for_each(|site| site.triple = site.triple.map(rename));
        told.sentences
            .iter_mut()
            .flat_map(|sentence| &mut sentence.cited)
            .flatten()
            .for_each(|triple| *triple = triple.map(rename));
        told.mappings.iter_mut().for_each(|mapping| mapping.term = rename(mapping.term));
        Some(told)
    }

    fn add_line(&mut self, line: &Line, names: &mut Names<'_>) -> Option<()> {
        let (body, label) = labelled(line);
        let claims = claims(body, names.lexicon);
        let is_foreign_to_it = match &line.item {
            Item::Unreadable(Lookalike::Step(_)) => claims.is_empty(),
            Item::Equations(found) => found.iter().any(defines_domain),
            Item::Unreadable(Lookalike::Anything)
            | Item::Certificate
            | Item::Clash(_)
            | Item::Cases(_)
            | Item::Case(_) => true,
            _ => false,
        };
        names.start_line();
        let first = self.sites.len();
        for claim in claims {
            self.add_sentence(line.number, claim, names)?;
        }
        if let Some(label) = label.filter(|_| self.sites.len() > first) {
            self.labels.insert(label, (first..self.sites.len()).collect());
        }
        (!is_foreign_to_it).then_some(())
    }

    fn add_sentence(&mut self, line: usize, claim: Claim, names: &mut Names<'_>) -> Option<()> {
        let Claim { mentions, roles, quotes_premise, refers_back } = claim;
        let is_formal = mentions.iter().any(|mention| matches!(mention, Mention::Triple(_) | Mention::Rule(..)));
        // "It is not stated directly" only leads up to the derivation.
        let is_denied = roles.has(NEGATIVE.with(Role::Falsity));
        if is_formal && is_denied && !roles.has([Role::Qualifier, Role::Given]) {
            return None;
        }
        let asserts = !is_denied && !roles.has(Role::Supposition);
        let (sentence, mut cited, mut waiting_label) = (self.sentences.len(), Vec::new(), None);
        let has_rule = mentions.iter().any(|mention| matches!(mention, Mention::Rule(..)));
        for mention in mentions {
            let order = self.sites.len();
            match mention {
                Mention::Rule(name, rules) if !is_denied => self.rules.push(NamedRule { name, rules, sentence, order }),
                Mention::Mapping(node, term) if asserts => self.mappings.push(StatedMapping {
                    node: goal_node(&node, names),
                    term: names.term(&term),
                    sentence,
                }),
                Mention::Witness(term) if asserts => self.witnesses.push((line, names.term(&term))),
                _ if !asserts => {}
                Mention::Triple(triple) => {
                    self.labels.extend(waiting_label.take().map(|label| (label, vec![order])));
                    self.add_site(&triple, sentence, false, names);
                    // The goal may be announced before anything is shown.
                    let is_announced = |site: &mut Site| {
                        site.is_goal && order == 0 && !has_rule && !names.problem.premise.contains(&site.triple)
                    };
                    self.sites.pop_if(is_announced);
                }
                Mention::EndsOfChain(triple) => self.add_site(&triple, sentence, true, names),
                Mention::Beside { label, is_before: true } if !self.labels.contains_key(&label) => {
                    waiting_label = Some(label)
                }
                Mention::Beside { label, .. } if !self.labels.contains_key(&label) => {
                    self.labels.insert(label, Vec::from_iter(order.checked_sub(1)));
                }
                Mention::Beside { label, .. } | Mention::Cited(label) if is_formal => {
                    let sites = self.labels.get(&label)?.iter().filter_map(|&site| self.sites.get(site));
                    cited.push(sites.map(|site| site.triple).collect());
                }
                Mention::Surplus => return None,
                _ => {}
            }
            if self.sites.len().max(self.rules.len()).max(self.mappings.len()) > MOST_MENTIONS {
                return None;
            }
        }
        self.sentences.push(ToldSentence {
            line,
            cited,
            quotes_premise,
            refers_back,
            repeats: roles.has(Role::PointsBack),
        });
        Some(())
    }

    fn add_site(&mut self, triple: &RawTriple, sentence: usize, is_implied: bool, names: &mut Names<'_>) {
        names.remarks.clear();
        let (triple, order) = (names.triple(triple), self.sites.len());
        let (is_goal, remarks) = (is_goal(triple, names), std::mem::take(&mut names.remarks));
        self.sites.push(Site { triple, sentence, order, is_implied, is_goal, remarks });
    }

    /// "By se1 and se2" brings in two blank nodes at once, by way of a triple that has one.
    fn imply_halfway_triples(&mut self, problem: &ProblemData) {
        let halfway = |(place, site): (usize, &Site)| {
            let [subject, predicate, object] = site.triple;
            let names = self.rules_beside(site);
            let is_named = |rule: Rule| names.iter().any(|&name| self.rules[name].rules.contains(&rule));
            let has_two = problem.terms.is_blank(subject)
                && problem.terms.is_blank(object)
                && is_named(Rule::Se1)
                && is_named(Rule::Se2);
            let is_source =
                |other: &&Site| other.triple[1] == predicate && other.triple[0] != subject && other.triple[2] != object;
            let source = self.sites[..place].iter().rfind(is_source).filter(|_| has_two)?;
            Some(Site {
                triple: [subject, predicate, source.triple[2]],
                is_implied: true,
                is_goal: false,
                ..site.clone()
            })
        };
        let implied: Vec<Site> = self.sites.iter().enumerate().filter_map(halfway).collect();
        self.sites.extend(implied);
    }

    /// The goal's triples, as if the answer ended with them.
    pub fn implied_goal(&self, problem: &ProblemData) -> Vec<Site> {
        let site = |(&triple, last): (&Triple, &NamedRule)| Site {
            triple,
            sentence: last.sentence,
            order: last.order,
            is_implied: true,
            is_goal: true,
            remarks: Vec::new(),
        };
        problem.goal_triples().iter().zip(self.rules.last().into_iter().cycle()).map(site).collect()
    }

    pub fn rules_in(&self, sentence: usize) -> impl Iterator<Item = usize> + Clone {
        (0..self.rules.len()).filter(move |&name| self.rules[name].sentence == sentence)
    }

    /// The rule names that are nearest before and after the triple: in its own sentence, if that has any.
    pub fn rules_beside(&self, site: &Site) -> Vec<usize> {
        let mut names: Vec<usize> = self.rules_in(site.sentence).collect();
        if names.is_empty() && !self.sentences[site.sentence].quotes_premise {
            names.extend(0..self.rules.len());
        }
        let place = |name: &usize| (self.rules[*name].order, self.rules[*name].sentence);
        let (before, after): (Vec<usize>, Vec<usize>) = names.iter().partition(|name| place(name).0 <= site.order);
        let nearest = [before.iter().map(place).max(), after.iter().map(place).min()];
        names.retain(|name| nearest.contains(&Some(place(name))));
        names
    }

    /// The triples that a sentence quotes or cites.
    pub fn triples_near(&self, sentence: usize) -> Vec<Triple> {
        let quoted = self.sites.iter().filter(|site| site.sentence == sentence).map(|site| site.triple);
        quoted.chain(self.sentences[sentence].cited.iter().flatten().copied()).collect()
    }

    /// The triple with each blank node replaced by what it is said to stand for.
    pub fn mapped(&self, triple: Triple) -> Triple {
        triple
            .map(|term| self.mappings.iter().find(|mapping| mapping.node == term).map_or(term, |mapping| mapping.term))
    }

    /// Whether the rule is the one that brings in a blank node of the mapping, at the place where that node stands.
    pub fn allocates(&self, named: &NamedRule) -> bool {
        let is_beside = |mapping: &&StatedMapping| mapping.sentence == named.sentence;
        let has_own = self.mappings.iter().any(|mapping| is_beside(&mapping));
        let mut mappings = self.mappings.iter().filter(|mapping| !has_own || is_beside(mapping));
        mappings.any(|mapping| {
            let stands_at =
                |place: usize| self.sites.iter().any(|site| [mapping.node, mapping.term].contains(&site.triple[place]));
            named.rules.contains(&Rule::Se2) && stands_at(0) || named.rules.contains(&Rule::Se1) && stands_at(2)
        })
    }
}
