//! The `prove` command: exit codes, streams and options.

use assert_cmd::assert::Assert;
use assert_cmd::cargo::cargo_bin_cmd;
use std::process::{Command, Stdio};

const EXAMPLES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../examples");

/// Runs `prove` with arguments that are separated by `|`.
fn prove(arguments: &str, input: &str) -> Assert {
    cargo_bin_cmd!("prove").current_dir(EXAMPLES).args(arguments.split('|')).write_stdin(input).assert()
}

fn stderr(assert: &Assert) -> String {
    String::from_utf8_lossy(&assert.get_output().stderr).into_owned()
}

#[test]
fn the_exit_code_gives_the_verdict_and_one_line_says_it() {
    for (arguments, code, line) in [
        ("harbour/premise.ttl|harbour/goal.ttl", 0, "entailed: proved in 8 steps"),
        ("lovers/premise.ttl|lovers/goal.ttl", 1, "not entailed: :Lover rdfs:subClassOf :Beloved does not follow"),
        (
            "--spec|2004|xml-clash/premise.ttl|xml-clash/goal.ttl",
            0,
            "entailed: but only because the premise is inconsistent",
        ),
        ("--consistency|lovers/premise.ttl|harbour/premise.ttl", 0, "consistent: "),
        ("--consistency|--datatypes|all|xml-clash/premise.ttl", 1, "inconsistent: "),
        ("--timeout|0|harbour/premise.ttl|harbour/goal.ttl", 3, "unknown: the time limit was reached"),
        ("harbour/premise.ttl", 2, "error: a goal is missing"),
        ("nowhere.ttl|harbour/goal.ttl", 2, "error: nowhere.ttl: "),
        ("-|-", 2, "error: `-` is given twice"),
    ] {
        let assert = prove(arguments, "").code(code);
        assert!(stderr(&assert).starts_with(line) && stderr(&assert).lines().count() == 1, "{}", stderr(&assert));
        assert_eq!(assert.get_output().stdout.starts_with(b"{"), code < 2);
    }
}

#[test]
fn quiet_writes_nothing() {
    prove("-q|lovers/premise.ttl|lovers/goal.ttl", "").code(1).stdout("").stderr("");
}

#[test]
fn premises_are_merged_with_their_blank_nodes_apart() {
    let input = "@prefix : <http://example.org/ns#> . _:a :is :last .";
    prove("-q|round-trip/goal.ttl|-|-e|[] :ferryTo [] . [] :is :last", input).code(0);
    prove("-q|round-trip/goal.ttl|-|-e|[] :ferryTo [] ; :is :last", input).code(1);
}

#[test]
fn an_unsupported_datatype_is_an_error_that_lists_the_supported_ones() {
    let message = stderr(&prove("--datatypes|xsd:QName|--consistency|-", "").code(2));
    assert!(message.contains("unknown datatype `xsd:QName`") && message.contains("xsd:gYearMonth"), "{message}");
}

#[test]
fn help_has_examples_and_completions_have_the_options() {
    for (arguments, expected) in [("--help", "Examples:"), ("--completions|bash", "--consistency")] {
        assert!(String::from_utf8_lossy(&prove(arguments, "").code(0).get_output().stdout).contains(expected));
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_closed_pipe_or_a_full_disk_is_no_panic() -> std::io::Result<()> {
    let run = |output: Stdio| {
        let arguments = ["harbour/premise.ttl", "harbour/goal.ttl"];
        Command::new(env!("CARGO_BIN_EXE_prove")).current_dir(EXAMPLES).args(arguments).stdout(output).output()
    };
    let (reader, writer) = std::io::pipe()?;
    drop(reader);
    assert_eq!(run(writer.into())?.status.code(), Some(0));
    let full = run(std::fs::OpenOptions::new().write(true).open("/dev/full")?.into())?;
    assert!(full.status.code() == Some(2) && full.stderr.starts_with(b"error: cannot write to standard output"));
    Ok(())
}

#[test]
fn quiet_still_warns_of_a_yes_from_an_inconsistent_premise() {
    let assert = prove("-q|--spec|2004|xml-clash/premise.ttl|xml-clash/goal.ttl", "").code(0).stdout("");
    assert!(stderr(&assert).starts_with("warning: entailed, but only because the premise is inconsistent"));
    prove("-q|harbour/premise.ttl|harbour/goal.ttl", "").code(0).stdout("").stderr("");
}

#[test]
fn premise_steps_name_their_file_and_line() {
    let input = "@prefix : <http://example.org/> .\n\n:gull :eats :crab ;\r\n  :sees :boat .";
    for (format, expected) in [("text", "- premise  # standard input:4\n"), ("html", ">premise, standard input:4<")] {
        let assert = prove(&format!("-|-e|:gull :sees :boat|--format|{format}"), input).code(0);
        assert!(String::from_utf8_lossy(&assert.get_output().stdout).contains(expected), "{format}");
    }
}

#[test]
fn a_cut_list_of_failures_says_how_many_are_left_and_all_lists_them() {
    let goal: String = (1..=13).map(|number| format!(":ingrid :owns :boat{number} . ")).collect();
    let assert = prove(&format!("harbour/premise.ttl|-e|{goal}|--format|text"), "").code(1);
    assert!(stderr(&assert).contains("12 other parts of the goal fail too"));
    assert!(String::from_utf8_lossy(&assert.get_output().stdout).contains("3 more failing parts"));
    let assert = prove(&format!("--all|harbour/premise.ttl|-e|{goal}"), "").code(1);
    assert_eq!(String::from_utf8_lossy(&assert.get_output().stdout).lines().count(), 13);
    prove("--all|harbour/premise.ttl|harbour/goal.ttl|--format|dot", "").code(2);
}

#[test]
fn inferred_writes_n_triples_and_nothing_after_a_clash() {
    let premise =
        "@prefix : <http://e/> . @prefix owl: <http://www.w3.org/2002/07/owl#> . :p owl:inverseOf :q . :a :p :b .";
    prove("--regime|owl-rl|--inferred|-", premise).code(0).stdout("<http://e/b> <http://e/q> <http://e/a> .\n");
    let clash = prove("--regime|owl-rl|--inferred|-", &format!("{premise} :a a owl:Nothing .")).code(1).stdout("");
    assert!(stderr(&clash).contains("cls-nothing2"), "{}", stderr(&clash));
    prove("--inferred|harbour/premise.ttl|-e|:a :p :b", "").code(2);
}

#[test]
fn the_time_limit_ends_a_list_of_answers_that_would_never_end() {
    let goal: String = (1..=40).map(|number| format!("_:x{number} a rdfs:Resource . ")).collect();
    let mut command = Command::new(env!("CARGO_BIN_EXE_prove"));
    command.current_dir(EXAMPLES).args(["--all", "--timeout", "0.3", "harbour/premise.ttl", "-e", &goal]);
    assert_eq!(command.stdout(Stdio::null()).output().unwrap().status.code(), Some(3));
}

#[test]
fn quiet_still_tells_what_a_lenient_reading_skipped() {
    let assert = prove("-q|--lenient|-|-e|<a:s> <a:q> []", "<a:s> <a:p> <a:o> .\n<a:s> <a:q> <a b> .\n").code(1);
    assert!(stderr(&assert).starts_with("warning: standard input:2:"), "{}", stderr(&assert));
}

/// Under a limit on addresses an allocation fails, as it does on a system that grants only the memory that it has.
#[cfg(target_os = "linux")]
#[test]
fn short_memory_is_an_error_and_no_abort() {
    let objects: String = (0..400_000).map(|number| format!("{number},\n")).collect();
    let prefixes: String = (0..200_000).map(|number| format!("@prefix p{number}: <a:{number}/> .\n")).collect();
    for text in [format!("<a:s> <a:p> {objects} 0 ."), prefixes] {
        let mut shell = assert_cmd::Command::new("sh");
        shell.args(["-c", "ulimit -v 50000; exec \"$0\" --consistency -", env!("CARGO_BIN_EXE_prove")]);
        let assert = shell.write_stdin(text).assert().code(2);
        assert!(stderr(&assert).contains("not enough memory"), "{}", stderr(&assert));
    }
}
