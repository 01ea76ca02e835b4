"""The wrong readings are run, and each is refuted on a smallest counterexample."""

from itertools import product

import pytest

import brute_force as brute
from as_printed import changed
from brute_force import sets
from deltadnf.conformance.mistakes.edited_reference import ERRATA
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


@pytest.mark.parametrize("erratum", ERRATA)
def test_the_oracle_refutes_the_wrong_reading(erratum):
    text, delta, refutation = COUNTEREXAMPLES[erratum]
    assert isinstance(judged(changed(*ERRATA[erratum]), sets(text), delta), refutation)
    assert judged(changed(), sets(text), delta).ok


@pytest.mark.parametrize("erratum", ERRATA)
def test_no_counterexample_is_smaller(erratum):
    text, delta, _ = COUNTEREXAMPLES[erratum]
    bound, solve = size(sets(text), delta), changed(*ERRATA[erratum])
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
    assert changed(*ERRATA["3a"])(sets("d dxy"), "d")["partition"] == []
    assert changed()(sets("d dxy"), "d")["partition"] == [["x"], ["y"]]


def test_erratum_5_puts_delta_into_a_block():
    assert judged(changed(*ERRATA["5"]), sets("a"), "a") == Malformed(Defect.IN_DELTA, ("a",))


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


def test_erratum_5_changes_no_component():
    misread, right = changed(*ERRATA["5"]), changed()
    for case in brute.all_cases("ab"):
        assert misread(*case)["components"] == right(*case)["components"]


def test_errata_3a_and_6_need_an_inessential_variable():
    right, misread = changed(), [changed(*ERRATA[erratum]) for erratum in ("3a", "6")]
    for terms in brute.antichains("abc"):
        for delta in brute.subsets(brute.variables(terms)):
            assert all(solve(terms, delta) == right(terms, delta) for solve in misread)


def models(terms):
    """The true points over a and b, where a capital letter is a negated variable."""
    literals = {p: p | {x.upper() for x in "ab" if x not in p} for p in brute.subsets("ab")}
    return {p for p in literals if brute.value(terms, literals[p])}


def printed_projection(terms, name):
    parts = [term & {name, name.upper()} for term in terms]
    return parts if all(parts) else sets("1")


@pytest.mark.parametrize(("text", "conjunction"), [("ab aA", "a"), ("ab 0", "1"), ("ab", "ab")])
def test_erratum_12_an_unsatisfiable_term_spoils_the_projections(text, conjunction):
    phi = sets(text)
    assert models(phi) == models(sets("a")) & models(sets("b"))
    onto_a, onto_b = (models(printed_projection(phi, name)) for name in "ab")
    assert onto_a & onto_b == models(sets(conjunction))


def true_points(terms, names):
    return frozenset(p for p in brute.subsets(names) if brute.value(terms, p))


def indecomposable(points, block, delta):
    """By Lemma 2: at every cut of the block, some two true points cross to a false one."""
    return all(
        any(
            p & side | q - side not in points for p in points for q in points if not (p ^ q) & delta
        )
        for side in brute.subsets(block)[1:-1]
    )


def indecomposable_consequences(points, block, delta, positive):
    names = block | delta
    needed = frozenset(p & names for p in points)
    for extra in brute.subsets(set(brute.subsets(names)) - needed):
        psi = needed | extra
        if indecomposable(psi, block, delta) and (not positive or psi == true_points(psi, names)):
            yield {p for p in brute.subsets(brute.variables(points)) if p & names in psi}


def rival_partitions(terms, delta, positive):
    """Those, other than the finest, for which some choice of components is indecomposable."""
    names = brute.variables(terms)
    points = true_points(terms, names)
    return {
        blocks
        for blocks in set(brute.partitions(names - delta)) - {brute.finest(terms, delta)}
        if len(blocks) >= 2
        and any(
            set.intersection(*choice) == points
            for choice in product(
                *(indecomposable_consequences(points, B, delta, positive) for B in blocks)
            )
        )
    }


@pytest.mark.parametrize(("text", "positive"), [("abcd", False), ("d abcd", True)])
def test_erratum_13_has_these_smallest_counterexamples(text, positive):
    phi, delta = sets(text), frozenset("d")
    assert brute.finest(phi, delta) == sets("a b c")
    assert sets("ab c") in rival_partitions(phi, delta, positive)
    on_four = map(brute.as_sets, product(brute.subsets("abcd"), repeat=2))
    candidates = brute.all_cases("abc") + list(product(set(on_four), brute.subsets("abcd")))
    for terms, shared in candidates:
        if shared <= brute.variables(terms) and size(terms, shared) < size(phi, delta):
            assert not rival_partitions(terms, shared, positive)


def test_erratum_13_needs_neither_negation_nor_an_inessential_variable():
    phi, psi, delta = sets("cde abcd"), sets("ab ae be de"), frozenset("de")
    assert brute.minimal(phi) == phi == brute.minimal(t | set("cd") for t in psi)
    assert brute.finest(phi, delta) == sets("a b c")
    assert brute.finest(psi, delta) == sets("ab")
