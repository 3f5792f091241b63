//! Datatypes: which are recognised, what their literals denote, and how their value spaces overlap.

mod calendar;
mod digits;
mod duration;
#[cfg(feature = "html")]
mod html;
mod json;
mod number;
mod owl;
mod region;
mod set;
mod strings;
mod table;
#[cfg(test)]
mod tests;
mod value;
mod xml;

pub use owl::Cardinality;
pub use region::{Region, regions};
pub use set::{Datatypes, TermSet, datatype_of};
pub use table::{Fixed, Values};
pub use value::{Meaning, Value, beyond_limits, meaning};
#[cfg(feature = "formats")]
pub(crate) use xml::canonical as canonical_xml;
