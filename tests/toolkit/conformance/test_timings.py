"""`timings`: its cases, its arithmetic and its verdicts. No test here depends on a time."""

import csv
import shlex
import sys
from pathlib import Path

import pytest

import brute_force as brute
from deltadnf.conformance.timings.ladders import LADDERS
from deltadnf.conformance.timings.measuring import Curve, Point
from programs import fake

SMALL = ["timings", "--family", "terms", "--sizes", "2,3,4", "--count", 1]


@pytest.mark.parametrize("size", [12, 20])
def test_a_size_is_what_it_says(size):
    terms, atoms, variables = (ladder.case(size, seed=0) for ladder in LADDERS.values())
    assert len(brute.minimal(terms.terms)) == size
    assert len({frozenset(term) & set(atoms.delta) for term in atoms.terms}) == size
    assert (len(brute.variables(variables.terms)), len(variables.terms)) == (size, 16)
    for case in (terms, atoms, variables):
        assert "decomposable" in case.tags and "has-redundant" not in case.tags


def test_the_exponent_is_that_of_the_medians_of_the_largest_sizes():
    points = [Point(1, [9.0]), *(Point(n, [0.0, 5 * n**2.5, 1e9]) for n in (10, 30, 70))]
    assert Curve(LADDERS["terms"], "p", points, None).exponent == pytest.approx(2.5)
    assert Curve(LADDERS["terms"], "p", points[:2], None).exponent is None


def test_a_program_is_timed_beside_the_engines(cli):
    ran = cli(*SMALL, "--csv", "t.csv", "--plot", "t.svg", *fake("right"))
    assert ran.status == 0 and "PASS: 9 right answers timed" in ran.out
    rows = list(csv.DictReader(Path("t.csv").read_text().splitlines()))
    assert [row["size"] for row in rows] == ["2", "3", "4"] * 3
    assert [row["program"] for row in rows[::3]][:2] == ["reference", "fast"]
    assert all(float(row["seconds"]) > 0 and row["exponent"] for row in rows)
    assert Path("t.svg").read_text().count(", exponent ") == 3


def test_a_wrong_answer_gets_no_time_and_fails_the_run(cli):
    other = shlex.join(map(str, fake("right")[1:]))
    ran = cli(*SMALL, "--engine", "none", "--json", "--program", other, *fake("lies"))
    assert (ran.status, ran.json["ok"], ran.json["right_answers"]) == (1, False, 4)
    assert [(row["outcome"], row["seconds"] is None) for row in ran.json["rows"][:2]] == [
        ("passed", False),
        ("wrong", True),
    ]


def test_a_curve_may_end_early_but_must_have_a_point(cli):
    alone = [*SMALL, "--engine", "none"]
    ran = cli(*alone, "--timeout", 2, *fake("hangs"))
    assert ran.status == 0 and "timed out" in ran.out and "PASS: 1 right answer " in ran.out
    assert cli(*alone, "--timeout", 0.1, "--plot", "p.png", "--", "sleep", 60).status == 1
    assert cli(*alone, "--allow-declined", *fake("refuses")).status == 1


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (["--sizes", "1,x"], "whole numbers"),
        (["--sizes", "0"], "must be from"),
        (["--sizes", "1009"], "a product"),
        (["--plot", "p.gif"], ".svg"),
        (["--csv", "no/t.csv"], "cannot write"),
        (["--program", ""], "needs a command"),
        (["--program", "'"], "quotation"),
        (["--engine", "none"], "nothing to time"),
        (["--plot", "p.svg"], "'plot' extra"),
    ],
)
def test_bad_usage_is_refused_before_anything_is_timed(cli, monkeypatch, flags, words):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    ran = cli("timings", *flags)
    assert (ran.status, ran.out) == (2, "") and words in ran.err
