//! What LaTeX's commands and typographic characters stand for.

use super::words::is_among;

const SYMBOLS: &[(&str, &str)] = &[
    ("Delta varDelta triangle bigtriangleup vartriangle", "Δ"),
    ("emptyset varnothing empty O", "∅"),
    ("times", "×"),
    ("cup", "∪"),
    ("cap", "∩"),
    ("setminus backslash smallsetminus", "∖"),
    ("in", " ∈ "),
    ("notin", " ∉ "),
    ("neq ne", " ≠ "),
    ("forall", "∀"),
    ("exists", "∃"),
    ("nexists", "¬∃"),
    ("because", " since "),
    ("land wedge", " and "),
    ("dots ldots cdots", "…"),
    ("checkmark cmark", "✓"),
    ("xmark", "✗"),
    ("textasciicircum", "^"),
    ("textquotedbl", "\""),
    ("textbullet", "- "),
    ("supseteq", "⊇"),
    ("sqsubseteq subseteq subset sqsubset", " ⊑ "),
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
    ("rightarrow longrightarrow to mapsto longmapsto", " → "),
    ("coloneqq equiv triangleq", " = "),
    ("bot", "⊥"),
    ("colon", ":"),
    ("textunderscore", "_"),
    ("mid vert textbar textendash textemdash", " | "),
    ("quad qquad newline item", " "),
    ("section subsection subsubsection paragraph", "## "),
    ("I", "I"),
];

/// Commands whose argument is no part of the answer.
pub const WITHOUT_CONTENT: &[&str] = &[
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

/// Commands that put brackets around their argument, as the `braket` package and people's own macros do.
pub const BRACKETING: &[(&str, &str, &str)] =
    &[("set Set braces", "{", "}"), ("tuple pair tup ang angles braket", "⟨", "⟩")];

/// Commands without an argument that print nothing. Any other unknown one is kept as a word, since it may be an
/// element, such as `\alpha`, or a sign that must not be passed over.
pub const LAYOUT: &str = "left right big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr middle hline toprule midrule \
    bottomrule noindent indent hfill vfill centering displaystyle textstyle scriptstyle limits nonumber notag par \
    newpage clearpage pagebreak linebreak smallskip medskip bigskip enspace thinspace space relax maketitle tiny \
    scriptsize footnotesize small normalsize large Large LARGE huge cal mathcal mathscr mathbb mathbf mathrm mathit \
    mathsf mathtt rm it bf tt sf em ttfamily bfseries itshape qed square blacksquare Box allowbreak";

/// The text for a LaTeX command that is a sign.
pub fn symbol(command: &str) -> Option<&'static str> {
    SYMBOLS.iter().find(|(names, _)| is_among(command, names)).map(|&(_, symbol)| symbol)
}

/// The keyboard character for a typographic one.
pub fn plain(c: char) -> char {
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
        'ℳ' => 'M',
        '𝛽' => 'β',
        '∊' => '∈',
        '⊬' => '⊭',
        '⊂' => '⊑',
        'ℎ' => 'h',
        '∆' | '△' | '▵' | '𝚫' | '𝛥' => 'Δ',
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
        '✔' | '✅' | '☑' | '🗸' | '√' => '✓',
        '✘' | '❌' | '✖' | '❎' | '☒' | '🗴' => '✗',
        '’' => '\'',
        '~' | '&' => ' ',
        _ if c.is_whitespace() => ' ',
        _ => c,
    }
}
