//! Prose that takes back or changes the evidence beside it, so that the evidence alone is not the answer.

use super::words::{Clause, NEGATIVE, Sentence, Word, WordKind, sentences};
use super::{Equation, Expression, Line, Raw, Relation};
use crate::exercise::Lexicon;
use crate::language::Role;

/// Whether the line says that the classes and properties without an equation are empty.
pub fn leaves_the_rest_empty(line: &Line) -> bool {
    let has_sign = line.text.contains('∅');
    let says_so = |clause: &Clause| {
        let is_empty = clause.has([Role::Empty, Role::IsEmpty]) || has_sign;
        clause.has(Role::All) && is_empty && !clause.is_negated() && clause.asserts()
    };
    !line.has(Role::Except) && line.clauses.iter().any(says_so)
}

/// Whether the clause says that something stands in the premise.
pub fn says_given(clause: &Clause) -> bool {
    let names_graph = |&place: &usize| clause.is_at(place, Role::Graph) || super::is_graph_name(clause.written(place));
    let inside = clause.find([Role::In, Role::Member]).or(clause.find_sign("∈"));
    let place = clause.find(Role::Given).or_else(|| (inside?..clause.words.len()).find(names_graph));
    // "It follows from the given triples" says something else.
    let inference = clause.find([Role::Follows, Role::Means, Role::Derives]);
    place.is_some_and(|place| inference.is_none_or(|verb| verb > place)) && !clause.is_negated() && clause.asserts()
}

/// What the line says in words of a thing being in a class or not, as in "Ingrid is not a Ship".
pub fn memberships(line: &Line, lexicon: &Lexicon) -> Vec<Equation> {
    // With any of these the sentence is about the goal, and may quote it without asserting it.
    let quoting = [
        Role::Follows,
        Role::Derives,
        Role::Goal,
        Role::Truth,
        Role::Falsity,
        Role::CounterModel,
        Role::Intention,
        Role::Supposition,
    ];
    let is_own = |sentence: &Sentence<'_>| {
        sentence.0.iter().all(|clause| {
            !clause.is_question
                && !clause.words.iter().any(|word| word.roles.has(quoting) && !word.roles.has(Role::Article))
        })
    };
    let membership = |clause: &Clause| {
        let names: Vec<usize> =
            (0..clause.words.len()).filter(|&place| lexicon.is_own_name(clause.written(place))).collect();
        let [thing, class] = names[..] else { return None };
        let between = &clause.words[thing + 1..class];
        let is_copula = |word: &Word| word.roles.has(NEGATIVE.with([Role::IsA, Role::Is, Role::Article]));
        let denials = between.iter().filter(|word| word.roles.has(NEGATIVE)).count();
        let is_whole =
            between.iter().all(is_copula) && between.iter().any(|word| word.roles.has([Role::IsA, Role::Is]));
        let named = |place: usize| Expression::Atom(Raw::bare(clause.written(place)), Some(String::new()));
        let relation = if denials > 0 { Relation::Outside } else { Relation::Within };
        let sides = vec![named(class), Expression::Set(vec![named(thing)])];
        (is_whole && !clause.is_negated_before(thing)).then_some(Equation {
            sides,
            relation,
            in_prose: true,
            is_change: false,
        })
    };
    sentences(&line.clauses).filter(is_own).flat_map(|sentence| sentence.0).filter_map(membership).collect()
}

/// For each sentence that speaks of changing an interpretation, the exercise's names in it.
pub fn changes(line: &Line, lexicon: &Lexicon) -> Vec<Vec<String>> {
    let names_in =
        |sentence: Sentence<'_>| sentence.words().filter_map(|word| own_name(&word.written, lexicon)).collect();
    sentences(&line.clauses).filter(|sentence| sentence.0.iter().any(is_change)).map(names_in).collect()
}

/// Whether the line says that what follows differs from an earlier interpretation.
pub fn announces_change(line: &Line) -> bool {
    let last_word = line.text.trim_end_matches([':', ' ']).rsplit(' ').next().unwrap_or_default();
    line.equations().iter().any(|equation| equation.is_change)
        || line.clauses.iter().any(is_change)
        || line.has(Role::AnnouncesChange)
        || crate::language::is(last_word, Role::But)
}

/// The name that a word of prose stands for, as `oven` and `ovens` stand for `Oven`.
fn own_name(word: &str, lexicon: &Lexicon) -> Option<String> {
    let mut letters = word.chars();
    let capitalised: String = letters.next()?.to_uppercase().chain(letters).collect();
    let singular = capitalised.strip_suffix('s').unwrap_or(word);
    [word, &capitalised, singular].into_iter().find(|name| lexicon.is_own_name(name)).map(str::to_owned)
}

fn is_change(clause: &Clause) -> bool {
    let has_name = clause.words.iter().any(|word| word.kind == WordKind::Name);
    let says_what = clause.has([Role::Empty, Role::IsEmpty]) || has_name && clause.has([Role::Article, Role::In]);
    let is_claim = clause.has([Role::Truth, Role::Falsity]);
    let place = clause.find(Role::Change).or(clause.find(Role::Makes).filter(|_| says_what && !is_claim));
    place.is_some_and(|place| !clause.is_negated_before(place))
}
