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

    while True:
        smaller = next(filter(is_new_failure, _simpler(case)), None)
        if smaller is None:
            return Specimen(case.terms, case.shared())
        case = smaller


def _simpler(case: Specimen) -> Iterator[Specimen]:
    terms = [list(term) for term in case.terms]
    delta = case.shared()
    names = sorted(variables_of(terms))
    for gone in _stretches(range(len(terms))):
        yield Specimen([term for i, term in enumerate(terms) if i not in gone], delta)
    for dropped in map(set, _stretches(names)):
        made_true = [[x for x in term if x not in dropped] for term in terms]
        made_false = [term for term in terms if dropped.isdisjoint(term)]
        merged = {frozenset(term): term for term in made_true}
        yield Specimen(list(merged.values()), delta)
        yield Specimen(made_false, delta)
        yield Specimen(made_true, delta)  # not merged, for a failure that needs a repeated term
    for unshared in _stretches(delta):
        yield Specimen(terms, [x for x in delta if x not in unshared])
    for i, term in enumerate(terms):
        for j in range(len(term)):
            shorter = term[:j] + term[j + 1 :]
            yield Specimen([*terms[:i], shorter, *terms[i + 1 :]], delta)
    plain = _plain_names(len(names))
    if names != plain:
        yield renamed(Specimen(terms, delta), plain)


def _plain_names(how_many: int) -> list[str]:
    """Letters if there are enough of them, and otherwise v0, v1, …, sorted as strings."""
    if how_many <= len(ascii_lowercase):
        return list(ascii_lowercase[:how_many])
    return sorted(numbered("v", how_many))


def _stretches(items: Sequence[T]) -> Iterator[Sequence[T]]:
    """Halves, then quarters, and so on down to single items."""
    size = max(1, len(items) // 2)
    while size:
        yield from (items[start : start + size] for start in range(0, len(items), size))
        size //= 2
