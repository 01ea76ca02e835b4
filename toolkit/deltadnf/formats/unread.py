"""Formats that are not read, but that people bring, and that must not pass for another."""

import re

from ..support.errors import InputError
from .sources.decoding import first_lines
from .text.tokens import OPERATOR, QUOTED_OR_COMMENT

_LINES = 2000  # with content, at the start of a text, in which these formats are looked for
_UPDATE = re.compile(r"\s*(\d+\s*:\s*)?[\w.-]+\s*\*\s*=(?!=)")
_THRESHOLD = re.compile(r"(?i)\d+-?of-?\d+")

# A gate on a line of its own: its name, its kind and its inputs.
_INPUTS = r"(?P<inputs>(?:\s+(?!(?i:and|or|not)(?!\S))[\w/%~.-]+)*+)\s*"
_FTAP_GATE = re.compile(rf"(?P<name>[\w/%~.-]+)\s+(?P<kind>[+*]|[0-9]+){_INPUTS}")
_SAPHIRE_GATE = re.compile(
    rf"(?P<name>[\w/%~.-]+)\s+(?P<kind>N?AND|N?OR|TRAN|TBL|CONT|[0-9]+/[0-9]+){_INPUTS}"
)
_FTAP_END = re.compile(r"\nENDTREE[ \t]*(?:\n|$)")
_SAPHIRE_HEADER = re.compile(r"[^,=]+,[^,=]+=\s*")  # the project and the tree

Lines = list[tuple[int, str]]


def refuse_unread_format(text: str) -> None:
    lines = first_lines(text, _LINES)
    _refuse_fault_tree(text, lines)
    for number, line in lines:
        update = _UPDATE.match(line)
        if update:
            raise InputError(
                f"line {number}: {update[0].strip()!r} looks like a rule of BooleanNet, a format "
                "that is not read; write each as 'p, a & b', below the line 'targets, factors'"
            )
        threshold = _threshold_beside_inputs(line)
        if threshold:
            raise InputError(
                f"line {number}: {threshold!r} looks like the threshold of a policy, a format "
                "that is not read; write it as in '1 of (a, b)', or quote it if it is a name"
            )


def _refuse_fault_tree(text: str, lines: Lines) -> None:
    """Read as formula text or as a list, its keywords and probabilities would be variables."""
    # In both formats, a star starts a comment.
    lines = [(number, line.strip()) for number, line in lines if not line.startswith("*")]
    if not lines:
        return
    if _is_ftap(text, lines):
        tool = "FTAP or CAFTA"
    elif _is_saphire(lines):
        tool = "SAPHIRE"
    else:
        return
    raise InputError(
        f"line {lines[0][0]}: this looks like a fault tree of {tool}, a format that is not read; "
        "convert it to Open-PSA MEF, or write only its gates, one on each line, as in "
        "'top = g | c' and 'g = a & b'"
    )


def _is_ftap(text: str, lines: Lines) -> bool:
    """Gates such as `TOP + G1 C`. CAFTA exports its trees in this format."""
    if _FTAP_END.search(text):
        return any(_FTAP_GATE.fullmatch(line) for _, line in lines)
    return _are_linked_gates(lines, _FTAP_GATE)


def _is_saphire(lines: Lines) -> bool:
    """Gates such as `TOP OR G1 C`, which a whole file has below the line `PROJECT, TOP =`."""
    if len(lines) > 1 and _SAPHIRE_HEADER.fullmatch(lines[0][1]):
        return _SAPHIRE_GATE.fullmatch(lines[1][1]) is not None
    return _are_linked_gates(lines, _SAPHIRE_GATE)


def _are_linked_gates(lines: Lines, gate: re.Pattern[str]) -> bool:
    """Whether each line defines a gate of its own, and one of them is an input of another.

    One gate must have an operator, which no list has, and two inputs, unlike the formula `a + b`.
    """
    inputs: dict[str, list[str]] = {}
    has_sure_gate = False
    for _, line in lines:
        match = gate.fullmatch(line)
        if match is None or match["name"] in inputs or match["name"].isdecimal():
            return False
        operands = match["inputs"].split()
        inputs[match["name"]] = operands
        if match["kind"] in ("+", "*", "AND", "OR") and len(operands) > 1:
            has_sure_gate = True
    if not has_sure_gate:
        return False
    used_by_others: set[str] = set()
    for name, operands in inputs.items():
        used_by_others.update(x for x in operands if x != name)
    return not used_by_others.isdisjoint(inputs)


def _threshold_beside_inputs(line: str) -> str | None:
    """As in `a b 1of2`. Between operators, such a word is a name like any other."""
    if not _THRESHOLD.search(line):
        return None
    bare = OPERATOR.sub("=", QUOTED_OR_COMMENT.sub(" _ ", line))
    for between_operators in re.split("[=;]", bare):
        words = re.findall(r"[^\s(),]+", between_operators)
        thresholds: list[str] = [word for word in words if _THRESHOLD.fullmatch(word)]
        if thresholds and len(words) > 1:
            return thresholds[0]
    return None
