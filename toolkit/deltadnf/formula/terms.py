"""Terms and names as callers give them: their types, their checks and their canonical order."""

from collections.abc import Collection, ItemsView, Iterable, Mapping, Sequence

from ..support.chunks import slices, sorted_once_each
from ..support.errors import InputError, warn

Names = tuple[str, ...]
Terms = tuple[Names, ...]
AnyTerms = Iterable[Iterable[str]]

MATRIX_REMEDY = "list the names that each row has, or use a table whose header names the columns"
PLAIN_GROUPS = frozenset({list, tuple, set, frozenset})

_UNKNOWN_NAMES_SHOWN = 5  # in a message
_LONGEST_SKETCH = 40  # characters of a value in a message
_BITS = frozenset({"0", "1", "0.0", "1.0", "False", "True"})


def canonical(sets: AnyTerms) -> Terms:
    """Each set once, with its names in code-point order, and the sets in the order that gives."""
    return tuple(sorted_once_each([tuple(sorted(set(names))) for names in sets]))


def variables_of(terms: AnyTerms) -> set[str]:
    names = set[str]()
    for some in slices(terms if isinstance(terms, list | tuple) else list(terms)):
        names.update(*some)
    return names


def listed(sets: AnyTerms, what: str) -> list[Collection[str]]:
    """The sets in a form that can be read twice. Their members are not checked to be names."""
    if not _is_group(sets):
        raise InputError(f"expected a collection of {what}s, not {_described(sets)}")
    items: list[Collection[str]] = list(sets)  # type: ignore[arg-type]
    if not set(map(type, items)) <= PLAIN_GROUPS:
        for number, item in enumerate(items, 1):
            if not _is_group(item):
                raise InputError(
                    f"{what} {number} must be a collection of names, not {_described(item)}"
                )
        items = [tuple(item) for item in items]
    if looks_like_matrix(items):
        doubt = f"the {what}s look like the rows of a 0/1 matrix; {MATRIX_REMEDY}"
        if not all(isinstance(name, str) for name in items[0]):
            raise InputError(f"{what} 1: a name must be a non-empty string, and {doubt}")
        if has_repeats(items):
            warn(doubt)
    return items


def looks_like_matrix(rows: Sequence[Collection[object]]) -> bool:
    """Whether the rows have one length and only zeros and ones, which makes no sense as terms."""
    return (
        bool(rows)
        and len(rows[0]) > 1
        and all(len(row) == len(rows[0]) and _BITS.issuperset(map(str, row)) for row in rows)
        and (len(rows) > 1 or has_repeats(rows))
    )


def has_repeats(rows: Iterable[Collection[object]]) -> bool:
    return any(len(set(map(str, row))) < len(row) for row in rows)


def checked(sets: AnyTerms, what: str) -> list[Collection[str]]:
    """As `listed`, and every member is a name."""
    items = listed(sets, what)
    for number, item in enumerate(items, 1):
        checked_names(item, f"{what} {number}")
    return items


def checked_names(names: Iterable[str], place: str) -> Names:
    if not _is_group(names):
        raise InputError(f"{place} must be a collection of names, not {_described(names)}")
    names = tuple(names)
    for name in names:
        if not is_name(name):
            raise InputError(f"{place}: a name must be a non-empty string, not {_sketch(name)}")
    return names


def is_name(value: object) -> bool:
    return isinstance(value, str) and value != ""


def checked_delta(
    delta: Iterable[str], variables: Collection[str], of: str = "the formula"
) -> Names:
    """Δ in canonical order, once it is known to hold only the formula's variables."""
    names = sorted(set(checked_names(delta, "Δ")))
    unknown = sorted(set(names).difference(variables))
    if unknown:
        first, others = unknown[:_UNKNOWN_NAMES_SHOWN], unknown[_UNKNOWN_NAMES_SHOWN:]
        shown = ", ".join(repr(name) + near_matches(name, variables) for name in first)
        more = f" and {len(others)} more" if others else ""
        raise InputError(f"in Δ but not in {of}: {shown}{more}")
    return tuple(names)


def near_matches(name: str, known: Iterable[str]) -> str:
    """A bracketed offer of the known names that are most like this one, or nothing."""
    from difflib import get_close_matches

    by_folded = {other.casefold(): other for other in sorted(known)}
    matches = [by_folded[match] for match in get_close_matches(name.casefold(), by_folded)]
    return f" (did you mean {' or '.join(map(repr, matches))}?)" if matches else ""


def _is_group(value: object) -> bool:
    """Whether iterating gives the members, and not characters, bytes, keys or column labels."""
    return (
        isinstance(value, Iterable)
        and not isinstance(value, str | bytes | bytearray | memoryview | Mapping | ItemsView)
        and not hasattr(type(value), "columns")
        and getattr(value, "ndim", 1) != 0
    )


def _described(value: object) -> str:
    """What was given in place of a collection, and what may have been meant."""
    if hasattr(type(value), "columns"):
        return f"a {type(value).__name__}; pass the names of each row, or the text of its to_csv()"
    if isinstance(value, Mapping):
        return f"{_sketch(value)}, a mapping; pass a list of the keys or values that are meant"
    if isinstance(value, bytes | bytearray):
        return f"{_sketch(value)}; decode it, or pass a file's bytes to deltadnf.read"
    if is_name(value):
        return f"{_sketch(value)}; one name is written [{_sketch(value)}]"
    return _sketch(value)


def _sketch(value: object) -> str:
    text = repr(value)
    return text if len(text) <= _LONGEST_SKETCH else text[: _LONGEST_SKETCH - 3] + "..."
