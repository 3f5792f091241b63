"""RDF, RDFS and OWL 2 RL entailment, with a checkable certificate for every answer."""

from ._answer import Answer, Reason, Step, Triple
from ._claim import Claim, check
from ._errors import (
    InconsistentError,
    InputError,
    InputWarning,
    RejectedError,
    TimeLimitError,
    UnknownError,
    WarrantError,
)
from ._exercise import Exercise, Fault, Report
from ._listing import Clash, Listing, Place
from ._native import VERSION as _VERSION
from ._premise import Premise

__version__: str = _VERSION

__all__ = [
    "Answer",
    "Claim",
    "Clash",
    "Exercise",
    "Fault",
    "InconsistentError",
    "InputError",
    "InputWarning",
    "Listing",
    "Place",
    "Premise",
    "Reason",
    "RejectedError",
    "Report",
    "Step",
    "TimeLimitError",
    "Triple",
    "UnknownError",
    "WarrantError",
    "check",
]

# Tracebacks and pickles then use the public names, which stay when the files are rearranged.
for _name in __all__:
    globals()[_name].__module__ = __name__
