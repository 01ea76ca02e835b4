"""What was read, with a sample of how it was understood, so that a misreading shows."""

from collections.abc import Iterable, Sequence

from ..formats.registry import REGISTRY, Format
from ..formula.case import BadRow, Case, variables_in
from ..formula.notation import count_of, printable
from .sample import sample_of


def reading_lines(cases: Sequence[Case | BadRow]) -> list[str]:
    """What was read and as what, to follow the word *read*, and then a sample of it."""
    good = [case for case in cases if isinstance(case, Case)]
    if not good:
        return []
    first = good[0]
    name = first.read_as
    entry = REGISTRY.get(name) or Format(name, words=name, content=None)
    is_table = len(cases) > 1 or first.id is not None
    if is_table:
        size = count_of(len(good), "polynomial" if first.polynomial else entry.row)
    else:
        count, unit = first._formula.size
        size = count_of(count, "monomial" if first.polynomial else unit)
    variables = set[str]().union(*map(variables_in, good))
    line = f"{size} over {count_of(len(variables), 'variable')}, as {entry.words}"
    label = "" if first.id is None else f" {printable(first.id)}"
    return ["; ".join([line, *first._remarks]), f"  understood{label} as: {sample_of(first)}"]


def opening_lines(cases: Sequence[Case | BadRow]) -> list[str]:
    """The same, as the lines that an answer starts with."""
    return _after("Read", reading_lines(cases))


def side_lines(ordinal: str, cases: Sequence[Case | BadRow]) -> list[str]:
    """The same for the first or the second input of a comparison."""
    return _after(f"{ordinal.capitalize()}: read", reading_lines(cases))


def _after(opening: str, lines: list[str]) -> list[str]:
    if not lines:
        return []
    what, sample = lines
    return [f"{opening} {what}", sample]


def under_id(case: Case, lines: Iterable[str]) -> Iterable[str]:
    """The lines, indented under the id of the case if it has one."""
    if case.id is None:
        return lines
    return [case.id, *(f"  {line}".rstrip() for line in lines)]
