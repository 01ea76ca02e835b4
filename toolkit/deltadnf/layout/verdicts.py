"""The oracle's verdicts in words."""

from collections.abc import Sequence
from dataclasses import replace

from deltadnf_oracle.verdicts import Malformed, NotEquivalent, NotFinest, Verdict

from ..formula.notation import count_of
from ..formula.ordering import natural_names, natural_sets
from .screen import HINT, Screen, without_middle

BY = {"and": "", "or": " by OR"}  # follows the word *split*
FINEST = "equivalent, and no finer split exists"
IRREDUCIBLE = "the product is the polynomial, and no factor splits"


def refutation_lines(verdict: Verdict, screen: Screen) -> list[str]:
    match verdict:
        case NotEquivalent(true_variables):
            verdict = replace(verdict, true_variables=natural_names(true_variables))
        case NotFinest(finer):
            verdict = replace(verdict, finer=natural_sets(finer))
        case Malformed(_, names):
            verdict = replace(verdict, names=natural_names(names))
    line = f"Wrong: {verdict}."
    if screen.holds([line]):
        return [line]
    return [without_middle(line, screen.room(rows=10)), f"The witness is cut short; {HINT}"]


def verified_line(claim: str, notes: Sequence[str]) -> str:
    if notes:
        doubts = count_of(len(notes), "open doubt")
        return f"With {doubts} about the reading, the oracle confirms only what was read: {claim}."
    return f"Verified by the oracle: {claim}."


def standing(verified: bool, notes: Sequence[str]) -> str:
    """The same in a few words, for a repr."""
    doubts = f", with {count_of(len(notes), 'open doubt')}" if notes else ""
    return ("verified" if verified else "not verified") + doubts
