"""Writing lists of terms and tables of rules. No cell may be a formula to a spreadsheet."""

import re
from collections.abc import Iterator, Sequence

from ...formula.case import Case
from ...formula.formula import Listed
from ...formula.terms import variables_of
from ...support.errors import InputError
from ..tables.content import NO_RULE
from .dispatch import Rule
from .formula import write_formula
from .unfit import refuse_unfit

_BARE = re.compile(r"~?\w[\w.\-]*")


def term_texts(case: Case, to: str, _notes: list[str]) -> Iterator[str]:
    return write_terms(case.terms, to)


def write_terms(terms: Listed, to: str) -> Iterator[str]:
    """A line for each term, as `terms` or as `csv`. The plainest way to write them comes first."""
    if not terms or not all(terms):
        raise InputError(
            f"--to {to} cannot hold the constant {'true' if terms else 'false'}, since an empty "
            "line or file says nothing; --to dnf can"
        )
    names = variables_of(terms)
    separator = "," if to == "csv" else " "
    _check_cells(names, to, "name", in_a_spreadsheet=to == "csv")
    width = max(map(len, terms))
    header = separator.join(f"Member {i + 1}" for i in range(width)) + "\n"
    for quoted in (False, True):
        cells = {x: _quoted(x) if quoted or not _BARE.fullmatch(x) else x for x in names}
        text = "".join(separator.join(map(cells.__getitem__, term)) + "\n" for term in terms)
        yield text
        if to == "csv":  # under a header, numbers are not taken for those of the rows
            yield header + text


def write_rules(rows: Sequence[Rule], to: str) -> Iterator[str]:
    """A line for each row, with commas for `csv` and otherwise tabs; first with few quotes."""
    _check_cells({label for label, _ in rows}, to, "id", in_a_spreadsheet=True)
    separator = "," if to == "csv" else "\t"
    for quoted in (False, True):
        lines = [f"id{separator}rule\n"]
        for label, case in rows:
            rule = "" if case is None else _rule(label, case, quoted)
            first = label if _BARE.fullmatch(label) else _quoted(label)
            second = _quoted(rule) if '"' in rule or separator in rule else rule
            lines.append(f"{first}{separator}{second}\n")
        yield "".join(lines)


def _rule(label: str, case: Case, quoted: bool) -> str:
    """The formula on one line.

    It starts with a letter, a digit, a quote, a bracket or a negation, so a spreadsheet takes it
    for text.
    """
    rule = write_formula(case, quoted)
    if "\n" in rule:
        raise InputError(f"{label}: the rule needs named gates, which no cell can hold")
    return f"({rule})" if rule in NO_RULE else rule


def _check_cells(cells: set[str], to: str, what: str, in_a_spreadsheet: bool) -> None:
    refuse_unfit(cells, str.isprintable, to, "has a character that is not printable", what)
    refuse_unfit(cells, lambda x: x == x.strip(), to, "starts or ends with a space", what)
    refuse_unfit(cells, lambda x: not x.startswith("# "), to, "would start a comment", what)
    if in_a_spreadsheet:
        why = "would be a formula to a spreadsheet"
        refuse_unfit(cells, lambda x: not x.startswith(tuple("=+-@")), to, why, what)


def _quoted(cell: str) -> str:
    return '"' + cell.replace('"', '""') + '"'
