"""What a family of cases is, and the means by which families build formulas."""

import inspect
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain, product

from ..formula.terms import AnyTerms, near_matches, variables_of
from ..support.errors import InputError
from ..support.seeded import SeededRandom

Formula = list[list[str]]


@dataclass(frozen=True)
class Specimen:
    """A case before it is solved. Names in `delta` that the terms lack are dropped."""

    terms: Sequence[Sequence[str]]
    delta: Sequence[str] = ()
    tags: Sequence[str] = ()

    def shared(self) -> list[str]:
        variables = variables_of(self.terms)
        return [name for name in self.delta if name in variables]


Builder = Callable[..., Iterator[Specimen]]


@dataclass(frozen=True)
class Family:
    """A generator of specimens. It is seeded if it takes `rng`; its other arguments are numbers."""

    name: str
    build: Builder
    ranges: Mapping[str, range]

    @property
    def seeded(self) -> bool:
        return "rng" in inspect.signature(self.build).parameters

    @property
    def summary(self) -> str:
        return (self.build.__doc__ or "").split("\n")[0]

    def parameters(self, given: Mapping[str, int]) -> dict[str, int]:
        """All the parameters: those given, once they are checked, and the defaults of the rest."""
        for name, value in given.items():
            if name not in self.ranges:
                known = near_matches(name, self.ranges) or "; see deltadnf corpus --list"
                raise InputError(f"the family {self.name} has no parameter {name!r}{known}")
            allowed = self.ranges[name]
            if value not in allowed:
                raise InputError(f"{name} must be from {allowed[0]} to {allowed[-1]}, not {value}")
        defaults = inspect.signature(self.build).parameters
        return {name: given.get(name, defaults[name].default) for name in self.ranges}


def family(name: str, **bounds: tuple[int, int]) -> Callable[[Builder], Family]:
    """Make a function a family, with the least and the greatest value of each parameter."""
    ranges = {key: range(low, high + 1) for key, (low, high) in bounds.items()}
    return lambda build: Family(name, build, ranges)


def letters(text: str) -> Formula:
    """'ab c' is ab ∨ c, and '1' is the empty term."""
    return [list(word.replace("1", "")) for word in text.split()]


def numbered(stem: str, how_many: int) -> list[str]:
    return [f"{stem}{i}" for i in range(how_many)]


def without_repeats(terms: AnyTerms) -> Formula:
    distinct = dict.fromkeys(tuple(sorted(set(term))) for term in terms)
    return list(map(list, distinct))


def multiplied(factors: Iterable[Formula]) -> Formula:
    return without_repeats(chain(*choice) for choice in product(*factors))


def renamed(specimen: Specimen, names: Sequence[str]) -> Specimen:
    """The specimen with its variables, in sorted order, given these names."""
    new = dict(zip(sorted(variables_of(specimen.terms)), names, strict=False))
    terms = [[new[x] for x in term] for term in specimen.terms]
    return Specimen(terms, [new[x] for x in specimen.shared()], specimen.tags)


def anonymous(rng: SeededRandom, specimen: Specimen) -> Specimen:
    """The specimen under shuffled names, so that their order tells a program nothing."""
    names = numbered("v", len(variables_of(specimen.terms)))
    return renamed(specimen, rng.shuffled(names))
