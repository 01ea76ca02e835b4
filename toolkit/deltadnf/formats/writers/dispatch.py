"""The writer of each format. Nothing here is trusted."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ...formula.case import Case, changed, variables_in
from ...formula.expansion import expanded, with_all_variables
from ...formula.nested import Nested
from ...formula.notation import first_few
from ...formula.terms import checked
from .dimacs import write_dimacs
from .formula import write_formula
from .json_cases import write_json
from .mef import write_model
from .tables import Rule, write_rules, write_terms


def in_shape(case: Case, to: str, is_row: bool, notes: list[str]) -> Case:
    """The case multiplied out, unless the format keeps it nested."""
    formula = case._formula
    if not isinstance(formula, Nested):
        terms = checked(case.terms, "term")
        return changed(
            case, terms=[sorted(t) if isinstance(t, set | frozenset) else t for t in terms]
        )
    if is_row and to in ("formula", "csv"):
        style = replace(case._style, one_line=True)
        return changed(case, terms=replace(formula, named=None), _style=style)
    if to in ("formula", "mef"):
        return case
    minimal = expanded(formula.circuit, formula.max_terms)
    if minimal and (idle := sorted(variables_in(case).difference(*minimal))):
        notes.append(f"the last term is redundant; it keeps the inessential {first_few(idle)}")
        return changed(case, terms=with_all_variables(idle, minimal))
    return changed(case, terms=minimal)


def ways_to_write(case: Case, to: str, notes: list[str]) -> Iterator[str]:
    """Texts for one formula that is in shape. Each is more guarded than the one before."""
    match to:
        case "dnf" | "formula":
            yield from (write_formula(case, quoted) + "\n" for quoted in (False, True))
        case "terms" | "csv":
            yield from write_terms(case.terms, to)
        case "json":
            yield write_json([case])
        case "dimacs":
            yield write_dimacs(case.terms)
        case "mef":
            yield write_model(case._formula, notes)


def ways_to_write_rows(rows: Sequence[Rule], to: str) -> Iterator[str]:
    if to == "json":
        yield write_json(case for _, case in rows if case)
    else:
        yield from write_rules(rows, to)
