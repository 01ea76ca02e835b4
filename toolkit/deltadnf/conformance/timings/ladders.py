"""Families of cases in which one quantity grows, and the others stay as nearly fixed as they can.

The terms of a factor have one length, so none is redundant, and every size means what it says.
"""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import combinations
from math import comb, isqrt

from ...corpus.family import Formula, Specimen, anonymous, multiplied, numbered
from ...corpus.generation import record_of
from ...corpus.records import Origin, Record
from ...support.errors import InputError
from ...support.seeded import SeededRandom

_FACTOR_WIDTH = 12  # variables in each factor of the ladder "terms"
_MOST_FACTOR_TERMS = comb(_FACTOR_WIDTH, _FACTOR_WIDTH // 2)  # each has half of the variables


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
    more = terms // fewer
    if more > _MOST_FACTOR_TERMS:
        raise InputError(
            f"a size of terms must be a product of two numbers up to {_MOST_FACTOR_TERMS}, "
            f"not {terms}"
        )
    first = _halves(rng, "x", _FACTOR_WIDTH, fewer)
    second = _halves(rng, "y", _FACTOR_WIDTH, more)
    return Specimen(multiplied([first, second]))


def _atoms(rng: SeededRandom, atoms: int) -> Specimen:
    """A product of 4 by 4 terms, and 4 more terms for each atom but ∅.

    Under a pair of atoms, at most 24 terms are left.
    """
    delta = numbered("d", atoms - 1)
    halves = _halves(rng, "x", variables=6, terms=20)
    unguarded, spare = halves[:4], halves[4:]
    guarded = [[d, *rng.choice(spare)] for d in delta]
    second = _halves(rng, "y", variables=4, terms=4)
    return Specimen(multiplied([unguarded + guarded, second]), delta)


def _variables(rng: SeededRandom, variables: int) -> Specimen:
    """A product of 4 by 4 terms, in which each variable is in half of the terms."""
    factors: list[Formula] = [[[], [], [], []], [[], [], [], []]]
    pairs_of_terms = rng.shuffled(combinations(range(4), 2))
    # The variables go to the two factors in turn, and within a factor to each pair in turn.
    for i, name in enumerate(numbered("x", variables)):
        turn, factor = divmod(i, 2)
        for term in pairs_of_terms[turn % len(pairs_of_terms)]:
            factors[factor][term].append(name)
    return Specimen(multiplied(factors))


def _doubling(least: int, steps: int) -> tuple[int, ...]:
    return tuple(least << step for step in range(steps))


LADDERS = {
    ladder.name: ladder
    for ladder in (
        Ladder("terms", "terms", _product, _doubling(32, 6), range(1, _MOST_FACTOR_TERMS**2 + 1)),
        Ladder("atoms", "Δ-atoms", _atoms, _doubling(2, 6), range(1, 10_001)),
        Ladder("variables", "variables", _variables, _doubling(16, 6), range(12, 100_001)),
    )
}
