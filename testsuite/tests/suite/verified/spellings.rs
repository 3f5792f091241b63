//! The driver is not proved, so its reading of terms and of JSON is held to that of `check`.

use super::comparison::Comparison;
use crate::forged_proofs::proof;
use serde_json::json;

#[rustfmt::skip]
const SPELLINGS: &[&str] = &[
    ":a", "<http://example.org/ns#a>", r"<http://example.org/ns#\u0061>", r"<http://example.org/ns#\U00000061>", ":A",
    ":", ":a.b", ":a:b", ":%61", ":é", r"<http://example.org/ns#\u00E9>", ":a.", ":-a", ":%6", r":a\.", "no:a", "a",
    "<a>", "<>", "<a:b c>", r"<a:\u0020>", r"<a:\n>", "<a:b", "<a:b>>",
    r#""v""#, r#""v"^^xsd:string"#, r#""\u0076"^^<http://www.w3.org/2001/XMLSchema#string>"#, r#""V""#, r#""v"^^:a"#,
    r#""v"@en"#, r#""v"@EN"#, r#""v"@en-GB"#, r#""v"@en--ltr"#, r#""v"@"#, r#""v"@1"#, r#""v"@en-"#, r#""v"^^"v""#,
    r#""a b""#, r#""a\u0020b""#, r#""\"""#, r#""\u0022""#, r#""\t""#, "\"\t\"", "\"\n\"", r#""\\""#, r#""\""#, r#""""#,
    r#""😀""#, r#""\U0001F600""#, r#""\uD83D\uDE00""#, r#""\U00110000""#, r#""\x""#, r#""""v""""#, "'v'", "7",
    "\"\u{FEFF}v\"", r#""\uFEFFv""#, "_:a", "_:", "_:a.", "_:1", "<<( :a :a :a )>>", " :a", ":a :a", "",
];

#[test]
#[ignore = "needs both commands"]
fn the_checkers_take_the_same_spellings_for_one_term() {
    let comparison = Comparison::new("spellings");
    let mut certificate = proof("simple", &[], &[":a :p :a; premise"], json!({"mapping": {}}));
    let mut judge = |given: &str, used: &str| {
        certificate["premise"] = json!([format!(":a :p {given}")]);
        certificate["proof"]["steps"][0]["triple"] = json!(format!(":a :p {used}"));
        comparison.judge(&certificate)
    };
    let terms: Vec<&str> = SPELLINGS.iter().copied().filter(|spelling| judge(spelling, spelling) == 0).collect();
    for (index, given) in terms.iter().enumerate() {
        for used in &terms[..index] {
            judge(given, used);
        }
    }
    comparison.report([40, 300, 25]);
}

#[test]
#[ignore = "needs both commands"]
fn the_checkers_take_only_standard_json() {
    let comparison = Comparison::new("JSON");
    let text = proof("simple", &[], &[":a :p \"v\"; premise"], json!({"mapping": {}})).to_string();
    assert_eq!(comparison.judge(&text), 0);
    let id =
        ["1.0", "1e0", "01", "+1", "-1", "4294967297", "null", "\"1\"", "NaN", "1 /* x */", "1,", "1,\"id\":1", "(1)"];
    let edits = id.map(|id| ("\"id\":1", format!("\"id\":{id}")));
    let forms = ["\t", "\\ud800", "\\udc00", "\\x"].map(|form| ("\\\"v", format!("\\\"{form}")));
    for (old, new) in edits.into_iter().chain(forms).chain([("\"id\"", "id".to_owned())]) {
        assert_eq!(comparison.judge(text.replace(old, &new)), 2, "{new}");
    }
    assert_eq!(comparison.judge(text.replace("\"from\":[]", "\"from\":[-0]")), 2);
    for whole in [format!("{text}{text}"), format!("{text},"), text[..text.len() - 1].to_owned(), String::new()] {
        assert_eq!(comparison.judge(&whole), 2, "{whole}");
    }
    comparison.report([1, 0, 20]);
}

#[test]
#[ignore = "needs both commands"]
fn neither_checker_lets_a_prefix_fill_the_memory() {
    let mut certificate = proof("simple", &[], &[], json!({"mapping": {}}));
    certificate["prefixes"]["long"] = json!(format!("a:{}", "x".repeat(100_000)));
    certificate["premise"] = (0..2000).map(|number| format!(":a :p long:{number}")).collect();
    assert_eq!(Comparison::new("a long prefix").judge(certificate), 2);
}
