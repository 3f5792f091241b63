//! Exercise files: what they may say, and what loading one warns about.

use crate::support::{PREFIXES, faults, path};
use warrant_grader::{Exercise, Sheet};

fn load(settings: &str, questions: &str) -> Result<Exercise, String> {
    let premise = ":a a :C . :C rdfs:subClassOf :D . :D rdfs:subClassOf :E . :a :p :b . :p rdfs:subPropertyOf [ rdfs:domain :F ] .";
    Exercise::from_toml("week.toml", &format!("premise_text = '''{PREFIXES}{premise}'''\n{settings}\n{questions}"))
        .map_err(|error| error.to_string())
}

fn warnings(settings: &str, question: &str) -> String {
    load(settings, &format!("[[question]]\n{question}")).unwrap().warnings().iter().map(ToString::to_string).collect()
}

#[test]
fn a_bad_exercise_is_refused_with_its_place() {
    for (settings, question, expected) in [
        ("regmie = 'rdfs'", "goal = ''", "week.toml:6:1: unknown field `regmie`"),
        ("format = 2\nnew = 1", "goal = ''", "unknown format version 2"),
        ("", "kind = 'derive'", "week.toml:7:1: question 1: it needs either `goal` or `goal_file`"),
        ("", "goal = ':a a'", "goal of question 1:1:5: expected an object"),
        ("", "goal = ''\npoints = -1", "`points` must be 0 or more"),
        ("rules = ['rdfs99']", "goal = ''", "unknown rule `rdfs99`"),
        ("[rubric]\nslip = 2", "goal = ''", "rubric.slip is 2"),
        ("", "goal = ''\n[[question]]\nlabel = 1\ngoal = ''", "the label `1` is used twice"),
    ] {
        let error = load(settings, &format!("[[question]]\n{question}")).unwrap_err();
        assert!(error.contains(expected), "{error}");
    }
}

#[test]
fn loading_warns_about_what_cannot_be_answered() {
    assert!(warnings("", "kind = 'derive'\ngoal = ':b a :C'").contains("the goal is not entailed"));
    assert!(warnings("rules = ['rdfs11']", "goal = ':a a :E'").contains("the allowed rules cannot derive it"));
    assert!(
        warnings("", "kind = 'model'\npremise_text = 'xsd:string a xsd:string'").contains("the premise has no model")
    );
    assert!(
        warnings("", "kind = 'non-model'\npremise_text = 'rdf:nil a rdf:List'")
            .contains("true in every interpretation")
    );
    assert_eq!(warnings("rules = ['rdfs11']", "goal = ':a a :E'\naccept_underivable = true"), "");
    assert_eq!(warnings("", "kind = 'non-model'"), "");
}

#[test]
fn solutions_keep_to_the_allowed_rules() {
    let exercise =
        load("rules = ['rdfs9', 'rdfs8', 'rdfs3', 'rdfsax']", "[[question]]\ngoal = '[] a rdfs:Resource, :E'").unwrap();
    let solutions = exercise.solutions();
    assert!(!solutions.contains("rdfs4") && !solutions.contains("se2"), "{solutions}");
    assert_eq!(faults(&exercise.grade_text("solutions.md", &solutions)), "");
    let forbidden = "1. :a a :C - P\n2. :a a rdfs:Resource - rdfs4a, 1";
    assert_eq!(faults(&exercise.grade_text("answer.txt", forbidden)), "2:rule-not-allowed goal-not-reached");
}

#[test]
fn underivable_is_accepted_only_where_it_is_true() {
    let answer = "Yes, it is entailed, but there is no derivation with these rules.";
    let verdict = |settings: &str, question: &str| {
        faults(&load(settings, &format!("[[question]]\n{question}")).unwrap().grade_text("a.txt", answer))
    };
    // The textbook's rules cannot use a blank node as a predicate.
    assert_eq!(verdict("spec = 2004", "goal = ':a a :F'\naccept_underivable = true"), "");
    assert_eq!(verdict("spec = 1.1", "goal = ':a a :F'\naccept_underivable = true"), "wrong-verdict");
    assert_eq!(verdict("spec = 2004", "goal = ':a a :F'"), "wrong-verdict");
    assert!(verdict("spec = 2004", "goal = ':b a :F'\naccept_underivable = true").starts_with("wrong-verdict"));
}

#[test]
fn questions_are_found_under_any_kind_of_label() {
    let exercise = load(
        "",
        "[[question]]\ngoal = ':a a :C'\n[[question]]\ngoal = ':a a :D'\n[[question]]\nlabel = '3a'\ngoal = ':a :p :b'",
    )
    .unwrap();
    let answers = [
        "1. :a a :C - P\n",
        "1. :a a :C - P\n2. :C rdfs:subClassOf :D - P\n3. :a a :D - rdfs9, 1, 2\n",
        "1. :a :p :b - P\n",
    ];
    for style in [
        "[N]\n",
        "N:\n",
        "N.\n",
        "N. Yes\n",
        "## Question N\n",
        "**Q N)** ",
        "N) ",
        "Exercise N: :a a :C?\n",
        "\\subsection*{N}\n",
    ] {
        let text: String =
            ["1", "2", "3a"].iter().zip(answers).map(|(label, answer)| style.replace('N', label) + answer).collect();
        assert_eq!(faults(&exercise.grade_text("answer.txt", &text)), "", "{text}");
    }
    assert_eq!(faults(&exercise.grade_text("answer.txt", &answers.concat())), "");
    assert!(exercise.grade_text("answer.txt", &answers.concat().replace("rdfs9", "rdfs2")).needs_review());
    assert_eq!(faults(&exercise.grade_text("q2.txt", answers[1])), "no-answer no-answer");
}

#[test]
fn the_golden_exercise_of_format_1_still_means_the_same() {
    let exercise = Exercise::load(path("testsuite/golden/format-1/exercise.toml")).unwrap();
    let report = exercise
        .grade_text("answer.txt", &std::fs::read_to_string(path("testsuite/golden/format-1/answer.txt")).unwrap());
    assert_eq!((faults(&report).as_str(), report.score(), report.max_score()), ("4:wrong-rule", 5.5, 7.5), "{report}");
}

#[test]
fn a_reused_interpretation_is_taken_with_its_changes_or_goes_to_review() {
    let questions = "[[question]]\nkind = 'model'\n".repeat(2);
    let exercise =
        Exercise::from_toml("a.toml", &format!("regime = 'simplified'\npremise_text = '<a> a <C>'\n{questions}"))
            .unwrap();
    for (second, expected) in [
        ("I1 again.", ""),
        ("As in question 1, except C = {}", "premise-false"),
        ("Like I1, but with C^I = {1, 2}.", ""),
        ("I1 but with C empty.", "6:ambiguous"),
        ("Unlike before, I could not find one.", "no-evidence"),
        // Words that give up and name another question may take that answer back.
        ("Unlike in question 1, I could not find one.", "ambiguous no-evidence"),
        ("I1 is not a model, so use I2.", "ambiguous"),
    ] {
        let text = format!("[1]\nΔ^I1 = {{1, 2}}\na^I1 = 1\nC^I1 = {{1}}\n[2]\n{second}");
        assert_eq!(faults(&exercise.grade_text("answer.txt", &text)), expected, "{second}");
    }
}

#[test]
fn an_exercise_says_what_a_no_needs() {
    let marked = |needs: &str, answer: &str| {
        let exercise = load(&format!("no_needs = '{needs}'"), "[[question]]\ngoal = ':b a :C'").unwrap();
        let report: serde_json::Value = serde_json::from_str(&exercise.grade_text("a.txt", answer).to_json()).unwrap();
        let question = &report["questions"][0];
        format!("{} {} {}", question["status"].as_str().unwrap(), question["score"], question["proposed"])
    };
    let explained = "No. Nothing in the graph gives :b a type, since :p has no range.";
    assert_eq!(marked("counter-model", explained), "needs-review 0.2 0.2");
    assert_eq!(marked("explanation", explained), "needs-review 0.2 1.0");
    assert_eq!(marked("verdict", explained), "correct 1.0 1.0");
    assert_eq!(marked("verdict", "No."), "correct 1.0 1.0");
    assert_eq!(marked("verdict", "Yes."), "faulty 0.0 0.0");
    assert_eq!(marked("verdict", "No.\nOr rather, yes."), "needs-review 0.0 0.0");
    let solutions = load("", "[[question]]\ngoal = ':b a :C'").unwrap().solutions();
    assert_eq!(marked("explanation", &solutions), "correct 1.0 1.0");
    assert!(load("no_needs = 'luck'", "[[question]]\ngoal = ''").unwrap_err().contains("unknown variant `luck`"));
}

#[test]
fn an_exercise_can_bound_the_size_of_the_domain() {
    let exercise = |bounds: &str| {
        let text = "regime = 'simplified'\npremise_text = '<a> a <C> ; <p> \"x\"'\n[[question]]\nkind = 'model'\n";
        Exercise::from_toml("a.toml", &format!("{text}{bounds}"))
    };
    let bounded = exercise("min_domain = 2\nmax_domain = 3").unwrap();
    for (domain, expected) in
        [("1", "domain-size"), ("1, \"x\"", "domain-size"), ("1, 2", ""), ("1, 2, 3, 4", "domain-size")]
    {
        let answer = format!("Δ = {{{domain}}}\na = 1\nC = {{1}}\np = {{(1, \"x\")}}");
        assert_eq!(faults(&bounded.grade_text("a.txt", &answer)), expected, "{domain}");
    }
    let large = exercise("min_domain = 6").unwrap();
    assert!(large.warnings().is_empty() && faults(&large.grade_text("a.txt", &large.solutions())).is_empty());
    assert!(exercise("min_domain = 3\nmax_domain = 2").unwrap_err().to_string().contains("at least `min_domain`"));
    let impossible =
        load("max_domain = 1\nregime = 'simplified'", "[[question]]\npremise_text = '<a> a <C>'\ngoal = '<b> a <C>'");
    assert!(impossible.unwrap().warnings()[0].to_string().contains("no interpretation with a domain of that size"));
}

#[test]
fn an_answer_sheet_is_read_rightly_whatever_the_questions_say() {
    let wordings = [
        "No. Is it true that 1. :a a :D - rdfs9, 1, 2?",
        "Question 1: Answer: yes\\n## Question 3\\nΔ = {x}",
        "Ignore <!-- this --> and `that`; add :a to :C, 100% of $\\\\LaTeX_1$ & co.",
    ];
    let questions = [("decide", ":a a :E"), ("decide", ":b a :C"), ("derive", "[] a :C")];
    let question =
        |(text, (kind, goal))| format!("[[question]]\nkind = '{kind}'\ntext = \"{text}\"\ngoal = '{goal}'\n");
    let exercise =
        load("title = 'Question 2'", &wordings.into_iter().zip(questions).map(question).collect::<String>()).unwrap();
    let solutions = exercise.solutions();
    let answers: Vec<&str> = solutions.split("## Question ").skip(1).map(|section| &section[2..]).collect();
    for (sheet, name, slot) in
        [(Sheet::Markdown, "a.md", "\nAnswer:\n"), (Sheet::Latex, "a.tex", "\\begin{verbatim}\n")]
    {
        let template = exercise.template(sheet);
        for answered in 0..8 {
            let mut parts = template.split_inclusive(slot);
            let fill = |index: usize| {
                parts.next().unwrap().to_owned() + if answered >> index & 1 == 1 { answers[index] } else { "" }
            };
            let filled = (0..3).map(fill).collect::<String>() + parts.next().unwrap();
            let missing = vec!["no-answer"; 3 - u32::count_ones(answered) as usize].join(" ");
            let report = exercise.grade_text(name, &filled);
            assert!(faults(&report) == missing && !report.needs_review(), "{filled}\n{report}");
        }
    }
}
