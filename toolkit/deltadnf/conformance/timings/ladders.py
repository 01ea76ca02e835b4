"""Families of cases in which one quantity grows, and the others stay as nearly fixed as they can.

The terms of a factor have one length, so none is redundant, and every size means what it says.
"""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import combinations
from math import isqrt

from ...corpus.family import Formula, Specimen, anonymous, multiplied, numbered
from ...corpus.generation import record_of
from ...corpus.records import Origin, Record
from ...support.errors import InputError
from ...support.seeded import SeededRandom


@dataclass(frozen=True)
class Ladder:
    name: str
    unit: str  # what the size counts
    build: Callable[[SeededRandom, int], Specimen]
    sizes: tuple[int, ...]
    allowed: range

    def check(self, size: int) -> None:
        if size not in self.allowed:
            least, most = self.allowed[0], self.allowed[-1]
            raise InputError(f"a size of {self.name} must be from {least} to {most:,}, not {size}")
        self.build(SeededRandom(0), size)  # it may have conditions of its own

    def case(self, size: int, seed: int) -> Record:
        rng = SeededRandom(f"timings {self.name} {size} {seed}")
        specimen = anonymous(rng, self.build(rng, size))
        shuffled = Specimen(rng.shuffled(specimen.terms), specimen.delta)
        return record_of(shuffled, Origin("timings", {self.name: size}, seed))


def _halves(rng: SeededRandom, stem: str, variables: int, terms: int) -> Formula:
    """A formula with this number of different terms, each with half of the variables."""
    every = list(combinations(numbered(stem, variables), variables // 2))
    return list(map(list, rng.sample(every, terms)))


def _product(rng: SeededRandom, terms: int) -> Specimen:
    """Two factors in 12 variables each, as equal in size as the number of terms allows."""
    fewer = next(n for n in range(isqrt(terms), 0, -1) if terms % n == 0)
    if terms // fewer > 924:
        raise InputError(f"a size of terms must be a product of two numbers up to 924, not {terms}")
    return Specimen(
        multiplied([_halves(rng, "x", 12, fewer), _halves(rng, "y", 12, terms // fewer)])
    )


def _atoms(rng: SeededRandom, atoms: int) -> Specimen:
    """A product of 4 by 4 terms, and 4 more for each atom but ∅. A pair of atoms leaves 24."""
    delta, halves = numbered("d", atoms - 1), _halves(rng, "x", 6, 20)
    guarded = [[d, *rng.choice(halves[4:])] for d in delta]
    return Specimen(multiplied([halves[:4] + guarded, _halves(rng, "y", 4, 4)]), delta)


def _variables(rng: SeededRandom, variables: int) -> Specimen:
    """A product of 4 by 4 terms, in which each variable is in half of the terms."""
    factors: list[Formula] = [[[] for _ in range(4)] for _ in range(2)]
    pairs = rng.shuffled(combinations(range(4), 2))
    for i, name in enumerate(numbered("x", variables)):
        for term in pairs[i // 2 % len(pairs)]:
            factors[i % 2][term].append(name)
    return Specimen(multiplied(factors))


def _doubling(least: int, steps: int) -> tuple[int, ...]:
    return tuple(least << step for step in range(steps))


LADDERS = {
    ladder.name: ladder
    for ladder in (
        Ladder("terms", "terms", _product, _doubling(32, 6), range(1, 924**2 + 1)),
        Ladder("atoms", "Δ-atoms", _atoms, _doubling(2, 6), range(1, 10_001)),
        Ladder("variables", "variables", _variables, _doubling(16, 6), range(12, 100_001)),
    )
}
