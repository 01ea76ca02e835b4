"""The families that the sweep draws."""

from dataclasses import replace

from benchmarks.families import JOINS, LAYOUTS, drawn

from deltadnf import decompose, equivalent

FAMILIES = [drawn(seed) for seed in range(60)]


def test_a_seed_gives_one_family():
    assert [drawn(seed) for seed in range(60)] == FAMILIES
    assert drawn(0).text(3) == "(((b0 & p) & a0) | (((b1 & p) & a1) & ((b2 & p) & a2)))"


def test_the_whole_grammar_is_drawn():
    assert {family.layout for family in FAMILIES} == set(LAYOUTS)
    assert {family.join for family in FAMILIES} == set(JOINS)
    assert {len(family.delta) for family in FAMILIES} == {0, 1, 2, 3}


def test_every_family_is_read_with_its_delta():
    for family in FAMILIES:
        assert decompose(family.text(3), family.delta, by=family.by).verified


def test_multiplying_out_keeps_the_function():
    listed = [family for family in FAMILIES if family.multiplied_out]
    assert listed
    for family in listed:
        nested = replace(family, multiplied_out=False)
        assert equivalent(family.text(3), nested.text(3)).equivalent
