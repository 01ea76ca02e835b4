"""The terms that the reference and the plain oracle get.

Both take only a list of terms, and split only by AND. So nested input is multiplied out for them,
and for a split by OR they get the dual.
"""

from ..formula.expansion import AlwaysFalse
from ..formula.formula import Formula, Listed
from ..formula.nested import SMALL, nested_like
from ..formula.term_list import TermList
from ..gate.question import Question


def terms_to_split(question: Question) -> Listed:
    """Raises `TooManyTerms` beyond the limit. The constant 0 has no terms, and so no variables."""
    try:
        return _formula_to_split(question).listed().terms
    except AlwaysFalse:
        return ()


def few_terms_to_split(question: Question) -> TermList | None:
    """The same terms as `terms_to_split`, or None if they are not cheap to list."""
    terms_or_gates, _ = question.formula.size
    if question.by == "or" and terms_or_gates > SMALL:
        return None
    return _formula_to_split(question).listed_if_small()


def _formula_to_split(question: Question) -> Formula:
    formula = question.formula
    return formula if question.by == "and" else nested_like(formula, formula.as_circuit().dual())
