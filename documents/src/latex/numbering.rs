//! The commands that set counters, and that name their numbers and refer to them.

use super::reader::LatexReader;
use super::tokens::{self, spelt};

impl LatexReader {
    /// Carries out the command, if it is one of these.
    pub fn numbering_command(&mut self, name: &str) -> bool {
        match name {
            "newcounter" => {
                let counter = self.input.word();
                self.new_counter(&counter);
                if let Some(parent) = self.input.option() {
                    self.input.counters.put_within(&counter, &spelt(&parent));
                }
            }
            "numberwithin" | "counterwithin" => {
                let keeps_form = self.input.take_char('*');
                let (counter, parent) = (self.input.word(), self.input.word());
                self.input.counters.put_within(&counter, &parent);
                if !keeps_form {
                    self.show_within(&counter, &parent);
                }
            }
            "setcounter" | "addtocounter" => {
                let (counter, amount) = (self.input.word(), self.input.argument());
                let base = if name == "setcounter" { 0 } else { self.input.counters.get(&counter) };
                match self.short_text(amount).parse() {
                    Ok(amount) => self.input.counters.set(&counter, base.saturating_add(amount)),
                    Err(_) => self.page.doubt("a counter is set here in a way that Warrant cannot follow"),
                }
            }
            "stepcounter" | "refstepcounter" => {
                let counter = self.input.word();
                self.step(&counter);
            }
            "newtheorem" => self.new_theorem(),
            "setlist" => self.set_list_options(),
            "label" => {
                let label = self.input.word();
                match self.open_equation() {
                    Some(equation) => equation.labels.push(label),
                    None => drop(self.labels.insert(label, self.current_number.clone())),
                }
            }
            "ref" => match self.labels.get(&self.input.word()) {
                Some(number) => self.page.push(number),
                None => {
                    self.page.push("??");
                    self.page.doubt("it refers to a label that is not defined");
                }
            },
            "tag" | "nonumber" | "notag" => {
                self.input.take_char('*');
                let tag = (name == "tag").then(|| self.input.argument());
                if let Some(equation) = self.open_equation() {
                    equation.is_unnumbered = true;
                    equation.tag = tag.or(equation.tag.take());
                }
            }
            _ => return false,
        }
        true
    }

    fn new_counter(&mut self, counter: &str) {
        self.input.define(&format!("the{counter}"), tokens::of_line(&format!("\\arabic{{{counter}}}"), 0));
    }

    fn show_within(&mut self, counter: &str, parent: &str) {
        self.input
            .define(&format!("the{counter}"), tokens::of_line(&format!("\\the{parent}.\\arabic{{{counter}}}"), 0));
    }

    /// An environment such as `exercise` opens with a heading, like `Exercise 2`.
    fn new_theorem(&mut self) {
        let is_starred = self.input.take_char('*');
        let name = self.input.word();
        let shared = self.input.option().map(|counter| spelt(&counter));
        let title = self.input.word();
        if shared.is_none() {
            self.new_counter(&name);
        }
        if let Some(parent) = self.input.option().map(|parent| spelt(&parent)) {
            self.input.counters.put_within(&name, &parent);
            self.show_within(&name, &parent);
        }
        let counter = shared.as_ref().unwrap_or(&name);
        let opening = match is_starred {
            true => format!(r"\paragraph{{{title} #1}}"),
            false => format!(r"\refstepcounter{{{counter}}}\paragraph{{{title} \the{counter}{{}} #1}}"),
        };
        let definition = format!(r"\newenvironment{{{name}}}[1][]{{{opening}}}{{\par}}");
        self.input.put_back(tokens::of_line(&definition, self.page.source_line));
    }
}
