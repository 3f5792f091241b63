//! The engineer's guide shows what the commands really print.

use assert_cmd::cargo::cargo_bin_cmd;

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

#[test]
fn each_command_in_the_guide_prints_what_is_shown() {
    let page = std::fs::read_to_string(format!("{ROOT}/docs/why.md")).unwrap().replace("\r\n", "\n");
    let blocks: Vec<&str> = page.split("```").filter_map(|block| block.strip_prefix("console\n$ prove ")).collect();
    assert_eq!(blocks.len(), 10);
    for block in blocks {
        let (command, shown) = block.split_once('\n').unwrap();
        // Every second piece is inside quotation marks, and so is one argument.
        let arguments = command
            .split('\'')
            .enumerate()
            .flat_map(|(index, piece)| if index % 2 == 1 { vec![piece] } else { piece.split_whitespace().collect() });
        let output = cargo_bin_cmd!("prove").current_dir(format!("{ROOT}/examples/pumps")).args(arguments).output();
        assert_eq!(String::from_utf8(output.unwrap().stdout).unwrap(), shown, "{command}");
    }
}
