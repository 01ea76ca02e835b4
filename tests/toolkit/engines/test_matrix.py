"""The fast engine on inputs that reach each of its paths."""

from collections import Counter
from functools import cache
from itertools import product

import flint
import numpy as np
import pytest
from benchmarks.planted import SHAPES, planted
from hypothesis import given

import brute_force as brute
from deltadnf import decompose
from deltadnf.engines import search
from deltadnf.engines.matrix import splits, weakening
from deltadnf.formula import rows, subsets
from deltadnf.formula.terms import variables_of
from deltadnf.support.seeded import SeededRandom


def answer(terms, delta, engine_name, verify=False):
    found = decompose(terms, delta, engine_name, verify=verify)
    assert found.verified == verify
    return found.partition, found.components, found.inessential


@cache
def medium_cases():
    """Products with and without Δ, some spoilt, some with names that spread over many words."""
    found = []
    for seed in range(120):
        rng = SeededRandom(seed)
        delta = [f"d{i}" for i in range(rng.below(6))]
        factors = [
            [
                rng.sample([f"{block}{j}" for j in range(4)], rng.between(0, 2))
                + rng.sample(delta, rng.between(1, 2))
                for _ in range(rng.between(2, 5))
            ]
            for block in "abc"[: rng.between(2, 3)]
        ]
        terms = sorted({tuple(sorted(variables_of(choice))) for choice in product(*factors)})
        if seed % 3 == 0 and len(terms) > 1:
            terms.remove(rng.choice(sorted(map(tuple, map(sorted, brute.minimal(terms))))))
        if seed % 10 == 0:
            terms.append((*terms[0], *(f"b_{i}" for i in range(70))))
        delta = sorted(variables_of(terms).intersection(delta))
        found.append((terms, delta, answer(terms, delta, "reference")))
    return found


@pytest.fixture
def no_shortcuts(monkeypatch):
    """Small inputs take the paths of large ones, and no guess spares the exact test its work."""
    monkeypatch.setattr(search, "TRIES", 0)
    monkeypatch.setattr(splits, "CROSSOVERS", 10**9)
    monkeypatch.setattr(splits, "FIRST_CONTEXTS", 1)
    monkeypatch.setattr(splits, "FIRST_BATCH", 2)
    monkeypatch.setattr(splits, "SMALL_PRODUCT", 0)
    monkeypatch.setattr(subsets, "DIRECT_PAIRS", 4)
    monkeypatch.setattr(subsets, "LEAF_ROWS", 3)


def test_it_agrees_with_the_reference():
    for terms, delta, expected in medium_cases():
        assert answer(terms, delta, "fast", verify=True) == expected


def test_it_agrees_with_the_reference_on_every_path(no_shortcuts, monkeypatch):
    calls = Counter()
    watched = [
        (subsets, "_look_up"),
        (subsets, "_pivot"),
        (weakening, "_divided"),
        (splits, "atoms"),
    ]
    for module, name in watched:
        real = getattr(module, name)
        monkeypatch.setattr(module, name, lambda *a, f=real: calls.update([f]) or f(*a))
    for terms, delta, expected in medium_cases():
        assert answer(terms, delta, "fast") == expected
    assert len(calls) == len(watched)


def test_it_stays_exact_when_keys_collide(no_shortcuts, monkeypatch):
    for module in (rows, subsets, weakening):
        monkeypatch.setattr(module, "keys", lambda matrix: matrix[:, 0] % np.uint64(3))
    for terms, delta, expected in medium_cases()[::2]:
        assert answer(terms, delta, "fast") == expected


@given(brute.cases())
def test_it_agrees_with_brute_force(case):
    assert brute.as_sets(answer(*case, "fast", verify=True)[0]) == brute.finest(*case)


@pytest.mark.parametrize(("width", "length"), [(20, 7), (64, 3), (130, 2), (700, 2), (700, 1)])
def test_subset_queries_agree_with_plain_comparison(width, length):
    rng, words = SeededRandom(width), rows.words_for(width)

    def draw(count, most):
        sizes = (rng.between(length, most) for _ in range(count))
        return [sum({1 << rng.below(width) for _ in range(size)}) for size in sizes]

    family = rows.distinct(rows.as_rows(draw(2600, length + 2), words))
    masks = rows.as_masks(family)
    for points in (draw(150, length + 8) + masks[:20], draw(5, length + 8)):
        expected = [any(mask & ~point == 0 for mask in masks) for point in points]
        assert subsets.satisfied(family, rows.as_rows(points, words)).tolist() == expected


@pytest.mark.parametrize(("factors", "shape"), list(product((2, 3), SHAPES)))
def test_planted_products_and_near_misses_are_confirmed(factors, shape):
    terms, delta = planted(1500, factors, 16, shape)
    assert len(answer(terms, delta, "fast", verify=True)[0]) >= factors
    shortest = set(min(terms, key=len))
    missing = [term for term in terms if not shortest <= set(term)]
    answer(missing, variables_of(missing).intersection(delta), "fast", verify=True)


@pytest.mark.parametrize("factors", [2, 3, 5])
@pytest.mark.parametrize("removed", [0, 1])
def test_flint_finds_the_same_factors(factors, removed):
    terms = planted(3000, factors, 0, "2 shared")[0][removed:]  # one length, so none is redundant
    names = sorted(variables_of(terms))
    ring = flint.fmpz_mpoly_ctx.get(("x", len(names)), "lex")
    _, found = ring.from_dict({tuple(int(x in t) for x in names): 1 for t in terms}).factor()
    blocks = [[x for x, d in zip(names, f.degrees(), strict=True) if d] for f, _ in found]
    assert brute.as_sets(answer(terms, (), "fast")[0]) == brute.as_sets(blocks)
    assert len(blocks) == 1 if removed else len(blocks) >= factors


def test_many_blocks_under_a_delta():
    names = [f"x{i}" for i in range(300)]
    partition, components, _ = answer([["p"], names], ["p"], "fast", verify=True)
    assert partition == tuple((x,) for x in sorted(names))
    assert components == tuple((("p",), block) for block in partition)


def test_auto_takes_the_reference_only_where_it_is_quick():
    assert decompose([["a", "x"], ["b", "x"]]).engine == "reference"
    assert decompose(planted(3000, 2, 0, "mixed")[0], verify=False).engine == "fast"


def test_the_empty_term_does_not_make_the_test_quadratic(monkeypatch):
    points, real, rng = [], subsets.satisfied, SeededRandom(0)
    monkeypatch.setattr(subsets, "satisfied", lambda r, p: points.append(len(p)) or real(r, p))
    terms = [
        [],
        *(
            [f"v{2 * i + side:02}" for side in (0, 1) for i in rng.sample(range(20), 10)]
            for _ in range(500)
        ),
    ]
    assert len(answer(terms, (), "fast")[2]) == 40
    assert sum(points) < 100 * len(terms)


@pytest.mark.parametrize("shared", [0, 300])
def test_many_inessential_variables(shared):
    idle = sorted(f"i{n}" for n in range(300))
    assert answer([["x"], *(["x", name] for name in idle)], idle[:shared], "fast", verify=True)[
        2
    ] == tuple(idle)
