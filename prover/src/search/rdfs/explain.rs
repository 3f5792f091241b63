//! Turns a yes from the engine into rule instances, by reading the walks backward.

use super::RdfsEngine;
use super::query::{Origin, Seed, node_class, signature_end, signature_property};
use super::walk::Start;
use crate::search::clock::{Result, Unknown};
use crate::search::engine::{Derivation, Derivations};
use crate::search::index::End;
use warrant_format::internal::certificate::Rule;
use warrant_format::internal::term::{Term, Triple};
use warrant_format::internal::vocab::*;

/// The most steps in one proof. A longer one would not fit in a certificate.
const STEP_LIMIT: usize = 8 << 20;

pub(super) struct Explainer<'e, 'a> {
    pub engine: &'e RdfsEngine<'a>,
    pub from: End,
    pub out: &'e mut Derivations,
}

impl Explainer<'_, '_> {
    fn is_known(&self, triple: Triple) -> bool {
        self.out.derives(triple) || self.engine.stated.contains(triple)
    }

    /// Records a step whose premises are known.
    fn conclude(&mut self, triple: Triple, rule: Rule, premises: &[Triple]) -> Result<()> {
        if !self.engine.stated.contains(triple) {
            self.out.add(triple, Derivation::new(rule, premises));
        }
        if self.out.line_count() > STEP_LIMIT { Err(Unknown::TooLarge) } else { self.engine.clock.tick(1) }
    }

    /// Explains the premises, and records the step. The rules bound the depth of this recursion.
    fn infer(&mut self, triple: Triple, rule: Rule, premises: &[Triple]) -> Result<()> {
        premises.iter().try_for_each(|&premise| self.explain(premise))?;
        self.conclude(triple, rule, premises)
    }

    pub fn explain(&mut self, triple @ [s, p, o]: Triple) -> Result<()> {
        if self.is_known(triple) {
            return Ok(());
        }
        let rules = self.engine.rules;
        match p {
            _ if !rules.infers(p) => {
                let q = self.engine.source_property(triple, self.from)?.ok_or(Unknown::Bug)?;
                self.chain([q, SUB_PROPERTY_OF, p], End::Object)?;
                self.infer(triple, Rule::Rdfs7, &[[q, SUB_PROPERTY_OF, p], [s, q, o]])
            }
            TYPE if rules.simplified && (o == CLASS || o == PROPERTY) => self.conclude(triple, Rule::Declaration, &[]),
            TYPE => self.typing(s, o),
            SUB_CLASS_OF | SUB_PROPERTY_OF if s == o && rules.simplified => {
                self.conclude(triple, Rule::Reflexivity, &[])
            }
            SUB_CLASS_OF | SUB_PROPERTY_OF if s == o => self.infer(
                triple,
                if p == SUB_CLASS_OF { Rule::Rdfs10 } else { Rule::Rdfs6 },
                &[[s, TYPE, node_class(p)]],
            ),
            SUB_CLASS_OF if o == RESOURCE && rules.has_rdfs() => self.infer(triple, Rule::Rdfs8, &[[s, TYPE, CLASS]]),
            SUB_CLASS_OF | SUB_PROPERTY_OF if self.engine.has_path(triple, self.from)? => self.chain(triple, self.from),
            SUB_CLASS_OF => self.infer(triple, Rule::Rdfs11, &[[s, p, RESOURCE], [RESOURCE, p, o]]),
            _ => self.widened_signature(triple),
        }
    }

    /// The terms that a walk passed on its way to `target`, from the nearest one whose `triple` is known or a seed.
    fn path(&self, start: Start, target: Term, triple: impl Fn(Term) -> Triple) -> Result<Vec<Term>> {
        let walk = self.engine.walk(start, Some(target))?;
        let (walk, mut path, mut term) = (walk.borrow(), vec![target], target);
        while !self.is_known(triple(term)) {
            let previous = walk.visit(term).ok_or(Unknown::Bug)?.previous;
            if previous == term {
                break;
            }
            path.push(previous);
            term = previous;
        }
        path.reverse();
        Ok(path)
    }

    /// A path of stated edges, with one edge to each use of transitivity.
    fn chain(&mut self, [s, p, o]: Triple, from: End) -> Result<()> {
        let [fixed, target] = from.pair(s, o);
        let link = |near: Term, far: Term| {
            let [s, o] = from.pair(near, far);
            [s, p, o]
        };
        let rule = if p == SUB_CLASS_OF { Rule::Rdfs11 } else { Rule::Rdfs5 };
        for pair in self.path(Start::Node(p, from, fixed), target, |term| link(fixed, term))?.windows(2) {
            let (so_far, edge) = (link(fixed, pair[0]), link(pair[0], pair[1]));
            self.conclude(
                link(fixed, pair[1]),
                rule,
                &if from == End::Subject { [so_far, edge] } else { [edge, so_far] },
            )?;
        }
        Ok(())
    }

    fn typing(&mut self, term: Term, class: Term) -> Result<()> {
        let typed = |class: Term| [term, TYPE, class];
        if self.from == End::Object {
            let seed = self.engine.best_seed_under(term, class)?.ok_or(Unknown::Bug)?;
            self.seed(term, seed)?;
            if seed.class != class {
                self.chain([seed.class, SUB_CLASS_OF, class], End::Object)?;
                self.conclude(typed(class), Rule::Rdfs9, &[[seed.class, SUB_CLASS_OF, class], typed(seed.class)])?;
            }
            return Ok(());
        }
        let path = self.path(Start::Types(term), class, typed)?;
        if !self.is_known(typed(path[0])) {
            let seeds = self.engine.seeds(term)?.into_iter().filter(|seed| seed.class == path[0]);
            self.seed(term, seeds.min_by_key(|seed| seed.cost).ok_or(Unknown::Bug)?)?;
        }
        self.out.reserve(2 * path.len());
        let step = |pair: &[Term]| {
            self.conclude(typed(pair[1]), Rule::Rdfs9, &[[pair[0], SUB_CLASS_OF, pair[1]], typed(pair[0])])
        };
        path.windows(2).try_for_each(step)
    }

    fn seed(&mut self, term: Term, seed: Seed) -> Result<()> {
        let (engine, triple) = (self.engine, [term, TYPE, seed.class]);
        let fact = |end: End, p: Term| {
            Some(end.pair(term, *engine.stated.of(p).one_row(end, term).first()?)).map(|[s, o]| [s, p, o])
        };
        match seed.origin {
            _ if self.is_known(triple) => Ok(()),
            Origin::Stated => Ok(()),
            Origin::Signature(end, p, owner) => {
                let stated @ [s, _, o] = fact(end, p).ok_or(Unknown::Bug)?;
                if owner != p {
                    self.chain([p, SUB_PROPERTY_OF, owner], End::Subject)?;
                    self.conclude([s, owner, o], Rule::Rdfs7, &[[p, SUB_PROPERTY_OF, owner], stated])?;
                }
                let rule = [Rule::Rdfs2, Rule::Rdfs3][end as usize];
                self.conclude(triple, rule, &[[owner, signature_property(end), seed.class], [s, owner, o]])
            }
            Origin::Predicate => {
                let ([s, o], rule) =
                    engine.stated.of(term).pairs().next().zip(engine.rules.predicates).ok_or(Unknown::Bug)?;
                self.conclude(triple, rule, &[[s, term, o]])
            }
            Origin::Resource => {
                let rules = engine.rules.resources.ok_or(Unknown::Bug)?;
                // The last predicate is the likeliest to be the user's, and so its fact to be a premise.
                let uses =
                    End::BOTH.into_iter().filter_map(|end| Some((*engine.predicates_at(end, term).last()?, end)));
                match uses.max_by_key(|&(p, _)| p).and_then(|(p, end)| Some((fact(end, p)?, end))) {
                    Some((stated, end)) => self.conclude(triple, rules[end as usize], &[stated]),
                    None => {
                        self.seed(term, Seed { class: PROPERTY, origin: Origin::Predicate, ..seed })?;
                        self.conclude(triple, rules[0], &[[term, TYPE, PROPERTY]])
                    }
                }
            }
        }
    }

    /// ext1 to ext4, or ext-resource.
    fn widened_signature(&mut self, triple @ [property, p, class]: Triple) -> Result<()> {
        let (end, has) = (signature_end(p), |class: Term| [property, p, class]);
        let [up_the_classes, down_the_properties] = [[Rule::Ext1, Rule::Ext3], [Rule::Ext2, Rule::Ext4]][end as usize];
        if !self.engine.reaches(Start::Signature(property, end), class)? {
            return match class {
                RESOURCE => self.infer(triple, Rule::ExtResource, &[[property, TYPE, PROPERTY]]),
                _ => self.infer(triple, up_the_classes, &[has(RESOURCE), [RESOURCE, SUB_CLASS_OF, class]]),
            };
        }
        let path = self.path(Start::Signature(property, end), class, has)?;
        if !self.is_known(has(path[0])) {
            let signatures = self.engine.signatures(property, end)?;
            let owner = signatures.iter().find(|signature| signature.class == path[0]).ok_or(Unknown::Bug)?.owner;
            self.chain([property, SUB_PROPERTY_OF, owner], End::Subject)?;
            self.conclude(
                has(path[0]),
                down_the_properties,
                &[[owner, p, path[0]], [property, SUB_PROPERTY_OF, owner]],
            )?;
        }
        let step = |pair: &[Term]| {
            self.conclude(has(pair[1]), up_the_classes, &[has(pair[0]), [pair[0], SUB_CLASS_OF, pair[1]]])
        };
        path.windows(2).try_for_each(step)
    }
}
