"""Drop redundant terms, let twins stand as one, and decompose what is left on lists or on bits.

Twins are variables that are in just the same terms.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence, Set
from dataclasses import dataclass

from ...formula import sparse
from ...formula.rows import as_rows, distinct, members, words_for
from ...formula.sparse import Row
from ..matrix import engine as on_bits
from ..matrix.clauses import ClauseFinder
from ..sparse import ListEngine

NARROW = 200  # up to so many variables, a matrix of bits is always best
SELDOM = 64  # a formula is sparse if on average a variable is in at most so many terms
# One long term beside many short ones needs clauses that are quadratic in size, unless twins help.
LONGEST_WITNESS = 2_000_000
_SAMPLE = 1000  # terms


@dataclass(frozen=True)
class Finest:
    """The blocks in canonical order, prime clauses that connect each, and the essential variables.

    `rows` have the formula's function, and lack only inessential variables.
    """

    blocks: list[Row]
    clauses: list[Row]
    essential: set[int]
    rows: Sequence[Row]
    twins: list[tuple[int, int]]  # those that the clauses leave out, each after one that they hold


def is_sparse(variables: int, literals: int) -> bool:
    return variables > NARROW and literals <= SELDOM * variables


def is_worthwhile(rows: Sequence[Row], variables: int) -> bool:
    """Whether the formula is sparse, or a sample of its terms suggests that it has many twins."""
    sample = sparse.occurrences(rows[:: len(rows) // _SAMPLE + 1])
    return is_sparse(variables, sum(map(len, rows))) or (
        2 * len(set(map(tuple, sample.values()))) < len(sample)
    )


def finest(rows: Sequence[Row], variables: int, delta: Set[int], known: Iterable[Row]) -> Finest:
    """The variables are the numbers below `variables`. `known` are prime clauses."""
    reduced = is_sparse(variables, sum(map(len, rows)))
    rows = sparse.minimal(rows) if reduced else rows
    classes = defaultdict[tuple[bool, Row], list[int]](list)
    for x, positions in sparse.occurrences(rows).items():
        classes[x in delta, tuple(positions)].append(x)
    twins = {same[0]: same for same in classes.values()}
    leader = {x: same[0] for same in classes.values() for x in same}
    few = (
        rows if len(twins) == len(leader) else [tuple(filter(twins.__contains__, r)) for r in rows]
    )
    known = [tuple(map(leader.__getitem__, clause)) for clause in known]
    if reduced and len(twins) > NARROW:
        found = ListEngine(few, delta).finest(known)
        blocks, clauses, essential = list(found.members.values()), found.clauses, set(twins)
    else:
        blocks, clauses, essential = _on_bits(few, sorted(twins), delta, known)
    # Twins share no prime clause, so those that are a block's only members each stand alone.
    large = [
        tuple(sorted(x for y in block for x in twins[y])) for block in blocks if len(block) > 1
    ]
    placed = set(delta).union(*large)
    spelt_out = list(_with_every_twin(clauses, twins, delta, most=LONGEST_WITNESS))
    shown = set[int]().union(*spelt_out)
    joined = (y for block in blocks if len(block) > 1 for y in block)
    return Finest(
        sorted([*large, *((x,) for x in range(variables) if x not in placed)]),
        spelt_out,
        {x for y in essential for x in twins[y]},
        rows,
        [(y, x) for y in joined for x in twins[y] if x not in shown],
    )


def _on_bits(
    rows: Sequence[Row], used: list[int], delta: Set[int], known: Iterable[Row]
) -> tuple[list[list[int]], list[Sequence[int]], set[int]]:
    bit = {x: i for i, x in enumerate(used)}

    def mask(variables: Iterable[int]) -> int:
        return sum(1 << bit[x] for x in variables if x in bit)

    def numbers(mask: int) -> list[int]:
        return [used[i] for i in members(mask)]

    finder = ClauseFinder(distinct(as_rows(map(mask, rows), words_for(len(used)))))
    found = on_bits.finest(finder, mask(delta), map(mask, known))
    essential = set(used).difference(numbers(on_bits.inessential(finder, found)))
    return list(map(numbers, found.blocks)), list(map(numbers, found.clauses)), essential


def _with_every_twin(
    clauses: Iterable[Sequence[int]], twins: dict[int, list[int]], delta: Set[int], most: int
) -> Iterator[Row]:
    """The clauses, and copies in which twins take the place of all members but one.

    That one ties the new twins to their block. Copies stop once they have `most` members in all.
    """
    waiting = {x: same[1:] for x, same in twins.items() if x not in delta and len(same) > 1}
    for clause in clauses:
        yield tuple(clause)
        free = [x for x in clause if x not in delta]
        while most > 0 and any(map(waiting.get, free)):
            most -= len(clause)
            tie = min(free, key=lambda x: len(waiting.get(x, ())))
            yield tuple(waiting[x].pop() if x != tie and waiting.get(x) else x for x in clause)
