"""pyoxigraph's stores, datasets, parsers and query results as TriG."""

from collections.abc import Iterable

import pyoxigraph

from . import _spelling


def is_dataset(statements: Iterable[object]) -> bool:
    return isinstance(statements, pyoxigraph.Store | pyoxigraph.Dataset)


def to_trig(statements: Iterable[object]) -> str:
    body = "".join(map(_statement, statements))
    # Only a parser has prefixes, and only once it has read them.
    return _spelling.declarations(getattr(statements, "prefixes", {})) + body


def _statement(statement: object) -> str:
    if isinstance(statement, pyoxigraph.Triple):
        return _spelling.statement(_triple(statement), None)
    if not isinstance(statement, pyoxigraph.Quad):
        raise TypeError(f"expected a triple or a quad of pyoxigraph's, not {type(statement).__name__}")
    graph = statement.graph_name
    return _spelling.statement(_triple(statement), None if isinstance(graph, pyoxigraph.DefaultGraph) else _term(graph))


def _triple(triple: pyoxigraph.Triple | pyoxigraph.Quad) -> str:
    return f"{_term(triple.subject)} {_term(triple.predicate)} {_term(triple.object)}"


def _term(term: pyoxigraph.NamedNode | pyoxigraph.BlankNode | pyoxigraph.Literal | pyoxigraph.Triple) -> str:
    if isinstance(term, pyoxigraph.NamedNode):
        return _spelling.iri(term.value)
    if isinstance(term, pyoxigraph.BlankNode):
        return _spelling.blank_node(term.value)
    if isinstance(term, pyoxigraph.Triple):
        return f"<<( {_triple(term)} )>>"
    return str(term)
