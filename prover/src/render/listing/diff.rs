//! The words and the Turtle of a diff, which the text and the page share.

use crate::explain::diff::{Change, Diff, Fate, Group, Variation, content, head};
use crate::explain::naming::{Namer, Node};
use crate::explain::wording::{cut_line, listed};
use hashbrown::{HashMap, HashSet};
use std::cmp::Reverse;
use warrant_format::internal::term::{Term, TermKind, Triple};
use warrant_format::internal::text::counted;
use warrant_format::internal::vocab::{FIRST, TYPE};

/// A diff of more parts than this starts with an overview, which has so many rows at most.
const FEW_PARTS: usize = 12;
const OVERVIEW_ROWS: usize = 12;

/// Where a part or its counterpart has more members in lists than this, the members that both have are left out.
const FEW_MEMBERS: usize = 12;

/// A part of more triples than this is compared with its counterpart in words too.
const SMALL_PART: usize = 3;

/// How much is shown of a part that differs only in form.
const VARIANT_CHARACTERS: usize = 200;

/// A longer literal is not repeated in a remark.
const REMARKED_BYTES: usize = 40;

const REORDERED: &str = "This differs from the premise only in the order of a list, which may matter here.";

/// A change, as lines of Turtle.
pub struct WrittenChange {
    pub old: Vec<String>,
    /// Empty if the part has no counterpart.
    pub new: Vec<String>,
    /// What the two differ in, if that is not plain to see.
    pub remark: Option<String>,
}

impl WrittenChange {
    pub fn new(namer: Namer<'_>, Change { part, counterpart, is_reordered }: &Change<'_>, width: usize) -> Self {
        let counterpart = counterpart.as_deref().unwrap_or_default();
        let [in_old, in_new] =
            [part, counterpart].map(|triples| HashSet::<Term>::from_iter(content(namer.terms, triples)));
        let members = |triples: &[Triple]| triples.iter().filter(|triple| triple[1] == FIRST).count();
        let is_long = members(part).max(members(counterpart)) > FEW_MEMBERS
            && (in_old != in_new || members(part) != members(counterpart));
        let lines = |triples: &[Triple], others: &HashSet<Term>| {
            let mut statements = namer.statements(triples);
            let objects = statements.iter_mut().flat_map(|statement| &mut statement.properties);
            objects.filter(|_| is_long).for_each(|(_, object)| abridge(object, others));
            statements.iter().flat_map(|statement| namer.on_lines(statement, width)).collect()
        };
        let is_short =
            |term: Term| !matches!(namer.terms.kind(term), TermKind::Literal(text, _) if text.len() > REMARKED_BYTES);
        let only_in = |graph: &str, triples: &[Triple], others: &HashSet<Term>| {
            let mut seen = others.clone();
            let own: Vec<Term> =
                content(namer.terms, triples).filter(|&term| is_short(term) && seen.insert(term)).collect();
            (!own.is_empty()).then(|| format!("Only the {graph} has {}.", listed(own.iter().map(|&x| namer.name(x)))))
        };
        let sentences = [only_in("goal", part, &in_new), only_in("premise", counterpart, &in_old)];
        let remark = Vec::from_iter(sentences.into_iter().flatten()).join(" ");
        let needs_remark = !counterpart.is_empty() && part.len().max(counterpart.len()) > SMALL_PART;
        let remark = Some(remark).filter(|remark| needs_remark && !remark.is_empty());
        let remark = remark.or_else(|| is_reordered.then(|| REORDERED.to_owned()));
        Self { old: lines(part, &in_new), new: lines(counterpart, &in_old), remark }
    }
}

/// Leaves out of each list the members that are among `shared`, unless they are too few to save room.
fn abridge(node: &mut Node, shared: &HashSet<Term>) {
    match node {
        Node::Nested(properties) => properties.iter_mut().for_each(|(_, object)| abridge(object, shared)),
        Node::List(members) => {
            let is_shared = |member: &Node| matches!(member, Node::Term(term) if shared.contains(term));
            if let count @ 3.. = members.iter().filter(|member| is_shared(member)).count() {
                members.retain(|member| !is_shared(member));
                members.push(Node::Omitted(Some(count)));
            }
            members.iter_mut().for_each(|member| abridge(member, shared));
        }
        Node::Term(_) | Node::Omitted(_) => {}
    }
}

/// What became of the group's term, if it is more than its parts show.
pub fn fate(namer: Namer<'_>, group: &Group<'_>) -> Option<String> {
    let name = namer.name(group.term?);
    match group.fate {
        Fate::Kept => None,
        Fate::Deprecated => Some(format!("The premise marks {name} as deprecated.")),
        Fate::Gone => Some(format!("The premise does not mention {name}.")),
    }
}

pub fn variation_heading(variation: Variation, count: usize) -> String {
    let what = match variation {
        Variation::Order => "the order of a list",
        Variation::Direction => "the direction of a symmetric axiom",
        Variation::OrderAndDirection => "the order of a list and the direction of a symmetric axiom",
        Variation::Suffix => "the language tag or the datatype of a literal",
    };
    let verb = if count == 1 { "differs" } else { "differ" };
    format!("{} {verb} from the premise only in {what}", counted(count, "part"))
}

/// A part that differs only in form. It takes one line, since there may be thousands.
pub fn variant_line(namer: Namer<'_>, Change { part, counterpart, .. }: &Change<'_>) -> String {
    let statements = Vec::from_iter(namer.statements(part).iter().map(|statement| namer.on_one_line(statement) + " ."));
    let now = counterpart.iter().flatten().map(|triple| format!("  # The premise has {}.", namer.name(triple[2])));
    cut_line(&statements.join(" "), VARIANT_CHARACTERS) + &String::from_iter(now)
}

/// How many parts of one kind are lost, and how many have a counterpart.
pub struct Tally {
    pub kind: String,
    pub lost: usize,
    pub changed: usize,
}

/// For a long diff, sentences with its counts, and the commonest kinds of part.
pub fn overview(namer: Namer<'_>, diff: &Diff<'_>) -> Option<(Vec<String>, Vec<Tally>)> {
    let (parts, variants) = (diff.changes().count(), diff.variants.values().map(Vec::len).sum::<usize>());
    if parts + variants <= FEW_PARTS {
        return None;
    }
    let mut by_kind: HashMap<(Term, Option<Term>), [usize; 2]> = HashMap::new();
    for (change, [_, p, o]) in diff.changes().filter_map(|change| Some((change, head(namer.terms, change.part)?))) {
        let class = Some(o).filter(|&o| p == TYPE && namer.terms.is_iri(o));
        by_kind.entry((p, class)).or_default()[usize::from(change.counterpart.is_some())] += 1;
    }
    let mut kinds = Vec::from_iter(by_kind);
    kinds.sort_by_key(|&(kind, [lost, changed])| (Reverse(lost + changed), kind));
    let rare = kinds.split_off(if kinds.len() > OVERVIEW_ROWS { OVERVIEW_ROWS - 1 } else { kinds.len() });
    let tally = |((p, class), [lost, changed]): ((Term, Option<Term>), [usize; 2])| {
        let kind = Vec::from_iter([p].into_iter().chain(class).map(|term| namer.name(term))).join(" ");
        Tally { kind, lost, changed }
    };
    let mut tallies: Vec<Tally> = kinds.into_iter().map(tally).collect();
    let [lost, changed] = [0, 1].map(|column| rare.iter().map(|(_, counts)| counts[column]).sum());
    tallies.extend((!rare.is_empty()).then(|| Tally { kind: counted(rare.len(), "other kind"), lost, changed }));

    Some((summary(namer, diff), tallies))
}

/// The counts of the parts, and the terms that are gone or deprecated.
fn summary(namer: Namer<'_>, diff: &Diff<'_>) -> Vec<String> {
    let changed = diff.changes().filter(|change| change.counterpart.is_some()).count();
    let counts = [
        (diff.changes().count() - changed, "lost"),
        (changed, "changed"),
        (diff.variants.values().map(Vec::len).sum(), "only in another form, and listed at the end"),
    ];
    let clause = |&(count, what): &(usize, &str)| format!("{count} {} {what}", if count == 1 { "is" } else { "are" });
    let clauses: Vec<String> = counts.iter().filter(|&&(count, _)| count > 0).map(clause).collect();
    let mut sentences = vec![format!("Of these, {}.", clauses.join("; "))];
    for (fate, words) in [(Fate::Gone, "does not mention"), (Fate::Deprecated, "has deprecated")] {
        let names: Vec<Term> = diff.groups.iter().filter(|group| group.fate == fate).filter_map(|g| g.term).collect();
        let list = listed(names.iter().map(|&term| namer.name(term)));
        sentences.extend(
            (!names.is_empty()).then(|| format!("The premise {words} {} of the terms below: {list}.", names.len())),
        );
    }
    sentences
}
