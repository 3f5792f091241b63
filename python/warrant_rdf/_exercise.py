"""Exercises, and the marks for answers to them."""

import os
from dataclasses import dataclass, field

from . import _commands, _native, _sources
from ._errors import warn
from ._sources import Document


@dataclass(frozen=True)
class Fault:
    """One thing that is wrong with an answer, or that a person must look at. `cause` is as in the JSON report."""

    question: str
    line: int | None
    cause: str
    message: str


@dataclass(frozen=True, kw_only=True)
class Report:
    """The marks and feedback for one submission. If it needs review, `score` is what could be established."""

    score: float
    max_score: float
    needs_review: bool
    faults: tuple[Fault, ...]
    json: str = field(repr=False)
    text: str = field(repr=False)

    def __str__(self) -> str:
        return self.text


class Exercise:
    """The questions of an exercise file, given as a path or as TOML text. Threads may share it.

    With `exam`, feedback that would give an answer away is withheld.
    """

    def __init__(self, exercise: Document, *, exam: bool = False) -> None:
        self._exercise = _native.Exercise.read(_sources.document(exercise, "exercise"), exam)
        self._warnings = warn(self._exercise.warnings())

    @property
    def warnings(self) -> tuple[str, ...]:
        """What the teacher should know: above all, questions that cannot be answered as set."""
        return self._warnings

    @property
    def solutions(self) -> str:
        """The model answers, in a form that gets full marks."""
        return self._exercise.solutions()

    def grade(self, submission: Document) -> Report:
        """Marks one student's work: text, or the path of a file, folder or archive in any form that `grade` reads."""
        if isinstance(submission, os.PathLike):
            _commands.prepare_pdf_reader()
            report = self._exercise.grade_path(submission)
        elif isinstance(submission, str):
            # A student's text gets a mark whatever it holds, lone surrogates included.
            report = self._exercise.grade_text("answer", submission.encode(errors="replace").decode())
        else:
            raise TypeError(f"submission: expected a str or a path, not {type(submission).__name__}")
        return Report(
            score=report["score"],
            max_score=report["max_score"],
            needs_review=report["needs_review"],
            faults=tuple(Fault(*fault) for fault in report["faults"]),
            json=report["json"],
            text=report["text"],
        )
