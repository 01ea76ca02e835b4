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
    """Whether a verdict is `wanted`, and how the oracle is to reach it."""

    wanted: bool = True
    solver: str = DEFAULT_SOLVER
    time_limit: float | None = None
    oracle: str = DEFAULT_ORACLE  # which oracles judge a partition

    def __post_init__(self) -> None:
        if self.solver not in SOLVERS:
            raise InputError(f"the solver must be one of {', '.join(SOLVERS)}: {self.solver!r}")
        if self.oracle not in ORACLES:
            raise InputError(f"the oracle must be one of {', '.join(ORACLES)}: {self.oracle!r}")
        # `not >=` also refuses NaN, which `<` would let through.
        if self.time_limit is not None and not self.time_limit >= 0:
            raise InputError(f"the time limit must be 0 seconds or more, not {self.time_limit}")

    def limits(self) -> Limits:
        """These settings as keywords for the oracle's functions."""
        return {"solver": self.solver, "time_limit": self.time_limit}

    def keywords(self) -> Keywords:
        """These settings as keywords for the public functions."""
        return {"verify": self.wanted, **self.limits()}


def unless_refuted(verdict: Verdict, what: str) -> Confirmed | Undecided:
    """The verdict on an answer of our own. The caller must pass on that it may be undecided."""
    if not isinstance(verdict, Confirmed | Undecided):
        raise rejection(verdict, what)
    return verdict


def require_confirmed(verdict: Verdict, what: str) -> None:
    """For a check with no time limit, where no verdict but a confirmation can be passed on."""
    require(unless_refuted(verdict, what).ok, f"the oracle leaves {what} undecided")


def rejection(verdict: Verdict, what: str) -> VerificationError:
    return VerificationError(f"the oracle rejects {what}, which is a bug in deltadnf: {verdict}")


@contextmanager
def withheld_at_a_fault() -> Iterator[None]:
    """If the oracle's checks contradict each other, no verdict is handed out."""
    try:
        yield
    except OracleFault as fault:
        raise VerificationError(f"{fault}, which is a bug in deltadnf") from None


@contextmanager
def reading_back(what: str) -> Iterator[None]:
    """If a text of our own cannot be read, that is our fault, and not that of the user's input."""
    try:
        yield
    except InputError as error:
        fault = f"{what} cannot be read back, which is a bug in deltadnf: {error}"
        raise VerificationError(fault) from None


def require(holds: bool, fault: str) -> None:
    """Withhold the answer unless the condition holds."""
    if not holds:
        raise VerificationError(f"{fault}, which is a bug in deltadnf")
