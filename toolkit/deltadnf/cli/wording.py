"""Results in words."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from deltadnf_oracle.verdicts import Malformed, NotEquivalent, NotFinest, Verdict

from ..formula.case import BadRow, Case, variables_in
from ..formula.notation import braces, count_of
from ..formula.ordering import natural_key, natural_names, natural_sets
from ..results.checked import Checked
from ..results.decomposition import Decomposition
from ..results.factorization import Factorization
from .delta_flag import printed_delta
from .sample import sample_line
from .screen import HINT, Screen, some_of, without_middle
from .summaries import Block, block_lines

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


def decomposition_lines(result: Decomposition, screen: Screen) -> Iterator[str]:
    yield _heading(result)
    if screen.width is None or screen.could_hold(_least_length(result)):
        lines = list(_whole(result))
        if screen.holds(lines):
            yield from lines
            return
    yield from _summary(result, screen)
    yield f"This is a summary; {HINT}"


def _heading(result: Decomposition) -> str:
    count = len(result.partition)
    if not isinstance(result, Factorization):
        shared = printed_delta(result.delta)
        if result.decomposable:
            return f"Splits into {count:,} components with {shared}:"
        return f"Does not split with {shared}: the one component is the formula itself."
    if result.decomposable:
        return f"Splits into {count:,} factors over GF(2):"
    if count:
        return "Irreducible over GF(2): the one factor is the polynomial itself."
    return f"The polynomial is the constant {result.formulas[0]}, which has no block."


def _has_formulas(result: Decomposition) -> bool:
    """Whether components are printed. A formula that does not split is not said again."""
    return result.decomposable or isinstance(result, Factorization)


def _least_length(result: Decomposition) -> int:
    """The whole text has at least so many characters."""
    names = sum(map(len, result.partition))
    if not _has_formulas(result):
        return names
    return names + sum(formula.size[0] for formula in result._components.formulas)


def _whole(result: Decomposition) -> Iterator[str]:
    if _has_formulas(result):
        formulas = result._components.texts(for_people=True)
        pairs = zip(result.partition, formulas, strict=False)  # a constant has no block
        for block, formula in sorted(pairs, key=lambda pair: min(map(natural_key, pair[0]))):
            yield f"  block {braces(block)}"
            yield from (f"    {line}" for line in formula.split("\n"))
    else:
        for block in result.partition:
            yield f"  block of {count_of(len(block), 'variable')} {braces(block)}"
    if result.inessential:
        yield f"{_why_left_out(result)}: {braces(result.inessential)}"


def _summary(result: Decomposition, screen: Screen) -> Iterator[str]:
    if not _has_formulas(result):
        for block in result.partition:
            yield f"  block of {count_of(len(block), 'variable')} {some_of(block, screen.room(6))}"
    else:
        sizes, units = zip(*(formula.size for formula in result._components.formulas), strict=True)
        unit = "monomial" if isinstance(result, Factorization) else units[0]
        yield from block_lines(list(map(Block, result.partition, sizes)), unit, screen)
    if result.inessential:
        yield f"{_why_left_out(result)}: {some_of(result.inessential, screen.room(2))}"


def _why_left_out(result: Decomposition) -> str:
    if isinstance(result, Factorization):
        return "In no block, since they cancel out"
    return "Inessential, since they never matter"


def refutation_lines(verdict: Verdict, screen: Screen) -> list[str]:
    match verdict:
        case NotEquivalent(true_variables):
            verdict = replace(verdict, true_variables=natural_names(true_variables))
        case NotFinest(finer):
            verdict = replace(verdict, finer=natural_sets(finer))
        case Malformed(_, names):
            verdict = replace(verdict, names=natural_names(names))
    if screen.holds([line := f"Wrong: {verdict}."]):
        return [line]
    return [without_middle(line, screen.room(10)), f"The witness is cut short; {HINT}"]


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


def reading_lines(cases: Sequence[Case | BadRow], remarks: Sequence[str]) -> list[str]:
    """What was read and as what, to follow the word *read*, and then a sample of it."""
    if not (good := [case for case in cases if isinstance(case, Case)]):
        return []
    if len(cases) > 1 or good[0].id is not None:
        noun = "formula" if good[0].read_as == "json" else "rule"
        size = count_of(len(good), "polynomial" if good[0].polynomial else noun)
    else:
        count, unit = good[0]._formula.size
        size = count_of(count, "monomial" if good[0].polynomial else unit)
    names = list(map(variables_in, good))
    variables = count_of(len(set[str]().union(*names)), "variable")
    line = f"{size} over {variables}, as {_FORMATS[good[0].read_as]}"
    return ["; ".join([line, *remarks]), sample_line(good[0], names[0])]
