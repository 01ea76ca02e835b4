"""BoolNet's networks (.bnet): `targets, factors`, and then a gene and its rule on each line."""

import re

from ...formula.case import BadRow, Case, changed
from ...support.errors import InputError
from ..doubts import Doubt
from ..options import Options
from ..sources.decoding import content_lines
from ..sources.opening import Opening
from ..text.formula import read_rule
from ..text.tokens import Excerpt
from .infix import Grammar, Rules

SIGNATURE = re.compile(
    r'(?i)\s*"?targets"? *[,;\t]\s*"?(?:factors|functions)"?'
    r'(?: *[,;\t]\s*"?(?P<probabilities>probabilities)"?)?[\s,;]*+(?:#.*)?$'
)

_TARGET = re.compile(r'\s*+"?([^,;\t"]*+)"? *+[,;\t]\s*+')
_PROBABILITY = re.compile(r"[,;\t] *+(?:[01](?:\.[0-9]*)?|\.[0-9]+|[0-9.]+[eE]-[0-9]+)$")
_BOOLNET = Grammar(
    "BoolNet",
    operators={"&": "and", "|": "or"},
    name=r"(?![0-9]+$)\w+",
    negation="!",
    constants={"0": "false", "1": "true", "false": "false", "true": "true"},
    list_start=r"(?i:all|any|[0-9]{1,9}\s+of)\s*\(",
)
_AS_FORMULA_TEXT = re.compile(r"(?i)(?<![^\s&|!+*(,])(?:[01](?![^\s&|+*),]| +of)|(?:all|any)\()")
# Each word becomes one of the same length, so that messages have the right columns.
_SPELLING = {"0": "⊥", "1": "⊤", "all(": "And(", "any(": " Or("}
_UNSUPPORTED = {
    r"(?i)\b((?:all|any|maj|sum(?:is|gt|lt))(?=\s*\[)|time(?:is|gt|lt)(?=\s*\())": (
        "BoolNet's temporal operator {!r} is not supported"
    ),
    r"(?i)\b(?:maj|sum(?:is|gt|lt))(?=\s*\()": (
        "BoolNet's operator {!r} is not supported; a threshold is written as 2 of (a, b, c)"
    ),
    r"\b\w++\s*+\[\s*+[-+0-9][^\]]*+\]?": "BoolNet's time delays, as in {!r}, are not supported",
}


def has_signature(opening: Opening) -> bool:
    return bool(SIGNATURE.match(opening.lines[0]))


def read_bnet(text: str, options: Options) -> list[Case | BadRow]:
    lines = [(number, line.partition("#")[0]) for number, line in content_lines(text)]
    lines = [(number, line.rstrip(" \t,;")) for number, line in lines if line.strip()]
    header = SIGNATURE.match(lines[0][1]) if lines else None
    if header:
        lines = lines[1:]
    starts = (_TARGET.match(line) for _, line in lines)
    targets = {start[1].strip() for start in starts if start}
    rules = Rules(_BOOLNET, targets, options)
    rows = [_row(number, line, rules) for number, line in lines]
    if not rows:
        raise InputError("the network has no rule")
    repeat = _first_repeat([number for number, _ in lines], rows)
    if repeat and header and header["probabilities"]:
        options.remarks.append("each alternative rule of a target stands alone")
    elif repeat:
        number, target = repeat
        problem = f"{target!r} has several rules, and each was read alone"
        remedy = "join them with |, or add a column 'probabilities' if they are alternatives"
        options.notes.append(Doubt(f"line {number}", problem, remedy=remedy, confirmed_by=()))
    return rows


def _first_repeat(numbers: list[int], rows: list[Case | BadRow]) -> tuple[int, str] | None:
    """The line and the target of the first row whose target already has a rule."""
    seen: set[str] = set()
    for number, row in zip(numbers, rows, strict=True):
        if row.id:
            if row.id in seen:
                return number, row.id
            seen.add(row.id)
    return None


def _row(number: int, line: str, rules: Rules) -> Case | BadRow:
    start = _TARGET.match(line)
    target = start[1].strip() if start else ""
    if start is None or not target:
        return BadRow("", f"line {number}: expected a target, a comma and a rule")
    rule = _PROBABILITY.sub("", line[start.end() :]).rstrip()
    column = start.end() + 1
    if re.fullmatch(r'"[^"]*"', rule):  # as a spreadsheet saves it
        rule = rule[1:-1]
        column += 1
    for pattern, problem in _UNSUPPORTED.items():
        found = re.search(pattern, rule)
        if found:
            place = f"line {number}, column {column + found.start()}"
            return BadRow(target, f"{place}: {problem.format(found[0])}")
    try:
        if _is_formula_text(rule, rules.options):
            text = _AS_FORMULA_TEXT.sub(lambda word: _SPELLING[word[0].lower()], rule)
            case = read_rule(Excerpt(text, number, column), rules.options)
        else:
            case = rules.read(rule, f"line {number}", column)
    except InputError as error:
        return BadRow(target, str(error))
    return changed(case, id=target, read_as="bnet")


def _is_formula_text(rule: str, options: Options) -> bool:
    """Whether a flag or a list such as `And(a, b)` says that the rule is not in BoolNet's terms."""
    flagged = options.letters or options.and_sign or options.or_sign
    return bool(flagged or re.search(r"(?i)(?:^|[(,!&|])\s*(?:and|or)\(", rule))
