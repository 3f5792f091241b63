//! What stands between `\begin` and `\end`: tables, displayed formulas and their numbers.

use super::reader::LatexReader;
use super::tokens::Token;
use crate::characters::is_label;
use crate::document::{BAR, PICTURE};

pub enum Environment {
    List,
    Table {
        has_one_column: bool,
    },
    /// Rows inside a formula, which may stand in braces.
    Rows {
        is_braced: bool,
    },
    Display(Display),
    Other,
}

#[derive(Default)]
pub struct Display {
    is_numbered: bool,
    /// Whether each row is an equation of its own.
    numbers_rows: bool,
    equation: Equation,
}

/// The equation that is being read.
#[derive(Default)]
pub struct Equation {
    pub labels: Vec<String>,
    pub tag: Option<Vec<Token>>,
    pub is_unnumbered: bool,
    first_line: usize,
}

impl Environment {
    /// Whether only `\\` ends a line in it.
    pub fn joins_lines(&self) -> bool {
        !matches!(self, Self::List | Self::Other)
    }

    pub fn cell_gap(&self) -> &'static str {
        match self {
            Self::Table { .. } => " | ",
            Self::Display(_) | Self::Rows { .. } => " ",
            Self::List | Self::Other => "   ",
        }
    }
}

impl LatexReader {
    pub fn begin(&mut self) {
        let name = self.input.word();
        if self.call(&format!("begin {name}")) {
            return;
        }
        let kind = name.trim_end_matches('*');
        if kind == "cases" || kind == "Bmatrix" {
            self.page.push("\\{");
        }
        self.end_line();
        let environment = match kind {
            "document" => {
                // Whatever the preamble seemed to print is dropped.
                self.forget_page();
                return;
            }
            "enumerate" | "itemize" | "description" | "compactenum" | "compactitem" | "inparaenum" => {
                self.begin_list(kind.contains("enum"));
                Environment::List
            }
            "tabular" | "tabularx" | "longtable" | "array" => {
                if name == "tabularx" || name == "tabular*" {
                    self.input.argument();
                }
                self.input.option();
                let columns = self.input.word();
                if kind == "array" && columns.len() > 1 {
                    Environment::Rows { is_braced: false }
                } else {
                    Environment::Table { has_one_column: columns.len() == 1 }
                }
            }
            "cases" | "Bmatrix" => Environment::Rows { is_braced: true },
            "aligned" | "split" | "gathered" | "matrix" | "pmatrix" | "bmatrix" => {
                Environment::Rows { is_braced: false }
            }
            "equation" | "multline" | "displaymath" | "align" | "alignat" | "flalign" | "gather" | "eqnarray" => {
                if kind == "alignat" {
                    self.input.argument();
                }
                Environment::Display(Display {
                    is_numbered: name == kind && kind != "displaymath",
                    numbers_rows: !["equation", "multline", "displaymath"].contains(&kind),
                    equation: Equation { first_line: self.page.line_count(), ..Equation::default() },
                })
            }
            "tikzpicture" | "tikzcd" | "picture" | "forest" => return self.skip_picture(&name),
            "minipage" | "multicols" | "figure" | "table" | "tcolorbox" | "mdframed" => {
                self.input.option();
                if kind == "minipage" || kind == "multicols" {
                    self.input.argument();
                }
                Environment::Other
            }
            _ => Environment::Other,
        };
        self.environments.push(environment);
    }

    pub fn end(&mut self) {
        let name = self.input.word();
        if name == "document" {
            self.has_ended = true;
        } else if !self.call(&format!("end {name}")) {
            self.close_environment();
        }
    }

    /// Uses the macro, if the document has defined it.
    fn call(&mut self, name: &str) -> bool {
        let is_defined = self.input.is_defined(name);
        if is_defined {
            self.input.put_back(vec![Token::command(name, self.page.source_line)]);
        }
        is_defined
    }

    fn close_environment(&mut self) {
        self.end_line();
        match self.environments.pop() {
            Some(Environment::List) => self.end_list(),
            Some(Environment::Rows { is_braced: true }) => self.page.push("\\}"),
            Some(Environment::Display(mut display)) => self.number_equation(&mut display),
            _ => {}
        }
    }

    /// `$$` both opens and closes a display.
    pub fn toggle_display(&mut self) {
        if matches!(self.environments.last(), Some(Environment::Display(_))) {
            self.close_environment();
        } else {
            self.end_line();
            self.environments.push(Environment::Display(Display::default()));
        }
    }

    pub fn end_row(&mut self) {
        self.end_line();
        let has_numbered_rows = |open: &mut Environment| matches!(open, Environment::Display(own) if own.numbers_rows);
        if let Some(Environment::Display(mut display)) = self.environments.pop_if(has_numbered_rows) {
            self.number_equation(&mut display);
            self.environments.push(Environment::Display(display));
        }
    }

    pub fn open_equation(&mut self) -> Option<&mut Equation> {
        // Rows may stand in a display, and rows in those.
        self.environments.iter_mut().rev().take(3).find_map(|environment| match environment {
            Environment::Display(display) => Some(&mut display.equation),
            _ => None,
        })
    }

    fn number_equation(&mut self, display: &mut Display) {
        let next = Equation { first_line: self.page.line_count(), ..Equation::default() };
        let equation = std::mem::replace(&mut display.equation, next);
        let number = match equation.tag {
            Some(tag) => self.short_text(tag),
            None if display.is_numbered && !equation.is_unnumbered => self.step("equation"),
            None => return,
        };
        // A tag may be a reason rather than a number.
        if is_label(&format!("({number})")) {
            self.page.number_line(equation.first_line, &format!("({number})"));
        } else {
            self.page.extend_last_line(&format!("   ({number})"));
        }
        self.labels.extend(equation.labels.into_iter().map(|label| (label, number.clone())));
    }

    /// In a single column, a line parts premises from their conclusion.
    pub fn horizontal_line(&mut self) {
        if matches!(self.environments.last(), Some(Environment::Table { has_one_column: true })) {
            self.page.push(BAR);
            self.end_line();
        }
    }

    fn skip_picture(&mut self, name: &str) {
        self.page.doubt(PICTURE);
        self.end_line();
        while let Some(token) = self.input.take() {
            if token.name() == Some("end") && self.input.word() == name {
                return;
            }
        }
        self.input.has_run_away = true;
    }
}
