"""What the oracle can answer. Only `Confirmed` is ok, and only it is true in a condition."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import Enum

Names = tuple[str, ...]


def in_order(sets: Iterable[Iterable[str]]) -> tuple[Names, ...]:
    """Sets of names as a verdict holds them: each sorted, and then all sorted."""
    return tuple(sorted(tuple(sorted(names)) for names in sets))


def _braces(names: Names) -> str:
    return "{" + ", ".join(names) + "}"


@dataclass(frozen=True)
class _Verdict:
    """`oracle` is "plain" if the plain oracle judged the partition, and otherwise "fast"."""

    oracle: str = field(default="fast", kw_only=True, repr=False, compare=False)

    @property
    def ok(self) -> bool:
        """Whether the claim was proved."""
        return isinstance(self, Confirmed)

    def __bool__(self) -> bool:
        return self.ok


@dataclass(frozen=True)
class Confirmed(_Verdict):
    """The claim holds. `clauses` are prime clauses of φ that hold each block together.

    For a claim that is not about a partition, `partition` is empty. `twins` is empty unless twins
    were offered: then each pair (x, y) stands for the clauses with x, with y in its place.
    """

    partition: tuple[Names, ...] = ()
    clauses: tuple[Names, ...] = ()
    twins: tuple[tuple[str, str], ...] = field(default=(), kw_only=True, repr=False)

    @property
    def witness(self) -> tuple[Names, ...]:
        return self.clauses

    def __str__(self) -> str:
        return "confirmed"


@dataclass(frozen=True)
class NotEquivalent(_Verdict):
    """With just `true_variables` true, φ has the value `formula_value` and the claim the other."""

    true_variables: Names
    formula_value: bool

    @property
    def witness(self) -> Names:
        return self.true_variables

    def __str__(self) -> str:
        formula, claim = ("true", "false") if self.formula_value else ("false", "true")
        return (
            f"not equivalent: with {_braces(self.true_variables)} true and all else false, "
            f"the formula is {formula} but the claim is {claim}"
        )


@dataclass(frozen=True)
class NotFinest(_Verdict):
    """φ does decompose with the claimed partition, but also with the `finer` one."""

    finer: tuple[Names, ...]

    @property
    def witness(self) -> tuple[Names, ...]:
        return self.finer

    def __str__(self) -> str:
        return "not finest: the formula also splits as " + " ".join(map(_braces, self.finer))


class Defect(Enum):
    """The ways in which a claim can be malformed."""

    EMPTY_BLOCK = "a block is empty"
    UNKNOWN = "not in the formula"
    IN_DELTA = "in Δ, so in no block"
    REPEATED = "more than once in the partition"
    MISSING = "missing from the partition"
    COMPONENT_COUNT = "there is not one component for each block"
    OUTSIDE_BLOCK = "in a component, but neither in its block nor in Δ"
    INESSENTIAL = "wrongly listed as inessential, or wrongly left out"
    DECOMPOSABLE = "'decomposable' contradicts the number of blocks"


@dataclass(frozen=True)
class Malformed(_Verdict):
    """The claim has a `defect`, which concerns the variables `names`, if any."""

    defect: Defect
    names: Names = ()

    @property
    def witness(self) -> tuple[Defect, Names]:
        return self.defect, self.names

    def __str__(self) -> str:
        concerned = f": {_braces(self.names)}" if self.names else ""
        return f"malformed: {self.defect.value}{concerned}"


@dataclass(frozen=True)
class _Open(_Verdict):
    reason: str

    @property
    def witness(self) -> str:
        return self.reason


class Unproved(_Open):
    """The clauses offered as evidence do not show what they were said to."""

    def __str__(self) -> str:
        return f"unproved: {self.reason}"


class Undecided(_Open):
    """The time ran out. The claim may be right or wrong."""

    def __str__(self) -> str:
        return f"undecided: {self.reason}"


OnAPartition = Confirmed | NotEquivalent | NotFinest
Verdict = Confirmed | NotEquivalent | NotFinest | Malformed | Unproved | Undecided
