"""Repeated parts on a few shared events take little work, however many parts there are."""

from collections import Counter

import pytest

import deltadnf
from deltadnf.engines.circuits.clauses import CircuitClauses
from deltadnf.engines.circuits.engine import CircuitEngine
from deltadnf.engines.search import TRIES
from deltadnf.formula import expansion
from deltadnf.formula.circuit import Circuit, Gate
from deltadnf.formula.nested import Nested
from deltadnf.support.seeded import SeededRandom

PARTS = 100


@pytest.fixture
def calls(monkeypatch):
    """How often each step was taken whose cost is that of the whole circuit."""
    counted = Counter()

    def count(owner, name):
        original = getattr(owner, name)

        def counting(*arguments):
            counted[name] += 1
            return original(*arguments)

        monkeypatch.setattr(owner, name, counting)

    count(CircuitEngine, "counterexample")
    count(CircuitEngine, "clause_through")
    count(Nested, "essential_among")
    return counted


@pytest.mark.parametrize(
    ("part", "delta", "by", "blocks"),
    [
        ("bus | 2 of (a{i}, b{i}, c{i})", ["bus"], "and", PARTS),
        ("bus & 2 of (a{i}, b{i}, c{i})", ["bus"], "or", PARTS),
        ("bus | 2 of (a{i}, b{i}, c{i})", [], "and", 1),
        ("bus | (a{i} | b{i}) & z{i}", ["bus"], "and", 2 * PARTS),
        ("a{i} | b{i}", [], "and", PARTS),
        ("a{i} | a{next}", [], "and", 1),
    ],
)
def test_trains_need_one_exact_test_and_few_passes_over_the_circuit(calls, part, delta, by, blocks):
    parts = (f"({part.format(i=i, next=(i + 1) % PARTS)})" for i in range(PARTS))
    text = (" & " if by == "and" else " | ").join(parts)
    answer = deltadnf.decompose(text, delta, "circuit", by=by)
    assert answer.verified
    assert len(answer.partition) == blocks
    assert calls["counterexample"] <= 1
    assert calls["clause_through"] <= TRIES * blocks
    assert calls["essential_among"] == 0


def test_too_many_terms_on_a_bus_are_refused_before_any_are_multiplied(monkeypatch):
    # The positions are those of the bus, of a and b of each train, and then of the trains.
    names = tuple(f"x{i:03}" for i in range(2 * PARTS + 1))
    trains = [Gate.of("or", [0, 2 * i + 1, 2 * i + 2]) for i in range(PARTS)]
    top = Gate.of("and", range(len(names), len(names) + PARTS))
    monkeypatch.delattr(expansion._Expander, "_product")
    with pytest.raises(expansion.TooManyTerms):
        expansion.expanded(Circuit(names, (*trains, top)), limit=1000)


def sampled(circuit):
    engine = CircuitClauses(circuit)
    return list(engine.sample(engine.variables, lambda _: True, SeededRandom(0)))


def test_a_sample_of_long_clauses_stops_early():
    names = tuple(f"x{i:03}" for i in range(PARTS))
    clauses = sampled(Circuit(names, (Gate.of("or", range(PARTS)),)))
    assert 0 < len(clauses) < PARTS / 5
    assert all(sorted(clause) == list(range(PARTS)) for clause in clauses)


def test_a_draft_that_a_negation_spoils_gives_no_clause():
    # !p & q | p is p | q, and the draft through q is that clause; the one through p may be p alone.
    gates = (Gate.of("and", [~0, 1]), Gate.of("or", [2, 0]))
    engine = CircuitClauses(Circuit(("p", "q"), gates))
    samples = (engine.sample([0, 1], bool, SeededRandom(seed)) for seed in range(20))
    assert {tuple(sorted(clause)) for sample in samples for clause in sample} == {(0, 1)}
