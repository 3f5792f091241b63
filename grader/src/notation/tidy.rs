//! Takes Markdown, LaTeX and typography off a line. Strings and IRIs are left as they are.

use super::symbols::{BRACKETING, LAYOUT, WITHOUT_CONTENT, plain, symbol};
use super::words::is_among;

const OPENING_QUOTES: [&str; 6] = ["\"", "“", "„", "”", "«", "``"];

/// Signs that take several characters on a keyboard, or that a stroke negates.
const COMPOUND_SIGNS: &[(&str, &str)] = &[
    ("|/=", " ⊭ "),
    ("|!=", " ⊭ "),
    ("|=/=", " ⊭ "),
    ("!|=", " ⊭ "),
    ("/|=", " ⊭ "),
    ("|≠", " ⊭ "),
    ("\u{338}|=", " ⊭ "),
    ("\u{338}⊨", " ⊭ "),
    ("⊨\u{338}", " ⊭ "),
    ("|=", " ⊨ "),
    ("∈/", " ∉ "),
    ("/∈", " ∉ "),
    ("∈\u{338}", " ∉ "),
    ("\u{338}∈", " ∉ "),
    ("=\u{338}", " ≠ "),
    ("!=", " ≠ "),
    ("|->", " → "),
];

/// What starts an item of a list that is not numbered, or a row of a table.
const BULLETS: [&str; 12] = ["- ", "+ ", "* ", "• ", "◦ ", "▪ ", "● ", "○ ", "· ", "× ", "| ", "\u{F0B7}"];

/// How many groups may be open inside a superscript or a subscript.
const SCRIPT_DEPTH: usize = 8;

/// A line without its markup.
#[derive(Clone, Debug, Default)]
pub struct Tidied {
    pub text: String,
    /// Whether it starts an item of a list or a row of a table, and so continues no other line.
    pub has_bullet: bool,
}

/// The line without the data of its inline pictures. The document has marked the line as doubtful.
pub fn without_pictures(line: &str) -> String {
    let mut parts = line.split("data:image/");
    let first = parts.next().unwrap_or_default();
    let after_data = |part| str::find(part, [')', '"', '\'', '>']).map_or("", |end| &part[end..]);
    std::iter::once(first).chain(parts.map(after_data)).collect()
}

pub fn tidy(line: &str) -> Tidied {
    // Markdown strikes out what stands between pairs of tildes.
    let kept = (line.matches("~~").count() > 1 && !line.contains('"'))
        .then(|| line.split("~~").step_by(2).collect::<String>());
    let line = kept.as_deref().unwrap_or(line);
    let is_latex = line.contains('$')
        || line.contains("\\}")
        || line
            .split('\\')
            .skip(1)
            .any(|rest| rest.starts_with(['\\', '_']) || rest.starts_with("quad") || rest.starts_with("math"));
    let mut tidier = Tidier {
        out: String::with_capacity(line.len()),
        groups: Vec::new(),
        expected: None,
        has_closer: true,
        last_ticks: line.rfind("''").map(|start| line.len() - start),
        fraction: None,
        backslash_subtracts: !is_latex && line.contains(['=', '|']),
    };
    let mut rest = line.trim_start_matches(|c: char| c.is_whitespace() || c == '>' || c == '\u{FEFF}');
    if rest.starts_with('%') {
        return Tidied::default();
    }
    let mut has_bullet = BULLETS.iter().any(|bullet| rest.starts_with(bullet));
    rest = rest.strip_prefix("* ").unwrap_or(rest);
    while !rest.is_empty() {
        rest = tidier.next(rest);
    }
    let mut text = tidier.out.trim();
    while let Some(after) = BULLETS.iter().chain(&["> "]).find_map(|mark| text.strip_prefix(mark)) {
        (text, has_bullet) = (after.trim_start(), true);
    }
    Tidied { text: text.trim_start_matches('|').trim_end_matches([' ', '|']).to_owned(), has_bullet }
}

/// What an open brace began.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Group {
    /// Something that prints this when it closes.
    Bracketed(&'static str),
    /// LaTeX's grouping, which prints nothing.
    Plain,
    /// A superscript or subscript, in which spaces mean nothing.
    Script,
}

struct Tidier {
    out: String,
    groups: Vec<Group>,
    /// What a brace would begin if it came next, unless that is a set.
    expected: Option<Group>,
    /// False once a quotation mark has gone unclosed, which saves looking again for each later one.
    has_closer: bool,
    /// How far from the line's end its last `''` starts, which closes a quotation in LaTeX.
    last_ticks: Option<usize>,
    /// How many braces were open at a `\frac`, whose first group holds premises and whose second a conclusion.
    fraction: Option<usize>,
    backslash_subtracts: bool,
}

impl Tidier {
    fn next<'t>(&mut self, text: &'t str) -> &'t str {
        let expected = self.expected.take();
        if let Some(rest) = self.string(text).or_else(|| self.iri(text)).or_else(|| self.sign(text)) {
            return rest;
        }
        let mut characters = text.chars();
        let (Some(c), rest) = (characters.next(), characters.as_str()) else { return "" };
        match c {
            '\\' if self.backslash_subtracts && rest.starts_with([' ', '{']) && !rest.trim().is_empty() => {
                self.out.push('∖')
            }
            '\\' => return self.command(rest),
            '{' => {
                let is_group = rest.starts_with("\\math") || rest.starts_with("\\cal") || rest.starts_with("[ ]}");
                let group = expected.or(is_group.then_some(Group::Plain));
                self.out.extend(group.is_none().then_some(c));
                self.groups.push(group.unwrap_or(Group::Bracketed("}")));
            }
            '}' => return self.close_group(rest),
            '^' | '_' => {
                self.out.push(c);
                self.expected = Some(Group::Script);
            }
            ' ' if self.groups.iter().rev().take(SCRIPT_DEPTH).any(|&group| group == Group::Script) => {}
            '*' if self.out.ends_with(' ') && rest.starts_with(' ') => self.out.push('×'),
            '$' | '`' | '*' | '\u{FE0F}' | '\u{200B}' | '\u{FEFF}' | '\u{AD}' | '\u{2060}' => {}
            '–' | '—' if rest.starts_with(':') && !rest.starts_with(": ") => self.out.push('-'),
            '–' | '—' => self.out.push_str(" - "),
            'ᴵ' | 'ᶦ' => self.out.push_str("^I"),
            'ᴹ' => self.out.push_str("^M"),
            'ᴶ' => self.out.push_str("^J"),
            // A digit in a key cap is a label, and other emoji are decoration.
            '\u{20E3}' => self.out.push('.'),
            '\u{1F300}'..='\u{1FAFF}' if plain(c) == c => {}
            '①'..='⑳' => self.out += &format!("({})", c as u32 - '①' as u32 + 1),
            '²' => self.out.push_str("^2"),
            '\u{FB00}'..='\u{FB04}' => self.out.push_str(["ff", "fi", "fl", "ffi", "ffl"][c as usize - 0xFB00]),
            _ => self.out.push(plain(c)),
        }
        rest
    }

    fn close_group<'t>(&mut self, rest: &'t str) -> &'t str {
        match self.groups.pop() {
            // `\pair{a}{b}` has two arguments.
            Some(Group::Bracketed("⟩")) if rest.starts_with('{') => {
                self.out.push_str(", ");
                self.expected = Some(Group::Bracketed("⟩"));
            }
            Some(Group::Bracketed(closing)) => self.out.push_str(closing),
            Some(Group::Plain | Group::Script) => {
                self.expected = Some(Group::Plain);
                if self.fraction.take_if(|depth| *depth == self.groups.len()).is_some() {
                    self.out.push_str(" ⇒ ");
                }
            }
            None => self.out.push('}'),
        }
        rest
    }

    fn sign<'t>(&mut self, text: &'t str) -> Option<&'t str> {
        if !text.starts_with(['|', '!', '/', '=', '∈', '⊨', '\u{338}']) {
            return None;
        }
        let (rest, sign) = COMPOUND_SIGNS.iter().find_map(|(typed, sign)| Some((text.strip_prefix(typed)?, sign)))?;
        self.out.push_str(sign);
        Some(rest)
    }

    /// Copies a quoted string, with straight marks.
    fn string<'t>(&mut self, text: &'t str) -> Option<&'t str> {
        let starts_word = self.out.is_empty() || self.out.ends_with([' ', '(', ',', '{', '⟨']);
        let (inside, closers): (&str, &[&str]) =
            match OPENING_QUOTES.iter().find_map(|mark| Some((*mark, text.strip_prefix(mark)?))) {
                _ if !self.has_closer => return None,
                Some(("``", inside)) if self.last_ticks.is_some_and(|after| after <= inside.len()) => (inside, &["''"]),
                Some(("``", _)) => return None,
                Some(("\"", inside)) if inside.contains('"') => (inside, &["\""]),
                Some((_, inside)) => (inside, &["”", "“", "»", "\""]),
                None => (text.strip_prefix(['\'', '‘']).filter(|_| starts_word)?, &["'", "’"]),
            };
        // French sets its quotation marks off with spaces.
        let is_spaced = text.starts_with('«');
        let inside = if is_spaced { inside.trim_start() } else { inside };
        let (mut characters, start) = (inside.char_indices(), self.out.len());
        self.out.push('"');
        while let Some((index, c)) = characters.next() {
            if let Some(rest) = closers.iter().find_map(|closer| inside[index..].strip_prefix(closer)) {
                self.out.truncate(if is_spaced { self.out.trim_end().len() } else { self.out.len() });
                self.out.push('"');
                return Some(rest);
            }
            self.out.extend((c == '"').then_some('\\').into_iter().chain([c]));
            self.out.extend((c == '\\').then(|| characters.next()).flatten().map(|(_, escaped)| escaped));
        }
        self.out.truncate(start);
        self.has_closer = false;
        None
    }

    fn iri<'t>(&mut self, text: &'t str) -> Option<&'t str> {
        let end = text.strip_prefix('<')?.find(['>', ' ', '<', '{', '}'])? + 1;
        let is_iri = text[end..].starts_with('>') && warrant_format::internal::token::is_absolute(&text[1..end]);
        is_iri
            .then(|| self.out.push_str(&text[..=end].replace("\\#", "#").replace("\\_", "_")))
            .map(|()| &text[end + 1..])
    }

    fn command<'t>(&mut self, text: &'t str) -> &'t str {
        let (name, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_alphabetic).count());
        if name.is_empty() {
            let mut characters = text.chars();
            match characters.next() {
                Some(c @ ('{' | '}' | '_' | '#' | '%' | '^' | '<' | '>' | '.' | '-' | '|')) => self.out.push(c),
                _ => self.out.push(' '),
            }
            return characters.as_str();
        }
        if WITHOUT_CONTENT.contains(&name) {
            let argument_end = |rest: &'t str| rest.split_once('}').map_or("", |(_, after)| after);
            let after = argument_end(rest);
            self.expected = name.contains("color").then_some(Group::Plain);
            return if after.starts_with('{') && self.expected.is_none() { argument_end(after) } else { after };
        }
        if name == "verb" {
            let mut characters = rest.chars();
            let (inside, after) =
                characters.next().and_then(|mark| characters.as_str().split_once(mark)).unwrap_or((rest, ""));
            self.out.push_str(inside);
            return after;
        }
        if name.ends_with("frac") || name == "inferrule" {
            self.fraction = Some(self.groups.len());
        }
        let is_named = |names: &str| is_among(name, names);
        let bracketing = BRACKETING.iter().find(|(names, ..)| is_named(names)).filter(|_| rest.starts_with('{'));
        if let Some(&(_, opening, closing)) = bracketing {
            self.out.push_str(opening);
            self.expected = Some(Group::Bracketed(closing));
            return rest;
        }
        let negations = [("\\in", " ∉ "), ("\\models", " ⊭ "), ("\\vDash", " ⊭ "), ("\\vdash", " ⊭ "), ("=", " ≠ ")];
        if name == "not"
            && let Some((after, sign)) =
                negations.iter().find_map(|(plain, sign)| Some((rest.trim_start().strip_prefix(plain)?, sign)))
        {
            self.out.push_str(sign);
            return after;
        }
        let symbol = symbol(name);
        match symbol {
            Some(symbol) => self.out.push_str(symbol),
            None if rest.starts_with(['{', '[', '*']) || is_named(LAYOUT) => {}
            None => self.out.push_str(name),
        }
        let takes_argument = symbol.is_none_or(|symbol| ["## ", "¬", "⟨"].contains(&symbol));
        self.expected = (takes_argument || rest.starts_with("{}")).then_some(Group::Plain);
        if symbol == Some(" above ") {
            rest.split_once('}').map_or("", |(_, after)| after)
        } else if name == "cal" || name == "mathcal" {
            rest.trim_start()
        } else {
            rest.strip_prefix('*').unwrap_or(rest)
        }
    }
}
