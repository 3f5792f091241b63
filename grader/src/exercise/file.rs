//! The exercise file, field for field as docs/exercise-file.md describes it.

use super::Rubric;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// The format version that this release reads and that a file without one is in.
pub const FORMAT_VERSION: u32 = 1;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ExerciseFile {
    /// Read, and held to [`FORMAT_VERSION`], before the rest.
    #[serde(rename = "format")]
    _format: Option<u32>,
    pub title: Option<String>,
    pub premise: Option<List>,
    pub premise_text: Option<String>,
    pub submitted_premise: Option<String>,
    pub regime: Option<String>,
    pub spec: Option<SpecField>,
    pub datatypes: Option<List>,
    pub base: Option<String>,
    pub rules: Option<Vec<String>>,
    pub no_needs: Option<NoNeeds>,
    pub min_domain: Option<usize>,
    pub max_domain: Option<usize>,
    #[serde(default)]
    pub aliases: BTreeMap<String, List>,
    #[serde(default)]
    pub words: Words,
    #[serde(default)]
    pub exam: bool,
    #[serde(default)]
    pub rubric: Rubric,
    #[serde(default)]
    pub question: Vec<toml::Spanned<QuestionEntry>>,
}

impl ExerciseFile {
    /// Every path that the file names.
    pub fn graph_paths(&self) -> Vec<&str> {
        let entries = self.question.iter().map(toml::Spanned::get_ref);
        let premises = self.premise.iter().chain(entries.clone().flat_map(|entry| &entry.premise));
        let goals = entries.flat_map(|entry| &entry.goal_file);
        premises.flat_map(List::items).chain(goals).chain(&self.submitted_premise).map(String::as_str).collect()
    }
}

/// A course's own verdicts.
#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Words {
    pub yes: Option<toml::Spanned<List>>,
    pub no: Option<toml::Spanned<List>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct QuestionEntry {
    pub label: Option<Label>,
    pub text: Option<String>,
    #[serde(default)]
    pub kind: QuestionKind,
    pub goal: Option<String>,
    pub goal_file: Option<String>,
    pub points: Option<f64>,
    #[serde(default)]
    pub accept_underivable: bool,
    pub premise: Option<List>,
    pub premise_text: Option<String>,
    pub regime: Option<String>,
    pub spec: Option<SpecField>,
    pub datatypes: Option<List>,
    pub rules: Option<Vec<String>>,
    pub no_needs: Option<NoNeeds>,
    pub min_domain: Option<usize>,
    pub max_domain: Option<usize>,
}

/// What earns full marks where the goal does not follow.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum NoNeeds {
    #[default]
    CounterModel,
    /// Words that a person accepts, or a counter-model.
    Explanation,
    /// Saying no.
    Verdict,
}

/// What a question asks for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum QuestionKind {
    /// A derivation of the goal.
    Derive,
    /// A derivation or a counter-model, whichever exists.
    #[default]
    Decide,
    /// A model of the premise.
    Model,
    /// An interpretation in which the premise is false.
    NonModel,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "a string or a list of strings")]
pub enum List {
    One(String),
    Many(Vec<String>),
}

impl List {
    pub fn items(&self) -> &[String] {
        match self {
            List::One(item) => std::slice::from_ref(item),
            List::Many(items) => items,
        }
    }
}

/// The name of a `Spec`, which TOML reads as a number unless it is quoted.
#[derive(Deserialize)]
#[serde(untagged, expecting = "\"2004\", \"1.1\" or \"1.2\"")]
pub enum SpecField {
    Text(String),
    Number(f64),
}

impl SpecField {
    pub fn name(&self) -> String {
        match self {
            SpecField::Text(name) => name.clone(),
            SpecField::Number(number) => number.to_string(),
        }
    }
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "a label, such as \"3a\" or 3")]
pub enum Label {
    Text(String),
    Number(u32),
}

impl Label {
    pub fn name(&self) -> String {
        match self {
            Label::Text(name) => name.clone(),
            Label::Number(number) => number.to_string(),
        }
    }
}
