//! Answers for people: text, a page, and a graph for Graphviz.

mod clash;
mod derivation;
mod dot;
mod drawing;
mod excerpt;
mod failures;
mod folded_steps;
mod html;
mod inferred;
mod interpretation;
mod layout;
mod listing;
mod output;
mod page;
mod places;
mod rule_words;
mod sketch;
mod text;

pub use clash::DATATYPE_NOTE;
pub use derivation::first_clash;
pub use dot::dot;
pub use excerpt::Extent;
pub use html::html;
pub use inferred::InferredTriples;
pub use output::Format;
pub use rule_words::meaning as rule_meaning;
pub use sketch::sketch_figure;
pub use text::text;

use crate::explain::naming::Namer;
use warrant_format::internal::term::Triple;

/// Nested Turtle is broken at this many characters.
const TURTLE_WIDTH: usize = 116;

/// The triples as lines of nested Turtle.
fn turtle_lines(namer: Namer<'_>, triples: &[Triple]) -> Vec<String> {
    namer.statements(triples).iter().flat_map(|statement| namer.on_lines(statement, TURTLE_WIDTH)).collect()
}
