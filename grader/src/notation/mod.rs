//! Reads lines as students write them, by the exercise's own names. What the names mean is settled by the judge.

// Characters and words.
mod mend;
mod symbols;
mod tidy;
mod words;

// The parts of a line.
mod equation;
mod label;
mod marker;
mod reason;
mod scan;
mod term;
mod turtle;

// One line.
mod definition;
mod item;
mod line;
mod step;

// A document.
mod cells;
mod flow;
mod neighbours;
mod own_labels;
mod split;
mod table;
mod wrap;

// What prose says.
mod mention;
mod reference;
pub mod remark;
mod stance;

pub use definition::{defines_domain, is_domain_word};
pub use equation::{Equation, Expression, Function, Operator, Relation};
pub use flow::read;
pub use item::{Assumed, Item, Lookalike, Reading};
pub use label::Label;
pub use line::Line;
pub use marker::{Marker, Style, path_of};
pub use mention::{Claim, Mention, claims, labelled};
pub use reason::{Citation, reason};
pub use reference::{Reference, given_names, references};
pub use scan::{leading_triples, quoted_triples};
pub use stance::{Force, Stance, Verdicts, is_graph_name};
pub use step::Step;
pub use term::{Raw, RawSuffix, RawTriple};
pub use words::{Clause, NEGATIVE, Sentence, Word, WordKind, plain_words, sentences};
