"""Factoring a list of terms. A sparse one is cut into narrow parts first."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...engines.search import BlockSearch
from ...engines.sparse import SparseEngine
from ...formula.circuit import Operator
from ...formula.rows import Packed
from ...formula.sparse import Row, projections
from ...formula.term_list import TermList
from .expression import Expression, combined
from .multilevel import factored
from .sums import disjoint_summands


@dataclass(frozen=True)
class _Join:
    """The step that puts the last few expressions under one operator."""

    operator: Operator
    parts: int


def factored_list(formula: TermList) -> Expression:
    if not formula.is_sparse:
        return factored(formula.packed)
    names = formula.names
    done: list[Expression] = []
    work: list[Sequence[Row] | _Join] = [formula.minimal_rows]
    while work:
        if isinstance(item := work.pop(), _Join):
            done[-item.parts :] = [combined(item.operator, done[-item.parts :])]
        elif len(item) == 1:
            done.append(combined("and", (names[x] for x in item[0])))
        elif split := _split(item):
            work += [_Join(split[0], len(split[1])), *reversed(split[1])]
        else:
            done.append(factored(Packed.of([[names[x] for x in row] for row in item])))
    return done[0]


def _split(rows: Sequence[Row]) -> tuple[Operator, list[list[Row]]] | None:
    """Parts with no variable in common, of which the minimal terms are the AND or the OR."""
    if common := set(rows[0]).intersection(*rows):
        rest = [tuple(x for x in row if x not in common) for row in rows]
        return "and", [[tuple(sorted(common))], rest]
    if len(summands := disjoint_summands(sorted(rows))) > 1:
        return "or", summands
    blocks = list(map(tuple, BlockSearch(SparseEngine(rows), delta=()).finest()))
    return ("and", projections(rows, sorted(blocks, key=min), set())) if len(blocks) > 1 else None
