"""BoolNet's networks (.bnet): `targets, factors`, and then a gene and its rule on each line."""

import re

from ..formula.case import BadRow, Case, changed
from ..support.errors import InputError, at_line
from .decoding import content_lines
from .formula import read_formula
from .options import Options
from .tokens import Excerpt

SIGNATURE = re.compile(
    r'(?i)\s*"?targets"? *[,;\t]\s*"?(?:factors|functions)"?'
    r'(?: *[,;\t]\s*"?(?P<probabilities>probabilities)"?)?[\s,;]*+(?:#.*)?$'
)

_TARGET = re.compile(r'\s*+"?([^,;\t"]*+)"? *+[,;\t]\s*+')
_PROBABILITY = re.compile(r"[,;\t] *+(?:[01](?:\.[0-9]*)?|\.[0-9]+|[0-9.]+[eE]-[0-9]+)$")
_TOKEN = re.compile(
    r"""(?xi) (?P<list> [0-9]++\ ++of\ *+\( )
    | (?P<sign> (?:and|or|not)(?![^\s()!]) | [&|!~¬+*∧∨·,(] )
    | (?P<call> (?:all|any|maj|sum(?:is|gt|lt)|time(?:is|gt|lt)) (?=\s*+[(\[]) )
    | (?P<name> "[^"]*+" | [^\s&|!~¬+*∧∨·,()]++ )
    | (?P<close> \) )"""
)
# Each is as long as the word that it stands for, so that the parser's columns are the file's.
_FOR_THE_PARSER = {"0": "⊥", "1": "⊤", "all": "And", "any": " Or"}


def read_bnet(text: str, options: Options) -> list[Case | BadRow]:
    lines = [(number, line.partition("#")[0]) for number, line in content_lines(text)]
    lines = [(number, line.rstrip(" \t,;")) for number, line in lines if line.strip()]
    header = SIGNATURE.match(lines[0][1]) if lines else None
    lines = lines[1:] if header else lines
    rows = [_row(number, line, options) for number, line in lines]
    if not rows:
        raise InputError("the network has no rule")
    first: dict[str | None, int] = {}
    repeats = [
        (number, row.id)
        for (number, _), row in zip(lines, rows, strict=True)
        if row.id and first.setdefault(row.id, number) != number
    ]
    if repeats and header and header["probabilities"]:
        options.remarks.append("each alternative rule of a target stands alone")
    elif repeats:
        options.notes.append(
            f"line {repeats[0][0]}: {repeats[0][1]!r} has several rules, and each was read alone; "
            "join them with |, or add a column 'probabilities' if they are alternatives"
        )
    return rows


def _row(number: int, line: str, options: Options) -> Case | BadRow:
    if not (start := _TARGET.match(line)) or not (target := start[1].strip()):
        return BadRow("", f"line {number}: expected a target, a comma and a rule")
    rule, column = _PROBABILITY.sub("", line[start.end() :]).rstrip(), start.end() + 1
    if re.fullmatch(r'"[^"]*"', rule):  # as a spreadsheet saves it
        rule, column = rule[1:-1], column + 1
    try:
        source = _translated(Excerpt(rule, number, column))
        return changed(read_formula(source, options, whole_input=False), id=target, read_as="bnet")
    except InputError as error:
        return BadRow(target, at_line(number, error))


def _translated(rule: Excerpt) -> Excerpt:
    """The rule as formula text. What only one of the two languages has is refused."""
    text, after_operand = list(rule.text), False
    for token in _TOKEN.finditer(rule.text):
        kind, word, offset = token.lastgroup, token[0], token.start()
        key = word.lower()
        timed = rule.text[token.end() :].lstrip().startswith("[") if kind == "call" else False
        if timed or (kind == "call" and key.startswith("time")):
            raise rule.error(offset, f"BoolNet's temporal operator {word!r} is not supported")
        if kind == "name" and re.search(r"\[(?:[-+0-9]|$)", word):
            raise rule.error(offset, f"BoolNet's time delays, as in {word!r}, are not supported")
        if kind == "call" and key not in _FOR_THE_PARSER:
            raise rule.error(
                offset,
                f"BoolNet's operator {word!r} is not supported; a threshold is written as "
                "2 of (a, b, c)",
            )
        if after_operand and (kind in ("name", "call", "list") or key in ("(", "!", "~", "¬")):
            raise rule.error(offset, f"expected & or | before {word!r}")
        if key in _FOR_THE_PARSER and (kind == "call" or word.isdigit()):
            end = rule.text.index("(", offset) if kind == "call" else token.end()
            text[offset:end] = _FOR_THE_PARSER[key].rjust(end - offset)
        after_operand = kind in ("name", "close")
    return Excerpt("".join(text), rule.line, rule.column)
