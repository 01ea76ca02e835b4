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
        item = work.pop()
        if isinstance(item, _Join):
            done[-item.parts :] = [combined(item.operator, done[-item.parts :])]
        elif len(item) == 1:
            done.append(combined("and", (names[x] for x in item[0])))
        else:
            split = _split(item)
            if split is None:
                terms = [[names[x] for x in row] for row in item]
                done.append(factored(Packed.of(terms)))
            else:
                operator, parts = split
                work.append(_Join(operator, len(parts)))
                work.extend(reversed(parts))
    return done[0]


def _split(rows: Sequence[Row]) -> tuple[Operator, list[list[Row]]] | None:
    """Parts with no variable in common, of which the minimal terms are the AND or the OR."""
    common = set(rows[0]).intersection(*rows)
    if common:
        rest = [tuple(x for x in row if x not in common) for row in rows]
        return "and", [[tuple(sorted(common))], rest]
    summands = disjoint_summands(sorted(rows))
    if len(summands) > 1:
        return "or", summands
    blocks = list(map(tuple, BlockSearch(SparseEngine(rows), delta=()).finest()))
    if len(blocks) > 1:
        return "and", projections(rows, sorted(blocks, key=min), set())
    return None
