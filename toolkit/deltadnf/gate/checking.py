"""What all results have in common: the oracle's verdict on them."""

from dataclasses import dataclass, field
from typing import TypedDict

from deltadnf_oracle import DEFAULT_SOLVER, SOLVERS, Confirmed, Undecided, Verdict

from ..support.errors import InputError, VerificationError


@dataclass(frozen=True, eq=False, kw_only=True)
class Checked:
    """A result and its `verdict`, which is None if the oracle was not asked.

    The verdict is about the input as it was read: in the format `read_as`, with the doubts `notes`.
    """

    verdict: Confirmed | Undecided | None = field(default=None, repr=False)
    read_as: str = field(default="terms", repr=False)
    notes: tuple[str, ...] = field(default=(), repr=False)

    @property
    def verified(self) -> bool:
        """True only if the oracle confirmed the result, as proofs_notes/oracle.md describes."""
        return isinstance(self.verdict, Confirmed)

    def _standing(self) -> dict[str, object]:
        """The fields that end every answer in JSON."""
        return {"verified": self.verified, "read_as": self.read_as, "notes": list(self.notes)}


class Reading(TypedDict):
    read_as: str
    notes: tuple[str, ...]


@dataclass(frozen=True)
class Checking:
    """Whether and how the oracle is to be asked."""

    wanted: bool = True
    solver: str = DEFAULT_SOLVER
    time_limit: float | None = None

    def __post_init__(self) -> None:
        if self.solver not in SOLVERS:
            raise InputError(f"the solver must be one of {', '.join(SOLVERS)}: {self.solver!r}")
        if self.time_limit is not None and not self.time_limit >= 0:
            raise InputError(f"the time limit must be 0 seconds or more, not {self.time_limit}")

    def keywords(self) -> "Keywords":
        """The same, as the arguments of the public functions."""
        return {"verify": self.wanted, "solver": self.solver, "time_limit": self.time_limit}


class Keywords(TypedDict):
    verify: bool
    solver: str
    time_limit: float | None


def accepted(verdict: Verdict, what: str) -> Confirmed | Undecided:
    """The verdict on a result of our own, which is never handed out once it is refuted."""
    if not isinstance(verdict, Confirmed | Undecided):
        raise VerificationError(f"the oracle rejects {what}, which is a bug in deltadnf: {verdict}")
    return verdict
