"""A doubt: the input was read in one way, and its structure suggests another."""

from __future__ import annotations

from collections.abc import Sequence

from ..support.flags import as_typed, for_the_caller

Flags = Sequence[str | int]


class Doubt(str):
    """Its `place`, the `other` reading, and the `flags` that select that one.

    It is also its own message, so it can stand in the `notes` of a case. Where no flag selects the
    other reading, the `remedy` says how to change the input. `confirmed_by` are the flags that
    keep the reading and silence the doubt, if any do.
    """

    place: str
    problem: str
    other: str
    flags: tuple[str, ...]
    remedy: str
    confirmed_by: tuple[str, ...]

    def __new__(
        cls,
        place: str,
        problem: str,
        other: str = "",
        flags: Flags = (),
        remedy: str = "",
        confirmed_by: Flags = ("--as-is",),
    ) -> Doubt:
        selecting = tuple(map(str, flags))
        confirming = tuple(map(str, confirmed_by))
        advice = _advice(other, selecting, remedy, confirming)
        message = "; ".join(filter(None, [for_the_caller(problem), advice]))
        doubt = super().__new__(cls, f"{place}: {message}" if place else message)
        doubt.place = place
        doubt.problem = problem
        doubt.other = other
        doubt.remedy = remedy
        doubt.flags = selecting
        doubt.confirmed_by = confirming
        return doubt

    def at(self, place: str) -> Doubt:
        """The same doubt about another place."""
        return Doubt(place, self.problem, self.other, self.flags, self.remedy, self.confirmed_by)

    def __reduce__(self) -> tuple[type[Doubt], tuple[object, ...]]:
        fields = self.place, self.problem, self.other, self.flags, self.remedy, self.confirmed_by
        return Doubt, fields


def _advice(
    other: str, selecting: tuple[str, ...], remedy: str, confirming: tuple[str, ...]
) -> str:
    """The end of the message: how to get the other reading, and how to confirm this one."""
    advice = f"pass {as_typed(selecting)}" if selecting else for_the_caller(remedy)
    if other:
        advice = f"if {other}, {advice}"
    if not confirming:
        return advice
    if not advice:
        return f"{as_typed(confirming)} confirms that"
    conjunction = "and otherwise" if other else "or"
    return f"{advice}, {conjunction} pass {as_typed(confirming)}"
