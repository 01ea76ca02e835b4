"""The oracle's part for polynomials over GF(2). It judges factors by counting and by evaluation.

It shares no code with the engines. proofs_notes/polynomials.md has its proofs.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Sequence
from itertools import chain, groupby, product
from math import prod
from random import Random

from deltadnf_oracle.fast.claims import malformed_components, malformed_partition
from deltadnf_oracle.fast.formula import Sets
from deltadnf_oracle.fast.problem import Block
from deltadnf_oracle.solver import DEFAULT_SOLVER, OutOfTime, Session
from deltadnf_oracle.verdicts import (
    Confirmed,
    Defect,
    Malformed,
    Names,
    NotEquivalent,
    NotFinest,
    Undecided,
    Verdict,
    in_order,
)

from ..formula.notation import braces

Polynomial = frozenset[Names]  # its monomials, each sorted

_PRIME = 2**61 - 1


class NotTheProduct(NotEquivalent):
    """With no factors claimed, the product is that of the projections onto the blocks."""

    def __str__(self) -> str:
        return (
            f"not the product: with {braces(self.true_variables)} at 1 and all else at 0, the "
            f"polynomial is {self.formula_value:d} but the claimed product is "
            f"{not self.formula_value:d}"
        )


class NotInThePolynomial(Malformed):
    def __str__(self) -> str:
        return f"malformed: not in the polynomial once equal monomials cancel: {braces(self.names)}"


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
    monomials = list(monomials)
    whole, blocks = _summed(monomials), list(map(frozenset, partition))
    variables, session = _variables(whole), Session(DEFAULT_SOLVER, time_limit)
    if (malformed := malformed_partition(variables, set(), partition)) is not None:
        is_unknown = malformed.defect is Defect.UNKNOWN
        return NotInThePolynomial(malformed.defect, malformed.names) if is_unknown else malformed
    parts = _projections(whole, blocks) if factors is None else list(map(_summed, factors))
    if (malformed := malformed_components(set(), blocks, list(map(_variables, parts)))) is not None:
        return malformed
    try:
        session.check_time()
        if not _is_product(whole, parts):
            return _difference(whole, parts, session)
        for block, part in zip(blocks, parts, strict=False):
            if (smaller := _factor_of(part, block, session)) != block:
                return NotFinest(in_order({*blocks, smaller, block - smaller} - {block}))
    except OutOfTime as reason:
        return Undecided(str(reason))
    if cancelled is not None and (wrong := (_variables(monomials) - variables) ^ set(cancelled)):
        return Malformed(Defect.INESSENTIAL, tuple(sorted(wrong)))
    return Confirmed(in_order(blocks))


def _summed(monomials: Sets) -> Polynomial:
    """Equal monomials cancel in pairs."""
    times = Counter(tuple(sorted(set(monomial))) for monomial in monomials)
    return frozenset(monomial for monomial, count in times.items() if count % 2)


def _variables(monomials: Sets) -> frozenset[str]:
    return frozenset(chain.from_iterable(monomials))


def _projections(whole: Polynomial, blocks: Sequence[Block]) -> list[Polynomial]:
    """The only factors that these blocks can have. With no block, that is the constant itself."""
    place = {x: i for i, block in enumerate(blocks) for x in block}.__getitem__
    parts: list[list[Names]] = [[] for _ in blocks]
    for monomial in whole:
        for i, names in groupby(sorted(monomial, key=place), key=place):
            parts[i].append(tuple(names))
    # A monomial that misses a block leaves the monomial 1 there.
    return [frozenset([*p, ()] if len(p) < len(whole) else p) for p in parts] or [whole]


def _is_product(whole: Polynomial, factors: Sequence[Polynomial]) -> bool:
    """Whether factors that share no variable multiply to `whole`. Nothing can cancel there."""
    return len(whole) == prod(map(len, factors)) and all(
        tuple(sorted(chain.from_iterable(choice))) in whole for choice in product(*factors)
    )


def _difference(whole: Polynomial, parts: Sequence[Polynomial], session: Session) -> NotTheProduct:
    """Multilinear polynomials that agree at x = 0 and at x = 1 are equal, so one value parts them.

    The product is never multiplied out, since it may be far larger than `whole`.
    """
    ones = []
    for x in sorted(_variables(chain(whole, *parts))):
        session.check_time()
        left, *right = (frozenset(m for m in p if x not in m) for p in (whole, *parts))
        if _is_product(left, right):
            ones.append(x)
            left, *right = (_summed(set(m) - {x} for m in p) for p in (whole, *parts))
        whole, parts = left, right
    return NotTheProduct(tuple(ones), formula_value=bool(whole))


def _factor_of(whole: Polynomial, variables: Block, session: Session) -> Block:
    """The variables of the irreducible factor that holds the first one.

    Weigh each monomial by its value at some point. If x and y are in different factors, then being
    in a monomial is independent for the two, whatever the point. So a dependence proves that they
    share a factor. Points are drawn until those that are proved to share it split off.
    """
    x, random = min(variables), Random(0)
    joined = frozenset({x})
    while joined != variables:
        if _is_product(whole, _projections(whole, [joined, variables - joined])):
            break
        session.check_time()
        point = {y: random.randrange(_PRIME) for y in sorted(variables)}
        total, with_each, with_x_and = 0, defaultdict[str, int](int), defaultdict[str, int](int)
        for monomial in whole:
            weight = 1
            for y in monomial:
                weight = weight * point[y] % _PRIME
            total += weight
            for sums in (with_each, with_x_and) if x in monomial else (with_each,):
                for y in monomial:
                    sums[y] += weight
        joined |= {
            y for y in variables if (total * with_x_and[y] - with_each[x] * with_each[y]) % _PRIME
        }
    return joined
