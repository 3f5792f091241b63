//! The `check` command.

fn main() -> std::process::ExitCode {
    warrant_checker::internal::command::run(std::env::args_os().collect()).into()
}
