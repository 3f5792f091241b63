//! Every reason for a verdict, as JSON lines or as prose.

use super::clash::{DATATYPE_NOTE, describe_clash, describe_rule_clash};
use crate::evidence::clashes::Clash;
use crate::evidence::survey::{Answers, Reasons};
use crate::explain::Listing;
use crate::explain::naming::Namer;
use hashbrown::HashMap;
use serde_json::Value;
use std::io::{self, Write};
use warrant_format::Verdict;
use warrant_format::internal::Place;
use warrant_format::internal::prefixes::{Prefixes, Speller};
use warrant_format::internal::term::{Term, Triple};
use warrant_format::internal::text::counted;

/// A clash, with a place for each of its triples where that is known.
type PlacedClash<'a> = (&'a Clash, Vec<(Triple, Option<Place<'a>>)>);

impl Listing {
    /// How many reasons there are, on one line.
    pub fn summary(&self) -> String {
        match &self.reasons {
            Reasons::Missing(parts, _) => format!("{} of the goal missing", counted(parts.len(), "part")),
            Reasons::Clashes(clashes) => {
                let count = self.placed(clashes).len();
                let clashes = format!("{count} {}", if count == 1 { "clash" } else { "clashes" });
                if self.is_vacuous() { format!("but the premise is inconsistent: {clashes}") } else { clashes }
            }
            Reasons::Answers(all @ Answers { is_complete, .. }) => {
                let count = all.count();
                let answers = count.map_or("a vast number of answers".to_owned(), |count| counted(count, "answer"));
                let caveat = if *is_complete { "" } else { "; more may follow than the rules derive" };
                format!("{answers} among the input's terms{caveat}")
            }
        }
    }

    /// Why OWL itself might answer otherwise, or that a clash needs the rules about datatypes.
    pub fn notes(&self) -> Vec<String> {
        let needs_datatypes =
            matches!(&self.reasons, Reasons::Clashes(all) if all.iter().any(|x| x.rests_on_datatypes));
        let about_datatypes = needs_datatypes.then(|| DATATYPE_NOTE.replace("This rests", "Some of this rests"));
        self.notes_on_owl.iter().cloned().chain(about_datatypes).collect()
    }

    /// Writes one JSON object to a line. IRIs are written whole, so that each line stands alone.
    pub fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        let speller = Speller { terms: &self.problem.terms, prefixes: &Prefixes::default() };
        match &self.reasons {
            Reasons::Missing(parts, _) => parts.iter().try_for_each(|part| {
                let triples: Value = part.iter().map(|&triple| speller.triple(triple)).collect();
                writeln!(out, "{{\"missing\":{triples}}}")
            }),
            Reasons::Clashes(clashes) => self.placed(clashes).into_iter().try_for_each(|(clash, triples)| {
                let entry = |(triple, place): (Triple, Option<Place<'_>>)| {
                    let triple = Value::from(speller.triple(triple));
                    let file = Value::from(place.map(|place| place.file));
                    let line = Value::from(place.and_then(|place| place.line));
                    format!("{{\"triple\":{triple},\"file\":{file},\"line\":{line}}}")
                };
                let rule = clash.rule.map_or(String::new(), |rule| format!(",\"rule\":\"{rule}\""));
                writeln!(out, "{{\"clash\":[{}]{rule}}}", triples.into_iter().map(entry).collect::<Vec<_>>().join(","))
            }),
            Reasons::Answers(answers) => {
                answers.iter(self.problem.goal_form.selected.as_deref()).try_for_each(|answer| {
                    out.write_all(b"{\"mapping\":{")?;
                    for (index, &(node, term)) in answer.iter().enumerate() {
                        out.write_all(if index == 0 { b"" } else { b"," })?;
                        serde_json::to_writer(&mut *out, &speller.term(node))?;
                        out.write_all(b":")?;
                        serde_json::to_writer(&mut *out, &speller.term(term))?;
                    }
                    out.write_all(b"}}\n")
                })
            }
        }
    }

    /// Writes the same for people.
    pub fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        self.write_reasons(out)?;
        self.notes().iter().try_for_each(|note| writeln!(out, "# {note}"))?;
        self.hints().iter().try_for_each(|hint| writeln!(out, "# Hint: {hint}"))
    }

    fn write_reasons(&self, out: &mut dyn Write) -> io::Result<()> {
        let speller = self.namer();
        match &self.reasons {
            Reasons::Missing(parts, _) => {
                writeln!(out, "Not entailed. Each line is a part of the goal that does not follow.")?;
                parts.iter().try_for_each(|part| {
                    writeln!(
                        out,
                        "{} .",
                        part.iter().map(|&triple| speller.triple(triple)).collect::<Vec<_>>().join(" . ")
                    )
                })
            }
            Reasons::Clashes(clashes) => self.write_clashes(clashes, speller, out),
            Reasons::Answers(answers) if answers.by_part.is_empty() => {
                writeln!(out, "Entailed. To list answers, give the goal a labelled blank node such as _:x.")
            }
            Reasons::Answers(answers) => {
                writeln!(out, "Entailed, with {}.", self.summary())?;
                answers.iter(self.problem.goal_form.selected.as_deref()).try_for_each(|answer| {
                    let pair =
                        |&(node, term): &(Term, Term)| format!("{} ↦ {}", speller.term(node), speller.term(term));
                    writeln!(out, "{}", answer.iter().map(pair).collect::<Vec<_>>().join(", "))
                })
            }
        }
    }

    fn write_clashes(&self, clashes: &[Clash], speller: Namer<'_>, out: &mut dyn Write) -> io::Result<()> {
        match self.verdict() {
            Verdict::Entailed => writeln!(out, "Entailed, because the premise is inconsistent."),
            Verdict::Inconsistent => writeln!(out, "Inconsistent."),
            _ => writeln!(out, "Consistent."),
        }?;
        for (clash, triples) in self.placed(clashes) {
            let (semantics, cited) = (self.problem.semantics, &clash.contradiction);
            let why = match (clash.rule, cited.first()) {
                (Some(rule), _) => describe_rule_clash(speller, semantics, rule, cited),
                (None, Some(&[subject, ..])) => describe_clash(speller, semantics, subject, cited),
                (None, None) => "no choice of data values makes all of these true".to_owned(),
            };
            writeln!(out, "Clash: {why}")?;
            for (triple, place) in triples {
                let place = place.map_or(String::new(), |place| format!("{place}: "));
                writeln!(out, "  {place}{} .", speller.triple(triple))?;
            }
        }
        Ok(())
    }

    /// The clashes in the order of the files. One whose first triple is stated twice comes twice, as both need mending.
    fn placed<'a>(&'a self, clashes: &'a [Clash]) -> Vec<PlacedClash<'a>> {
        let places = &self.problem.places;
        let first_places = places.first_of(clashes.iter().flat_map(|clash| clash.triples.iter().copied()));
        let with_places = |clash: &'a Clash| -> PlacedClash<'a> {
            (clash, clash.triples.iter().map(|triple| (*triple, first_places.get(triple).copied())).collect())
        };
        let (mut placed, mut by_first_triple) = (Vec::new(), HashMap::<Triple, Vec<&Clash>>::new());
        for clash in clashes {
            match clash.triples.first().filter(|&first| first_places.contains_key(first)) {
                Some(&first) => by_first_triple.entry(first).or_default().push(clash),
                None => placed.push(with_places(clash)),
            }
        }
        for (triple, place) in places.all() {
            for &clash in by_first_triple.get(&triple).into_iter().flatten() {
                let (_, mut triples) = with_places(clash);
                triples[0].1 = Some(place);
                placed.push((clash, triples));
            }
        }
        placed
    }
}
