//! What the three commands share: options, messages, colour and exits.

use crate::read::{InputFormat, Options, Source};
use crate::semantics::datatype::Datatypes;
use crate::semantics::{Regime, Spec};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;
use std::str::FromStr;

/// The exit code for bad usage or input.
const BAD_INPUT: u8 = 2;

/// What can go wrong with a command's standard streams.
#[derive(Debug, thiserror::Error)]
pub enum StreamError {
    /// Two paths are `-`.
    #[error("`-` is given twice, but standard input can be read only once")]
    InputTwice,
    /// The product could not be written.
    #[error("cannot write to standard output: {0}")]
    Output(io::Error),
}

/// The options that choose a semantics and say how to read graphs.
#[derive(Clone, Debug, clap::Args)]
pub struct GraphArgs {
    /// The entailment regime [default: rdfs]
    #[arg(long, value_parser = one_of(Regime::ALL, Regime::name))]
    pub regime: Option<Regime>,
    /// The edition of the semantics [default: 1.1, or 1.2 when an input uses 1.2 syntax]
    #[arg(long, value_parser = one_of(Spec::ALL, Spec::name))]
    pub spec: Option<Spec>,
    /// Datatypes to recognise beyond those the regime requires: names or IRIs with commas between, or `all`;
    /// under owl-rl, `none` leaves out the rules about datatypes
    #[arg(long, value_name = "LIST")]
    pub datatypes: Option<Datatypes>,
    /// The base IRI of all inputs
    #[arg(long, value_name = "IRI")]
    pub base: Option<String>,
    /// The syntax of the graphs [default: by extension, else by content]
    #[arg(long, value_name = "FORMAT", value_parser = one_of(InputFormat::ALL, InputFormat::name))]
    pub input_format: Option<InputFormat>,
    /// The graph to take from a dataset: an IRI, or `default` [default: the union of all]
    #[arg(long, value_name = "IRI")]
    pub graph: Option<String>,
    /// Skip a premise's bad lines and values, with a warning; nothing is skipped in a goal
    #[arg(long)]
    pub lenient: bool,
    /// A local file for a remote JSON-LD context; may be repeated
    #[arg(long = "context", value_name = "URL=FILE", value_parser = url_and_file)]
    pub contexts: Vec<(String, PathBuf)>,
}

impl GraphArgs {
    /// The options, with defaults for what was not given.
    pub fn options(&self) -> Options {
        Options {
            regime: self.regime.unwrap_or_default(),
            spec: self.spec,
            datatypes: self.datatypes.unwrap_or_default(),
            base: self.base.clone(),
            input_format: self.input_format,
            graph: self.graph.clone(),
            threads: std::thread::available_parallelism().map_or(1, std::num::NonZeroUsize::get),
            keeps_places: false,
            lenient: self.lenient,
            contexts: self.contexts.iter().map(|(url, path)| (url.clone(), Source::file(path))).collect(),
            stop: None,
            lenient_option: Some("--lenient"),
        }
    }
}

/// Splits at the last `=`, since a URL's query may hold one.
fn url_and_file(argument: &str) -> Result<(String, PathBuf), &'static str> {
    let parts = argument.rsplit_once('=').filter(|(url, file)| !url.is_empty() && !file.is_empty());
    parts.map(|(url, file)| (url.to_owned(), file.into())).ok_or("expected URL=FILE")
}

/// A parser for one of the values, whose names `--help` and the completions list.
pub fn one_of<T>(values: &'static [T], name: fn(T) -> &'static str) -> impl TypedValueParser<Value = T>
where
    T: Copy + FromStr<Err: std::error::Error + Send + Sync> + Send + Sync + 'static,
{
    PossibleValuesParser::new(values.iter().map(move |&value| name(value))).try_map(|name| name.parse())
}

/// The sources that the paths name. `-` is standard input, which can be read only once.
pub fn sources(paths: &[PathBuf]) -> Result<Vec<Source>, StreamError> {
    let is_stdin = |path: &PathBuf| path.as_os_str() == "-";
    if paths.iter().filter(|path| is_stdin(path)).count() > 1 {
        return Err(StreamError::InputTwice);
    }
    Ok(paths.iter().map(|path| if is_stdin(path) { Source::stdin() } else { Source::file(path) }).collect())
}

/// The colour of a word that sums up a result.
#[derive(Clone, Copy, Debug)]
pub enum Tone {
    /// Red.
    Bad = 31,
    /// Green.
    Good = 32,
    /// Yellow.
    Doubtful = 33,
}

/// The word in colour if the stream is a terminal and `NO_COLOR` is not set.
pub fn painted(word: &str, tone: Tone, stream: &impl IsTerminal) -> String {
    let refused = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    let dumb = std::env::var_os("TERM").is_some_and(|term| term == "dumb");
    if stream.is_terminal() && !refused && !dumb {
        format!("\x1B[1;{}m{word}\x1B[0m", tone as u8)
    } else {
        word.to_owned()
    }
}

/// Writes `word: message` to standard error. If that is closed, there is nobody to tell.
pub fn say(word: &str, tone: Tone, message: impl Display) {
    let line = format!("{}: {message}\n", painted(word, tone, &io::stderr()));
    let _ = io::stderr().write_all(line.as_bytes());
}

/// Writes the product to standard output. A reader that has stopped reading is no error.
pub fn emit(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), StreamError> {
    let mut out = io::BufWriter::new(io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(StreamError::Output(error)),
        _ => Ok(()),
    }
}

/// Writes the completion script of a command.
pub fn completions<C: clap::CommandFactory>(shell: clap_complete::Shell) -> Result<(), StreamError> {
    let (mut command, mut script) = (C::command(), Vec::new());
    let name = command.get_name().to_owned();
    clap_complete::generate(shell, &mut command, name, &mut script);
    emit(|out| out.write_all(&script))
}

/// The exit code, after reporting an error.
pub fn exit_code(result: Result<u8, Box<dyn std::error::Error>>) -> u8 {
    result.unwrap_or_else(|error| {
        say("error", Tone::Bad, error);
        BAD_INPUT
    })
}
