"""Families that draw their cases with a seed."""

from collections.abc import Iterator
from itertools import pairwise

from ..formula.coalitions import minimal_winning
from ..formula.expansion import with_all_variables
from ..formula.rows import members
from ..formula.terms import variables_of
from ..support.errors import InputError
from ..support.seeded import SeededRandom
from .family import (
    Formula,
    Specimen,
    anonymous,
    family,
    letters,
    multiplied,
    numbered,
    without_repeats,
)

_MOST_TERMS = 1_000_000  # of a product, once it is multiplied out
# The least and the greatest value of each parameter of a product.
_PRODUCT = {"blocks": (1, 16), "terms": (1, 1000), "width": (1, 200), "shared": (0, 200)}


def _product(rng: SeededRandom, blocks: int, terms: int, width: int, shared: int) -> Specimen:
    if terms**blocks > _MOST_TERMS:
        raise InputError(f"terms to the power of blocks must be at most {_MOST_TERMS:,}")
    delta = numbered("d", shared)
    longest = max(1, min(width // 2, terms.bit_length() + 1))
    shortest = max(1, longest - 1)

    def term(names: list[str]) -> list[str]:
        own = rng.sample(names, rng.between(shortest, longest))
        atom = rng.sample(delta, rng.between(0, 2))
        return own + atom

    factors = []
    for i in range(blocks):
        names = numbered(f"b{i}_", width)
        factors.append([term(names) for _ in range(terms)])
    return Specimen(multiplied(factors), delta)


@family("random", variables=(1, 1000), terms=(1, 100_000), shared=(0, 1000))
def random(
    rng: SeededRandom, variables: int = 6, terms: int = 5, shared: int = 2
) -> Iterator[Specimen]:
    """Terms of one to four variables, drawn independently."""
    names = numbered("x", variables)
    shortest = 1 if terms < 5 else 2
    drawn = [rng.sample(names, rng.between(shortest, 4)) for _ in range(terms)]
    yield Specimen(without_repeats(drawn), rng.sample(names, shared))


@family("planted", **_PRODUCT)
def planted(
    rng: SeededRandom, blocks: int = 2, terms: int = 3, width: int = 4, shared: int = 0
) -> Iterator[Specimen]:
    """A product of random factors, each of `terms` terms in `width` variables and Δ."""
    yield anonymous(rng, _product(rng, blocks, terms, width, shared))


@family("near-miss", **_PRODUCT)
def near_miss(
    rng: SeededRandom, blocks: int = 2, terms: int = 3, width: int = 4, shared: int = 0
) -> Iterator[Specimen]:
    """A product in which one minimal term is removed, lengthened or shortened."""
    product = _product(rng, blocks, terms, width, shared)
    chosen = rng.choice(product.terms)
    victim = min((t for t in product.terms if set(t) <= set(chosen)), key=len)
    others = [term for term in product.terms if term != victim]
    extra = rng.choice(sorted(variables_of(product.terms)))
    lengthened = [*victim, extra]
    shortened = rng.sample(victim, len(victim) - 1)
    changed = rng.choice([[], [], [lengthened], [shortened]])  # half of the time it is removed
    yield anonymous(rng, Specimen(without_repeats([*others, *changed]), product.delta))


@family("redundant", shared=(0, 20), extra=(1, 100_000))
def redundant(rng: SeededRandom, shared: int = 1, extra: int = 4) -> Iterator[Specimen]:
    """A product among redundant terms, some of which bring inessential variables."""
    product = _product(rng, blocks=2, terms=rng.between(2, 3), width=4, shared=shared)
    pool = sorted(variables_of(product.terms)) + numbered("idle", 1 + extra.bit_length())
    more = [
        [*rng.choice(product.terms), *rng.sample(pool, rng.between(1, 4))] for _ in range(extra)
    ]
    delta = [*product.delta, *rng.sample(["idle0"], rng.below(2))]
    yield anonymous(rng, Specimen(without_repeats([*product.terms, *more]), delta))


@family("atom-pairs", atoms=(2, 500))
def atom_pairs(rng: SeededRandom, atoms: int = 4) -> Iterator[Specimen]:
    """Variables that only a pair of Δ-atoms joins: no single atom, and not all of Δ."""
    size = rng.between(1, 2) if atoms < 20 else 1
    first, second, *others = [numbered(f"d{i}_", size) for i in range(atoms)]
    delta = [*first, *second, *(d for atom in others for d in atom), "e"]
    terms = [[*first, "a"], [*second, "b"], *([*atom, "a", "b"] for atom in others), delta]
    other_factor = rng.choice([letters("1"), letters("c")])
    yield anonymous(rng, Specimen(multiplied([terms, other_factor]), delta))
    # Here each atom has a variable of its own, so a program that skips an atom misses a variable.
    terms = [[*atom, f"x{i}"] for i, atom in enumerate([first, second, *others])]
    yield anonymous(rng, Specimen([*terms, delta], delta))


@family("chains", links=(1, 300))
def chains(rng: SeededRandom, links: int = 4) -> Iterator[Specimen]:
    """Two blocks, each held together by a path whose every link needs an atom of its own."""
    paths = numbered("x", links + 1), numbered("y", rng.between(1, 3))
    # Under one atom the formula is the sum of one link's ends; under any two it is true.
    edges = [edge for path in paths for edge in pairwise(path)]
    delta = numbered("d", len(edges))
    terms = [[d, e] for i, d in enumerate(delta) for e in delta[:i]]
    for d, edge in zip(delta, edges, strict=True):
        terms += [[d, x] for x in edge]
    yield anonymous(rng, Specimen(terms, delta))


@family("many-blocks", blocks=(2, 2000))
def many_blocks(rng: SeededRandom, blocks: int = 20) -> Iterator[Specimen]:
    """Many blocks and few terms: common, inessential, and held apart by one shared variable."""
    names = numbered("x", blocks)
    sums = [[[f"y{i}"], [f"z{i}"]] for i in range(3)]
    yield anonymous(rng, Specimen(multiplied([[names], *sums])))
    yield anonymous(rng, Specimen([["a"], ["b"], ["a", *names]]))
    yield anonymous(rng, Specimen([["p"], names], ["p"]))


@family("wide", variables=(8, 5000))
def wide(rng: SeededRandom, variables: int = 130) -> Iterator[Specimen]:
    """Many variables, to overflow a word: in the blocks, in Δ, and in a term's length."""
    names = numbered("x", variables)

    def dealt(some: list[str], terms: int) -> Formula:
        return [some[i::terms] for i in range(terms)]

    half = variables // 2
    product = multiplied([dealt(names[:half], 2), dealt(names[half:], 3)])
    yield anonymous(rng, Specimen(product))
    yield anonymous(rng, Specimen(product[1:]))
    # Only one variable of a large Δ keeps this from being a product.
    a, b, x, y = names[:4]
    shared = names[4:]
    terms = [[*shared[1:], *pair] for pair in ((a, x), (a, y), (b, x))]
    yield anonymous(rng, Specimen([*terms, [*shared, b, y]], shared))
    yield anonymous(rng, Specimen([[*shared[::2], a], [*shared[1::2], b], shared], shared))


@family("many-terms", side=(2, 1000))
def many_terms(rng: SeededRandom, side: int = 17) -> Iterator[Specimen]:
    """The side² terms of (x₁ ∨ x₂ ∨ …)(y₁ ∨ y₂ ∨ …), and the same less one term."""
    sum_of_xs = [[x] for x in numbered("x", side)]
    sum_of_ys = [[y] for y in numbered("y", side)]
    terms = multiplied([sum_of_xs, sum_of_ys])
    yield anonymous(rng, Specimen(terms))
    yield anonymous(rng, Specimen(terms[1:]))


@family("read-once", variables=(1, 30))
def read_once(rng: SeededRandom, variables: int = 8) -> Iterator[Specimen]:
    """A random tree of AND and OR in which each variable occurs once."""

    def tree(names: list[str], conjunction: bool) -> Formula:
        if len(names) == 1:
            return [names]
        cuts = sorted(rng.sample(range(1, len(names)), rng.between(1, 2)))
        parts = [tree(names[i:j], not conjunction) for i, j in pairwise([0, *cuts, len(names)])]
        return multiplied(parts) if conjunction else [term for part in parts for term in part]

    names = numbered("x", variables)
    terms = tree(names, conjunction=rng.below(3) > 0)
    yield anonymous(rng, Specimen(terms, rng.sample(names, rng.below(3))))


@family("voting", players=(2, 20))
def voting(rng: SeededRandom, players: int = 6) -> Iterator[Specimen]:
    """A weighted voting game, often with vetoes and dummies."""
    weights = [rng.choice([1, 1, 2, 3, 5, 9]) for _ in range(players)]
    quota = rng.between(sum(weights) // 2 + 1, sum(weights))
    # The players are called 1, 2, …, and the last of them has bit 0.
    names = [str(players - bit) for bit in range(players)]
    voters = [(weight, 1 << bit) for bit, weight in enumerate(reversed(weights))]
    terms = []
    for coalition in minimal_winning(quota, voters):
        terms.append(tuple(names[bit] for bit in members(coalition)))
    heaviest_first = sorted(range(players), key=lambda i: -weights[i])
    delta = [str(i + 1) for i in heaviest_first[: rng.below(3)]]
    yield Specimen(without_repeats(with_all_variables(names, tuple(terms))), delta)
