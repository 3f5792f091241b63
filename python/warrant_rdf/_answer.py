"""An answer and its evidence."""

import html
from dataclasses import dataclass
from typing import NamedTuple

from . import _native
from ._names import Verdict

# A certificate writes the goal's `_:x` as `_:g.x`.
_GOAL_LABEL = "_:g."
_FRAME_STYLE = "width: 100%; height: 32em; border: 1px solid #8884; resize: vertical"


class Triple(NamedTuple):
    """Three terms, each as N-Triples spells it."""

    subject: str
    predicate: str
    object: str

    def __str__(self) -> str:
        return " ".join(self)


@dataclass(frozen=True)
class Step:
    """One rule instance. `cited` holds the numbers of earlier steps, in the order of the rule's premises."""

    number: int
    triple: Triple
    rule: str
    cited: tuple[int, ...]


@dataclass(frozen=True)
class Reason:
    """Goal triples that cannot hold together, and sentences that say why."""

    triples: tuple[Triple, ...]
    explanations: tuple[str, ...]


class Answer:
    """A verdict, which is true for "entailed" and "consistent". `Premise` makes it.

    The evidence is built when it is first used, which can raise `UnknownError`.
    """

    def __init__(self, reply: _native.Reply, warnings: tuple[str, ...]) -> None:
        self._reply = reply
        self._warnings = warnings

    @property
    def verdict(self) -> Verdict:
        """As the certificate names it."""
        return self._reply.verdict()

    @property
    def is_vacuous(self) -> bool:
        """Whether the goal is entailed only because the premise is inconsistent."""
        return self.verdict == "entailed" and self._reply.is_vacuous()

    @property
    def certificate(self) -> str:
        """The proof or the model as JSON, for `check`."""
        return self._reply.certificate()

    @property
    def steps(self) -> tuple[Step, ...]:
        """The steps of the proof and of all its cases; none for a model."""
        if not self._has_proof:
            return ()
        return tuple(
            Step(number, Triple(*triple), rule, tuple(cited)) for number, triple, rule, cited in self._reply.steps()
        )

    @property
    def mapping(self) -> dict[str, str]:
        """The term for each labelled blank node of the goal; empty unless the proof ends in one mapping."""
        return by_label(self._reply.mapping() if self._has_proof else [])

    @property
    def reasons(self) -> tuple[Reason, ...]:
        """The parts of the goal that do not follow."""
        return tuple(
            Reason(tuple(Triple(*triple) for triple in triples), tuple(explanations))
            for triples, explanations in self._reply.failing_parts()
        )

    @property
    def hints(self) -> tuple[str, ...]:
        """What may be behind a goal that does not follow; for a consistent premise, what was not checked."""
        return tuple(self._reply.hints())

    @property
    def notes(self) -> tuple[str, ...]:
        """Under owl-rl: why full OWL might answer otherwise, or that a clash needs the rules about datatypes."""
        return tuple(self._reply.notes())

    @property
    def text(self) -> str:
        """The derivation or the interpretation, as `prove --format text` writes it."""
        return self._reply.text()

    @property
    def warnings(self) -> tuple[str, ...]:
        """The warnings from reading the goal."""
        return self._warnings

    @property
    def _has_proof(self) -> bool:
        return self.verdict in ("entailed", "inconsistent")

    def __bool__(self) -> bool:
        return self.verdict in ("entailed", "consistent")

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return f"<Answer: {self.verdict}>"

    def _repr_html_(self) -> str:
        return framed(self._reply.html(), self.verdict)


def by_label(pairs: list[tuple[str, str]]) -> dict[str, str]:
    """The terms of the goal's labelled blank nodes, under the labels that the goal gives them."""
    return {f"_:{node.removeprefix(_GOAL_LABEL)}": term for node, term in pairs if node.startswith(_GOAL_LABEL)}


def framed(page: str, title: str) -> str:
    """A frame keeps the page's style and script from the notebook."""
    return (
        f'<iframe title="{title}" sandbox="allow-scripts" style="{_FRAME_STYLE}" srcdoc="{html.escape(page)}"></iframe>'
    )
