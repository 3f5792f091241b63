//! Characters that word processors take from symbol fonts, and the labels of list items.

pub const BULLETS: [char; 13] = ['•', '◦', '▪', '▫', '■', '●', '○', '‣', '⁃', '∙', '·', '–', '∗'];

pub fn is_private(c: char) -> bool {
    ('\u{E000}'..='\u{F8FF}').contains(&c)
}

/// The meaning of a code of the Symbol font. Word puts these among the private characters, from U+F000.
pub fn of_symbol_font(c: char) -> Option<char> {
    let code = u8::try_from(u32::from(c).checked_sub(0xF000).unwrap_or(c.into())).ok()?;
    Some(match code {
        b' ' | b'(' | b')' | b'+' | b',' | b'-' | b'.'..=b'>' | b'[' | b']' | b'_' | b'{'..=b'}' => char::from(code),
        0x22 => '∀',
        0x24 => '∃',
        0x44 => 'Δ',
        0x47 => 'Γ',
        0x49 => 'I',
        0x5C => '∴',
        0x5E => '⊥',
        0x61 => 'α',
        0x62 => 'β',
        0x64 => 'δ',
        0x67 => 'γ',
        0xAE => '→',
        0xB4 => '×',
        // The square bullet is from Wingdings, whose codes lie in the same place.
        0xA7 | 0xB7 => '•',
        0xB9 => '≠',
        0xC6 => '∅',
        0xC7 => '∩',
        0xC8 => '∪',
        0xCA => '⊇',
        0xCB => '⊄',
        0xCC => '⊂',
        0xCD => '⊆',
        0xCE => '∈',
        0xCF => '∉',
        0xD8 => '¬',
        0xD9 => '∧',
        0xDA => '∨',
        0xDE => '⇒',
        0xE1 => '⟨',
        0xF1 => '⟩',
        _ => return None,
    })
}

/// Whether the word looks like `3`, `2.1`, `b)` or `(iv)`.
pub fn is_label(word: &str) -> bool {
    let core = word.trim_start_matches(['(', '[']).trim_end_matches(['.', ')', ']']);
    let is_number = core.starts_with(|c: char| c.is_ascii_digit()) && core.len() <= 8;
    let is_letter = core.len() == 1 || core.chars().all(|c| "ivx".contains(c));
    let is_plain = !core.is_empty() && core.chars().all(|c| c.is_ascii_alphanumeric() || c == '.');
    is_plain && (is_number || is_letter && core != word)
}
