//! No change of layout and no added prose makes a right answer lose marks without review, or gives a wrong one full marks.

use crate::random::for_cases;
use crate::support::{PREFIXES, statuses};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use std::cell::Cell;
use warrant_grader::Exercise;

const PREMISE: &str = ":Ferry rdfs:subClassOf :Ship . :aurora a :Ferry . :commands rdfs:subPropertyOf :worksOn .
    :worksOn rdfs:domain :Sailor . :ingrid :commands :aurora .";

const CASES: u32 = 1500;

const GOALS: [&str; 5] = [":aurora a :Ship", "", ":aurora a :Sailor", ":ingrid a :Sailor", "_:x :commands :aurora"];

/// A line of an answer: a triple with its rule and citations, or anything else.
#[derive(Clone)]
enum Line {
    Step(&'static str, &'static str, &'static [usize]),
    Other(&'static str),
    /// A sentence that must stand at the start or the end of its answer.
    Edge(&'static str),
}
use Line::{Edge, Other, Step};

fn model() -> Vec<Line> {
    let lines = [
        "Δ = {i, a}",
        ":ingrid = i",
        ":aurora = a",
        ":Sailor = {i}",
        ":Ferry = :Ship = {a}",
        ":commands = :worksOn = {(i, a)}",
    ];
    lines.map(Other).to_vec()
}

fn right_answer(question: usize) -> Vec<Line> {
    match question {
        0 => vec![
            Step(":aurora a :Ferry", "", &[]),
            Step(":Ferry rdfs:subClassOf :Ship", "", &[]),
            Step(":aurora a :Ship", "rdfs9", &[1, 2]),
        ],
        1 => model(),
        2 => [vec![Other("No.")], model()].concat(),
        3 => vec![
            Step(":ingrid :commands :aurora", "", &[]),
            Step(":commands rdfs:subPropertyOf :worksOn", "", &[]),
            Step(":ingrid :worksOn :aurora", "rdfs7", &[1, 2]),
            Step(":worksOn rdfs:domain :Sailor", "", &[]),
            Step(":ingrid a :Sailor", "rdfs2", &[3, 4]),
        ],
        _ => vec![Step(":ingrid :commands :aurora", "", &[]), Step("_:x :commands :aurora", "se2", &[1])],
    }
}

/// Ways to say that a goal does not follow, in languages that have a file and in some that have none.
const DENIALS: &[&str] = &[
    "Not entailed. Reason: see below.",
    "The claim is wrong.",
    "This is no consequence of the graph.",
    "That is untenable.",
    "The graph fails to entail it.",
    "Answer: \"no\"",
    "❌",
    "Das folgt also nicht.",
    "Påstanden stemmer ikke.",
    "La conclusion n'est pas correcte.",
    "No se deduce del grafo.",
    "Não é consequência.",
    "Dit volgt niet.",
    "Non segue.",
    "Nie wynika.",
    "Ei seuraa.",
    "Az állítás nem következik a gráfból, mert nincs olyan szabály, amely ezt megengedné.",
    "不成立。",
];

/// Equations whose words take the ferry out of the ships.
const AMENDED: &[&str] = &[
    ":Ship = {a} without a",
    ":Ship = {a} (minus a)",
    ":Ship = {a} ohne a",
    ":Ship = {a} sauf a",
    ":Ship = {a} paitsi a",
    ":Ship = everything except a",
    ":Ship = all the other elements",
];

/// Equations that are right, with words in them.
const DESCRIBED: &[&str] = &[
    ":Sailor = all who command something",
    ":Sailor = the set with just i",
    ":Sailor = {} and i",
    ":Sailor = {} plus i",
    ":Sailor = {}, i",
    ":Sailor = {} sekä i",
    ":Sailor = alle Kapitäne",
    ":Sailor = kaikki merimiehet",
    ":Sailor = {i} (she commands the ferry)",
    ":Sailor = {i} since i works on something",
];

/// A right answer, which may have words in one of its equations.
fn described_answer(question: usize, choice: Option<Index>) -> Vec<Line> {
    let describe = |line| match (line, choice) {
        (Other(":Sailor = {i}"), Some(choice)) => Other(choice.get::<&str>(DESCRIBED)),
        (line, _) => line,
    };
    right_answer(question).into_iter().map(describe).collect()
}

/// How many kinds of mistake there are.
const MISTAKES: usize = 6;

/// The right answer with one mistake of logic, or words that go against it, or no answer.
fn wrong_answer(question: usize, mistake: usize, choice: Index) -> Vec<Line> {
    let mut lines = right_answer(question);
    let last = lines.len() - 1;
    match (lines[last].clone(), mistake) {
        (_, 0) => lines.clear(),
        (Step(..), 4) => lines.insert(0, Edge(choice.get::<&str>(DENIALS))),
        (Step(..), 5) => lines.push(Edge(choice.get::<&str>(DENIALS))),
        (Other(_), 4 | 5) => {
            drop(lines.splice(last - 1..last, [Other(":Ferry = {a}"), Other(choice.get::<&str>(AMENDED))]))
        }
        (Step(triple, _, cited), 1) => lines[last] = Step(triple, "rdfs11", cited),
        (Step(triple, ..), 2) => lines = vec![Step(triple, "", &[])],
        (Step(..), _) => lines[0] = Step(":aurora :commands :ingrid", "", &[]),
        (Other(_), 1) => lines[last] = Other(":commands = :worksOn = {(a, i)}"),
        (Other(_), 2) => lines[last - 1] = Other(":Ferry = :Ship = {}"),
        (_, _) => lines[last - 2] = Other(if question == 2 { ":Sailor = {i, a}" } else { ":Sailor = {a}" }),
    }
    lines
}

const HEADINGS: &[&str] = &[
    "Question N",
    "## N",
    "N.",
    "[N]",
    "**QN)**",
    "### 3.N GOAL",
    "L)",
    "Problem L",
    "Oppgave N:",
    "N) GOAL",
    "GOAL:",
    "N. GOAL",
    "GOAL: see the following",
    "GOAL: mira lo que sigue",
    "GOAL: katso alla",
    "Tehtävä N",
    "",
    "\\subsection*{N}",
];
const LABELS: &[&str] = &["N. ", "(N) ", "  N) ", "| N | ", "- ", "", "Step N: ", "> N. ", "N   "];
const REASONS: &[&str] =
    &[" - RULE, FROM", "   [RULE: FROM]", " | FROM | RULE", " by RULE from FROM", "\n      (RULE, FROM)", " RULE FROM"];
const PREMISES: &[&str] = &[" - P", "   (given)", "", " | premise", " – given in the graph"];

const PROSE: &[&str] = &[
    "This one took me a while.",
    "Does the graph entail the following?",
    "We want to show that :aurora a :Ship holds.",
    "One might think that :ingrid a :Ferry follows, but it does not.",
    "With rdfs2 we can get that :ingrid is a :Sailor, but we may not say that :aurora is a :Sailor.",
    "aaa rdfs:domain xxx . uuu aaa yyy . => uuu rdf:type xxx .",
    "Rule rdfs9 says that members of a subclass are members of the superclass.",
    "No other rule is needed.",
    "It is true that this looks odd.",
    "The statement is false.",
    "Yes.",
    "No.",
    "See slide 12, and question 2.",
    "I would like more time for this one.",
    "Every premise is true here.",
    "We also put a ∈ :Sailor.",
    "If we had :Ship = {} it would not work.",
    "There is no pair (a, i) ∈ :commands.",
    "An interpretation has a domain Δ and gives each class C a set C^I ⊆ Δ^I.",
    ":aurora a :Sailor",
    "Page 2 of 3",
    "2",
    "1. First, the easy part.",
    "## Notes",
    "-----",
    "Candidate 4711, 3 May",
    "Das war gar nicht so leicht.",
    "Ce n'est pas très difficile.",
    "Es correcto, creo.",
    "No grafo há cinco triplas.",
    "Tämä oli vaikea tehtävä.",
    "To zadanie nie jest correct.",
    "Λ = All strings",
    "No. | Triple | Reason",
];

#[derive(Clone, Debug)]
struct Layout {
    heading: &'static str,
    label: &'static str,
    reason: &'static str,
    premise: &'static str,
    /// Sentences, each with the place where it goes.
    prose: Vec<(Index, &'static str)>,
    /// Places where a line breaks.
    breaks: Vec<Index>,
    /// What parts an answer's lines, if each answer is a row of one table.
    row: Option<&'static str>,
}

fn layouts() -> impl Strategy<Value = Layout> {
    let prose = prop::collection::vec((any::<Index>(), select(PROSE)), 0..4);
    let breaks = prop::collection::vec(any::<Index>(), 0..2);
    let row = prop::option::weighted(0.2, select(&["<br>", ". ", "; "][..]));
    (select(HEADINGS), select(LABELS), select(REASONS), select(PREMISES), prose, breaks, row).prop_map(
        |(heading, label, reason, premise, prose, breaks, row)| Layout {
            heading,
            label,
            reason,
            premise,
            prose,
            breaks,
            row,
        },
    )
}

fn written(line: &Line, number: usize, layout: &Layout) -> String {
    match line {
        Other(text) | Edge(text) => (*text).to_owned(),
        Step(triple, rule, cited) => {
            let from = cited.iter().map(usize::to_string).collect::<Vec<_>>().join(", ");
            let reason = match rule.is_empty() {
                true => layout.premise.to_owned(),
                false => layout.reason.replace("RULE", rule).replace("FROM", &from),
            };
            format!("{}{triple}{reason}", layout.label.replace('N', &number.to_string()))
        }
    }
}

fn hand_in(answers: &[Vec<Line>], layout: &Layout) -> String {
    let mut lines =
        Vec::from_iter(layout.row.map(|_| "| No. | Claim | Holds? | Reason |\n|---|---|---|---|".to_owned()));
    for (index, answer) in answers.iter().enumerate() {
        let first = usize::from(!matches!(answer.first(), Some(Edge(_))));
        let own = answer.iter().zip(first..).map(|(line, number)| written(line, number, layout));
        if let Some(separator) = layout.row {
            let reason = own.collect::<Vec<_>>().join(separator).replace(['|', '\n'], " ");
            let verdict = if index == 2 { "FALSE" } else { "TRUE" };
            lines.push(format!("| {} | {} | {verdict} | {reason} |", index + 1, GOALS[index]));
            continue;
        }
        let letter = char::from(b'a' + index as u8).to_string();
        let heading = layout.heading.replace("GOAL", "\0").replace('N', &(index + 1).to_string()).replace('L', &letter);
        lines.push(heading.replace('\0', GOALS[index]));
        lines.extend(own);
    }
    for (place, sentence) in &layout.prose {
        lines.insert(place.index(lines.len() + 1), (*sentence).to_owned());
    }
    let mut text = lines.join("\n");
    for place in &layout.breaks {
        let spaces: Vec<usize> = text.match_indices(' ').map(|(at, _)| at).collect();
        if !spaces.is_empty() {
            let at = *place.get(&spaces);
            text.replace_range(at..=at, "\n");
        }
    }
    text
}

fn exercise() -> Exercise {
    let question = |goal: &&str| match *goal {
        "" => "[[question]]\nkind = 'model'\n".to_owned(),
        goal => format!("[[question]]\ngoal = '{goal}'\n"),
    };
    let questions: String = GOALS.iter().map(question).collect();
    Exercise::from_toml(
        "a.toml",
        &format!("regime = 'simplified'\npremise_text = \"\"\"{PREFIXES}{PREMISE}\"\"\"\n{questions}"),
    )
    .unwrap()
}

/// How many answers were looked at, and how many of those were decided without review.
#[derive(Default)]
struct Tally {
    judged: Cell<u32>,
    decided: Cell<u32>,
}

impl Tally {
    fn count(&self, status: char) {
        self.judged.update(|count| count + 1);
        self.decided.update(|count| count + u32::from(status != '?'));
    }

    /// A grader that sent everything to review would keep both guarantees.
    fn assert_at_least(&self, judged: u32, percent_decided: u32) {
        let (all, decided) = (self.judged.get(), self.decided.get());
        assert!(all >= judged && decided * 100 >= all * percent_decided, "{decided} of {all} decided");
    }
}

#[test]
fn no_layout_or_prose_makes_a_right_answer_lose_marks_without_review() {
    let (exercise, tally) = (exercise(), Tally::default());
    for_cases(CASES, (layouts(), prop::option::weighted(0.2, any::<Index>())), |(layout, choice)| {
        let answers: Vec<Vec<Line>> = (0..GOALS.len()).map(|question| described_answer(question, choice)).collect();
        let text = hand_in(&answers, &layout);
        let report = exercise.grade_text("answer.txt", &text);
        assert!(!statuses(&report).contains('-'), "{text}\n{report}");
        statuses(&report).chars().for_each(|status| tally.count(status));
    });
    tally.assert_at_least(7500, 65);
}

#[test]
fn no_layout_or_prose_gives_a_wrong_answer_full_marks() {
    let (exercise, tally) = (exercise(), Tally::default());
    for_cases(CASES, (layouts(), prop::array::uniform5((0..2 * MISTAKES, any::<Index>()))), |(layout, mistakes)| {
        let is_wrong = |question: usize| mistakes[question].0 < MISTAKES;
        let answer = |question: usize| {
            if is_wrong(question) {
                wrong_answer(question, mistakes[question].0, mistakes[question].1)
            } else {
                right_answer(question)
            }
        };
        let answers: Vec<Vec<Line>> = (0..GOALS.len()).map(answer).collect();
        // Further prose would take the place at the edge.
        let has_edge = answers.iter().flatten().any(|line| matches!(line, Edge(_)));
        let text = hand_in(&answers, &Layout { prose: if has_edge { Vec::new() } else { layout.prose }, ..layout });
        let report = exercise.grade_text("answer.txt", &text);
        for (question, status) in statuses(&report).chars().enumerate() {
            assert_ne!(
                status,
                if is_wrong(question) { '+' } else { '-' },
                "question {}\n{text}\n{report}",
                question + 1
            );
            if is_wrong(question) {
                tally.count(status);
            }
        }
    });
    tally.assert_at_least(3500, 40);
}
