//! No mark is given or taken on a partial reading.

use crate::support::{PREFIXES, faults, statuses};
use serde_json::Value;
use warrant_grader::{Exercise, Sheet};

const PREMISE: &str = ":Ferry rdfs:subClassOf :Ship . :Ship rdfs:subClassOf :Vessel . :aurora a :Ferry .
    :commands rdfs:subPropertyOf :worksOn . :worksOn rdfs:domain :Sailor . :ingrid :commands :aurora .";

fn file(settings: &str, goals: &[&str]) -> String {
    let question = |goal: &&str| match *goal {
        "" => "[[question]]\nkind = 'model'\n".to_owned(),
        goal => format!("[[question]]\ngoal = '{goal}'\n"),
    };
    format!(
        "premise_text = \"\"\"{PREFIXES}{PREMISE}\"\"\"\n{settings}\n{}",
        goals.iter().map(question).collect::<String>()
    )
}

fn exercise(settings: &str, goals: &[&str]) -> Exercise {
    Exercise::from_toml("a.toml", &file(settings, goals)).unwrap()
}

/// Each case is a sign for each question, as `statuses` gives them, and a hand-in.
#[track_caller]
fn assert_marks(exercise: &Exercise, cases: &[(&str, &str)]) {
    let check = |&(expected, text): &(&str, &str)| {
        let report = exercise.grade_text("answer.md", text);
        (statuses(&report) != expected).then(|| format!("expected {expected} for\n{text}\n{report}"))
    };
    let wrong: Vec<String> = cases.iter().filter_map(check).collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

const STEPS: &str = "1. :aurora a :Ferry - P\n2. :Ferry rdfs:subClassOf :Ship - P\n3. :aurora a :Ship - rdfs9, 1, 2";

#[test]
fn verdicts_are_understood_in_eight_languages() {
    let pairs = [
        ("Yes, it follows.", "The claim does not follow."),
        ("Die Aussage folgt.", "Das folgt nicht."),
        ("Påstanden følger.", "Nei, dette følger ikke."),
        ("Oui, c'est une conséquence.", "Ce n'est pas une conséquence."),
        ("Sí, se deduce.", "No se deduce."),
        ("Sim, é consequência.", "Não é consequência."),
        ("Ja, dit volgt.", "Dit volgt niet."),
        ("Sì, segue.", "Non segue."),
        ("✔", "❌"),
    ];
    let exercise = exercise("no_needs = 'verdict'", &[":aurora a :Ship", ":aurora a :Sailor"]);
    for (yes, no) in pairs {
        let right = format!("Question 1\n{yes}\n{STEPS}\nQuestion 2\n{no}");
        let swapped = format!("Question 1\n{no}\nQuestion 2\n{yes}");
        let contradicted = format!("Question 1\n{no}\n{STEPS}\nQuestion 2\n{no}");
        assert_marks(&exercise, &[("++", &right), ("--", &swapped), ("?+", &contradicted)]);
    }
}

#[test]
fn the_language_is_told_before_a_word_is_looked_up() {
    let exercise = exercise("no_needs = 'verdict'", &[":aurora a :Ferry"]);
    // In Portuguese "no" means "in the".
    assert_marks(
        &exercise,
        &[("+", "Sim, a tripla está no grafo."), ("-", "No, it is not in the graph and does not follow.")],
    );
}

#[test]
fn a_verdict_is_firm_only_if_its_whole_clause_is_understood() {
    let cases = [
        ("-", "The conclusion is correct."),
        ("?", "Ta konkluzja nie jest correct."),
        ("?", "The conclusion is seldom correct."),
        ("?", "It is wrong that it follows."),
        ("+", "The graph fails to entail the statement."),
        ("+", "Das lässt sich nicht ableiten, folgt also nicht."),
    ];
    assert_marks(&exercise("no_needs = 'verdict'", &[":aurora a :Sailor"]), &cases);
}

#[test]
fn words_around_a_valid_derivation_must_leave_it_standing() {
    let exercise = exercise("", &[":aurora a :Ship"]);
    for (expected, words) in [
        ("+", "Here is the derivation:"),
        ("+", "It is not stated directly."),
        ("+", "Kind regards,\nAnn Example"),
        ("?", "Not entailed. Reason: see below."),
        ("?", "That is baloney."),
        ("?", "I see no way."),
        ("?", "Verdict: \"no\""),
        ("?", "Ei päde."),
    ] {
        assert_marks(&exercise, &[(expected, &format!("{STEPS}\n{words}"))]);
        if !words.contains('\n') {
            assert_marks(&exercise, &[(expected, &format!("{words}\n{STEPS}"))]);
        }
    }
}

#[test]
fn a_title_and_a_name_before_the_only_label_are_no_part_of_the_answer() {
    for title in ["Skerry week", "What does not follow"] {
        let exercise = exercise(&format!("title = '{title}'"), &[":aurora a :Ship"]);
        let sheet = exercise.template(Sheet::Markdown) + STEPS;
        assert_marks(&exercise, &[("+", &sheet), ("-", &sheet.replace("rdfs9", "rdfs7"))]);
    }
    let under = |words: &str| format!("{words}\nQuestion 1\n{STEPS}");
    assert_marks(&exercise("", &[":aurora a :Ship"]), &[("+", &under("Ann Example")), ("?", &under("No."))]);
}

#[test]
fn a_no_that_is_qualified_or_corrected_later_goes_to_a_person() {
    let exercise = exercise("no_needs = 'verdict'", &[":aurora a :Sailor", ":aurora a :Ship"]);
    let with = |first: &str, end: &str| format!("Question 1\n{first}\nQuestion 2\n{STEPS}\n{end}");
    assert_marks(&exercise, &[("++", &with("No.", "")), ("?+", &with("No, not directly.", ""))]);
    for words in
        ["Correction to question 1: it should be yes.", "I take back my answer to 1.", "Je retire ma réponse 1."]
    {
        let corrected = exercise.grade_text("answer.md", &with("No.", &format!("\n{words}")));
        assert!(statuses(&corrected).starts_with('?'), "{corrected}");
    }
}

#[test]
fn an_exercise_can_add_its_own_verdicts() {
    let settings = "no_needs = 'verdict'\n[words]\nyes = 'kyllä'\nno = ['unknown', 'cannot tell']";
    let cases =
        [("+", "UNKNOWN"), ("+", "Cannot tell."), ("+", "The statement is unknown."), ("-", "Kyllä."), ("?", "Ehkä.")];
    assert_marks(&exercise(settings, &[":aurora a :Sailor"]), &cases);
    for (words, message) in [
        ("yes = 'ok'\nno = 'OK'", "the verdict `OK` is both a yes and a no"),
        ("no = '?'", "the verdict `?` has no letter or digit"),
        ("maybe = 'hm'", "unknown field `maybe`"),
    ] {
        let error = Exercise::from_toml("a.toml", &file(&format!("[words]\n{words}"), &[""])).unwrap_err();
        assert!(error.message().contains(message) && error.position().is_some(), "{error}");
    }
}

#[test]
fn a_row_of_a_table_is_an_answer() {
    let exercise = exercise("no_needs = 'verdict'", &[":aurora a :Ship", ":aurora a :Sailor", ":aurora a :Ferry"]);
    let step = "`:aurora a :Ferry` + `:Ferry rdfs:subClassOf :Ship` → rdfs9";
    let labelled = |second: &str| {
        format!(
            "| No. | Holds? | Reason |\n|-|-|-|\n| 1 | true | {step} |\n| 2 | {second} | |\n| 3 | true | It is given. |"
        )
    };
    let ballot = format!(
        "| Claim | True | False | Why |\n| :aurora a :Ship | x | | {step} |\n| :aurora a :Sailor | | ✓ | |\n\
         | :aurora a :Ferry | | X | |"
    );
    let inverted = "| No. | Claim | Not entailed? |\n| 1 | :aurora a :Ship | no |\n| 2 | :aurora a :Sailor | yes |";
    assert_marks(
        &exercise,
        &[("+++", &labelled("false")), ("+-+", &labelled("true")), ("++-", &ballot), ("???", inverted)],
    );
}

#[test]
fn a_derivation_may_be_told_in_sentences_if_all_of_it_fits() {
    let told = "Yes. We have :ingrid :commands :aurora (1) and :commands rdfs:subPropertyOf :worksOn (2). \
        By rdfs7 from (1) and (2), :ingrid :worksOn :aurora. The domain of :worksOn is :Sailor, so rdfs2 gives :ingrid a :Sailor.";
    let bullets = "- Given: :ingrid :commands :aurora\n- And :commands is a subproperty of :worksOn\n\
        - Subproperty rule: if p rdfs:subPropertyOf q and x p y, then x q y.\n- So :ingrid :worksOn :aurora\n\
        - :worksOn has domain :Sailor\n- Domain rule:\n- Therefore :ingrid a :Sailor";
    let exercise = exercise("", &[":ingrid a :Sailor"]);
    assert_marks(&exercise, &[("+", told), ("+", bullets)]);
    for (right, wrong) in [
        ("rdfs2", "rdfs3"),
        ("rdfs7", "rdfs2"),
        ("from (1) and (2)", "from (1) and (7)"),
        ("from (1) and (2)", "from (1)"),
        ("The domain of :worksOn is :Sailor, so", "So"),
        ("The domain of :worksOn", "The domain of :commands"),
        ("rdfs2 gives", "rdfs2 does not give"),
        (", so rdfs2 gives", ", so"),
        ("Yes.", "Yes, and :aurora a :Sailor."),
        ("Yes.", "No."),
    ] {
        let report = exercise.grade_text("answer.md", &told.replace(right, wrong));
        assert_ne!(statuses(&report), "+", "{wrong}");
    }
}

#[test]
fn a_chain_of_inclusions_is_a_step() {
    let cases = [
        ("+", "Yes. :Ferry ⊆ :Ship ⊆ :Vessel (rdfs11)"),
        ("+", ":Ferry rdfs:subClassOf :Ship rdfs:subClassOf :Vessel, by transitivity."),
        ("?", "Yes. :Ferry ⊆ :Ship ⊆ :Vessel (rdfs9)"),
        ("?", "Yes. :Ferry ⊆ :Sailor ⊆ :Vessel (rdfs11)"),
    ];
    assert_marks(&exercise("", &[":Ferry rdfs:subClassOf :Vessel"]), &cases);
}

#[test]
fn a_witness_in_words_is_a_mapping() {
    let cases = [
        ("+", "Yes. Since :ingrid :commands :aurora, somebody does, namely :ingrid."),
        ("+", "Yes. The graph has :ingrid :commands :aurora, and :ingrid is replaced by _:x."),
        (
            "+",
            "Yes. :ingrid :commands :aurora becomes _:x :commands :aurora, where _:x is allocated by se2 to :ingrid.",
        ),
        ("?", "Yes. Since :ingrid :commands :aurora, somebody does, namely :aurora."),
        ("+", "Yes. The graph has :ingrid :commands :aurora.\n_:x stands for :ingrid."),
        ("?", "Yes. The graph has :ingrid :commands :aurora.\n_:x stands for :ingrid or :aurora."),
        ("?", "Yes. The graph has :ingrid :commands :aurora.\n_:x stands for :ingrid's ship."),
        (
            "?",
            "Yes. :ingrid :commands :aurora becomes _:x :commands :aurora, where _:x is allocated by se1 to :ingrid.",
        ),
    ];
    assert_marks(&exercise("", &["_:x :commands :aurora"]), &cases);
}

#[test]
fn a_fault_costs_marks_only_if_nothing_unexplained_could_mend_it() {
    let slip = STEPS.replace("rdfs9", "rdfs11");
    let short = "1. :aurora a :Ferry - P\n2. :Ferry rdfs:subClassOf :Ship - P";
    let trailing =
        ":aurora a :Ferry # [a] given\n:Ferry rdfs:subClassOf :Ship # [b] given\n:aurora a :Ship # rdfs9 from [a], [b]";
    assert_marks(
        &exercise("", &[":aurora a :Ship"]),
        &[
            ("-", &format!("Yes. Here is the derivation:\n{slip}")),
            ("?", &format!("{slip} tai ehkä")),
            ("?", &format!("{slip}\nIn line 3 I mean the rule for members of a subclass.")),
            ("-", short),
            ("?", &format!("{short}\nAnd every ferry is then a ship, so the Aurora is one.")),
            ("+", trailing),
            ("-", &trailing.replace("[a], [b]", "[b], [b]")),
        ],
    );
}

const MODEL: &str = "Δ = {i, a}\n:ingrid = i\n:aurora = a\n:Sailor = {i}\n:Ferry = :Ship = :Vessel = {a}\n\
    :commands = :worksOn = {(i, a)}";

#[test]
fn words_in_an_equation_are_no_elements() {
    let with = |equation: &str| MODEL.replace(":Sailor = {i}", equation);
    assert_marks(
        &exercise("regime = 'simplified'", &[""]),
        &[
            ("+", &with(":Sailor = {i}\nΛ^I = All strings")),
            ("+", &with("The sailors are few: :Sailor is {i}")),
            ("?", &with(":Sailor = all who work on something")),
            ("?", &with(":Sailor = {} and i")),
            ("?", &with(":Sailor = {i} paitsi i")),
            ("-", &with(":Sailor = {}")),
        ],
    );
}

#[test]
fn words_that_make_the_goal_true_unsettle_a_counter_model() {
    let with = |words: &str| format!("No.\n{MODEL}\n{words}");
    assert_marks(
        &exercise("regime = 'simplified'", &[":aurora a :Sailor"]),
        &[
            ("+", &with("Here aurora is not a Sailor.")),
            ("?", &with("Here aurora is a Sailor.")),
            ("?", &with("Dessuten er aurora også en Sailor.")),
        ],
    );
}

#[test]
fn answers_that_share_a_doubtful_interpretation_are_reviewed_once() {
    let exercise = exercise("regime = 'simplified'", &["", ":aurora a :Sailor", ":ingrid a :Ship", ":ingrid a :Ferry"]);
    let model = MODEL.replace("{i}", "everyone on board");
    let reuse = "No, take the model from question 1.";
    let text =
        format!("Question 1\n{model}\nQuestion 2\n{reuse}\nQuestion 3\n{reuse}\nQuestion 4\nNo, she is a person.");
    let report = exercise.grade_text("answer.md", &text);
    let json: Value = serde_json::from_str(&report.to_json()).unwrap();
    let leads: Vec<_> = json["questions"].as_array().unwrap().iter().map(|one| one["reviewed_with"].as_str()).collect();
    assert_eq!((statuses(&report).as_str(), leads), ("????", vec![None, Some("1"), Some("1"), None]));
    assert_eq!(report.to_string().matches("cannot be read").count(), 1, "{report}");
}

#[test]
fn feedback_does_not_ask_for_a_step_that_is_made() {
    let made = "ingrid commands aurora\ncommands subPropertyOf worksOn\ningrid worksOn aurora (rdfs7)\ningrid a Sailor (rdfs3)";
    let report = exercise("", &[":ingrid a :Sailor"]).grade_text("answer.md", made);
    assert_eq!(faults(&report), "4:wrong-rule");
    assert!(
        report.to_string().contains("`:ingrid rdf:type :Sailor` by rdfs2") && !report.to_string().contains("missing")
    );
}

#[test]
fn an_inline_picture_of_any_size_leaves_its_line_readable() {
    let text = format!("{STEPS} ![](data:image/png;base64,{})", "QUJD+/".repeat(300_000));
    assert_marks(&exercise("", &[":aurora a :Ship"]), &[("+", &text), ("?", &text.replace("rdfs9", "rdfs7"))]);
}
