"""`factor`: a short nested formula for a DNF."""

from collections.abc import Collection
from dataclasses import dataclass, field
from typing import Any

import deltadnf_oracle as oracle
from deltadnf_oracle import DEFAULT_SOLVER, Gate

from ...answers.decomposition import prepared
from ...answers.outcome import Checked, Checking, accepted
from ...formats import Source
from ...formats.sympy_bridge import to_sympy
from ...formula.expression import Compound, Expression, Operator, combined, fold, literals, names_in
from ...formula.notation import as_latex, as_text
from ...formula.terms import Names
from ...support import progress
from .multilevel import factored


@dataclass(frozen=True, eq=False)
class Factoring(Checked):
    """An equivalent `formula`, in the input's operators, without the `inessential` variables."""

    formula: str
    literals: int
    read_once: bool
    inessential: Names
    _expression: Expression = field(repr=False)

    def to_json(self) -> dict[str, object]:
        """The answer that `deltadnf factor --json` prints."""
        return {
            "formula": self.formula,
            "literals": self.literals,
            "read_once": self.read_once,
            "inessential": list(self.inessential),
            "verified": self.verified,
        }

    def to_sympy(self) -> Any:
        """The formula as a SymPy expression."""
        return to_sympy(self._expression)

    def _repr_latex_(self) -> str:
        return f"${as_latex(self._expression)}$"


def factor(
    terms: Source,
    *,
    verify: bool = True,
    solver: str = DEFAULT_SOLVER,
    time_limit: float | None = None,
) -> Factoring:
    """Factor a formula, AND first. The result is read-once if possible, and never the longer.

    >>> factor("a*x + a*y + b*x + b*y").formula
    '(a + b) * (x + y)'
    """
    Checking(verify, solver, time_limit)
    case, formula, _ = prepared(terms)
    progress.stage("factoring")
    best = factored(formula)
    dropped = tuple(sorted(set(formula.names) - names_in(best)))
    if case._written is not None:
        best = min(best, _without(set(dropped), case._written), key=literals)
    verdict = None
    if verify:
        progress.stage("verifying")
        verdict = accepted(
            oracle.verify_expression(
                case.terms, _gates(best), inessential=dropped, solver=solver, time_limit=time_limit
            ),
            "the factored formula",
        )
    read_once = literals(best) == len(names_in(best))
    text = as_text(best, case._style)
    return Factoring(text, literals(best), read_once, dropped, best, verdict=verdict)


def _without(dropped: Collection[str], expression: Expression) -> Expression:
    """The expression with these variables false, and the constants worked out."""

    def node(operator: Operator, operands: list[Expression]) -> Expression:
        constants = (x for x in operands if isinstance(x, Compound) and not x.operands)
        return next((x for x in constants if x.operator != operator), combined(operator, operands))

    return fold(expression, lambda name: combined("or", ()) if name in dropped else name, node)


def _gates(expression: Expression) -> list[Gate]:
    gates: list[Gate] = []

    def add(gate: Gate) -> int:
        gates.append(gate)
        return len(gates) - 1

    fold(expression, add, lambda operator, inputs: add((operator, inputs)))
    return gates
