"""AND-first multilevel factoring of a set of minimal terms, each a bit mask."""

from collections.abc import Generator, Iterable, Iterator
from functools import reduce
from itertools import islice
from operator import and_, or_

from ...engines.matrix.engine import MatrixEngine
from ...engines.matrix.weakening import atoms, weakened
from ...engines.preparation import Prepared
from ...engines.search import BlockSearch
from ...formula.circuit import Operator
from ...formula.rows import Packed, Rows, as_masks, as_rows, distinct, mask_of, members, restricted
from ...formula.subsets import minimal
from ..graph.cuts import blocks_without
from ..graph.known_graph import KnownGraph
from .division import Cover, Divider, Division
from .expression import Expression, combined, literals
from .sums import disjoint_summands

# A step asks for the expressions of smaller covers by yielding them, and returns its own.
Step = Generator[Cover, Expression, Expression]

# Trying alternatives at every level takes exponential time, so only this many covers get them,
# in depth-first order. The rest are divided by their commonest variables.
SEARCHES = 200
LARGEST_SEARCHED = 5000  # terms; a second way through a longer list takes too long
WIDEST_SEARCHED = 128  # variables; in a wider list a Δ is slow to find and seldom helps
_VARIABLES_TRIED = 2  # the commonest of a cover, each of which gives a division
_CUTS_TRIED = 2  # the most even of the smallest Δs


def factored(formula: Packed, searches: int = SEARCHES) -> Expression:
    """An expression for the formula, which is read-once if any is."""
    factoring = _Factoring(formula, searches)
    top = frozenset(as_masks(minimal(formula.rows)))
    # The steps are driven from a list, since a formula can be deeper than Python's stack.
    done: dict[Cover, Expression] = {}
    stack = [(top, factoring.step(top))]
    answer: Expression | None = None
    while stack:
        cover, step = stack[-1]
        try:
            wanted = next(step) if answer is None else step.send(answer)
        except StopIteration as finished:
            answer = finished.value
            done[cover] = finished.value
            stack.pop()
        else:
            answer = done.get(wanted)
            if answer is None:
                stack.append((wanted, factoring.step(wanted)))
    return done[top]


class _Factoring:
    def __init__(self, formula: Packed, searches: int) -> None:
        self._formula = formula
        self._searches = searches  # how many more covers get alternatives

    def step(self, cover: Cover) -> Step:
        if len(cover) <= 1:
            return combined("or", (combined("and", self._formula.named(t)) for t in cover))
        common = reduce(and_, cover)
        if common:
            rest = frozenset(term & ~common for term in cover)
            return (yield from _joined("and", [frozenset({common}), rest]))
        # Minimal terms that fall apart as a sum are no product, so this order is still AND-first.
        terms = [tuple(members(term)) for term in cover]
        summands = disjoint_summands(terms)
        if len(summands) > 1:
            covers = (frozenset(map(mask_of, summand)) for summand in summands)
            return (yield from _joined("or", covers))
        rows = distinct(as_rows(cover, self._formula.rows.shape[1]))
        blocks = BlockSearch(MatrixEngine(rows), delta=()).finest()
        if len(blocks) > 1:
            factors = (_projection(rows, mask_of(block)) for block in blocks)
            return (yield from _joined("and", map(_cover, factors)))
        return (yield from self._with_repeats(cover, rows))

    def _with_repeats(self, cover: Cover, rows: Rows) -> Step:
        """The shortest expression that is found for a cover in which some variable must recur."""
        divider = Divider(cover)
        is_small = len(cover) <= LARGEST_SEARCHED and _width(cover) <= WIDEST_SEARCHED
        if not (is_small and self._searches > 0):
            return (yield from _summed(divider.by(divider.commonest())))
        self._searches -= 1
        candidates = []
        for x in divider.recurring[:_VARIABLES_TRIED]:
            divided = yield from _summed(divider.by([x]))
            candidates.append(divided)
        best = min(candidates, key=literals)
        # A split has each variable at least once and those of Δ twice, so with a larger Δ than
        # this it cannot be shorter than the best.
        largest_delta = literals(best) - _width(cover) - 1
        for halves in _delta_splits(Packed(self._formula.names, rows), largest_delta):
            split = yield from _joined("and", halves)
            best = min(best, split, key=literals)
        return best


def _summed(division: Division) -> Step:
    operands = []
    for product in division.products:
        operand = yield from _joined("and", product)
        operands.append(operand)
    remainder = yield division.remainder
    return combined("or", [*operands, remainder])


def _joined(operator: Operator, covers: Iterable[Cover]) -> Step:
    operands = []
    for cover in covers:
        operand = yield cover
        operands.append(operand)
    return combined(operator, operands)


def _projection(rows: Rows, variables: int) -> Rows:
    """The minimal terms of the projection onto these variables."""
    return minimal(distinct(restricted(rows, variables)))


def _cover(rows: Rows) -> Cover:
    return frozenset(as_masks(rows))


def _width(cover: Cover) -> int:
    """The number of variables."""
    return reduce(or_, cover).bit_count()


def _delta_splits(formula: Packed, largest_delta: int) -> Iterator[tuple[Cover, Cover]]:
    """Pairs of covers, each with fewer variables, whose conjunction is the formula."""
    rows = formula.rows
    known = KnownGraph(Prepared("fast", MatrixEngine(rows), formula.names))
    smallest = known.smallest_delta(at_most=largest_delta)
    if smallest is None:
        return
    for delta in islice(known.equals_of(smallest), _CUTS_TRIED):
        first, *others = blocks_without(known.near, delta)
        left = _projection(rows, first | delta)
        right = _projection(rows, sum(others) | delta)
        # Each side need only be exact where the other can be true. The right side is weakened
        # against the left as it has become, so that their conjunction stays the same.
        weak_left = minimal(weakened(left, delta, atoms(right, delta)))
        weak_right = minimal(weakened(right, delta, atoms(weak_left, delta)))
        yield _cover(weak_left), _cover(weak_right)
