"""Exceptions and warnings. Each keeps its fields in `args`, so that it can be pickled."""

import warnings
from collections.abc import Iterable


class WarrantError(Exception):
    """The base of Warrant's exceptions."""


class InputError(WarrantError, ValueError):
    """A graph, certificate or exercise cannot be read. Lines and columns count from 1."""

    def __init__(self, message: str, file: str, line: int | None = None, column: int | None = None) -> None:
        super().__init__(message, file, line, column)
        self.file = file
        self.line = line
        self.column = column

    def __str__(self) -> str:
        return str(self.args[0])


class RejectedError(WarrantError):
    """A certificate does not establish its claim, or is about other graphs."""

    def __init__(self, place: str, reason: str) -> None:
        super().__init__(place, reason)
        self.place = place
        self.reason = reason

    def __str__(self) -> str:
        return f"{self.place}: {self.reason}"


class InconsistentError(WarrantError):
    """A list of what follows was asked for, but everything follows from the premise. `Premise.clashes` says why."""


class UnknownError(WarrantError):
    """The prover has neither a proof nor a model. The message says why, and whether that is a bug to report."""


class TimeLimitError(UnknownError):
    """The timeout was reached."""


class InputWarning(UserWarning):
    """An input was read, but perhaps not as its author meant."""


def warn(messages: Iterable[str], *, depth: int = 1) -> tuple[str, ...]:
    """Issues the warnings at the user's line, which is `depth` calls above the caller, and returns them."""
    issued = tuple(messages)
    for message in issued:
        warnings.warn(message, InputWarning, stacklevel=depth + 2)
    return issued
