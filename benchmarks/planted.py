"""Planted products: formulas that are built as a conjunction and then multiplied out."""

from collections.abc import Callable
from itertools import chain, product
from math import comb

from deltadnf.support.seeded import SeededRandom

Terms = list[tuple[str, ...]]

# How a term of a factor is drawn from its block's variables and from Δ.
Draw = Callable[[SeededRandom, list[str], list[str]], list[str]]
SHAPES: dict[str, Draw] = {
    "0-2 shared": lambda rng, own, delta: rng.sample(own, 3) + rng.sample(delta, rng.between(0, 2)),
    "2 shared": lambda rng, own, delta: rng.sample(own, 3) + rng.sample(delta, 2),
    "4 shared": lambda rng, own, delta: rng.sample(own, 3) + rng.sample(delta, 4),
    "mixed": lambda rng, own, delta: rng.sample(own + delta, 4),
}


def planted(terms: int, factors: int, shared: int, shape: str) -> tuple[Terms, list[str]]:
    """A product of about so many terms, and its Δ. Each factor's terms are drawn independently."""
    rng = SeededRandom(f"{terms} {factors} {shape}")
    each = round(terms ** (1 / factors))
    width = next(n for n in range(5, 1000) if comb(n, 3) >= 3 * each)
    delta = [f"d{i}" for i in range(shared)]
    components = []
    for i in range(factors):
        own = [f"v{i}_{j}" for j in range(width)]
        component: dict[tuple[str, ...], None] = {}
        while len(component) < each:
            component[tuple(sorted(SHAPES[shape](rng, own, delta)))] = None
        components.append(component)
    rows = [tuple(dict.fromkeys(chain(*choice))) for choice in product(*components)]
    used = set(chain.from_iterable(chain(*components)))
    return rng.shuffled(rows), [d for d in delta if d in used]
