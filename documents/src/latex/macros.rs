//! Expands macros, conditionals and counters, within a budget.

use super::counters::Counters;
use super::tokens::{Token, TokenKind, spelt};
use std::collections::HashMap;
use std::rc::Rc;

/// The most tokens that expansion may add to one file. A macro may use itself.
const BUDGET: usize = 1 << 20;

/// How far an optional argument's `]` is looked for.
const LONGEST_OPTION: usize = 400;

struct Macro {
    parameters: usize,
    /// What the first parameter is if it is optional and not given.
    default: Option<Vec<Token>>,
    body: Vec<Token>,
}

pub struct Expander {
    /// What is still to be read, last first.
    input: Vec<Token>,
    macros: HashMap<String, Rc<Macro>>,
    switches: HashMap<String, bool>,
    pub counters: Counters,
    spent: usize,
    /// Whether a brace or a conditional was never closed, and so took the rest of the file with it.
    pub has_run_away: bool,
}

impl Expander {
    pub fn new(mut tokens: Vec<Token>) -> Self {
        tokens.reverse();
        let switches = HashMap::from([("true".to_owned(), true), ("false".to_owned(), false)]);
        let counters = Counters::default();
        Self { input: tokens, macros: HashMap::new(), switches, counters, spent: 0, has_run_away: false }
    }

    pub fn is_over_budget(&self) -> bool {
        self.spent > BUDGET
    }

    pub fn is_defined(&self, name: &str) -> bool {
        self.macros.contains_key(name)
    }

    /// Makes these the next tokens to be read.
    pub fn put_back(&mut self, tokens: Vec<Token>) {
        self.spent += tokens.iter().map(cost).sum::<usize>() + 1;
        if !self.is_over_budget() {
            self.input.extend(tokens.into_iter().rev());
        }
    }

    pub fn peek(&self) -> Option<&Token> {
        self.input.last()
    }

    /// The next token as it stands.
    pub fn take(&mut self) -> Option<Token> {
        self.input.pop_if(|token| token.kind != TokenKind::Stop)
    }

    pub fn take_char(&mut self, c: char) -> bool {
        self.input.pop_if(|token| token.is(c)).is_some()
    }

    pub fn skip_spaces(&mut self) {
        while self.take_char(' ') || self.take_char('\n') {}
    }

    /// The next token that is not a macro, a definition or a conditional.
    pub fn next(&mut self) -> Option<Token> {
        loop {
            let token = self.take()?;
            if !token.name().is_some_and(|name| self.expand(name, token.line)) {
                return Some(token);
            }
        }
    }

    /// The text that the tokens expand to.
    pub fn text_of(&mut self, tokens: Vec<Token>) -> String {
        self.input.push(Token { kind: TokenKind::Stop, line: 0 });
        self.put_back(tokens);
        let expanded: Vec<Token> = std::iter::from_fn(|| self.next()).collect();
        self.input.pop();
        spelt(&expanded)
    }

    /// A group without its braces, or one token.
    pub fn argument(&mut self) -> Vec<Token> {
        self.skip_spaces();
        if !self.take_char('{') {
            return self.input.pop_if(|token| token.kind != TokenKind::Stop && !token.is('}')).into_iter().collect();
        }
        let (mut tokens, mut depth) = (Vec::new(), 0usize);
        while let Some(token) = self.take() {
            if token.is('}') && depth == 0 {
                return tokens;
            }
            depth = depth + usize::from(token.is('{')) - usize::from(token.is('}'));
            tokens.push(token);
        }
        self.has_run_away = true;
        tokens
    }

    pub fn word(&mut self) -> String {
        spelt(&self.argument()).trim().to_owned()
    }

    /// What stands in square brackets right here.
    pub fn option(&mut self) -> Option<Vec<Token>> {
        self.peek().filter(|token| token.is('['))?;
        let mut depth = 0isize;
        let length =
            self.input.iter().rev().take(LONGEST_OPTION).take_while(|token| token.kind != TokenKind::Stop).position(
                |token| {
                    depth += isize::from(token.is('{')) - isize::from(token.is('}'));
                    token.is(']') && depth == 0
                },
            )?;
        let bracketed = self.input.split_off(self.input.len() - length - 1);
        Some(bracketed[1..length].iter().rev().cloned().collect())
    }

    pub fn define(&mut self, name: &str, body: Vec<Token>) {
        self.macros.insert(name.to_owned(), Rc::new(Macro { parameters: 0, default: None, body }));
    }

    /// Carries out the command, if it is one of the expander's.
    fn expand(&mut self, name: &str, line: usize) -> bool {
        if let Some(definition) = self.macros.get(name).cloned() {
            self.call(&definition, line);
            return true;
        }
        match name {
            "newcommand" | "renewcommand" | "providecommand" | "DeclareRobustCommand" | "DeclareMathOperator" => {
                let (defined, definition) = self.definition();
                if name != "providecommand" || !self.is_defined(&defined) {
                    self.macros.insert(defined, Rc::new(definition));
                }
            }
            "newenvironment" | "renewenvironment" => {
                let (defined, opening) = self.definition();
                let closing = self.argument();
                self.macros.insert(format!("begin {defined}"), Rc::new(opening));
                self.define(&format!("end {defined}"), closing);
            }
            "def" | "gdef" | "edef" => self.plain_definition(),
            "let" => self.alias(),
            "newif" => {
                let switch = self.word().trim_start_matches("\\if").to_owned();
                self.switches.insert(switch, false);
            }
            "else" => self.skip_branch(),
            "fi" => {}
            "arabic" | "alph" | "Alph" | "roman" | "Roman" | "value" => {
                let counter = self.word();
                let numeral = self.counters.shown(&counter, name);
                self.put_back(numeral.chars().map(|c| Token { kind: TokenKind::Char(c), line }).collect());
            }
            _ => return self.switch(name),
        }
        true
    }

    /// Carries out `\ifdraft`, `\drafttrue` or `\draftfalse`.
    fn switch(&mut self, name: &str) -> bool {
        if let Some(&is_on) = name.strip_prefix("if").and_then(|switch| self.switches.get(switch)) {
            if !is_on {
                self.skip_branch();
            }
            return true;
        }
        let switch = name.strip_suffix("true").or(name.strip_suffix("false"));
        let Some(is_on) = switch.and_then(|switch| self.switches.get_mut(switch)) else { return false };
        *is_on = name.ends_with("true");
        true
    }

    fn skip_branch(&mut self) {
        let mut depth = 0usize;
        while let Some(token) = self.take() {
            match token.name() {
                Some("fi" | "else") if depth == 0 => return,
                Some("fi") => depth -= 1,
                Some(name) if name.starts_with("if") && !["iff", "ifthenelse"].contains(&name) => depth += 1,
                _ => {}
            }
        }
        self.has_run_away = true;
    }

    /// The name of a command, which may be a space, or of an environment.
    fn name_to_define(&mut self) -> String {
        let tokens = self.argument();
        tokens.iter().find_map(Token::name).map_or_else(|| spelt(&tokens), str::to_owned)
    }

    fn definition(&mut self) -> (String, Macro) {
        self.take_char('*');
        let name = self.name_to_define();
        self.skip_spaces();
        let parameters = self.option().and_then(|count| spelt(&count).trim().parse().ok()).unwrap_or(0usize).min(9);
        let default = self.option();
        (name, Macro { parameters, default, body: self.argument() })
    }

    fn plain_definition(&mut self) {
        let name = self.name_to_define();
        let mut parameters = 0;
        while let Some(token) = self.input.pop_if(|token| !token.is('{') && token.kind != TokenKind::Stop) {
            parameters += usize::from(token.is('#'));
        }
        let definition = Macro { parameters: parameters.min(9), default: None, body: self.argument() };
        self.macros.insert(name, Rc::new(definition));
    }

    fn alias(&mut self) {
        let name = self.name_to_define();
        self.skip_spaces();
        self.take_char('=');
        let meaning = self.argument();
        match meaning.first().and_then(Token::name).and_then(|other| self.macros.get(other)).cloned() {
            Some(definition) => drop(self.macros.insert(name, definition)),
            None => self.define(&name, meaning),
        }
    }

    fn call(&mut self, definition: &Macro, line: usize) {
        if self.is_over_budget() {
            return;
        }
        let here = |token: &Token| Token { line, ..token.clone() };
        let mut arguments = Vec::new();
        if let Some(default) = &definition.default {
            self.take_char('*');
            self.spent += default.len();
            arguments.push(self.option().unwrap_or_else(|| default.iter().map(here).collect()));
        }
        while arguments.len() < definition.parameters {
            arguments.push(self.argument());
        }
        let is_prefix = definition.body.iter().rfind(|token| !token.is('}')).is_some_and(|last| last.is(':'));
        // TeX drops the space after any macro. Only after a prefix is that what the writer means.
        if arguments.is_empty() && is_prefix {
            self.take_char(' ');
        }
        let (mut expansion, mut body) = (Vec::new(), definition.body.iter());
        self.spent += definition.body.len();
        while let Some(token) = body.next().filter(|_| !self.is_over_budget()) {
            let token = if token.is('#') { body.next().map(|next| (next, digit(next))) } else { Some((token, None)) };
            match token {
                Some((_, Some(number))) => {
                    let argument = arguments.get(number.wrapping_sub(1)).map_or(&[][..], Vec::as_slice);
                    self.spent += argument.iter().map(cost).sum::<usize>();
                    expansion.extend_from_slice(argument);
                }
                Some((token, None)) if token.is('\n') => expansion.push(Token { kind: TokenKind::Char(' '), line }),
                Some((token, None)) => expansion.push(here(token)),
                None => {}
            }
        }
        self.put_back(expansion);
    }
}

fn digit(token: &Token) -> Option<usize> {
    match token.kind {
        TokenKind::Char(c) => c.to_digit(10).map(|digit| digit as usize),
        _ => None,
    }
}

fn cost(token: &Token) -> usize {
    match &token.kind {
        TokenKind::Command(text) | TokenKind::Verbatim(text) => 1 + text.len() / 8,
        _ => 1,
    }
}
