"""The limit on a threshold's decision diagram is exact, and far too large a one is never built."""

import random
from itertools import count

import pytest

from deltadnf import InputError, read
from deltadnf.formula import diagram_size, thresholds
from deltadnf.formula.circuit import Gate
from deltadnf.formula.diagram_size import has_more_nodes
from deltadnf.formula.thresholds import diagram, diagram_fits


def nodes_of(gate):
    numbers = count()
    diagram(gate, lambda *_: next(numbers))
    return next(numbers)


def random_gates(unit=1, noise=0):
    """Each weight is a few units and some noise. Many quotas are just at a sum of weights."""
    rng = random.Random(0)
    for _ in range(200):
        most, size = rng.choice([3, 30, 1000]), rng.randint(1, 11)
        weights = [rng.randint(0, most) * unit + rng.randint(0, noise) for _ in range(size)]
        quota = sum(rng.sample(weights, rng.randint(0, size))) + rng.randint(-1, 1)
        yield Gate(quota, tuple(range(size)), tuple(weights))


def test_with_every_sum_kept_the_bound_is_the_number_of_nodes():
    for gate in random_gates():
        nodes = nodes_of(gate)
        assert not has_more_nodes(gate, nodes)
        assert nodes == 0 or has_more_nodes(gate, nodes - 1)


@pytest.mark.parametrize("sums_kept", [0, 50, 1 << 24])
@pytest.mark.parametrize(("unit", "noise"), [(1, 0), (2**50, 9), (10**30, 0), (10**30, 10**16)])
def test_the_bound_holds_with_few_sums_and_with_long_numbers(monkeypatch, sums_kept, unit, noise):
    monkeypatch.setattr(diagram_size, "_SUMS_KEPT", sums_kept)
    for gate in random_gates(unit, noise):
        assert not has_more_nodes(gate, nodes_of(gate))


def test_a_diagram_fits_just_when_it_has_no_more_nodes_than_the_limit(monkeypatch):
    monkeypatch.setattr(thresholds, "_SMALL_DIAGRAM", 5)
    monkeypatch.setattr(diagram_size, "_SUMS_KEPT", 50)
    unweighted = [Gate(k, tuple(range(n))) for n in range(9) for k in range(-1, n + 3)]
    for gate in [*random_gates(), *unweighted]:
        nodes = nodes_of(gate)
        assert diagram_fits(gate, nodes)
        assert nodes == 0 or gate.operator or not diagram_fits(gate, nodes - 1)


@pytest.mark.parametrize(
    ("players", "least", "most"),
    [(40, 1, 10**6), (40, 1, 10**28), (60, 10**12, 10**12 + 10**6), (3000, 1, 1)],
)
def test_a_large_game_is_refused_without_building_its_diagram(monkeypatch, players, least, most):
    def small_diagram(gate, decision):
        made = count()

        def counted(*arguments):
            assert next(made) <= 10_000
            return decision(*arguments)

        return diagram(gate, counted)

    monkeypatch.setattr(thresholds, "diagram", small_diagram)
    rng = random.Random(0)
    weights = [rng.randint(least, most) for _ in range(players)]
    with pytest.raises(InputError, match="passes the limit of 1,000,000 nodes"):
        read(f"[{sum(weights) // 2 + 1}; {', '.join(map(str, weights))}]")
