"""Certificates: what the commands write, and what the checker accepts."""

import contextlib
import json
import os
import random
import re
import shutil
import subprocess
import sys
from itertools import count
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pysat.solvers import Solver

import brute_force as brute
from certified_circuits import (
    NAMES,
    POINTS,
    certified,
    finest,
    prime_clauses,
    random_case,
    with_one_part_replaced,
)
from deltadnf import check_certificate as checker
from deltadnf.certificates import circuit_certificate
from deltadnf.formula.circuit import Circuit, Gate
from tampered_certificates import TAMPERED, VALID

TERMS = "x & a & d | x & b & d & e | y & a & d & e | y & b & e"
NESTED = "(!a & b | a | d) & (2 of (p, q, r) | d) & (x | x & y)"


def written(cli, *arguments):
    assert cli(*arguments, "--certificate", "c.json").status == 0
    assert checker.main(["c.json"]) == 0
    return [json.loads(line) for line in Path("c.json").read_text().splitlines()]


def test_nested_input_gets_its_gates_as_parsed(cli):
    (claim,) = written(cli, "decompose", "-e", "(!a & b | a) & 2 of (p, q, r)")
    assert (claim["version"], claim["names"]) == (2, list("abpqr"))
    assert claim["partition"] == [list("ab"), list("pqr")]
    assert claim["gates"] == [
        {"quota": 2, "inputs": [-1, 2]},
        {"quota": 1, "inputs": [6, 1]},
        {"quota": 2, "inputs": [3, 4, 5]},
        {"quota": 2, "inputs": [7, 8]},
    ]


@pytest.mark.parametrize(("formula", "version"), [(TERMS, 1), (NESTED, 2)])
def test_verify_writes_one_too(cli, formula, version):
    answer = cli("decompose", "-e", formula, "--delta", "d", "--json")
    Path("claim.json").write_text(answer.out)
    (claim,) = written(cli, "verify", "-e", formula, "--claim", "claim.json")
    assert (claim["version"], claim["partition"]) == (version, answer.json["partition"])


def test_each_row_of_a_table_gets_its_own_version(cli):
    Path("rules.tsv").write_text("r1\ta and b\nr2\tc and (a or b)\n")
    lines = written(cli, "decompose", "rules.tsv")
    assert [(line["id"], line["version"]) for line in lines] == [("r1", 1), ("r2", 2)]


@pytest.mark.parametrize(
    ("quota", "weights", "blocks"),
    [
        (39, [7] * 5 + [1] * 10, 6),  # the Security Council: five vetoes
        (12, [4, 4, 4, 2, 2, 1], 2),  # the Council of 1958, in which Luxembourg is a dummy
        (700, list(range(3, 54)), 1),
        (4 * 10**25, [3 * 10**25, 10**25 + 1, 10**25, 5, 0], 4),
    ],
)
def test_weighted_games(cli, quota, weights, blocks):
    (claim,) = written(cli, "decompose", "-e", f"[{quota}; {', '.join(map(str, weights))}]")
    assert len(claim["partition"]) == blocks


def test_many_blocks_need_few_refutations():
    names = tuple(f"x{i:03}" for i in range(200))
    pairs = list(zip(names[::2], names[1::2], strict=True))
    ors = [Gate(1, (i, i + 1)) for i in range(0, 200, 2)]
    line = certified(Circuit(names, (*ors, Gate(100, tuple(range(200, 300))))), (), pairs, pairs)
    assert len(json.loads(line)["splits"]) == 7


def test_a_clause_with_more_members_than_are_evaluated_at_once():
    names = [f"x{i:04}" for i in range(5000)]
    checker.check_prime(names, [checker.Gate(1, [*range(1, 5001)], [1] * 5000)], [frozenset(names)])
    without_last = checker.Gate(1, [*range(1, 5000)], [1] * 4999)
    with pytest.raises(checker.Invalid, match="not prime"):
        checker.check_prime(names, [without_last], [frozenset(names)])


def test_undecided_is_exit_3_and_writes_no_certificate(cli):
    ran = cli("decompose", "-e", TERMS, "--json", "--time-limit", 0, "--certificate", "c.json")
    assert (ran.status, ran.json["verified"], os.listdir()) == (3, False, [])


@pytest.mark.parametrize("command", [["decompose"], ["verify", "--claim", "-"]])
def test_the_time_limit_holds_for_the_refutations_too(cli, monkeypatch, command):
    monkeypatch.setattr(circuit_certificate, "monotonic", count(step=1000).__next__)
    flags = ["-e", "c & (a | b)", "--time-limit", 500, "--certificate", "c.json"]
    ran = cli(*command, *flags, stdin=b'[["a", "b"], ["c"]]')
    assert (ran.status, os.listdir()) == (3, [])
    assert "no certificate within 500 s" in ran.out + ran.err and "Verified" not in ran.out


def test_a_faulty_refutation_is_not_written(cli, monkeypatch):
    monkeypatch.setattr(circuit_certificate, "refutation", lambda *_: [([], [1])])
    ran = cli("decompose", "-e", NESTED, "--certificate", "c.json")
    assert ran.status != 0 and "the checker rejects" in ran.err and not os.listdir()


def test_the_checker_runs_alone_on_the_standard_library(tmp_path):
    shutil.copy(checker.__file__, tmp_path / "check.py")
    (tmp_path / "c.json").write_text("\n".join(VALID.values()))
    command = [sys.executable, "-S", "check.py", "c.json"]
    out = subprocess.check_output(command, cwd=tmp_path, env={"PYTHONIOENCODING": "ascii"})
    assert out.startswith(b"valid: 5 of 5")


@pytest.mark.parametrize("tampered", TAMPERED, ids=lambda tampered: tampered.name)
def test_a_tampered_certificate_is_rejected(tmp_path, capfd, tampered):
    (tmp_path / "c.json").write_text(tampered.line)
    assert checker.main([str(tmp_path / "c.json")]) == tampered.status
    assert tampered.says in "".join(capfd.readouterr())


@pytest.mark.parametrize("junk", [None, True, 1.5, {}, [[None]], "\ud800", -(10**30), 10**30, []])
@pytest.mark.parametrize("base", ["terms", "game", "by_or"])
def test_junk_in_any_place_ends_in_a_status(tmp_path, base, junk):
    statuses = set()
    for claim in with_one_part_replaced(json.loads(VALID[base]), junk):
        (tmp_path / "c.json").write_text(json.dumps(claim))
        statuses.add(checker.main([str(tmp_path / "c.json")]))
    fits_somewhere = type(junk) in (str, int) or junk == []
    assert 2 in statuses and (fits_somewhere or statuses == {2})


@given(brute.cases(), st.data())
def test_the_checker_accepts_the_finest_partition_and_no_other(case, data):
    terms, delta = case
    drawn = data.draw(st.sampled_from(brute.partitions(brute.variables(terms) - delta)))
    for partition in (drawn, brute.finest(terms, delta)):
        claim = {"terms": terms, "delta": delta, "partition": partition, "version": 1}
        line = json.dumps(claim | {"clauses": brute.prime_clauses(terms)}, default=list)
        right = partition == brute.finest(terms, delta)
        with contextlib.nullcontext() if right else pytest.raises(checker.Invalid):
            checker.check(line)


@given(brute.cases(), st.data())
def test_the_checker_shows_a_true_counterexample_to_a_false_split(case, data):
    terms, delta = case
    blocks = data.draw(st.sampled_from(brute.partitions(brute.variables(terms) - delta)))
    try:
        checker.check_product(set(terms), delta, list(blocks))
    except checker.Invalid as reason:
        true = set(re.findall(r"'(\w+)'", str(reason)))
        assert not brute.value(terms, true)
        for block in blocks:
            assert brute.value([term & (block | delta) for term in terms], true)


def test_a_counterexample_holds_the_blocks_that_were_split_off_before():
    terms = {frozenset("ab"), frozenset("ac")}
    with pytest.raises(checker.Invalid, match=r"with just \['a'\] true"):
        checker.check_product(terms, frozenset(), list(map(frozenset, "abc")))


def test_the_finest_partition_of_a_circuit_is_certified_and_no_other():
    accepted = refused = 0
    for seed in range(150):
        circuit, true, delta = random_case(seed)
        right, clauses = finest(true, delta), prime_clauses(true)
        if any(p | {x} not in true for p in true for x in NAMES):
            continue
        claim = json.loads(certified(circuit, delta, right, clauses))
        checker.check(json.dumps(claim))
        accepted += bool(claim["diagrams"]) and circuit.has_negation
        lemmas = [split["refutation"] for split in claim["splits"]] or [[[[], [1]]]]
        for wrong in set(brute.partitions(NAMES - delta)) - {right}:
            blocks = sorted(map(sorted, wrong))
            borrowed = [
                {"side": block, "refutation": lemmas[i % len(lemmas)]}
                for i, block in enumerate(blocks[1:])
            ]
            with pytest.raises(checker.Invalid):
                checker.check(json.dumps(claim | {"partition": blocks, "splits": borrowed}))
            refused += 1
    assert accepted > 20 and refused > 1000


def has_model(cnf):
    solver = Solver("minisat22")
    for clause in cnf:
        solver.add_clause(clause)
    return solver.solve()


def test_no_refutation_exists_for_a_wrong_partition_even_if_the_circuit_is_not_monotone():
    wrong_sides = 0
    for seed in range(150):
        circuit, true, delta = random_case(seed)
        names, right = sorted(NAMES), finest(true, delta)
        gates = list(map(checker.read_gate, circuit_certificate.written_gates(circuit)))
        thresholds = [gate for gate in gates if not (gate.is_and or gate.is_or)]
        diagrams = [circuit_certificate._rows(gate, lambda: None) for gate in thresholds]
        phi = checker.Conjunctions(names, gates, diagrams)
        for side in brute.subsets(NAMES - delta):
            other = NAMES - delta - side
            differs = any((p in true) != ({p | side, p | other} <= true) for p in POINTS)
            assert has_model(phi.query(side, other)) == differs
            if any(block & side and block & other for block in right):
                assert differs
                wrong_sides += 1
        for clause in POINTS:
            prime = clause in prime_clauses(true)
            with contextlib.nullcontext() if prime else pytest.raises(checker.Invalid):
                checker.check_prime(names, gates, [clause])
            assert not prime or sum(bool(block & clause) for block in right) <= 1
    assert wrong_sides > 200


def test_random_hints_refute_only_what_has_no_model():
    rng, refuted = random.Random(0), 0
    for _ in range(300):
        cnf = [rng.choices([-3, -2, -1, 1, 2, 3], k=rng.randint(1, 3)) for _ in range(6)]
        for _ in range(50):
            first = rng.choices([-2, -1, 1, 2], k=rng.randint(1, 2))
            lemmas = [(clause, rng.choices(range(1, 8), k=4)) for clause in (first, [])]
            with contextlib.suppress(checker.Invalid):
                checker.check_refutation(cnf, lemmas)
                assert not has_model(cnf)
                refuted += 1
    assert refuted > 20
