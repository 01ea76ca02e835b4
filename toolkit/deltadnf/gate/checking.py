"""Whether and how the oracle is asked, and what becomes of its verdict on an answer of our own."""

from dataclasses import dataclass
from typing import TypedDict

from deltadnf_oracle import DEFAULT_SOLVER, SOLVERS, Confirmed, Undecided, Verdict

from ..support.errors import InputError, VerificationError


class Limits(TypedDict):
    solver: str
    time_limit: float | None


class Keywords(Limits):
    verify: bool


@dataclass(frozen=True)
class Checking:
    wanted: bool = True
    solver: str = DEFAULT_SOLVER
    time_limit: float | None = None

    def __post_init__(self) -> None:
        if self.solver not in SOLVERS:
            raise InputError(f"the solver must be one of {', '.join(SOLVERS)}: {self.solver!r}")
        if self.time_limit is not None and not self.time_limit >= 0:
            raise InputError(f"the time limit must be 0 seconds or more, not {self.time_limit}")

    def limits(self) -> Limits:
        """The same, as the arguments of the oracle's functions."""
        return {"solver": self.solver, "time_limit": self.time_limit}

    def keywords(self) -> Keywords:
        """The same, as the arguments of the public functions."""
        return {"verify": self.wanted, **self.limits()}


def accepted(verdict: Verdict, what: str) -> Confirmed | Undecided:
    """The verdict on an answer of our own, which is never handed out once it is refuted."""
    if not isinstance(verdict, Confirmed | Undecided):
        raise VerificationError(f"the oracle rejects {what}, which is a bug in deltadnf: {verdict}")
    return verdict


def require(holds: bool, fault: str) -> None:
    if not holds:
        raise VerificationError(f"{fault}, which is a bug in deltadnf")
