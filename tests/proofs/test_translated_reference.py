"""The Coq that is generated from the reference returns and raises what the reference does."""

import random
import re
from textwrap import indent

import pytest
from in_coq import BUILD, NAMES, disagreements, outcome

import deltadnf_reference as reference
from deltadnf_reference import DNF, Polynomial
from places import ROOT

CASES = 100


def subset(rng, names, most=4):
    return frozenset(rng.sample(sorted(names), min(len(names), rng.randint(0, most))))


def formula(rng):
    """A random DNF, or a product of two that share few names, so that it often splits."""
    names = rng.sample(NAMES, len(NAMES))
    if rng.random() < 0.3:
        return DNF.of(subset(rng, names) for _ in range(rng.randint(0, 6)))
    left, right = (
        [subset(rng, side, 2) or {side[1]} for _ in range(rng.randint(1, 3))]
        for side in (names[: rng.randint(3, 5)], names[3:])
    )
    return DNF.of(s | t for s in left for t in right)


def polynomial(rng):
    """One in five has squares, which is outside Theorem 1 and yet has an answer."""
    F = reference.P(formula(rng))
    return [F * Polynomial.sum([[], [rng.choice(NAMES)]]) if rng.random() < 0.2 else F]


def formula_and_delta(rng):
    phi = formula(rng)
    return [phi, subset(rng, NAMES if rng.random() < 0.3 else phi.variables, 3)]


def family_and_vertices(rng):
    vertices = frozenset(rng.sample(NAMES, rng.randint(5, len(NAMES))))
    names = NAMES if rng.random() < 0.5 else vertices
    family = (frozenset(subset(rng, names, 3) for _ in range(2)) for _ in range(rng.randint(0, 3)))
    return [tuple(family), vertices]


@pytest.mark.parametrize(
    ("function", "draw", "errors"),
    [
        (reference.find_partition, polynomial, set()),
        (reference.remove_redundant_terms, lambda rng: [formula(rng)], set()),
        (reference.empty_decompose, lambda rng: [formula(rng)], set()),
        (reference.align_partitions, family_and_vertices, {KeyError}),
        (reference.delta_decompose, formula_and_delta, {ValueError}),
    ],
    ids=["find", "remove", "empty", "align", "delta"],
)
def test_it_does_the_same_in_coq(tmp_path, function, draw, errors):
    rng = random.Random(function.__name__)
    inputs = [draw(rng) for _ in range(CASES)]
    outcomes = [outcome(function, arguments) for arguments in inputs]
    assert {type(found) for found in outcomes if isinstance(found, Exception)} == errors
    assert len({found for found in outcomes if not isinstance(found, Exception)}) > CASES / 2
    cases = [(function, *case) for case in zip(inputs, outcomes, strict=True)]
    assert disagreements(tmp_path, "From DeltaDNF Require Import Reference.", cases) == []


def test_the_guide_shows_the_real_translation():
    guide = (ROOT / "proofs_notes/translation.md").read_text("utf-8")
    (shown,) = re.findall(r"```coq\n(.*?)```", guide, re.S)
    assert indent(shown, "  ") in (BUILD / "Reference.v").read_text("utf-8")
