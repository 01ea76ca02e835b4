"""Records of a user's own formulas."""

from ..formula.case import Case
from ..formula.expansion import AlwaysFalse
from ..formula.terms import checked_delta, variables_of
from ..support.errors import InputError
from .records import Origin, Record, solved

DOUBTED = "doubted-reading"


def record_of_case(case: Case) -> Record:
    """The tags keep the case's id, and that there was a doubt about how it was read."""
    try:
        terms = tuple(map(tuple, case.terms))  # of a nested formula, as the gate has confirmed them
    except AlwaysFalse:
        fault = "the formula is always false, so no list of terms has its variables"
        raise InputError(fault) from None
    delta = checked_delta(case.delta, variables_of(terms))
    tags = []
    if case.notes:
        tags.append(DOUBTED)
    if case.id is not None:
        tags.append(f"id-{case.id}")
    return solved(terms, delta, Origin("file", {}, None), tags, case.polynomial)
