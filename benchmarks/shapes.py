"""Sparse formulas of about n variables. Each is given with a small Δ that suits it."""

from collections.abc import Callable

from deltadnf.corpus.family import numbered
from deltadnf.support.seeded import SeededRandom

Shaped = tuple[list[list[str]], list[str]]


def disjoint(n: int) -> Shaped:
    return [[f"a{i}", f"b{i}"] for i in range(n // 2)], ["a0", "b1"]


def path(n: int) -> Shaped:
    return [[f"v{i}", f"v{i + 1}"] for i in range(n - 1)], ["v1", "v2"]


def star(n: int) -> Shaped:
    return [["x", v] for v in numbered("v", n - 1)], ["v0"]


def triples(n: int) -> Shaped:
    rng = SeededRandom(n)
    terms = [[f"v{rng.below(n)}" for _ in range(3)] for _ in range(n)]
    return terms, sorted(set(terms[0]))


def one_term(n: int) -> Shaped:
    return [["p"], numbered("v", n - 1)], ["p"]


def long_terms(n: int) -> Shaped:
    return [[*numbered("c", n // 4), *numbered(x, n // 4)] for x in "xyz"], ["c0", "x0"]


def inessential(n: int) -> Shaped:
    return [["x"], *(["x", v] for v in numbered("v", n - 1))], ["x"]


def absorbed_path(n: int) -> Shaped:
    terms, delta = path(n // 2)
    return [*terms, *([*term, f"w{i}"] for i, term in enumerate(terms))], delta


def twins(n: int) -> Shaped:
    terms, _ = path(n // 10)
    return [[f"{x}.{i}" for x in term for i in range(10)] for term in terms], ["v1.0"]


def guarded(n: int) -> Shaped:
    """It splits in two under its Δ, though the projections have a quadratic product."""
    sides = [[guard, v] for guard, x in ("pa", "qb") for v in numbered(x, n // 2)]
    return [["p", "q"], *sides], ["p", "q"]


SHAPES: dict[str, Callable[[int], Shaped]] = {
    "disjoint pairs": disjoint,
    "a path": path,
    "a star": star,
    "random triples": triples,
    "one long term, and a short one": one_term,
    "three long terms": long_terms,
    "nearly all inessential": inessential,
    "a path, half inessential": absorbed_path,
    "a path of twins": twins,
    "two guarded sums": guarded,
}
READ_ONCE = ("disjoint pairs", "a star", "three long terms", "nearly all inessential")


def varied(seed: int, n: int) -> Shaped:
    """A mixture of the shapes, with twins, common names and redundant terms, by the seed."""
    rng = SeededRandom(seed)
    terms: list[list[str]] = []
    for part in range(parts := rng.between(1, 3)):
        some, _ = rng.choice(list(SHAPES.values()))(n // parts)
        prefix = rng.choice(["", f"{part}_"])  # with none, the parts overlap
        terms += ([prefix + x for x in term] for term in some)
    if rng.below(3) == 0:
        copies = {x: rng.choice([1, 1, 2, 5]) for term in terms for x in term}
        terms = [[f"{x}'{i}" for x in term for i in range(copies[x])] for term in terms]
    if rng.below(3) == 0:
        factor = rng.choice([[["k"]], [["k"], ["l", "m"]], [["k", "l"], ["l", "m"], ["k", "m"]]])
        terms = [[*term, *other] for term in terms for other in factor]
    if rng.below(3) == 0:
        short = [term for term in terms if len(term) < 20] or [[]]
        terms += ([*rng.choice(short), x] for x in numbered("r", n // 4))
    if rng.below(3) == 0:
        terms.append(["guard"])
    every = sorted({x for term in terms for x in term})
    shared = {"guard", "p", "q", "x", "k"}.intersection(every) if rng.below(2) else set()
    return terms, sorted(shared.union(rng.choice(every) for _ in range(rng.below(3))))
