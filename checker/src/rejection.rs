//! Why a certificate is rejected.

use std::fmt;
use warrant_format::internal::text::counted;
use warrant_format::{Rule, Semantics};

/// Why a certificate does not establish its claim, or not the claim that was asked for.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{place}: {reason}")]
pub struct Rejection {
    cause: Box<Cause>,
    place: String,
    reason: String,
}

impl Rejection {
    pub(crate) fn new(cause: Cause, reason: impl Into<String>) -> Self {
        Self { place: cause.to_string(), cause: Box::new(cause), reason: reason.into() }
    }

    /// What is at fault, for a program to act on.
    pub fn cause(&self) -> &Cause {
        &self.cause
    }

    /// The step, semantic condition or part of the claim that is at fault.
    pub fn place(&self) -> &str {
        &self.place
    }

    /// What was needed there, and what was found.
    pub fn reason(&self) -> &str {
        &self.reason
    }
}

/// The part of a certificate that is at fault. `{}` names it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cause {
    /// The claim is not well formed, or the evidence is of the wrong sort for it.
    Claim,
    /// A step is not valid.
    #[non_exhaustive]
    Step {
        /// Its number, from 1.
        number: u32,
        /// The rule that it names.
        rule: Rule,
        /// What is wrong with it.
        fault: StepFault,
    },
    /// The steps do not give the goal under the mapping. The numbers are of the enclosing cases, outermost first.
    Mapping(Vec<u32>),
    /// The cited steps do not clash. The numbers are of the enclosing cases.
    Clash(Vec<u32>),
    /// A split does not cover every value. The numbers are of the enclosing cases.
    Cases(Vec<u32>),
    /// The model's tables, or its assignment, are not well formed.
    Tables,
    /// The model breaks the semantic condition of this name in SPEC.md.
    Condition(&'static str),
    /// A triple of the premise is false in the model.
    PremiseFalse,
    /// The refutation does not show the goal false. The number, from 1, is that of the move at fault, if one is.
    Refutation(Option<usize>),
    /// Checking takes more work than the size of the certificate allows.
    Limit,
    /// The claim is about another premise than the given one.
    OtherPremise,
    /// The claim is about another goal than the given one.
    OtherGoal,
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let in_cases = |f: &mut fmt::Formatter<'_>, ending: &str, cases: &[u32]| {
            f.write_str(ending)?;
            let prepositions = std::iter::once("in").chain(std::iter::repeat("of"));
            cases
                .iter()
                .rev()
                .zip(prepositions)
                .try_for_each(|(case, preposition)| write!(f, " {preposition} case {case}"))
        };
        match self {
            Cause::Claim => f.write_str("claim"),
            Cause::Step { number, rule, .. } => write!(f, "step {number} ({rule})"),
            Cause::Mapping(cases) => in_cases(f, "mapping", cases),
            Cause::Clash(cases) => in_cases(f, "clash", cases),
            Cause::Cases(cases) => in_cases(f, "cases", cases),
            Cause::Tables => f.write_str("tables"),
            Cause::Condition(name) => write!(f, "condition {name}"),
            Cause::PremiseFalse | Cause::OtherPremise => f.write_str("premise"),
            Cause::Refutation(Some(number)) => write!(f, "refutation, move {number}"),
            Cause::Refutation(None) => f.write_str("refutation"),
            Cause::Limit => f.write_str("limit"),
            Cause::OtherGoal => f.write_str("goal"),
        }
    }
}

/// What is wrong with a step. Terms are spelt in Turtle, and a pattern's unbound variables as `?x`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StepFault {
    /// It cites this number, which is not that of an earlier step.
    NotEarlier(u32),
    /// It cites the step with this number, which belongs to another case.
    OtherCase(u32),
    /// This semantics has no such rule.
    NoSuchRule(Semantics),
    /// It cites too many steps, or too few.
    #[non_exhaustive]
    CitationCount {
        /// How many the rule takes.
        expected: usize,
        /// How many it cites.
        found: usize,
    },
    /// A cited step does not fit the rule.
    #[non_exhaustive]
    Premise {
        /// Which of the rule's premises, from 1.
        position: usize,
        /// That premise, with the variables that the earlier ones bind.
        expected: Box<[String; 3]>,
        /// The cited triple.
        found: Box<[String; 3]>,
    },
    /// The rule gives another triple.
    #[non_exhaustive]
    Conclusion {
        /// The triple that the rule gives.
        expected: Box<[String; 3]>,
        /// The step's triple.
        found: Box<[String; 3]>,
    },
    /// A triple does not meet the rule's side condition.
    #[non_exhaustive]
    SideCondition {
        /// What the rule needs, in words.
        expected: String,
        /// The triple that falls short.
        found: Box<[String; 3]>,
    },
    /// A blank node cannot stand for what the step gives it, for this reason.
    Allocation(String),
    /// The triple is outside the language of the simplified regime, for this reason.
    NotSimplified(String),
    /// A step names a rule that concludes `false`, or a clash names one that does not.
    WrongEnding,
}

impl StepFault {
    /// The fault in words, for a step that names this rule.
    pub fn describe(&self, rule: Rule) -> String {
        match self {
            StepFault::NotEarlier(number) => format!("cites step {number}, which is not an earlier step"),
            StepFault::OtherCase(number) => format!("cites step {number}, which belongs to another case"),
            StepFault::NoSuchRule(semantics) => format!("{rule} is not a rule under {semantics}"),
            StepFault::CitationCount { expected, found } => {
                format!("{rule} needs {}, found {found}", counted(*expected, "cited step"))
            }
            StepFault::Premise { position, expected, found } => {
                format!("{rule} needs `{}` as its premise {position}, found `{}`", expected.join(" "), found.join(" "))
            }
            StepFault::Conclusion { expected, found } => {
                format!("{rule} gives `{}` here, found `{}`", expected.join(" "), found.join(" "))
            }
            StepFault::SideCondition { expected, found } => {
                format!("{rule} needs {expected}, found `{}`", found.join(" "))
            }
            StepFault::WrongEnding => {
                format!("{rule} is out of place: a rule that concludes false gives a clash, and any other gives a step")
            }
            StepFault::Allocation(reason) | StepFault::NotSimplified(reason) => reason.clone(),
        }
    }
}
