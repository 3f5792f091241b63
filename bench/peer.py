"""Has a reasoner with Python bindings decide a goal, and exits as `prove` does: 0 for yes, 1 for no, 2 for an error.

usage: peer.py sparq|reasonable|owlrl simple|rdfs|owl-rl PREMISE QUERY

The last file holds the goal as an ASK query.
"""

import sys
import traceback
from pathlib import Path


def ask_sparq(regime: str, premise: str, query: str) -> bool:
    import sparq

    graph = sparq.Graph.load(premise)
    if regime != "simple":
        graph.reason("owl" if regime == "owl-rl" else "rdfs")
    return bool(graph.ask(query))


def ask_reasonable(_regime: str, premise: str, query: str) -> bool:
    """It has no queries of its own, so rdflib asks its closure."""
    import reasonable
    from rdflib import Graph

    reasoner, graph = reasonable.PyReasoner(), Graph()
    reasoner.load_file(premise)
    for triple in reasoner.reason():
        graph.add(triple)
    return bool(graph.query(query))


def ask_owlrl(_regime: str, premise: str, query: str) -> bool:
    from owlrl import DeductiveClosure, OWLRL_Semantics
    from rdflib import Graph

    graph = Graph().parse(premise)
    DeductiveClosure(OWLRL_Semantics).expand(graph)
    return bool(graph.query(query))


def main() -> int:
    peer, regime, premise, query = sys.argv[1:]
    ask = {"sparq": ask_sparq, "reasonable": ask_reasonable, "owlrl": ask_owlrl}[peer]
    return 0 if ask(regime, premise, Path(query).read_text()) else 1


if __name__ == "__main__":
    try:
        sys.exit(main())
    except Exception:
        # Python's own exit code for an error would read as a no.
        traceback.print_exc()
        sys.exit(2)
