"""Graphs that are read once and asked many questions."""

from collections.abc import Iterable, Mapping

from . import _native, _sources
from ._answer import Answer, Triple, by_label
from ._errors import warn
from ._listing import Clash, Listing, Place
from ._sources import Document, Graph


class Premise:
    """The merge of some graphs, under one semantics. It never changes, and threads may share it.

    A graph is a path, the text of a document, or a graph, dataset or store of rdflib or pyoxigraph. The options are
    those of `prove`. With `keep_places`, clashes and proofs name files and lines, which takes more memory. Raises
    `InputError` for a graph that cannot be read.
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
        keep_places: bool = False,
    ) -> None:
        names = [datatypes] if isinstance(datatypes, str) else list(datatypes)
        reading = _sources.reading(base, graph, lenient, contexts)
        self._premise = _native.Premise.read(_sources.premises(graphs), regime, spec, names, keep_places, reading)
        self._warnings = warn(self._premise.warnings())

    @property
    def warnings(self) -> tuple[str, ...]:
        """The warnings from reading the graphs."""
        return self._warnings

    def ask(self, goal: Graph, *, timeout: float | None = None) -> Answer:
        """Decides whether the goal follows. A str is Turtle or a SPARQL query, and may use the premises' prefixes.

        Raises `UnknownError` with neither a proof nor a model, and `TimeLimitError` after `timeout` seconds.
        """
        return self._answer(_sources.goal(goal), timeout)

    def consistency(self, *, timeout: float | None = None) -> Answer:
        """Decides whether the premise has a model. Raises as `ask` does."""
        return self._answer(None, timeout)

    def answers(self, goal: Graph, *, timeout: float | None = None) -> Listing[dict[str, str]]:
        """Each way to replace the goal's variables by terms of the input. The key for `?x` is `"_:x"`.

        Raises as `ask` does, and `InconsistentError` if the premise has no model.
        """
        found = self._every_reason(_sources.goal(goal), timeout)
        answers = map(by_label, found.answers())
        return Listing(answers, is_complete=found.has_all_answers(), notes=found.notes(), source=found)

    def missing(self, goal: Graph, *, timeout: float | None = None) -> Listing[tuple[Triple, ...]]:
        """Each part of the goal that does not follow. Raises as `answers` does."""
        found = self._every_reason(_sources.goal(goal), timeout)
        parts = (tuple(Triple(*triple) for triple in part) for part in found.missing())
        return Listing(parts, notes=found.notes(), source=found)

    def clashes(self, *, timeout: float | None = None) -> Listing[Clash]:
        """Each clash of the premise; none if it is consistent. Raises as `ask` does."""
        found = self._every_reason(None, timeout)
        clashes = (
            Clash(
                triples=tuple(Triple(*triple) for triple, _, _ in stated),
                places=tuple(None if file is None else Place(file, line) for _, file, line in stated),
                explanation=explanation,
                rule=rule,
            )
            for explanation, rule, stated in found.clashes()
        )
        return Listing(clashes, notes=found.notes(), source=found)

    def inferred(self, *, timeout: float | None = None) -> Listing[Triple]:
        """Each triple that follows, and is neither stated nor trivial. Raises as `answers` does."""
        triples, is_complete, notes = self._premise.inferred(_seconds(timeout))
        return Listing((Triple(*triple) for triple in triples), is_complete=is_complete, notes=notes)

    def _answer(self, goal: _native.Source | None, timeout: float | None) -> Answer:
        reply = self._premise.ask(goal, _seconds(timeout))
        return Answer(reply, warn(reply.warnings(), depth=2))

    def _every_reason(self, goal: _native.Source | None, timeout: float | None) -> _native.Listing:
        found = self._premise.every_reason(goal, _seconds(timeout))
        warn(found.warnings, depth=2)
        return found

    def __repr__(self) -> str:
        count = self._premise.triple_count()
        return f"<Premise: {count} {'triple' if count == 1 else 'triples'}>"


def _seconds(timeout: float | None) -> float | None:
    if timeout is not None and not timeout >= 0:
        raise ValueError(f"timeout: expected a number of seconds, not {timeout!r}")
    return timeout
