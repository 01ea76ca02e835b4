"""The result of `decompose` for a polynomial."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from ..formats.text.sympy_bridge import product_to_sympy
from ..formula.notation import count_of, latex_name
from ..formula.terms import Terms
from ..layout.screen import Screen
from ..layout.split import Split
from ..layout.summaries import Block
from ..layout.verdicts import IRREDUCIBLE
from .decomposition import Decomposition


@dataclass(frozen=True, eq=False, repr=False)
class Factorization(Decomposition):
    """The components are the factors, and `inessential` has the variables that cancel out."""

    _claim = IRREDUCIBLE

    def to_json(self) -> dict[str, object]:
        return {"kind": "polynomial"} | super().to_json() | {"formulas": list(self.formulas)}

    def _split_lines(self, screen: Screen) -> Iterator[str]:
        if self.decomposable:
            yield f"Splits into {len(self.partition):,} factors over GF(2):"
        elif self.partition:
            yield "Irreducible over GF(2): the one factor is the polynomial itself."
        else:
            yield f"The polynomial is the constant {self.formulas[0]}, which has no block."
        pairs = zip(self.partition, self.components, strict=False)  # a constant has no block
        blocks = [Block(names, len(factor)) for names, factor in pairs]
        texts = self._components.texts_for_people
        why = "In no block, since they cancel out"
        yield from Split(blocks, "monomial", texts, self.inessential, why).lines(screen)

    def _gist(self) -> str:
        return count_of(len(self.partition), "factor")

    def to_sympy(self) -> Any:
        """The product of the factors, as a SymPy expression."""
        return product_to_sympy(self.components)

    def _repr_latex_(self) -> str:
        return "$" + "".join(f"({_latex_sum(factor)})" for factor in self.components) + "$"

    def _meaning(self) -> tuple[object, ...]:
        return "polynomial", *super()._meaning()


def _latex_sum(monomials: Terms) -> str:
    products = [r" \, ".join(map(latex_name, monomial)) or "1" for monomial in monomials]
    return " + ".join(products) or "0"
