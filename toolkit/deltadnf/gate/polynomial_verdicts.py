"""The oracle's verdicts in the words that suit a polynomial."""

from deltadnf_oracle import Defect, Malformed, NotEquivalent, Verdict

from ..formula.notation import braces


class NotTheProduct(NotEquivalent):
    """With no factors claimed, the product is that of the projections onto the blocks."""

    def __str__(self) -> str:
        polynomial, product = ("1", "0") if self.formula_value else ("0", "1")
        return (
            f"not the product: with {braces(self.true_variables)} at 1 and all else at 0, the "
            f"polynomial is {polynomial} but the claimed product is {product}"
        )


class NotInThePolynomial(Malformed):
    def __str__(self) -> str:
        return f"malformed: not in the polynomial once equal monomials cancel: {braces(self.names)}"


def worded_for_a_polynomial(verdict: Verdict) -> Verdict:
    if isinstance(verdict, NotEquivalent):
        return NotTheProduct(verdict.true_variables, verdict.formula_value)
    if isinstance(verdict, Malformed) and verdict.defect is Defect.UNKNOWN:
        return NotInThePolynomial(verdict.defect, verdict.names)
    return verdict
