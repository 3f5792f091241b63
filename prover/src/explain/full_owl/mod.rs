//! A no under `owl-rl` is about the rules. These notes say when OWL itself might answer otherwise, and why.

mod axiom_test;
mod expressions;
mod profile;

use crate::explain::cautions::missing_imports;
use crate::explain::naming::{Namer, Naming};
use crate::explain::wording::listed;
use crate::search::clock::{Clock, Result, Unknown};
use crate::search::index::{End, Relation};
use expressions::{Excess, Side};
use hashbrown::HashMap;
use profile::{Doubt, Profile};
use warrant_format::internal::term::{Term, Triple};
use warrant_format::internal::text::counted;
use warrant_format::internal::{ProblemData, RegimeProperties};

/// How many reasons of one kind are named.
const NAMED: usize = 3;

/// How many failing parts are tested as axioms, and the work for each: so much, and so much more for each triple.
const TESTED_PARTS: usize = 10;
const TEST_WORK: u64 = 2_000_000;
const TEST_WORK_PER_TRIPLE: u64 = 128;

/// What the rules did not give.
#[derive(Clone, Copy)]
pub enum Negative<'n> {
    Clash,
    /// Sets of goal triples that fail, and every whole part of the goal that does, if those are all known.
    Goal(&'n [Vec<Triple>], Option<&'n [Vec<Triple>]>),
    /// Anything more than a list holds.
    MoreAnswers,
}

/// Sentences on why the answer may not be OWL's. There are none where it is sure to be, or under another regime.
pub fn notes(problem: &ProblemData, naming: &Naming, negative: Negative<'_>, clock: &Clock) -> Result<Vec<String>> {
    if !problem.semantics.has_owl() {
        return Ok(Vec::new());
    }
    let (profile, imports) = (Profile::of(problem), missing_imports(problem));
    let (risk, failing) = match negative {
        Negative::Clash => ("The OWL 2 RL rules find no clash, but in full OWL there might be one.", &[][..]),
        Negative::Goal(failing, _) => {
            ("The OWL 2 RL rules do not give the goal, but in full OWL it might follow.", failing)
        }
        Negative::MoreAnswers => ("These are what the OWL 2 RL rules give. In full OWL there might be more.", &[][..]),
    };
    // One part that is sure to fail is enough for the goal to fail.
    let unfit = |core: &Vec<Triple>| core.iter().find_map(|&triple| Some((triple, profile.goal_fit(triple).err()?)));
    let in_goal: Vec<Doubt> = failing.iter().map(unfit).collect::<Option<_>>().unwrap_or_default();
    if in_goal.is_empty() && profile.doubts.is_empty() && imports.is_empty() {
        return Ok(Vec::new());
    }
    if let Negative::Goal(_, Some(parts)) = negative
        && !in_goal.is_empty()
        && let Some(reasons) = reasons_in_full_owl(problem, naming, parts, clock)?
    {
        let verdict = "The goal does follow in full OWL, although the OWL 2 RL rules do not give it.".to_owned();
        return Ok([verdict].into_iter().chain(reasons.into_iter().take(NAMED)).collect());
    }

    let in_premise = nearest_first(problem, profile.doubts, &failing.concat());
    let places =
        problem.places.first_of(in_premise.iter().take(NAMED).map(|doubt| doubt.0).chain(imports.iter().copied()));
    let at = |triple: &Triple| places.get(triple).map_or(String::new(), |place| format!(" ({place})"));
    let namer = naming.namer(problem);
    let import = |triple: &Triple| {
        format!("{}{} is named by owl:imports, but is not among the premises.", namer.name(triple[2]), at(triple))
    };
    let of_goal =
        |&(triple, excess): &Doubt| format!("The goal's {} {}.", shown(namer, triple), describe(namer, excess));
    let of_premise =
        |(triple, excess): &Doubt| format!("{}{} {}.", shown(namer, *triple), at(triple), describe(namer, *excess));
    let mut notes = vec![risk.to_owned()];
    notes.extend(imports.iter().take(NAMED).map(import));
    let more_imports = imports.iter().skip(NAMED).map(|triple| namer.name(triple[2]));
    notes.extend((imports.len() > NAMED).then(|| format!("The same goes for {}.", listed(more_imports))));
    notes.extend(in_goal.iter().take(1).map(of_goal));
    notes.extend(in_premise.iter().take(NAMED).map(of_premise));
    let left_out = in_premise.len().saturating_sub(NAMED);
    if let Some(last) = notes.last_mut().filter(|_| left_out > 0) {
        *last += &format!(" This leaves out {}.", counted(left_out, "more such triple"));
    }
    Ok(notes)
}

/// For each part, why it holds in full OWL, if every one does.
fn reasons_in_full_owl(
    problem: &ProblemData,
    naming: &Naming,
    parts: &[Vec<Triple>],
    clock: &Clock,
) -> Result<Option<Vec<String>>> {
    let (work, mut reasons) = (TEST_WORK + TEST_WORK_PER_TRIPLE * problem.premise.len() as u64, Vec::new());
    for part in parts.iter().take_while(|_| parts.len() <= TESTED_PARTS) {
        match clock.within(work, || axiom_test::reason(problem, naming, part, clock)) {
            Ok(Some(Some(reason))) => reasons.push(format!("That is because {reason}.")),
            Err(Unknown::Bug) => return Err(Unknown::Bug),
            // The verdict is certain by now, so running out of time only costs this sentence.
            _ => return Ok(None),
        }
    }
    Ok(Some(reasons).filter(|reasons| !reasons.is_empty()))
}

/// Orders the doubts by how many triples lie between them and the goal's names. Names of two kinds come last, as they
/// seldom hide an answer.
fn nearest_first(problem: &ProblemData, mut doubts: Vec<Doubt>, failing: &[Triple]) -> Vec<Doubt> {
    let is_own = |term: &Term| !term.is_constant() && !problem.terms.is_literal(*term);
    let mut distances: HashMap<Term, u32> =
        failing.as_flattened().iter().filter(|x| is_own(x)).map(|&x| (x, 0)).collect();
    if doubts.len() > 1 && !distances.is_empty() {
        // A property is near its uses, but its uses are not near each other.
        let ends = problem.premise.iter().flat_map(|&[s, p, o]| [[s, o], [o, s], [s, p], [o, p]]);
        let is_link = |pair: &[Term; 2]| pair.iter().all(is_own) && !is_declaration(problem, pair);
        let links = Relation::new(ends.filter(is_link).collect());
        let mut level: Vec<Term> = distances.keys().copied().collect();
        for distance in 1.. {
            let neighbours = level.iter().flat_map(|&term| links.row(End::Subject, term));
            level = neighbours.copied().filter(|&term| distances.try_insert(term, distance).is_ok()).collect();
            if level.is_empty() {
                break;
            }
        }
    }
    let distance =
        |triple: Triple| triple.iter().filter_map(|term| distances.get(term)).min().copied().unwrap_or(u32::MAX);
    doubts.sort_by_cached_key(|&(triple, excess)| (matches!(excess, Excess::TwoKinds(_)), distance(triple)));
    doubts
}

/// Names such as `owl:Restriction` would put everything next to everything else.
fn is_declaration(problem: &ProblemData, pair: &[Term; 2]) -> bool {
    crate::explain::cautions::owl_name(&problem.terms, pair[1]).is_some()
}

/// The triple, with a blank node that has no label as its file has it.
fn shown(namer: Namer<'_>, triple: Triple) -> String {
    let spell = |term: Term| if namer.is_anonymous(term) { "[…]".to_owned() } else { namer.name(term) };
    format!("`{}`", triple.map(spell).join(" "))
}

fn describe(namer: Namer<'_>, excess: Excess) -> String {
    let name = |term: Term| namer.name(term);
    match excess {
        Excess::Anywhere(term) => format!("uses {}, which the rules do not cover", name(term)),
        Excess::OnSide(term, side) => {
            let side = if side == Side::Sub { "subclass" } else { "superclass" };
            format!("uses {} as a {side}, which the rules do not cover", name(term))
        }
        Excess::LargeCardinality => "has a cardinality that is neither 0 nor 1".to_owned(),
        Excess::Malformed => "has a list, an expression or a term that is not well formed".to_owned(),
        Excess::BuiltInName(term) => format!("uses the built-in name {} as if it were the ontology's own", name(term)),
        Excess::Datatype(term) => format!("uses the datatype {} in a way that the rules do not cover", name(term)),
        Excess::Literal(term) => format!("has the literal {}, whose value the rules do not know", name(term)),
        Excess::AnnotationWithAxiom(term) => format!("is an axiom about the annotation property {}", name(term)),
        Excess::TwoKinds(term) => {
            format!("uses {}, which the premise treats as two different kinds of thing", name(term))
        }
        Excess::NoAssertion => "is not an assertion about named individuals".to_owned(),
    }
}
