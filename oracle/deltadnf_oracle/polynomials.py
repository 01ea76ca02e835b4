"""The judge of the factors of a multilinear polynomial over GF(2).

It counts and evaluates, and needs no solver. proofs_notes/polynomials.md has Lemmas P1 and P2.
"""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import chain, groupby, product
from math import prod
from random import Random

from .fast.claims import malformed_components, malformed_partition
from .fast.formula import Sets
from .fast.problem import Block
from .solver import DEFAULT_SOLVER, Session, undecided_when_late
from .verdicts import (
    Confirmed,
    Defect,
    Malformed,
    Names,
    NotEquivalent,
    NotFinest,
    Verdict,
    in_order,
)

Polynomial = frozenset[Names]  # its monomials, each sorted

_PRIME = 2**61 - 1  # the modulus of weights, so large that one point nearly always suffices


@undecided_when_late
def verify_factors(
    monomials: Sets,
    partition: Sequence[Collection[str]],
    factors: Iterable[Sets] | None = None,
    *,
    cancelled: Iterable[str] | None = None,
    time_limit: float | None = None,
) -> Verdict:
    """Judge the claim that the blocks are the variables of the irreducible factors.

    `factors`, and the names that have `cancelled` out, are judged too if they are given.
    """
    session = Session(DEFAULT_SOLVER, time_limit)  # only its clock is used
    written = list(monomials)
    whole = _summed(written)
    variables = _variables(whole)

    # The claim is well formed.
    malformed = malformed_partition(variables, set(), partition)
    if malformed is not None:
        return malformed
    blocks = [frozenset(block) for block in partition]
    parts = _projections(whole, blocks) if factors is None else [_summed(f) for f in factors]
    malformed = malformed_components(set(), blocks, [_variables(part) for part in parts])
    if malformed is not None:
        return malformed

    # The parts multiply to the polynomial.
    session.check_time()
    if not _is_product(whole, parts):
        return _difference(whole, parts, session)

    # Each part is irreducible. A constant has one part but no block, and needs no such check.
    for i, block in enumerate(blocks):
        smaller = _block_of_first_factor(parts[i], block, session)
        if smaller != block:
            others = [other for other in blocks if other != block]
            return NotFinest(in_order([*others, smaller, block - smaller]))

    if cancelled is not None:
        truly_cancelled = _variables(written) - variables
        wrong = truly_cancelled.symmetric_difference(cancelled)
        if wrong:
            return Malformed(Defect.INESSENTIAL, tuple(sorted(wrong)))
    return Confirmed(in_order(blocks))


def _summed(monomials: Sets) -> Polynomial:
    """Equal monomials cancel in pairs."""
    times = Counter(tuple(sorted(set(monomial))) for monomial in monomials)
    return frozenset(monomial for monomial, count in times.items() if count % 2 == 1)


def _variables(monomials: Sets) -> frozenset[str]:
    return frozenset(chain.from_iterable(monomials))


def _projections(whole: Polynomial, blocks: Sequence[Block]) -> list[Polynomial]:
    """F|B for each block B. By Lemma P1, these are the only factors that the blocks can have."""
    if not blocks:
        return [whole]  # a constant is its own factor
    number_of_block = {x: i for i, block in enumerate(blocks) for x in block}
    block_of = number_of_block.__getitem__
    pieces: list[list[Names]] = [[] for _ in blocks]
    for monomial in whole:
        # Sorting is stable, so the names of each piece stay in order.
        for i, names in groupby(sorted(monomial, key=block_of), key=block_of):
            pieces[i].append(tuple(names))
    for in_block in pieces:
        if len(in_block) < len(whole):
            in_block.append(())  # some monomial misses the block, and leaves the monomial 1 there
    return [frozenset(in_block) for in_block in pieces]


def _is_product(whole: Polynomial, factors: Sequence[Polynomial]) -> bool:
    """Lemma P1: whether factors that share no variable multiply to `whole`."""
    if len(whole) != prod(len(factor) for factor in factors):
        return False
    products = (tuple(sorted(chain.from_iterable(choice))) for choice in product(*factors))
    return all(monomial in whole for monomial in products)


def _difference(whole: Polynomial, parts: Sequence[Polynomial], session: Session) -> NotEquivalent:
    """A point at which `whole` differs from the product of the parts, given that the two differ.

    Multilinear polynomials that differ still do so at x = 0 or at x = 1, so the variables are fixed
    one by one. The product is never multiplied out, since it may be far larger than `whole`.
    """
    ones = []
    for x in session.in_time(sorted(_variables(chain(whole, *parts)))):
        whole_at_zero = _at_zero(whole, x)
        parts_at_zero = [_at_zero(part, x) for part in parts]
        if _is_product(whole_at_zero, parts_at_zero):
            ones.append(x)
            whole = _at_one(whole, x)
            parts = [_at_one(part, x) for part in parts]
        else:
            whole = whole_at_zero
            parts = parts_at_zero
    # No variable is left, so `whole` is 1 if it has a monomial, and otherwise 0.
    return NotEquivalent(tuple(ones), formula_value=bool(whole))


def _at_zero(polynomial: Polynomial, x: str) -> Polynomial:
    return frozenset(monomial for monomial in polynomial if x not in monomial)


def _at_one(polynomial: Polynomial, x: str) -> Polynomial:
    return _summed(set(monomial) - {x} for monomial in polynomial)


def _block_of_first_factor(whole: Polynomial, variables: Block, session: Session) -> Block:
    """The variables of the irreducible factor that holds the first variable, x.

    By Lemma P2, all that is `joined` lies in that factor. Once it splits off, it is all of that
    factor. So the points that are drawn decide only how long this takes.
    """
    x = min(variables)
    random = Random(0)
    joined = frozenset({x})
    while not _splits_off(whole, joined, variables - joined):
        session.check_time()
        point = {y: random.randrange(_PRIME) for y in sorted(variables)}
        joined |= _dependent_on(x, whole, point)
    return joined


def _splits_off(whole: Polynomial, block: Block, rest: Block) -> bool:
    return not rest or _is_product(whole, _projections(whole, [block, rest]))


def _dependent_on(x: str, whole: Polynomial, point: Mapping[str, int]) -> set[str]:
    """Each y with W·W(x, y) ≠ W(x)·W(y) at this point, as Lemma P2 has it."""
    total = 0  # W
    weight_with = dict.fromkeys(point, 0)  # W(y) for each y
    weight_with_x_and = dict.fromkeys(point, 0)  # W(x, y) for each y
    for monomial in whole:
        weight = _weight(monomial, point)
        total += weight
        for y in monomial:
            weight_with[y] += weight
        if x in monomial:
            for y in monomial:
                weight_with_x_and[y] += weight
    return {
        y
        for y in point
        if (total * weight_with_x_and[y] - weight_with[x] * weight_with[y]) % _PRIME != 0
    }


def _weight(monomial: Names, point: Mapping[str, int]) -> int:
    weight = 1
    for y in monomial:
        weight = weight * point[y] % _PRIME
    return weight
