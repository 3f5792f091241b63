//! Carries out the commands that make lines, headings and numbers, and passes the others on.

use super::environments::Environment;
use super::lists::Lists;
use super::macros::Expander;
use super::page::Page;
use super::proofs::Proofs;
use super::tokens::{Token, TokenKind, is_word, spelt};
use crate::Document;
use crate::document::PICTURE;
use std::collections::HashMap;

const HEADINGS: [&str; 5] = ["section", "subsection", "subsubsection", "paragraph", "subparagraph"];

/// Commands whose arguments must stay on one line.
const UNBROKEN: [&str; 6] = ["frac", "dfrac", "tfrac", "cfrac", "set", "Set"];

/// Ends a heading. No document can spell this command.
const END_OF_HEADING: &str = "end of heading";

/// The most that is kept of a number or a label.
const LONGEST_NUMBER: usize = 60;

/// An open brace.
#[derive(Clone, Copy, PartialEq)]
enum Group {
    /// It only groups, so it is not shown.
    Silent,
    /// It holds the argument of a command, or a script.
    Argument,
    /// It holds an argument of one of `UNBROKEN`.
    Unbroken,
}

pub struct LatexReader {
    pub input: Expander,
    pub page: Page,
    pub environments: Vec<Environment>,
    pub lists: Lists,
    pub proofs: Proofs,
    /// What a `\label` here would stand for.
    pub current_number: String,
    pub labels: HashMap<String, String>,
    pub has_ended: bool,
    /// The groups that were opened since the line began, and how many of them are `Unbroken`.
    groups: Vec<Group>,
    unbroken_groups: usize,
    /// What a brace would open here.
    next_group: Group,
    is_in_formula: bool,
    is_in_heading: bool,
    has_open_left_brace: bool,
}

impl LatexReader {
    pub fn new(tokens: Vec<Token>, labels: HashMap<String, String>) -> Self {
        Self {
            input: Expander::new(tokens),
            page: Page::default(),
            environments: Vec::new(),
            lists: Lists::default(),
            proofs: Proofs::default(),
            current_number: String::new(),
            labels,
            has_ended: false,
            groups: Vec::new(),
            unbroken_groups: 0,
            next_group: Group::Silent,
            is_in_formula: false,
            is_in_heading: false,
            has_open_left_brace: false,
        }
    }

    /// The document, and the numbers that its labels stand for.
    pub fn read(mut self) -> (Document, HashMap<String, String>) {
        while !self.has_ended
            && let Some(token) = self.input.next()
        {
            self.page.source_line = token.line;
            let group = std::mem::replace(&mut self.next_group, Group::Silent);
            match token.kind {
                TokenKind::Command(name) => self.command(&name),
                TokenKind::Char(c) => self.character(c, group),
                TokenKind::Verbatim(text) => self.page.push(&text),
                TokenKind::Stop => {}
            }
        }
        let doubt = super::doubt(&self.input);
        (Document { name: String::new(), lines: self.page.finish(), doubt }, self.labels)
    }

    fn character(&mut self, c: char, group: Group) {
        match c {
            '\n' if !self.joins_lines() => self.page.wrap(),
            '\n' | ' ' | '~' => {
                self.page.push_gap(" ");
                self.next_group = if group == Group::Unbroken { group } else { Group::Silent };
            }
            '&' => self.page.push_gap(self.environments.last().map_or("   ", Environment::cell_gap)),
            '$' if !self.is_in_formula && self.input.take_char('$') => self.toggle_display(),
            '$' => {
                self.is_in_formula = !self.is_in_formula;
                self.page.push("$");
            }
            '{' => {
                self.groups.push(group);
                self.unbroken_groups += usize::from(group == Group::Unbroken);
                self.page.push(if group == Group::Silent { "" } else { "{" });
            }
            '}' => match self.groups.pop() {
                Some(Group::Silent) | None => {}
                Some(group) => {
                    self.page.push("}");
                    if group == Group::Unbroken {
                        self.unbroken_groups -= 1;
                        self.next_group = group;
                    }
                }
            },
            _ => {
                self.page.push(c.encode_utf8(&mut [0; 4]));
                if c == '^' || c == '_' {
                    self.next_group = Group::Argument;
                }
            }
        }
    }

    pub fn forget_page(&mut self) {
        self.page = Page::default();
        self.groups.clear();
        (self.unbroken_groups, self.is_in_formula) = (0, false);
    }

    /// Whether the end of a line of source is only a space here.
    fn joins_lines(&self) -> bool {
        self.environments.last().is_some_and(Environment::joins_lines)
            || self.is_in_formula
            || self.is_in_heading
            || self.unbroken_groups > 0
            || self.groups.last() == Some(&Group::Argument)
    }

    /// Ends the line, and closes the arguments that are open on it. Inside a fraction it only leaves a gap.
    pub fn end_line(&mut self) {
        if self.unbroken_groups > 0 {
            return self.page.push_gap("   ");
        }
        for group in std::mem::take(&mut self.groups) {
            self.page.push(if group == Group::Silent { "" } else { "}" });
        }
        self.page.end_line();
    }

    fn command(&mut self, name: &str) {
        match name {
            "begin" => self.begin(),
            "end" => self.end(),
            "item" => self.item(),
            "\\" | "tabularnewline" | "cr" => {
                self.input.take_char('*');
                self.skip_length();
                self.end_row();
            }
            "par" => {
                self.is_in_formula = false;
                self.end_line();
            }
            "quad" => self.page.push_gap("   "),
            "inferrule" => self.named_inference(),
            "hline" => self.horizontal_line(),
            "left" | "right" => self.delimiter(name),
            _ if HEADINGS.contains(&name) => self.heading(name),
            END_OF_HEADING => {
                self.is_in_heading = false;
                self.end_line();
                self.page.end_item();
            }
            "overset" | "underset" | "stackrel" | "overbrace" | "underbrace" => self.annotation(name),
            "color" | "textcolor" => self.colour(name),
            "includegraphics" | "includepdf" | "input" | "include" | "lstinputlisting" | "verbatiminput" => {
                self.input.option();
                self.input.argument();
                let is_picture = name == "includegraphics";
                self.page.doubt(if is_picture { PICTURE } else { "another file is included here, which is not read" });
            }
            "ifx" | "ifnum" | "ifdefined" | "ifthenelse" => {
                self.page.doubt("Warrant cannot tell whether a condition here holds")
            }
            _ if self.numbering_command(name) || self.proof_command(name) => {}
            _ => self.pass_on(name),
        }
    }

    fn pass_on(&mut self, name: &str) {
        self.page.push_command(name);
        if UNBROKEN.contains(&name) {
            self.next_group = Group::Unbroken;
        } else if is_word(name) {
            if name.starts_with("math") || name.starts_with("text") && name.len() <= "textbf".len() {
                self.input.skip_spaces();
            }
            self.next_group = Group::Argument;
        }
    }

    /// Skips the `[2mm]` after a line's end, but not a blank node's brackets.
    fn skip_length(&mut self) {
        let Some(option) = self.input.option() else { return };
        let text = spelt(&option);
        if !text.starts_with(|c: char| c.is_ascii_digit() || ['-', '.', '\\'].contains(&c)) {
            let bracket = |c| vec![Token { kind: TokenKind::Char(c), line: self.page.source_line }];
            self.input.put_back([bracket('['), option, bracket(']')].concat());
        }
    }

    /// A list of cases opens a brace and closes it with nothing.
    fn delimiter(&mut self, side: &str) {
        let is_brace = self.input.peek().and_then(Token::name).is_some_and(|name| name == "{" || name == "lbrace");
        if self.input.take_char('.') && side == "right" && self.has_open_left_brace {
            self.page.push("\\}");
        }
        if side == "left" && is_brace {
            self.has_open_left_brace = true;
        }
    }

    fn heading(&mut self, name: &str) {
        let level = HEADINGS.iter().position(|heading| *heading == name).unwrap_or_default() + 1;
        let is_starred = self.input.take_char('*');
        self.input.option();
        let mut title = self.input.argument();
        self.end_line();
        self.page.end_item();
        self.page.label = format!("{} ", "#".repeat(level));
        if !is_starred && level as i64 <= self.input.counters.get("secnumdepth") {
            let number = self.step(name);
            self.page.label.extend([&number, " "]);
        }
        title.push(Token::command(END_OF_HEADING, self.page.source_line));
        self.input.put_back(title);
        self.is_in_heading = true;
    }

    /// Steps a counter, and gives the number that it then shows.
    pub fn step(&mut self, counter: &str) -> String {
        self.input.counters.step(counter);
        self.current_number = self.short_text(vec![Token::command(&format!("the{counter}"), 0)]);
        self.current_number.clone()
    }

    /// The plain text of a label or a number.
    pub fn short_text(&mut self, tokens: Vec<Token>) -> String {
        let mut text = self.input.text_of(tokens);
        for font in ["\\textbf", "\\textit", "\\emph", "\\text", "\\mathrm", "\\quad", "{", "}", "$"] {
            text = text.replace(font, "");
        }
        text.trim().chars().take(LONGEST_NUMBER).collect()
    }

    /// A note on an arrow is its reason. A note on a term gets a line of its own.
    fn annotation(&mut self, name: &str) {
        let (base, note) = if name.ends_with("brace") {
            let base = self.input.argument();
            let has_note = self.input.take_char('^') || self.input.take_char('_');
            (base, if has_note { self.input.argument() } else { Vec::new() })
        } else {
            let note = self.input.argument();
            (self.input.argument(), note)
        };
        if base
            .iter()
            .filter_map(Token::name)
            .any(|name| name.ends_with("arrow") || ["implies", "vdash", "to"].contains(&name))
        {
            let space = Token { kind: TokenKind::Char(' '), line: self.page.source_line };
            return self.input.put_back([base, note, Vec::new()].join(&space));
        }
        let note = self.input.text_of(note);
        if !note.trim().is_empty() {
            self.page.add_note(&note.replace('\n', " "));
        }
        self.input.put_back(base);
    }

    fn colour(&mut self, name: &str) {
        self.input.option();
        match (self.input.word().as_str(), name) {
            ("white", "textcolor") => drop(self.input.argument()),
            ("white", _) => self.page.doubt("some text from here on is white"),
            _ => {}
        }
    }
}
