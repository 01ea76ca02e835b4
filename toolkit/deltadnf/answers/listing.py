"""The terms of components, where they can wait until they are first asked for."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import deltadnf_oracle as oracle

from ..formula.case import Listed
from ..formula.circuit import Circuit, Gate
from ..formula.expansion import TooManyTerms, expanded
from ..formula.nested import Nested, for_oracle
from ..formula.terms import Names, Terms, canonical, variables_of
from ..gate.checking import Checking, accepted
from ..support.errors import VerificationError

Listing = Callable[[], tuple[Terms, ...] | None]
_FALSE = Gate.of("or", ())


@dataclass(frozen=True)
class Itself:
    """The one component of a list of terms that does not split. No engine has touched it."""

    terms: Terms

    @staticmethod
    def of(terms: Listed) -> "Itself":
        """A copy, since the caller may change its own lists after the answer is verified."""
        return Itself(tuple(map(tuple, terms)))

    def __call__(self) -> tuple[Terms]:
        return (canonical(self.terms),)


def listed_components(formula: Nested, components: Sequence[Circuit]) -> tuple[Terms, ...] | None:
    """The terms of each component, or None if one has too many."""
    try:
        if len(components) == 1 and components[0].gates[-1] != _FALSE:
            return (formula.unchecked_terms(formula.max_listed),)
        return tuple(expanded(component, formula.max_listed) for component in components)
    except TooManyTerms:
        return None


def checked_listing(
    listing: Listing, confirmed: Sequence[Circuit], checking: Checking, order: Names = ()
) -> tuple[Terms, ...] | None:
    """The terms, once they are proved equal to confirmed components; None if time runs out."""
    if (listed := listing()) is None:
        return None
    for terms, component in zip(listed, confirmed, strict=True):
        # A lone component may keep redundant terms, since its block and Δ are all the variables.
        if len(listed) > 1 and not variables_of(terms).issubset(component.names):
            raise VerificationError(
                "the multiplied-out terms leave their block, which is a bug in deltadnf"
            )
        verdict = oracle.verify_equivalence(
            for_oracle(component),
            terms,
            order=order,
            solver=checking.solver,
            time_limit=checking.time_limit,
        )
        if not accepted(verdict, "the multiplied-out terms"):
            return None
    return listed
