//! The triples for which theorem PR1 of OWL 2 Profiles gives no assurance that the rules find all that OWL does.
//!
//! A name needs no declaration: its kind is read off its uses. A property without axioms counts as an annotation.

use super::expressions::*;
use crate::explain::cautions::owl_name;
use crate::search::owl::ANNOTATION_PROPERTIES;
use hashbrown::{HashMap, HashSet};
use warrant_format::internal::ProblemData;
use warrant_format::internal::term::{Term, Triple};
use warrant_format::internal::vocab::owl::*;
use warrant_format::internal::vocab::{
    self, DATATYPE, DOMAIN, FIRST, NIL, RANGE, REST, SUB_CLASS_OF, SUB_PROPERTY_OF, TYPE,
};

/// The names of OWL that only declare or annotate, and are in no rule.
const INERT: &str = "Ontology OntologyProperty NamedIndividual Restriction NegativePropertyAssertion Axiom Annotation \
    DeprecatedClass DeprecatedProperty imports versionIRI annotatedSource annotatedProperty annotatedTarget";

/// The classes of RDF that say nothing which an assertion about individuals could depend on.
const INERT_CLASSES: [Term; 7] =
    [vocab::RESOURCE, vocab::LIST, vocab::STATEMENT, vocab::ALT, vocab::BAG, vocab::SEQ, vocab::CONTAINER];

pub type Doubt = (Triple, Excess);

/// What the triples of a predicate are.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Constructor,
    Axiom,
    Assertion,
}

pub struct Profile<'p> {
    problem: &'p ProblemData,
    expressions: Expressions<'p>,
    /// The triples of the premise that lie outside, each once.
    pub doubts: Vec<Doubt>,
}

impl<'p> Profile<'p> {
    pub fn of(problem: &'p ProblemData) -> Self {
        let mut roles: HashMap<Term, Role> = HashMap::new();
        let (mut constructors, mut axioms) = (Vec::new(), Vec::new());
        for &triple @ [_, p, o] in problem.premise.iter() {
            match *roles.entry(p).or_insert_with(|| role(problem, p)) {
                Role::Constructor => constructors.push(triple),
                Role::Axiom if p != TYPE || is_special_class(problem, o) => axioms.push(triple),
                Role::Axiom | Role::Assertion => {}
            }
        }
        let expressions = Expressions::new(problem, constructors.iter().copied());
        let mut profile = Self { problem, expressions, doubts: Vec::new() };
        axioms.iter().chain(ANNOTATION_PROPERTIES).for_each(|&axiom| profile.declare(axiom));
        let in_axioms = profile.judge_axioms(&axioms, &constructors);
        profile.judge_assertions(&roles);
        for (triple, individual) in in_axioms {
            profile.note(triple, profile.individual(individual));
        }
        profile.judge_kinds();
        let mut seen = HashSet::new();
        profile.doubts.retain(|doubt| seen.insert(doubt.0));
        profile
    }

    fn note(&mut self, triple: Triple, fit: Fit) {
        self.doubts.extend(fit.err().map(|excess| (triple, excess)));
    }

    fn kinds(&self, term: Term) -> Kinds {
        self.expressions.kinds[term.index()]
    }

    fn declare(&mut self, [s, p, o]: Triple) {
        self.expressions.kinds[s.index()] |= match o {
            _ if p != TYPE => 0,
            CLASS | vocab::CLASS if self.problem.terms.is_iri(s) => AS_CLASS,
            DATATYPE => AS_DATATYPE,
            ANNOTATION_PROPERTY => AS_ANNOTATION,
            OBJECT_PROPERTY => AS_PROPERTY | TO_OBJECTS,
            DATATYPE_PROPERTY => AS_PROPERTY | TO_DATA,
            _ => 0,
        };
    }

    /// Returns the individuals that each axiom names.
    fn judge_axioms(&mut self, axioms: &[Triple], constructors: &[Triple]) -> Vec<(Triple, Term)> {
        let typings = axioms.iter().filter(|axiom| axiom[1] == TYPE);
        let typings: HashSet<[Term; 2]> = typings.map(|&[s, _, o]| [s, o]).collect();
        // A constructor on a name makes the name equivalent to the expression.
        let defines = |&&[s, p, _]: &&Triple| match p {
            FIRST | REST => s == NIL,
            _ => self.problem.terms.is_iri(s) && p != ON_PROPERTY && p != ON_CLASS,
        };
        let (definitions, mut individuals) = (Vec::from_iter(constructors.iter().filter(defines)), Vec::new());
        for &triple in axioms.iter().chain(definitions) {
            let fit = self.axiom(triple, &typings);
            self.note(triple, fit);
            individuals.extend(self.expressions.individuals.drain(..).map(|individual| (triple, individual)));
        }
        individuals
    }

    fn axiom(&mut self, [s, p, o]: Triple, typings: &HashSet<[Term; 2]>) -> Fit {
        let (e, is_a) = (&mut self.expressions, |class: Term| typings.contains(&[s, class]));
        let both_sides = |e: &mut Expressions<'_>, x: Term| e.class(x, Side::Sub).and(e.class(x, Side::Super));
        match p {
            TYPE => self.typing(s, o),
            SUB_CLASS_OF if s == THING && o == THING => Ok(()),
            SUB_CLASS_OF => e.class(s, Side::Sub).and(e.class(o, Side::Super)),
            EQUIVALENT_CLASS => both_sides(e, s).and(both_sides(e, o)),
            DISJOINT_WITH => e.class(s, Side::Sub).and(e.class(o, Side::Sub)),
            SUB_PROPERTY_OF if owl_name(&self.problem.terms, o).is_some_and(|name| name.starts_with("top")) => Ok(()),
            SUB_PROPERTY_OF | EQUIVALENT_PROPERTY | PROPERTY_DISJOINT_WITH => e.property(s, 0).and(e.property(o, 0)),
            INVERSE_OF => e.property(s, TO_OBJECTS).and(e.property(o, TO_OBJECTS)),
            DOMAIN => e.property(s, 0).and(e.class(o, Side::Super)),
            RANGE => e.values(s, o, Side::Super),
            PROPERTY_CHAIN_AXIOM => [s].into_iter().chain(e.members(o)?).try_for_each(|x| e.property(x, TO_OBJECTS)),
            HAS_KEY => e.class(s, Side::Sub).and(e.members(o)?.into_iter().try_for_each(|x| e.property(x, 0))),
            MEMBERS if is_a(ALL_DISJOINT_CLASSES) => e.members(o)?.into_iter().try_for_each(|x| e.class(x, Side::Sub)),
            MEMBERS if is_a(ALL_DISJOINT_PROPERTIES) => e.members(o)?.into_iter().try_for_each(|x| e.property(x, 0)),
            MEMBERS | DISTINCT_MEMBERS if is_a(ALL_DIFFERENT) => e.members(o).map(|all| e.individuals.extend(all)),
            MEMBERS | DISTINCT_MEMBERS | FIRST | REST => Err(Excess::Malformed),
            ASSERTION_PROPERTY => e.property(o, 0),
            TARGET_VALUE => e.literal(o),
            SAME_AS | DIFFERENT_FROM if self.problem.terms.is_literal(o) => Err(Excess::Malformed),
            SAME_AS | DIFFERENT_FROM | SOURCE_INDIVIDUAL | TARGET_INDIVIDUAL => {
                e.individuals.extend([s, o]);
                Ok(())
            }
            _ if is_constructor(self.problem, p) => {
                both_sides(e, s).and(e.definition(s, Side::Sub)).and(e.definition(s, Side::Super))
            }
            _ => Err(Excess::Anywhere(p)),
        }
    }

    fn typing(&mut self, s: Term, class: Term) -> Fit {
        let e = &mut self.expressions;
        match class {
            FUNCTIONAL_PROPERTY => e.property(s, 0),
            INVERSE_FUNCTIONAL_PROPERTY | IRREFLEXIVE_PROPERTY | TRANSITIVE_PROPERTY => e.property(s, TO_OBJECTS),
            SYMMETRIC_PROPERTY | ASYMMETRIC_PROPERTY => e.property(s, TO_OBJECTS),
            CLASS | vocab::CLASS | vocab::PROPERTY | DATATYPE | THING => Ok(()),
            ANNOTATION_PROPERTY | OBJECT_PROPERTY | DATATYPE_PROPERTY => Ok(()),
            ALL_DIFFERENT | ALL_DISJOINT_CLASSES | ALL_DISJOINT_PROPERTIES => Ok(()),
            _ if INERT_CLASSES.contains(&class) || is_inert(self.problem, class) => Ok(()),
            _ if class != NOTHING && owl_name(&self.problem.terms, class).is_some() => Err(Excess::Anywhere(class)),
            _ => {
                e.individuals.push(s);
                e.class(class, Side::Super)
            }
        }
    }

    fn judge_assertions(&mut self, roles: &HashMap<Term, Role>) {
        let problem = self.problem;
        let is_assertion = |&&[_, p, o]: &&Triple| {
            if p == TYPE { !is_special_class(problem, o) } else { roles[&p] == Role::Assertion }
        };
        let assertions = || problem.premise.iter().filter(is_assertion);
        for &[_, p, o] in assertions() {
            let (name, kinds) = match p {
                TYPE => (o, AS_CLASS),
                _ if self.is_annotation(p) => (p, 0),
                _ => (p, if problem.terms.is_literal(o) { TO_DATA } else { TO_OBJECTS }),
            };
            self.expressions.kinds[name.index()] |= kinds;
        }
        assertions().for_each(|&triple| self.note(triple, self.assertion(triple)));
    }

    fn is_annotation(&self, property: Term) -> bool {
        self.kinds(property) & AS_PROPERTY == 0 || self.kinds(property) & AS_ANNOTATION != 0
    }

    fn assertion(&self, [s, p, o]: Triple) -> Fit {
        match p {
            TYPE => self.individual(s),
            SAME_AS => self.individual(s).and(self.individual(o)),
            _ if self.is_annotation(p) => Ok(()),
            _ if !self.problem.terms.is_literal(o) => self.individual(s).and(self.individual(o)),
            _ if self.kinds(p) & IN_AXIOM == 0 => self.individual(s),
            _ => self.individual(s).and(self.expressions.literal(o)),
        }
    }

    fn individual(&self, term: Term) -> Fit {
        match self.kinds(term) & (AS_CLASS | AS_PROPERTY | AS_DATATYPE) {
            0 if term.is_constant() => Err(Excess::BuiltInName(term)),
            0 => Ok(()),
            _ => Err(Excess::TwoKinds(term)),
        }
    }

    /// Notes the first triple of each name that is a class and a property, or a property of both sorts.
    fn judge_kinds(&mut self) {
        let mixtures = [AS_CLASS | AS_PROPERTY, TO_OBJECTS | TO_DATA];
        let is_mixed = |term: &Term| mixtures.iter().any(|&both| self.kinds(*term) & both == both);
        let mut mixed: HashSet<Term> = self.problem.terms.all().filter(is_mixed).collect();
        for &triple in self.problem.premise.iter().take(if mixed.is_empty() { 0 } else { usize::MAX }) {
            self.doubts
                .extend(triple.iter().filter(|&term| mixed.remove(term)).map(|&term| (triple, Excess::TwoKinds(term))));
        }
    }

    /// Whether a triple of the goal is a class, a property or identity of named individuals.
    pub fn goal_fit(&self, triple @ [s, p, o]: Triple) -> Fit {
        let (e, terms) = (&self.expressions, &self.problem.terms);
        match p {
            _ if terms.is_blank(s) || terms.is_blank(o) => Err(Excess::NoAssertion),
            TYPE if o != NOTHING && is_special_class(self.problem, o) => Err(Excess::NoAssertion),
            TYPE if self.kinds(o) & (AS_PROPERTY | AS_DATATYPE) != 0 => Err(Excess::TwoKinds(o)),
            SAME_AS if s == o || terms.is_literal(o) => Err(Excess::NoAssertion),
            TYPE | SAME_AS => self.assertion(triple),
            _ if e.is_built_in(p) && self.kinds(p) & AS_ANNOTATION == 0 => Err(Excess::NoAssertion),
            _ if self.kinds(p) & AS_CLASS != 0 => Err(Excess::TwoKinds(p)),
            _ => self.assertion(triple).and(e.literal(o)),
        }
    }
}

fn role(problem: &ProblemData, predicate: Term) -> Role {
    let is_annotation = ANNOTATION_PROPERTIES.iter().any(|axiom| axiom[0] == predicate) || is_inert(problem, predicate);
    match predicate {
        _ if is_constructor(problem, predicate) => Role::Constructor,
        TYPE | SUB_CLASS_OF | SUB_PROPERTY_OF | DOMAIN | RANGE => Role::Axiom,
        _ if owl_name(&problem.terms, predicate).is_some() && !is_annotation => Role::Axiom,
        _ => Role::Assertion,
    }
}

fn is_inert(problem: &ProblemData, name: Term) -> bool {
    owl_name(&problem.terms, name).is_some_and(|name| INERT.split_whitespace().any(|inert| inert == name))
}

/// Whether the object of `rdf:type` is anything but a class of the user's own.
fn is_special_class(problem: &ProblemData, class: Term) -> bool {
    class.is_constant() || !problem.terms.is_iri(class) || owl_name(&problem.terms, class).is_some()
}
