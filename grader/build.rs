//! Turns the files in `languages/` into a table, so that a misnamed list or rule does not compile.

use std::collections::BTreeMap;
use std::error::Error;
use std::fmt::Write;
use std::path::{Path, PathBuf};

/// The file that every other language borrows from, which therefore comes first.
const ENGLISH: &str = "en.toml";

type Lists = BTreeMap<String, String>;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=languages");
    let entries = std::fs::read_dir("languages")?.map(|entry| Ok(entry?.path()));
    let mut files: Vec<PathBuf> = entries.collect::<Result<_, std::io::Error>>()?;
    files.retain(|file| file.extension().is_some_and(|extension| extension == "toml"));
    files.sort_by_key(|file| (!file.ends_with(ENGLISH), file.clone()));
    let mut table = String::new();
    for file in &files {
        table += &language(file).map_err(|error| format!("{}: {error}", file.display()))?;
    }
    Ok(std::fs::write(Path::new(&std::env::var("OUT_DIR")?).join("languages.rs"), format!("&[{table}]"))?)
}

fn language(file: &Path) -> Result<String, Box<dyn Error>> {
    let mut tables: BTreeMap<String, Lists> = toml::from_str(&std::fs::read_to_string(file)?)?;
    let (mut words, mut rules) = (String::new(), String::new());
    for (role, list) in tables.remove("words").unwrap_or_default() {
        write!(words, "(Role::{}, {list:?}),", variant(&role))?;
    }
    for (names, list) in tables.remove("rules").unwrap_or_default() {
        let variants: Vec<String> = names.split(' ').map(|name| format!("Rule::{}", variant(name))).collect();
        write!(rules, "(&[{}], {list:?}),", variants.join(","))?;
    }
    match tables.keys().next() {
        Some(unknown) => Err(format!("there is no table [{unknown}]; there are [words] and [rules]").into()),
        None => Ok(format!("LanguageFile {{ words: &[{words}], rules: &[{rules}] }},\n")),
    }
}

/// `counter-model` as `CounterModel`.
fn variant(key: &str) -> String {
    let capitalised = |part: &str| {
        let mut letters = part.chars();
        letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect::<String>()
    };
    key.split('-').map(capitalised).collect()
}
