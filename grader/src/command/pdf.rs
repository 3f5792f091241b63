//! Reads PDFs in a child process, which a damaged file can crash or hang without harm to the batch.

use std::ffi::OsString;
use std::io::{self, Read, Write};
use std::process::{Child, Command, Stdio};
use std::sync::{OnceLock, mpsc};
use std::time::Duration;
use warrant_documents::{Document, Unreadable, read_pdf};
use warrant_format::internal::read_limited;

/// The only argument of the child.
pub const FLAG: &str = "--internal-pdf-text";

static LAUNCHER: OnceLock<(OsString, Vec<OsString>)> = OnceLock::new();

const PATIENCE: Duration = Duration::from_secs(20);
const MEMORY_BYTES: u64 = 1 << 30;
const TEXT_BYTES: usize = 16 << 20;

/// Says how to start `grade` where it is not an executable of its own, as in the Python package. The first call stands.
pub fn set_launcher(program: OsString, arguments: Vec<OsString>) {
    LAUNCHER.get_or_init(|| (program, arguments));
}

/// The child: a PDF on standard input, and its lines, or why it has none, as JSON on standard output.
pub fn child() -> io::Result<()> {
    #[cfg(unix)]
    let _ = rlimit::Resource::AS.set(MEMORY_BYTES, MEMORY_BYTES);
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes)?;
    io::stdout().write_all(&serde_json::to_vec(&read_pdf(&bytes))?)?;
    io::stdout().flush()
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

/// The lines of a PDF, from a child that is ended if it takes too long.
pub fn read_in_child(bytes: &[u8]) -> Result<Document, Unreadable> {
    let mut child = start_child().map_err(|error| Unreadable::PdfReaderNotStarted(error.to_string()))?;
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
    answer.unwrap_or(Err(Unreadable::DamagedPdf))
}
