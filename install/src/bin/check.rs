//! The `check` command.

use warrant_memory::ExitWhenShort;

#[global_allocator]
static ALLOCATOR: ExitWhenShort = ExitWhenShort;

fn main() -> std::process::ExitCode {
    warrant_checker::internal::command::run(std::env::args_os().collect()).into()
}
