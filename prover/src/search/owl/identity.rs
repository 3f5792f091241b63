//! Which terms are `owl:sameAs` each other. Each class of them has one canonical term, in which the facts are written.

use super::store::{FactId, Store};
use hashbrown::HashMap;
use warrant_format::internal::term::Term;
use warrant_format::internal::vocab::owl::SAME_AS;

const NO_MENTION: u32 = u32::MAX;

/// A union-find. petgraph's has no say in which root survives, and here a name of the rules must.
#[derive(Default)]
pub struct Identity {
    /// By term number. A term beyond the end is a root.
    parents: Vec<Term>,
    sizes: HashMap<Term, u32>,
    /// The facts that joined two classes. They form a forest, in which a path shows why two terms are one.
    pub links: Vec<FactId>,
    /// A linked list of the mentions of each term. A fact has two mentions, of its subject and of its object.
    last_mention: Vec<u32>,
    earlier_mention: Vec<u32>,
}

impl Identity {
    #[inline]
    pub fn canonical(&self, mut term: Term) -> Term {
        while let Some(&parent) = self.parents.get(term.index()).filter(|&&parent| parent != term) {
            term = parent;
        }
        term
    }

    /// How many terms are in the class of this canonical one.
    pub fn size(&self, root: Term) -> u32 {
        self.sizes.get(&root).copied().unwrap_or(1)
    }

    /// Joins the classes of two different canonical terms. Returns the one that stays canonical, and then the other.
    pub fn join(&mut self, one: Term, other: Term, link: FactId) -> [Term; 2] {
        // The larger class stays, so that a fact is rewritten only a few times.
        let rank = |term: Term| (term == SAME_AS, term.is_constant(), self.size(term), std::cmp::Reverse(term));
        let [kept, lost] = if rank(one) > rank(other) { [one, other] } else { [other, one] };
        self.parents.extend((self.parents.len() as u32..=lost.0).map(Term));
        self.parents[lost.index()] = kept;
        self.sizes.insert(kept, self.size(kept) + self.size(lost));
        self.sizes.remove(&lost);
        self.links.push(link);
        [kept, lost]
    }

    /// The terms that are not canonical, in order.
    pub fn aliases(&self) -> impl Iterator<Item = Term> {
        (0..).map(Term).zip(&self.parents).filter(|(term, parent)| term != *parent).map(|(term, _)| term)
    }

    /// Frees what only a further merge would need.
    pub fn forget_mentions(&mut self) {
        (self.last_mention, self.earlier_mention) = Default::default();
    }

    /// The facts that have one of the terms in any place, in order.
    pub fn facts_with(&mut self, terms: &[Term], store: &Store) -> Vec<FactId> {
        for fact in (self.earlier_mention.len() / 2) as FactId..store.count() {
            let [s, _, o] = store.triple(fact);
            for term in [s, o] {
                if self.last_mention.len() <= term.index() {
                    self.last_mention.resize(term.index() + 1, NO_MENTION);
                }
                let mention = self.earlier_mention.len() as u32;
                self.earlier_mention.push(std::mem::replace(&mut self.last_mention[term.index()], mention));
            }
        }
        let mut facts = Vec::new();
        for &term in terms {
            let mut mention = self.last_mention.get(term.index()).copied().unwrap_or(NO_MENTION);
            while mention != NO_MENTION {
                facts.push(mention / 2);
                mention = self.earlier_mention[mention as usize];
            }
            facts.extend(store.facts_of(term));
        }
        facts.sort_unstable();
        facts.dedup();
        facts
    }
}
