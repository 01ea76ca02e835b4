"""Random circuits with their certificates, and ways to spoil those."""

import random
from functools import cache
from itertools import product

import brute_force as brute
import deltadnf
from deltadnf.certificates import evidence
from deltadnf.formula.circuit import Circuit, Gate
from deltadnf.formula.nested import Nested
from deltadnf_oracle import Confirmed

NAMES = frozenset("abcde")
POINTS = brute.subsets(NAMES)


def random_case(seed):
    """A circuit that need not be monotone, its true points, and a Δ."""
    rng, gates = random.Random(seed), []
    for node in range(5, 5 + rng.randint(1, 5)):
        inputs = [*rng.choices(range(node), k=rng.randint(0, 4)), *[node - 1] * (node > 5)]
        inputs = tuple(~i if rng.random() < 0.15 else i for i in inputs)
        weights = tuple(rng.randint(0, 5) for _ in inputs) if rng.random() < 0.5 else ()
        total = sum(weights) if weights else len(inputs)
        gates.append(
            Gate(rng.choice([1, total, total // 2 + 1, rng.randint(-1, 6)]), inputs, weights)
        )

    def value(point):
        values = [x in point for x in sorted(NAMES)]
        for gate in gates:
            weight = sum(w for w, i in gate.weighted() if (values[i] if i >= 0 else not values[~i]))
            values.append(weight >= gate.quota)
        return values[-1]

    delta = frozenset(rng.sample(sorted(NAMES), rng.randint(0, 2)))
    return Circuit(tuple(sorted(NAMES)), tuple(gates)), set(filter(value, POINTS)), delta


def finest(true, delta):
    """The finest partition into splits, which are sets along which true points can be crossed."""

    @cache
    def is_split(s):
        return all(p & s | q - s in true for p, q in product(true, true) if p & delta == q & delta)

    return max((p for p in brute.partitions(NAMES - delta) if all(map(is_split, p))), key=len)


def prime_clauses(true):
    return [NAMES - p for p in POINTS if p not in true and all(p | {x} in true for x in NAMES - p)]


def certified(circuit, delta, partition, clauses):
    verdict = Confirmed(tuple(map(sorted, partition)), tuple(map(sorted, clauses)))
    return evidence.certificate(deltadnf.Case(Nested(circuit)), tuple(delta), "and", verdict)


def with_one_part_replaced(value, junk):
    yield junk
    if isinstance(value, dict):
        for key in value:
            yield from (value | {key: new} for new in with_one_part_replaced(value[key], junk))
    elif isinstance(value, list):
        for i, old in enumerate(value[:2]):
            yield from ([*value[:i], x, *value[i + 1 :]] for x in with_one_part_replaced(old, junk))
