//! Runs `prove`, `check` and `grade` in the interpreter's process.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use std::ffi::OsString;

/// Returns the exit code, unless the command ends the process itself, as after `--help` or at its time limit.
#[pyfunction]
pub fn run_command(py: Python<'_>, name: &str, arguments: Vec<OsString>) -> PyResult<u8> {
    let run = match name {
        "prove" => warrant_prover::internal::command::run,
        "check" => warrant_checker::internal::command::run,
        "grade" => warrant_grader::internal::command::run,
        _ => return Err(PyValueError::new_err(format!("there is no command `{name}`"))),
    };
    Ok(py.detach(|| {
        let code = run(std::iter::once(name.into()).chain(arguments).collect());
        // Only a Rust program flushes this as it ends. If nobody reads any more, there is nobody to tell.
        let _ = std::io::Write::flush(&mut std::io::stdout());
        code
    }))
}

/// Says how to start `grade`, which reads each PDF in a process of its own. The first call stands.
#[pyfunction]
pub fn set_grade_launcher(program: OsString, arguments: Vec<OsString>) {
    warrant_grader::internal::command::set_launcher(program, arguments);
}
