"""rdflib's graphs as TriG. Its own writers respell numbers, and refuse or pass on what is no IRI."""

import functools
from typing import TypeGuard

import rdflib
from rdflib.graph import DATASET_DEFAULT_GRAPH_ID, ReadOnlyGraphAggregate
from rdflib.term import Node

from . import _spelling
from ._errors import InputError


def is_dataset(graph: rdflib.Graph) -> TypeGuard[rdflib.ConjunctiveGraph]:
    # An aggregate passes for a dataset, but its store is empty.
    return isinstance(graph, rdflib.ConjunctiveGraph) and not isinstance(graph, ReadOnlyGraphAggregate)


def to_trig(graph: rdflib.Graph, name: str, *, is_last: bool) -> str:
    def spell(term: Node) -> str:
        if isinstance(term, rdflib.URIRef):
            return _spelling.iri(term)
        if isinstance(term, rdflib.Literal):
            return _spelling.literal(str(term), term.language, term.datatype)
        if isinstance(term, rdflib.BNode):
            return _spelling.blank_node(term)
        raise InputError(f"{name}: {term!r} is not an RDF term", name)

    if is_dataset(graph):
        default = graph.default_graph if hasattr(graph, "default_graph") else graph.default_context
        unnamed = (default.identifier, DATASET_DEFAULT_GRAPH_ID)
        parts = [(part, part.identifier) for part in graph.store.contexts()]
        named_parts = [(part, None if label in unnamed else spell(label)) for part, label in parts]
    else:
        named_parts = [(graph, None)]
    body = "".join(
        _spelling.statement(f"{spell(subject)} {spell(predicate)} {spell(value)}", label)
        for part, label in named_parts
        for subject, predicate, value in part.triples((None, None, None))
    )
    # A prefix's first declaration stands, so one that rdflib binds unasked must not hide a later premise's.
    prefixes = {
        prefix: str(namespace)
        for prefix, namespace in graph.namespaces()
        if is_last or (prefix, namespace) not in _bound_by_default() or f"<{namespace}" in body
    }
    return _spelling.declarations(prefixes) + body


@functools.cache
def _bound_by_default() -> frozenset[tuple[str, rdflib.URIRef]]:
    return frozenset(rdflib.Graph().namespaces())
