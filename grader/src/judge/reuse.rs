//! Finds the earlier interpretation that an answer builds on.

use super::answer::{equations, prose, steps};
use crate::notation::{Equation, Expression, Line};

/// The answers before this one in its document, with their labels, latest last.
pub type Earlier<'a> = [(&'a str, &'a [Line])];

/// The equations of the earlier answers that these lines reuse, and then their own.
pub fn layers<'a>(mut lines: &'a [Line], mut earlier: &Earlier<'a>) -> Vec<Vec<(usize, &'a Equation)>> {
    let mut layers = vec![equations(lines)];
    while let Some(index) = reused(lines, earlier) {
        (lines, earlier) = (earlier[index].1, &earlier[..index]);
        layers.insert(0, equations(lines));
    }
    layers
}

/// Whether the lines change or disown, in words alone, the interpretation that they refer to.
pub fn is_qualified(lines: &[Line], earlier: &Earlier<'_>, is_name: &dyn Fn(&str) -> bool) -> bool {
    let text = prose(lines).collect::<Vec<_>>().join(" ").replace('_', "");
    let words: Vec<&str> = text.split(|c: char| !c.is_alphanumeric()).collect();
    let known: Vec<&str> = earlier.iter().flat_map(|(_, lines)| model_names(lines)).collect();
    let is_unknown_model = |word: &str| {
        word.strip_prefix('I').is_some_and(|number| number.parse::<u32>().is_ok()) && !known.contains(&word)
    };
    let disowns =
        |word: &str| ["unlike", "could", "couldn", "instead", "except"].contains(&word.to_lowercase().as_str());
    equations(lines).is_empty()
        && (words.iter().any(|word| disowns(word) || is_unknown_model(word))
            || words
                .iter()
                .skip_while(|word| !["but", "with"].contains(word))
                .any(|word| *word != "a" && is_name(word)))
}

/// The names, such as `I1`, that the equations give their interpretation.
pub fn model_names(lines: &[Line]) -> Vec<&str> {
    let mut names: Vec<&str> = Vec::new();
    for (_, equation) in equations(lines) {
        if let Expression::Atom(_, Some(name)) = &equation.sides[0]
            && !names.contains(&name.as_str())
            && names.len() < 4
        {
            names.push(name);
        }
    }
    names
}

/// The earlier answer whose interpretation these lines refer to, by its name, by its question, or as "the same".
fn reused(lines: &[Line], earlier: &Earlier<'_>) -> Option<usize> {
    let own = equations(lines);
    let defines_domain = |(_, equation): &(usize, &Equation)| matches!(&equation.sides[0], Expression::Atom(name, _) if ["Δ", "ΔI", "domain", "Domain", "IR"].contains(&name.to_string().as_str()));
    if earlier.is_empty() || steps(lines).any(|step| step.label.is_some()) {
        return None;
    }
    let text = prose(lines).collect::<Vec<_>>().join(" ").replace('_', "");
    let words: Vec<&str> =
        text.split(|c: char| !c.is_alphanumeric() && c != '.').map(|word| word.trim_end_matches('.')).collect();
    let says = |wanted: &[&str]| words.iter().any(|word| wanted.contains(&word.to_lowercase().as_str()));
    let refers = says(&["same", "above", "previous", "reuse", "again", "before", "except", "earlier", "like"]);
    if own.iter().any(defines_domain) && !says(&["except"]) {
        return None;
    }
    let has_model = |index: &usize| !equations(earlier[*index].1).is_empty() || reused_by_words(earlier[*index].1);
    let by_name = |index: &usize| {
        let is_mentioned = |name: &&str| {
            model_names(lines).contains(name)
                || words.contains(name)
                    && (name.len() > 1 || says(&["model", "interpretation", "countermodel", "use", "in"]))
        };
        model_names(earlier[*index].1).iter().any(is_mentioned)
    };
    let by_question = |index: &usize| {
        let label = earlier[*index].0;
        let leads = |word: &str| {
            ["question", "exercise", "problem", "task", "q", "in", "from", "as", "of", "for"]
                .contains(&word.to_lowercase().as_str())
        };
        words.windows(2).any(|pair| leads(pair[0]) && pair[1] == label)
            || words.iter().any(|word| word.strip_prefix(['Q', 'q']) == Some(label))
    };
    let candidates = || (0..earlier.len()).rev().filter(has_model);
    candidates().find(by_question).or_else(|| candidates().find(by_name)).or_else(|| candidates().find(|_| refers))
}

/// Whether an answer without equations of its own speaks of a model, and so may pass one on.
fn reused_by_words(lines: &[Line]) -> bool {
    prose(lines).any(|text| text.contains("model") || text.contains("interpretation"))
}
