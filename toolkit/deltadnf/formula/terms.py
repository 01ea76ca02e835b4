"""Terms and names as callers give them: their types, their checks and their canonical order."""

from collections.abc import Collection, Iterable
from difflib import get_close_matches

from ..support.errors import InputError

Names = tuple[str, ...]
Terms = tuple[Names, ...]
AnyTerms = Iterable[Iterable[str]]


def canonical(sets: AnyTerms) -> Terms:
    """Each set once, with its names in code-point order, and the sets in the order that gives."""
    return tuple(sorted(dict.fromkeys(tuple(sorted(set(names))) for names in sets)))


def variables_of(terms: AnyTerms) -> set[str]:
    return set[str]().union(*terms)


def listed(sets: AnyTerms, what: str) -> list[Collection[str]]:
    """The sets in a form that can be read twice. Their members are not looked at."""
    if not _is_group(sets):
        raise InputError(f"expected a collection of {what}s, not {_sketch(sets)}")
    items: list[Collection[str]] = list(sets)  # type: ignore[arg-type]
    if set(map(type, items)) <= {list, tuple, set, frozenset}:
        return items
    for number, item in enumerate(items, 1):
        if not _is_group(item):
            raise InputError(f"{what} {number} must be a collection of names, not {_sketch(item)}")
    return [tuple(item) for item in items]


def checked(sets: AnyTerms, what: str) -> list[Collection[str]]:
    """As `listed`, and every member is a name."""
    items = listed(sets, what)
    for number, item in enumerate(items, 1):
        checked_names(item, f"{what} {number}")
    return items


def checked_names(names: Iterable[str], place: str) -> Names:
    if not _is_group(names):
        raise InputError(f"{place} must be a collection of names, not {_sketch(names)}")
    names = tuple(names)
    for name in names:
        if not is_name(name):
            raise InputError(f"{place}: a name must be a non-empty string, not {_sketch(name)}")
    return names


def is_name(value: object) -> bool:
    return isinstance(value, str) and value != ""


def checked_delta(delta: Iterable[str], variables: Collection[str]) -> Names:
    """Δ in canonical order, once it is known to hold only the formula's variables."""
    names = sorted(set(checked_names(delta, "Δ")))
    if unknown := sorted(set(names).difference(variables)):
        shown = ", ".join(repr(name) + near_matches(name, variables) for name in unknown[:5])
        more = f" and {len(unknown) - 5} more" if len(unknown) > 5 else ""
        raise InputError(f"in Δ but not in the formula: {shown}{more}")
    return tuple(names)


def near_matches(name: str, known: Iterable[str]) -> str:
    """A bracketed offer of the known names that are most like this one, or nothing."""
    by_folded = {other.casefold(): other for other in sorted(known)}
    matches = [by_folded[match] for match in get_close_matches(name.casefold(), by_folded)]
    return f" (did you mean {' or '.join(map(repr, matches))}?)" if matches else ""


def _is_group(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes | dict)


def _sketch(value: object) -> str:
    text = repr(value)
    return text if len(text) <= 40 else text[:37] + "..."
