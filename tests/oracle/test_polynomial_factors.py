"""The judge of polynomials, against multiplying out and against truth tables."""

from itertools import combinations, product

import pytest

import brute_force as brute
from deltadnf_oracle import Confirmed, Defect, Malformed, NotEquivalent, NotFinest, Undecided
from deltadnf_oracle import polynomials as judge
from deltadnf_oracle.polynomials import verify_factors
from deltadnf_oracle.solver import OutOfTime, Session


def subsets(items):
    return [chosen for size in range(len(items) + 1) for chosen in combinations(items, size)]


def value(monomials, ones):
    return sum(set(monomial) <= set(ones) for monomial in monomials) % 2 == 1


def projections(monomials, partition):
    return [{frozenset(m) & frozenset(block) for m in monomials} for block in partition]


def factors_along(monomials, partition):
    multiplied = {frozenset().union(*c) for c in product(*projections(monomials, partition))}
    return multiplied == set(map(frozenset, monomials))


def assert_is_a_difference(verdict, monomials, factors):
    assert isinstance(verdict, NotEquivalent)
    ones = verdict.true_variables
    assert ones == tuple(sorted(ones))
    assert verdict.formula_value is value(monomials, ones)
    assert verdict.formula_value != all(value(factor, ones) for factor in factors)


@pytest.mark.parametrize("prime", [judge._PRIME, 5])  # with 5, many points show no dependence
def test_every_partition_of_every_polynomial_in_three_variables(prime, monkeypatch):
    monkeypatch.setattr(judge, "_PRIME", prime)
    for monomials in subsets(subsets("abc")):
        if not any(monomials):
            continue
        partitions = list(brute.partitions(brute.variables(monomials)))
        factoring = [p for p in partitions if factors_along(monomials, p)]
        for partition in partitions:
            verdict = verify_factors(monomials, list(partition))
            if partition not in factoring:
                assert_is_a_difference(verdict, monomials, projections(monomials, partition))
            elif partition == max(factoring, key=len):
                assert verdict == Confirmed(tuple(sorted(tuple(sorted(b)) for b in partition)))
            else:
                assert isinstance(verdict, NotFinest)
                assert len(verdict.finer) == len(partition) + 1
                assert brute.as_sets(verdict.finer) in factoring


def test_every_pair_of_factors_that_is_claimed_for_a_product():
    monomials = ["ac", "bc", "a", "b"]
    for factors in product(subsets(subsets("ab")), subsets(subsets("c"))):
        verdict = verify_factors(monomials, ["ab", "c"], factors)
        if factors == ((("a",), ("b",)), ((), ("c",))):
            assert verdict == Confirmed((("a", "b"), ("c",)))
        else:
            assert_is_a_difference(verdict, monomials, factors)


def test_factors_whose_names_interleave_are_told_apart():
    monomials = [x + y for x in ("ac", "e", "") for y in ("bd", "b", "f")]
    assert verify_factors(monomials, ["ace", "bdf"]).ok
    assert verify_factors(monomials, ["abcdef"]) == NotFinest((tuple("ace"), tuple("bdf")))


def test_a_constant_has_no_block_and_is_its_own_factor():
    zero, one = [], [()]
    assert verify_factors(zero, []) == verify_factors(one, []) == Confirmed()
    assert verify_factors(zero, [], [zero]) == verify_factors(one, [], [one]) == Confirmed()
    assert verify_factors(zero, [], [one]) == NotEquivalent((), formula_value=False)
    assert verify_factors(one, [], [zero]) == NotEquivalent((), formula_value=True)


def test_equal_monomials_cancel_in_pairs():
    monomials = ["ab", "ba", "ab", "yz", "zy"]
    assert verify_factors(iter(monomials), ["a", "b"], cancelled="yz").ok
    assert verify_factors(monomials, ["a", "b"], [["a", "", ""], ["b", "b", "b"]]).ok


@pytest.mark.parametrize(
    ("partition", "claims", "defect", "names"),
    [
        (["a", "b", "z"], {}, Defect.UNKNOWN, "z"),
        (["a"], {}, Defect.MISSING, "b"),
        (["a", "b"], {"factors": [["ab"]]}, Defect.COMPONENT_COUNT, ""),
        (["a", "b"], {"factors": [["ab"], [""]]}, Defect.OUTSIDE_BLOCK, "b"),
        (["a", "b"], {"cancelled": ""}, Defect.INESSENTIAL, "z"),
        (["a", "b"], {"cancelled": "a"}, Defect.INESSENTIAL, "az"),
    ],
)
def test_a_malformed_claim(partition, claims, defect, names):
    assert verify_factors(["ab", "z", "z"], partition, **claims) == Malformed(defect, tuple(names))


def test_no_time_leaves_the_claim_undecided():
    assert verify_factors(["a"], ["a"], time_limit=0) == Undecided("no answer within 0 s")


@pytest.mark.parametrize("partition", [["ab"], ["a", "b"]])
def test_time_can_run_out_in_either_search(partition, monkeypatch):
    looks = []

    def late_at_the_second_look(session):
        looks.append(session)
        if len(looks) > 1:
            raise OutOfTime("late")

    monkeypatch.setattr(Session, "check_time", late_at_the_second_look)
    assert verify_factors(["a", "b"], partition) == Undecided("late")
