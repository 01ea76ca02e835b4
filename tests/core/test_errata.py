"""The printed readings are run, and the oracle refutes each on a smallest counterexample."""

import pytest

import brute_force as brute
from as_printed import READINGS, changed
from brute_force import sets
from deltadnf_oracle import Defect, Malformed, NotEquivalent, verify
from deltadnf_reference import DNF, Polynomial, delta_decompose, find_partition

COUNTEREXAMPLES = {
    "1": ("ab", "", NotEquivalent),
    "2": ("ab ac bc", "", NotEquivalent),
    "3a": ("1 ab", "", Malformed),
    "3b": ("abc", "a", Malformed),
    "4": ("a b", "", NotEquivalent),
    "5": ("", "", Malformed),
    "6": ("1 ab", "", Malformed),
    "10": ("ab ac ad bc", "b", Malformed),
}


def judged(solve, terms, delta):
    return verify(terms, delta, **solve(terms, delta))


def size(terms, delta):
    return len(brute.variables(terms)), len(terms), sum(map(len, terms)), len(delta)


@pytest.mark.parametrize("erratum", READINGS)
def test_the_oracle_refutes_the_printed_reading(erratum):
    text, delta, refutation = COUNTEREXAMPLES[erratum]
    assert isinstance(judged(changed(*READINGS[erratum]), sets(text), delta), refutation)
    assert judged(changed(), sets(text), delta).ok


@pytest.mark.parametrize("erratum", READINGS)
def test_no_counterexample_is_smaller(erratum):
    text, delta, _ = COUNTEREXAMPLES[erratum]
    bound, solve = size(sets(text), delta), changed(*READINGS[erratum])
    candidates = brute.all_cases("abc")
    if bound[0] == 4:
        few = (t for t in brute.subsets(brute.subsets("abcd")) if len(t) <= bound[1])
        candidates += [(t, d) for t in few for d in map(frozenset, ("", "a", "ab"))]
    for terms, shared in candidates:
        if shared <= brute.variables(terms) and size(terms, shared) < bound:
            answer = solve(terms, shared)
            blocks = answer["partition"]
            assert brute.as_sets(blocks) == brute.finest(terms, shared)
            expected = brute.components(terms, shared, blocks)
            assert list(map(brute.as_sets, answer["components"])) == expected


def test_erratum_3_loses_variables_under_a_delta_too():
    assert changed(*READINGS["3a"])(sets("d dxy"), "d")["partition"] == []
    assert changed()(sets("d dxy"), "d")["partition"] == [["x"], ["y"]]


def test_erratum_5_puts_delta_into_a_block():
    assert judged(changed(*READINGS["5"]), sets("a"), "a") == Malformed(Defect.IN_DELTA, ("a",))


def test_erratum_6_a_reduced_component_can_lose_its_block():
    found = delta_decompose(DNF(sets("a ab")), frozenset())
    assert [psi.terms for psi in found.components] == [sets("a"), sets("1")]


@pytest.mark.parametrize("monomials", [[], [""]])
def test_erratum_7_a_constant_has_the_empty_partition(monomials):
    assert find_partition(Polynomial.sum(monomials)) == frozenset()


def test_erratum_7_the_accumulators_need_a_start():
    for accumulator in ("finest_partition: set[Variables]", "partition_family: set[Partition]"):
        with pytest.raises(NameError):
            changed((f"{accumulator} = set()", "pass"))(sets("a b"), "")


def test_erratum_8_the_printed_padding_term_changes_the_function():
    phi, delta = DNF(sets("x dy")), frozenset("d")
    psi, names = phi.under(frozenset(), delta), phi.variables
    printed = names - psi.variables
    assert brute.table([*psi.terms, printed], names) != brute.table(psi.terms, names)
    assert brute.table([*psi.terms, names - delta], names) == brute.table(psi.terms, names)
