//! What makes two answers the same: for one student over time, and between students.

use super::Report;
use super::json::verdict;
use crate::judge::{Cause, Fault, Mark, Status};
use sha2::{Digest, Sha256};
use unicode_normalization::UnicodeNormalization;

/// 128 bits of the SHA-256 of the parts, in hexadecimal. Saved marks files depend on this staying as it is.
pub(crate) fn digest(parts: impl IntoIterator<Item = impl AsRef<[u8]>>) -> String {
    let mut hasher = Sha256::new();
    for part in parts {
        hasher.update((part.as_ref().len() as u64).to_le_bytes());
        hasher.update(part);
    }
    hasher.finalize().iter().take(16).map(|byte| format!("{byte:02x}")).collect()
}

/// Whether the word may belong to a heading such as `## Question 3:`.
fn is_heading_word(word: &str, label: &str) -> bool {
    let bare = word.trim_matches(['#', '*', '.', ':', '(', ')']).to_lowercase();
    let label = label.to_lowercase();
    ["", "question", "answer", "task", "exercise", &label, &format!("q{label}")].contains(&bare.as_str())
}

/// Whether the word may point to another answer, as in "the model above". That one differs between students.
fn is_reference(word: &str) -> bool {
    let bare = word.trim_matches(|c: char| !c.is_alphanumeric()).to_lowercase();
    ["above", "below", "before", "earlier", "previous", "same", "see", "question", "task", "exercise"].contains(&&*bare)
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
        let words = self.words_of(mark);
        words.is_empty()
            || mark.leans_on_others
            || mark.judged_status() == Status::NeedsReview && words.iter().any(|word| is_reference(word))
            || mark.faults.iter().any(points_elsewhere)
            || lines.iter().any(|line| line.doubt.is_some())
            || self.documents.iter().any(|document| document.doubt.is_some())
            || self.originals.iter().any(|original| original.document.is_none())
    }

    /// The answer without its layout and its label. Case stays, since it tells names apart.
    fn words_of(&self, mark: &Mark) -> Vec<String> {
        let words = self.lines_of(mark).into_iter().flat_map(|line| line.text.split_whitespace());
        words.skip_while(|word| is_heading_word(word, &mark.label)).map(|word| word.nfc().collect()).collect()
    }

    /// Changes whenever what a person decides on does.
    pub(super) fn fingerprint(&self, mark: &Mark) -> String {
        if !self.rests_on_whole_hand_in(mark) {
            return digest(self.words_of(mark));
        }
        let mut files: Vec<[u8; 32]> = self.originals.iter().map(|original| original.digest).collect();
        files.sort_unstable();
        digest(files)
    }

    /// The same for answers that say the same and were read alike, so that one decision fits them all.
    pub(super) fn likeness(&self, mark: &Mark) -> String {
        let reading = [self.fingerprint(mark), mark.judged_score().to_string(), mark.proposed.to_string()];
        let faults = mark.faults.iter().map(|fault| format!("{} {}", fault.cause(), fault.needs_review));
        digest(reading.into_iter().chain(verdict(mark).map(str::to_owned)).chain(faults))
    }
}
