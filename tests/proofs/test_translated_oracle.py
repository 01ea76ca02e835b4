"""The Coq that is generated from the plain oracle returns and raises what the plain oracle does."""

import random

import pytest
from in_coq import NAMES, disagreements, outcome
from solvers import IN_COQ, SOLVERS, first_model

from deltadnf_oracle.plain import Clause, Formula, counterexamples, finest_partition, judge, query
from deltadnf_oracle.plain.oracle import Names, Sets, Solve

CASES = 40
TRANSLATION = f"""
From DeltaDNF Require Import Builtins PlainOracle.
{IN_COQ}
Definition test_translated_oracle'clauses_of `{{World}} φ Δ π :=
  let* clauses := oracle'query φ Δ π in ret (set_of clauses).
Definition test_translated_oracle'is_confirmed `{{World}} φ Δ π solve : M bool :=
  let* j := oracle'judge φ Δ π solve in get "is_confirmed" j.
"""


def clauses_of(phi: Formula, delta: Names, blocks: Sets) -> frozenset[Clause]:
    """The order of the query is that of its sets, which each world chooses."""
    return frozenset(query(phi, delta, blocks))


def is_confirmed(phi: Formula, delta: Names, claimed: Sets, solve: Solve) -> bool:
    return judge(phi, delta, claimed, solve).is_confirmed


def subset(rng, names, least, most):
    return frozenset(rng.sample(names, rng.randint(least, most)))


def question(rng):
    """A product of two DNFs, Δ and a claim. Now and then a name is missing from the variables."""
    names = rng.sample(NAMES, 5)
    left, right = (
        [subset(rng, side, 1, 2) for _ in range(rng.randint(1, 2))]
        for side in (names[:3], names[2:])
    )
    variables = frozenset(names[1:] if rng.random() < 0.1 else names)
    phi = Formula(variables, frozenset(s | t for s in left for t in right))
    delta = subset(rng, names, 0, 2)
    finest = outcome(finest_partition, [phi, delta, first_model])
    if rng.random() < 0.4 and not isinstance(finest, ValueError):
        return [phi, delta, finest]
    return [phi, delta, frozenset(subset(rng, names, 0, 4) for _ in range(rng.randint(0, 3)))]


def question_and_solver(rng):
    solver = first_model if rng.random() < 0.5 else rng.choice(list(SOLVERS.values()))
    return [*question(rng), solver]


@pytest.mark.parametrize(
    ("function", "draw", "errors"),
    [
        (clauses_of, question, set()),
        (counterexamples, question_and_solver, {ValueError}),
        (judge, question_and_solver, {ValueError}),
        (is_confirmed, question_and_solver, {ValueError}),
    ],
    ids=["query", "counterexamples", "judge", "is_confirmed"],
)
def test_it_does_the_same_in_coq(tmp_path, function, draw, errors):
    rng = random.Random(function.__name__)
    inputs = [draw(rng) for _ in range(CASES)]
    outcomes = [outcome(function, arguments) for arguments in inputs]
    assert {type(found) for found in outcomes if isinstance(found, Exception)} == errors
    assert len({found for found in outcomes if not isinstance(found, Exception)}) > 1
    cases = [(function, *case) for case in zip(inputs, outcomes, strict=True)]
    assert disagreements(tmp_path, TRANSLATION, cases) == []
