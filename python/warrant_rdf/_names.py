"""The names that certificates use."""

from typing import Literal

Verdict = Literal["entailed", "not-entailed", "consistent", "inconsistent"]
