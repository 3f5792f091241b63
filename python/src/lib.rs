//! The module `warrant_rdf._native`. It hands plain values to `warrant_rdf`, which gives them their public types.

mod claim;
mod commands;
mod errors;
mod exercise;
mod input;
mod listing;
mod premise;
mod spelling;
mod worker;

use pyo3::prelude::*;
use warrant_format::internal::room::ExitWhenShort;

#[global_allocator]
static ALLOCATOR: ExitWhenShort = ExitWhenShort;

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<input::Source>()?;
    module.add_class::<premise::Premise>()?;
    module.add_class::<premise::Reply>()?;
    module.add_class::<listing::Listing>()?;
    module.add_class::<exercise::Exercise>()?;
    module.add_function(wrap_pyfunction!(claim::check, module)?)?;
    module.add_function(wrap_pyfunction!(commands::run_command, module)?)?;
    module.add_function(wrap_pyfunction!(commands::set_grade_launcher, module)?)
}
