//! What makes two answers the same: for one student over time, and between students.

use super::Report;
use super::json::verdict;
use crate::judge::{Cause, Fault, Mark, Status};
use crate::language::{self, Role};
use sha2::{Digest, Sha256};
use unicode_normalization::UnicodeNormalization;
use warrant_documents::TextLine;

/// 128 bits of the SHA-256 of the parts, in hexadecimal. Saved marks files depend on this staying as it is.
pub(crate) fn digest(parts: impl IntoIterator<Item = impl AsRef<[u8]>>) -> String {
    let mut hasher = Sha256::new();
    for part in parts {
        hasher.update((part.as_ref().len() as u64).to_le_bytes());
        hasher.update(part);
    }
    hasher.finalize().iter().take(16).map(|byte| format!("{byte:02x}")).collect()
}

/// What parts the two digests of a fingerprint.
pub(super) const SEPARATOR: char = '.';

/// Whether the word may belong to a heading such as `## Question 3:`. Saved marks files depend on this list too.
fn is_heading_word(word: &str, label: &str) -> bool {
    let bare = word.trim_matches(['#', '*', '.', ':', '(', ')']).to_lowercase();
    let label = label.to_lowercase();
    ["", "question", "answer", "task", "exercise", &label, &format!("q{label}")].contains(&bare.as_str())
}

/// Whether the word may point to another answer, as in "the model above". That one differs between students.
fn is_reference(word: &str) -> bool {
    let bare = word.trim_matches(|c: char| !c.is_alphanumeric());
    bare.len() > 1 && language::is(bare, [Role::PointsBack, Role::Above, Role::Same, Role::Question])
}

/// The words of the lines without their layout and the label. Case stays, since it tells names apart.
pub(super) fn words_of<'l>(lines: impl IntoIterator<Item = &'l TextLine>, label: &str) -> Vec<String> {
    let words = lines.into_iter().flat_map(|line| line.text.split_whitespace());
    words.skip_while(|word| is_heading_word(word, label)).map(|word| word.nfc().collect()).collect()
}

impl Report {
    /// Whether a person needs more than the answer's lines: it was not found, or part of it may be elsewhere.
    pub(super) fn rests_on_whole_hand_in(&self, mark: &Mark) -> bool {
        let points_elsewhere = |fault: &Fault| {
            fault.needs_review
                && match fault.cause {
                    Cause::Ambiguous | Cause::NoAnswer => true,
                    Cause::Unreadable => fault.line.is_none(),
                    _ => false,
                }
        };
        let lines = self.lines_of(mark);
        let words = words_of(lines.iter().copied(), &mark.label);
        words.is_empty()
            || mark.leans_on_others
            || mark.judged_status() == Status::NeedsReview && words.iter().any(|word| is_reference(word))
            || mark.faults.iter().any(points_elsewhere)
            || lines.iter().any(|line| line.doubt.is_some())
            || self.documents.iter().any(|document| document.doubt.is_some())
            || self.originals.iter().any(|original| original.document.is_none())
    }

    /// Changes whenever what a person decides on does.
    fn answer_digest(&self, mark: &Mark) -> String {
        if self.rests_on_whole_hand_in(mark) {
            self.hand_in_digest()
        } else {
            digest(words_of(self.lines_of(mark), &mark.label))
        }
    }

    fn hand_in_digest(&self) -> String {
        let mut files: Vec<[u8; 32]> = self.originals.iter().map(|original| original.digest).collect();
        files.sort_unstable();
        digest(files)
    }

    /// The answer's digest outlasts a change to another answer. The hand-in's outlasts a change to how `grade` reads.
    pub(super) fn fingerprint(&self, mark: &Mark) -> String {
        format!("{}{SEPARATOR}{}", self.answer_digest(mark), self.hand_in_digest())
    }

    /// Whether the answer or the hand-in is still the one that the fingerprint was taken of.
    pub(super) fn has_fingerprint(&self, mark: &Mark, fingerprint: &str) -> bool {
        fingerprint.split(SEPARATOR).any(|part| part == self.hand_in_digest() || part == self.answer_digest(mark))
    }

    /// The same for answers that say the same and were read alike, so that one decision fits them all.
    pub(super) fn likeness(&self, mark: &Mark) -> String {
        // The answers that are reviewed with it must be alike too.
        let leads_others = self.marks.iter().any(|other| other.reviewed_with.as_ref() == Some(&mark.label));
        let content = if leads_others { self.hand_in_digest() } else { self.answer_digest(mark) };
        let reading = [content, mark.judged_score().to_string(), mark.proposed.to_string()];
        let faults = mark.faults.iter().map(|fault| format!("{} {}", fault.cause(), fault.needs_review));
        digest(reading.into_iter().chain(verdict(mark).map(str::to_owned)).chain(faults))
    }
}
