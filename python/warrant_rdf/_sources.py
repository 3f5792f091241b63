"""From what a user passes to what the reader takes."""

import os
import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass

from ._errors import InputError
from ._native import Source

Document = str | os.PathLike[str]
# The graphs of rdflib and pyoxigraph are iterables. Naming their types would make a type checker require both.
Graph = Document | Iterable[object]


@dataclass(frozen=True)
class Reading:
    """The options that proving and checking share."""

    base: str | None
    graph: str | None
    lenient: bool
    contexts: list[tuple[str, Source]]


def reading(base: str | None, graph: str | None, lenient: bool, contexts: Mapping[str, Document] | None) -> Reading:
    copies = [(url, document(copy, "context")) for url, copy in (contexts or {}).items()]
    # pyoxigraph's IRIs are no strings, and str() would put angle brackets round them, which the reader allows.
    return Reading(base, None if graph is None else str(graph), bool(lenient), copies)


def document(given: Document, name: str, as_source: Callable[[str, str], Source] = Source.text) -> Source:
    if isinstance(given, os.PathLike):
        return Source.file(os.fsdecode(given))
    if not isinstance(given, str):
        raise TypeError(f"{name}: expected a str or a path, not {type(given).__name__}")
    if _names_a_file(given):
        raise InputError(f"{name}: a str is read as text; for the file, pass pathlib.Path({given!r})", name)
    try:
        return as_source(name, given)
    except UnicodeEncodeError as error:
        line, column = given.count("\n", 0, error.start) + 1, error.start - given.rfind("\n", 0, error.start)
        raise InputError(f"{name}:{line}:{column}: a lone surrogate is not a character", name, line, column) from None


def premises(graphs: Sequence[Graph]) -> list[Source]:
    return [
        _graph(graph, f"premise {number}", Source.text, is_last=number == len(graphs))
        for number, graph in enumerate(graphs, 1)
    ]


def goal(graph: Graph) -> Source:
    return _graph(graph, "goal", Source.inline, is_last=False)


def _graph(given: Graph, name: str, as_source: Callable[[str, str], Source], *, is_last: bool) -> Source:
    if isinstance(given, str | os.PathLike):
        return document(given, name, as_source)
    # Neither library is imported here unless the user has imported it. The ending of the name gives the syntax.
    rdflib = sys.modules.get("rdflib")
    if rdflib is not None and isinstance(given, rdflib.Graph):
        from . import _rdflib

        ending = ".trig" if _rdflib.is_dataset(given) else ".ttl"
        return Source.text(name + ending, _rdflib.to_trig(given, name, is_last=is_last))
    if type(given).__module__ == "pyoxigraph":
        from . import _pyoxigraph

        # Whether a parser's statements are a dataset shows only in them.
        return Source.text(name + (".trig" if _pyoxigraph.is_dataset(given) else ""), _pyoxigraph.to_trig(given))
    raise TypeError(f"{name}: expected Turtle, a path, or a graph of rdflib or pyoxigraph, not {type(given).__name__}")


def _names_a_file(text: str) -> bool:
    """The marks rule out nearly every document, so that asking a goal does not touch the disk."""
    return len(text) < 4096 and not any(mark in text for mark in (" :", "<", "{", "=", "\n")) and os.path.isfile(text)
