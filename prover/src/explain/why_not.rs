//! For a part of the goal that fails: what does follow about its subject, and what would make it true.
//!
//! The sentences avoid a plain "follows", which `grade` would take for the verdict of an answer that holds them.

use super::ways::{self, Advisor, Way};
use super::wording::{cut_line, listed, listed_as};
use crate::evidence::failures::{Failures, IndexedPremise};
use crate::explain::Answer;
use crate::explain::naming::Namer;
use crate::search::clock::{Clock, Limits, Result, Unknown};
use crate::search::engine::Consequences;
use crate::search::groundwork::EngineTarget;
use crate::search::index::End;
use crate::search::matcher::{Matcher, Outcome, Target};
use crate::search::owl::OwlEngine;
use std::sync::PoisonError;
use warrant_format::internal::term::{Term, Triple};
use warrant_format::internal::vocab::{DOMAIN, RANGE, RESOURCE, SUB_CLASS_OF, SUB_PROPERTY_OF, TYPE, owl};

/// The work that each failing part may take: so much, and so much more for each triple of the premise.
const WORK: u64 = 1_000_000;
const WORK_PER_TRIPLE: u64 = 8;

/// How many ways are shown, and in how many characters.
const WAYS_SHOWN: usize = 4;
const WAYS_CHARACTERS: usize = 330;

/// A set of up to this many triples is searched for one that alone is missing.
const LARGEST_SET: usize = 8;

/// Some sentences for each of the answer's failing parts; none where the work ran out.
pub fn why_not(answer: &Answer) -> Vec<Vec<String>> {
    let failures = &answer.failures;
    let clock = Clock::new(&Limits::default(), answer.data().problem.premise.len());
    let explain_all = |engine: &dyn Consequences, target: &dyn Target, advisor: &dyn Advisor| {
        let (namer, premise) = (answer.namer(), &answer.data().problem.premise[..]);
        let explainer = Explainer { engine, target, advisor, namer, premise, failures };
        let explain = |core: &Vec<Triple>| match clock
            .within(WORK + WORK_PER_TRIPLE * premise.len() as u64, || explainer.sentences(core))
        {
            Err(bug @ Unknown::Bug) => vec![format!("There is no explanation: {bug}.")],
            sentences => sentences.ok().flatten().unwrap_or_default(),
        };
        failures.cores.iter().map(explain).collect()
    };
    match &failures.premise {
        None => Vec::new(),
        Some(IndexedPremise::Rdfs(groundwork, engines)) => {
            let engine = engines.unused(&clock);
            let target = EngineTarget { engine: &*engine, groundwork, element_of: &|term| term };
            explain_all(&*engine, &target, &target)
        }
        Some(IndexedPremise::Owl(reasoner)) => {
            let mut reasoner = reasoner.lock().unwrap_or_else(PoisonError::into_inner);
            let engine = OwlEngine::new(&mut reasoner, &clock);
            explain_all(&engine, &engine, &engine)
        }
    }
}

struct Explainer<'a> {
    engine: &'a dyn Consequences,
    target: &'a dyn Target,
    advisor: &'a dyn Advisor,
    namer: Namer<'a>,
    premise: &'a [Triple],
    failures: &'a Failures,
}

impl Explainer<'_> {
    fn sentences(&self, core: &[Triple]) -> Result<Vec<String>> {
        if core.len() > LARGEST_SET {
            return Ok(Vec::new());
        }
        // Mending the core is not enough where the goal says more of its blank nodes.
        let tied: Vec<Triple> = self.failures.tied_to(core).take(LARGEST_SET).collect();
        let sentences = match core.len() + tied.len() {
            ..=LARGEST_SET => self.explained(&self.in_reading_order(core, &tied), "It")?,
            _ => Vec::new(),
        };
        if sentences.is_empty() && !tied.is_empty() { self.explained(core, "This part alone") } else { Ok(sentences) }
    }

    /// The core and then the other triples, each after one that it shares a blank node with.
    fn in_reading_order(&self, core: &[Triple], others: &[Triple]) -> Vec<Triple> {
        let terms = self.namer.terms;
        let has = |triple: Triple, wanted: &dyn Fn(Term) -> bool| triple.iter().any(|&x| terms.contains(x, wanted));
        let share_node = |a: Triple, b: Triple| has(a, &|x| terms.is_blank(x) && has(b, &|y| y == x));
        let (mut ordered, mut others, mut next) = (core.to_vec(), others.to_vec(), 0);
        while let Some(&triple) = ordered.get(next) {
            ordered.extend(others.extract_if(.., |&mut other| share_node(triple, other)));
            next += 1;
        }
        ordered
    }

    fn explained(&self, core: &[Triple], subject: &str) -> Result<Vec<String>> {
        let (mut sentences, mut ways) = (Vec::new(), Vec::new());
        let (missing, rest) = match *core {
            [triple] => (triple.map(|term| self.target.constant(term)), Vec::new()),
            _ => {
                let Some((missing, rest)) = self.near_miss(core)? else { return Ok(sentences) };
                let given = Vec::from_iter(rest.iter().map(|&triple| self.as_in_goal(triple)));
                let quoted = |statement| format!("`{}`", cut_line(&self.namer.on_one_line(statement), WAYS_CHARACTERS));
                let found = listed(self.namer.statements(&given).iter().map(quoted));
                sentences.push(format!("The premise gives this much: {found}."));
                ways.push(Way { added: missing, known: Vec::new() });
                (missing, rest)
            }
        };
        sentences.extend(self.what_follows(missing)?);
        // What a rule lacks gives the missing triple by that rule, so it needs no confirmation.
        let mut certain = self.advisor.lacking(missing, self.namer.terms)?;
        // A subclass or a subproperty is among the candidates anyway.
        certain.sort_by_key(|way| way[..2] == missing[..2]);
        ways.extend(certain.iter().take(WAYS_SHOWN / 2).map(|&added| Way { added, known: Vec::new() }));
        ways.extend(ways::candidates(self.engine, self.namer.terms, missing)?);
        let (mut shown, mut width): (Vec<String>, usize) = (Vec::new(), 0);
        for mut way in ways {
            way.known.extend(&rest);
            let text = self.namer.quoted(self.as_in_goal(way.added));
            let fits = shown.len() < WAYS_SHOWN && width + text.chars().count() <= WAYS_CHARACTERS;
            if fits && !shown.contains(&text) && (certain.contains(&way.added) || self.confirms(&way, core)?) {
                width += text.chars().count();
                shown.push(text);
            }
        }
        if !shown.is_empty() {
            sentences.push(format!("{subject} would follow from {}.", shown.join(", or from ")));
        }
        Ok(sentences)
    }

    /// Whether the core follows once the way's triple is supposed. Entailment is monotonic, so a small engine over
    /// facts that the premise entails is enough, and the premise is not indexed again for each way.
    fn confirms(&self, way: &Way, core: &[Triple]) -> Result<bool> {
        for &triple in &way.known {
            if !self.engine.holds(triple, End::Subject)? {
                return Ok(false);
            }
        }
        self.advisor.gives(Vec::from_iter(way.known.iter().copied().chain([way.added])), core, self.namer.terms)
    }

    /// The triple in the goal's own names, where the engine has others that are identical.
    fn as_in_goal(&self, triple: Triple) -> Triple {
        let names = || self.failures.cores.iter().flatten().flatten().filter(|&&x| self.namer.terms.is_ground(x));
        triple.map(|term| names().copied().find(|&name| self.target.constant(name) == term).unwrap_or(term))
    }

    /// An instance of the set in which one triple is missing, and the others, which follow.
    fn near_miss(&self, core: &[Triple]) -> Result<Option<(Triple, Vec<Triple>)>> {
        let terms = self.namer.terms;
        let matcher = Matcher { terms, target: self.target, clock: self.engine.clock() };
        // What is said of a blank node goes first, so that the triples that tie it to a name choose its value.
        let mut order = core.to_vec();
        order.sort_by_key(|&[s, p, _]| (!terms.is_blank(s), p != TYPE));
        for dropped in order {
            let rest: Vec<Triple> = core.iter().copied().filter(|&triple| triple != dropped).collect();
            let Outcome::Matched(solutions) = matcher.solve(&rest, &[], 1)? else { continue };
            let value = |term: Term| solutions.first()?.iter().find(|pair| pair.0 == term).map(|pair| pair.1);
            let instance = |triple: Triple| triple.map(|term| value(term).unwrap_or(self.target.constant(term)));
            // Nobody can add a triple about a blank node of the premise from outside its file.
            let is_named = dropped.iter().all(|&term| value(term).is_none_or(|value| terms.is_ground(value)));
            if is_named && terms.is_legal(instance(dropped)) {
                return Ok(Some((instance(dropped), rest.into_iter().map(instance).collect())));
            }
        }
        Ok(None)
    }

    fn what_follows(&self, [s, p, o]: Triple) -> Result<Option<String>> {
        let (terms, spell) = (self.namer.terms, |term: Term| self.namer.name(self.as_in_goal([term; 3])[0]));
        if !terms.is_ground(s) {
            return Ok(None);
        }
        let objects = |p: Term| -> Result<Option<String>> {
            let mut objects = ways::objects(self.engine, s, p)?;
            let is_idle = |&x: &Term| match p {
                TYPE => x == RESOURCE || x == owl::THING,
                SUB_CLASS_OF | SUB_PROPERTY_OF => x == RESOURCE || x == owl::THING || x == s,
                owl::SAME_AS | owl::EQUIVALENT_CLASS | owl::EQUIVALENT_PROPERTY => x == s,
                _ => false,
            };
            objects.retain(|x| !is_idle(x));
            objects.sort_by_key(|&x| terms.is_blank(x));
            let as_turtle = |list: String| match objects.iter().any(|&x| terms.is_literal(x)) {
                // Outside braces, the literal `true` would read as a verdict too.
                true => format!("`{} {} {{{list}}}`", spell(s), spell(p)),
                false => format!("`{} {} {list}`", spell(s), spell(p)),
            };
            Ok((!objects.is_empty()).then(|| listed_as(objects.iter().map(|&x| spell(x)), as_turtle)))
        };
        if let Some(found) = objects(p)? {
            return Ok(Some(format!("The premise gives {found}.")));
        }
        let link = |&[x, y]: &[Term; 2]| {
            self.engine.stated().predicates().map(|q| [x, q, y]).find(|&triple| self.engine.stated().contains(triple))
        };
        let other = match [[s, o], [o, s]].iter().find_map(link) {
            Some(triple) => Some(format!("`{}`", triple.map(spell).join(" "))),
            None => objects(TYPE)?,
        };
        let unknown = match p {
            TYPE => format!("Nothing is known of the classes of {}.", spell(s)),
            SUB_CLASS_OF => format!("Nothing is known of the superclasses of {}.", spell(s)),
            SUB_PROPERTY_OF => format!("Nothing is known of the superproperties of {}.", spell(s)),
            DOMAIN => format!("Nothing is known of the domain of {}.", spell(s)),
            RANGE => format!("Nothing is known of the range of {}.", spell(s)),
            _ => format!("Nothing is known of what {} has for {}.", spell(s), spell(p)),
        };
        Ok(Some(match other {
            Some(found) => format!("{unknown} The premise does give {found}."),
            None if self.premise.as_flattened().iter().any(|&x| self.target.constant(x) == s) => unknown,
            None => format!("The premise does not mention {}.", spell(s)),
        }))
    }
}
