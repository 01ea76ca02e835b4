"""Lists of terms taken as the monomials of a polynomial, and the formats that have none."""

from ...formula.case import Case, changed
from ...formula.terms import variables_of
from ...support.errors import InputError
from ..doubts import Doubt
from ..registry import REGISTRY

_CONSTANTS = {"0", "1"}


def refuse_other_format(name: str) -> None:
    if "--polynomial" not in REGISTRY[name].flags:
        raise InputError(
            f"--polynomial does not apply to this input: the format {name!r} holds no sum mod 2"
        )


def as_monomials(case: Case, as_is: bool) -> Case:
    """In a plain list, a row with just 1 or 0 is that constant, unless the names are numbers."""
    if case.polynomial:
        return case
    rows = [tuple(term) for term in case.terms]
    notes = case.notes
    names = variables_of(rows)
    alone = {row[0] for row in rows if len(row) == 1} & _CONSTANTS
    among_others = variables_of(row for row in rows if len(row) > 1) & _CONSTANTS
    has_other_numbers = any(map(str.isdecimal, names - _CONSTANTS))
    is_plain = case.read_as == "terms"
    if is_plain and not has_other_numbers and not among_others:
        rows = [() if row == ("1",) else row for row in rows if row != ("0",)]
    elif case.read_as != "matrix" and not as_is:
        if not has_other_numbers:
            doubted = names & _CONSTANTS
        elif is_plain:
            doubted = alone
        else:
            doubted = set()
        if doubted:
            problem = f"{max(doubted)!r} was read as a name"
            remedy = "write JSON, whose constant term is []"
            notes += (Doubt("", problem, "it is a constant", remedy=remedy),)
    return changed(case, terms=rows, notes=notes, polynomial=True)
