import json

import pytest
from support import COURSE, DERIVATION, EXERCISE, pdf

from warrant_rdf import Exercise, InputError, InputWarning


def test_a_slip_costs_marks():
    report = Exercise(EXERCISE).grade(DERIVATION.replace("rdfs9", "rdfs11"))
    assert (report.score, report.max_score, report.needs_review) == (1, 2, False)
    assert [(fault.question, fault.line) for fault in report.faults] == [("1", 3)]
    assert report.faults[0].message in str(report)
    assert json.loads(report.json)["score"] == 1


def test_the_model_answers_get_full_marks():
    exercise = Exercise(COURSE / "exercise.toml")
    report = exercise.grade(exercise.solutions)
    assert report.score == report.max_score > 0


def test_a_pdf_is_marked_and_a_damaged_one_goes_to_a_person(tmp_path):
    path, exercise = tmp_path / "ann.pdf", Exercise(EXERCISE)
    path.write_bytes(pdf(DERIVATION))
    assert exercise.grade(path).score == 2
    path.write_bytes(pdf(DERIVATION)[:40])
    assert exercise.grade(path).needs_review


def test_a_bad_exercise_raises_or_warns():
    with pytest.raises(InputError, match="exercise:1"):
        Exercise("points = = 2")
    with pytest.warns(InputWarning, match="cannot be answered"):
        assert Exercise(EXERCISE.replace(":rex a :Animal", ":rex a :Cat")).warnings
