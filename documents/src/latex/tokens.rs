//! Splits LaTeX into commands and characters, leaving out its comments.

const VERBATIM: [&str; 6] = ["verbatim", "verbatim*", "Verbatim", "lstlisting", "minted", "comment"];

#[derive(Clone, Debug, PartialEq)]
pub enum TokenKind {
    /// Its name, without the backslash.
    Command(String),
    Char(char),
    /// Text that is shown as it is typed.
    Verbatim(String),
    /// The end of the tokens that are being expanded on their own.
    Stop,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: TokenKind,
    /// Its line in the file or, if it comes from a macro, the line that uses the macro.
    pub line: usize,
}

impl Token {
    pub fn command(name: &str, line: usize) -> Self {
        Self { kind: TokenKind::Command(name.to_owned()), line }
    }

    pub fn is(&self, c: char) -> bool {
        self.kind == TokenKind::Char(c)
    }

    pub fn name(&self) -> Option<&str> {
        match &self.kind {
            TokenKind::Command(name) => Some(name),
            _ => None,
        }
    }
}

/// The tokens as they would be typed.
pub fn spelt(tokens: &[Token]) -> String {
    let mut text = String::new();
    let mut follows_name = false;
    for token in tokens {
        match &token.kind {
            TokenKind::Command(name) => text.extend(["\\", name]),
            TokenKind::Char(c) if follows_name && c.is_ascii_alphabetic() => text.extend([' ', *c]),
            TokenKind::Char(c) => text.push(*c),
            TokenKind::Verbatim(verbatim) => text.push_str(verbatim),
            TokenKind::Stop => {}
        }
        follows_name = token.name().is_some_and(is_word);
    }
    text
}

pub fn is_word(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic())
}

/// Splits off the name of a command, given what follows its backslash.
fn command_name(text: &str) -> (&str, &str) {
    match text.bytes().take_while(u8::is_ascii_alphabetic).count() {
        0 => text.split_at(text.chars().next().map_or(0, char::len_utf8)),
        length => text.split_at(length),
    }
}

/// The tokens of one line of a text that only borrows LaTeX's commands, and so has no comments.
pub fn of_line(mut text: &str, line: usize) -> Vec<Token> {
    let mut tokens = Vec::new();
    while let Some(c) = text.chars().next() {
        text = &text[c.len_utf8()..];
        let mut kind = TokenKind::Char(c);
        if c == '\\' {
            let name;
            (name, text) = command_name(text);
            kind = TokenKind::Command(name.to_owned());
        }
        tokens.push(Token { kind, line });
    }
    tokens
}

pub fn of_source(source: &str) -> Vec<Token> {
    let mut lexer = Lexer { tokens: Vec::new(), line: 0, verbatim_end: None, is_comment: false };
    for text in source.lines() {
        lexer.line += 1;
        lexer.read_line(text);
    }
    lexer.tokens
}

struct Lexer {
    tokens: Vec<Token>,
    line: usize,
    /// What closes the verbatim environment that is open.
    verbatim_end: Option<String>,
    is_comment: bool,
}

impl Lexer {
    fn push(&mut self, kind: TokenKind) {
        self.tokens.push(Token { kind, line: self.line });
    }

    fn read_line(&mut self, mut text: &str) {
        if self.verbatim_end.is_none() {
            text = text.trim();
            if text.is_empty() {
                return self.push(TokenKind::Command("par".to_owned()));
            }
        }
        while let Some(c) = text.chars().next() {
            let rest = &text[c.len_utf8()..];
            text = match c {
                _ if self.verbatim_end.is_some() => self.verbatim(text),
                // A comment takes its line's end with it, but one after text seldom means to join two lines.
                '%' if self.tokens.last().is_some_and(|last| last.line == self.line && last.is(' ')) => "",
                '%' => return,
                '\\' => self.command(rest),
                _ => {
                    self.push(TokenKind::Char(if c == '\t' { ' ' } else { c }));
                    rest
                }
            };
        }
        if self.verbatim_end.is_none() {
            self.push(TokenKind::Char('\n'));
        }
    }

    fn verbatim<'t>(&mut self, text: &'t str) -> &'t str {
        let closed = self.verbatim_end.as_deref().and_then(|end| text.split_once(end));
        let (inside, rest) = closed.unwrap_or((text, ""));
        if !self.is_comment {
            self.push(TokenKind::Verbatim(inside.replace('\t', "    ")));
            self.push(TokenKind::Command("par".to_owned()));
        }
        if closed.is_some() {
            self.verbatim_end = None;
        }
        rest
    }

    fn command<'t>(&mut self, text: &'t str) -> &'t str {
        let (name, rest) = command_name(text);
        let after_opening = |kind: &str| rest.strip_prefix('{')?.strip_prefix(kind)?.strip_prefix('}');
        if name == "begin"
            && let Some((kind, after)) = VERBATIM.into_iter().find_map(|kind| Some((kind, after_opening(kind)?)))
        {
            (self.verbatim_end, self.is_comment) = (Some(format!("\\end{{{kind}}}")), kind == "comment");
            self.push(TokenKind::Command("par".to_owned()));
            let has_options = after.starts_with(['[', '{']) && !after.contains("\\end");
            return if has_options { "" } else { after };
        }
        if ["verb", "lstinline", "url"].contains(&name) {
            let mut characters = rest.trim_start_matches('*').chars();
            let closer = characters.next().map_or('}', |mark| if mark == '{' { '}' } else { mark });
            let (inside, after) = characters.as_str().split_once(closer).unwrap_or((characters.as_str(), ""));
            self.push(TokenKind::Verbatim(inside.to_owned()));
            return after;
        }
        self.push(TokenKind::Command(name.to_owned()));
        rest
    }
}
