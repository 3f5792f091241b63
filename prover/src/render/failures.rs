//! The lines of text on why a goal does not follow, cut to the room that there is.

use super::turtle_lines;
use crate::explain::hints::Reach;
use crate::explain::{Answer, why_not};
use warrant_format::internal::term::Triple;
use warrant_format::internal::text::counted;

/// How many hints fit on a screen beside the rest.
const HINTS: usize = 7;

/// How many lines of the failing sets fit, shared among them.
const LINES: usize = 16;

/// What introduces a set of goal triples that fails.
pub fn failure_heading(answer: &Answer, triples: usize) -> String {
    let failure =
        if triples == 1 { "This goal triple does not follow" } else { "These goal triples cannot hold together" };
    format!("{failure}{}:", answer.by_which_rules())
}

pub struct Failures {
    /// The heading and the triples of each failing part.
    parts: Vec<Vec<String>>,
    /// The notes and hints that follow them.
    notes: Vec<String>,
}

impl Failures {
    pub fn new(answer: &Answer, is_brief: bool) -> Self {
        let [room, hints] =
            if is_brief { [LINES / answer.failures.cores.len().max(1), HINTS] } else { [usize::MAX; 2] };
        let part = |core: &Vec<Triple>| {
            let core = answer.failures.in_context(core, answer.namer().terms);
            let all = turtle_lines(answer.namer(), &core);
            let mut lines = vec![failure_heading(answer, core.len())];
            lines.extend(all.iter().take(room.max(1)).map(|line| format!("  {line}")));
            if let Some(last) = lines.last_mut().filter(|_| all.len() > room.max(1)) {
                *last += &format!(" … and {}", counted(all.len() - room.max(1), "more line"));
            }
            lines
        };
        let all = answer.hints_within(Reach::Everything);
        let mut notes = Vec::from_iter(answer.left_out_note());
        notes.extend(answer.notes().iter().cloned());
        notes.extend(all.iter().take(hints).map(|hint| format!("Hint: {hint}")));
        if all.len() > hints {
            notes
                .push(format!("This leaves out {}; --whole-model shows all.", counted(all.len() - hints, "more hint")));
        }
        Self { parts: answer.failures.cores.iter().map(part).collect(), notes }
    }

    /// The number of lines without any explanation.
    pub fn least_lines(&self) -> usize {
        self.parts.iter().map(Vec::len).sum::<usize>() + self.notes.len()
    }

    /// The lines, with as many of the parts explained as `spare` more lines allow.
    pub fn explained(self, answer: &Answer, mut spare: usize) -> Vec<String> {
        let (mut lines, mut unexplained) = (Vec::new(), 0);
        for (part, sentences) in self.parts.into_iter().zip(why_not(answer)) {
            lines.extend(part);
            match spare.checked_sub(sentences.len()) {
                Some(left) => {
                    spare = left;
                    lines.extend(sentences);
                }
                None => unexplained += 1,
            }
        }
        if unexplained > 0 {
            lines.push(format!("There is no room to explain {unexplained} of these; ask about them alone."));
        }
        lines.extend(self.notes);
        lines
    }
}
