"""Columns whose cells each hold a whole term, so that no row shares a name with another."""

import re

from ..doubts import Doubt
from ..name_doubts import sign_for_and
from .cells import Table
from .content import COLLECTION, shape

_SAMPLE = 2000  # rows that are looked at
_NESTED = re.compile(r"((frozen)?set\()?+[(\[{] *((frozen)?set)?[(\[{]")


def doubt_about_collections(body: Table) -> Doubt | None:
    """A column with a printed collection in each row, as pandas and databases write them."""
    rows = body.rows[:_SAMPLE]
    for i, cell in enumerate(rows[len(rows) // 2]):
        if not COLLECTION.fullmatch(cell):
            continue
        cells = [row[i] if i < len(row) else "" for row in rows]
        having = [j for j, x in enumerate(cells) if COLLECTION.fullmatch(x)]
        is_nested = _NESTED.match(cell) is not None
        has_several = any(re.search("[, ]", cells[j]) for j in having)
        half_have_one = 2 * len(having) >= len(rows)
        if not half_have_one or not (is_nested or has_several):
            continue
        first = having[0]
        place = f"line {body.lines[first]}"
        problem = f"{cells[first]!r} was read as one name"
        skip = ["--skip-lines", str(body.lines[first - 1])] if first else []
        if is_nested:
            flags = " ".join([*skip, "--rule-column", str(i + 1)])
            remedy = f"write each as a rule such as a & b | c and pass {flags}"
            return Doubt(place, problem, "each such cell holds a formula's terms", remedy=remedy)
        return Doubt(place, problem, "each such cell holds a term", [*skip, "--columns", i + 1])
    return None


def doubt_about_products(body: Table) -> Doubt | None:
    """A label in each row, and then members that are joined by a sign such as `--`."""
    rows = body.rows[:_SAMPLE]
    if any(len(row) != 2 for row in rows):
        return None
    has_a_cell_twice = len(set().union(*rows)) < 2 * len(rows)
    if has_a_cell_twice:
        return None
    labels, cells = zip(*rows, strict=True)
    sign = sign_for_and(cells, in_a_list=True)
    if sign is None or len(sign) == 1 or any(sign in label for label in labels):
        return None
    cell = next(cell for cell in cells if sign in cell)
    place = f"line {body.lines[cells.index(cell)]}"
    problem = f"{cell!r} was read as one name"
    other = f"{sign!r} stands for AND, and the first column has labels"
    has_header = sign not in cells[0] and shape(labels[0]) not in map(shape, labels[1:])
    skip = ["--skip-lines", str(body.lines[0])] if has_header else []
    return Doubt(place, problem, other, [*skip, "--columns", "2", "--and", sign])
