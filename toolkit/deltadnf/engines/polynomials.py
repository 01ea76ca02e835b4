"""The fast engine for polynomials: FindPartition, with its products evaluated and not expanded.

proofs_notes/polynomials.md shows that the points which are drawn decide only the running time.
"""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping, Set

from ..formula.polynomial import Polynomial, projection
from ..formula.terms import Names, variables_of
from ..support import deadline
from ..support.seeded import SeededRandom

_PRIME = 2**31 - 1  # the modulus, large so that a random point is seldom a root by chance


def irreducible_factors(whole: Polynomial) -> Iterator[Polynomial]:
    """The factors, each once. A constant has none."""
    variables = variables_of(whole)
    rng = SeededRandom(0)
    common = variables.intersection(*whole)
    if common:
        yield from (frozenset({(x,)}) for x in common)
        variables -= common
        whole = projection(whole, variables)
    while variables:
        x = min(variables)
        block = {x}
        while True:
            deadline.check()
            block |= _dependent_on(x, whole, variables, rng)
            factor = projection(whole, block)
            quotient = projection(whole, variables - block)
            # F lies inside the product of its projections, so equal counts suffice (Lemma P1).
            if len(factor) * len(quotient) == len(whole):
                break
        yield factor
        whole = quotient
        variables = variables - block


def _dependent_on(x: str, whole: Collection[Names], names: Set[str], rng: SeededRandom) -> set[str]:
    """With F = P + xQ, the y for which P·∂Q/∂y - Q·∂P/∂y is not 0 at a random point.

    Over GF(2) that is the paper's ∂G/∂y. Each such y is in x's factor (Lemma P2).
    """
    value = {y: rng.between(1, _PRIME - 1) for y in sorted(names)}
    without_x, without_x_by = _evaluated((m for m in whole if x not in m), value)
    with_x, with_x_by = _evaluated((m for m in whole if x in m), value)
    return {y for y in names if (without_x * with_x_by[y] - with_x * without_x_by[y]) % _PRIME != 0}


def _evaluated(monomials: Iterable[Names], value: Mapping[str, int]) -> tuple[int, Counter[str]]:
    """The sum of the monomials at a point, and for each y the sum of those that hold y."""
    total = 0
    total_by_variable = Counter[str]()
    for monomial in monomials:
        product = 1
        for y in monomial:
            product = product * value[y] % _PRIME
        total += product
        for y in monomial:
            total_by_variable[y] += product
    return total, total_by_variable
