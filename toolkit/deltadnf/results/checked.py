"""What all results have in common: the oracle's verdict on them, and how they are shown."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import ClassVar, TypedDict

from deltadnf_oracle.verdicts import Confirmed, Undecided

from ..formula.case import Case
from ..formula.notation import printable
from ..layout.reading import opening_lines, under_id
from ..layout.sample import sample_of
from ..layout.screen import Screen
from ..layout.verdicts import standing, verified_line

_NO_CASE = Case([])  # for a result that a caller builds


class About(TypedDict):
    read_as: str
    notes: tuple[str, ...]
    _case: Case


def about(case: Case) -> About:
    """The fields in which a result says what input it is about."""
    return {"read_as": case.read_as, "notes": case.notes, "_case": case}


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Checked:
    """A result and its `verdict`, which is None if the oracle was not asked.

    The verdict is about the input as it was read: in the format `read_as`, with the doubts `notes`.
    Printed, a result is the text of its command.
    """

    verdict: Confirmed | Undecided | None = None
    read_as: str = "terms"
    notes: tuple[str, ...] = ()
    _case: Case = _NO_CASE

    _comment: ClassVar[str] = ""  # starts each line that a program reading the text is to skip

    @property
    def verified(self) -> bool:
        """True only if the oracle confirmed the result, as proofs_notes/oracle.md describes."""
        return isinstance(self.verdict, Confirmed)

    def to_json(self) -> dict[str, object]:
        raise NotImplementedError

    def __str__(self) -> str:
        lines = self._lines(Screen())
        if self._case is not _NO_CASE:
            opening = (self._comment + line for line in opening_lines([self._case]))
            lines = [*opening, *under_id(self._case, lines)]
        return "\n".join(map(printable, lines))

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self._gist()}; {standing(self.verified, self.notes)}>"

    def _lines(self, screen: Screen) -> Iterable[str]:
        """The answer in words, and then its verdict."""
        raise NotImplementedError

    def _gist(self) -> str:
        """A few words, however large the result is."""
        raise NotImplementedError

    def _verdict_line(self, claim: str) -> str:
        if self.verified:
            return verified_line(claim, self.notes)
        return "Not verified" + ("." if self.verdict is None else f": {self.verdict}.")

    def _standing(self) -> dict[str, object]:
        """The fields that end every answer in JSON."""
        return {
            "verified": self.verified,
            "read_as": self.read_as,
            "understood": None if self._case is _NO_CASE else sample_of(self._case),
            "notes": list(self.notes),
        }
