"""What was read, with a sample of how it was understood, so that a misreading shows."""

from collections.abc import Iterable, Sequence

from ..formats.registry import REGISTRY, Format
from ..formula.case import BadRow, Case, variables_in
from ..formula.notation import count_of, printable
from .sample import sample_of


def reading_lines(cases: Sequence[Case | BadRow]) -> list[str]:
    """What was read and as what, to follow the word *read*, and then a sample of it."""
    if not (good := [case for case in cases if isinstance(case, Case)]):
        return []
    name = good[0].read_as
    entry = REGISTRY.get(name) or Format(name, words=name, content=None)
    if len(cases) > 1 or good[0].id is not None:
        size = count_of(len(good), "polynomial" if good[0].polynomial else entry.row)
    else:
        count, unit = good[0]._formula.size
        size = count_of(count, "monomial" if good[0].polynomial else unit)
    variables = count_of(len(set[str]().union(*map(variables_in, good))), "variable")
    line = f"{size} over {variables}, as {entry.words}"
    label = "" if good[0].id is None else f" {printable(good[0].id)}"
    return ["; ".join([line, *good[0]._remarks]), f"  understood{label} as: {sample_of(good[0])}"]


def opening_lines(cases: Sequence[Case | BadRow]) -> list[str]:
    """The same, as the lines that an answer starts with."""
    lines = reading_lines(cases)
    return lines and [f"Read {lines[0]}", lines[1]]


def side_lines(ordinal: str, cases: Sequence[Case | BadRow]) -> list[str]:
    """The same for the first or the second input of a comparison."""
    lines = reading_lines(cases)
    return lines and [f"{ordinal.capitalize()}: read {lines[0]}", lines[1]]


def under_id(case: Case, lines: Iterable[str]) -> Iterable[str]:
    return lines if case.id is None else [case.id, *(f"  {line}".rstrip() for line in lines)]
