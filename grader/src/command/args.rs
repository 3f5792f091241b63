//! The command line.

use clap::Parser;
use std::path::PathBuf;
use warrant_format::internal::cli::GraphArgs;

const EXAMPLES: &str = "\
Examples:
  grade exercise.toml answer.txt                         practise: marks and feedback for one answer
  grade exercise.toml download.zip --format html > report.html
  grade exercise.toml download.zip --marks marks.json --worksheet grades.csv > filled.csv
  grade exercise.toml --solutions                        the model answers
  grade exercise.toml --template=latex > sheet.tex       an answer sheet to hand out
  grade --premise g1.ttl --goal g2.ttl answer.txt        one question, without an exercise file

Exit codes: 0 full marks for all, 1 something is wrong or needs a person, 2 bad usage or a bad exercise";

/// Mark derivations and counter-models, with feedback line by line.
#[derive(Parser)]
#[command(name = "grade", version, after_help = EXAMPLES)]
#[command(override_usage = "grade [OPTIONS] EXERCISE.toml SUBMISSION...
       grade [OPTIONS] --premise G1 --goal G2 SUBMISSION...")]
#[command(group = clap::ArgGroup::new("semantics").multiple(true).requires("goal").args(["regime", "spec", "datatypes", "base", "input_format", "graph"]))]
pub struct Args {
    /// The exercise file, unless --goal is given, and then the submissions: files, folders or zip archives
    #[arg(value_name = "PATH", required_unless_present_any = ["completions", "goal"])]
    pub paths: Vec<PathBuf>,
    /// A premise of the one question; may be repeated
    #[arg(long, value_name = "FILE", requires = "goal")]
    pub premise: Vec<PathBuf>,
    /// The goal of the one question
    #[arg(long, value_name = "FILE", requires = "premise")]
    pub goal: Option<PathBuf>,
    #[command(flatten)]
    pub graph_args: GraphArgs,
    /// What to write
    #[arg(long, value_enum, default_value = "text")]
    pub format: Format,
    /// Take all the paths as one student's work; implied by gradescope and prairielearn
    #[arg(long)]
    pub one: bool,
    /// Apply the decisions that were saved from the HTML report
    #[arg(long, value_name = "FILE")]
    pub marks: Option<PathBuf>,
    /// Write this Moodle grading worksheet, filled in
    #[arg(long, value_name = "CSV", group = "sheet", conflicts_with = "format")]
    pub worksheet: Option<PathBuf>,
    /// Write this exported Canvas gradebook, filled in
    #[arg(long, value_name = "CSV", group = "sheet", conflicts_with = "format")]
    pub gradebook: Option<PathBuf>,
    /// The header of the grade's column in the worksheet or gradebook, if it is not found
    #[arg(long, value_name = "HEADER", requires = "sheet")]
    pub grade_column: Option<String>,
    /// The header of the worksheet's feedback column, if it is not found
    #[arg(long, value_name = "HEADER", requires = "worksheet", conflicts_with = "gradebook")]
    pub feedback_column: Option<String>,
    /// The least percentage for each word of the worksheet's scale after the first [default: equal bands]
    #[arg(
        long,
        value_name = "PERCENT,...",
        value_delimiter = ',',
        requires = "worksheet",
        conflicts_with = "gradebook"
    )]
    pub scale: Vec<f64>,
    /// Write the model answers instead of marking
    #[arg(long, conflicts_with_all = ["format", "sheet", "marks", "one"])]
    pub solutions: bool,
    /// Write an answer sheet for students to fill in, instead of marking
    #[arg(long, value_enum, value_name = "LANGUAGE", num_args = 0..=1, require_equals = true)]
    #[arg(default_missing_value = "markdown", conflicts_with_all = ["format", "sheet", "marks", "one", "solutions"])]
    pub template: Option<Template>,
    /// Withhold feedback that gives the answer away
    #[arg(long)]
    pub exam: bool,
    /// Print a completion script for this shell
    #[arg(long, value_name = "SHELL", exclusive = true)]
    pub completions: Option<clap_complete::Shell>,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    Text,
    Json,
    Csv,
    Html,
    Gradescope,
    Prairielearn,
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Template {
    #[value(alias = "md")]
    Markdown,
    #[value(alias = "tex")]
    Latex,
}
