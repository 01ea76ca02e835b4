"""Each lemma and theorem as a property, and what the answer must not depend on."""

from itertools import combinations_with_replacement, product

from hypothesis import given
from hypothesis import strategies as st

import brute_force as brute
from brute_force import as_sets, cases, subsets, term_sets, variables
from deltadnf_reference import (
    DNF,
    P,
    Polynomial,
    align_partitions,
    delta_decompose,
    empty_decompose,
    find_partition,
    remove_redundant_terms,
)
from deltadnf_reference.polynomial import ONE, ZERO

polynomials = st.lists(st.lists(st.sampled_from("xyz"), max_size=4), max_size=5).map(Polynomial.sum)
multilinear = (term_sets() | cases().map(lambda case: case[0])).map(Polynomial.sum)


def partition_of(terms, delta):
    return frozenset(delta_decompose(DNF.of(terms), frozenset(delta)).partition)


def some_partition(data, terms, delta):
    every = brute.partitions(variables(terms) - delta)
    return data.draw(st.just(brute.finest(terms, delta)) | st.sampled_from(every))


def supports(psi, partition):
    return all(any(block <= V for V in partition) for block in empty_decompose(psi))


def plus(F, G):
    return Polynomial.sum([*F.monomials, *G.monomials])


@given(polynomials, polynomials, polynomials)
def test_polynomials_are_a_ring_with_a_derivation(F, G, H):
    assert plus(F, F) == ZERO
    assert F * ONE == F
    assert F * G == G * F
    assert (F * G) * H == F * (G * H)
    assert F * plus(G, H) == plus(F * G, F * H)
    assert (F * G).derivative("x") == plus(F.derivative("x") * G, F * G.derivative("x"))
    for a in (0, 1):
        assert (F * G).at("x", a) == F.at("x", a) * G.at("x", a)


def test_squares_stay_and_projections_do_not_cancel():
    x = Polynomial.sum(["x"])
    assert (x * x).monomials == {("x", "x")}
    assert [F.derivative("x") for F in (x, x * x, x * x * x)] == [ONE, ZERO, x * x]
    assert (x.at("x", 0), x.at("x", 1)) == (ZERO, ONE)
    assert Polynomial.sum(["xy", "xz"]).project(frozenset("x")) == x


@given(cases())
def test_remark_1_conjunction_is_a_product_of_terms(case):
    terms, delta = case
    other, names = as_sets(delta), variables(terms)
    pairs = [s | t for s in terms for t in other]
    assert brute.table(pairs, names) == brute.table(terms, names) & brute.table(other, names)


@given(cases())
def test_lemma_1_components_are_projections(case):
    terms, delta = case
    names, conjunction = variables(terms), -1
    for V in brute.finest(terms, delta) or [frozenset()]:
        conjunction &= brute.table(DNF(terms).project(V | delta).terms, names)
    assert conjunction == brute.table(terms, names)


@given(cases(), st.data())
def test_lemma_2_satisfying_assignments_are_a_join(case, data):
    terms, delta = case
    partition = some_partition(data, terms, delta)

    def is_join(d):
        A = {X for X in subsets(variables(terms) - delta) if brute.value(terms, X | d)}
        join = product(*({X & V for X in A} for V in partition))
        return not A or {frozenset().union(*parts) for parts in join} == A

    assert brute.splits(terms, delta, partition) == all(map(is_join, subsets(delta)))


@given(cases())
def test_lemma_3_positive_components_exist(case):
    terms, delta = case
    components = delta_decompose(DNF(terms), delta).components
    for true in subsets(variables(terms)):
        assert all(brute.value(psi.terms, true) for psi in components) == brute.value(terms, true)


@given(cases(), st.data())
def test_lemma_4_unions_of_atoms_decide(case, data):
    terms, delta = case
    partition = some_partition(data, terms, delta)
    unions = {frozenset().union(*some) for some in subsets({t & delta for t in terms}) if some}
    supported = all(supports(DNF(terms).under(X, delta), partition) for X in unions)
    assert brute.splits(terms, delta, partition) == supported


@given(st.lists(term_sets("abc", 3), min_size=1, max_size=4))
def test_lemma_5_pairs_suffice(phis):
    def splits(some, partition):
        terms = frozenset().union(*some)
        return brute.splits(terms, (), [V & variables(terms) for V in partition])

    proper = [J for J in subsets(map(str, range(len(phis)))) if len(J) < max(2, len(phis))]
    for partition in brute.partitions("abc"):
        good = [J for J in proper if splits([phis[int(i)] for i in J], partition)]
        pairs = combinations_with_replacement(map(str, range(len(phis))), 2)
        if all(any({j, k} <= J for J in good) for j, k in pairs):
            assert splits(phis, partition)


@given(multilinear)
def test_theorem_1_find_partition_gives_the_irreducible_factors(F):
    def factors_with(partition):
        whole = ONE
        for V in partition:
            whole = whole * F.project(V)
        return whole == F or not partition

    assert find_partition(F) == max(filter(factors_with, brute.partitions(F.variables)), key=len)


@given(cases())
def test_theorem_2_empty_decompose_is_finest(case):
    terms, _ = case
    assert remove_redundant_terms(DNF(terms)).terms == brute.minimal(terms)
    assert empty_decompose(DNF(terms)) == brute.finest(terms)


@given(cases())
def test_theorem_3_delta_decompose_is_finest(case):
    terms, delta = case
    found = delta_decompose(DNF(terms), delta)
    assert list(found.partition) == sorted(brute.finest(terms, delta), key=sorted)
    assert [psi.terms for psi in found.components] == brute.components(*case, found.partition)


@given(cases())
def test_the_finest_partition_refines_every_other(case):
    finest = partition_of(*case)
    for partition in brute.partitions(variables(case[0]) - case[1]):
        refines = all(any(block <= V for V in partition) for block in finest)
        assert brute.splits(*case, partition) == refines


@given(cases())
def test_prime_clause_theorem(case):
    terms, delta = case
    family = [frozenset({clause - delta}) for clause in brute.prime_clauses(terms)]
    assert align_partitions(family, variables(terms) - delta) == brute.finest(terms, delta)


@given(cases())
def test_edges_are_seen_in_pairs_of_terms(case):
    least = brute.minimal(case[0])
    assert brute.edges(case[0]) == {
        (x, y)
        for s, t in product(least, least)
        for x, y in product(s - t, t - s)
        if x < y and not brute.value(least, (s | t) - {x, y})
    }


def test_align_partitions_follows_chains_and_keeps_lone_vertices():
    family = [brute.sets("ab cd"), brute.sets("bc e")]
    assert align_partitions(family, frozenset("abcdef")) == brute.sets("abcd e f")


@given(cases(), st.permutations("abcdef"))
def test_renaming_changes_nothing(case, order):
    terms, delta = case
    rename = dict(zip("abcdef", order, strict=True)).get
    renamed = partition_of([map(rename, t) for t in terms], map(rename, delta))
    assert renamed == as_sets(map(rename, block) for block in partition_of(terms, delta))


@given(cases(), st.data())
def test_term_order_changes_nothing(case, data):
    terms, delta = case
    shuffled = DNF.of(data.draw(st.permutations(sorted(map(sorted, terms)))))
    assert delta_decompose(shuffled, delta) == delta_decompose(DNF(terms), delta)


@given(cases(), st.data())
def test_redundant_terms_change_nothing(case, data):
    terms, delta = case
    more = {t | data.draw(st.sampled_from(subsets(variables(terms)))) for t in terms}
    assert partition_of(terms | more, delta) == partition_of(terms, delta)


@given(cases(), st.permutations("abcdef"))
def test_the_choice_of_x_changes_nothing(case, order):
    F = P(DNF(case[0]))
    assert find_partition(F, pick=lambda V: min(V, key=order.index)) == find_partition(F)
