"""What an engine hands to the gate."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from ..formula.formula import Formula, Listed
from ..formula.terms import Names


@dataclass(frozen=True)
class Hints:
    """What may spare the oracle work, and terms for the plain oracle. All of it is checked."""

    clauses: Sequence[Names] = ()
    factors: Sequence[Listed] = ()
    twins: Sequence[tuple[str, str]] = ()
    multiplied_out: Listed | None = None


@dataclass(frozen=True)
class Answer:
    """A split that is not yet verified. It has one component for each block, and at least one."""

    engine: str
    partition: tuple[Names, ...]
    inessential: Names
    components: tuple[Formula, ...]
    hints: Callable[[], Hints] = Hints
