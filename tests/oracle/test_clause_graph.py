"""The oracle's verdicts on clause graphs, smallest Δs and nested expressions."""

from itertools import combinations

import networkx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import brute_force as brute
from brute_force import cases, sets, term_sets
from deltadnf_oracle import (
    Circuit,
    Confirmed,
    Defect,
    Malformed,
    NotEquivalent,
    Unproved,
    verify_clause_graph,
    verify_expression,
    verify_no_smaller_delta,
)
from deltadnf_oracle.fast.clause_graph import _separable_pair
from deltadnf_oracle.fast.paths import has_disjoint_paths


def pairs_in(clauses):
    return {pair for clause in clauses for pair in combinations(sorted(clause), 2)}


@given(cases(), st.data())
def test_a_clause_graph_is_confirmed_just_when_it_is_complete(case, data):
    terms, _ = case
    every = sorted(brute.prime_clauses(terms), key=sorted)
    assert brute.as_sets(verify_clause_graph(terms, pairs_in(every), every).clauses) == set(every)
    some = [clause for clause in every if data.draw(st.booleans())]
    verdict = verify_clause_graph(terms, pairs_in(some), some)
    assert verdict.ok == (pairs_in(some) == brute.edges(terms))


def test_why_a_clause_graph_is_not_confirmed():
    terms = sets("b ac")
    assert verify_clause_graph(terms, ["ab"], ["ab"]) == Unproved(
        "the prime clause ['b', 'c'] gives an edge that is missing"
    )
    assert verify_clause_graph(terms, ["ab", "bc", "ac"], ["ab", "bc"]) == Unproved(
        "the edges are not those that the clauses give"
    )
    not_prime = Unproved("['a', 'b', 'c'] is not a prime clause")
    assert verify_clause_graph(terms, [], ["abc"]) == not_prime
    assert verify_no_smaller_delta(terms, None, ["abc"]) == not_prime


@given(st.sets(st.sampled_from(list(combinations("abcdef", 2))), min_size=1))
def test_the_lower_bound_holds_up_to_the_smallest_delta(edges):
    terms = brute.prime_clauses(edges)  # by duality, its prime clauses are these edges
    smallest = brute.smallest_delta_size(terms)
    for size in (*range(5), None):
        holds = smallest is None or (size is not None and size <= smallest)
        assert verify_no_smaller_delta(terms, size, edges).ok == holds


def test_peers_carry_a_path_each():
    clauses = sets("apq pqrs rsz")
    terms = brute.prime_clauses(clauses)
    assert brute.as_sets(verify_no_smaller_delta(terms, 2, clauses).witness) == clauses
    assert verify_no_smaller_delta(terms, 3, clauses) == Unproved(
        "the clauses leave room for a smaller Δ between p and z"
    )


def test_enough_common_neighbours_suffice():
    clauses = sets("apq pqz")
    assert verify_no_smaller_delta(brute.prime_clauses(clauses), 2, clauses).ok


def ring(names):
    return list(zip(names, names[1:] + names[0], strict=True))


@pytest.mark.parametrize("names", ["abcde", "abcdefghij"])
def test_the_paths_around_a_ring(names):
    edges = ring(names)
    assert verify_no_smaller_delta(brute.prime_clauses(edges), 2, edges).ok


def neighbourhoods(cliques):
    return {v: frozenset().union(*(c for c in cliques if v in c)) for v in brute.variables(cliques)}


@pytest.mark.parametrize(
    ("cliques", "paths"),
    [
        ("xp xq pr ps qr ry sy", 2),
        ("xp xq pv vr vt ts qu ur ry sy", 2),  # p's shortest way takes r, which q needs
        ("xp xq pv vr vt ts qu ur ry sy xc cy", 3),
        ("xp xq pu qu ur us ry sy", 1),
        ("xp xq puv quv uvr uvs ry sy", 2),
        ("xpPQ pPQuv uvrRS rRSy", 2),
    ],
)
def test_a_new_path_can_reroute_an_old_one(cliques, paths):
    near = neighbourhoods(sets(cliques))
    assert has_disjoint_paths(near, "x", "y", paths)
    assert not has_disjoint_paths(near, "x", "y", paths + 1)


@pytest.mark.parametrize("paths", [["pr", "qr"], ["pr", "qs"], ["pr", "pxq"]])
def test_paths_are_checked_before_they_count(monkeypatch, paths):
    monkeypatch.setattr("deltadnf_oracle.fast.paths._longer_paths", lambda *_: paths)
    assert not has_disjoint_paths(neighbourhoods(sets("xp xq pr qr ry sy")), "x", "y", 2)


@pytest.mark.parametrize("seed", range(60))
def test_edges_that_are_added_on_the_way_hide_no_cut(seed):
    graph = networkx.random_geometric_graph(24, 0.3 + seed % 4 / 10, seed=seed)
    near = {str(x): frozenset(map(str, (x, *graph[x]))) for x in graph}
    connectivity = networkx.node_connectivity(graph)
    assert _separable_pair(near, connectivity) is None
    x, y = _separable_pair(near, connectivity + 1)
    assert networkx.node_connectivity(graph, int(x), int(y)) == connectivity


def test_long_paths_count_too():
    edges = ring("abcdefgh")
    terms = brute.prime_clauses(edges)
    assert verify_no_smaller_delta(terms, 2, edges).ok
    assert not verify_no_smaller_delta(terms, 3, edges).ok


@pytest.mark.parametrize("clauses", [[], ["a"], ["ab"], ["b"], ["az"], ["a", "a"]])
@pytest.mark.parametrize("as_circuit", [False, True])
def test_only_prime_clauses_show_that_a_variable_is_essential(clauses, as_circuit):
    gates = ["a", "b", ("and", [0, 1]), ("or", [0, 2])]
    phi = Circuit(gates) if as_circuit else sets("a ab")
    hints = list(map(set, clauses))
    assert verify_expression(phi, gates, inessential=["b"], clauses=hints).ok
    assert not verify_expression(phi, gates, inessential=[], clauses=hints).ok
    assert not verify_expression(phi, gates, inessential=["a", "b"], clauses=hints).ok


def test_a_claim_that_is_not_about_a_partition_is_confirmed_with_none():
    assert verify_expression(sets("a"), ["a"]) == Confirmed(partition=(), clauses=())
    assert verify_clause_graph(sets("a b"), ["ab"], ["ab"]) == Confirmed((), (("a", "b"),))


@given(term_sets("abc"), term_sets("abc"))
def test_an_expression_is_confirmed_just_when_it_is_equivalent(terms, clauses):
    terms |= {frozenset("abc")}
    gates = [*"abc", *(("or", ["abc".index(x) for x in clause]) for clause in clauses)]
    verdict = verify_expression(terms, [*gates, ("and", range(3, len(gates)))])
    differing = [
        X for X in brute.subsets("abc") if brute.value(terms, X) != all(X & c for c in clauses)
    ]
    assert verdict.ok == (not differing)
    if differing:
        assert isinstance(verdict, NotEquivalent) and set(verdict.witness) in differing
        assert verdict.formula_value == brute.value(terms, verdict.witness)


def test_malformed_expressions():
    assert verify_expression(sets("a"), ["q"]) == Malformed(Defect.UNKNOWN, ("q",))
    assert verify_expression(sets("a ab"), ["a"], inessential="b").ok
    assert verify_expression(sets("a ab"), ["a"], inessential="") == Malformed(
        Defect.INESSENTIAL, ("b",)
    )


def test_a_variable_that_is_joined_to_all_does_not_end_the_search_for_missing_edges():
    verdict = verify_clause_graph(sets("ab ac bc"), ["ab", "ac"], ["ab", "ac"])
    assert verdict == Unproved("the prime clause ['b', 'c'] gives an edge that is missing")
