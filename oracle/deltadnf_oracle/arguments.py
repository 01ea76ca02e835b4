"""Checks of what callers hand over. A string may stand for its letters, as in ["xa", "xb"]."""

import warnings
from collections.abc import Collection, Iterable, Mapping

from .fast.encoding import Function
from .fast.formula import Formula, Sets

Given = Sets | Function

AS_CHARACTERS = "{0!r} would be read as its characters; write [{0!r}] for one name"
_LONGEST_SURELY_LETTERS = 3
_PLAIN = (tuple, list, frozenset, set)


def function_of(given: Given) -> Function:
    return given if isinstance(given, Function) else Formula(sets_in(given))


def functions_of(several: Iterable[Given]) -> list[Function]:
    """Equal lists of terms become one function, so that nothing is asked about them twice."""
    made: dict[object, Function] = {}
    return [
        made.setdefault(tuple(map(tuple, f.terms)) if isinstance(f, Formula) else f, f)
        for f in map(function_of, several)
    ]


def sets_in(sets: Sets) -> list[Collection[str]]:
    """The terms or blocks, unless they can hardly have been meant as such."""
    if isinstance(sets, str) and sets.isalpha():
        warnings.warn(f"each letter of {sets!r} is read as a set of its own", stacklevel=2)
    elif isinstance(sets, str | bytes | Mapping):
        raise ValueError(f"expected collections of names, not a {type(sets).__name__}")
    listed: list[Collection[str]] = [x if isinstance(x, _PLAIN) else names_in(x) for x in sets]
    if all(not isinstance(x, str) and x in (0, 1) for names in listed for x in names) and any(
        len(names) > 2 for names in listed
    ):
        raise ValueError("expected collections of names, not rows of zeros and ones")
    return listed


def names_in(names: Iterable[str]) -> list[str]:
    if isinstance(names, bytes | Mapping):
        raise ValueError(f"expected a collection of names, not a {type(names).__name__}")
    if isinstance(names, str) and len(names) > 1:
        advice = AS_CHARACTERS.format(names)
        if not (names.isalpha() or names.isdigit()) or (
            len(set(names)) < len(names) > _LONGEST_SURELY_LETTERS
        ):
            raise ValueError(advice)
        if len(names) > _LONGEST_SURELY_LETTERS:
            warnings.warn(advice.replace("would be", "is"), stacklevel=2)
    return list(names)
