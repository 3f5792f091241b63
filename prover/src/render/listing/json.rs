//! A list as JSON, with one object to a line. IRIs are written whole, so that each line stands alone.

use crate::evidence::survey::Reasons;
use crate::explain::Listing;
use serde_json::Value;
use std::io::{self, Write};
use warrant_format::internal::Place;
use warrant_format::internal::prefixes::{Prefixes, Speller};
use warrant_format::internal::term::Triple;

pub fn write(listing: &Listing, out: &mut dyn Write) -> io::Result<()> {
    let speller = Speller { terms: &listing.problem.terms, prefixes: &Prefixes::default() };
    match &listing.reasons {
        Reasons::Missing(parts, _) => parts.iter().try_for_each(|part| {
            let triples: Value = part.iter().map(|&triple| speller.triple(triple)).collect();
            writeln!(out, "{{\"missing\":{triples}}}")
        }),
        Reasons::Clashes(_) => listing.clashes().into_iter().try_for_each(|clash| {
            let entry = |&(triple, place): &(Triple, Option<Place<'_>>)| {
                let triple = Value::from(speller.triple(triple));
                let file = Value::from(place.map(|place| place.file));
                let line = Value::from(place.and_then(|place| place.line));
                format!("{{\"triple\":{triple},\"file\":{file},\"line\":{line}}}")
            };
            let rule = clash.rule().map_or(String::new(), |rule| format!(",\"rule\":\"{rule}\""));
            writeln!(out, "{{\"clash\":[{}]{rule}}}", Vec::from_iter(clash.triples.iter().map(entry)).join(","))
        }),
        Reasons::Answers(answers) => listing.rows(answers).try_for_each(|answer| {
            out.write_all(b"{\"mapping\":{")?;
            for (index, &(node, term)) in answer.iter().enumerate() {
                out.write_all(if index == 0 { b"" } else { b"," })?;
                serde_json::to_writer(&mut *out, &speller.term(node))?;
                out.write_all(b":")?;
                serde_json::to_writer(&mut *out, &speller.term(term))?;
            }
            out.write_all(b"}}\n")
        }),
    }
}
