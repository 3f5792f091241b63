//! Runs `prove`, `check` and `grade` in the interpreter's process.

use crate::{check, grade, prove};
use clap::Parser;
use pyo3::prelude::*;
use std::ffi::OsString;
use std::process::ExitCode;
use warrant_format::internal::cli::{self, BAD_INPUT};

/// Returns the exit code, unless the command ends the process itself, as after `--help` or at its time limit.
#[pyfunction]
pub fn run_command(py: Python<'_>, name: &str, arguments: Vec<OsString>) -> u8 {
    py.detach(|| {
        let is_pdf_child = arguments.first().is_some_and(|argument| argument == grade::pdf::FLAG);
        let line = std::iter::once(name.into()).chain(arguments);
        let result = match name {
            "prove" => prove::run(&Parser::parse_from(line)),
            "check" => check::run(&Parser::parse_from(line)),
            "grade" if is_pdf_child => Ok(u8::from(grade::pdf::child() != ExitCode::SUCCESS)),
            "grade" => grade::run(&Parser::parse_from(line)),
            _ => Err(format!("there is no command `{name}`").into()),
        };
        let code = *result.as_ref().unwrap_or(&BAD_INPUT);
        cli::exit(result);
        // Only a Rust program flushes this as it ends. If nobody reads any more, there is nobody to tell.
        let _ = std::io::Write::flush(&mut std::io::stdout());
        code
    })
}

/// Says how to start `grade`, which reads each PDF in a process of its own. The first call stands.
#[pyfunction]
pub fn set_grade_launcher(program: OsString, arguments: Vec<OsString>) {
    grade::pdf::LAUNCHER.get_or_init(|| (program, arguments));
}
