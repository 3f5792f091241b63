//! The text of Word's equations.

use super::styles::Styles;
use crate::markup::mathml::{annotated, complement, fenced, fraction, is_overline, scripted};
use crate::markup::tree::Element;

/// A line feed parts the rows of an array.
pub fn text(element: &Element, styles: &Styles<'_>) -> String {
    let part = |name: &str| element.child(name).map(|part| text(part, styles)).unwrap_or_default();
    let parts = |name| element.all(name).map(|part| text(part, styles)).collect::<Vec<_>>();
    let setting = |name: &str| element.child(&format!("{}Pr", element.name))?.value(name);
    match element.name.as_str() {
        "del" | "moveFrom" | "phant" => String::new(),
        "r" if styles.look(element, None, false).is_left_out => String::new(),
        // An ampersand marks where rows are aligned.
        "t" => element.text().replace(['&', '\n'], " "),
        "br" => "\n".to_owned(),
        "sym" => super::symbol(element).to_string(),
        "sSup" | "sSub" | "sSubSup" => scripted(&part("e"), &part("sub"), &part("sup")),
        "f" if setting("type") == Some("noBar") => rows(&[part("num"), part("den")]),
        "f" => fraction(&part("num"), &part("den")),
        "d" => {
            let inside = parts("e").join(setting("sepChr").unwrap_or("|"));
            fenced(setting("begChr").unwrap_or("("), &inside, setting("endChr").unwrap_or(")"))
        }
        "eqArr" => rows(&parts("e")),
        "m" => rows(&parts("mr")),
        "mr" => parts("e").join(" "),
        "bar" if setting("pos") == Some("top") => complement(&part("e")),
        "acc" if setting("chr").is_some_and(is_overline) => complement(&part("e")),
        "borderBox" if element.find("strikeBLTR").or(element.find("strikeH")).is_some() => {
            format!("{}{}", char::REPLACEMENT_CHARACTER, part("e"))
        }
        "nary" => scripted(setting("chr").unwrap_or("∫"), &part("sub"), &part("sup")) + &part("e"),
        "limUpp" | "limLow" => annotated(&part("e"), &part("lim")),
        _ => element.elements().map(|child| text(child, styles)).collect(),
    }
}

fn rows(rows: &[String]) -> String {
    if rows.len() > 1 { format!("\n{}\n", rows.join("\n")) } else { rows.concat() }
}
