"""`--all`: every top gate, output or result of an input, as the rows of a table."""

from collections.abc import Callable, Iterable
from typing import TypeVar

from ..formula.case import BadRow, Case, changed
from ..support.errors import InputError

Top = TypeVar("Top")


def as_rows(tops: Iterable[tuple[str, Top]], read: Callable[[Top], Case]) -> list[Case | BadRow]:
    """Each top has its name as its id. One that cannot be read leaves the others unharmed."""
    rows: list[Case | BadRow] = []
    for name, top in tops:
        try:
            rows.append(changed(read(top), id=name))
        except InputError as error:
            rows.append(BadRow(name, str(error)))
    return rows
