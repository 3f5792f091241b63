//! What is wrong with an answer.

use warrant_format::internal::text::printable;

macro_rules! causes {
    ($($variant:ident = $name:literal, $description:literal;)*) => {
        /// The kind of a fault.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Cause { $(#[doc = $description] $variant,)* }

        impl Cause {
            /// Its name in JSON.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }

            /// Its heading among the commonest mistakes.
            pub fn description(self) -> &'static str {
                match self { $(Self::$variant => $description,)* }
            }
        }
    };
}

causes! {
    WrongRule = "wrong-rule", "The step is right, but it names the wrong rule";
    WrongCitation = "wrong-citation", "The cited lines are wrong or missing";
    MissingStep = "missing-step", "It follows, but a step is missing";
    NotAPremise = "not-a-premise", "A line is given as a premise, but is not one";
    DoesNotFollow = "does-not-follow", "A line does not follow at all";
    InvalidStep = "invalid-step", "A step is not an instance of its rule";
    RuleNotAllowed = "rule-not-allowed", "A rule is not allowed in this question";
    Misspelt = "misspelt", "A name is misspelt";
    GoalNotReached = "goal-not-reached", "The goal is not reached";
    WrongVerdict = "wrong-verdict", "The verdict is wrong";
    PremiseFalse = "premise-false", "The premise is false in the interpretation";
    PremiseTrue = "premise-true", "The interpretation is a model after all";
    GoalTrue = "goal-true", "The goal is true in the interpretation";
    Condition = "condition", "The interpretation breaks a semantic condition";
    NotInterpreted = "not-interpreted", "A name is not interpreted";
    NotInDomain = "not-in-domain", "An element is not in the domain";
    DomainSize = "domain-size", "The domain is larger or smaller than the question allows";
    WrongKind = "wrong-kind", "A set and an element are confused";
    OtherClaim = "other-claim", "The certificate is about another question";
    NoEvidence = "no-evidence", "There is no derivation or interpretation";
    NoAnswer = "no-answer", "There is no answer";
    Ambiguous = "ambiguous", "The answer can be read in more than one way";
    Unreadable = "unreadable", "Something could not be read";
}

/// One thing that is wrong with an answer, or that a person must look at.
#[derive(Clone, Debug)]
pub struct Fault {
    pub(crate) question: String,
    pub(crate) line: Option<usize>,
    pub(crate) cause: Cause,
    pub(crate) message: String,
    pub(crate) needs_review: bool,
    /// Why the judge knows of another reading, on which the fault might not be one.
    pub(crate) other_reading: Option<&'static str>,
    /// What may be added outside an exam: a more exact cause, and more words.
    pub(crate) hint: Option<(Cause, String)>,
}

impl Cause {
    pub(crate) fn fault(self, message: impl Into<String>) -> Fault {
        let needs_review = matches!(self, Cause::Ambiguous | Cause::Unreadable);
        Fault {
            question: String::new(),
            line: None,
            cause: self,
            message: printable(&message.into()).into_owned(),
            needs_review,
            other_reading: None,
            hint: None,
        }
    }
}

impl Fault {
    /// The label of the question.
    pub fn question(&self) -> &str {
        &self.question
    }

    /// The line of the file, from 1; `None` for a fault of the whole answer.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// The kind of fault, as the JSON report names it.
    pub fn cause(&self) -> &'static str {
        self.cause.name()
    }

    /// The feedback.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// Whether a further step could mend it, as far as is known.
    pub(crate) fn is_gap(&self) -> bool {
        self.hint.as_ref().is_none_or(|&(cause, _)| cause == Cause::MissingStep)
    }

    pub(crate) fn at(self, line: Option<usize>) -> Self {
        Self { line, ..self }
    }

    pub(crate) fn with_hint(self, hint: String) -> Self {
        let cause = self.cause;
        self.refined(cause, hint)
    }

    pub(crate) fn refined(self, cause: Cause, hint: String) -> Self {
        Self { hint: Some((cause, hint)), ..self }
    }

    /// The fault as it is reported, with or without its hint.
    pub(crate) fn disclosed(mut self, with_hint: bool) -> Self {
        if let Some((cause, hint)) = self.hint.take().filter(|_| with_hint) {
            self.message = if cause == self.cause {
                format!("{}; {hint}", self.message)
            } else {
                format!("{hint} ({})", self.message)
            };
            self.cause = cause;
        }
        self
    }
}
