"""The fast engine for polynomials: FindPartition, with its products evaluated and not expanded.

proofs_notes/polynomials.md shows that the points which are drawn decide only the running time.
"""

from collections import Counter
from collections.abc import Collection, Iterator, Set

from ..formula.polynomial import Polynomial, projection
from ..formula.terms import Names, variables_of
from ..support import deadline
from ..support.seeded import SeededRandom

_PRIME = 2**31 - 1


def irreducible_factors(whole: Polynomial) -> Iterator[Polynomial]:
    """A constant has none."""
    variables, rng = variables_of(whole), SeededRandom(0)
    if common := variables.intersection(*whole):
        yield from (frozenset({(x,)}) for x in common)
        variables -= common
        whole = projection(whole, variables)
    while variables:
        x = min(variables)
        block = {x}
        while True:
            deadline.check()
            block |= _dependent_on(x, whole, variables, rng)
            factor, quotient = projection(whole, block), projection(whole, variables - block)
            if len(factor) * len(quotient) == len(whole):
                break
        yield factor
        whole, variables = quotient, variables - block


def _dependent_on(x: str, whole: Collection[Names], names: Set[str], rng: SeededRandom) -> set[str]:
    """The y for which ∂G/∂y, with G = F[x=0]·∂F/∂x, is seen not to be 0 at a random point."""
    value = {y: rng.between(1, _PRIME - 1) for y in sorted(names)}
    # For the monomials without x and for those with it: their sum, and the sum of those with y.
    totals, with_y = [0, 0], (Counter[str](), Counter[str]())
    for monomial in whole:
        product = 1
        for y in monomial:
            product = product * value[y] % _PRIME
        totals[side := x in monomial] += product
        sums = with_y[side]
        for y in monomial:
            sums[y] += product
    return {y for y in names if (totals[0] * with_y[1][y] - totals[1] * with_y[0][y]) % _PRIME}
