//! LaTeX's counters.

use crate::numerals::numeral;
use std::collections::HashMap;

/// The most counters that start again when one other is stepped.
const DEPENDANTS: usize = 16;

#[derive(Default)]
pub struct Counters {
    values: HashMap<String, i64>,
    dependants: HashMap<String, Vec<String>>,
}

impl Counters {
    pub fn get(&self, name: &str) -> i64 {
        self.values.get(name).copied().unwrap_or_default()
    }

    pub fn set(&mut self, name: &str, value: i64) {
        self.values.insert(name.to_owned(), value);
    }

    /// Makes the counter start again whenever `parent` is stepped.
    pub fn put_within(&mut self, name: &str, parent: &str) {
        let dependants = self.dependants.entry(parent.to_owned()).or_default();
        if dependants.len() < DEPENDANTS {
            dependants.push(name.to_owned());
        }
    }

    pub fn step(&mut self, name: &str) {
        self.set(name, self.get(name).saturating_add(1));
        for dependant in self.dependants.get(name).into_iter().flatten() {
            self.values.remove(dependant);
        }
    }

    /// The counter as a command such as `\alph` shows it.
    pub fn shown(&self, name: &str, command: &str) -> String {
        let style = match command {
            "alph" => 'a',
            "Alph" => 'A',
            "roman" => 'i',
            "Roman" => 'I',
            _ => '1',
        };
        numeral(usize::try_from(self.get(name)).unwrap_or_default(), style)
    }
}
