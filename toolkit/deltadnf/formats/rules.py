"""Rule tables: an id and a formula on each line, as metabolic models list their gene rules."""

import re

from ..formula.case import BadRow, Case, changed
from ..formula.options import Options
from ..support.errors import InputError, at_line
from .decoding import table_lines
from .formula import read_formula
from .table_checks import has_heading_word
from .tokens import AND_SIGNS, OR_SIGNS, QUOTED, Excerpt

OPERATOR = re.compile(rf"[{AND_SIGNS}{OR_SIGNS}]|(?<![^\s()])(?i:and|or)(?![^\s()])")

_ROW = re.compile(
    r"""[ ]*+ (?: "(?P<quoted>[^"\\]*)" | (?P<id>[^\t,;"]*+) ) [ ]*+ [\t,;] [ ]*+ (?P<rule>.*)""",
    re.VERBOSE,
)


def is_rule_row(line: str) -> bool:
    """Whether the line is an id, a separator, and something with an operator between operands."""
    if (row := _row(line)) is None:
        return False
    name, _, rule = row
    operator = OPERATOR.search(rule)
    return (
        bool(name)
        and name.count("(") == name.count(")")
        and not OPERATOR.search(name)
        and operator is not None
        and 0 < operator.start() < operator.end() < len(rule)
        and not re.search(r"[\t,;]", re.sub(r'"[^"]*"', "", rule[: operator.end() + 1]))
    )


def read_rules(text: str, options: Options) -> list[Case | BadRow]:
    lines, _ = table_lines(text)
    if not lines:
        raise InputError("there is no rule in the input")
    if len(lines) > 1 and not options.as_is and _is_header(lines[0][1]):
        options.notes.append(f"line {lines[0][0]} was taken for a header; --as-is reads it")
        lines = lines[1:]
    return [_read_row(number, line, options) for number, line in lines]


def _row(line: str) -> tuple[str, int, str] | None:
    """The id, the rule's offset, and the rule without the quotes that a spreadsheet adds."""
    line = line.rstrip(" \t,;") + "\t"
    if "\t" in line[:-1] and not line.lstrip().startswith('"'):  # then an id may hold commas
        name, _, rest = line.partition("\t")
        rule = rest.strip()
    elif match := _ROW.fullmatch(line):
        name, rest, rule = (
            match["quoted"] or match["id"] or "",
            match["rule"],
            match["rule"].strip(),
        )
    else:
        return None
    offset = len(line) - len(rest.lstrip())
    if re.fullmatch(r'"(?:[^"]|"")*+"', rule):
        return name.strip(), offset + 1, rule[1:-1].replace('""', '"').rstrip()
    return name.strip(), offset, rule


def _is_header(line: str) -> bool:
    row = _row(line)
    if row is None or is_rule_row(line) or any(map(str.isdigit, row[2])):
        return False
    return bool(re.search("(?i)gpr|formula|factors|function", row[2])) or has_heading_word([row[2]])


def _read_row(number: int, line: str, options: Options) -> Case | BadRow:
    row = _row(line)
    if row is None or not row[0]:
        return BadRow("", f"line {number}: expected an id, a tab and a rule")
    name, offset, rule = row
    if not rule:
        return BadRow(name, f"line {number}: there is no rule; --skip-lines leaves a title out")
    source = Excerpt(rule, number, offset + 1)
    try:
        if third := re.match(rf"(?:{QUOTED}|[^\t,;#])*+[\t,;]\s*+[^\s#]", rule):
            raise source.error(third.end() - 1, "a third column; keep only the id and the rule")
        return changed(read_formula(source, options, whole_input=False), id=name)
    except InputError as error:
        return BadRow(name, at_line(number, error))
