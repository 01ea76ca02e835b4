"""Judging claimed factors of a polynomial, with witnesses that speak of the polynomial."""

from collections.abc import Collection, Sequence

import deltadnf_oracle as oracle
from deltadnf_oracle import Confirmed, Defect, Malformed, NotEquivalent, NotFinest, Verdict

from ..formula.notation import braces
from ..formula.polynomial import Polynomial, difference, is_product, projections, value_at
from ..formula.terms import Names, variables_of
from ..gate.checking import Checking
from ..support import progress
from ..support.errors import VerificationError
from .twins import Twins, blocks_without_twins, without_twins

Blocks = Sequence[Collection[str]]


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


def judged(
    polynomial: Polynomial,
    twins: Twins,
    blocks: Blocks,
    claims: Sequence[Sequence[Polynomial]],
    hints: Sequence[Names],
    checking: Checking,
    mislisted: Collection[str] = (),
) -> Verdict:
    """The oracle judges the blocks. Each claim is a list of factors, which must multiply back.

    `mislisted` are the names that the claim wrongly has, or lacks, among those that cancel out.
    """
    progress.stage("verifying")
    verdict = oracle.verify(
        twins.terms,
        (),
        twins.blocks(blocks),
        hints=hints,
        solver=checking.solver,
        time_limit=checking.time_limit,
    )
    match verdict:
        case Malformed(defect, names):
            kind = NotInThePolynomial if defect is Defect.UNKNOWN else Malformed
            return kind(defect, without_twins(names))
        case NotFinest(finer):
            return NotFinest(blocks_without_twins(finer))
        case NotEquivalent():
            # The oracle's own point is one of the DNF, and says nothing of the polynomial's value.
            for factors in (*claims, projections(polynomial, blocks)):
                if (wrong := _wrong_factors(polynomial, blocks, factors)) is not None:
                    return wrong
            raise VerificationError("the oracle rejects true factors, which is a bug in deltadnf")
        case Confirmed(partition):
            for factors in claims:
                if (wrong := _wrong_factors(polynomial, blocks, factors)) is not None:
                    return wrong
            if mislisted:
                return Malformed(Defect.INESSENTIAL, tuple(sorted(mislisted)))
            return Confirmed(blocks_without_twins(partition))
    return verdict


def _wrong_factors(
    polynomial: Polynomial, blocks: Blocks, factors: Sequence[Polynomial]
) -> Malformed | NotEquivalent | None:
    blocks = blocks or [()]  # a constant is its own one component
    if len(factors) != len(blocks):
        return Malformed(Defect.COMPONENT_COUNT)
    for block, factor in zip(blocks, factors, strict=True):
        if outside := variables_of(factor).difference(block):
            return Malformed(Defect.OUTSIDE_BLOCK, tuple(sorted(outside)))
    if is_product(polynomial, factors):
        return None
    ones = difference(polynomial, factors)
    return NotTheProduct(tuple(sorted(ones)), value_at(polynomial, ones))
