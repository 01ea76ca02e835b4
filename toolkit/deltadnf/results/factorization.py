"""The result of `decompose` for a polynomial."""

from dataclasses import dataclass
from typing import Any

from ..formats.sympy_bridge import product_to_sympy
from ..formula.notation import latex_name
from .decomposition import Decomposition


@dataclass(frozen=True, eq=False)
class Factorization(Decomposition):
    """The components are the factors, and `inessential` has the variables that cancel out."""

    def to_json(self) -> dict[str, object]:
        return {"kind": "polynomial"} | super().to_json() | {"formulas": list(self.formulas)}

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
