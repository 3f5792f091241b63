//! Writes the steps behind facts.
//!
//! The store has canonical terms, and a reader expects the names of the files. So each fact has a *wording*, which its
//! rule gives from the wordings of its supports, and eq-rep is used only where two wordings must meet.

use super::Reasoner;
use super::clashes::{Conflict, RuleClash};
use super::instance::Instance;
use super::rules::{COUNT, VARIABLES, variable_number};
use super::store::{FactId, Reason};
use crate::search::clock::{Clock, Result, Unknown};
use crate::search::engine::Derivations;
use crate::search::index::{NumberMap, Rows, TermBits};
use hashbrown::HashMap;
use warrant_format::internal::certificate::Rule;
use warrant_format::internal::term::{Term, Triple};
use warrant_format::internal::vocab::TYPE;
use warrant_format::internal::vocab::owl::{DIFFERENT_FROM, SAME_AS};

/// A triple that a step needs, and where it comes from.
#[derive(Clone, Copy)]
enum Wanted {
    /// The fact, with terms replaced by identical ones.
    Fact(FactId, Triple),
    /// Two different terms of one class, or one term that is in this triple.
    Identity([Term; 2], Triple),
    /// dt-diff for these literals, with terms replaced by identical ones.
    Difference([Term; 2], Triple),
}

impl Wanted {
    fn triple(self) -> Triple {
        match self {
            Wanted::Fact(_, triple) | Wanted::Difference(_, triple) => triple,
            Wanted::Identity([x, y], _) => [x, SAME_AS, y],
        }
    }
}

/// What a fact is needed as. Its wording comes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Use {
    Wording,
    /// A link of the forest, with the predicate `owl:sameAs`.
    Link,
}

/// Where a term hangs in the forest of the facts that made terms identical.
#[derive(Clone, Copy, PartialEq)]
struct Branch {
    parent: Term,
    link: FactId,
    depth: u32,
}

/// What an explainer has worked out. It stays true when the reasoner derives more.
#[derive(Default)]
pub struct Recollection {
    wordings: NumberMap<Option<Triple>>,
    forest: NumberMap<Option<Branch>>,
}

pub struct Explainer<'r> {
    reasoner: &'r Reasoner,
    clock: &'r Clock,
    pub known: Recollection,
}

impl<'r> Explainer<'r> {
    pub fn new(reasoner: &'r Reasoner, clock: &'r Clock) -> Result<Self> {
        Self::recalling(reasoner, clock, None)
    }

    /// An explainer that goes on from what an earlier one of this reasoner knew.
    pub fn recalling(reasoner: &'r Reasoner, clock: &'r Clock, known: Option<Recollection>) -> Result<Self> {
        let is_first = known.is_none();
        let mut explainer = Self { reasoner, clock, known: known.unwrap_or_default() };
        if is_first {
            explainer.plant_forest()?;
        }
        Ok(explainer)
    }

    /// Derives the goal's triples, which must follow when the `solution` is put in for its blank nodes. Returns the
    /// derivations, and terms for those nodes that are identical to the solution's.
    pub fn goal(&mut self, goal: &[Triple], solution: &[(Term, Term)]) -> Result<(Derivations, Vec<(Term, Term)>)> {
        let (reasoner, values): (_, HashMap<Term, Term>) = (self.reasoner, solution.iter().copied().collect());
        let (mut worded, mut wanted) = (HashMap::new(), Vec::new());
        for &triple in goal {
            let canonical @ [s, _, o] =
                triple.map(|x| values.get(&x).copied().unwrap_or_else(|| reasoner.canonical(x)));
            let (fact, literals) = (reasoner.store.find(canonical), reasoner.value(s).zip(reasoner.value(o)));
            let wording = match (fact, literals) {
                (Some(fact), _) => self.wording(fact)?,
                (None, Some((one, other))) => [one, DIFFERENT_FROM, other],
                (None, None) => return Err(Unknown::Bug),
            };
            let mut instance = triple;
            for (term, word) in instance.iter_mut().zip(wording).filter(|(term, _)| values.contains_key(&**term)) {
                *term = *worded.entry(*term).or_insert(word);
            }
            wanted.push(match (fact, instance) {
                (Some(_), [x, SAME_AS, y]) if x != y && s == o => Wanted::Identity([x, y], instance),
                (Some(fact), _) => Wanted::Fact(fact, instance),
                (None, _) => Wanted::Difference([wording[0], wording[2]], instance),
            });
        }
        Ok((self.derive(&wanted)?, worded.into_iter().collect()))
    }

    /// The clash's rule and premises, and how those follow.
    pub fn clash(&mut self, RuleClash(conflict): &RuleClash) -> Result<(Rule, Vec<Triple>, Derivations)> {
        let (rule, wanted) = match *conflict {
            Conflict::Row(ref source, ref found) => {
                (source.row.rule, self.worded(&self.reasoner.row_instance(source, found)?)?.0)
            }
            Conflict::SelfDifferent(fact) => {
                let [x, _, y] = self.wording(fact)?;
                let difference = [x, DIFFERENT_FROM, y];
                (Rule::EqDiff1, vec![Wanted::Identity([x, y], difference), Wanted::Fact(fact, difference)])
            }
            Conflict::Values(fact, [x, y]) => {
                let difference = Wanted::Difference([x, y], [x, DIFFERENT_FROM, y]);
                (Rule::EqDiff1, vec![Wanted::Fact(fact, [x, SAME_AS, y]), difference])
            }
            Conflict::Outsider(fact, [literal, datatype]) => {
                (Rule::DtNotType, vec![Wanted::Fact(fact, [literal, TYPE, datatype])])
            }
        };
        Ok((rule, wanted.iter().map(|wanted| wanted.triple()).collect(), self.derive(&wanted)?))
    }

    /// Facts are written in the order in which they were found, each after all that it rests on. So no line can come
    /// to cite itself, although a line keeps its first derivation.
    fn derive(&mut self, roots: &[Wanted]) -> Result<Derivations> {
        let (mut open, mut steps, mut seen) = (roots.to_vec(), Vec::new(), <[NumberMap<bool>; 2]>::default());
        while let Some(wanted) = open.pop() {
            let is_new = |&(fact, used): &(FactId, Use)| !std::mem::replace(seen[used as usize].entry(fact), true);
            for source in self.sources(wanted)?.into_iter().filter(is_new) {
                let (premises, step) = match source {
                    (fact, Use::Wording) => {
                        let instance = self.reasoner.instance(fact)?;
                        let (premises, conclusion) = self.worded(&instance)?;
                        (premises, conclusion.map(|conclusion| (conclusion, instance.rule)))
                    }
                    // The link's predicate may be another name for owl:sameAs.
                    (link, Use::Link) => {
                        let [x, _, y] = self.wording(link)?;
                        (vec![Wanted::Fact(link, [x, SAME_AS, y])], None)
                    }
                };
                open.extend(&premises);
                steps.push((source, premises, step));
            }
        }
        steps.sort_unstable_by_key(|step| step.0);
        let mut out = Derivations::default();
        out.reserve(steps.len());
        for (_, premises, step) in steps {
            premises.iter().try_for_each(|&premise| self.supply(premise, &mut out))?;
            if let Some((conclusion, rule)) = step {
                out.add_step(conclusion, rule, &Vec::from_iter(premises.iter().map(|premise| premise.triple())));
            }
        }
        // An identity of one term rests on a triple, which may be a later root.
        let is_identity = |root: &&Wanted| matches!(root, Wanted::Identity(..));
        let in_order = roots.iter().filter(|root| !is_identity(root)).chain(roots.iter().filter(is_identity));
        in_order.into_iter().try_for_each(|&root| self.supply(root, &mut out))?;
        Ok(out)
    }

    /// The facts that give the triple.
    fn sources(&mut self, wanted: Wanted) -> Result<Vec<(FactId, Use)>> {
        let (mut facts, pairs) = match wanted {
            Wanted::Fact(fact, triple) => {
                (vec![(self.reasoner.origin(fact), Use::Wording)], zipped(self.wording(fact)?, triple))
            }
            Wanted::Identity(pair, _) => (Vec::new(), vec![pair]),
            Wanted::Difference([x, y], triple) => (Vec::new(), zipped([x, DIFFERENT_FROM, y], triple)),
        };
        for [from, to] in pairs {
            facts.extend(self.path(from, to)?.into_iter().map(|(link, _)| (link, Use::Link)));
        }
        Ok(facts)
    }

    /// Adds the steps from the wordings of those facts to the triple.
    fn supply(&mut self, wanted: Wanted, out: &mut Derivations) -> Result<()> {
        let mut triple = match wanted {
            _ if out.derives(wanted.triple()) => return Ok(()),
            Wanted::Fact(fact, _) => self.wording(fact)?,
            Wanted::Identity([x, y], holder) if x == y => {
                out.add_step([x, SAME_AS, x], Rule::EqRef, &[holder]);
                return Ok(());
            }
            Wanted::Identity([x, y], _) => return self.identify(x, y, out),
            Wanted::Difference([x, y], _) => {
                out.add_step([x, DIFFERENT_FROM, y], Rule::DtDiff, &[]);
                [x, DIFFERENT_FROM, y]
            }
        };
        for (place, rule) in [Rule::EqRepS, Rule::EqRepP, Rule::EqRepO].into_iter().enumerate() {
            let (before, from, to) = (triple, triple[place], wanted.triple()[place]);
            if from != to {
                self.identify(from, to, out)?;
                triple[place] = to;
                out.add_step(triple, rule, &[[from, SAME_AS, to], before]);
            }
        }
        Ok(())
    }

    /// Adds the steps to `from owl:sameAs to`.
    fn identify(&mut self, from: Term, to: Term, out: &mut Derivations) -> Result<()> {
        let mut reached = from;
        for (link, next) in if out.derives([from, SAME_AS, to]) { Vec::new() } else { self.path(from, to)? } {
            let [x, _, y] = self.wording(link)?;
            if x != reached {
                out.add_step([y, SAME_AS, x], Rule::EqSym, &[[x, SAME_AS, y]]);
            }
            if reached != from {
                out.add_step(
                    [from, SAME_AS, next],
                    Rule::EqTrans,
                    &[[from, SAME_AS, reached], [reached, SAME_AS, next]],
                );
            }
            reached = next;
        }
        Ok(())
    }

    /// The links from one term to an identical one, each with the term that it leads to.
    fn path(&self, mut from: Term, mut to: Term) -> Result<Vec<(FactId, Term)>> {
        let (mut up, mut down) = (Vec::new(), Vec::new());
        let depth = |term: Term| self.known.forest.get(term.0).map_or(0, |branch| branch.depth);
        while from != to {
            self.clock.tick(4)?;
            let climbs = depth(from) >= depth(to);
            let branch = self.known.forest.get(if climbs { from.0 } else { to.0 }).ok_or(Unknown::Bug)?;
            if climbs {
                from = branch.parent;
                up.push((branch.link, from));
            } else {
                down.push((branch.link, std::mem::replace(&mut to, branch.parent)));
            }
        }
        up.extend(down.into_iter().rev());
        Ok(up)
    }

    fn plant_forest(&mut self) -> Result<()> {
        let reasoner = self.reasoner;
        let links = &reasoner.identity.links;
        let ends: Vec<Triple> = links.iter().map(|&link| self.wording(link)).collect::<Result<_>>()?;
        // Each term has a row of its links, by their positions.
        let at_ends =
            ends.iter().zip(0..).flat_map(|(&[x, _, y], position)| [[x, Term(position)], [y, Term(position)]]);
        let links_at = Rows::new(at_ends.clone());
        let roots = TermBits::of(at_ends.map(|[term, _]| reasoner.canonical(term)));
        let mut open: Vec<(Term, Option<FactId>, u32)> = roots.iter().map(|root| (root, None, 0)).collect();
        while let Some((parent, way_up, depth)) = open.pop() {
            self.clock.tick(1)?;
            for position in links_at.get(parent).iter().map(|position| position.index()) {
                let (link, [x, _, y]) = (links[position], ends[position]);
                let child = if x == parent { y } else { x };
                if Some(link) != way_up {
                    *self.known.forest.entry(child.0) = Some(Branch { parent, link, depth: depth + 1 });
                    open.push((child, Some(link), depth + 1));
                }
            }
        }
        Ok(())
    }

    /// The triple that the fact's rule gives from the wordings of its supports.
    fn wording(&mut self, fact: FactId) -> Result<Triple> {
        let reasoner = self.reasoner;
        let fact = reasoner.origin(fact);
        if reasoner.identity.links.is_empty() || matches!(reasoner.store.reason(fact), Reason::Stated) {
            return Ok(reasoner.store.triple(fact));
        }
        // A proof can be far deeper than the stack.
        let mut open = vec![fact];
        while let Some(&next) = open.last() {
            if self.known.wordings.get(next).is_some() {
                open.pop();
                continue;
            }
            let instance = reasoner.instance(next)?;
            let supports = instance.supports.iter().map(|&support| reasoner.origin(support));
            let is_stated = |fact: FactId| matches!(reasoner.store.reason(fact), Reason::Stated);
            let waiting = open.len();
            open.extend(supports.filter(|&support| !is_stated(support) && self.known.wordings.get(support).is_none()));
            if open.len() == waiting {
                let conclusion = self.worded(&instance)?.1.ok_or(Unknown::Bug)?;
                *self.known.wordings.entry(next) = Some(conclusion);
            }
        }
        self.known.wordings.get(fact).ok_or(Unknown::Bug)
    }

    /// The instance's premises and conclusion, with each variable as the first premise that has it words it.
    fn worded(&mut self, instance: &Instance) -> Result<(Vec<Wanted>, Option<Triple>)> {
        self.clock.tick(4 * (1 + instance.premises.len()))?;
        // No rule has more variables of its own than premises.
        let mut terms: Vec<Option<Term>> = vec![None; VARIABLES + instance.premises.len()];
        for (pattern, &support) in instance.premises.iter().zip(&instance.supports) {
            for (&slot, term) in pattern.iter().zip(self.wording(support)?) {
                variable_number(slot).into_iter().for_each(|number| _ = terms[number].get_or_insert(term));
            }
        }
        if let (Some(count), Some(number)) = (instance.count, variable_number(COUNT)) {
            let counts = &self.reasoner.literals.cardinalities;
            let value = |term: Option<Term>| counts.iter().find(|entry| Some(entry.0) == term).map(|entry| entry.1);
            if value(terms[number]) != value(Some(count)) {
                terms[number] = Some(count);
            }
        }
        let apply = |pattern: Triple| pattern.map(|slot| variable_number(slot).and_then(|n| terms[n]).unwrap_or(slot));
        let triples: Vec<Triple> = instance.premises.iter().map(|&pattern| apply(pattern)).collect();
        let wanted = |(index, &triple @ [x, _, y]): (usize, &Triple)| match instance.supports.get(index) {
            Some(&fact) => Wanted::Fact(fact, triple),
            None => Wanted::Identity([x, y], triples.iter().copied().find(|cell| cell[2] == x).unwrap_or(triple)),
        };
        Ok((triples.iter().enumerate().map(wanted).collect(), instance.conclusion.map(apply)))
    }
}

fn zipped(from: Triple, to: Triple) -> Vec<[Term; 2]> {
    from.into_iter().zip(to).filter(|(from, to)| from != to).map(|(from, to)| [from, to]).collect()
}
