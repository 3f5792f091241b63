"""Lists of every reason for a verdict."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

from . import _native
from ._answer import Triple, framed

Item = TypeVar("Item")


class Place(NamedTuple):
    """Where a triple is stated. The line counts from 1, and is `None` where the syntax does not tell it."""

    file: str
    line: int | None


@dataclass(frozen=True, kw_only=True)
class Clash:
    """Triples of the premise that cannot all be true. `places` has one for each, if the premise keeps them."""

    triples: tuple[Triple, ...]
    places: tuple[Place | None, ...]
    explanation: str
    rule: str | None


class Listing(list[Item]):
    """A list, with what `prove` says beside it. `Premise` makes it."""

    def __init__(
        self,
        items: Iterable[Item],
        *,
        is_complete: bool = True,
        notes: Iterable[str] = (),
        source: _native.Listing | None = None,
    ) -> None:
        super().__init__(items)
        self.is_complete = is_complete
        """Whether the regime's rules find all that there is."""
        self.notes = tuple(notes)
        """Under owl-rl: why full OWL might give another list."""
        self._source = source

    @property
    def hints(self) -> tuple[str, ...]:
        """What may be behind a missing part or answer, such as a slip or a regime that gives more."""
        return () if self._source is None else tuple(self._source.hints())

    @property
    def text(self) -> str:
        """The list as `prove --all --format text` writes it, or inferred triples as N-Triples."""
        return "".join(f"{triple} .\n" for triple in self) if self._source is None else self._source.text()

    def _repr_html_(self) -> str | None:
        return None if self._source is None else framed(self._source.html(), "list")

    def __reduce__(self) -> tuple[type[list[Item]], tuple[list[Item]]]:
        # The prover's part cannot be pickled, so a copy is a plain list.
        return list, (list(self),)
