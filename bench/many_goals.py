"""Times one Python library on many ground goals against one premise.

usage: many_goals.py warrant_rdf|rdflib|owlrl PREMISE ENTAILED NOT_ENTAILED

The last two files hold a triple on each line. Prints the seconds for the load, which includes the first goal, for the
other entailed goals, and for the goals that do not follow. Fails on a wrong verdict.
"""

import importlib
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rdflib.term import Identifier

Follows = Callable[[str], bool]

# Only the rules that the workload needs, which favours rdflib. The braces fix the order of the joins: left to itself,
# rdflib starts a path from every node of the graph.
ASK_TYPE = """ASK {
    { ?s a/rdfs:subClassOf* ?o }
    UNION { { ?s ?q [] } { ?q rdfs:subPropertyOf*/rdfs:domain/rdfs:subClassOf* ?o } }
    UNION { { [] ?q ?s } { ?q rdfs:subPropertyOf*/rdfs:range/rdfs:subClassOf* ?o } }
}"""
ASK_PROPERTY = "ASK { { ?s ?q ?o } { ?q rdfs:subPropertyOf* ?p } }"


def load_warrant(path: Path) -> Follows:
    """Each yes comes with its certificate."""
    import warrant_rdf

    premise = warrant_rdf.Premise(path)

    def follows(goal: str) -> bool:
        answer = premise.ask(goal)
        return bool(answer and answer.certificate)

    return follows


def load_rdflib(path: Path) -> Follows:
    """Parses the graph, and then runs a prepared query with property paths for each goal."""
    from rdflib import RDF, RDFS, Graph
    from rdflib.plugins.sparql import prepareQuery

    graph = Graph().parse(path)
    ask_type, ask_property = (prepareQuery(query, initNs={"rdfs": RDFS}) for query in (ASK_TYPE, ASK_PROPERTY))

    def follows(goal: str) -> bool:
        s, p, o = rdflib_triple(goal)
        return bool(graph.query(ask_type if p == RDF.type else ask_property, initBindings={"s": s, "p": p, "o": o}))

    return follows


def load_owlrl(path: Path) -> Follows:
    """Builds the RDFS closure, and then looks each goal up."""
    from owlrl import DeductiveClosure, RDFS_Semantics
    from rdflib import Graph

    graph = Graph().parse(path)
    DeductiveClosure(RDFS_Semantics).expand(graph)
    return lambda goal: rdflib_triple(goal) in graph


def rdflib_triple(goal: str) -> "tuple[Identifier, Identifier, Identifier]":
    """The goals hold only IRIs and plain literals, without escapes."""
    from rdflib import Literal, URIRef

    s, p, o = (URIRef(term[1:-1]) if term[0] == "<" else Literal(term[1:-1]) for term in goal.split(" ", 2))
    return s, p, o


def seconds_to_decide(follows: Follows, goals: list[str], *, expected: bool) -> float:
    start = time.perf_counter()
    for goal in goals:
        if follows(goal) != expected:
            sys.exit(f"wrong verdict on {goal}")
    return time.perf_counter() - start


def main() -> None:
    if len(sys.argv) != 5:
        sys.exit(__doc__)
    library, premise, *goal_files = sys.argv[1:]
    load = {"warrant_rdf": load_warrant, "rdflib": load_rdflib, "owlrl": load_owlrl}[library]
    entailed, not_entailed = (Path(file).read_text().splitlines() for file in goal_files)
    # Importing is no part of a load.
    importlib.import_module("rdflib.plugins.sparql" if library == "rdflib" else library)

    start = time.perf_counter()
    follows = load(Path(premise))
    reading = time.perf_counter() - start
    print(
        reading + seconds_to_decide(follows, entailed[:1], expected=True),
        seconds_to_decide(follows, entailed[1:], expected=True),
        seconds_to_decide(follows, not_entailed, expected=False),
    )


if __name__ == "__main__":
    main()
