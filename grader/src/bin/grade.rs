//! The `grade` command.

use warrant_format::internal::room::ExitWhenShort;

#[global_allocator]
static ALLOCATOR: ExitWhenShort = ExitWhenShort;

fn main() -> std::process::ExitCode {
    warrant_grader::internal::command::run(std::env::args_os().collect()).into()
}
