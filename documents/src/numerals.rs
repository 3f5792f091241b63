//! The ways in which lists and headings are numbered.

/// The number in the style whose first numeral is `style`: `1`, `a`, `A`, `i` or `I`.
pub fn numeral(number: usize, style: char) -> String {
    let text = match style.to_ascii_lowercase() {
        'a' if (1..=260).contains(&number) => letters(number),
        'i' if (1..4000).contains(&number) => roman(number),
        _ => number.to_string(),
    };
    if style.is_ascii_uppercase() { text.to_ascii_uppercase() } else { text }
}

/// After `z` come `aa` and `bb`.
fn letters(number: usize) -> String {
    let letter = char::from(b'a' + ((number - 1) % 26) as u8);
    letter.to_string().repeat(number.div_ceil(26))
}

fn roman(mut number: usize) -> String {
    let values = [1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1];
    let signs = ["m", "cm", "d", "cd", "c", "xc", "l", "xl", "x", "ix", "v", "iv", "i"];
    let mut text = String::new();
    for (value, sign) in values.into_iter().zip(signs) {
        text.push_str(&sign.repeat(number / value));
        number %= value;
    }
    text
}
