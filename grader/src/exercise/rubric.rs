//! Partial credit. docs/marking.md explains the formulas.

use serde::Deserialize;

/// The teacher's weights, each from 0 to 1.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Rubric {
    /// The share of a `decide` question's points for the right verdict.
    pub verdict: f64,
    /// What a fault costs, in steps, when the line still establishes its triple or is not needed.
    pub slip: f64,
    /// The share of the evidence's credit that a faulty interpretation can earn.
    pub partial_model: f64,
    /// The most that an answer with any fault earns, as a share of the points.
    pub cap: f64,
}

impl Default for Rubric {
    fn default() -> Self {
        Self { verdict: 0.2, slip: 0.5, partial_model: 0.5, cap: 0.9 }
    }
}

/// How far an answer's evidence goes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Progress {
    None,
    /// The checker accepts it.
    Complete,
    /// Of the `needed` steps of the model answer, `missing` are still to be made.
    Derivation {
        needed: usize,
        missing: usize,
        slips: usize,
    },
    /// The share of the premise that a faulty interpretation gets right.
    Interpretation(f64),
}

/// What an answer says of the verdict.
#[derive(Clone, Copy, Debug)]
pub enum Stated {
    NotAsked,
    Nothing,
    Right,
    Wrong,
}

#[derive(Debug, thiserror::Error)]
pub enum RubricError {
    #[error("rubric.{name} is {weight}, but must be from 0 to 1")]
    OutOfRange { name: &'static str, weight: f64 },
    #[error("rubric.cap must be below 1, or a faulty answer could get full marks")]
    NoCap,
}

impl Rubric {
    pub fn validate(&self) -> Result<(), RubricError> {
        let weights =
            [("verdict", self.verdict), ("slip", self.slip), ("partial_model", self.partial_model), ("cap", self.cap)];
        match weights.into_iter().find(|(_, weight)| !(0.0..=1.0).contains(weight)) {
            Some((name, weight)) => Err(RubricError::OutOfRange { name, weight }),
            None if self.cap == 1.0 => Err(RubricError::NoCap),
            None => Ok(()),
        }
    }

    /// The share of the points that an answer with a fault earns.
    pub fn share(&self, progress: Progress, verdict: Stated) -> f64 {
        let evidence = match progress {
            Progress::None | Progress::Derivation { needed: 0, .. } => 0.0,
            Progress::Complete => 1.0,
            Progress::Derivation { needed, missing, slips } => {
                (1.0 - (missing as f64 + self.slip * slips as f64) / needed as f64).max(0.0)
            }
            Progress::Interpretation(share) => self.partial_model * share,
        };
        let share = match verdict {
            Stated::NotAsked => evidence,
            // Evidence that gets anywhere implies the verdict.
            Stated::Nothing if evidence > 0.0 => self.verdict + (1.0 - self.verdict) * evidence,
            Stated::Right => self.verdict + (1.0 - self.verdict) * evidence,
            Stated::Nothing | Stated::Wrong => (1.0 - self.verdict) * evidence,
        };
        share.min(self.cap)
    }
}
