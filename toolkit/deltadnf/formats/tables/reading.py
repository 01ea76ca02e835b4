"""Telling what kind of table this is, and reading it as that."""

from ...formula.case import BadRow, Case
from ...formula.options import Options
from ...support.errors import InputError
from ..tokens import OPERATOR, OR_OPERATOR
from . import matrix
from .cells import Table
from .columns import Columns, are_numbers
from .headings import Role
from .members import read_members
from .rules import has_rule, is_formula, read_rules, rule_column

TABLE_FORMATS = ("terms", "rules", "matrix")


def is_table(table: Table, options: Options) -> bool:
    """Whether text with operators is a table, and not one formula."""
    if " " in table.separator:
        return False
    quiet = Options(as_is=options.as_is)
    return bool(Columns.of(table, quiet).header) or any(map(has_rule, table.rows))


def read_table(table: Table, options: Options) -> tuple[str, list[Case | BadRow]]:
    """The name of the format, and the cases."""
    if not table.rows:
        raise InputError("there is no row in the input")
    flagged = options.columns or options.rule_column is not None
    if options.format == "matrix" or (
        options.format == "auto" and not flagged and matrix.header_row(table) is not None
    ):
        return "matrix", [matrix.read_matrix(table, options)]
    columns = Columns.of(table, options)
    if not columns.body.rows:
        raise InputError(f"line {columns.header_line}: there is no row below the header")
    if options.columns and options.rule_column is not None:
        raise InputError("--columns is for the members of terms and --rule-column for rules")
    if (
        options.format == "rules"
        or options.rule_column is not None
        or _may_be_rules(columns, options)
    ):
        if (rule := rule_column(columns, options)) is not None:
            return "rules", read_rules(columns, rule, options)
        if options.format == "rules":
            raise InputError("no column holds rules; --rule-column names it")
    return "terms", [read_members(columns, options)]


def _may_be_rules(columns: Columns, options: Options) -> bool:
    body = columns.body
    if options.format != "auto" or options.columns or " " in body.separator:
        return False
    if any(not are_numbers(body.column(i)) for i in columns.with_role(Role.RULE)):
        return True
    if sets := columns.with_role(Role.SET, Role.MEMBER):
        return any(
            is_formula(x) and OR_OPERATOR.search(x) for i in sets for x in body.column(i)
        ) or (
            any(columns.heading(i).lower().startswith("gene") for i in sets)
            and bool(columns.with_role(Role.ID, Role.NAME))
            and any(is_formula(x) for i in sets for x in body.column(i))
        )
    if columns.with_role(Role.PERHAPS_RULE):
        return True
    cells = {cell for row in body.rows for cell in row}
    formulas = [x for x in cells if OPERATOR.search(x)]
    # Quotes make names of cells such as "R&D", unless the table has the two columns of rules.
    names = body.quoted.issuperset(formulas) and not any(" " in x or "(" in x for x in formulas)
    return any(map(has_rule, body.rows)) and not (names and body.width != 2) if formulas else False
