//! From an exercise file to an exercise.

use super::file::{ExerciseFile, FORMAT_VERSION, List, QuestionEntry, QuestionKind, Words};
use super::graphs::GraphError;
use super::{Aliases, Exercise, Graphs, Question, rules_named};
use crate::language::{CourseWords, Role};
use std::path::Path;
use warrant_format::internal::certificate::Rule;
use warrant_format::{Diagnostic, Options, Source, UnknownName};

/// The model answer lists that many elements.
const LARGEST_MIN_DOMAIN: usize = 1000;

/// What is wrong with a `[[question]]`, or with a setting that it takes from the top of the file.
#[derive(Debug, thiserror::Error)]
enum QuestionError {
    #[error("the label `{0}` must be like 3, 3a, 2.1 or b")]
    BadLabel(String),
    #[error("the label `{0}` is used twice")]
    RepeatedLabel(String),
    #[error("it needs either `goal` or `goal_file`")]
    NeedsOneGoal,
    #[error("a question about a model of the premise takes no goal")]
    TakesNoGoal,
    #[error("`points` must be 0 or more")]
    Points,
    #[error("there is no premise: give `premise`, `premise_text` or `submitted_premise`")]
    NoPremise,
    #[error("`max_domain` must be at least 1, and at least `min_domain`")]
    MaxDomain,
    #[error("`min_domain` must be at most {LARGEST_MIN_DOMAIN}")]
    MinDomain,
    #[error(transparent)]
    Graph(#[from] GraphError),
    #[error(transparent)]
    Name(#[from] UnknownName),
}

/// Reads the text of an exercise file, and the graphs that it names.
pub fn load(name: &str, text: &str, graphs: Graphs<'_>) -> Result<Exercise, Diagnostic> {
    let version = toml::from_str::<Version>(text).ok().and_then(|version| version.format);
    if let Some(version) = version.filter(|&version| version != FORMAT_VERSION) {
        return Err(Diagnostic::new(
            name,
            format!("unknown format version {version}; this release reads {FORMAT_VERSION}"),
        ));
    }
    let file: ExerciseFile = toml::from_str(text).map_err(|error| {
        let diagnostic = Diagnostic::new(name, error.message());
        error.span().into_iter().fold(diagnostic, |diagnostic, span| diagnostic.at(text, span.start))
    })?;
    let loader = Loader { name, graphs, file: &file };
    file.rubric.validate().map_err(|error| Diagnostic::new(name, error))?;
    graphs.tell_apart(&file.graph_paths()).map_err(|error| Diagnostic::new(name, error))?;
    if file.question.is_empty() {
        return Err(Diagnostic::new(name, "there is no [[question]]"));
    }
    let mut questions: Vec<Question> = Vec::new();
    for (entry, number) in file.question.iter().zip(1..) {
        let placed = |cause: QuestionError| {
            Diagnostic::new(name, format!("question {number}: {cause}")).at(text, entry.span().start)
        };
        let question = loader.question(entry.get_ref(), number).map_err(placed)?;
        if questions.iter().any(|earlier| earlier.label.eq_ignore_ascii_case(&question.label)) {
            return Err(placed(QuestionError::RepeatedLabel(question.label)));
        }
        questions.push(question);
    }
    let sample = file.submitted_premise.as_deref().and_then(|path| graphs.optional(path));
    Exercise {
        name: name.to_owned(),
        title: file
            .title
            .clone()
            .unwrap_or_else(|| Path::new(name).file_stem().unwrap_or_default().to_string_lossy().into_owned()),
        aliases: loader.aliases().map_err(|error| Diagnostic::new(name, error))?,
        course_words: course_words(&file.words).map_err(|(at, error)| Diagnostic::new(name, error).at(text, at))?,
        submitted_premise: file.submitted_premise.clone(),
        exam: file.exam,
        rubric: file.rubric,
        questions,
        tasks: Vec::new(),
        warnings: Vec::new(),
        lexicon: Default::default(),
    }
    .prepared(sample)
}

#[derive(serde::Deserialize)]
struct Version {
    format: Option<u32>,
}

struct Loader<'a> {
    name: &'a str,
    graphs: Graphs<'a>,
    file: &'a ExerciseFile,
}

/// What is wrong with an entry of `[words]`.
#[derive(Debug, thiserror::Error)]
enum WordError {
    #[error("the verdict `{0}` has no letter or digit; ✓ and ✗ are always understood")]
    NoWord(String),
    #[error("the verdict `{0}` is both a yes and a no")]
    Both(String),
}

/// The error comes with its place in the file.
fn course_words(words: &Words) -> Result<CourseWords, (usize, WordError)> {
    let mut course_words = CourseWords::default();
    for (list, is_yes) in [(&words.yes, true), (&words.no, false)] {
        let Some(list) = list else { continue };
        for phrase in list.get_ref().items() {
            let error = match course_words.add(phrase, is_yes) {
                None if !matches!(phrase.trim(), "✓" | "✗") => WordError::NoWord(phrase.clone()),
                Some(roles) if roles.has(Role::Yes) && roles.has(Role::No) => WordError::Both(phrase.clone()),
                _ => continue,
            };
            return Err((list.span().start, error));
        }
    }
    Ok(course_words)
}

fn rules(names: &[String]) -> Result<Vec<Rule>, UnknownName> {
    let named = |name: &String| match rules_named(name) {
        rules if rules.is_empty() => name.parse().map(|rule| vec![rule]),
        rules => Ok(rules),
    };
    Ok(names.iter().map(named).collect::<Result<Vec<_>, _>>()?.concat())
}

impl Loader<'_> {
    fn aliases(&self) -> Result<Aliases, UnknownName> {
        let alias = |(alias, names): (&String, &List)| Ok((alias.to_lowercase(), rules(names.items())?));
        let mut aliases: Aliases = self.file.aliases.iter().map(alias).collect::<Result<_, UnknownName>>()?;
        // A long alias may hold a short one.
        aliases.sort_by_key(|(alias, _)| std::cmp::Reverse(alias.len()));
        Ok(aliases)
    }

    fn question(&self, entry: &QuestionEntry, number: usize) -> Result<Question, QuestionError> {
        let label = entry.label.as_ref().map_or(number.to_string(), |label| label.name());
        let is_letter = label.len() == 1 && label.starts_with(|c: char| c.is_ascii_alphabetic());
        if !is_letter && !label.starts_with(|c: char| c.is_ascii_digit())
            || label.contains(|c: char| !c.is_ascii_alphanumeric() && c != '.')
        {
            return Err(QuestionError::BadLabel(label));
        }
        let goal = match (entry.kind, &entry.goal, &entry.goal_file) {
            (QuestionKind::Derive | QuestionKind::Decide, Some(turtle), None) => {
                Some(Source::inline(&format!("{}, goal of question {label}", self.name), turtle))
            }
            (QuestionKind::Derive | QuestionKind::Decide, None, Some(path)) => Some(self.graphs.source(path)?),
            (QuestionKind::Derive | QuestionKind::Decide, ..) => {
                return Err(QuestionError::NeedsOneGoal);
            }
            (_, None, None) => None,
            _ => return Err(QuestionError::TakesNoGoal),
        };
        let points = Some(entry.points.unwrap_or(1.0))
            .filter(|points| (0.0..=1e6).contains(points))
            .ok_or(QuestionError::Points)?;
        let has_own_premise = entry.premise.is_some() || entry.premise_text.is_some();
        let (files, text) = if has_own_premise {
            (&entry.premise, &entry.premise_text)
        } else {
            (&self.file.premise, &self.file.premise_text)
        };
        let mut premises: Vec<Source> =
            files.iter().flat_map(List::items).map(|path| self.graphs.source(path)).collect::<Result<_, _>>()?;
        premises.extend(text.iter().map(|turtle| Source::inline(&format!("{}, premise_text", self.name), turtle)));
        let uses_submitted = !has_own_premise && self.file.submitted_premise.is_some();
        if !uses_submitted && files.is_none() && text.is_none() {
            return Err(QuestionError::NoPremise);
        }
        let least = entry.min_domain.or(self.file.min_domain).unwrap_or(0);
        let most = entry.max_domain.or(self.file.max_domain).unwrap_or(usize::MAX);
        if least.max(1) > most {
            return Err(QuestionError::MaxDomain);
        }
        if least > LARGEST_MIN_DOMAIN {
            return Err(QuestionError::MinDomain);
        }
        Ok(Question {
            first_with_premise: self.first_with_premise(entry),
            no_needs: entry.no_needs.or(self.file.no_needs).unwrap_or_default(),
            domain_size: least..=most,
            label,
            text: entry.text.clone(),
            kind: entry.kind,
            points,
            accepts_underivable: entry.accept_underivable,
            rules: entry.rules.as_ref().or(self.file.rules.as_ref()).map(|names| rules(names)).transpose()?,
            options: self.options(entry)?,
            premises,
            uses_submitted,
            goal,
        })
    }

    fn first_with_premise(&self, entry: &QuestionEntry) -> usize {
        let premise = |entry: &QuestionEntry| {
            let semantics = self.options(entry).ok().map(|options| (options.regime, options.spec, options.datatypes));
            (entry.premise.as_ref().map(|files| files.items().to_vec()), entry.premise_text.clone(), semantics)
        };
        let own = premise(entry);
        self.file.question.iter().take_while(|other| premise(other.get_ref()) != own).count()
    }

    fn options(&self, entry: &QuestionEntry) -> Result<Options, UnknownName> {
        let (file, mut options) = (self.file, Options::default());
        options.regime =
            entry.regime.as_ref().or(file.regime.as_ref()).map(|name| name.parse()).transpose()?.unwrap_or_default();
        options.spec = entry.spec.as_ref().or(file.spec.as_ref()).map(|field| field.name().parse()).transpose()?;
        options.datatypes =
            entry.datatypes.as_ref().or(file.datatypes.as_ref()).map_or(&[][..], List::items).join(",").parse()?;
        options.base = file.base.clone();
        Ok(options)
    }
}
