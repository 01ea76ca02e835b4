"""`factor`: a short nested formula for a list of terms or a circuit."""

from dataclasses import dataclass, field
from typing import Any

import deltadnf_oracle as oracle
from deltadnf_oracle import DEFAULT_SOLVER

from ...engines.circuits.engine import CircuitEngine, inessential
from ...formats import Source
from ...formats.sympy_bridge import to_sympy
from ...formula.circuit import Circuit
from ...formula.nested import Nested, for_oracle
from ...formula.notation import DEFAULT_STYLE, Style, as_latex, as_text, literal_count
from ...formula.simplifying import FALSE, projection
from ...formula.terms import Names
from ...gate.checking import Checked, Checking, accepted
from ...gate.question import Question
from ...support import progress
from ...support.collector import seldom_collected
from .circuits import factored_circuit, is_read_once
from .expression import as_circuit
from .lists import factored_wide


@dataclass(frozen=True, eq=False)
class Factoring(Checked):
    """An equivalent `formula`, in the input's operators, without the `inessential` variables."""

    formula: str
    literals: int
    read_once: bool
    inessential: Names
    _circuit: Circuit = field(repr=False)
    _style: Style = field(default=DEFAULT_STYLE, repr=False, kw_only=True)

    def to_json(self) -> dict[str, object]:
        """The answer that `deltadnf factor --json` prints."""
        return {
            "formula": self.formula,
            "literals": self.literals,
            "read_once": self.read_once,
            "inessential": list(self.inessential),
            **self._standing(),
        }

    def to_sympy(self) -> Any:
        """The formula as a SymPy expression."""
        return to_sympy(self._circuit, self._style)

    def _repr_latex_(self) -> str:
        return f"${as_latex(self._circuit)}$"


@seldom_collected()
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
    question = Question.of(terms)
    progress.stage("factoring")
    formula = question.formula
    best = (
        _of_nested(formula) if isinstance(formula, Nested) else as_circuit(factored_wide(formula))
    )
    dropped = tuple(sorted(set(question.names).difference(best.names)))
    verdict = None
    if verify:
        progress.stage("verifying")
        verdict = accepted(
            oracle.verify_expression(
                question.as_written,
                for_oracle(best).gates,
                inessential=dropped,
                solver=solver,
                time_limit=time_limit,
            ),
            "the factored formula",
        )
    style = question.case._style
    text, literals = as_text(best, style), literal_count(best)
    return Factoring(
        text,
        literals,
        is_read_once(best),
        dropped,
        best,
        _style=style,
        verdict=verdict,
        **question.reading,
    )


def _of_nested(formula: Nested) -> Circuit:
    engine = CircuitEngine(formula.circuit)
    essential = set(engine.names).difference(inessential(engine.names, engine.finest(())))
    return factored_circuit(projection(engine.circuit, essential, FALSE), formula.max_listed)
