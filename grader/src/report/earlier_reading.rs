//! Early marks files know an answer only by the digest of its words, as they were marked off from the rest then. Where
//! `grade` now marks the answer off otherwise, this looks for those words in the hand-in.

use super::Report;
use super::fingerprint::{SEPARATOR, digest, words_of};
use crate::exercise::Lexicon;
use crate::judge::Mark;
use crate::notation::{self, Item, Line};
use std::collections::BTreeSet;
use warrant_documents::{Document, TextLine};

/// How many words of one document are hashed in the search.
const WORDS_HASHED: usize = 20_000_000;

impl Report {
    /// Whether the fingerprint is that of a stretch of the hand-in which could have been taken for the answer.
    pub(super) fn has_stretch(&self, mark: &Mark, fingerprint: &str, lexicon: &Lexicon) -> bool {
        // With such a file, the fingerprint would have been of the whole hand-in, so the file is new.
        let has_unread_file = self.originals.iter().any(|original| original.document.is_none());
        if fingerprint.contains(SEPARATOR)
            || has_unread_file
            || self.documents.iter().any(|document| document.doubt.is_some())
        {
            return false;
        }
        self.documents.iter().enumerate().any(|(index, document)| {
            let bounds = self.bounds(index, document, lexicon);
            let stretches = (1..bounds.len()).flat_map(|span| bounds.iter().zip(&bounds[span..]));
            let stretches = stretches.map(|(&start, &end)| &document.lines[start..end]);
            // The same goes for a picture among the answer's lines.
            let has_no_picture = |lines: &[TextLine]| lines.iter().all(|line| line.doubt.is_none() || line.is_undrawn);
            let mut hashed = 0;
            let words = stretches.map(|lines| (has_no_picture(lines), words_of(lines, &mark.label)));
            let mut words = words.take_while(|(_, words)| {
                hashed += words.len() + 1;
                hashed < WORDS_HASHED
            });
            words.any(|(is_whole, words)| is_whole && !words.is_empty() && digest(words) == fingerprint)
        })
    }

    /// The places in a document where an answer can start or end. An answer that the student has since continued does
    /// not end at one.
    fn bounds(&self, index: usize, document: &Document, lexicon: &Lexicon) -> Vec<usize> {
        let may_head = |line: &Line| {
            let is_step = line.step().is_some_and(|step| step.has_reason());
            let opens_with_triple = notation::leading_triples(&line.text, lexicon).is_some();
            line.heading.is_some()
                || matches!(line.item, Item::TableHead)
                || !is_step && line.equations().is_empty() && (line.marker.is_some() || opens_with_triple)
        };
        let lines = notation::read(document, lexicon);
        let headings = lines.iter().filter(|line| may_head(line)).map(|line| line.positions.start);
        let marked = (0..document.lines.len()).filter(|&at| document.lines[at].text.trim_start().starts_with('#'));
        let answers =
            self.marks.iter().filter(|mark| mark.document == Some(index)).filter_map(|mark| mark.lines.first());
        let first = lines.first().map(|line| line.positions.start);
        let starts = BTreeSet::from_iter(
            headings.chain(marked).chain(answers.copied()).chain(first).chain([document.lines.len()]),
        );
        // An answer ends with its last line of text, and not with a fence or a rule under that.
        let ends = BTreeSet::from_iter(lines.iter().map(|line| line.positions.end));
        let last_ends = starts.iter().filter_map(|&start| ends.range(..=start).next_back());
        BTreeSet::from_iter(starts.iter().chain(last_ends).copied()).into_iter().collect()
    }
}
