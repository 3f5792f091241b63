//! The `grade` command.

fn main() -> std::process::ExitCode {
    warrant_grader::internal::command::run(std::env::args_os().collect()).into()
}
