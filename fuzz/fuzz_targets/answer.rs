//! Marking any text never panics, and no text gets full marks for deriving what does not follow.
#![no_main]

use libfuzzer_sys::fuzz_target;
use std::sync::LazyLock;
use warrant_grader::Exercise;

const PORT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../examples/course/port.ttl");

fn one_question(question: &str) -> Exercise {
    Exercise::from_toml("fuzz.toml", &format!("premise = '{PORT}'\n[[question]]\n{question}")).unwrap()
}

static ANSWERABLE: LazyLock<[Exercise; 2]> = LazyLock::new(|| {
    [
        Exercise::load(PORT.replace("port.ttl", "exercise.toml")).unwrap(),
        one_question("goal = ':ingrid a :Ship'\ndatatypes = 'all'\nspec = '1.2'"),
    ]
});

static IMPOSSIBLE: LazyLock<Exercise> = LazyLock::new(|| one_question("kind = 'derive'\ngoal = '[] a :Ship, :Sailor'"));

fuzz_target!(|text: &str| {
    for exercise in ANSWERABLE.iter() {
        let report = exercise.grade_text("answer.txt", text);
        assert_eq!(report.score() == report.max_score(), report.faults().next().is_none(), "{report}");
    }
    assert_eq!(IMPOSSIBLE.grade_text("answer.txt", text).score(), 0.0);
});
