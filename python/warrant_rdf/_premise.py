"""Graphs that are read once and asked many questions."""

from collections.abc import Iterable, Mapping

from . import _native, _sources
from ._answer import Answer
from ._errors import warn
from ._sources import Document, Graph


class Premise:
    """The merge of some graphs, under one semantics. It never changes, and threads may share it.

    A graph is a path, the text of a document, or a graph, dataset or store of rdflib or pyoxigraph. The options are
    those of `prove`. Raises `InputError` for a graph that cannot be read.
    """

    def __init__(
        self,
        *graphs: Graph,
        regime: str = "rdfs",
        spec: str | None = None,
        datatypes: str | Iterable[str] = (),
        base: str | None = None,
        graph: str | None = None,
        lenient: bool = False,
        contexts: Mapping[str, Document] | None = None,
    ) -> None:
        names = [datatypes] if isinstance(datatypes, str) else list(datatypes)
        reading = _sources.reading(base, graph, lenient, contexts)
        self._premise = _native.Premise.read(_sources.premises(graphs), regime, spec, names, reading)
        self._warnings = warn(self._premise.warnings())

    @property
    def warnings(self) -> tuple[str, ...]:
        """The warnings from reading the graphs."""
        return self._warnings

    def ask(self, goal: Graph, *, timeout: float | None = None) -> Answer:
        """Decides whether the goal follows. A str is Turtle that may use the premises' prefixes and lack its last dot.

        Raises `UnknownError` with neither a proof nor a model, and `TimeLimitError` after `timeout` seconds.
        """
        return self._answer(_sources.goal(goal), timeout)

    def consistency(self, *, timeout: float | None = None) -> Answer:
        """Decides whether the premise has a model. Raises as `ask` does."""
        return self._answer(None, timeout)

    def _answer(self, goal: _native.Source | None, timeout: float | None) -> Answer:
        if timeout is not None and not timeout >= 0:
            raise ValueError(f"timeout: expected a number of seconds, not {timeout!r}")
        reply = self._premise.ask(goal, timeout)
        return Answer(reply, warn(reply.warnings(), depth=2))

    def __repr__(self) -> str:
        count = self._premise.triple_count()
        return f"<Premise: {count} {'triple' if count == 1 else 'triples'}>"
