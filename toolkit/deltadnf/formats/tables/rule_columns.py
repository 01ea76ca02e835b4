"""Finding the column of rules and the column of ids, if a table has them."""

from collections.abc import Sequence
from dataclasses import replace

from ...support.errors import InputError
from ..doubts import Doubt
from ..options import Options
from ..text.formula import read_rule
from ..text.tokens import OPERATOR, OR_OPERATOR, Excerpt
from .cells import Table
from .columns import Columns
from .content import are_numbers, count_worded, has_rule, is_formula
from .headings import Role, role_of

_SAMPLE = 50  # cells of a column that are parsed on trial


def looks_like_rules(columns: Columns, options: Options) -> bool:
    """Whether the rows have a formula each, and are not the terms of one."""
    if " " in columns.body.separator:
        return False
    if _headed_as_rules(columns):
        return True
    members = columns.with_role(Role.SET, Role.MEMBER)
    if members:
        return any(_has_rules_for_members(columns, i, options) for i in members)
    return bool(columns.with_role(Role.PERHAPS_RULE)) or _has_formulas(columns.body)


def _headed_as_rules(columns: Columns) -> list[int]:
    return [i for i in columns.with_role(Role.RULE) if not are_numbers(columns.body.column(i))]


def _has_rules_for_members(columns: Columns, index: int, options: Options) -> bool:
    """A column headed as members has rules if it has an OR, or has the genes of reactions."""
    formulas = list(filter(is_formula, columns.body.column(index)))
    if columns.is_of_genes(index) and columns.with_role(Role.ID, Role.NAME):
        return bool(formulas)
    return any(OR_OPERATOR.search(x.replace(options.and_sign or "&", "&")) for x in formulas)


def _has_formulas(body: Table) -> bool:
    formulas = set(filter(OPERATOR.search, body.names))
    if not body.separator and body.width == 1:  # a sheet is never read as formula text
        return any(is_formula(x) and OR_OPERATOR.search(x) for x in formulas)
    # Quotes make names of cells such as "R&D", unless the table has the two columns of rules.
    are_names = formulas <= body.quoted and not any(" " in x or "(" in x for x in formulas)
    if not formulas or (are_names and body.width != 2):
        return False
    return any(map(has_rule, body.rows))


def rule_column(columns: Columns, options: Options) -> int | None:
    """By flag, by heading or by content; or else the second column, as in `id, rule`."""
    chosen = columns.one_chosen("--rule-column", options.rule_column)
    if chosen is not None:
        return chosen
    body = columns.body
    perhaps = columns.with_role(Role.PERHAPS_RULE)
    found = _headed_as_rules(columns) or _with_rules_as_content(columns, options)
    if found:
        # The most cells with *and* or *or* win, and then a heading such as "formula".
        first, *others = sorted(
            found, key=lambda i: (-count_worded(body.column(i)), i not in perhaps)
        )
        if others:
            options.doubt(_doubt_about_second_column(columns, first, others[0]))
        return first
    if len(columns.header) == 2 and perhaps:
        return perhaps[0]
    if columns.header:
        return 1 if len(columns.header) == 2 and options.format == "rules" else None
    sure = options.format == "rules" or any(map(has_rule, body.rows))
    return 1 if sure and body.width > 1 else None


def _with_rules_as_content(columns: Columns, options: Options) -> list[int]:
    """The columns that hold rules, among those whose headings do not say otherwise."""
    body = columns.body
    other_roles = set(Role) - {Role.PERHAPS_RULE, Role.SET, Role.MEMBER}
    taken = columns.with_role(*other_roles)
    free = [i for i in range(body.width) if i not in taken]
    return [i for i in free if _holds_rules(body.column(i), options)]


def _doubt_about_second_column(columns: Columns, first: int, second: int) -> Doubt:
    return Doubt(
        f"line {columns.header_line or columns.body.lines[0]}",
        f"the rules were taken from {columns.name(first)}, and "
        f"{columns.name(second)} may hold rules too",
        "the first is meant",
        ["--rule-column", first + 1],
        confirmed_by=["--rule-column", second + 1],
    )


def _holds_rules(column: Sequence[str], options: Options) -> bool:
    """Whether some cells have operators, and most of those with several words are formulas."""
    cells = [x for x in column if " " in x or OPERATOR.search(x)]
    formulas = list(filter(is_formula, cells))
    sample = formulas[:_SAMPLE]

    def parses(cell: str) -> bool:
        try:
            # A copy of the options has its own doubts and remarks, so a trial leaves none.
            return bool(read_rule(Excerpt(cell), replace(options)))
        except InputError:
            return False

    most_are_formulas = 2 * len(formulas) > len(cells)
    return most_are_formulas and 2 * sum(map(parses, sample)) >= len(sample)


def id_column(columns: Columns, rule: int, options: Options) -> int | None:
    chosen = columns.one_chosen("--id-column", options.id_column)
    if chosen is not None:
        return chosen
    body = columns.body
    sure = columns.with_role(Role.ID)
    likely = columns.with_role(Role.NAME, Role.INDEX)
    unknown = [i for i in range(body.width) if role_of(columns.heading(i)) is None]
    candidates = [i for i in (*sure, *likely, *unknown) if i != rule]
    fit = [i for i in candidates if i in sure or _are_ids(body.column(i))]
    # A column that merely counts the rows, as pandas writes one, comes last.
    fit.sort(key=lambda i: (i not in sure, are_numbers(body.column(i))))
    return next(iter(fit or candidates), None)


def _are_ids(cells: Sequence[str]) -> bool:
    return all(cells) and len(set(cells)) == len(cells) and not any(" " in x for x in cells)
