//! What the words of an answer say about the goal: that it follows, that it does not, or that it cannot be derived.

use super::words::{Clause, NEGATIVE, Sentence, Word, WordKind, sentences};
use crate::language::{Role, Roles};

/// What an answer says about the question.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stance {
    Yes,
    No,
    /// The allowed rules cannot derive the goal.
    Underivable,
}

/// How surely a clause is the student's verdict.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Force {
    /// It may be about something else.
    Passing,
    /// It is about the goal.
    Direct,
    /// Each of its words is known, too, and none but those that it is read by could turn it round.
    Understood,
    /// It is also short, and each of its words has a part in a verdict.
    Outright,
}

/// A clause with more words than this is an argument. "The statement :x a :C is not entailed by the graph" has eleven.
const LONGEST_VERDICT: usize = 12;

/// How many words of a verdict may have no part in it, as "clearly" and "does" have none.
const IDLE_WORDS: usize = 2;

/// A verdict opens its sentence, or follows one lead such as "Answer:".
const CLAUSES_BEFORE_VERDICT: usize = 1;

/// After fewer names than this, `true` is the object of a triple.
const TERMS_IN_TRIPLE: usize = 3;

/// Words that can turn a statement round without being a negation.
const TURNING: Roles =
    Roles::of(&[Role::Falsity, Role::No, Role::DoesNotFollow, Role::Underivable, Role::Except, Role::Retraction]);

/// The strongest statement of each stance in an answer.
#[derive(Clone, Copy, Debug, Default)]
pub struct Verdicts {
    pub yes: Option<Force>,
    pub no: Option<Force>,
    pub underivable: Option<Force>,
}

impl Verdicts {
    /// What the clauses say, whatever names they have.
    pub fn of(clauses: &[Clause]) -> Self {
        let mut verdicts = Self::default();
        verdicts.read(clauses, &|_| false);
        verdicts
    }

    /// Adds what the clauses say. `is_other_name` is whether a word is a name of the exercise that the goal lacks.
    pub fn read(&mut self, clauses: &[Clause], is_other_name: &dyn Fn(&str) -> bool) {
        for Sentence(clauses) in sentences(clauses) {
            let mut has_other_name = false;
            for (index, clause) in clauses.iter().take_while(|clause| clause.asserts()).enumerate() {
                let is_about_goal = !clause.words.iter().any(|word| is_other_name(&word.written));
                has_other_name |= !is_about_goal;
                let is_brief = clause.words.len() <= LONGEST_VERDICT && index <= CLAUSES_BEFORE_VERDICT;
                let most = match () {
                    _ if Sentence(std::slice::from_ref(clause)).is_foreign() => Force::Passing,
                    _ if !clause.is_understood() => Force::Direct,
                    _ if clause.words.iter().filter(|word| word.roles == Role::Plain.into()).count() > IDLE_WORDS => {
                        Force::Understood
                    }
                    _ => Force::Outright,
                };
                // After another triple or a formula, "true" may only tick it off, or be its object.
                let is_formula =
                    || clauses[..=index].iter().rev().take(2).any(|own| own.find_sign("⊨ ⊭ ∈ ∉ ^").is_some());
                let ticks_off = (clause.has([Role::Truth, Role::Falsity]) || clause.find_sign("✓ ✗").is_some())
                    && (has_other_name || is_formula());
                if let Some(stance) = verdict_word(clause) {
                    self.add(stance, if ticks_off { Force::Passing } else { most });
                }
                // "Actually it does" and "under RDFS it is" lean on a verdict before them.
                let echoes =
                    clause.words.len() > 1 && clause.words.last().is_some_and(|last| last.roles == Role::Yes.into());
                if echoes && !clause.is_negated() && is_about_goal && clause.find_sign("✓").is_none() {
                    self.add(Stance::Yes, Force::Direct);
                }
                if let Some((stance, limit)) = statement(clause) {
                    let force = match (is_about_goal, is_brief) {
                        (false, _) => Force::Passing,
                        (true, false) => Force::Understood,
                        (true, true) => Force::Outright,
                    };
                    self.add(stance, force.min(limit).min(most));
                }
            }
        }
    }

    pub fn add(&mut self, stance: Stance, force: Force) {
        let strongest = match stance {
            Stance::Yes => &mut self.yes,
            Stance::No => &mut self.no,
            Stance::Underivable => &mut self.underivable,
        };
        *strongest = (*strongest).max(Some(force));
    }

    pub fn says_yes(&self) -> bool {
        self.yes >= Some(Force::Direct)
    }

    pub fn says_no(&self) -> bool {
        self.no >= Some(Force::Direct)
    }

    pub fn says_underivable(&self) -> bool {
        self.underivable >= Some(Force::Direct)
    }

    /// The one verdict that the words give, if they give just one. "It cannot be derived" alone is a no.
    pub fn stance(&self) -> Option<Stance> {
        match (self.says_yes(), self.says_no(), self.says_underivable()) {
            (true, true, _) | (false, false, false) => None,
            (true, false, true) => Some(Stance::Underivable),
            (true, false, false) => Some(Stance::Yes),
            (false, ..) => Some(Stance::No),
        }
    }

    /// Whether that verdict stands in a clause that is understood whole.
    pub fn is_understood(&self) -> bool {
        let own = match self.stance() {
            Some(Stance::Yes) => self.yes,
            Some(Stance::No) => self.no.max(self.underivable),
            Some(Stance::Underivable) => self.underivable,
            None => None,
        };
        own >= Some(Force::Understood)
    }

    /// Whether it is stated outright, and nothing even hints at the other.
    pub fn is_firm(&self) -> bool {
        let no = self.no.max(self.underivable.filter(|_| self.yes.is_none()));
        matches!((self.yes, no), (Some(Force::Outright), None) | (None, Some(Force::Outright)))
    }
}

/// `Yes`, `Nei`, `No it does not`, `The answer is no`, `:x a :C ✗`.
fn verdict_word(clause: &Clause) -> Option<Stance> {
    let (last, before) = clause.words.split_last()?;
    let leads_up = |word: &Word| {
        word.kind == WordKind::Name
            || word.written == "a"
            || word.roles.has([Role::Answer, Role::Article, Role::Is, Role::IsA])
    };
    // In "es no" and "it is correct" the last word is part of a statement.
    let is_announced = before.is_empty()
        || clause.has(Role::Answer)
        || !clause.has(Role::Is) && before.len() + usize::from(clause.has(Role::IsA)) >= TERMS_IN_TRIPLE;
    let first = clause.words.first()?;
    // "No rule applies" is no verdict, and nor is "Correct derivation".
    let opens = !first.roles.has([Role::Truth, Role::Falsity])
        && (!first.roles.has(NEGATIVE) || clause.is_at(1, [Role::Speaker, Role::Article, Role::Negation]));
    let word = if before.iter().all(leads_up) && is_announced && last.roles.has([Role::Yes, Role::No]) {
        last
    } else {
        Some(first).filter(|_| opens)?
    };
    if word.roles.has(Role::Yes) { Some(Stance::Yes) } else { word.roles.has(Role::No).then_some(Stance::No) }
}

/// What a clause states, and the most force that such a statement can have.
fn statement(clause: &Clause) -> Option<(Stance, Force)> {
    if let Some(sign) = clause.find_sign("⊨ ⊭") {
        // An interpretation satisfies, and only a graph entails.
        let is_graph = is_graph_name(clause.written_before(sign)) || clause.is_before(sign, Role::Graph);
        let stance = if clause.written(sign) == "⊨" { Stance::Yes } else { Stance::No };
        return is_graph.then_some((stance, Force::Outright));
    }
    let limit = if clause.has(Role::Qualifier) { Force::Passing } else { Force::Outright };
    if let Some(place) = clause.find([Role::Follows, Role::DoesNotFollow]) {
        let (stance, force) = unless_negated(clause, place, clause.is_at(place, Role::Follows));
        let is_instruction =
            clause.words[..place].iter().any(|word| word.roles.has(Role::Intention) && word.roles.has(Role::Derives));
        return Some((stance, if is_instruction { Force::Passing } else { force.min(limit) }));
    }
    if let Some(place) = clause.find([Role::Truth, Role::Falsity]).filter(|&place| is_said_of_goal(clause, place)) {
        // What is true in one interpretation says nothing of all.
        let is_local = clause.words[place..].iter().any(|word| word.roles.has(Role::Locally)) && !clause.has(Role::All);
        let (stance, force) = unless_negated(clause, place, clause.is_at(place, Role::Truth));
        return Some((stance, if is_local { Force::Passing } else { force.min(limit) }));
    }
    if let Some(place) = clause.find(Role::CounterModel) {
        let is_denied = clause.is_negated_before(place);
        return Some(if is_denied { (Stance::Yes, Force::Passing) } else { (Stance::No, Force::Direct) });
    }
    if clause.has(Role::Underivable) {
        return Some((Stance::Underivable, limit));
    }
    match unless_negated(clause, clause.find(Role::Derives)?, true) {
        (Stance::Yes, force) => {
            clause.has(Role::Possible).then_some((Stance::Yes, force.min(limit).min(Force::Understood)))
        }
        (_, force) => Some((Stance::Underivable, force.min(limit))),
    }
}

/// `G`, `G_1` or `Γ`.
pub fn is_graph_name(word: &str) -> bool {
    matches!(word.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_'), "G" | "g" | "Γ")
}

/// The stance of the word at the place, which a negation turns round. It is only a guess if the negation may belong to
/// something else, or there are two.
fn unless_negated(clause: &Clause, place: usize, is_yes: bool) -> (Stance, Force) {
    let is_full = |&(_, word): &(usize, &Word)| word.roles.has(NEGATIVE) && !word.roles.has(Role::NegationParticle);
    let negations: Vec<usize> = clause.words.iter().enumerate().filter(is_full).map(|(at, _)| at).collect();
    let is_clear = match negations[..] {
        [] => !clause.may_be_denied || clause.is_negated(),
        // "That does not mean that it is false" is no yes.
        [only] if !is_yes => only + 1 == place,
        [only] => only <= place + 1 || only + 1 == clause.words.len(),
        _ => false,
    };
    // In "it fails to follow" and "it is wrong that it follows", another word has the last say.
    let may_turn = |(at, word): (usize, &Word)| {
        at != place && word.roles.has(TURNING) && !word.roles.has(NEGATIVE) && (at > 0 || word.roles.has(Role::Falsity))
    };
    let is_clear = is_clear && !clause.words.iter().enumerate().any(may_turn);
    let stance = if is_yes == clause.is_negated() { Stance::No } else { Stance::Yes };
    (stance, if is_clear { Force::Outright } else { Force::Passing })
}

/// Whether the word for true or false at the place has the goal as its subject, or none, as in "Does not hold".
fn is_said_of_goal(clause: &Clause, place: usize) -> bool {
    let before = &clause.words[..place];
    let has_subject = before.iter().any(|word| word.roles.has(Role::Goal));
    let is_elliptic = clause.words.len() <= 3
        && before.iter().all(|word| word.kind == WordKind::Known && !word.roles.has([Role::All, Role::Article]))
        && clause.words[place + 1..].iter().all(|word| word.roles.has(NEGATIVE))
        && !(clause.words.len() == 1 && clause.has([Role::Yes, Role::No]));
    (has_subject || is_elliptic) && !clause.has([Role::Given, Role::Graph, Role::Model, Role::Answer])
}
