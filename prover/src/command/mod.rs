//! The `prove` command.

mod monitor;

use crate::evidence::survey::has_variable_predicate;
use crate::internal::{InferredTriples, Labelling, Listing};
use crate::{Answer, Format, Limits};
use clap::Parser;
use monitor::{Monitor, Stage};
use std::error::Error;
use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;
use warrant_format::internal::cli::{self, GraphArgs, Tone};
use warrant_format::internal::{ProblemData, ProblemReader, RegimeProperties};
use warrant_format::{Problem, Semantics, Source, Spec, Verdict};

/// The exit code when there is neither a proof nor a model.
const UNKNOWN: u8 = 3;

const EXAMPLES: &str = "\
Examples:
  prove premise.ttl goal.ttl > proof.json               write a certificate, for `check`
  prove premise.ttl goal.ttl --format text              show the derivation, or why there is none
  prove schema.owl data.ttl -e ':rex a :Animal'         several premises, and the goal inline
  prove --all onto.ttl data.ttl query.rq --format text  the answers to a SPARQL query
  prove --all new.ttl old.ttl --format text             all that the new release has lost
  prove --consistency --datatypes all data.ttl -q       only the exit code
  prove --regime owl-rl --inferred onto.ttl data.ttl    all that the rules of OWL 2 RL add
  prove --spec 2004 --format html g1.ttl g2.ttl > proof.html

Exit codes: 0 entailed or consistent, 1 not entailed or inconsistent, 2 bad usage or input, 3 unknown";

/// Decide whether RDF graphs entail a goal, and write a certificate either way.
#[derive(Parser)]
#[command(name = "prove", version = concat!(env!("CARGO_PKG_VERSION"), " (Warrant)"), after_help = EXAMPLES)]
#[command(override_usage = "prove [OPTIONS] PREMISE... GOAL
       prove [OPTIONS] PREMISE... -e TURTLE
       prove [OPTIONS] --consistency PREMISE...
       prove [OPTIONS] --inferred PREMISE...")]
struct Args {
    /// The premises, which are merged, and then the goal; - is standard input
    #[arg(value_name = "FILE", required_unless_present = "completions")]
    files: Vec<PathBuf>,
    /// The goal as Turtle, which may have ?variables, or as a SPARQL query; it may use the premises' prefixes
    #[arg(short = 'e', long = "expression", value_name = "TURTLE")]
    goal: Option<String>,
    /// Decide whether the premises have a model
    #[arg(long, conflicts_with = "goal")]
    consistency: bool,
    /// Write as N-Triples what follows from the premises and is neither stated nor trivial, or show their clash
    #[arg(long, conflicts_with_all = ["goal", "consistency", "all", "format", "whole_model"])]
    inferred: bool,
    #[command(flatten)]
    graph_args: GraphArgs,
    /// What to write
    #[arg(long, value_enum, default_value = "json")]
    format: FormatName,
    /// List every missing part of the goal, every clash or every answer, instead of writing a certificate
    #[arg(long)]
    all: bool,
    /// Show all of a large model, not only the part that the goal touches
    #[arg(long)]
    whole_model: bool,
    /// Show each name's rdfs:label or skos:prefLabel, in this language if it has one [default: only for names that are codes]
    #[arg(long, value_name = "LANG", num_args = 0..=1, require_equals = true, value_parser = language, overrides_with = "no_labels")]
    labels: Option<Option<String>>,
    /// Show no labels
    #[arg(long)]
    no_labels: bool,
    /// Write only errors, and warnings of an inconsistent premise or from --lenient; the exit code gives the verdict
    #[arg(short, long)]
    quiet: bool,
    /// Give up with `unknown` after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    /// How many threads may read a large file [default: all cores]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,
    /// Print a completion script for this shell
    #[arg(long, value_name = "SHELL", exclusive = true)]
    completions: Option<clap_complete::Shell>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum FormatName {
    Json,
    Text,
    Html,
    Dot,
}

impl From<FormatName> for Format {
    fn from(name: FormatName) -> Self {
        match name {
            FormatName::Json => Format::Json,
            FormatName::Text => Format::Text,
            FormatName::Html => Format::Html,
            FormatName::Dot => Format::Dot,
        }
    }
}

fn seconds(text: &str) -> Result<Duration, String> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or_else(|| "expected a number of seconds, such as 2.5".to_owned())
}

fn language(text: &str) -> Result<String, &'static str> {
    let is_subtag = |part: &str| (1..=8).contains(&part.len()) && part.bytes().all(|byte| byte.is_ascii_alphanumeric());
    text.split('-').all(is_subtag).then(|| text.to_owned()).ok_or("expected one language tag, such as de or pt-BR")
}

/// Runs a command line, which starts with the command's name, and returns the exit code.
pub fn run(line: Vec<OsString>) -> u8 {
    cli::exit_code(execute(&Args::parse_from(line)))
}

fn execute(args: &Args) -> Result<u8, Box<dyn Error>> {
    if let Some(shell) = args.completions {
        return Ok(cli::completions::<Args>(shell).map(|()| 0)?);
    }
    if args.all && matches!(args.format, FormatName::Dot) {
        return Err("--all has no drawing, so --format must be json, text or html".into());
    }
    let monitor = Monitor::start(args.timeout, args.quiet);
    let problem = read(args)?;
    // What a lenient reading skips can turn a yes into a no, so even -q must tell of it.
    if !args.quiet || args.graph_args.lenient {
        problem
            .warnings()
            .iter()
            .for_each(|warning| monitor.interrupt(|| cli::say("warning", Tone::Doubtful, warning)));
    }
    let unread = ProblemData::of(&problem).unread().cloned();
    monitor.enter(Stage::Searching);
    let limits = Limits { timeout: args.timeout, ..Limits::default() };
    let labelling = match &args.labels {
        Some(language) => Labelling::All(language.clone()),
        None if args.no_labels => Labelling::Off,
        None => Labelling::Opaque,
    };
    // With -q the first reason gives the verdict, but only a list can answer a variable predicate.
    let outcome = if args.inferred && !args.quiet {
        crate::internal::list_inferred(problem, labelling, &limits).map(|inferred| write_inferred(inferred, monitor))
    } else if args.all && (!args.quiet || has_variable_predicate(ProblemData::of(&problem))) {
        crate::internal::list_all(problem, labelling, &limits).map(|listing| write_listing(&listing, args, monitor))
    } else {
        crate::internal::prove_with_labels(problem, labelling, &limits)
            .map(|answer| write_answer(answer, args, monitor))
    };
    match (outcome, unread) {
        (Ok(verdict), _) => Ok(u8::from(!is_positive(verdict?))),
        (Err(reason @ crate::Unknown::PartlyRead), Some(unread)) => Err(unread.with_hint(reason.to_string()).into()),
        (Err(unknown), _) => Ok(give_up(unknown, args.quiet)),
    }
}

fn write_answer(answer: Answer, args: &Args, monitor: Monitor) -> Result<Verdict, Box<dyn Error>> {
    let (verdict, is_vacuous, format) = (answer.verdict(), answer.certificate().is_vacuous(), args.format.into());
    if args.quiet {
        drop(monitor);
        if is_vacuous {
            warn_of_vacuous_yes(&answer.summary());
        }
    } else {
        if format == Format::Json {
            monitor.lift_time_limit();
            monitor.enter(Stage::Writing);
            cli::emit(|out| answer.write(format, out))?;
        } else {
            // Made whole before any of it is written, so that the time limit never leaves half a page.
            let mut bytes = Vec::new();
            if args.whole_model { answer.write(format, &mut bytes) } else { answer.write_brief(format, &mut bytes) }?;
            monitor.lift_time_limit();
            monitor.enter(Stage::Writing);
            cli::emit(|out| out.write_all(&bytes))?;
        }
        drop(monitor);
        report(verdict, is_vacuous, answer.summary_with_hints());
        say_notes(answer.notes());
    }
    // The process is about to end, so freeing a large graph piece by piece would be wasted time.
    std::mem::forget(answer);
    Ok(verdict)
}

/// A list of answers can be far longer than the input, so the time limit holds while it is written.
fn write_listing(listing: &Listing, args: &Args, monitor: Monitor) -> Result<Verdict, Box<dyn Error>> {
    if args.quiet {
        drop(monitor);
        if listing.is_vacuous() {
            warn_of_vacuous_yes(&listing.summary());
        }
        return Ok(listing.verdict());
    }
    monitor.enter(Stage::Writing);
    cli::emit(|out| listing.write(args.format.into(), out))?;
    drop(monitor);
    report(listing.verdict(), listing.is_vacuous(), listing.summary_with_hints());
    say_notes(&listing.notes());
    Ok(listing.verdict())
}

/// A clash goes to standard error, so that standard output is N-Triples or empty.
fn write_inferred(inferred: Result<InferredTriples, Answer>, monitor: Monitor) -> Result<Verdict, Box<dyn Error>> {
    monitor.enter(Stage::Writing);
    match inferred {
        Ok(triples) => {
            cli::emit(|out| triples.write(out))?;
            drop(monitor);
            cli::say("inferred", Tone::Good, triples.summary());
            say_notes(&triples.notes);
            Ok(Verdict::Consistent)
        }
        Err(clash) => {
            drop(monitor);
            report(clash.verdict(), false, clash.summary());
            // If standard error is closed, there is nobody to tell.
            let _ = clash.write_brief(Format::Text, std::io::BufWriter::new(std::io::stderr().lock()));
            Ok(clash.verdict())
        }
    }
}

/// Even -q tells of this, because the exit code alone would mislead.
fn warn_of_vacuous_yes(summary: &str) {
    cli::say("warning", Tone::Doubtful, format!("entailed, {summary}"));
}

fn say_notes(notes: &[String]) {
    notes.iter().for_each(|note| cli::say("note", Tone::Doubtful, note));
}

fn read(args: &Args) -> Result<Problem, Box<dyn Error>> {
    let mut premises = cli::sources(&args.files)?;
    let goal = match &args.goal {
        Some(turtle) => Some(Source::inline("-e", turtle)),
        None if args.consistency || args.inferred => None,
        None if premises.len() > 1 => premises.pop(),
        None => return Err("a goal is missing: give a second file, -e TURTLE, or --consistency".into()),
    };
    let mut options = args.graph_args.options();
    options.threads = args.threads.map_or(options.threads, NonZeroUsize::get);
    // Under OWL's rules even the one line on standard error names places.
    let has_notes = Semantics::new(options.regime, Spec::Rdf11, options.datatypes).has_owl();
    let is_for_people = args.all || args.inferred || matches!(args.format, FormatName::Text | FormatName::Html);
    options.keeps_places = !args.quiet && (is_for_people || has_notes);
    let mut reader = ProblemReader::new(options, None)?;
    if args.all {
        reader.allow_variable_predicates();
    }
    Ok(reader.read(premises, goal)?.seal())
}

fn give_up(reason: crate::Unknown, quiet: bool) -> u8 {
    if !quiet || reason == crate::Unknown::Bug {
        cli::say("unknown", Tone::Doubtful, reason);
    }
    UNKNOWN
}

fn is_positive(verdict: Verdict) -> bool {
    matches!(verdict, Verdict::Entailed | Verdict::Consistent)
}

fn report(verdict: Verdict, is_vacuous: bool, summary: String) {
    let tone = if is_vacuous {
        Tone::Doubtful
    } else if is_positive(verdict) {
        Tone::Good
    } else {
        Tone::Bad
    };
    cli::say(&verdict.name().replace('-', " "), tone, summary);
}
