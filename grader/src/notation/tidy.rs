//! Takes Markdown, LaTeX and typography off a line. Strings and IRIs are left as they are.

const SYMBOLS: &[(&str, &str)] = &[
    ("Delta varDelta triangle", "Δ"),
    ("emptyset varnothing empty", "∅"),
    ("times", "×"),
    ("cup", "∪"),
    ("cap", "∩"),
    ("setminus backslash smallsetminus", "∖"),
    ("in", " ∈ "),
    ("supseteq", "⊇"),
    ("sqsubseteq subseteq", " ⊑ "),
    ("langle", "⟨"),
    ("rangle", "⟩"),
    ("lbrace", "{"),
    ("rbrace", "}"),
    ("textless lt", "<"),
    ("textgreater gt", ">"),
    ("Gamma", "Γ"),
    ("beta", "β"),
    ("models vDash vdash", " ⊨ "),
    ("nvDash nmodels nvdash", " ⊭ "),
    ("not neg lnot overline bar complement", "¬"),
    ("ref eqref cref", " above "),
    ("Rightarrow Longrightarrow implies therefore", " ⇒ "),
    ("rightarrow longrightarrow to mapsto", " → "),
    ("coloneqq", " = "),
    ("bot", "⊥"),
    ("colon", ":"),
    ("textunderscore", "_"),
    ("mid vert textendash", " | "),
    ("quad qquad newline item", " "),
    ("section subsection subsubsection paragraph", "## "),
    ("I", "I"),
];

/// Commands whose argument is no part of the answer.
const WITHOUT_CONTENT: &[&str] = &[
    "begin",
    "end",
    "label",
    "documentclass",
    "usepackage",
    "newcommand",
    "hspace",
    "vspace",
    "color",
    "textcolor",
    "sout",
    "cancel",
];

/// Greek letters, which people use for elements, stay as their names.
const LETTERS: &[&str] = &[
    "alpha", "gamma", "delta", "epsilon", "lambda", "mu", "pi", "rho", "sigma", "tau", "phi", "psi", "omega", "star",
    "bullet", "circ",
];

const OPENING_QUOTES: [&str; 6] = ["\"", "“", "„", "”", "«", "``"];

pub fn tidy(line: &str) -> String {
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
        expects_group: false,
        has_closer: true,
        fraction: None,
        backslash_subtracts: !is_latex && line.contains(['=', '|']),
    };
    let mut rest = line.trim_start_matches(|c: char| c.is_whitespace() || c == '>' || c == '\u{FEFF}');
    if rest.starts_with('%') {
        return String::new();
    }
    while !rest.is_empty() {
        rest = tidier.next(rest);
    }
    let mut text = tidier.out.trim();
    while let Some(after) =
        ["- ", "+ ", "• ", "◦ ", "× ", "| ", "> ", "\u{F0B7}"].iter().find_map(|mark| text.strip_prefix(mark))
    {
        text = after.trim_start();
    }
    text.trim_start_matches('|').trim_end_matches([' ', '|']).to_owned()
}

struct Tidier {
    out: String,
    /// For each open brace, whether it is LaTeX's grouping rather than a set's.
    groups: Vec<bool>,
    expects_group: bool,
    /// False once a quotation mark has gone unclosed, which saves looking again for each later one.
    has_closer: bool,
    /// How many braces were open at a `\frac`, whose first group holds premises and whose second a conclusion.
    fraction: Option<usize>,
    backslash_subtracts: bool,
}

impl Tidier {
    fn next<'t>(&mut self, text: &'t str) -> &'t str {
        let expects_group = std::mem::take(&mut self.expects_group);
        if let Some(rest) = self.string(text).or_else(|| self.iri(text)) {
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
                let is_group = expects_group || rest.starts_with("\\math") || rest.starts_with("\\cal");
                self.groups.push(is_group);
                self.out.extend((!is_group).then_some(c));
            }
            '}' => match self.groups.pop() {
                Some(true) => {
                    self.expects_group = true;
                    self.out.extend(self.fraction.take_if(|depth| *depth == self.groups.len()).map(|_| " ⇒ "));
                }
                _ => self.out.push(c),
            },
            '^' | '_' => {
                self.out.push(c);
                self.expects_group = true;
            }
            '*' if self.out.ends_with(' ') && rest.starts_with(' ') => self.out.push('×'),
            '$' | '`' | '*' | '\u{200B}' | '\u{FEFF}' | '\u{AD}' | '\u{2060}' => {}
            '–' | '—' if rest.starts_with(':') && !rest.starts_with(": ") => self.out.push('-'),
            '–' | '—' => self.out.push_str(" - "),
            'ᴵ' | 'ᶦ' => self.out.push_str("^I"),
            '²' => self.out.push_str("^2"),
            '\u{FB00}'..='\u{FB04}' => self.out.push_str(["ff", "fi", "fl", "ffi", "ffl"][c as usize - 0xFB00]),
            _ => self.out.push(plain(c)),
        }
        rest
    }

    /// Copies a quoted string, with straight marks.
    fn string<'t>(&mut self, text: &'t str) -> Option<&'t str> {
        let starts_word = self.out.is_empty() || self.out.ends_with([' ', '(', ',', '{', '⟨']);
        let (inside, closers): (&str, &[&str]) =
            match OPENING_QUOTES.iter().find_map(|mark| Some((*mark, text.strip_prefix(mark)?))) {
                _ if !self.has_closer => return None,
                Some(("``", inside)) if inside.contains("''") => (inside, &["''"]),
                Some(("``", _)) => return None,
                Some(("\"", inside)) if inside.contains('"') => (inside, &["\""]),
                Some((_, inside)) => (inside, &["”", "“", "»", "\""]),
                None => (text.strip_prefix(['\'', '‘']).filter(|_| starts_word)?, &["'", "’"]),
            };
        let (mut characters, start) = (inside.char_indices(), self.out.len());
        self.out.push('"');
        while let Some((index, c)) = characters.next() {
            if let Some(rest) = closers.iter().find_map(|closer| inside[index..].strip_prefix(closer)) {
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
        let is_iri = text[end..].starts_with('>') && warrant_format::turtle::token::is_absolute(&text[1..end]);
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
            self.expects_group = name.contains("color");
            return if after.starts_with('{') && !self.expects_group { argument_end(after) } else { after };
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
        self.out.extend(LETTERS.contains(&name).then_some(name));
        let symbol =
            SYMBOLS.iter().find(|(names, _)| names.split(' ').any(|known| known == name)).map(|(_, symbol)| *symbol);
        self.out.push_str(symbol.unwrap_or_default());
        self.expects_group = symbol.is_none_or(|symbol| symbol == "## " || symbol == "¬") || rest.starts_with("{}");
        if symbol == Some(" above ") {
            rest.split_once('}').map_or("", |(_, after)| after)
        } else if name == "cal" || name == "mathcal" {
            rest.trim_start()
        } else {
            rest.strip_prefix('*').unwrap_or(rest)
        }
    }
}

/// The keyboard character for a typographic one.
fn plain(c: char) -> char {
    let offset = |first: char, onto: u8| char::from(onto + (c as u32 - first as u32) as u8);
    match c {
        '\u{FF01}'..='\u{FF5E}' => offset('\u{FF01}', b'!'),
        '₀'..='₉' => offset('₀', b'0'),
        // The mathematical alphabets, which come out of PDFs, each run from A to Z and on from a to z.
        '\u{1D400}'..='\u{1D6A3}' => match ((c as u32 - 0x1D400) % 52) as u8 {
            letter @ ..26 => char::from(b'A' + letter),
            letter => char::from(b'a' + letter - 26),
        },
        'ℐ' => 'I',
        'ℎ' => 'h',
        '∆' | '△' | '𝛥' => 'Δ',
        '⌀' => '∅',
        '〈' | '\u{2329}' => '⟨',
        '〉' | '\u{232A}' => '⟩',
        '⊆' => '⊑',
        '∶' | '꞉' => ':',
        '−' | '‐' | '‑' => '-',
        '↦' | '⟶' => '→',
        '⟹' | '∴' => '⇒',
        '⊢' | '⊧' => '⊨',
        '≔' => '=',
        '’' => '\'',
        '~' | '&' => ' ',
        _ if c.is_whitespace() => ' ',
        _ => c,
    }
}
