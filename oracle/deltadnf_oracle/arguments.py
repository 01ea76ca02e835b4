"""Checks of what callers hand over. A string may stand for its letters, as in ["xa", "xb"]."""

import warnings
from collections.abc import Collection, Iterable, Mapping, Sequence

from .fast.encoding import Function
from .fast.formula import Formula, Sets

Given = Sets | Function

AS_CHARACTERS = "{0!r} would be read as its characters; write [{0!r}] for one name"

_MOST_LETTERS_UNWARNED = 3  # a longer string is more likely a name than a set of letters
_COLLECTIONS = (tuple, list, frozenset, set)  # these need no check and no copy


def function_of(given: Given) -> Function:
    return given if isinstance(given, Function) else Formula(sets_in(given))


def functions_of(several: Iterable[Given]) -> list[Function]:
    """Equal lists of terms become one function, so that nothing is asked about them twice."""
    first_with: dict[tuple[tuple[str, ...], ...], Formula] = {}
    functions = []
    for function in map(function_of, several):
        if isinstance(function, Formula):
            terms = tuple(map(tuple, function.terms))
            function = first_with.setdefault(terms, function)
        functions.append(function)
    return functions


def sets_in(sets: Sets) -> list[Collection[str]]:
    """The terms or blocks, unless they can hardly have been meant as such."""
    if isinstance(sets, str) and sets.isalpha():
        warnings.warn(f"each letter of {sets!r} is read as a set of its own", stacklevel=2)
    elif isinstance(sets, str | bytes | Mapping):
        raise ValueError(f"expected collections of names, not a {type(sets).__name__}")
    listed: list[Collection[str]] = [
        names if isinstance(names, _COLLECTIONS) else names_in(names) for names in sets
    ]
    if _is_a_matrix(listed):
        raise ValueError("expected collections of names, not rows of zeros and ones")
    return listed


def _is_a_matrix(rows: Sequence[Collection[object]]) -> bool:
    """The numbers 0 and 1 may be names, but no set of them has more than two members."""
    has_only_bits = all(x in (0, 1) for row in rows for x in row)
    return has_only_bits and any(len(row) > 2 for row in rows)


def names_in(names: Iterable[str]) -> list[str]:
    """One term, one block or Δ, unless it can hardly have been meant as such."""
    if isinstance(names, bytes | Mapping):
        raise ValueError(f"expected a collection of names, not a {type(names).__name__}")
    if isinstance(names, str) and len(names) > 1:
        is_long = len(names) > _MOST_LETTERS_UNWARNED
        is_of_one_kind = names.isalpha() or names.isdigit()
        repeats_a_letter = len(set(names)) < len(names)
        advice = AS_CHARACTERS.format(names)
        if not is_of_one_kind or (is_long and repeats_a_letter):
            raise ValueError(advice)
        if is_long:
            warnings.warn(advice.replace("would be", "is"), stacklevel=2)
    return list(names)
