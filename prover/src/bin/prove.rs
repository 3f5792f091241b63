//! The `prove` command.

fn main() -> std::process::ExitCode {
    warrant_prover::internal::command::run(std::env::args_os().collect()).into()
}
