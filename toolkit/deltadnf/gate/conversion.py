"""The verdict on a converted text: it is read back, and must be the formulas that were given."""

import sys
from collections.abc import Mapping
from dataclasses import dataclass, replace
from io import BytesIO
from typing import Any

from deltadnf_oracle import Undecided

from ..formats import BadRow, Case, Options, case_of, read_stream
from ..formats.reading import Cases, notes_of
from ..formula.case import variables_in
from ..formula.notation import first_few
from ..support.errors import InputError, at
from .checking import Checking
from .functions import (
    function_of_case,
    over_shared_variables,
    same_function,
    variable_of,
)

_UNLIMITED = Options(max_bytes=sys.maxsize, max_depth=sys.maxsize, max_gates=sys.maxsize)


@dataclass(frozen=True)
class Converted:
    """A confirmed text. `notes` say what it does not keep, and `left_out` which rows it lacks.

    `doubts` are those that reading it raises.
    """

    text: str
    notes: tuple[str, ...]
    doubts: tuple[str, ...]
    left_out: tuple[BadRow, ...]


@dataclass(frozen=True)
class Meant:
    """What a text is to hold: the `cases` as parsed, but for those whose places are `left_out`."""

    cases: Cases
    to: str
    is_table: bool
    left_out: Mapping[int, BadRow]

    def id_at(self, place: int) -> str | None:
        """JSON keeps the ids as they are. In other formats a row has one, and a formula none."""
        own = self.cases[place].id
        if self.to == "json":
            return own
        return (own or str(place + 1)) if self.is_table else None


def confirmed_text(
    text: str, flags: Mapping[str, Any], meant: Meant, checking: Checking
) -> Converted | Undecided | None:
    """None if the text, when it is read with these flags, is not what was meant."""
    options = replace(_UNLIMITED, **flags)
    try:
        read = read_stream(BytesIO(text.encode()), options)
    except InputError:
        return None
    places = [place for place in range(len(meant.cases)) if place not in meant.left_out]
    if [row.id for row in read] != list(map(meant.id_at, places)):
        return None
    notes = []
    for place, back in zip(places, read, strict=True):
        case = case_of(meant.cases[place])
        if isinstance(back, BadRow) or not _keeps_the_rest(case, back):
            return None
        old, new = function_of_case(case), function_of_case(back)
        if lost := sorted(old.variables - new.variables):
            notes.append(
                f"{at(back.id)}inessential, and lost or negated in writing: {first_few(lost)}"
            )
        if old.variables != new.variables:
            old, new, _ = over_shared_variables(old, new)
        if not (verdict := same_function(old, new, checking)).ok:
            return verdict if isinstance(verdict, Undecided) else None
    doubts = tuple(notes_of(read, options))
    return Converted(text, tuple(notes), doubts, tuple(meant.left_out.values()))


def _keeps_the_rest(case: Case, back: Case) -> bool:
    """Whether no variable is new, and Δ and the probabilities are right where they are held."""
    names = variables_in(case)
    if back.read_as == "json" and back.delta != tuple(case.delta):
        return False
    if back.read_as == "mef":
        given = case._formula.probabilities.of({*names, *(x[1:] for x in names if x[0] == "~")})
        passed_on = {name: value for name, value in given.events.items() if value is not None}
        if back._formula.probabilities != replace(given, events=passed_on):
            return False
    return set(map(variable_of, variables_in(back))) <= set(map(variable_of, names))
