//! Reads a structure of the simplified regime as a table, in which the same triples are true.

use super::relation::Relation;
use super::table::Table;
use crate::{Cause, Rejection};
use warrant_format::internal::ProblemData;
use warrant_format::internal::certificate::{Element, Interpretation, Pair, Structure};
use warrant_format::internal::simplified::{KindError, Kinds, NameKind, is_reserved};
use warrant_format::internal::term::Term;
use warrant_format::internal::vocab::{CLASS, PROPERTY, SCHEMA_PROPERTIES, TYPE};

/// Classes, properties and the reserved names get elements of their own, after those of the domain.
pub fn table<'a>(
    problem: &'a ProblemData,
    structure: &Structure,
    other_entries: usize,
) -> Result<Table<'a>, Rejection> {
    well_formed(problem, structure).map_err(|fault| Rejection::new(Cause::Tables, fault.to_string()))?;
    let mut tables =
        Interpretation { size: structure.size, names: structure.individuals.clone(), ..Default::default() };
    let mut add = |name: Term| {
        tables.names.push((name, tables.size));
        tables.size += 1;
        tables.size - 1
    };
    let (class, property) = (add(CLASS), add(PROPERTY));
    let mut types: Vec<Pair> = Vec::new();
    let mut extensions: Vec<(Element, Vec<Pair>)> = SCHEMA_PROPERTIES.map(|name| (add(name), Vec::new())).into();
    for (name, members) in &structure.classes {
        let element = add(*name);
        types.extend(members.iter().map(|&member| [member, element]).chain([[element, class]]));
    }
    for (name, pairs) in &structure.properties {
        let element = add(*name);
        types.push([element, property]);
        extensions.push((element, pairs.clone()));
    }
    extensions.push((add(TYPE), types));
    tables.properties = extensions.iter().map(|&(element, _)| element).collect();
    tables.extensions = extensions;

    // A schema triple is true exactly when its inclusion holds. Only those in the claim are ever asked about.
    let mut table = Table::from_tables(problem, &tables, other_entries)?;
    for schema_property in SCHEMA_PROPERTIES {
        let mut pairs = Vec::new();
        for &[s, _, o] in problem.premise.iter().chain(problem.goal_triples()).filter(|t| t[1] == schema_property) {
            let (x, y) = (table.element(s), table.element(o));
            if table.outlier(schema_property, x, y)?.is_none() {
                pairs.push([x, y]);
            }
        }
        table.extensions.insert(table.element(schema_property), Relation::new(pairs));
    }
    Ok(table)
}

#[derive(Debug, thiserror::Error)]
enum StructureFault {
    #[error("the domain must not be empty, and must hold every element that is mentioned")]
    Domain,
    #[error(transparent)]
    Language(#[from] KindError),
    #[error("{name} cannot be interpreted as {}", kind.phrase())]
    WrongKind { name: String, kind: NameKind },
}

fn well_formed(problem: &ProblemData, structure: &Structure) -> Result<(), StructureFault> {
    let Structure { size, individuals, classes, properties } = structure;
    let mut elements = (individuals.iter().map(|(_, element)| element))
        .chain(classes.iter().flat_map(|(_, members)| members))
        .chain(properties.iter().flat_map(|(_, pairs)| pairs.as_flattened()));
    if !(1..=Element::MAX / 2).contains(size) || elements.any(|element| element >= size) {
        return Err(StructureFault::Domain);
    }
    let kinds = Kinds::of(problem.premise.iter().chain(problem.goal_triples()), problem.speller())?;
    let mut names = (individuals.iter().map(|entry| (entry.0, NameKind::Individual)))
        .chain(classes.iter().map(|entry| (entry.0, NameKind::Class)))
        .chain(properties.iter().map(|entry| (entry.0, NameKind::Property)));
    match names.find(|&(name, kind)| is_reserved(name) || kinds.get(name).is_some_and(|used| used != kind)) {
        Some((name, kind)) => Err(StructureFault::WrongKind { name: problem.speller().term(name), kind }),
        None => Ok(()),
    }
}
