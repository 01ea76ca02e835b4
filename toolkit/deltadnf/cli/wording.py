"""Results in words."""

from collections.abc import Iterator, Sequence

from ..answers.factorization import Factorization
from ..answers.outcome import Checked
from ..answers.result import Decomposition
from ..formula.case import BadRow, Case, variables_in
from ..formula.nested import Nested
from ..formula.notation import braces, count_of


def decomposition_lines(result: Decomposition) -> Iterator[str]:
    if isinstance(result, Factorization):
        yield from _factor_lines(result)
        return
    shared = f"Δ = {braces(result.delta) if result.delta else '∅'}"
    if result.decomposable:
        yield f"Splits into {len(result.partition):,} components with {shared}:"
        for block, formula in zip(result.partition, result.formulas, strict=True):
            yield f"  block {braces(block)}"
            yield from (f"    {line}" for line in formula.split("\n"))
    else:
        variables = count_of(sum(map(len, result.partition)), "variable")
        yield f"Does not split with {shared}: the one component is the formula itself."
        yield from (f"  block of {variables} {braces(block)}" for block in result.partition)
    if result.inessential:
        yield f"Inessential, since they never matter: {braces(result.inessential)}"


def _factor_lines(result: Factorization) -> Iterator[str]:
    if not result.partition:
        yield f"The polynomial is the constant {result.formulas[0]}, which has no block."
    elif result.decomposable:
        yield f"Splits into {len(result.partition):,} factors over GF(2):"
    else:
        yield "Irreducible over GF(2): the one factor is the polynomial itself."
    for block, factor in zip(result.partition, result.formulas, strict=False):
        yield f"  block {braces(block)}"
        yield f"    {factor}"
    if result.inessential:
        yield f"In no block, since they cancel out: {braces(result.inessential)}"


def finest(polynomial: bool) -> str:
    """What a confirmed partition shows."""
    return "the product is the polynomial, and no factor splits" if polynomial else FINEST


def verdict_line(result: Checked, claim: str) -> str:
    if result.verified:
        return verified_line(claim, result.notes)
    return "Not verified" + ("." if result.verdict is None else f": {result.verdict}.")


def verified_line(claim: str, notes: Sequence[str]) -> str:
    if notes:
        doubts = count_of(len(notes), "open doubt")
        return f"With {doubts} about the reading, the oracle confirms only what was read: {claim}."
    return f"Verified by the oracle: {claim}."


def reading_line(cases: Sequence[Case | BadRow], remarks: Sequence[str]) -> str:
    """What was read, and as what."""
    if not (good := [case for case in cases if isinstance(case, Case)]):
        return ""
    formula = good[0]._formula
    if len(cases) > 1 or good[0].id is not None:
        noun = "formula" if good[0].read_as == "json" else "rule"
        size = count_of(len(good), "polynomial" if good[0].polynomial else noun)
    elif isinstance(formula, Nested):
        size = count_of(len(formula.circuit.gates), "gate")
    else:
        size = count_of(len(formula), "monomial" if good[0].polynomial else "term")
    variables = count_of(len(set[str]().union(*map(variables_in, good))), "variable")
    line = f"Read {size} over {variables}, as {_FORMATS[good[0].read_as]}"
    return "; ".join([line, *remarks])


FINEST = "equivalent, and no finer split exists"
_FORMATS = {
    "terms": "a list of terms",
    "rules": "a table of rules",
    "matrix": "an incidence matrix",
    "formula": "formula text",
    "formula-lines": "formula text with a term on each line",
    "json": "JSON",
    "sympy": "a SymPy expression",
    "sets": "printed sets",
    "dimacs": "DIMACS",
    "hgr": "a PACE hypergraph",
    "pla": "a PLA",
    "game": "a weighted game",
    "scram": "a SCRAM report",
    "mef": "an Open-PSA fault tree",
    "galileo": "a Galileo fault tree",
    "sbml": "an SBML model",
    "cobra": "a COBRA model",
    "bnet": "a Boolean network",
}
