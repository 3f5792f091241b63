"""Checks certificates."""

from collections.abc import Mapping
from dataclasses import dataclass

from . import _native, _sources
from ._errors import warn
from ._names import Verdict
from ._sources import Document, Graph


@dataclass(frozen=True, kw_only=True)
class Claim:
    """What a valid certificate establishes, and under which semantics."""

    verdict: Verdict
    regime: str
    spec: str
    datatypes: tuple[str, ...]
    base: str
    is_vacuous: bool
    warnings: tuple[str, ...]


def check(
    certificate: Document,
    *premises: Graph,
    goal: Graph | None = None,
    base: str | None = None,
    graph: str | None = None,
    lenient: bool = False,
    contexts: Mapping[str, Document] | None = None,
) -> Claim:
    """Verifies a certificate, given as JSON text or a path, and that it is about any premises and goal given.

    Raises `RejectedError` if it is not valid or is about other graphs, and `InputError` if it is no certificate.
    """
    claim = _native.check(
        _sources.document(certificate, "certificate"),
        _sources.premises(premises),
        None if goal is None else _sources.goal(goal),
        _sources.reading(base, graph, lenient, contexts),
    )
    return Claim(
        verdict=claim["verdict"],
        regime=claim["regime"],
        spec=claim["spec"],
        datatypes=tuple(claim["datatypes"]),
        base=claim["base"],
        is_vacuous=claim["is_vacuous"],
        warnings=warn(claim["warnings"]),
    )
