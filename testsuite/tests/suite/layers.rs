//! Inside a crate, each layer imports only those before it. docs/architecture.md says what the layers are for.

use crate::support::path;
use std::path::{Path, PathBuf};

const LAYERS: [(&str, &[&str]); 3] = [
    ("format", &["support", "rdf", "semantics", "read", "certificate", "inspect"]),
    ("prover", &["search", "evidence", "explain", "render"]),
    (
        "grader",
        &["language", "submission", "exercise", "notation", "assign", "judge", "report", "platform", "practice"],
    ),
];

fn sources(folder: &Path) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let found = entries.flat_map(|entry| if entry.is_dir() { sources(&entry) } else { vec![entry] });
    found.filter(|file| file.extension().is_some_and(|extension| extension == "rs")).collect()
}

#[test]
fn no_layer_imports_a_later_one() {
    for (krate, layers) in LAYERS {
        for (index, layer) in layers.iter().enumerate() {
            let files = sources(&path(&format!("{krate}/src/{layer}")));
            assert!(!files.is_empty(), "{krate}/src/{layer}");
            for file in files {
                let text = std::fs::read_to_string(&file).unwrap();
                let later = layers[index + 1..].iter().find(|later| text.contains(&format!("crate::{later}")));
                assert_eq!(later, None, "{}", file.display());
            }
        }
    }
}
