"""What a reader is told, and what it gives back."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field

from ..support.errors import InputError
from .expression import Expression
from .notation import DEFAULT_STYLE, Style
from .terms import Names


@dataclass(frozen=True)
class Case:
    """A formula, with the Δ and the `id` that its source gave it, if any."""

    terms: Sequence[Collection[str]] = field(repr=False)
    delta: Names = ()
    id: str | None = None
    _written: Expression | None = field(default=None, repr=False, compare=False)
    _style: Style = field(default=DEFAULT_STYLE, repr=False, compare=False)


@dataclass(frozen=True)
class BadRow:
    """A row of a table that could not be read."""

    id: str
    error: str


@dataclass(frozen=True)
class Options:
    """The input flags of the command line, and the notes that a reading gives rise to."""

    format: str = "auto"
    encoding: str | None = None
    letters: bool = False
    output: str | int | None = None
    separator: str | None = None
    skip_lines: int = 0
    as_is: bool = False
    max_bytes: int = 256 << 20
    max_depth: int = 10_000
    max_terms: int = 2_000_000
    notes: list[str] = field(default_factory=list, init=False)

    def check_expansion(self, terms: int, literals: int = 0) -> None:
        """Refuse to generate more terms, or more literals, than the limit allows."""
        if terms > self.max_terms or literals > _LITERALS_PER_TERM * self.max_terms:
            raise InputError(
                f"written out as a DNF this passes the limit of {self.max_terms:,} terms "
                f"({_LITERALS_PER_TERM * self.max_terms:,} literals); --max-terms raises it"
            )


_LITERALS_PER_TERM = 50


def both_ways(name: str) -> str:
    return f"{name!r} occurs both ways, plain and negated, so the formula is not positive"


def with_all_variables(names: Collection[str], terms: Sequence[Names]) -> Sequence[Names]:
    """The terms, and one redundant term more if that is needed for every name to occur."""
    lost = set(names).difference(*terms)
    if not lost:
        return terms
    if not terms:
        raise InputError(f"this is constantly false, and no term can hold {min(lost)!r}")
    return [*terms, tuple(sorted(lost.union(terms[0])))]
