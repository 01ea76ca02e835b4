"""Whether and how the oracle is asked, and what becomes of its verdict on an answer of our own."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import TypedDict

from deltadnf_oracle import DEFAULT_SOLVER, SOLVERS, Confirmed, Undecided, Verdict
from deltadnf_oracle.choice import DEFAULT_ORACLE, ORACLES
from deltadnf_oracle.solver import OracleFault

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
    oracle: str = DEFAULT_ORACLE  # which oracles judge a partition

    def __post_init__(self) -> None:
        if self.solver not in SOLVERS:
            raise InputError(f"the solver must be one of {', '.join(SOLVERS)}: {self.solver!r}")
        if self.oracle not in ORACLES:
            raise InputError(f"the oracle must be one of {', '.join(ORACLES)}: {self.oracle!r}")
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


@contextmanager
def withheld_at_a_fault() -> Iterator[None]:
    """If the oracle's checks contradict each other, no verdict is handed out."""
    try:
        yield
    except OracleFault as fault:
        raise VerificationError(f"{fault}, which is a bug in deltadnf") from None


def require(holds: bool, fault: str) -> None:
    if not holds:
        raise VerificationError(f"{fault}, which is a bug in deltadnf")
