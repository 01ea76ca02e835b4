"""The finest partition: join blocks along prime clauses, then prove that the rest is a product."""

import math
from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import reduce
from operator import or_

from ...formula.rows import Rows, as_rows, members, union
from ...formula.subsets import false_points, minimal
from ...support.seeded import SeededRandom
from .clauses import ClauseFinder
from .splits import Split, split

TRIES = 2  # failed guesses at a clause, after which a block is left to the exact test
_PATIENCE = 64  # failed guesses in a row, after which all blocks are
_ONE_BY_ONE = 256  # up to so many variables are tested for being inessential one by one


@dataclass(frozen=True)
class Finest:
    """The blocks in canonical order, their components, and prime clauses that connect each."""

    blocks: list[int]
    components: list[Rows]
    clauses: list[int]


def finest(
    finder: ClauseFinder, delta: int, known: Iterable[int] = (), most_pairs: float = math.inf
) -> Finest:
    """Decompose the finder's formula. `known` are prime clauses of it."""
    blocks = _Blocks([1 << x for x in finder.variables if not delta >> x & 1], delta, [])
    for clause in known:
        blocks.join(clause)
    blocks.guess(finder, [b for b in blocks.masks if not finder.in_every_term(_first(b))])
    component: dict[int, Rows] = {}
    # Each piece of work is a projection that φ is known to split into, with the blocks in it.
    work: list[tuple[Rows, _Blocks, ClauseFinder | None]] = [(finder.rows, blocks, finder)]
    while work:
        rows, part, part_finder = work.pop()
        if len(part.masks) <= 1:
            component.update(dict.fromkeys(part.masks, rows))
            continue
        left, right = part.halves()
        outcome = split(rows, sum(left.masks), sum(right.masks), delta, most_pairs)
        if isinstance(outcome, Split):
            work += [(outcome.left, left, None), (outcome.right, right, None)]
        else:
            part_finder = part_finder or ClauseFinder(rows)
            crossing = part_finder.clause_outside(outcome.point, part.keep_order(part_finder))
            assert crossing is not None
            part.guess(part_finder, [part.join(crossing)])
            work.append((rows, part, part_finder))
    order = sorted(component, key=_first)
    if len(order) <= 1:
        return Finest(order, [finder.rows], blocks.clauses)
    words = finder.rows.shape[1]
    return Finest(
        order, [minimal(component[b], as_rows([b], words)) for b in order], blocks.clauses
    )


def inessential(finder: ClauseFinder, found: Finest) -> int:
    """The variables that the formula does not depend on."""
    rows, doubtful = finder.rows, union(finder.rows)
    if len(found.blocks) > 1:  # the components have no redundant terms
        return doubtful & ~reduce(or_, map(union, found.components))
    doubtful &= ~reduce(or_, found.clauses, 0)
    if doubtful.bit_count() > _ONE_BY_ONE:
        return doubtful & ~union(minimal(rows))
    return sum(
        1 << x
        for x in members(doubtful)
        if not finder.in_every_term(x) and false_points(rows, _terms_less(rows, x)) is None
    )


def _terms_less(rows: Rows, x: int) -> Iterator[Rows]:
    """The terms that hold x, without x: first a few, since one is usually enough."""
    bit = as_rows([1 << x], rows.shape[1])
    points = rows.compress(rows[:, x // 64] & bit[0, x // 64] != 0, axis=0) ^ bit
    yield points[:4]
    yield points[4:]


def _first(mask: int) -> int:
    return (mask & -mask).bit_length() - 1


@dataclass
class _Blocks:
    """Disjoint sets of variables, each connected by prime clauses that are among `clauses`."""

    masks: list[int]
    delta: int
    clauses: list[int]  # one list, shared with the halves

    def join(self, clause: int) -> int:
        """Merge the blocks that a prime clause touches. Returns the new block, or 0 if none."""
        touched = [mask for mask in self.masks if mask & clause]
        if len(touched) <= 1:
            return 0
        self.clauses.append(clause)
        self.masks = [mask for mask in self.masks if not mask & clause] + [sum(touched)]
        return self.masks[-1]

    def halves(self) -> tuple["_Blocks", "_Blocks"]:
        by_size = sorted(self.masks, key=int.bit_count)
        return (
            _Blocks(by_size[::2], self.delta, self.clauses),
            _Blocks(by_size[1::2], self.delta, self.clauses),
        )

    def keep_order(self, finder: ClauseFinder, avoided: int = 0) -> list[int]:
        """The variables, with those first whose presence in a clause would join most."""
        others = sorted((mask for mask in self.masks if mask != avoided), key=int.bit_count)
        shared = [x for x in finder.variables if self.delta >> x & 1]
        return [x for mask in [*others, avoided] for x in members(mask)] + shared

    def guess(self, finder: ClauseFinder, starts: Iterable[int]) -> None:
        """Look for clauses that leave these blocks. It may miss some, and so proves nothing."""
        queue, rng, failures = (
            deque((block, 0) for block in starts),
            SeededRandom(len(self.masks)),
            0,
        )
        while queue and len(self.masks) > 1 and failures < _PATIENCE:
            block, tries = queue.popleft()
            if tries < TRIES and block in self.masks:
                x = rng.choice(members(block))
                clause = finder.clause_through(x, self.keep_order(finder, block), rng)
                joined = self.join(clause or 0)
                queue.append((joined, 0) if joined else (block, tries + 1))
                failures = 0 if joined else failures + 1
