//! What every layer needs and that knows nothing of RDF: messages, limits, and safe text.

pub mod diagnostic;
pub mod json;
pub mod limits;
pub mod named;
pub mod room;
pub mod text;
