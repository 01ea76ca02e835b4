"""Making a failing case smaller for as long as it fails."""

from collections.abc import Callable, Iterator, Sequence
from string import ascii_lowercase
from typing import TypeVar

from ..corpus.family import Specimen, numbered, renamed
from ..formula.terms import variables_of

T = TypeVar("T")


def shrunk(case: Specimen, fails: Callable[[Specimen], bool]) -> Specimen:
    """A failing case from which no term, variable, occurrence or member of Δ can be removed."""
    tried = set[str]()

    def is_new_failure(smaller: Specimen) -> bool:
        key = repr((smaller.terms, smaller.shared()))
        if key in tried:
            return False
        tried.add(key)
        return fails(smaller)

    while (smaller := next(filter(is_new_failure, _simpler(case)), None)) is not None:
        case = smaller
    return Specimen(case.terms, case.shared())


def _simpler(case: Specimen) -> Iterator[Specimen]:
    terms, delta = [list(term) for term in case.terms], case.shared()
    names = sorted(variables_of(terms))
    for gone in _stretches(range(len(terms))):
        yield Specimen([term for i, term in enumerate(terms) if i not in gone], delta)
    for dropped in map(set, _stretches(names)):
        # A variable goes by being made true, or false. Terms that become equal are merged, or,
        # for a failure that needs a repeated term, not.
        true = [[x for x in term if x not in dropped] for term in terms]
        yield Specimen(list({frozenset(term): term for term in true}.values()), delta)
        yield Specimen([term for term in terms if dropped.isdisjoint(term)], delta)
        yield Specimen(true, delta)
    for unshared in _stretches(delta):
        yield Specimen(terms, [x for x in delta if x not in unshared])
    for i, term in enumerate(terms):
        for j in range(len(term)):
            yield Specimen([*terms[:i], term[:j] + term[j + 1 :], *terms[i + 1 :]], delta)
    plain = list(ascii_lowercase[: len(names)]) if len(names) <= 26 else numbered("v", len(names))
    if names != sorted(plain):
        yield renamed(Specimen(terms, delta), sorted(plain))


def _stretches(items: Sequence[T]) -> Iterator[Sequence[T]]:
    """Halves, then quarters, and so on down to single items."""
    size = max(1, len(items) // 2)
    while size:
        yield from (items[start : start + size] for start in range(0, len(items), size))
        size //= 2
