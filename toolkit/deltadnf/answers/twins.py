"""A polynomial as a DNF with the same finest partition. proofs_notes/polynomials.md proves it."""

from collections.abc import Iterable

from ..formula.polynomial import Polynomial
from ..formula.terms import AnyTerms, Names, canonical, variables_of
from ..support.errors import InputError

MOST_LITERALS = 50_000_000


class Twins:
    """Each monomial has +x for each variable x that it holds, and -x for each that it lacks.

    Every name gets a sign, so no twin can be mistaken for a variable, whatever the names are.
    """

    def __init__(self, polynomial: Polynomial) -> None:
        names = sorted(variables_of(polynomial))
        if len(polynomial) * len(names) > MOST_LITERALS:
            raise InputError(
                f"{len(polynomial):,} monomials times {len(names):,} variables is more than "
                f"{MOST_LITERALS:,}, the limit for a polynomial"
            )
        signed = [(x, "+" + x, "-" + x) for x in names]
        self.terms = [
            tuple(held if x in monomial else lacked for x, held, lacked in signed)
            for monomial in sorted(polynomial, key=sorted)
        ]
        self._lacked = {x for x in names if any(x not in monomial for monomial in polynomial)}

    def blocks(self, partition: AnyTerms) -> list[Names]:
        """The blocks with each twin beside its variable."""
        return [
            tuple(sign + x for x in block for sign in ("+-" if x in self._lacked else "+"))
            for block in partition
        ]


def without_twins(names: Iterable[str]) -> Names:
    return tuple(sorted({name[1:] for name in names}))


def blocks_without_twins(partition: AnyTerms) -> tuple[Names, ...]:
    return canonical(map(without_twins, partition))
