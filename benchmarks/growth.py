"""What verifying a product with a Δ costs, and how the time grows with the size of the input."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from deltadnf import decompose
from deltadnf.support.seeded import SeededRandom

from .measuring import heading, row, seconds
from .planted import SHAPES, Terms, planted


def _components(terms: Terms, delta: list[str], verify: bool = True) -> object:
    return decompose(terms, delta, verify=verify).components


def _formulas(text: str, polynomial: bool) -> object:
    return decompose(text, polynomial=polynomial).formulas


def _near_miss(terms: Terms) -> Terms:
    """The terms without a shortest one, which is surely not redundant."""
    shortest = min(terms, key=len)
    return [term for term in terms if set(term) != set(shortest)]


def cost_of_verifying(_data: Path | None) -> None:
    heading(
        "100,000 terms with 16 shared variables: verified over unverified",
        *("factors", "terms of a factor", "unverified ms", "product", "near miss"),
    )
    for factors in range(2, 6):
        for shape in SHAPES:
            terms, delta = planted(100_000, factors, 16, shape)
            plain, verified, plain_miss, verified_miss = (
                seconds(partial(_components, some, delta, verify), runs=2)
                for some in (terms, _near_miss(terms))
                for verify in (False, True)
            )
            row(factors, shape, 1000 * plain, verified / plain, verified_miss / plain_miss)


def _balanced_tree(events: int) -> str:
    """ANDs and ORs of two inputs, level by level, in which five events are there twice."""
    rng, level = SeededRandom(events), [f"e{i}" for i in range(events)]
    for _ in range(5):
        level[rng.below(events)] = rng.choice(level)
    sign, other = " & ", " | "
    while len(level) > 1:
        level = [f"({sign.join(level[i : i + 2])})" for i in range(0, len(level), 2)]
        sign, other = other, sign
    return level[0]


def _of_a_product(terms: int) -> Callable[[], object]:
    return partial(_components, *planted(terms, 2, 16, "2 shared"))


def _of_a_tree(events: int) -> Callable[[], object]:
    return partial(_formulas, _balanced_tree(events), polynomial=False)


def _of_a_sum(variables: int) -> Callable[[], object]:
    return partial(_formulas, " + ".join(f"x{i}" for i in range(variables)), polynomial=True)


def scaling(_data: Path | None) -> None:
    heading("Ten times the size, verified", "input", "smaller size", "larger s", "time ratio")
    for name, work_on, size in (
        ("a product with a Δ, by its terms", _of_a_product, 100_000),
        ("a balanced tree, by its events", _of_a_tree, 1_500),
        ("a polynomial sum, by its variables", _of_a_sum, 500),
    ):
        small, large = (seconds(work_on(n)) for n in (size, 10 * size))
        row(name, f"{size:,}", large, large / small)
