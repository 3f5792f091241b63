//! What the grader must know of each regime, beyond what the checker and the prover tell it.

use warrant_format::Semantics;
use warrant_format::internal::{ExhaustiveRegime, RegimeProperties};

pub struct RegimeHandling {
    pub model_form: ModelForm,
    pub meaningful_names: MeaningfulNames,
    /// Whether the search in `derivable.rs` tries every way to apply the rules. It knows only rules with at most two
    /// premises, of which the first of two is a schema triple. Its failure can cost a student marks.
    pub is_forward_search_complete: bool,
}

/// What becomes of an interpretation that a student writes, before the checker sees it.
#[derive(Clone, Copy)]
pub enum ModelForm {
    /// It is whole as it stands.
    Structure,
    /// The prover adds the built-in vocabulary, which people leave out.
    Sketch,
    /// The grader cannot read one, so it refuses exercises under the regime.
    Unread,
}

/// The built-in names that the page offers to students, besides `rdf:type` and the recognised datatypes.
#[derive(Clone, Copy)]
pub enum MeaningfulNames {
    None,
    SchemaProperties,
    Rdf,
    RdfAndRdfs,
}

impl RegimeHandling {
    pub fn of(semantics: Semantics) -> Self {
        let (model_form, meaningful_names, is_forward_search_complete) = match semantics.exhaustive_regime() {
            ExhaustiveRegime::Simple => (ModelForm::Sketch, MeaningfulNames::None, true),
            ExhaustiveRegime::Rdf => (ModelForm::Sketch, MeaningfulNames::Rdf, true),
            ExhaustiveRegime::Rdfs => (ModelForm::Sketch, MeaningfulNames::RdfAndRdfs, true),
            ExhaustiveRegime::Simplified => (ModelForm::Structure, MeaningfulNames::SchemaProperties, true),
            ExhaustiveRegime::Extensional => (ModelForm::Sketch, MeaningfulNames::RdfAndRdfs, true),
            ExhaustiveRegime::OwlRl => (ModelForm::Unread, MeaningfulNames::None, false),
        };
        Self { model_form, meaningful_names, is_forward_search_complete }
    }
}
