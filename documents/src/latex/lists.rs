//! The labels of list items, with the options of the enumitem and enumerate packages.

use super::reader::LatexReader;
use super::tokens::{self, Token, spelt};
use std::collections::HashMap;

const COUNTERS: [&str; 4] = ["enumi", "enumii", "enumiii", "enumiv"];
const STYLES: [(char, &str); 5] = [('1', "arabic"), ('a', "alph"), ('A', "Alph"), ('i', "roman"), ('I', "Roman")];
const LONGEST_OPTIONS: usize = 400;

#[derive(Default)]
pub struct Lists {
    open: Vec<List>,
    /// How many of the open lists are numbered.
    numbered: usize,
    /// The options that `\setlist` gave, for one depth or for all.
    defaults: HashMap<Option<usize>, String>,
    /// The label of the last list at each depth.
    last_labels: HashMap<usize, Option<String>>,
}

struct List {
    counter: Option<&'static str>,
    /// LaTeX for its labels, if they are not the usual ones.
    label: Option<String>,
}

impl LatexReader {
    pub fn set_list_options(&mut self) {
        let target = self.input.option().map(|target| spelt(&target)).unwrap_or_default();
        let options = self.input.word();
        if !target.contains("itemize") && options.len() <= LONGEST_OPTIONS {
            self.lists.defaults.insert(target.split(',').find_map(|part| part.trim().parse().ok()), options);
        }
    }

    pub fn begin_list(&mut self, is_numbered: bool) {
        self.page.end_item();
        self.input.skip_spaces();
        let own = self.input.option().map(|options| spelt(&options)).unwrap_or_default();
        self.page.indent = 4 * self.lists.open.len();
        if !is_numbered {
            return self.lists.open.push(List { counter: None, label: None });
        }
        self.lists.numbered += 1;
        let depth = self.lists.numbered.min(COUNTERS.len());
        let counter = COUNTERS[depth - 1];
        let defaults = [None, Some(depth)].map(|key| self.lists.defaults.get(&key).cloned().unwrap_or_default());
        let (mut label, mut last) = (None, 0);
        for option in defaults.iter().chain([&own]).flat_map(|options| options.split(',')) {
            let (key, value) = option.split_once('=').unwrap_or((option, ""));
            match key.trim() {
                "label" => label = Some(value.replace('*', &format!("{{{counter}}}"))),
                "start" => last = value.trim().parse::<i64>().map_or(0, |start| start.saturating_sub(1)),
                "resume" => last = self.input.counters.get(counter),
                "resume*" => {
                    last = self.input.counters.get(counter);
                    label = self.lists.last_labels.get(&depth).cloned().flatten();
                }
                "" | "nosep" | "noitemsep" | "wide" => {}
                sample if value.is_empty() => label = label_like(sample, counter),
                _ => {}
            }
        }
        self.input.counters.set(counter, last);
        self.lists.last_labels.insert(depth, label.clone());
        self.lists.open.push(List { counter: Some(counter), label });
    }

    pub fn end_list(&mut self) {
        self.page.end_item();
        if self.lists.open.pop().is_some_and(|list| list.counter.is_some()) {
            self.lists.numbered -= 1;
        }
        self.page.indent = 4 * self.lists.open.len().saturating_sub(1);
    }

    pub fn item(&mut self) {
        self.end_line();
        self.page.end_item();
        self.input.skip_spaces();
        let (counter, pattern) = self.lists.open.last().map_or((None, None), |list| (list.counter, list.label.clone()));
        let label = match (self.input.option(), counter) {
            (Some(own), _) => {
                let text = self.input.text_of(own.clone());
                // Brackets right after `\item` are its label to LaTeX, though the writer may mean a blank node.
                if own.iter().any(|token| token.is(' ')) && (text.trim().is_empty() || text.contains(" :")) {
                    self.page.doubt("LaTeX takes the brackets at its start for a label");
                }
                return self.put_label(own);
            }
            (None, Some(counter)) => {
                self.step(counter);
                let usual = format!("\\label{counter}");
                let label = self.short_text(tokens::of_line(pattern.as_deref().unwrap_or(&usual), 0));
                if pattern.is_some() {
                    self.current_number = label.trim_end_matches('.').to_owned();
                }
                label
            }
            (None, None) => "-".to_owned(),
        };
        self.page.label = label + " ";
    }

    /// A label that was written out may be any text, so it is read as the start of the line.
    fn put_label(&mut self, mut label: Vec<Token>) {
        label.extend(tokens::of_line(" ", self.page.source_line));
        self.input.put_back(label);
    }
}

/// The label that a sample such as `(a)` or `{Q}1.` stands for.
fn label_like(sample: &str, counter: &str) -> Option<String> {
    let (mut depth, mut is_in_name) = (0isize, false);
    let mut marks = sample.char_indices().filter_map(|(at, c)| {
        depth += isize::from(c == '{') - isize::from(c == '}');
        is_in_name = c == '\\' || is_in_name && c.is_ascii_alphabetic();
        let (_, style) = STYLES.into_iter().find(|(mark, _)| *mark == c && depth == 0 && !is_in_name)?;
        Some((at, style))
    });
    let (at, style) = marks.next()?;
    Some(format!("{}\\{style}{{{counter}}}{}", &sample[..at], &sample[at + 1..]))
}
