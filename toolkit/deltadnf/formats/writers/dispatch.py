"""Bringing a formula into the shape that its target holds, and handing it to the writer."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ...formula.case import Case, changed, variables_in
from ...formula.expansion import expanded, with_all_variables
from ...formula.nested import Nested
from ...formula.notation import first_few
from ...formula.terms import checked
from ..registry import TARGETS, loaded

Rule = tuple[str, Case | None]  # an id, and its rule if it has one

_WRITERS = "deltadnf.formats.writers"


def in_shape(case: Case, to: str, is_row: bool, notes: list[str]) -> Case:
    """The case multiplied out, unless the format keeps it nested."""
    formula = case._formula
    if not isinstance(formula, Nested):
        terms = checked(case.terms, "term")
        return changed(
            case, terms=[sorted(t) if isinstance(t, set | frozenset) else t for t in terms]
        )
    if is_row and TARGETS[to].keeps_nesting_in_rows:
        style = replace(case._style, one_line=True)
        return changed(case, terms=replace(formula, named=None), _style=style)
    if TARGETS[to].keeps_nesting:
        return case
    minimal = expanded(formula.circuit, formula.max_terms)
    idle = sorted(variables_in(case).difference(*minimal)) if minimal else []
    if idle:
        notes.append(f"the last term is redundant; it keeps the inessential {first_few(idle)}")
        return changed(case, terms=with_all_variables(idle, minimal))
    return changed(case, terms=minimal)


def ways_to_write(case: Case, to: str, notes: list[str]) -> Iterator[str]:
    """Texts for a case from `in_shape`. Each is harder to misread than the one before."""
    yield from loaded(TARGETS[to].writer, _WRITERS)(case, to, notes)


def ways_to_write_rows(rows: Sequence[Rule], to: str) -> Iterator[str]:
    writer = TARGETS[to].table_writer
    if writer is None:
        raise ValueError(f"the format {to!r} holds no table")
    yield from loaded(writer, _WRITERS)(rows, to)
