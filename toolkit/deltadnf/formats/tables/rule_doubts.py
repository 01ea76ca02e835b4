"""Ways in which a table of rules may mean something else, which only the rows together show."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping

from ...formula.case import Case, variables_in
from ..doubts import Doubt
from ..options import Options
from ..text.tokens import OR_OPERATOR, QUOTED
from .columns import Columns
from .content import NO_RULE, are_keys, count_worded, is_formula, is_series, with_numbers_masked
from .headings import Role


def doubt_about_table(columns: Columns, rule: int, name: int | None) -> Doubt | None:
    """Why the column `rule` may hold no rules, though it has operators. `name` has the ids."""
    body = columns.body
    cells = [cell for cell in body.column(rule) if cell not in NO_RULE]
    if columns.with_role(Role.RULE, Role.PERHAPS_RULE) or not cells:
        return None
    formulas = list(filter(is_formula, cells))
    ors = [found[0] for found in map(OR_OPERATOR.search, cells) if found]
    place = f"line {body.lines[0]} and on"
    as_rules = ["--format", "rules"]

    is_headed_as_terms = rule in columns.with_role(Role.SET) and not columns.is_of_genes(rule)
    if is_headed_as_terms and ors and not ors[0].isalpha():
        problem = f"{columns.name(rule)} is headed as terms, but was read as rules"
        other = f"{ors[0]!r} joins the members of a term"
        return Doubt(place, problem, other, ["--and", ors[0]], confirmed_by=as_rules)

    ids = [] if name is None else body.column(name)
    numbered = are_keys(ids) or (len(ids) > 3 and is_series(ids) and not count_worded(cells))
    if numbered and len(cells) > 1 and not ors:
        problem = "these products were read as separate rules"
        other = "they are one formula's terms"
        return Doubt(place, problem, other, ["--columns", rule + 1], confirmed_by=as_rules)

    are_single_words = formulas and not any(re.search(r"[\s()]", cell) for cell in formulas)
    one_recurs = len(set(formulas)) < len(formulas)
    if are_single_words and (one_recurs or body.quoted.issuperset(formulas)):
        problem = f"{formulas[0]!r} was read as a rule"
        other = "it is a name in a list of terms"
        return Doubt(place, problem, other, ["--format", "terms"], confirmed_by=as_rules)

    extra = [i for i in range(body.width) if i not in (rule, name) and any(body.column(i))]
    if extra and not columns.header and not count_worded(cells):
        problem = f"{columns.name(extra[0])} was left out"
        return Doubt(place, problem, confirmed_by=["--rule-column", rule + 1])
    return None


def doubts_about_rows(
    cases: Mapping[int, Case], columns: Columns, rule: int, options: Options
) -> list[tuple[int, Doubt]]:
    """The rows that are unlike the others, by their index, each with its doubt."""
    body = columns.body
    cells = body.column(rule)
    times = Counter(case.id for case in cases.values())
    names = set[str]()  # of the rules that have an operator
    for i, case in cases.items():
        if is_formula(cells[i]):
            names.update(variables_in(case))
    all_have_digits = bool(names) and all(any(map(str.isdigit, name)) for name in names)
    numbers = {x for x in names if x[0].isdigit()}
    masked = set(map(with_numbers_masked, names))
    worded = count_worded(cells) > 0 or columns.is_of_genes(rule)

    def doubts(case: Case, cell: str, place: str) -> Iterator[Doubt]:
        prose = worded and " " in cell.strip("() ") and cell[0] not in "\"'~!¬"
        if not is_formula(cell) and (prose or (all_have_digits and cell.isalpha())):
            problem = f"{cell!r} may be a remark or lack an operator, and was read as a rule"
            yield Doubt(place, problem, "there is no rule", remedy="empty the cell")
        sign = re.search("[:/]", cell)
        is_one_name = cell in variables_in(case)
        if sign and is_one_name and masked.issuperset(with_numbers_masked(cell).split(sign[0])):
            problem = f"{cell!r} was read as one name, but may be several (--or names a sign too)"
            yield Doubt(place, problem, f"{sign[0]!r} stands for AND", ["--and", sign[0]])
        plus_is_explained = "+" in (options.and_sign, options.or_sign)
        if worded and not plus_is_explained and "+" in re.sub(QUOTED, "", cell):
            other = "it joins the parts of a complex"
            yield Doubt(place, "'+' was read as OR", other, ["--and", "+"])
        if variables_in(case) & {"0", "1"} and numbers <= {"0", "1"}:
            problem = "0 and 1 were read as names"
            yield Doubt(place, problem, "they are constants", ["--format", "bnet"])
        if times[case.id] > 1:
            problem = f"another row has the id {case.id!r} too, and each was read on its own"
            yield Doubt(place, problem, "the ids are elsewhere", remedy="pass --id-column")

    return [
        (i, doubt)
        for i, case in cases.items()
        for doubt in doubts(case, cells[i], f"line {body.lines[i]}")
    ]
