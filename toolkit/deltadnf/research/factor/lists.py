"""Factoring a list of terms with many variables: cut it into narrow pieces first."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...engines.blocks import Blocks
from ...engines.sparse import ListEngine
from ...engines.wide import engine as wide
from ...formula.circuit import Operator
from ...formula.numbered import Numbered
from ...formula.rows import Packed
from ...formula.sparse import Row, minimal, projections
from .expression import Expression, combined
from .multilevel import factored


@dataclass(frozen=True)
class _Join:
    """The step that puts the last few expressions under one operator."""

    operator: Operator
    parts: int


def factored_wide(formula: Numbered) -> Expression:
    names = formula.names
    if not wide.is_sparse(len(names), len(formula.codes)):
        return factored(Packed.of(formula))
    done: list[Expression] = []
    work: list[Sequence[Row] | _Join] = [minimal(formula.rows())]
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
    variables = sorted(set[int]().union(*rows))
    linked, summands = Blocks(variables), dict[int, list[Row]]()
    for row in rows:
        linked.join(row)
    for row in sorted(rows):
        summands.setdefault(linked.leader[row[0]], []).append(row)
    if len(summands) > 1:
        return "or", list(summands.values())
    blocks = [tuple(block) for block in ListEngine(rows, set()).finest(()).members.values()]
    return ("and", projections(rows, sorted(blocks, key=min), set())) if len(blocks) > 1 else None
