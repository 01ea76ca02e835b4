"""Section 3: factorization of boolean polynomials."""

from collections.abc import Callable

from .dnf import Partition, Variables
from .events import Block, Derivative, LastVariable, Product, Trace, TrivialFactor, ignore
from .polynomial import ONE, ZERO, Polynomial


def find_partition(
    F: Polynomial, trace: Trace = ignore, pick: Callable[[Variables], str] = min
) -> Partition:
    """FindPartition: the variable sets of the irreducible factors of a multilinear F.

    `pick` makes the choice of line 19. The result does not depend on it.
    """
    finest_partition: set[Variables] = set()  # erratum 7: never initialised in print
    if F in (ZERO, ONE):  # line 2
        return frozenset()  # line 3; erratum 7: the empty partition, for vars(F)
    for z in sorted(F.variables):  # line 5
        if all(z in m for m in F.monomials):
            finest_partition.add(frozenset({z}))  # line 6
            F = F.at(z, 1)  # line 7
            trace(TrivialFactor(z))
    if not F.variables:  # line 9
        return frozenset(finest_partition)  # line 10
    if len(F.variables) == 1:  # line 12
        (x,) = F.variables
        finest_partition.add(frozenset({x}))  # line 13
        trace(LastVariable(x))
        return frozenset(finest_partition)  # line 14

    V = F.variables  # line 16
    while True:  # line 17
        Sigma: Variables = frozenset()  # line 18
        F = F.project(V)
        x = pick(V)  # line 19
        Sigma, V = Sigma | {x}, V - {x}  # line 20
        G = F.at(x, 0) * F.derivative(x)  # line 21; erratum 2: squares stay
        trace(Product(F, x, G))
        for y in sorted(V):  # line 22
            dG_dy = G.derivative(y)
            trace(Derivative(y, dG_dy))
            if dG_dy != ZERO:  # line 23
                Sigma = Sigma | {y}  # line 24
        finest_partition.add(Sigma)  # line 27
        trace(Block(Sigma))
        V = V - Sigma  # line 28
        if not V:  # line 29
            return frozenset(finest_partition)  # line 30
