"""Faults are put into all that stands between the parsed input and the oracle. Each is caught."""

import inspect
import textwrap

import pytest

import brute_force as brute
import deltadnf
from deltadnf import VerificationError
from deltadnf.answers import building
from deltadnf.engines import preparation, search
from deltadnf.engines.circuits.engine import CircuitEngine
from deltadnf.formula import (
    blocks,
    circuit,
    coalitions,
    expansion,
    polarity,
    simplifying,
    thresholds,
)
from deltadnf.formula.nested import Nested
from deltadnf.research.factor import circuits as circuit_factoring
from deltadnf_oracle import NotMonotone
from deltadnf_reference import section3, section4

CASES = [
    ("(a | b) & (a | c)", ""),
    ("(a | b) & (a | c)", "a"),
    ("k & (a | b & (c | a)) & (k | z)", ""),
    ("(a & b | c) & (a & d | c | e) & (x | y)", ""),
    ("k & 2 of (a, b | e, c)", ""),
    ("[7; 5, 3, 2, 2, 0]", ""),
    ("(!p & q | p) & (r | s)", ""),
    ("!(!a | !b & !c) & !(n | m & o) & (!k & u | !k & !u)", ""),
    ("!(!x & y | x) & z", ""),
    ("(a | b) & (a | b | d) & (x | d & x)", "d"),
    ("a & (x | y) & d", "d"),
    ("k & 2 of (a, b, c)", ""),
]


def decomposing(engine):
    def command(text, delta):
        result = deltadnf.decompose(text, list(delta), engine)
        return result.partition, result.inessential, list(map(brute.minimal, result.components))

    return command


def terms(text, _):
    return brute.minimal(deltadnf.read(text)[0].terms)


def factoring(text, _):
    return terms(deltadnf.factor(text).formula, "")


def suggesting(text, _):
    return len(deltadnf.suggest(text, largest_block=True).delta or ())


def graphing(text, _):
    return deltadnf.graph(text).edges


def explaining(text, delta):
    return deltadnf.explain(text, list(delta)).decomposition.partition


REFERENCE, FAST, CIRCUIT = map(decomposing, ["reference", "fast", "circuit"])
LISTING = [REFERENCE, FAST, CIRCUIT, terms, explaining]
SEARCHING = [CIRCUIT, suggesting]

FAULTS = [
    # Multiplying out
    (expansion._Expander.absorbed, "as_masks(rows)", "as_masks(rows)[:1]", LISTING),
    (expansion._Expander._overlapping_product, "terms += self", "terms = self", LISTING),
    (expansion._Expander._product, "s | t for", "s or t for", LISTING),
    (expansion._Expander._threshold, "made[on]", "made[0]", LISTING),
    (expansion._without_negations, "term & positive", "(term | term >> n) & positive", LISTING),
    (coalitions.minimal_winning, "weight < quota", "weight + 1 < quota", LISTING),
    (thresholds.diagram, "quota - weight", "quota - 2 * weight", LISTING),
    # Simplifying
    (circuit.with_negations_pushed_down, "gate.dual()", "gate", [*LISTING, graphing, factoring]),
    (simplifying.Simplifier.compound, "kept[0] if kept else neutral", "neutral", SEARCHING),
    (simplifying.Simplifier._threshold, "(quota + unit - 1) // unit", "quota - 1",
     [*SEARCHING, graphing]),
    (simplifying.stages, "set(delta).union", "set().union", [REFERENCE, FAST, CIRCUIT]),
    (Nested.without, "- inessential", "- inessential - {'a'}", [REFERENCE, FAST, CIRCUIT]),
    (polarity._only_lowers, "return True", "return False", [REFERENCE, CIRCUIT, graphing]),
    # The engines
    (section3.find_partition, "dG_dy != ZERO", "dG_dy == ZERO", [REFERENCE, explaining]),
    (section4.remove_redundant_terms, "t_prime < t", "len(t_prime) < len(t)", [REFERENCE]),
    (search.BlockSearch.finest, "self.guess()", "self.blocks.join(self._engine.variables)",
     [FAST, *SEARCHING]),
    (blocks.Blocks.join, "_touched_by(clause)", "_touched_by(self.leader)", [FAST, *SEARCHING]),
    (preparation.Prepared.finest, "if len(block) > 1", "if len(block) > 2", [FAST, *SEARCHING]),
    (CircuitEngine.counterexample, "[finer, ~coarser]", "[finer, coarser]", SEARCHING),
    (Nested.essential_among, "is not None", "is None", [FAST, CIRCUIT]),
    (building.by_search, "*found.clauses,", "question.formula.names,", [FAST, CIRCUIT]),
    (circuit_factoring.factored_circuit, "joined(operator", "joined('or'", [factoring]),
]  # fmt: skip


def with_fault(function, right, wrong):
    source = textwrap.dedent(inspect.getsource(function))
    assert right in source
    namespace = dict(function.__globals__)
    exec("from __future__ import annotations\n" + source.replace(right, wrong), namespace)
    return namespace[function.__name__].__code__


@pytest.fixture(scope="module")
def right_answers():
    commands = {command for *_, commands in FAULTS for command in commands}
    return {(command, case): command(*case) for command in commands for case in CASES}


@pytest.mark.parametrize(
    ("function", "right", "wrong", "commands"), FAULTS, ids=[f[0].__qualname__ for f in FAULTS]
)
def test_a_fault_is_caught_by_every_command_that_it_reaches(
    right_answers, monkeypatch, function, right, wrong, commands
):
    monkeypatch.setattr(function, "__code__", with_fault(function, right, wrong))
    for command in commands:
        caught = 0
        for case in CASES:
            try:
                answer = command(*case)
            except (VerificationError, NotMonotone):
                caught += 1
            else:
                assert answer == right_answers[command, case]
        assert caught, command


def test_equivalent_terms_that_leave_their_block_are_caught(monkeypatch):
    real = Nested.listing
    monkeypatch.setattr(Nested, "listing", lambda *a, **k: [*real(*a, **k), ("a", "b", "x")])
    with pytest.raises(VerificationError, match="from elsewhere"):
        deltadnf.decompose("x & (a | b)", engine="circuit").to_json()
