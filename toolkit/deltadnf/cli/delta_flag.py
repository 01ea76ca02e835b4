"""The values of --delta. A Δ that an answer prints can be pasted back."""

import re
from collections.abc import Iterable, Sequence, Set

from ..formats.text.tokens import QUOTED, unquoted
from ..formula.notation import braces
from ..formula.terms import Names
from .output import tell

# One name of a list: in quotes, where it may have commas, or else all up to the next comma.
_CELL = re.compile(rf"\s*(?:{QUOTED})\s*(?=,|$)|[^,]+")
# A Δ as an answer prints it, such as "Δ = {a, b}:" or "∅".
_PRINTED = re.compile(r"\s*(?:Δ ?= ?)?(?:∅|\{(.*)\})[:.]?\s*", re.DOTALL)


def given_delta(values: Sequence[str], known: Set[str]) -> Names:
    """The names in the values of --delta. Braces and ∅ may be part of a `known` name."""
    literal = _names(values)
    pasted = _names(map(_unbraced, values))
    if not set(literal) <= known:
        return pasted
    if pasted != literal and set(pasted) <= known:
        tell("note", f"--delta is read as {braces(literal)}; for {braces(pasted)}, put Δ = first")
    return literal


def _unbraced(value: str) -> str:
    match = _PRINTED.fullmatch(value)
    if match is None:
        return value
    return match[1] or ""  # ∅ has no group


def _names(values: Iterable[str]) -> Names:
    names = []
    for cell in _CELL.findall(",".join(values)):
        name = cell.strip()
        if re.fullmatch(QUOTED, name):
            name = unquoted(name)
        if name:
            names.append(name)
    return tuple(names)
