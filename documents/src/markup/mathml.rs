//! The text of a formula in MathML, and the spelling that Word's formulas share with it.

use super::tree::Element;

/// A line feed parts the rows of a table.
pub fn text(element: &Element) -> String {
    let parts: Vec<String> = element.elements().map(text).collect();
    match (element.name.as_str(), &parts[..]) {
        ("annotation" | "annotation-xml" | "mphantom", _) => String::new(),
        ("menclose", _) if element.attribute("notation").is_some_and(|kind| kind.contains("strike")) => String::new(),
        ("menclose", _) if element.attribute("notation") == Some("top") => complement(&parts.concat()),
        ("mspace", _) if element.attribute("linebreak") == Some("newline") => "\n".to_owned(),
        ("mspace", _) => " ".to_owned(),
        ("mtext", _) => element.text().replace('\n', " "),
        ("ms", _) => format!("\"{}\"", element.text()),
        ("mo", _) => operator(element.text().trim()),
        ("mi" | "mn", _) => element.text().trim().to_owned(),
        ("msup", [base, raised]) => scripted(base, "", raised),
        ("msub", [base, lowered]) => scripted(base, lowered, ""),
        ("msubsup", [base, lowered, raised]) => scripted(base, lowered, raised),
        ("mfrac", [over, under]) => fraction(over, under),
        ("mover", [base, mark]) if is_overline(mark.trim()) => complement(base),
        ("mover" | "munder" | "munderover", [base, notes @ ..]) => annotated(base, &notes.join(" ")),
        ("mfenced", _) => {
            let (open, close) = (element.attribute("open").unwrap_or("("), element.attribute("close").unwrap_or(")"));
            fenced(open, &parts.join(", "), close)
        }
        ("mrow", [open, rows]) if open == "{" && rows.starts_with('\n') => fenced(open, rows, ""),
        ("mtable", [_, _, ..]) => format!("\n{}\n", parts.join("\n")),
        ("mtr" | "mlabeledtr", _) => parts.join(" "),
        _ => parts.concat(),
    }
}

fn operator(sign: &str) -> String {
    match sign {
        // Invisible signs for application and multiplication.
        "\u{2061}" | "\u{2062}" | "\u{2063}" => String::new(),
        "," => ", ".to_owned(),
        "=" | "≠" | "∈" | "∉" | "⊨" | "⊭" | "↦" | "→" | "⊆" | "∪" | "∩" | "×" => {
            format!(" {sign} ")
        }
        _ => sign.to_owned(),
    }
}

pub fn scripted(base: &str, lowered: &str, raised: &str) -> String {
    let script = |mark: char, text: &str| if text.is_empty() { String::new() } else { format!("{mark}{{{text}}}") };
    format!("{base}{}{}", script('_', lowered.trim()), script('^', raised.trim()))
}

/// A note on an arrow is its reason. A note on a term only says which part of a rule it plays.
pub fn annotated(base: &str, note: &str) -> String {
    if base.contains(['→', '⇒', '⟶', '⟹', '⊢', '⊨']) { format!("{base} {note} ") } else { base.to_owned() }
}

pub fn fraction(over: &str, under: &str) -> String {
    let in_one_line = |text: &str| text.trim().replace('\n', "   ");
    format!("\\frac{{{}}}{{{}}} ", in_one_line(over), in_one_line(under))
}

pub fn is_overline(mark: &str) -> bool {
    ["¯", "‾", "―", "_", "\u{304}", "\u{305}"].contains(&mark)
}

pub fn complement(text: &str) -> String {
    if text.contains(['∪', '∩', '⊔', '⊓']) { format!("¬({text})") } else { format!("¬{text}") }
}

pub fn fenced(open: &str, inside: &str, close: &str) -> String {
    // A list of cases has no closing brace of its own.
    let close = if open == "{" && close.is_empty() { "}" } else { close };
    format!("{open}{inside}{close}")
}
