//! The `rdfs:label` or `skos:prefLabel` that is shown beside a name.

use warrant_format::internal::ProblemData;
use warrant_format::internal::term::{Suffix, Term, TermKind, Terms, Triple};
use warrant_format::internal::text::shortened;
use warrant_format::internal::vocab::LABEL;

const PREFERRED_LABEL: &str = "http://www.w3.org/2004/02/skos/core#prefLabel";

/// What a label stands between. Turtle has no use for these, so a label cannot pass for a literal.
pub const LABEL_MARKS: [char; 2] = ['‹', '›'];

const LABEL_CHARACTERS: usize = 60;

/// Which names are shown with their labels.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Labelling {
    /// Those that say less than their labels.
    #[default]
    Opaque,
    /// All but the built-in ones, in this language where there is a choice.
    All(Option<String>),
    /// None.
    Off,
}

impl Labelling {
    /// The term's label between its marks, if one is to be shown. The labels are asked for only if it might be.
    pub(super) fn label<'l>(&self, terms: &Terms, term: Term, labels: impl FnOnce() -> &'l Labels) -> Option<String> {
        let TermKind::Iri(iri) = terms.kind(term) else { return None };
        let local = iri.trim_end_matches(['#', '/']).rsplit(['#', '/', ':']).next().unwrap_or_default();
        let text = match self {
            _ if term.is_constant() => None,
            Self::Opaque if is_code(local) => labels().best(terms, term, None).filter(|text| says_more(text, local)),
            Self::All(language) => labels().best(terms, term, language.as_deref()),
            Self::Opaque | Self::Off => None,
        };
        text.map(written)
    }
}

/// Each name with each of its labels, in order, and with the preferred ones of a name first.
#[derive(Clone, Debug)]
pub struct Labels(Vec<[Term; 2]>);

impl Labels {
    pub fn new(terms: &Terms, graphs: [&[Triple]; 2]) -> Self {
        let preferred = terms.find_iri(PREFERRED_LABEL);
        let mut found: Vec<Triple> =
            graphs.into_iter().flatten().copied().filter(|&[_, p, _]| p == LABEL || Some(p) == preferred).collect();
        found.sort_by_key(|&[s, p, _]| (s, p == LABEL));
        Self(found.into_iter().map(|[s, _, o]| [s, o]).collect())
    }

    /// A label in the language, else one without a language, else one in English, else any.
    fn best<'t>(&self, terms: &'t Terms, name: Term, language: Option<&str>) -> Option<&'t str> {
        let own = self.0[self.0.partition_point(|pair| pair[0] < name)..].iter().take_while(|pair| pair[0] == name);
        let rank = |tag: Option<&str>| match (tag, language) {
            (Some(tag), Some(wanted)) if tag.eq_ignore_ascii_case(wanted) => 0,
            (Some(tag), Some(wanted)) if primary(tag).eq_ignore_ascii_case(primary(wanted)) => 1,
            (None, _) => 2,
            (Some(tag), _) if primary(tag) == "en" => 3,
            _ => 4,
        };
        own.filter_map(|pair| text_of(terms, pair[1])).min_by_key(|&(_, tag)| rank(tag)).map(|(text, _)| text)
    }
}

/// Every label that an answer to this problem could show, with its marks.
pub fn written_labels(problem: &ProblemData) -> impl Iterator<Item = String> {
    let labels = Labels::new(&problem.terms, [&problem.premise, problem.goal_triples()]);
    labels.0.into_iter().filter_map(|[_, label]| Some(written(text_of(&problem.terms, label)?.0)))
}

/// The text of a label that is not blank, and its language.
fn text_of(terms: &Terms, label: Term) -> Option<(&str, Option<&str>)> {
    match terms.kind(label) {
        TermKind::Literal(text, _) if text.trim().is_empty() => None,
        TermKind::Literal(text, Suffix::Language(tag)) => Some((text, Some(tag))),
        TermKind::Literal(text, _) => Some((text, None)),
        _ => None,
    }
}

fn primary(tag: &str) -> &str {
    tag.split('-').next().unwrap_or(tag)
}

/// The label on one line, cut, and with no mark of its own that could end it early.
fn written(text: &str) -> String {
    let [open, close] = LABEL_MARKS;
    let words: Vec<&str> = text.split_whitespace().take(LABEL_CHARACTERS).collect();
    let inside = shortened(&words.join(" "), LABEL_CHARACTERS).replace(open, "<").replace(close, ">");
    format!("{open}{inside}{close}")
}

/// Whether a local name has a digit, or is for the most part no words, as `AHU` and `RxKqZwPt` are.
fn is_code(local: &str) -> bool {
    let pieces = local.split(|c: char| !c.is_alphabetic() || c.is_uppercase());
    // A piece is a word without its capital.
    let is_word =
        |piece: &&str| !piece.is_ascii() || piece.len() >= 2 && piece.contains(['a', 'e', 'i', 'o', 'u', 'y']);
    let in_words: usize = pieces.filter(is_word).map(|piece| piece.chars().count()).sum();
    local.contains(|c: char| c.is_ascii_digit()) || local.len() <= 2 || 2 * in_words < local.chars().count()
}

/// Whether the label has a word that the local name has not.
fn says_more(label: &str, local: &str) -> bool {
    let name: String = local.to_lowercase().chars().filter(|c| c.is_alphanumeric()).collect();
    label.to_lowercase().split(|c: char| !c.is_alphanumeric()).take(LABEL_CHARACTERS).any(|word| !name.contains(word))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_says_less_than_its_label_if_it_is_a_code_that_lacks_its_words() {
        for (local, label, is_shown) in [
            ("IAO_0000030", "information content entity", true),
            ("Q42", "Douglas Adams", true),
            ("AHU", "air handling unit", true),
            ("RxKqZwPtBv", "ferry", true),
            ("p", "is parent of", true),
            ("3f2a9c1e-77b0", "north quay", true),
            ("E21_Person", "Person", false),
            ("PM2.5_Sensor", "PM2.5 Sensor", false),
            ("AHU", "AHU", false),
            ("Dog", "Hund", false),
            ("hasPart", "has as a component", false),
            ("Собака", "dog", false),
        ] {
            assert_eq!(is_code(local) && says_more(label, local), is_shown, "{local}");
        }
    }
}
