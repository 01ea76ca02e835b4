"""`factor`: a short nested formula for a list of terms or a circuit."""

from dataclasses import replace
from functools import partial
from typing import Unpack

from deltadnf_oracle.solver import DEFAULT_SOLVER

from ...answers.building import by_search
from ...formats import Reading, Source, case_of
from ...formula.case import not_by_or
from ...formula.circuit import Circuit
from ...formula.nested import Nested
from ...formula.notation import as_text, literal_count
from ...formula.ordering import natural_circuit
from ...formula.simplifying import FALSE, projection, simplified
from ...formula.terms import Names
from ...gate.checking import Checking
from ...gate.factoring import factoring
from ...gate.question import Question
from ...results.factoring import Factoring
from ...support import progress
from ...support.collector import seldom_collected
from ...support.errors import warn
from .circuits import Length, factored_circuit
from .expression import as_circuit
from .lists import factored_list


@seldom_collected()
def factor(
    terms: Source,
    *,
    verify: bool = True,
    solver: str = DEFAULT_SOLVER,
    time_limit: float | None = None,
    **reading: Unpack[Reading],
) -> Factoring:
    """Factor a formula, AND first. The result is read-once if possible, and never the longer.

    >>> factor("a*x + a*y + b*x + b*y").formula
    '(a + b) * (x + y)'
    """
    checking = Checking(verify, solver, time_limit)
    case = case_of(terms, **reading)
    if case.by == "or":
        warn(not_by_or(case))
    question = Question.of(case, by="and").under(())
    progress.stage("factoring")
    formula = question.formula
    style = question.case._style.among(set(formula.names))
    if isinstance(formula, Nested):
        # A rule is to go back into its model, so no gate gets a name unless the input shares one.
        style = replace(style, one_line=not formula.circuit.shares_a_gate)
        answer = by_search(question)
        circuit = _shortest(formula, answer.inessential, partial(literal_count, style=style))
        clauses = answer.hints().clauses
    else:
        circuit = as_circuit(factored_list(formula.listed()))
        clauses = ()
    text = as_text(natural_circuit(circuit), style, formula.gate_names)
    return factoring(question, text, checking, clauses)


def _shortest(formula: Nested, inessential: Names, length: Length) -> Circuit:
    essential = formula.variables().difference(inessential)
    circuit = projection(simplified(formula.circuit), essential, FALSE)
    # Where the input names a gate that it uses twice, nothing may be shorter than the input.
    given = projection(formula.as_named_circuit(), essential, FALSE)
    return min(factored_circuit(circuit, formula.max_listed, length), given, key=length)
