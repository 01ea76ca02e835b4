"""Which numerical expressions of Open-PSA MEF have a form that SCRAM accepts."""

import re
import sys
from collections.abc import Container, Mapping

from ...formula.probabilities import Expression

UNITS = (None, "bool", "int", "float", "hours", "hours-1", "years", "years-1", "fit", "demands")

_ARITIES_OF: dict[str, Container[int]] = {
    "bool int float parameter system-mission-time pi": {0},
    "neg abs not exp log log10 sqrt ceil floor sin cos tan asin acos atan sinh cosh tanh": {1},
    "mod pow eq df lt gt leq geq case bin exponential": {2},
    "uniform-deviate normal-deviate gamma-deviate beta-deviate": {2},
    "lognormal-deviate": {2, 3},
    "ite": {3},
    "GLM Weibull": {4},
    "periodic-test": {4, 5, 11},
    "switch": range(1, sys.maxsize),
    "add sub mul div min max mean and or histogram": range(2, sys.maxsize),
}
_ARITIES = {tag: arities for tags, arities in _ARITIES_OF.items() for tag in tags.split()}
_PARTS = {"case", "bin"}  # of a switch and of a histogram, and no expressions themselves
_VALUES = {
    "bool": "true|false|0|1",
    "int": "[-+]?[0-9]+",
    "float": r"[-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?",
}
_ATTRIBUTES = {"parameter": {"name", "unit"}, "system-mission-time": {"unit"}}


def is_valid(expression: Expression) -> bool:
    """Whether it is one expression of known elements. Nothing is evaluated."""
    waiting: dict[int, list[str]] = {}  # at each depth, the tags whose parent is yet to be met
    for depth, tag, attributes in reversed(expression):
        children = waiting.pop(depth + 1, [])[::-1]
        if not (_may_have(tag, children) and _fit(tag, attributes)):
            return False
        waiting.setdefault(depth, []).append(tag)
    roots = waiting.get(0, [])
    return len(roots) == 1 and roots[0] not in _PARTS


def is_probability(expression: Expression) -> bool:
    """Whether it is valid, and from 0 to 1 if it is a plain number."""
    _, tag, attributes = expression[0]
    if not is_valid(expression):
        return False
    return tag not in ("int", "float") or 0 <= float(attributes["value"]) <= 1


def _may_have(tag: str, children: list[str]) -> bool:
    if len(children) not in _ARITIES.get(tag, ()):
        return False
    if tag == "switch":
        return set(children[:-1]) <= {"case"} and children[-1] not in _PARTS
    if tag == "histogram":
        return set(children[1:]) == {"bin"} and children[0] not in _PARTS
    return _PARTS.isdisjoint(children)


def _fit(tag: str, attributes: Mapping[str, str]) -> bool:
    if tag in _VALUES:
        value = attributes.get("value", "").strip()
        return len(attributes) == 1 and re.fullmatch(_VALUES[tag], value) is not None
    return attributes.keys() <= _ATTRIBUTES.get(tag, set()) and attributes.get("unit") in UNITS
