//! The `check` command.

use crate::{Claim, TieError};
use clap::Parser;
use std::error::Error;
use std::ffi::OsString;
use std::path::PathBuf;
use warrant_format::internal::cli::{self, GraphArgs, Tone};
use warrant_format::{Certificate, Datatypes, Semantics, Source, Verdict};

const EXAMPLES: &str = "\
--regime, --spec, --datatypes and --base have no defaults here: each, when given, must match the claim.

Examples:
  check proof.json                                       verify it, and print its claim
  check proof.json premise.ttl goal.ttl                  and confirm that the claim is about these graphs
  check --expect entailed --regime rdfs proof.json premise.ttl goal.ttl
  prove premise.ttl -e ':a a :C' | check - premise.ttl -e ':a a :C'

Exit codes: 0 valid, 1 rejected, 2 bad usage or not a certificate";

/// Verify a certificate of RDF entailment or consistency.
#[derive(Parser)]
#[command(name = "check", version, after_help = EXAMPLES)]
struct Args {
    /// The certificate; - is standard input
    #[arg(required_unless_present = "completions")]
    certificate: Option<PathBuf>,
    /// The premises and then, if the claim has a goal and there are two files or more, the goal
    graphs: Vec<PathBuf>,
    /// The goal as Turtle or as a SPARQL query, using the premises' prefixes; all files are then premises
    #[arg(short = 'e', long = "expression", value_name = "TURTLE")]
    goal: Option<String>,
    /// Reject a valid certificate of any other verdict
    #[arg(long, value_name = "VERDICT", value_parser = cli::one_of(Verdict::ALL, Verdict::name))]
    expect: Option<Verdict>,
    #[command(flatten)]
    graph_args: GraphArgs,
    /// Print every triple of the claim, not only the first few
    #[arg(long)]
    full: bool,
    /// Print a completion script for this shell
    #[arg(long, value_name = "SHELL", exclusive = true)]
    completions: Option<clap_complete::Shell>,
}

/// Runs a command line, which starts with the command's name, and returns the exit code.
pub fn run(line: Vec<OsString>) -> u8 {
    cli::exit_code(execute(&Args::parse_from(line)))
}

fn execute(args: &Args) -> Result<u8, Box<dyn Error>> {
    if let Some(shell) = args.completions {
        return Ok(cli::completions::<Args>(shell).map(|()| 0)?);
    }
    let paths: Vec<PathBuf> = args.certificate.iter().chain(&args.graphs).cloned().collect();
    let mut premises = cli::sources(&paths)?;
    let certificate = Certificate::read(premises.remove(0))?;
    let claim = match crate::check(&certificate) {
        Ok(claim) => claim,
        Err(rejection) => return Ok(rejected(rejection)),
    };
    if let Some(mismatch) = mismatch(args, &claim) {
        return Ok(rejected(mismatch));
    }

    let has_goal = matches!(claim.verdict(), Verdict::Entailed | Verdict::NotEntailed);
    let inline = args.goal.as_deref().map(|turtle| Source::inline("-e", turtle));
    let goal = inline.or_else(|| if has_goal && premises.len() > 1 { premises.pop() } else { None });
    let tie = match (premises.is_empty(), goal.is_none() && has_goal) {
        (true, _) if goal.is_none() => "no graphs were given to compare it with",
        (true, _) => "it is about the given goal; no premise was given to compare it with",
        (false, true) => "it is about the given premise; no goal was given to compare it with",
        (false, false) => "it is about the given graphs",
    };
    if !premises.is_empty() || goal.is_some() {
        match claim.is_about(premises, goal, &args.graph_args.options()) {
            Ok(warnings) => warnings.iter().for_each(|warning| cli::say("warning", Tone::Doubtful, warning)),
            Err(TieError::Rejected(rejection)) => return Ok(rejected(rejection)),
            Err(error) => return Err(error.into()),
        }
    }
    let semantics = claim.semantics();
    let usual = Semantics::new(semantics.regime(), semantics.spec(), Datatypes::NONE).datatypes();
    if args.graph_args.datatypes.is_none() && !semantics.datatypes().includes(usual) {
        let weaker = "the claim leaves out the rules about datatypes; give --datatypes none if you expect that";
        cli::say("warning", Tone::Doubtful, weaker);
    }
    cli::emit(|out| if args.full { write!(out, "{claim:#}") } else { write!(out, "{claim}") })?;
    cli::say("valid", Tone::Good, format!("{} ({tie})", claim.summary()));
    Ok(0)
}

fn rejected(reason: impl std::fmt::Display) -> u8 {
    cli::say("rejected", Tone::Bad, reason);
    1
}

/// The first option that pins the claim to something else.
fn mismatch(args: &Args, claim: &Claim<'_>) -> Option<String> {
    fn differs<T: PartialEq + std::fmt::Display>(what: &str, expected: Option<T>, found: T) -> Option<String> {
        let expected = expected.filter(|expected| *expected != found)?;
        // The name of a set may begin with these words itself.
        let expected = format!("{what} {}", expected.to_string().trim_start_matches(what).trim_start());
        Some(format!("claim: expected {expected}, but the certificate has {found}"))
    }
    let (pins, semantics) = (&args.graph_args, claim.semantics());
    let datatypes = pins.datatypes.map(|extra| Semantics::new(semantics.regime(), semantics.spec(), extra).datatypes());
    differs("the verdict", args.expect, claim.verdict())
        .or_else(|| differs("the regime", pins.regime, semantics.regime()))
        .or_else(|| differs("the spec", pins.spec, semantics.spec()))
        .or_else(|| differs("the datatypes", datatypes, semantics.datatypes()))
        .or_else(|| differs("the base", pins.base.as_deref(), claim.base()))
        .map(|reason| warrant_format::internal::text::printable(&reason).into_owned())
}
