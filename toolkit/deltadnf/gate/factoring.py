"""The verdict on a factored formula. All that is said of it is taken from its text."""

from collections.abc import Sequence

import deltadnf_oracle as oracle

from ..formats.text.components import literals_in, read_circuit
from ..formula.for_the_oracle import function_of
from ..formula.terms import Names
from ..results.checked import about
from ..results.factoring import Factoring
from ..support import progress
from .checking import Checking, reading_back, require, unless_refuted, withheld_at_a_fault
from .components import require_one_reading
from .question import Question


@withheld_at_a_fault()
def factoring(
    question: Question, text: str, checking: Checking, clauses: Sequence[Names] = ()
) -> Factoring:
    """The text as a result, if it has the formula's function and just its essential variables.

    The prime `clauses` are hints, which spare the oracle a query for each of their members.
    """
    # By OR, the function to split would be the dual, which the text is not about.
    require(question.by == "and", "a formula is to be factored by OR")
    phi = question.to_split()
    with reading_back("the factored formula"):
        circuit = read_circuit(text, phi.variables)
    dropped = tuple(sorted(phi.variables.difference(circuit.names)))
    verdict = None
    if checking.wanted:
        progress.stage("verifying")
        require_one_reading(text)
        claimed = function_of(circuit)
        assert isinstance(claimed, oracle.Circuit)
        # These gates are all thresholds, in which a negative input is still a negation.
        judged = oracle.verify_expression(
            phi, claimed.gates, inessential=dropped, clauses=clauses, **checking.limits()
        )
        verdict = unless_refuted(judged, "the factored formula")
    return Factoring(
        text,
        literals_in(text),
        circuit.is_read_once,
        dropped,
        circuit,
        _style=question.case._style.among(phi.variables),
        verdict=verdict,
        **about(question.case),
    )
