"""Curves as a table to read, as CSV and as JSON."""

import csv
import io
from collections.abc import Sequence

from ..reports import duration
from .measuring import Curve

_COLUMNS = ("family", "program", "size", "outcome", "seconds", "least", "most", "cases", "exponent")


def table_lines(curves: Sequence[Curve]) -> list[str]:
    """The curves of one ladder, with a row for each size and a column for each program."""
    columns = list(map(_cells, curves))
    table = [[curves[0].ladder.unit, *(curve.program for curve in curves)]]
    for size in sorted(set[int]().union(*columns)):
        table.append([f"{size:,}", *(column.get(size, "") for column in columns)])
    exponents = ["-" if curve.exponent is None else f"{curve.exponent:.2f}" for curve in curves]
    table.append(["exponent", *exponents])
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    return ["  ".join(map(str.rjust, row, widths)).rstrip() for row in table]


def _cells(curve: Curve) -> dict[int, str]:
    cells = {point.size: duration(point.seconds) for point in curve.points}
    if curve.ending:
        cells[curve.ending.size] = curve.ending.judgement.outcome.in_words
    return cells


def rows(curves: Sequence[Curve]) -> list[dict[str, object]]:
    """A row for each size that a program passed, and one for the size that ended its curve."""
    found: list[tuple[object, ...]] = []
    for curve in curves:
        whose = curve.ladder.name, curve.program
        exponent = None if curve.exponent is None else round(curve.exponent, 3)
        for point in curve.points:
            times = (round(t, 6) for t in (point.seconds, min(point.times), max(point.times)))
            found.append((*whose, point.size, "passed", *times, len(point.times), exponent))
        if curve.ending:
            outcome = curve.ending.judgement.outcome.value
            no_times = (None, None, None)
            found.append((*whose, curve.ending.size, outcome, *no_times, 0, exponent))
    return [dict(zip(_COLUMNS, row, strict=True)) for row in found]


def as_csv(curves: Sequence[Curve]) -> str:
    text = io.StringIO()
    writer = csv.DictWriter(text, _COLUMNS, lineterminator="\n")
    writer.writeheader()
    writer.writerows(rows(curves))
    return text.getvalue()
