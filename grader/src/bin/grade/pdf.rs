//! Reads PDFs in a child process, which a damaged file can crash or hang without harm to the batch.

use std::ffi::OsString;
use std::io::{self, Read, Write};
use std::process::{Child, Command, ExitCode, Stdio};
use std::sync::{OnceLock, mpsc};
use std::time::Duration;
use warrant_format::internal::read_limited;
use warrant_grader::internal::extract::{Document, Unreadable, read_pdf};

/// The only argument of the child.
pub const FLAG: &str = "--internal-pdf-text";

/// The program and arguments that start `grade` where it is not an executable of its own, as in the Python package.
pub static LAUNCHER: OnceLock<(OsString, Vec<OsString>)> = OnceLock::new();

const PATIENCE: Duration = Duration::from_secs(20);
const MEMORY_BYTES: u64 = 1 << 30;
const TEXT_BYTES: usize = 16 << 20;

/// The child: a PDF on standard input, and its lines, or why it has none, as JSON on standard output.
pub fn child() -> ExitCode {
    #[cfg(unix)]
    let _ = rlimit::Resource::AS.set(MEMORY_BYTES, MEMORY_BYTES);
    let mut bytes = Vec::new();
    if io::stdin().read_to_end(&mut bytes).is_err() {
        return ExitCode::FAILURE;
    }
    let answer = read_pdf(&bytes).map_err(|error| error.to_string());
    let is_sent = serde_json::to_vec(&answer).is_ok_and(|json| io::stdout().write_all(&json).is_ok());
    if is_sent { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

fn start_child() -> io::Result<Child> {
    let (program, arguments) = match LAUNCHER.get() {
        Some(launcher) => launcher.clone(),
        None => (std::env::current_exe()?.into(), Vec::new()),
    };
    Command::new(program)
        .args(arguments)
        .arg(FLAG)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
}

pub fn text(bytes: &[u8]) -> Result<Document, String> {
    let mut child = start_child().map_err(|error| format!("the PDF reader did not start: {error}"))?;
    let (input, output, (sender, receiver)) = (child.stdin.take(), child.stdout.take(), mpsc::channel());
    let text = std::thread::scope(|scope| {
        scope.spawn(move || input.map(|mut input| input.write_all(bytes)));
        scope.spawn(move || sender.send(output.and_then(|output| read_limited(output, 0, TEXT_BYTES).ok())));
        let text = receiver.recv_timeout(PATIENCE).ok().flatten();
        if text.is_none() {
            let _ = child.kill();
        }
        text.filter(|_| child.wait().is_ok_and(|status| status.success()))
    });
    let _ = child.wait();
    let answer = text.and_then(|json| serde_json::from_slice(&json).ok());
    answer.unwrap_or_else(|| Err(Unreadable::DamagedPdf.to_string()))
}
