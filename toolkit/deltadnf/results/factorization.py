"""The result of `decompose` for a polynomial."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from ..formats.text.sympy_bridge import product_to_sympy
from ..formula.notation import count_of, latex_name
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
        blocks = list(map(Block, self.partition, map(len, self.components)))
        texts, why = self._components.texts_for_people, "In no block, since they cancel out"
        yield from Split(blocks, "monomial", texts, self.inessential, why).lines(screen)

    def _gist(self) -> str:
        return count_of(len(self.partition), "factor")

    def to_sympy(self) -> Any:
        """The product of the factors, as a SymPy expression."""
        return product_to_sympy(self.components)

    def _repr_latex_(self) -> str:
        sums = (
            " + ".join(r" \, ".join(map(latex_name, m)) or "1" for m in factor) or "0"
            for factor in self.components
        )
        return "$" + "".join(f"({text})" for text in sums) + "$"

    def _meaning(self) -> tuple[object, ...]:
        return "polynomial", *super()._meaning()
