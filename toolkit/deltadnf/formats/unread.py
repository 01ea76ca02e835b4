"""Formats that are not read, but that people bring, and that must not pass for another."""

import re

from ..support.errors import InputError
from .sources.decoding import first_lines
from .text.tokens import OPERATOR, QUOTED_OR_COMMENT

_LINES = 2000
_UPDATE = re.compile(r"\s*(\d+\s*:\s*)?[\w.-]+\s*\*\s*=(?!=)")
_THRESHOLD = re.compile(r"(?i)\d+-?of-?\d+")


def refuse_unread_format(text: str) -> None:
    for number, line in first_lines(text, _LINES):
        if update := _UPDATE.match(line):
            raise InputError(
                f"line {number}: {update[0].strip()!r} looks like a rule of BooleanNet, a format "
                "that is not read; write each as 'p, a & b', below the line 'targets, factors'"
            )
        if _THRESHOLD.search(line) and (threshold := _threshold_beside_inputs(line)):
            raise InputError(
                f"line {number}: {threshold!r} looks like the threshold of a policy, a format "
                "that is not read; write it as in '1 of (a, b)', or quote it if it is a name"
            )


def _threshold_beside_inputs(line: str) -> str | None:
    """As in `a b 1of2`. Between operators, such a word is a name like any other."""
    bare = OPERATOR.sub("=", QUOTED_OR_COMMENT.sub(" _ ", line))
    runs = (re.findall(r"[^\s(),]+", run) for run in re.split("[=;]", bare))
    return next((x for run in runs if len(run) > 1 for x in run if _THRESHOLD.fullmatch(x)), None)
