"""Curves as a table to read, as CSV and as JSON."""

import csv
import io
from collections.abc import Sequence

from ..reports import duration
from .measuring import Curve

_COLUMNS = ("family", "program", "size", "outcome", "seconds", "least", "most", "cases", "exponent")


def table_lines(curves: Sequence[Curve]) -> list[str]:
    """For the curves of one ladder."""
    cells = list(map(_cells, curves))
    rows = [
        [curves[0].ladder.unit, *(curve.program for curve in curves)],
        *([f"{n:,}", *(c.get(n, "") for c in cells)] for n in sorted(set[int]().union(*cells))),
        ["exponent", *("-" if c.exponent is None else f"{c.exponent:.2f}" for c in curves)],
    ]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  ".join(map(str.rjust, row, widths)).rstrip() for row in rows]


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
        for p in curve.points:
            times = (round(t, 6) for t in (p.seconds, min(p.times), max(p.times)))
            found.append((*whose, p.size, "passed", *times, len(p.times), exponent))
        if end := curve.ending:
            found.append((*whose, end.size, end.judgement.outcome.value, *[None] * 3, 0, exponent))
    return [dict(zip(_COLUMNS, row, strict=True)) for row in found]


def as_csv(curves: Sequence[Curve]) -> str:
    writer = csv.DictWriter(text := io.StringIO(), _COLUMNS, lineterminator="\n")
    writer.writeheader()
    writer.writerows(rows(curves))
    return text.getvalue()
