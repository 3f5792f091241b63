//! The clauses that the schema has given, and which of them a question needs.
//!
//! A clause lies dormant until something asks for what it concludes. Then it asks for its own premises in turn. That
//! is the backward half of the search.

use super::join::{Atom, Variables, variables_of};
use super::lists::{List, Place};
use super::rules::{OwlRow, variable_number};
use super::store::{ClauseId, FactId, TableId, Tier};
use hashbrown::{HashMap, HashSet};
use std::collections::VecDeque;
use std::sync::Arc;
use warrant_format::internal::term::{Term, Triple};

/// A rule with one match of its schema put in.
pub struct Clause {
    pub head: Triple,
    pub body: Vec<Atom>,
    /// The tier of what it concludes.
    pub tier: Tier,
    /// Whether it follows a transitive property only from where a walk starts. Its last atom says where that is.
    pub is_walk: bool,
    pub source: Source,
    /// The sets of variables after which a join needs only one match.
    pub enough: [Variables; 2],
}

/// What a proof needs to write a clause's step as an instance of its rule.
#[derive(Clone)]
pub struct Source {
    pub row: &'static OwlRow,
    pub conclusion: usize,
    pub schema: Vec<FactId>,
    /// For a rule about a cardinality, a literal of that value which was identical to the one in the schema.
    pub count: Option<Term>,
    pub list: ListUse,
}

#[derive(Clone)]
pub enum ListUse {
    None,
    Members(Arc<List>, Vec<Place>),
    /// The facts of one cell. A second atom, if there is one, stands for the rest of the list.
    Cell([FactId; 2]),
}

impl Clause {
    pub fn new(head: Triple, body: Vec<Atom>, tier: Tier, source: Source) -> Self {
        let all = body.iter().fold(0, |set, atom| set | variables_of(atom.pattern));
        let mut clause = Self { head, body, tier, is_walk: false, source, enough: [variables_of(head); 2] };
        // A term that is identical to one of some others need not be paired with each.
        if clause.equates() {
            clause.enough = [head[0], head[2]].map(|slot| all & !variables_of([slot; 3]));
        }
        clause
    }

    /// Whether it concludes that two of its variables, which play the same part, are identical.
    pub fn equates(&self) -> bool {
        self.source.row.conclusions[0][1] == warrant_format::internal::vocab::owl::SAME_AS
    }
}

/// What has been asked for, each with a predicate.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Need {
    /// Some facts, up to the tier.
    Some(Term, Tier),
    All(Term, Tier),
    /// The facts with this object, such as the members of a class.
    WithObject(Term, Term, Tier),
    /// The transitive closure from or to some terms.
    Walks(Term),
    Closure(Term),
}

/// A clause, and the position of the atom that a new fact may match.
pub type Trigger = (ClauseId, usize);

#[derive(Default)]
struct Triggers {
    by_end: [HashMap<Term, Vec<Trigger>>; 2],
    others: Vec<Trigger>,
}

#[derive(Default)]
pub struct Program {
    pub clauses: Vec<Clause>,
    known: HashSet<(Triple, Vec<Atom>, Tier)>,
    needed: HashSet<Need>,
    dormant: HashMap<Need, Vec<ClauseId>>,
    is_woken: Vec<bool>,
    /// The clauses that are needed, and have yet to meet the facts that were seen without them.
    pub woken: VecDeque<ClauseId>,
    /// By table.
    triggers: Vec<Triggers>,
}

impl Program {
    /// Adds the clause, unless it can give nothing new.
    pub fn add(&mut self, clause: Clause) {
        let is_idle = clause.body.iter().any(|atom| atom.pattern == clause.head);
        if is_idle || !self.known.insert((clause.head, clause.body.clone(), clause.tier)) {
            return;
        }
        let ([_, p, o], tier, id) = (clause.head, clause.tier, self.clauses.len() as ClauseId);
        let needs = match variable_number(o) {
            _ if clause.body.is_empty() => Vec::new(),
            _ if clause.is_walk => vec![Need::Walks(p)],
            _ if tier == Tier::Transitive => vec![Need::Closure(p)],
            Some(_) => vec![Need::Some(p, tier)],
            None => vec![Need::All(p, tier), Need::WithObject(p, o, tier)],
        };
        self.clauses.push(clause);
        self.is_woken.push(false);
        if needs.is_empty() || needs.iter().any(|need| self.needed.contains(need)) {
            return self.wake(id);
        }
        needs.into_iter().for_each(|need| self.dormant.entry(need).or_default().push(id));
    }

    /// Wakes the clauses that may give facts of this predicate and object up to this tier, apart from transitivity.
    pub fn need_facts(&mut self, predicate: Term, object: Option<Term>, reads: Tier) {
        for tier in [Tier::Basic, Tier::Implied].into_iter().filter(|&tier| tier <= reads) {
            self.need(Need::Some(predicate, tier));
            self.need(object.map_or(Need::All(predicate, tier), |object| Need::WithObject(predicate, object, tier)));
        }
    }

    pub fn need(&mut self, need: Need) {
        if self.needed.insert(need) {
            self.dormant.remove(&need).into_iter().flatten().for_each(|id| self.wake(id));
        }
    }

    pub fn is_needed(&self, need: Need) -> bool {
        self.needed.contains(&need)
    }

    fn wake(&mut self, id: ClauseId) {
        if !std::mem::replace(&mut self.is_woken[id as usize], true) {
            self.woken.push_back(id);
        }
    }

    /// From now on, each new fact that may match an atom of the clause sets it off.
    pub fn start(&mut self, id: ClauseId) {
        for (position, atom) in self.clauses[id as usize].body.iter().enumerate() {
            if self.triggers.len() <= atom.table as usize {
                self.triggers.resize_with(atom.table as usize + 1, Triggers::default);
            }
            let (triggers, [s, _, o]) = (&mut self.triggers[atom.table as usize], atom.pattern);
            let list = match [s, o].map(variable_number) {
                [None, _] => triggers.by_end[0].entry(s).or_default(),
                [_, None] => triggers.by_end[1].entry(o).or_default(),
                _ => &mut triggers.others,
            };
            list.push((id, position));
        }
    }

    #[inline]
    pub fn triggers(&self, table: TableId, [s, _, o]: Triple) -> impl Iterator<Item = Trigger> {
        self.triggers.get(table as usize).into_iter().flat_map(move |Triggers { by_end, others }| {
            let anchored = [by_end[0].get(&s), by_end[1].get(&o)].into_iter().flatten().flatten();
            others.iter().chain(anchored).copied()
        })
    }
}
