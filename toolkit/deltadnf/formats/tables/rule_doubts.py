"""Ways in which a table of rules may mean something else, which only the rows together show."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping

from ...formula.case import Case, variables_in
from ..name_doubts import AS_IS
from ..options import Options
from ..tokens import OR_OPERATOR, QUOTED
from .cells import Table
from .columns import Columns
from .content import NO_RULE, are_keys, count_worded, is_formula, make, stem
from .headings import Role


def doubt_about_table(columns: Columns, rule: int, name: int | None) -> str | None:
    """Why the column may hold no rules, though it has operators."""
    body = columns.body
    cells = [cell for cell in body.column(rule) if cell not in NO_RULE]
    if columns.with_role(Role.RULE, Role.PERHAPS_RULE) or not cells:
        return None
    formulas = list(filter(is_formula, cells))
    ors = [found[0] for found in map(OR_OPERATOR.search, cells) if found]
    tight = formulas and not any(re.search(r"[\s()]", cell) for cell in formulas)
    extra = [i for i in range(body.width) if i not in (rule, name) and any(body.column(i))]
    of_terms = rule in columns.with_role(Role.SET) and not columns.is_of_genes(rule)
    if of_terms and ors and not ors[0].isalpha():
        return (
            f"{columns.name(rule)} is headed as terms, but was read as rules; if {ors[0]!r} joins "
            f"the members of a term, pass --and '{ors[0]}', and otherwise --format rules"
        )
    ids = [] if name is None else body.column(name)
    series = len(ids) > 3 and ids == [f"{stem(ids[0])}{i + 1}" for i in range(len(ids))]
    if (are_keys(ids) or (series and not count_worded(cells))) and len(cells) > 1 and not ors:
        return (
            "these products were read as separate rules; if they are the terms of one formula, "
            f"pass --columns {rule + 1}, and otherwise --format rules"
        )
    if tight and (len(set(formulas)) < len(formulas) or body.quoted.issuperset(formulas)):
        return (
            f"{formulas[0]!r} was read as a rule; if it is a name in a list of terms, "
            "pass --format terms, and otherwise --format rules"
        )
    if extra and not columns.header and not count_worded(cells):
        return f"{columns.name(extra[0])} was left out; --rule-column {rule + 1} confirms that"
    return None


def doubts_about_rows(
    cases: Mapping[int, Case], body: Table, rule: int, options: Options
) -> list[tuple[int, str]]:
    """The rows that are unlike the others, by their index in `body`, each with its doubt."""
    cells, times = body.column(rule), Counter(case.id for case in cases.values())
    names = {x for i, case in cases.items() if is_formula(cells[i]) for x in variables_in(case)}
    numbered = bool(names) and all(any(map(str.isdigit, name)) for name in names)
    numbers, makes = {x for x in names if x[0].isdigit()}, set(map(make, names))
    worded = count_worded(cells) > 0

    def doubts(case: Case, cell: str) -> Iterator[str]:
        prose = worded and " " in cell.strip("() ") and cell[0] not in "\"'~!¬"
        if not is_formula(cell) and (prose or (numbered and cell.isalpha())):
            yield (
                f"{cell!r} may be a remark, and was read as a rule; empty the cell if there is "
                f"no rule, {AS_IS}"
            )
        sign = re.search("[:/]", cell)
        if sign and cell in variables_in(case) and makes.issuperset(make(cell).split(sign[0])):
            yield (
                f"{cell!r} was read as one name, but may be several; if {sign[0]!r} stands for "
                f"AND, pass --and '{sign[0]}', or for OR --or '{sign[0]}', {AS_IS}"
            )
        if worded and options.and_sign != "+" and "+" in re.sub(QUOTED, "", cell):
            yield (
                "'+' was read as OR, though the table has words for operators; if it joins the "
                f"parts of a complex, pass --and '+', {AS_IS}"
            )
        if variables_in(case) & {"0", "1"} and numbers <= {"0", "1"}:
            yield (
                "0 and 1 were read as names; if they are constants, pass --format bnet or write "
                f"false and true, {AS_IS}"
            )
        if times[case.id] > 1:
            yield (
                f"another row has the id {case.id!r} too, and each was read on its own; "
                "--id-column names a better column, and --as-is confirms this one"
            )

    return [(i, doubt) for i, case in cases.items() for doubt in doubts(case, cells[i])]
