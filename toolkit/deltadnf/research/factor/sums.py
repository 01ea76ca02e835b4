"""Splitting minimal terms by OR, with nothing shared."""

from collections.abc import Sequence

from ...formula.blocks import Blocks
from ...formula.sparse import Row, summands


def disjoint_summands(rows: Sequence[Row]) -> list[list[Row]]:
    """The rows in groups that have no variable in common, in order of their first variables."""
    linked = Blocks(set[int]().union(*rows))
    for row in rows:
        if len(linked.members) == 1:
            break
        linked.join(row)
    return summands(rows, sorted(map(tuple, linked.members.values()), key=min))
