"""What an engine hands to the gate."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from ..formula.formula import Formula, Listed
from ..formula.terms import Names


@dataclass(frozen=True)
class Hints:
    """What an engine offers to spare the oracle work. The oracle checks each hint before using it.

    `multiplied_out` is the formula as a list of terms, since the plain oracle takes nothing else.
    """

    clauses: Sequence[Names] = ()
    factors: Sequence[Listed] = ()
    twins: Sequence[tuple[str, str]] = ()
    multiplied_out: Listed | None = None


@dataclass(frozen=True)
class Answer:
    """A split that is not yet verified. It has one component for each block, and at least one.

    `hints` is a function, so that they are made only if the answer is to be verified.
    """

    engine: str
    partition: tuple[Names, ...]
    inessential: Names
    components: tuple[Formula, ...]
    hints: Callable[[], Hints] = Hints
